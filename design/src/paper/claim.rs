//! A number that the paper states, beside ours.

use crate::measured::Measured;

pub struct Claim {
    pub subject: String,
    pub paper: f64,
    /// How far from `paper` a value may lie, given the paper's wording and digits.
    pub tolerance: f64,
    /// `None` if the measurement did not reach that far.
    pub ours: Option<Measured>,
    /// For error rates: with fadelab's default receiver in place of the paper's.
    pub default_receiver: Option<Measured>,
    pub digits: usize,
    /// Whether `ours` is only the paper's own sum, worked out again.
    pub is_arithmetic: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Agrees,
    Differs,
    NotReached,
    /// The paper disagrees with itself.
    RoundingSlip,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Differs => "differs",
            Self::NotReached => "not reached",
            Self::RoundingSlip => "rounding slip",
        }
    }

    pub fn is_disagreement(self) -> bool {
        matches!(self, Self::Differs | Self::NotReached)
    }
}

impl Claim {
    pub fn new(
        subject: impl Into<String>,
        paper: f64,
        tolerance: f64,
        ours: impl Into<Option<Measured>>,
    ) -> Self {
        let digits = if tolerance > 0.0 { (1.0 - tolerance.log10().floor()) as usize } else { 0 };
        Self {
            subject: subject.into(),
            paper,
            tolerance,
            ours: ours.into(),
            default_receiver: None,
            digits,
            is_arithmetic: false,
        }
    }

    /// A figure in dB that the paper gives as "around" so much, with each receiver's own.
    pub fn decibels(
        subject: impl std::fmt::Display,
        paper: f64,
        [ours, default_receiver]: [Option<Measured>; 2],
    ) -> Self {
        Self { default_receiver, ..Self::new(format!("{subject} (dB)"), paper, 0.1, ours) }
    }

    pub fn verdict(&self) -> Verdict {
        let Some(ours) = self.ours else { return Verdict::NotReached };
        let allowed = self.tolerance + 1e-9;
        if (ours.low - allowed..=ours.high + allowed).contains(&self.paper) {
            Verdict::Agrees
        } else if self.is_arithmetic {
            Verdict::RoundingSlip
        } else {
            Verdict::Differs
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_claim_agrees_within_the_interval_and_its_tolerance() {
        let ours = Measured { value: 71.8, low: 71.5, high: 72.1 };
        let verdicts =
            [70.9, 71.1, 72.6, 79.8].map(|paper| Claim::new("", paper, 0.5, ours).verdict().word());
        assert_eq!(verdicts, ["differs", "agrees", "agrees", "differs"]);
        assert_eq!(Claim::new("", 3.3, 0.1, None).verdict(), Verdict::NotReached);
        let sum = Claim { is_arithmetic: true, ..Claim::new("", 79.8, 0.5, ours) };
        assert_eq!(sum.verdict(), Verdict::RoundingSlip);
    }
}
