//! The normal approximation on any link, from the measured moments of a frame's information density.

use std::sync::atomic::AtomicBool;

use fadelab_link::bounds::BiAwgnCode;
use fadelab_link::theory::bisect;
use fadelab_link::{
    Demapping, DensitySampler, GainCorrelation, InstructionSet, Link, Sampler, Seed, Window,
};
use fadelab_proto as proto;

use super::curves::BoundsMethod;
use super::sampling::FARTHEST_SCORE;
use crate::experiment::{resolve_channel, resolve_modulation};
use crate::{Invalid, Unfinished};

/// Simulated at each SNR, in so many segments.
const SYMBOLS: u64 = 1 << 21;
const USUAL_SEGMENTS: [u64; 2] = [256, 1 << 16];
const FEWEST_SEGMENTS: u64 = 64;
/// The multiply-adds that one SNR may take: about a second's worth.
const MOST_WORK: u64 = 8_000_000_000;
/// A segment spans this many of the channel's memories, so its ends change its variance by under 1%.
const MEMORIES: usize = 8;

/// What is simulated at each SNR.
pub(super) struct Survey {
    link: Link,
    knows_gains: bool,
    /// The whole frame, or a part that is long enough to stand for it.
    window: Window,
    segments: u64,
    code: BiAwgnCode,
    /// The data, less the term log2(n) / 2.
    needed_bits: f64,
}

/// The approximation at one SNR.
pub(super) struct Measured {
    /// The FER is Q of this.
    pub score: f64,
    pub standard_error: f64,
    /// Whether the measured skewness would change the FER tenfold.
    pub is_skewed: bool,
    pub segments: u64,
}

impl Survey {
    /// With the exact detector, or else with known gains. Refuses a frame that takes too long.
    pub fn new(
        section: &proto::Channel,
        modulation: &Option<proto::Modulation>,
        code: BiAwgnCode,
    ) -> Result<Self, Invalid> {
        let (constellation, _) = resolve_modulation(&mut modulation.clone())?;
        let channel = resolve_channel(&mut section.clone())?;
        // The erasure channel is known to lack the term.
        let gain = if section.bec.is_some() { 0.0 } else { libm::log2(code.length() as f64) / 2.0 };
        let needed_bits = code.information_bits() as f64 - gain;
        if needed_bits <= 0.0 {
            let problem = "have too few data bits for a normal approximation";
            return Err(Invalid::new("ber.levels", problem));
        }
        let plan = |link: Link, knows_gains: bool| {
            let window = window(&link, code.length() as usize);
            let symbols = (window.length() / constellation.bits_per_symbol()) as u64;
            let points = constellation.points().len() as u64;
            let cost = if knows_gains { 40 * points } else { link.model().cost().max(8 * points) };
            let wanted = (SYMBOLS / symbols).clamp(USUAL_SEGMENTS[0], USUAL_SEGMENTS[1]);
            let segments = wanted.min(MOST_WORK / cost / symbols);
            let survey = Self { link, knows_gains, window, segments, code, needed_bits };
            (segments >= FEWEST_SEGMENTS).then_some(survey)
        };
        let exact = Link::modulated(constellation.clone(), channel.clone(), Demapping::Exact);
        // This link only transmits, so any model will do that takes a hidden gain.
        let any = GainCorrelation::GaussMarkov { alpha: 0.0 };
        let told =
            || Link::lmmse(constellation.clone(), channel.clone(), any, Demapping::Exact).ok();
        (exact.ok().and_then(|link| plan(link, false)))
            .or_else(|| plan(told().filter(|_| channel.has_hidden_gain())?, true))
            .ok_or_else(|| {
                let problem =
                    "make a frame whose information takes too long to measure on this channel";
                Invalid::new("ber.levels", problem)
            })
    }

    pub fn link(&self) -> &Link {
        &self.link
    }

    pub fn has_snr(&self) -> bool {
        !self.link.channel().is_binary()
    }

    pub fn method(&self) -> BoundsMethod {
        if self.knows_gains { BoundsMethod::KnownState } else { BoundsMethod::Measured }
    }

    /// The Es/N0 at which the capacity with a known state equals the rate.
    pub fn limit_db(&self) -> f64 {
        let (constellation, channel) = (self.link.constellation(), self.link.channel());
        let symbols = self.code.length() as f64 / constellation.bits_per_symbol() as f64;
        let rate = self.code.information_bits() as f64 / symbols;
        bisect(-100.0, 100.0, |db| channel.capacity_bound(constellation, db) < rate)
    }

    /// Every SNR sees the same fading and noise, so the results form a smooth curve.
    pub fn measure(
        &self,
        esn0_db: f64,
        set: InstructionSet,
        cancel: &AtomicBool,
    ) -> Result<Measured, Unfinished> {
        let link = self.link.at(esn0_db, Seed::new(b"frame information"), set);
        let new =
            if self.knows_gains { DensitySampler::with_known_gains } else { DensitySampler::new };
        let mut sampler = link.and_then(|link| new(link, self.window)).map_err(|_| Unfinished)?;
        let mut densities = Vec::new();
        let mut keep = |_, values: &[f64]| densities.push(values[0]);
        sampler.for_each_frame(0..self.segments, cancel, &mut keep).map_err(|_| Unfinished)?;

        let count = densities.len() as f64;
        let mean = densities.iter().sum::<f64>() / count;
        if !mean.is_finite() {
            return Err(Unfinished);
        }
        let moment =
            |order| densities.iter().map(|it| (it - mean).powi(order)).sum::<f64>() / count;
        // Without noise every frame gives the same.
        let variance = (moment(2) * count / (count - 1.0)).max(1e-30);
        let (skewness, kurtosis) = (moment(3) / variance.powf(1.5), moment(4) / variance.powi(2));
        let parts = self.code.length() as f64 / self.window.body as f64;
        let score = (parts * mean - self.needed_bits) / (parts * variance).sqrt();
        // By the delta method.
        let spread = parts - score * parts.sqrt() * skewness
            + score * score * (kurtosis - 1.0).max(0.0) / 4.0;
        // Cramér's first term multiplies a tail by exp(skewness score³ / 6).
        let sure_skewness = (skewness.abs() - 2.0 * (6.0 / count).sqrt()) / parts.sqrt();
        Ok(Measured {
            score,
            standard_error: (spread.max(0.0) / count).sqrt(),
            is_skewed: (0.0..FARTHEST_SCORE).contains(&score)
                && sure_skewness * score.powi(3) / 6.0 > std::f64::consts::LN_10,
            segments: self.segments,
        })
    }
}

/// A frame of this many bits, or a segment of it if the channel soon forgets.
fn window(link: &Link, bits: usize) -> Window {
    let (channel, per_symbol) = (link.channel(), link.constellation().bits_per_symbol());
    let (guard, body) = match (channel.memory(), channel.block()) {
        (None, _) => (0, bits),
        (Some(0), block) if !channel.has_memory() => (0, 64usize.next_multiple_of(block)),
        (Some(memory), _) => (memory, (MEMORIES * memory).max(4096)),
    };
    // The ends of a frame count, and so does a last block that is short.
    let segments = if channel.block() > 1 { 16 } else { 2 };
    if bits <= segments * body * per_symbol {
        return Window { guard: 0, body: bits };
    }
    Window { guard: guard * per_symbol, body: body * per_symbol }
}
