//! The `fixed_point` section of a decoder.

use fadelab_link::ldpc::{FixedPoint, Rounding, Rule};
use fadelab_proto as proto;

use super::fields::{choose, required};
use crate::Invalid;

/// Refusals name the fields of `decoder`.
pub(super) fn resolve_fixed_point(
    section: &mut proto::FixedPoint,
    rule: Rule,
) -> Result<FixedPoint, Invalid> {
    if rule == Rule::SumProduct {
        return Err(Invalid::new("fixed_point", "needs rule = \"min_sum\" beside it"));
    }
    let format = read(section).map_err(|error| error.within("fixed_point"))?;
    format.check(rule)?;
    Ok(format)
}

fn read(section: &mut proto::FixedPoint) -> Result<FixedPoint, Invalid> {
    let proto::FixedPoint { step, channel_bits, message_bits, belief_bits, rounding } = section;
    let format = FixedPoint::new(
        required("step", *step)?,
        required("channel_bits", *channel_bits)?,
        required("message_bits", *message_bits)?,
        required("belief_bits", *belief_bits)?,
    )?;
    let roundings =
        [("nearest", Rounding::Nearest), ("down", Rounding::Down), ("up", Rounding::Up)];
    Ok(format.with_rounding(choose("rounding", rounding, &roundings)?))
}
