//! What a chart shows.

use crate::series::Series;

/// One axis. Its range covers the data and the reference lines unless it is given.
#[derive(Clone, Debug)]
pub struct Axis {
    pub(crate) label: String,
    pub(crate) log: bool,
    pub(crate) integers: bool,
    pub(crate) range: Option<(f64, f64)>,
}

impl Axis {
    /// A linear axis. The label should give the unit.
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), log: false, integers: false, range: None }
    }

    /// A logarithmic axis. Points that are not positive are left out.
    pub fn log(label: impl Into<String>) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    /// Fixes the range. What lies outside is cut off.
    pub fn range(self, low: f64, high: f64) -> Self {
        Self { range: Some((low, high)), ..self }
    }

    /// Puts ticks on whole numbers only.
    pub fn integers(self) -> Self {
        Self { integers: true, ..self }
    }
}

/// A labelled line across the whole plot.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub vertical: bool,
    pub at: f64,
    pub label: String,
}

/// Series on two axes, with a legend below them.
#[derive(Clone, Debug)]
pub struct Chart {
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) note: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
    pub(crate) references: Vec<Reference>,
    pub(crate) width: f64,
    pub(crate) plot_height: f64,
}

impl Chart {
    /// An empty chart. An empty title takes no room.
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            subtitle: String::new(),
            note: String::new(),
            x,
            y,
            series: Vec::new(),
            references: Vec::new(),
            width: 720.0,
            plot_height: 400.0,
        }
    }

    /// Replaces the title.
    pub fn title(self, text: impl Into<String>) -> Self {
        Self { title: text.into(), ..self }
    }

    /// Text under the title.
    pub fn subtitle(self, text: impl Into<String>) -> Self {
        Self { subtitle: text.into(), ..self }
    }

    /// Small text under the legend.
    pub fn note(self, text: impl Into<String>) -> Self {
        Self { note: text.into(), ..self }
    }

    /// Adds a series.
    pub fn series(mut self, series: Series) -> Self {
        self.series.push(series.with_defaults(self.series.len()));
        self
    }

    /// Adds a reference line at this x.
    pub fn vertical(mut self, x: f64, label: impl Into<String>) -> Self {
        self.references.push(Reference { vertical: true, at: x, label: label.into() });
        self
    }

    /// Adds a reference line at this y.
    pub fn horizontal(mut self, y: f64, label: impl Into<String>) -> Self {
        self.references.push(Reference { vertical: false, at: y, label: label.into() });
        self
    }

    /// The width of the picture and the height of its plot area, in pixels: 720 and 400 by
    /// default. The titles and the legend add to the height.
    pub fn size(self, width: u32, plot_height: u32) -> Self {
        let pixels = |length: u32| f64::from(length.clamp(200, 4000));
        Self { width: pixels(width), plot_height: pixels(plot_height), ..self }
    }
}
