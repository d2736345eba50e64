//! An experiment's codes, for callers that use them outside a simulation.

use std::sync::Arc;

use fadelab_link::InstructionSet;
use fadelab_link::convolutional::ConvolutionalCodec;
use fadelab_link::polar::PolarCodec;
use fadelab_link::turbo::TurboCodec;
use fadelab_proto as proto;

use super::decoder::changed_decoder;
use super::polar::CrcStrength;
use super::{CodePlan, Experiment, LevelCodec, MeasurePlan, ldpc, polar, trellis};
use crate::{CodeCache, Invalid};

impl Experiment {
    /// The levels that have a code of any kind, counting from 1. `decoder_exit` has one level.
    pub fn coded_levels(&self) -> Vec<usize> {
        let levels = (1..).zip(self.code_plans());
        levels.filter(|(_, plan)| plan.has_code()).map(|(level, _)| level).collect()
    }

    /// `level` if it has a code. Without one, the only level that has a code.
    pub fn choose_level(&self, level: Option<usize>) -> Result<usize, Invalid> {
        let coded = self.coded_levels();
        let level = level.or(coded.first().copied().filter(|_| coded.len() == 1));
        level.filter(|level| coded.contains(level)).ok_or_else(|| match coded[..] {
            [] => Invalid::new("", "the experiment has no code"),
            _ => not_among(&coded),
        })
    }

    /// As [`Self::has_codes_of`], and each level has the same decoder and `scramble` too.
    pub fn has_codecs_of(&self, other: &Self) -> bool {
        self.has_codes_of(other)
            && self.resolved.levels().eq(other.resolved.levels())
            && self.shared_decoder() == other.shared_decoder()
    }

    fn shared_decoder(&self) -> Option<&proto::Decoder> {
        let proto::Experiment { ber, decoder_exit, .. } = &self.resolved;
        let of_ber = ber.as_ref().and_then(|it| it.decoder.as_ref());
        of_ber.or_else(|| decoder_exit.as_ref()?.decoder.as_ref())
    }

    /// Whether a level's code is made anew for each SNR, as some polar codes are.
    pub fn code_depends_on_snr(&self, level: usize) -> bool {
        let plan = level.checked_sub(1).and_then(|index| self.code_plans().get(index));
        plan.is_some_and(CodePlan::depends_on_snr)
    }

    /// The code and the decoder of one of [`Self::coded_levels`], as a point simulates them.
    /// Building it can take seconds. `set` changes the speed and no result.
    ///
    /// # Panics
    /// Unless `point` is an index of [`Self::points`].
    pub fn codec(
        &self,
        level: usize,
        point: usize,
        set: InstructionSet,
        codes: &CodeCache,
    ) -> Result<LevelCodec, Invalid> {
        let coded = self.coded_levels();
        let codec = match &self.plan {
            _ if !coded.contains(&level) => None,
            MeasurePlan::ErrorRates(plan) => {
                plan.codec(level - 1, &self.seeded_link(point, set), codes)?
            }
            MeasurePlan::DecoderExit(plan) => Some(plan.codec(codes)),
            MeasurePlan::Information(_) => None,
        };
        codec.ok_or_else(|| not_among(&coded))
    }

    /// The resolved decoder of one of [`Self::coded_levels`] after `changes`, and its `codec` with
    /// that decoder. The code is not built again.
    pub fn change_decoder(
        &self,
        level: usize,
        codec: &LevelCodec,
        changes: proto::Decoder,
    ) -> Result<(proto::Decoder, LevelCodec), Invalid> {
        let index = self.choose_level(Some(level))? - 1;
        let fields = self.resolved.levels().nth(index).expect("it has a code");
        let mut section = changed_decoder(fields, self.shared_decoder(), changes)?;
        let codec = match codec {
            LevelCodec::Ldpc(codec) => {
                let decoder = ldpc::resolve_decoder(&mut section)?;
                let plan = self.code_plans()[index].ldpc();
                plan.map_or(Ok(()), |code| decoder.check_code(code))?;
                LevelCodec::Ldpc(decoder.codec(Arc::clone(codec.code())))
            }
            LevelCodec::Polar(codec) => {
                let decoding = polar::resolve_decoder(&mut section, CrcStrength::of(fields))?;
                LevelCodec::Polar(PolarCodec::new(codec.code().clone(), decoding))
            }
            LevelCodec::Convolutional(codec) => {
                let (rule, scale) = trellis::resolve_bcjr(&mut section)?;
                let codec = ConvolutionalCodec::new(codec.code().clone(), rule);
                LevelCodec::Convolutional(codec.with_scale(scale))
            }
            LevelCodec::Turbo(codec) => {
                let settings = trellis::resolve_turbo_decoder(&mut section)?;
                LevelCodec::Turbo(TurboCodec::new(codec.code().clone(), settings))
            }
        };
        Ok((section, codec))
    }

    /// Whether a level's bits are shuffled before the interleaver. Levels count from 1.
    pub fn is_scrambled(&self, level: usize) -> bool {
        let plan = level.checked_sub(1).and_then(|index| self.code_plans().get(index));
        plan.is_some_and(CodePlan::is_scrambled)
    }

    pub(super) fn code_plans(&self) -> &[CodePlan] {
        self.plan.levels()
    }
}

fn not_among(coded: &[usize]) -> Invalid {
    Invalid::new("level", format!("must be one with a code: {coded:?}"))
}
