//! BCJR over the labels of a constellation, against enumeration and plain double precision.

use std::f64::consts::TAU;

use fadelab_link::{Channel, Constellation, Demapping, InstructionSet, Link};
use ndarray::{Array1, Array2};
use num_complex::Complex64;

use crate::estimator::{Case, assert_close};
use crate::frames::{Frames, lopsided_points, qam};

/// A chain of gains, each with a noise scale.
struct Chain {
    states: Vec<(Complex64, f64)>,
    transitions: Array2<f64>,
    stationary: Array1<f64>,
}

fn on_states(case: Case, constellation: Constellation) -> (Link, Chain) {
    let (transitions, stationary) = case.chain();
    let link = Link::modulated(constellation, case.channel, Demapping::Exact).unwrap();
    (link, Chain { states: case.states, transitions, stationary: stationary.into() })
}

/// The steps are wider than the grid, so the sampled normal density has their variance.
fn on_phases(constellation: Constellation, degrees: f64, phases: usize) -> (Link, Chain) {
    let (channel, spacing) = (Channel::phase_noise(degrees).unwrap(), TAU / phases as f64);
    let density = |(from, to): (usize, usize)| {
        let turn = |circles: i32| (to as f64 - from as f64) * spacing + TAU * f64::from(circles);
        (-9..=9).map(|it| (-0.5 * (turn(it) / degrees.to_radians()).powi(2)).exp()).sum::<f64>()
    };
    let transitions = Array2::from_shape_fn((phases, phases), density);
    let chain = Chain {
        states: (0..phases).map(|it| (Complex64::cis(it as f64 * spacing), 1.0)).collect(),
        transitions: &transitions / transitions.row(0).sum(),
        stationary: Array1::ones(phases),
    };
    (Link::phase_trellis(constellation, channel, degrees, phases as u32).unwrap(), chain)
}

impl Chain {
    /// For each time, p(y | state, label) with a row per state.
    fn likelihoods(&self, frames: &Frames) -> Vec<Array2<f64>> {
        let (points, n0) = (frames.points(), frames.n0());
        let at = |y: Complex64| {
            Array2::from_shape_fn((self.states.len(), points.len()), |(state, label)| {
                let (gain, scale) = self.states[state];
                (-(y - gain * points[label]).norm_sqr() / (n0 * scale)).exp() / scale
            })
        };
        frames.samples().into_iter().map(at).collect()
    }

    /// A sum over every path of states.
    fn enumerate(&self, frames: &Frames, others: [&[f32]; 2], own: [&[f32]; 2]) -> Vec<f64> {
        let (likelihoods, count) = (self.likelihoods(frames), self.states.len());
        let length = likelihoods.len();
        let mixed = others.map(|priors| mixed(frames, &likelihoods, priors));
        let mut sums = Array2::zeros((length, frames.points().len()));
        for number in 0..count.pow(length as u32) {
            let path = Vec::from_iter((0..length).map(|t| number / count.pow(t as u32) % count));
            let steps: f64 = path.windows(2).map(|it| self.transitions[[it[0], it[1]]]).product();
            for time in 0..length {
                let other = |t: usize| mixed[usize::from(t > time)][t][path[t]];
                let others: f64 = (0..length).filter(|&t| t != time).map(other).product();
                let weight = self.stationary[path[0]] * steps * others;
                sums.row_mut(time).scaled_add(weight, &likelihoods[time].row(path[time]));
            }
        }
        (0..length).flat_map(|time| frames.llrs(own, time, &sums.row(time).to_vec())).collect()
    }

    fn recurse(&self, frames: &Frames, priors: &[f32]) -> Vec<f64> {
        let likelihoods = self.likelihoods(frames);
        let mixed = mixed(frames, &likelihoods, priors);
        let normalised = |weights: Array1<f64>| &weights / weights.sum();
        let mut betas = vec![Array1::ones(self.states.len())];
        for weights in mixed.iter().rev() {
            betas.push(normalised(self.transitions.dot(&(weights * &betas[betas.len() - 1]))));
        }
        let (mut alpha, mut llrs) = (self.stationary.clone(), Vec::new());
        let reversed = self.transitions.t().as_standard_layout().into_owned();
        for (time, beta) in betas.iter().rev().skip(1).enumerate() {
            let labels = likelihoods[time].t().dot(&(&alpha * beta));
            llrs.extend(frames.llrs([priors; 2], time, &labels.to_vec()));
            alpha = normalised(reversed.dot(&(&alpha * &mixed[time])));
        }
        llrs
    }
}

/// For each time, p(y | state).
fn mixed(frames: &Frames, likelihoods: &[Array2<f64>], priors: &[f32]) -> Vec<Array1<f64>> {
    let at = |(time, likelihoods): (usize, &Array2<f64>)| {
        let labels = (0..likelihoods.ncols()).map(|it| frames.prior(priors, time, it, |_| true));
        likelihoods.dot(&Array1::from_iter(labels))
    };
    likelihoods.iter().enumerate().map(at).collect()
}

/// Four different sets of priors: for the other symbols and the own one, earlier and later.
fn four_priors(frames: &Frames) -> [Vec<f32>; 4] {
    [(2, true), (5, false), (3, true), (99, true)]
        .map(|(spacing, soft)| frames.priors(spacing, soft))
}

#[test]
fn short_blocks_on_chains_of_gains_equal_enumeration() {
    for ((link, chain), esn0_db, length) in [
        (on_states(Case::gauss_markov(0.9, 2, 0.0), qam(16)), 8.0, 6),
        (on_states(Case::gauss_markov(0.97, 6, 0.0), qam(4)), 5.0, 3),
        (on_states(Case::gauss_markov(0.8, 3, 0.0), Constellation::psk8()), 9.0, 4),
        (on_states(Case::gauss_markov(0.8, 5, 0.0), lopsided_points()), 6.0, 3),
        (on_states(Case::lopsided(3, 0.0), qam(64)), 15.0, 7),
        (on_states(Case::lopsided(6, 0.0), lopsided_points()), 5.0, 5),
        (on_phases(Constellation::psk8(), 25.0, 16), 8.0, 4),
        (on_phases(Constellation::bpsk(), 80.0, 5), 0.0, 6),
        (on_phases(qam(16), 70.0, 6), 8.0, 5),
    ] {
        let frames = Frames::send(link, esn0_db, length, 1);
        let [a, b, c, d] = &four_priors(&frames);
        let llrs = frames.detect_on(InstructionSet::best(), [a, b], [c, d]);
        assert_close(&llrs, &chain.enumerate(&frames, [a, b], [c, d]), 2e-4);
    }
}

#[test]
fn long_blocks_on_chains_of_gains_equal_a_plain_recursion() {
    for ((link, chain), esn0_db, length) in [
        (on_states(Case::gauss_markov(0.99, 2, 0.0), Constellation::psk8()), 8.0, 66_001),
        (on_states(Case::gauss_markov(0.99, 4, 0.0), qam(16)), 15.0, 3000),
        (on_states(Case::gauss_markov(0.999, 8, 0.0), qam(4)), 8.0, 1000),
        (on_states(Case::gauss_markov(0.99, 11, 0.0), qam(4)), 8.0, 300),
        (on_states(Case::lopsided(5, 0.0), qam(4)), 8.0, 66_010),
        (on_phases(Constellation::psk8(), 6.0, 64), 10.0, 2000),
    ] {
        let frames = Frames::send(link, esn0_db, length, 1);
        let priors = frames.priors(20, true);
        assert_close(&frames.detect(&priors), &chain.recurse(&frames, &priors), 2e-3);
    }
}

fn with_isi(constellation: Constellation, taps: &[f64]) -> Link {
    Link::modulated(constellation, Channel::isi(taps).unwrap(), Demapping::Exact).unwrap()
}

/// A sum over all frames that could have been sent, with silence around them.
fn enumerate_isi(frames: &Frames, taps: &[f64], others: [&[f32]; 2], own: [&[f32]; 2]) -> Vec<f64> {
    let (points, samples) = (frames.points(), frames.samples());
    let (count, length) = (points.len(), frames.bits.len() / frames.width());
    let mut sums = vec![vec![0.0; count]; length];
    for number in 0..count.pow(length as u32) {
        let labels = Vec::from_iter((0..length).map(|t| number / count.pow(t as u32) % count));
        let mut noise = samples[..samples.len().min(length + taps.len() - 1)].to_vec();
        for (time, &label) in labels.iter().enumerate() {
            noise[time..].iter_mut().zip(taps).for_each(|(y, tap)| *y -= tap * points[label]);
        }
        let likelihood = (-noise.iter().map(Complex64::norm_sqr).sum::<f64>() / frames.n0()).exp();
        for time in 0..length {
            let prior =
                |t: usize| frames.prior(others[usize::from(t > time)], t, labels[t], |_| true);
            let others: f64 = (0..length).filter(|&t| t != time).map(prior).product();
            sums[time][labels[time]] += likelihood * others;
        }
    }
    (0..length).flat_map(|time| frames.llrs(own, time, &sums[time])).collect()
}

#[test]
fn short_blocks_with_echoes_equal_enumeration() {
    const EPR4: [f64; 4] = [0.5, 0.5, -0.5, -0.5];
    let longest = [0.1, -0.2, 0.3, 0.5, 0.6, 0.3, -0.2, 0.1, 0.2, -0.1, 0.15];
    for (constellation, taps, length) in [
        (Constellation::bpsk(), &EPR4[..], 11),
        (Constellation::bpsk(), &EPR4, 2),
        (Constellation::bpsk(), &[0.8], 4),
        (Constellation::bpsk(), &[0.0, 0.0, 1.0], 6),
        (Constellation::bpsk(), &longest, 12),
        (qam(4), &[0.407, 0.815, 0.407], 6),
        (qam(16), &[0.9, -0.4], 3),
        (lopsided_points(), &[0.3, 1.0, 0.2], 5),
    ] {
        let frames = Frames::send(with_isi(constellation, taps), 3.0, length, 1);
        assert_eq!(frames.received.frame_length(), length + taps.len() - 1);
        let [a, b, c, d] = &four_priors(&frames);
        let llrs = frames.detect_on(InstructionSet::best(), [a, b], [c, d]);
        assert_close(&llrs, &enumerate_isi(&frames, taps, [a, b], [c, d]), 1e-4);
    }
}

#[test]
fn a_model_with_fewer_or_more_taps_equals_enumeration_with_those() {
    for assumed in [&[0.9][..], &[0.9, 0.4], &[0.9, 0.4, 0.1, 0.1, 0.1]] {
        let [channel, model] = [&[0.9, 0.4, 0.2], assumed].map(|taps| Channel::isi(taps).unwrap());
        let frames = Frames::send(Link::mismatched(channel, model).unwrap(), 2.0, 8, 1);
        let priors = &frames.priors(5, true)[..];
        let exact = enumerate_isi(&frames, assumed, [priors; 2], [priors; 2]);
        assert_close(&frames.detect(priors), &exact, 1e-4);
    }
}

/// With its neighbours known, a symbol's LLR is that of the matched filter.
#[test]
fn a_long_frame_with_echoes_gives_the_matched_filter_between_known_symbols() {
    let taps = [0.5, 0.5, -0.5, -0.5];
    let frames = Frames::send(with_isi(Constellation::bpsk(), &taps), 0.0, 70_003, 1);
    let symbols = Vec::from_iter(frames.bits.iter().map(|&bit| 1.0 - 2.0 * f64::from(bit)));
    let mut noise = Vec::from_iter(frames.samples().iter().map(|y| y.re));
    for (time, symbol) in symbols.iter().enumerate() {
        noise[time..].iter_mut().zip(taps).for_each(|(y, tap)| *y -= tap * symbol);
    }
    let matched = |(time, symbol): (usize, &f64)| {
        4.0 * (symbol + noise[time..].iter().zip(taps).map(|(w, tap)| w * tap).sum::<f64>())
    };
    let exact = Vec::from_iter(symbols.iter().enumerate().map(matched));
    assert_close(&frames.detect(&frames.priors(1, false)), &exact, 1e-3);
}
