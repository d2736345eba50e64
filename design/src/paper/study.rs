//! The paper's channel and schemes.

use fadelab_client::{Result, Session};
use fadelab_common::file::ExperimentFile;
use fadelab_proto::{self as proto, Experiment};

use super::budget::Budget;
use crate::{
    evaluator::{Criterion, RateEvaluator},
    layout::Family,
    measured::MeasuredCurve,
    probe::{ChannelProbe, DecoderSetup},
};

/// The paper designs everything at this Es/N0.
pub const DESIGN_DB: f64 = 3.0;

/// One of the paper's rows in Tables I to III.
#[derive(Clone, Copy)]
pub struct Published {
    pub label: &'static str,
    pub family: Family,
    /// As the table prints it.
    pub overall_rate: f64,
    file: &'static str,
}

macro_rules! published {
    ($label:literal, $family:ident, $overall_rate:literal, $name:literal) => {
        Published {
            label: $label,
            family: Family::$family,
            overall_rate: $overall_rate,
            file: include_str!(concat!("../../../examples/paper-", $name, ".toml")),
        }
    };
}

pub const TABLE_I: [Published; 5] = [
    published!("random, K = 2", Random, 0.5590, "table1-k2"),
    published!("random, K = 3", Random, 0.5529, "table1-k3"),
    published!("random, K = 4", Random, 0.5556, "table1-k4"),
    published!("random, K = 5", Random, 0.5559, "table1-k5"),
    published!("random, K = 10", Random, 0.5573, "table1-k10"),
];
pub const TABLE_II: Published =
    published!("binary-weighted, K = 5", BinaryWeighted, 0.5590, "table2");
/// In the order of figures 7 to 10, and of 11 to 14.
pub const TABLE_III: [Published; 4] = [
    published!("random", Random, 0.5108, "table3-random"),
    published!("binary-weighted", BinaryWeighted, 0.5200, "table3-binary-weighted"),
    published!("rectangular", Rectangular, 0.4440, "table3-rectangular"),
    published!("PSAM", Psam, 0.4680, "table3-psam"),
];

impl Published {
    pub fn experiment(self) -> Experiment {
        self.file.parse::<ExperimentFile>().expect("a test reads every example").sections().clone()
    }

    pub fn levels(self) -> Vec<proto::Level> {
        self.experiment().ber.expect("a scheme has levels").levels
    }

    pub fn symbols(self) -> u32 {
        self.levels().iter().map(proto::Level::length).sum()
    }

    /// From the table's own rates and lengths.
    pub fn rate(self) -> f64 {
        let bits = |level: &proto::Level| level.rate() * f64::from(level.length());
        self.levels().iter().map(bits).sum::<f64>() / f64::from(self.symbols())
    }
}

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
            channel: TABLE_II.experiment().channel.expect("a scheme has a channel"),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_published_level_states_its_length_and_rate() {
        for published in TABLE_I.into_iter().chain([TABLE_II]).chain(TABLE_III) {
            let is_whole = |level: &proto::Level| level.length.is_some() && level.rate.is_some();
            assert!(published.levels().iter().all(is_whole), "{}", published.label);
        }
    }
}
