//! Constellations and the channels without memory, against closed forms and an independent model.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use fadelab_link::{Channel, Constellation};
use statrs::function::erf::erfc;

use crate::support::{Rows, reference, run};

const QAM: &str = "modulation.name = '16qam'";
const AWGN: &str = "channel.awgn = {}";

fn linear(db: f64) -> f64 {
    10f64.powf(db / 10.0)
}

fn uncoded(link: &str, length: u32) -> Rows {
    let stop = "stop = { relative_half_width = 0.02, max_symbols = 20000000 }";
    run(&format!("{link}\nber.levels = [{{ length = {length}, rate = 1 }}]\n{stop}"))
}

/// The exact BER of square Gray QAM, as a sum over the boundaries of each bit.
/// `tail` is the probability that the noise passes a distance whose square is its argument times Es.
fn gray_qam_ber(bits: i32, tail: impl Fn(f64) -> f64) -> f64 {
    let (side, half_gap_squared) = (1 << (bits / 2), 1.5 / f64::from((1 << bits) - 1));
    let of_bit = |k: i32| {
        let term = |i: i32| {
            let folds = f64::from(i << (k - 1)) / f64::from(side);
            let weight = (-1f64).powf(folds.floor()) * (f64::from(1 << (k - 1)) - folds.round());
            weight * tail(f64::from(2 * i + 1).powi(2) * half_gap_squared)
        };
        2.0 * (0..side - (side >> k)).map(term).sum::<f64>() / f64::from(side)
    };
    (1..=bits / 2).map(of_bit).sum::<f64>() / f64::from(bits / 2)
}

/// The mean of erfc(root of `snr` times the power) / 2, by Craig's form and the power's moment
/// generating function.
fn rician_tail(k: f64, snr: f64) -> f64 {
    let at = |step: u32| {
        let s = snr / ((f64::from(step) + 0.5) * PI / 2000.0).sin().powi(2);
        (1.0 + k) / (1.0 + k + s) * (-k * s / (1.0 + k + s)).exp()
    };
    (0..1000).map(at).sum::<f64>() / 2000.0
}

#[test]
fn uncoded_qam_has_its_closed_form_on_every_channel() {
    for (name, bits, esn0_db) in
        [("qpsk", 2, 5.0), ("16qam", 4, 6.0), ("64qam", 6, 19.0), ("256qam", 8, 22.0)]
    {
        let link = format!(
            "modulation = {{ name = '{name}', demapper = 'max_log' }}\nesn0_db = [{esn0_db}]"
        );
        let (esn0, ber) = (linear(esn0_db), |channel| uncoded(&format!("{link}\n{channel}"), 480));
        let exact = gray_qam_ber(bits, |distance| erfc((distance * esn0).sqrt()) / 2.0);
        ber(AWGN).overall("ber").assert_near(exact, 0.0);
        for (channel, k) in [
            ("channel.rayleigh = {}", 0.0),
            ("channel.rayleigh.block = 7", 0.0),
            ("channel.rician = { k_db = 6, block = 3 }", linear(6.0)),
        ] {
            let exact = gray_qam_ber(bits, |distance| rician_tail(k, distance * esn0));
            ber(channel).overall("ber").assert_near(exact, 0.0);
        }
    }
}

#[test]
fn a_fading_block_fails_as_a_whole() {
    let (esn0, blocks, block) = (linear(18.0), 3, 50);
    let rows = uncoded("esn0_db = [18]\nchannel.rayleigh.block = 50", blocks * block);
    let survives = |step: u32| {
        let power = -(1.0 - (f64::from(step) + 0.5) / 1e5).ln();
        (1.0 - erfc((esn0 * power).sqrt()) / 2.0).powi(block as i32) / 1e5
    };
    let fer = 1.0 - (0..100_000).map(survives).sum::<f64>().powi(blocks as i32);
    rows.overall("fer").assert_near(fer, 0.0);
    rows.overall("ber").assert_near(rician_tail(0.0, esn0), 0.0);
    let rician = uncoded("esn0_db = [5]\nchannel.rician.k_db = 4", 100).overall("ber");
    rician.assert_near(rician_tail(linear(4.0), linear(5.0)), 0.0);
}

#[test]
fn binary_channels_have_their_errors_capacities_and_exponents() {
    let (p, q) = (0.03f64, 0.97f64);
    let of_bsc = (p, 1.0 + p * p.log2() + q * q.log2(), 1.0 - 2.0 * (p.sqrt() + q.sqrt()).log2());
    for (channel, (ber, capacity, cutoff_rate)) in [
        ("channel.bsc.error = 0.03", of_bsc),
        ("channel.bsc.error = 0.97", of_bsc),
        // An erased bit is guessed.
        ("channel.bec.erasure = 0.3", (0.15, 0.7, 1.0 - 1.3f64.log2())),
    ] {
        let rows = uncoded(channel, 10);
        rows.overall("ber").assert_near(ber, 0.0);
        rows.overall("fer").assert_near(1.0 - (1.0 - ber).powi(10), 0.0);
        run(&format!("{channel}\ninformation_rate = {{}}"))
            .overall("capacity")
            .assert_near(capacity, 0.0);
        let e0 = run(&format!("{channel}\nerror_exponent.rho = [1]"));
        e0.find("e0", Some(1), Some(1.0)).assert_near(cutoff_rate, 0.0);
    }
}

/// The (3, 6) ensemble decodes up to 0.4294 of erasures and 0.084 of errors.
#[test]
fn a_regular_code_fails_at_its_thresholds_on_the_binary_channels() {
    let fer = |channel: &str| {
        let level = "{ length = 20000, rate = 0.5, degrees = [{ degree = 3, fraction = 1 }] }";
        run(&format!("channel.{channel}\nber.levels = [{level}]\nstop.max_frames = 8"))
            .overall("fer")
            .value
    };
    let channels =
        ["bec.erasure = 0.41", "bec.erasure = 0.45", "bsc.error = 0.076", "bsc.error = 0.092"];
    assert_eq!(channels.map(fer), [0.0, 1.0, 0.0, 1.0]);
}

#[test]
fn gray_qpsk_has_the_coded_error_rates_of_bpsk() {
    let rows = |name: &str| {
        run(&format!(
            "modulation.name = '{name}'\n{AWGN}\nebn0_db = [1.5]
            ber.levels = [{{ length = 400, rate = 0.5 }}]\nstop.frame_errors = 1000"
        ))
    };
    let (bpsk, qpsk) = (rows("bpsk"), rows("qpsk"));
    for quantity in ["ber", "fer", "iterations"] {
        qpsk.overall(quantity).assert_agrees(bpsk.overall(quantity));
    }
}

#[test]
fn bit_planes_add_up_to_the_capacity_that_quadrature_gives() {
    let (qam, psk) = (Constellation::square_qam(16).unwrap(), Constellation::psk8());
    for (name, constellation, section, channel) in [
        ("16qam", &qam, AWGN, Channel::awgn()),
        ("16qam", &qam, "channel.rician.k_db = 3", Channel::rician(3.0, 1).unwrap()),
        ("8psk", &psk, "channel.rayleigh = {}", Channel::rayleigh()),
    ] {
        let rates = |interleave: &str, interleaver: &str| {
            run(&format!(
                "modulation = {{ name = '{name}', interleave = '{interleave}' }}\n{section}
                esn0_db = [4]\ninterleaver.{interleaver}\ninformation_rate = {{}}\nstop.half_width = 0.004"
            ))
        };
        let capacity = channel.capacity(constellation, 4.0).unwrap();
        let planes = format!("rectangular.levels = {}", constellation.bits_per_symbol());
        rates("bits", &planes).overall("rate").assert_near(capacity, 0.0);
        // Whole symbols tell nothing about each other, so every level is plain BICM.
        let bicm = rates("bits", "rectangular.levels = 1").overall("rate");
        assert!(bicm.high < capacity - 0.02, "{bicm:?} against {capacity}");
        for interleaver in [&planes, "random.weights = [0.3, 0.7]"] {
            let rows = rates("symbols", interleaver);
            rows.overall("rate").assert_agrees(bicm);
            rows.overall("capacity").assert_near(capacity, 0.0);
        }
    }
}

/// By the chain rule, the area under an EXIT function with erasure priors is the capacity.
#[test]
fn the_area_under_the_demappers_exit_function_is_the_capacity() {
    let link = format!("{AWGN}\nesn0_db = [3]\n{QAM}");
    let capacity = Channel::awgn().capacity(&Constellation::square_qam(16).unwrap(), 3.0).unwrap();
    // An axis has two bits, so the function is a straight line.
    let exit =
        run(&format!("{link}\nestimator_exit = {{ priors = [0.5], prior_model = 'erasure' }}"));
    exit.find("exit", Some(1), Some(0.5)).assert_near(capacity / 4.0, 0.0);
    let utility = |interleave: &str| {
        let measure = "pilot_utility.fractions = [0, 0.5]\nstop.half_width = 0.004";
        let rows = run(&format!("{link}\nmodulation.interleave = '{interleave}'\n{measure}"));
        [0.0, 0.5].map(|x| rows.find("pilot_utility", None, Some(x)))
    };
    let ([none, half], [_, of_symbols]) = (utility("bits"), utility("symbols"));
    half.assert_near(capacity, 0.0);
    of_symbols.assert_agrees(none);
}

#[test]
fn a_decoders_exit_function_on_qpsk_is_that_on_bpsk() {
    let exit = |name: &str| {
        let measure = "decoder_exit = { priors = [0.45], code = { length = 400, rate = 0.5 } }";
        let link = format!("modulation.name = '{name}'\nchannel.rayleigh = {{}}");
        run(&format!("{link}\n{measure}\nstop.half_width = 0.005")).find(
            "decoder_exit",
            None,
            Some(0.45),
        )
    };
    exit("qpsk").assert_agrees(exit("bpsk"));
}

/// Half of the word has no checks. Unscrambled, the other half has the safe bits of 16-QAM, or the
/// weak ones.
#[test]
fn scrambling_makes_an_exit_function_blind_to_the_order_of_columns() {
    let exit = |shifts: &str, scramble: bool| {
        let matrix = format!("400 1 1\\n{}", [shifts; 100].join(" "));
        let code = format!("{{ matrix = \"{matrix}\", scramble = {scramble} }}");
        let measure =
            format!("decoder_exit = {{ priors = [0.97], code = {code}, decoder.iterations = 1 }}");
        let rows = run(&format!("{QAM}\n{AWGN}\n{measure}"));
        rows.find("decoder_exit", None, Some(0.97)).value
    };
    let gap = |scramble| exit("0 0 -1 -1", scramble) - exit("-1 -1 0 0", scramble);
    assert!(
        gap(false) > 0.01 && gap(true).abs() < gap(false) / 4.0,
        "{} and {}",
        gap(false),
        gap(true)
    );
}

/// Natural labels lose much when each bit is demapped alone.
#[test]
fn rounds_of_demapping_win_back_what_natural_labels_lose() {
    let point =
        |k: f64| format!("{{ re = {}, im = {} }}", (k * PI / 4.0).cos(), (k * PI / 4.0).sin());
    let points = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0].map(point).join(", ");
    let fer = |scheme: &str| {
        let link = format!("modulation = {{ interleave = 'bits', points = [{points}] }}\n{AWGN}");
        run(&format!("{link}\nesn0_db = [8]\n{scheme}\nstop.max_frames = 12")).overall("fer").value
    };
    let one_level = "ber.levels = [{ length = 30000, rate = 0.6667 }]\nber.decoder.iterations = 20";
    assert_eq!(fer(one_level), 1.0);
    assert_eq!(fer(&format!("{one_level}\nber.rounds = 20")), 0.0);
}

#[test]
#[ignore = "needs the reference data"]
fn reference_rates_of_constellations_are_met_within_four_standard_errors() {
    let (mut runs, mut scores) = (BTreeMap::new(), Vec::new());
    for record in reference("wider-rates.csv") {
        let [json, quantity, level, value, error] = std::array::from_fn(|index| &record[index]);
        let mut experiment: toml::Table = serde_json::from_str(json).unwrap();
        experiment["esn0_db"] = vec![experiment["esn0_db"].clone()].into();
        let rows = (runs
            .entry(format!("information_rate = {{}}\nstop.half_width = 0.003\n{experiment}")))
        .or_insert_with_key(|text| run(text));
        let measured = rows.find(quantity, level.parse().ok(), None);
        let (value, error): (f64, f64) = (value.parse().unwrap(), error.parse().unwrap());
        measured.assert_near(value, error);
        scores.push((measured.value - value) / measured.error().hypot(error));
    }
    println!("standard errors off: {scores:+.2?}");
    assert_eq!(scores.len(), 69);
}

#[test]
#[ignore = "needs the reference data"]
fn reference_bit_errors_of_uncoded_qam_are_met() {
    const PUBLISHED_BITS: f64 = 4003.0;
    let mut scores = Vec::new();
    for record in reference("published-points.csv") {
        let Some(curve) = record[0].strip_prefix("uncoded_") else { continue };
        let [ebn0_db, frames, failed, errors] =
            [1, 2, 3, 4].map(|at| record[at].parse::<f64>().unwrap());
        if failed / frames <= 1e-3 {
            continue;
        }
        let (name, channel) = curve.split_once('_').unwrap_or((curve, "awgn"));
        let ours = run(&format!(
            "modulation = {{ name = '{name}', demapper = 'max_log' }}\nchannel.{channel} = {{}}
            ebn0_db = [{ebn0_db}]\nber.levels = [{{ length = 4008, rate = 1 }}]
            stop = {{ frame_errors = 200, max_frames = 20000 }}"
        ));
        let (ber, fer) =
            (ours.overall("ber"), &ours.0.iter().find(|it| it.quantity == "fer").unwrap());
        // The published count spreads as ours does, over its own number of frames.
        let its_error = ber.error() * (fer.frames.unwrap() as f64 / frames).sqrt();
        let published = errors / (frames * PUBLISHED_BITS);
        println!("{record:?}: {ber:?} against {published}");
        scores.push((ber.value - published) / ber.error().hypot(its_error));
    }
    println!("standard errors off: {scores:+.2?}");
    assert!(scores.len() > 50 && scores.iter().all(|score| score.abs() < 4.0));
}
