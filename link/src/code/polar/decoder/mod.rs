//! Successive cancellation with a list that may grow.
//!
//! Each lane holds a path. So a vector serves sixteen words under SC, and two under a list of 8.

mod nodes;
mod output;
mod paths;
mod schedule;
mod tree;

use std::sync::Arc;

pub(super) use nodes::{check_node, load};
use output::Choose;
use paths::Paths;
use schedule::{Step, schedule};
use tree::Walk;

use super::ListDecoding;
use super::code::Block;
use super::packed::WORD;
use crate::code::{BatchDecoder, Decoding, Verdict, WordStream};
use crate::simd::{InstructionSet, LANES, Lanes};

pub(super) struct Decoder {
    block: Arc<Block>,
    set: InstructionSet,
    /// A word gets each in turn, until it passes its CRC.
    lists: Vec<usize>,
    /// Without a list and with one. Each is made when it is first needed.
    steps: [Vec<Step>; 2],
    /// The words' LLRs, with the rate matching undone.
    recovered: Vec<f32>,
    llrs: Vec<Lanes>,
    stack: Vec<Lanes>,
    messages: Vec<Lanes>,
    /// Of a stream: the words that have ended, to be used again.
    spare: Vec<Decoding>,
}

/// The words that fill the lanes.
fn words_at_once(list: usize) -> usize {
    LANES.div_ceil(list)
}

impl Decoder {
    pub fn new(block: Arc<Block>, decoding: ListDecoding, set: InstructionSet) -> Self {
        let lists = decoding.lists(&block.spec);
        let (steps, recovered, llrs, stack, messages, spare) = Default::default();
        Self { block, set, lists, steps, recovered, llrs, stack, messages, spare }
    }

    /// Decodes up to [`words_at_once`].
    fn attempt(&mut self, list: usize, words: &mut [&mut Decoding]) {
        match list {
            1 => self.walk::<1, false>(list, words),
            ..=LANES => self.walk::<1, true>(list, words),
            _ => self.walk::<2, true>(list, words),
        }
    }

    fn walk<const V: usize, const HAS_LIST: bool>(
        &mut self,
        list: usize,
        words: &mut [&mut Decoding],
    ) {
        let Self { block, set, steps, recovered, llrs, stack, messages: scratch, .. } = self;
        let (mother, steps) = (block.spec.mother, &mut steps[usize::from(HAS_LIST)]);
        if steps.is_empty() {
            *steps = schedule(block, HAS_LIST);
        }
        if !block.selection.is_plain() {
            recovered.resize(LANES * mother, 0.0);
            for (word, recovered) in words.iter().zip(recovered.chunks_mut(mother)) {
                block.selection.recover(&word.llrs, recovered);
            }
        }
        let inputs = &std::array::from_fn(|lane| {
            let word = (lane / list).min(words.len() - 1);
            match block.selection.is_plain() {
                true => &words[word].llrs[..mother],
                false => &recovered[word * mother..][..mother],
            }
        });
        // At most one short codeword of each stage waits on the stack.
        let rows = [2 * mother, mother.div_ceil(WORD) + WORD.ilog2() as usize + 1];
        let [llrs, stack] = [(llrs, rows[0]), (stack, rows[1])].map(|(buffer, rows)| {
            buffer.resize(buffer.len().max(V * rows), Lanes::default());
            &mut buffer.as_chunks_mut().0[..rows]
        });
        let paths = Paths::new(list, words.len());
        let metrics = set.run(Walk::<V, HAS_LIST> { steps, inputs, paths, llrs, stack });
        let (metrics, codewords) = (bytemuck::cast_slice(&metrics), stack.as_flattened());
        set.run(Choose { block, list, metrics, codewords, scratch, words });
    }
}

impl BatchDecoder for Decoder {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        let mut open: Vec<_> = words.iter_mut().map(|word| &mut **word).collect();
        for list in self.lists.clone() {
            open.chunks_mut(words_at_once(list)).for_each(|words| self.attempt(list, words));
            open.retain(|word| word.verdict == Verdict::Failed);
        }
    }

    /// A word that fails waits until enough others have failed to fill the lanes of the next list.
    fn decode_stream(&mut self, stream: &mut dyn WordStream) {
        let mut queues = vec![Vec::new(); self.lists.len()];
        let mut has_ended = false;
        while !has_ended {
            let mut word = self.spare.pop().unwrap_or_else(|| Decoding::new(Vec::new(), 0));
            has_ended = !stream.next(&mut word);
            if has_ended { &mut self.spare } else { &mut queues[0] }.push(word);
            for turn in 0..queues.len() {
                let (list, (earlier, later)) = (self.lists[turn], queues.split_at_mut(turn + 1));
                let queue = &mut earlier[turn];
                while queue.len() >= if has_ended { 1 } else { words_at_once(list) } {
                    let start = queue.len().saturating_sub(words_at_once(list));
                    self.attempt(list, &mut Vec::from_iter(&mut queue[start..]));
                    for word in queue.drain(start..) {
                        match later.first_mut() {
                            Some(next) if word.verdict == Verdict::Failed => next.push(word),
                            _ => {
                                stream.finish(&word);
                                self.spare.push(word);
                            }
                        }
                    }
                }
            }
        }
    }
}
