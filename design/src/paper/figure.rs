//! A figure's numbers, which become one SVG and one CSV file.

use fadelab_common::rows::Cell;
use fadelab_plot::{Axis, Chart, Line, Marker, Point, Series};

use super::budget::Budget;
use crate::measured::Measured;

pub struct Figure {
    pub number: u32,
    pub title: String,
    pub subtitle: String,
    /// How it was made, and how to read it.
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    pub curves: Vec<Curve>,
    pub limit: Option<Limit>,
}

pub enum Limit {
    Rate(Measured),
    /// Where the capacity equals this rate.
    Snr(Measured, f64),
}

pub struct Curve {
    label: String,
    points: Vec<(f64, Measured)>,
    colour: usize,
    style: Style,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Marked,
    /// Dashed and hollow: a variant of the curve that has its colour.
    Variant,
    /// A variant that the legend leaves to the caption.
    Unlisted,
    /// A line in a band.
    Smooth,
    /// A decoder's EXIT function, whose input is drawn upwards.
    Mirrored,
}

impl Curve {
    pub fn new(
        label: impl Into<String>,
        colour: usize,
        style: Style,
        points: impl IntoIterator<Item = (f64, Measured)>,
    ) -> Self {
        Self { label: label.into(), points: points.into_iter().collect(), colour, style }
    }

    fn series(&self, is_error_rate: bool) -> Series {
        let point = |&(x, y): &(f64, Measured)| match self.style {
            Style::Mirrored => Point::new(y.value, x),
            _ if is_error_rate && y.value == 0.0 => Point::upper_limit(x, y.high),
            _ if y.low == y.high => Point::new(x, y.value),
            _ => Point::new(x, y.value).interval(y.low, y.high),
        };
        let label = if self.style == Style::Unlisted { "" } else { &self.label };
        let series =
            Series::new(label, self.points.iter().map(point)).colour(self.colour).falling();
        match self.style {
            Style::Marked => series,
            Style::Variant | Style::Unlisted => series.line(Line::Dashed).hollow(),
            Style::Smooth => series.marker(Marker::None).band(),
            Style::Mirrored => series.marker(Marker::None).line(Line::Dashed),
        }
    }
}

impl Figure {
    pub fn to_svg(&self, budget: Budget) -> String {
        let note = budget.warning().into_iter().chain([self.caption.as_str(), "Intervals at 95%."]);
        let mut chart = Chart::new(
            format!("Fig. {}: {}", self.number, self.title),
            self.x.clone(),
            self.y.clone(),
        )
        .subtitle(&self.subtitle)
        .note(note.collect::<Vec<_>>().join(" "))
        .size(860, 440);
        for curve in &self.curves {
            chart = chart.series(curve.series(matches!(self.limit, Some(Limit::Snr(..)))));
        }
        match self.limit {
            Some(Limit::Rate(rate)) => {
                chart.horizontal(rate.value, format!("i.u.d. capacity, {:.3}", rate.value))
            }
            Some(Limit::Snr(esn0_db, rate)) => chart.vertical(
                esn0_db.value,
                format!("i.u.d. capacity = {rate:.3} at {:.2} dB", esn0_db.value),
            ),
            None => chart,
        }
        .to_svg()
    }

    /// A limit is a row without an x.
    pub fn to_csv(&self) -> String {
        fn row(label: &str, x: Option<f64>, y: Measured) -> [Cell<'_>; 5] {
            let [value, low, high] = [y.value, y.low, y.high].map(Cell::Real);
            [Cell::Text(label), x.map_or(Cell::Empty, Cell::Real), value, low, high]
        }
        let points = self
            .curves
            .iter()
            .flat_map(|curve| curve.points.iter().map(|&(x, y)| row(&curve.label, Some(x), y)));
        let limit = self.limit.iter().map(|limit| match *limit {
            Limit::Rate(rate) => row("i.u.d. capacity", None, rate),
            Limit::Snr(esn0_db, _) => row("Es/N0 at i.u.d. capacity", None, esn0_db),
        });
        Cell::csv(&["series", "x", "value", "low", "high"], points.chain(limit))
    }
}

pub fn levels_axis(label: &str) -> Axis {
    Axis::linear(label).integers()
}

pub fn rate_axis() -> Axis {
    Axis::linear("Overall rate (bits/symbol)")
}
