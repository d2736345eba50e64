//! The scheme that the design rules give at one SNR.

use fadelab_client::{Error, Result};
use fadelab_proto::{self as proto, Experiment};

use super::{
    level::Level,
    margins::{self, LevelInformation, score},
    options::{CodeFamily, Codes, MOST_LEVELS},
    polar,
    spec::{DesignSpec, MOST_NESTED_LEVELS},
};
use crate::{
    evaluator::{Criterion, Evaluation, RateEvaluator, best_of},
    layout::{Family, Layout},
    matcher::Matcher,
    probe::ChannelProbe,
};

const LONGEST_PERIOD: u32 = 1 << 14;
/// The search for the number of levels ends when this many more have not helped.
const LEVELS_PAST_BEST: usize = 3;
const PERIODS_PAST_BEST: usize = 3;
/// The bound knows of no deep fades, so its random weights are also tried nearer to equal ones.
const EVENNESS: [f64; 3] = [0.5, 0.25, 0.0];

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
                None if spec.weighs_by_bound() && levels > 1 => {
                    let best = bound(spec, probe).best_random(&[levels]).await?;
                    evaluator.evaluate(&EVENNESS.map(|it| best[0].layout.evened(it))).await?
                }
                None => evaluator.search(spec.options.interleaver, levels).await?,
            };
            if candidates.is_empty() {
                break;
            }
            plans.push(Self::of_best(spec, probe, candidates).await?);
            // Pilots in a second level are no further level.
            let last = &plans[plans.len() - 1];
            let is_whole = last.levels[1..].iter().all(|level| level.rate(last.safety) > 0.0);
            if is_whole && last.rate() > plans[best].rate() {
                best = plans.len() - 1;
            }
            if plans.len() > best + LEVELS_PAST_BEST {
                break;
            }
        }
        let problem = "the frame is shorter than one period of so many levels. Use fewer `levels`";
        let plan = plans.get(best).ok_or_else(|| Error::BadOption(problem.into()))?;
        let of_count = |plan: &Self| (plan.chosen().layout.clone(), plan.rate());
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

    /// That of the highest limit. But fewer pilots need wider margins, so shorter periods are
    /// tried too for PSAM, and under a delay limit.
    async fn of_best(
        spec: &DesignSpec,
        probe: &ChannelProbe<'_>,
        candidates: Vec<Evaluation>,
    ) -> Result<Self> {
        let highest = &best_of(&candidates).layout;
        let highest = candidates.iter().position(|it| it.layout == *highest).unwrap_or(0);
        let mut best = Self::of_choice(spec, probe, candidates.clone(), highest).await?;
        let tries_shorter =
            spec.options.interleaver == Family::Psam || spec.options.delay.is_some();
        for choice in (0..highest).rev().filter(|_| tries_shorter) {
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
        let information = margins::of_levels(probe, &chosen.layout, &lengths).await?;
        let level = |(k, information): (usize, &LevelInformation)| {
            let (length, limit) = (lengths[k], chosen.levels[k].value);
            let ldpc = || {
                Level::ldpc(
                    spec,
                    length,
                    limit,
                    information,
                    chosen.codes.get(k).cloned().flatten(),
                )
            };
            let polar = || Level::polar(spec, length, limit, information, probe.esn0_db);
            match spec.code_family() {
                CodeFamily::Polar => polar(),
                CodeFamily::Best if length <= polar::LONGEST_RIVAL => {
                    ldpc().or(polar(), score(spec.aimed_word_error()))
                }
                CodeFamily::Best | CodeFamily::Ldpc => ldpc(),
            }
        };
        let levels: Vec<_> = information.iter().enumerate().map(level).collect();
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

    pub fn experiment_with(&self, spec: &DesignSpec, mut ber: proto::Ber) -> Experiment {
        let deals_bits = self.bits_per_symbol == 1 || !spec.dealing().is_by_symbol;
        if deals_bits && self.chosen().layout.period().is_none() {
            // The interleaver shuffles them all.
            ber.levels.iter_mut().for_each(|level| level.scramble = None);
        }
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

/// The rates of the random-coding bound (eq. 81).
pub fn bound<'a>(spec: &DesignSpec, probe: &'a ChannelProbe<'a>) -> RateEvaluator<'a> {
    let (symbols, word_error) = (spec.symbols(), spec.options.word_error);
    RateEvaluator {
        probe,
        criterion: Criterion::Delay { symbols, word_error },
        longest_period: symbols,
    }
}

async fn evaluator<'a>(
    spec: &DesignSpec,
    probe: &'a ChannelProbe<'a>,
) -> Result<RateEvaluator<'a>> {
    let (symbols, decoding) = (spec.symbols(), spec.decoding_of_one_level());
    let criterion = if spec.codes() == Codes::Matched {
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
