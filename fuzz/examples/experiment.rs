//! Any bytes are refused, or give an experiment that stays the same when it is validated again.
#![cfg_attr(fuzzing, no_main)]

use std::path::{Path, PathBuf};

use fadelab_common::{Experiment, decode_text};

// The reader is part of the binary, which has no library.
#[path = "../../src/experiment_file/advice.rs"]
mod advice;
#[path = "../../src/experiment_file/numbers.rs"]
mod numbers;
#[path = "../../src/experiment_file/reader.rs"]
mod reader;
#[allow(dead_code)]
#[path = "../../src/experiment_file/schema.rs"]
mod schema;

#[allow(dead_code)]
struct MatrixFile {
    field: String,
    name: String,
    path: PathBuf,
    hash: String,
}

/// Every name gives the same matrix, so that no input opens a file.
fn read_text(_: &Path) -> Result<String, String> {
    Ok("4 2 5\n0 1 -1 3\n2 -1 0 4\n".into())
}

fadelab_fuzz::target!(read);

fn read(bytes: &[u8]) {
    let (Ok(text), Ok(())) = (decode_text(bytes), advice::check_encoding(bytes)) else { return };
    let Ok(parsed) = reader::parse(&text, Path::new("")) else { return };
    let Ok(experiment) = Experiment::new(parsed.experiment, &parsed.matrices) else { return };
    let again = Experiment::new(experiment.resolved().clone(), experiment.matrices());
    assert_eq!(again.expect("a resolved experiment is valid").resolved(), experiment.resolved());
}
