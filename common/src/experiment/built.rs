//! The fields of a code that fadelab builds.

use fadelab_link::ldpc::{
    CheckDegrees, CodeError, CodeSpec, DegreeDistribution, Extension, IterationBudget, Schedule,
};
use fadelab_proto as proto;

use super::fields::{forbid, required};
use crate::{Invalid, limits};

/// The degrees that a level states.
struct Given {
    bits: Option<DegreeDistribution>,
    checks: Option<CheckDegrees>,
}

impl Given {
    fn read(level: &proto::Level) -> Result<Self, Invalid> {
        let degrees = read_terms("degrees", &level.degrees, DegreeDistribution::new)?;
        let lambda = read_terms("lambda", &level.lambda, DegreeDistribution::from_lambda)?;
        let checks = read_terms("rho", &level.rho, CheckDegrees::from_rho)?;
        forbid("lambda", lambda.is_some() && degrees.is_some(), "is given beside `degrees`")?;
        let bits = degrees.or(lambda);
        if checks.is_some() && bits.is_none() {
            return Err(Invalid::new("rho", "needs `lambda` or `degrees` beside it"));
        }
        Ok(Self { bits, checks })
    }
}

/// `None` if the field is left out.
fn read_terms<T>(
    field: &str,
    terms: &[proto::Degree],
    make: impl FnOnce(Vec<(u32, f64)>) -> Result<T, CodeError>,
) -> Result<Option<T>, Invalid> {
    let term = |(index, term): (usize, &proto::Degree)| {
        let degree = required(&format!("{field}[{index}].degree"), term.degree)?;
        Ok((degree, required(&format!("{field}[{index}].fraction"), term.fraction)?))
    };
    let terms: Vec<_> = terms.iter().enumerate().map(term).collect::<Result<_, Invalid>>()?;
    (!terms.is_empty()).then(|| make(terms)).transpose().map_err(|error| Invalid::new(field, error))
}

fn read_extension(section: proto::Extension) -> Result<Extension, Invalid> {
    let checks = required("extension.checks", section.checks)? as usize;
    let degree = required("extension.degree", section.degree)?;
    Extension::new(checks, degree, section.copies.unwrap_or(0) as usize)
        .map_err(|error| Invalid::new("extension", error))
}

/// The level's `rate`, or else the one that the degrees of its bits and checks imply.
pub(super) fn stated_rate(level: &proto::Level) -> Result<f64, Invalid> {
    // The degrees of a core say nothing of the whole code's rate.
    if level.rate.is_some() || level.extension.is_some() {
        return required("rate", level.rate);
    }
    let Given { bits, checks } = Given::read(level)?;
    let rate = required("rate", checks.zip(bits).map(|(checks, bits)| checks.design_rate(&bits)))?;
    if !CodeSpec::RATES.contains(&rate) {
        let (least, most) = CodeSpec::RATES.into_inner();
        let problem =
            format!("implies a design rate of {rate:.4}, which must be from {least} to {most}");
        return Err(Invalid::new("rho", problem));
    }
    Ok(rate)
}

/// Puts degrees in the place of `design_iterations`, and the best seed where none is given. The
/// level's decoder has this `schedule`, and gets so many `rounds` in all.
pub(super) fn design_for_iterations(
    level: &mut proto::Level,
    length: usize,
    rate: f64,
    schedule: Schedule,
    rounds: u32,
) -> Result<(), Invalid> {
    const FIELD: &str = "design_iterations";
    let Some(iterations) = level.design_iterations.take() else { return Ok(()) };
    Invalid::unless_in(FIELD, iterations, 1..=limits::ITERATIONS)?;
    for (other, is_given) in [
        ("degrees", !level.degrees.is_empty()),
        ("lambda", !level.lambda.is_empty()),
        ("rho", !level.rho.is_empty()),
        ("extension", level.extension.is_some()),
    ] {
        forbid(FIELD, is_given, &format!("is given beside `{other}`"))?;
    }
    let budget = IterationBudget::new(schedule, iterations, rounds);
    let spec = CodeSpec::for_budget(length, rate, budget, 0).map_err(|it| Invalid::new("", it))?;
    level.degrees = degree_terms(spec.degrees());
    let spec = with_cycles_of(level, spec);
    level.seed.get_or_insert_with(|| spec.best_seed());
    Ok(())
}

/// The default stays absent, as it is in the batches of experiments that never name it.
fn with_cycles_of(level: &mut proto::Level, spec: CodeSpec) -> CodeSpec {
    level.long_cycles.take_if(|has_cycles| !*has_cycles);
    if level.long_cycles() { spec.with_long_cycles() } else { spec }
}

/// As a level's `degrees`.
pub fn degree_terms(degrees: &DegreeDistribution) -> Vec<proto::Degree> {
    let term = |&(degree, share): &(u32, f64)| proto::Degree {
        degree: Some(degree),
        fraction: Some(share),
    };
    degrees.terms().iter().map(term).collect()
}

pub(super) fn resolve_spec(
    level: &mut proto::Level,
    length: usize,
    rate: f64,
) -> Result<CodeSpec, Invalid> {
    let Given { bits, checks } = Given::read(level)?;
    let seed = *level.seed.get_or_insert(0);
    let make = |rate, degrees, extension| {
        let spec = match extension {
            Some(extension) => CodeSpec::extended(length, rate, degrees, extension, seed),
            None => CodeSpec::new(length, rate, degrees, seed),
        };
        spec.map_err(|error| Invalid::new("", error))
    };
    let asked = make(rate, bits, level.extension.map(read_extension).transpose()?)?;
    level.extension = asked.extension().map(|extension| proto::Extension {
        checks: Some(extension.checks() as u32),
        degree: Some(extension.degree()),
        copies: Some(extension.copies() as u32),
    });
    if level.lambda.is_empty() {
        level.degrees = degree_terms(asked.degrees());
    }
    // Workers see only the true rate and the degrees, so those must make a code too.
    let true_rate = asked.dimension() as f64 / length as f64;
    let spec = make(true_rate, Some(asked.degrees().clone()), asked.extension())?;
    let spec = with_cycles_of(level, spec);
    match checks {
        Some(checks) => spec.with_check_degrees(checks).map_err(|error| Invalid::new("rho", error)),
        None => Ok(spec),
    }
}
