//! Simulates a planned scheme, and lowers the levels that fall short.
//!
//! Failures at the target are too rare to count. So trials run close to each waterfall, where a few
//! frames say where it is, and the spread carries that over to the target.

use anyhow::Result;
use fadelab_proto::{Experiment, Row};
use statrs::distribution::{ContinuousCDF, Normal};

use super::{brief::Brief, plan::Plan};
use crate::lab::{Lab, Measured, SEED, all_of, find};

/// Trials run this many spreads under the waterfall, where one frame in six should fail.
const TRIAL_DEVIATIONS: f64 = 1.0;
const MOST_TRIALS: u64 = 6;
const MOST_CHECKS: u64 = 4;
/// A frame with a smaller share of wrong bits belongs to the floor.
const FLOOR: f64 = 1e-3;
const LEAST_STEP: f64 = 0.004;

/// The last run with real decisions fed back.
#[derive(Clone, Copy)]
pub struct Check {
    pub frames: u64,
    pub ber: f64,
    pub fer: Measured,
    pub passed: bool,
}

/// Lowers each waterfall that a trial finds to be lower than the rules say.
pub async fn locate_waterfalls(brief: &Brief, lab: &Lab<'_>, plan: &mut Plan) -> Result<()> {
    let frames = brief.options.confirm_frames.div_ceil(2);
    for trial in 0..MOST_TRIALS {
        if frames == 0 || brief.options.delay.is_some() || plan.rate() == 0.0 {
            break;
        }
        let mut experiment = plan.experiment_at(brief, TRIAL_DEVIATIONS);
        experiment.ber.get_or_insert_default().feedback = Some("genie".into());
        let rows = simulate(lab, experiment, "trial", SEED + trial, frames).await?;
        let mut is_settled = true;
        for (k, level) in (1..).zip(&mut plan.levels) {
            let [ber, fer] = ["ber", "fer"].map(|name| find(&rows, name, Some(k)).value);
            if ber > FLOOR * fer {
                // Where nearly all frames fail, the waterfall may lie anywhere below.
                let is_lost = fer > 0.8;
                let measured = -Normal::standard().inverse_cdf(fer.min(0.95)) * level.spread;
                let above =
                    if is_lost { measured.min(-LEAST_STEP * (trial + 1) as f64) } else { measured };
                level.waterfall = level.waterfall.min(level.rate(TRIAL_DEVIATIONS) + above);
                is_settled &= !is_lost;
            }
        }
        if is_settled {
            break;
        }
    }
    Ok(())
}

/// Runs the scheme as it will be written, each time on new noise, until it meets the BER.
pub async fn check(brief: &Brief, lab: &Lab<'_>, plan: &mut Plan) -> Result<()> {
    let (frames, target) = (brief.options.confirm_frames, brief.options.ber);
    for attempt in 1..=MOST_CHECKS {
        if frames == 0 || plan.rate() == 0.0 {
            break;
        }
        let seed = SEED + MOST_TRIALS + attempt;
        let rows = simulate(lab, plan.experiment(brief), "check", seed, frames).await?;
        let ber = find(&rows, "ber", None).value;
        let passed = ber <= target;
        plan.check = Some(Check { frames, ber, fer: find(&rows, "fer", None), passed });
        if passed || attempt == MOST_CHECKS || brief.options.delay.is_some() {
            break;
        }
        // Later levels may only have suffered from the first one's errors.
        let mut levels = (1..).zip(&mut plan.levels);
        if let Some((_, level)) = levels.find(|(k, _)| find(&rows, "ber", Some(*k)).value > target)
        {
            let step = level.spread.max(LEAST_STEP);
            level.waterfall = level.rate(plan.deviations) + plan.deviations * level.spread - step;
        }
    }
    Ok(())
}

async fn simulate(
    lab: &Lab<'_>,
    scheme: Experiment,
    purpose: &str,
    seed: u64,
    frames: u64,
) -> Result<Vec<Row>> {
    let name = format!("{}: {purpose} of {}", lab.label, scheme.name);
    lab.run_one(Experiment { name, seed, stop: Some(all_of(frames)), ..scheme }).await
}
