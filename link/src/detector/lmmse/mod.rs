//! The linear receiver of fading with unknown gains.
//!
//! Each symbol's priors make its sample a noisy reading of the gain. A smoother estimates each gain
//! from the readings of all other symbols. The demapper takes the error of that estimate for
//! Gaussian, so a sample y of the point x has the mean h x and the variance N0 + error |x|².

mod expansion;
mod kalman;
mod llrs;
mod readings;
mod wiener;

use bytemuck::cast_slice_mut;
use num_complex::Complex64;

use self::kalman::Kalman;
use self::llrs::Llrs;
use self::readings::Readings;
use self::wiener::{Wiener, Windows};
use super::demapper::{Demapping, Row, SYMBOLS, Tables, VECTORS, ZEROS};
use super::layout::Layout;
use super::{Detector, ReceiverModel, SymbolDetector, forgetting_time};
use crate::Invalid;
use crate::channel::{Channel, GainCorrelation, Received};
use crate::modulation::{Constellation, Part};
use crate::simd::{InstructionSet, Lanes};
use crate::theory::noise_density;

#[derive(Debug)]
pub(crate) struct LmmseModel {
    correlation: GainCorrelation,
    demapping: Demapping,
    labels: usize,
}

impl LmmseModel {
    pub fn new(
        constellation: &Constellation,
        correlation: GainCorrelation,
        demapping: Demapping,
    ) -> Result<Self, Invalid> {
        let labels = constellation.points().len();
        Ok(Self { correlation: correlation.checked()?, demapping, labels })
    }
}

impl ReceiverModel for LmmseModel {
    fn check(&self, _: &Constellation, channel: &Channel) -> Result<(), Invalid> {
        super::check_hidden_gains(channel)
    }

    fn detector(&self, points: &Constellation, db: f64, set: InstructionSet) -> Box<dyn Detector> {
        let n0 = noise_density(db);
        let smoother: Box<dyn Smoother> = match self.correlation {
            GainCorrelation::GaussMarkov { alpha } => Box::new(Kalman::new(alpha, set)),
            GainCorrelation::Clarke { doppler } => Box::new(Wiener::new(doppler, n0, set)),
        };
        let (whole, (samples, gains)) = (points.whole(), Default::default());
        Box::new(Lmmse {
            is_bpsk: points.is_bpsk(),
            parts: points.parts(),
            tables: Tables::new(whole.points.len(), whole.places.len(), self.demapping),
            labels: vec![Lanes::default(); whole.points.len()],
            whole,
            n0: n0 as f32,
            set,
            smoother,
            frame_length: 1,
            symbols: 0,
            samples,
            gains,
        })
    }

    fn has_statistics_of(&self, channel: &Channel) -> bool {
        let is_gaussian = channel.is_continuous() && channel.0.phase_step().is_none();
        let is_own = channel.correlation() == Some(self.correlation);
        is_gaussian && is_own && self.demapping == Demapping::Exact
    }

    fn hides_turn(&self, _: Complex64) -> bool {
        true
    }

    fn memory(&self) -> Option<usize> {
        match self.correlation {
            GainCorrelation::GaussMarkov { alpha } => forgetting_time(alpha),
            GainCorrelation::Clarke { doppler } => Some(Windows::new(doppler).length()),
        }
    }

    fn cost(&self) -> u64 {
        let smoothing = match self.correlation {
            GainCorrelation::GaussMarkov { .. } => 200,
            GainCorrelation::Clarke { .. } => 3000,
        };
        smoothing + 100 * self.labels as u64
    }

    fn frames_in_parallel(&self, frame_length: usize) -> usize {
        match self.correlation {
            GainCorrelation::GaussMarkov { .. } => Layout::frames_in_parallel(frame_length),
            GainCorrelation::Clarke { .. } => 1,
        }
    }
}

/// Estimates gains of power 1.
trait Smoother: Send + Sync {
    /// `values` hold each symbol's reading of its gain: the real and the imaginary part times the
    /// precision, and that precision. They become the estimate that the frame's other readings give:
    /// its two parts, and the variance of its error.
    fn smooth(&mut self, frame_length: usize, values: [&mut [f32]; 3]);
}

struct Lmmse {
    is_bpsk: bool,
    parts: Vec<Part>,
    /// The error of a gain ties the axes together, so the demapper takes all points at once.
    whole: Part,
    n0: f32,
    set: InstructionSet,
    smoother: Box<dyn Smoother>,
    frame_length: usize,
    /// In all frames together.
    symbols: usize,
    /// The real and the imaginary parts.
    samples: [Vec<Row>; 2],
    /// What the smoother takes and gives.
    gains: [Vec<Row>; 3],
    tables: Tables,
    /// Room for one vector's probabilities of the labels.
    labels: Vec<Lanes>,
}

impl Lmmse {
    /// Sixteen samples or gains, from the symbol `LANES * index` on.
    #[inline(always)]
    fn vectors<const N: usize>(rows: &[Vec<Row>; N], index: usize) -> [Lanes; N] {
        let mut vectors = [Lanes::default(); N];
        for part in 0..N {
            vectors[part] = rows[part][index / VECTORS][index % VECTORS];
        }
        vectors
    }
}

impl Detector for Lmmse {
    fn observe(&mut self, received: &Received) {
        (self.frame_length, self.symbols) = (received.frame_length.max(1), received.re.len());
        for rows in self.samples.iter_mut().chain(&mut self.gains) {
            rows.resize(self.symbols.div_ceil(SYMBOLS), ZEROS);
        }
        for (rows, samples) in self.samples.iter_mut().zip([&received.re, &received.im]) {
            cast_slice_mut(rows)[..self.symbols].copy_from_slice(samples);
        }
    }

    fn detect(&mut self, priors: &[f32], llrs: &mut [f32]) {
        self.detect_apart([priors; 2], [priors; 2], llrs);
    }

    fn by_symbol(&mut self) -> Option<&mut dyn SymbolDetector> {
        Some(self)
    }
}

impl SymbolDetector for Lmmse {
    fn detect_apart(&mut self, [others, _]: [&[f32]; 2], own: [&[f32]; 2], llrs: &mut [f32]) {
        let (bits, set, symbols) = (self.symbols * self.whole.places.len(), self.set, self.symbols);
        let given = [others, own[0], own[1], llrs];
        assert!(given.iter().all(|it| it.len() == bits), "a prior and an LLR for each bit");
        set.run(Readings { detector: self, priors: others });
        let values = self.gains.each_mut().map(|rows| &mut cast_slice_mut(rows)[..symbols]);
        self.smoother.smooth(self.frame_length, values);
        set.run(Llrs { detector: self, priors: own, llrs });
    }
}
