use fadelab_link::theory::awgn_capacity;
use statrs::function::erf::erfc;

use crate::support::{PAPER_CHANNEL, run};

#[test]
fn uncoded_error_rates_match_the_textbook() {
    for esn0_db in [-3.0, 6.0] {
        let esn0 = 10f64.powf(esn0_db / 10.0);
        let awgn = erfc(esn0.sqrt()) / 2.0;
        let rayleigh = (1.0 - (esn0 / (1.0 + esn0)).sqrt()) / 2.0;
        for (channel, ber) in [
            ("awgn = {}", awgn),
            ("rayleigh = {}", rayleigh),
            ("markov.states = [{ re = 0.6, im = -0.8, next = [1] }]", awgn),
        ] {
            let rows = run(&format!(
                "channel.{channel}\nebn0_db = [{esn0_db}]\nber.levels = [{{ length = 50, rate = 1 }}]
                stop.relative_half_width = 0.02"
            ));
            rows.overall("ber").assert_near(ber, 0.0);
            rows.overall("fer").assert_near(1.0 - (1.0 - ber).powi(50), 0.0);
        }
    }
}

#[test]
fn without_pilots_every_llr_is_zero_and_half_the_bits_are_wrong() {
    for rate in [0.5, 1.0] {
        let rows = run(&format!(
            "{PAPER_CHANNEL}\nesn0_db = [30]\nber.levels = [{{ length = 1000, rate = {rate} }}]"
        ));
        rows.overall("ber").assert_near(0.5, 0.0);
        assert!(rows.overall("ber").error() < 0.003);
        assert_eq!(rows.overall("fer").value, 1.0);
    }
}

#[test]
fn capacities_match_their_exact_values() {
    let gilbert_elliott = |[a, b, good, bad]: [f64; 4]| {
        format!(
            "gilbert_elliott = {{ good_to_bad = {a}, bad_to_good = {b}, good_error = {good}, bad_error = {bad} }}"
        )
    };
    for (channel, capacity) in [
        ("awgn = {}\nesn0_db = [-3]".to_owned(), 0.486714),
        ("rayleigh = {}\nesn0_db = [3]".to_owned(), 0.719148),
        (gilbert_elliott([0.1, 0.1, 0.0, 0.5]), 0.280225),
        (gilbert_elliott([0.02, 0.1, 0.01, 0.3]), 0.719351),
    ] {
        let rows =
            run(&format!("channel.{channel}\ninformation_rate = {{}}\nstop.half_width = 0.0005"));
        rows.overall("capacity").assert_near(capacity, 0.0);
        assert!((rows.overall("capacity").value - capacity).abs() < 0.001);
    }
}

#[test]
fn rare_impulses_of_great_power_act_as_erasures() {
    // The impulses last, and are so strong that the receiver always knows of them.
    let rows = run("esn0_db = [0]\ninformation_rate = {}\nchannel.markov.states = [
        { re = 1, next = [0.98, 0.02] }, { re = 1, noise_scale = 1e6, next = [0.08, 0.92] }]");
    rows.overall("rate").assert_near(0.8 * awgn_capacity(1.0), 0.0);
}

#[test]
fn the_binary_symmetric_channel_has_gallagers_function() {
    let rows = run("error_exponent = { rho = [0, 0.3, 1], rates = [0.05, 0.4, 0.6] }
        stop.half_width = 0.0005
        channel.gilbert_elliott = { good_to_bad = 0.5, bad_to_good = 0.5, good_error = 0.1, bad_error = 0.1 }");
    let e0 = |rho: f64| {
        rho - (1.0 + rho) * (0.1f64.powf(1.0 / (1.0 + rho)) + 0.9f64.powf(1.0 / (1.0 + rho))).log2()
    };
    for rho in [0.0, 0.3, 1.0] {
        rows.find("e0", Some(1), Some(rho)).assert_near(e0(rho), 1e-12);
    }
    for rate in [0.05, 0.4, 0.6] {
        let gains = (0..=10_000).map(|step| f64::from(step) / 1e4).map(|rho| e0(rho) - rho * rate);
        rows.find("exponent", Some(1), Some(rate)).assert_near(gains.fold(0.0, f64::max), 1e-9);
    }
}

#[test]
fn a_regular_codes_exit_curve_rises_at_its_threshold() {
    // The (3,6) ensemble's threshold on AWGN, sigma = 0.881, is at 0.575 bits per symbol.
    let rows =
        run("channel.awgn = {}\nstop.max_frames = 4\ndecoder_exit = { priors = [0, 0.54, 0.61],
        code = { length = 20000, rate = 0.5, degrees = [{ degree = 3, fraction = 1 }] } }"
            .replace(",\n", ", ")
            .as_str());
    let output = |input| rows.find("decoder_exit", None, Some(input)).value;
    assert!(output(0.0) < 1e-4 && output(0.54) < 0.4 && output(0.61) > 0.999, "{rows:?}");
}

/// The expected values are from a NumPy model of a bit's three checks, min-sum's by a histogram.
#[test]
fn one_iteration_on_a_regular_code_gives_the_information_of_a_tree() {
    for (rule, expected) in
        [("'sum_product'", 0.0474), ("'min_sum'", 0.0404), ("'min_sum', scale = 0.1", 0.0404)]
    {
        let text = format!(
            "channel.awgn = {{}}\nstop.max_frames = 32\n[decoder_exit]\npriors = [0.4]
            code = {{ length = 5000, rate = 0.5, degrees = [{{ degree = 3, fraction = 1 }}] }}
            decoder = {{ iterations = 1, schedule = 'flooding', rule = {rule} }}"
        );
        run(&text).find("decoder_exit", None, Some(0.4)).assert_near(expected, 5e-4);
    }
}
