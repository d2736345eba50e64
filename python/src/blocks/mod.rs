//! The parts of a link, on arrays with a row for each frame.

mod arrays;
mod channel;
mod code;
mod constellation;
mod decoding;
mod detector;
mod interleaver;

pub use self::{
    channel::Channel, code::Code, constellation::Constellation, detector::Detector,
    interleaver::Interleaver,
};
