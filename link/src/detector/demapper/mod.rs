//! Any constellation with a known gain, where each symbol gives its bits' LLRs alone.

mod groups;
mod marginals;

use self::groups::{Equalise, Group};
pub(super) use self::groups::{Row, SYMBOLS, VECTORS, ZEROS, split_by_place};
use self::marginals::Demap;
pub(super) use self::marginals::Tables;
use super::{Detector, ReceiverModel, TwoSidedDetector};
use crate::Invalid;
use crate::channel::{Channel, Received};
use crate::modulation::{Constellation, Part};
use crate::simd::InstructionSet;
use crate::theory::noise_density;

/// How a demapper sums the likelihoods of labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Demapping {
    /// It adds them, which gives the true LLRs.
    Exact,
    /// It takes the largest.
    MaxLog,
}

impl Demapping {
    /// Refuses max-log, which a trellis does not have.
    pub fn check_on_trellis(self) -> Result<(), Invalid> {
        let problem = "is \"max_log\", which needs known gains or the receiver `lmmse`. A trellis \
                       always adds its likelihoods";
        if self == Self::Exact { Ok(()) } else { Err(Invalid::new("modulation.demapper", problem)) }
    }
}

/// The receiver that knows each gain.
#[derive(Debug)]
pub(crate) struct KnownGains {
    demapping: Demapping,
    labels: usize,
}

impl KnownGains {
    pub fn new(constellation: &Constellation, demapping: Demapping) -> Self {
        Self { demapping, labels: constellation.parts().iter().map(|it| it.points.len()).sum() }
    }
}

impl ReceiverModel for KnownGains {
    /// `Link::modulated` has done that, since it can name the right field.
    fn check(&self, _: &Constellation, _: &Channel) -> Result<(), Invalid> {
        Ok(())
    }

    fn detector(
        &self,
        constellation: &Constellation,
        esn0_db: f64,
        set: InstructionSet,
    ) -> Box<dyn Detector> {
        Box::new(Demapper::new(constellation, self.demapping, esn0_db, set))
    }

    fn is_exact(&self) -> bool {
        self.demapping == Demapping::Exact
    }

    fn memory(&self) -> Option<usize> {
        Some(0)
    }

    fn cost(&self) -> u64 {
        self.labels as u64 * if self.is_exact() { 64 } else { 16 }
    }
}

pub(crate) struct Demapper {
    parts: Vec<Part>,
    bits: usize,
    n0: f32,
    set: InstructionSet,
    groups: Vec<Group>,
    tables: Tables,
}

impl Demapper {
    pub fn new(
        constellation: &Constellation,
        demapping: Demapping,
        esn0_db: f64,
        set: InstructionSet,
    ) -> Self {
        let (parts, bits) = (constellation.parts(), constellation.bits_per_symbol());
        let labels = parts.iter().map(|part| part.points.len()).max().unwrap_or(0);
        let tables = Tables::new(labels, bits, demapping);
        let (n0, groups) = (noise_density(esn0_db) as f32, Vec::new());
        Self { parts, bits, n0, set, groups, tables }
    }
}

impl Detector for Demapper {
    fn observe(&mut self, received: &Received) {
        self.groups.clear();
        self.set.run(Equalise { received, n0: self.n0, groups: &mut self.groups });
    }

    fn detect(&mut self, priors: &[f32], llrs: &mut [f32]) {
        self.detect_between(priors, priors, llrs);
    }

    fn two_sided(&mut self) -> Option<&mut dyn TwoSidedDetector> {
        Some(self)
    }
}

impl TwoSidedDetector for Demapper {
    fn detect_between(&mut self, past: &[f32], future: &[f32], llrs: &mut [f32]) {
        assert_eq!(llrs.len().div_ceil(SYMBOLS * self.bits), self.groups.len(), "an LLR for each");
        assert!(past.len() == llrs.len() && future.len() == llrs.len(), "a prior for each bit");
        self.set.run(Demap { demapper: self, past, future, llrs });
    }
}
