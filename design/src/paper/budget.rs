//! How much simulation is spent on the figures.

use fadelab_client::Result;

use crate::range::{MOST_FRAMES, SURVEY_FRAMES, check_range};

/// How much to simulate. Start from [`Budget::FULL`] or [`Budget::QUICK`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Budget {
    /// Frames of each information measure.
    pub survey_frames: u64,
    /// The most frames of a point of a BER curve.
    pub ber_frames: u64,
    /// Divides the length of every code.
    pub(super) shrink: u32,
    /// Between the points of a BER curve, in tenths of a dB.
    pub(super) step: i32,
    /// Schemes are designed for the delays up to this, and confirmed on about so many symbols.
    pub(super) longest_delay: u32,
    pub(super) delay_symbols: u32,
}

impl Budget {
    /// With codes as long as the paper's.
    pub const FULL: Self = Self {
        shrink: 1,
        survey_frames: 1024,
        ber_frames: 20,
        step: 1,
        longest_delay: 10_000,
        delay_symbols: 100_000_000,
    };
    /// With codes a tenth as long, and fewer frames.
    pub const QUICK: Self = Self {
        shrink: 10,
        survey_frames: 128,
        ber_frames: 8,
        step: 2,
        longest_delay: 300,
        delay_symbols: 10_000_000,
    };

    pub(super) fn check(self) -> Result<()> {
        check_range("survey_frames", Some(self.survey_frames), SURVEY_FRAMES)?;
        check_range("ber_frames", Some(self.ber_frames), 1..=MOST_FRAMES)
    }

    /// What a quick run says on each figure.
    pub(super) fn warning(self) -> Option<&'static str> {
        (self.shrink > 1)
            .then_some("Quick run: codes a tenth as long as the paper's, and few frames.")
    }
}
