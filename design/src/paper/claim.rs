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

    pub fn verdict(&self) -> &'static str {
        let Some(ours) = self.ours else { return "not reached" };
        let allowed = self.tolerance + 1e-9;
        if (ours.low - allowed..=ours.high + allowed).contains(&self.paper) {
            "agrees"
        } else {
            "differs"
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
            [70.9, 71.1, 72.6, 79.8].map(|paper| Claim::new("", paper, 0.5, ours).verdict());
        assert_eq!(verdicts, ["differs", "agrees", "agrees", "differs"]);
        assert_eq!(Claim::new("", 3.3, 0.1, None).verdict(), "not reached");
    }
}
