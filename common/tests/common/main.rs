//! Validation, identity and stopping, through the public interface.

mod identity;
mod refusals;
mod stopping;

use fadelab_common::{Experiment, Invalid, Matrices};

const FADING: &str = "channel.gauss_markov = { alpha = 0.97, quantizer_levels = 4 }\n";

fn validate(text: &str) -> Result<Experiment, Invalid> {
    Experiment::new(toml::from_str(text).unwrap(), &Matrices::default())
}
