//! Frames that cross the channel only when the decoder has a lane for them. Their samples and LLRs
//! then stay in the cache.

use std::sync::atomic::{AtomicBool, Ordering};

use super::{Outcome, Receiver, differences};
use crate::code::{Decoding, Verdict, WordStream};
use crate::slices::SLICED;

/// Frames of up to this many bits cross the channel a slice at a time, and longer ones alone.
const SHORT_FRAME: usize = 1 << 12;
/// The same for frames that are sent in order, and so gain little from a slice.
const SHORT_PLAIN_FRAME: usize = 1 << 9;

/// The words of a group's only coded level.
pub(super) struct LevelStream<'a> {
    pub receiver: &'a mut Receiver,
    pub level: usize,
    pub next: usize,
    pub cancel: &'a AtomicBool,
}

impl WordStream for LevelStream<'_> {
    fn next(&mut self, word: &mut Decoding) -> bool {
        let Self { ref mut receiver, level, next: frame, cancel } = *self;
        let (frames, length) = (receiver.sent.frames(), receiver.scheme().length());
        if frame == frames || cancel.load(Ordering::Relaxed) {
            return false;
        }
        let is_plain = receiver.scheme().placement.is_in_order;
        if frame == 0 || frame == receiver.sent.interleaved.end {
            let short = if is_plain { SHORT_PLAIN_FRAME } else { SHORT_FRAME };
            let count = if length <= short { SLICED } else { 1 };
            receiver.receive(frame..frames.min(frame + count));
            receiver.detect(level);
        }
        word.slot = frame;
        word.begin_round(1);
        word.data.resize(receiver.scheme().levels()[level].dimension(), 0);
        if is_plain && receiver.llrs.len() == receiver.scheme().levels()[level].length() {
            std::mem::swap(&mut receiver.llrs, &mut word.llrs);
        } else {
            receiver.sent.gather(frame, level, &receiver.llrs, &mut word.llrs);
        }
        self.next += 1;
        true
    }

    fn finish(&mut self, word: &Decoding) {
        let Receiver { sent, outcomes, .. } = self.receiver;
        outcomes[word.slot * sent.scheme.levels().len() + self.level] = Outcome {
            bit_errors: differences(&word.data, sent.data(word.slot, self.level)),
            iterations: word.iterations,
            gave_up: word.verdict == Verdict::Failed,
        };
    }

    fn words_at_once(&self) -> usize {
        let codec = self.receiver.scheme().levels()[self.level].codec();
        codec.map_or(1, |codec| codec.frames_in_parallel().max(1))
    }
}
