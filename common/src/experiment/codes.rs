//! An experiment's codes, for callers that use them outside a simulation.

use fadelab_link::InstructionSet;

use super::{CodePlan, Experiment, LevelCodec, MeasurePlan};
use crate::{CodeCache, Invalid};

impl Experiment {
    /// The levels that have a code of any kind, counting from 1. `decoder_exit` has one level.
    pub fn coded_levels(&self) -> Vec<usize> {
        let levels = (1..).zip(self.code_plans());
        levels.filter(|(_, plan)| plan.has_code()).map(|(level, _)| level).collect()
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
        codec.ok_or_else(|| Invalid::new("level", format!("must be one with a code: {coded:?}")))
    }

    pub(super) fn code_plans(&self) -> &[CodePlan] {
        self.plan.levels()
    }
}
