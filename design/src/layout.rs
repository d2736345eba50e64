//! The interleavers that a design chooses among.

use std::fmt;

use fadelab_proto as proto;

/// A family of interleavers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// From the third level on, each has twice the symbols of the one before it.
    #[default]
    BinaryWeighted,
    /// Each symbol falls into a level at random, by the levels' weights.
    Random,
    /// The levels take turns.
    Rectangular,
    /// Pilot-symbol-assisted modulation: periodic pilots, and one coded level.
    Psam,
}

/// One interleaver.
#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    Rectangular {
        levels: u32,
    },
    BinaryWeighted {
        levels: u32,
        repeats: u32,
    },
    Psam {
        period: u32,
    },
    Random {
        weights: Vec<f64>,
    },
    /// One level of a rectangular interleaver, between two that stand for all before and after it.
    Middle {
        before: u32,
        after: u32,
    },
}

impl Layout {
    /// Each level's symbols in one period; `None` for a random interleaver.
    pub fn counts(&self) -> Option<Vec<u32>> {
        match *self {
            Self::Rectangular { levels } => Some(vec![1; levels as usize]),
            Self::BinaryWeighted { levels, repeats } => {
                Some([1].into_iter().chain((0..levels - 1).map(|k| repeats << k)).collect())
            }
            Self::Psam { period } => Some(vec![1, period - 1]),
            Self::Middle { before, after } => Some(vec![before, 1, after]),
            Self::Random { .. } => None,
        }
    }

    pub fn levels(&self) -> u32 {
        self.weights().len() as u32
    }

    pub fn period(&self) -> Option<u32> {
        self.counts().map(|counts| counts.iter().sum())
    }

    pub fn weights(&self) -> Vec<f64> {
        if let Self::Random { weights } = self {
            return weights.clone();
        }
        let period = f64::from(self.period().unwrap_or(1));
        self.counts().into_iter().flatten().map(|count| f64::from(count) / period).collect()
    }

    /// A random interleaver whose weights have gone this `share` of the way to equal ones.
    pub fn evened(&self, share: f64) -> Self {
        let equal = 1.0 / f64::from(self.levels());
        Self::Random {
            weights: self.weights().iter().map(|it| it + share * (equal - it)).collect(),
        }
    }

    /// The levels' lengths in a frame of at most `symbols`, which is at least a period and has a
    /// symbol for each level.
    pub fn lengths(&self, symbols: u32) -> Vec<u32> {
        if let Some((counts, period)) = self.counts().zip(self.period()) {
            return counts.iter().map(|count| count * (symbols / period)).collect();
        }
        let (weights, mut left) = (self.weights(), symbols);
        let length = |(later, weight): (u32, &f64)| {
            let share = ((weight * f64::from(symbols)).round() as u32).clamp(1, left - later);
            let length = if later == 0 { left } else { share };
            left -= length;
            length
        };
        (0..weights.len() as u32).rev().zip(&weights).map(length).collect()
    }

    pub fn section(&self) -> proto::Interleaver {
        let mut section = proto::Interleaver::default();
        match *self {
            Self::Rectangular { levels } => {
                section.rectangular = Some(proto::Rectangular { levels: Some(levels) });
            }
            Self::BinaryWeighted { levels, repeats } => {
                let (levels, repeats) = (Some(levels), Some(repeats));
                section.binary_weighted = Some(proto::BinaryWeighted { levels, repeats });
            }
            Self::Psam { period } => section.psam = Some(proto::Psam { period: Some(period) }),
            Self::Random { .. } => section.random = Some(proto::Random { weights: self.weights() }),
            Self::Middle { before, after } => {
                let order = [vec![1; before as usize], vec![2], vec![3; after as usize]].concat();
                section.pattern = Some(proto::Pattern { order });
            }
        }
        section
    }

    /// There the levels' lengths give a random interleaver's weights.
    pub fn section_for_ber(&self) -> proto::Interleaver {
        let mut section = self.section();
        section.random.iter_mut().for_each(|random| random.weights.clear());
        section
    }
}

/// What a link's interleaver deals to the levels.
#[derive(Clone, Copy, Debug)]
pub struct Dealing {
    pub bits_per_symbol: u32,
    /// Whether a symbol's bits stay together.
    pub is_by_symbol: bool,
    /// Whether the channel hides a turn of the constellation, so that level 1 must be known.
    pub needs_pilots: bool,
}

impl Dealing {
    /// Level 1 needs no rule there: where the sign is hidden, it carries exactly nothing.
    pub const BPSK: Self = Self { bits_per_symbol: 1, is_by_symbol: true, needs_pilots: false };

    /// The levels' lengths in bits, in a frame of at most `symbols`. That is at least a period.
    pub fn lengths(self, layout: &Layout, symbols: u32) -> Vec<u32> {
        let bits = self.bits_per_symbol;
        if self.is_by_symbol {
            return layout.lengths(symbols).iter().map(|length| length * bits).collect();
        }
        let period = layout.period().unwrap_or(1);
        let whole = (1..=bits).map(|periods| periods * period).find(|it| it.is_multiple_of(bits));
        let whole = whole.expect("as many periods as a symbol has bits fill symbols");
        layout.lengths(symbols * bits / whole * whole)
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rectangular { levels } => write!(f, "rectangular, K = {levels}"),
            Self::BinaryWeighted { levels, repeats } => {
                write!(f, "binary-weighted, K = {levels}, repeats = {repeats}")
            }
            Self::Psam { period } => write!(f, "PSAM, period = {period}"),
            Self::Random { weights } => write!(f, "random, K = {}", weights.len()),
            Self::Middle { before, after } => {
                write!(f, "level {} of {}", before + 1, before + 1 + after)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_fit_the_frame_and_leave_no_level_empty() {
        let table_two = Layout::BinaryWeighted { levels: 5, repeats: 2 };
        assert_eq!(table_two.lengths(620_030), [20_000, 40_000, 80_000, 160_000, 320_000]);
        let random = |weights: &[f64]| Layout::Random { weights: weights.to_vec() };
        assert_eq!(random(&[0.001, 0.333, 0.666]).lengths(100), [1, 33, 66]);
        assert_eq!(random(&[0.998, 0.001, 0.001]).lengths(100), [98, 1, 1]);
    }

    #[test]
    fn a_frame_of_bits_fills_whole_symbols_and_whole_periods() {
        let (psam, by_symbol) =
            (Layout::Psam { period: 5 }, Dealing { bits_per_symbol: 4, ..Dealing::BPSK });
        assert_eq!(by_symbol.lengths(&psam, 103), [80, 320]);
        let by_bit = Dealing { is_by_symbol: false, ..by_symbol };
        assert_eq!(by_bit.lengths(&psam, 103), [80, 320]);
        assert_eq!(by_bit.lengths(&Layout::Rectangular { levels: 4 }, 103), [103; 4]);
    }
}
