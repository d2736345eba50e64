//! Names of 0.1.0 that have successors.

use std::sync::atomic::AtomicBool;

use fadelab_proto as proto;

use crate::{CapacityLimit, LimitSearch, instruction_set};

impl CapacityLimit {
    /// The limit at the overall rate of a resolved `ber` experiment, if there is one.
    /// It is also `None` if `FADELAB_SIMD` has a wrong value.
    #[deprecated = "use `LimitSearch::run`, which takes an instruction set and can be cancelled"]
    pub fn of(experiment: &proto::Experiment) -> Option<Self> {
        LimitSearch::of(experiment)?.run(instruction_set().ok()?, &AtomicBool::new(false)).ok()?
    }
}
