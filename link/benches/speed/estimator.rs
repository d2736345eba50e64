//! The estimator on one long frame: both recursions, with LLRs.

use fadelab_link::{Channel, Link, Received, Seed};

use crate::report::{Report, seconds, shortest};

pub const PAPER_ALPHA: f64 = 0.974_679;

pub fn all(report: &Report) {
    for (case, alpha, levels, esn0_db, target) in [
        ("", PAPER_ALPHA, 6, 3.0, Some(22.0)),
        (" at 60 dB", PAPER_ALPHA, 6, 60.0, None),
        (", alpha 0.9999", 0.9999, 6, 3.0, None),
        (", alpha 0.9", 0.9, 6, 3.0, None),
        ("", PAPER_ALPHA, 4, 3.0, None),
        ("", PAPER_ALPHA, 8, 3.0, None),
        ("", PAPER_ALPHA, 16, 3.0, Some(2.0)),
    ] {
        let channel = Channel::gauss_markov(alpha, levels).expect("a valid channel");
        let length = if levels > 8 { 100_000 } else { 310_000 };
        let rate = symbol_rate(report, channel, esn0_db, length);
        let work = format!("estimator, {} states{case}", levels * levels);
        report.rate(&work, rate / 1e6, "M symbols/s", target);
    }
}

/// With every fourth symbol known.
fn symbol_rate(report: &Report, channel: Channel, esn0_db: f64, length: usize) -> f64 {
    let link =
        Link::new(channel).and_then(|link| link.at(esn0_db, Seed::new(b"speed"), report.set));
    let link = link.expect("a valid link");
    let bits: Vec<u8> = (0..length).map(|time| time.count_ones() as u8 & 1).collect();
    let mut received = Received::default();
    link.transmit(0, length, &bits, &mut received);
    let sign = |bit: u8| 1.0 - 2.0 * f32::from(bit);
    let prior = |time| if time % 4 == 0 { sign(bits[time]) * f32::INFINITY } else { 0.0 };
    let priors: Vec<f32> = (0..length).map(prior).collect();

    let mut detector = link.detector();
    detector.observe(&received);
    let mut llrs = vec![0.0; length];
    let time = shortest(|| seconds(|| detector.detect(&priors, &mut llrs)));

    // A true LLR's size says how often its sign is wrong.
    let expected: f64 = llrs.iter().map(|llr| 1.0 / (1.0 + f64::from(llr.abs()).exp())).sum();
    let wrong =
        llrs.iter().zip(&bits).filter(|(llr, bit)| u8::from(**llr < 0.0) != **bit).count() as f64;
    assert!(
        (wrong - expected).abs() < 8.0 * (expected + 1.0).sqrt() && wrong < 0.25 * length as f64,
        "{wrong} signs are wrong, and the LLRs promise {expected}"
    );
    length as f64 / time
}
