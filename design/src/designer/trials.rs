//! Finds each level's waterfall by simulation.
//!
//! Failures at the target may be too rare to count. So a trial runs as near to it as its frames
//! allow, and the level's margins carry the result over the rest of the way.

use fadelab_client::{Result, Session};
use fadelab_proto::{self as proto, Experiment, Row};
use statrs::distribution::{Beta, ContinuousCDF};

use super::{
    level::Level,
    margins::score,
    plan::Plan,
    spec::{DesignSpec, JOB_LABEL},
};
use crate::{
    graphs,
    probe::{self, SEED},
    rows::{Failures, failures},
};

pub const MOST_TRIALS: u64 = 5;
/// Its noise is that of no trial, and of no check.
const FIT_RUN: u64 = 100;
/// A trial is aimed at this many failures of each level, but at no more than this share.
const FAILURES: f64 = 8.0;
const HIGHEST_SHARE: f64 = 0.25;
/// A count is read as the share of failures that it exceeds with this confidence.
const CAUTION: f64 = 0.8;
/// The least step down, in bits, after a trial in which nearly every frame failed.
const LEAST_STEP: f64 = 0.004;
/// The most that later levels are trusted to lift a waterfall above its limit.
const MOST_HELP: f64 = 0.05;
/// The most that a whole run may lower the safety, where it saw few failures or none.
const LONGEST_RISE: f64 = 0.6;

/// Also gives each level the family of codes that carried more.
pub async fn locate_waterfalls(
    spec: &DesignSpec,
    session: &Session,
    plan: &mut Plan,
) -> Result<()> {
    let frames = spec.trial_frames();
    if frames == 0 {
        return Ok(());
    }
    let safety = score((FAILURES / frames as f64).min(HIGHEST_SHARE)).min(plan.safety);
    let trials = Trials { spec, session, frames, safety };
    let all = Vec::from_iter(0..plan.levels.len());
    if spec.decoding().passes.is_none() {
        trials.compare(plan, all).await?;
    } else {
        // A level that fails is helped by the later ones, so those are settled first.
        for level in all.into_iter().rev() {
            trials.compare(plan, vec![level]).await?;
        }
    }
    if spec.fits_closely() && plan.rate() > 0.0 {
        let (scheme, frames) =
            (graphs::choose(plan.experiment(spec)).await?, spec.confirm_frames());
        let enough = Some((spec.options.word_error * frames as f64).ceil() as u64);
        let rows = simulate(session, scheme, "fit", FIT_RUN, frames, enough).await?;
        plan.least_safety += missing_safety(spec, failures(&rows, None)?).max(-LONGEST_RISE);
        plan.safety = plan.least_safety;
    }
    Ok(())
}

/// What every level's safety must gain, so that frames fail as often as is aimed at. Levels mostly
/// fail in the same frames, so this is often negative.
pub fn missing_safety(spec: &DesignSpec, count: Failures) -> f64 {
    let share = (count.failed + 1) as f64 / (count.frames + 2) as f64;
    score(spec.aimed_word_error()) - score(share)
}

struct Trials<'a> {
    spec: &'a DesignSpec,
    session: &'a Session,
    frames: u64,
    /// The score of the share of failures that a trial is aimed at.
    safety: f64,
}

impl Trials<'_> {
    /// Tries the codes of these levels, and then their rivals on the same noise.
    async fn compare(&self, plan: &mut Plan, mut levels: Vec<usize>) -> Result<()> {
        self.locate(plan, levels.clone()).await?;
        let mut rivals = plan.clone();
        levels.retain(|&k| {
            let rival = plan.levels[k].rival.take();
            rival.map(|rival| rivals.levels[k] = *rival).is_some()
        });
        self.locate(&mut rivals, levels.clone()).await?;
        for k in levels {
            plan.levels[k] = plan.levels[k].clone().or(rivals.levels[k].clone(), plan.safety);
        }
        Ok(())
    }

    /// Runs trials until each of the `open` levels has had one near its aim.
    async fn locate(&self, plan: &mut Plan, mut open: Vec<usize>) -> Result<()> {
        for trial in 0..MOST_TRIALS {
            open.retain(|&k| plan.levels[k].rate(self.safety) > 0.0);
            let Some(&last) = open.last() else { break };
            let is_soft = self.spec.decoding().passes.is_some();
            let is_helping =
                |k: usize| is_soft && k > last && plan.levels[k].rate(plan.safety) > 0.0;
            let section = |(k, level): (usize, &Level)| match k {
                _ if open.contains(&k) => level.section(self.spec, self.safety),
                _ if is_helping(k) || level.rate(plan.safety) == 0.0 => {
                    level.section(self.spec, plan.safety)
                }
                // Known to the levels after it, and unknown to those before it, as under a genie.
                _ if k < open[0] => probe::level(level.length, 0.0),
                _ => probe::level(level.length, 1.0),
            };
            let sections = plan.levels.iter().enumerate().map(section).collect();
            let mut ber = self.spec.decoding_of_one_level().section(sections);
            ber.feedback.get_or_insert_with(|| "genie".into());
            let scheme = plan.experiment_with(self.spec, ber);
            let is_helped = (0..plan.levels.len()).any(is_helping);
            // With one level on trial, most of the frame's failures are its own, and they are slow.
            let enough = is_soft.then_some(2 * FAILURES as u64);
            let rows = simulate(self.session, scheme, "trial", trial, self.frames, enough).await?;
            let mut still_open = Vec::new();
            for k in open {
                let highest = plan.levels[k].limit + if is_helped { MOST_HELP } else { 0.0 };
                let count = failures(&rows, Some(k as u32 + 1))?;
                if !read_trial(&mut plan.levels[k], count, self.safety, highest, trial) {
                    still_open.push(k);
                }
            }
            open = still_open;
        }
        Ok(())
    }
}

/// Moves a level's waterfall, to at most `highest`, by what became of it at this `safety`. Returns
/// whether that was near enough to the aim to be relied on.
fn read_trial(level: &mut Level, count: Failures, safety: f64, highest: f64, trial: u64) -> bool {
    let (before, seen) = (level.waterfall, score(cautious_share(count)));
    let mut margin = level.margins.at(seen);
    // Where nearly all frames fail, the waterfall may lie anywhere below.
    if count.share() > 0.8 {
        margin = margin.min(-LEAST_STEP * (1 << trial) as f64);
    }
    level.waterfall = Level::waterfall_above(level.rate(safety), margin).min(highest);
    // It may have run far under its waterfall, at the highest rate that a code can have.
    if count.failed == 0 {
        level.waterfall = level.waterfall.max(before);
    }
    let is_too_high = count.share() > 0.8 || score(count.share().max(1e-12)) < safety - 0.8;
    let may_be_higher = count.failed <= 1 && before < level.waterfall && level.waterfall < highest;
    !is_too_high && !may_be_higher
}

pub fn cautious_share(Failures { failed, frames }: Failures) -> f64 {
    let posterior = Beta::new(failed as f64 + 1.0, (frames - failed) as f64 + 1.0);
    posterior.expect("both shapes are positive").inverse_cdf(CAUTION).clamp(1e-12, 0.99)
}

/// Each `run` of a design has noise of its own. It may end early at so many `frame_errors`.
pub async fn simulate(
    session: &Session,
    scheme: Experiment,
    purpose: &str,
    run: u64,
    frames: u64,
    frame_errors: Option<u64>,
) -> Result<Vec<Row>> {
    let name = format!("{JOB_LABEL}: {purpose} of {}", scheme.name);
    let all = probe::all_of(frames);
    let stop = Some(proto::Stop { frame_errors: frame_errors.or(all.frame_errors), ..all });
    session.run_one(Experiment { name, seed: SEED + run, stop, ..scheme }).await
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::designer::{level::LevelCode, margins::Margins};

    /// Its waterfall after a trial that was aimed at 8 failures of 400, and whether it is settled.
    fn after(failed: u64, highest: f64) -> (f64, bool) {
        after_from(0.5, failed, highest)
    }

    fn after_from(waterfall: f64, failed: u64, highest: f64) -> (f64, bool) {
        let margins = Margins::new(&[0.0], 1.0, 1e-4);
        let mut level = Level {
            length: 1 << 20,
            limit: 0.0,
            waterfall,
            margins,
            code: LevelCode::Polar { esn0_db: None },
            rival: None,
            compared: None,
        };
        let count = Failures { failed, frames: 400 };
        let is_settled = read_trial(&mut level, count, score(0.02), highest, 0);
        (level.waterfall, is_settled)
    }

    #[test]
    fn a_trial_moves_the_waterfall_by_its_count_and_is_repeated_if_far_from_its_aim() {
        let (as_aimed, is_settled) = after(8, 1.0);
        assert!(is_settled && (0.498..0.5).contains(&as_aimed), "{as_aimed}");
        let (half, is_settled) = after(200, 1.0);
        assert!(!is_settled && (half - (0.5 - 0.01 * score(0.02))).abs() < 0.001, "{half}");
        assert!(after(400, 1.0).0 < half - 0.02);
        let (higher, is_settled) = after(0, 1.0);
        assert!(!is_settled && higher > 0.505, "{higher}");
        assert_eq!(after(0, 0.502), (0.502, true));
        assert_eq!(after_from(0.99, 0, 1.0), (0.99, true), "it ran at 0.95");
    }
}
