//! The legend. It stands below the plot, so it covers no data however long it is.

use crate::font::Font;
use crate::marks;
use crate::page::Page;
use crate::scene::{Colour, Rectangle, Shape, Text};
use crate::series::Series;

const SAMPLE_WIDTH: f64 = 30.0;
const INDENT: f64 = SAMPLE_WIDTH + 7.0;
const COLUMN_GAP: f64 = 20.0;
const MOST_ENTRIES: usize = 64;

pub fn draw(series: &[Series], page: &mut Page) {
    let mut entries: Vec<_> = series.iter().filter(|series| !series.label.is_empty()).collect();
    if entries.is_empty() {
        return;
    }
    let left_out = entries.split_off(entries.len().min(MOST_ENTRIES)).len();
    let room = page.right - page.left;
    let longest = entries.iter().map(|entry| Font::BODY.width(&entry.label)).fold(0.0, f64::max);
    let text_width = longest.min(room - INDENT);
    let pitch = INDENT + text_width + COLUMN_GAP;
    let columns = (((room + COLUMN_GAP) / pitch) as usize).max(1);

    let top = page.top + 8.0;
    for (index, column) in entries.chunks(entries.len().div_ceil(columns)).enumerate() {
        let (left, mut y) = (page.left + index as f64 * pitch, top);
        for entry in column {
            page.shapes.extend(sample(entry, left, y + 8.0));
            for line in Font::BODY.wrap(&entry.label, text_width, 3) {
                let at = (left + INDENT, y + Font::BODY.size);
                page.shapes.push(Shape::Text(Text::new(&line, at, Font::BODY, Colour::INK)));
                y += Font::BODY.line_height();
            }
        }
        page.top = page.top.max(y);
    }
    if left_out > 0 {
        let (text, at) = (format!("and {left_out} more"), (page.left, page.top + Font::BODY.size));
        page.shapes.push(Shape::Text(Text::new(&text, at, Font::BODY, Colour::MUTED)));
        page.top += Font::BODY.line_height();
    }
}

fn sample(series: &Series, left: f64, y: f64) -> impl Iterator<Item = Shape> {
    let right = left + SAMPLE_WIDTH;
    let patch = Rectangle { left, top: y - 5.0, right, bottom: y + 5.0 };
    let band = series.band.then(|| Shape::filled(patch.corners(), marks::shade(series)));
    let line = marks::pen(series).map(|pen| Shape::Line(vec![(left, y), (right, y)], pen));
    [band, line, marks::marker(series, ((left + right) / 2.0, y))].into_iter().flatten()
}
