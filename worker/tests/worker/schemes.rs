//! Whole schemes, from data to tally.

use std::sync::atomic::AtomicBool;

use fadelab_common::Frames;
use fadelab_link::InstructionSet;
use fadelab_worker::engine::{Engine, EngineError};

use crate::support::{ENGINE, PAPER_CHANNEL, experiment, run};

const TABLE_II: &str = "seed = 1
interleaver.binary_weighted = { levels = 5, repeats = 2 }
ber.levels = [
    { length = 20000, rate = 0 },
    { length = 40000, rate = 0.40 },
    { length = 80000, rate = 0.52 },
    { length = 160000, rate = 0.59 },
    { length = 320000, rate = 0.61 },
]";

const SMALL: &str = "interleaver.binary_weighted = { levels = 3, repeats = 5 }
ber.levels = [{ length = 400, rate = 0 }, { length = 2000, rate = 0.38 }, { length = 4000, rate = 0.45 }]";

#[test]
fn table_two_decodes_at_4_3_db_and_fails_at_3() {
    let at = |esn0_db: f64, frames: u32| {
        let text = format!(
            "{PAPER_CHANNEL}\n{TABLE_II}\nesn0_db = [{esn0_db}]\nstop.max_frames = {frames}"
        );
        run(&text).overall("ber").value
    };
    assert!(at(4.3, 64) <= 1e-5);
    assert!(at(3.0, 1) > 0.01);
}

#[test]
fn rounds_help_and_wrong_decisions_hurt() {
    let fer = |receiver: &str, level| {
        let stop = "stop = { max_frames = 96, frame_errors = 1000 }";
        run(&format!("{PAPER_CHANNEL}\n{SMALL}\nesn0_db = [2.2]\n{stop}\n{receiver}"))
            .level("fer", level)
            .value
    };
    let genie = "ber.feedback = 'genie'";
    assert_eq!(fer("", 2), fer(genie, 2), "the first code is told only the pilots");
    assert!(fer("", 3) > fer(genie, 3) + 0.1);
    assert!(fer("ber.rounds = 10\nber.decoder.iterations = 20", 2) < fer("", 2) - 0.1);
}

#[test]
fn a_level_with_its_own_decoder_has_the_rows_that_this_decoder_gives() {
    const WEAK: &str = "decoder = { rule = 'min_sum', iterations = 3 }";
    let rows = |scheme: &str| {
        let rest = "esn0_db = [4]\nber.feedback = 'genie'\nstop = { max_frames = 32 }";
        run(&format!("{PAPER_CHANNEL}\n{scheme}\n{rest}")).0
    };
    let mixed = rows(&SMALL.replace("rate = 0.38", &format!("rate = 0.38, {WEAK}")));
    let (weak, strong) = (rows(&format!("{SMALL}\nber.{WEAK}")), rows(SMALL));
    for ((mixed, weak), strong) in mixed.iter().zip(&weak).zip(&strong) {
        match mixed.level {
            Some(2) => assert_eq!(mixed, weak),
            Some(_) => assert_eq!(mixed, strong),
            None => {}
        }
        assert!(mixed.quantity != "iterations" || weak != strong);
    }
}

#[test]
fn a_frames_outcome_does_not_depend_on_its_batch() {
    for sections in [
        format!("{SMALL}\nber.rounds = 3\nber.decoder.iterations = 8"),
        SMALL.replace("binary_weighted = { levels = 3, repeats = 5 }", "random = {}"),
        "estimator_exit.priors = [0.5]\ninterleaver.random.weights = [0.2, 0.8]".to_owned(),
    ] {
        let experiment = experiment(&format!("{PAPER_CHANNEL}\nesn0_db = [3.2]\n{sections}"));
        let batch = |first, count, cancel| {
            let frames = Frames { first, count };
            ENGINE.run(&experiment.task(0), experiment.matrices(), frames, &AtomicBool::new(cancel))
        };
        let mut parts = batch(18, 3, false).unwrap();
        parts.merge(&batch(0, 1, false).unwrap());
        parts.merge(&batch(1, 17, false).unwrap());
        assert_eq!(parts, batch(0, 21, false).unwrap());
        assert!(matches!(batch(0, 21, true), Err(EngineError::Cancelled)));
    }
}

#[test]
fn every_instruction_set_gives_the_known_answers() {
    for set in InstructionSet::available() {
        assert_eq!(Engine::new(set).self_test(), Ok(()));
    }
}
