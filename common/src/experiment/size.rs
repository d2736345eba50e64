//! A code's size, from any two of `length`, `information_bits` and `rate`.

use fadelab_proto as proto;

use super::fields::{forbid, is_rate_of, required};
use crate::Invalid;

#[derive(Clone, Copy)]
pub(super) struct Size {
    pub length: usize,
    pub dimension: usize,
}

impl Size {
    /// Makes a code of the level's size, and leaves the level with its `information_bits`. A length
    /// that follows from the rate fills symbols of `symbol_bits` bits.
    pub fn resolve<T>(
        level: &mut proto::Level,
        symbol_bits: usize,
        make: impl FnOnce(Self) -> Result<T, Invalid>,
    ) -> Result<T, Invalid> {
        let rate = level.rate.map(|it| Invalid::unless_in("rate", it, 0.0..=1.0)).transpose()?;
        let whole_symbols = |(bits, rate): (u32, f64)| {
            let symbols = f64::from(bits) / rate / symbol_bits as f64;
            (symbols.round().max(1.0) * symbol_bits as f64) as u32
        };
        let implied = level.information_bits.zip(rate.filter(|&it| it > 0.0)).map(whole_symbols);
        let length = required("length", level.length.or(implied))? as usize;
        let given = level.information_bits.map(|bits| bits as usize);
        let dimension = given.or(rate.map(|rate| (rate * length as f64).round() as usize));
        let missing = || Invalid::new("information_bits", "is missing. Give it, or `rate`");
        let size = Self { length, dimension: dimension.ok_or_else(missing)? };

        let code = make(size).map_err(|refusal| match given {
            None if refusal.field() == "information_bits" => size.of_rate(&refusal),
            _ => refusal,
        })?;
        if level.length.is_some() {
            size.check_rate(rate)?;
        }
        level.information_bits = Some(size.dimension as u32);
        Ok(code)
    }

    pub fn check_rate(self, rate: Option<f64>) -> Result<(), Invalid> {
        let Self { length, dimension } = self;
        let reason = format!("differs from the {dimension}/{length} of `information_bits`");
        forbid("rate", rate.is_some_and(|rate| !is_rate_of(rate, dimension, length)), &reason)
    }

    /// A refusal of `information_bits`, for a level that gave `rate` in its place.
    fn of_rate(self, refusal: &Invalid) -> Invalid {
        let (text, bits) = (refusal.to_string(), self.dimension);
        let problem = match text.strip_prefix(&format!("information_bits: is {bits},")) {
            Some(rest) => format!("gives {bits} data bits,{rest}"),
            None => format!("gives {bits} data bits. As {text}"),
        };
        Invalid::new("rate", problem)
    }
}
