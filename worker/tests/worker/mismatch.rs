//! A receiver with a model of its own, and the distribution of the LLRs.

use fadelab_common::{Experiment, Matrices};
use fadelab_link::theory::binary_symmetric_capacity;
use statrs::distribution::{ContinuousCDF, Normal};

use crate::support::{PAPER_CHANNEL, run};

const PSAM_RATES: &str = "esn0_db = [3]\ninterleaver.psam.period = 4\ninformation_rate = {}";

fn model(alpha: f64, levels: u32) -> String {
    format!("receiver_model.gauss_markov = {{ alpha = {alpha}, quantizer_levels = {levels} }}")
}

/// A model that is written just like the channel is dropped, so this one has its states exchanged.
#[test]
fn a_model_equal_to_the_channel_changes_no_rate() {
    let channel = "channel.markov.states = [
        { re = 1, next = [0.9, 0.1] }, { im = 0.5, noise_scale = 4, next = [0.3, 0.7] }]";
    let model = "receiver_model.markov.states = [
        { im = 0.5, noise_scale = 4, next = [0.7, 0.3] }, { re = 1, next = [0.1, 0.9] }]";
    let plain = format!("{channel}\n{PSAM_RATES}\nstop.max_frames = 16");
    let (modelled, plain) = (run(&format!("{plain}\n{model}")), run(&plain));
    assert_eq!(modelled.0.len(), 3, "a receiver with a model has rates, and no capacities");
    for row in &modelled.0 {
        assert!((row.value.unwrap() - plain.find("rate", row.level, None).value).abs() < 1e-6);
    }
}

#[test]
fn a_wrong_model_loses_rate_and_claims_no_capacity() {
    let matched = run(&format!("{PAPER_CHANNEL}\n{PSAM_RATES}")).overall("rate");
    for wrong in [model(0.8, 6), model(0.974679, 2)] {
        let rows = run(&format!("{PAPER_CHANNEL}\n{PSAM_RATES}\n{wrong}\nstop.half_width = 0.004"));
        assert!(rows.0.iter().all(|row| row.quantity == "rate"));
        assert!(rows.overall("rate").high < matched.low, "{wrong}");
    }
}

#[test]
fn a_wrong_error_probability_costs_its_divergence() {
    let bsc = |p: f64| {
        format!(
            "gilbert_elliott = {{ good_to_bad = 0.5, bad_to_good = 0.5, good_error = {p}, bad_error = {p} }}"
        )
    };
    let rows = run(&format!(
        "channel.{}\nreceiver_model.{}\ninformation_rate = {{}}",
        bsc(0.1),
        bsc(0.02)
    ));
    let divergence = 0.1 * 5f64.log2() + 0.9 * (0.9f64 / 0.98).log2();
    rows.overall("rate").assert_near(binary_symmetric_capacity(0.1) - divergence, 0.0);
}

#[test]
fn more_states_track_real_fading_better_but_never_beat_a_known_gain() {
    for channel in ["gauss_markov.alpha = 0.99", "clarke.doppler = 0.01"] {
        let [few, many] = [2, 6].map(|levels| {
            let sections = format!("channel.{channel}\n{}\n{PSAM_RATES}", model(0.99, levels));
            run(&format!("{sections}\nstop.half_width = 0.005")).level("rate", 2)
        });
        assert!(few.high < many.low && many.low > 0.6 && many.high < 0.719148, "{few:?} {many:?}");
    }
}

#[test]
fn models_that_cannot_work_are_refused_with_the_cause() {
    let (clarke, rates) = ("channel.clarke.doppler = 0.01", "information_rate = {}");
    let states = model(0.9, 2);
    for (sections, cause) in [
        (format!("{clarke}\n{rates}"), "receiver_model: is missing"),
        (format!("channel.gauss_markov.alpha = 0.9\n{rates}"), "quantizer_levels: is missing"),
        (format!("channel.clarke.doppler = 0.6\n{states}\n{rates}"), "channel.clarke.doppler"),
        (format!("{clarke}\nreceiver_model.clarke.doppler = 0.01\n{rates}"), "must have states"),
        (format!("{clarke}\nreceiver_model.rayleigh = {{}}\n{rates}"), "must be `gauss_markov`"),
        (format!("channel.rayleigh = {{}}\n{states}\n{rates}"), "gains the receiver knows"),
        (format!("{clarke}\n{states}\nerror_exponent.rho = [1]"), "true probabilities"),
    ] {
        let request = toml::from_str(&format!("esn0_db = [3]\n{sections}")).unwrap();
        let refusal = Experiment::new(request, &Matrices::default()).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn llrs_on_awgn_are_normal() {
    let rows = run("channel.awgn = {}\nesn0_db = [0]\nllr_distribution.llrs = [9, -2, 0, 4]");
    let distribution = Normal::new(4.0, 8f64.sqrt()).unwrap();
    for llr in [9.0, -2.0, 0.0, 4.0] {
        rows.find("llr_cdf", Some(1), Some(llr)).assert_near(distribution.cdf(llr), 0.0);
    }
}

#[test]
fn the_distribution_of_the_llrs_holds_the_estimators_information() {
    let common = format!(
        "{PAPER_CHANNEL}\nesn0_db = [3]\ninterleaver.psam.period = 8\nstop.max_frames = 64"
    );
    let llrs: Vec<f64> = (-120..=120).map(|step| f64::from(step) / 10.0).collect();
    let distribution =
        run(&format!("{common}\nllr_distribution = {{ llrs = {llrs:?}, prior = 0.5 }}"));
    let cdf = |llr| distribution.find("llr_cdf", Some(2), Some(llr)).value;
    let missing =
        |bin: &[f64]| (cdf(bin[1]) - cdf(bin[0])) * (1.0 + (-bin[0].midpoint(bin[1])).exp()).log2();
    let exit =
        run(&format!("{common}\nestimator_exit.priors = [0.5]")).find("exit", Some(2), Some(0.5));
    assert!((1.0 - llrs.windows(2).map(missing).sum::<f64>() - exit.value).abs() < 5e-4);
}
