//! How far the axes reach.

use fadelab_common::Invalid;

use crate::axis::Axis;
use crate::chart::Chart;
use crate::scale::Scale;
use crate::series::{Bound, Point};

/// A capacity limit stays off an axis of which it would leave this share empty. With the axis'
/// margin that is a quarter.
const MOST_EMPTY: f64 = 0.22;

impl Chart {
    /// Fixes one or both ends of the horizontal axis. What lies outside is cut off, but some
    /// point must stay in view.
    pub fn x_limits(self, low: Option<f64>, high: Option<f64>) -> Result<Self, Invalid> {
        let x = limited(&self.x, low, high, x_values(&self), points(&self).next().is_some());
        let chart = x.and_then(|x| with_data_in_view(Self { x, ..self }, |point| point.x));
        chart.map_err(|problem| Invalid::new("x_limits", problem))
    }

    /// Fixes one or both ends of the vertical axis. What lies outside is cut off, but some
    /// point must stay in view.
    pub fn y_limits(self, low: Option<f64>, high: Option<f64>) -> Result<Self, Invalid> {
        let x = scales(&self).0;
        let has_data = points(&self).any(|point| x.shows(point.x));
        let y = limited(&self.y, low, high, y_values(&self, &x), has_data);
        let chart = y.and_then(|y| with_data_in_view(Self { y, ..self }, |point| point.y));
        chart.map_err(|problem| Invalid::new("y_limits", problem))
    }
}

/// A chart that has no values yet passes. `along` is a point's place on the limited axis.
fn with_data_in_view(chart: Chart, along: fn(&Point) -> f64) -> Result<Chart, String> {
    let (x, y) = scales(&chart);
    let data: Vec<_> = points(&chart).filter(|it| x.takes(it.x) && y.takes(it.y)).collect();
    if data.is_empty() || data.iter().any(|point| x.shows(point.x) && y.shows(point.y)) {
        return Ok(chart);
    }
    let (low, high) = extent(&data.into_iter().map(along).collect::<Vec<_>>());
    let (low, high) = (low as f32, high as f32);
    Err(format!("these leave no point in view. The points lie from {low:?} to {high:?}"))
}

/// Without data, an end that is left open is not known yet, and so cannot be crossed.
fn limited(
    axis: &Axis,
    low: Option<f64>,
    high: Option<f64>,
    values: Vec<f64>,
    has_data: bool,
) -> Result<Axis, String> {
    let automatic = Scale::covering(axis, values);
    for end in low.into_iter().chain(high) {
        if !axis.categories.is_empty() {
            return Err("this axis has names and no numbers, so it takes no limits".to_owned());
        } else if axis.log && end <= 0.0 {
            return Err(format!("must be above 0 on a logarithmic axis, but one is {end}"));
        } else if !automatic.takes(end) {
            return Err(format!("must be finite and of a usual size, but one is {end:e}"));
        }
    }
    let (first, last) = automatic.ends();
    let beyond = |end: f64, side, other: f64| {
        let (end, other) = (end as f32, other as f32);
        Err(format!("{end:?} is not {side} the axis' other end, {other:?}. Give both ends"))
    };
    match (low, high) {
        (Some(low), Some(high)) if high - low <= 1e-12 * high.abs().max(1e-80) => {
            Err(format!("the low end, {low:?}, must be below the high end, {high:?}"))
        }
        (Some(low), None) if has_data && low >= last => beyond(low, "below", last),
        (None, Some(high)) if has_data && high <= first => beyond(high, "above", first),
        _ => Ok(Axis { low: low.or(axis.low), high: high.or(axis.high), ..axis.clone() }),
    }
}

pub fn scales(chart: &Chart) -> (Scale, Scale) {
    let x = Scale::covering(&chart.x, x_values(chart));
    let y = Scale::covering(&chart.y, y_values(chart, &x));
    (x, y)
}

fn points(chart: &Chart) -> impl Iterator<Item = &Point> {
    chart.series.iter().flat_map(|series| &series.points)
}

fn x_values(chart: &Chart) -> Vec<f64> {
    with_references(chart, true, points(chart).map(|point| point.x).collect())
}

fn y_values(chart: &Chart, x: &Scale) -> Vec<f64> {
    let (floors, others): (Vec<&Point>, Vec<_>) = points(chart)
        .filter(|point| x.shows(point.x))
        .partition(|point| point.bound == Some(Bound::Lower));
    let heights = others.iter().flat_map(|point| {
        let (low, high) = point.interval.unwrap_or((point.y, point.y));
        // A logarithmic axis leaves room for an arrow, but does not follow a bar towards zero.
        match (chart.y.log, point.bound) {
            (true, Some(_)) => [point.y, point.y / 4.0, high],
            (true, None) => [point.y, low.max(point.y / 10.0), high],
            (false, _) => [point.y, low, high],
        }
    });
    let mut values: Vec<_> = heights.collect();
    // A search that meets an error floor ends tens of decibels up, which would flatten the rest.
    let (low, high) = extent(&values);
    let is_near = |y: &f64| low >= high || *y <= high + (high - low);
    values.extend(floors.iter().map(|point| point.y).filter(is_near));
    let (low, high) = extent(&values);
    if !floors.is_empty() {
        values.push(high + 0.1 * (high - low));
    }
    if !chart.y.log && others.iter().any(|point| point.bound.is_some()) {
        values.push(low - 0.1 * (high - low));
    }
    with_references(chart, false, values)
}

fn with_references(chart: &Chart, vertical: bool, mut values: Vec<f64>) -> Vec<f64> {
    let (low, high) = extent(&values);
    for line in chart.references.iter().filter(|line| line.vertical == vertical) {
        let gap = (low - line.at).max(line.at - high);
        let is_far = low < high && gap >= MOST_EMPTY * (gap + high - low);
        if !is_far || !line.is_limit() {
            values.push(line.at);
        }
    }
    values
}

fn extent(values: &[f64]) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), &value: &f64| (low.min(value), high.max(value));
    values.iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}
