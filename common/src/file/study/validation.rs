//! From files to what runs.

use std::collections::HashSet;

use super::{Combination, StudyFile};
use crate::file::{Error, ExperimentFile};
use crate::{Experiment, Invalid, Study, limits, parameters::describe_alone};

/// Hands on each note once, since the jobs of a study often share a matrix.
struct Notes<'a> {
    said: HashSet<String>,
    tell: &'a mut dyn FnMut(&str),
}

impl<'a> Notes<'a> {
    fn new(tell: &'a mut dyn FnMut(&str)) -> Self {
        Self { said: HashSet::new(), tell }
    }

    fn add(&mut self, file: &ExperimentFile) {
        let new = file.notes().iter().filter(|&text| self.said.insert(text.clone()));
        new.for_each(|text| (self.tell)(text));
    }
}

impl StudyFile {
    /// Validates every combination of `files`, as one study. A refusal's field is the name beside
    /// its file. `note` gets the [notes](ExperimentFile::notes). All this can take minutes, so it
    /// asks `is_abandoned` before each job.
    pub fn validate_all(
        files: &[(String, &Self)],
        note: &mut dyn FnMut(&str),
        is_abandoned: &dyn Fn() -> bool,
    ) -> Result<Study, Invalid> {
        let combinations = files.iter().map(|(name, file)| {
            Ok((name, file.combinations().map_err(|error| Invalid::new(name, error))?))
        });
        let combinations = combinations.collect::<Result<Vec<_>, Invalid>>()?;
        let (size, most) = (files.iter().map(|it| it.1.size()).sum::<f64>(), limits::STUDY_JOBS);
        if size > most as f64 {
            let problem =
                format!("the files have {size} combinations, but a study may have {most} jobs");
            return Err(Invalid::new("", problem));
        }
        let (mut study, mut notes) = (Study::default(), Notes::new(note));
        for (name, combinations) in combinations {
            for combination in combinations {
                if is_abandoned() {
                    return Err(Invalid::new("", "the study was abandoned"));
                }
                let Combination { file, parameters } =
                    combination.map_err(|error| Invalid::new(name, error))?;
                notes.add(&file);
                let experiment = file.validate().map_err(|error| match parameters.is_empty() {
                    true => Invalid::new(name, error),
                    false => {
                        Invalid::new(name, format!("with {}: {error}", describe_alone(&parameters)))
                    }
                })?;
                study.push(experiment, &parameters).map_err(|error| Invalid::new(name, error))?;
            }
        }
        Ok(study.named_after_its_jobs())
    }

    /// Its first experiment, as [`ExperimentFile::validate_codes`] gives it. Any others must be
    /// `alike`, as by [`Experiment::has_codes_of`]. `note` gets the [notes](ExperimentFile::notes).
    pub fn validate_codes(
        &self,
        alike: fn(&Experiment, &Experiment) -> bool,
        note: &mut dyn FnMut(&str),
    ) -> Result<Experiment, Error> {
        let mut notes = Notes::new(note);
        let mut experiments = self.combinations()?.map(|combination| {
            let Combination { file, .. } = combination?;
            notes.add(&file);
            file.validate_codes()
        });
        let first = experiments.next().expect("a file has an experiment")?;
        for other in experiments {
            let other = other?;
            if !alike(&other, &first) {
                let what =
                    if other.has_codes_of(&first) { "decoders or `scramble`" } else { "codes" };
                return Err(Error::Malformed(format!(
                    "holds several experiments whose {what} differ, but one is needed here"
                )));
            }
        }
        Ok(first)
    }
}
