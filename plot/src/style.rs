//! What a chart is drawn for, and the sizes that follow from it.

use crate::font::{Font, Typeface};
use crate::scene::Colour;

/// What a chart is drawn for. Either style works in every format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// 720 pixels wide, with a title, a subtitle and a note.
    #[default]
    Screen,
    /// A journal's column of 3.5 inches, with 8-point text. The caption is left to the paper.
    Print,
}

/// Where the legend stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Legend {
    /// Below on screen. In print, inside if it can cover no data there, and else below.
    #[default]
    Auto,
    Below,
    None,
    TopLeft,
    TopRight,
    BottomLeft,
    BottomRight,
}

impl Legend {
    /// The name of each position.
    pub const NAMES: [(&str, Self); 7] = [
        ("auto", Self::Auto),
        ("below", Self::Below),
        ("none", Self::None),
        ("top-left", Self::TopLeft),
        ("top-right", Self::TopRight),
        ("bottom-left", Self::BottomLeft),
        ("bottom-right", Self::BottomRight),
    ];
}

pub const PIXELS_PER_INCH: f64 = 96.0;

/// A style's fonts, colours and lengths in pixels.
pub struct Look {
    pub is_print: bool,
    pub width: f64,
    pub margin: f64,
    pub title: Font,
    pub axis: Font,
    pub body: Font,
    pub small: Font,
    pub ink: Colour,
    pub frame: Colour,
    /// Multiplies the width of lines.
    pub weight: f64,
    /// Multiplies the size of markers, arrows and dashes.
    pub marks: f64,
    /// Multiplies the gaps around text.
    pub spacing: f64,
}

static SCREEN: Look = Look {
    is_print: false,
    width: 720.0,
    margin: 14.0,
    title: Font { size: 16.0, typeface: Typeface::Bold },
    axis: Font { size: 13.5, typeface: Typeface::Regular },
    body: Font { size: 12.5, typeface: Typeface::Regular },
    small: Font { size: 11.0, typeface: Typeface::Regular },
    ink: Colour::INK,
    frame: Colour::MUTED,
    weight: 1.0,
    marks: 1.0,
    spacing: 1.0,
};

const EIGHT_POINTS: Font = Font { size: 8.0 * PIXELS_PER_INCH / 72.0, typeface: Typeface::Narrow };

static PRINT: Look = Look {
    is_print: true,
    width: 3.5 * PIXELS_PER_INCH,
    margin: 1.5,
    title: EIGHT_POINTS,
    axis: EIGHT_POINTS,
    body: EIGHT_POINTS,
    small: EIGHT_POINTS,
    ink: Colour::BLACK,
    frame: Colour::BLACK,
    weight: 0.6,
    marks: 0.75,
    spacing: 0.6,
};

impl Style {
    pub(crate) fn look(self) -> &'static Look {
        match self {
            Self::Screen => &SCREEN,
            Self::Print => &PRINT,
        }
    }
}
