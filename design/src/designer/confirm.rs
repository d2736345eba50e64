//! Simulates a planned scheme, and lowers the levels that fall short.
//!
//! Failures at the target are too rare to count. So trials run close to each waterfall, where a few
//! frames say where it is, and the spread carries that over to the target.

use fadelab_client::{Result, Session};
use fadelab_link::theory::bisect;
use fadelab_proto::{Experiment, Row};
use statrs::distribution::{ContinuousCDF, Normal};

use super::{
    plan::{Level, Plan},
    spec::{DesignSpec, JOB_LABEL},
};
use crate::{
    measured::Measured,
    probe::{SEED, all_of},
    rows::find,
};

/// Trials run this many spreads under the waterfall, where one frame in six should fail.
const TRIAL_DEVIATIONS: f64 = 1.0;
const MOST_TRIALS: u64 = 6;
const MOST_CHECKS: u64 = 4;
/// A frame with a smaller share of wrong bits belongs to the floor.
const FLOOR: f64 = 1e-3;
const LEAST_STEP: f64 = 0.004;

/// What simulation made of a scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It met the BER, with real decisions fed back.
    Confirmed,
    /// It missed the BER, even with lower rates.
    Missed,
    /// It was simulated, but under `delay` the rates are those of ideal codes, so no BER is required.
    NoTarget,
    /// `confirm_frames` was 0.
    NotSimulated,
}

/// A run with real decisions fed back.
#[derive(Clone, Copy)]
pub struct Check {
    pub frames: u64,
    pub ber: f64,
    pub fer: Measured,
    pub verdict: Verdict,
}

/// A plan that carries enough, and has been simulated unless the options ask for no frames. Only
/// [`confirm`] makes one, and nothing else can become a design.
pub struct CheckedPlan {
    plan: Plan,
    check: Option<Check>,
}

impl CheckedPlan {
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn check(&self) -> Option<Check> {
        self.check
    }

    pub fn verdict(&self) -> Verdict {
        self.check.map_or(Verdict::NotSimulated, |check| check.verdict)
    }
}

pub enum Outcome {
    Enough(CheckedPlan),
    /// The plan carries only this rate, which is 0 or less than was asked for.
    Short(f64),
}

pub async fn confirm(spec: &DesignSpec, session: &Session, mut plan: Plan) -> Result<Outcome> {
    let is_short = |plan: &Plan| plan.rate() == 0.0 || Some(plan.rate()) < spec.options.rate;
    locate_waterfalls(spec, session, &mut plan).await?;
    if is_short(&plan) {
        return Ok(Outcome::Short(plan.rate()));
    }
    if let Some(rate) = spec.options.rate.filter(|_| spec.options.delay.is_none()) {
        // What the scheme could carry beyond the rate becomes margin.
        let widest = bisect(plan.deviations, 1e4, |deviations| plan.rate_at(deviations) > rate);
        plan.deviations = plan.deviations.max(widest - 1e-9);
    }
    let check = check(spec, session, &mut plan).await?;
    Ok(match is_short(&plan) {
        true => Outcome::Short(plan.rate()),
        false => Outcome::Enough(CheckedPlan { plan, check }),
    })
}

/// Lowers each waterfall that a trial finds to be lower than the rules say.
async fn locate_waterfalls(spec: &DesignSpec, session: &Session, plan: &mut Plan) -> Result<()> {
    let frames = spec.options.confirm_frames.div_ceil(2);
    for trial in 0..MOST_TRIALS {
        if frames == 0 || spec.options.delay.is_some() || plan.rate() == 0.0 {
            break;
        }
        let mut experiment = plan.experiment_at(spec, TRIAL_DEVIATIONS);
        experiment.ber.get_or_insert_default().feedback = Some("genie".into());
        let rows = simulate(session, experiment, "trial", SEED + trial, frames).await?;
        if apply_trial(&rows, trial, &mut plan.levels)? {
            break;
        }
    }
    Ok(())
}

/// Moves the waterfalls by a trial's rows. Returns whether the trial has located them all.
fn apply_trial(rows: &[Row], trial: u64, levels: &mut [Level]) -> Result<bool> {
    let mut is_settled = true;
    for (k, level) in coded(levels, TRIAL_DEVIATIONS) {
        let (ber, fer) = (find(rows, "ber", Some(k))?.value, find(rows, "fer", Some(k))?.value);
        if ber > FLOOR * fer {
            // Where nearly all frames fail, the waterfall may lie anywhere below.
            let is_too_high = fer > 0.8;
            let mut above = -Normal::standard().inverse_cdf(fer.min(0.95)) * level.spread;
            if is_too_high {
                above = above.min(-LEAST_STEP * (trial + 1) as f64);
            }
            level.waterfall = level.waterfall.min(level.rate(TRIAL_DEVIATIONS) + above);
            is_settled &= !is_too_high;
        }
    }
    Ok(is_settled)
}

/// Runs the scheme as it will be written, each time on new noise, until it meets the BER. Returns
/// the last run.
async fn check(spec: &DesignSpec, session: &Session, plan: &mut Plan) -> Result<Option<Check>> {
    let (frames, target) = (spec.options.confirm_frames, spec.options.ber);
    let mut last = None;
    for attempt in 1..=MOST_CHECKS {
        if frames == 0 || plan.rate() == 0.0 {
            break;
        }
        let seed = SEED + MOST_TRIALS + attempt;
        let rows = simulate(session, plan.experiment(spec), "check", seed, frames).await?;
        let check = read_check(&rows, frames, spec.options.delay.is_none().then_some(target))?;
        last = Some(check);
        if check.verdict != Verdict::Missed || attempt == MOST_CHECKS {
            break;
        }
        // Later levels may only have suffered from the first one's errors.
        let deviations = plan.deviations;
        for (k, level) in coded(&mut plan.levels, deviations) {
            if find(&rows, "ber", Some(k))?.value > target {
                let step = level.spread.max(LEAST_STEP);
                level.waterfall = level.rate(deviations) + deviations * level.spread - step;
                break;
            }
        }
    }
    Ok(last)
}

fn read_check(rows: &[Row], frames: u64, target: Option<f64>) -> Result<Check> {
    let ber = find(rows, "ber", None)?.value;
    let verdict = match target {
        None => Verdict::NoTarget,
        Some(target) if ber <= target => Verdict::Confirmed,
        Some(_) => Verdict::Missed,
    };
    Ok(Check { frames, ber, fer: find(rows, "fer", None)?, verdict })
}

/// The levels that have rows, with their numbers. Pilots have none.
fn coded(levels: &mut [Level], deviations: f64) -> impl Iterator<Item = (u32, &mut Level)> {
    (1..).zip(levels).filter(move |(_, level)| level.rate(deviations) > 0.0)
}

async fn simulate(
    session: &Session,
    scheme: Experiment,
    purpose: &str,
    seed: u64,
    frames: u64,
) -> Result<Vec<Row>> {
    let name = format!("{JOB_LABEL}: {purpose} of {}", scheme.name);
    session.run_one(Experiment { name, seed, stop: Some(all_of(frames)), ..scheme }).await
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rows::tests::row;

    #[test]
    fn only_a_measured_ber_confirms_a_scheme() {
        let verdict = |rows: &[Row]| read_check(rows, 8, Some(1e-5)).map(|check| check.verdict);
        let fer = || row("fer", None, 0.0);
        assert_eq!(verdict(&[row("ber", None, 0.0), fer()]), Ok(Verdict::Confirmed));
        assert_eq!(verdict(&[row("ber", None, 2e-5), fer()]), Ok(Verdict::Missed));
        assert!(verdict(&[fer()]).is_err());
        assert!(verdict(&[Row { value: None, ..row("ber", None, 0.0) }, fer()]).is_err());
    }

    #[test]
    fn a_trial_needs_rows_for_each_coded_level_and_none_for_pilots() {
        let level = |waterfall| Level { length: 1000, waterfall, spread: 0.01, degrees: None };
        let mut levels = [level(0.0), level(0.5)];
        let rows = [row("ber", Some(2), 0.1), row("fer", Some(2), 1.0)];
        assert_eq!(apply_trial(&rows, 0, &mut levels), Ok(false));
        assert!(levels[1].waterfall < 0.48);
        assert!(apply_trial(&rows, 0, &mut [level(0.5), level(0.5)]).is_err());
    }
}
