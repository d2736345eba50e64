//! Successive decoding with codecs of every shape, and with sizes that cannot work.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fadelab_link::ldpc::{Code, CodeSpec, DecoderSettings, FixedPoint, LdpcCodec, Rule};
use fadelab_link::*;

/// Each data bit three times. Its decoder gives decisions, and nothing else.
#[derive(Clone, Copy, Debug)]
struct Repetition {
    dimension: usize,
}

impl Codec for Repetition {
    fn length(&self) -> usize {
        3 * self.dimension
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn encode_into(&self, data: &[u8], codeword: &mut [u8]) {
        codeword.chunks_mut(3).zip(data).for_each(|(copies, &bit)| copies.fill(bit));
    }

    fn decoder(&self, _: InstructionSet) -> Box<dyn BatchDecoder> {
        Box::new(*self)
    }
}

impl BatchDecoder for Repetition {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        for word in words {
            assert_eq!((word.round, word.wants_extrinsic), (1, false));
            let sums = word.llrs.chunks(3).map(|copies| copies.iter().sum::<f32>());
            word.data = sums.map(|sum| u8::from(sum < 0.0)).collect();
        }
    }
}

fn sampler(
    channel: Channel,
    esn0_db: f64,
    levels: Vec<CodingLevel>,
    decoding: SuccessiveDecoding,
) -> ErrorSampler {
    let link = Link::new(channel).unwrap().at(esn0_db, Seed::new(b"a"), InstructionSet::best());
    let interleaver = Interleaver::rectangular(levels.len() as u32).unwrap();
    let scheme = CodingScheme::new(&interleaver, levels).unwrap();
    ErrorSampler::new(link.unwrap(), scheme, decoding).unwrap()
}

fn outcomes(mut sampler: ErrorSampler) -> Vec<Vec<Outcome>> {
    sampler.sample(0..32, &AtomicBool::new(false)).unwrap()
}

fn code() -> Arc<Code> {
    Arc::new(CodeSpec::new(600, 0.5, None, 0).unwrap().build())
}

#[test]
fn a_codec_from_outside_has_its_closed_form() {
    let levels = vec![CodingLevel::coded(Repetition { dimension: 500 })];
    let errors = sampler(Channel::awgn(), -3.0, levels, Default::default()).count(0..400);
    let expected = libm::erfc((3.0 / theory::noise_density(-3.0)).sqrt()) / 2.0;
    assert_eq!((errors.frames, errors.bits), (400, 200_000));
    assert!((errors.ber() / expected - 1.0).abs() < 0.045, "{errors:?} against {expected}");
}

/// A replay keeps all of its one frame's samples, and traces its word from them.
#[test]
fn streamed_frames_come_out_as_their_replays_do() {
    let rule = Rule::MinSum { scale: 0.75, offset: 0.0 };
    let floating =
        LdpcCodec::new(code(), DecoderSettings { rule, iterations: 9, ..Default::default() });
    let fixed = floating.clone().with_fixed_point(FixedPoint::new(0.5, 5, 5, 7).unwrap()).unwrap();
    let outside = CodingLevel::coded(Repetition { dimension: 200 });
    for level in [CodingLevel::coded(floating), CodingLevel::coded(fixed), outside] {
        let levels = vec![CodingLevel::pilots(600), level];
        let mut sampler = sampler(Channel::awgn(), -1.2, levels, Default::default());
        let streamed = sampler.sample(5..155, &AtomicBool::new(false)).unwrap();
        assert!(streamed.iter().any(|frame| frame[1] != streamed[0][1]));
        for (number, frame) in (5..).zip(streamed) {
            assert_eq!(frame[1], sampler.replay(number).levels[1].outcome, "frame {number}");
        }
        assert_eq!(sampler.sample(0..9, &AtomicBool::new(true)), Err(SampleError::Cancelled));
    }
}

#[test]
fn decisions_without_soft_output_are_encoded_again_and_fed_back() {
    let run = |feedback| {
        let repetition = CodingLevel::coded(Repetition { dimension: 10 });
        let levels = vec![CodingLevel::pilots(30), repetition, CodingLevel::uncoded(30)];
        let decoding = SuccessiveDecoding::default().with_feedback(feedback).with_rounds(3);
        sampler(Channel::gauss_markov(0.95, 4).unwrap(), 2.0, levels, decoding.unwrap())
    };
    let (mut fed_back, mut genie) = (run(Feedback::Decisions), run(Feedback::Genie));
    let mut failures = 0;
    for frame in 0..40 {
        let [own, told] = [&mut fed_back, &mut genie].map(|sampler| sampler.replay(frame).levels);
        let Outcome { bit_errors, .. } = own[1].outcome;
        // The next level sees the genie's priors exactly when every decision was right.
        assert_eq!(own[2].llrs == told[2].llrs, bit_errors == 0);
        assert_eq!(
            own[1].steps.iter().map(|s| s.bit_errors).collect::<Vec<_>>(),
            [Some(bit_errors)]
        );
        failures += u32::from(bit_errors > 0);
    }
    assert!((5..35).contains(&failures), "{failures}");
}

#[test]
fn each_level_is_decoded_by_its_own_decoder() {
    let code = code();
    let strong = DecoderSettings::default();
    let weak =
        DecoderSettings { rule: Rule::MinSum { scale: 1.0, offset: 0.0 }, iterations: 2, ..strong };
    let run = |decoders: [DecoderSettings; 2]| {
        let level = |settings| CodingLevel::coded(LdpcCodec::new(Arc::clone(&code), settings));
        outcomes(sampler(Channel::awgn(), -0.5, decoders.map(level).into(), Default::default()))
    };
    // Without memory, the levels do not affect each other.
    let (mixed, all_weak, all_strong) = (run([weak, strong]), run([weak; 2]), run([strong; 2]));
    let expected = all_weak.iter().zip(&all_strong).map(|(weak, strong)| vec![weak[0], strong[1]]);
    assert_eq!(mixed, expected.collect::<Vec<_>>());
    assert!(mixed != all_weak && mixed != all_strong);
}

#[test]
fn an_unscrambled_word_is_sent_in_order() {
    let times = |is_scrambled| {
        let level = CodingLevel::coded(Repetition { dimension: 20 }).scrambled(is_scrambled);
        let mut sampler = sampler(Channel::awgn(), 0.0, vec![level], Default::default());
        sampler.replay(0).levels.remove(0).times
    };
    assert!(times(false).is_sorted() && !times(true).is_sorted());
}

#[test]
fn sizes_that_cannot_work_are_refused() {
    let data = || CodingLevel::uncoded(10);
    for interleaver in [Interleaver::random(&[0.5, 0.5]), Interleaver::rectangular(2)] {
        for level in [
            CodingLevel::pilots(0),
            CodingLevel::uncoded(0),
            CodingLevel::coded(Repetition { dimension: 0 }),
            CodingLevel::pilots(usize::MAX),
        ] {
            let scheme = CodingScheme::new(interleaver.as_ref().unwrap(), vec![data(), level]);
            assert_eq!(scheme.unwrap_err().field(), "levels[1].length");
        }
    }
    assert_eq!(SuccessiveDecoding::default().with_rounds(0).unwrap_err().field(), "rounds");
    let link = Link::new(Channel::awgn()).unwrap();
    assert!(link.at(f64::NAN, Seed::new(b"a"), InstructionSet::best()).is_err());
    assert_eq!(Link::new(Channel::clarke(0.01).unwrap()).unwrap_err().field(), "receiver_model");

    let codec = Repetition { dimension: 2 };
    assert_eq!(codec.encode(&[1]).unwrap_err().field(), "data");
    assert_eq!(codec.encode(&[1, 2]).unwrap_err().field(), "data[1]");
    assert_eq!(codec.decode(&[1.0; 5]).unwrap_err().field(), "llrs");
    assert_eq!(codec.decode(&[f32::NAN; 6]).unwrap_err().field(), "llrs[0]");
}

#[test]
fn an_exit_function_needs_soft_output_and_an_snr() {
    let (seed, set) = (Seed::new(b"a"), InstructionSet::best());
    let hard =
        DecoderExitSampler::new(&Channel::awgn(), Repetition { dimension: 2 }, &[0.5], seed, set);
    assert_eq!(hard.err().unwrap().field(), "code");
    let codec = LdpcCodec::new(code(), DecoderSettings::default());
    let bursts = Channel::gilbert_elliott(0.1, 0.1, 0.0, 0.5).unwrap();
    for (channel, prior, field) in [(bursts, 0.5, "channel"), (Channel::awgn(), 1.5, "priors[0]")] {
        let sampler = DecoderExitSampler::new(&channel, codec.clone(), &[prior], seed, set);
        assert_eq!(sampler.err().unwrap().field(), field);
    }
}

#[test]
fn no_frames_give_no_values() {
    let (channel, never) = (Channel::gauss_markov(0.9, 2).unwrap(), AtomicBool::new(false));
    let (seed, set) = (Seed::new(b"a"), InstructionSet::best());
    let mut errors =
        sampler(channel.clone(), 0.0, vec![CodingLevel::uncoded(5)], Default::default());
    assert_eq!(errors.sample(3..3, &never), Ok(Vec::new()));

    let codec = LdpcCodec::new(code(), DecoderSettings::default());
    let mut exit = DecoderExitSampler::new(&channel, codec, &[0.5], seed, set).unwrap();
    assert_eq!(exit.sample(3..3, &never), Ok(Vec::new()));
    let measure = InformationMeasure::Rates(Interleaver::psam(4).unwrap());
    let link = Link::new(channel).unwrap().at(0.0, seed, set).unwrap();
    assert_eq!(
        InformationSampler::new(link, measure).unwrap().sample(3..3, &never),
        Ok(Vec::new())
    );
}

#[test]
#[allow(deprecated)]
fn the_released_types_neither_panic_on_no_pilots_nor_skip_decoding() {
    let random = Interleaver::random(&[0.5, 0.5]).unwrap();
    let empty = Scheme::new(&random, vec![Level::Pilots(0), Level::Uncoded(10)]);
    assert_eq!(empty.unwrap_err().field(), "levels[0].length");

    let scheme =
        Arc::new(Scheme::new(&random, vec![Level::Pilots(5), Level::Coded(code())]).unwrap());
    let [none, one] = [0, 1].map(|rounds| {
        let medium = Medium::new(Channel::awgn(), 3.0, Seed::new(b"a"), InstructionSet::best());
        let settings =
            ReceiverSettings { feedback: Feedback::Decisions, rounds, decoder: Default::default() };
        Transceiver::new(medium, Arc::clone(&scheme), settings).run(0..4, &AtomicBool::new(false))
    });
    assert_eq!(none, one);
    assert!(none.unwrap().iter().all(|frame| frame[1].bit_errors == 0 && frame[1].iterations > 0));
}
