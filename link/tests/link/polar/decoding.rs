use std::sync::atomic::AtomicBool;

use fadelab_link::polar::{ListDecoding, PolarCode, PolarCodec, PolarSpec, RateMatching};
use fadelab_link::{Channel, Codec, Decoding, InstructionSet, Sampler, Seed, Verdict};

use super::model::{CRC6, list_decode, with_crc};
use super::{GAUSSIAN, codec, noisy, random_bits, sampler, spec};

fn decode_all(
    codec: &PolarCodec,
    set: InstructionSet,
    all: &[Vec<f32>],
) -> Vec<(Vec<u8>, Verdict)> {
    let mut words =
        Vec::from_iter(all.iter().map(|it| Decoding::new(it.clone(), codec.dimension())));
    codec.decoder(set).decode(&mut Vec::from_iter(&mut words));
    words.into_iter().map(|word| (word.data, word.verdict)).collect()
}

fn noisy_words(codec: &PolarCodec, count: u64, mean: f32) -> Vec<Vec<f32>> {
    let word = |index| {
        let mut random = Seed::new(b"words").stream(index);
        let data = random_bits(&mut random, codec.dimension());
        noisy(&mut random, &codec.encode(&data).unwrap(), mean)
    };
    (0..count).map(word).collect()
}

#[test]
fn a_full_list_gives_the_maximum_likelihood_word() {
    for (length, dimension, crc, way) in [
        (8, 4, None, None),
        (16, 5, None, None),
        (128, 5, None, None),
        (32, 3, Some("2:0x3"), None),
        (11, 3, None, Some(RateMatching::Puncture)),
        (45, 5, None, Some(RateMatching::Puncture)),
        (45, 4, Some("1:0x1"), Some(RateMatching::Shorten)),
        (7, 5, None, Some(RateMatching::Shorten)),
        (37, 5, None, Some(RateMatching::Repeat)),
    ] {
        let spec =
            PolarSpec::new(length, dimension, crc.map(|it| it.parse().unwrap()), way).unwrap();
        let list = 1 << (dimension + spec.crc().map_or(0, |it| it.bits()));
        let codec = codec(&spec.systematic(length % 2 == 1).build(&GAUSSIAN).unwrap(), list);
        let data = |number: usize| Vec::from_iter((0..dimension).map(|k| (number >> k) as u8 & 1));
        let book = Vec::from_iter((0..1 << dimension).map(|it| codec.encode(&data(it)).unwrap()));
        let words = noisy_words(&codec, 300, 4.0 / length as f32);
        for (llrs, (decided, _)) in
            words.iter().zip(decode_all(&codec, InstructionSet::best(), &words))
        {
            let cost = |&number: &usize| -> f64 {
                llrs.iter()
                    .zip(&book[number])
                    .map(|(&llr, &bit)| f64::from(llr) * f64::from(bit))
                    .sum()
            };
            let likeliest = (0..book.len()).min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap();
            assert_eq!(decided, data(likeliest), "{spec:?}");
        }
    }
}

#[test]
fn every_list_size_decides_as_a_plain_decoder_does() {
    for (length, dimension, lists) in [(64, 36, &[1, 2, 4, 8, 16, 32][..]), (256, 170, &[1, 2])] {
        let code = spec(length, dimension, Some("crc6")).build(&GAUSSIAN).unwrap();
        let words = noisy_words(&codec(&code, 1), 20, 3.0 + length as f32 / 256.0);
        let (mut adaptive, mut verdicts) = (vec![None; words.len()], Vec::new());
        for &list in lists {
            let plain = |llrs: &Vec<f32>| {
                let messages = list_decode(llrs, &code.frozen(), list as usize);
                match messages.iter().find(|&it| *it == with_crc(&it[..dimension], &CRC6)) {
                    Some(message) => (message[..dimension].to_vec(), Verdict::Passed),
                    None => (messages[0][..dimension].to_vec(), Verdict::Failed),
                }
            };
            let expected = Vec::from_iter(words.iter().map(plain));
            assert_eq!(decode_all(&codec(&code, list), InstructionSet::best(), &words), expected);
            verdicts.extend(expected.iter().map(|it| it.1));

            for (kept, new) in adaptive.iter_mut().zip(expected) {
                kept.take_if(|(_, verdict)| *verdict == Verdict::Failed);
                kept.get_or_insert(new);
            }
            let growing = PolarCodec::new(code.clone(), ListDecoding::new(list, true).unwrap());
            let decided = decode_all(&growing, InstructionSet::best(), &words);
            assert!(decided.iter().eq(adaptive.iter().flatten()), "{list}");
        }
        assert!(verdicts.contains(&Verdict::Failed) && verdicts.contains(&Verdict::Passed));
    }
}

/// Rounded LLRs make many ties, which is where an order of work would show.
#[test]
fn no_word_depends_on_its_neighbours_or_on_the_instruction_set() {
    let codes = [
        spec(200, 130, Some("crc6")).systematic(true).build(&GAUSSIAN).unwrap(),
        spec(128, 90, None).build(&GAUSSIAN).unwrap(),
        PolarCode::nr_uplink(40, 14).unwrap(),
    ];
    for (code, list) in codes.iter().flat_map(|code| [1, 2, 8, 32].map(|list| (code, list))) {
        let codec = codec(code, list);
        let mut words = noisy_words(&codec, 21, 3.0);
        words.iter_mut().flatten().for_each(|llr| *llr = (*llr / 2.0).round());
        let alone = words.iter().map(|llrs| codec.decode(llrs).unwrap());
        let alone = Vec::from_iter(alone.map(|word| (word.data, word.verdict)));
        for set in InstructionSet::available() {
            assert_eq!(decode_all(&codec, set, &words), alone, "{set}, list {list}");
        }
    }
}

#[test]
fn a_stream_of_frames_comes_out_as_each_frame_does_alone() {
    let codes = [PolarCode::nr_uplink(128, 64).unwrap(), PolarCode::nr_uplink(1089, 571).unwrap()];
    for code in codes {
        let codec = PolarCodec::new(code, ListDecoding::new(32, true).unwrap());
        let (mut sampler, never) = (sampler(codec, Channel::awgn(), -2.0), AtomicBool::new(false));
        let together = sampler.sample(0..70, &never).unwrap();
        for (frame, outcomes) in (0..).zip(&together) {
            assert_eq!(sampler.replay(frame).levels[0].outcome, outcomes[0]);
        }
        assert!((5..65).contains(&together.iter().filter(|it| it[0].gave_up).count()));
    }
}
