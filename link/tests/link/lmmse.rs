//! The linear receivers against Gaussian conditioning, in plain double precision.

use std::f64::consts::TAU;
use std::ops::Range;

use fadelab_link::{Channel, Constellation, Demapping, GainCorrelation, InstructionSet, Link};
use num_complex::Complex64;

use crate::estimator::assert_close;
use crate::frames::{Frames, lopsided_points, qam};

pub fn linear(constellation: Constellation, channel: Channel) -> Link {
    let correlation = channel.correlation().unwrap();
    Link::lmmse(constellation, channel, correlation, Demapping::Exact).unwrap()
}

fn gauss_markov(alpha: f64) -> Channel {
    Channel::unquantized_gauss_markov(alpha).unwrap()
}

fn clarke(doppler: f64) -> Channel {
    Channel::clarke(doppler).unwrap()
}

/// The LLRs at `time`. Its gain is conditioned on the other samples of `window`, one after another.
fn condition(frames: &Frames, priors: [&[f32]; 3], time: usize, window: Range<usize>) -> Vec<f64> {
    let correlation = |lag: usize| match frames.link.channel().correlation() {
        Some(GainCorrelation::GaussMarkov { alpha }) => alpha.powi(lag as i32),
        Some(GainCorrelation::Clarke { doppler }) => libm::j0(TAU * doppler * lag as f64),
        _ => unreachable!(),
    };
    let (points, samples) = (frames.points(), frames.samples());
    let moments = |t: usize| {
        let terms =
            || (0..).zip(&points).map(|(it, x)| (frames.prior(priors[0], t, it, |_| true), x));
        let mean: Complex64 = terms().map(|(p, x)| p * x).sum();
        (t, mean, terms().map(|(p, x)| p * (x - mean).norm_sqr()).sum::<f64>())
    };
    let others = window.filter(|&t| t != time).map(moments).filter(|it| it.1.norm() > 1e-9);
    let all = Vec::from_iter(others.chain([moments(time)]));
    let row = |t: usize| Vec::from_iter(all.iter().map(|it| correlation(t.abs_diff(it.0))));
    let mut covariance = Vec::from_iter(all.iter().map(|it| row(it.0)));
    let (mut gains, last) = (vec![Complex64::ZERO; all.len()], all.len() - 1);
    for (k, &(t, mean, variance)) in all[..last].iter().enumerate() {
        let (seen, surprise) = (covariance[k].clone(), samples[t] / mean - gains[k]);
        let spread = seen[k] + (frames.n0() + variance) / mean.norm_sqr();
        for later in k + 1..all.len() {
            let share = seen[later] / spread;
            gains[later] += share * surprise;
            covariance[later].iter_mut().zip(&seen).for_each(|(it, seen)| *it -= share * seen);
        }
    }
    let exponent = |x: &Complex64| {
        let variance = frames.n0() + covariance[last][last] * x.norm_sqr();
        -(samples[time] - gains[last] * x).norm_sqr() / variance - variance.ln()
    };
    let best = points.iter().map(exponent).fold(f64::MIN, f64::max);
    let labels = Vec::from_iter(points.iter().map(|x| (exponent(x) - best).exp().max(1e-300)));
    frames.llrs([priors[1], priors[2]], time, &labels)
}

#[test]
fn short_blocks_equal_gaussian_conditioning() {
    for (constellation, channel, esn0_db, length) in [
        (Constellation::bpsk(), gauss_markov(0.974679), 3.0, 70),
        (Constellation::bpsk(), gauss_markov(0.999_999), -10.0, 30),
        (qam(16), gauss_markov(0.99), 20.0, 67),
        (qam(256), gauss_markov(0.9999), 30.0, 20),
        (Constellation::psk8(), Channel::phase_noise(6.0).unwrap(), 12.0, 40),
        (lopsided_points(), gauss_markov(0.5), 8.0, 30),
        (Constellation::bpsk(), clarke(0.05), 5.0, 150),
        (Constellation::bpsk(), clarke(1e-7), 0.0, 30),
        (qam(16), clarke(0.01), 20.0, 130),
        (qam(64), clarke(0.02), 40.0, 101),
        (Constellation::psk8(), clarke(0.3), 15.0, 32),
        (lopsided_points(), clarke(0.1), 8.0, 2),
    ] {
        let frames = Frames::send(linear(constellation, channel), esn0_db, length, 1);
        let [others, earlier, later] = &[5, 3, 99].map(|spacing| frames.priors(spacing, true));
        let llrs = frames.detect_on(InstructionSet::best(), [others; 2], [earlier, later]);
        let at = |time| condition(&frames, [others, earlier, later], time, 0..length);
        assert_close(&llrs, &Vec::from_iter((0..length).flat_map(at)), 3e-3);
    }
}

/// Its segments are joined, even where what a pilot tells must cross many of them.
#[test]
fn a_long_frame_of_gauss_markov_fading_equals_conditioning_on_all_of_it() {
    const LENGTH: usize = 66_001;
    for (alpha, spacing) in [(0.999_99, 700), (0.999_999, 30_000)] {
        let frames = Frames::send(linear(qam(4), gauss_markov(alpha)), 0.0, LENGTH, 1);
        let priors = &frames.priors(spacing, false)[..];
        let all = frames.detect(priors);
        let times = [0, 1, 4125, 4126, 4127, 8252, 29_999, 30_000, 61_890, LENGTH - 1];
        let llrs = Vec::from_iter(times.iter().flat_map(|time| [all[2 * time], all[2 * time + 1]]));
        let at = |time| condition(&frames, [priors; 3], time, 0..LENGTH);
        assert_close(&llrs, &Vec::from_iter(times.into_iter().flat_map(at)), 0.02);
    }
}

#[test]
fn the_windows_of_a_long_frame_lose_little_against_the_whole_wiener_filter() {
    const LENGTH: usize = 1300;
    let frames = Frames::send(linear(qam(16), clarke(0.04)), 15.0, LENGTH, 1);
    let priors = &frames.priors(8, false)[..];
    let information = |llrs: &mut dyn Iterator<Item = f64>| {
        let lost = |(llr, &bit): (f64, &u8)| (llr * (2.0 * f64::from(bit) - 1.0)).exp().ln_1p();
        1.0 - llrs.zip(&frames.bits).map(lost).sum::<f64>() / 2f64.ln() / frames.bits.len() as f64
    };
    let ours = information(&mut frames.detect(priors).into_iter().map(f64::from));
    let at = |time: usize| {
        condition(&frames, [priors; 3], time, time.saturating_sub(400)..LENGTH.min(time + 400))
    };
    let whole = information(&mut (0..LENGTH).flat_map(at));
    assert!(whole > 0.6 && (whole - ours).abs() < 0.006, "{ours} against {whole}");
}
