//! The shapes of a series: line, intervals, markers and arrows.

use crate::plane::Plane;
use crate::scene::{Colour, Pen, Position, Shape};
use crate::series::{Line, Marker, Point, Series};

pub fn draw(series: &Series, plane: &Plane) -> Vec<Shape> {
    let mut clipped = if series.band { band(series, plane) } else { bars(series, plane) };
    if let Some(pen) = pen(series) {
        clipped.extend(segments(series, plane).into_iter().map(|line| Shape::Line(line, pen)));
        if series.falls {
            clipped.extend(falls(series, plane, Pen { width: 0.9, ..pen }));
        }
    }
    let mut shapes = vec![Shape::Clipped(plane.area, clipped)];
    for point in &series.points {
        match plane.locate(point).filter(|&at| plane.area.grown(0.5).contains(at)) {
            Some(at) if point.is_upper_limit => shapes.extend(arrow(series, at)),
            Some(at) => shapes.extend(marker(series, at)),
            None => {}
        }
    }
    shapes
}

/// The runs of points that a line joins. It never bridges an upper limit or a point left out.
pub fn segments(series: &Series, plane: &Plane) -> Vec<Vec<Position>> {
    let runs = series.points.split(|point| point.is_upper_limit || plane.locate(point).is_none());
    runs.filter(|run| run.len() > 1)
        .map(|run| run.iter().filter_map(|point| plane.locate(point)).collect())
        .collect()
}

/// From a measured point down to the axis, under an upper limit that follows it.
fn falls(series: &Series, plane: &Plane, pen: Pen) -> Vec<Shape> {
    let pairs = series.points.windows(2).filter(|it| !it[0].is_upper_limit && it[1].is_upper_limit);
    let fall = |pair: &[Point]| {
        let (from, (x, _)) = plane.locate(&pair[0]).zip(plane.locate(&pair[1]))?;
        Some(Shape::Line(vec![from, (x, plane.area.bottom)], pen))
    };
    pairs.filter_map(fall).collect()
}

pub fn pen(series: &Series) -> Option<Pen> {
    let dashes = match series.line {
        Line::Solid => None,
        Line::Dashed => Some((7.0, 4.0)),
        Line::Dotted => Some((1.8, 3.0)),
        Line::None => return None,
    };
    Some(Pen { colour: series.paint(), width: 1.8, dashes })
}

pub fn shade(series: &Series) -> Colour {
    Colour { opacity: 0.2, ..series.paint() }
}

pub fn marker(series: &Series, (x, y): Position) -> Option<Shape> {
    let fill = if series.hollow { Colour::PAPER } else { series.paint() };
    let outline = Pen::solid(series.paint(), 1.3);
    let offsets: &[Position] = match series.symbol() {
        Marker::None => return None,
        Marker::Circle => {
            return Some(Shape::Circle { centre: (x, y), radius: 3.2, fill, outline });
        }
        Marker::Square => &[(-2.8, -2.8), (2.8, -2.8), (2.8, 2.8), (-2.8, 2.8)],
        Marker::Triangle => &[(0.0, -4.0), (3.7, 2.6), (-3.7, 2.6)],
        Marker::Diamond => &[(0.0, -4.0), (3.6, 0.0), (0.0, 4.0), (-3.6, 0.0)],
    };
    let corners = offsets.iter().map(|(right, down)| (x + right, y + down)).collect();
    Some(Shape::Polygon { corners, fill: Some(fill), outline: Some(outline) })
}

fn arrow(series: &Series, (x, y): Position) -> [Shape; 3] {
    let pen = Pen::solid(series.paint(), 1.4);
    let fill = Some(if series.hollow { Colour::PAPER } else { series.paint() });
    let corners = vec![(x - 3.2, y + 11.0), (x + 3.2, y + 11.0), (x, y + 17.0)];
    [
        Shape::Line(vec![(x - 5.0, y), (x + 5.0, y)], pen),
        Shape::Line(vec![(x, y), (x, y + 11.0)], pen),
        Shape::Polygon { corners, fill, outline: Some(pen) },
    ]
}

/// The column of each interval, and the rows of its low and high ends.
fn intervals(series: &Series, plane: &Plane) -> Vec<(f64, f64, f64)> {
    let placed = series.points.iter().filter_map(|point| {
        let ((x, _), (low, high)) = plane.locate(point).zip(point.interval)?;
        Some((x, plane.row(low), plane.row(high)))
    });
    placed.collect()
}

fn bars(series: &Series, plane: &Plane) -> Vec<Shape> {
    let bar = |(x, low, high): (f64, f64, f64)| {
        // In full colour, the long bars of a few frames would hide the curves.
        let is_long = low - high > plane.area.height() / 5.0;
        let pen =
            Pen::solid(Colour { opacity: if is_long { 0.35 } else { 1.0 }, ..series.paint() }, 1.1);
        let line = |from, to| Shape::Line(vec![from, to], pen);
        let cap = |y| line((x - 3.0, y), (x + 3.0, y));
        [line((x, low), (x, high)), cap(low), cap(high)]
    };
    // The caps of a bar that its marker hides would only blur the marker.
    let hidden = if series.symbol() == Marker::None { 0.0 } else { 5.0 };
    let visible = intervals(series, plane).into_iter().filter(|(_, low, high)| low - high > hidden);
    visible.flat_map(bar).collect()
}

fn band(series: &Series, plane: &Plane) -> Vec<Shape> {
    let intervals = intervals(series, plane);
    if intervals.len() < 2 {
        return bars(series, plane);
    }
    let upper = intervals.iter().map(|&(x, _, high)| (x, high));
    let lower = intervals.iter().rev().map(|&(x, low, _)| (x, low));
    vec![Shape::filled(upper.chain(lower).collect(), shade(series))]
}
