//! The paper's identities, on simulated data. The channel has no symmetry, so level 1 carries data.

use crate::support::{Rows, run};

fn measure(seed: u32, sections: &str) -> Rows {
    run(&format!(
        "seed = {seed}\nesn0_db = [2]\nstop.half_width = 0.001\n{sections}
        channel.markov.states = [
            {{ re = 1, next = [0.9, 0.07, 0.03] }},
            {{ re = -0.7, im = 0.4, next = [0.05, 0.9, 0.05] }},
            {{ im = -0.5, noise_scale = 2, next = [0.1, 0.1, 0.8] }},
        ]"
    ))
}

fn rates(seed: u32, interleaver: &str) -> Rows {
    measure(seed, &format!("information_rate = {{}}\ninterleaver.{interleaver}"))
}

#[test]
fn the_area_under_the_pilot_utility_is_the_capacity() {
    // Theorem 4, by six-point Gauss-Legendre quadrature.
    let nodes = [0.033765, 0.169395, 0.380690, 0.619310, 0.830605, 0.966235];
    let weights = [0.085662, 0.180381, 0.233957, 0.233957, 0.180381, 0.085662];
    let mu = measure(1, &format!("pilot_utility.fractions = {nodes:?}"));
    let term = |(x, weight): (f64, f64)| weight * mu.find("pilot_utility", None, Some(x)).value;
    let area = nodes.into_iter().zip(weights).map(term).sum();
    rates(2, "rectangular.levels = 1").overall("capacity").assert_near(area, 0.0005);
}

#[test]
fn a_random_levels_rate_is_the_utility_of_the_levels_before_it() {
    // Theorem 3.
    let levels = rates(1, "random.weights = [0.1, 0.3, 0.6]");
    let mu = measure(2, "pilot_utility.fractions = [0, 0.1, 0.4]");
    for (level, x) in [(1, 0.0), (2, 0.1), (3, 0.4)] {
        levels.level("rate", level).assert_agrees(mu.find("pilot_utility", None, Some(x)));
    }
    assert!(levels.level("rate", 1).low > 0.01);
}

#[test]
fn every_interleaver_splits_the_same_capacity_and_no_rate_exceeds_its_share() {
    // Eq. 16.
    let capacity = rates(0, "rectangular.levels = 1").overall("capacity");
    for (seed, (interleaver, levels)) in (1..).zip([
        ("rectangular.levels = 3", 3),
        ("binary_weighted = { levels = 3, repeats = 2 }", 3),
        ("psam.period = 4", 2),
        ("pattern.order = [2, 1, 1, 3, 2]", 3),
        ("random.weights = [0.2, 0.8]", 2),
    ]) {
        let rows = rates(seed, interleaver);
        rows.overall("capacity").assert_agrees(capacity);
        for level in 1..=levels {
            assert!(rows.level("rate", level).value < rows.level("capacity", level).value + 1e-4);
        }
    }
}

#[test]
fn equal_weights_approach_the_capacity() {
    // Theorem 2. Mu rises, so K equal levels lose at most (mu(1) - mu(0)) / K, which is under 1 / K.
    let gaps = [2, 4, 16].map(|levels| {
        let weights = vec![1.0 / f64::from(levels); levels as usize];
        let rows = rates(1, &format!("random.weights = {weights:?}"));
        let gap = rows.overall("capacity").value - rows.overall("rate").value;
        assert!(gap < 1.0 / f64::from(levels));
        gap
    });
    assert!(gaps[0] > 1.5 * gaps[1] && gaps[1] > 3.0 * gaps[2] && gaps[2] > 0.0, "{gaps:?}");
}

#[test]
fn the_slope_of_gallagers_function_at_zero_is_the_rate() {
    let interleaver = "psam.period = 4";
    let e0 = measure(1, &format!("error_exponent.rho = [0.02, 0.04]\ninterleaver.{interleaver}"));
    let rows = rates(1, interleaver);
    for level in [1, 2] {
        let chord = |rho: f64| e0.find("e0", Some(level), Some(rho)).value / rho;
        rows.level("rate", level).assert_near(2.0 * chord(0.02) - chord(0.04), 0.0005);
    }
}

#[test]
fn erasure_priors_are_more_pilots() {
    // Eq. 70.
    let exit = measure(
        1,
        "estimator_exit = { priors = [0, 0.5, 1], prior_model = 'erasure' }
        interleaver.random.weights = [0.25, 0.75]",
    );
    let mu = measure(2, "pilot_utility.fractions = [0, 0.125, 0.25, 0.625, 1]");
    for (level, before, weight) in [(1, 0.0, 0.25), (2, 0.25, 0.75)] {
        for prior in [0.0, 0.5, 1.0] {
            let expected = mu.find("pilot_utility", None, Some(before + weight * prior));
            exit.find("exit", Some(level), Some(prior)).assert_agrees(expected);
        }
    }
}
