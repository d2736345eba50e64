//! How the receiver goes through the levels.

use crate::Invalid;

/// What later levels are told about earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feedback {
    /// The decoder's decisions, right or wrong.
    Decisions,
    /// The bits that were sent, as the paper assumes.
    Genie,
}

/// How the levels are decoded. By default each gets one round, and its decisions are fed back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SuccessiveDecoding {
    feedback: Feedback,
    rounds: u32,
    /// Only with soft feedback, under which a word that passes its checks feeds back decisions.
    passes: Option<u32>,
}

impl Default for SuccessiveDecoding {
    fn default() -> Self {
        Self { feedback: Feedback::Decisions, rounds: 1, passes: None }
    }
}

impl SuccessiveDecoding {
    /// Sets what later levels are told.
    #[must_use]
    pub fn with_feedback(self, feedback: Feedback) -> Self {
        Self { feedback, passes: None, ..self }
    }

    /// In place of a [`Feedback`]: a word that passes its checks hands on its decisions, and any
    /// other its extrinsic LLRs, if it has them. The receiver goes through the levels up to `passes`
    /// times, and returns to the words that have not passed.
    pub fn with_soft_feedback(self, passes: u32) -> Result<Self, Invalid> {
        let passes = Some(at_least_one("passes", passes)?);
        Ok(Self { feedback: Feedback::Decisions, passes, ..self })
    }

    /// Sets the most rounds of detection and decoding per level: 1 is SED, and more is IED.
    pub fn with_rounds(self, rounds: u32) -> Result<Self, Invalid> {
        Ok(Self { rounds: at_least_one("rounds", rounds)?, ..self })
    }

    pub(crate) fn feedback(self) -> Feedback {
        self.feedback
    }

    pub(crate) fn is_soft(self) -> bool {
        self.passes.is_some()
    }

    /// The most rounds per level, in each pass.
    pub fn rounds(self) -> u32 {
        self.rounds
    }

    /// The most passes over the levels.
    pub fn passes(self) -> u32 {
        self.passes.unwrap_or(1)
    }
}

fn at_least_one(field: &str, count: u32) -> Result<u32, Invalid> {
    if count == 0 { Err(Invalid::new(field, "is 0, but must be at least 1")) } else { Ok(count) }
}
