//! Constellations, which map bits to symbols.

mod capacity;
mod parts;
mod symmetry;

use std::f32::consts::FRAC_1_SQRT_2;
use std::sync::Arc;

use num_complex::Complex32;

pub(crate) use self::capacity::{CapacityCurve, Decoded};
pub(crate) use self::parts::{Axis, Part};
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

    /// QPSK with 4 points, or square QAM with 16, 64 and so on, labelled as in TS 38.211, 5.1.
    pub fn square_qam(points: usize) -> Result<Self, Invalid> {
        let bits = points.trailing_zeros();
        if points != 1 << bits.min(Self::MAX_POINTS.ilog2()) || bits == 0 || bits % 2 == 1 {
            let problem = format!("is {points}, but must be 4, 16, ... or {}", Self::MAX_POINTS);
            return Err(Invalid::new("points", problem));
        }
        // An axis has every second bit. The first is its sign, and each later one folds the rest.
        let amplitude = |label: usize| {
            let fold = |rest, k| signed((1 << k) as f32 - rest, (label >> (2 * k)) as u8 & 1);
            (0..bits / 2).fold(0.0, fold)
        };
        let point = |label: usize| Complex32::new(amplitude(label >> 1), amplitude(label));
        Self::new(&(0..points).map(point).collect::<Vec<_>>())
    }

    /// Gray-labelled 8-PSK: the point at k × 45° has the label k xor (k >> 1).
    pub fn psk8() -> Self {
        let cosine = |k: usize| [1.0, FRAC_1_SQRT_2, 0.0, -FRAC_1_SQRT_2, -1.0][k.min(8 - k)];
        let mut points = [Complex32::ZERO; 8];
        (0..8).for_each(|k| points[k ^ (k >> 1)] = Complex32::new(cosine(k), cosine((k + 6) % 8)));
        Self { points: points.into() }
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

    /// Two labels that have the same point, if any do.
    pub fn twins(&self) -> Option<[usize; 2]> {
        let first_of =
            |label: usize| self.points[..label].iter().position(|it| *it == self.points[label]);
        (0..self.points.len()).find_map(|label| Some([first_of(label)?, label]))
    }

    /// Refuses a frame whose last symbol would not be full. `field` is what has these `bits`.
    pub fn check_fills_symbols(&self, field: &str, bits: usize) -> Result<(), Invalid> {
        let per_symbol = self.bits_per_symbol();
        let missing = bits.next_multiple_of(per_symbol) - bits;
        if missing == 0 {
            return Ok(());
        }
        let problem = format!(
            "a frame of {bits} bits does not fill symbols of {per_symbol} bits. Send {missing} \
             more, or {} fewer",
            per_symbol - missing
        );
        Err(Invalid::new(field, problem))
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
        match self.bits_per_symbol() {
            2 => self.look_up(2, bits, symbols),
            4 => self.look_up(4, bits, symbols),
            6 => self.look_up(6, bits, symbols),
            8 => self.look_up(8, bits, symbols),
            width => self.look_up(width, bits, symbols),
        }
    }

    /// Inlined, so that a constant `width` unrolls the labels.
    #[inline(always)]
    fn look_up(&self, width: usize, bits: &[u8], symbols: &mut [Complex32]) {
        for (symbol, label) in symbols.iter_mut().zip(bits.chunks_exact(width)) {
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
    fn named_constellations_have_their_standards_labels() {
        let qam = Constellation::square_qam(64).unwrap();
        for (label, point) in qam.points().iter().enumerate() {
            // TS 38.211, 5.1.5.
            let s = |place: usize| 1.0 - 2.0 * (label >> (5 - place) & 1) as f32;
            let [re, im] = [0, 1].map(|at| s(at) * (4.0 - s(at + 2) * (2.0 - s(at + 4))));
            assert!((point - Complex32::new(re, im) / 42f32.sqrt()).norm() < 1e-6, "{label}");
        }
        for (k, label) in [0, 1, 3, 2, 6, 7, 5, 4].into_iter().enumerate() {
            let expected = Complex32::cis((k as f32 * 45.0).to_radians());
            assert!((Constellation::psk8().points()[label] - expected).norm() < 1e-6, "{k}");
        }
        for points in [0, 1, 2, 8, 20, 1 << 14] {
            assert!(Constellation::square_qam(points).is_err(), "{points}");
        }
    }

    #[test]
    fn square_qam_falls_into_two_axes() {
        let places = |it: Constellation| Vec::from_iter(it.parts().into_iter().map(|it| it.places));
        assert_eq!(places(Constellation::square_qam(64).unwrap()), [[0, 2, 4], [1, 3, 5]]);
        assert_eq!(places(Constellation::psk8()), [[0, 1, 2]]);
    }

    #[test]
    fn points_that_cannot_be_labelled_or_scaled_are_refused() {
        for amplitudes in [&[][..], &[1.0], &[1.0, 0.0, -1.0], &[0.0, 0.0], &[1.0, f32::NAN]] {
            assert_eq!(on_a_line(amplitudes).unwrap_err().field(), "points");
        }
    }
}
