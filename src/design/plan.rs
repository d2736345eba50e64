//! The scheme that the design rules give at one SNR.

use anyhow::Result;
use fadelab_link::ldpc::DegreeDistribution;
use fadelab_proto::{self as proto, Experiment};
use statrs::distribution::{ContinuousCDF, Normal};

use super::{
    brief::{Brief, Codes, MOST_LEVELS, MOST_NESTED_LEVELS},
    confirm::Check,
    spread,
};
use crate::{
    exit::bad_input,
    lab::{
        self, Appraisal, Criterion, DecoderBench, Family, Judge, Lab, MIN_CODE_LENGTH, Matcher,
        best_of,
    },
};

/// A level that could carry less is left to pilots.
const LEAST_RATE: f64 = 0.02;
/// In spreads: a short trial places a waterfall only roughly, and its tail is heavier than a normal one.
const DOUBT: f64 = 1.0;
const LONGEST_PERIOD: u32 = 1 << 14;
/// The search for the number of levels ends when this many more have not helped.
const PATIENCE: u32 = 3;

#[derive(Clone)]
pub struct Plan {
    pub esn0_db: Option<f64>,
    /// The interleavers that were compared.
    pub candidates: Vec<Appraisal>,
    pub levels: Vec<Level>,
    /// How many spreads each rate stays under its waterfall.
    pub deviations: f64,
    pub check: Option<Check>,
}

#[derive(Clone)]
pub struct Level {
    pub length: u32,
    /// The rate at which half of the frames are expected to fail.
    pub waterfall: f64,
    /// The standard deviation of the rate that one frame supports.
    pub spread: f64,
    degrees: Option<DegreeDistribution>,
}

impl Level {
    /// The rate of a code that lies this many spreads under the waterfall; 0 for pilots.
    pub fn rate(&self, deviations: f64) -> f64 {
        let length = f64::from(self.length);
        // A code needs a few checks, and two for each edge of its busiest bit.
        let terms = self.degrees.iter().flat_map(DegreeDistribution::terms);
        let checks = terms.map(|term| 2 * term.0).fold(16, u32::max);
        let most = (1.0 - f64::from(checks) / length).min(0.95);
        let rate =
            ((self.waterfall - deviations * self.spread).min(most) * length).floor() / length;
        if rate < LEAST_RATE || self.length < MIN_CODE_LENGTH { 0.0 } else { rate }
    }

    fn section(&self, deviations: f64) -> proto::Level {
        let rate = self.rate(deviations);
        let terms = self.degrees.iter().filter(|_| rate > 0.0).flat_map(DegreeDistribution::terms);
        let degree = |&(degree, share): &(u32, f64)| proto::Degree {
            degree: Some(degree),
            fraction: Some(share),
        };
        proto::Level { degrees: terms.map(degree).collect(), ..lab::level(self.length, rate) }
    }
}

impl Plan {
    pub async fn new(brief: &Brief, lab: &Lab<'_>) -> Result<Self> {
        let longest_period = brief.symbols().min(LONGEST_PERIOD);
        let judge = Judge { lab, criterion: criterion(brief, lab).await?, longest_period };
        let candidates = candidates(brief, &judge).await?;
        let chosen = best_of(&candidates);
        let lengths = chosen.layout.lengths(brief.symbols());
        // The random-coding bound has allowed for the length already.
        let spreads = match brief.options.delay {
            Some(_) => vec![0.0; lengths.len()],
            None => spread::of_levels(lab, &chosen.layout, &lengths)?,
        };
        let level = |k: usize| Level {
            length: lengths[k],
            waterfall: chosen.levels[k].value - brief.back_off(),
            spread: spreads[k],
            degrees: chosen.degrees.get(k).cloned().flatten(),
        };
        let levels: Vec<_> = (0..lengths.len()).map(level).collect();
        let coded = levels.iter().filter(|level| level.rate(0.0) > 0.0).count().max(1);
        let deviations =
            DOUBT - Normal::standard().inverse_cdf(brief.options.word_error / coded as f64);
        Ok(Self { esn0_db: lab.esn0_db, candidates, levels, deviations, check: None })
    }

    pub fn chosen(&self) -> &Appraisal {
        best_of(&self.candidates)
    }

    pub fn symbols(&self) -> u32 {
        self.levels.iter().map(|level| level.length).sum()
    }

    pub fn rate(&self) -> f64 {
        self.rate_at(self.deviations)
    }

    pub fn rate_at(&self, deviations: f64) -> f64 {
        let bits = self.levels.iter().map(|level| level.rate(deviations) * f64::from(level.length));
        bits.sum::<f64>() / f64::from(self.symbols())
    }

    /// The experiment that is written.
    pub fn experiment(&self, brief: &Brief) -> Experiment {
        self.experiment_at(brief, self.deviations)
    }

    pub fn experiment_at(&self, brief: &Brief, deviations: f64) -> Experiment {
        let (rounds, iterations) = brief.effort();
        let mut interleaver = self.chosen().layout.section();
        // For `ber` the lengths give the weights.
        interleaver.random.iter_mut().for_each(|random| random.weights.clear());
        Experiment {
            name: format!("{}, rate {:.3}", self.chosen().layout, self.rate_at(deviations)),
            esn0_db: self.esn0_db.into_iter().collect(),
            interleaver: Some(interleaver),
            ber: Some(proto::Ber {
                levels: self.levels.iter().map(|level| level.section(deviations)).collect(),
                feedback: None,
                rounds: Some(rounds),
                decoder: Some(proto::Decoder {
                    iterations: Some(iterations),
                    ..Default::default()
                }),
            }),
            stop: Some(proto::Stop {
                max_frames: Some((30_000_000 / self.symbols()).max(300).into()),
                ..Default::default()
            }),
            ..brief.sections.clone()
        }
    }
}

async fn criterion(brief: &Brief, lab: &Lab<'_>) -> Result<Criterion> {
    let (symbols, (rounds, iterations)) = (brief.symbols(), brief.effort());
    Ok(if brief.options.delay.is_some() {
        Criterion::Delay { symbols, word_error: brief.options.word_error }
    } else if brief.options.codes == Codes::Matched {
        Criterion::Matched(Matcher {
            symbols,
            iterative: brief.is_iterative(),
            iterations: rounds * iterations,
        })
    } else if brief.is_iterative() {
        // The decoder keeps its messages between rounds, so it gets further than one round would.
        let decoder = proto::Decoder { iterations: Some(2 * iterations), ..Default::default() };
        let bench = DecoderBench { length: 40_000, decoder, frames: 2 };
        Criterion::Iterative { decoders: lab.decoder_family(&bench).await?, tunnel: brief.tunnel() }
    } else {
        Criterion::Separate
    })
}

/// The members of the family that were tried, or under a delay limit the best of each size.
async fn candidates(brief: &Brief, judge: &Judge<'_>) -> Result<Vec<Appraisal>> {
    let family = brief.options.interleaver;
    if let Some(layout) = brief.fixed_layout() {
        return judge.appraise(&[layout]).await;
    }
    if brief.options.delay.is_none() || brief.options.levels.is_some() || family == Family::Psam {
        let tried = judge.search(family, brief.levels()).await?;
        let problem = "the frame is shorter than one period of so many levels. Use fewer --levels";
        return if tried.is_empty() { Err(bad_input(problem)) } else { Ok(tried) };
    }
    let most = if family == Family::BinaryWeighted { MOST_NESTED_LEVELS } else { MOST_LEVELS };
    let mut best: Vec<Appraisal> = Vec::new();
    for levels in 1..=most {
        let tried = judge.search(family, levels).await?;
        if tried.is_empty() {
            break;
        }
        best.push(best_of(&tried).clone());
        if levels >= best_of(&best).levels.len() as u32 + PATIENCE {
            break;
        }
    }
    Ok(best)
}
