//! The finite-length limits, against simulation of their definitions and closed forms.

use std::f64::consts::{LN_2, PI};

use fadelab_link::bounds::{BiAwgnCode, Bound, capacity_and_dispersion, normal_tail};
use fadelab_link::theory::{awgn_capacity, bisect};
use fadelab_link::{InstructionSet, Seed};

fn fer(bound: Bound, n: u64, k: u64, ebn0_db: f64) -> f64 {
    let code = BiAwgnCode::new(n, k).unwrap();
    code.fer(bound, ebn0_db + code.rate_db()).unwrap()
}

/// The mean of the LLR.
fn llr_mean(n: u64, k: u64, ebn0_db: f64) -> f64 {
    4.0 * 10f64.powf(ebn0_db / 10.0) * k as f64 / n as f64
}

/// ln(1 + e^-x)
fn deficit(x: f64) -> f64 {
    (-x).max(0.0) + (-x.abs()).exp().ln_1p()
}

/// By its definition. The words that beat the sent one are counted from two sorted halves.
fn simulated_rcu(n: u64, k: u64, ebn0_db: f64) -> f64 {
    let (mean, frames) = (llr_mean(n, k, ebn0_db), 20_000);
    let sums = |llrs: &[f32]| {
        let mut sums = vec![0.0];
        for &llr in llrs {
            sums.extend(sums.clone().iter().map(|sum| sum + mean + f64::from(llr)));
        }
        sums.sort_unstable_by(f64::total_cmp);
        sums
    };
    let (mut stream, mut noise) = (Seed::new(b"rcu").stream(0), vec![0.0; n as usize]);
    let frame = |_| {
        stream.fill_gaussian(InstructionSet::best(), (2.0 * mean).sqrt() as f32, &mut noise);
        let (left, right) = noise.split_at(noise.len() / 2);
        let (left, right) = (sums(left), sums(right));
        let winners: usize = left.iter().map(|a| right.partition_point(|b| a + b <= 0.0)).sum();
        (((1 << k) - 1) as f64 * winners as f64 / f64::from(1 << n)).min(1.0)
    };
    (0..frames).map(frame).sum::<f64>() / f64::from(frames)
}

/// The Neyman-Pearson test against the output distribution that is proportional to
/// (Σ W^s)^(1/s). A frame's log-likelihood ratio is a constant less Σ deficit(sL) / s. The
/// distribution of that sum is convolved on a grid, under the channel and under the other.
fn convolved_converse(n: u64, k: u64, ebn0_db: f64, s: f64) -> f64 {
    const BINS: usize = 1000;
    let mean = llr_mean(n, k, ebn0_db);
    let reach = 4.0 + (n - k) as f64 * (s * mean / 3.0).max(1.0);
    let (deviation, bin) = ((2.0 * mean).sqrt(), reach / BINS as f64);
    let (mut channel, mut other) = (vec![0.0; BINS + 1], vec![0.0; BINS + 1]);
    for step in -20_000..=20_000 {
        let llr = f64::from(step) / 20_000.0 * (mean + 9.0 * deviation);
        let (d, density) = (deficit(s * llr), -((llr - mean) / deviation).powi(2) / 2.0);
        let place = (d / bin).min(BINS as f64);
        for (at, share) in [(place.floor(), 1.0 - place.fract()), (place.ceil(), place.fract())] {
            channel[at as usize] += share * density.exp();
            other[at as usize] += share * (density + d / s).exp();
        }
    }
    // The last bin holds all that lies beyond. n is a power of two.
    let of_frame = |mut masses: Vec<f64>| {
        let total: f64 = masses.iter().sum();
        masses.iter_mut().for_each(|mass| *mass /= total);
        for _ in 0..n.ilog2() {
            let mut next = vec![0.0; BINS + 1];
            for (i, a) in masses.iter().enumerate() {
                masses.iter().enumerate().for_each(|(j, b)| next[(i + j).min(BINS)] += a * b);
            }
            masses = next;
        }
        masses
    };
    let (mut left, mut missed) = (0.5f64.powi(k as i32), 0.0);
    let (channel, other) = (of_frame(channel), of_frame(other));
    if other[..BINS].iter().sum::<f64>() < left {
        // The threshold is off the grid, so this tilt gives no bound.
        return 0.0;
    }
    for (channel, other) in channel.into_iter().zip(other) {
        let accepted = (left / other).min(1.0);
        missed += (1.0 - accepted) * channel;
        left = (left - other).max(0.0);
    }
    missed
}

#[test]
fn the_meta_converse_is_that_of_the_best_test_even_for_eight_symbols() {
    for (n, k, ebn0_db) in
        [(8, 4, -3.0), (8, 4, 5.0), (8, 7, 6.0), (16, 4, 4.0), (32, 16, 3.0), (32, 26, 7.0)]
    {
        let best_near = |s: f64, factor: f64, steps: i32| {
            let tilts = (-steps..=steps).map(|step| s * factor.powi(step));
            let bounds = tilts.map(|s| (convolved_converse(n, k, ebn0_db, s), s));
            bounds.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
        };
        let (best, _) = best_near(best_near(0.8, 1.3, 7).1, 1.03, 5);
        let ratio = fer(Bound::MetaConverse, n, k, ebn0_db) / best;
        assert!((0.99..1.01).contains(&ratio), "({n}, {k}) at {ebn0_db} dB: {ratio}");
    }
}

#[test]
fn the_rcu_formula_stays_near_the_exact_bound() {
    for (n, k) in [(8, 2), (8, 4), (16, 8), (16, 12)] {
        for (ebn0_db, range) in [(-8.0, 0.95..1.5), (0.0, 1.0..2.0), (4.0, 0.65..1.1)] {
            let ratio = fer(Bound::Rcu, n, k, ebn0_db) / simulated_rcu(n, k, ebn0_db);
            assert!(range.contains(&ratio), "({n}, {k}) at {ebn0_db} dB: {ratio}");
        }
    }
}

#[test]
fn far_under_the_critical_rate_the_rcu_bound_is_the_union_bound_with_its_floor() {
    for (n, k, ebn0_db) in
        [(32, 1, 0.0), (32, 16, 8.0), (128, 64, 7.0), (128, 64, 30.0), (900, 9, 15.0)]
    {
        let esn0 = llr_mean(n, k, ebn0_db) / 4.0;
        let (mut share, mut pairwise) = (0.5f64.powi(n as i32), 0.5f64.powi(n as i32));
        for weight in 1..=n {
            share *= (n + 1 - weight) as f64 / weight as f64;
            pairwise += share * normal_tail((2.0 * weight as f64 * esn0).sqrt());
        }
        let ratio = fer(Bound::Rcu, n, k, ebn0_db) / ((2f64.powi(k as i32) - 1.0) * pairwise);
        assert!((ratio - 1.0).abs() < 0.005, "({n}, {k}) at {ebn0_db} dB: {ratio}");
    }
}

#[test]
fn no_code_with_a_known_error_rate_passes_the_converse() {
    for ebn0_db in [-10.0, 0.0, 4.0, 8.0, 12.0] {
        let repetition = normal_tail((2.0 * 10f64.powf(ebn0_db / 10.0)).sqrt());
        assert!((fer(Bound::MetaConverse, 9, 1, ebn0_db) / repetition - 1.0).abs() < 1e-9);
        // The Reed-Muller codes of first order are biorthogonal.
        for (n, k) in [(4, 3), (8, 4), (32, 6)] {
            let distance = (n as f64 * llr_mean(n, k, ebn0_db) / 2.0).sqrt();
            let wrong = |step: i32| {
                let own = (f64::from(step) + 0.5) / 200.0;
                let lost = -((n - 1) as f64 * (-2.0 * normal_tail(own)).ln_1p()).exp_m1();
                lost * (-(own - distance).powi(2) / 2.0).exp() / (2.0 * PI).sqrt() / 200.0
            };
            let exact = normal_tail(distance) + (0..6000).map(wrong).sum::<f64>();
            let converse = fer(Bound::MetaConverse, n, k, ebn0_db);
            assert!(converse < exact, "({n}, {k}) at {ebn0_db} dB: {converse}, {exact}");
            assert!(ebn0_db > 0.0 || converse > 0.75 * exact, "({n}, {k}): {converse}, {exact}");
        }
    }
}

#[test]
fn the_bounds_are_in_order_and_fall_with_the_snr_at_every_size() {
    for n in [2, 8, 12, 32, 1000, BiAwgnCode::MAX_LENGTH] {
        let sizes = [1, 2, n / 3, n / 2, n.saturating_sub(8), n - 1];
        for code in sizes.into_iter().filter_map(|k| BiAwgnCode::new(n, k).ok()) {
            let near = (-12..30).map(|step| f64::from(step) / 2.0 + code.rate_db());
            let mut before = [1.0; 3];
            for esn0_db in [-100.0].into_iter().chain(near).chain([25.0, 60.0]) {
                let now = [Bound::MetaConverse, Bound::Rcu, Bound::NormalApproximation]
                    .map(|it| if code.has(it) { code.fer(it, esn0_db).unwrap() } else { 0.0 });
                let falls = now.iter().zip(before).all(|(&a, b)| 0.0 <= a && a <= b * 1.000_001);
                assert!(falls && now[0] <= now[1], "{code:?}, {esn0_db} dB: {before:?}, {now:?}");
                before = now;
            }
            assert_eq!((before[0], before[2]), (0.0, 0.0));
        }
    }
}

#[test]
fn long_codes_close_in_on_the_capacity_as_the_dispersion_says() {
    let limit = bisect(-9.0, 9.0, |db| awgn_capacity(10f64.powf(db / 10.0)) < 0.5);
    let gaps = |n: u64| {
        let code = BiAwgnCode::new(n, n / 2).unwrap();
        Bound::ALL.iter().map(move |&it| code.esn0_db_for(it, 1e-3).unwrap().unwrap() - limit)
    };
    let gap = gaps(1_000_000).next().unwrap();
    assert!(gaps(1_000_000).all(|it| (it / gap - 1.0).abs() < 0.005));
    assert!(gaps(100_000_000).all(|it| (10.0 * it / gap - 1.0).abs() < 0.01));
}

#[test]
fn capacity_and_dispersion_have_their_values_at_both_ends() {
    for esn0 in [1e-3, 0.5, 4.0, 100.0] {
        assert!((capacity_and_dispersion(esn0).0 - awgn_capacity(esn0)).abs() < 1e-9, "{esn0}");
    }
    assert!((capacity_and_dispersion(1e-6).1 * LN_2 * LN_2 / 2e-6 - 1.0).abs() < 1e-4);
    assert!(capacity_and_dispersion(100.0).1 < 1e-40);
}

#[test]
fn what_a_formula_cannot_give_is_refused() {
    let field = |n, k| BiAwgnCode::new(n, k).unwrap_err().field().to_owned();
    assert_eq!(
        [field(1, 1), field(8, 0), field(8, 8)],
        ["length", "information_bits", "information_bits"]
    );
    assert!(BiAwgnCode::new(1024, 5).unwrap().fer(Bound::NormalApproximation, 0.0).is_err());
    let code = BiAwgnCode::new(16, 8).unwrap();
    assert!([f64::NAN, 61.0].iter().all(|&db| code.fer(Bound::Rcu, db).is_err()));
    assert!([f64::NAN, 0.0, 0.9].iter().all(|&it| code.esn0_db_for(Bound::Rcu, it).is_err()));
    assert_eq!(code.esn0_db_for(Bound::Rcu, 1e-3), Ok(None), "its floor is 255 / 65536");
    let db = code.esn0_db_for(Bound::MetaConverse, 1e-290).unwrap().unwrap();
    assert!((code.fer(Bound::MetaConverse, db).unwrap() / 1e-290 - 1.0).abs() < 1e-3);
}

/// The saddlepoint formula of the meta-converse at one rho, by the midpoint rule.
fn saddlepoint_converse(n: u64, k: u64, ebn0_db: f64, rho: f64) -> f64 {
    let mean = llr_mean(n, k, ebn0_db);
    let mut sums = [0.0; 3];
    for z in (-500..=500).map(|step| f64::from(step) / 50.0) {
        let d = deficit((mean + (2.0 * mean).sqrt() * z) / (1.0 + rho));
        let weight = (rho * d - z * z / 2.0).exp() / (2.0 * PI).sqrt() / 50.0;
        sums = [sums[0] + weight, sums[1] + weight * d, sums[2] + weight * d * d];
    }
    let (room, n, first) = ((n - k) as f64 * LN_2, n as f64, sums[1] / sums[0]);
    let deviation = (n * (sums[2] / sums[0] - first * first)).sqrt();
    let psi = |z: f64| normal_tail(z) * (z * z / 2.0).exp();
    (n * (sums[0].ln() - rho * first)).exp()
        * (psi(deviation) + psi(rho * deviation) - (room - n * first).exp())
}

/// The file's meta-converse is the best of the values at rho = 0.005, 0.01 and so on, which this
/// test shows. For long codes that misses the peak, by 6% in one row. So ours must lie within 5%
/// of the file, or else between the file and the peak.
#[test]
#[ignore = "needs the reference data"]
fn reference_bounds_are_met() {
    let folder = std::env::var("FADELAB_REFERENCE").expect("FADELAB_REFERENCE names the folder");
    let text = std::fs::read_to_string(format!("{folder}/reference/bounds.csv")).unwrap();
    let (mut worst, mut beyond) = ([0.0f64; 3], Vec::new());
    assert!(text.lines().count() > 20);
    for line in text.lines().skip(1) {
        let cells: Vec<f64> = line.split(',').take(9).map(|it| it.parse().unwrap()).collect();
        let (n, k, ebn0_db) = (cells[0] as u64, cells[1] as u64, cells[2]);
        let (capacity, dispersion) = capacity_and_dispersion(llr_mean(n, k, ebn0_db) / 4.0);
        assert!((capacity - cells[3]).abs() + (dispersion - cells[4]).abs() < 2e-6, "{line}");
        let best_of = |steps: u32| {
            let at = |step| saddlepoint_converse(n, k, ebn0_db, f64::from(step) / f64::from(steps));
            (1..steps * 6 / 5).map(at).fold(0.0, f64::max)
        };
        assert!((best_of(200) / cells[8] - 1.0).abs() < 1e-3, "{line}");
        for ((&bound, expected), worst) in Bound::ALL.iter().zip(&cells[6..]).zip(&mut worst) {
            let ours = fer(bound, n, k, ebn0_db);
            let deviation = ours / expected - 1.0;
            *worst = worst.max(deviation.abs());
            if deviation.abs() > 0.05 {
                let is_tighter = bound == Bound::MetaConverse && deviation > 0.0;
                assert!(is_tighter && ours < best_of(2000), "{line}: {bound:?} is {ours}");
                beyond.push((n, k, ebn0_db));
            }
        }
    }
    println!("the worst deviations are {worst:.4?}; over 5%: {beyond:?}");
    assert!(beyond.len() <= 1, "{beyond:?}");
}
