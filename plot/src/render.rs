//! From a chart to a file.

use crate::chart::Chart;
use crate::{layout, pdf, png, svg};

impl Chart {
    /// An SVG document, which may also stand inside HTML.
    pub fn to_svg(&self) -> String {
        svg::write(&layout::arrange(self))
    }

    /// An SVG document with the charts as panels, one above the other.
    pub fn stacked_svg(panels: &[Self]) -> String {
        svg::write_stacked(&Vec::from_iter(panels.iter().map(layout::arrange)))
    }

    /// A PNG file at twice the chart's size, or in the print style at 600 dpi.
    pub fn to_png(&self) -> Vec<u8> {
        png::encode(&layout::arrange(self))
    }

    /// A PDF file whose one page is the chart, with its fonts embedded.
    pub fn to_pdf(&self) -> Vec<u8> {
        pdf::write(&layout::arrange(self))
    }
}
