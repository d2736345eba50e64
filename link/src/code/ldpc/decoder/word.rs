//! One frame's decoding state.

use bytemuck::{cast_slice, cast_slice_mut};

use super::rules::LLR_LIMIT;
use crate::code::ldpc::Code;
use crate::simd::{InstructionSet, LANES, Lanes, Loops};

/// One received word: its LLRs before and after decoding. Its buffers are reused from frame to
/// frame.
#[derive(Clone, Debug, Default)]
pub struct Word {
    channel: Vec<f32>,
    /// The limited channel LLRs that `beliefs` includes.
    absorbed: Vec<f32>,
    shortened: usize,
    /// The posterior LLRs of all of the graph's bits, sent or not.
    pub(super) beliefs: Vec<Lanes>,
    /// The checks' messages, if the word is resumable.
    pub(super) messages: Vec<Lanes>,
    pub(super) resumable: bool,
    decoded: bool,
    iterations: u32,
    checks_hold: bool,
}

impl Word {
    /// Starts a new frame, with all LLRs 0. A `resumable` word keeps the checks' messages, and a
    /// later decoding continues from them with the channel LLRs that the word has by then.
    pub fn reset(&mut self, code: &Code, resumable: bool) {
        refill(&mut self.channel, code.length());
        refill(&mut self.absorbed, code.length());
        refill(&mut self.beliefs, code.graph.bits().div_ceil(LANES));
        refill(&mut self.messages, if resumable { code.edges().div_ceil(LANES) } else { 0 });
        self.shortened = code.sent.start;
        self.resumable = resumable;
        self.decoded = false;
        self.iterations = 0;
        self.checks_hold = false;
    }

    /// The channel LLRs of the bits sent. The decoder limits their size to 64.
    pub fn channel_mut(&mut self) -> &mut [f32] {
        &mut self.channel
    }

    /// The LLRs of the bits sent after decoding. A bit is decided 1 when its LLR is negative.
    pub fn posterior(&self) -> &[f32] {
        &cast_slice(&self.beliefs)[self.shortened..][..self.channel.len()]
    }

    /// Fills `out` with what the checks alone say of each bit sent.
    pub fn extrinsic(&self, out: &mut [f32]) {
        assert_eq!(out.len(), self.channel.len(), "the number of bits sent");
        for ((out, posterior), channel) in out.iter_mut().zip(self.posterior()).zip(&self.absorbed)
        {
            *out = posterior - channel;
        }
    }

    /// Fills `out` with the decided data bits.
    pub fn data(&self, code: &Code, out: &mut [u8]) {
        assert_eq!(out.len(), code.dimension(), "the number of data bits");
        let beliefs: &[f32] = cast_slice(&self.beliefs);
        for (in_graph, in_data) in code.encoder.data_runs() {
            for (out, &belief) in out[in_data].iter_mut().zip(&beliefs[in_graph]) {
                *out = u8::from(belief < 0.0);
            }
        }
    }

    /// The iterations spent since the last reset.
    pub fn iterations(&self) -> u32 {
        self.iterations
    }

    /// Whether the decisions are a codeword. False while any bit is undecided.
    pub fn checks_hold(&self) -> bool {
        self.checks_hold
    }

    /// Brings the channel LLRs into `beliefs`. True if decoding continues from `messages`.
    pub(super) fn begin(&mut self, set: InstructionSet, code: &Code) -> bool {
        assert_eq!(self.channel.len(), code.length(), "the word was reset for another code");
        let resumes = self.resumable && self.decoded;
        let beliefs: &mut [f32] = cast_slice_mut(&mut self.beliefs);
        if self.decoded && !resumes {
            beliefs.fill(0.0);
            self.absorbed.fill(0.0);
        }
        if !resumes {
            // Far beyond what the checks' messages can sum to.
            beliefs[..self.shortened].fill(1024.0 * LLR_LIMIT);
        }
        let sent = beliefs[self.shortened..].iter_mut().zip(&mut self.absorbed);
        set.run(Loops(
            #[inline(always)]
            || {
                for ((belief, absorbed), &llr) in sent.zip(&self.channel) {
                    let llr = if llr.is_nan() { 0.0 } else { llr.clamp(-LLR_LIMIT, LLR_LIMIT) };
                    *belief += llr - *absorbed;
                    *absorbed = llr;
                }
            },
        ));
        resumes
    }

    pub(super) fn end(&mut self, iterations: u32, checks_hold: bool) {
        self.decoded = true;
        self.iterations = self.iterations.saturating_add(iterations);
        self.checks_hold = checks_hold;
    }

    /// Whether none of the first `bits` beliefs is 0.
    pub(super) fn is_decided(&self, set: InstructionSet, bits: usize) -> bool {
        let beliefs: &[f32] = cast_slice(&self.beliefs);
        set.run(Loops(
            #[inline(always)]
            || beliefs[..bits].iter().fold(true, |decided, &belief| decided & (belief != 0.0)),
        ))
    }
}

fn refill<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) {
    buffer.clear();
    buffer.resize(length, T::default());
}
