//! Draws a chain's next state from one random word, by Walker's alias method.

use std::hint::select_unpredictable;

use ndarray::{Array1, Array2, ArrayView1};

/// Alias tables for each state's next-state distribution, exact to 2^-32.
#[derive(Debug)]
pub(super) struct Walk {
    /// A word's top bits choose among 2^`slot_bits` slots.
    slot_bits: u32,
    slots: Vec<Slot>,
    start: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    /// Words up to here, less the top bits, give the slot's own state.
    own_words: u32,
    alias: u32,
}

impl Walk {
    pub fn new(transitions: &Array2<f64>, stationary: &Array1<f64>) -> Self {
        let slot_bits = stationary.len().next_power_of_two().ilog2().max(1);
        let distributions = transitions.rows().into_iter().chain([stationary.view()]);
        let slots =
            distributions.flat_map(|distribution| alias_table(distribution, slot_bits)).collect();
        Self { slot_bits, slots, start: stationary.len() }
    }

    /// A state before the first, from which the next follows the stationary distribution.
    pub fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    pub fn next(&self, state: usize, word: u32) -> usize {
        let own = (word >> (32 - self.slot_bits)) as usize;
        let slot = self.slots[state << self.slot_bits | own];
        let rest = word & u32::MAX >> self.slot_bits;
        select_unpredictable(rest < slot.own_words, own, slot.alias as usize)
    }
}

fn alias_table(distribution: ArrayView1<'_, f64>, slot_bits: u32) -> Vec<Slot> {
    const WORDS: i64 = 1 << 32;
    let capacity = WORDS >> slot_bits;
    let mut words: Vec<i64> =
        distribution.iter().map(|p| (p * WORDS as f64).round() as i64).collect();
    words.resize(1 << slot_bits, 0);
    let rounding = WORDS - words.iter().sum::<i64>();
    *words.iter_mut().max().expect("a distribution has a state") += rounding;

    let (mut light, mut heavy): (Vec<_>, Vec<_>) =
        (0..words.len()).partition(|&state| words[state] < capacity);
    let mut slots = vec![Slot { own_words: capacity as u32, alias: 0 }; words.len()];
    while let Some(state) = light.pop() {
        let donor = *heavy.last().expect("the words add up");
        slots[state] = Slot { own_words: words[state] as u32, alias: donor as u32 };
        words[donor] -= capacity - words[state];
        if words[donor] < capacity {
            light.extend(heavy.pop());
        }
    }
    slots
}

#[cfg(test)]
mod tests {
    use ndarray::array;

    use super::*;

    #[test]
    fn evenly_spaced_words_fall_on_states_in_proportion() {
        let distributions = array![[0.7, 0.0, 0.3], [0.001, 0.998, 0.001], [0.25, 0.5, 0.25]];
        let stationary = array![0.2, 0.3, 0.5];
        let walk = Walk::new(&distributions, &stationary);
        let rows =
            distributions.rows().into_iter().enumerate().chain([(walk.start(), stationary.view())]);
        for (state, distribution) in rows {
            let mut counts = [0.0; 3];
            (0..1 << 20).for_each(|index| counts[walk.next(state, index << 12)] += 1.0);
            for (count, probability) in counts.iter().zip(distribution) {
                let tolerance = if *probability == 0.0 { 0.0 } else { 3.0 };
                assert!(
                    (count - probability * f64::from(1 << 20)).abs() <= tolerance,
                    "{counts:?}"
                );
            }
        }
    }
}
