//! Frames with priors, for the tests of detectors.

use fadelab_link::{Constellation, InstructionSet, Link, Received, Seed};
use num_complex::{Complex32, Complex64};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub struct Frames {
    pub link: Link,
    pub esn0_db: f64,
    pub bits: Vec<u8>,
    pub received: Received,
}

impl Frames {
    pub fn send(link: Link, esn0_db: f64, symbols: usize, frames: usize) -> Self {
        let length = symbols * link.constellation().bits_per_symbol();
        let mut random = ChaCha8Rng::seed_from_u64(length as u64);
        let bits: Vec<u8> = (0..length * frames).map(|_| random.next_u32() as u8 & 1).collect();
        let mut received = Received::default();
        let seeded = link.at(esn0_db, Seed::new(b"frames"), InstructionSet::best()).unwrap();
        seeded.transmit(0, length, &bits, &mut received);
        Self { link, esn0_db, bits, received }
    }

    pub fn n0(&self) -> f64 {
        10f64.powf(-self.esn0_db / 10.0)
    }

    pub fn width(&self) -> usize {
        self.link.constellation().bits_per_symbol()
    }

    pub fn points(&self) -> Vec<Complex64> {
        self.link.constellation().points().iter().copied().map(widen).collect()
    }

    pub fn samples(&self) -> Vec<Complex64> {
        self.received.samples().map(widen).collect()
    }

    /// One symbol in `spacing` is a pilot. With `soft`, every third other bit has a weak prior, often
    /// a wrong one, and a few are known.
    pub fn priors(&self, spacing: usize, soft: bool) -> Vec<f32> {
        let size = |at: usize| match at {
            _ if (at / self.width()).is_multiple_of(spacing) => f32::INFINITY,
            _ if soft && at % 3 == 1 => (at % 7) as f32 * 0.7 - 1.0,
            _ if soft && at % 11 == 5 => f32::INFINITY,
            _ => 0.0,
        };
        let prior = |(at, &bit): (usize, &u8)| size(at) * (1.0 - 2.0 * f32::from(bit));
        self.bits.iter().enumerate().map(prior).collect()
    }

    pub fn detect_on(
        &self,
        set: InstructionSet,
        others: [&[f32]; 2],
        own: [&[f32]; 2],
    ) -> Vec<f32> {
        let mut detector =
            self.link.at(self.esn0_db, Seed::new(b"unused"), set).unwrap().detector();
        let mut llrs = vec![f32::NAN; self.bits.len()];
        detector.observe(&self.received);
        detector.by_symbol().unwrap().detect_apart(others, own, &mut llrs);
        llrs
    }

    pub fn detect(&self, priors: &[f32]) -> Vec<f32> {
        self.detect_on(InstructionSet::best(), [priors; 2], [priors; 2])
    }

    /// The probability of a symbol's label, from the bits at the places that `counts`.
    pub fn prior(
        &self,
        of: &[f32],
        time: usize,
        label: usize,
        counts: impl Fn(usize) -> bool,
    ) -> f64 {
        let of_place = |place: usize| {
            let sign = 1.0 - 2.0 * (label >> (self.width() - 1 - place) & 1) as f64;
            1.0 / (1.0 + (-sign * f64::from(of[time * self.width() + place])).exp())
        };
        (0..self.width()).filter(|&place| counts(place)).map(of_place).product()
    }

    /// The extrinsic LLRs of a symbol's bits, from the likelihood of each label.
    pub fn llrs(&self, [earlier, later]: [&[f32]; 2], time: usize, labels: &[f64]) -> Vec<f64> {
        let of_place = |own: usize| {
            let mut sums = [0.0; 2];
            for (label, likelihood) in labels.iter().enumerate() {
                sums[label >> (self.width() - 1 - own) & 1] += likelihood
                    * self.prior(earlier, time, label, |place| place < own)
                    * self.prior(later, time, label, |place| place > own);
            }
            (sums[0] / sums[1]).ln()
        };
        (0..self.width()).map(of_place).collect()
    }
}

fn widen(value: Complex32) -> Complex64 {
    Complex64::new(value.re.into(), value.im.into())
}

pub fn qam(points: usize) -> Constellation {
    Constellation::square_qam(points).unwrap()
}

/// No symmetry, and a point at 0.
pub fn lopsided_points() -> Constellation {
    let points = [(0.0, 0.0), (1.0, 0.2), (-0.4, 1.1), (-0.7, -0.9)];
    Constellation::new(&points.map(|(re, im)| Complex32::new(re, im))).unwrap()
}
