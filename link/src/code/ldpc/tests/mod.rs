mod building;
mod cycles;
mod decoding;
mod evolution;
mod files;
mod folding;
mod links;
mod low_rates;
mod rate_matching;
mod standards;
mod thresholds;
mod trapping;
mod tuning;

use super::sent::Role;
use super::*;
use crate::{InstructionSet, Seed};

const MIN_SUM: Rule = Rule::MinSum { scale: 0.875, offset: 0.125 };

fn built(length: usize, rate: f64) -> Code {
    CodeSpec::new(length, rate, None, 0).unwrap().build()
}

/// The bits of every check, in the order of decoding.
fn checks(code: &Code) -> Vec<Vec<usize>> {
    let graph = &code.graph;
    (0..graph.row_count())
        .flat_map(|row| (0..graph.lift).map(move |lane| graph.check(row, lane).collect()))
        .collect()
}

fn shortened(code: &Code) -> usize {
    code.roles().into_iter().filter(|&role| role == Role::Shortened).count()
}

/// By plain Gaussian elimination, over the columns from `first` on.
fn rank(checks: &[Vec<usize>], first: usize, bits: usize) -> usize {
    let mut basis: Vec<Option<Vec<u64>>> = vec![None; bits];
    for check in checks {
        let mut row = vec![0u64; bits.div_ceil(64)];
        check.iter().filter(|&&bit| bit >= first).for_each(|bit| row[bit / 64] ^= 1 << (bit % 64));
        while let Some(word) = row.iter().rposition(|&word| word != 0) {
            match &mut basis[word * 64 + row[word].ilog2() as usize] {
                Some(other) => row.iter_mut().zip(other).for_each(|(a, b)| *a ^= *b),
                empty => {
                    *empty = Some(row);
                    break;
                }
            }
        }
    }
    basis.iter().flatten().count()
}

fn assert_encodes(code: &Code) {
    let data = random_data(code, 0);
    let bits = code.encoder.encode(&code.graph, &data);
    for check in checks(code) {
        assert_eq!(check.iter().fold(0, |sum, &bit| sum ^ bits[bit]), 0);
    }
    assert!(bits.iter().zip(code.roles()).all(|(&bit, role)| bit == 0 || role != Role::Shortened));
    assert!(code.encoder.data_runs().all(|(in_graph, in_data)| bits[in_graph] == data[in_data]));
}

fn random_data(code: &Code, index: u64) -> Vec<u8> {
    let mut data = vec![0; code.dimension()];
    Seed::new(b"data").stream(index).fill_bits(&mut data);
    data
}

/// Random data, and a word with the LLRs of its codeword after Gaussian noise.
fn transmit(code: &Code, ebn0_db: f64, index: u64, resumable: bool) -> (Vec<u8>, Word) {
    let data = random_data(code, index);
    let mut codeword = vec![0; code.length()];
    code.encode(&data, &mut codeword);
    let mean = (4.0 * 10f64.powf(ebn0_db / 10.0) * data.len() as f64 / code.length() as f64) as f32;
    let mut word = Word::default();
    word.reset(code, resumable);
    let llrs = word.channel_mut();
    Seed::new(b"noise").stream(index).fill_gaussian(
        InstructionSet::best(),
        (2.0 * mean).sqrt(),
        llrs,
    );
    llrs.iter_mut()
        .zip(codeword)
        .for_each(|(llr, bit)| *llr += mean * (1.0 - 2.0 * f32::from(bit)));
    (data, word)
}

fn decode(code: &Code, settings: DecoderSettings, word: &mut Word) {
    Decoder::new(settings, InstructionSet::best()).decode(code, &mut [word]);
}

fn decided(code: &Code, word: &Word) -> Vec<u8> {
    let mut data = vec![0; code.dimension()];
    word.data(code, &mut data);
    data
}

/// How many of `frames` frames end with a wrong data bit.
fn frame_errors(code: &Code, settings: DecoderSettings, ebn0_db: f64, frames: u64) -> usize {
    let mut decoder = Decoder::new(settings, InstructionSet::best());
    let mut errors = 0;
    for first in (0..frames).step_by(512) {
        let (data, mut words): (Vec<_>, Vec<_>) = (first..frames.min(first + 512))
            .map(|index| transmit(code, ebn0_db, index, false))
            .unzip();
        decoder.decode(code, &mut words.iter_mut().collect::<Vec<_>>());
        errors +=
            data.iter().zip(&words).filter(|(data, word)| **data != decided(code, word)).count();
    }
    errors
}

fn nr(length: usize, dimension: usize, base_graph: u32, rv: u32, symbol_bits: usize) -> Code {
    let options = NrOptions { base_graph: Some(base_graph), rv, symbol_bits };
    StandardCode::nr(length, dimension, options).unwrap().build()
}

fn every_setting(iterations: u32, stop_early: bool) -> impl Iterator<Item = DecoderSettings> {
    [Rule::SumProduct, MIN_SUM].into_iter().flat_map(move |rule| {
        [Schedule::Layered, Schedule::Flooding].map(|schedule| DecoderSettings {
            rule,
            schedule,
            iterations,
            stop_early,
        })
    })
}

fn outcome(word: &Word) -> (Vec<u32>, u32, bool) {
    let bits = word.posterior().iter().map(|llr| llr.to_bits()).collect();
    (bits, word.iterations(), word.checks_hold())
}

/// The same cases on every run.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 16,
        ..Default::default()
    }
}
