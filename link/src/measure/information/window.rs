//! The shape of the frames of an information measure.

use super::kinds::InformationMeasure;
use crate::Invalid;
use crate::link::Link;

/// A frame's body and its two guards, in bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The bits left out at each end.
    pub guard: usize,
    /// The bits counted: whole symbols, and whole periods of the interleaver.
    pub body: usize,
}

impl Window {
    /// Sizes the guards from the detector's memory. Refuses a measure that the link cannot give.
    pub fn of(link: &Link, measure: &InformationMeasure) -> Result<Self, Invalid> {
        if measure.needs_true_llrs() && !link.model().is_exact() {
            let way = match link.channel().is_continuous() {
                true => "No receiver has those on a channel without states",
                false => "Leave it out",
            };
            let problem = format!(
                "differs from the channel, but error exponents and capacities are defined by the \
                 true probabilities. {way}"
            );
            return Err(Invalid::new("receiver_model", problem));
        }
        let memory = link.model().memory().ok_or_else(|| {
            let is_own = link.model().has_statistics_of(link.channel());
            let problem = "remembers its state for over a million symbols, which is too long for \
                           an information measure. Use a channel that changes faster";
            Invalid::new(if is_own { "channel" } else { "receiver_model" }, problem)
        })?;
        let per_symbol = link.constellation().bits_per_symbol();
        let interleaver = measure.interleaver(link.constellation());
        let period = interleaver.period().map_or(1, |it| it.len() / interleaver.symbol_bits());
        let symbols = (8 * memory).max(4096).next_multiple_of(period);
        Ok(Self { guard: memory * per_symbol, body: symbols * per_symbol })
    }

    /// The bits of a frame.
    pub fn length(self) -> usize {
        self.body + 2 * self.guard
    }
}
