//! Runs a scheme as it will be written, and lowers the levels that fall short.

use fadelab_client::{Result, Session};
use fadelab_link::theory::bisect;
use fadelab_proto::{Experiment, Row};

use super::{
    level::Level,
    margins::score,
    options::Options,
    plan::Plan,
    spec::DesignSpec,
    trials::{MOST_TRIALS, cautious_share, locate_waterfalls, missing_safety, simulate},
};
use crate::{
    graphs,
    measured::Measured,
    rows::{Failures, failures, find},
};

const MOST_CHECKS: u64 = 5;
/// A run that has already missed its target goes on to this many failures, to tell who is at fault.
const TELLING_FAILURES: u64 = 8;
/// A level at fault is lowered by at least so many standard deviations.
const LEAST_STEP: f64 = 0.4;
/// Rates that were fitted to a run miss by little, and all go down by at least this.
const LEAST_FITTED_STEP: f64 = 0.05;

/// What simulation made of a scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The whole 95% interval of its FER is under `word_error`.
    Confirmed,
    /// Its FER was not above `word_error`, but the frames were too few to show that it is under.
    NotShown,
    /// It missed `word_error` or `ber`, even with lower rates.
    Missed,
    /// `confirm_frames` was 0.
    NotSimulated,
}

/// A run with real feedback.
#[derive(Clone, Copy)]
pub struct Check {
    pub count: Failures,
    pub ber: f64,
    pub fer: Measured,
    pub verdict: Verdict,
}

/// A plan that carries enough, and has been simulated unless the options ask for no frames. Only
/// [`confirm`] makes one, and nothing else can become a design.
pub struct CheckedPlan {
    plan: Plan,
    experiment: Experiment,
    check: Option<Check>,
}

impl CheckedPlan {
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The very codes that were simulated.
    pub fn experiment(&self) -> &Experiment {
        &self.experiment
    }

    pub fn check(&self) -> Option<Check> {
        self.check
    }

    pub fn verdict(&self) -> Verdict {
        self.check.map_or(Verdict::NotSimulated, |check| check.verdict)
    }
}

pub enum Outcome {
    Enough(Box<CheckedPlan>),
    /// The plan carries only this rate, which is 0 or less than was asked for.
    Short(f64),
}

/// Each run is on new noise.
pub async fn confirm(spec: &DesignSpec, session: &Session, mut plan: Plan) -> Result<Outcome> {
    locate_waterfalls(spec, session, &mut plan).await?;
    let (frames, mut run) = (spec.confirm_frames(), MOST_TRIALS);
    let frame_errors = ((spec.options.word_error * frames as f64) as u64 + 1).max(TELLING_FAILURES);
    loop {
        let least_safety = plan.least_safety;
        plan.safety = least_safety;
        if plan.rate() == 0.0 || Some(plan.rate()) < spec.options.rate {
            return Ok(Outcome::Short(plan.rate()));
        }
        if let Some(rate) = spec.options.rate {
            // What the scheme could carry beyond the rate becomes margin.
            let widest = bisect(least_safety, 1e4, |safety| plan.rate_at(safety) >= rate - 1e-12);
            plan.safety = least_safety.max(widest - 1e-9);
        }
        let experiment = graphs::choose(plan.experiment(spec)).await?;
        let mut check = None;
        if frames > 0 {
            let rows =
                simulate(session, experiment.clone(), "check", run, frames, Some(frame_errors))
                    .await?;
            run += 1;
            let Check { verdict, count, .. } =
                *check.insert(read_check(&rows, &spec.options, spec.must_show())?);
            if verdict == Verdict::Missed && run < MOST_TRIALS + MOST_CHECKS {
                let missing = missing_safety(spec, count);
                if spec.fits_closely() && missing > 0.0 {
                    plan.least_safety = plan.safety + missing.max(LEAST_FITTED_STEP);
                } else {
                    lower_levels_at_fault(&rows, &mut plan)?;
                }
                continue;
            }
        }
        return Ok(Outcome::Enough(Box::new(CheckedPlan { plan, experiment, check })));
    }
}

fn read_check(rows: &[Row], options: &Options, must_show: bool) -> Result<Check> {
    let (ber, fer) = (find(rows, "ber", None)?.value, find(rows, "fer", None)?);
    let verdict =
        if fer.value > options.word_error || options.ber.is_some_and(|target| ber > target) {
            Verdict::Missed
        } else if fer.high <= options.word_error {
            Verdict::Confirmed
        } else if must_show {
            Verdict::Missed
        } else {
            Verdict::NotShown
        };
    Ok(Check { count: failures(rows, None)?, ber, fer, verdict })
}

/// A level often fails with the one before it, so only the failures that it adds to the frame's count
/// against it.
fn lower_levels_at_fault(rows: &[Row], plan: &mut Plan) -> Result<()> {
    let (mut own, safety, least_safety) = (Vec::new(), plan.safety, plan.least_safety);
    for (k, level) in (1..).zip(&mut plan.levels).filter(|(_, level)| level.rate(safety) > 0.0) {
        own.push((level, failures(rows, Some(k))?));
    }
    let sum: u64 = own.iter().map(|(_, count)| count.failed).sum();
    let (mut repeated, mut before) = (sum.saturating_sub(failures(rows, None)?.failed), 0);
    for (_, count) in &mut own {
        let inherited =
            std::mem::replace(&mut before, count.failed).min(count.failed).min(repeated);
        (count.failed, repeated) = (count.failed - inherited, repeated - inherited);
    }
    let most = own.iter().map(|(_, count)| count.failed).max().unwrap_or(0);
    for (level, count) in own.into_iter().filter(|(_, count)| 2 * count.failed >= most) {
        let seen = score(cautious_share(count)).min(least_safety - LEAST_STEP);
        level.waterfall = Level::waterfall_above(level.rate(safety), level.margins.at(seen));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rows::tests::row;

    #[test]
    fn only_an_interval_under_the_target_confirms_a_scheme() {
        let verdict = |fer: f64, high: f64, options: &Options| {
            let (frames, errors) = (Some(1000), Some((1000.0 * fer) as u64));
            let fer = Row { high: Some(high), frames, errors, ..row("fer", None, fer) };
            read_check(&[row("ber", None, 2e-5), fer], options, options.until_shown)
                .unwrap()
                .verdict
        };
        let options = Options { word_error: 0.01, ..Options::default() };
        assert_eq!(verdict(0.002, 0.0072, &options), Verdict::Confirmed);
        assert_eq!(verdict(0.0, 0.056, &options), Verdict::NotShown);
        assert_eq!(verdict(0.011, 0.02, &options), Verdict::Missed);
        let strict = Options { until_shown: true, ..options.clone() };
        assert_eq!(verdict(0.0, 0.056, &strict), Verdict::Missed);
        let with_ber = Options { ber: Some(1e-5), ..options.clone() };
        assert_eq!(verdict(0.002, 0.0072, &with_ber), Verdict::Missed);
        assert!(read_check(&[row("fer", None, 0.0)], &options, false).is_err());
    }
}
