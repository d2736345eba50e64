use std::collections::BTreeSet;

use fadelab_common::Experiment;

use crate::refusals::HAMMING;
use crate::{FADING, validate};

const BASE: &str = "esn0_db = [3]
interleaver.psam.period = 5
ber.levels = [{ length = 100, rate = 0 }, { length = 400, rate = 0.5 }]
";

fn variant(from: &str, to: &str) -> Experiment {
    let text = format!("{FADING}{BASE}#END");
    assert!(text.contains(from));
    validate(&text.replace(from, to)).unwrap()
}

fn work(experiment: &Experiment) -> String {
    experiment.points()[0].work_id().to_owned()
}

#[test]
fn labels_targets_and_spelling_leave_the_work_alone() {
    let base = work(&variant("#END", ""));
    for (from, to) in [
        ("#END", "name = 'other'\nstop = { frame_errors = 7, confidence = 0.9 }"),
        ("#END", "seed = 0\nber.feedback = 'Decisions'\nber.decoder.rule = 'SUM-PRODUCT'"),
        ("#END", "ber.passes = 1"),
        ("[3]", "[3.0, 4]"),
        ("rate = 0.5", "rate = 0.5001, seed = 0, long_cycles = false"),
        ("rate = 0.5", "rate = 0.5, decoder = { iterations = 100 }"),
    ] {
        assert_eq!(work(&variant(from, to)), base, "{to}");
    }
    assert_eq!(work(&variant("[3]", "[-0.0]")), work(&variant("[3]", "[0]")));
}

#[test]
fn whatever_changes_a_tally_changes_the_work_and_only_the_channel_changes_the_noise() {
    let base = variant("#END", "");
    let mut works = BTreeSet::from([work(&base)]);
    for (from, to, same_noise) in [
        ("#END", "seed = 1", false),
        ("[3]", "[3.0000001]", false),
        ("0.97", "0.971", false),
        ("levels = 4", "levels = 5", false),
        ("psam.period = 5", "random = {}", true),
        ("rate = 0.5", "rate = 0.51", true),
        ("rate = 0.5", "rate = 0.5, seed = 1", true),
        ("rate = 0.5", "rate = 0.5, degrees = [{ degree = 3, fraction = 1 }]", true),
        ("rate = 0.5", "rate = 0.5, decoder = { iterations = 7 }", true),
        ("#END", "ber.feedback = 'genie'", true),
        ("#END", "ber.feedback = 'soft'", true),
        ("#END", "ber.feedback = 'soft'\nber.passes = 2", true),
        ("rate = 0.5", "rate = 0.5, design_iterations = 5", true),
        ("rate = 0.5", "rate = 0.5, long_cycles = true", true),
        ("#END", "ber.rounds = 2", true),
        ("#END", "ber.decoder.iterations = 99", true),
        ("#END", "ber.decoder.schedule = 'flooding'", true),
        ("#END", "ber.decoder.rule = 'min_sum'", true),
        ("#END", "ber.decoder = { rule = 'min_sum', scale = 0.8 }", true),
        ("#END", "ber.decoder = { rule = 'min_sum', offset = 0.5 }", true),
    ] {
        let changed = variant(from, to);
        assert!(works.insert(work(&changed)), "{to}");
        assert_eq!(changed.seed(0) == base.seed(0), same_noise, "{to}");
    }
}

#[test]
fn a_model_that_equals_the_channel_shares_its_work() {
    let same = variant("#END", &FADING.replace("channel", "receiver_model"));
    assert_eq!(work(&same), work(&variant("#END", "")));
}

#[test]
fn a_levels_decoder_takes_nothing_from_the_shared_one() {
    let own = "rate = 0.5, decoder.iterations = 7 }]\nber.decoder.rule = 'min_sum'";
    let experiment = variant("rate = 0.5 }]", own);
    let decoder = experiment.resolved().ber.as_ref().unwrap().levels[1].decoder.as_ref().unwrap();
    assert_eq!((decoder.rule(), decoder.iterations()), ("sum_product", 7));
    let again = Experiment::new(experiment.resolved().clone(), experiment.matrices()).unwrap();
    assert_eq!(again.resolved(), experiment.resolved());
}

#[test]
fn ebn0_counts_the_pilots_and_the_true_rank() {
    let text = format!(
        "{FADING}ebn0_db = [6]\ninterleaver.random = {{}}
        ber.levels = [{{ length = 1, rate = 0 }}, {{ matrix = {HAMMING} }}]"
    );
    let experiment = validate(&text).unwrap();
    let point = &experiment.points()[0];
    assert_eq!(point.ebn0_db(), Some(6.0));
    assert!((point.esn0_db().unwrap() - 2.989700).abs() < 1e-6, "4 bits in 8 symbols");
    let level = &experiment.resolved().ber.as_ref().unwrap().levels[1];
    assert_eq!((level.length, level.rate, &level.matrix), (Some(7), Some(4.0 / 7.0), &None));
    assert!(experiment.matrices().get(level.matrix_hash.as_ref().unwrap()).is_some());
}
