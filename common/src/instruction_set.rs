//! The instruction set that this process simulates with.

use fadelab_link::{InstructionSet, Invalid};

const VARIABLE: &str = "FADELAB_SIMD";

/// The widest instruction set that the processor has and the variable `FADELAB_SIMD` allows.
pub fn instruction_set() -> Result<InstructionSet, Invalid> {
    match std::env::var(VARIABLE).ok().filter(|cap| !cap.is_empty()) {
        Some(cap) => cap.parse().map_err(|error| Invalid::new(VARIABLE, error)),
        None => Ok(InstructionSet::best()),
    }
}
