//! Numbers out of a job's rows. A row or a value that is missing is an error, and never 0.

use fadelab_client::{Error, Result};
use fadelab_proto::Row;

use crate::measured::{Measured, MeasuredCurve};

/// The value of a quantity at one level, or with `None` of the whole frame.
pub fn find(rows: &[Row], quantity: &str, level: Option<u32>) -> Result<Measured> {
    let row = select(rows, quantity, level).next();
    row.and_then(measured).ok_or_else(|| missing(quantity, level))
}

/// How many frames failed.
#[derive(Clone, Copy)]
pub struct Failures {
    pub failed: u64,
    pub frames: u64,
}

impl Failures {
    pub fn share(self) -> f64 {
        self.failed as f64 / self.frames as f64
    }
}

/// At one level, or with `None` at any.
pub fn failures(rows: &[Row], level: Option<u32>) -> Result<Failures> {
    let count = |row: &Row| Some(Failures { failed: row.errors?, frames: row.frames? });
    select(rows, "fer", level).next().and_then(count).ok_or_else(|| missing("fer", level))
}

/// A quantity against the rows' `x`.
pub fn against_x(rows: &[Row], quantity: &str, level: Option<u32>) -> Result<MeasuredCurve> {
    curve(rows, quantity, level, |row| row.x)
}

/// A quantity of an experiment whose SNRs rise.
pub fn against_snr(rows: &[Row], quantity: &str, level: Option<u32>) -> Result<MeasuredCurve> {
    curve(rows, quantity, level, |row| row.esn0_db)
}

fn curve(
    rows: &[Row],
    quantity: &str,
    level: Option<u32>,
    x: fn(&Row) -> Option<f64>,
) -> Result<MeasuredCurve> {
    let points: Option<Vec<_>> =
        select(rows, quantity, level).map(|row| x(row).zip(measured(row))).collect();
    let points = points.filter(|points| points.len() >= 2);
    points.map(MeasuredCurve::new).ok_or_else(|| missing(quantity, level))
}

fn select<'a>(
    rows: &'a [Row],
    quantity: &'a str,
    level: Option<u32>,
) -> impl Iterator<Item = &'a Row> {
    rows.iter().filter(move |row| row.quantity == quantity && row.level == level)
}

fn measured(row: &Row) -> Option<Measured> {
    Some(Measured { value: row.value?, low: row.low?, high: row.high? })
}

fn missing(quantity: &str, level: Option<u32>) -> Error {
    let of_level = level.map_or(String::new(), |level| format!(" of level {level}"));
    Error::Failed(format!("a job's results have no value for `{quantity}`{of_level}"))
}

#[cfg(test)]
pub mod tests {
    use super::*;

    /// A row whose value is exact.
    pub fn row(quantity: &str, level: Option<u32>, value: f64) -> Row {
        let [value, low, high] = [Some(value); 3];
        Row { quantity: quantity.into(), level, value, low, high, ..Row::default() }
    }

    #[test]
    fn a_missing_row_or_value_is_an_error() {
        let whole = row("ber", None, 0.25);
        let rows = [whole.clone(), row("fer", Some(2), 1.0)];
        assert_eq!(find(&rows, "ber", None), Ok(Measured::exact(0.25)));
        let error = find(&rows, "ber", Some(2)).unwrap_err();
        assert_eq!(error.to_string(), "a job's results have no value for `ber` of level 2");
        for partial in [
            Row { value: None, ..whole.clone() },
            Row { low: None, ..whole.clone() },
            Row { high: None, ..whole.clone() },
        ] {
            assert_eq!(find(&[partial], "ber", None), Err(missing("ber", None)));
        }
    }

    #[test]
    fn a_curve_needs_every_point_whole() {
        let point = |x, value| Row { x: Some(x), ..row("exit", Some(1), value) };
        let [first, last] = [point(-1.0, 0.25), point(1.0, 0.75)];
        let read = |rows: &[Row]| against_x(rows, "exit", Some(1)).map(|it| it.at(0.0).value);
        assert_eq!(read(&[first.clone(), last.clone()]), Ok(0.5));
        for rows in [
            vec![],
            vec![first.clone(), Row { x: None, ..last.clone() }],
            vec![first.clone(), Row { value: None, ..last.clone() }],
        ] {
            assert_eq!(read(&rows), Err(missing("exit", Some(1))));
        }
        assert!(against_snr(&[first, last], "exit", Some(1)).is_err(), "they have no SNR");
    }
}
