//! A frame's information density, against closed forms and enumeration.

use std::sync::atomic::AtomicBool;

use fadelab_link::bounds::capacity_and_dispersion;
use fadelab_link::theory::{awgn_capacity, binary_symmetric_capacity, rayleigh_capacity};
use fadelab_link::*;

const FRAMES: u64 = 8000;

fn seeded(link: Result<Link, Invalid>, esn0_db: f64) -> SeededLink {
    link.unwrap().at(esn0_db, Seed::new(b"density"), InstructionSet::best()).unwrap()
}

fn whole(bits: usize) -> Window {
    Window { guard: 0, body: bits }
}

/// The mean within four standard errors, and the variance within 7%, which is about as many.
#[track_caller]
fn assert_moments(sampler: Result<DensitySampler, Invalid>, mean: f64, variance: f64) {
    let mut values = Vec::new();
    let mut keep = |_, frame: &[f64]| values.push(frame[0]);
    sampler.unwrap().for_each_frame(0..FRAMES, &AtomicBool::new(false), &mut keep).unwrap();
    let count = FRAMES as f64;
    let measured = values.iter().sum::<f64>() / count;
    let spread = values.iter().map(|it| (it - measured).powi(2)).sum::<f64>() / (count - 1.0);
    assert!((measured - mean).abs() < 4.0 * (variance / count).sqrt(), "{measured}, not {mean}");
    assert!((spread / variance - 1.0).abs() < 0.07, "{spread}, not {variance}");
}

#[test]
fn awgn_has_its_capacity_and_dispersion_with_bpsk_and_with_qpsk() {
    let (capacity, dispersion) = capacity_and_dispersion(1.0);
    let qpsk = Constellation::square_qam(4).unwrap();
    let qpsk = Link::modulated(qpsk, Channel::awgn(), Demapping::Exact);
    for link in [seeded(Link::new(Channel::awgn()), 0.0), seeded(qpsk, 10.0 * 2f64.log10())] {
        let sampler = DensitySampler::new(link, Window { guard: 6, body: 100 });
        assert_moments(sampler, 100.0 * capacity, 100.0 * dispersion);
    }
}

#[test]
fn the_bsc_has_its_closed_form() {
    let dispersion = 0.11 * 0.89 * (0.89f64 / 0.11).log2().powi(2);
    let link = seeded(Link::new(Channel::bsc(0.11).unwrap()), 0.0);
    let sampler = DensitySampler::new(link, whole(100));
    assert_moments(sampler, 100.0 * binary_symmetric_capacity(0.11), 100.0 * dispersion);
}

#[test]
fn bursts_have_the_moments_that_enumeration_gives() {
    // With equally likely bits the density is n + log2 P(the frame's errors).
    let (to_bad, to_good, errors, length) = (0.05, 0.2, [0.02, 0.4], 14);
    let (mut first, mut second) = (0.0, 0.0);
    for pattern in 0..1u32 << length {
        let mut states = [to_good, to_bad].map(|rate| rate / (to_bad + to_good));
        for place in 0..length {
            let of = |error: f64| if pattern >> place & 1 == 1 { error } else { 1.0 - error };
            let [good, bad] = [states[0] * of(errors[0]), states[1] * of(errors[1])];
            states = [good * (1.0 - to_bad) + bad * to_good, good * to_bad + bad * (1.0 - to_good)];
        }
        let probability: f64 = states[0] + states[1];
        let density = f64::from(length) + probability.log2();
        first += probability * density;
        second += probability * density * density;
    }
    let channel = Channel::gilbert_elliott(to_bad, to_good, errors[0], errors[1]).unwrap();
    let sampler = DensitySampler::new(seeded(Link::new(channel), 0.0), whole(length as usize));
    assert_moments(sampler, first, second - first * first);
}

#[test]
fn a_gain_that_lasts_for_a_frame_adds_the_variance_of_the_capacity() {
    let (length, count) = (50.0, 2000);
    let powers = (0..count).map(|at| -((f64::from(at) + 0.5) / f64::from(count)).ln());
    let mean = length * rayleigh_capacity(1.0);
    let of_power = |power: f64| {
        (length * awgn_capacity(power) - mean).powi(2) + length * capacity_and_dispersion(power).1
    };
    let variance = powers.map(of_power).sum::<f64>() / f64::from(count);

    let blocks = seeded(Link::new(Channel::block_rayleigh(50).unwrap()), 0.0);
    assert_moments(DensitySampler::new(blocks, whole(50)), mean, variance);
    let slow = Channel::unquantized_gauss_markov(0.99999).unwrap();
    let correlation = slow.correlation().unwrap();
    let slow = seeded(Link::lmmse(Constellation::bpsk(), slow, correlation, Demapping::Exact), 0.0);
    assert!(DensitySampler::new(slow.clone(), whole(50)).is_err(), "its detector is not exact");
    assert_moments(DensitySampler::with_known_gains(slow, whole(50)), mean, variance);
}

#[test]
fn a_known_phase_leaves_awgn() {
    let (capacity, dispersion) = capacity_and_dispersion(0.5);
    let (qpsk, channel) =
        (Constellation::square_qam(4).unwrap(), Channel::phase_noise(6.0).unwrap());
    let link = seeded(Link::phase_trellis(qpsk, channel, 6.0, 32), 0.0);
    let sampler = DensitySampler::with_known_gains(link, Window { guard: 4, body: 100 });
    assert_moments(sampler, 100.0 * capacity, 100.0 * dispersion);
}
