//! From the SNR, or the rate, that was asked for to a confirmed scheme.

use std::collections::{BTreeMap, btree_map::Entry};

use anyhow::Result;
use fadelab_link::theory::bisect;

use super::{brief::Brief, confirm, plan::Plan};
use crate::{exit::bad_input, output::note, session::Session};

/// An SNR that is searched for is a multiple of 0.05 dB.
const STEPS_PER_DB: f64 = 20.0;
const HIGHEST_DB: f64 = 50.0;
const LONGEST_STRIDE_DB: f64 = 6.0;

pub async fn meet(brief: &Brief, session: &Session) -> Result<Plan> {
    let plan = match brief.options.rate {
        Some(rate) if brief.takes_snr && brief.esn0_db.is_none() => {
            lowest_snr(brief, session, rate).await?
        }
        _ => {
            let plan = Plan::new(brief, &brief.lab(session, brief.esn0_db)).await?;
            confirmed(brief, session, plan).await?
        }
    };
    if plan.rate() == 0.0 {
        return Err(bad_input(
            "no level can carry data. Use more --levels, a longer frame or a higher SNR",
        ));
    }
    match brief.options.rate {
        Some(rate) if plan.rate() < rate => Err(bad_input(format!(
            "--rate {rate} is out of reach: such a scheme carries {:.4} there",
            plan.rate()
        ))),
        _ => Ok(plan),
    }
}

async fn confirmed(brief: &Brief, session: &Session, mut plan: Plan) -> Result<Plan> {
    let lab = brief.lab(session, plan.esn0_db);
    confirm::locate_waterfalls(brief, &lab, &mut plan).await?;
    if let Some(rate) = brief.options.rate.filter(|_| brief.options.delay.is_none()) {
        if plan.rate() < rate {
            return Ok(plan);
        }
        // What the scheme could carry beyond the rate becomes margin.
        let widest = bisect(plan.deviations, 1e4, |deviations| plan.rate_at(deviations) > rate);
        plan.deviations = plan.deviations.max(widest - 1e-9);
    }
    confirm::check(brief, &lab, &mut plan).await?;
    Ok(plan)
}

/// Searches on the rules alone, which is cheap, and allows for what the simulations then take off.
async fn lowest_snr(brief: &Brief, session: &Session, rate: f64) -> Result<Plan> {
    let known_state = |esn0_db| brief.channel.known_state_capacity(esn0_db);
    let bound_db = bisect(-HIGHEST_DB, HIGHEST_DB, |esn0_db| known_state(esn0_db) < rate);
    let per_step =
        (known_state(bound_db + 2.5) - known_state(bound_db + 1.5)).max(1e-3) / STEPS_PER_DB;
    let steps = |esn0_db: f64| (esn0_db * STEPS_PER_DB).round() as i32;

    let mut plans: BTreeMap<i32, Plan> = BTreeMap::new();
    let (mut step, mut wanted) = (steps(bound_db + 3.0).min(steps(HIGHEST_DB)), rate);
    loop {
        if let Entry::Vacant(entry) = plans.entry(step) {
            let esn0_db = f64::from(step) / STEPS_PER_DB;
            let plan = Plan::new(brief, &brief.lab(session, Some(esn0_db))).await?;
            note(&format!("at {esn0_db} dB the rules give rate {:.4}", plan.rate()));
            entry.insert(plan);
        }
        let enough = plans.iter().find(|(_, plan)| plan.rate() >= wanted).map(|(&step, _)| step);
        let short = plans.range(..enough.unwrap_or(i32::MAX)).next_back().map(|(&step, _)| step);
        let missing = |step: i32| wanted - plans[&step].rate();
        let stride = |step: i32, per_step: f64| {
            let longest = LONGEST_STRIDE_DB * STEPS_PER_DB;
            step + (missing(step) / per_step).clamp(-longest, longest).ceil() as i32
        };
        step = match (short, enough) {
            (Some(short), None) if short < steps(HIGHEST_DB) => {
                // A rate that hardly grows with the SNR takes ever longer strides.
                stride(short, per_step / plans.len() as f64).min(steps(HIGHEST_DB))
            }
            (Some(short), None) => return Ok(plans[&short].clone()),
            (None, Some(enough)) => stride(enough, per_step).min(enough - 1),
            (Some(short), Some(enough)) if enough - short > 1 => {
                let per_step = (missing(short) - missing(enough)) / f64::from(enough - short);
                stride(short, per_step).clamp(short + 1, enough - 1)
            }
            (_, enough) => {
                let step = enough.unwrap_or(step);
                let plan = confirmed(brief, session, plans[&step].clone()).await?;
                if plan.rate() >= rate {
                    return Ok(plan);
                }
                wanted = rate + plans[&step].rate() - plan.rate();
                step
            }
        };
    }
}
