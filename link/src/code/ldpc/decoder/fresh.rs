//! New words that are decoded once. They go from their LLRs straight to a lane, and keep no state.

use super::pool::{Ended, Queue, Task};
use crate::code::{Decoding, Verdict};

pub(super) struct Fresh<'a, 'b> {
    pub words: &'a mut [&'b mut Decoding],
    /// A value for each of the graph's bits.
    pub beliefs: &'a mut [f32],
}

impl Queue for Fresh<'_, '_> {
    fn len(&self) -> usize {
        self.words.len()
    }

    fn begin(&mut self, word: usize, task: &Task) -> (&[f32], Option<&[f32]>) {
        task.format.first_beliefs(task.set, task.code, &self.words[word].llrs, self.beliefs);
        (self.beliefs, None)
    }

    fn end(&mut self, word: usize, &Task { code, format, .. }: &Task, ended: &Ended) {
        let word = &mut *self.words[word];
        ended.read_data(&mut word.data);
        word.iterations = ended.iterations;
        word.verdict = if ended.checks_hold { Verdict::Passed } else { Verdict::Failed };
        if word.wants_posterior {
            ended.read_beliefs(self.beliefs);
            word.posterior.resize(code.length(), 0.0);
            code.sent.select(self.beliefs, &mut word.posterior);
            word.posterior.iter_mut().for_each(|it| *it = format.llr(format.belief(*it)));
        }
    }
}
