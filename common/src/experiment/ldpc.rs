//! An LDPC code's fields, and those of its decoder.

use std::sync::Arc;

use fadelab_link::ldpc::{
    Code, CodeSpec, DecoderSettings, FixedPoint, LdpcCodec, LlrLimit, Rule, Schedule, StandardCode,
};
use fadelab_proto as proto;

use super::built::resolve_spec;
use super::fields::{at_most, choose, forbid, is_rate_of};
use super::fixed_point::resolve_fixed_point;
use crate::{CodeCache, Invalid, Matrices, limits};

/// The highest in any standard: that of the first column of 5G's base graph 1.
const STANDARD_COLUMN_DEGREE: usize = 30;

#[derive(Clone, Debug)]
pub(crate) enum LdpcPlan {
    /// It is still to be built.
    Built(CodeSpec),
    /// It comes from a parity-check file.
    Imported(Arc<Code>),
    /// It is still to be built, from a standard's tables.
    Standard(StandardCode),
}

/// A resolved `decoder` section.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct DecoderPlan {
    pub settings: DecoderSettings,
    llr_limit: LlrLimit,
    fixed_point: Option<FixedPoint>,
}

impl DecoderPlan {
    /// For a code that has passed [`Self::check_code`].
    pub(super) fn codec(self, code: Arc<Code>) -> LdpcCodec {
        self.try_codec(code).expect("the decoder suits the code")
    }

    fn try_codec(self, code: Arc<Code>) -> Result<LdpcCodec, Invalid> {
        let codec = LdpcCodec::new(code, self.settings).with_llr_limit(self.llr_limit);
        match self.fixed_point {
            Some(format) => codec.with_fixed_point(format),
            None => Ok(codec),
        }
    }

    /// Refuses a code with a bit of so many checks that the sum of their messages could overflow.
    /// A code is built for this only if its size leaves a doubt.
    pub(super) fn check_code(self, code: &LdpcPlan) -> Result<(), Invalid> {
        let Some(format) = self.fixed_point else { return Ok(()) };
        if format.check_column_degree(self.settings.schedule, code.column_degree_bound()).is_ok() {
            return Ok(());
        }
        let refusal = |error| {
            Invalid::new("", format!("does not suit its decoder, whose fixed_point.{error}"))
        };
        self.try_codec(code.build(&CodeCache::default())).map(drop).map_err(refusal)
    }

    /// At most how many words share each of the lanes that `LdpcPlan::words_side_by_side` counts.
    pub(super) fn words_per_lane(self) -> usize {
        self.fixed_point.map_or(1, |format| format.words_per_lane(self.settings.schedule))
    }
}

/// The matrices on offer, and those that the experiment has used so far.
pub(super) struct MatrixResolver<'a> {
    pub uploaded: &'a Matrices,
    pub used: Matrices,
}

impl LdpcPlan {
    pub(super) fn design(
        level: &mut proto::Level,
        length: usize,
        rate: f64,
    ) -> Result<Self, Invalid> {
        resolve_spec(level, length, rate).map(Self::Built)
    }

    pub(super) fn import(
        level: &mut proto::Level,
        matrices: &mut MatrixResolver<'_>,
    ) -> Result<Self, Invalid> {
        resolve_matrix(level, matrices).map(Self::Imported)
    }

    pub(super) fn length(&self) -> usize {
        match self {
            Self::Built(spec) => spec.length(),
            Self::Imported(code) => code.length(),
            Self::Standard(spec) => spec.length(),
        }
    }

    pub(super) fn dimension(&self) -> usize {
        match self {
            Self::Built(spec) => spec.dimension(),
            Self::Imported(code) => code.dimension(),
            Self::Standard(spec) => spec.dimension(),
        }
    }

    pub(super) fn edges(&self) -> usize {
        match self {
            Self::Built(spec) => spec.edges(),
            Self::Imported(code) => code.edges(),
            Self::Standard(spec) => spec.edges(),
        }
    }

    pub(super) fn words_side_by_side(&self) -> usize {
        match self {
            Self::Built(spec) => spec.words_side_by_side(),
            Self::Imported(code) => code.words_side_by_side(),
            Self::Standard(spec) => spec.words_side_by_side(),
        }
    }

    /// No bit has more checks than this.
    fn column_degree_bound(&self) -> usize {
        match self {
            Self::Built(spec) => {
                let core = spec.degrees().terms().iter().map(|term| term.0 as usize).max();
                core.unwrap_or(0) + spec.extension().map_or(0, |extension| extension.checks())
            }
            Self::Imported(code) => code.edges(),
            Self::Standard(_) => STANDARD_COLUMN_DEGREE,
        }
    }

    pub(super) fn build(&self, cache: &CodeCache) -> Arc<Code> {
        match self {
            Self::Built(spec) => cache.codes.get(spec, || Arc::new(spec.build())),
            Self::Imported(code) => Arc::clone(code),
            Self::Standard(spec) => cache.standard_codes.get(spec, || Arc::new(spec.build())),
        }
    }

    /// Whether the level cannot simply ask for another length.
    pub(super) fn has_fixed_length(&self) -> bool {
        match self {
            Self::Built(_) => false,
            Self::Imported(_) => true,
            Self::Standard(spec) => spec.base_graph().is_none(),
        }
    }

    /// The data bits that the decoder can never decide. Finding them builds a 5G code.
    pub(super) fn unrecoverable_data_bits(&self) -> usize {
        match self {
            Self::Imported(code) => code.unrecoverable_data_bits(),
            Self::Standard(spec) if !self.has_fixed_length() => {
                spec.build().unrecoverable_data_bits()
            }
            Self::Built(_) | Self::Standard(_) => 0,
        }
    }
}

fn resolve_matrix(
    level: &mut proto::Level,
    matrices: &mut MatrixResolver<'_>,
) -> Result<Arc<Code>, Invalid> {
    let hash = match level.matrix.take() {
        Some(text) => {
            forbid("matrix_hash", level.matrix_hash.is_some(), "is given beside `matrix`")?;
            at_most("matrix", text.len(), limits::MATRIX_BYTES, "bytes")?;
            level.matrix_hash.insert(matrices.used.insert(text))
        }
        None => level.matrix_hash.get_or_insert_default(),
    };
    matrices.used.adopt(matrices.uploaded, hash);
    let unknown =
        || Invalid::new("matrix_hash", "names no uploaded matrix. Call UploadMatrix first");
    // Their order means nothing, so all ways to write them share their batches.
    level.puncture.sort_unstable();
    level.shorten.sort_unstable();
    let columns = [level.puncture.clone(), level.shorten.clone()];
    let code = matrices.used.part_of_code(hash, columns).ok_or_else(unknown)??;

    let (length, dimension) = (code.length(), code.dimension());
    if dimension == 0 {
        return Err(Invalid::new("matrix", "has full column rank, so its code carries no data"));
    }
    let other_length = level.length.is_some_and(|given| given as usize != length);
    forbid(
        "length",
        other_length,
        &format!("differs from the {length} bits that the matrix sends"),
    )?;
    let other_rate = level.rate.is_some_and(|rate| !is_rate_of(rate, dimension, length));
    forbid("rate", other_rate, &format!("differs from the matrix's {dimension}/{length}"))?;
    Ok(code)
}

pub(super) fn resolve_decoder(section: &mut proto::Decoder) -> Result<DecoderPlan, Invalid> {
    let proto::Decoder {
        rule, scale, offset, schedule, iterations, llr_limit, fixed_point, ..
    } = section;
    let rule = if choose("decoder.rule", rule, &[("sum_product", false), ("min_sum", true)])? {
        Rule::MinSum {
            scale: Invalid::unless_in("decoder.scale", *scale.get_or_insert(1.0), 0.01..=1.0)?
                as f32,
            offset: Invalid::unless_in("decoder.offset", *offset.get_or_insert(0.0), 0.0..=10.0)?
                as f32,
        }
    } else if fixed_point.is_some() {
        return Err(Invalid::new("decoder.fixed_point", "needs rule = \"min_sum\" beside it"));
    } else {
        let reason = "is only for rule = \"min_sum\"";
        forbid("decoder.scale", scale.is_some(), reason)?;
        forbid("decoder.offset", offset.is_some(), reason)?;
        Rule::SumProduct
    };
    let schedules = [("layered", Schedule::Layered), ("flooding", Schedule::Flooding)];
    let defaults = DecoderSettings::default();
    let iterations = *iterations.get_or_insert(defaults.iterations);
    let settings = DecoderSettings {
        rule,
        schedule: choose("decoder.schedule", schedule, &schedules)?,
        iterations: Invalid::unless_in("decoder.iterations", iterations, 1..=limits::ITERATIONS)?,
        ..defaults
    };
    let format = fixed_point.as_mut().map(|section| resolve_fixed_point(section, rule));
    let fixed_point = format.transpose().map_err(|it| it.within("decoder"))?;
    let reason = "has no effect beside `fixed_point`, whose word lengths set the limits";
    forbid("decoder.llr_limit", llr_limit.is_some() && fixed_point.is_some(), reason)?;
    let limit = llr_limit.map(LlrLimit::new).transpose().map_err(|it| it.within("decoder"))?;
    // The default stays absent, as it is in the batches of experiments that never name it.
    llr_limit.take_if(|_| limit == Some(LlrLimit::default()));
    Ok(DecoderPlan { settings, llr_limit: limit.unwrap_or_default(), fixed_point })
}
