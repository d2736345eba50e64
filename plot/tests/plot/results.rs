use std::sync::atomic::AtomicBool;

use fadelab_common::{Estimate, Experiment, LimitSearch, Matrices, instruction_set};
use fadelab_plot::{Against, CapacityLimit, Chart, JobResults, Selection};
use fadelab_proto::{self as proto, Row};

use crate::picture::Picture;

const FADING: &str = "channel.gauss_markov = { alpha = 0.974679, quantizer_levels = 6 }";
const BURSTS: &str = "channel.gilbert_elliott = \
    { good_to_bad = 0.1, bad_to_good = 0.1, good_error = 0.0, bad_error = 0.5 }";

fn resolve(text: &str) -> Experiment {
    Experiment::new(toml::from_str(text).unwrap(), &Matrices::default()).unwrap()
}

fn limit_of(experiment: &proto::Experiment) -> Option<CapacityLimit> {
    LimitSearch::of(experiment)?.run(instruction_set().unwrap(), &AtomicBool::new(false)).unwrap()
}

/// The job's real rows, all with this value.
fn job(id: u64, text: &str, value: f64) -> JobResults {
    let experiment = resolve(text);
    let mut rows = Vec::new();
    for point in experiment.points() {
        let row = |Estimate { quantity, level, x, .. }| Row {
            job: id,
            esn0_db: point.esn0_db(),
            ebn0_db: point.ebn0_db(),
            quantity: quantity.to_owned(),
            level,
            x,
            value: Some(value),
            low: Some(value / 2.0),
            high: Some(value + 0.01),
            status: "converged".to_owned(),
            ..Row::default()
        };
        rows.extend(point.estimates(&point.empty_tally()).into_iter().map(row));
    }
    JobResults::new(experiment.resolved().clone(), rows)
}

/// Pilots and two uncoded levels, at rate 1/2.
fn half_rate(channel: &str, snr: &str) -> String {
    format!(
        "name = 'half'\n{channel}\n{snr}\ninterleaver.pattern.order = [1, 2, 1, 3]
         ber.levels = [{{ length = 2, rate = 0 }}, {{ length = 1, rate = 1 }}, {{ length = 1, rate = 1 }}]"
    )
}

fn selection(quantities: &[&str], against: Option<Against>, levels: bool) -> Selection {
    let mut selection = Selection::default();
    selection.quantities = quantities.iter().map(|&name| name.to_owned()).collect();
    (selection.against, selection.levels) = (against, levels);
    selection
}

fn draw(jobs: &[JobResults], selection: &Selection) -> Picture {
    Picture::of(&Chart::of_results(jobs, selection).unwrap())
}

#[test]
fn every_measure_has_its_chart() {
    let two = format!("{FADING}\ninterleaver.rectangular.levels = 2\nesn0_db = [3.0]");
    let decoder = "channel.awgn = {}
        decoder_exit = { priors = [0.2, 0.6], code = { length = 1024, rate = 0.5 } }";
    for (text, labels) in [
        (half_rate(FADING, "esn0_db = [3.0]"), &["Es/N0 (dB)", "Error rate", "BER", "FER"][..]),
        (half_rate(FADING, "ebn0_db = [3.0, 4.0]"), &["Eb/N0 (dB)", "half"]),
        (half_rate(BURSTS, ""), &["Level", "BER, whole frame"]),
        (format!("{two}\ninformation_rate = {{}}"), &["Level", "achievable rate, whole frame"]),
        (
            format!("{FADING}\nesn0_db = [1.0, 2.0]\ninformation_rate = {{}}"),
            &["Es/N0 (dB)", "i.u.d. capacity", "Job 1"],
        ),
        (
            format!("{FADING}\nesn0_db = [-1.0, 2.5]\npilot_utility.fractions = [0.1, 0.5]"),
            &["Fraction of pilots", "−1 dB", "2.5 dB"],
        ),
        (format!("{two}\nestimator_exit.priors = [0.0, 1.0]"), &["level 1", "level 2"]),
        (decoder.to_owned(), &["Decoder input (bits/symbol)"]),
        (format!("{two}\nerror_exponent.rho = [0.5, 1.0]"), &["ρ", "level 2"]),
        (
            format!("{two}\nerror_exponent = {{ rho = [1.0], rates = [0.1] }}"),
            &["Rate (bits/symbol)"],
        ),
    ] {
        let picture = draw(&[job(1, &text, 0.25)], &Selection::default());
        assert!(!picture.circles.is_empty(), "{text}");
        labels.iter().for_each(|label| _ = picture.label(label));
    }

    let estimator = job(1, &format!("{two}\nestimator_exit.priors = [0.0, 1.0]"), 0.25);
    let picture = draw(&[job(2, decoder, 0.8), estimator], &Selection::default());
    picture.label("Job 2, decoder");
    // Beside an estimator, the decoder's output of 0.8 lies along the horizontal axis.
    assert_eq!(picture.circles[0].0, picture.label("0.8").x);
}

#[test]
fn levels_and_jobs_are_told_apart() {
    let text = half_rate(FADING, "esn0_db = [3.0, 4.0]");
    let jobs = [job(4, &text, 0.1), job(7, &text, 0.2)];
    let picture = draw(&jobs, &selection(&["fer"], None, true));
    for label in ["Frame error rate", "half (job 4), whole frame", "half (job 7), level 3"] {
        picture.label(label);
    }
    assert!(!draw(&jobs, &Selection::default()).text().contains("level 3"));
}

#[test]
fn a_point_without_errors_is_an_arrow_and_no_marker() {
    let text = half_rate(FADING, "esn0_db = [3.0]");
    let of = |value| draw(&[job(1, &text, value)], &selection(&["ber"], None, false));
    assert!(of(0.0).circles.is_empty() && of(0.0).text().contains("no error seen"));
    assert!(of(0.1).circles.len() == 1 && !of(0.1).text().contains("no error seen"));
}

#[test]
fn what_cannot_be_drawn_is_explained() {
    let errors = job(1, &half_rate(FADING, "esn0_db = [3.0]"), 0.1);
    let exponents =
        format!("{FADING}\nesn0_db = [3.0]\nerror_exponent = {{ rho = [1.0], rates = [0.1] }}");
    let jobs = [errors, job(2, &exponents, 0.1)];
    for (jobs, selection, cause) in [
        (&jobs[..], Selection::default(), "job 2 has exponent, e0, and cannot join a chart of ber"),
        (&jobs[..1], selection(&["bler"], None, false), "no \"bler\" in these results, only ber"),
        (&jobs[1..], selection(&["e0", "exponent"], None, false), "cannot share a chart"),
        (&jobs[1..], selection(&[], Some(Against::Ebn0), false), "esn0_db, level, x"),
    ] {
        let error = Chart::of_results(jobs, &selection).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_limit_of_rate_one_half_on_awgn_is_the_published_one() {
    let text = half_rate("channel.awgn = {}", "ebn0_db = [1.0]");
    let jobs = [job(1, &text, 0.1).with_limit(limit_of(resolve(&text).resolved()))];
    draw(&jobs, &Selection::default()).label("BPSK capacity, rate 0.500: 0.19 dB");
    let against_esn0 = selection(&[], Some(Against::Esn0), false);
    draw(&jobs, &against_esn0).label("BPSK capacity, rate 0.500: −2.82 dB");
}

#[test]
fn the_limit_under_fading_is_simulated_or_says_that_it_is_not() {
    let at_rate = |channel: &str, rate| {
        let mut experiment: proto::Experiment = toml::from_str(channel).unwrap();
        let level = proto::Level { length: Some(1000), rate: Some(rate), ..Default::default() };
        experiment.ber = Some(proto::Ber { levels: vec![level], ..Default::default() });
        limit_of(&experiment)
    };
    // An independent double-precision model puts rate 0.56 at 2.84 dB.
    let limit = at_rate(FADING, 0.56).unwrap();
    assert!((limit.esn0_db() - 2.84).abs() < 0.1, "{limit:?}");
    assert_eq!((at_rate(FADING, 1.0), at_rate(BURSTS, 0.2)), (None, None));

    let many_states = at_rate("channel.gauss_markov = { alpha = 0.9, quantizer_levels = 24 }", 0.5);
    let job = job(1, &half_rate(FADING, "esn0_db = [3.0]"), 0.1).with_limit(many_states);
    assert!(draw(&[job], &Selection::default()).text().contains("known-state capacity"));
}

#[test]
fn fading_without_states_has_rayleighs_limit_whatever_the_receiver_takes_it_for() {
    let channel = "channel.clarke.doppler = 0.01\nreceiver_model.awgn = {}";
    let job = job(1, &half_rate(channel, "ebn0_db = [3.0]"), 0.1);
    let limit = limit_of(resolve(&half_rate(channel, "ebn0_db = [3.0]")).resolved());
    let text = draw(&[job.with_limit(limit)], &Selection::default()).text();
    assert!(text.contains("known-state capacity, rate 0.500: 1.83 dB"), "{text}");
    assert!(text.contains("Clarke fading, Doppler 0.01 per symbol · taken for AWGN"), "{text}");
}

#[test]
#[allow(deprecated)]
fn the_released_way_to_a_limit_still_works() {
    let experiment = resolve(&half_rate("channel.awgn = {}", "ebn0_db = [1.0]"));
    let limit = CapacityLimit::of(experiment.resolved()).unwrap();
    assert!((limit.esn0_db() + 2.823).abs() < 0.001, "{limit:?}");
}

#[test]
fn a_search_can_be_cancelled_and_its_closed_form_simulates_nothing() {
    let search =
        |channel| LimitSearch::of(resolve(&half_rate(channel, "esn0_db = [3.0]")).resolved());
    let fading = search(FADING).unwrap();
    assert!(fading.closed_form().is_err());
    assert!(fading.run(instruction_set().unwrap(), &AtomicBool::new(true)).is_err());
    assert!(search("channel.rayleigh = {}").unwrap().closed_form().unwrap().is_some());
}

#[test]
fn a_subtitle_says_that_levels_have_their_own_decoders() {
    let text = half_rate(FADING, "esn0_db = [3.0]");
    let mut experiment = resolve(&text).resolved().clone();
    assert!(!fadelab_plot::summary(&experiment).contains("decoder"));
    experiment.levels_mut().last().unwrap().decoder = Some(proto::Decoder::default());
    assert!(fadelab_plot::summary(&experiment).ends_with("decoder set per level"));
}
