//! What each level of an interleaver can carry, and so which interleaver is best.

use fadelab_client::Result;
use fadelab_link::design::{CodeFamily, best_weights, rate_within_delay};
use fadelab_proto::Row;

use crate::{
    blocking,
    decoding::DecodingPlan,
    layout::{Dealing, Family, Layout},
    matcher::{Match, Matcher},
    measured::{Measured, MeasuredCurve, Side},
    probe::ChannelProbe,
    rows::find,
};

/// The repeats that are tried, a few at a time, until several after the best are worse.
const REPEATS: [u32; 28] = [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 19, 23, 28, 35, 45, 60, 80, 110, 150, 220, 330, 500,
    1000, 2000, 4000,
];
const REPEATS_AT_ONCE: usize = 2;

/// What limits a level's rate.
pub enum Criterion {
    /// The achievable rate R_k of separate estimation and decoding.
    Separate,
    /// A tunnel in the EXIT chart (eq. 72) that the receiver gets through in its rounds.
    Iterative { codes: CodeFamily, tunnel: f64 },
    /// The random-coding bound on a frame of this many symbols (eq. 81).
    Delay { symbols: u32, word_error: f64 },
    /// Density evolution on the level's own LLRs.
    Matched(Matcher),
}

impl Criterion {
    /// For built codes of this `length`, at all rates that a level could carry.
    pub async fn iterative(
        probe: &ChannelProbe<'_>,
        length: u32,
        decoding: DecodingPlan,
        tunnel: f64,
    ) -> Result<Self> {
        let most = probe.utility().await?.at(1.0).high;
        let family = move || Ok(CodeFamily::new(length as usize, decoding.budget(), most));
        Ok(Self::Iterative { codes: blocking::spawn(family).await?, tunnel })
    }
}

/// Counting the rounds is slow, so that is done for the value alone. The interval moves with it.
fn matched_rate(codes: &CodeFamily, tunnel: f64, estimator: &dyn Fn(Side, f64) -> f64) -> Measured {
    let open =
        Measured::through(|side| codes.tunnels().highest_rate(&|x| estimator(side, x), tunnel));
    let rate = codes.highest_rate(&|x| estimator(Side::Value, x), tunnel);
    Measured::through(|side| (rate + open.side(side) - open.value).max(0.0))
}

/// An interleaver with the rates that it supports.
#[derive(Clone)]
pub struct Evaluation {
    pub layout: Layout,
    /// Per code bit.
    pub levels: Vec<Measured>,
    /// Per symbol.
    pub overall: Measured,
    /// Each level's matched code. Empty for other codes.
    pub codes: Vec<Option<Match>>,
}

impl Evaluation {
    fn new(dealing: Dealing, layout: Layout, mut levels: Vec<Measured>) -> Self {
        // PSAM's first level is pilots even where it could carry data.
        if dealing.needs_pilots || matches!(layout, Layout::Psam { .. }) {
            levels[0] = Measured::exact(0.0);
        }
        let weights = layout.weights();
        let sum = |side| weights.iter().zip(&levels).map(|(w, rate)| w * rate.side(side)).sum();
        Self {
            overall: Measured::through(sum).times(dealing.bits_per_symbol.into()),
            layout,
            levels,
            codes: Vec::new(),
        }
    }

    /// From the rows of an `information_rate` experiment.
    fn of_rates(dealing: Dealing, layout: &Layout, rows: &[Row]) -> Result<Self> {
        let levels = (1..=layout.levels()).map(|level| find(rows, "rate", Some(level)));
        let summed = Self::new(dealing, layout.clone(), levels.collect::<Result<_>>()?);
        let has_lost_data = summed.levels[0].value < find(rows, "rate", Some(1))?.value;
        if has_lost_data || matches!(layout, Layout::Psam { .. }) {
            return Ok(summed);
        }
        // The overall row's own interval is the narrower.
        Ok(Self { overall: find(rows, "rate", None)?, ..summed })
    }
}

/// The first of those with the highest overall rate.
pub fn best_of(candidates: &[Evaluation]) -> &Evaluation {
    let highest =
        candidates.iter().rev().max_by(|a, b| a.overall.value.total_cmp(&b.overall.value));
    highest.expect("a search has at least one candidate")
}

/// Applies one criterion on one channel.
pub struct RateEvaluator<'a> {
    pub probe: &'a ChannelProbe<'a>,
    pub criterion: Criterion,
    /// No pattern is tried whose period is longer.
    pub longest_period: u32,
}

/// A random level's rate, from the weight before it and its own.
type RandomRate<'a> = Box<dyn Fn(Side, f64, f64) -> f64 + 'a>;

impl RateEvaluator<'_> {
    /// The members of a family that were tried for this many levels. PSAM always has two.
    pub async fn search(&self, family: Family, levels: u32) -> Result<Vec<Evaluation>> {
        match family {
            Family::Psam => {
                self.search_repeats(&|repeats| Layout::Psam { period: repeats + 1 }).await
            }
            Family::Random if levels > 1 => {
                let best = self.best_random(&[levels]).await?;
                let Criterion::Matched(_) = self.criterion else { return Ok(best) };
                self.evaluate(&[best[0].layout.clone()]).await
            }
            Family::BinaryWeighted if levels > 1 => {
                self.search_repeats(&|repeats| Layout::BinaryWeighted { levels, repeats }).await
            }
            _ => self.evaluate(&[Layout::Rectangular { levels }]).await,
        }
    }

    async fn search_repeats(
        &self,
        member: &(dyn Fn(u32) -> Layout + Sync),
    ) -> Result<Vec<Evaluation>> {
        let fits = |layout: &Layout| layout.period() <= Some(self.longest_period);
        let layouts: Vec<_> = REPEATS.into_iter().map(member).take_while(fits).collect();
        let mut tried = Vec::new();
        for group in layouts.chunks(REPEATS_AT_ONCE) {
            tried.extend(self.evaluate(group).await?);
            let best = best_of(&tried);
            let is_worse = |last: &Evaluation| last.layout != best.layout;
            if tried.iter().rev().take_while(|last| is_worse(last)).count() >= REPEATS_AT_ONCE {
                break;
            }
        }
        Ok(tried)
    }

    /// Measures each level of each layout.
    pub async fn evaluate(&self, layouts: &[Layout]) -> Result<Vec<Evaluation>> {
        let dealing = self.probe.dealing;
        let each = |curves: Vec<Vec<MeasuredCurve>>,
                    rate: &dyn Fn(&Layout, usize, &MeasuredCurve) -> Measured| {
            let evaluation = |(layout, curves): (&Layout, Vec<MeasuredCurve>)| {
                let level = |(k, curve)| rate(layout, k, curve);
                Evaluation::new(
                    dealing,
                    layout.clone(),
                    curves.iter().enumerate().map(level).collect(),
                )
            };
            layouts.iter().zip(curves).map(evaluation).collect()
        };
        Ok(match &self.criterion {
            Criterion::Separate => {
                let results = self.probe.rates(layouts).await?;
                let of_rates =
                    |(layout, rows): (_, Vec<_>)| Evaluation::of_rates(dealing, layout, &rows);
                layouts.iter().zip(results).map(of_rates).collect::<Result<_>>()?
            }
            Criterion::Iterative { codes, tunnel } => {
                each(self.probe.estimator_curves(layouts).await?, &|_, _, curve| {
                    matched_rate(codes, *tunnel, &|side, x| curve.fit(side).at(x))
                })
            }
            Criterion::Matched(matcher) => {
                let evaluation = |(layout, codes): (&Layout, Vec<Option<Match>>)| {
                    let rates = codes.iter().map(|code| code.as_ref().map_or(0.0, |it| it.rate));
                    let rates = Evaluation::new(
                        dealing,
                        layout.clone(),
                        rates.map(Measured::exact).collect(),
                    );
                    Evaluation { codes, ..rates }
                };
                layouts
                    .iter()
                    .zip(matcher.codes(self.probe, layouts).await?)
                    .map(evaluation)
                    .collect()
            }
            &Criterion::Delay { symbols, word_error } => {
                each(self.probe.gallager_curves(layouts).await?, &|layout, level, curve| {
                    let lengths = dealing.lengths(layout, symbols);
                    let share = word_error / lengths.len() as f64;
                    Measured::through(|side| {
                        let mut e0 = curve.points.iter().map(|&(rho, e0)| (rho, e0.side(side)));
                        rate_within_delay(&mut e0, lengths[level].into(), share)
                    })
                })
            }
        })
    }

    /// The best random interleaver for each number of levels. Matched codes take the weights of SED.
    pub async fn best_random(&self, level_counts: &[u32]) -> Result<Vec<Evaluation>> {
        let (utility, gallager) = match self.criterion {
            Criterion::Delay { .. } => (Vec::new(), self.probe.random_gallager_curves().await?),
            _ => (vec![self.probe.utility().await?], Vec::new()),
        };
        let mu = |side, x| utility[0].fit(side).at(x);
        let best = |&levels: &u32| {
            let rate: RandomRate<'_> = match &self.criterion {
                Criterion::Separate | Criterion::Matched(_) => {
                    Box::new(|side, before, _| mu(side, before))
                }
                // Eq. 70.
                Criterion::Iterative { codes, tunnel } => Box::new(|side, before, weight| {
                    codes.tunnels().highest_rate(&|x| mu(side, before + x * weight), *tunnel)
                }),
                Criterion::Delay { symbols, word_error } => Box::new(|side, before, weight| {
                    let mut e0 = gallager.iter().map(|(rho, e0)| (*rho, e0.fit(side).at(before)));
                    let share = *word_error / f64::from(levels);
                    let bits = *symbols * self.probe.dealing.bits_per_symbol;
                    rate_within_delay(&mut e0, weight * f64::from(bits), share)
                }),
            };
            let weights =
                best_weights(levels as usize, &|before, own| rate(Side::Value, before, own));
            let level = |k: usize| {
                let (before, own) = (weights[..k].iter().sum(), weights[k]);
                match &self.criterion {
                    Criterion::Iterative { codes, tunnel } => {
                        matched_rate(codes, *tunnel, &|side, x| mu(side, before + x * own))
                    }
                    _ => Measured::through(|side| rate(side, before, own)),
                }
            };
            let rates = (0..weights.len()).map(level).collect();
            Evaluation::new(self.probe.dealing, Layout::Random { weights }, rates)
        };
        Ok(level_counts.iter().map(best).collect())
    }
}
