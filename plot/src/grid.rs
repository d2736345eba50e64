//! The frame of the plot: grid, ticks and their labels.

use crate::font::Font;
use crate::plane::Plane;
use crate::scale::Tick;
use crate::scene::{Anchor, Colour, Pen, Position, Rectangle, Shape, Text};
use crate::style::Look;

/// Of a category's name that stands upright.
const LONGEST_NAME: f64 = 120.0;

fn tick_text(tick: &Tick, look: &Look, at: Position, anchor: Anchor) -> Text {
    let text = Text::new(&tick.label, at, look.body, look.ink);
    Text { exponent: tick.exponent.clone(), anchor, ..text }
}

pub fn widest(ticks: &[Tick], look: &Look) -> f64 {
    let width = |tick| tick_text(tick, look, (0.0, 0.0), Anchor::Start).width();
    ticks.iter().map(width).fold(0.0, f64::max)
}

/// The shapes, and how far the labels reach below the plot.
pub fn draw(plane: &Plane, y_ticks: &[Tick], names: &[String], look: &Look) -> (Vec<Shape>, f64) {
    let Rectangle { left, top, right, bottom } = plane.area;
    let line = |from, to, colour| Shape::Line(vec![from, to], Pen::solid(colour, look.weight));
    let (length, gap) = (4.0 * look.spacing, 8.0 * look.spacing);
    let mut shapes = Vec::new();
    for x in plane.x.fine_ticks(plane.area.width()).into_iter().map(|x| plane.column(x)) {
        shapes.push(line((x, top), (x, bottom), Colour::FINE_GRID));
    }
    for y in plane.y.fine_ticks(plane.area.height() / look.spacing) {
        shapes.push(line((left, plane.row(y)), (right, plane.row(y)), Colour::FINE_GRID));
    }
    let mut depth = look.body.size + 6.5 * look.spacing;
    let baseline = bottom + depth;
    if names.is_empty() {
        for tick in x_ticks(plane, look) {
            let x = plane.column(tick.value);
            shapes.push(line((x, top), (x, bottom), Colour::GRID));
            shapes.push(line((x, bottom), (x, bottom + length), look.frame));
            let mut text = tick_text(&tick, look, (x, baseline), Anchor::Middle);
            // In print there is little room beside the plot for a label at its very end.
            if look.is_print {
                text.at.0 = x.min(right + overhang(look) - text.width() / 2.0);
            }
            shapes.push(Shape::Text(text));
        }
    } else {
        for (x, texts) in categories(names, plane, look, baseline) {
            shapes.push(line((x, bottom), (x, bottom + length), look.frame));
            for text in texts {
                depth =
                    depth.max(text.at.1 - bottom + if text.upwards { text.width() } else { 0.0 });
                shapes.push(Shape::Text(text));
            }
        }
    }
    for tick in y_ticks {
        let y = plane.row(tick.value);
        shapes.push(line((left, y), (right, y), Colour::GRID));
        shapes.push(line((left - length, y), (left, y), look.frame));
        let at = (left - gap, y + 0.36 * look.body.size);
        shapes.push(Shape::Text(tick_text(tick, look, at, Anchor::End)));
    }
    let outline = Some(Pen::solid(look.frame, look.weight));
    shapes.push(Shape::Polygon { corners: plane.area.corners(), fill: None, outline });
    (shapes, depth)
}

/// The room between the plot and the right margin.
pub fn overhang(look: &Look) -> f64 {
    6.0 * look.spacing
}

fn x_ticks(plane: &Plane, look: &Look) -> Vec<Tick> {
    let mut chosen = plane.x.chosen_ticks();
    if chosen.len() < 2 {
        let width = plane.area.width();
        let spacing = widest(&plane.x.ticks(width / 50.0), look) + 24.0 * look.spacing;
        chosen = plane.x.ticks(width / spacing);
    }
    let mut free_from = f64::NEG_INFINITY;
    chosen.retain(|tick| {
        let (x, half) = (plane.column(tick.value), widest(std::slice::from_ref(tick), look) / 2.0);
        let fits = x - half >= free_from;
        if fits {
            free_from = x + half + look.body.size / 2.0;
        }
        fits
    });
    chosen
}

/// Each name's column and lines. Names stand upright if a word is wider than its slot.
fn categories(names: &[String], plane: &Plane, look: &Look, y: f64) -> Vec<(f64, Vec<Text>)> {
    let font: Font = look.body;
    let slot = plane.area.width() / names.len() as f64;
    let room = slot - font.size / 2.0;
    let upwards = names.iter().flat_map(|name| name.split(' ')).any(|it| font.width(it) > room);
    let stride = (font.line_height() / slot).ceil() as usize;
    let label = |(index, name): (usize, &String)| {
        let x = plane.column(index as f64);
        let (lines, (left, top), anchor) = match upwards {
            true => {
                let at = (x + 0.36 * font.size, y - 0.8 * font.size);
                (font.wrap(name, LONGEST_NAME, 1), at, Anchor::End)
            }
            false => (font.wrap(name, room, 3), (x, y), Anchor::Middle),
        };
        let text = |(row, line): (usize, &String)| {
            let at = (left, top + row as f64 * font.line_height());
            Text { anchor, upwards, ..Text::new(line, at, font, look.ink) }
        };
        (x, lines.iter().enumerate().map(text).collect())
    };
    names.iter().enumerate().step_by(stride.max(1)).map(label).collect()
}
