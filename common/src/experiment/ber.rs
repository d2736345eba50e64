//! The `ber` measure.

use fadelab_link::{
    CodingScheme, ErrorSampler, Feedback, Interleaver, Link, SeededLink, SuccessiveDecoding,
};
use fadelab_proto as proto;

use super::fields::{at_most, choose, forbid};
use super::interleaver::{check_lengths, check_scrambling, check_symbols, resolve_interleaver};
use super::ldpc::{DecoderPlan, MatrixResolver, resolve_decoder};
use super::level::{CodePlan, resolve_level};
use super::modulation::Dealing;
use super::{FrameSize, cost, stop};
use crate::code_cache::SchemeKey;
use crate::point::{ErrorRates, Payload};
use crate::{CodeCache, Invalid, limits};

/// How far stated weights may be from those that the lengths give.
const WEIGHT_TOLERANCE: f64 = 0.005;

#[derive(Clone, Debug)]
pub(crate) struct ErrorRatePlan {
    pub interleaver: Interleaver,
    pub levels: Vec<CodePlan>,
    pub decoding: SuccessiveDecoding,
    /// That of the levels that have none of their own.
    pub shared_decoder: DecoderPlan,
    pub(super) rates: ErrorRates,
    scheme_key: SchemeKey,
}

impl ErrorRatePlan {
    pub(super) fn resolve(
        ber: &mut proto::Ber,
        section: &mut Option<proto::Interleaver>,
        dealing: Dealing,
        stop: &mut proto::Stop,
        matrices: &mut MatrixResolver<'_>,
    ) -> Result<Self, Invalid> {
        let (confidence, targets) = (stop::confidence(stop)?, stop::error_targets(stop)?);
        let (decoding, shared_decoder) =
            resolve_receiver(ber).map_err(|error| error.within("ber"))?;
        let symbol_bits = dealing.symbol_bits(section.as_ref(), ber.levels.len());
        check_scrambling(section.as_ref(), dealing, &ber.levels)?;
        let unit = if dealing.link.constellation().is_bpsk() { "symbols" } else { "bits" };
        let rounds = all_rounds(decoding);
        let levels =
            resolve_levels(&mut ber.levels, shared_decoder, rounds, symbol_bits, unit, matrices)?;
        let lengths: Vec<usize> = levels.iter().map(CodePlan::length).collect();
        check_symbols(dealing, &levels)?;
        if let Some(random) = section.as_mut().and_then(|section| section.random.as_mut()) {
            weigh(random, &lengths)?;
        }
        let interleaver = dealing.apply(resolve_interleaver(section.as_ref())?);
        check_lengths(&interleaver, section.as_ref(), &levels).map_err(|it| it.within("ber"))?;

        let payload = |(level, plan): (u32, &CodePlan)| {
            let most_iterations = u64::from(plan.most_iterations()) * u64::from(rounds);
            Payload::new(
                Some(level),
                plan.dimension() as u64,
                most_iterations,
                plan.detects_errors(),
            )
        };
        let payloads = (1..).zip(&levels).filter(|(_, plan)| plan.dimension() > 0).map(payload);
        let rates = ErrorRates::new(confidence, targets, payloads.collect());
        let scheme_key = (section.clone(), ber.clone(), interleaver.symbol_bits(), symbol_bits);
        Ok(Self { interleaver, levels, decoding, shared_decoder, rates, scheme_key })
    }

    pub(super) fn frame_size(&self, link: &Link) -> FrameSize {
        // Most frames need far fewer rounds and iterations than they may take.
        self.frame_size_within(link, 5, 20)
    }

    /// For a frame that takes at most these rounds, and these iterations at each level.
    pub(super) fn frame_size_within(&self, link: &Link, rounds: u32, iterations: u32) -> FrameSize {
        let (bits, most_rounds) =
            (self.levels.iter().map(CodePlan::length).sum(), all_rounds(self.decoding));
        let with_data = self.levels.iter().filter(|level| level.dimension() > 0).count();
        let passes = with_data * most_rounds.min(rounds) as usize;
        let operations = |level: &CodePlan| {
            let most = level.most_iterations().saturating_mul(most_rounds);
            level.cost() as f64 * f64::from(most.clamp(1, iterations))
        };
        let decoding = cost::OPERATION * self.levels.iter().map(operations).sum::<f64>();
        FrameSize { bits, nanoseconds: cost::of_detecting(link, bits, passes) + decoding }
    }

    /// Data bits per bit sent.
    pub(super) fn rate(&self) -> f64 {
        let sum = |part: fn(&CodePlan) -> usize| self.levels.iter().map(part).sum::<usize>() as f64;
        sum(CodePlan::dimension) / sum(CodePlan::length)
    }

    pub(super) fn sampler(
        &self,
        link: SeededLink,
        codes: &CodeCache,
    ) -> Result<ErrorSampler, Invalid> {
        let scheme = codes.schemes.get(&self.scheme_key, || {
            let levels = self.levels.iter().map(|level| level.build(codes));
            CodingScheme::new(&self.interleaver, levels.collect())
        });
        ErrorSampler::new(link, scheme?, self.decoding)
    }
}

/// The most rounds of a level, in all passes.
fn all_rounds(decoding: SuccessiveDecoding) -> u32 {
    decoding.rounds() * decoding.passes()
}

fn resolve_receiver(ber: &mut proto::Ber) -> Result<(SuccessiveDecoding, DecoderPlan), Invalid> {
    let proto::Ber {
        levels: _,
        feedback,
        rounds,
        decoder,
        passes,
        method: _,
        search_effort: _,
        stage: _,
    } = ber;
    let feedbacks = [
        ("decisions", Some(Feedback::Decisions)),
        ("genie", Some(Feedback::Genie)),
        ("soft", None),
    ];
    let hard = choose("feedback", feedback, &feedbacks)?;
    let rounds = Invalid::unless_in("rounds", *rounds.get_or_insert(1), 1..=limits::ROUNDS)?;
    let most_passes = Invalid::unless_in("passes", passes.unwrap_or(1), 1..=limits::PASSES)?;
    forbid("passes", hard.is_some() && most_passes > 1, "needs feedback = \"soft\" beside it")?;
    // Experiments without soft feedback never named it, and keep their batches.
    *passes = hard.is_none().then_some(most_passes);
    let decoding = SuccessiveDecoding::default().with_rounds(rounds)?;
    let decoding = match hard {
        Some(feedback) => decoding.with_feedback(feedback),
        None => decoding.with_soft_feedback(most_passes)?,
    };
    Ok((decoding, resolve_decoder(decoder.get_or_insert_default())?))
}

fn resolve_levels(
    levels: &mut [proto::Level],
    shared: DecoderPlan,
    rounds: u32,
    symbol_bits: usize,
    unit: &str,
    matrices: &mut MatrixResolver<'_>,
) -> Result<Vec<CodePlan>, Invalid> {
    const FIELD: &str = "ber.levels";
    at_most(FIELD, levels.len(), Interleaver::MAX_LEVELS as usize, "levels")?;
    let stated = levels.iter().filter_map(|level| level.length).map(|length| length as usize);
    at_most(FIELD, stated.sum(), limits::FRAME_LENGTH, unit)?;
    let mut plans = Vec::new();
    for (index, level) in levels.iter_mut().enumerate() {
        let plan = resolve_level(level, shared, rounds, symbol_bits, matrices);
        plans.push(plan.map_err(|error| error.within(&format!("{FIELD}[{index}]")))?);
        at_most(FIELD, plans.iter().map(CodePlan::length).sum(), limits::FRAME_LENGTH, unit)?;
        let edges = plans.iter().filter_map(CodePlan::ldpc).map(|code| code.edges());
        at_most(FIELD, edges.sum(), limits::EDGES, "edges")?;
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
