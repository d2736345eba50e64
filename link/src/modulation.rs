//! Constellations, which map bits to symbols.

use std::sync::Arc;

use num_complex::Complex32;

use crate::Invalid;
use crate::llr::signed;

/// The symbols that can be sent. Their mean energy is 1.
///
/// With m bits to a symbol, bit j of symbol t is at position m t + j of its frame. Interleavers,
/// priors and LLRs all count in these positions.
#[derive(Clone, Debug, PartialEq)]
pub struct Constellation {
    points: Arc<[Complex32]>,
}

const BPSK: [Complex32; 2] = [Complex32::new(1.0, 0.0), Complex32::new(-1.0, 0.0)];

impl Constellation {
    /// The most points.
    pub const MAX_POINTS: usize = 4096;

    /// Sends 0 as +1, and 1 as -1.
    pub fn bpsk() -> Self {
        Self { points: BPSK.into() }
    }

    /// `points` are listed by label, whose first bit is the highest. They are scaled to a mean
    /// energy of 1.
    pub fn new(points: &[Complex32]) -> Result<Self, Invalid> {
        let count = points.len();
        if !count.is_power_of_two() || !(2..=Self::MAX_POINTS).contains(&count) {
            let most = Self::MAX_POINTS;
            let problem = format!("has {count} entries, but needs a power of two from 2 to {most}");
            return Err(Invalid::new("points", problem));
        }
        let parts = points.iter().flat_map(|point| [point.re, point.im]).map(f64::from);
        let energy = parts.map(|part| part * part).sum::<f64>() / count as f64;
        if !energy.is_normal() {
            return Err(Invalid::new("points", "must be finite, and not all 0"));
        }
        let scaled = |part: f32| (f64::from(part) / energy.sqrt()) as f32;
        let points = points.iter().map(|point| Complex32::new(scaled(point.re), scaled(point.im)));
        Ok(Self { points: points.collect() })
    }

    /// The symbol of each label.
    pub fn points(&self) -> &[Complex32] {
        &self.points
    }

    /// The bits of a label.
    pub fn bits_per_symbol(&self) -> usize {
        self.points.len().ilog2() as usize
    }

    /// Whether this is [`Self::bpsk`].
    pub fn is_bpsk(&self) -> bool {
        *self.points == BPSK
    }

    /// Fills `symbols` with those that carry `bits`.
    ///
    /// # Panics
    /// Unless there are [`Self::bits_per_symbol`] bits for each symbol.
    pub fn map(&self, bits: &[u8], symbols: &mut [Complex32]) {
        assert_eq!(bits.len(), symbols.len() * self.bits_per_symbol(), "a label for each symbol");
        if self.is_bpsk() {
            // This vectorises, and a table lookup does not.
            for (symbol, &bit) in symbols.iter_mut().zip(bits) {
                *symbol = Complex32::new(signed(1.0, bit), 0.0);
            }
            return;
        }
        for (symbol, label) in symbols.iter_mut().zip(bits.chunks(self.bits_per_symbol())) {
            *symbol =
                self.points[label.iter().fold(0, |high, bit| 2 * high + usize::from(bit & 1))];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_a_line(amplitudes: &[f32]) -> Result<Constellation, Invalid> {
        Constellation::new(&amplitudes.iter().map(Complex32::from).collect::<Vec<_>>())
    }

    #[test]
    fn the_first_bit_of_a_label_is_the_highest() {
        let mut symbols = [Complex32::ZERO; 3];
        on_a_line(&[3.0, 1.0, -3.0, -1.0]).unwrap().map(&[0, 1, 1, 0, 1, 1], &mut symbols);
        assert_eq!(symbols.map(|symbol| (symbol.re * 5f32.sqrt()).round()), [1.0, -3.0, -1.0]);
        assert!(on_a_line(&[7.0, -7.0]).unwrap().is_bpsk());
    }

    #[test]
    fn points_that_cannot_be_labelled_or_scaled_are_refused() {
        for amplitudes in [&[][..], &[1.0], &[1.0, 0.0, -1.0], &[0.0, 0.0], &[1.0, f32::NAN]] {
            assert_eq!(on_a_line(amplitudes).unwrap_err().field(), "points");
        }
    }
}
