//! Constellations on channels with memory, against theorems and published limits.

use crate::support::{Rows, run};

const QAM_ON_CHAIN: &str = "esn0_db = [12]\nmodulation.name = '16qam'
    channel.gauss_markov = { alpha = 0.95, quantizer_levels = 2 }\nstop.half_width = 0.006";

fn rates(link: &str, interleaver: &str) -> Rows {
    run(&format!("{link}\ninformation_rate = {{}}\ninterleaver.{interleaver}"))
}

/// Their known Eb/N0 limits at rate 1/2. There 0.02 dB is about 0.0014 bit.
#[test]
fn the_dicode_channel_and_epr4_carry_half_a_bit_at_their_limits() {
    for (taps, ebn0_db) in [("[0.70710678, -0.70710678]", 0.82), ("[0.5, 0.5, -0.5, -0.5]", 1.16)] {
        let esn0_db = ebn0_db - 10.0 * 2f64.log10();
        let link =
            format!("esn0_db = [{esn0_db}]\nchannel.isi.taps = {taps}\nstop.half_width = 5e-4");
        let capacity = rates(&link, "rectangular.levels = 1").overall("capacity");
        assert!((capacity.value - 0.5).abs() < 0.0012, "{taps}: {capacity:?}");
    }
}

#[test]
fn a_lone_tap_is_awgn_whatever_its_delay() {
    let of = |channel: &str| {
        let link = format!(
            "esn0_db = [8]\nmodulation.name = '8psk'\nchannel.{channel}\nstop.half_width = 0.004"
        );
        rates(&link, "rectangular.levels = 1")
    };
    let (echo, plain) = (of("isi.taps = [0, -1]"), of("awgn = {}"));
    ["rate", "capacity"]
        .into_iter()
        .for_each(|it| echo.overall(it).assert_agrees(plain.overall(it)));
}

#[test]
fn the_capacity_owes_nothing_to_what_is_dealt_or_how() {
    let whole = rates(QAM_ON_CHAIN, "rectangular.levels = 1").overall("capacity");
    let by_bit = format!("{QAM_ON_CHAIN}\nmodulation.interleave = 'bits'");
    for link in [QAM_ON_CHAIN, &by_bit] {
        for interleaver in ["rectangular.levels = 3", "random.weights = [0.2, 0.8]"] {
            let rows = rates(link, interleaver);
            rows.overall("capacity").assert_agrees(whole);
            assert!(rows.overall("rate").high < whole.low, "{interleaver}");
        }
    }
}

/// Theorem 3, and eq. 70 at its ends. A known symbol must not tell its own bits.
#[test]
fn symbols_that_are_dealt_at_random_follow_the_pilot_utility() {
    let linear = "esn0_db = [12]\nmodulation.name = 'qpsk'\nstop.half_width = 0.006
        channel.gauss_markov.alpha = 0.95\nreceiver_model.lmmse = {}";
    for (link, bits) in [(QAM_ON_CHAIN, 4.0), (linear, 2.0)] {
        let mu = run(&format!("{link}\npilot_utility.fractions = [0.25, 1]\nseed = 1"));
        let [quarter, all] = [0.25, 1.0].map(|x| mu.find("pilot_utility", None, Some(x)));
        let random = "random.weights = [0.25, 0.75]";
        rates(link, random)
            .level("rate", 2)
            .assert_near(quarter.value / bits, quarter.error() / bits);
        let exit = run(&format!("{link}\ninterleaver.{random}\nestimator_exit.priors = [0]"));
        exit.find("exit", Some(2), Some(0.0))
            .assert_near(quarter.value / bits, quarter.error() / bits);
        // Nearly all other symbols are known to the last of many levels.
        let order = [vec![1; 31], vec![2]].concat();
        let last = rates(&link.replace("0.006", "0.02"), &format!("pattern.order = {order:?}"));
        last.level("rate", 2).assert_near(all.value / bits, all.error() / bits);
    }
}

/// The error of a gain between known symbols is that of the steady smoother, without its own sample.
/// The estimate and the sample are then Rayleigh fading at a lower SNR.
#[test]
fn between_known_symbols_the_kalman_smoother_has_its_closed_form() {
    let (alpha, n0) = (0.9f64, 0.1);
    let step = |p: f64| alpha * alpha * p * n0 / (p + n0) + 1.0 - alpha * alpha;
    let one_sided = (0..200).fold(1.0, |p, _| step(p));
    let error = 1.0 / (2.0 / one_sided - 1.0);
    let rows = run("esn0_db = [10]\nchannel.gauss_markov.alpha = 0.9\nreceiver_model.lmmse = {}
        pilot_utility.fractions = [1]\nstop.half_width = 0.001");
    let expected = fadelab_link::theory::rayleigh_capacity((1.0 - error) / (n0 + error));
    rows.find("pilot_utility", None, Some(1.0)).assert_near(expected, 0.0);
}

#[test]
fn a_trellis_follows_steps_that_are_far_under_its_spacing() {
    let rate = |phases: u32| {
        let link = format!(
            "esn0_db = [0]\nchannel.phase_noise.step_degrees = 2\nstop.max_frames = 16
            receiver_model.phase_noise.phases = {phases}"
        );
        rates(&link, "psam.period = 50").level("rate", 2).value
    };
    let (coarse, fine) = (rate(16), rate(128));
    assert!(fine > 0.7 && (fine - 0.015..fine).contains(&coarse), "{coarse}, {fine}");
}

#[test]
fn rounds_with_soft_symbols_decode_what_one_round_cannot() {
    for link in [
        "esn0_db = [-0.3]\nchannel.isi.taps = [0.5, 0.5, -0.5, -0.5]",
        "esn0_db = [2.2]\nchannel.gauss_markov.alpha = 0.99\nreceiver_model.lmmse = {}",
        "esn0_db = [5.5]\nmodulation.name = 'qpsk'\nchannel.clarke.doppler = 0.022\nreceiver_model.lmmse = {}",
        "esn0_db = [3.2]\nmodulation.name = 'qpsk'\nchannel.phase_noise.step_degrees = 12
        receiver_model.phase_noise.phases = 32",
    ] {
        let [once, often] = [1, 20].map(|rounds| {
            let scheme =
                "interleaver.psam.period = 21\nstop = { max_frames = 32, frame_errors = 99 }
                ber.levels = [{ length = 400, rate = 0 }, { length = 8000, rate = 0.5 }]";
            run(&format!("{link}\n{scheme}\nber.rounds = {rounds}")).overall("fer").value
        });
        assert!(once > 0.3 && often < 0.1, "{link}: {once}, {often}");
    }
}
