//! The `ber` measure.

use fadelab_link::{Channel, Feedback, Interleaver, ReceiverSettings};
use fadelab_proto as proto;

use super::channel::resolve_interleaver;
use super::fields::{at_most, choose, forbid};
use super::level::{LevelPlan, Shelf, resolve_decoder, resolve_level};
use super::{Measure, Setup, cost, stop};
use crate::point::{ErrorRates, Payload, Statistics};
use crate::{Invalid, limits};

/// How far stated weights may be from those that the lengths give.
const WEIGHT_TOLERANCE: f64 = 0.005;

pub(super) fn resolve(
    ber: &mut proto::Ber,
    interleaver: &mut Option<proto::Interleaver>,
    stop: &mut proto::Stop,
    channel: &Channel,
    shelf: &mut Shelf<'_>,
) -> Result<Setup, Invalid> {
    let (confidence, targets) = (stop::confidence(stop)?, stop::error_targets(stop)?);
    let receiver = resolve_receiver(ber).map_err(|error| error.within("ber"))?;
    let levels = resolve_levels(&mut ber.levels, shelf)?;
    let lengths: Vec<usize> = levels.iter().map(LevelPlan::length).collect();
    if let Some(random) = interleaver.as_mut().and_then(|section| section.random.as_mut()) {
        weigh(random, &lengths)?;
    }
    let interleaver = resolve_interleaver(interleaver.as_ref())?;
    interleaver.check_lengths(&lengths).map_err(|error| error.within("ber"))?;

    let most_iterations = u64::from(receiver.decoder.iterations * receiver.rounds);
    let payload = |(level, plan): (u32, &LevelPlan)| Payload {
        level: Some(level),
        bits: plan.dimension() as u64,
        most_iterations: plan.edges().map_or(0, |_| most_iterations),
    };
    let payloads: Vec<_> = (1..).zip(&levels).map(payload).filter(|level| level.bits > 0).collect();
    let frame_length = lengths.iter().sum();
    // Most frames need far fewer rounds and iterations than they may take.
    let passes = payloads.len() * receiver.rounds.min(5) as usize;
    let updates = levels.iter().filter_map(LevelPlan::edges).sum::<usize>() as f64
        * (most_iterations as f64).min(20.0);
    Ok(Setup {
        frame_length,
        frame_nanoseconds: cost::of_estimating(channel, frame_length, passes)
            + cost::EDGE * updates,
        statistics: Statistics::ErrorRates(ErrorRates::new(confidence, targets, payloads)),
        measure: Measure::Ber { interleaver, levels, receiver },
    })
}

fn resolve_receiver(ber: &mut proto::Ber) -> Result<ReceiverSettings, Invalid> {
    let feedbacks = [("decisions", Feedback::Decisions), ("genie", Feedback::Genie)];
    Ok(ReceiverSettings {
        feedback: choose("feedback", &mut ber.feedback, &feedbacks)?,
        rounds: Invalid::unless_in("rounds", *ber.rounds.get_or_insert(1), 1..=limits::ROUNDS)?,
        decoder: resolve_decoder(&mut ber.decoder)?,
    })
}

fn resolve_levels(
    levels: &mut [proto::Level],
    shelf: &mut Shelf<'_>,
) -> Result<Vec<LevelPlan>, Invalid> {
    const FIELD: &str = "ber.levels";
    at_most(FIELD, levels.len(), Interleaver::MAX_LEVELS as usize, "levels")?;
    let stated = levels.iter().filter_map(|level| level.length).map(|length| length as usize);
    at_most(FIELD, stated.sum(), limits::FRAME_LENGTH, "symbols")?;
    let mut plans = Vec::new();
    for (index, level) in levels.iter_mut().enumerate() {
        let plan = resolve_level(level, shelf);
        plans.push(plan.map_err(|error| error.within(&format!("{FIELD}[{index}]")))?);
        at_most(FIELD, plans.iter().map(LevelPlan::length).sum(), limits::FRAME_LENGTH, "symbols")?;
        at_most(FIELD, plans.iter().filter_map(LevelPlan::edges).sum(), limits::EDGES, "edges")?;
    }
    if plans.iter().all(|plan| plan.dimension() == 0) {
        return Err(Invalid::new(FIELD, "carries no data. Give at least one level a rate above 0"));
    }
    Ok(plans)
}

/// Gives a random interleaver the weights of the levels' lengths.
fn weigh(random: &mut proto::Random, lengths: &[usize]) -> Result<(), Invalid> {
    let total = lengths.iter().sum::<usize>() as f64;
    let weights: Vec<f64> = lengths.iter().map(|&length| length as f64 / total).collect();
    let agree = random.weights.len() == weights.len()
        && random.weights.iter().zip(&weights).all(|(a, b)| (a - b).abs() <= WEIGHT_TOLERANCE);
    let reason = format!("differs from {weights:.4?}, which the levels' lengths give");
    forbid("interleaver.random.weights", !agree && !random.weights.is_empty(), &reason)?;
    random.weights = weights;
    Ok(())
}
