//! The few shapes that both back ends draw. Units are pixels, with y downwards.

use crate::font::{self, Font};

pub type Position = (f64, f64);

#[derive(Clone, Copy, PartialEq)]
pub struct Colour {
    pub rgb: u32,
    pub opacity: f64,
}

impl Colour {
    pub const PAPER: Self = Self::opaque(0xffffff);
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
    /// The lengths of a dash and of the gap after it.
    pub dashes: Option<(f64, f64)>,
}

impl Pen {
    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dashes: None }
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

impl Text {
    /// The size of an exponent and the rise of its baseline, as shares of the font's size.
    pub const EXPONENT: (f64, f64) = (0.75, 0.4);

    pub fn new(text: &str, at: Position, font: Font, colour: Colour) -> Self {
        let (text, exponent) = (font::printable(text), String::new());
        Self { text, exponent, at, font, colour, anchor: Anchor::Start, upwards: false }
    }

    pub fn width(&self) -> f64 {
        self.font.width(&self.text) + Self::EXPONENT.0 * self.font.width(&self.exponent)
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
    pub shapes: Vec<Shape>,
}
