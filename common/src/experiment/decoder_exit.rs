//! The `decoder_exit` measure.

use fadelab_link::{Codec, DecoderExitSampler, Link, SeededLink};
use fadelab_proto as proto;

use super::code_plan::CodePlan;
use super::codec::LevelCodec;
use super::decoder::SharedDecoder;
use super::family::Family;
use super::fields::{at_most, check_axis, forbid, required};
use super::ldpc::MatrixResolver;
use super::level::{Context, resolve_level};
use super::{FrameSize, cost, stop};
use crate::code_cache::LinkSections;
use crate::point::{Line, Means, Quantity};
use crate::{CodeCache, Invalid, limits};

const CODE: &str = "decoder_exit.code";

#[derive(Clone, Debug)]
pub(crate) struct DecoderExitPlan {
    /// It has soft output.
    pub code: CodePlan,
    pub priors: Vec<f64>,
    pub(super) means: Means,
}

impl DecoderExitPlan {
    pub(super) fn resolve(
        section: &mut proto::DecoderExit,
        stop: &mut proto::Stop,
        link: &Link,
        sections: &LinkSections,
        matrices: &mut MatrixResolver<'_>,
    ) -> Result<Self, Invalid> {
        forbid("receiver_model", !link.model().is_exact(), "has no effect on `decoder_exit`")?;
        if link.tracks_state() || link.channel().is_binary() {
            let problem = "must be `rayleigh` or `awgn` for `decoder_exit`, or else `rician`";
            return Err(Invalid::new("channel", problem));
        }
        let proto::DecoderExit { code, decoder, priors } = section;
        check_axis("decoder_exit.priors", priors, 0.0..=1.0)?;
        let level = required(CODE, code.as_mut())?;
        check_level(level, link).map_err(|error| error.within(CODE))?;
        let levels = std::slice::from_mut(level);
        let shared = &SharedDecoder::resolve(decoder, "decoder_exit", levels, |_| CODE.into())?;
        let symbol_bits = link.constellation().bits_per_symbol();
        let context = Context { link, sections, shared, rounds: 1, symbol_bits };
        let code = resolve_level(level, &context, matrices).map_err(|error| error.within(CODE))?;
        let scales = match &code {
            CodePlan::Ldpc { decoder, .. } => decoder.settings.rule.llr_scales().len(),
            CodePlan::Ready { codec, .. } => codec.as_codec().llr_scales().len(),
            CodePlan::Bare(_) | CodePlan::Polar { .. } => {
                return Err(Invalid::new("decoder_exit.code.rate", "must be above 0 and below 1"));
            }
        };
        DecoderExitSampler::check_constellation(link.constellation())?;
        link.constellation().check_fills_symbols(CODE, code.length())?;

        at_most("decoder_exit.priors", priors.len(), limits::READINGS / scales, "entries")?;
        let spaced = |line: Line| Line { column: line.column * scales, ..line };
        let lines = Line::curve(Quantity::DecoderExit, None, priors, 0).map(spaced).collect();
        let symbols = vec![code.length() as f64; priors.len() * scales];
        let means = Means { scales, ..stop::means(stop, symbols, lines)? };
        Ok(Self { code, priors: priors.clone(), means })
    }

    pub(super) fn frame_size(&self, link: &Link) -> FrameSize {
        let bits = self.code.length();
        let updates = self.code.cost() as f64 * f64::from(self.code.most_iterations().max(1));
        let per_prior = cost::of_detecting(link, bits, 1) + cost::OPERATION * updates;
        FrameSize { bits, nanoseconds: self.priors.len() as f64 * per_prior }
    }

    pub(super) fn sampler(
        &self,
        link: &SeededLink,
        codes: &CodeCache,
    ) -> Result<DecoderExitSampler, Invalid> {
        match self.codec(codes) {
            LevelCodec::Ldpc(codec) => self.sampler_of(codec, link),
            LevelCodec::Polar(codec) => self.sampler_of(codec, link),
            LevelCodec::Convolutional(codec) => self.sampler_of(codec, link),
            LevelCodec::Turbo(codec) => self.sampler_of(codec, link),
        }
    }

    fn sampler_of(
        &self,
        codec: impl Codec + 'static,
        link: &SeededLink,
    ) -> Result<DecoderExitSampler, Invalid> {
        let (channel, seed, set) = (link.link().channel(), link.seed(), link.instruction_set());
        let constellation = link.link().constellation().clone();
        let sampler =
            DecoderExitSampler::modulated(constellation, channel, codec, &self.priors, seed, set);
        Ok(sampler?.scrambled(self.code.is_scrambled()))
    }

    pub(super) fn codec(&self, codes: &CodeCache) -> LevelCodec {
        match &self.code {
            CodePlan::Ldpc { code, decoder, .. } => {
                LevelCodec::Ldpc(decoder.codec(code.build(codes)))
            }
            CodePlan::Ready { codec, .. } => codec.clone(),
            CodePlan::Bare(_) | CodePlan::Polar { .. } => unreachable!("validation refuses these"),
        }
    }
}

fn check_level(level: &mut proto::Level, link: &Link) -> Result<(), Invalid> {
    forbid("decoder", level.decoder.is_some(), "belongs in `decoder_exit.decoder`")?;
    let is_idle = level.scramble.is_some() && link.constellation().is_bpsk();
    forbid("scramble", is_idle, "has no effect on `decoder_exit` with BPSK")?;
    if Family::of(level)? == Some(Family::Polar) {
        let problem = "is a polar code, whose decoder has no soft output, and so no EXIT function";
        return Err(Invalid::new("code", problem));
    }
    Ok(())
}
