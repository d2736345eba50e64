//! The shapes of a series: line, intervals, markers and arrows.

use crate::plane::Plane;
use crate::scene::{Colour, Pen, Position, Shape};
use crate::series::{Bound, Line, Marker, Point, Series};
use crate::style::Look;

const ARROW_LENGTH: f64 = 17.0;
/// About this many points of a dense curve get a marker.
const SPARSE_MARKERS: usize = 8;

pub fn draw(series: &Series, plane: &Plane, look: &Look) -> Vec<Shape> {
    let mut clipped =
        if series.band { band(series, plane, look) } else { bars(series, plane, look) };
    if let Some(pen) = pen(series, look) {
        clipped.extend(segments(series, plane).into_iter().map(|line| Shape::Line(line, pen)));
        let thin = Pen { width: 0.9 * look.weight, ..pen };
        clipped.extend(falls(series, plane).map(|line| Shape::Line(line.to_vec(), thin)));
    }
    let mut shapes = vec![Shape::Clipped(plane.area, clipped)];
    let is_sparse = series.is_dense || series.marks_few;
    let stride = if is_sparse { series.points.len().div_ceil(SPARSE_MARKERS) } else { 1 };
    for (index, point) in series.points.iter().enumerate() {
        if point.bound.is_some() {
            shapes
                .extend(Arrow::of(point, plane, look).iter().flat_map(|it| it.draw(series, look)));
        } else if let Some(at) = in_view(point, plane).filter(|_| index % stride == 0) {
            shapes.extend(point.is_ringed.then(|| ring(series, look, at)));
            shapes.extend(marker(series, look, at));
        }
    }
    shapes
}

fn in_view(point: &Point, plane: &Plane) -> Option<Position> {
    plane.locate(point).filter(|&at| plane.area.grown(0.5).contains(at))
}

/// The runs of points that a line joins. It never bridges a limit or a point left out.
pub fn segments(series: &Series, plane: &Plane) -> Vec<Vec<Position>> {
    let runs = series.points.split(|point| point.bound.is_some() || plane.locate(point).is_none());
    runs.filter(|run| run.len() > 1)
        .map(|run| run.iter().filter_map(|point| plane.locate(point)).collect())
        .collect()
}

/// The ends of all that is drawn beside the line and its markers.
pub fn strokes(series: &Series, plane: &Plane, look: &Look) -> Vec<[Position; 2]> {
    let (top, bottom) = (plane.area.top, plane.area.bottom);
    let bar = |(x, low, high): (f64, f64, f64)| [(x, low.min(bottom)), (x, high.max(top))];
    let arrows = series.points.iter().filter_map(|point| Arrow::of(point, plane, look));
    let arrows = arrows.map(|it| [it.from, (it.from.0, it.from.1 + ARROW_LENGTH * it.unit)]);
    intervals(series, plane)
        .into_iter()
        .map(bar)
        .chain(arrows)
        .chain(falls(series, plane))
        .collect()
}

/// From a measured point down to the axis, under an upper limit that follows it.
fn falls(series: &Series, plane: &Plane) -> impl Iterator<Item = [Position; 2]> {
    let falls = |it: &&[Point]| it[0].bound.is_none() && it[1].bound == Some(Bound::Upper);
    series.points.windows(2).filter(|_| series.falls).filter(falls).filter_map(|pair| {
        let (from, (x, _)) = plane.locate(&pair[0]).zip(plane.locate(&pair[1]))?;
        Some([from, (x, plane.area.bottom)])
    })
}

pub fn pen(series: &Series, look: &Look) -> Option<Pen> {
    let pattern: &[f64] = match series.line {
        Line::Solid => &[],
        Line::Dashed => &[7.0, 4.0],
        Line::Dotted => &[1.8, 3.0],
        Line::DashDot => &[8.0, 3.0, 1.8, 3.0],
        Line::LongDash => &[14.0, 3.5],
        Line::DashDotDot => &[8.0, 2.6, 1.8, 2.6, 1.8, 2.6],
        Line::None => return None,
    };
    let width = look.weight * if series.is_thin { 1.1 } else { 1.8 };
    Some(Pen { colour: series.paint(), width, pattern, stretch: look.marks })
}

pub fn shade(series: &Series) -> Colour {
    Colour { opacity: 0.2, ..series.paint() }
}

pub fn marker(series: &Series, look: &Look, (x, y): Position) -> Option<Shape> {
    let (symbol, hollow) = series.symbol(look.is_print);
    let fill = if hollow { Colour::PAPER } else { series.paint() };
    let outline = Pen::solid(series.paint(), 1.3 * look.weight);
    let placed = |offsets: &[Position]| -> Vec<Position> {
        offsets
            .iter()
            .map(|(right, down)| (x + right * look.marks, y + down * look.marks))
            .collect()
    };
    let polygon = |offsets: &[Position]| Shape::Polygon {
        corners: placed(offsets),
        fill: Some(fill),
        outline: Some(outline),
    };
    let spokes = |ends: &[Position]| {
        let path: Vec<_> = ends.iter().flat_map(|&end| [(0.0, 0.0), end]).collect();
        Shape::Line(placed(&path), outline)
    };
    Some(match symbol {
        Marker::None => return None,
        Marker::Circle => Shape::Circle { centre: (x, y), radius: 3.2 * look.marks, fill, outline },
        Marker::Square => polygon(&[(-2.8, -2.8), (2.8, -2.8), (2.8, 2.8), (-2.8, 2.8)]),
        Marker::Triangle => polygon(&[(0.0, -4.0), (3.7, 2.6), (-3.7, 2.6)]),
        Marker::Diamond => polygon(&[(0.0, -4.0), (3.6, 0.0), (0.0, 4.0), (-3.6, 0.0)]),
        Marker::TriangleDown => polygon(&[(0.0, 4.0), (3.7, -2.6), (-3.7, -2.6)]),
        Marker::Star => polygon(&around(10, |corner| [4.8, 2.1][corner % 2])),
        Marker::Cross => spokes(&[(-3.4, -3.4), (3.4, 3.4), (-3.4, 3.4), (3.4, -3.4)]),
        Marker::Plus => spokes(&around(4, |_| 4.6)),
        Marker::Asterisk => spokes(&around(6, |_| 4.4)),
    })
}

pub fn ring(series: &Series, look: &Look, centre: Position) -> Shape {
    let outline = Pen::solid(series.paint(), 0.9 * look.weight);
    let fill = Colour { opacity: 0.0, ..Colour::PAPER };
    Shape::Circle { centre, radius: 6.6 * look.marks, fill, outline }
}

/// Offsets at equal angles, the first straight up.
fn around(count: usize, radius: fn(usize) -> f64) -> Vec<Position> {
    let corner = |index: usize| {
        let (sin, cos) = (std::f64::consts::TAU * index as f64 / count as f64).sin_cos();
        (radius(index) * sin, -radius(index) * cos)
    };
    (0..count).map(corner).collect()
}

struct Arrow {
    from: Position,
    /// Scales its lengths, and is negative if it points up.
    unit: f64,
    /// Whether it starts at its limit, which a bar then marks.
    has_bar: bool,
}

impl Arrow {
    /// A lower limit above the plot is an arrow to its top edge.
    fn of(point: &Point, plane: &Plane, look: &Look) -> Option<Self> {
        let unit = if point.bound? == Bound::Upper { look.marks } else { -look.marks };
        if let Some(from) = in_view(point, plane) {
            return Some(Self { from, unit, has_bar: true });
        }
        let ((x, y), top) = (plane.locate(point)?, plane.area.top);
        let from = (x, top + (ARROW_LENGTH + 1.0) * look.marks);
        (unit < 0.0 && y < top && plane.x.shows(point.x)).then_some(Self {
            from,
            unit,
            has_bar: false,
        })
    }

    fn draw(&self, series: &Series, look: &Look) -> Vec<Shape> {
        let (pen, (x, y)) = (Pen::solid(series.paint(), 1.4 * look.weight), self.from);
        let at = |right: f64, along: f64| (x + right * look.marks, y + along * self.unit);
        let fill = Some(if series.hollow { Colour::PAPER } else { series.paint() });
        let head = vec![at(-3.2, 11.0), at(0.0, ARROW_LENGTH), at(3.2, 11.0)];
        let mut shapes = Vec::new();
        if self.has_bar {
            shapes.push(Shape::Line(vec![at(-5.0, 0.0), at(5.0, 0.0)], pen));
        }
        if look.is_print {
            // In grey only a marker tells whose arrow it is, and a closed head looks like one.
            shapes.push(Shape::Line(vec![self.from, at(0.0, ARROW_LENGTH)], pen));
            shapes.push(Shape::Line(head, pen));
            shapes.extend(marker(series, look, self.from));
        } else {
            shapes.push(Shape::Line(vec![self.from, at(0.0, 11.0)], pen));
            let corners = vec![head[0], head[2], head[1]];
            shapes.push(Shape::Polygon { corners, fill, outline: Some(pen) });
        }
        shapes
    }
}

/// The column of each interval, and the rows of its low and high ends.
fn intervals(series: &Series, plane: &Plane) -> Vec<(f64, f64, f64)> {
    let placed = series.points.iter().filter_map(|point| {
        let ((x, _), (low, high)) = plane.locate(point).zip(point.interval)?;
        Some((x, plane.row(low), plane.row(high)))
    });
    placed.collect()
}

fn bars(series: &Series, plane: &Plane, look: &Look) -> Vec<Shape> {
    let bar = |(x, low, high): (f64, f64, f64)| {
        // In full colour, the long bars of a few frames would hide the curves.
        let is_long = low - high > plane.area.height() / 5.0;
        let colour = Colour { opacity: if is_long { 0.35 } else { 1.0 }, ..series.paint() };
        let line = |from, to| Shape::Line(vec![from, to], Pen::solid(colour, 1.1 * look.weight));
        let cap = |y| line((x - 3.0 * look.marks, y), (x + 3.0 * look.marks, y));
        [line((x, low), (x, high)), cap(low), cap(high)]
    };
    // The caps of a bar that its marker hides would only blur the marker.
    let hidden = match series.symbol(look.is_print).0 {
        Marker::None => 0.0,
        _ if look.is_print => 6.5,
        _ => 5.0,
    };
    let visible = intervals(series, plane).into_iter().filter(|(_, low, high)| low - high > hidden);
    visible.flat_map(bar).collect()
}

fn band(series: &Series, plane: &Plane, look: &Look) -> Vec<Shape> {
    let intervals = intervals(series, plane);
    if intervals.len() < 2 {
        return bars(series, plane, look);
    }
    let upper = intervals.iter().map(|&(x, _, high)| (x, high));
    let lower = intervals.iter().rev().map(|&(x, low, _)| (x, low));
    vec![Shape::filled(upper.chain(lower).collect(), shade(series))]
}
