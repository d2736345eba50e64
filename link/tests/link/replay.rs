//! A frame replayed alone, one iteration at a time, against the same frame run among others.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fadelab_link::ldpc::{Code, CodeSpec, DecoderSettings, LdpcCodec, Rule, Schedule};
use fadelab_link::*;

/// A quasi-cyclic code of 96 bits, which decodes one frame to a lane.
const IMPORTED: &str = "6 3 16\n0 1 2 3 0 -1\n5 -1 7 11 0 0\n-1 9 13 4 -1 0\n";

#[test]
fn a_replayed_frame_has_the_errors_that_were_counted() {
    let built = Arc::new(CodeSpec::new(1024, 0.5, None, 0).unwrap().build());
    let imported = Arc::new(Code::parse(IMPORTED).unwrap());
    let interleaver = Interleaver::random(&[0.25; 4]).unwrap();
    let link = Link::new(Channel::gauss_markov(0.97, 4).unwrap()).unwrap();
    let link = link.at(5.0, Seed::new(b"a"), InstructionSet::best()).unwrap();
    let min_sum = Rule::MinSum { scale: 0.8, offset: 0.1 };
    for (rule, schedule, rounds, feedback) in [
        (Rule::SumProduct, Schedule::Layered, 1, Feedback::Decisions),
        (Rule::SumProduct, Schedule::Flooding, 3, Feedback::Genie),
        (min_sum, Schedule::Layered, 3, Feedback::Decisions),
        (min_sum, Schedule::Flooding, 1, Feedback::Decisions),
    ] {
        let decoder = DecoderSettings { rule, schedule, iterations: 12, stop_early: true };
        let coded = |code| CodingLevel::coded(LdpcCodec::new(Arc::clone(code), decoder));
        let levels = vec![
            CodingLevel::pilots(150),
            coded(&imported),
            coded(&built),
            CodingLevel::uncoded(50),
        ];
        let scheme = CodingScheme::new(&interleaver, levels).unwrap();
        let decoding = SuccessiveDecoding::default().with_feedback(feedback).with_rounds(rounds);
        let mut sampler = ErrorSampler::new(link.clone(), scheme, decoding.unwrap()).unwrap();
        let counted = sampler.sample(0..40, &AtomicBool::new(false)).unwrap();
        for level in 1..=2 {
            let failed = counted.iter().filter(|frame| frame[level].bit_errors > 0).count();
            assert!((1..40).contains(&failed), "level {level} failed {failed} times");
        }
        for (frame, counted) in (0..).zip(counted) {
            for (replay, counted) in sampler.replay(frame).levels.iter().zip(counted).skip(1) {
                assert_eq!(replay.outcome, counted);
                assert_eq!(replay.steps.last().unwrap().bit_errors, Some(counted.bit_errors));
                let iterations = replay.steps.iter().filter(|step| step.iteration > 0).count();
                assert_eq!(iterations as u32, counted.iterations);
            }
        }
    }
}
