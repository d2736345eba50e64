//! Any bytes are refused, or give an experiment that stays the same when it is validated again.
#![cfg_attr(fuzzing, no_main)]

use std::path::Path;

use fadelab_common::{
    Experiment,
    file::{Error, StudyFile},
};

/// Every name gives the same matrix, so that no input opens a file.
fn read_matrix(_: &Path) -> Result<String, Error> {
    Ok("4 2 5\n0 1 -1 3\n2 -1 0 4\n".into())
}

fadelab_fuzz::target!(read);

fn read(mut bytes: &[u8]) {
    let Ok(file) = StudyFile::from_reader(&mut bytes, Path::new(""), &read_matrix) else { return };
    let Some(last) = file.combinations().ok().and_then(Iterator::last) else { return };
    let Ok(experiment) = last.and_then(|job| job.file.validate()) else { return };
    let again = Experiment::new(experiment.resolved().clone(), experiment.matrices());
    assert_eq!(again.expect("a resolved experiment is valid").resolved(), experiment.resolved());
}
