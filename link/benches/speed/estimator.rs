//! The detectors with memory on one long frame, from priors to LLRs.

use fadelab_link::{Channel, Constellation, Demapping, Invalid, Link, Received, Seed};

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
        let rate = symbol_rate(report, Link::new(channel).expect("a valid link"), esn0_db, length);
        let work = format!("estimator, {} states{case}", levels * levels);
        report.rate(&work, rate / 1e6, "M symbols/s", target);
    }
}

pub fn receivers(report: &Report) {
    for (work, link, esn0_db, target) in other_links().expect("valid links") {
        report.rate(work, symbol_rate(report, link, esn0_db, 200_000) / 1e6, "M symbols/s", target);
    }
}

/// A name, a link, its Es/N0 and its target.
type Case = (&'static str, Link, f64, Option<f64>);

fn other_links() -> Result<[Case; 9], Invalid> {
    let (bpsk, psk, qam) =
        (Constellation::bpsk(), Constellation::psk8(), Constellation::square_qam(16)?);
    let exact = |points: &Constellation, channel| {
        Link::modulated(points.clone(), channel, Demapping::Exact)
    };
    let linear = |points: &Constellation, channel: &Channel| {
        let correlation = channel.correlation().expect("fading has one");
        Link::lmmse(points.clone(), channel.clone(), correlation, Demapping::Exact)
    };
    let (fading, clarke) =
        (Channel::unquantized_gauss_markov(PAPER_ALPHA)?, Channel::clarke(0.01)?);
    let longest = [0.1, -0.2, 0.3, 0.5, 0.6, 0.3, -0.2, 0.1, 0.2, -0.1, 0.15];
    Ok([
        ("Kalman smoother, BPSK", linear(&bpsk, &fading)?, 3.0, Some(100.0)),
        ("Kalman smoother, 16-QAM", linear(&qam, &fading)?, 20.0, None),
        ("Wiener filter, BPSK", linear(&bpsk, &clarke)?, 3.0, None),
        ("Wiener filter, 16-QAM", linear(&qam, &clarke)?, 20.0, None),
        (
            "36 states, QPSK",
            exact(&Constellation::square_qam(4)?, Channel::gauss_markov(PAPER_ALPHA, 6)?)?,
            8.0,
            None,
        ),
        ("36 states, 16-QAM", exact(&qam, Channel::gauss_markov(PAPER_ALPHA, 6)?)?, 15.0, None),
        ("EPR4", exact(&bpsk, Channel::isi(&[0.5, 0.5, -0.5, -0.5])?)?, 0.0, None),
        ("11 taps", exact(&bpsk, Channel::isi(&longest)?)?, 0.0, None),
        (
            "64 phases, 8-PSK",
            Link::phase_trellis(psk, Channel::phase_noise(6.0)?, 6.0, 64)?,
            10.0,
            None,
        ),
    ])
}

/// With every fourth symbol known.
fn symbol_rate(report: &Report, link: Link, esn0_db: f64, symbols: usize) -> f64 {
    let length = symbols * link.constellation().bits_per_symbol();
    let link = link.at(esn0_db, Seed::new(b"speed"), report.set).expect("a valid SNR");
    let bits: Vec<u8> = (0..length as u64)
        .map(|at| at.wrapping_mul(0x9e37_79b9_7f4a_7c15).count_ones() as u8 & 1)
        .collect();
    let mut received = Received::default();
    link.transmit(0, length, &bits, &mut received);
    let sign = |bit: u8| 1.0 - 2.0 * f32::from(bit);
    let is_known = |at: usize| (at / (length / symbols)).is_multiple_of(4);
    let prior = |at| if is_known(at) { sign(bits[at]) * f32::INFINITY } else { 0.0 };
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
    symbols as f64 / time
}
