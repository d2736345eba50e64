//! Charts, read back with an XML parser and a PNG decoder.

mod charts;
mod picture;
mod results;
