//! One entry of `ber.levels`.

use fadelab_link::CodingLevel;
use fadelab_proto as proto;

use super::built::{design_for_iterations, stated_rate};
use super::fields::{forbid, required};
use super::ldpc::{DecoderPlan, LdpcPlan, MatrixResolver, resolve_decoder};
use super::standard::{forbid_other_fields, resolve_standard};
use crate::{CodeCache, Invalid, limits};

/// What a level carries.
#[derive(Clone, Debug)]
pub(crate) enum CodePlan {
    /// Pilots, or a codec that is cheap to make.
    Ready(CodingLevel),
    /// Only workers build these.
    Ldpc { code: LdpcPlan, decoder: DecoderPlan, is_scrambled: bool },
}

impl CodePlan {
    pub fn length(&self) -> usize {
        match self {
            Self::Ready(level) => level.length(),
            Self::Ldpc { code, .. } => code.length(),
        }
    }

    pub fn dimension(&self) -> usize {
        match self {
            Self::Ready(level) => level.dimension(),
            Self::Ldpc { code, .. } => code.dimension(),
        }
    }

    /// As `Codec::cost`.
    pub(super) fn cost(&self) -> usize {
        match self {
            Self::Ready(level) => level.codec().map_or(0, |codec| codec.cost()),
            Self::Ldpc { code, .. } => code.edges(),
        }
    }

    /// In one round.
    pub(super) fn most_iterations(&self) -> u32 {
        match self {
            Self::Ready(level) => level.codec().map_or(0, |codec| codec.most_iterations()),
            Self::Ldpc { decoder, .. } => decoder.settings.iterations,
        }
    }

    pub(super) fn detects_errors(&self) -> bool {
        match self {
            Self::Ready(level) => level.codec().is_some_and(|codec| codec.detects_errors()),
            Self::Ldpc { .. } => true,
        }
    }

    pub fn ldpc(&self) -> Option<&LdpcPlan> {
        match self {
            Self::Ready(_) => None,
            Self::Ldpc { code, .. } => Some(code),
        }
    }

    pub(super) fn decoder(&self) -> Option<DecoderPlan> {
        match self {
            Self::Ready(_) => None,
            Self::Ldpc { decoder, .. } => Some(*decoder),
        }
    }

    pub(super) fn build(&self, codes: &CodeCache) -> CodingLevel {
        match self {
            Self::Ready(level) => level.clone(),
            Self::Ldpc { code, decoder, is_scrambled } => {
                CodingLevel::coded(decoder.codec(code.build(codes))).scrambled(*is_scrambled)
            }
        }
    }
}

/// Leaves the level with its true length and rate, and with a hash in place of a matrix's text.
/// `shared` decodes it unless it has a decoder of its own, in up to so many `rounds`. Each
/// `symbol_bits` bits of its word share a symbol.
pub(super) fn resolve_level(
    level: &mut proto::Level,
    shared: DecoderPlan,
    rounds: u32,
    symbol_bits: usize,
    matrices: &mut MatrixResolver<'_>,
) -> Result<CodePlan, Invalid> {
    let has_matrix = level.matrix.is_some() || level.matrix_hash.is_some();
    forbid("code", level.code.is_some() && has_matrix, "is given beside a matrix")?;
    let reason = match level.code {
        Some(_) => "is only for a matrix, such as `fadelab code --export` makes of a standard code",
        None => "is only for a matrix",
    };
    forbid("puncture", !has_matrix && !level.puncture.is_empty(), reason)?;
    forbid("shorten", !has_matrix && !level.shorten.is_empty(), reason)?;
    if level.code.is_none() {
        forbid_other_fields(level)?;
    }
    let plan = if has_matrix {
        coded(LdpcPlan::import(level, matrices)?, level, shared)?
    } else if level.code.is_some() {
        coded(LdpcPlan::Standard(resolve_standard(level, symbol_bits)?), level, shared)?
    } else {
        let length = required("length", level.length)? as usize;
        Invalid::unless_in("length", length, 1..=limits::FRAME_LENGTH)?;
        match Invalid::unless_in("rate", stated_rate(level)?, 0.0..=1.0)? {
            0.0 => without_code(CodingLevel::pilots(length), level),
            1.0 => without_code(CodingLevel::uncoded(length), level),
            rate => {
                let schedule = decoder_of(level, shared)?.settings.schedule;
                design_for_iterations(level, length, rate, schedule, rounds)?;
                coded(LdpcPlan::design(level, length, rate)?, level, shared)?
            }
        }
    };
    if !matches!(plan.ldpc(), Some(LdpcPlan::Built(_))) {
        let reason = "is only for a code that fadelab builds";
        forbid("extension", level.extension.is_some(), reason)?;
        forbid("design_iterations", level.design_iterations.is_some(), reason)?;
        forbid("long_cycles", level.long_cycles.is_some(), reason)?;
        forbid("seed", level.seed.is_some(), reason)?;
        forbid("degrees", !level.degrees.is_empty(), reason)?;
        forbid("lambda", !level.lambda.is_empty(), reason)?;
        forbid("rho", !level.rho.is_empty(), reason)?;
    }
    let reason = "has no effect on a level without a code";
    forbid("decoder", level.decoder.is_some() && plan.ldpc().is_none(), reason)?;
    level.length = Some(plan.length() as u32);
    level.rate = Some(plan.dimension() as f64 / plan.length() as f64);
    Ok(plan)
}

fn without_code(bits: CodingLevel, level: &mut proto::Level) -> CodePlan {
    level.scramble.take_if(|is_scrambled| !*is_scrambled);
    CodePlan::Ready(bits.scrambled(level.scramble()))
}

fn decoder_of(level: &mut proto::Level, shared: DecoderPlan) -> Result<DecoderPlan, Invalid> {
    Ok(level.decoder.as_mut().map(resolve_decoder).transpose()?.unwrap_or(shared))
}

/// A decoder that equals the shared one is dropped, and so is the default of `scramble`, so that
/// both ways to write them share their batches.
fn coded(
    code: LdpcPlan,
    level: &mut proto::Level,
    shared: DecoderPlan,
) -> Result<CodePlan, Invalid> {
    let decoder = decoder_of(level, shared)?;
    decoder.check_code(&code)?;
    level.decoder.take_if(|_| decoder == shared);
    let by_default = !matches!(code, LdpcPlan::Standard(_));
    level.scramble.take_if(|is_scrambled| *is_scrambled == by_default);
    Ok(CodePlan::Ldpc { code, decoder, is_scrambled: level.scramble.unwrap_or(by_default) })
}
