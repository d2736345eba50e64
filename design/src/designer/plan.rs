//! The scheme that the design rules give at one SNR.

use fadelab_client::{Error, Result};
use fadelab_link::ldpc::DegreeDistribution;
use fadelab_proto::{self as proto, Experiment};
use statrs::distribution::{ContinuousCDF, Normal};

use super::{
    options::{Codes, MOST_LEVELS},
    spec::{DesignSpec, MOST_NESTED_LEVELS},
    spread,
};
use crate::{
    evaluator::{Criterion, Evaluation, RateEvaluator, best_of},
    layout::Family,
    matcher::Matcher,
    probe::{self, ChannelProbe, DecoderSetup, MIN_CODE_LENGTH},
};

/// A level that could carry less is left to pilots.
const LEAST_RATE: f64 = 0.02;
/// In spreads: a short trial places a waterfall only roughly, and its tail is heavier than a normal one.
const EXTRA_DEVIATIONS: f64 = 1.0;
const LONGEST_PERIOD: u32 = 1 << 14;
/// The search for the number of levels ends when this many more have not helped.
const LEVELS_PAST_BEST: u32 = 3;

#[derive(Clone)]
pub struct Plan {
    pub esn0_db: Option<f64>,
    /// The interleavers that were compared.
    pub candidates: Vec<Evaluation>,
    pub levels: Vec<Level>,
    /// How many spreads each rate stays under its waterfall.
    pub deviations: f64,
}

#[derive(Clone)]
pub struct Level {
    pub length: u32,
    /// The rate at which half of the frames are expected to fail.
    pub waterfall: f64,
    /// The standard deviation of the rate that one frame supports.
    pub spread: f64,
    pub degrees: Option<DegreeDistribution>,
}

impl Level {
    /// The rate of a code that lies this many spreads under the waterfall; 0 for pilots.
    pub fn rate(&self, deviations: f64) -> f64 {
        let length = f64::from(self.length);
        // A code needs a few checks, and two for each edge of its bit of the highest degree.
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
        proto::Level { degrees: terms.map(degree).collect(), ..probe::level(self.length, rate) }
    }
}

impl Plan {
    pub async fn new(spec: &DesignSpec, probe: &ChannelProbe<'_>) -> Result<Self> {
        let longest_period = spec.symbols().min(LONGEST_PERIOD);
        let evaluator =
            RateEvaluator { probe, criterion: criterion(spec, probe).await?, longest_period };
        let candidates = candidates(spec, &evaluator).await?;
        let chosen = best_of(&candidates);
        let lengths = chosen.layout.lengths(spec.symbols());
        // The random-coding bound has allowed for the length already.
        let spreads = match spec.options.delay {
            Some(_) => vec![0.0; lengths.len()],
            None => spread::of_levels(probe, &chosen.layout, &lengths).await?,
        };
        let level = |k: usize| Level {
            length: lengths[k],
            waterfall: chosen.levels[k].value - spec.back_off(),
            spread: spreads[k],
            degrees: chosen.degrees.get(k).cloned().flatten(),
        };
        let levels: Vec<_> = (0..lengths.len()).map(level).collect();
        let coded = levels.iter().filter(|level| level.rate(0.0) > 0.0).count().max(1);
        let deviations = EXTRA_DEVIATIONS
            - Normal::standard().inverse_cdf(spec.options.word_error / coded as f64);
        Ok(Self { esn0_db: probe.esn0_db, candidates, levels, deviations })
    }

    pub fn chosen(&self) -> &Evaluation {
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
    pub fn experiment(&self, spec: &DesignSpec) -> Experiment {
        self.experiment_at(spec, self.deviations)
    }

    pub fn experiment_at(&self, spec: &DesignSpec, deviations: f64) -> Experiment {
        let (rounds, iterations) = spec.rounds_and_iterations();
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
            ..spec.sections.clone()
        }
    }
}

async fn criterion(spec: &DesignSpec, probe: &ChannelProbe<'_>) -> Result<Criterion> {
    let (symbols, (rounds, iterations)) = (spec.symbols(), spec.rounds_and_iterations());
    Ok(if spec.options.delay.is_some() {
        Criterion::Delay { symbols, word_error: spec.options.word_error }
    } else if spec.options.codes == Codes::Matched {
        Criterion::Matched(Matcher {
            symbols,
            iterative: spec.is_iterative(),
            iterations: rounds * iterations,
        })
    } else if spec.is_iterative() {
        // The decoder keeps its messages between rounds, so it gets further than one round would.
        let decoder = proto::Decoder { iterations: Some(2 * iterations), ..Default::default() };
        let setup = DecoderSetup { length: 40_000, decoder, frames: 2 };
        Criterion::Iterative {
            decoders: probe.decoder_family(&setup).await?,
            tunnel: spec.tunnel(),
        }
    } else {
        Criterion::Separate
    })
}

/// The members of the family that were tried, or under a delay limit the best of each size.
async fn candidates(spec: &DesignSpec, evaluator: &RateEvaluator<'_>) -> Result<Vec<Evaluation>> {
    let family = spec.options.interleaver;
    if let Some(layout) = spec.fixed_layout() {
        return evaluator.evaluate(&[layout]).await;
    }
    if spec.options.delay.is_none() || spec.options.levels.is_some() || family == Family::Psam {
        let tried = evaluator.search(family, spec.levels()).await?;
        let problem = "the frame is shorter than one period of so many levels. Use fewer `levels`";
        return if tried.is_empty() { Err(Error::BadOption(problem.into())) } else { Ok(tried) };
    }
    let most = if family == Family::BinaryWeighted { MOST_NESTED_LEVELS } else { MOST_LEVELS };
    let mut best: Vec<Evaluation> = Vec::new();
    for levels in 1..=most {
        let tried = evaluator.search(family, levels).await?;
        if tried.is_empty() {
            break;
        }
        best.push(best_of(&tried).clone());
        if levels >= best_of(&best).levels.len() as u32 + LEVELS_PAST_BEST {
            break;
        }
    }
    Ok(best)
}
