//! The paper's channel, and the schemes of its Tables I to III.

use fadelab_proto::{self as proto, Experiment};

use super::budget::Budget;
use crate::{
    layout::{Family, Layout},
    probe::level,
};

/// One of the paper's rows in Tables I to III.
#[derive(Clone, Copy)]
pub struct Published {
    pub label: &'static str,
    /// Of its example, and of its jobs.
    name: &'static str,
    pub family: Family,
    /// As the table prints it.
    pub overall_rate: f64,
    lengths: &'static [u32],
    rates: &'static [f64],
}

/// A scheme whose error rates are to be simulated.
#[derive(Clone)]
pub struct Candidate {
    pub label: &'static str,
    /// Of its file, and of its jobs.
    pub name: &'static str,
    pub layout: Layout,
    /// At the paper's lengths, and without degrees.
    pub levels: Vec<proto::Level>,
}

impl Candidate {
    /// Without SNRs, a receiver or a stopping rule.
    pub fn experiment(&self, budget: Budget) -> Experiment {
        let shrunk = |it: &proto::Level| level(it.length() / budget.shrink, it.rate());
        let levels = self.levels.iter().map(shrunk).collect();
        Experiment {
            name: self.name.into(),
            channel: Some(papers_channel()),
            interleaver: Some(self.layout.section_for_ber()),
            ber: Some(proto::Ber { levels, ..Default::default() }),
            ..Default::default()
        }
    }
}

pub const TABLE_I: [Published; 5] = [
    Published {
        label: "random, K = 2",
        name: "paper-table1-k2",
        family: Family::Random,
        overall_rate: 0.5590,
        lengths: &[35_000, 215_000],
        rates: &[0.0, 0.65],
    },
    Published {
        label: "random, K = 3",
        name: "paper-table1-k3",
        family: Family::Random,
        overall_rate: 0.5529,
        lengths: &[21_000, 66_000, 213_000],
        rates: &[0.0, 0.48, 0.63],
    },
    Published {
        label: "random, K = 4",
        name: "paper-table1-k4",
        family: Family::Random,
        overall_rate: 0.5556,
        lengths: &[20_000, 50_000, 130_000, 300_000],
        rates: &[0.0, 0.37, 0.56, 0.62],
    },
    Published {
        label: "random, K = 5",
        name: "paper-table1-k5",
        family: Family::Random,
        overall_rate: 0.5559,
        lengths: &[32_000, 63_000, 130_000, 270_000, 505_000],
        rates: &[0.0, 0.28, 0.5, 0.59, 0.63],
    },
    Published {
        label: "random, K = 10",
        name: "paper-table1-k10",
        family: Family::Random,
        overall_rate: 0.5573,
        lengths: &[
            21_000, 29_000, 40_500, 58_500, 85_500, 123_000, 181_500, 244_500, 337_500, 379_500,
        ],
        rates: &[0.0, 0.16, 0.31, 0.4, 0.49, 0.54, 0.56, 0.59, 0.61, 0.62],
    },
];

pub const TABLE_II: Published = Published {
    label: "binary-weighted, K = 5",
    name: "paper-table2",
    family: Family::BinaryWeighted,
    overall_rate: 0.5590,
    lengths: &[20_000, 40_000, 80_000, 160_000, 320_000],
    rates: &[0.0, 0.4, 0.52, 0.59, 0.61],
};

/// In the order of figures 7 to 10, and of 11 to 14.
pub const TABLE_III: [Published; 4] = [
    Published {
        label: "random",
        name: "paper-table3-random",
        family: Family::Random,
        overall_rate: 0.5108,
        lengths: &[10_000, 20_000, 55_000, 135_000, 280_000],
        rates: &[0.0, 0.22, 0.41, 0.51, 0.57],
    },
    Published {
        label: "binary-weighted",
        name: "paper-table3-binary-weighted",
        family: Family::BinaryWeighted,
        overall_rate: 0.5200,
        lengths: &[20_000, 40_000, 80_000, 160_000, 320_000],
        rates: &[0.0, 0.37, 0.49, 0.54, 0.57],
    },
    Published {
        label: "rectangular",
        name: "paper-table3-rectangular",
        family: Family::Rectangular,
        overall_rate: 0.4440,
        lengths: &[200_000; 5],
        rates: &[0.0, 0.54, 0.55, 0.56, 0.57],
    },
    Published {
        label: "PSAM",
        name: "paper-table3-psam",
        family: Family::Psam,
        overall_rate: 0.4680,
        lengths: &[20_000, 180_000],
        rates: &[0.0, 0.52],
    },
];

pub fn papers_channel() -> proto::Channel {
    // The root of the paper's 0.95, which is a power correlation.
    let fading = proto::GaussMarkov { alpha: Some(0.974679), quantizer_levels: Some(6) };
    proto::Channel { gauss_markov: Some(fading), ..Default::default() }
}

impl Published {
    pub fn candidate(self) -> Candidate {
        let Self { label, name, .. } = self;
        Candidate { label, name, layout: self.layout(), levels: self.levels() }
    }

    pub fn levels(self) -> Vec<proto::Level> {
        self.lengths.iter().zip(self.rates).map(|(&length, &rate)| level(length, rate)).collect()
    }

    pub fn symbols(self) -> u32 {
        self.lengths.iter().sum()
    }

    /// From the table's own rates and lengths.
    pub fn rate(self) -> f64 {
        let bits = |level: &proto::Level| level.rate() * f64::from(level.length());
        self.levels().iter().map(bits).sum::<f64>() / f64::from(self.symbols())
    }

    fn layout(self) -> Layout {
        let (levels, pilots) = (self.lengths.len() as u32, self.lengths[0]);
        match self.family {
            Family::Random => {
                let weight = |&length: &u32| f64::from(length) / f64::from(self.symbols());
                Layout::Random { weights: self.lengths.iter().map(weight).collect() }
            }
            Family::BinaryWeighted => {
                Layout::BinaryWeighted { levels, repeats: self.lengths[1] / pilots }
            }
            Family::Rectangular => Layout::Rectangular { levels },
            Family::Psam => Layout::Psam { period: self.symbols() / pilots },
        }
    }
}

#[cfg(test)]
mod tests {
    use fadelab_common::file::ExperimentFile;

    use super::*;

    #[test]
    fn every_scheme_is_that_of_its_example() {
        for published in TABLE_I.into_iter().chain([TABLE_II]).chain(TABLE_III) {
            let path =
                format!("{}/../examples/{}.toml", env!("CARGO_MANIFEST_DIR"), published.name);
            let file: ExperimentFile = std::fs::read_to_string(path).unwrap().parse().unwrap();
            let example = file.sections().clone();
            let ber = example.ber.as_ref().unwrap();
            let decoder = ber.decoder.as_ref().unwrap();
            let receiver = (ber.feedback(), decoder.schedule(), decoder.iterations());
            assert_eq!(receiver, ("genie", "flooding", 20));
            assert_eq!(ber.rounds(), if published.name.contains("table3") { 20 } else { 1 });
            assert!(ber.levels.iter().all(|it| it.degrees.is_empty() == (it.rate() == 0.0)));
            let levels = ber.levels.iter().map(|it| level(it.length(), it.rate())).collect();
            let ber = Some(proto::Ber { levels, ..Default::default() });
            let scheme = Experiment { ber, esn0_db: Vec::new(), stop: None, ..example };
            assert_eq!(published.candidate().experiment(Budget::FULL), scheme);
        }
    }
}
