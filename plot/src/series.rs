//! Points, and how a series of them is drawn.

use crate::scene::Colour;

/// Okabe and Ito's colours without the yellow, then three of Paul Tol's. Both sets are made for
/// readers who are colour-blind.
const PALETTE: [u32; 10] = [
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x882255, 0x999933,
    0x332288,
];

/// In the order that curves take them.
pub(crate) const MARKERS: [Marker; 6] = [
    Marker::Circle,
    Marker::Square,
    Marker::Triangle,
    Marker::Diamond,
    Marker::TriangleDown,
    Marker::Star,
];

/// In the order that curves take them.
pub(crate) const LINES: [Line; 6] =
    [Line::Solid, Line::Dashed, Line::Dotted, Line::DashDot, Line::LongDash, Line::DashDotDot];

const GREY: Colour = Colour::opaque(0x404040);

/// Which limit a point is, where the value itself is not known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bound {
    Upper,
    Lower,
}

/// A value, with its interval if it has one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) interval: Option<(f64, f64)>,
    pub(crate) bound: Option<Bound>,
    /// Its marker has a ring around it.
    pub(crate) is_ringed: bool,
}

impl Point {
    /// A point with no interval.
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y, interval: None, bound: None, is_ringed: false }
    }

    /// Adds an interval of y.
    pub fn interval(self, low: f64, high: f64) -> Self {
        Self { interval: Some((low, high)).filter(|_| low <= high), ..self }
    }

    /// A value known only to lie under `high`: an arrow down, which no line joins.
    pub fn upper_limit(x: f64, high: f64) -> Self {
        Self { bound: Some(Bound::Upper), ..Self::new(x, high) }
    }

    /// A value known only to lie above `low`: an arrow up, which no line joins.
    pub fn lower_limit(x: f64, low: f64) -> Self {
        Self { bound: Some(Bound::Lower), ..Self::new(x, low) }
    }
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Self {
        Self::new(x, y)
    }
}

/// How points are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Line {
    Solid,
    Dashed,
    Dotted,
    None,
    DashDot,
    LongDash,
    DashDotDot,
}

/// What stands on each point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Marker {
    Circle,
    Square,
    Triangle,
    Diamond,
    None,
    TriangleDown,
    Star,
    Cross,
    Plus,
    Asterisk,
}

/// Points joined in the order given. By default the line is solid, intervals are bars, the colour
/// follows from the series' place in the chart, and the marker from the colour.
#[derive(Clone, Debug)]
pub struct Series {
    pub(crate) label: String,
    pub(crate) points: Vec<Point>,
    colour: Option<usize>,
    marker: Option<Marker>,
    pub(crate) line: Line,
    pub(crate) hollow: bool,
    pub(crate) band: bool,
    pub(crate) falls: bool,
    /// Its points are too many to mark. Print marks a few, since it may lose the colour.
    pub(crate) is_dense: bool,
    /// Only a few of its points get a marker, in any style.
    pub(crate) marks_few: bool,
    pub(crate) is_grey: bool,
    pub(crate) is_thin: bool,
    /// Its entry in the legend shows a ring.
    pub(crate) is_ringed: bool,
    /// Entries of one section stay together in the legend.
    pub(crate) section: u8,
}

impl Series {
    /// With an empty label the series stays out of the legend.
    pub fn new(label: impl Into<String>, points: impl IntoIterator<Item: Into<Point>>) -> Self {
        Self {
            label: label.into(),
            points: points.into_iter().map(Into::into).collect(),
            colour: None,
            marker: None,
            line: Line::Solid,
            hollow: false,
            band: false,
            falls: false,
            is_dense: false,
            marks_few: false,
            is_grey: false,
            is_thin: false,
            is_ringed: false,
            section: 0,
        }
    }

    /// Picks from a palette of ten colours, which repeats. Colour 6 is black.
    pub fn colour(self, index: usize) -> Self {
        Self { colour: Some(index), ..self }
    }

    /// Sets the line.
    pub fn line(self, line: Line) -> Self {
        Self { line, ..self }
    }

    /// Sets the marker.
    pub fn marker(self, marker: Marker) -> Self {
        Self { marker: Some(marker), ..self }
    }

    /// Leaves the markers unfilled.
    pub fn hollow(self) -> Self {
        Self { hollow: true, ..self }
    }

    /// Shades the intervals as one band in place of bars.
    pub fn band(self) -> Self {
        Self { band: true, ..self }
    }

    /// Draws a thin line down to the axis where an upper limit follows a point. That suits a curve
    /// which is known to be a cliff; on any other it suggests more than was measured.
    pub fn falling(self) -> Self {
        Self { falls: true, ..self }
    }

    pub(crate) fn with_defaults(self, place: usize) -> Self {
        Self { colour: self.colour.or(Some(place)), ..self }
    }

    pub(crate) fn coloured_like(self, other: &Self) -> Self {
        Self { colour: other.colour, is_grey: other.is_grey, ..self }
    }

    pub(crate) fn paint(&self) -> Colour {
        let colour = Colour::opaque(PALETTE[self.colour.unwrap_or(0) % PALETTE.len()]);
        if self.is_grey { GREY } else { colour }
    }

    /// Its marker, and whether that is hollow. In print, twelve colours get twelve different ones.
    pub(crate) fn symbol(&self, is_print: bool) -> (Marker, bool) {
        let colour = self.colour.unwrap_or(0);
        match self.marker {
            _ if self.is_dense && !is_print => (Marker::None, self.hollow),
            Some(marker) => (marker, self.hollow),
            None if is_print => (MARKERS[colour % 6], self.hollow != (colour / 6 % 2 == 1)),
            None => (MARKERS[colour % 4], self.hollow),
        }
    }
}
