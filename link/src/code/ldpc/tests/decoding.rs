use super::super::encoder::Encoder;
use super::super::graph::{Edge, Graph};
use super::*;

/// One code with frames in the lanes, and one that is lifted, shortened and punctured.
/// Then each again, with some bits punctured and some repeated, in another order.
fn every_kind() -> [Code; 4] {
    let [short, lifted] = [built(300, 0.5), built(4201, 0.5)];
    let rearranged = |code: &Code| {
        let (bits, length) = (Vec::from_iter(code.sent.bits()), code.length());
        let sent = bits[..length - 9].iter().rev().chain(&bits[20..length / 3]).chain(&bits[..40]);
        let Code { graph, encoder, .. } = code.clone();
        Code::rate_matched(graph, encoder, 0..shortened(code), sent.copied())
    };
    let codes = [rearranged(&short), rearranged(&lifted), short, lifted];
    assert_eq!(codes.each_ref().map(Code::words_side_by_side), [16, 1, 16, 1]);
    codes
}

/// Belief propagation as the textbooks have it.
fn textbook(code: &Code, settings: DecoderSettings, limit: f64, channel: &[f32]) -> Vec<f64> {
    let mut beliefs = vec![0.0; code.graph.bits()];
    code.sent.bits().zip(channel).for_each(|(bit, &llr)| beliefs[bit] += f64::from(llr));
    beliefs.iter_mut().for_each(|belief| *belief = belief.clamp(-limit, limit));
    beliefs[..shortened(code)].fill(1e6);
    let checks = checks(code);
    let mut messages: Vec<_> = checks.iter().map(|check| vec![0.0; check.len()]).collect();
    for _ in 0..settings.iterations {
        let snapshot = beliefs.clone();
        for (check, messages) in checks.iter().zip(&mut messages) {
            let heard = if settings.schedule == Schedule::Flooding { &snapshot } else { &beliefs };
            let inputs = check.iter().zip(&*messages).map(|(&i, m)| heard[i] - m);
            let inputs: Vec<_> = inputs.map(|input| input.clamp(-limit, limit)).collect();
            for (index, &bit) in check.iter().enumerate() {
                let others = inputs[..index].iter().chain(&inputs[index + 1..]);
                let new = match settings.rule {
                    Rule::SumProduct => {
                        2.0 * others.map(|x| (x / 2.0).tanh()).product::<f64>().atanh()
                    }
                    Rule::MinSum { scale, offset } => {
                        let least = others.clone().fold(f64::MAX, |least, x| least.min(x.abs()));
                        (least * f64::from(scale) - f64::from(offset)).max(0.0)
                            * others.map(|x| x.signum()).product::<f64>()
                    }
                };
                beliefs[bit] += new - messages[index];
                messages[index] = new;
            }
        }
    }
    code.sent.bits().map(|bit| beliefs[bit]).collect()
}

fn assert_textbook(code: &Code, settings: DecoderSettings, limit: f64, mut word: Word) {
    let expected = textbook(code, settings, limit, word.channel_mut());
    let decoder = Decoder::new(settings, InstructionSet::best());
    decoder.with_llr_limit(LlrLimit::new(limit).unwrap()).decode(code, &mut [&mut word]);
    for (&llr, expected) in word.posterior().iter().zip(expected) {
        assert!((f64::from(llr) - expected).abs() < 2e-3, "{settings:?}: {llr} {expected}");
    }
}

#[test]
fn posteriors_are_those_of_a_textbook_decoder() {
    for code in every_kind() {
        for settings in every_setting(3, false) {
            assert_textbook(&code, settings, 64.0, transmit(&code, 0.5, 0, false).1);
            assert_textbook(&code, settings, 3.5, transmit(&code, 2.0, 0, false).1);
        }
    }
}

fn code_of(bits: usize, checks: &[Vec<usize>]) -> Code {
    let rows = checks.iter().map(|check| check.iter().map(|&bit| Edge::new(bit, 0)));
    let graph = Graph::new(1, bits, rows);
    let encoder = Encoder::new(&graph, Vec::new(), 0..bits);
    Code::new(graph, encoder, 0..bits)
}

#[test]
fn a_check_of_a_thousand_bits_does_not_overflow() {
    let code = code_of(1000, &[(0..1000).collect()]);
    for ebn0_db in [-30.0, 6.0] {
        let settings = DecoderSettings { iterations: 1, ..Default::default() };
        assert_textbook(&code, settings, 64.0, transmit(&code, ebn0_db, 0, false).1);
    }
}

#[test]
fn posteriors_on_a_tree_are_the_exact_marginals() {
    let checks = [vec![0, 1, 2], vec![2, 3, 4, 5], vec![5, 6], vec![2, 7, 8], vec![8, 9, 10]];
    let code = code_of(12, &checks);
    for (ebn0_db, schedule) in [(0.0, Schedule::Layered), (7.0, Schedule::Flooding)] {
        let mut word = transmit(&code, ebn0_db, 1, false).1;
        let mut weights = [[0.0f64; 2]; 12];
        for candidate in 0..1usize << 12 {
            let bit = |index: usize| candidate >> index & 1;
            if checks.iter().all(|check| check.iter().map(|&i| bit(i)).sum::<usize>() % 2 == 0) {
                let cost: f64 =
                    (0..12).map(|i| bit(i) as f64 * f64::from(word.channel_mut()[i])).sum();
                (0..12).for_each(|i| weights[i][bit(i)] += (-cost).exp());
            }
        }
        let settings = DecoderSettings { schedule, stop_early: false, ..Default::default() };
        decode(&code, settings, &mut word);
        let mut extrinsic = [0.0; 12];
        word.extrinsic(&mut extrinsic);
        for (index, [zero, one]) in weights.into_iter().enumerate() {
            let exact = (zero / one).ln() as f32;
            assert!((word.posterior()[index] - exact).abs() < 2e-4, "{index}");
            assert!((extrinsic[index] + word.channel_mut()[index] - exact).abs() < 2e-4, "{index}");
        }
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    for code in every_kind() {
        for settings in every_setting(12, true) {
            let outcomes = InstructionSet::available().into_iter().map(|set| {
                let mut word = transmit(&code, 2.0, 0, false).1;
                Decoder::new(settings, set).decode(&code, &mut [&mut word]);
                outcome(&word)
            });
            assert_eq!(std::collections::BTreeSet::from_iter(outcomes).len(), 1, "{settings:?}");
        }
    }
}

#[test]
fn a_word_does_not_depend_on_its_neighbours_or_on_earlier_codes() {
    for settings in every_setting(20, true) {
        let mut decoder = Decoder::new(settings, InstructionSet::best());
        for code in every_kind().into_iter().chain([built(500, 0.3)]) {
            let mut words: Vec<_> =
                (0..50).map(|i| transmit(&code, (i % 5) as f64, i, i % 3 == 0).1).collect();
            let mut alone = words.clone();
            for _ in 0..2 {
                decoder.decode(&code, &mut words.iter_mut().collect::<Vec<_>>());
                alone.iter_mut().for_each(|word| decode(&code, settings, word));
                assert!(words.iter().map(outcome).eq(alone.iter().map(outcome)), "{settings:?}");
            }
            assert!(words.iter().any(Word::checks_hold) && !words.iter().all(Word::checks_hold));
        }
    }
}

#[test]
fn only_a_resumable_word_goes_on_where_it_stopped() {
    for code in every_kind() {
        for settings in every_setting(3, false) {
            for (resumable, iterations) in [(true, 6), (false, 3)] {
                let mut twice = transmit(&code, 1.0, 0, resumable).1;
                let mut once = twice.clone();
                decode(&code, settings, &mut twice);
                decode(&code, settings, &mut twice);
                decode(&code, DecoderSettings { iterations, ..settings }, &mut once);
                assert_eq!((twice.posterior(), twice.iterations()), (once.posterior(), 6));
            }
        }
    }
}

#[test]
fn a_resumed_word_takes_new_channel_llrs() {
    for code in every_kind() {
        let (data, mut word) = transmit(&code, -2.0, 0, true);
        decode(&code, DecoderSettings::default(), &mut word);
        assert!(!word.checks_hold());
        word.channel_mut().copy_from_slice(transmit(&code, 4.0, 0, true).1.channel_mut());
        decode(&code, DecoderSettings::default(), &mut word);
        assert!(word.checks_hold() && decided(&code, &word) == data);
    }
}

#[test]
fn zero_llrs_decide_nothing() {
    for code in every_kind() {
        for settings in every_setting(5, true) {
            let mut word = Word::default();
            word.reset(&code, false);
            decode(&code, settings, &mut word);
            assert!(word.posterior().iter().all(|&llr| llr == 0.0));
            assert_eq!((word.iterations(), word.checks_hold()), (5, false));
        }
    }
}

#[test]
fn huge_llrs_stay_finite_and_can_be_overruled() {
    for code in every_kind() {
        for settings in every_setting(50, false) {
            let (data, mut word) = transmit(&code, 20.0, 0, false);
            for (index, llr) in word.channel_mut().iter_mut().enumerate() {
                *llr = llr.signum() * if index % 150 == 77 { f32::MIN } else { f32::MAX };
            }
            decode(&code, settings, &mut word);
            assert!(word.posterior().iter().all(|llr| llr.is_finite()));
            assert!(word.checks_hold() && decided(&code, &word) == data, "{settings:?}");
        }
    }
}

#[test]
fn a_long_code_decodes_near_capacity_and_not_beyond_it() {
    // The limit for rate 1/2 is 0.19 dB.
    let code = built(40_000, 0.5);
    assert_eq!(frame_errors(&code, DecoderSettings::default(), 0.9, 20), 0);
    assert_eq!(frame_errors(&code, DecoderSettings::default(), 0.1, 4), 4);
}

#[test]
fn many_words_are_encoded_as_each_is_alone() {
    let listed = |standard: Standard| StandardCode::from(standard.sizes()[0]).build();
    let standards = [Standard::Wimax, Standard::CcsdsC2, Standard::CcsdsTc].map(listed);
    for code in every_kind().into_iter().chain(standards).chain([nr(500, 200, 2, 2, 4)]) {
        for count in [1, 8, 13, 75] {
            let data: Vec<_> = (0..count).flat_map(|index| random_data(&code, index)).collect();
            let mut codewords = vec![9; count as usize * code.length()];
            code.encode_all(InstructionSet::best(), &data, &mut codewords);
            let mut alone = vec![0; code.length()];
            for (data, codeword) in data.chunks(code.dimension()).zip(codewords.chunks(alone.len()))
            {
                code.encode(data, &mut alone);
                assert_eq!(codeword, alone, "{code:?}, {count} words");
            }
        }
    }
}
