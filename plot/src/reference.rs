//! Reference lines, each labelled where it is least in the way.

use crate::chart::{Chart, Reference};
use crate::font::Font;
use crate::ink::dots;
use crate::marks;
use crate::plane::Plane;
use crate::scene::{Colour, Pen, Position, Rectangle, Shape, Text};
use crate::style::Look;

/// A label, and the boxes that it may take, the preferred ones first.
struct Label {
    text: Text,
    places: Vec<Rectangle>,
    /// How far it keeps from ink.
    clearance: f64,
    /// Whether it lost its end for lack of room.
    is_cut: bool,
}

/// How well labels stand, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Clean,
    OnCurves,
    /// Cut, outside the plot, or on a label, the legend or another line.
    Unreadable,
}

/// A label this near to another line could be taken for that line's.
const LINE_CLEARANCE: f64 = 5.0;

pub struct References {
    pub shapes: Vec<Shape>,
    /// Positions on the lines.
    pub lines: Vec<Position>,
    /// Positions around the labels.
    pub labels: Vec<Position>,
    /// Whether every label found a place of its own.
    pub is_clear: bool,
    /// The worst fit of a capacity limit's label.
    pub limits: Fit,
}

/// Keeps the labels off the curves' ink and off the legend.
pub fn draw(
    chart: &Chart,
    plane: &Plane,
    ink: &[Position],
    legend: Option<Rectangle>,
) -> References {
    let (area, look) = (plane.area, chart.style.look());
    let solid = Pen::solid(Colour::MUTED, 1.2 * look.weight);
    let pen = Pen { pattern: &[4.0, 3.0], stretch: look.marks, ..solid };
    let (mut shapes, mut lines, mut labels) = (Vec::new(), Vec::new(), Vec::new());
    for (index, line) in chart.references.iter().enumerate() {
        let ends = ends(line, plane);
        if let Some(ends) = ends {
            let of_entry = line.entry.and_then(|it| marks::pen(&chart.series[it], look));
            shapes.push(Shape::Line(ends.to_vec(), of_entry.unwrap_or(pen)));
            lines.extend(dots(&ends).map(|dot| (index, dot)));
        }
        let label = match ends {
            _ if line.entry.is_some() => None,
            Some([start, _]) => beside(line, start, area, look),
            None => at_edge(line, plane, look),
        };
        labels.extend(label.map(|label| (index, label)));
    }
    let (mut taken, mut is_clear, mut limits) = (Vec::<Rectangle>::new(), true, Fit::Clean);
    for (index, Label { text, places, clearance, is_cut }) in labels {
        let cost = |place: &Rectangle| {
            let outside = place.corners().iter().any(|&corner| !area.contains(corner));
            let clashes = taken.iter().chain(&legend).filter(|label| label.overlaps(place)).count();
            let mut others = lines.iter().filter(|(line, _)| *line != index);
            let crosses = others.any(|&(_, dot)| place.grown(LINE_CLEARANCE).contains(dot));
            let within = |gap| ink.iter().filter(|&&dot| place.grown(gap).contains(dot)).count();
            (outside, clashes, crosses, within(2.0), within(clearance))
        };
        let Some(place) = places.into_iter().min_by_key(cost) else { continue };
        let cost = cost(&place);
        is_clear &= cost == (false, 0, false, 0, 0);
        if chart.references[index].is_limit() {
            limits = limits.max(match cost {
                (false, 0, false, 0, _) if !is_cut => Fit::Clean,
                (false, 0, false, ..) if !is_cut => Fit::OnCurves,
                _ => Fit::Unreadable,
            });
        }
        let at = match text.upwards {
            true => (place.right - 3.0, place.bottom),
            false => (place.left, place.bottom - 3.0),
        };
        let opacity = if look.is_print { 1.0 } else { 0.8 };
        shapes.push(Shape::filled(place.corners(), Colour { opacity, ..Colour::PAPER }));
        shapes.push(Shape::Text(Text { at, ..text }));
        taken.push(place);
    }
    let outline = |place: &Rectangle| {
        let corners = place.grown(-2.0).corners();
        dots(&[&corners[..], &corners[..1]].concat()).collect::<Vec<_>>()
    };
    let lines = lines.into_iter().map(|(_, dot)| dot).collect();
    References { shapes, lines, labels: taken.iter().flat_map(outline).collect(), is_clear, limits }
}

/// From the bottom or from the left, if the line is in view.
pub fn ends(line: &Reference, plane: &Plane) -> Option<[Position; 2]> {
    let (area, x, y) = (plane.area, plane.column(line.at), plane.row(line.at));
    let (scale, ends) = match line.vertical {
        true => (&plane.x, [(x, area.bottom), (x, area.top)]),
        false => (&plane.y, [(area.left, y), (area.right, y)]),
    };
    (scale.takes(line.at) && area.grown(0.5).contains(ends[0])).then_some(ends)
}

/// Shrunk a little, and then cut, to fit in `room`.
fn fitted(label: &str, room: f64, look: &Look) -> Option<Text> {
    let shrink = (room / look.small.width(label)).max(0.7);
    let size = (look.small.size * shrink * 10.0).floor() / 10.0;
    let font = if shrink < 1.0 { Font { size, ..look.small } } else { look.small };
    Some(Text::new(&font.wrap(label, room, 1).pop()?, (0.0, 0.0), font, look.frame))
}

/// On either side of its line, which starts at `(x, y)`.
fn beside(line: &Reference, (x, y): Position, area: Rectangle, look: &Look) -> Option<Label> {
    let inset = 8.0 * look.spacing;
    let room = if line.vertical { area.height() } else { area.width() } - 2.0 * inset;
    let label = line.label_in(look);
    let text = Text { upwards: line.vertical, ..fitted(label, room, look)? };
    let (length, thickness) = (text.width(), look.small.size + 2.0);
    let places =
        [0.0, 1.0, 0.5, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875].into_iter().flat_map(|share| {
            let along = inset + share * (room - length);
            [-thickness - 3.0, 3.0].map(|across| match line.vertical {
                true => {
                    let (left, bottom) = (x + across, y - along);
                    Rectangle { left, top: bottom - length, right: left + thickness, bottom }
                }
                false => {
                    let (left, top) = (x + along, y + across);
                    Rectangle { left, top, right: left + length, bottom: top + thickness }
                }
            })
        });
    Some(Label {
        places: places.collect(), is_cut: text.text.ends_with('…'), text, clearance: 2.0
    })
}

/// For a line beyond the axis: at the edge that is nearest to it, with an arrow.
fn at_edge(line: &Reference, plane: &Plane, look: &Look) -> Option<Label> {
    let scale = if line.vertical { &plane.x } else { &plane.y };
    let label = line.short_label.as_ref().filter(|_| scale.takes(line.at))?;
    let is_below = scale.share(line.at) < 0.0;
    let label = match (line.vertical, is_below) {
        (true, true) => format!("← {label}"),
        (true, false) => format!("{label} →"),
        (false, true) => format!("↓ {label}"),
        (false, false) => format!("↑ {label}"),
    };
    let room = plane.area.grown(-5.0 * look.spacing);
    let text = fitted(&label, room.width(), look)?;
    let (length, thickness) = (text.width(), look.small.size + 2.0);
    let place = |right: f64, up: f64| {
        let left = room.left + right * (room.width() - length);
        let bottom = room.bottom - up * (room.height() - thickness);
        Rectangle { left, top: bottom - thickness, right: left + length, bottom }
    };
    let (side, shares) =
        (if is_below { 0.0 } else { 1.0 }, (0..=40).map(|it| f64::from(it) / 40.0));
    let places = shares.map(|it| if line.vertical { place(side, it) } else { place(it, side) });
    Some(Label {
        places: places.collect(), is_cut: text.text.ends_with('…'), text, clearance: 8.0
    })
}
