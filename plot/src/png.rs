//! Rasterises a scene.

use tiny_skia::{
    Color, FillRule, LineJoin, Mask, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash,
    Transform,
};
use ttf_parser::OutlineBuilder;

use crate::font::Font;
use crate::scene::{Colour, Pen, Position, Scene, Shape, Text};
use crate::style::PIXELS_PER_INCH;

const SCREEN_ZOOM: f64 = 2.0;
const PRINT_DPI: f64 = 600.0;
/// In dots. A larger print gets a lower resolution.
const LONGEST_SIDE: f64 = 8000.0;

pub fn encode(scene: &Scene) -> Vec<u8> {
    let most = (LONGEST_SIDE / scene.width.max(scene.height)).max(SCREEN_ZOOM);
    let zoom = if scene.is_print { most.min(PRINT_DPI / PIXELS_PER_INCH) } else { SCREEN_ZOOM };
    let pixels = |length: f64| (length * zoom).ceil() as u32;
    let mut pixmap =
        Pixmap::new(pixels(scene.width), pixels(scene.height)).expect("a chart's size is bounded");
    pixmap.fill(Color::WHITE);
    let scale = Transform::from_scale(zoom as f32, zoom as f32);
    let mut canvas = Canvas { pixmap, mask: None, zoom: scale };
    scene.shapes.iter().for_each(|shape| canvas.draw(shape));
    let mut file = canvas.pixmap.encode_png().expect("encoding into memory cannot fail");
    if scene.is_print {
        state_resolution(&mut file, zoom * PIXELS_PER_INCH);
    }
    file
}

/// Adds a `pHYs` chunk, from which a document takes the picture's size.
fn state_resolution(file: &mut Vec<u8>, dpi: f64) {
    const END_OF_HEADER: usize = 33;
    const METRES: &[u8] = &[1];
    let dots = ((dpi / 0.0254).round() as u32).to_be_bytes();
    let body = [b"pHYs", &dots, &dots, METRES].concat();
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&body);
    let chunk = [&9u32.to_be_bytes(), &body[..], &checksum.to_be_bytes()].concat();
    file.splice(END_OF_HEADER..END_OF_HEADER, chunk);
}

struct Canvas {
    pixmap: Pixmap,
    mask: Option<Mask>,
    zoom: Transform,
}

impl Canvas {
    fn draw(&mut self, shape: &Shape) {
        match shape {
            Shape::Line(line, pen) => self.paint(through(line).finish(), None, Some(*pen)),
            Shape::Polygon { corners, fill, outline } => {
                self.paint(polygon(corners), *fill, *outline);
            }
            Shape::Circle { centre: (x, y), radius, fill, outline } => {
                let circle = PathBuilder::from_circle(*x as f32, *y as f32, *radius as f32);
                self.paint(circle, Some(*fill), Some(*outline));
            }
            Shape::Text(text) => self.paint(letters(text), Some(text.colour), None),
            Shape::Clipped(area, shapes) => {
                self.mask = Mask::new(self.pixmap.width(), self.pixmap.height());
                if let (Some(mask), Some(path)) = (&mut self.mask, polygon(&area.corners())) {
                    mask.fill_path(&path, FillRule::Winding, false, self.zoom);
                }
                shapes.iter().for_each(|shape| self.draw(shape));
                self.mask = None;
            }
        }
    }

    fn paint(&mut self, path: Option<Path>, fill: Option<Colour>, outline: Option<Pen>) {
        let (Some(path), mask) = (path, self.mask.as_ref()) else { return };
        if let Some(colour) = fill {
            self.pixmap.fill_path(&path, &solid(colour), FillRule::Winding, self.zoom, mask);
        }
        if let Some(pen @ Pen { colour, width, .. }) = outline {
            let dash = StrokeDash::new(pen.dashes().collect(), 0.0);
            let (width, line_join) = (width as f32, LineJoin::Round);
            let stroke = Stroke { width, dash, line_join, ..Stroke::default() };
            self.pixmap.stroke_path(&path, &solid(colour), &stroke, self.zoom, mask);
        }
    }
}

fn solid(colour: Colour) -> Paint<'static> {
    let [_, red, green, blue] = colour.rgb.to_be_bytes();
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, (colour.opacity * 255.0) as u8);
    paint
}

fn through(positions: &[Position]) -> PathBuilder {
    let mut path = PathBuilder::new();
    for (index, &(x, y)) in positions.iter().enumerate() {
        let step = if index == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
        step(&mut path, x as f32, y as f32);
    }
    path
}

fn polygon(corners: &[Position]) -> Option<Path> {
    let mut path = through(corners);
    path.close();
    path.finish()
}

fn letters(text: &Text) -> Option<Path> {
    let mut writer = Writer { path: PathBuilder::new(), origin: (text.start(), 0.0), scale: 0.0 };
    for run in text.runs() {
        writer.origin.1 = -run.rise;
        writer.write(run.text, run.font);
    }
    let turn = Transform::from_rotate(if text.upwards { -90.0 } else { 0.0 });
    writer.path.finish()?.transform(turn.post_translate(text.at.0 as f32, text.at.1 as f32))
}

/// Gathers the outlines of glyphs, whose y points up, into one path.
struct Writer {
    path: PathBuilder,
    origin: Position,
    scale: f32,
}

impl Writer {
    fn write(&mut self, text: &str, font: Font) {
        self.scale = font.pixels_per_unit() as f32;
        for (glyph, advance) in text.chars().map(|character| font.glyph(character)) {
            font.face().outline_glyph(glyph, self);
            self.origin.0 += advance;
        }
    }

    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        (self.origin.0 as f32 + x * self.scale, self.origin.1 as f32 - y * self.scale)
    }
}

impl OutlineBuilder for Writer {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.place(x1, y1), self.place(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2)) = (self.place(x1, y1), self.place(x2, y2));
        let (x, y) = self.place(x, y);
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
