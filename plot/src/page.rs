//! A picture that grows downwards.

use crate::font::Font;
use crate::scene::{Anchor, Colour, Shape, Text};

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

    /// Two lines at most, between `left` and `right`.
    pub fn centred(&mut self, text: &str, font: Font, colour: Colour, (left, right): (f64, f64)) {
        for line in font.wrap(text, right - left, 2) {
            let text = Text::new(&line, ((left + right) / 2.0, self.top + font.size), font, colour);
            self.shapes.push(Shape::Text(Text { anchor: Anchor::Middle, ..text }));
            self.top += font.line_height();
        }
    }
}
