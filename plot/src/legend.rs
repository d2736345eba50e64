//! The legend: below the plot, where it covers no data however long it is, or inside it.

use crate::ink::Coverage;
use crate::marks;
use crate::page::Page;
use crate::scene::{Colour, Pen, Position, Rectangle, Shape, Text};
use crate::series::Series;
use crate::style::{Legend, Look};

pub const MOST_ENTRIES: usize = 64;
const MOST_COLUMNS_INSIDE: usize = 3;

/// The entries in columns, each entry with its lines of text.
pub struct Table<'a> {
    look: &'static Look,
    columns: Vec<Vec<(&'a Series, Vec<String>)>>,
    /// Of each column's text.
    widths: Vec<f64>,
    left_out: usize,
}

impl<'a> Table<'a> {
    /// In `count` columns at most. No entry is wider than `room`.
    fn new(series: &'a [Series], look: &'static Look, count: usize, room: f64) -> Self {
        let mut entries: Vec<_> = series.iter().filter(|it| !it.label.is_empty()).collect();
        let left_out = entries.split_off(entries.len().min(MOST_ENTRIES)).len();
        let sections: Vec<_> = entries.chunk_by(|a, b| a.section == b.section).collect();
        let even = entries.len().div_ceil(count).max(1);
        // Each section starts a column, unless that makes the table much taller.
        let fits = |rows: &usize| {
            sections.iter().map(|it| it.len().div_ceil(*rows)).sum::<usize>() <= count
        };
        let tallest = sections.iter().map(|section| section.len()).max().unwrap_or(0);
        let whole = Some(tallest).filter(|&rows| sections.len() > 1 && rows <= even + 2);
        let columns: Vec<&[&Series]> = match whole.into_iter().chain(even..=even + 2).find(fits) {
            Some(rows) => sections.iter().flat_map(|section| section.chunks(rows)).collect(),
            None => entries.chunks(even).collect(),
        };
        let most = room - indent(look);
        let longest = |entries: &[&Series]| {
            entries.iter().map(|it| look.body.width(&it.label)).fold(0.0, f64::max).min(most)
        };
        let widths = columns.iter().map(|it| longest(if look.is_print { it } else { &entries }));
        let wrapped = |&entry: &&'a Series| (entry, look.body.wrap(&entry.label, most, 3));
        let widths = widths.collect();
        let columns = columns.iter().map(|column| column.iter().map(wrapped).collect()).collect();
        Self { look, columns, widths, left_out }
    }

    fn size(&self) -> (f64, f64) {
        let (look, gap) = (self.look, column_gap(self.look));
        let width = self.widths.iter().map(|text| indent(look) + text + gap).sum::<f64>() - gap;
        let lines = self.columns.iter().map(|it| it.iter().map(|(_, lines)| lines.len()).sum());
        let lines = lines.max().unwrap_or(0) + usize::from(self.left_out > 0);
        (width, lines as f64 * look.body.line_height())
    }

    fn draw(&self, (left, top): Position) -> Vec<Shape> {
        let (look, font) = (self.look, self.look.body);
        let (mut shapes, mut x) = (Vec::new(), left);
        for (column, width) in self.columns.iter().zip(&self.widths) {
            let mut y = top;
            for (entry, lines) in column {
                shapes.extend(sample(entry, look, x, y + 0.64 * font.size));
                for line in lines {
                    let at = (x + indent(look), y + font.size);
                    shapes.push(Shape::Text(Text::new(line, at, font, look.ink)));
                    y += font.line_height();
                }
            }
            x += indent(look) + width + column_gap(look);
        }
        if self.left_out > 0 {
            let at = (left, top + self.size().1 - font.line_height() + font.size);
            let text = format!("and {} more", self.left_out);
            shapes.push(Shape::Text(Text::new(&text, at, font, Colour::MUTED)));
        }
        shapes
    }
}

pub fn draw_below(series: &[Series], look: &'static Look, page: &mut Page) {
    let room = page.right - page.left;
    let most = ((room / (indent(look) + column_gap(look))) as usize + 1).min(MOST_ENTRIES);
    let mut tables = (2..=most).rev().map(|count| Table::new(series, look, count, room));
    let table = tables.find(|table| table.size().0 <= room + 1e-6);
    let table = table.unwrap_or_else(|| Table::new(series, look, 1, room));
    if !table.columns.is_empty() {
        let (width, height) = table.size();
        let left = page.left + if look.is_print { (room - width) / 2.0 } else { 0.0 };
        let top = page.top + 8.0 * look.spacing;
        page.shapes.extend(table.draw((left, top)));
        page.top = top + height;
    }
}

/// A legend in a box on the plot.
pub struct Inset<'a> {
    table: Table<'a>,
    pub place: Rectangle,
}

impl<'a> Inset<'a> {
    /// `None` unless `legend` names a corner, and the entries fit in the plot.
    pub fn in_corner(
        series: &'a [Series],
        look: &'static Look,
        area: Rectangle,
        legend: Legend,
    ) -> Option<Self> {
        let shares = match legend {
            Legend::TopLeft => (0.0, 0.0),
            Legend::TopRight => (1.0, 0.0),
            Legend::BottomLeft => (0.0, 1.0),
            Legend::BottomRight => (1.0, 1.0),
            Legend::Auto | Legend::Below | Legend::None => return None,
        };
        let (table, size) = fitting(series, look, area).next()?;
        Some(Self { table, place: place(area, look, size, shares) })
    }

    /// As near to a corner as it can be without covering any of `ink`.
    pub fn where_clear(
        series: &'a [Series],
        look: &'static Look,
        area: Rectangle,
        ink: &Coverage,
    ) -> Option<Self> {
        const STEPS: u32 = 24;
        let mut steps: Vec<_> =
            (0..=STEPS).rev().flat_map(|y| (0..=STEPS).map(move |x| (x, y))).collect();
        steps.sort_by_key(|&(x, y)| x.min(STEPS - x) + y.min(STEPS - y));
        let share = |step| f64::from(step) / f64::from(STEPS);
        fitting(series, look, area).find_map(|(table, size)| {
            let mut places =
                steps.iter().map(|it| place(area, look, size, (share(it.0), share(it.1))));
            // The ink has the centres of markers only.
            let place = places.find(|place| ink.is_clear(place.grown(5.0 * look.marks)))?;
            Some(Self { table, place })
        })
    }

    pub fn draw(&self) -> Vec<Shape> {
        let (look, inner) = (self.table.look, self.place.grown(-padding(self.table.look)));
        let outline = Some(Pen::solid(Colour::MUTED, 0.8 * look.weight));
        let (corners, fill) = (self.place.corners(), Some(Colour::PAPER));
        let mut shapes = vec![Shape::Polygon { corners, fill, outline }];
        shapes.extend(self.table.draw((inner.left, inner.top)));
        shapes
    }
}

/// The tables that fit in the plot, each with the size of its box.
fn fitting<'a>(
    series: &'a [Series],
    look: &'static Look,
    area: Rectangle,
) -> impl Iterator<Item = (Table<'a>, (f64, f64))> {
    let room = area.grown(-clearance(look) - padding(look));
    (1..=MOST_COLUMNS_INSIDE).filter_map(move |count| {
        let table = Table::new(series, look, count, room.width());
        let ((width, height), both) = (table.size(), 2.0 * padding(look));
        let fits = width <= room.width() + 1e-6 && height <= room.height();
        (fits && !table.columns.is_empty()).then_some((table, (width + both, height + both)))
    })
}

/// `shares` run from 0 at the left and the top to 1 at the right and the bottom.
fn place(area: Rectangle, look: &Look, size: (f64, f64), shares: (f64, f64)) -> Rectangle {
    let room = area.grown(-clearance(look));
    let left = room.left + shares.0 * (room.width() - size.0);
    let top = room.top + shares.1 * (room.height() - size.1);
    Rectangle { left, top, right: left + size.0, bottom: top + size.1 }
}

fn clearance(look: &Look) -> f64 {
    8.0 * look.spacing
}

fn padding(look: &Look) -> f64 {
    5.0 * look.spacing
}

fn column_gap(look: &Look) -> f64 {
    if look.is_print { 9.0 } else { 20.0 }
}

fn sample_width(look: &Look) -> f64 {
    30.0 * look.marks
}

fn indent(look: &Look) -> f64 {
    sample_width(look) + 7.0 * look.spacing
}

fn sample(series: &Series, look: &Look, left: f64, y: f64) -> impl Iterator<Item = Shape> + use<> {
    let (right, half) = (left + sample_width(look), 5.0 * look.marks);
    let patch = Rectangle { left, top: y - half, right, bottom: y + half };
    let band = series.band.then(|| Shape::filled(patch.corners(), marks::shade(series)));
    let line = marks::pen(series, look).map(|pen| Shape::Line(vec![(left, y), (right, y)], pen));
    let middle = ((left + right) / 2.0, y);
    let ring = series.is_ringed.then(|| marks::ring(series, look, middle));
    [band, line, ring, marks::marker(series, look, middle)].into_iter().flatten()
}
