//! Validation, identity and stopping, through the public interface.

mod built;
mod fixed_point;
mod identity;
mod levels;
mod modulation;
mod packing;
mod polar;
mod refusals;
mod stopping;
mod trellis;

use fadelab_common::{Experiment, Invalid, Matrices, Tally};

const FADING: &str = "channel.gauss_markov = { alpha = 0.97, quantizer_levels = 4 }\n";

fn validate(text: &str) -> Result<Experiment, Invalid> {
    Experiment::new(toml::from_str(text).unwrap(), &Matrices::default())
}

fn tally_of(frames: u64, sums: &[i128], failed_frames: &[u64]) -> Tally {
    Tally::from_bytes(&postcard::to_allocvec(&(frames, sums, failed_frames)).unwrap()).unwrap()
}
