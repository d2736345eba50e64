//! Degree distributions for the LLRs that each level really gets.

use fadelab_client::{Error, Result};
use fadelab_link::ldpc::{CodeError, DegreeDistribution, LlrDensity, Optimiser, Subchannel};
use fadelab_proto::{self as proto, Experiment, Row};

use crate::{
    blocking,
    layout::Layout,
    probe::{ChannelProbe, MIN_CODE_LENGTH},
    rows::against_x,
};

/// The prior informations at which an iterated level is measured.
const PRIORS: [f64; 7] = [0.0, 0.06, 0.16, 0.3, 0.5, 0.75, 1.0];

/// Matches codes to the levels of a frame.
#[derive(Clone, Copy)]
pub struct Matcher {
    pub symbols: u32,
    /// Whether the estimator is in the decoder's loop.
    pub iterative: bool,
    /// The flooding iterations that the decoder can afford.
    pub iterations: u32,
}

/// The highest rate at which an infinitely long code decodes, and its degrees. `None` if there is none.
pub type Match = Option<(f64, DegreeDistribution)>;

impl Matcher {
    /// Per layout, each level's best code.
    pub async fn codes(
        self,
        probe: &ChannelProbe<'_>,
        layouts: &[Layout],
    ) -> Result<Vec<Vec<Match>>> {
        let priors = if self.iterative { &PRIORS[..] } else { &PRIORS[..1] };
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

        let mut codes = Vec::new();
        for (layout, by_prior) in layouts.iter().zip(results.chunks(priors.len())) {
            let mut searches = Vec::new();
            for (level, length) in (1..).zip(layout.lengths(self.symbols)) {
                let stage = |(&prior, rows): (&f64, &Vec<Row>)| Ok((prior, density(rows, level)?));
                let stages = priors.iter().zip(by_prior).map(stage).collect::<Result<_>>()?;
                searches.push(blocking::spawn(move || self.best_code(length, stages)));
            }
            let mut of_layout = Vec::new();
            for search in searches {
                of_layout.push(search.await?);
            }
            codes.push(of_layout);
        }
        Ok(codes)
    }

    fn best_code(self, length: u32, stages: Vec<(f64, LlrDensity)>) -> Result<Match> {
        if length < MIN_CODE_LENGTH || stages[0].1.capacity() < 0.02 {
            return Ok(None);
        }
        let rate = stages[stages.len() / 2].1.capacity().clamp(0.05, 0.95);
        let usual = Optimiser::for_size(length as usize, rate);
        // A standard code must be quick to decode. A long matched one spends twice the degrees and
        // the iterations on the last 0.007 bit.
        let effort = (f64::from(length) / 20_000.0).clamp(1.0, 2.0);
        let optimiser = Optimiser {
            max_degree: (f64::from(usual.max_degree) * effort) as u32,
            iterations: (usual.iterations as f64 * effort).min(self.iterations.into()) as usize,
            degree_two_per_check: usual.degree_two_per_check + 0.04 * (effort - 1.0),
        };
        Ok(optimiser.highest_rate(&Subchannel::iterated(stages).map_err(failed)?).ok())
    }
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
fn failed(error: CodeError) -> Error {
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
