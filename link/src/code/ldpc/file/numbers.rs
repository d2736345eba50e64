//! The integers of a matrix file, however they are written and separated.

use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::code::ldpc::CodeError;

#[derive(Clone, Copy, Debug)]
pub(super) struct Number {
    pub value: i32,
    /// From 1.
    pub line: u32,
}

impl Number {
    pub fn shares_line(&self, other: &Self) -> bool {
        self.line == other.line
    }

    pub fn refuse(self, cause: impl Display) -> CodeError {
        CodeError(format!("line {}: {cause}", self.line))
    }

    pub fn within(
        self,
        range: RangeInclusive<usize>,
        what: impl Display,
    ) -> Result<usize, CodeError> {
        usize::try_from(self.value).ok().filter(|value| range.contains(value)).ok_or_else(|| {
            let (low, high) = range.into_inner();
            self.refuse(format_args!("{what} is {}, but must be from {low} to {high}", self.value))
        })
    }
}

/// `#` and `%` start comments.
pub(super) fn read(text: &str) -> Result<Vec<Number>, CodeError> {
    // A byte-order mark and DOS's end-of-file mark count as space.
    let separates = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '\u{feff}' | '\x1a');
    let lines = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let mut numbers = Vec::new();
    for (content, line) in lines.zip(1..=u32::MAX) {
        let content = content.split(['#', '%']).next().unwrap_or_default();
        for word in content.split(separates).filter(|word| !word.is_empty()) {
            let value = integer(word).map_err(|cause| {
                let shown: String = word.chars().take(24).collect();
                Number { value: 0, line }.refuse(format_args!("{shown:?} {cause}"))
            })?;
            numbers.push(Number { value, line });
        }
    }
    Ok(numbers)
}

fn integer(word: &str) -> Result<i32, &'static str> {
    if let Ok(value) = word.parse() {
        return Ok(value);
    }
    // MATLAB saves 3 as 3.0000000e+00, and typeset tables have a minus sign of their own.
    match word.replace('\u{2212}', "-").parse::<f64>() {
        Err(_) => Err("is not a number: an alist or qc file holds integers, and comments after #"),
        Ok(value) if value.fract() != 0.0 => Err("is not a whole number"),
        Ok(value) if value.abs() > f64::from(i32::MAX) => Err("is too large"),
        Ok(value) => Ok(value as i32),
    }
}
