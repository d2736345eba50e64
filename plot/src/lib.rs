//! Charts of fadelab's results, as SVG, PNG and PDF.
//!
//! A [`Chart`] is laid out once into shapes, which any back end then draws. The font is built
//! in, and every label is plain text. [`Chart::of_results`] chooses the chart for jobs' rows.
//!
//! ```
//! use fadelab_plot::{Axis, Chart, Point, Series};
//!
//! let points = [Point::new(1.0, 2e-3).interval(1e-3, 4e-3), Point::upper_limit(1.5, 3e-6)];
//! let svg = Chart::new("Rate 1/2", Axis::linear("Eb/N0 (dB)"), Axis::log("Bit error rate"))
//!     .series(Series::new("N = 8000", points))
//!     .vertical(0.187, "capacity")
//!     .to_svg();
//! assert!(svg.contains("N = 8000"));
//! ```

mod axis;
mod chart;
mod font;
mod grid;
mod ink;
mod layout;
mod legend;
mod limits;
mod marks;
mod overlay;
mod page;
mod pdf;
mod plane;
mod png;
mod ranges;
mod reference;
mod render;
mod results;
mod scale;
mod scene;
mod series;
mod style;
mod svg;

pub use axis::Axis;
pub use chart::Chart;
pub use fadelab_common::{BoundCurves, CapacityLimit};
pub use overlay::{OVERLAY_BYTES, OVERLAY_CURVES, OVERLAY_ROWS, Overlay};
pub use results::{Against, JobResults, Selection, job_columns, summary};
pub use series::{Line, Marker, Point, Series};
pub use style::{Legend, Style};
