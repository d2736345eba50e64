//! `--export`.

use std::path::Path;

use anyhow::{Context, Result};
use fadelab_common::{LevelCodec, limits, words};
use fadelab_link::ldpc::{Code, Export};
use fadelab_link::polar::PolarCode;
use fadelab_proto::Level;

use crate::{exit::bad_input, output::print, stderr::note};

/// `source` is the file that the code came from.
pub fn export(codec: &LevelCodec, level: &Level, path: &Path, source: Option<&Path>) -> Result<()> {
    let real = |path: &Path| path.canonicalize().ok();
    if real(path).is_some_and(|path| Some(path) == source.and_then(real)) {
        return Err(bad_input("--export names the file that is read: choose another"));
    }
    let (notes, text) = match codec {
        LevelCodec::Ldpc(codec) => {
            let export = codec.code().export();
            (notes(codec.code(), &export), export.alist)
        }
        LevelCodec::Polar(codec) => frozen_bits(codec.code(), level),
        _ => {
            return Err(bad_input(format!(
                "--export: is for the matrix of an LDPC code or the frozen bits of a polar code, \
                 but this code is {:?}. --encode gives its codewords",
                level.code()
            )));
        }
    };
    notes.iter().for_each(|text| note(&format!("note: {text}")));
    if path == Path::new("-") {
        return print(&text);
    }
    std::fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

/// One line with commas, as `frozen` takes it.
fn frozen_bits(code: &PolarCode, level: &Level) -> (Vec<String>, String) {
    let (bits, mother) = (code.frozen(), code.spec().mother_length());
    let mut notes = vec![format!("{} of {mother} bits are frozen. They count from 0", bits.len())];
    if level.code() == "nr_polar" {
        let rest = "the rest of 5G's chain, such as its interleavers, is not in this list";
        notes.push(rest.to_owned());
    }
    (notes, Vec::from_iter(bits.iter().map(u32::to_string)).join(",") + "\n")
}

/// How to get the same code back, and in what it will still differ.
fn notes(code: &Code, export: &Export) -> Vec<String> {
    let mut notes = Vec::new();
    let lists =
        [("punctured", "puncture", &export.punctured), ("shortened", "shorten", &export.shortened)];
    let total = code.length() + export.punctured.len() + export.shortened.len();
    let same = if export.has_moved { "codewords" } else { "code" };
    for (what, field, columns) in lists.into_iter().filter(|list| !list.2.is_empty()) {
        let numbers = Vec::from_iter(columns.iter().map(|&column| column as u64));
        let (count, list) = (columns.len(), words::ranges_with(&numbers, ':', ","));
        let last = if columns[0] + count > total { "the last " } else { "" };
        notes.push(format!(
            "{last}{count} columns are {what}, which alist cannot say. For the same {same}, give \
             its level {field} = \"{list}\""
        ));
    }
    if export.has_moved {
        notes.push(
            "the columns that the qc file punctures were moved to the end. The data of this alist \
             may so go to other bits, with another bit error rate. For the same results, use the \
             qc file"
                .into(),
        );
    }
    if export.copies > 0 {
        let count = export.copies;
        notes.push(format!("the last {count} columns are copies of others, with one check each"));
    }
    if !export.is_in_order {
        notes.push(
            "the code sends these columns in another order, which a matrix cannot say".into(),
        );
    }
    if export.dimension != code.dimension() {
        let (all, used) = (export.dimension, code.dimension());
        notes.push(format!("this matrix has {all} data bits, of which the standard uses {used}"));
    }
    if export.alist.len() > limits::MATRIX_BYTES {
        let limit = limits::MATRIX_BYTES >> 20;
        notes.push(format!("an experiment cannot name this file, which is over {limit} MiB"));
    }
    notes
}
