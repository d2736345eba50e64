//! The names of release 0.1.0 that have successors. Nothing else in the crate uses them.

#![allow(deprecated)]

use std::sync::Arc;

use fadelab_common::{Experiment, Invalid, Measure};
use fadelab_link::{Level, Scheme};
use fadelab_proto::Features;

use crate::engine::Engine;

impl Engine {
    /// The scheme of an error-rate experiment, with its codes built. An experiment with a field
    /// that 0.1.0 lacks is refused.
    #[deprecated(note = "use `Experiment::error_sampler`")]
    pub fn scheme(&self, experiment: &Experiment) -> Result<Arc<Scheme>, Invalid> {
        let Measure::Ber { interleaver, levels, .. } = experiment.measure() else {
            return Err(Invalid::new("ber", "is missing: only that measure has a scheme"));
        };
        let later = Features::needed_by(experiment.resolved());
        if !later.is_empty() {
            let problem =
                format!("a `Scheme` cannot hold {later}. Use `Experiment::error_sampler`");
            return Err(Invalid::new("", problem));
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
