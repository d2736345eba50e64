//! How many frames are simulated together. Batch sizes follow from [`Grouping::in_parallel`], so
//! that belongs to the engine version.

/// A group of short frames has about this many bits.
const USUAL_BITS: usize = 1 << 18;
/// Up to this many bits, a group fills the lanes of any decoder.
const CHEAP_BITS: usize = 1 << 20;
/// A decoder's lanes stay idle if filling them takes more bits than this.
const MOST_BITS: usize = 1 << 23;
/// Lanes idle at a group's end, while its slowest words finish. So a streamed group, whose frames
/// need little memory, fills them several times.
const STREAMED_BITS: usize = 1 << 22;

/// The frames that keep the vector lanes of a detector and of some decoders full.
#[derive(Clone, Copy, Debug)]
pub struct Grouping {
    frame_bits: usize,
    of_detector: usize,
    of_decoders: usize,
}

impl Grouping {
    /// Each decoder has its [`Codec::cost`](crate::Codec::cost), and the words it takes at once.
    pub fn new(
        frame_bits: usize,
        of_detector: usize,
        decoders: impl IntoIterator<Item = (usize, usize)>,
    ) -> Self {
        // The idle lanes of a decoder with little to do cost less than many long frames would.
        let frames = |(cost, parallel): (usize, usize)| {
            let matters = cost.saturating_mul(4) >= frame_bits;
            let is_cheap = parallel.saturating_mul(frame_bits) <= CHEAP_BITS;
            if matters || is_cheap { parallel.min(MOST_BITS / frame_bits) } else { 1 }
        };
        Self {
            frame_bits,
            of_detector,
            of_decoders: decoders.into_iter().map(frames).fold(1, usize::max),
        }
    }

    /// Fewer frames take just as long.
    pub fn in_parallel(self) -> usize {
        self.of_detector.max(self.of_decoders)
    }

    /// The bits of a group that is not streamed, at most.
    pub fn bits(self) -> usize {
        (self.in_parallel() * self.frame_bits).max(USUAL_BITS)
    }

    /// The frames of a group. Streamed ones cross the channel a few at a time.
    pub fn size(self, is_streamed: bool) -> usize {
        let fills = |bits: usize| bits / (self.in_parallel() * self.frame_bits);
        if is_streamed && self.of_decoders > 1 {
            return self.in_parallel() * fills(STREAMED_BITS).clamp(1, 16);
        }
        self.in_parallel() * fills(USUAL_BITS).clamp(1, 32)
    }
}
