//! The fixed-point decoder against a plain model of its arithmetic, bit for bit.

mod model;
mod wiring;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use fadelab_link::ldpc::*;
use fadelab_link::*;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use self::model::{Format, Model, Saturation, Wiring, largest};
use self::wiring::Checks;

const SCHEDULES: [Schedule; 2] = [Schedule::Layered, Schedule::Flooding];

/// The word lengths of the beliefs that lead to lanes of 8, 16 and, in flooding, 32 bits.
const WIDTHS: [(u32, u32); 3] = [(2, 8), (9, 14), (15, 16)];

#[derive(Clone, Copy, Debug)]
struct Case {
    format: Format,
    iterations: u32,
    rounds: u32,
    stop_early: bool,
    seed: u64,
}

fn cases(schedule: Schedule, (least, most): (u32, u32)) -> impl Strategy<Value = Case> {
    // Words of nearly equal lengths saturate most.
    let word = |bits: u32| prop_oneof![2..=bits, (bits - 1).max(2)..=bits];
    let words = (least..=most).prop_flat_map(move |bits| (word(bits), word(bits), Just(bits)));
    let rule = (
        prop_oneof![1 => 1..=32i64, 3 => 20..=32i64, 1 => Just(32)],
        prop_oneof![3 => Just(0), 3 => 1..=2i64, 1 => 0..=300i64],
        select(&[Rounding::Nearest, Rounding::Down, Rounding::Up][..]),
    );
    let steps = select(&[1.0 / 4096.0, 0.03125, 0.1, 0.25, 0.7, 1.0, 16.0][..]);
    let run = (1..=6u32, 1..=3u32, prop::bool::weighted(0.8), any::<u64>());
    (words, rule, steps, run).prop_map(move |(words, (scale, offset, rounding), step, run)| {
        let ((channel_bits, message_bits, belief_bits), (iterations, rounds, stop_early, seed)) =
            (words, run);
        let format = Format {
            schedule,
            step,
            channel_bits,
            message_bits,
            belief_bits,
            rounding,
            scale,
            offset,
        };
        Case { format, iterations, rounds, stop_early, seed }
    })
}

impl Case {
    fn codec(self, code: &Arc<Code>) -> LdpcCodec {
        let Self { format: it, iterations, stop_early, .. } = self;
        let rule = Rule::MinSum {
            scale: it.scale as f32 / 32.0,
            offset: (it.offset as f64 * it.step) as f32,
        };
        let settings = DecoderSettings { rule, schedule: it.schedule, iterations, stop_early };
        let format = FixedPoint::new(it.step, it.channel_bits, it.message_bits, it.belief_bits);
        let format = format.unwrap().with_rounding(it.rounding);
        LdpcCodec::new(Arc::clone(code), settings).with_fixed_point(format).unwrap()
    }

    /// Each round's LLRs of one codeword. Words differ in their sizes and in their share of errors.
    fn receive(self, codec: &LdpcCodec, state: &mut u64) -> Vec<Vec<f32>> {
        // Proptest's own generator is not optimised, and would take most of the time.
        let mut uniform = || {
            *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (*state >> 32) as f64 / (1u64 << 32) as f64
        };
        let data: Vec<_> = (0..codec.dimension()).map(|_| u8::from(uniform() < 0.5)).collect();
        let sent = codec.encode(&data).unwrap();
        let wrong = 0.3 * uniform().powi(4);
        let round = |_| {
            let most = (largest(self.format.channel_bits) + 1) as f64 * (0.3 + 3.0 * uniform());
            let llr = |&bit: &u8| {
                // Many lie halfway between two integers.
                let units = if uniform() < 0.5 {
                    (2.0 * most * uniform()).ceil() / 2.0
                } else {
                    most * uniform()
                };
                let sign = if (bit == 1) == (uniform() < wrong) { 1.0 } else { -1.0 };
                (sign * (units + 1.0 - f64::from(uniform() < wrong)) * self.format.step) as f32
            };
            sent.iter().map(llr).collect()
        };
        (0..self.rounds).map(round).collect()
    }
}

/// What the cases have reached.
#[derive(Debug, Default)]
struct Reached {
    clipped: BTreeSet<(Saturation, bool)>,
    /// Batches with a word that passed, and another that took longer.
    uneven_batches: usize,
}

/// What a decoder gives for a word.
#[derive(Debug, PartialEq)]
struct Output {
    iterations: u32,
    passed: bool,
    data: Vec<u8>,
    posterior: Vec<f32>,
    extrinsic: Vec<f32>,
}

/// The model's output in each round, which it holds against these test vectors on the way.
fn run_model(
    model: &mut Model,
    case: Case,
    rounds: &[Vec<f32>],
    vectors: &[TestVectors],
) -> Vec<Output> {
    fn same<'a>(found: &[i32], expected: impl IntoIterator<Item = &'a i64>) -> bool {
        found.iter().map(|&it| i64::from(it)).eq(expected.into_iter().copied())
    }
    let round = |(round, llrs): (usize, &Vec<f32>)| {
        model.begin_round(llrs);
        let found = || vectors.iter().map(|it| &it.rounds[round]);
        assert!(found().all(|it| same(&it.channel, &model.channel)), "channel, round {round}");
        let (mut iterations, mut passed) = (0, false);
        while iterations < case.iterations && !(passed && case.stop_early) {
            passed = model.iterate();
            for it in found().map(|it| &it.iterations[iterations as usize]) {
                let messages = model.messages.iter().flatten();
                assert!(same(&it.messages, messages), "messages {iterations}, round {round}");
                assert!(same(&it.beliefs, &model.beliefs), "beliefs {iterations}, round {round}");
                assert_eq!(it.checks_hold, passed);
            }
            iterations += 1;
        }
        assert!(found().all(|it| it.iterations.len() == iterations as usize));
        let (data, posterior, extrinsic) = (model.data(), model.posterior(), model.extrinsic());
        Output { iterations, passed, data, posterior, extrinsic }
    };
    rounds.iter().enumerate().map(round).collect()
}

/// Decodes more words than fit in the lanes, on every instruction set.
fn compare(codec: &LdpcCodec, wiring: &Wiring, case: Case, reached: &mut Reached) {
    let (count, mut state) = (codec.frames_in_parallel() + 5, case.seed);
    let inputs: Vec<_> = (0..count).map(|_| case.receive(codec, &mut state)).collect();
    let sets = InstructionSet::available();
    let mut expected = Vec::new();
    for (index, rounds) in inputs.iter().enumerate() {
        let traced = sets.iter().filter(|_| index == 0);
        let vectors: Vec<_> = traced.map(|&set| codec.test_vectors(rounds, set).unwrap()).collect();
        let mut model = Model::new(wiring, case.format);
        expected.push(run_model(&mut model, case, rounds, &vectors));
        reached.clipped.append(&mut model.clipped);
    }
    let first_rounds = || expected.iter().map(|rounds| &rounds[0]);
    let is_early = |it: &Output| it.passed && first_rounds().any(|o| o.iterations > it.iterations);
    reached.uneven_batches += usize::from(first_rounds().any(is_early));

    for set in sets {
        // The second batch finds the first one's state in the decoder.
        let mut decoder = codec.decoder(set);
        for is_soft in [true, false] {
            let mut words = vec![Decoding::new(Vec::new(), codec.dimension()); count];
            let rounds = if is_soft { case.rounds } else { 1 };
            for round in 1..=rounds {
                let mut open = Vec::new();
                // In each round some words drop out.
                for (slot, word) in words.iter_mut().enumerate() {
                    if slot % 4 + 1 >= round as usize {
                        (word.slot, word.round) = (slot, round);
                        word.llrs.clone_from(&inputs[slot][round as usize - 1]);
                        word.wants_posterior = is_soft && slot % 5 > 0;
                        word.wants_extrinsic = round < rounds;
                        open.push(word);
                    }
                }
                decoder.decode(&mut open);
                for word in open {
                    let expected = &expected[word.slot][round as usize - 1];
                    let at = format!("{set}, word {}, round {round}", word.slot);
                    let found = (word.iterations, word.verdict == Verdict::Passed);
                    assert_eq!(found, (expected.iterations, expected.passed), "{at}");
                    assert!(word.data == expected.data, "data: {at}");
                    assert!(!word.wants_posterior || word.posterior == expected.posterior, "{at}");
                    assert!(!word.wants_extrinsic || word.extrinsic == expected.extrinsic, "{at}");
                }
            }
        }
    }
}

/// Runs `count` cases for each schedule and each of [`WIDTHS`], and asserts that each of those
/// reached all kinds of saturation with both signs.
fn for_each_kernel<T: Strategy>(count: u32, codes: T, test: impl Fn(T::Value, Case, &mut Reached)) {
    let config = Config {
        cases: count,
        max_shrink_iters: 50,
        failure_persistence: None,
        ..Config::default()
    };
    let mut short = BTreeMap::new();
    for (index, (schedule, width)) in
        SCHEDULES.iter().flat_map(|&it| WIDTHS.map(|width| (it, width))).enumerate()
    {
        let random = TestRng::from_seed(RngAlgorithm::ChaCha, &[index as u8; 32]);
        let reached = RefCell::default();
        let outcome = TestRunner::new_with_rng(config.clone(), random).run(
            &(&codes, cases(schedule, width)),
            |(code, case)| {
                test(code, case, &mut reached.borrow_mut());
                Ok(())
            },
        );
        outcome.unwrap_or_else(|failure| panic!("{failure}"));
        let reached: Reached = reached.into_inner();
        if reached.clipped.len() < 10 || reached.uneven_batches == 0 {
            short.insert(format!("{schedule:?}, {width:?}"), reached);
        }
    }
    assert!(short.is_empty(), "the cases are too mild: {short:?}");
}

#[test]
fn small_matrices_decode_as_in_the_model() {
    // Checks of a single bit and of many, and columns that are in none.
    let matrices = (8..60usize).prop_flat_map(|columns| {
        let row =
            prop_oneof![4 => btree_set(0..columns, 1..7), 1 => btree_set(0..columns, 1..columns)];
        let unsent = prop_oneof![Just(BTreeSet::new()), btree_set(1..=columns, 1..columns / 3)];
        (Just(columns), vec(row, columns / 3..columns * 2 / 3), unsent)
    });
    for_each_kernel(150, matrices, |(columns, rows, unsent), case, reached| {
        let mut code = Code::parse(&wiring::alist(columns, &rows)).unwrap();
        let (puncture, shorten): (Vec<_>, Vec<_>) = unsent.iter().partition(|&it| it % 3 > 0);
        let mut kept = Checks::All;
        if let Ok(part) = code.punctured_and_shortened(&puncture, &shorten) {
            (code, kept) = (part, Checks::Useful);
        }
        let codec = case.codec(&Arc::new(code));
        compare(&codec, &wiring::of(&codec, kept), case, reached);
    });
}

/// Each code's wiring is found once.
fn compare_on(count: u32, codes: Vec<(Code, Checks)>) {
    let wire = |(code, kept): (Code, Checks)| {
        let (code, format) = (Arc::new(code), FixedPoint::new(1.0, 4, 4, 6).unwrap());
        let codec = LdpcCodec::new(Arc::clone(&code), min_sum(Schedule::Layered));
        (wiring::of(&codec.with_fixed_point(format).unwrap(), kept), code)
    };
    let codes: Vec<_> = codes.into_iter().map(wire).collect();
    // In turn, so that each kernel meets each code.
    let turn = RefCell::new(codes.iter().cycle());
    for_each_kernel(count * codes.len() as u32, Just(()), |(), case, reached| {
        let (wiring, code) = turn.borrow_mut().next().unwrap();
        let most = if code.edges() > 20_000 { 2 } else { 6 };
        let case =
            Case { iterations: case.iterations.min(most), rounds: case.rounds.min(most), ..case };
        compare(&case.codec(code), wiring, case, reached);
    });
}

fn min_sum(schedule: Schedule) -> DecoderSettings {
    let rule = Rule::MinSum { scale: 0.8125, offset: 0.0 };
    DecoderSettings { rule, schedule, iterations: 15, stop_early: true }
}

fn nr(length: usize, dimension: usize, rv: u32, symbol_bits: usize) -> (Code, Checks) {
    let mut options = NrOptions::default();
    (options.rv, options.symbol_bits) = (rv, symbol_bits);
    (StandardCode::nr(length, dimension, options).unwrap().build(), Checks::Useful)
}

fn listed(standard: Standard, length: usize, rate: f64) -> Code {
    StandardCode::from(standard.find(length, Some(rate), None).unwrap()).build()
}

#[test]
fn built_codes_decode_as_in_the_model() {
    let built =
        |length, rate| (CodeSpec::new(length, rate, None, 0).unwrap().build(), Checks::Built);
    // Not lifted; lifted; with shortened and punctured bits; with an extension and copies.
    let codes = vec![built(300, 0.5), built(4096, 0.5), built(4501, 0.7), built(1500, 0.02)];
    let lifted = codes.iter().map(|(code, _)| code.words_side_by_side() == 1);
    assert!(lifted.eq([false, true, true, false]));
    assert!(codes[2].0.shortened_bits() > 0 && codes[2].0.punctured_bits() > 0);
    assert!(codes[3].0.repeated_bits() > 0);
    compare_on(2, codes);
}

#[test]
fn short_standard_codes_decode_as_in_the_model() {
    let wimax = (listed(Standard::Wimax, 576, 0.5), Checks::All);
    let ar4ja = (listed(Standard::CcsdsAr4ja, 1280, 0.8), Checks::All);
    compare_on(2, vec![wimax, ar4ja, nr(300, 100, 0, 4), nr(900, 40, 0, 1), nr(200, 120, 2, 2)]);
}

#[test]
fn long_standard_codes_decode_as_in_the_model() {
    let codes = vec![
        // Whole blocks; filler bits and a part of a block; repetition; another redundancy version.
        nr(25344, 8448, 0, 1),
        nr(9000, 8000, 0, 4),
        nr(21000, 3000, 0, 2),
        nr(12000, 4400, 3, 1),
        (listed(Standard::DvbS2, 16200, 0.5), Checks::Reordered),
    ];
    assert!(codes[1].0.shortened_bits() > 0 && codes[2].0.repeated_bits() > 0);
    // One word fills the lanes.
    assert!(codes.iter().all(|(code, _)| code.words_side_by_side() == 1));
    compare_on(3, codes);
}

#[test]
fn a_code_that_sends_padding_decodes_as_in_the_model() {
    let code = Arc::new(listed(Standard::CcsdsC2, 8160, 0.875));
    let mut runner = TestRunner::deterministic();
    for schedule in SCHEDULES {
        let case = cases(schedule, WIDTHS[1]).new_tree(&mut runner).unwrap().current();
        let case = Case { iterations: 2, rounds: 2, ..case };
        let codec = case.codec(&code);
        compare(&codec, &wiring::of(&codec, Checks::Useful), case, &mut Reached::default());
    }
}

#[test]
fn test_vectors_number_a_files_columns_as_it_does() {
    // The first block column is punctured, so the decoder has it last.
    let code = Code::parse("4 2 2\n0 1 0 -1\n-1 0 1 0\n0 1 1 1").unwrap();
    let format = FixedPoint::new(1.0, 6, 6, 8).unwrap();
    let codec = LdpcCodec::new(code, min_sum(Schedule::Layered)).with_fixed_point(format).unwrap();
    let llrs = vec![3.0, 4.0, 5.0, 6.0, 7.0, 8.0];
    let vectors = codec.test_vectors(&[llrs], InstructionSet::best()).unwrap();
    assert_eq!(vectors.checks, [[0, 3, 4], [1, 2, 5], [2, 5, 6], [3, 4, 7]]);
    assert_eq!(vectors.sent_columns, [2, 3, 4, 5, 6, 7]);
    assert_eq!(vectors.rounds[0].channel, [0, 0, 3, 4, 5, 6, 7, 8]);
    // 4 and 3, times 26/32.
    assert_eq!(vectors.rounds[0].iterations[0].beliefs[..2], [3, 2]);
}

#[test]
fn wide_words_meet_the_curve_of_floating_point_and_narrow_ones_do_not() {
    let code = Arc::new(listed(Standard::Wimax, 576, 0.5));
    for (schedule, esn0_db) in SCHEDULES.into_iter().flat_map(|it| [(it, -1.75), (it, -1.0)]) {
        let frame_errors = |codec: LdpcCodec| {
            let link = Link::new(Channel::awgn()).unwrap();
            let link = link.at(esn0_db, Seed::new(b"curve"), InstructionSet::best()).unwrap();
            let scheme = CodingScheme::single(codec).unwrap();
            let mut sampler =
                ErrorSampler::new(link, scheme, SuccessiveDecoding::default()).unwrap();
            sampler.count(0..4000).frame_errors as f64
        };
        let float = LdpcCodec::new(Arc::clone(&code), min_sum(schedule));
        let fixed = |format: Result<_, _>| {
            frame_errors(float.clone().with_fixed_point(format.unwrap()).unwrap())
        };
        let wide = fixed(FixedPoint::new(1.0 / 128.0, 14, 14, 16));
        let narrow = fixed(FixedPoint::new(2.0, 3, 3, 5));
        let float = frame_errors(float);
        // Both see the same noise, so they agree far better than two independent counts would.
        assert!(float >= 50.0 && (wide - float).abs() <= float.sqrt(), "{wide} against {float}");
        assert!(narrow > float + 5.0 * float.sqrt(), "{narrow} against {float}");
    }
}
