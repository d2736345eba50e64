//! The bytes of files, and the matrix files that an experiment names.

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use fadelab_proto::MAX_REQUEST_BYTES;

use super::{advice, error::Error};
use crate::decode_text;

/// A matrix file that a level names.
#[derive(Clone, Debug)]
pub struct MatrixFile {
    /// The level, as errors name it.
    pub field: String,
    /// As the experiment spells it.
    pub name: String,
    /// The same file from any folder.
    pub path: PathBuf,
    pub hash: String,
}

/// Reads a text file, such as a matrix, in any encoding that [`decode_text`] knows.
pub fn read_text(path: &Path) -> Result<String, Error> {
    decode(&read_all(&mut File::open(path)?)?)
}

/// Reads the text of an experiment.
pub fn read_experiment(source: &mut dyn Read) -> Result<String, Error> {
    let bytes = read_all(source)?;
    let text = decode(&bytes)?;
    advice::check_encoding(&bytes).map_err(Error::Malformed)?;
    Ok(text)
}

fn decode(bytes: &[u8]) -> Result<String, Error> {
    decode_text(bytes).map_err(|invalid| Error::Malformed(invalid.to_string()))
}

/// Stops at the size of the largest request, since a source may have no end.
fn read_all(source: &mut dyn Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    source.take(MAX_REQUEST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_REQUEST_BYTES {
        return Err(Error::Malformed(format!("is larger than {} MiB", MAX_REQUEST_BYTES >> 20)));
    }
    Ok(bytes)
}
