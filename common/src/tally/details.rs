//! What the batches of a rare-event job find besides sums. It too merges exactly, in any order.

use std::collections::BTreeMap;

use fadelab_proto as proto;
use fadelab_rare::{Catalogue, Class, Screening, Trial};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Details {
    Screening(Screening),
    Catalogue(Catalogue),
    Trial(Trial),
    Failures(Failures),
}

// A trial's numbers are compared by their bytes when it is read, and refused unless they are finite.
impl Eq for Details {}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Failures {
    /// For each part of an estimate, the most that one replica gave.
    pub largest: Vec<i128>,
    /// `None` has the failures without a small set.
    classes: BTreeMap<Option<Class>, Members>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Members {
    mass: u128,
    samples: u64,
    first_frame: u64,
}

/// The failures of a point that are stuck on sets of one size and number of odd checks.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FailureClass {
    /// `None` for failures without a small set: those of the waterfall.
    pub class: Option<Class>,
    /// Of the FER.
    pub share: f64,
    /// The classified failures that the share rests on.
    pub samples: u64,
    /// The number of a frame to replay.
    pub frame: u64,
}

impl From<FailureClass> for proto::FailureClass {
    fn from(FailureClass { class, share, samples, frame }: FailureClass) -> Self {
        let (bits, odd_checks) = class.map(|class| (class.bits, class.odd_checks)).unzip();
        Self { bits, odd_checks, share, samples, frame }
    }
}

impl Details {
    pub fn merge(&mut self, other: &Self) {
        match (self, other) {
            (Self::Catalogue(own), Self::Catalogue(other)) => own.merge(other),
            (Self::Failures(own), Self::Failures(other)) => own.merge(other),
            // The others come from points of one batch.
            _ => {}
        }
    }
}

impl Failures {
    /// A failure that stands for `mass`, in any unit that the point keeps to.
    pub fn note(&mut self, class: Option<Class>, mass: u128, frame: u64) {
        self.add(class, Members { mass, samples: 1, first_frame: frame });
    }

    pub fn merge(&mut self, other: &Self) {
        self.largest.resize(self.largest.len().max(other.largest.len()), 0);
        self.largest.iter_mut().zip(&other.largest).for_each(|(own, &it)| *own = it.max(*own));
        other.classes.iter().for_each(|(&class, &members)| self.add(class, members));
    }

    fn add(&mut self, class: Option<Class>, more: Members) {
        let members = self.classes.entry(class).or_insert(Members { mass: 0, samples: 0, ..more });
        members.mass = members.mass.saturating_add(more.mass);
        members.samples = members.samples.saturating_add(more.samples);
        members.first_frame = members.first_frame.min(more.first_frame);
    }

    pub fn are_among(&self, frames: std::ops::Range<u64>) -> bool {
        self.classes.iter().all(|(class, members)| {
            class.is_none_or(Class::is_small) && frames.contains(&members.first_frame)
        })
    }

    /// The largest first.
    pub fn classes(&self) -> Vec<FailureClass> {
        let total: f64 = self.classes.values().map(|members| members.mass as f64).sum();
        let class = |(&class, &Members { mass, samples, first_frame: frame })| {
            (mass > 0).then(|| FailureClass { class, share: mass as f64 / total, samples, frame })
        };
        let mut classes = Vec::from_iter(self.classes.iter().filter_map(class));
        classes.sort_by(|a, b| b.share.total_cmp(&a.share));
        classes
    }
}
