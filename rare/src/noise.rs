//! Channels without memory, as functions of independent standard normal numbers.
//!
//! Such a list of numbers is a draw. It has one for each place of the word, and under fading two
//! more for each symbol. A margin is an LLR that is positive where it is right.
//!
//! To tilt a set of places by θ is to weigh the channel's law by exp(-θ × the sum of their margins).
//! θ = 1/2 makes the set as likely to be wrong as right.

use fadelab_link::theory::bisect;
use libm::{erfc, exp, log, log1p};
use num_complex::Complex32;

/// How many tilts each set gets.
pub(crate) const TILTS: usize = 7;

/// A channel at one SNR, for words of one length.
#[derive(Clone, Debug)]
pub struct Noise {
    length: usize,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    /// `snr` is the energy of a bit sent over N0. A margin has the mean 4 snr and the variance 8 snr.
    Gaussian { snr: f64 },
    /// The same, times the power of the gain of each place's symbol.
    Faded { snr: f64, symbol_of: Vec<u32>, symbols: usize },
    /// A bit flips where its number is under a threshold.
    Flips { error: f64, llr: f32, threshold: f32, raised: (f64, f32) },
}

/// Which law a draw follows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Law {
    Channel,
    /// Where flips are few, more of them. Splitting can only build on what happens often.
    Raised,
}

impl Noise {
    /// BPSK or QPSK on AWGN. `snr` is the energy of a bit sent over N0, and not in dB.
    pub fn awgn(length: usize, snr: f64) -> Self {
        Self { length, kind: Kind::Gaussian { snr } }
    }

    /// The same with a known gain for each symbol. `symbol_of` has the symbol of each place of the
    /// word, and at most two places share one.
    pub fn rayleigh(symbol_of: Vec<u32>, snr: f64) -> Self {
        let symbols = symbol_of.iter().max().map_or(0, |&last| last as usize + 1);
        Self { length: symbol_of.len(), kind: Kind::Faded { snr, symbol_of, symbols } }
    }

    /// `error` is above 0 and at most 1/2. `llr` is what the detector gives for a 0.
    pub fn bsc(length: usize, error: f64, llr: f32) -> Self {
        let threshold = |p: f64| -bisect(0.0, 40.0, |z| erfc(z / 2f64.sqrt()) > 2.0 * p) as f32;
        let raised = error.max((1.0 / length as f64).min(0.25));
        let raised = (raised, threshold(raised));
        Self { length, kind: Kind::Flips { error, llr, threshold: threshold(error), raised } }
    }

    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// The numbers of a draw.
    pub(crate) fn dimension(&self) -> usize {
        self.length + if let Kind::Faded { symbols, .. } = self.kind { 2 * symbols } else { 0 }
    }

    pub(crate) fn is_discrete(&self) -> bool {
        matches!(self.kind, Kind::Flips { .. })
    }

    /// Whether many LLRs have one size, for a decoder that clips them at `saturation`.
    pub(crate) fn is_nearly_hard(&self, saturation: f64) -> bool {
        match self.kind {
            Kind::Gaussian { snr } | Kind::Faded { snr, .. } => 4.0 * snr > 0.75 * saturation,
            Kind::Flips { .. } => true,
        }
    }

    #[inline(always)]
    pub(crate) fn margins(&self, draw: &[f32], law: Law, margins: &mut [f32]) {
        let (noise, gains) = draw.split_at(self.length);
        let margins = &mut margins[..noise.len()];
        match self.kind {
            Kind::Gaussian { snr } => {
                let (mean, deviation) = ((4.0 * snr) as f32, (8.0 * snr).sqrt() as f32);
                for k in 0..noise.len() {
                    margins[k] = mean + deviation * noise[k];
                }
            }
            Kind::Faded { snr, ref symbol_of, .. } => {
                let gains = gains.as_chunks().0;
                for k in 0..noise.len() {
                    let [re, im] = gains[symbol_of[k] as usize];
                    margins[k] = (2.0 * snr) as f32 * (re * re + im * im);
                }
                for k in 0..noise.len() {
                    margins[k] += (2.0 * margins[k]).sqrt() * noise[k];
                }
            }
            Kind::Flips { llr, threshold, raised, .. } => {
                let threshold = if law == Law::Raised { raised.1 } else { threshold };
                for k in 0..noise.len() {
                    margins[k] = if noise[k] < threshold { -llr } else { llr };
                }
            }
        }
    }

    /// The logarithm of the channel's law over the raised one.
    pub(crate) fn ln_lowering(&self, margins: &[f32]) -> f64 {
        let Kind::Flips { error, raised: (raised, _), .. } = self.kind else { return 0.0 };
        let flips = margins.iter().filter(|margin| margin.is_sign_negative()).count() as f64;
        flips * log(error / raised)
            + (self.length as f64 - flips) * (log1p(-error) - log1p(-raised))
    }

    /// They reach from sets that the decoder loses early to those that must be far on the wrong side.
    pub(crate) fn tilts(&self) -> [f64; TILTS] {
        match self.kind {
            Kind::Gaussian { .. } => [0.4, 0.5, 0.62, 0.76, 0.92, 1.15, 1.5],
            Kind::Faded { .. } => [0.1, 0.25, 0.4, 0.5, 0.65, 0.8, 0.92],
            Kind::Flips { error, llr, .. } => {
                [0.15, 0.25, 0.35, 0.5, 0.65, 0.8, 0.95].map(|flip| {
                    let odds = flip / (1.0 - flip) * (1.0 - error) / error;
                    (log(odds) / f64::from(2.0 * llr.max(1e-3))).max(0.0)
                })
            }
        }
    }

    /// The symbols that have two of these places.
    pub(crate) fn shared_symbols(&self, places: &[u32]) -> usize {
        let Kind::Faded { symbol_of, .. } = &self.kind else { return 0 };
        let mut symbols = Vec::from_iter(places.iter().map(|&place| symbol_of[place as usize]));
        symbols.sort_unstable();
        symbols.windows(2).filter(|pair| pair[0] == pair[1]).count()
    }

    /// The logarithm of the mean of a tilt's weight, for so many places and shared symbols.
    pub(crate) fn ln_normaliser(&self, tilt: f64, places: usize, shared: usize) -> f64 {
        let (places, shared) = (places as f64, shared as f64);
        match self.kind {
            Kind::Gaussian { snr } => -places * decay(snr, tilt),
            Kind::Faded { snr, .. } => {
                let decay = decay(snr, tilt);
                -(places - 2.0 * shared) * log1p(decay) - shared * log1p(2.0 * decay)
            }
            Kind::Flips { error, llr, .. } => {
                let [flipped, kept] = tilted_flips(error, llr, tilt);
                places * log(flipped + kept)
            }
        }
    }

    /// Turns a draw from the channel into one with these places tilted.
    pub(crate) fn tilt(&self, draw: &mut [f32], places: &[u32], tilt: f64) {
        let (noise, gains) = draw.split_at_mut(self.length);
        let places = places.iter().map(|&place| place as usize);
        match self.kind {
            Kind::Gaussian { snr } => {
                places.for_each(|place| noise[place] -= (tilt * (8.0 * snr).sqrt()) as f32);
            }
            Kind::Faded { snr, ref symbol_of, .. } => {
                let gains = gains.as_chunks_mut::<2>().0;
                let mut symbols = Vec::from_iter(places.clone().map(|place| symbol_of[place]));
                symbols.sort_unstable();
                for run in symbols.chunk_by(u32::eq) {
                    let fade = (1.0 + run.len() as f64 * decay(snr, tilt)).sqrt() as f32;
                    gains[run[0] as usize].iter_mut().for_each(|part| *part /= fade);
                }
                for place in places {
                    let [re, im] = gains[symbol_of[place] as usize].map(f64::from);
                    noise[place] -= (tilt * (4.0 * snr * (re * re + im * im)).sqrt()) as f32;
                }
            }
            Kind::Flips { error, llr, .. } => {
                let [flipped, kept] = tilted_flips(error, llr, tilt);
                for place in places {
                    let uniform = erfc(f64::from(noise[place]) / 2f64.sqrt()) / 2.0;
                    let flips = uniform * (flipped + kept) < flipped;
                    noise[place] = if flips { f32::NEG_INFINITY } else { f32::INFINITY };
                }
            }
        }
    }

    /// The gain of each symbol, under fading.
    pub(crate) fn gains(&self, draw: &[f32]) -> Option<Vec<Complex32>> {
        let gains = draw[self.length..].as_chunks().0.iter();
        let gains = gains.map(|&[re, im]| Complex32::new(re, im) * std::f32::consts::FRAC_1_SQRT_2);
        matches!(self.kind, Kind::Faded { .. }).then(|| gains.collect())
    }
}

/// With a gain of power g, a place's weight has the mean exp(-g × this).
fn decay(snr: f64, tilt: f64) -> f64 {
    4.0 * snr * tilt * (1.0 - tilt)
}

/// The weights of a flip and of none.
fn tilted_flips(error: f64, llr: f32, tilt: f64) -> [f64; 2] {
    [error * exp(tilt * f64::from(llr)), (1.0 - error) * exp(-tilt * f64::from(llr))]
}
