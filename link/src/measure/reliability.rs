//! The reliabilities of a polar code's bit channels, on one level of a link.

use crate::code::polar::{GenieDecoder, PolarSpec, Reliabilities};
use crate::receiver::{CodingLevel, CodingScheme, Receiver, SuccessiveDecoding};
use crate::{InstructionSet, Interleaver, Invalid, Link, Seed};

/// The frames hold about this many bits. Their numbers belong to the engine version.
const BITS: usize = 1 << 24;
const LEAST_FRAMES: usize = 256;
const MOST_FRAMES: usize = 1 << 14;

/// Simulates the LLRs of `level`, counted from 0, with the levels before it known. Each of the
/// `levels` has its length, and says whether it is scrambled.
///
/// The noise is the same in every call, and is no experiment's. `set` changes the speed and no
/// result.
pub fn measure_reliabilities(
    link: &Link,
    esn0_db: f64,
    set: InstructionSet,
    interleaver: &Interleaver,
    levels: &[(usize, bool)],
    level: usize,
    spec: &PolarSpec,
) -> Result<Reliabilities, Invalid> {
    if levels.get(level).is_none_or(|&(length, _)| length != spec.length()) {
        return Err(Invalid::new("levels", format!("has no level {level} of the code's length")));
    }
    let bits = |(index, &(length, is_scrambled)): (usize, &(usize, bool))| {
        let bits = if index < level { CodingLevel::pilots } else { CodingLevel::uncoded };
        bits(length).scrambled(is_scrambled)
    };
    let scheme = CodingScheme::new(interleaver, levels.iter().enumerate().map(bits).collect())?;
    link.constellation().check_fills_symbols("levels", scheme.length())?;
    let frames = (BITS / scheme.length()).clamp(LEAST_FRAMES, MOST_FRAMES);
    let link = link.at(esn0_db, Seed::new(b"polar construction"), set)?;
    // Long frames cross the channel one at a time.
    let group = if scheme.length() > 1 << 16 { 1 } else { GenieDecoder::WORDS };
    let mut receiver = Receiver::new(link, scheme, SuccessiveDecoding::default());
    let (mut decoder, mut words) = (GenieDecoder::new(*spec, set), Vec::new());
    for first in (0..frames.next_multiple_of(GenieDecoder::WORDS) as u64).step_by(group) {
        receiver.read_level(first..first + group as u64, level, &mut words);
        if words.len() == GenieDecoder::WORDS * spec.length() {
            decoder.add(&words);
            words.clear();
        }
    }
    Ok(decoder.finish())
}
