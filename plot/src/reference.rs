//! Reference lines, each labelled where it is least in the way.

use crate::chart::{Chart, Reference};
use crate::font::Font;
use crate::marks;
use crate::plane::Plane;
use crate::scene::{Colour, Pen, Position, Rectangle, Shape, Text};

const PEN: Pen = Pen { colour: Colour::MUTED, width: 1.2, dashes: Some((4.0, 3.0)) };
const INSET: f64 = 8.0;

pub fn draw(chart: &Chart, plane: &Plane) -> Vec<Shape> {
    let area = plane.area;
    let lines: Vec<_> =
        chart.references.iter().filter_map(|line| Some((line, ends(line, plane)?))).collect();
    let mut shapes: Vec<_> =
        lines.iter().map(|(_, ends)| Shape::Line(ends.to_vec(), PEN)).collect();

    let mut ink: Vec<Position> = lines.iter().flat_map(|(_, ends)| dots(ends)).collect();
    for series in &chart.series {
        ink.extend(series.points.iter().filter_map(|point| plane.locate(point)));
        if marks::pen(series).is_some() {
            ink.extend(marks::segments(series, plane).iter().flat_map(|line| dots(line)));
        }
    }

    let mut labels: Vec<Rectangle> = Vec::new();
    for (line, [start, _]) in lines {
        let room = if line.vertical { area.height() } else { area.width() } - 2.0 * INSET;
        let shrink = (room / Font::SMALL.width(&line.label)).clamp(0.7, 1.0);
        let font = Font { size: (Font::SMALL.size * shrink * 10.0).floor() / 10.0, bold: false };
        let Some(label) = font.wrap(&line.label, room, 1).pop() else { continue };
        let cost = |place: &Rectangle| {
            let outside = place.corners().iter().any(|&corner| !area.contains(corner));
            let clashes = labels.iter().filter(|label| label.overlaps(place)).count();
            let covered = ink.iter().filter(|&&dot| place.grown(2.0).contains(dot)).count();
            (outside, clashes, covered)
        };
        let candidates = places(line.vertical, start, font.width(&label), room);
        let Some(place) = candidates.min_by_key(cost) else { continue };
        let at = match line.vertical {
            true => (place.right - 3.0, place.bottom),
            false => (place.left, place.bottom - 3.0),
        };
        let text = Text::new(&label, at, font, Colour::MUTED);
        shapes.push(Shape::filled(place.corners(), Colour { opacity: 0.8, ..Colour::PAPER }));
        shapes.push(Shape::Text(Text { upwards: line.vertical, ..text }));
        labels.push(place);
    }
    shapes
}

/// From the bottom or from the left, if the line is in view.
fn ends(line: &Reference, plane: &Plane) -> Option<[Position; 2]> {
    let (area, x, y) = (plane.area, plane.column(line.at), plane.row(line.at));
    let (scale, ends) = match line.vertical {
        true => (&plane.x, [(x, area.bottom), (x, area.top)]),
        false => (&plane.y, [(area.left, y), (area.right, y)]),
    };
    (scale.takes(line.at) && area.grown(0.5).contains(ends[0])).then_some(ends)
}

/// Boxes for a label on both sides of its line, the preferred ones first.
fn places(
    vertical: bool,
    (x, y): Position,
    length: f64,
    room: f64,
) -> impl Iterator<Item = Rectangle> {
    let thickness = Font::SMALL.size + 2.0;
    [0.0, 1.0, 0.5, 0.25, 0.75].into_iter().flat_map(move |share| {
        let along = INSET + share * (room - length);
        [-thickness - 3.0, 3.0].map(|across| match vertical {
            true => {
                let (left, bottom) = (x + across, y - along);
                Rectangle { left, top: bottom - length, right: left + thickness, bottom }
            }
            false => {
                let (left, top) = (x + along, y + across);
                Rectangle { left, top, right: left + length, bottom: top + thickness }
            }
        })
    })
}

/// Positions a few pixels apart along a line.
fn dots(line: &[Position]) -> impl Iterator<Item = Position> {
    line.windows(2).flat_map(|pair| {
        let ((x, y), (right, down)) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
        let count = (right.hypot(down) / 4.0).clamp(1.0, 500.0) as u32;
        (0..count).map(move |step| {
            let share = f64::from(step) / f64::from(count);
            (x + share * right, y + share * down)
        })
    })
}
