//! Soft feedback between levels, and passes over them.

use std::sync::atomic::AtomicBool;

use fadelab_link::ldpc::{CodeSpec, DecoderSettings, LdpcCodec};
use fadelab_link::*;

const FRAMES: u64 = 60;
const ESN0_DB: f64 = 3.5;

fn codec(length: usize, rate: f64) -> LdpcCodec {
    let settings = DecoderSettings { iterations: 8, ..Default::default() };
    LdpcCodec::new(CodeSpec::new(length, rate, None, 0).unwrap().build(), settings)
}

fn link() -> SeededLink {
    let link = Link::new(Channel::gauss_markov(0.97, 4).unwrap()).unwrap();
    link.at(ESN0_DB, Seed::new(b"soft"), InstructionSet::best()).unwrap()
}

fn sampler(levels: Vec<CodingLevel>, decoding: SuccessiveDecoding) -> ErrorSampler {
    let weights = vec![1.0 / levels.len() as f64; levels.len()];
    let scheme = CodingScheme::new(&Interleaver::random(&weights).unwrap(), levels).unwrap();
    ErrorSampler::new(link(), scheme, decoding).unwrap()
}

/// Level 2 asks for more than the pilots alone can give it.
fn overloaded() -> Vec<CodingLevel> {
    let coded = [codec(600, 0.46), codec(1200, 0.35)].map(CodingLevel::coded);
    [CodingLevel::pilots(200)].into_iter().chain(coded).collect()
}

fn soft(rounds: u32, passes: u32) -> SuccessiveDecoding {
    SuccessiveDecoding::default().with_rounds(rounds).unwrap().with_soft_feedback(passes).unwrap()
}

fn outcomes(levels: Vec<CodingLevel>, decoding: SuccessiveDecoding) -> Vec<Vec<Outcome>> {
    sampler(levels, decoding).sample(0..FRAMES, &AtomicBool::new(false)).unwrap()
}

fn failures(frames: &[Vec<Outcome>], level: usize) -> usize {
    frames.iter().filter(|frame| frame[level].bit_errors > 0).count()
}

/// A receiver in a few lines, from the detector and the decoders alone.
#[test]
fn each_round_sees_the_decisions_of_words_that_passed_and_the_extrinsics_of_the_others() {
    let (levels, link, mut returns) = (overloaded(), link(), 0);
    let mut sampler = sampler(levels.clone(), soft(1, 4));
    for frame in 0..FRAMES {
        let replay = sampler.replay(frame);
        let (mut received, mut detector) = (Received::default(), link.detector());
        link.transmit(frame, replay.bits.len(), &replay.bits, &mut received);
        detector.observe(&received);
        let certain = |is_one: bool| if is_one { f32::NEG_INFINITY } else { f32::INFINITY };
        let (mut priors, mut llrs) = (vec![0.0; replay.bits.len()], vec![0.0; replay.bits.len()]);
        for &time in &replay.levels[0].times {
            priors[time as usize] = certain(replay.bits[time as usize] == 1);
        }
        let mut states = [1, 2].map(|level| {
            let codec = levels[level].codec().unwrap();
            let mut word = Decoding::new(Vec::new(), codec.dimension());
            (word.round, word.wants_posterior, word.wants_extrinsic) = (0, true, true);
            (&replay.levels[level], codec.decoder(link.instruction_set()), word)
        });
        for _pass in 0..4 {
            for (level, decoder, word) in &mut states {
                if word.verdict == Verdict::Passed {
                    continue;
                }
                detector.detect(&priors, &mut llrs);
                word.llrs = level.times.iter().map(|&time| llrs[time as usize]).collect();
                assert_eq!(word.llrs, level.llrs[word.round as usize], "frame {frame}");
                word.round += 1;
                decoder.decode(&mut [word]);
                for (bit, &time) in level.times.iter().enumerate() {
                    priors[time as usize] = match word.verdict {
                        Verdict::Passed => certain(word.posterior[bit] < 0.0),
                        _ => word.extrinsic[bit],
                    };
                }
            }
        }
        for (level, _, word) in &states {
            assert_eq!((&level.decided, level.llrs.len()), (&word.data, word.round as usize));
        }
        returns += u32::from(states[0].2.round > states[1].2.round);
    }
    assert!(returns >= 10, "level 2 outlasted level 3 in only {returns} frames");
}

#[test]
fn a_level_that_fails_spares_the_next_and_is_then_rescued_by_it() {
    let hard = outcomes(overloaded(), SuccessiveDecoding::default().with_rounds(6).unwrap());
    let [once, again] = [1, 4].map(|passes| outcomes(overloaded(), soft(6, passes)));
    let counts = [&hard, &once, &again].map(|it| [failures(it, 1), failures(it, 2)]);
    assert!(counts[0][0] == counts[1][0] && counts[0][0] >= 20, "{counts:?}");
    assert!(2 * counts[1][1] < counts[0][1] && 2 * counts[2][0] < counts[1][0], "{counts:?}");
    // Where no word fails, there is nothing soft to hand on.
    let passed = |frame: &&Vec<Outcome>| frame.iter().all(|level| !level.gave_up);
    assert!(hard.iter().filter(passed).count() >= 5);
    assert!(hard.iter().zip(&again).all(|(hard, soft)| !passed(&hard) || hard == soft));
}

#[test]
fn with_one_coded_level_a_pass_is_a_round() {
    let levels = || vec![CodingLevel::pilots(100), CodingLevel::coded(codec(1900, 0.45))];
    let rounds = |count| SuccessiveDecoding::default().with_rounds(count).unwrap();
    assert_eq!(outcomes(levels(), soft(1, 6)), outcomes(levels(), rounds(6)));
    assert_ne!(outcomes(levels(), soft(1, 6)), outcomes(levels(), rounds(5)));
}

#[test]
fn uncoded_bits_hand_on_nothing_and_gain_from_a_second_pass() {
    let levels = || {
        vec![
            CodingLevel::pilots(200),
            CodingLevel::uncoded(300),
            CodingLevel::coded(codec(1500, 0.3)),
        ]
    };
    let [once, twice] = [1, 2].map(|passes| outcomes(levels(), soft(3, passes)));
    let errors = |frames: &[Vec<Outcome>]| frames.iter().map(|it| it[1].bit_errors).sum::<u64>();
    assert!(4 * errors(&twice) < 3 * errors(&once), "{}, {}", errors(&twice), errors(&once));
    let mut sampler = sampler(levels(), soft(3, 2));
    for (frame, counted) in (0..).zip(&twice) {
        let replay = sampler.replay(frame);
        assert_eq!(Vec::from_iter(replay.levels.iter().map(|level| level.outcome)), *counted);
        assert_eq!(replay.levels[1].steps.last().unwrap().bit_errors, Some(counted[1].bit_errors));
    }
}
