//! The names of release 0.1.0 that have successors. Nothing else in the crate uses them.

#![allow(deprecated)]

use std::sync::Arc;

use fadelab_common::{Experiment, Invalid, Measure};
use fadelab_link::{Level, Scheme};

use crate::engine::Engine;

impl Engine {
    /// The scheme of an error-rate experiment, with its codes built. It has no room for a level's
    /// own decoder, so such an experiment is refused.
    #[deprecated(note = "use `Experiment::error_sampler`")]
    pub fn scheme(&self, experiment: &Experiment) -> Result<Arc<Scheme>, Invalid> {
        let (Measure::Ber { interleaver, levels, .. }, Some(ber)) =
            (experiment.measure(), &experiment.resolved().ber)
        else {
            return Err(Invalid::new("ber", "is missing: only that measure has a scheme"));
        };
        if let Some(index) = ber.levels.iter().position(|level| level.decoder.is_some()) {
            let problem = "cannot be part of a `Scheme`. Use `Experiment::error_sampler`";
            return Err(Invalid::new(format!("ber.levels[{index}].decoder"), problem));
        }
        let levels = levels.iter().zip(1..).map(|(plan, number)| {
            match experiment.ldpc_code(number, &self.codes) {
                Some(code) => Level::Coded(code),
                None if plan.dimension() == 0 => Level::Pilots(plan.length()),
                None => Level::Uncoded(plan.length()),
            }
        });
        Scheme::new(interleaver, levels.collect()).map(Arc::new)
    }
}
