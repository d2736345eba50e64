//! The `decoder_exit` measure.

use fadelab_link::{DecoderExitSampler, Link, SeededLink};
use fadelab_proto as proto;

use super::fields::{at_most, check_axis, forbid, required};
use super::ldpc::{DecoderPlan, LdpcPlan, MatrixResolver, resolve_decoder};
use super::level::{CodePlan, resolve_level};
use super::{FrameSize, cost, stop};
use crate::point::{Line, Means, Quantity};
use crate::{CodeCache, Invalid, limits};

#[derive(Clone, Debug)]
pub(crate) struct DecoderExitPlan {
    pub code: LdpcPlan,
    pub decoder: DecoderPlan,
    is_scrambled: bool,
    pub priors: Vec<f64>,
    pub(super) means: Means,
}

impl DecoderExitPlan {
    pub(super) fn resolve(
        section: &mut proto::DecoderExit,
        stop: &mut proto::Stop,
        link: &Link,
        matrices: &mut MatrixResolver<'_>,
    ) -> Result<Self, Invalid> {
        forbid("receiver_model", !link.model().is_exact(), "has no effect on `decoder_exit`")?;
        if link.tracks_state() || link.channel().is_binary() {
            let problem = "must be `rayleigh` or `awgn` for `decoder_exit`, or else `rician`";
            return Err(Invalid::new("channel", problem));
        }
        let proto::DecoderExit { code, decoder, priors } = section;
        check_axis("decoder_exit.priors", priors, 0.0..=1.0)?;
        let decoder = resolve_decoder(decoder.get_or_insert_default());
        let decoder = decoder.map_err(|error| error.within("decoder_exit"))?;
        let level = required("", code.as_mut()).and_then(|level| {
            forbid("decoder", level.decoder.is_some(), "belongs in `decoder_exit.decoder`")?;
            let is_idle = level.scramble.is_some() && link.constellation().is_bpsk();
            forbid("scramble", is_idle, "has no effect on `decoder_exit` with BPSK")?;
            resolve_level(level, decoder, 1, link.constellation().bits_per_symbol(), matrices)
        });
        let level = level.map_err(|error| error.within("decoder_exit.code"))?;
        let CodePlan::Ldpc { code, is_scrambled, .. } = level else {
            return Err(Invalid::new("decoder_exit.code.rate", "must be above 0 and below 1"));
        };
        DecoderExitSampler::check_constellation(link.constellation())?;
        link.constellation().check_fills_symbols("decoder_exit.code", code.length())?;

        let scales = decoder.settings.rule.llr_scales().len();
        at_most("decoder_exit.priors", priors.len(), limits::READINGS / scales, "entries")?;
        let spaced = |line: Line| Line { column: line.column * scales, ..line };
        let lines = Line::curve(Quantity::DecoderExit, None, priors, 0).map(spaced).collect();
        let symbols = vec![code.length() as f64; priors.len() * scales];
        let means = Means { scales, ..stop::means(stop, symbols, lines)? };
        Ok(Self { code, decoder, is_scrambled, priors: priors.clone(), means })
    }

    pub(super) fn frame_size(&self, link: &Link) -> FrameSize {
        let bits = self.code.length();
        let updates = self.code.edges() as f64 * f64::from(self.decoder.settings.iterations);
        let per_prior = cost::of_detecting(link, bits, 1) + cost::OPERATION * updates;
        FrameSize { bits, nanoseconds: self.priors.len() as f64 * per_prior }
    }

    pub(super) fn sampler(
        &self,
        link: &SeededLink,
        codes: &CodeCache,
    ) -> Result<DecoderExitSampler, Invalid> {
        let codec = self.decoder.codec(self.code.build(codes));
        let (channel, seed, set) = (link.link().channel(), link.seed(), link.instruction_set());
        let constellation = link.link().constellation().clone();
        let sampler =
            DecoderExitSampler::modulated(constellation, channel, codec, &self.priors, seed, set);
        Ok(sampler?.scrambled(self.is_scrambled))
    }
}
