//! The fields of convolutional and turbo codes, and of their decoders.

use fadelab_link::convolutional::{ConvolutionalCode, ConvolutionalCodec, MapRule, Termination};
use fadelab_link::turbo::{TurboCode, TurboCodec, TurboSettings};
use fadelab_proto as proto;

use super::fields::{choose, forbid, required};
use super::size::Size;
use crate::{Invalid, limits};

/// Of a turbo decoder's extrinsic LLRs under max-log, which are too large.
const MAX_LOG_SCALE: f64 = 0.75;
const TURBO_ITERATIONS: u32 = 8;

pub(super) fn resolve_convolutional(
    level: &mut proto::Level,
    mut decoder: proto::Decoder,
) -> Result<ConvolutionalCodec, Invalid> {
    if level.generators.is_empty() {
        let problem = "is missing. Give them in octal, as in `generators = [\"133\", \"171\"]`";
        return Err(Invalid::new("generators", problem));
    }
    let generators = level.generators.iter_mut().enumerate();
    let generators = generators.map(|(index, text)| octal(&format!("generators[{index}]"), text));
    let generators = generators.collect::<Result<Vec<_>, _>>()?;
    let feedback = level.feedback.as_mut().map(|text| octal("feedback", text)).transpose()?;
    let terminations =
        [("terminated", Termination::Terminated), ("truncated", Termination::Truncated)];
    let termination = choose("termination", &mut level.termination, &terminations)?;
    let rows = level.puncture_pattern.iter_mut().enumerate();
    let rows = rows.map(|(index, text)| pattern_row(&format!("puncture_pattern[{index}]"), text));
    let pattern = rows.collect::<Result<Vec<_>, _>>()?;
    let make = |bits| {
        let code = ConvolutionalCode::new(bits, &generators, feedback, termination)?;
        if pattern.is_empty() { Ok(code) } else { code.punctured(&pattern) }
    };

    let code = match (level.information_bits, level.length) {
        (Some(bits), _) => make(bits as usize)?,
        (None, Some(length)) => of_length(length as usize, make)?,
        (None, None) => {
            return Err(Invalid::new("information_bits", "is missing. Give it, or `length`"));
        }
    };
    let size = Size { length: code.length(), dimension: code.dimension() };
    let reason = format!("differs from the {} bits that this code sends", size.length);
    forbid("length", level.length.is_some_and(|it| it as usize != size.length), &reason)?;
    size.check_rate(level.rate)?;
    level.information_bits = Some(size.dimension as u32);
    let (rule, scale) = resolve_bcjr(&mut decoder)?;
    Ok(ConvolutionalCodec::new(code, rule).with_scale(scale))
}

/// The code with the most data bits that sends `length` bits.
fn of_length(
    length: usize,
    make: impl Fn(usize) -> Result<ConvolutionalCode, Invalid>,
) -> Result<ConvolutionalCode, Invalid> {
    // Lengths rise with the data bits, and no code sends fewer bits than it carries.
    let (mut fits, mut exceeds) = (0, length + 1);
    while exceeds - fits > 1 {
        let middle = fits + (exceeds - fits) / 2;
        match make(middle) {
            Ok(code) if code.length() <= length => fits = middle,
            _ => exceeds = middle,
        }
    }
    let near = [fits, exceeds].map(|bits| make(bits).ok());
    if let [Some(code), _] = &near
        && code.length() == length
    {
        return Ok(code.clone());
    }
    let size = |code: &ConvolutionalCode| {
        format!("{} with information_bits = {}", code.length(), code.dimension())
    };
    let sizes: Vec<_> = near.iter().flatten().map(size).collect();
    if sizes.is_empty() {
        // Some other field is wrong.
        make(1)?;
    }
    let problem = format!(
        "is {length}, but no number of data bits gives that. The nearest {} {}",
        if sizes.len() == 1 { "length is" } else { "lengths are" },
        sizes.join(", and ")
    );
    Err(Invalid::new("length", problem))
}

/// Leaves the text with its digits alone, so that all ways to write it share their batches.
fn octal(field: &str, text: &mut String) -> Result<u32, Invalid> {
    let digits = text.trim().trim_start_matches("0o");
    let value = u32::from_str_radix(digits, 8).map_err(|_| {
        let shown: String = text.chars().take(40).collect();
        Invalid::new(field, format!("is {shown:?}, but must be an octal number, such as \"133\""))
    })?;
    *text = format!("{value:o}");
    Ok(value)
}

fn pattern_row(field: &str, text: &mut String) -> Result<Vec<bool>, Invalid> {
    text.retain(|letter| !letter.is_whitespace());
    if text.is_empty() || text.contains(|letter| !"01".contains(letter)) {
        let shown: String = text.chars().take(40).collect();
        let problem =
            format!("is {shown:?}, but must have a 1 for each bit sent, and a 0 for others");
        return Err(Invalid::new(field, problem));
    }
    Ok(text.bytes().map(|digit| digit == b'1').collect())
}

/// A resolved level has `rv` if and only if it is rate matched.
pub(super) fn resolve_turbo(
    level: &mut proto::Level,
    mut decoder: proto::Decoder,
    symbol_bits: usize,
) -> Result<TurboCodec, Invalid> {
    let rv = level.rv;
    let code = if level.length.is_none() && level.rate.is_none() {
        forbid("rv", rv.is_some(), "needs `length` or `rate` beside it, for rate matching")?;
        TurboCode::lte(required("information_bits", level.information_bits)? as usize)?
    } else {
        let mut is_matched = false;
        let code = Size::resolve(level, symbol_bits, |Size { length, dimension }| {
            let whole = TurboCode::lte(dimension)?;
            is_matched = rv.is_some() || length != whole.length();
            if is_matched { whole.rate_matched(length, rv.unwrap_or(0)) } else { Ok(whole) }
        })?;
        level.rv = is_matched.then_some(rv.unwrap_or(0));
        code
    };
    Ok(TurboCodec::new(code, resolve_turbo_decoder(&mut decoder)?))
}

fn resolve_scale(section: &mut proto::Decoder, default: f64) -> Result<f32, Invalid> {
    let scale = *section.scale.get_or_insert(default);
    Ok(Invalid::unless_in("decoder.scale", scale, 0.01..=1.0)? as f32)
}

/// For a section that has only the fields of a convolutional code's decoder.
pub(super) fn resolve_bcjr(section: &mut proto::Decoder) -> Result<(MapRule, f32), Invalid> {
    let rules = [("log_map", MapRule::LogMap), ("max_log", MapRule::MaxLog)];
    Ok((choose("decoder.rule", &mut section.rule, &rules)?, resolve_scale(section, 1.0)?))
}

/// For a section that has only the fields of a turbo decoder.
pub(super) fn resolve_turbo_decoder(
    section: &mut proto::Decoder,
) -> Result<TurboSettings, Invalid> {
    let rules =
        [("max_log", (MapRule::MaxLog, MAX_LOG_SCALE)), ("log_map", (MapRule::LogMap, 1.0))];
    let (rule, scale) = choose("decoder.rule", &mut section.rule, &rules)?;
    let iterations = *section.iterations.get_or_insert(TURBO_ITERATIONS);
    let mut settings = TurboSettings::default();
    (settings.rule, settings.scale) = (rule, resolve_scale(section, scale)?);
    settings.iterations =
        Invalid::unless_in("decoder.iterations", iterations, 1..=limits::ITERATIONS)?;
    settings.stops_early = *section.early_stop.get_or_insert(true);
    Ok(settings)
}
