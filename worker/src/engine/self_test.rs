//! A known-answer test, which a worker passes before it takes work.

use std::sync::atomic::AtomicBool;

use fadelab_common::{Frames, Matrices};
use fadelab_proto as proto;
use sha2::{Digest, Sha256};

use super::Engine;

/// Small tasks that reach each kind of kernel, each with the start of its tally's SHA-256. A change
/// that alters one of these alters results, and must raise `ENGINE_VERSION`. Every `run` waits for
/// them, so their codes are quick to build.
const KNOWN_ANSWERS: [(&str, &str); 3] = [
    (
        r#"{"esn0_db": [4], "channel": {"gauss_markov": {"alpha": 0.97, "quantizer_levels": 6}},
            "interleaver": {"psam": {"period": 8}},
            "ber": {"rounds": 2, "decoder": {"iterations": 4}, "levels": [{"length": 600, "rate": 0},
                {"length": 4200, "rate": 0.5, "degrees": [{"degree": 2, "fraction": 1}]}]}}"#,
        "1cb3b9d2efbf744f",
    ),
    (
        r#"{"esn0_db": [0], "information_rate": {}, "channel": {"markov": {"states": [
            {"re": 1, "next": [0.9, 0.1]}, {"im": 0.5, "noise_scale": 4, "next": [0.3, 0.7]}]}}}"#,
        "1e4e2ff17b124f6d",
    ),
    (
        r#"{"channel": {"rayleigh": {}}, "decoder_exit": {"priors": [0.6],
            "code": {"length": 80, "rate": 0.5, "degrees": [{"degree": 3, "fraction": 1}]},
            "decoder": {"rule": "min_sum", "scale": 0.8, "schedule": "flooding", "iterations": 5}}}"#,
        "ab61fc075b5ee237",
    ),
];

impl Engine {
    /// Checks that this build on this processor gives the bits that the engine version stands for.
    pub fn self_test(&self) -> Result<(), String> {
        self.check_answers(&KNOWN_ANSWERS)
    }

    fn check_answers(&self, answers: &[(&str, &str)]) -> Result<(), String> {
        let mut faults = Vec::new();
        for (index, &(task, expected)) in answers.iter().enumerate() {
            let task: proto::Experiment =
                serde_json::from_str(task).map_err(|error| error.to_string())?;
            let frames = Frames { first: 5, count: 3 };
            let tally = self.run(&task, &Matrices::default(), frames, &AtomicBool::new(false));
            let bytes = tally.map_err(|error| error.to_string())?.to_bytes();
            let answer = format!("{:.16x}", Sha256::digest(bytes));
            if answer != expected {
                faults.push(format!("task {index} gave {answer} in place of {expected}"));
            }
        }
        if faults.is_empty() {
            return Ok(());
        }
        Err(format!("the self-test failed on {}: {}", self.set, faults.join(", and ")))
    }
}

#[cfg(test)]
mod tests {
    use fadelab_link::InstructionSet;

    use super::*;

    #[test]
    fn a_task_that_gives_other_bits_fails_the_self_test() {
        let (task, answer) = KNOWN_ANSWERS[1];
        let reseeded = task.replacen('{', r#"{"seed": 1, "#, 1);
        let checked = Engine::new(InstructionSet::best()).check_answers(&[(&reseeded, answer)]);
        assert!(checked.unwrap_err().contains(&format!("in place of {answer}")));
    }
}
