//! Charts of fadelab's results, as SVG and PNG.
//!
//! A [`Chart`] is laid out once into shapes, which either back end then draws. The font is built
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

mod chart;
mod font;
mod layout;
mod legend;
mod marks;
mod page;
mod plane;
mod png;
mod reference;
mod render;
mod results;
mod scale;
mod scene;
mod series;
mod svg;

pub use chart::{Axis, Chart};
pub use fadelab_common::CapacityLimit;
pub use results::{Against, JobResults, Selection, summary};
pub use series::{Line, Marker, Point, Series};
