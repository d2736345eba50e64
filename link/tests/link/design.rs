//! The design rules, on curves whose answers are known.

use fadelab_link::design::{
    Contraction, DecoderFamily, RisingCurve, best_weights, rate_within_delay,
};
use fadelab_link::theory::bisect;
use fadelab_link::{Channel, MarkovState};
use num_complex::Complex64;

/// Strictly rising and concave, like the paper's mu.
fn utility(x: f64) -> f64 {
    0.65 * x / (x + 0.04)
}

fn overall(weights: &[f64]) -> f64 {
    (0..weights.len()).map(|k| weights[k] * utility(weights[..k].iter().sum())).sum()
}

/// Eqs. 61-63, from the weight before the last level. The weights of a solution use up all of it.
fn recursion(levels: usize, mut before: f64) -> (Vec<f64>, f64) {
    let mut weights = vec![1.0 - before];
    for _ in 1..levels {
        let height = utility(before) - weights[0] * 0.65 * 0.04 / (before + 0.04).powi(2);
        if height < 0.0 {
            return (weights, -1.0);
        }
        let earlier = 0.04 * height / (0.65 - height);
        weights.insert(0, before - earlier);
        before = earlier;
    }
    (weights, before)
}

#[test]
fn the_grid_search_agrees_with_the_papers_recursion() {
    let mut previous = 0.0;
    for levels in 2..=8 {
        let weights = best_weights(levels, &|before, _| utility(before));
        let root = bisect(0.0, 1.0, |before| recursion(levels, before).1 < 0.0);
        let (expected, _) = recursion(levels, root + 1e-12);
        assert!(
            weights.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 0.005),
            "{weights:?} {expected:?}"
        );
        assert!(weights.is_sorted(), "Proposition 4");
        assert!(overall(&weights) > previous, "Proposition 2");
        previous = overall(&weights);
    }
}

#[test]
fn a_fit_follows_a_smooth_curve_and_never_falls() {
    let xs = (0..=24).map(|step| (f64::from(step) / 24.0).powi(3));
    let curve = RisingCurve::fit(xs.map(|x| (x, utility(x))));
    for x in [0.003, 0.05, 0.3, 0.9] {
        assert!((curve.at(x) - utility(x)).abs() < 2e-4, "{x}");
        assert!((curve.inverse(curve.at(x)) - x).abs() < 1e-9);
    }
    assert!((curve.area() - 0.65 * (1.0 - 0.04 * 26f64.ln())).abs() < 2e-5);

    let noisy = RisingCurve::fit([(0.0, 0.0), (1.0, 3.0), (2.0, 1.0), (3.0, 2.0), (4.0, 9.0)]);
    assert_eq!([1.0, 2.5, 3.0, 7.0].map(|x| noisy.at(x)), [2.0, 2.0, 2.0, 9.0]);
    assert!((0..400).map(|step| noisy.at(f64::from(step) / 100.0)).is_sorted());
}

#[test]
fn exit_matching_finds_the_narrowest_place() {
    // A code of rate r needs the input r + x / 10 for the output x.
    let member = |rate: f64| (rate, RisingCurve::fit([(rate, 0.0), (rate + 0.1, 1.0)]));
    let family = DecoderFamily::new(&[0.2, 0.4, 0.6, 0.8].map(member));
    for (estimator, tunnel, expected) in [
        (&(|_| 0.55) as &dyn Fn(f64) -> f64, 0.0, 0.45),
        (&|x| 0.55 + 0.3 * x, 0.02, 0.53),
        (&|x| x, 0.0, 0.0),
        (&|_| 1.0, 0.0, 0.8),
    ] {
        assert!((family.highest_rate(estimator, tunnel) - expected).abs() < 1e-3, "{expected}");
    }
}

#[test]
fn a_noiseless_channel_loses_the_word_errors_bits() {
    let rate = |length| {
        rate_within_delay(&mut [0.5, 1.0].into_iter().map(|rho| (rho, rho)), length, 1.0 / 1024.0)
    };
    assert_eq!((rate(40.0), rate(5.0)), (0.75, 0.0));
}

#[test]
fn birkhoffs_coefficient_has_its_closed_forms() {
    // For a symmetric two-state chain it is the second eigenvalue.
    let symmetric =
        Contraction::of(&Channel::gilbert_elliott(0.1, 0.1, 0.0, 0.5).unwrap()).unwrap();
    assert!(
        (symmetric.coefficient() - 0.8).abs() < 1e-12
            && (symmetric.shortfall() - 0.2).abs() < 1e-12
    );
    assert!((symmetric.rectangular_bound(4) - 81f64.log2() * 0.64).abs() < 1e-12);
    assert!((symmetric.random_bound(0.5) - 81f64.log2() * 0.5 / 0.6).abs() < 1e-12);
    assert!(Contraction::of(&Channel::gilbert_elliott(1.0, 0.1, 0.0, 0.5).unwrap()).is_none());

    let fading = Channel::gauss_markov(0.8, 3).unwrap();
    let state = |next: ndarray::ArrayView1<'_, f64>| MarkovState {
        gain: Complex64::ONE,
        noise_scale: 1.0,
        next: next.to_vec(),
    };
    let states: Vec<_> = fading.transitions().unwrap().rows().into_iter().map(state).collect();
    let [by_axis, by_state] = [fading, Channel::markov(&states).unwrap()]
        .map(|it| Contraction::of(&it).unwrap().diameter());
    assert!((by_axis - by_state).abs() < 1e-9);
}
