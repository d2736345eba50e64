//! Successive decoding (section II-C). Each level is detected and decoded in turn, and is then
//! known to the next. It gets one round (SED), or rounds that exchange extrinsic LLRs (IED,
//! eqs. 12, 13). With soft feedback, the receiver may go through the levels several times.

mod levels;
mod placement;
mod replay;
mod scheme;
mod settings;
mod stream;
mod transmitter;

use std::borrow::Cow;
use std::ops::Range;
use std::slice::ChunksExact;
use std::sync::atomic::{AtomicBool, Ordering};

use levels::LevelDecoder;
pub(crate) use placement::{Placement, scramble};
pub use replay::{LevelReplay, Replay, ReplayStep};
pub use scheme::{CodingLevel, CodingScheme};
pub use settings::{Feedback, SuccessiveDecoding};
use stream::LevelStream;
use transmitter::Transmitter;

use crate::channel::Received;
use crate::code::{Codec, Decoding};
use crate::detector::Detector;
use crate::link::SeededLink;
use crate::llr::{certain, signed};

/// How one level of one frame came out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// Wrong information bits.
    pub bit_errors: u64,
    /// Decoder iterations, in all rounds together.
    pub iterations: u32,
    /// Whether the decoder knows that it failed.
    pub gave_up: bool,
}

/// Sends groups of frames over a link, and decodes them. Its buffers serve all groups.
pub(crate) struct Receiver {
    pub link: SeededLink,
    settings: SuccessiveDecoding,
    sent: Transmitter,
    received: Received,
    detector: Box<dyn Detector>,
    /// With one pass only the latest level's is kept, so that memory follows the largest level and
    /// not the sum.
    decoders: Vec<LevelDecoder>,
    /// Frame after frame, that of each level.
    outcomes: Vec<Outcome>,
    /// Without memory, a BPSK symbol's LLR owes nothing to the other bits.
    uses_priors: bool,
    /// What the receiver believes of each bit, in the order of time.
    priors: Vec<f32>,
    llrs: Vec<f32>,
    /// In a replay, each run of the detector so far: its level, and that level's LLRs.
    detections: Option<Vec<(usize, Vec<f32>)>>,
}

impl Receiver {
    /// The scheme's bits fill whole symbols.
    pub fn new(link: SeededLink, scheme: CodingScheme, settings: SuccessiveDecoding) -> Self {
        Self {
            settings,
            sent: Transmitter::new(scheme, link.instruction_set()),
            received: Received::default(),
            detector: link.detector(),
            decoders: Vec::new(),
            outcomes: Vec::new(),
            uses_priors: link.link().tracks_state()
                || link.link().constellation().bits_per_symbol() > 1,
            priors: Vec::new(),
            llrs: Vec::new(),
            detections: None,
            link,
        }
    }

    pub fn scheme(&self) -> &CodingScheme {
        &self.sent.scheme
    }

    /// Each frame's outcome at each level; `None` if `cancel` was set first.
    pub fn run(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Option<ChunksExact<'_, Outcome>> {
        let scheme = self.sent.scheme.clone();
        let levels = scheme.levels();
        self.outcomes.clear();
        if numbers.is_empty() {
            return Some(self.outcomes.chunks_exact(levels.len()));
        }
        self.sent.compose(self.link.seed(), numbers);
        self.outcomes.resize(self.sent.frames() * levels.len(), Outcome::default());
        if self.is_streamed() && self.detections.is_none() {
            let (level, codec) = scheme.codecs().next().expect("a streamed scheme has a codec");
            self.stream(level, codec, cancel)?;
        } else {
            self.receive(0..self.sent.frames());
            self.decode_levels(&scheme, cancel)?;
        }
        Some(self.outcomes.chunks_exact(levels.len()))
    }

    /// Adds each frame's LLRs of a level to `all`, as positive where they are right. Only the pilots
    /// are known.
    pub fn read_level(&mut self, numbers: Range<u64>, level: usize, all: &mut Vec<f32>) {
        self.sent.compose(self.link.seed(), numbers);
        self.receive(0..self.sent.frames());
        self.detect(level);
        let mut llrs = Vec::new();
        for frame in 0..self.sent.frames() {
            self.sent.gather(frame, level, &self.llrs, &mut llrs);
            let sent = self.sent.word(frame, level);
            all.extend(llrs.iter().zip(sent).map(|(&llr, &bit)| signed(llr, bit)));
        }
    }

    /// Whether a detector without memory reads each frame once, so that no sample is kept.
    pub fn is_streamed(&self) -> bool {
        self.scheme().codecs().map(|(_, codec)| self.rounds(codec)).eq([1])
            && self.settings.passes() == 1
            && !self.link.link().tracks_state()
    }

    fn rounds(&self, codec: &dyn Codec) -> u32 {
        if codec.has_soft_output() { self.settings.rounds() } else { 1 }
    }

    /// Sends some of the group's frames, and gives the detector their samples and pilots.
    fn receive(&mut self, frames: Range<usize>) {
        let first = self.sent.numbers.start + frames.start as u64;
        self.sent.interleave(frames);
        self.link.transmit(first, self.scheme().length(), &self.sent.bits, &mut self.received);
        self.detector.observe(&self.received);
        if self.uses_priors {
            self.priors.clear();
        }
        self.priors.resize(self.sent.bits.len(), 0.0);
        self.llrs.resize(self.sent.bits.len(), 0.0);
        for level in 0..self.scheme().levels().len() {
            if self.uses_priors && self.scheme().levels()[level].codec().is_none() {
                self.reveal(level);
            }
        }
    }

    /// Finds a level's LLRs in the frames that were received.
    fn detect(&mut self, level: usize) {
        let Self { sent, detector, priors, llrs, .. } = self;
        if sent.scheme.placement.is_random() {
            detector.detect(priors, llrs);
        } else {
            detector.detect_at(priors, sent.positions(0, level), llrs);
        }
    }

    /// Sends and decodes a group that has one coded level.
    fn stream(&mut self, level: usize, codec: &dyn Codec, cancel: &AtomicBool) -> Option<()> {
        let mut decoder = self.take_decoder(level, codec);
        decoder.batch.decode_stream(&mut LevelStream { receiver: self, level, next: 0, cancel });
        self.decoders.push(decoder);
        (!cancel.load(Ordering::Relaxed)).then_some(())
    }

    /// Tells the detector what a level sent.
    fn reveal(&mut self, level: usize) {
        for frame in self.sent.interleaved.clone() {
            let truth = self.sent.word(frame, level).iter().copied().map(certain);
            self.sent.scatter(frame, level, truth, &mut self.priors);
        }
    }
}

/// A decoder without soft output is taken to be sure of the codeword of its data.
fn posterior<'a>(codec: &dyn Codec, word: &'a Decoding) -> Cow<'a, [f32]> {
    if !word.posterior.is_empty() {
        return Cow::Borrowed(&word.posterior);
    }
    let mut codeword = vec![0; codec.length()];
    codec.encode_into(&word.data, &mut codeword);
    codeword.into_iter().map(certain).collect()
}

fn differences(decided: &[u8], sent: &[u8]) -> u64 {
    assert_eq!(decided.len(), sent.len(), "a decoder's data has the codec's dimension");
    if decided == sent {
        return 0;
    }
    // Sums in bytes take a quarter of the vectors.
    let wrong = |(decided, sent): (&[u8], &[u8])| {
        u64::from(decided.iter().zip(sent).map(|(a, b)| u8::from(a != b)).sum::<u8>())
    };
    decided.chunks(128).zip(sent.chunks(128)).map(wrong).sum()
}
