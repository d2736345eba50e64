//! The `required_snr` section.

use fadelab_proto as proto;

use super::fields::{check_axis, forbid, one_of};
use crate::interval::proportion;
use crate::search::Goal;
use crate::{Invalid, limits};

/// By default an SNR may take this many frames over the target FER, or over the target BER.
const BUDGET: (f64, f64) = (100_000.0, 100.0);

/// Checks the section, and readies `stop` for a search.
pub(super) fn resolve_target(request: &mut proto::Experiment) -> Result<(), Invalid> {
    let Some(section) = &mut request.required_snr else { return Ok(()) };
    forbid("required_snr", request.ber.is_none(), "is only for the measure `ber`")?;
    let (is_ber, target) = target(section).map_err(|error| error.within("required_snr"))?;
    let tolerance_db = *section.tolerance_db.get_or_insert(0.05);
    Invalid::unless_in("required_snr.tolerance_db", tolerance_db, 0.001..=10.0)?;

    let stop = request.stop.get_or_insert_default();
    let reason = "has no effect beside `required_snr`, which ends at its `tolerance_db`";
    forbid("stop.frame_errors", stop.frame_errors.is_some(), reason)?;
    forbid("stop.relative_half_width", stop.relative_half_width.is_some(), reason)?;
    forbid("stop.fer_below", stop.fer_below.is_some(), reason)?;
    if stop.max_frames.or(stop.max_symbols).is_none() {
        let frames = if is_ber { BUDGET.1 } else { BUDGET.0 } / target;
        stop.max_frames = Some((frames.round() as u64).clamp(1_000_000, limits::FRAMES));
    }
    Ok(())
}

/// Whether the target is a BER, and its value.
fn target(section: &proto::RequiredSnr) -> Result<(bool, f64), Invalid> {
    let (field, target) = one_of([("fer", section.fer), ("ber", section.ber)])?;
    let most = if field == "ber" { 0.4 } else { 0.9 };
    Ok((field == "ber", Invalid::unless_in(field, target, 1e-12..=most)?))
}

/// `rate_db` is Es/N0 less Eb/N0, and `budget` the most frames of one SNR.
pub(super) fn goal(
    request: &proto::Experiment,
    section: &proto::RequiredSnr,
    rate_db: f64,
    budget: u64,
) -> Result<Goal, Invalid> {
    let (is_ber, target) = target(section)?;
    let by_ebn0 = request.esn0_db.is_empty();
    forbid("ebn0_db", !by_ebn0 && !request.ebn0_db.is_empty(), "is given beside `esn0_db`")?;
    let (field, snrs) =
        if by_ebn0 { ("ebn0_db", &request.ebn0_db) } else { ("esn0_db", &request.esn0_db) };
    if !snrs.is_empty() {
        check_axis(field, snrs, -limits::SNR_DB..=limits::SNR_DB)?;
    }
    let confidence = request.stop.as_ref().map_or(0.0, proto::Stop::confidence);
    let least = proportion(0.0, budget as f64, confidence).high;
    if !is_ber && least >= target {
        let problem = format!(
            "has a budget of {budget} for the frames at an SNR, which cannot show a FER under {target:e}. Give it \
             a `max_frames` such as {:.0e}",
            BUDGET.0 / target
        );
        return Err(Invalid::new("stop", problem));
    }
    let start_db = snrs.get(snrs.len() / 2).copied().unwrap_or(0.0);
    Ok(Goal { is_ber, target, tolerance_db: section.tolerance_db(), by_ebn0, start_db, rate_db })
}
