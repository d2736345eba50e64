//! Nominal 95% intervals, under the real stopping rule, over 1,000 seeds.

use statrs::function::erf::erfc;

use crate::support::run;

#[track_caller]
fn assert_covers(text: &str, quantity: &str, truth: f64) {
    let covers = |seed: &u32| {
        let measured = run(&format!("seed = {seed}\n{text}")).overall(quantity);
        (measured.low..=measured.high).contains(&truth)
    };
    let covered = (1..=1000).filter(covers).count();
    println!("{quantity}: {covered} of 1000 intervals cover the truth");
    assert!((930..=990).contains(&covered), "{covered} of 1000");
}

#[test]
fn capacity_of_a_channel_with_memory() {
    let text = "information_rate = {}\nstop.half_width = 0.002
        channel.gilbert_elliott = { good_to_bad = 0.02, bad_to_good = 0.1, good_error = 0.01, bad_error = 0.3 }";
    assert_covers(text, "capacity", 0.719351);
}

#[test]
fn frame_error_rate() {
    let text = "channel.awgn = {}\nesn0_db = [9]\nber.levels = [{ length = 1000, rate = 1 }]
        stop.frame_errors = 30";
    let ber = erfc(10f64.powf(0.9).sqrt()) / 2.0;
    assert_covers(text, "fer", 1.0 - (1.0 - ber).powi(1000));
}

#[test]
fn bit_error_rate_with_clustered_errors() {
    let text = "channel.awgn = {}\nebn0_db = [1.8]\nber.decoder.iterations = 10
        ber.levels = [{ length = 200, rate = 0.5, degrees = [{ degree = 3, fraction = 1 }] }]";
    let long = run(&format!("{text}\nstop.frame_errors = 100000"));
    let (ber, fer) = (long.overall("ber").value, long.overall("fer").value);
    assert!(100.0 * ber / fer > 5.0, "a failed frame has many wrong bits");
    assert_covers(text, "ber", ber);
}

/// The first 64 frames hold three bursts on average, and often none.
#[test]
fn rate_of_a_channel_with_rare_bursts() {
    let text = "information_rate = {}
        channel.gilbert_elliott = { good_to_bad = 1e-5, bad_to_good = 1e-2, good_error = 0, bad_error = 0.5 }";
    // With no symbol known, this is a binary symmetric channel.
    let error = 0.5 * 1e-5 / (1e-5 + 1e-2_f64);
    let truth = 1.0 + error * error.log2() + (1.0 - error) * (1.0 - error).log2();
    let covers = |seed: &u32| {
        let measured = run(&format!("seed = {seed}\n{text}")).overall("rate");
        (measured.low..=measured.high).contains(&truth)
    };
    assert!((0..30).filter(covers).count() >= 28);
}
