//! What a sample cannot know about the states that it has met only a few times.
//!
//! A sample that holds no burst, or one or two, shows too small a variance and the wrong mean. The
//! channel's law says how many to expect, so an interval can allow for them.

use fadelab_link::Channel;
use serde::{Deserialize, Serialize};

/// From this many spells on, the sample's own variance accounts for a state.
const FAMILIAR_SPELLS: f64 = 50.0;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct RareStates(Vec<RareState>);

#[derive(Clone, Debug, Serialize, Deserialize)]
struct RareState {
    spells_per_frame: f64,
    /// How far the state can move a mean, in bits: its share, times its surprise and one more.
    weight: f64,
}

impl RareStates {
    /// For frames that count `symbols` each.
    pub fn new(channel: &Channel, symbols: usize) -> Self {
        let state = |spell: &fadelab_link::Spell| RareState {
            spells_per_frame: spell.share * (symbols as f64 / spell.visits).max(1.0),
            weight: spell.share * (1.0 - libm::log2(spell.share)),
        };
        let states = channel.spells().iter().map(state);
        Self(states.filter(|it| it.spells_per_frame < FAMILIAR_SPELLS && it.weight > 0.0).collect())
    }

    /// What to add to a half-width of `t` standard errors.
    pub fn allowance(&self, frames: u64, t: f64) -> f64 {
        let of_state = |state: &RareState| {
            let spells = state.spells_per_frame * frames as f64;
            if spells < FAMILIAR_SPELLS { state.weight * (t * t / spells).min(1.0) } else { 0.0 }
        };
        self.0.iter().map(of_state).fold(0.0, f64::max)
    }
}
