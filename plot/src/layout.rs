//! Stacks a chart from the top: titles, plot, legend, note.

use crate::chart::Chart;
use crate::font::{self, Font};
use crate::page::Page;
use crate::plane::Plane;
use crate::scale::{Scale, Tick};
use crate::scene::{Anchor, Colour, Pen, Position, Rectangle, Scene, Shape, Text};
use crate::series::Point;
use crate::{legend, marks, reference};

const MARGIN: f64 = 14.0;

pub fn arrange(chart: &Chart) -> Scene {
    let (x, y) = scales(chart);
    let y_ticks = y.ticks(chart.plot_height / if chart.y.log { 24.0 } else { 38.0 });
    let y_label = Font::AXIS.wrap(&chart.y.label, chart.plot_height, 2);
    let left = MARGIN + y_label.len() as f64 * Font::AXIS.line_height() + widest(&y_ticks) + 12.0;
    let (left, right) = (left.round().min(chart.width / 2.0), chart.width - MARGIN - 6.0);

    // On a narrow chart the text cannot spare the room beside the y axis.
    let text_left = if chart.width < 500.0 { MARGIN } else { left };
    let mut page = Page { shapes: Vec::new(), left: text_left, right, top: MARGIN };
    page.paragraph(&chart.title, Font::TITLE, Colour::INK, 2);
    page.paragraph(&chart.subtitle, Font::BODY, Colour::MUTED, 3);

    let top = page.top + if page.shapes.is_empty() { 0.0 } else { 10.0 };
    let area = Rectangle { left, top, right, bottom: top + chart.plot_height };
    let plane = Plane { area, x, y };
    let x_spacing = widest(&plane.x.ticks(area.width() / 50.0)) + 24.0;
    let x_ticks = plane.x.ticks(area.width() / x_spacing);
    page.shapes.extend(grid(&plane, &x_ticks, &y_ticks));
    page.shapes.extend(reference::draw(chart, &plane));
    page.shapes.extend(chart.series.iter().flat_map(|series| marks::draw(series, &plane)));

    for (index, line) in y_label.iter().enumerate() {
        let x = MARGIN + Font::AXIS.size * 0.8 + index as f64 * Font::AXIS.line_height();
        let text = Text::new(line, (x, top + area.height() / 2.0), Font::AXIS, Colour::INK);
        page.shapes.push(Shape::Text(Text { anchor: Anchor::Middle, upwards: true, ..text }));
    }
    page.top = area.bottom + 26.0;
    for line in Font::AXIS.wrap(&chart.x.label, area.width(), 2) {
        let at = ((left + right) / 2.0, page.top + Font::AXIS.size);
        let text = Text::new(&line, at, Font::AXIS, Colour::INK);
        page.shapes.push(Shape::Text(Text { anchor: Anchor::Middle, ..text }));
        page.top += Font::AXIS.line_height();
    }
    legend::draw(&chart.series, &mut page);
    if !chart.note.is_empty() {
        page.top += 8.0;
        page.paragraph(&chart.note, Font::SMALL, Colour::MUTED, 12);
    }

    let description = format!("{} against {}", chart.y.label, chart.x.label);
    let description = font::printable(&description);
    Scene { description, width: chart.width, height: page.top + MARGIN, shapes: page.shapes }
}

fn scales(chart: &Chart) -> (Scale, Scale) {
    let points = || chart.series.iter().flat_map(|series| &series.points);
    let references = |vertical| {
        chart.references.iter().filter(move |line| line.vertical == vertical).map(|line| line.at)
    };
    let x = Scale::covering(&chart.x, points().map(|point| point.x).chain(references(true)));
    let in_view = |point: &&Point| (-1e-9..=1.0 + 1e-9).contains(&x.share(point.x));
    let heights = points().filter(in_view).flat_map(|point| {
        let (low, high) = point.interval.unwrap_or((point.y, point.y));
        // A logarithmic axis leaves room for an arrow, but does not follow a bar towards zero.
        match (chart.y.log, point.is_upper_limit) {
            (true, true) => [point.y, point.y / 4.0, high],
            (true, false) => [point.y, low.max(point.y / 10.0), high],
            (false, _) => [point.y, low, high],
        }
    });
    let y = Scale::covering(&chart.y, heights.chain(references(false)));
    (x, y)
}

fn tick_text(tick: &Tick, at: Position, anchor: Anchor) -> Text {
    let text = Text::new(&tick.label, at, Font::BODY, Colour::INK);
    Text { exponent: tick.exponent.clone(), anchor, ..text }
}

fn widest(ticks: &[Tick]) -> f64 {
    ticks.iter().map(|tick| tick_text(tick, (0.0, 0.0), Anchor::Start).width()).fold(0.0, f64::max)
}

fn grid(plane: &Plane, x_ticks: &[Tick], y_ticks: &[Tick]) -> Vec<Shape> {
    let Rectangle { left, top, right, bottom } = plane.area;
    let line = |from, to, colour| Shape::Line(vec![from, to], Pen::solid(colour, 1.0));
    let mut shapes = Vec::new();
    for x in plane.x.fine_ticks(plane.area.width()).into_iter().map(|x| plane.column(x)) {
        shapes.push(line((x, top), (x, bottom), Colour::FINE_GRID));
    }
    for y in plane.y.fine_ticks(plane.area.height()).into_iter().map(|y| plane.row(y)) {
        shapes.push(line((left, y), (right, y), Colour::FINE_GRID));
    }
    for tick in x_ticks {
        let x = plane.column(tick.value);
        shapes.push(line((x, top), (x, bottom), Colour::GRID));
        shapes.push(line((x, bottom), (x, bottom + 4.0), Colour::MUTED));
        shapes.push(Shape::Text(tick_text(tick, (x, bottom + 19.0), Anchor::Middle)));
    }
    for tick in y_ticks {
        let y = plane.row(tick.value);
        shapes.push(line((left, y), (right, y), Colour::GRID));
        shapes.push(line((left - 4.0, y), (left, y), Colour::MUTED));
        shapes.push(Shape::Text(tick_text(tick, (left - 8.0, y + 4.5), Anchor::End)));
    }
    let outline = Some(Pen::solid(Colour::MUTED, 1.0));
    shapes.push(Shape::Polygon { corners: plane.area.corners(), fill: None, outline });
    shapes
}
