//! A picture that grows downwards.

use crate::font::Font;
use crate::scene::{Colour, Shape, Text};

/// The shapes so far, and the room below them.
pub struct Page {
    pub shapes: Vec<Shape>,
    pub left: f64,
    pub right: f64,
    pub top: f64,
}

impl Page {
    pub fn paragraph(&mut self, text: &str, font: Font, colour: Colour, most_lines: usize) {
        for line in font.wrap(text, self.right - self.left, most_lines) {
            let at = (self.left, self.top + font.size);
            self.shapes.push(Shape::Text(Text::new(&line, at, font, colour)));
            self.top += font.line_height();
        }
    }
}
