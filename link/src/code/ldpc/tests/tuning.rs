//! Density evolution and degrees for a receiver with a budget.

use super::*;
use crate::theory::bisect;

fn regular() -> DegreeDistribution {
    DegreeDistribution::new(vec![(3, 1.0)]).unwrap()
}

fn erasures(share: f64) -> LlrDensity {
    LlrDensity::new(&[(0.0, share), (f64::INFINITY, 1.0 - share)]).unwrap()
}

fn flooding(iterations: u32, rounds: u32) -> IterationBudget {
    IterationBudget::new(Schedule::Flooding, iterations, rounds)
}

/// The estimator's erasures fall from 0.46 to 0.30 as its priors become certain.
#[test]
fn rounds_with_kept_messages_follow_the_erasure_recursion() {
    let channel = Subchannel::iterated(vec![(0.0, erasures(0.46)), (1.0, erasures(0.3))]).unwrap();
    for (iterations, rounds) in [(1, 1), (9, 1), (3, 3), (1, 9), (4, 2)] {
        let (mut erased, mut from_checks) = (0.46, 1.0f64);
        for _ in 0..rounds {
            erased = 0.3 + 0.16 * from_checks.powi(3);
            for _ in 0..iterations {
                from_checks = 1.0 - (1.0 - erased * from_checks.powi(2)).powi(5);
            }
        }
        let expected = erased * from_checks.powi(3) / 2.0;
        let ber = Ensemble::new(&regular(), 0.5).data_ber(&channel, flooding(iterations, rounds));
        assert!((ber / expected - 1.0).abs() < 1e-6, "{iterations} × {rounds}: {ber}, {expected}");
    }
}

fn measured_ber(code: &Code, schedule: Schedule, iterations: u32, ebn0_db: f64) -> f64 {
    let settings = DecoderSettings { schedule, iterations, ..Default::default() };
    let errors = (0..8).map(|frame| {
        let (data, mut word) = transmit(code, ebn0_db, frame, false);
        decode(code, settings, &mut word);
        data.iter().zip(decided(code, &word)).filter(|(a, b)| *a != b).count()
    });
    errors.sum::<usize>() as f64 / (8 * code.dimension()) as f64
}

#[test]
fn a_long_codes_data_has_the_predicted_errors_under_both_schedules() {
    let degrees = DegreeDistribution::new(vec![(2, 0.3), (3, 0.55), (10, 0.15)]).unwrap();
    let code = CodeSpec::new(100_000, 0.5, Some(degrees.clone()), 0).unwrap().build();
    for (schedule, iterations, tolerance_db) in
        [(Schedule::Flooding, 12, 0.04), (Schedule::Layered, 6, 0.1), (Schedule::Layered, 12, 0.1)]
    {
        let budget = IterationBudget::new(schedule, iterations, 1);
        let predicted = |ebn0_db: f64| {
            let channel = LlrDensity::awgn(0.5 * 10f64.powf(ebn0_db / 10.0)).into();
            Ensemble::new(&degrees, 0.5).data_ber(&channel, budget)
        };
        let ebn0_db = bisect(0.0, 4.0, |ebn0_db| predicted(ebn0_db) > 1e-3);
        let [below, above] = [-tolerance_db, tolerance_db]
            .map(|off| measured_ber(&code, schedule, iterations, ebn0_db + off));
        assert!(below > 1e-3 && above < 1e-3, "{schedule:?} at {ebn0_db}: {below}, {above}");
    }
}

#[test]
fn degrees_for_few_iterations_beat_the_usual_ones_there_and_lose_with_many() {
    let tuned = CodeSpec::for_budget(40_000, 0.5, flooding(20, 1), 0).unwrap().build();
    let usual = built(40_000, 0.5);
    let bers = |iterations, ebn0_db| {
        [&tuned, &usual].map(|code| measured_ber(code, Schedule::Flooding, iterations, ebn0_db))
    };
    let ([few_tuned, few_usual], [many_tuned, many_usual]) = (bers(20, 1.25), bers(300, 0.6));
    assert!(few_tuned < 1e-5 && few_usual > 1e-4, "{few_tuned}, {few_usual}");
    assert!(many_usual < 1e-5 && many_tuned > 1e-3, "{many_usual}, {many_tuned}");
}

#[test]
fn an_estimator_that_is_heard_in_more_rounds_allows_a_higher_rate() {
    let stages = [0.0, 0.5, 1.0].map(|prior| (prior, LlrDensity::rayleigh(0.4 + prior)));
    let channel = Subchannel::iterated(stages.to_vec()).unwrap();
    let rates = [(200, 1), (50, 4), (5, 40)].map(|(iterations, rounds)| {
        let budget = flooding(iterations, rounds);
        let tuner = Tuner::new(Optimiser::for_size(100_000, 0.5), budget, 1e-6).unwrap();
        let (rate, degrees) = tuner.highest_rate(&channel).unwrap();
        assert!(Ensemble::new(&degrees, rate - 0.002).data_ber(&channel, budget) < 1e-6);
        rate
    });
    assert!(rates[0] < stages[0].1.capacity(), "one round never hears the estimator: {rates:?}");
    assert!(rates[1] > rates[0] + 0.03 && rates[2] > rates[1] + 0.03, "{rates:?}");
}

#[test]
fn any_budget_gives_a_code_at_any_size_and_rate() {
    for (length, rate) in [(32, 0.5), (800, 0.99), (3000, 0.15), (1 << 24, 0.9)] {
        for (iterations, rounds) in [(1, 1), (3, 1), (10_000, 100_000)] {
            let spec = CodeSpec::for_budget(length, rate, flooding(iterations, rounds), 0);
            assert!(spec.is_ok(), "{length} at {rate}, {iterations}: {spec:?}");
        }
    }
}
