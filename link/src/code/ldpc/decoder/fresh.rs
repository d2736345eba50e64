//! New words that are decoded once. They go from their LLRs straight to a lane, and keep no state.

use super::pool::{Ended, Queue, Start, Task};
use crate::code::{Decoding, Verdict, WordStream};

pub(super) struct Fresh<'a, 'b, 'c> {
    pub source: Source<'a, 'b>,
    /// A value for each of the graph's bits.
    pub beliefs: &'c mut [f32],
}

pub(in crate::code::ldpc) enum Source<'a, 'b> {
    Batch {
        words: &'a mut [&'b mut Decoding],
        next: usize,
    },
    /// One word serves for each input, and for each output.
    Stream {
        stream: &'a mut dyn WordStream,
        word: Decoding,
    },
}

impl Queue for Fresh<'_, '_, '_> {
    fn next(&mut self, task: &Task) -> Option<Start<'_>> {
        let (number, llrs) = match &mut self.source {
            Source::Batch { words, next } => {
                let llrs = &words.get(*next)?.llrs;
                (std::mem::replace(next, *next + 1), llrs)
            }
            Source::Stream { stream, word } => {
                stream.next(word).then_some((word.slot, &word.llrs))?
            }
        };
        task.format.first_beliefs(task.set, task.code, llrs, self.beliefs);
        Some(Start { number, beliefs: self.beliefs, messages: None })
    }

    fn end(&mut self, number: usize, task: &Task, ended: &Ended) {
        match &mut self.source {
            Source::Batch { words, .. } => write_output(task, ended, self.beliefs, words[number]),
            Source::Stream { stream, word } => {
                word.slot = number;
                write_output(task, ended, self.beliefs, word);
                stream.finish(word);
            }
        }
    }
}

fn write_output(task: &Task, ended: &Ended, beliefs: &mut [f32], word: &mut Decoding) {
    let Task { code, format, .. } = *task;
    ended.read_data(&mut word.data);
    word.iterations = ended.iterations;
    word.verdict = if ended.checks_hold { Verdict::Passed } else { Verdict::Failed };
    if word.wants_posterior {
        ended.read_beliefs(beliefs);
        word.posterior.resize(code.length(), 0.0);
        code.sent.select(beliefs, &mut word.posterior);
        word.posterior.iter_mut().for_each(|it| *it = format.llr(format.belief(*it)));
    }
}
