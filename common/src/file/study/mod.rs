//! Files with `[sweep]` and `[[variants]]`, and overrides of their fields.

mod axis;
mod path;
#[cfg(test)]
mod tests;
mod validation;

use std::{fs::File, io::Read, path::Path, str::FromStr};

use fadelab_proto::{Parameter, StudyJob};
use serde_json::Value;

use self::axis::{Axis, Choice, Variant};
use self::path::Assignment;
use super::{Error, ExperimentFile, read_matrix_bytes, source, writer};
use super::{levels::Loaded, reader::Reader};
use crate::{Experiment, Study, limits};

/// A file that describes one experiment or many. None of them is validated yet.
///
/// ```
/// use fadelab_common::file::StudyFile;
///
/// let mut file: StudyFile = "esn0_db = 3\ninformation_rate = {}\nsweep.seed = [1, 2]".parse()?;
/// file.set("channel.gauss_markov.alpha=0.9,0.99")?;
/// file.set("channel.gauss_markov.quantizer_levels=4")?;
/// assert_eq!(file.size(), 4.0);
/// for combination in file.combinations()? {
///     combination?.file.validate()?;
/// }
/// # Ok::<(), fadelab_common::file::Error>(())
/// ```
#[derive(Clone)]
pub struct StudyFile {
    base: Value,
    overrides: Vec<Choice>,
    /// One without a choice, if the file has none.
    variants: Vec<Variant>,
    axes: Vec<Axis>,
    loaded: Loaded,
}

/// One job of a [`StudyFile`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Combination {
    /// The experiment, with the variant and the swept values in it.
    pub file: ExperimentFile,
    /// The variant's name, and then each swept value.
    pub parameters: Vec<Parameter>,
}

impl StudyFile {
    /// As [`ExperimentFile::read`].
    pub fn read(path: &Path) -> Result<Self, Error> {
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::from_reader(&mut File::open(path)?, folder, &read_matrix_bytes)
    }

    /// As [`ExperimentFile::from_reader`].
    pub fn from_reader<T: Into<Vec<u8>>>(
        source: &mut dyn Read,
        folder: &Path,
        read_matrix: &dyn Fn(&Path) -> Result<T, Error>,
    ) -> Result<Self, Error> {
        let read_matrix = |path: &Path| read_matrix(path).map(T::into);
        let reader = Reader::new(folder, &read_matrix, Loaded::default());
        Self::new(reader.document(&source::read_experiment(source)?)?, reader)
    }

    /// As [`ExperimentFile::from_value`].
    pub fn from_value(tables: Value) -> Result<Self, Error> {
        let reader = Reader::of_current_folder(Loaded::default());
        Self::new(reader.tables(tables)?, reader)
    }

    fn new(mut base: Value, reader: Reader) -> Result<Self, Error> {
        let mut take = |key| base.as_object_mut().and_then(|table| table.shift_remove(key));
        let axes = take("sweep").map(|table| axis::sweep(&reader, "", table)).transpose();
        let axes = axes.map_err(|cause| Error::Malformed(format!("sweep: {cause}")))?;
        let variants = take("variants").map(|list| axis::variants(&reader, list)).transpose();
        Ok(Self {
            variants: variants.map_err(Error::Malformed)?.unwrap_or(vec![Variant::default()]),
            axes: axes.unwrap_or_default(),
            base,
            overrides: Vec::new(),
            loaded: reader.finish(),
        })
    }

    /// Takes `KEY=VALUE`. A list or a range for a single value sweeps it. Either way it replaces
    /// the file's own sweep of that key. A matrix file is opened, relative to the current folder.
    pub fn set(&mut self, setting: &str) -> Result<(), Error> {
        let unpaired = || Error::Malformed("write it as KEY=VALUE".into());
        let (key, text) = setting.split_once('=').ok_or_else(unpaired)?;
        let path = path::Path::parse(key).map_err(Error::Malformed)?;
        self.set_value(key, axis::written(path.field, text))
    }

    /// As [`Self::set`], with the value as a file would have it.
    pub fn set_value(&mut self, key: &str, value: Value) -> Result<(), Error> {
        let reader = Reader::of_current_folder(self.loaded.clone());
        self.set_with(&reader, key, value).map_err(Error::Malformed)?;
        self.loaded = reader.finish();
        Ok(())
    }

    fn set_with(&mut self, reader: &Reader, key: &str, written: Value) -> Result<(), String> {
        let path = path::Path::parse(key)?;
        let is_several = axis::is_several(path.field, &written);
        let origin = format!("the setting of `{}`", path.text);
        let choices = match is_several {
            true => axis::axis(reader, &path, written)?.choices,
            false => {
                let value = reader.value(path.field, &path.text, written)?;
                vec![Choice {
                    origin: origin.clone(),
                    assignments: Assignment::of(&path, value),
                    label: None,
                }]
            }
        };
        self.overrides.retain(|choice| choice.origin != origin);
        let own = self.variants.iter_mut().flat_map(|variant| &mut variant.axes);
        let mut is_swept = false;
        for axis in own.chain(&mut self.axes).filter(|axis| axis.key == path.text) {
            axis.choices.clone_from(&choices);
            is_swept = true;
        }
        match (is_swept, is_several) {
            (true, _) => {}
            (false, true) => self.axes.push(Axis { key: path.text, choices }),
            (false, false) => self.overrides.extend(choices),
        }
        Ok(())
    }

    /// Turns its error-rate curves into searches for the SNR that meets `required_snr`, by leaving
    /// out the targets in `stop`. The budget stays.
    pub fn drop_error_targets(&mut self) {
        if let Some(stop) = self.base.get_mut("stop").and_then(Value::as_object_mut) {
            stop.retain(|key, _| {
                !["frame_errors", "relative_half_width", "fer_below"].contains(&&**key)
            });
        }
    }

    /// How many jobs it has. That may be more than any integer holds.
    pub fn size(&self) -> f64 {
        let size = |variant: &Variant| -> f64 {
            variant.axes.iter().chain(&self.axes).map(|axis| axis.choices.len() as f64).product()
        };
        self.variants.iter().map(size).sum()
    }

    /// Variant by variant, with the last key changing fastest. It refuses too many.
    pub fn combinations(&self) -> Result<impl Iterator<Item = Result<Combination, Error>>, Error> {
        if self.size() > limits::STUDY_JOBS as f64 {
            return Err(Error::Malformed(self.too_large()));
        }
        let mut all = Vec::new();
        for variant in &self.variants {
            let mut partial = vec![Vec::from_iter(self.overrides.iter().chain(&variant.choice))];
            for axis in variant.axes.iter().chain(&self.axes) {
                let longer =
                    |chosen| axis.choices.iter().map(move |it| [chosen, &[it][..]].concat());
                partial = partial.iter().map(Vec::as_slice).flat_map(longer).collect();
            }
            all.extend(partial);
        }
        Ok(all.into_iter().map(|choices| self.combine(&choices)))
    }

    /// As [`study_to_toml`](super::study_to_toml), for the study that `files` made. It names their
    /// matrix files by their absolute paths.
    pub fn to_toml(files: &[Self], study: &Study) -> String {
        let matrices: Vec<_> = files.iter().flat_map(|file| file.loaded.origins()).collect();
        if let Some(alone) = study.alone() {
            return writer::to_toml(&alone.to_request(), &matrices);
        }
        let job = |(experiment, parameters): &(Experiment, Vec<Parameter>)| StudyJob {
            experiment: Some(experiment.to_request()),
            parameters: parameters.clone(),
        };
        writer::study_to_toml(
            study.name(),
            &Vec::from_iter(study.jobs().iter().map(job)),
            &matrices,
        )
    }

    fn too_large(&self) -> String {
        let variants = Some(self.variants.len()).filter(|&count| count > 1);
        let is_product = self.variants.iter().all(|variant| variant.axes.is_empty());
        let counts = variants.into_iter().chain(self.axes.iter().map(|axis| axis.choices.len()));
        let counts: Vec<_> = counts.map(|count| count.to_string()).collect();
        let product =
            if is_product { format!("{} = ", counts.join(" × ")) } else { String::new() };
        let (size, most) = (self.size(), limits::STUDY_JOBS);
        let size = if size < 1e15 { size.to_string() } else { format!("{size:.1e}") };
        format!("the sweep has {product}{size} combinations, but a study may have {most} jobs")
    }

    fn combine(&self, choices: &[&Choice]) -> Result<Combination, Error> {
        let mut experiment = self.base.clone();
        let mut done: Vec<(&str, &Assignment)> = Vec::new();
        for Choice { origin, assignments, .. } in choices {
            for assignment in assignments {
                // The job's label would name a value that it does not have.
                if let Some((earlier, _)) = done.iter().find(|it| it.1.is_undone_by(assignment)) {
                    return Err(Error::Malformed(match earlier == origin {
                        true => format!("{origin} sets fields that exclude each other"),
                        false => {
                            format!("{earlier} and {origin} set the same field. Keep one of them")
                        }
                    }));
                }
                let applied = assignment.apply(&mut experiment);
                applied.map_err(|cause| Error::Malformed(format!("{origin}: {cause}")))?;
                done.push((origin, assignment));
            }
        }
        Ok(Combination {
            file: ExperimentFile::new(experiment, &self.loaded)?,
            parameters: choices.iter().filter_map(|choice| choice.label.clone()).collect(),
        })
    }
}

/// Matrix files are found relative to the current folder.
impl FromStr for StudyFile {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_reader(&mut text.as_bytes(), Path::new(""), &read_matrix_bytes)
    }
}
