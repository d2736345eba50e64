//! The scheme that the design rules give at one SNR.

use fadelab_client::{Error, Result};
use fadelab_common::degree_terms;
use fadelab_link::ldpc::{CodeSpec, DegreeDistribution};
use fadelab_proto::{self as proto, Experiment};

use super::{
    margins::{self, Margins, dispersion, score},
    options::{Codes, MOST_LEVELS},
    spec::{DesignSpec, MOST_NESTED_LEVELS},
};
use crate::{
    evaluator::{Criterion, Evaluation, RateEvaluator, best_of},
    layout::{Family, Layout},
    matcher::{FOREST_GAP, Matcher},
    probe::{self, ChannelProbe, MIN_CODE_LENGTH},
};

/// A level that could carry less is left to pilots.
const LEAST_RATE: f64 = 0.02;
const LONGEST_PERIOD: u32 = 1 << 14;
/// The search for the number of levels ends when this many more have not helped.
const LEVELS_PAST_BEST: usize = 3;
const PERIODS_PAST_BEST: usize = 3;
/// Half of the frames fail at a rate this far under an endless code's, divided by the root of the length.
const SHORTFALL: f64 = 1.4;
/// How far an endless standard code is from an ideal one.
const STANDARD_GAP: f64 = 0.02;

#[derive(Clone)]
pub struct Plan {
    pub esn0_db: Option<f64>,
    pub bits_per_symbol: u32,
    /// The interleavers of its number of levels that were compared.
    pub candidates: Vec<Evaluation>,
    /// Among those.
    choice: usize,
    /// If the number of levels was chosen too: the best of each, with its planned rate.
    pub level_counts: Vec<(Layout, f64)>,
    pub levels: Vec<Level>,
    /// The [`score`] of the share of frames in which each level may fail.
    pub least_safety: f64,
    /// That of the rates. It is higher where the scheme could carry more than is asked of it.
    pub safety: f64,
}

#[derive(Clone)]
pub struct Level {
    /// In bits. Its rates are per code bit.
    pub length: u32,
    /// What the rule allows an endless code, less the back-off.
    pub limit: f64,
    /// The rate at which half of the frames are expected to fail.
    pub waterfall: f64,
    pub margins: Margins,
    pub degrees: Option<DegreeDistribution>,
    pub has_long_cycles: bool,
}

impl Level {
    /// The rate of a code whose share of failures has this [`score`]; 0 for pilots.
    pub fn rate(&self, safety: f64) -> f64 {
        let length = f64::from(self.length);
        // A code needs a few checks, and two for each edge of its bit of the highest degree.
        let terms = self.degrees.iter().flat_map(DegreeDistribution::terms);
        let checks = terms.map(|term| 2 * term.0).fold(16, u32::max);
        let most = (1.0 - f64::from(checks) / length).min(0.95);
        let rate = ((self.waterfall - self.margins.at(safety)).min(most) * length).floor() / length;
        if rate < LEAST_RATE || self.length < MIN_CODE_LENGTH { 0.0 } else { rate }
    }

    pub fn section(&self, spec: &DesignSpec, safety: f64) -> proto::Level {
        let rate = self.rate(safety);
        let degrees = self.degrees.as_ref().filter(|_| rate > 0.0);
        let design_iterations = spec.design_iterations();
        proto::Level {
            long_cycles: degrees.and(self.has_long_cycles.then_some(true)),
            degrees: degrees.map(degree_terms).unwrap_or_default(),
            design_iterations: design_iterations
                .filter(|_| rate >= CodeSpec::LOWEST_RATE_FOR_BUDGET),
            ..probe::level(self.length, rate)
        }
    }
}

impl Plan {
    pub async fn new(spec: &DesignSpec, probe: &ChannelProbe<'_>) -> Result<Self> {
        let evaluator = evaluator(spec, probe).await?;
        let most = match spec.options.interleaver {
            Family::BinaryWeighted => MOST_NESTED_LEVELS,
            _ => MOST_LEVELS,
        };
        let counts = if spec.chooses_levels() { 1..=most } else { spec.levels()..=spec.levels() };
        let (mut plans, mut best) = (Vec::<Self>::new(), 0);
        for levels in counts {
            let candidates = match spec.fixed_layout() {
                Some(layout) => evaluator.evaluate(&[layout]).await?,
                None => evaluator.search(spec.options.interleaver, levels).await?,
            };
            if candidates.is_empty() {
                break;
            }
            plans.push(Self::of_best(spec, probe, candidates).await?);
            if plans[plans.len() - 1].promise(spec) > plans[best].promise(spec) {
                best = plans.len() - 1;
            }
            if plans.len() > best + LEVELS_PAST_BEST {
                break;
            }
        }
        let problem = "the frame is shorter than one period of so many levels. Use fewer `levels`";
        let plan = plans.get(best).ok_or_else(|| Error::BadOption(problem.into()))?;
        let of_count = |plan: &Self| (plan.chosen().layout.clone(), plan.promise(spec));
        let level_counts = plans.iter().filter(|_| spec.chooses_levels()).map(of_count).collect();
        Ok(Self { level_counts, ..plan.clone() })
    }

    pub async fn of_layouts(
        spec: &DesignSpec,
        probe: &ChannelProbe<'_>,
        layouts: &[Layout],
    ) -> Result<Self> {
        Self::of_best(spec, probe, evaluator(spec, probe).await?.evaluate(layouts).await?).await
    }

    /// That of the highest limit. But fewer pilots need wider margins, so PSAM's shorter periods are
    /// tried too.
    async fn of_best(
        spec: &DesignSpec,
        probe: &ChannelProbe<'_>,
        candidates: Vec<Evaluation>,
    ) -> Result<Self> {
        let highest = &best_of(&candidates).layout;
        let highest = candidates.iter().position(|it| it.layout == *highest).unwrap_or(0);
        let mut best = Self::of_choice(spec, probe, candidates.clone(), highest).await?;
        for choice in (0..highest).rev().filter(|_| spec.options.interleaver == Family::Psam) {
            if choice + PERIODS_PAST_BEST < best.choice {
                break;
            }
            let plan = Self::of_choice(spec, probe, candidates.clone(), choice).await?;
            best = if plan.rate() > best.rate() { plan } else { best };
        }
        Ok(best)
    }

    async fn of_choice(
        spec: &DesignSpec,
        probe: &ChannelProbe<'_>,
        candidates: Vec<Evaluation>,
        choice: usize,
    ) -> Result<Self> {
        let chosen = &candidates[choice];
        let lengths = probe.dealing.lengths(&chosen.layout, spec.symbols());
        // The random-coding bound has allowed for the length already.
        let is_bound = spec.options.delay.is_some();
        let margins = match is_bound {
            true => vec![Margins::default(); lengths.len()],
            false => margins::of_levels(probe, &chosen.layout, &lengths).await?,
        };
        let level = |(k, margins): (usize, Margins)| {
            let code = chosen.codes.get(k).cloned().flatten();
            let has_long_cycles = code.as_ref().is_some_and(|code| code.has_long_cycles);
            let gap = match spec.assumes_ideal_codes() {
                true => STANDARD_GAP,
                false if has_long_cycles => 0.0,
                false => FOREST_GAP,
            };
            let (length, limit) = (lengths[k], chosen.levels[k].value);
            let shortfall = if is_bound { 0.0 } else { guess_shortfall(limit, gap, length) };
            Level {
                length,
                limit: limit - spec.back_off(limit),
                waterfall: limit - spec.back_off(limit).max(shortfall),
                margins,
                degrees: code.map(|code| code.degrees),
                has_long_cycles,
            }
        };
        let levels: Vec<_> = margins.into_iter().enumerate().map(level).collect();
        let coded = levels.iter().filter(|level| level.rate(0.0) > 0.0).count().max(1);
        let safety = score(spec.aimed_word_error() / coded as f64);
        Ok(Self {
            esn0_db: probe.esn0_db,
            bits_per_symbol: probe.dealing.bits_per_symbol,
            candidates,
            choice,
            level_counts: Vec::new(),
            levels,
            least_safety: safety,
            safety,
        })
    }

    /// What the numbers of levels are compared by.
    fn promise(&self, spec: &DesignSpec) -> f64 {
        if spec.options.delay.is_some() { self.chosen().overall.value } else { self.rate() }
    }

    pub fn chosen(&self) -> &Evaluation {
        &self.candidates[self.choice]
    }

    /// The chosen interleaver, and the candidates before and after it.
    pub fn neighbours(&self) -> Vec<Layout> {
        let near = self.candidates.iter().take(self.choice + 2).skip(self.choice.saturating_sub(1));
        near.map(|it| it.layout.clone()).collect()
    }

    pub fn symbols(&self) -> u32 {
        self.levels.iter().map(|level| level.length).sum::<u32>() / self.bits_per_symbol
    }

    pub fn rate(&self) -> f64 {
        self.rate_at(self.safety)
    }

    pub fn rate_at(&self, safety: f64) -> f64 {
        self.per_symbol(|_, level| level.rate(safety))
    }

    /// The sum over a frame's bits of a value of each level, per symbol. It gets the level's index.
    pub fn per_symbol(&self, value: impl Fn(usize, &Level) -> f64) -> f64 {
        let weighted = |(k, level): (usize, &Level)| value(k, level) * f64::from(level.length);
        self.levels.iter().enumerate().map(weighted).sum::<f64>() / f64::from(self.symbols())
    }

    /// The experiment that is written, before its graphs are chosen.
    pub fn experiment(&self, spec: &DesignSpec) -> Experiment {
        let levels = self.levels.iter().map(|level| level.section(spec, self.safety));
        self.experiment_with(spec, spec.decoding().section(levels.collect()))
    }

    pub fn experiment_with(&self, spec: &DesignSpec, ber: proto::Ber) -> Experiment {
        Experiment {
            name: format!("{}, rate {:.3}", self.chosen().layout, self.rate()),
            esn0_db: self.esn0_db.into_iter().collect(),
            interleaver: Some(self.chosen().layout.section_for_ber()),
            ber: Some(ber),
            stop: Some(proto::Stop {
                max_frames: Some((30_000_000 / self.symbols()).max(300).into()),
                ..Default::default()
            }),
            ..spec.sections.clone()
        }
    }
}

/// A first guess, which trials correct.
fn guess_shortfall(limit: f64, gap: f64, length: u32) -> f64 {
    dispersion(limit).sqrt() * (gap + SHORTFALL / f64::from(length).sqrt())
}

async fn evaluator<'a>(
    spec: &DesignSpec,
    probe: &'a ChannelProbe<'a>,
) -> Result<RateEvaluator<'a>> {
    let (symbols, decoding) = (spec.symbols(), spec.decoding_of_one_level());
    let criterion = if spec.options.delay.is_some() {
        Criterion::Delay { symbols, word_error: spec.options.word_error }
    } else if spec.codes() == Codes::Matched {
        let (word_error, max_degree) = (spec.aimed_word_error(), spec.options.max_degree);
        Criterion::Matched(Matcher { symbols, decoding, word_error, max_degree })
    } else if spec.decoding().is_iterative() {
        // The last level has about half of the bits.
        let length = symbols * probe.dealing.bits_per_symbol / 2;
        Criterion::iterative(probe, length, decoding, spec.tunnel()).await?
    } else {
        Criterion::Separate
    };
    Ok(RateEvaluator { probe, criterion, longest_period: symbols.min(LONGEST_PERIOD) })
}
