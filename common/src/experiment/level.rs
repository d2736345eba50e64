//! One entry of `ber.levels`.

use fadelab_link::{CodingLevel, Link};
use fadelab_proto as proto;

use super::built::{design_for_iterations, stated_rate};
use super::code_plan::CodePlan;
use super::codec::LevelCodec;
use super::decoder::SharedDecoder;
use super::family::{NamedCode, forbid_other_fields};
use super::fields::{forbid, required};
use super::ldpc::{DecoderPlan, LdpcPlan, MatrixResolver, resolve_decoder};
use super::polar::{PolarPlan, resolve_nr_polar};
use super::standard::{resolve_listed, resolve_nr};
use super::trellis::{resolve_convolutional, resolve_turbo};
use crate::code_cache::LinkSections;
use crate::{Invalid, limits};

/// What a level's code depends on, beside its own fields.
pub(super) struct Context<'a> {
    pub link: &'a Link,
    pub sections: &'a LinkSections,
    /// It decodes the level, unless that has a decoder of its own.
    pub shared: &'a SharedDecoder,
    /// The most rounds of a level, in all passes.
    pub rounds: u32,
    /// So many neighbouring bits of a word share a symbol.
    pub symbol_bits: usize,
}

/// Leaves the level with its true length and rate, and with a hash in place of a matrix's text.
pub(super) fn resolve_level(
    level: &mut proto::Level,
    context: &Context,
    matrices: &mut MatrixResolver<'_>,
) -> Result<CodePlan, Invalid> {
    let (shared, rounds) = (context.shared.ldpc, context.rounds);
    let has_matrix = level.matrix.is_some() || level.matrix_hash.is_some();
    forbid("code", level.code.is_some() && has_matrix, "is given beside a matrix")?;
    let named = NamedCode::of(level)?;
    let reason = match named {
        Some(NamedCode::Nr | NamedCode::Listed(_)) => {
            "is only for a matrix, such as `fadelab code --export` makes of a standard code"
        }
        Some(NamedCode::Polar) => "is only for a matrix. A polar code has `rate_matching`",
        Some(NamedCode::Convolutional) => {
            "is only for a matrix. A convolutional code has `puncture_pattern`"
        }
        Some(NamedCode::NrPolar | NamedCode::LteTurbo) | None => "is only for a matrix",
    };
    forbid("puncture", !has_matrix && !level.puncture.is_empty(), reason)?;
    forbid("shorten", !has_matrix && !level.shorten.is_empty(), reason)?;
    forbid_other_fields(level)?;
    let plan = if has_matrix {
        coded(LdpcPlan::import(level, matrices)?, level, shared)?
    } else if let Some(named) = named {
        resolve_named(named, level, context)?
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
    forbid("decoder", level.decoder.is_some() && !plan.has_code(), reason)?;
    level.length = Some(plan.length() as u32);
    level.rate = Some(plan.dimension() as f64 / plan.length() as f64);
    Ok(plan)
}

fn resolve_named(
    named: NamedCode,
    level: &mut proto::Level,
    context: &Context,
) -> Result<CodePlan, Invalid> {
    let &Context { link, sections, shared, symbol_bits, .. } = context;
    level.scramble.take_if(|is_scrambled| !*is_scrambled);
    let (decoder, is_scrambled) = (shared.of(level), level.scramble());
    let standard = |code, level| coded(LdpcPlan::Standard(code), level, shared.ldpc);
    let codec = match named {
        NamedCode::Nr => return standard(resolve_nr(level, symbol_bits)?, level),
        NamedCode::Listed(listed) => return standard(resolve_listed(level, listed)?, level),
        NamedCode::Polar => {
            let code = PolarPlan::resolve(level, decoder, symbol_bits, link, sections)?;
            return Ok(CodePlan::Polar { code, is_scrambled });
        }
        NamedCode::NrPolar => LevelCodec::Polar(resolve_nr_polar(level, decoder, symbol_bits)?),
        NamedCode::Convolutional => {
            LevelCodec::Convolutional(resolve_convolutional(level, decoder)?)
        }
        NamedCode::LteTurbo => LevelCodec::Turbo(resolve_turbo(level, decoder, symbol_bits)?),
    };
    Ok(CodePlan::Ready { codec, is_scrambled })
}

fn without_code(bits: CodingLevel, level: &mut proto::Level) -> CodePlan {
    level.scramble.take_if(|is_scrambled| !*is_scrambled);
    CodePlan::Bare(bits.scrambled(level.scramble()))
}

fn decoder_of(
    level: &mut proto::Level,
    shared: Option<DecoderPlan>,
) -> Result<DecoderPlan, Invalid> {
    required("decoder", level.decoder.as_mut().map(resolve_decoder).transpose()?.or(shared))
}

/// A decoder that equals the shared one is dropped, and so is the default of `scramble`, so that
/// both ways to write them share their batches.
fn coded(
    code: LdpcPlan,
    level: &mut proto::Level,
    shared: Option<DecoderPlan>,
) -> Result<CodePlan, Invalid> {
    let decoder = decoder_of(level, shared)?;
    decoder.check_code(&code)?;
    level.decoder.take_if(|_| Some(decoder) == shared);
    let by_default = !matches!(code, LdpcPlan::Standard(_));
    level.scramble.take_if(|is_scrambled| *is_scrambled == by_default);
    Ok(CodePlan::Ldpc { code, decoder, is_scrambled: level.scramble.unwrap_or(by_default) })
}
