//! What a level's shorthands stand for. A sweep may set `file`, `lifting` and `variable` apart, so
//! a matrix is converted only when its experiment is whole.

#[cfg(test)]
mod tests;

use std::{
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use serde_json::{Map, Value};
use sha2::{Digest, Sha256};

use super::{
    matrix::{self, Converted, Options},
    numbers,
    schema::COLUMN_LISTS,
};
use crate::{Invalid, Matrices, limits};

/// Until then, a level's `matrix_hash` is this and the index of its file.
const PLACEHOLDER: &str = "file ";

type Conversion = (Options, Result<Converted, String>);

#[derive(Debug)]
struct MatrixFile {
    /// As the experiment spells it.
    name: String,
    /// The same file from any folder.
    path: PathBuf,
    bytes: Vec<u8>,
    /// The jobs of a study share them.
    conversions: Mutex<Vec<Conversion>>,
}

impl MatrixFile {
    fn conversions(&self) -> MutexGuard<'_, Vec<Conversion>> {
        self.conversions.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn convert(&self, options: Options) -> Result<Converted, String> {
        let mut conversions = self.conversions();
        if let Some((_, done)) = conversions.iter().find(|it| it.0 == options) {
            return done.clone();
        }
        let converted = matrix::from_bytes(&self.bytes, &options);
        conversions.push((options, converted.clone()));
        converted
    }
}

/// The matrix files that have been read.
#[derive(Clone, Debug, Default)]
pub struct Loaded(Vec<Arc<MatrixFile>>);

/// How a level can name a matrix by its file.
pub struct Origin {
    pub hash: String,
    pub path: PathBuf,
    pub options: Options,
}

impl Loaded {
    /// Gives what stands for the file in its level. `read` is not called for a file that is known.
    pub fn add<E>(
        &mut self,
        name: &str,
        path: PathBuf,
        read: impl FnOnce() -> Result<Vec<u8>, E>,
    ) -> Result<String, E> {
        let known = self.0.iter().position(|file| file.path == path && file.name == name);
        if known.is_none() {
            let (name, bytes, conversions) = (name.to_owned(), read()?, Mutex::default());
            self.0.push(Arc::new(MatrixFile { name, path, bytes, conversions }));
        }
        Ok(format!("{PLACEHOLDER}{}", known.unwrap_or(self.0.len() - 1)))
    }

    /// Of each matrix that has been made from these files.
    pub fn origins(&self) -> Vec<Origin> {
        let mut origins = Vec::new();
        for file in &self.0 {
            for (options, converted) in file.conversions().iter() {
                origins.extend(converted.iter().map(|converted| Origin {
                    hash: converted.hash.clone(),
                    path: file.path.clone(),
                    options: options.clone(),
                }));
            }
        }
        origins
    }

    fn named_by(&self, level: &Map<String, Value>) -> Option<&MatrixFile> {
        let index = level.get("matrix_hash")?.as_str()?.strip_prefix(PLACEHOLDER)?;
        self.0.get(index.parse::<usize>().ok()?).map(|file| &**file)
    }
}

/// The matrices of one experiment.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    pub matrices: Matrices,
    pub notes: Vec<String>,
    /// Why the first level that is wrong is so. Validation reports it.
    pub fault: Option<Invalid>,
    /// Each level with a file, as errors name it, and that file's name.
    files: Vec<(String, String)>,
}

impl Levels {
    /// Leaves each level of `experiment` as protobuf's JSON has it.
    pub fn resolve(experiment: &mut Value, loaded: &Loaded) -> Self {
        let mut levels = Self::default();
        let of_ber = experiment.pointer_mut("/ber/levels").and_then(Value::as_array_mut);
        for (index, level) in of_ber.into_iter().flatten().enumerate() {
            levels.add(&format!("ber.levels[{index}]"), level, loaded);
        }
        if let Some(level) = experiment.pointer_mut("/decoder_exit/code") {
            levels.add("decoder_exit.code", level, loaded);
        }
        levels
    }

    /// Validation sees a matrix, where the user wrote a file's name.
    pub fn with_file_name(&self, invalid: Invalid) -> Invalid {
        let message = invalid.to_string();
        let renamed = |(field, name): &(String, String)| {
            let rest = message.strip_prefix(field)?.strip_prefix(".matrix")?;
            let cause = rest.strip_prefix("_hash").unwrap_or(rest);
            Some(Invalid::new(format!("{field}.file"), format!("{name}{cause}")))
        };
        self.files.iter().find_map(renamed).unwrap_or(invalid)
    }

    fn add(&mut self, field: &str, level: &mut Value, loaded: &Loaded) {
        let Some(level) = level.as_object_mut() else { return };
        let lists = COLUMN_LISTS.map(|key| expand(level, key).map_err(|cause| (key, cause)));
        for (key, cause) in
            lists.into_iter().chain([self.convert(field, level, loaded)]).filter_map(Result::err)
        {
            self.fault.get_or_insert(Invalid::new(format!("{field}.{key}"), cause));
        }
    }

    /// A refusal has the key that it is about.
    fn convert(
        &mut self,
        field: &str,
        level: &mut Map<String, Value>,
        loaded: &Loaded,
    ) -> Result<(), (&'static str, String)> {
        let options = Options {
            lifting: level.shift_remove("lifting").and_then(|it| it.as_u64()?.try_into().ok()),
            variable: level.shift_remove("variable").and_then(|it| it.as_str().map(str::to_owned)),
        };
        let (name, converted) = if let Some(file) = loaded.named_by(level) {
            let converted = file.convert(options);
            level["matrix_hash"] = match &converted {
                Ok(converted) => converted.hash.clone().into(),
                Err(_) => format!("{:x}", Sha256::digest(&file.bytes)).into(),
            };
            let converted =
                converted.map_err(|cause| ("file", format!("{}: {cause}", file.name)))?;
            self.files.push((field.to_owned(), file.name.clone()));
            (file.name.clone(), converted)
        } else if let Some(Value::String(text)) = level.get_mut("matrix") {
            if text.len() > limits::MATRIX_BYTES {
                // Validation names that limit.
                return Ok(());
            }
            let converted = matrix::from_text(text, &options).map_err(|cause| ("matrix", cause))?;
            converted.text().clone_into(text);
            (format!("{field}.matrix"), converted)
        } else {
            let cause = "has no effect without `file` or `matrix`".to_owned();
            return match options {
                Options { lifting: Some(_), .. } => Err(("lifting", cause)),
                Options { variable: Some(_), .. } => Err(("variable", cause)),
                _ => Ok(()),
            };
        };
        self.matrices.adopt(&converted.parsed, &converted.hash);
        self.notes.extend(converted.notes.iter().map(|note| format!("{name}: {note}")));
        Ok(())
    }
}

/// Ranges stay as they are written until here, since a sweep may hold many long ones.
fn expand(level: &mut Map<String, Value>, key: &str) -> Result<(), String> {
    let Some(Value::Array(items)) = level.shift_remove(key) else { return Ok(()) };
    let written = |item: &Value| item.as_str().map_or_else(|| item.to_string(), str::to_owned);
    if items.is_empty() && key == "frozen" {
        // The message cannot tell an empty list from none, and would choose a frozen set.
        return Err("is empty. List the frozen bits, or leave it out".to_owned());
    }
    if !items.is_empty() {
        let columns = numbers::parse_columns(&Vec::from_iter(items.iter().map(written)).join(","))?;
        level.insert(key.to_owned(), columns.into());
    }
    Ok(())
}
