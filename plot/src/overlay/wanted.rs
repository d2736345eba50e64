//! What a chart asks of an overlay, and what it gets.

use super::table::{Row, plain, quoted};
use crate::axis::Axis;

pub struct Wanted<'a> {
    /// The column or swept key along the horizontal axis.
    pub x: &'a str,
    pub axis: &'a Axis,
    pub quantities: &'a [&'a str],
    pub are_error_rates: bool,
    /// The column in which curves at different SNRs are named, if the SNR is not along the axis.
    pub snr: Option<&'a str>,
    /// Names that mean something to fadelab, so that their columns cannot pass for others.
    pub known: Vec<&'a str>,
}

/// An x, its value, and the ends of its interval.
pub type Sample = (f64, Option<f64>, (Option<f64>, Option<f64>));

pub struct Curve {
    pub label: String,
    /// Its place among those wanted. `None` if the file does not say.
    pub quantity: Option<usize>,
    pub samples: Vec<Sample>,
}

impl Wanted<'_> {
    /// Whether a column of this name runs along the axis. Last words are enough, on either side.
    pub fn is_x(&self, name: &str) -> bool {
        let ends_in = |whole: &str, end: &str| {
            let mut endings = whole.match_indices('.').map(|(dot, _)| &whole[dot + 1..]);
            plain(whole) == plain(end) || endings.any(|ending| plain(ending) == plain(end))
        };
        // A level's rate is not the frame's, nor is the receiver's model the channel.
        let may_be_longer = self.x != "rate" && !name.starts_with("receiver_model.");
        ends_in(self.x, name)
            || may_be_longer && ends_in(name, self.x)
            || self.x == "frame_length" && plain(name) == "length"
    }

    /// The one column that `fits`, if any.
    pub fn column(header: &Row, fits: impl Fn(&str) -> bool) -> Result<Option<usize>, String> {
        let found: Vec<_> = (0..header.cells.len()).filter(|&it| fits(&header.cells[it])).collect();
        if let [first, second, ..] = found[..] {
            let [first, second] = [first, second].map(|column| quoted(&header.cells[column]));
            return Err(
                header.problem(format!("{first} and {second} could be the same column. Keep one"))
            );
        }
        Ok(found.first().copied())
    }

    /// A row's place along the axis.
    pub fn place(&self, row: &Row, column: usize) -> Result<f64, String> {
        let (cell, categories) = (&row.cells[column], &self.axis.categories);
        if !categories.is_empty() {
            let place = categories.iter().position(|name| name == cell).map(|it| it as f64);
            let problem =
                || format!("{} is none of the axis' {}", quoted(cell), categories.join(", "));
            return place.ok_or_else(|| row.problem(problem()));
        }
        match row.number(column)? {
            None => Err(row.problem(format!("has a value, but no {}", self.x))),
            Some(x) if self.axis.log && x <= 0.0 => {
                Err(row.problem(format!("{x} has no place on the logarithmic axis of {}", self.x)))
            }
            Some(x) => Ok(x),
        }
    }

    /// `None` if the cell is blank.
    pub fn value(&self, row: &Row, column: usize) -> Result<Option<f64>, String> {
        match row.number(column)? {
            Some(rate) if self.are_error_rates && !(0.0..=1.0).contains(&rate) => {
                Err(row.problem(format!("{rate:?} is no error rate, which lies from 0 to 1")))
            }
            value => Ok(value),
        }
    }

    pub fn lacks_x(&self, header: &Row) -> String {
        let (x, has) = (self.x, header.listed());
        header.problem(format!("the chart is against {x}, but the columns are {has}"))
    }
}
