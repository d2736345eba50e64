//! Writes a scene as a PDF of one page. It holds no date or id, so a chart always gives the same
//! bytes.

mod fonts;

use std::collections::BTreeSet;

use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};

use self::fonts::Fonts;
use crate::scene::{Colour, Pen, Position, Scene, Shape, Text};
use crate::style::PIXELS_PER_INCH;

const POINTS_PER_PIXEL: f64 = 72.0 / PIXELS_PER_INCH;

pub fn write(scene: &Scene) -> Vec<u8> {
    let points = |pixels: f64| (pixels * POINTS_PER_PIXEL) as f32;
    let (width, height) = (points(scene.width), points(scene.height));
    let mut canvas =
        Canvas { content: Content::new(), fonts: Fonts::default(), opacities: BTreeSet::new() };
    canvas.content.transform([points(1.0), 0.0, 0.0, -points(1.0), 0.0, height]);
    canvas.content.set_line_join(LineJoinStyle::RoundJoin);
    scene.shapes.iter().for_each(|shape| canvas.draw(shape));

    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    // Older pdfTeX warns of any later version.
    pdf.set_version(1, 4);
    let [catalog, pages, page_id, contents, info] = [(); 5].map(|()| next.bump());
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page_id]).count(1);
    pdf.document_info(info).title(TextStr(&scene.description)).producer(TextStr("fadelab"));
    pdf.stream(contents, &deflated(&canvas.content.finish())).filter(Filter::FlateDecode);
    let fonts = canvas.fonts.embed(&mut pdf, &mut next, deflated);

    let mut page = pdf.page(page_id);
    page.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents);
    let mut resources = page.resources();
    resources.fonts().pairs(fonts.iter().map(|&(name, id)| (Name(name.as_bytes()), id)));
    let mut states = resources.ext_g_states();
    for percent in canvas.opacities {
        let (name, alpha) = (opacity_name(percent), f32::from(percent) / 100.0);
        let mut state = states.insert(Name(name.as_bytes())).dict();
        state.pair(Name(b"CA"), alpha).pair(Name(b"ca"), alpha);
    }
    states.finish();
    resources.finish();
    page.finish();
    pdf.finish()
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}

fn opacity_name(percent: u8) -> String {
    format!("Opacity{percent}")
}

struct Canvas {
    content: Content,
    fonts: Fonts,
    /// In percent.
    opacities: BTreeSet<u8>,
}

impl Canvas {
    fn draw(&mut self, shape: &Shape) {
        self.content.save_state();
        match shape {
            Shape::Line(line, pen) => self.paint(None, Some(*pen), |it| through(it, line)),
            Shape::Polygon { corners, fill, outline } => self.paint(*fill, *outline, |content| {
                through(content, corners);
                content.close_path();
            }),
            Shape::Circle { centre, radius, fill, outline } => {
                self.paint(Some(*fill), Some(*outline), |it| circle(it, *centre, *radius));
            }
            Shape::Text(text) => self.write(text),
            Shape::Clipped(area, shapes) => {
                through(&mut self.content, &area.corners());
                self.content.close_path().clip_nonzero().end_path();
                shapes.iter().for_each(|shape| self.draw(shape));
            }
        }
        self.content.restore_state();
    }

    fn paint(&mut self, fill: Option<Colour>, pen: Option<Pen>, path: impl FnOnce(&mut Content)) {
        // No shape has both a fill and an outline of which only one is translucent.
        let opacity = fill.or(pen.map(|pen| pen.colour)).map_or(1.0, |colour| colour.opacity);
        if opacity < 1.0 {
            let percent = (100.0 * opacity).round() as u8;
            self.opacities.insert(percent);
            self.content.set_parameters(Name(opacity_name(percent).as_bytes()));
        }
        if let Some([red, green, blue]) = fill.map(components) {
            self.content.set_fill_rgb(red, green, blue);
        }
        if let Some(pen) = pen {
            let [red, green, blue] = components(pen.colour);
            self.content.set_stroke_rgb(red, green, blue).set_line_width(pen.width as f32);
            if !pen.pattern.is_empty() {
                self.content.set_dash_pattern(pen.dashes(), 0.0);
            }
        }
        path(&mut self.content);
        match (fill, pen) {
            (Some(_), Some(_)) => self.content.fill_nonzero_and_stroke(),
            (Some(_), None) => self.content.fill_nonzero(),
            (None, _) => self.content.stroke(),
        };
    }

    fn write(&mut self, text: &Text) {
        let ([red, green, blue], (x, y), start) = (components(text.colour), text.at, text.start());
        // The page is upside down, so the text is turned back.
        let matrix = match text.upwards {
            true => [0.0, -1.0, -1.0, 0.0, x, y - start],
            false => [1.0, 0.0, 0.0, -1.0, x + start, y],
        };
        self.content.set_fill_rgb(red, green, blue).begin_text();
        self.content.set_text_matrix(matrix.map(|entry| entry as f32));
        for run in text.runs() {
            let name = Name(run.font.typeface.postscript_name().as_bytes());
            self.content.set_font(name, run.font.size as f32).set_rise(run.rise as f32);
            self.content.show(Str(&self.fonts.encode(run.text, run.font)));
        }
        self.content.end_text();
    }
}

fn components(colour: Colour) -> [f32; 3] {
    let [_, rgb @ ..] = colour.rgb.to_be_bytes();
    rgb.map(|byte| f32::from(byte) / 255.0)
}

fn through(content: &mut Content, positions: &[Position]) {
    for (index, &(x, y)) in positions.iter().enumerate() {
        let step = if index == 0 { Content::move_to } else { Content::line_to };
        step(content, x as f32, y as f32);
    }
}

/// Four cubic Bézier curves.
fn circle(content: &mut Content, (x, y): Position, radius: f64) {
    const HANDLE: f32 = 0.5523;
    let (x, y, mut right, mut down) = (x as f32, y as f32, radius as f32, 0.0);
    content.move_to(x + right, y);
    for _ in 0..4 {
        let first = (x + right - HANDLE * down, y + down + HANDLE * right);
        (right, down) = (-down, right);
        let second = (x + right + HANDLE * down, y + down - HANDLE * right);
        content.cubic_to(first.0, first.1, second.0, second.1, x + right, y + down);
    }
    content.close_path();
}
