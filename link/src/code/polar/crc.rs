//! Cyclic redundancy checks, in all lanes at once.

use std::fmt;
use std::str::FromStr;

use super::packed::WORD;
use crate::Invalid;
use crate::simd::{Lanes, Simd, Vector};

/// A CRC as 5G has them: the register starts at 0, and nothing is reflected or inverted.
///
/// It is read from a name such as `crc11`, or from its bits and its polynomial without the leading
/// term, as in `11:0x621`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Crc {
    bits: u32,
    polynomial: u32,
}

/// Those of TS 38.212, 5.1, with LTE's of 8 bits and Ethernet's of 32.
const NAMED: [(&str, Crc); 8] = [
    ("crc6", Crc::NR_6),
    ("crc8", Crc { bits: 8, polynomial: 0x9B }),
    ("crc11", Crc::NR_11),
    ("crc16", Crc { bits: 16, polynomial: 0x1021 }),
    ("crc24c", Crc { bits: 24, polynomial: 0xB2_B117 }),
    ("crc24a", Crc { bits: 24, polynomial: 0x86_4CFB }),
    ("crc24b", Crc { bits: 24, polynomial: 0x80_0063 }),
    ("crc32", Crc { bits: 32, polynomial: 0x04C1_1DB7 }),
];

impl Crc {
    pub(super) const NR_6: Self = Self { bits: 6, polynomial: 0x21 };
    pub(super) const NR_11: Self = Self { bits: 11, polynomial: 0x621 };

    /// Of 1 to 32 `bits`. Bit i of `polynomial` is the coefficient of x^i, and x^bits is implied.
    pub fn new(bits: u32, polynomial: u32) -> Result<Self, Invalid> {
        let problem = if !(1..=32).contains(&bits) {
            format!("has {bits} bits, but must have 1 to 32")
        } else if u64::from(polynomial) >> bits != 0 {
            format!("has {bits} bits, but {polynomial:#X} has more. Leave out the leading term")
        } else if polynomial.is_multiple_of(2) {
            format!(
                "needs an odd polynomial, but has {polynomial:#X}. Its lowest bit is the term 1"
            )
        } else {
            return Ok(Self { bits, polynomial });
        };
        Err(Invalid::new("crc", problem))
    }

    /// The bits that it adds.
    pub fn bits(self) -> usize {
        self.bits as usize
    }

    /// The remainder of a message of so many packed `bits`, in the top bits. Zeros follow the
    /// message in its last word.
    #[inline(always)]
    pub(super) fn remainder<S: Simd>(self, simd: S, words: &[Lanes], bits: usize) -> Vector<S> {
        let (zero, taps) = (simd.splat(0.0), simd.splat_bits(self.polynomial << (32 - self.bits)));
        let mut register = zero;
        for index in 0..bits.div_ceil(WORD) {
            register = register ^ simd.load(&words[index]);
            for _ in 0..WORD.min(bits - index * WORD) {
                register =
                    register.add_bits(register) ^ register.if_less_as::<i32>(zero, taps, zero);
            }
        }
        register
    }
}

impl FromStr for Crc {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let spelt = text.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let hexadecimal = |text: &str| u32::from_str_radix(text.strip_prefix("0x")?, 16).ok();
        if let Some((bits, polynomial)) = spelt.split_once(':')
            && let Some((bits, polynomial)) = bits.parse().ok().zip(hexadecimal(polynomial))
        {
            return Self::new(bits, polynomial);
        }
        // A bare polynomial does not show its width, so it must be a known one.
        let size = spelt.strip_prefix("crc").unwrap_or(&spelt);
        let is_meant = |(name, crc): &(&str, Self)| {
            name[3..] == *size
                || size.parse() == Ok(crc.bits)
                || hexadecimal(&spelt) == Some(crc.polynomial)
        };
        NAMED.into_iter().find(is_meant).map(|(_, crc)| crc).ok_or_else(|| {
            let (shown, names) = (String::from_iter(text.chars().take(40)), NAMED.map(|it| it.0));
            let way =
                "or give the bits and the polynomial without its leading term, as in \"11:0x621\"";
            Invalid::new("crc", format!("is {shown:?}. Use one of {}, {way}", names.join(", ")))
        })
    }
}

impl fmt::Display for Crc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match NAMED.iter().find(|(_, crc)| crc == self) {
            Some((name, _)) => f.write_str(name),
            None => write!(f, "{}:{:#X}", self.bits, self.polynomial),
        }
    }
}
