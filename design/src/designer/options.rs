//! The choices that a design leaves to its user.

use fadelab_client::Result;
use fadelab_common::limits;
use fadelab_link::ldpc::Schedule;

use crate::{
    layout::Family,
    range::{MOST_FRAMES, SURVEY_FRAMES, check_range},
};

pub const MOST_LEVELS: u32 = 32;

/// The receiver to design for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Receiver {
    /// Separate estimation and decoding: one estimator pass per level.
    #[default]
    Sed,
    /// Iterative estimation and decoding.
    Ied,
}

/// What a level that fails hands on to the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feedback {
    /// Its decisions.
    #[default]
    Decisions,
    /// Its extrinsic LLRs. The receiver returns to it once later levels have been decoded.
    Soft,
}

/// The kind of code that levels get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CodeFamily {
    /// For each level, the one that carries more in trials.
    Best,
    /// LDPC codes alone.
    Ldpc,
    /// Polar codes alone.
    Polar,
}

/// The LDPC codes to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Codes {
    /// The codes that fadelab builds for any channel.
    Standard,
    /// Degrees optimised for each level's measured LLRs.
    Matched,
}

/// What to design for, and how. Start from [`Options::default`]. Rates are in bits per symbol.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Design for the highest rate at this Es/N0.
    pub esn0_db: Option<f64>,
    /// Design for this overall rate: at the lowest Es/N0, or with `esn0_db` for the widest margin.
    pub rate: Option<f64>,
    /// The family to choose from.
    pub interleaver: Family,
    /// Pilots included. Default: 5; 1 on a channel without memory; with `delay` the best.
    pub levels: Option<u32>,
    /// In place of `levels`: take the number that delivers the highest rate.
    pub best_levels: bool,
    /// For a binary-weighted interleaver with given `levels`, in place of a search.
    pub repeats: Option<u32>,
    /// The most symbols of a frame. Default: 100,000.
    pub length: Option<u32>,
    /// In place of `length`: fit the rates closely to `word_error`, and give the random-coding bound
    /// beside them.
    pub delay: Option<u32>,
    /// The receiver to design for.
    pub receiver: Receiver,
    /// Its feedback between levels.
    pub feedback: Feedback,
    /// Its decoder's schedule. Default: layered.
    pub schedule: Schedule,
    /// Its most iterations in a round. By default they are enough for the codes.
    pub iterations: Option<u32>,
    /// For IED: its most rounds for each level, in each pass.
    pub rounds: Option<u32>,
    /// For soft feedback: its most passes over the levels. Default: 10.
    pub passes: Option<u32>,
    /// Default: the best; LDPC if another option describes those codes or their decoder.
    pub code_family: Option<CodeFamily>,
    /// Default: standard; with `iterations` matched, where the LLRs are true ones.
    pub codes: Option<Codes>,
    /// For matched codes: the largest degree of a bit. By default it grows with the level's length.
    pub max_degree: Option<u32>,
    /// The share of frames that may fail. Default: 1e-3.
    pub word_error: f64,
    /// A BER that the confirming run must meet as well.
    pub ber: Option<f64>,
    /// Run as many frames as it takes to show `word_error`, and lower the rates until they do.
    pub until_shown: bool,
    /// Taken from each level's limit, per code bit. Default: up to 0.03 for SED with standard codes and decisions.
    pub back_off: Option<f64>,
    /// For IED with standard codes: the width of the EXIT tunnel. Default: 0.01.
    pub tunnel: Option<f64>,
    /// Frames of each information measure. Default: 512.
    pub survey_frames: u64,
    /// Frames of the confirming run. With 0 the rates stay as the rules give them. By default they
    /// hold 3e7 symbols, but are at least 64 and otherwise at most 64 / `word_error`. Under
    /// `delay` they hold 4e8 symbols, and are at most 100 / `word_error`.
    pub confirm_frames: Option<u64>,
    /// What the explanation shows under "Written by", such as the command that was run.
    pub written_by: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            esn0_db: None,
            rate: None,
            interleaver: Family::default(),
            levels: None,
            best_levels: false,
            repeats: None,
            length: None,
            delay: None,
            receiver: Receiver::default(),
            feedback: Feedback::default(),
            schedule: Schedule::Layered,
            iterations: None,
            rounds: None,
            passes: None,
            code_family: None,
            codes: None,
            max_degree: None,
            word_error: 1e-3,
            ber: None,
            until_shown: false,
            back_off: None,
            tunnel: None,
            survey_frames: 512,
            confirm_frames: None,
            written_by: None,
        }
    }
}

impl Options {
    /// Checks each option by itself, for symbols of so many `bits`.
    pub(super) fn check_ranges(&self, bits: u32) -> Result<()> {
        let symbols = 64..=limits::FRAME_LENGTH as u32;
        check_range("rate", self.rate, 0.01..=f64::from(95 * bits) / 100.0)?;
        check_range("levels", self.levels, 1..=MOST_LEVELS)?;
        check_range("repeats", self.repeats, 1..=4000)?;
        check_range("length", self.length, symbols.clone())?;
        check_range("delay", self.delay, symbols)?;
        check_range("iterations", self.iterations, 1..=limits::ITERATIONS)?;
        check_range("rounds", self.rounds, 2..=limits::ROUNDS)?;
        check_range("passes", self.passes, 1..=limits::PASSES)?;
        check_range("max_degree", self.max_degree, 3..=100)?;
        check_range("word_error", Some(self.word_error), 1e-12..=0.3)?;
        check_range("ber", self.ber, 0.0..=0.1)?;
        check_range("back_off", self.back_off, 0.0..=0.5)?;
        check_range("tunnel", self.tunnel, 0.0..=0.5)?;
        check_range("survey_frames", Some(self.survey_frames), SURVEY_FRAMES)?;
        check_range("confirm_frames", self.confirm_frames, 0..=MOST_FRAMES)
    }
}
