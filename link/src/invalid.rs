//! The refusal of a bad parameter.

use std::fmt::{self, Display};
use std::ops::RangeInclusive;

/// A parameter that cannot be used: where it is, what is wrong, and what would be right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invalid {
    field: String,
    problem: String,
}

impl Invalid {
    /// `field` is a dotted path, and may be empty until [`Invalid::within`] gives it one.
    pub fn new(field: impl Into<String>, problem: impl Display) -> Self {
        Self { field: field.into(), problem: problem.to_string() }
    }

    /// The same refusal, with its field inside `parent`.
    #[must_use]
    pub fn within(self, parent: &str) -> Self {
        let dot = if self.field.is_empty() { "" } else { "." };
        Self { field: format!("{parent}{dot}{}", self.field), ..self }
    }

    /// The path of the field at fault.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// Passes `value` on if it is in `range`, which NaN never is.
    pub fn unless_in<T: PartialOrd + fmt::Debug>(
        field: &str,
        value: T,
        range: RangeInclusive<T>,
    ) -> Result<T, Self> {
        if range.contains(&value) {
            return Ok(value);
        }
        let (low, high) = range.into_inner();
        Err(Self::new(field, format!("is {value:?}, but must be from {low:?} to {high:?}")))
    }
}

impl Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.field.as_str() {
            "" => f.write_str(&self.problem),
            field => write!(f, "{field}: {}", self.problem),
        }
    }
}

impl std::error::Error for Invalid {}

/// Checks that `values` are a probability distribution, to five decimals, and makes their sum
/// exact.
pub(crate) fn distribution(field: &str, values: &[f64]) -> Result<Vec<f64>, Invalid> {
    for (index, &value) in values.iter().enumerate() {
        if !(0.0..=1.0).contains(&value) {
            Invalid::unless_in(&format!("{field}[{index}]"), value, 0.0..=1.0)?;
        }
    }
    let sum: f64 = values.iter().sum();
    if (sum - 1.0).abs() > 1e-5 {
        return Err(Invalid::new(field, format!("must sum to 1, but the sum is {}", sum as f32)));
    }
    Ok(values.iter().map(|value| value / sum).collect())
}
