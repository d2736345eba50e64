//! From a chart to a file.

use crate::chart::Chart;
use crate::{layout, png, svg};

impl Chart {
    /// An SVG document, which may also stand inside HTML.
    pub fn to_svg(&self) -> String {
        svg::write(&layout::arrange(self))
    }

    /// A PNG file at twice the chart's size.
    pub fn to_png(&self) -> Vec<u8> {
        png::encode(&layout::arrange(self))
    }
}
