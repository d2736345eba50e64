//! Degree distributions for the LLRs that each level really gets, and for its receiver.

use fadelab_client::{Error, Result};
use fadelab_link::ldpc::{
    CodeError, CodeSpec, DegreeDistribution, IterationBudget, LlrDensity, Optimiser, Subchannel,
    Tuner,
};
use fadelab_proto::{self as proto, Experiment, Row};

use crate::{
    blocking,
    decoding::DecodingPlan,
    layout::Layout,
    probe::{ChannelProbe, MIN_CODE_LENGTH},
    rows::against_x,
};

/// The prior informations at which an iterated level is measured. The first priors gain most.
const PRIORS: [f64; 9] = [0.0, 0.02, 0.05, 0.1, 0.17, 0.28, 0.45, 0.7, 1.0];

/// What the forest of a built code's bits of degree 2 costs, which density evolution leaves out.
pub const FOREST_GAP: f64 = 0.003;
/// Long cycles save that. Their floors may take this share of the failures, dealt out by length.
const CYCLE_SHARE: f64 = 0.5;
/// A floor is lowered by so many fewer bits of degree 2 for each check, step by step.
const CYCLE_STEP: f64 = 0.025;
const CYCLE_STEPS: u32 = 5;

/// What one level's decoder gets.
#[derive(Clone)]
pub struct LevelLlrs {
    pub subchannel: Subchannel,
    /// The information in the first round.
    pub first: f64,
    /// About that in the middle of decoding.
    pub typical: f64,
    /// In the last round.
    pub bhattacharyya: f64,
}

/// Per layout, each level's LLRs.
pub async fn measure(
    probe: &ChannelProbe<'_>,
    layouts: &[Layout],
    decoding: DecodingPlan,
) -> Result<Vec<Vec<LevelLlrs>>> {
    let priors = if decoding.is_iterative() { &PRIORS[..] } else { &PRIORS[..1] };
    let experiment = |layout, prior| Experiment {
        llr_distribution: Some(proto::LlrDistribution {
            llrs: bin_edges(),
            prior: Some(prior),
            prior_model: None,
        }),
        ..probe.experiment(format!("LLRs at prior {prior}"), Some(layout))
    };
    let each_prior = |layout| priors.iter().map(move |&prior| experiment(layout, prior));
    let results = probe.session.run(layouts.iter().flat_map(each_prior).collect()).await?;
    let of_level = |by_prior: &[Vec<Row>], level| {
        let stage = |(&prior, rows): (&f64, &Vec<Row>)| Ok((prior, density(rows, level)?));
        let stages: Vec<_> = priors.iter().zip(by_prior).map(stage).collect::<Result<_>>()?;
        let [first, typical] = [0, 2 * stages.len() / 3].map(|it| stages[it].1.capacity());
        let bhattacharyya = stages[stages.len() - 1].1.bhattacharyya();
        let subchannel = Subchannel::iterated(stages).map_err(failed)?;
        Ok(LevelLlrs { subchannel, first, typical, bhattacharyya })
    };
    let of_layout = |(layout, by_prior): (&Layout, _)| {
        (1..=layout.levels()).map(|level| of_level(by_prior, level)).collect()
    };
    layouts.iter().zip(results.chunks(priors.len())).map(of_layout).collect()
}

/// The limits of a matched code. A standard code must be quick to decode. A long matched one spends
/// several times the degrees and the iterations on the last 0.01 bit.
pub fn limits(length: u32, rate: f64) -> Optimiser {
    let usual = Optimiser::for_size(length as usize, rate);
    let effort = (f64::from(length) / 20_000.0).sqrt().clamp(1.0, 4.0);
    Optimiser {
        max_degree: (f64::from(usual.max_degree) * effort) as u32,
        iterations: (usual.iterations as f64 * effort) as usize,
        degree_two_per_check: usual.degree_two_per_check + 0.025 * (effort - 1.0),
    }
}

/// Matches codes to the levels of a frame.
#[derive(Clone, Copy)]
pub struct Matcher {
    pub symbols: u32,
    pub decoding: DecodingPlan,
    /// The share of frames that the margins aim to lose.
    pub word_error: f64,
    /// In place of the one that suits each level's length.
    pub max_degree: Option<u32>,
}

/// A level's best code.
#[derive(Clone)]
pub struct Match {
    /// The highest at which it decodes, if it is endless.
    pub rate: f64,
    pub degrees: DegreeDistribution,
    pub has_long_cycles: bool,
}

impl Matcher {
    /// Per layout, each level's best code, if it has one.
    pub async fn codes(
        self,
        probe: &ChannelProbe<'_>,
        layouts: &[Layout],
    ) -> Result<Vec<Vec<Option<Match>>>> {
        let mut codes = Vec::new();
        for (layout, levels) in layouts.iter().zip(measure(probe, layouts, self.decoding).await?) {
            let bits = self.symbols * probe.dealing.bits_per_symbol;
            let search = |(length, llrs)| move || self.best_code(bits, length, &llrs);
            let levels = probe.dealing.lengths(layout, self.symbols).into_iter().zip(levels);
            codes.push(blocking::all(levels.map(search)).await?);
        }
        Ok(codes)
    }

    /// For a level of this `length`, among so many `bits` of a frame.
    fn best_code(self, bits: u32, length: u32, llrs: &LevelLlrs) -> Result<Option<Match>> {
        if length < MIN_CODE_LENGTH || llrs.first < 0.02 {
            return Ok(None);
        }
        // A frame has no more wrong words than wrong bits.
        let data_ber = (self.word_error / f64::from(bits)).clamp(1e-10, 1e-5);
        let limits = limits(length, llrs.typical.clamp(0.05, 0.95));
        let limits =
            Optimiser { max_degree: self.max_degree.unwrap_or(limits.max_degree), ..limits };
        let best_within = |limits| -> Result<_> {
            let tuner = tuner(limits, self.decoding.budget(), data_ber)?;
            Ok(tuner.highest_rate(&llrs.subchannel).ok())
        };
        let Some((rate, degrees)) = best_within(limits)? else { return Ok(None) };
        let forest = Match { rate, degrees, has_long_cycles: false };

        let weight = f64::from(length) / f64::from(bits);
        let mut next = Some((forest.rate, forest.degrees.clone()));
        for _ in 0..CYCLE_STEPS {
            let Some((rate, degrees)) = next.filter(|it| it.0 > forest.rate - FOREST_GAP) else {
                break;
            };
            let twos =
                degrees.terms().iter().find(|it| it.0 == 2).map_or(0.0, |it| it.1 / (1.0 - rate));
            let spec = CodeSpec::new(length as usize, rate, Some(degrees.clone()), 0);
            // A sparser forest costs nothing.
            let Some(spec) = spec.ok().filter(|_| twos > 0.7) else { break };
            if spec.cycle_floor(llrs.bhattacharyya) <= CYCLE_SHARE * weight * self.word_error {
                return Ok(Some(Match { rate, degrees, has_long_cycles: true }));
            }
            next = best_within(Optimiser { degree_two_per_check: twos - CYCLE_STEP, ..limits })?;
        }
        Ok(Some(forest))
    }
}

pub fn tuner(limits: Optimiser, budget: IterationBudget, data_ber: f64) -> Result<Tuner> {
    Tuner::new(limits, budget, data_ber).map_err(failed)
}

/// Fine where a symbol's information changes fast with its LLR.
fn bin_edges() -> Vec<f64> {
    let tenths = (-200..=200).filter(|tenths: &i32| tenths.abs() <= 60 || tenths % 5 == 0);
    tenths.map(|tenths| f64::from(tenths) / 10.0).collect()
}

fn density(rows: &[Row], level: u32) -> Result<LlrDensity> {
    let points = against_x(rows, "llr_cdf", Some(level))?.points;
    let measured = points.into_iter().map(|(llr, share)| (llr, share.value));
    let cdf: Vec<_> = [(-30.0, 0.0)].into_iter().chain(measured).chain([(30.0, 1.0)]).collect();
    // The control variate can leave an empty bin a little below 0.
    let bin =
        |ends: &[(f64, f64)]| (ends[0].0.midpoint(ends[1].0), (ends[1].1 - ends[0].1).max(0.0));
    LlrDensity::new(&cdf.windows(2).map(bin).collect::<Vec<_>>()).map_err(failed)
}

/// The densities are measured, so a fault in them is not the user's.
pub fn failed(error: CodeError) -> Error {
    Error::Failed(error.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rows::tests::row;

    #[test]
    fn a_level_without_rows_is_not_taken_for_one_that_carries_nothing() {
        let point = |(x, share)| Row { x: Some(x), ..row("llr_cdf", Some(1), share) };
        let rows = [(-1.0, 0.01), (1.0, 0.1), (5.0, 0.5)].map(point);
        assert!(density(&rows, 1).unwrap().capacity() > 0.5);
        assert!(matches!(density(&rows, 2), Err(Error::Failed(_))));
    }
}
