//! The BCJR detector against enumeration and against a plain double-precision recursion.

use fadelab_link::{Channel, InstructionSet, Link, MarkovState, Received, Seed, SeededChannel};
use ndarray::Array2;
use num_complex::Complex64;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// A channel, and the same one written out for the reference computations.
pub struct Case {
    pub channel: Channel,
    /// Each state's gain and noise scale; for Gilbert-Elliott, its error probability as the scale.
    pub states: Vec<(Complex64, f64)>,
    binary: bool,
    esn0_db: f64,
}

impl Case {
    pub fn gauss_markov(alpha: f64, levels: u32, esn0_db: f64) -> Self {
        let channel = Channel::gauss_markov(alpha, levels).unwrap();
        // At 100 dB the samples are the quantiser's points, to a few parts in a million.
        let (_, received) = send(&Channel::gauss_markov(0.0, levels).unwrap(), 100.0, 100_000, 1);
        let mut values: Vec<f64> = received.samples().map(|y| y.re.into()).collect();
        values.sort_by(f64::total_cmp);
        let points: Vec<f64> = (values.chunk_by(|a, b| b - a < 1e-3))
            .map(|cluster| cluster.iter().sum::<f64>() / cluster.len() as f64)
            .collect();
        assert_eq!(points.len(), levels as usize);
        let points: Vec<f64> =
            points.iter().zip(points.iter().rev()).map(|(a, b)| (a - b) / 2.0).collect();
        let gains =
            points.iter().flat_map(|&re| points.iter().map(move |&im| Complex64::new(re, im)));
        Self { channel, states: gains.map(|gain| (gain, 1.0)).collect(), binary: false, esn0_db }
    }

    /// No symmetry, unequal noise, and some transitions that never happen.
    pub fn lopsided(count: usize, esn0_db: f64) -> Self {
        let state = |q: usize| {
            let weight = |to: usize| match (to + count - q) % count {
                0 => 20.0,
                1 => 1.0 + q as f64,
                2 => 0.0,
                _ => 0.1,
            };
            let total: f64 = (0..count).map(weight).sum();
            MarkovState {
                gain: Complex64::from_polar(0.3 + q as f64 / count as f64, 1.3 * q as f64),
                noise_scale: [1.0, 10.0, 0.5][q % 3],
                next: (0..count).map(|to| weight(to) / total).collect(),
            }
        };
        let states: Vec<_> = (0..count).map(state).collect();
        let channel = Channel::markov(&states).unwrap();
        let states = states.iter().map(|state| (state.gain, state.noise_scale)).collect();
        Self { channel, states, binary: false, esn0_db }
    }

    fn gilbert_elliott() -> Self {
        let channel = Channel::gilbert_elliott(0.02, 0.1, 0.01, 0.3).unwrap();
        let states = vec![(Complex64::ONE, 0.01), (Complex64::ONE, 0.3)];
        Self { channel, states, binary: true, esn0_db: 0.0 }
    }

    /// p(y | state, x) for x = +1 and -1, at each time and state.
    fn likelihoods(&self, received: &Received) -> Vec<Vec<[f64; 2]>> {
        let n0 = 10f64.powf(-self.esn0_db / 10.0);
        let density = |y: Complex64, (gain, scale): (Complex64, f64), x: f64| match self.binary {
            true if y.re == x => 1.0 - scale,
            true => scale,
            false => (-(y - gain * x).norm_sqr() / (n0 * scale)).exp() / scale,
        };
        let at = |y| {
            self.states.iter().map(|&state| [1.0, -1.0].map(|x| density(y, state, x))).collect()
        };
        received.samples().map(|y| at(Complex64::new(y.re.into(), y.im.into()))).collect()
    }

    pub fn chain(&self) -> (Array2<f64>, Vec<f64>) {
        let transitions = self.channel.transitions().unwrap();
        let limit = (0..24).fold(transitions.clone(), |power, _| power.dot(&power));
        (transitions, limit.row(0).to_vec())
    }

    fn detect(
        &self,
        set: InstructionSet,
        received: &Received,
        past: &[f32],
        future: &[f32],
    ) -> Vec<f32> {
        let link = Link::new(self.channel.clone()).unwrap();
        let mut detector = link.at(self.esn0_db, Seed::new(b"unused"), set).unwrap().detector();
        let mut llrs = vec![f32::NAN; past.len()];
        detector.observe(received);
        detector.two_sided().unwrap().detect_between(past, future, &mut llrs);
        llrs
    }
}

fn send(channel: &Channel, esn0_db: f64, length: usize, frames: usize) -> (Vec<u8>, Received) {
    let mut random = ChaCha8Rng::seed_from_u64(length as u64);
    let bits: Vec<u8> = (0..length * frames).map(|_| random.next_u32() as u8 & 1).collect();
    let mut received = Received::default();
    SeededChannel::new(channel.clone(), esn0_db, Seed::new(b"estimator"), InstructionSet::best())
        .transmit(0, length, &bits, &mut received);
    (bits, received)
}

/// One pilot in `spacing`. With `soft`, every third other symbol has a weak prior, often a wrong
/// one.
fn priors(bits: &[u8], spacing: usize, soft: bool) -> Vec<f32> {
    let size = |time: usize| match time {
        _ if time.is_multiple_of(spacing) => f32::INFINITY,
        _ if soft && time % 3 == 1 => (time % 7) as f32 * 0.7 - 1.0,
        _ => 0.0,
    };
    bits.iter().enumerate().map(|(time, &bit)| size(time) * (1.0 - 2.0 * f32::from(bit))).collect()
}

fn mixed([plus, minus]: [f64; 2], prior: f32) -> f64 {
    let p = 1.0 / (1.0 + (-f64::from(prior)).exp());
    p * plus + (1.0 - p) * minus
}

/// Eq. 11 as a sum over every path of states.
fn enumerate(case: &Case, received: &Received, past: &[f32], future: &[f32]) -> Vec<f64> {
    let ((transitions, stationary), likelihoods) = (case.chain(), case.likelihoods(received));
    let (count, length) = (stationary.len(), past.len());
    let mut sums = vec![[0.0; 2]; length];
    for number in 0..count.pow(length as u32) {
        let path: Vec<usize> = (0..length).map(|t| number / count.pow(t as u32) % count).collect();
        let steps: f64 = path.windows(2).map(|pair| transitions[[pair[0], pair[1]]]).product();
        for (time, sums) in sums.iter_mut().enumerate() {
            let other = |t: usize| {
                mixed(likelihoods[t][path[t]], if t < time { past[t] } else { future[t] })
            };
            let others: f64 = (0..length).filter(|&t| t != time).map(other).product();
            for (sum, own) in sums.iter_mut().zip(likelihoods[time][path[time]]) {
                *sum += stationary[path[0]] * steps * others * own;
            }
        }
    }
    sums.iter().map(|[plus, minus]| (plus / minus).ln()).collect()
}

/// Eqs. 9-11 on the dense matrix, from one end of the frame to the other.
fn recurse(case: &Case, received: &Received, past: &[f32], future: &[f32]) -> Vec<f64> {
    let ((transitions, stationary), likelihoods) = (case.chain(), case.likelihoods(received));
    let step = |matrix: &Array2<f64>, distribution: &[f64], time: usize, prior: f32| {
        let mut next = vec![0.0; distribution.len()];
        for (state, row) in matrix.as_slice().unwrap().chunks(distribution.len()).enumerate() {
            let weight = distribution[state] * mixed(likelihoods[time][state], prior);
            next.iter_mut().zip(row).for_each(|(next, p)| *next += weight * p);
        }
        let total: f64 = next.iter().sum();
        next.iter().map(|p| p / total).collect::<Vec<f64>>()
    };
    let reversed = transitions.t().as_standard_layout().into_owned();
    let mut beta = vec![1.0; stationary.len()];
    let mut alphas = vec![stationary];
    for (time, &prior) in past.iter().enumerate() {
        alphas.push(step(&transitions, &alphas[time], time, prior));
    }
    let mut llrs = vec![0.0; past.len()];
    for time in (0..past.len()).rev() {
        let sum = |x: usize| -> f64 {
            (0..beta.len()).map(|q| alphas[time][q] * beta[q] * likelihoods[time][q][x]).sum()
        };
        llrs[time] = (sum(0) / sum(1)).ln();
        beta = step(&reversed, &beta, time, future[time]);
    }
    llrs
}

#[track_caller]
pub fn assert_close(llrs: &[f32], exact: &[f64], tolerance: f64) {
    let mut worst = 0.0f64;
    for (&llr, &exact) in llrs.iter().zip(exact) {
        if exact.abs() < 15.0 {
            worst = worst.max((f64::from(llr) - exact).abs());
            assert!((f64::from(llr) - exact).abs() < tolerance, "{llr} against {exact}");
        } else {
            assert!(f64::from(llr) * exact.signum() > 14.99, "{llr} against {exact}");
        }
    }
    assert!(exact.iter().any(|llr| (0.1..15.0).contains(&llr.abs())), "nothing was compared");
    println!("{} symbols: off by {worst:.1e} at most", llrs.len());
}

#[test]
fn short_blocks_equal_enumeration() {
    for (case, length) in [
        (Case::gauss_markov(0.974679, 6, 3.0), 3),
        (Case::gauss_markov(0.9, 2, 0.0), 8),
        (Case::gauss_markov(0.8, 3, 6.0), 5),
        (Case::lopsided(3, 2.0), 9),
        (Case::lopsided(11, 5.0), 4),
        (Case::gilbert_elliott(), 12),
    ] {
        let (bits, received) = send(&case.channel, case.esn0_db, length, 1);
        let (past, future) = (priors(&bits, 2, true), priors(&bits, 5, false));
        for future in [&past, &future] {
            let llrs = case.detect(InstructionSet::best(), &received, &past, future);
            assert_close(&llrs, &enumerate(&case, &received, &past, future), 2e-5);
        }
    }
}

#[test]
fn long_blocks_equal_a_plain_recursion() {
    for (case, length, spacing, soft) in [
        (Case::gauss_markov(0.974679, 6, 3.0), 70_001, 31, true),
        (Case::gauss_markov(0.9999, 6, 3.0), 100_003, 500, false),
        (Case::gauss_markov(0.9999, 6, -10.0), 20_000, 500, false),
        (Case::gauss_markov(0.9999, 4, 15.0), 70_000, 500, false),
        // The sign is remembered across many lanes, from pilots that most lanes never see.
        (Case::gauss_markov(1.0 - 1e-9, 2, 0.0), 66_000, 30_000, false),
        (Case::gauss_markov(0.99, 8, 10.0), 3_000, 20, true),
        (Case::gauss_markov(0.99, 11, 6.0), 1_000, 20, true),
        (Case::gauss_markov(0.974679, 16, 3.0), 600, 4, true),
        (Case::gauss_markov(0.999, 9, 15.0), 66_000, 20, true),
        (Case::lopsided(7, 3.0), 66_010, 100, true),
        (Case::gilbert_elliott(), 80_000, 100, true),
    ] {
        let (bits, received) = send(&case.channel, case.esn0_db, length, 1);
        let priors = priors(&bits, spacing, soft);
        let llrs = case.detect(InstructionSet::best(), &received, &priors, &priors);
        assert_close(&llrs, &recurse(&case, &received, &priors, &priors), 1e-3);
    }
}

#[test]
fn every_number_of_levels_equals_a_plain_recursion() {
    for (levels, alpha) in (2..=14).flat_map(|levels| [(levels, 0.5), (levels, 0.995)]) {
        let case = Case::gauss_markov(alpha, levels, 8.0);
        let (bits, received) = send(&case.channel, case.esn0_db, 150, 1);
        let (past, future) = (priors(&bits, 7, true), priors(&bits, 11, false));
        let llrs = case.detect(InstructionSet::best(), &received, &past, &future);
        assert_close(&llrs, &recurse(&case, &received, &past, &future), 1e-4);
    }
}

/// The middle of a frame tells how soon a recursion forgets its start. Here that misleads.
#[test]
fn a_frame_that_forgets_faster_in_its_middle_equals_a_plain_recursion() {
    let (case, length) = (Case::gauss_markov(0.998, 6, 3.0), 8_000);
    let (bits, received) = send(&case.channel, case.esn0_db, length, 16);
    let mut priors = priors(&bits, 1, false);
    for (time, prior) in priors.iter_mut().enumerate() {
        if !(3_000..5_000).contains(&(time % length)) && time % 400 != 0 {
            *prior = 0.0;
        }
    }
    let llrs = case.detect(InstructionSet::best(), &received, &priors, &priors);
    let first = Received::from_samples(&received.samples().take(length).collect::<Vec<_>>());
    let exact = recurse(&case, &first, &priors[..length], &priors[..length]);
    assert_close(&llrs[..length], &exact, 1e-3);
}

/// Fewer wanted positions make longer windows, so this also compares different drafts.
#[test]
fn llrs_at_wanted_positions_have_the_bits_of_a_whole_pass() {
    for (case, length, frames) in [
        (Case::gauss_markov(0.974679, 6, 3.0), 31 * 16 * 150, 2),
        (Case::gauss_markov(0.9999, 6, 3.0), 70_001, 1),
        (Case::gauss_markov(0.99, 6, 3.0), 5_000, 19),
        (Case::gauss_markov(0.99, 10, 10.0), 700, 3),
        (Case::lopsided(7, 3.0), 66_010, 1),
        (Case::gilbert_elliott(), 1, 3),
    ] {
        let (bits, received) = send(&case.channel, case.esn0_db, length, frames);
        let link = Link::new(case.channel.clone()).unwrap();
        let link = link.at(case.esn0_db, Seed::new(b"unused"), InstructionSet::best()).unwrap();
        let mut detector = link.detector();
        detector.observe(&received);
        for (spacing, period, own) in
            [(31, 31, 8..10), (4, 2, 0..1), (9, 9_000, 0..1), (9, 1, 1..1)]
        {
            let priors = priors(&bits, spacing, true);
            let whole = case.detect(InstructionSet::best(), &received, &priors, &priors);
            let wanted = (0..length as u32).rev().filter(|at| own.contains(&(at % period)));
            let (wanted, mut llrs) = (Vec::from_iter(wanted), vec![f32::NAN; bits.len()]);
            detector.detect_at(&priors, &wanted, &mut llrs);
            for (llrs, whole) in llrs.chunks(length).zip(whole.chunks(length)) {
                let differs = |&&at: &&u32| llrs[at as usize] != whole[at as usize];
                assert_eq!(wanted.iter().find(differs), None, "{length}, {period}");
            }
        }
    }
}

#[test]
fn llrs_are_finite_at_any_snr_even_after_wrong_decisions() {
    for esn0_db in [-100.0, -50.0, -20.0, 0.0, 20.0, 40.0, 70.0, 100.0] {
        for channel in [
            Channel::gauss_markov(0.974679, 6).unwrap(),
            Channel::gauss_markov(0.9999, 5).unwrap(),
            Channel::gauss_markov(0.999, 12).unwrap(),
            Case::lopsided(4, 0.0).channel,
            Channel::gilbert_elliott(1e-9, 0.5, 0.0, 1.0).unwrap(),
            Channel::awgn(),
            Channel::rayleigh(),
        ] {
            let (mut bits, received) = send(&channel, esn0_db, 3000, 1);
            bits.iter_mut().step_by(6).for_each(|bit| *bit ^= 1);
            let priors = priors(&bits, 2, true);
            let case = Case { channel, states: Vec::new(), binary: false, esn0_db };
            let llrs = case.detect(InstructionSet::best(), &received, &priors, &priors);
            assert!(llrs.iter().all(|llr| llr.is_finite()), "{esn0_db} dB: {:?}", case.channel);
        }
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    for (case, length) in [
        (Case::gauss_markov(0.974679, 6, 3.0), 66_000),
        (Case::gauss_markov(0.99, 5, 30.0), 300),
        (Case::gauss_markov(0.99, 11, 10.0), 100),
        (Case::lopsided(11, 3.0), 300),
        (Case::gilbert_elliott(), 300),
    ] {
        let (bits, received) = send(&case.channel, case.esn0_db, length, 1);
        let priors = priors(&bits, 9, true);
        let bits_on = |set| -> Vec<u32> {
            case.detect(set, &received, &priors, &priors).into_iter().map(f32::to_bits).collect()
        };
        let widest = bits_on(InstructionSet::best());
        assert!(InstructionSet::available().into_iter().all(|set| bits_on(set) == widest));
    }
}

#[test]
fn a_frames_llrs_do_not_depend_on_its_neighbours() {
    let case = Case::gauss_markov(0.99, 4, 3.0);
    for (length, frames) in [(150, 19), (66_000, 2)] {
        let (bits, received) = send(&case.channel, case.esn0_db, length, frames);
        let mut priors = priors(&bits, 10, true);
        priors[..length].fill(0.0);
        let together = case.detect(InstructionSet::best(), &received, &priors, &priors);
        assert!(together[..length].iter().all(|&llr| llr == 0.0), "no pilots, so no sign");
        let samples: Vec<_> = received.samples().collect();
        for ((samples, priors), together) in
            samples.chunks(length).zip(priors.chunks(length)).zip(together.chunks(length))
        {
            let alone = Received::from_samples(samples);
            assert!(case.detect(InstructionSet::best(), &alone, priors, priors) == together);
        }
    }
}
