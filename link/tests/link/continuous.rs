//! Fading without states, against its closed forms.

use std::f64::consts::TAU;

use fadelab_link::{Channel, InstructionSet, Link, Received, Seed, SeededChannel};
use num_complex::Complex32;

/// Each frame's gains: what arrives of +1 without noise.
fn gains(channel: Channel, frames: usize, length: usize) -> Vec<Vec<Complex32>> {
    let channel = SeededChannel::new(channel, 100.0, Seed::new(b"gains"), InstructionSet::best());
    let mut received = Received::default();
    channel.transmit(0, length, &vec![0; frames * length], &mut received);
    received.samples().collect::<Vec<_>>().chunks(length).map(<[_]>::to_vec).collect()
}

/// Within four standard errors, with the frame as the independent unit.
#[track_caller]
fn assert_mean(frames: &[Vec<Complex32>], expected: f64, of: impl Fn(&[Complex32]) -> f32) {
    let values: Vec<f64> = frames.iter().map(|frame| of(frame).into()).collect();
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let error = (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>()).sqrt() / count;
    assert!(
        error < 0.03 && (mean - expected).abs() < 4.0 * error,
        "{mean} ± {error}, not {expected}"
    );
}

fn correlation(frame: &[Complex32], lag: usize) -> Complex32 {
    let products = frame.iter().zip(&frame[lag..]).map(|(early, late)| late * early.conj());
    products.sum::<Complex32>() / (frame.len() - lag) as f32
}

#[test]
fn clarke_fading_has_the_autocorrelation_j0() {
    // One is drawn at every symbol, and the other is interpolated.
    for (doppler, length) in [(0.2, 300), (0.004, 6000)] {
        let frames = gains(Channel::clarke(doppler).unwrap(), 200, length);
        for periods in [0.0, 0.2, 0.4, 0.6, 1.2, 1.6, 3.0] {
            let lag = (periods / doppler).round();
            let expected = libm::j0(TAU * doppler * lag);
            assert_mean(&frames, expected, |frame| correlation(frame, lag as usize).re);
        }
        assert_mean(&frames, 0.0, |frame| correlation(frame, 7).im);
        let faded = |frame: &[Complex32]| {
            frame.iter().filter(|gain| gain.norm_sqr() < 0.1).count() as f32 / length as f32
        };
        assert_mean(&frames, 1.0 - (-0.1f64).exp(), faded);
    }
}

#[test]
fn clarke_fading_is_smooth_between_its_draws() {
    // E|h[t+1] - h[t]|² is 2 - 2 J0, and a step at each draw would multiply it.
    let frames = gains(Channel::clarke(0.001).unwrap(), 300, 10_000);
    let expected = 2.0 - 2.0 * libm::j0(TAU * 0.001);
    assert_mean(&frames, 1.0, |frame| {
        let steps = frame.windows(2).map(|pair| (pair[1] - pair[0]).norm_sqr());
        steps.sum::<f32>() / (9999.0 * expected) as f32
    });
}

#[test]
fn unquantised_gauss_markov_fading_is_stationary_from_its_first_symbol() {
    let frames = gains(Channel::unquantized_gauss_markov(0.95).unwrap(), 2000, 100);
    assert_mean(&frames, 1.0, |frame| frame[0].norm_sqr());
    for lag in [0, 1, 10, 50] {
        assert_mean(&frames, 0.95f64.powi(lag), |frame| correlation(frame, lag as usize).re);
    }
}

#[test]
fn a_model_equal_to_the_channel_gives_the_same_llrs() {
    let channel = Channel::gauss_markov(0.97, 4).unwrap();
    let links = [Link::new(channel.clone()), Link::mismatched(channel.clone(), channel)];
    let [plain, modelled] = links.map(|link| {
        let link = link.unwrap().at(3.0, Seed::new(b"same"), InstructionSet::best()).unwrap();
        let (mut received, mut detector) = (Received::default(), link.detector());
        link.transmit(0, 50, &[0; 50], &mut received);
        detector.observe(&received);
        let mut llrs = [0.0; 50];
        detector.detect(&[1.0; 50], &mut llrs);
        llrs
    });
    assert!(plain == modelled && plain.iter().all(|&llr| llr != 0.0));
}
