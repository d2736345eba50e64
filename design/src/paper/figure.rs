//! A figure's numbers, which become one SVG and one CSV file.

use fadelab_common::rows::Cell;
use fadelab_plot::{Axis, Chart, Line, Marker, Point, Series};

use super::budget::Budget;
use crate::measured::Measured;

pub struct Figure {
    pub number: u32,
    pub title: String,
    /// How it was made, and how to read it.
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    /// They stand one above the other.
    pub panels: Vec<Panel>,
    pub limit: Option<Limit>,
}

pub struct Panel {
    /// Only where a figure has several.
    pub name: Option<&'static str>,
    /// What its curves' labels end with in the CSV file.
    pub suffix: &'static str,
    pub subtitle: String,
    pub curves: Vec<Curve>,
    /// A label, and the Es/N0 that density evolution gives it.
    pub bound: Option<(&'static str, f64)>,
}

impl Panel {
    pub fn only(subtitle: impl Into<String>, curves: Vec<Curve>) -> Vec<Self> {
        vec![Self { name: None, suffix: "", subtitle: subtitle.into(), curves, bound: None }]
    }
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
    /// Without bars, for a crowded panel.
    Plain,
    /// Dashed and hollow: a variant of the curve that has its colour.
    Variant,
    /// Hollow marks without a line, which belong to the curve that has their colour.
    Lone,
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
            _ if y.low == y.high || self.style == Style::Plain => Point::new(x, y.value),
            _ => Point::new(x, y.value).interval(y.low, y.high),
        };
        let series =
            Series::new(&self.label, self.points.iter().map(point)).colour(self.colour).falling();
        match self.style {
            Style::Marked | Style::Plain => series,
            Style::Variant => series.line(Line::Dashed).hollow(),
            Style::Lone => series.line(Line::None).hollow(),
            Style::Smooth => series.marker(Marker::None).band(),
            Style::Mirrored => series.marker(Marker::None).line(Line::Dashed),
        }
    }
}

impl Figure {
    pub fn to_svg(&self, budget: Budget) -> String {
        let note = budget.warning().into_iter().chain([self.caption.as_str(), "Intervals at 95%."]);
        let mut charts: Vec<_> = self.panels.iter().map(|panel| self.chart(panel)).collect();
        let last = charts.pop().map(|chart| chart.note(note.collect::<Vec<_>>().join(" ")));
        charts.extend(last);
        Chart::stacked_svg(&charts)
    }

    fn chart(&self, panel: &Panel) -> Chart {
        let name = panel.name.map(|name| format!(", with {name}")).unwrap_or_default();
        let title = format!("Fig. {}: {}{name}", self.number, self.title);
        let mut chart = Chart::new(title, self.shared_x(), self.y.clone())
            .subtitle(&panel.subtitle)
            .size(860, 440);
        for curve in &panel.curves {
            chart = chart.series(curve.series(matches!(self.limit, Some(Limit::Snr(..)))));
        }
        if let Some((label, esn0_db)) = panel.bound {
            chart = chart.vertical(esn0_db, format!("{label}: {esn0_db:.1} dB"));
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
    }

    /// Several panels have the same range, so that they can be compared.
    fn shared_x(&self) -> Axis {
        let Some(Limit::Snr(limit, _)) = self.limit.as_ref().filter(|_| self.panels.len() > 1)
        else {
            return self.x.clone();
        };
        let points = self.panels.iter().flat_map(|it| &it.curves).flat_map(|it| &it.points);
        let highest = points.map(|point| point.0).fold(limit.value, f64::max);
        self.x.clone().range(limit.value - 0.3, highest + 0.2)
    }

    /// A limit or a bound is a row without an x.
    pub fn to_csv(&self) -> String {
        fn row(label: &str, x: Option<f64>, y: Measured) -> [Cell<'_>; 5] {
            let [value, low, high] = [y.value, y.low, y.high].map(Cell::Real);
            [Cell::Text(label), x.map_or(Cell::Empty, Cell::Real), value, low, high]
        }
        let mut labelled = Vec::new();
        for panel in &self.panels {
            for curve in &panel.curves {
                let label = curve.label.clone() + panel.suffix;
                labelled.extend(curve.points.iter().map(|&(x, y)| (label.clone(), Some(x), y)));
            }
            let bound = |(label, esn0_db)| (String::from(label), None, Measured::exact(esn0_db));
            labelled.extend(panel.bound.map(bound));
        }
        let points = labelled.iter().map(|(label, x, y)| row(label, *x, *y));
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
