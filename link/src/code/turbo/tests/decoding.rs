use super::*;
use crate::llr::{certain, decide};
use crate::{Decoding, InstructionSet, WordStream};

const RULES: [(MapRule, f32); 2] = [(MapRule::MaxLog, 0.75), (MapRule::LogMap, 1.0)];

fn fixed((rule, scale): (MapRule, f32), iterations: u32) -> TurboSettings {
    TurboSettings { rule, scale, iterations, stops_early: false }
}

/// The mother code, and codes that puncture, that send few data bits, and that repeat.
fn codes() -> [TurboCode; 4] {
    let matched = |bits, length, rv| lte(bits).rate_matched(length, rv).unwrap();
    [lte(104), matched(96, 140, 0), matched(64, 150, 1), matched(40, 300, 2)]
}

#[test]
fn llrs_are_those_of_a_plain_decoder_in_double_precision() {
    // Max-log rounds to 1/4096, which the iterations amplify. With a scale of 0.5 it never has to.
    let rules = [(RULES[0], 3e-2), ((MapRule::MaxLog, 0.5), 1e-9), (RULES[1], 1e-3)];
    for (code, (rule, tolerance)) in codes().iter().flat_map(|code| rules.map(|it| (code, it))) {
        for (iterations, ebn0_db) in [(0, 0.0), (1, 3.0), (2, -1.0), (3, 1.0)] {
            let (settings, mother) = (fixed(rule, iterations), code.mother_length());
            let codec = TurboCodec::new(code.clone(), settings);
            let (_, mut llrs) = noisy_word(&codec, ebn0_db, iterations.into());
            llrs.iter_mut().for_each(|llr| *llr = (*llr * 64.0).round() / 64.0);
            let position = |sent: usize| code.selection.as_ref().map_or(sent, |it| it[sent].into());
            let mut sums = vec![0.0; mother];
            (0..llrs.len()).for_each(|sent| sums[position(sent)] += f64::from(llrs[sent]));
            let [extrinsic, posterior] = plain::decode(code, settings, &sums);

            let word = codec.decode(&llrs).unwrap();
            assert_eq!(word.iterations, iterations);
            for (sent, at) in (0..llrs.len()).map(|sent| (sent, position(sent))) {
                let with_copies = extrinsic[at] + sums[at] - f64::from(llrs[sent]);
                for (found, exact) in
                    [(word.extrinsic[sent], with_copies), (word.posterior[sent], posterior[at])]
                {
                    assert!(
                        (f64::from(found) - exact).abs() < tolerance,
                        "{codec:?}: {found} for {exact}"
                    );
                }
            }
            for (&bit, &llr) in word.data.iter().zip(posterior.iter().step_by(3)) {
                assert!(llr.abs() < tolerance || bit == u8::from(llr < 0.0));
            }
        }
    }
}

#[test]
fn no_word_depends_on_the_instruction_set_or_on_its_neighbours() {
    for (code, (rule, scale)) in codes().iter().flat_map(|code| RULES.map(|rule| (code, rule))) {
        let settings = TurboSettings { rule, scale, ..TurboSettings::default() };
        assert_words_are_independent(&TurboCodec::new(code.clone(), settings));
    }
}

/// Nothing overflows, although the LLRs grow for as long as they can.
#[test]
fn certain_bits_fill_in_erased_ones() {
    for rule in [(MapRule::MaxLog, 1.0), (MapRule::MaxLog, 1000.0), (MapRule::LogMap, 1.0)] {
        let codec = TurboCodec::new(lte(1024), fixed(rule, 50));
        for (data, erased) in [(random_bits(1024, 0), 1), (vec![1; 1024], 2), (vec![0; 1024], 2)] {
            let sent = codec.encode(&data).unwrap();
            let kept = sent.iter().zip(random_bits(sent.len(), 1));
            let llr = |(&bit, coin)| if coin == erased { 0.0 } else { certain(bit) };
            let word = codec.decode(&Vec::from_iter(kept.map(llr))).unwrap();
            assert_eq!(word.data, data);
            assert!(word.extrinsic.into_iter().map(decide).eq(sent), "{rule:?}");
        }
    }
}

#[test]
fn a_later_round_goes_on_and_a_trace_shows_each_iteration() {
    // With another scale, the last iteration differs from the others.
    for rule in RULES.map(|(rule, _)| (rule, 1.0)) {
        let after = |iterations| TurboCodec::new(lte(104), fixed(rule, iterations));
        let llrs = [0, 1].map(|index| noisy_word(&after(1), 0.5, index).1);
        let expected = |slot: usize, iterations| after(iterations).decode(&llrs[slot]).unwrap();
        let mut decoder = after(2).decoder(InstructionSet::best());
        let mut words = [0, 1].map(|slot| Decoding { slot, ..expected(slot, 0) });
        for round in [1, 2, 1] {
            words.reverse();
            words.iter_mut().for_each(|word| word.begin_round(round));
            decoder.decode(&mut words.each_mut());
            for word in &words {
                let whole = Decoding { iterations: 2, ..expected(word.slot, 2 * round) };
                assert!(output_bits(word) == output_bits(&whole), "round {round}");
            }
        }
        let mut seen = Vec::new();
        let mut tracer = after(3).decoder(InstructionSet::best());
        tracer.trace(&mut expected(0, 0), &mut |word| seen.push(output_bits(word)));
        assert!(seen == [1, 2, 3].map(|iterations| output_bits(&expected(0, iterations))));
    }
}

/// Noisy words, and how each came out: whether it is wrong, and its iterations.
struct Frames<'a> {
    codec: &'a TurboCodec,
    ebn0_db: f32,
    next: usize,
    outcomes: Vec<(bool, u32)>,
}

impl WordStream for Frames<'_> {
    fn next(&mut self, word: &mut Decoding) -> bool {
        let (_, llrs) = noisy_word(self.codec, self.ebn0_db, self.next as u64);
        *word = Decoding { slot: self.next, ..Decoding::new(llrs, self.codec.dimension()) };
        self.next += 1;
        self.next <= self.outcomes.len()
    }

    fn finish(&mut self, word: &Decoding) {
        let is_wrong = word.data != random_bits(word.data.len(), word.slot as u64);
        self.outcomes[word.slot] = (is_wrong, word.iterations);
    }

    fn words_at_once(&self) -> usize {
        self.codec.frames_in_parallel()
    }
}

/// The shortest code is the one whose decoders agree on a wrong word most often.
#[test]
fn early_stopping_saves_iterations_and_loses_no_frame() {
    const FRAMES: usize = 50_000;
    let (codec, set) = (codec(lte(40)), InstructionSet::best());
    let [early, full] = [codec.decoder(set), codec.exit_decoder(set)].map(|mut decoder| {
        let outcomes = vec![(true, 0); FRAMES];
        let mut frames = Frames { codec: &codec, ebn0_db: 3.0, next: 0, outcomes };
        decoder.decode_stream(&mut frames);
        frames.outcomes
    });
    assert!(full.iter().all(|outcome| outcome.1 == 8));
    assert!(early.iter().map(|outcome| outcome.1 as usize).sum::<usize>() < 3 * FRAMES);
    assert!((100..400).contains(&full.iter().filter(|outcome| outcome.0).count()));
    assert!(early.iter().zip(&full).all(|(early, full)| early.0 == full.0));
}

/// AFF3CT's reference curve.
#[test]
fn published_error_rates_are_met() {
    let codec = TurboCodec::new(lte(6144), TurboSettings { iterations: 6, ..Default::default() });
    assert_meets(&codec, 0.4, 400, [644, 1148]);
    assert_meets(&codec, 0.6, 1000, [507, 13_188]);
}
