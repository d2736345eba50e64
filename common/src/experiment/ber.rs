//! The `ber` measure.

use fadelab_link::{
    CodingScheme, ErrorSampler, Feedback, Interleaver, Link, SeededLink, SuccessiveDecoding,
};
use fadelab_proto as proto;

use super::code_plan::CodePlan;
use super::codec::LevelCodec;
use super::decoder::SharedDecoder;
use super::fields::{at_most, choose, forbid};
use super::interleaver::{
    check_lengths, check_scrambling, check_symbols, resolve_interleaver, weigh,
};
use super::ldpc::{DecoderPlan, MatrixResolver};
use super::level::{Context, resolve_level};
use super::modulation::Dealing;
use super::polar::Place;
use super::{FrameSize, cost, stop};
use crate::code_cache::{FrameKey, LinkSections, SchemeKey};
use crate::point::{ErrorRates, Payload};
use crate::{CodeCache, Invalid, limits};

const LEVELS: &str = "ber.levels";

#[derive(Clone, Debug)]
pub(crate) struct ErrorRatePlan {
    pub interleaver: Interleaver,
    pub levels: Vec<CodePlan>,
    pub decoding: SuccessiveDecoding,
    /// That of the LDPC codes that have none of their own.
    pub shared_decoder: DecoderPlan,
    pub(super) rates: ErrorRates,
    frame: FrameKey,
    scheme_key: SchemeKey,
}

impl ErrorRatePlan {
    pub(super) fn resolve(
        ber: &mut proto::Ber,
        section: &mut Option<proto::Interleaver>,
        dealing: Dealing,
        sections: &LinkSections,
        stop: &mut proto::Stop,
        matrices: &mut MatrixResolver<'_>,
    ) -> Result<Self, Invalid> {
        let (confidence, targets) = (stop::confidence(stop)?, stop::error_targets(stop)?);
        let decoding = resolve_receiver(ber).map_err(|error| error.within("ber"))?;
        at_most(LEVELS, ber.levels.len(), Interleaver::MAX_LEVELS as usize, "levels")?;
        let shared = SharedDecoder::resolve(&mut ber.decoder, "ber", &mut ber.levels, level_path)?;
        let symbol_bits = dealing.symbol_bits(section.as_ref(), ber.levels.len());
        check_scrambling(section.as_ref(), dealing, &ber.levels)?;
        let unit = if dealing.link.constellation().is_bpsk() { "symbols" } else { "bits" };
        let rounds = all_rounds(decoding);
        let context =
            Context { link: dealing.link, sections, shared: &shared, rounds, symbol_bits };
        let levels = resolve_levels(&mut ber.levels, &context, unit, matrices)?;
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
        let frame = FrameKey {
            link: sections.clone(),
            interleaver: section.clone(),
            levels: levels.iter().map(|level| (level.length(), level.is_scrambled())).collect(),
        };
        let scheme_key = SchemeKey {
            interleaver: section.clone(),
            ber: ber.clone(),
            symbol_bits: [interleaver.symbol_bits(), symbol_bits],
            link: levels.iter().any(CodePlan::depends_on_link).then(|| sections.clone()),
            esn0_db: None,
        };
        let shared_decoder = shared.ldpc.unwrap_or_default();
        Ok(Self { interleaver, levels, decoding, shared_decoder, rates, frame, scheme_key })
    }

    pub(super) fn frame_size(&self, link: &Link) -> FrameSize {
        // Most frames need far fewer rounds and iterations than they may take.
        self.frame_size_within(link, 5, 20, CodePlan::cost)
    }

    /// For a frame that takes all that it may.
    pub(super) fn largest_frame_size(&self, link: &Link) -> FrameSize {
        self.frame_size_within(link, u32::MAX, u32::MAX, CodePlan::most_cost)
    }

    /// For a frame that takes at most these rounds, and these iterations at each level.
    fn frame_size_within(
        &self,
        link: &Link,
        rounds: u32,
        iterations: u32,
        cost_of: fn(&CodePlan) -> usize,
    ) -> FrameSize {
        let (bits, most_rounds) =
            (self.levels.iter().map(CodePlan::length).sum(), all_rounds(self.decoding));
        // A polar code has no soft output, and so takes one round in each pass.
        let rounds_of =
            |level: &CodePlan| if level.is_polar() { self.decoding.passes() } else { most_rounds };
        let with_data = self.levels.iter().filter(|level| level.dimension() > 0);
        let passes = with_data.map(|level| rounds_of(level).min(rounds) as usize).sum();
        let operations = |level: &CodePlan| {
            let most = match level.most_iterations() {
                0 if level.has_code() => rounds_of(level).min(rounds),
                each => each.saturating_mul(most_rounds),
            };
            cost_of(level) as f64 * f64::from(most.clamp(1, iterations))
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
        let esn0_db = self.levels.iter().any(CodePlan::depends_on_snr).then(|| link.esn0_db());
        let scheme = codes.schemes.get(&SchemeKey { esn0_db, ..self.scheme_key.clone() }, || {
            let levels = self.levels.iter().enumerate().map(|(index, plan)| {
                Ok(match (plan, self.codec(index, &link, codes)?) {
                    (_, Some(codec)) => codec.into_level().scrambled(plan.is_scrambled()),
                    (CodePlan::Bare(level), None) => level.clone(),
                    (_, None) => unreachable!("any other level has a codec"),
                })
            });
            CodingScheme::new(&self.interleaver, levels.collect::<Result<_, Invalid>>()?)
        });
        ErrorSampler::new(link, scheme?, self.decoding)
    }

    /// That of a level, counted from 0, on this link. Pilots and uncoded bits have none.
    pub(super) fn codec(
        &self,
        level: usize,
        link: &SeededLink,
        codes: &CodeCache,
    ) -> Result<Option<LevelCodec>, Invalid> {
        Ok(Some(match &self.levels[level] {
            CodePlan::Bare(_) => return Ok(None),
            CodePlan::Ready { codec, .. } => codec.clone(),
            CodePlan::Ldpc { code, decoder, .. } => {
                LevelCodec::Ldpc(decoder.codec(code.build(codes)))
            }
            CodePlan::Polar { code, .. } => {
                let place =
                    Place { link, interleaver: &self.interleaver, frame: &self.frame, level };
                let codec = code.build(&place, codes);
                LevelCodec::Polar(codec.map_err(|error| error.within(&level_path(level)))?)
            }
        }))
    }

    /// Whether codes that are made for the link would be made alike for `other`, at the same SNR.
    pub(super) fn has_frame_of(&self, other: &Self) -> bool {
        self.frame == other.frame
    }
}

/// The most rounds of a level, in all passes.
fn all_rounds(decoding: SuccessiveDecoding) -> u32 {
    decoding.rounds() * decoding.passes()
}

fn resolve_receiver(ber: &mut proto::Ber) -> Result<SuccessiveDecoding, Invalid> {
    let proto::Ber {
        levels: _,
        feedback,
        rounds,
        decoder: _,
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
    match hard {
        Some(feedback) => Ok(decoding.with_feedback(feedback)),
        None => decoding.with_soft_feedback(most_passes),
    }
}

fn level_path(index: usize) -> String {
    format!("{LEVELS}[{index}]")
}

fn resolve_levels(
    levels: &mut [proto::Level],
    context: &Context,
    unit: &str,
    matrices: &mut MatrixResolver<'_>,
) -> Result<Vec<CodePlan>, Invalid> {
    let stated = levels.iter().filter_map(|level| level.length).map(|length| length as usize);
    at_most(LEVELS, stated.sum(), limits::FRAME_LENGTH, unit)?;
    let mut plans = Vec::new();
    for (index, level) in levels.iter_mut().enumerate() {
        let plan = resolve_level(level, context, matrices);
        plans.push(plan.map_err(|error| error.within(&level_path(index)))?);
        at_most(LEVELS, plans.iter().map(CodePlan::length).sum(), limits::FRAME_LENGTH, unit)?;
        let edges = plans.iter().filter_map(CodePlan::ldpc).map(|code| code.edges());
        at_most(LEVELS, edges.sum(), limits::EDGES, "edges")?;
    }
    if plans.iter().all(|plan| plan.dimension() == 0) {
        return Err(Invalid::new(
            LEVELS,
            "carries no data. Give at least one level a rate above 0",
        ));
    }
    Ok(plans)
}
