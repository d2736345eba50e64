//! The information density of a frame of equally likely, independent symbols: log2 p(y|x) / p(y).

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use num_complex::Complex32;

use super::{SampleError, Sampler, Window, check_cancel};
use crate::Invalid;
use crate::channel::Received;
use crate::detector::Detector;
use crate::link::SeededLink;
use crate::llr::{Density, certain, signed};

/// Reads one value from each frame of random bits: the information density of its body, in bits.
pub struct DensitySampler {
    link: SeededLink,
    window: Window,
    /// `None` for a receiver that is told the gains.
    detector: Option<Box<dyn Detector>>,
    received: Received,
}

impl DensitySampler {
    /// By the chain rule: each bit is detected from all samples and the bits before it. That needs
    /// the link's exact detector.
    pub fn new(link: SeededLink, window: Window) -> Result<Self, Invalid> {
        check_window(&link, window)?;
        let mut detector = link.detector();
        if !link.link().model().is_exact() || detector.two_sided().is_none() {
            return Err(Invalid::new("receiver_model", "must be exact and two-sided"));
        }
        Ok(Self { link, window, detector: Some(detector), received: Received::default() })
    }

    /// For a receiver that is told the gains which the channel hides.
    pub fn with_known_gains(link: SeededLink, window: Window) -> Result<Self, Invalid> {
        check_window(&link, window)?;
        if !link.link().channel().has_hidden_gain() {
            return Err(Invalid::new("channel", "has no hidden gain"));
        }
        Ok(Self { link, window, detector: None, received: Received::with_states() })
    }

    /// Of the `symbols` of the latest frames, which have these `bits`.
    fn given_gains(&self, symbols: Range<usize>, bits: &[u8]) -> f64 {
        let (constellation, received) = (self.link.link().constellation(), &self.received);
        let mut sent = vec![Complex32::ZERO; symbols.len()];
        constellation.map(bits, &mut sent);
        let of_symbol = |(at, sent): (usize, Complex32)| {
            let state = received.states[at];
            let sample = Complex32::new(received.re[at], received.im[at]);
            let cost = |point: Complex32| {
                f64::from(state.precision * (sample - state.gain * point).norm_sqr())
            };
            let own = cost(sent);
            let odds: f64 =
                constellation.points().iter().map(|&it| libm::exp(own - cost(it))).sum();
            constellation.bits_per_symbol() as f64 - libm::log2(odds)
        };
        symbols.zip(sent).map(of_symbol).sum()
    }
}

fn check_window(link: &SeededLink, window: Window) -> Result<(), Invalid> {
    let constellation = link.link().constellation();
    Invalid::unless_in("body", window.body, 1..=usize::MAX)?;
    constellation.check_fills_symbols("body", window.body)?;
    constellation.check_fills_symbols("guard", window.guard)
}

impl Sampler for DensitySampler {
    type Value = f64;

    fn group_size(&self) -> u64 {
        match self.detector {
            Some(_) => self.link.link().frames_in_parallel(self.window.length()) as u64,
            None => 1,
        }
    }

    fn sample(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Result<Vec<Vec<f64>>, SampleError> {
        check_cancel(cancel)?;
        let (set, length) = (self.link.instruction_set(), self.window.length());
        let mut bits = vec![0; numbers.clone().count() * length];
        self.link.seed().draw_data(set, 0, numbers.start, length, &mut bits);
        self.link.transmit(numbers.start, length, &bits, &mut self.received);
        let Window { guard, body } = self.window;
        let bodies = (guard..bits.len()).step_by(length).map(|first| first..first + body);

        let Some(detector) = &mut self.detector else {
            let per_symbol = self.link.link().constellation().bits_per_symbol();
            let read = |body: Range<usize>| {
                vec![self.given_gains(body.start / per_symbol..body.end / per_symbol, &bits[body])]
            };
            return Ok(bodies.map(read).collect());
        };
        let past: Vec<_> = bits.iter().map(|&bit| certain(bit)).collect();
        let (future, mut llrs) = (vec![0.0; bits.len()], vec![0.0; bits.len()]);
        detector.observe(&self.received);
        detector.two_sided().expect("`new` saw to it").detect_between(&past, &future, &mut llrs);
        llrs.iter_mut().zip(&bits).for_each(|(llr, &bit)| *llr = signed(*llr, bit));
        Ok(bodies.map(|at| vec![body as f64 * Density::Information.mean(set, &llrs[at])]).collect())
    }
}
