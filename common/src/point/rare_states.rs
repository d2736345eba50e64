//! What a sample cannot know about the states that it has met only a few times.
//!
//! A sample that holds no burst, or one or two, shows too small a variance and the wrong mean. The
//! channel's chain says how many to expect, so an interval can allow for them.

use fadelab_link::Channel;
use serde::{Deserialize, Serialize};

/// From this many sojourns on, the sample's own variance accounts for a state.
const FAMILIAR_SOJOURNS: f64 = 50.0;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct RareStates(Vec<RareState>);

#[derive(Clone, Debug, Serialize, Deserialize)]
struct RareState {
    #[serde(rename = "spells_per_frame")]
    sojourns_per_frame: f64,
    /// How far the state can move a mean, in bits: its share, times its surprise and one more.
    weight: f64,
}

impl RareStates {
    /// For frames that count `symbols` each.
    pub fn new(channel: &Channel, symbols: usize) -> Self {
        let state = |sojourn: &fadelab_link::Sojourn| RareState {
            sojourns_per_frame: sojourn.share * (symbols as f64 / sojourn.visits).max(1.0),
            weight: sojourn.share * (1.0 - libm::log2(sojourn.share)),
        };
        let states = channel.sojourns().iter().map(state);
        Self(
            states
                .filter(|it| it.sojourns_per_frame < FAMILIAR_SOJOURNS && it.weight > 0.0)
                .collect(),
        )
    }

    /// What to add to a half-width of `t` standard errors.
    pub fn allowance(&self, frames: u64, t: f64) -> f64 {
        let of_state = |state: &RareState| {
            let sojourns = state.sojourns_per_frame * frames as f64;
            if sojourns < FAMILIAR_SOJOURNS {
                state.weight * (t * t / sojourns).min(1.0)
            } else {
                0.0
            }
        };
        self.0.iter().map(of_state).fold(0.0, f64::max)
    }
}
