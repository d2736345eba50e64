//! What a batch of frames comes to.

mod bits;
mod column;
mod details;
mod packed;

use serde::{Deserialize, Serialize};

pub use self::details::FailureClass;
pub(crate) use self::details::{Details, Failures};
use crate::Invalid;

/// Integer sums over frames, so tallies add up exactly. A [`crate::Point`] gives them their
/// meaning.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    pub(crate) frames: u64,
    pub(crate) sums: Vec<i128>,
    pub(crate) failed_frames: Vec<u64>,
    /// In the stored form they follow the rest, if there are any.
    #[serde(skip)]
    pub(crate) details: Option<Box<Details>>,
}

impl Tally {
    /// How many numbers of failed frames are kept.
    pub const FAILED_FRAMES_KEPT: usize = 16;

    /// Adds the tally of other frames of the same point.
    pub fn merge(&mut self, other: &Self) {
        self.frames += other.frames;
        for (sum, more) in self.sums.iter_mut().zip(&other.sums) {
            *sum = sum.saturating_add(*more);
        }
        self.failed_frames.extend(&other.failed_frames);
        self.failed_frames.sort_unstable();
        self.failed_frames.truncate(Self::FAILED_FRAMES_KEPT);
        match (&mut self.details, &other.details) {
            (Some(own), Some(other)) => own.merge(other),
            (own @ None, other) => own.clone_from(other),
            (_, None) => {}
        }
    }

    /// How many frames it counts.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// The numbers of the first frames that had a wrong information bit, counting from 0.
    pub fn failed_frames(&self) -> &[u64] {
        &self.failed_frames
    }

    /// What its failures were stuck on, the largest class first. Only rare-event jobs keep that.
    pub fn failure_classes(&self) -> Vec<FailureClass> {
        self.failures().map(Failures::classes).unwrap_or_default()
    }

    pub(crate) fn failures(&self) -> Option<&Failures> {
        match self.details.as_deref()? {
            Details::Failures(failures) => Some(failures),
            _ => None,
        }
    }

    /// The form that is sent and stored. Equal tallies have equal bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let bytes = match &self.details {
            Some(details) => postcard::to_allocvec(&(self, details)),
            None => postcard::to_allocvec(self),
        };
        bytes.expect("numbers and their lists always encode")
    }

    /// The reverse of [`Self::to_bytes`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Invalid> {
        let tally = postcard::take_from_bytes::<Self>(bytes).ok();
        let tally = tally.map(|(it, rest)| Self { details: postcard::from_bytes(rest).ok(), ..it });
        let exact = tally.filter(|tally| tally.to_bytes() == bytes);
        exact.ok_or_else(|| Invalid::new("tally", "cannot be decoded"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stored_form_is_fixed() {
        let tally =
            Tally { frames: 300, sums: vec![1, -1, 64], failed_frames: vec![7], details: None };
        let bytes = [0xac, 2, 3, 2, 1, 0x80, 1, 1, 7];
        assert_eq!(tally.to_bytes(), bytes);
        assert_eq!(Tally::from_bytes(&bytes), Ok(tally));
        assert!(Tally::from_bytes(&bytes[..8]).is_err());
        assert!(Tally::from_bytes(&[&bytes[..], &[0]].concat()).is_err());
    }
}
