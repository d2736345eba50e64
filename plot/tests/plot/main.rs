//! Charts, read back with an XML parser and a PNG decoder.

mod charts;
mod jobs;
mod legends;
mod limits;
mod lines;
mod options;
mod overlays;
mod picture;
mod print;
mod results;
mod studies;
