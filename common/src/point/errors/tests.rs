use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::*;
use crate::point::{Batches, Statistics};
use crate::{Ending, Point};

const HISTORIES: u64 = 500;
const CONFIDENCES: [f64; 7] = [0.5, 0.68, 0.9, 0.95, 0.99, 0.999_99, 0.999_999_999];
const NO_TARGETS: ErrorTargets =
    ErrorTargets { frame_errors: None, relative_half_width: None, fer_below: None };

struct Dice(TestRng);

impl Dice {
    fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Evenly on a logarithmic scale.
    fn between(&mut self, least: f64, most: f64) -> f64 {
        least * (most / least).powf(self.unit())
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.next_u64() as usize % choices.len()]
    }
}

/// A random stretch of a point's life.
struct History {
    rates: ErrorRates,
    batches: Vec<Tally>,
    /// Before the first batch, and after each.
    prefixes: Vec<Tally>,
}

impl History {
    fn new(dice: &mut Dice) -> Self {
        let bits = dice.pick(&[1, 2, 8, 1000, 1 << 20]);
        let level = Payload::new(Some(1), bits, 0, false);
        let rates = ErrorRates::new(dice.pick(&CONFIDENCES), NO_TARGETS, vec![level]);
        let (low, middling) = (dice.between(1e-9, 1e-2), dice.between(1e-2, 1.0));
        let nearly_all = 1.0 - dice.between(1e-4, 0.5);
        let fer = dice.pick(&[low, low, low, middling, nearly_all, 1.0]);
        let cluster = dice.between(1.0, bits as f64);
        let sizes = [(1.0, 1.0), (1.0, 2.5), (1.0, cluster), (cluster, cluster), (1e9, 1e9)];
        let ((smallest, largest), outliers) = (dice.pick(&sizes), dice.pick(&[0.0, 0.0, 0.05]));
        // The formula changes at 10,000 failed frames, sound frames, or independent errors.
        let edge = dice.between(9900.0, 10_010.0);
        let sound_edge = (edge * fer / (1.0 - fer)).min(1e8);
        let [few, some, many] = [40.0, 3e4, 1e6].map(|most| dice.between(most / 300.0, most));
        let before = dice.pick(&[0.0, few, 30.0, some, some, many, edge, edge, sound_edge]);
        let per_batch = before.max(30.0) * dice.between(1e-6, 0.3);

        let mut first = 0;
        let mut batch = |errors: f64, spread: f64| {
            let frames = (errors / fer).ceil() as u64;
            let failed = frames as f64 * fer + spread * (dice.unit() - 0.5) + dice.unit();
            let failed = (failed as u64).min(frames);
            let (mut sums, mut left) = ([0; Counts::SUMS], failed);
            while left > 0 {
                let (alike, size) = match dice.unit() < outliers {
                    true => (1, bits),
                    false => (left.div_ceil(4), dice.between(smallest, largest) as u64),
                };
                let counts = Counts::of_frame(size.min(bits), 0, false);
                sums.iter_mut().zip(counts).for_each(|(sum, it)| *sum += it * i128::from(alike));
                left -= alike;
            }
            let failed_frames = (first..first + failed).take(Tally::FAILED_FRAMES_KEPT).collect();
            let tally = Tally { frames, sums: sums.repeat(2), failed_frames, details: None };
            assert!(rates.is_possible(&tally, Frames { first, count: frames }));
            first += frames;
            tally
        };
        let mut prefixes = vec![batch(before, 0.0)];
        let spread = 3.0 * (per_batch * (1.0 - fer)).sqrt();
        let batches: Vec<_> = (0..24).map(|_| batch(per_batch, spread)).collect();
        for (index, batch) in batches.iter().enumerate() {
            prefixes.push(prefixes[index].clone());
            prefixes[index + 1].merge(batch);
        }
        Self { rates, batches, prefixes }
    }

    fn fer_limit(&self, tally: &Tally) -> f64 {
        self.rates.frame_rate(Counts::read(tally, 0).failed, tally.frames).high
    }
}

#[test]
fn no_tally_of_a_stretch_passes_its_bounds_and_many_come_close() {
    let (mut stretches, mut close_widths, mut close_limits) = (0, 0, 0);
    for seed in 0..HISTORIES {
        let dice = &mut Dice::new(seed);
        let history = History::new(dice);
        let History { rates, prefixes, .. } = &history;
        let widths: Vec<_> = prefixes.iter().map(|it| rates.excess_width(it, 1.0)).collect();
        let limits: Vec<_> = prefixes.iter().map(|it| history.fer_limit(it)).collect();
        for length in [0, 1, 1, 2, 3, 5, 8, 13, 24] {
            let first = (dice.unit() * (prefixes.len() - length) as f64) as usize;
            let stretch = Stretch::new(rates, &prefixes[first], &prefixes[first + length]);
            let least =
                |all: &[f64]| all[first..=first + length].iter().fold(1e99, |a, b| b.min(a));
            let (width, limit) = (stretch.least_relative_half_width(), stretch.least_fer_limit());
            assert!(width <= least(&widths), "seed {seed}: {width} for {}", least(&widths));
            assert!(limit <= least(&limits), "seed {seed}: {limit} for {}", least(&limits));
            stretches += 1;
            close_widths += usize::from(width > 0.99 * least(&widths));
            close_limits += usize::from(limit > 0.99 * least(&limits));
        }
    }
    assert!(3 * close_widths.min(close_limits) > stretches, "{close_widths}, {close_limits}");
}

#[test]
fn adding_many_batches_stops_where_adding_one_at_a_time_does() {
    let mut endings = Vec::new();
    for seed in HISTORIES..2 * HISTORIES {
        let dice = &mut Dice::new(seed);
        let history = History::new(dice);
        let History { rates, batches, prefixes } = &history;
        // Targets that some prefix only just meets or misses.
        let mut near = |of: &dyn Fn(&Tally) -> f64| {
            let tally = &prefixes[1 + (dice.unit() * batches.len() as f64) as usize];
            let target = of(tally) * dice.pick(&[1.0, 1.0 + 1e-15, 1.0 - 1e-9, 1.0 + 1e-7, 0.99]);
            Some(target).filter(|target| target.is_finite() && dice.unit() < 0.5)
        };
        let relative_half_width = near(&|it| rates.excess_width(it, 1.0));
        let errors = near(&|it| Counts::read(it, 0).failed as f64).map(|errors| errors as u64);
        let targets = ErrorTargets {
            frame_errors: errors.or(relative_half_width.is_none().then_some(u64::MAX)),
            relative_half_width,
            fer_below: near(&|it| history.fer_limit(it)),
        };
        let budget = near(&|it| it.frames as f64).map_or(u64::MAX, |frames| frames as u64);
        let point = Point {
            work_id: String::new(),
            esn0_db: None,
            ebn0_db: None,
            batches: Batches::new(1, 1, 1.0, budget),
            statistics: Statistics::ErrorRates(ErrorRates { targets, ..rates.clone() }),
        };
        let stop = (1..prefixes.len()).find_map(|it| Some((it, point.verdict(&prefixes[it])?)));
        let (added, ending) = stop.map_or((batches.len(), None), |it| (it.0, Some(it.1)));
        let mut tally = prefixes[0].clone();
        assert_eq!(point.add_until_verdict(&mut tally, batches), (added, ending), "seed {seed}");
        assert_eq!(tally, prefixes[added], "seed {seed}");
        endings.extend((added > 8).then_some(ending));
    }
    for ending in [None, Some(Ending::Converged), Some(Ending::Budget)] {
        assert!(endings.contains(&ending), "{ending:?}");
    }
}

#[test]
fn a_level_has_the_rows_that_its_decoder_can_fill_after_storage_too() {
    let quantities = |most_iterations, detects_errors| {
        let targets =
            ErrorTargets { frame_errors: Some(1), relative_half_width: None, fer_below: None };
        let level = Payload::new(Some(1), 8, most_iterations, detects_errors);
        let stored = serde_json::to_string(&ErrorRates::new(0.95, targets, vec![level]));
        let rates: ErrorRates = serde_json::from_str(&stored.unwrap()).unwrap();
        let rows = rates.estimates(&rates.empty_tally()).into_iter();
        rows.filter(|row| row.level.is_none()).map(|row| row.quantity).collect::<Vec<_>>()
    };
    assert_eq!(quantities(0, false), ["ber", "fer"]);
    assert_eq!(quantities(0, true), ["ber", "fer", "undetected_fer"]);
    assert_eq!(quantities(5, false), ["ber", "fer", "iterations"]);
    assert_eq!(quantities(5, true), ["ber", "fer", "undetected_fer", "iterations"]);
}
