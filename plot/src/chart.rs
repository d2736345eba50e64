//! What a chart shows.

use fadelab_common::Invalid;

use crate::axis::Axis;
use crate::series::Series;
use crate::style::{Legend, Look, Style};

/// A labelled line across the whole plot.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub vertical: bool,
    pub at: f64,
    pub label: String,
    /// With one, the line does not stretch the axis far. This then stands at the edge instead.
    pub short_label: Option<String>,
    /// The series that stands for it in the legend, in place of a label.
    pub entry: Option<usize>,
}

impl Reference {
    pub fn is_limit(&self) -> bool {
        self.short_label.is_some()
    }

    pub fn label_in(&self, look: &Look) -> &str {
        self.short_label.as_ref().filter(|_| look.is_print).unwrap_or(&self.label)
    }
}

/// Series on two axes, with a legend.
#[derive(Clone, Debug)]
pub struct Chart {
    pub(crate) title: String,
    /// Print leaves out a title that the caller did not give.
    pub(crate) is_title_automatic: bool,
    pub(crate) subtitle: String,
    pub(crate) note: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
    pub(crate) references: Vec<Reference>,
    pub(crate) style: Style,
    pub(crate) legend: Legend,
    pub(crate) width: Option<f64>,
    pub(crate) plot_height: Option<f64>,
}

impl Chart {
    /// An empty chart. An empty title takes no room.
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            is_title_automatic: false,
            subtitle: String::new(),
            note: String::new(),
            x,
            y,
            series: Vec::new(),
            references: Vec::new(),
            style: Style::Screen,
            legend: Legend::Auto,
            width: None,
            plot_height: None,
        }
    }

    /// Replaces the title.
    pub fn title(self, text: impl Into<String>) -> Self {
        Self { title: text.into(), is_title_automatic: false, ..self }
    }

    /// Text under the title. Print leaves it out.
    pub fn subtitle(self, text: impl Into<String>) -> Self {
        Self { subtitle: text.into(), ..self }
    }

    /// Small text under the legend. Print leaves it out.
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
        self.references.push(Reference {
            vertical: true,
            at: x,
            label: label.into(),
            short_label: None,
            entry: None,
        });
        self
    }

    /// Adds a reference line at this y.
    pub fn horizontal(mut self, y: f64, label: impl Into<String>) -> Self {
        self.references.push(Reference {
            vertical: false,
            at: y,
            label: label.into(),
            short_label: None,
            entry: None,
        });
        self
    }

    /// Sets what the chart is drawn for.
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Places the legend. One that is too large for a corner stands below the plot.
    pub fn legend(self, legend: Legend) -> Self {
        Self { legend, ..self }
    }

    /// Replaces the legend's first entries, in order. An empty text hides its entry.
    pub fn labels(mut self, labels: &[String]) -> Result<Self, Invalid> {
        let entries = self.series.iter_mut().map(|series| &mut series.label);
        let entries: Vec<_> = entries.filter(|label| !label.is_empty()).collect();
        if labels.len() > entries.len() {
            let (given, count) = (labels.len(), entries.len());
            let list: Vec<_> = entries.iter().map(|it| format!("{:?}", without_ids(it))).collect();
            let list =
                if count == 0 { "none".into() } else { format!("{count}: {}", list.join(", ")) };
            return Err(Invalid::new(
                "labels",
                format!("{given} given, but the legend has {list}"),
            ));
        }
        entries.into_iter().zip(labels).for_each(|(entry, label)| *entry = label.trim().to_owned());
        Ok(self)
    }

    /// Replaces the label of the horizontal axis.
    pub fn x_label(mut self, text: impl Into<String>) -> Self {
        self.x.label = text.into();
        self
    }

    /// Replaces the label of the vertical axis.
    pub fn y_label(mut self, text: impl Into<String>) -> Self {
        self.y.label = text.into();
        self
    }

    /// The width of the picture and the height of its plot area, in pixels of 1/96 inch, from 200
    /// to 4000: on screen 720 and 400 by default. The titles and the legend add to the height.
    pub fn size(self, width: u32, plot_height: u32) -> Self {
        self.width(width.max(200).into()).height(plot_height.max(200).into())
    }

    /// The width of the picture, from 160 to 4000 pixels. The text keeps its size.
    pub fn width(self, pixels: f64) -> Self {
        Self { width: (!pixels.is_nan()).then(|| pixels.clamp(160.0, 4000.0)), ..self }
    }

    /// The height of the plot area, from 80 to 4000 pixels. In print it is 0.68 of the width by
    /// default, and 300 at most.
    pub fn height(self, pixels: f64) -> Self {
        Self { plot_height: (!pixels.is_nan()).then(|| pixels.clamp(80.0, 4000.0)), ..self }
    }
}

/// Before a run the ids are stand-ins, so a refusal must not quote them.
fn without_ids(entry: &str) -> String {
    let is_id = |part: &str| {
        let (word, ids) = part.split_once(' ').unwrap_or_default();
        ["job", "Job", "jobs"].contains(&word) && ids.starts_with(|it: char| it.is_ascii_digit())
    };
    let hide = |part: &str| match part.rsplit_once(" (") {
        Some((name, id)) if is_id(id) => format!("{name} (job …)"),
        _ if is_id(part) => "job …".to_owned(),
        _ => part.to_owned(),
    };
    entry.split(", ").map(hide).collect::<Vec<_>>().join(", ")
}
