//! What each level of an interleaver can carry, and so which interleaver is best.

use anyhow::Result;
use fadelab_link::design::{DecoderFamily, best_weights, rate_within_delay};
use fadelab_link::ldpc::DegreeDistribution;

use super::{Band, Family, Lab, Layout, Matcher, Measured, Side, find, matcher::Match};

/// The repeats that are tried, a few at a time, until the best lies well behind.
const REPEATS: [u32; 28] = [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 19, 23, 28, 35, 45, 60, 80, 110, 150, 220, 330, 500,
    1000, 2000, 4000,
];
const REPEATS_AT_ONCE: usize = 2;

/// What limits a level's rate.
pub enum Criterion {
    /// The achievable rate R_k of separate estimation and decoding.
    Separate,
    /// An open tunnel in the EXIT chart (eq. 72).
    Iterative { decoders: DecoderFamily, tunnel: f64 },
    /// The random-coding bound on a frame of this many symbols (eq. 81).
    Delay { symbols: u32, word_error: f64 },
    /// Density evolution on the level's own LLRs.
    Matched(Matcher),
}

/// An interleaver with the rates that it supports.
#[derive(Clone)]
pub struct Appraisal {
    pub layout: Layout,
    pub levels: Vec<Measured>,
    pub overall: Measured,
    /// Of each level's matched code. Empty for other codes.
    pub degrees: Vec<Option<DegreeDistribution>>,
}

impl Appraisal {
    fn new(layout: Layout, mut levels: Vec<Measured>) -> Self {
        // PSAM's first level is pilots even where it could carry data.
        if let Layout::Psam { .. } = layout {
            levels[0] = Measured::default();
        }
        let weights = layout.weights();
        let sum = |side| weights.iter().zip(&levels).map(|(w, rate)| w * rate.side(side)).sum();
        Self { overall: Measured::through(sum), layout, levels, degrees: Vec::new() }
    }
}

/// The first of those with the highest overall rate.
pub fn best_of(candidates: &[Appraisal]) -> &Appraisal {
    let highest =
        candidates.iter().rev().max_by(|a, b| a.overall.value.total_cmp(&b.overall.value));
    highest.expect("a search has at least one candidate")
}

/// Applies one criterion on one channel.
pub struct Judge<'a> {
    pub lab: &'a Lab<'a>,
    pub criterion: Criterion,
    /// No pattern is tried whose period is longer.
    pub longest_period: u32,
}

/// A random level's rate, from the weight before it and its own.
type RandomRate<'a> = Box<dyn Fn(Side, f64, f64) -> f64 + 'a>;

impl Judge<'_> {
    /// The members of a family that were tried for this many levels. PSAM always has two.
    pub async fn search(&self, family: Family, levels: u32) -> Result<Vec<Appraisal>> {
        match family {
            Family::Psam => self.climb(|repeats| Layout::Psam { period: repeats + 1 }).await,
            Family::Random if levels > 1 => {
                let best = self.best_random(&[levels]).await?;
                let Criterion::Matched(_) = self.criterion else { return Ok(best) };
                self.appraise(&[best[0].layout.clone()]).await
            }
            Family::BinaryWeighted if levels > 1 => {
                self.climb(|repeats| Layout::BinaryWeighted { levels, repeats }).await
            }
            _ => self.appraise(&[Layout::Rectangular { levels }]).await,
        }
    }

    async fn climb(&self, member: impl Fn(u32) -> Layout) -> Result<Vec<Appraisal>> {
        let fits = |layout: &Layout| layout.period() <= Some(self.longest_period);
        let layouts: Vec<_> = REPEATS.into_iter().map(member).take_while(fits).collect();
        let mut tried = Vec::new();
        for wave in layouts.chunks(REPEATS_AT_ONCE) {
            tried.extend(self.appraise(wave).await?);
            let best = best_of(&tried);
            let is_behind = |last: &Appraisal| last.layout != best.layout;
            if tried.iter().rev().take_while(|last| is_behind(last)).count() >= REPEATS_AT_ONCE {
                break;
            }
        }
        Ok(tried)
    }

    /// Measures each level of each layout.
    pub async fn appraise(&self, layouts: &[Layout]) -> Result<Vec<Appraisal>> {
        let each = |curves: Vec<Vec<Band>>, rate: &dyn Fn(&Layout, usize, &Band, Side) -> f64| {
            let appraisal = |(layout, curves): (&Layout, Vec<Band>)| {
                let level = |(k, curve)| Measured::through(|side| rate(layout, k, curve, side));
                Appraisal::new(layout.clone(), curves.iter().enumerate().map(level).collect())
            };
            layouts.iter().zip(curves).map(appraisal).collect()
        };
        Ok(match &self.criterion {
            Criterion::Separate => {
                let appraisal = |(layout, rows): (&Layout, Vec<_>)| {
                    let levels =
                        (1..=layout.weights().len() as u32).map(|k| find(&rows, "rate", Some(k)));
                    let summed = Appraisal::new(layout.clone(), levels.collect());
                    let is_psam = matches!(layout, Layout::Psam { .. });
                    // The overall row's own interval is the narrower.
                    if is_psam {
                        summed
                    } else {
                        Appraisal { overall: find(&rows, "rate", None), ..summed }
                    }
                };
                layouts.iter().zip(self.lab.rates(layouts).await?).map(appraisal).collect()
            }
            Criterion::Iterative { decoders, tunnel } => {
                each(self.lab.estimator_curves(layouts).await?, &|_, _, curve, side| {
                    decoders.highest_rate(&|x| curve.fit(side).at(x), *tunnel)
                })
            }
            Criterion::Matched(matcher) => {
                let appraisal = |(layout, codes): (&Layout, Vec<Match>)| {
                    let rate = |code: &Match| Measured::exact(code.as_ref().map_or(0.0, |it| it.0));
                    let rates = Appraisal::new(layout.clone(), codes.iter().map(rate).collect());
                    let degrees = codes.into_iter().map(|code| Some(code?.1)).collect();
                    Appraisal { degrees, ..rates }
                };
                layouts.iter().zip(matcher.codes(self.lab, layouts).await?).map(appraisal).collect()
            }
            &Criterion::Delay { symbols, word_error } => {
                each(self.lab.gallager_curves(layouts).await?, &|layout, level, curve, side| {
                    let lengths = layout.lengths(symbols);
                    let mut e0 = curve.points.iter().map(|&(rho, e0)| (rho, e0.side(side)));
                    rate_within_delay(
                        &mut e0,
                        lengths[level].into(),
                        word_error / lengths.len() as f64,
                    )
                })
            }
        })
    }

    /// The best random interleaver for each number of levels. Matched codes take the weights of SED.
    pub async fn best_random(&self, level_counts: &[u32]) -> Result<Vec<Appraisal>> {
        let (utility, gallager) = match self.criterion {
            Criterion::Delay { .. } => (Vec::new(), self.lab.random_gallager_curves().await?),
            _ => (vec![self.lab.utility().await?], Vec::new()),
        };
        let mu = |side, x| utility[0].fit(side).at(x);
        let best = |&levels: &u32| {
            let rate: RandomRate<'_> = match &self.criterion {
                Criterion::Separate | Criterion::Matched(_) => {
                    Box::new(|side, before, _| mu(side, before))
                }
                // Eq. 70.
                Criterion::Iterative { decoders, tunnel } => Box::new(|side, before, weight| {
                    decoders.highest_rate(&|x| mu(side, before + x * weight), *tunnel)
                }),
                Criterion::Delay { symbols, word_error } => Box::new(|side, before, weight| {
                    let mut e0 = gallager.iter().map(|(rho, e0)| (*rho, e0.fit(side).at(before)));
                    let share = *word_error / f64::from(levels);
                    rate_within_delay(&mut e0, weight * f64::from(*symbols), share)
                }),
            };
            let weights =
                best_weights(levels as usize, &|before, own| rate(Side::Value, before, own));
            let level = |k: usize| {
                Measured::through(|side| rate(side, weights[..k].iter().sum(), weights[k]))
            };
            let rates = (0..weights.len()).map(level).collect();
            Appraisal::new(Layout::Random { weights }, rates)
        };
        Ok(level_counts.iter().map(best).collect())
    }
}
