//! A level's code, and the `decoder` section.

use std::sync::Arc;

use fadelab_link::ldpc::{Blueprint, Code, DecoderSettings, DegreeDistribution, Rule, Schedule};
use fadelab_proto as proto;

use super::fields::{at_most, choose, forbid, required};
use crate::{Invalid, Matrices, limits};

/// What a level carries. Only workers build codes.
#[derive(Clone, Debug)]
pub enum LevelPlan {
    /// This many known symbols.
    Pilots(usize),
    /// This many information bits.
    Uncoded(usize),
    /// A code that is still to be built.
    Built(Blueprint),
    /// A code from a parity-check file.
    Imported(Arc<Code>),
}

impl LevelPlan {
    /// The symbols sent.
    pub fn length(&self) -> usize {
        match self {
            Self::Pilots(length) | Self::Uncoded(length) => *length,
            Self::Built(blueprint) => blueprint.length(),
            Self::Imported(code) => code.length(),
        }
    }

    /// The information bits.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Pilots(_) => 0,
            Self::Uncoded(length) => *length,
            Self::Built(blueprint) => blueprint.dimension(),
            Self::Imported(code) => code.dimension(),
        }
    }

    /// `None` without a code.
    pub(super) fn edges(&self) -> Option<usize> {
        match self {
            Self::Pilots(_) | Self::Uncoded(_) => None,
            Self::Built(blueprint) => Some(blueprint.edges()),
            Self::Imported(code) => Some(code.edges()),
        }
    }
}

/// The matrices on offer, and those that the experiment has used so far.
pub(super) struct Shelf<'a> {
    pub uploaded: &'a Matrices,
    pub used: Matrices,
}

/// Leaves the level with its true length and rate, and with a hash in place of a matrix's text.
pub(super) fn resolve_level(
    level: &mut proto::Level,
    shelf: &mut Shelf<'_>,
) -> Result<LevelPlan, Invalid> {
    let plan = if level.matrix.is_some() || level.matrix_hash.is_some() {
        LevelPlan::Imported(import(level, shelf)?)
    } else {
        let length = required("length", level.length)? as usize;
        Invalid::unless_in("length", length, 1..=limits::FRAME_LENGTH)?;
        match Invalid::unless_in("rate", required("rate", level.rate)?, 0.0..=1.0)? {
            0.0 => LevelPlan::Pilots(length),
            1.0 => LevelPlan::Uncoded(length),
            rate => LevelPlan::Built(blueprint(level, length, rate)?),
        }
    };
    if !matches!(plan, LevelPlan::Built(_)) {
        let reason = "is only for a code that fadelab builds";
        forbid("seed", level.seed.is_some(), reason)?;
        forbid("degrees", !level.degrees.is_empty(), reason)?;
    }
    level.length = Some(plan.length() as u32);
    level.rate = Some(plan.dimension() as f64 / plan.length() as f64);
    Ok(plan)
}

fn blueprint(level: &mut proto::Level, length: usize, rate: f64) -> Result<Blueprint, Invalid> {
    let term = |(index, term): (usize, &proto::Degree)| {
        let degree = required(&format!("degrees[{index}].degree"), term.degree)?;
        Ok((degree, required(&format!("degrees[{index}].fraction"), term.fraction)?))
    };
    let terms: Vec<_> =
        level.degrees.iter().enumerate().map(term).collect::<Result<_, Invalid>>()?;
    let given = (!terms.is_empty()).then(|| DegreeDistribution::new(terms)).transpose();
    let given = given.map_err(|error| Invalid::new("degrees", error))?;
    let seed = *level.seed.get_or_insert(0);
    let make = |rate, degrees| {
        Blueprint::new(length, rate, degrees, seed).map_err(|error| Invalid::new("", error))
    };
    let asked = make(rate, given)?;
    let degree = |&(degree, share): &(u32, f64)| proto::Degree {
        degree: Some(degree),
        fraction: Some(share),
    };
    level.degrees = asked.degrees().terms().iter().map(degree).collect();
    // Workers see only the true rate and the degrees, so those must make a code too.
    make(asked.dimension() as f64 / length as f64, Some(asked.degrees().clone()))
}

fn import(level: &mut proto::Level, shelf: &mut Shelf<'_>) -> Result<Arc<Code>, Invalid> {
    let hash = match level.matrix.take() {
        Some(text) => {
            forbid("matrix_hash", level.matrix_hash.is_some(), "is given beside `matrix`")?;
            at_most("matrix", text.len(), limits::MATRIX_BYTES, "bytes")?;
            level.matrix_hash.insert(shelf.used.insert(text))
        }
        None => level.matrix_hash.get_or_insert_default(),
    };
    shelf.used.adopt(shelf.uploaded, hash);
    let unknown =
        || Invalid::new("matrix_hash", "names no uploaded matrix. Call UploadMatrix first");
    let code = shelf
        .used
        .code(hash)
        .ok_or_else(unknown)?
        .map_err(|error| Invalid::new("matrix", error))?;

    let (length, dimension) = (code.length(), code.dimension());
    if dimension == 0 {
        return Err(Invalid::new("matrix", "has full column rank, so its code carries no data"));
    }
    let rate = dimension as f64 / length as f64;
    let is_near = |given: f64| (given - rate).abs() <= (1.0 / length as f64).max(0.002);
    let other_length = level.length.is_some_and(|given| given as usize != length);
    forbid(
        "length",
        other_length,
        &format!("differs from the {length} bits that the matrix sends"),
    )?;
    let other_rate = !level.rate.is_none_or(is_near);
    forbid("rate", other_rate, &format!("differs from the matrix's {dimension}/{length}"))?;
    Ok(code)
}

pub(super) fn resolve_decoder(
    section: &mut Option<proto::Decoder>,
) -> Result<DecoderSettings, Invalid> {
    let proto::Decoder { rule, scale, offset, schedule, iterations } =
        section.get_or_insert_default();
    let rule = if choose("decoder.rule", rule, &[("sum_product", false), ("min_sum", true)])? {
        Rule::MinSum {
            scale: Invalid::unless_in("decoder.scale", *scale.get_or_insert(1.0), 0.01..=1.0)?
                as f32,
            offset: Invalid::unless_in("decoder.offset", *offset.get_or_insert(0.0), 0.0..=10.0)?
                as f32,
        }
    } else {
        let reason = "is only for rule = \"min_sum\"";
        forbid("decoder.scale", scale.is_some(), reason)?;
        forbid("decoder.offset", offset.is_some(), reason)?;
        Rule::SumProduct
    };
    let schedules = [("layered", Schedule::Layered), ("flooding", Schedule::Flooding)];
    let defaults = DecoderSettings::default();
    let iterations = *iterations.get_or_insert(defaults.iterations);
    Ok(DecoderSettings {
        rule,
        schedule: choose("decoder.schedule", schedule, &schedules)?,
        iterations: Invalid::unless_in("decoder.iterations", iterations, 1..=limits::ITERATIONS)?,
        ..defaults
    })
}
