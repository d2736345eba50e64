//! The built-in font: measuring and wrapping text.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

/// Of DejaVu Sans. Print takes the narrow ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Typeface {
    Regular,
    Bold,
    Narrow,
    NarrowItalic,
}

static FACES: LazyLock<[Face<'static>; 4]> = LazyLock::new(|| {
    [Typeface::Regular, Typeface::Bold, Typeface::Narrow, Typeface::NarrowItalic]
        .map(|typeface| Face::parse(typeface.data(), 0).expect("the built-in font is valid"))
});

impl Typeface {
    pub fn data(self) -> &'static [u8] {
        match self {
            Self::Regular => dejavu::sans::regular(),
            Self::Bold => dejavu::sans::bold(),
            Self::Narrow => dejavu::sans_condensed::regular(),
            Self::NarrowItalic => dejavu::sans_condensed::oblique(),
        }
    }

    pub fn postscript_name(self) -> &'static str {
        match self {
            Self::Regular => "DejaVuSans",
            Self::Bold => "DejaVuSans-Bold",
            Self::Narrow => "DejaVuSansCondensed",
            Self::NarrowItalic => "DejaVuSansCondensed-Oblique",
        }
    }

    pub fn face(self) -> &'static Face<'static> {
        &FACES[self as usize]
    }

    /// The character itself, or the replacement character if it has no glyph.
    pub fn drawable(self, character: char) -> char {
        self.face().glyph_index(character).map_or(char::REPLACEMENT_CHARACTER, |_| character)
    }
}

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub typeface: Typeface,
}

impl Font {
    pub fn face(self) -> &'static Face<'static> {
        self.typeface.face()
    }

    pub fn is_for_print(self) -> bool {
        self.typeface == Typeface::Narrow
    }

    pub fn pixels_per_unit(self) -> f64 {
        self.size / f64::from(self.face().units_per_em())
    }

    pub fn line_height(self) -> f64 {
        (self.size * if self.is_for_print() { 1.2 } else { 1.4 }).round()
    }

    /// The glyph of a character, and how far it moves the pen.
    pub fn glyph(self, character: char) -> (GlyphId, f64) {
        let glyph = self.face().glyph_index(self.typeface.drawable(character)).unwrap_or_default();
        let advance = self.face().glyph_hor_advance(glyph).unwrap_or(0);
        (glyph, f64::from(advance) * self.pixels_per_unit())
    }

    pub fn width(self, text: &str) -> f64 {
        text.chars().map(|character| self.glyph(character).1).sum()
    }

    /// Breaks text into at most `most` lines: at a middle dot, or else between words.
    pub fn wrap(self, text: &str, width: f64, most: usize) -> Vec<String> {
        let text = printable(text);
        let mut rest = text.trim();
        let mut lines = Vec::new();
        while !rest.is_empty() {
            let mut end = self.fitting(rest, width);
            if end < rest.len() && lines.len() + 1 == most {
                let end = self.fitting(rest, width - self.width("…"));
                lines.push(format!("{}…", rest[..end].trim_end()));
                break;
            }
            let mut next = end;
            if let Some(dot) = rest[..end].rfind(" · ").filter(|_| end < rest.len()) {
                (end, next) = (dot, dot + " · ".len());
            } else if end < rest.len() && !rest[end..].starts_with(' ') {
                end = rest[..end].rfind(' ').unwrap_or(end);
                next = end;
            }
            lines.push(rest[..end].trim_end().to_owned());
            rest = rest[next..].trim_start();
        }
        lines
    }

    /// The length in bytes of the longest start of `text` that fits: one character at least.
    fn fitting(self, text: &str, width: f64) -> usize {
        let mut used = 0.0;
        let overflow = text.char_indices().find(|&(index, character)| {
            used += self.glyph(character).1;
            index > 0 && used > width + 1e-6
        });
        overflow.map_or(text.len(), |(index, _)| index)
    }
}

/// Replaces with spaces what XML forbids, and what would reorder the text around it.
pub fn printable(text: &str) -> String {
    let unfit = |character: char| {
        character.is_control()
            || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
            || matches!(character, '\u{fffe}' | '\u{ffff}')
    };
    text.replace(unfit, " ")
}
