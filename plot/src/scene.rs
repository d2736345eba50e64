//! The few shapes that every back end draws. Units are pixels, with y downwards.

use crate::font::{self, Font, Typeface};

pub type Position = (f64, f64);

#[derive(Clone, Copy, PartialEq)]
pub struct Colour {
    pub rgb: u32,
    pub opacity: f64,
}

impl Colour {
    pub const PAPER: Self = Self::opaque(0xffffff);
    pub const BLACK: Self = Self::opaque(0x000000);
    pub const INK: Self = Self::opaque(0x1f2328);
    pub const MUTED: Self = Self::opaque(0x59636e);
    pub const GRID: Self = Self::opaque(0xdadee3);
    pub const FINE_GRID: Self = Self::opaque(0xf0f2f4);

    pub const fn opaque(rgb: u32) -> Self {
        Self { rgb, opacity: 1.0 }
    }
}

#[derive(Clone, Copy)]
pub struct Rectangle {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rectangle {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn grown(&self, by: f64) -> Self {
        let Self { left, top, right, bottom } = self;
        Self { left: left - by, top: top - by, right: right + by, bottom: bottom + by }
    }

    pub fn contains(&self, (x, y): Position) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    pub fn corners(&self) -> Vec<Position> {
        let Self { left, top, right, bottom } = *self;
        vec![(left, top), (right, top), (right, bottom), (left, bottom)]
    }
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// The lengths of dashes and gaps in turn, which `stretch` multiplies. Empty if solid.
    pub pattern: &'static [f64],
    pub stretch: f64,
}

impl Pen {
    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, pattern: &[], stretch: 1.0 }
    }

    pub fn dashes(self) -> impl Iterator<Item = f32> {
        self.pattern.iter().map(move |length| (length * self.stretch) as f32)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// One line of text. `at` lies on its baseline.
#[derive(Clone)]
pub struct Text {
    pub text: String,
    pub exponent: String,
    pub at: Position,
    pub font: Font,
    pub colour: Colour,
    pub anchor: Anchor,
    pub upwards: bool,
}

/// A part of a line, in one font and `rise` above the baseline.
pub struct Run<'a> {
    pub text: &'a str,
    pub font: Font,
    pub rise: f64,
}

impl Text {
    pub fn new(text: &str, at: Position, font: Font, colour: Colour) -> Self {
        let (text, exponent) = (font::printable(text), String::new());
        Self { text, exponent, at, font, colour, anchor: Anchor::Start, upwards: false }
    }

    /// In print, Eb/N0 and Es/N0 get italics and subscripts. Nothing else is read as markup.
    pub fn runs(&self) -> Vec<Run<'_>> {
        let (font, size) = (self.font, self.font.size);
        let plain = |text| Run { text, font, rise: 0.0 };
        let script = |text, rise| Run { text, font: Font { size: 0.75 * size, ..font }, rise };
        let italic = Font { typeface: Typeface::NarrowItalic, ..font };
        let (mut runs, mut rest) = (Vec::new(), self.text.as_str());
        let next = |rest: &str| ["Eb/N0", "Es/N0"].iter().filter_map(|it| rest.find(it)).min();
        while let Some(at) = next(rest).filter(|_| font.is_for_print()) {
            runs.extend([
                plain(&rest[..at]),
                Run { font: italic, ..plain("E") },
                script(&rest[at + 1..at + 2], -0.2 * size),
                plain("/"),
                Run { font: italic, ..plain("N") },
                script("0", -0.2 * size),
            ]);
            rest = &rest[at + "Eb/N0".len()..];
        }
        runs.extend([plain(rest), script(&self.exponent, 0.4 * size)]);
        runs.retain(|run| !run.text.is_empty());
        runs
    }

    pub fn width(&self) -> f64 {
        self.runs().iter().map(|run| run.font.width(run.text)).sum()
    }

    /// Where the first letter starts, from `at` along the line.
    pub fn start(&self) -> f64 {
        match self.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => -self.width() / 2.0,
            Anchor::End => -self.width(),
        }
    }
}

pub enum Shape {
    Line(Vec<Position>, Pen),
    Polygon { corners: Vec<Position>, fill: Option<Colour>, outline: Option<Pen> },
    Circle { centre: Position, radius: f64, fill: Colour, outline: Pen },
    Text(Text),
    Clipped(Rectangle, Vec<Shape>),
}

impl Shape {
    pub fn filled(corners: Vec<Position>, colour: Colour) -> Self {
        Self::Polygon { corners, fill: Some(colour), outline: None }
    }
}

pub struct Scene {
    pub description: String,
    pub width: f64,
    pub height: f64,
    /// Whether its size is a physical one.
    pub is_print: bool,
    pub shapes: Vec<Shape>,
}
