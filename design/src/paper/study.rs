//! What all the paper's figures measure with.

use fadelab_client::{Result, Session};
use fadelab_proto as proto;

use super::{budget::Budget, schemes::papers_channel};
use crate::{
    evaluator::{Criterion, RateEvaluator},
    measured::MeasuredCurve,
    probe::{ChannelProbe, DecoderSetup},
};

/// The paper designs everything at this Es/N0.
pub const DESIGN_DB: f64 = 3.0;

pub fn papers_decoder() -> proto::Decoder {
    proto::Decoder { schedule: Some("flooding".into()), iterations: Some(20), ..Default::default() }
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

    /// Section VII-D.
    pub fn decoder_setup(&self) -> DecoderSetup {
        DecoderSetup { length: 100_000 / self.budget.shrink, decoder: papers_decoder(), frames: 4 }
    }

    /// The i.u.d. capacity against Es/N0, over the rates of all the schemes.
    pub async fn capacity_curve(&self) -> Result<MeasuredCurve> {
        self.probe.capacity_curve((0..=7).map(|step| f64::from(step) / 2.0).collect()).await
    }
}
