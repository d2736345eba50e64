use fadelab_common::{CodeCache, ENGINE_VERSION, Experiment, Invalid, Matrices};

use crate::validate;

const LAMBDA: &str = "lambda = [{ degree = 2, fraction = 0.2 }, { degree = 3, fraction = 0.8 }]";
const RHO: &str = "rho = [{ degree = 5, fraction = 0.5 }, { degree = 10, fraction = 0.5 }]";
const THREE: &str = "degrees = [{ degree = 3, fraction = 1 }]";

fn level(fields: &str) -> Result<Experiment, Invalid> {
    validate(&format!("ebn0_db = [1]\nchannel.awgn = {{}}\nber.levels = [{{ {fields} }}]"))
}

fn alist(experiment: &Experiment) -> String {
    experiment.ldpc_code(1, &CodeCache::default()).unwrap().to_alist()
}

#[test]
fn a_resolved_level_states_its_whole_code() {
    for fields in [
        "length = 1000, rate = 0.05".to_owned(),
        "length = 1001, rate = 0.0101".to_owned(),
        "length = 400, rate = 0.975".to_owned(),
        "length = 700, rate = 0.5, design_iterations = 8".to_owned(),
        "length = 700, rate = 0.5, long_cycles = true".to_owned(),
        format!("length = 600, {LAMBDA}, {RHO}"),
        format!("length = 600, rate = 0.25, {THREE}, extension = {{ checks = 300, degree = 4 }}"),
    ] {
        let first = level(&fields).unwrap();
        let again = Experiment::new(first.resolved().clone(), &Matrices::default()).unwrap();
        assert_eq!(again.resolved(), first.resolved());
        assert_eq!(alist(&again), alist(&first), "{fields}");
    }
}

#[test]
fn degrees_are_designed_for_the_levels_own_schedule_and_all_its_rounds() {
    let code = |fields: &str, receiver: &str| {
        let level = format!("ber.levels = [{{ length = 3000, rate = 0.5, {fields} }}]");
        let experiment =
            validate(&format!("ebn0_db = [1]\nchannel.awgn = {{}}\n{level}\n{receiver}"));
        let level = experiment.unwrap().resolved().levels().next().unwrap().clone();
        (level.degrees, level.seed)
    };
    let flooding = "ber.decoder.schedule = 'flooding'";
    let twenty = code("design_iterations = 20", flooding);
    assert_eq!(code("design_iterations = 10", ""), twenty);
    assert_eq!(code("design_iterations = 20, decoder.schedule = 'flooding'", ""), twenty);
    let rounds = format!("{flooding}\nber.rounds = 2\nber.feedback = 'soft'\nber.passes = 2");
    assert_eq!(code("design_iterations = 5", &rounds), twenty);
    assert_ne!(code("design_iterations = 20", "").0, twenty.0);
    assert_eq!(code("design_iterations = 20, seed = 77", flooding), (twenty.0, Some(77)));
}

#[test]
fn lambda_and_rho_imply_the_rate() {
    let experiment = level(&format!("length = 1100, {LAMBDA}, {RHO}")).unwrap();
    // 1 - (0.5 / 5 + 0.5 / 10) / (0.2 / 2 + 0.8 / 3) = 13 / 22.
    assert_eq!(experiment.ldpc_code(1, &CodeCache::default()).unwrap().dimension(), 650);
}

#[test]
fn degrees_that_contradict_each_other_are_refused() {
    let too_few = "rho = [{ degree = 2, fraction = 1 }]";
    for (fields, cause) in [
        (format!("rate = 0.5, {LAMBDA}, {RHO}"), "design rate of 0.5909, not 0.5000"),
        (format!("{THREE}, {too_few}"), "design rate of -0.5000"),
        (format!("rate = 0.5, {LAMBDA}, {THREE}"), "is given beside `degrees`"),
        (format!("rate = 0.5, {RHO}"), "needs `lambda` or `degrees`"),
        (LAMBDA.to_owned(), "is missing"),
        ("rate = 1, extension = { checks = 9, degree = 2 }".to_owned(), "only for a code that"),
        ("rate = 0.1, extension.checks = 9".to_owned(), "extension.degree"),
        (format!("rate = 0.5, design_iterations = 9, {THREE}"), "is given beside `degrees`"),
        ("rate = 0.5, design_iterations = 0".to_owned(), "design_iterations: is 0"),
        ("rate = 0.1, design_iterations = 9".to_owned(), "from a rate of 0.15 on"),
        ("rate = 0, design_iterations = 9".to_owned(), "design_iterations: is only for a code"),
        ("rate = 1, long_cycles = true".to_owned(), "long_cycles: is only for a code"),
        ("rate = 0.5, code = 'nr', design_iterations = 9".to_owned(), "is only for a code"),
    ] {
        let error = level(&format!("length = 1100, {fields}")).unwrap_err().to_string();
        assert!(error.contains(cause), "{fields}: {error}");
    }
}

#[test]
fn only_mended_and_extended_codes_differ_from_engine_1() {
    let codes = CodeCache::default();
    for (fields, is_same) in [
        ("length = 500, rate = 0.5".to_owned(), true),
        (format!("length = 500, rate = 0.05, {THREE}"), true),
        ("length = 500, rate = 0.05".to_owned(), false),
        (format!("length = 500, rate = 0.95, {THREE}"), false),
    ] {
        let experiment = level(&fields).unwrap();
        assert_eq!(experiment.has_bits_of_engine(1, &codes), is_same, "{fields}");
        assert!(experiment.has_bits_of_engine(ENGINE_VERSION, &codes));
        assert!(!experiment.has_bits_of_engine(ENGINE_VERSION + 1, &codes));
    }
}

#[test]
fn an_estimator_of_over_eight_levels_differs_from_engine_1() {
    let fading = |levels| format!("gauss_markov = {{ alpha = 0.97, quantizer_levels = {levels} }}");
    for (link, is_same) in [
        (format!("channel.{}", fading(8)), true),
        (format!("channel.{}", fading(9)), false),
        (format!("channel.{}\nreceiver_model.{}", fading(9), fading(8)), true),
        (format!("channel.{}\nreceiver_model.{}", fading(8), fading(9)), false),
    ] {
        let experiment = validate(&format!("esn0_db = [3]\ninformation_rate = {{}}\n{link}"));
        let has_bits = experiment.unwrap().has_bits_of_engine(1, &CodeCache::default());
        assert_eq!(has_bits, is_same, "{link}");
    }
}
