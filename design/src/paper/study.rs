//! What all the paper's figures measure with.

use fadelab_client::{Result, Session};
use fadelab_link::ldpc::Schedule;

use super::{budget::Budget, schemes::papers_channel};
use crate::{
    decoding::DecodingPlan,
    evaluator::{Criterion, RateEvaluator},
    layout::Dealing,
    measured::MeasuredCurve,
    probe::{ChannelProbe, DecoderSetup},
};

/// The paper designs everything at this Es/N0.
pub const DESIGN_DB: f64 = 3.0;
/// The BER at which it compares schemes.
pub const TARGET: f64 = 1e-5;

/// The most rounds under IED. The paper gives no number.
pub const ROUNDS: u32 = 20;
/// Of the codes whose EXIT functions are matched (section VII-D).
const EXIT_LENGTH: u32 = 100_000;

pub fn papers_decoding(rounds: u32) -> DecodingPlan {
    DecodingPlan { schedule: Schedule::Flooding, iterations: 20, rounds, passes: None }
}

pub struct Study<'a> {
    pub probe: ChannelProbe<'a>,
    /// For EXIT functions, which take many passes each and need less precision.
    pub coarse_probe: ChannelProbe<'a>,
    pub budget: Budget,
}

impl<'a> Study<'a> {
    pub fn new(session: &'a Session, budget: Budget) -> Self {
        let probe = ChannelProbe {
            session,
            label: "paper",
            modulation: None,
            dealing: Dealing::BPSK,
            channel: papers_channel(),
            receiver_model: None,
            esn0_db: Some(DESIGN_DB),
            frames: budget.survey_frames,
        };
        let coarse_probe =
            ChannelProbe { frames: (budget.survey_frames / 4).max(16), ..probe.clone() };
        Self { probe, coarse_probe, budget }
    }

    pub fn evaluator(&self, criterion: Criterion) -> RateEvaluator<'_> {
        let probe = if let Criterion::Iterative { .. } = criterion {
            &self.coarse_probe
        } else {
            &self.probe
        };
        RateEvaluator { probe, criterion, longest_period: 1 << 12 }
    }

    pub fn exit_length(&self) -> u32 {
        EXIT_LENGTH / self.budget.shrink
    }

    /// The decoder keeps its messages, so its curve is that of all the rounds' iterations.
    pub fn decoder_setup(&self) -> DecoderSetup {
        let once = papers_decoding(1);
        let decoder = DecodingPlan { iterations: ROUNDS * once.iterations, ..once }.decoder();
        DecoderSetup { length: self.exit_length(), decoder, frames: 2 }
    }

    /// The i.u.d. capacity against Es/N0, over the rates of all the schemes.
    pub async fn capacity_curve(&self) -> Result<MeasuredCurve> {
        self.probe.capacity_curve((0..=7).map(|step| f64::from(step) / 2.0).collect()).await
    }
}
