//! Stacks a chart from the top: titles, plot, legend, note.

use crate::chart::Chart;
use crate::ink::{self, Coverage};
use crate::legend::{self, Inset};
use crate::page::Page;
use crate::plane::Plane;
use crate::scene::{Anchor, Colour, Position, Rectangle, Scene, Shape, Text};
use crate::style::Legend;
use crate::{font, grid, limits, marks, ranges, reference};

pub fn arrange(chart: &Chart) -> Scene {
    let look = chart.style.look();
    let (margin, font) = (look.margin, look.axis);
    let width = chart.width.unwrap_or(look.width);
    let usual_height = if look.is_print { (0.68 * width).round().min(300.0) } else { 400.0 };
    let height = chart.plot_height.unwrap_or(usual_height);

    let (x, y) = ranges::scales(chart);
    let y_ticks = y.ticks(height / look.marks / if chart.y.log { 24.0 } else { 38.0 });
    let y_label = font.wrap(&chart.y.label, height, 2);
    let labels = y_label.len() as f64 * font.line_height() + grid::widest(&y_ticks, look);
    let left = (margin + labels + 12.0 * look.spacing).round().min(width / 2.0);
    let right = width - margin - grid::overhang(look);

    // On a narrow chart the text cannot spare the room beside the y axis.
    let text_left = if width < 500.0 { margin } else { left };
    let mut page = Page { shapes: Vec::new(), left: text_left, right, top: margin };
    if !look.is_print {
        page.paragraph(&chart.title, look.title, look.ink, 2);
        page.paragraph(&chart.subtitle, look.body, Colour::MUTED, 3);
    } else if !chart.is_title_automatic {
        page.centred(&chart.title, look.title, look.ink, (left, right));
    }

    // The top tick's label stands out above the plot, and print has no margin for that.
    let headroom = if look.is_print { 6.0 } else { 0.0 };
    let top = page.top + if page.shapes.is_empty() { headroom } else { 10.0 * look.spacing };
    let plane = Plane { area: Rectangle { left, top, right, bottom: top + height }, x, y };
    let (frame, depth) = grid::draw(&plane, &y_ticks, &chart.x.categories, look);
    page.shapes.extend(frame);
    let chart = &*limits::settle(chart, &plane);
    let has_inset = draw_contents(chart, &plane, &mut page.shapes);

    for (index, line) in y_label.iter().enumerate() {
        let x = margin + font.size * 0.8 + index as f64 * font.line_height();
        let text = Text::new(line, (x, top + height / 2.0), font, look.ink);
        page.shapes.push(Shape::Text(Text { anchor: Anchor::Middle, upwards: true, ..text }));
    }
    page.top = plane.area.bottom + depth + 7.0 * look.spacing;
    page.centred(&chart.x.label, font, look.ink, (left, right));
    if !has_inset && chart.legend != Legend::None {
        legend::draw_below(&chart.series, look, &mut page);
    }
    if !chart.note.is_empty() && !look.is_print {
        page.top += 8.0;
        page.paragraph(&chart.note, look.small, Colour::MUTED, 12);
    }

    let description = font::printable(&format!("{} against {}", chart.y.label, chart.x.label));
    let height = (page.top + margin).ceil();
    Scene { description, width, height, is_print: look.is_print, shapes: page.shapes }
}

/// Draws what lies inside the frame, and tells whether the legend does.
fn draw_contents(chart: &Chart, plane: &Plane, shapes: &mut Vec<Shape>) -> bool {
    let (look, series, area) = (chart.style.look(), &chart.series[..], plane.area);
    let mut inset = Inset::in_corner(series, look, area, chart.legend);
    let ink = ink::of_series(series, plane, look);
    let around = |inset: &Option<Inset>| {
        reference::draw(chart, plane, &ink, inset.as_ref().map(|inset| inset.place))
    };
    let mut references = around(&inset);
    if chart.legend == Legend::Auto && look.is_print {
        let fixed = [&ink[..], &references.lines].concat();
        let clear_of = |labels: &[Position]| {
            let coverage = Coverage::new(area, fixed.iter().chain(labels).copied());
            Inset::where_clear(series, look, area, &coverage)
        };
        inset = clear_of(&references.labels);
        if inset.is_none() {
            // The labels may give way, if they find room elsewhere.
            let instead = clear_of(&[]);
            let moved = around(&instead);
            if moved.is_clear {
                (inset, references) = (instead, moved);
            }
        }
    }
    shapes.extend(references.shapes);
    shapes.extend(series.iter().flat_map(|series| marks::draw(series, plane, look)));
    shapes.extend(inset.iter().flat_map(Inset::draw));
    inset.is_some()
}
