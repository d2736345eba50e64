//! One frame's decoding state.

use std::sync::OnceLock;

use super::format::Format;
use super::layout::Layout;
use super::pool::{Ended, Queue, Start, Task};
use crate::code::ldpc::Code;
use crate::code::ldpc::sent::Sent;
use crate::simd::Loops;

/// One received word: its LLRs before and after decoding. Its buffers are reused from frame to
/// frame.
#[derive(Clone, Debug, Default)]
pub struct Word {
    channel: Vec<f32>,
    sent: Sent,
    /// The limited channel LLRs that `beliefs` includes: of the run that is sent, or else of all of
    /// the graph's bits.
    absorbed: Vec<f32>,
    combined: Combined,
    /// The posterior LLRs of all of the graph's bits, sent or not.
    beliefs: Vec<f32>,
    /// The checks' messages, if the word is resumable.
    messages: Vec<f32>,
    format: Format,
    resumable: bool,
    decoded: bool,
    iterations: u32,
    checks_hold: bool,
}

/// What a word needs besides, if the bits sent are not one run of the graph's.
#[derive(Clone, Debug, Default)]
struct Combined {
    /// The channel LLRs that were last decoded, made finite.
    copies: Vec<f32>,
    /// Their sum for each of the graph's bits.
    sums: Vec<f32>,
    /// Few words are asked for it.
    posterior: OnceLock<Vec<f32>>,
}

impl Word {
    /// Starts a new frame, with all LLRs 0. A `resumable` word keeps the checks' messages, and a
    /// later decoding continues from them with the channel LLRs that the word has by then.
    pub fn reset(&mut self, code: &Code, resumable: bool) {
        refill(&mut self.channel, code.length());
        refill(&mut self.beliefs, code.graph.bits());
        refill(&mut self.messages, if resumable { Layout::of(code).messages() } else { 0 });
        self.sent = code.sent.clone();
        if let Sent::Run(run) = &self.sent {
            refill(&mut self.absorbed, run.len());
        } else {
            refill(&mut self.absorbed, code.graph.bits());
            refill(&mut self.combined.sums, code.graph.bits());
            refill(&mut self.combined.copies, code.length());
            self.combined.posterior.take();
        }
        self.resumable = resumable;
        self.decoded = false;
        self.iterations = 0;
        self.checks_hold = false;
    }

    /// The channel LLRs of the bits sent. The decoder adds up those of a repeated bit, and limits
    /// their size, to 64 by default.
    pub fn channel_mut(&mut self) -> &mut [f32] {
        &mut self.channel
    }

    /// The LLRs of the bits sent after decoding. A bit is decided 1 when its LLR is negative.
    pub fn posterior(&self) -> &[f32] {
        let beliefs = &self.beliefs;
        match &self.sent {
            Sent::Run(run) => &beliefs[run.clone()],
            sent => {
                self.combined.posterior.get_or_init(|| sent.bits().map(|it| beliefs[it]).collect())
            }
        }
    }

    /// Fills `out` with what is known of each bit sent without its own LLR: what the checks say,
    /// and the other copies of a repeated bit.
    pub fn extrinsic(&self, out: &mut [f32]) {
        assert_eq!(out.len(), self.channel.len(), "the number of bits sent");
        let format = self.format;
        let of_checks = |belief, absorbed| format.belief(belief) - absorbed;
        let Sent::Listed(bits) = &self.sent else {
            for (out, (&belief, &own)) in
                out.iter_mut().zip(self.posterior().iter().zip(&self.absorbed))
            {
                *out = format.llr(of_checks(belief, own));
            }
            return;
        };
        let Combined { copies, sums, .. } = &self.combined;
        for ((out, &bit), own) in out.iter_mut().zip(&bits[..]).zip(copies) {
            let bit = bit as usize;
            let of_copies = format.quantise(sums[bit] - own);
            *out = format.llr(of_checks(self.beliefs[bit], self.absorbed[bit]) + of_copies);
        }
    }

    /// As [`Self::posterior`], also in fixed point.
    pub(in crate::code::ldpc) fn posterior_llrs(&self) -> impl Iterator<Item = f32> {
        self.posterior().iter().map(|&belief| self.format.llr(self.format.belief(belief)))
    }

    /// Of all of the graph's bits, in the decoder's units.
    pub(in crate::code::ldpc) fn beliefs(&self) -> impl Iterator<Item = f32> {
        self.beliefs.iter().map(|&belief| self.format.belief(belief))
    }

    /// In the order of the vectors' lanes.
    pub(in crate::code::ldpc) fn messages(&self) -> &[f32] {
        &self.messages
    }

    /// Fills `out` with the decided data bits. One that is undecided comes out as 0.
    pub fn data(&self, code: &Code, out: &mut [u8]) {
        assert_eq!(out.len(), code.dimension(), "the number of data bits");
        for (in_graph, in_data) in code.encoder.data_runs() {
            for (out, &belief) in out[in_data].iter_mut().zip(&self.beliefs[in_graph]) {
                *out = u8::from(belief < 0.0);
            }
        }
    }

    /// The iterations spent since the last reset.
    pub fn iterations(&self) -> u32 {
        self.iterations
    }

    /// Whether the decisions are a codeword. False while any bit is undecided, apart from punctured
    /// parity bits that the decoder cannot use. Their checks do not count either.
    pub fn checks_hold(&self) -> bool {
        self.checks_hold
    }

    /// Brings the channel LLRs into `beliefs`. True if decoding continues from `messages`.
    fn begin(&mut self, &Task { code, format, set, .. }: &Task) -> bool {
        assert_eq!(self.channel.len(), code.length(), "the word was reset for another code");
        let resumes = self.resumable && self.decoded;
        self.format = format;
        if self.decoded && !resumes {
            self.beliefs.fill(0.0);
            self.absorbed.fill(0.0);
        }
        if !resumes {
            format.settle(code, &mut self.beliefs);
        }
        let (first, llrs) = match &self.sent {
            Sent::Run(run) => (run.start, &self.channel),
            Sent::Listed(bits) => {
                let Combined { copies, sums, posterior } = &mut self.combined;
                posterior.take();
                copies.iter_mut().zip(&self.channel).for_each(|(it, &llr)| *it = format.copy(llr));
                format.add_up(code, bits, copies, sums);
                (0, &*sums)
            }
        };
        let sent = self.beliefs[first..].iter_mut().zip(&mut self.absorbed);
        set.run(Loops(
            #[inline(always)]
            || {
                for ((belief, absorbed), &llr) in sent.zip(llrs) {
                    let value = format.quantise(llr);
                    *belief = format.moved(*belief, value - *absorbed);
                    *absorbed = value;
                }
            },
        ));
        resumes
    }
}

/// Words that keep their state.
pub(super) struct Words<'a, 'b> {
    pub words: &'a mut [&'b mut Word],
    pub next: usize,
}

impl Queue for Words<'_, '_> {
    fn next(&mut self, task: &Task) -> Option<Start<'_>> {
        let (number, word) = (self.next, self.words.get_mut(self.next)?);
        self.next += 1;
        let messages = word.begin(task).then_some(&word.messages[..]);
        Some(Start { number, beliefs: &word.beliefs, messages })
    }

    fn end(&mut self, number: usize, _: &Task, ended: &Ended) {
        let word = &mut *self.words[number];
        ended.read_beliefs(&mut word.beliefs);
        ended.read_messages(&mut word.messages);
        word.decoded = true;
        word.iterations = word.iterations.saturating_add(ended.iterations);
        word.checks_hold = ended.checks_hold;
    }
}

fn refill<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) {
    buffer.clear();
    buffer.resize(length, T::default());
}
