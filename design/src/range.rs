//! The ranges of options.

use std::{fmt::Debug, ops::RangeInclusive};

use fadelab_client::{Error, Result};
use fadelab_common::Invalid;

/// The most frames that an option may ask for.
pub const MOST_FRAMES: u64 = 1 << 30;
/// Frames of an information measure.
pub const SURVEY_FRAMES: RangeInclusive<u64> = 16..=MOST_FRAMES;

/// Refuses an option that is given and lies outside `range`.
pub fn check_range<T: PartialOrd + Debug>(
    option: &str,
    value: Option<T>,
    range: RangeInclusive<T>,
) -> Result<()> {
    let Some(value) = value else { return Ok(()) };
    let checked = Invalid::unless_in(&format!("`{option}`"), value, range);
    checked.map(drop).map_err(|invalid| Error::BadOption(invalid.to_string()))
}
