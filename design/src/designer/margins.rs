//! Margins for finite length, from how the information of a level varies from frame to frame.
//!
//! A frame that happens to fade deeply is poor at every level, and on a slow channel such frames
//! make a tail far heavier than a normal one. Rows hold means and no distributions, so these few
//! frames are simulated by the client.

use std::sync::atomic::AtomicBool;

use fadelab_client::{Error, Result};
use fadelab_common::{Experiment, Matrices, instruction_set};
use fadelab_link::{Reading, Sampler, design::RisingCurve};
use statrs::distribution::{ContinuousCDF, Normal};

use crate::{blocking, layout::Layout, probe::ChannelProbe};

/// Of the survey's frames; and of a scheme's own frames, where those are shorter.
const MOST_FRAMES: u64 = 512;
const MOST_SHORT_FRAMES: u64 = 8192;
/// Variances in bits², times the level's length. One is what an LDPC code adds to that of the
/// information, mostly because its few bits of a high degree count for many. The other is a level's
/// own noise, which the readings of a random interleaver average away.
const GRAPH: f64 = 0.45;
const OWN_NOISE: f64 = 0.6;

/// The normal score of a probability of failure: 0 for a half, and about 3.1 for 1e-3.
pub fn score(probability: f64) -> f64 {
    -Normal::standard().inverse_cdf(probability)
}

/// Scales what a code loses at this `rate`. Like a channel's dispersion, it falls towards 0 and 1.
pub fn dispersion(rate: f64) -> f64 {
    (5.0 * rate * (1.0 - rate)).clamp(0.02, 1.0)
}

/// How far under its mean the rate lies that a frame supports, against the [`score`] of the share of
/// frames that are worse.
#[derive(Clone)]
pub struct Margins {
    /// The standard deviation, per code bit.
    pub spread: f64,
    tail: Option<RisingCurve>,
}

impl Margins {
    /// A frame is the mean of so many `segments`, each distributed as `samples`, plus normal noise
    /// of this `variance`. Its tail is the saddlepoint approximation (Barndorff-Nielsen's r*).
    pub fn new(samples: &[f64], segments: f64, variance: f64) -> Self {
        let mean = samples.iter().sum::<f64>() / samples.len() as f64;
        let losses: Vec<_> = samples.iter().map(|sample| (mean - sample) / segments).collect();
        let worst = losses.iter().copied().fold(0.0, f64::max);
        // The cumulant generating function of a frame's loss, and its first two derivatives.
        let cumulants = |tilt: f64| {
            let mut sums = [0.0; 3];
            for loss in &losses {
                let weight = (tilt * (loss - worst)).exp();
                sums = [sums[0] + weight, sums[1] + weight * loss, sums[2] + weight * loss * loss];
            }
            let (first, second) = (sums[1] / sums[0], sums[2] / sums[0]);
            let logarithm = (sums[0] / losses.len() as f64).ln() + tilt * worst;
            [
                segments * logarithm + variance * tilt * tilt / 2.0,
                segments * first + variance * tilt,
                segments * (second - first * first) + variance,
            ]
        };
        let spread = cumulants(0.0)[2].sqrt();
        let mut points = vec![(0.0, 0.0)];
        // A level that carries exactly nothing has no spread, and so no tail.
        for tilt in (1..=80).filter(|_| spread > 0.0).map(|step| f64::from(step) / (8.0 * spread)) {
            let [value, loss, curvature] = cumulants(tilt);
            let root = (2.0 * (tilt * loss - value)).sqrt();
            let score = root + (tilt * curvature.sqrt() / root).ln() / root;
            if score > points[points.len() - 1].0 {
                points.push((score, loss));
            }
        }
        Self { spread, tail: (points.len() > 1).then(|| RisingCurve::fit(points)) }
    }

    /// Samples say little of the far tail, so it is never taken to be lighter than a normal one.
    pub fn at(&self, score: f64) -> f64 {
        let tail = self.tail.as_ref().filter(|_| score > 0.0).map(|tail| tail.at(score));
        tail.into_iter().fold(score * self.spread, f64::max)
    }
}

/// The rates that a level's frames support.
pub struct LevelInformation {
    length: f64,
    /// A frame is the mean of so many `segments`, each distributed as the `samples`.
    samples: Vec<f64>,
    segments: f64,
    /// What the samples leave out of [`OWN_NOISE`].
    own_noise: f64,
}

impl LevelInformation {
    pub fn mean(&self) -> f64 {
        self.samples.iter().sum::<f64>() / self.samples.len() as f64
    }

    pub fn margins_of_ldpc(&self) -> Margins {
        self.margins_with(GRAPH)
    }

    /// A code adds this to the variance, times the length.
    pub fn margins_with(&self, of_code: f64) -> Margins {
        let variance = dispersion(self.mean()) * (of_code + self.own_noise) / self.length;
        Margins::new(&self.samples, self.segments, variance)
    }
}

pub async fn of_levels(
    probe: &ChannelProbe<'_>,
    layout: &Layout,
    lengths: &[u32],
) -> Result<Vec<LevelInformation>> {
    let survey = Experiment::new(probe.rates_experiment(layout), &Matrices::default())?;
    let (is_random, lengths) = (layout.period().is_none(), lengths.to_vec());
    let count = probe.frames.min(MOST_FRAMES);
    blocking::spawn(move || simulate(&survey, count, is_random, &lengths)).await
}

fn simulate(
    survey: &Experiment,
    mut count: u64,
    is_random: bool,
    lengths: &[u32],
) -> Result<Vec<LevelInformation>> {
    let mut sampler = survey.information_sampler(0, instruction_set()?)?;
    let (bits, body) = (lengths.iter().sum::<u32>() as usize, sampler.window().body);
    if bits < 2 * body {
        // Symbols that tell nothing about each other are read in turns, and not at random.
        let turn = lengths.len() * survey.link().constellation().bits_per_symbol();
        let is_in_turns = is_random && turn > lengths.len() && !survey.link().tracks_state();
        sampler =
            sampler.of_whole_frames(bits.next_multiple_of(if is_in_turns { turn } else { 1 }))?;
        count = (count * body as u64 / bits as u64).clamp(count, MOST_SHORT_FRAMES);
    }
    let (segments, mut frames) = (bits as f64 / sampler.window().body as f64, Vec::new());
    let mut keep = |_, readings: &[Reading]| frames.push(readings.to_vec());
    sampler
        .for_each_frame(0..count, &AtomicBool::new(false), &mut keep)
        .map_err(|error| Error::Failed(error.to_string()))?;

    let per_level = frames[0].len() / lengths.len();
    let of_level = |(level, &length): (usize, &u32)| {
        let samples: Vec<_> = frames.iter().map(|it| it[level * per_level].value).collect();
        let length = f64::from(length);
        let own_noise = if is_random { OWN_NOISE * (1.0 - length / bits as f64) } else { 0.0 };
        LevelInformation { length, samples, segments, own_noise }
    };
    Ok(lengths.iter().enumerate().map(of_level).collect())
}

#[cfg(test)]
mod tests {
    use statrs::distribution::Gamma;

    use super::*;

    #[test]
    fn exponential_losses_give_the_margins_of_their_gamma_distribution() {
        let count = 200_000;
        let samples = (0..count).map(|it| ((f64::from(it) + 0.5) / f64::from(count)).ln());
        let margins = Margins::new(&samples.collect::<Vec<_>>(), 4.0, 0.0);
        for probability in [0.05, 1e-2, 1e-3, 1e-4] {
            let exact = Gamma::new(4.0, 4.0).unwrap().inverse_cdf(1.0 - probability) - 1.0;
            let margin = margins.at(score(probability));
            assert!((margin / exact - 1.0).abs() < 0.02, "{probability}: {margin}, {exact}");
        }
        assert!(margins.at(score(1e-3)) > (score(1e-3) + 1.0) * margins.spread);
    }

    #[test]
    fn a_light_tail_or_none_gets_the_normal_margin() {
        for (samples, variance, spread) in [([0.0, 1.0], 0.0, 0.5), ([0.3, 0.3], 0.04, 0.2)] {
            let margins = Margins::new(&samples, 1.0, variance);
            for score in [-1.0, 0.0, 2.0, 6.0, 100.0] {
                assert!((margins.at(score) - score * spread).abs() < 1e-9, "{score}");
            }
        }
    }
}
