//! The `stop` section.

use fadelab_proto as proto;

use super::fields::forbid;
use crate::point::{ErrorTargets, Line, Means};
use crate::{Invalid, limits};

pub(super) fn confidence(stop: &mut proto::Stop) -> Result<f64, Invalid> {
    Invalid::unless_in("stop.confidence", *stop.confidence.get_or_insert(0.95), 0.5..=0.999_999_999)
}

/// Means of single readings, which stop at the section's half-width.
pub(super) fn means(
    stop: &mut proto::Stop,
    symbols: Vec<f64>,
    lines: Vec<Line>,
) -> Result<Means, Invalid> {
    let (confidence, half_width) = (confidence(stop)?, half_width(stop)?);
    let (totals, rare_states) = Default::default();
    Ok(Means { confidence, half_width, symbols, totals, lines, scales: 1, rare_states })
}

fn half_width(stop: &mut proto::Stop) -> Result<f64, Invalid> {
    let reason = "is only for `ber`: this measure stops on `half_width`";
    forbid("stop.relative_half_width", stop.relative_half_width.is_some(), reason)?;
    forbid("stop.frame_errors", stop.frame_errors.is_some(), reason)?;
    forbid("stop.fer_below", stop.fer_below.is_some(), reason)?;
    Invalid::unless_in("stop.half_width", *stop.half_width.get_or_insert(0.002), 1e-5..=1.0)
}

pub(super) fn error_targets(stop: &mut proto::Stop) -> Result<ErrorTargets, Invalid> {
    let reason = "is not for `ber`, which stops on `relative_half_width` or `frame_errors`";
    forbid("stop.half_width", stop.half_width.is_some(), reason)?;
    if stop.relative_half_width.is_none() {
        stop.frame_errors.get_or_insert(100);
    }
    let share = |field, value: Option<f64>, least| {
        value.map(|value| Invalid::unless_in(field, value, least..=1.0)).transpose()
    };
    let count = |count| Invalid::unless_in("stop.frame_errors", count, 1..=limits::FRAMES);
    Ok(ErrorTargets {
        frame_errors: stop.frame_errors.map(count).transpose()?,
        relative_half_width: share("stop.relative_half_width", stop.relative_half_width, 1e-6)?,
        fer_below: share("stop.fer_below", stop.fer_below, 1e-15)?,
    })
}

/// The most frames of a point.
pub(super) fn budget(stop: &mut proto::Stop, frame_length: usize) -> Result<u64, Invalid> {
    if stop.max_frames.is_none() {
        stop.max_symbols.get_or_insert(1_000_000_000);
    }
    let frames = stop.max_frames.unwrap_or(limits::FRAMES);
    Invalid::unless_in("stop.max_frames", frames, 1..=limits::FRAMES)?;
    let Some(symbols) = stop.max_symbols else { return Ok(frames) };
    if symbols < frame_length as u64 {
        let problem = format!("is {symbols}, but must allow one frame, which has {frame_length}");
        return Err(Invalid::new("stop.max_symbols", problem));
    }
    Ok(frames.min(symbols / frame_length as u64))
}
