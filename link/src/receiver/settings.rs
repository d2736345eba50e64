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
}

impl Default for SuccessiveDecoding {
    fn default() -> Self {
        Self { feedback: Feedback::Decisions, rounds: 1 }
    }
}

impl SuccessiveDecoding {
    /// Sets what later levels are told.
    #[must_use]
    pub fn with_feedback(self, feedback: Feedback) -> Self {
        Self { feedback, ..self }
    }

    /// Sets the most rounds of detection and decoding per level: 1 is SED, and more is IED.
    pub fn with_rounds(self, rounds: u32) -> Result<Self, Invalid> {
        if rounds == 0 {
            return Err(Invalid::new("rounds", "is 0, but must be at least 1"));
        }
        Ok(Self { rounds, ..self })
    }

    pub(crate) fn feedback(self) -> Feedback {
        self.feedback
    }

    /// The most rounds per level.
    pub fn rounds(self) -> u32 {
        self.rounds
    }
}
