//! The fields of a standard LDPC code.

use fadelab_link::ldpc::{NrOptions, Standard, StandardCode};
use fadelab_proto as proto;

use super::fields::forbid;
use super::size::Size;
use crate::Invalid;

pub(super) fn resolve_listed(
    level: &mut proto::Level,
    standard: Standard,
) -> Result<StandardCode, Invalid> {
    let Some(length) = level.length else {
        let mut lengths: Vec<_> = standard.sizes().iter().map(|it| it.length.to_string()).collect();
        lengths.dedup();
        let problem = format!("is missing. {} has {}", standard.name(), lengths.join(", "));
        return Err(Invalid::new("length", problem));
    };
    level.variant = level.variant.as_ref().map(|variant| variant.trim().to_uppercase());
    // The rate tells the size, so both ways to write it share their batches.
    let bits = level.information_bits.take();
    let rate =
        level.rate.or(bits.map(|bits| (f64::from(bits) / f64::from(length.max(1))).min(1.0)));
    let code =
        StandardCode::from(standard.find(length as usize, rate, level.variant.as_deref())?);
    let reason = format!("differs from the {} data bits of this code", code.dimension());
    forbid("information_bits", bits.is_some_and(|it| it as usize != code.dimension()), &reason)?;
    Ok(code)
}

/// Each `symbol_bits` bits of the level's word share a symbol.
pub(super) fn resolve_nr(
    level: &mut proto::Level,
    symbol_bits: usize,
) -> Result<StandardCode, Invalid> {
    let mut options = NrOptions::default();
    (options.base_graph, options.rv) = (level.base_graph, *level.rv.get_or_insert(0));
    if *level.bit_interleaver.get_or_insert(true) {
        options.symbol_bits = symbol_bits;
    }
    let code = Size::resolve(level, symbol_bits, |Size { length, dimension }| {
        StandardCode::nr(length, dimension, options)
    })?;
    level.base_graph = code.base_graph();
    Ok(code)
}
