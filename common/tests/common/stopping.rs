// These tests need tallies of their own making.
#![allow(deprecated)]

use fadelab_common::{Ending, Frames, Point, Tally};
use fadelab_link::{Outcome, Reading};

use crate::validate;

fn coded(stop: &str) -> Point {
    let text = "channel.awgn = {}\nesn0_db = [0]\nber.levels = [{ length = 400, rate = 0.25 }]";
    validate(&format!("{text}\nstop = {{ {stop} }}")).unwrap().points().remove(0)
}

/// Every `period`th frame has three errors, which the decoder notices.
fn tally(point: &Point, frames: u64, period: u64) -> Tally {
    let mut tally = point.empty_tally();
    for frame in 0..frames {
        let gave_up = frame % period == period - 1;
        let outcome = Outcome { bit_errors: 3 * u64::from(gave_up), iterations: 5, gave_up };
        point.count_outcomes(&mut tally, frame, &[outcome]);
    }
    tally
}

#[test]
fn all_given_targets_must_hold_and_a_low_fer_or_the_budget_ends_a_point_anyway() {
    let converged = Some(Ending::Converged);
    for (stop, frames, period, ending) in [
        ("", 999, 10, None),
        ("", 1000, 10, converged),
        ("relative_half_width = 0.3", 600, 10, converged),
        ("relative_half_width = 0.3, frame_errors = 100", 600, 10, None),
        ("relative_half_width = 0.1, frame_errors = 10", 600, 10, None),
        // Without errors the upper limit is 1 - 0.025^(1/n), which passes 0.01 at n = 367.04.
        ("fer_below = 0.01", 367, 1000, None),
        ("fer_below = 0.01", 368, 1000, converged),
        ("max_symbols = 4399, max_frames = 50", 10, 1000, Some(Ending::Budget)),
    ] {
        let point = coded(stop);
        assert_eq!(point.verdict(&tally(&point, frames, period)), ending, "{stop} at {frames}");
    }
}

#[test]
fn rows_are_empty_at_first_and_share_the_upper_limit_without_errors() {
    let point = coded("");
    let before = point.estimates(&point.empty_tally());
    assert!(before.iter().all(|row| (row.value, row.frames, row.errors) == (None, None, None)));
    let rows = point.estimates(&tally(&point, 100, 1000));
    let names: Vec<_> = rows.iter().step_by(2).map(|row| row.quantity).collect();
    assert_eq!(names, ["ber", "fer", "undetected_fer", "iterations"]);
    for row in [&rows[0], &rows[2]] {
        assert_eq!((row.value, row.low, row.errors), (Some(0.0), Some(0.0), Some(0)));
        assert!((row.high.unwrap() - (1.0 - 0.025f64.powf(0.01))).abs() < 1e-12);
    }
}

#[test]
fn a_tally_with_any_sum_made_absurd_is_rejected() {
    let point = coded("");
    let (honest, frames) = (tally(&point, 20, 10), Frames { first: 0, count: 20 });
    assert_eq!(point.check(&honest, frames), Ok(()));
    assert_eq!(honest.failed_frames(), [9, 19]);
    assert!(point.check(&honest, Frames { first: 20, count: 20 }).is_err());
    assert!(point.check(&honest, Frames { first: 0, count: 21 }).is_err());
    for index in 0..12 {
        for absurd in [-1, 1 << 40, i128::MAX, i128::MIN] {
            let mut parts: (u64, Vec<i128>, Vec<u64>) =
                postcard::from_bytes(&honest.to_bytes()).unwrap();
            parts.1[index] = absurd;
            let forged = Tally::from_bytes(&postcard::to_allocvec(&parts).unwrap()).unwrap();
            assert!(point.check(&forged, frames).is_err(), "sum {index} = {absurd}");
        }
    }
}

#[test]
fn nan_is_never_counted() {
    let text = "channel.awgn = {}\nesn0_db = [0]\npilot_utility.fractions = [0.5]";
    let point = validate(text).unwrap().points().remove(0);
    let mut tally = point.empty_tally();
    assert!(
        point.count_readings(&mut tally, &[Reading { value: f64::NAN, control: 0.0 }]).is_err()
    );
    assert_eq!(tally, point.empty_tally());
}

#[test]
fn a_mean_stops_at_the_first_batch_whose_rows_are_narrow_enough() {
    for confidence in [0.5, 0.95, 0.999_999_999] {
        let point = |half_width: f64| {
            let text = "channel.awgn = {}\nesn0_db = [0]\npilot_utility.fractions = [0.5]";
            let stop = format!("confidence = {confidence}, half_width = {half_width}");
            validate(&format!("{text}\nstop = {{ {stop} }}")).unwrap().points().remove(0)
        };
        let any = point(1.0);
        let batch = |number: u32| {
            let mut tally = any.empty_tally();
            for frame in 64 * number..64 * (number + 1) {
                let value = 0.5 + 0.3 * f64::from(frame).sin();
                any.count_readings(&mut tally, &[Reading { value, control: 0.0 }]).unwrap();
            }
            tally
        };
        let batches: Vec<_> = (0..40).map(batch).collect();
        let mut sum = any.empty_tally();
        for (count, batch) in (1..).zip(&batches[..39]) {
            sum.merge(batch);
            let row = &any.estimates(&sum)[0];
            let [low, value, high] = [row.low, row.value, row.high].map(Option::unwrap);
            let width = (high - value).max(value - low);
            for (target, added) in [(width, count), (width * (1.0 - 1e-12), count + 1)] {
                let stop = point(target).add_until_verdict(&mut any.empty_tally(), &batches);
                assert_eq!(stop, (added, Some(Ending::Converged)), "{confidence}, {target}");
            }
        }
    }
}
