//! The watched decoder gives what the plain one gives, in every layout and arithmetic.

use fadelab_link::ldpc::{
    Beliefs, Code, CodeSpec, DecoderSettings, FixedPoint, LdpcCodec, Rule, Schedule, Watcher,
};
use fadelab_link::{Codec, InstructionSet, Seed, Verdict};

const WORDS: usize = 70;

#[derive(Clone, Default)]
struct Seen {
    iterations: u32,
    margins: Vec<f32>,
    sum: f32,
    end: (u64, bool),
}

struct Recorder<'a>(&'a [&'a [f32]], Vec<Seen>);

fn weakness(margin: f32) -> f32 {
    1.0 / (1.0 + margin.max(0.0))
}

impl Watcher for Recorder<'_> {
    fn begin(&mut self, word: usize, margins: &mut [f32]) {
        margins.copy_from_slice(self.0[word]);
    }

    fn iterated(&mut self, beliefs: &Beliefs) {
        beliefs.margins(|word, margins| self.1[word].margins = margins.to_vec());
        beliefs.sum(weakness, |word, iterations, sum| {
            (self.1[word].iterations, self.1[word].sum) = (iterations, sum);
        });
    }

    fn end(&mut self, word: usize, bit_errors: u64, checks_hold: bool) {
        self.1[word].end = (bit_errors, checks_hold);
    }
}

fn compare(codec: &LdpcCodec) {
    let (set, mut stream) = (InstructionSet::best(), Seed::new(b"watched").stream(0));
    let (mut data, mut margins) = (vec![0; codec.dimension()], vec![0.0; WORDS * codec.length()]);
    stream.fill_bits(&mut data);
    stream.fill_gaussian(set, 2.5, &mut margins);
    margins.iter_mut().for_each(|margin| *margin += 3.1);
    let words = Vec::from_iter(margins.chunks(codec.length()));
    let (mut watched, mut recorder) =
        (codec.watched_decoder(set), Recorder(&words, vec![Seen::default(); WORDS]));
    watched.send(&data);
    watched.decode(WORDS, &mut recorder);

    let (sent, wiring) = (codec.encode(&data).unwrap(), codec.code().wiring());
    for (margins, seen) in words.iter().zip(&recorder.1) {
        let llrs = margins.iter().zip(&sent).map(|(&it, &bit)| if bit == 1 { -it } else { it });
        let plain = codec.decode(&Vec::from_iter(llrs)).unwrap();
        let errors = plain.data.iter().zip(&data).filter(|(a, b)| a != b).count() as u64;
        assert_eq!(seen.end, (errors, plain.verdict == Verdict::Passed));
        assert_eq!(seen.iterations, plain.iterations);
        let is_wrong = |bit: &u32| seen.margins[*bit as usize].is_sign_negative();
        let decided =
            plain.posterior.iter().zip(&sent).map(|(&llr, &bit)| u8::from(llr < 0.0) != bit);
        assert!(decided.eq(wiring.sent.iter().map(is_wrong)));
        let holds = |check: &Vec<u32>| check.iter().filter(|it| is_wrong(it)).count() % 2 == 0;
        assert!(!seen.end.1 || wiring.checks.iter().all(holds));
        let sum: f32 = seen.margins.iter().map(|&margin| weakness(margin)).sum();
        assert!((seen.sum / sum - 1.0).abs() < 1e-4, "{} against {sum}", seen.sum);
    }
    assert!(recorder.1.iter().any(|seen| seen.end.0 > 0), "some words must fail");
}

#[test]
fn it_decodes_as_the_plain_one_and_shows_its_beliefs() {
    let quasi_cyclic =
        Code::parse("6 3 1024\n0 5 9 33 1 -1\n7 -1 20 2 0 0\n11 41 -1 17 -1 0\n").unwrap();
    assert_eq!((quasi_cyclic.words_side_by_side(), quasi_cyclic.wiring().circulant), (1, 1024));
    let built = |length| CodeSpec::new(length, 0.5, None, 0).unwrap().build();
    let punctured = quasi_cyclic.punctured_and_shortened(&[6140, 6141], &[1, 2, 70]).unwrap();
    for code in [built(200), built(9001), quasi_cyclic, punctured] {
        let rule = Rule::MinSum { scale: 0.75, offset: 0.0 };
        for schedule in [Schedule::Layered, Schedule::Flooding] {
            let settings = DecoderSettings { rule, schedule, iterations: 6, stop_early: true };
            let codec = LdpcCodec::new(code.clone(), settings);
            compare(&codec);
            for bits in [4, 10] {
                let format = FixedPoint::new(0.5, bits, bits, bits + 2).unwrap();
                compare(&codec.clone().with_fixed_point(format).unwrap());
            }
        }
    }
}
