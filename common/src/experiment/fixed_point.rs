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
    let format = read(section).map_err(|error| error.within("fixed_point"))?;
    if format.largest_message(rule)? == 0 {
        let problem = "is too few for this `scale` and `offset`, which make every message 0. Use \
                       more bits, a larger `scale` or a smaller `offset`";
        return Err(Invalid::new("fixed_point.message_bits", problem));
    }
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
