//! The receiver that codes are designed for.

use fadelab_link::ldpc::{IterationBudget, Schedule};
use fadelab_proto as proto;

#[derive(Clone, Copy)]
pub struct DecodingPlan {
    pub schedule: Schedule,
    /// In each round.
    pub iterations: u32,
    /// In each pass.
    pub rounds: u32,
    /// Only with soft feedback.
    pub passes: Option<u32>,
}

impl DecodingPlan {
    /// Whether the estimator hears from a level's own decoder.
    pub fn is_iterative(self) -> bool {
        self.all_rounds() > 1
    }

    pub fn budget(self) -> IterationBudget {
        IterationBudget::new(self.schedule, self.iterations, self.all_rounds())
    }

    pub fn decoder(self) -> proto::Decoder {
        let schedule = (self.schedule == Schedule::Flooding).then(|| "flooding".into());
        proto::Decoder { schedule, iterations: Some(self.iterations), ..Default::default() }
    }

    /// With real feedback. Polar levels have decoders of their own, and take one round.
    pub fn section(self, levels: Vec<proto::Level>) -> proto::Ber {
        let is_ldpc = |level: &proto::Level| level.code.is_none() && level.rate().fract() > 0.0;
        let has_ldpc = levels.iter().any(is_ldpc);
        proto::Ber {
            levels,
            feedback: self.passes.map(|_| "soft".into()),
            rounds: has_ldpc.then_some(self.rounds),
            passes: self.passes,
            decoder: has_ldpc.then(|| self.decoder()),
            ..Default::default()
        }
    }

    fn all_rounds(self) -> u32 {
        self.rounds * self.passes.unwrap_or(1)
    }
}
