use std::collections::BTreeSet;

use super::*;
use crate::{Codec, Decoding, Verdict};

/// Long codes, each of which folds in another way.
fn folding_codes() -> Vec<(&'static str, Code)> {
    let short_dvb_s2 = Standard::DvbS2.find(16_200, Some(0.6), None).unwrap();
    let ar4ja = Standard::CcsdsAr4ja.find(8192, Some(0.5), None).unwrap();
    let wide = nr(4224, 2816, 1, 0, 1);
    vec![
        ("a bit twice in a block row", StandardCode::from(short_dvb_s2).build()),
        ("punctured", StandardCode::from(ar4ja).build()),
        ("fillers, and half of a block row", nr(4500, 3001, 1, 0, 6)),
        ("13 lanes, and repeated bits", nr(7500, 2288, 1, 0, 1)),
        ("a gap in the block rows", nr(6000, 1920, 2, 3, 2)),
        ("idle lanes beside checks of one bit", with_checks_of_one_bit()),
        ("an alist, which does not say its lifting", Code::parse(&wide.to_alist()).unwrap()),
    ]
}

/// Circulants of 420, which take 15 lanes. Shortening leaves the first block row one block.
fn with_checks_of_one_bit() -> Code {
    let row = |row: usize| {
        let shift = |column: usize| {
            if row == 0 && column > 1 { -1 } else { (7 * row * column * column % 420) as i32 }
        };
        (0..10).map(|column| shift(column).to_string()).collect::<Vec<_>>().join(" ")
    };
    let text = format!("10 4 420\n{}\n", (0..4).map(row).collect::<Vec<_>>().join("\n"));
    Code::parse(&text).unwrap().punctured_and_shortened(&[], &Vec::from_iter(1..=420)).unwrap()
}

#[test]
fn what_idle_lanes_gather_over_many_words_changes_none() {
    let rule = Rule::MinSum { scale: 1.0, offset: 0.0 };
    let settings =
        DecoderSettings { rule, schedule: Schedule::Flooding, iterations: 9, stop_early: true };
    let format = FixedPoint::new(1.0, 5, 5, 6).unwrap();
    let code = with_checks_of_one_bit();
    let [folded, plain] = [code.clone(), code.unfolded()].map(|code| {
        let llrs = |index| transmit(&code, 8.0, index, false).1.channel_mut().to_vec();
        let mut words: Vec<_> =
            (0..80).map(|it| Decoding::new(llrs(it), code.dimension())).collect();
        let codec = LdpcCodec::new(code, settings).with_fixed_point(format).unwrap();
        codec.decoder(InstructionSet::best()).decode(&mut Vec::from_iter(&mut words));
        Vec::from_iter(words.iter().map(|word| (word.iterations, word.verdict)))
    });
    assert_eq!(folded, plain);
    assert_eq!(plain[79].1, Verdict::Passed);
}

#[test]
fn folded_words_come_out_as_they_do_side_by_side_on_every_instruction_set() {
    let mut verdicts = BTreeSet::new();
    for (name, code) in folding_codes() {
        let plain = code.unfolded();
        assert_eq!((code.words_side_by_side(), plain.words_side_by_side()), (1, 16), "{name}");
        for (settings, ebn0_db) in every_setting(4, true).zip([6.0, 1.0, 2.0, 8.0]) {
            // The second decoding goes on from the first one's messages, with other LLRs.
            let run = |code: &Code, set| {
                let limit = LlrLimit::new(12.0).unwrap();
                let mut decoder = Decoder::new(settings, set).with_llr_limit(limit);
                let mut word = transmit(code, ebn0_db, 0, true).1;
                [1.0, 0.9].map(|factor| {
                    word.channel_mut().iter_mut().for_each(|llr| *llr *= factor);
                    decoder.decode(code, &mut [&mut word]);
                    (outcome(&word), decided(code, &word))
                })
            };
            let expected = run(&plain, InstructionSet::best());
            verdicts.insert(expected[0].0.2);
            for set in InstructionSet::available() {
                assert!(run(&code, set) == expected, "{name}, {settings:?}, {set}");
            }
        }
    }
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn dvb_s2_decodes_all_of_its_checks_and_one_long_frame_fills_the_lanes() {
    for size in Standard::DvbS2.sizes() {
        let code = StandardCode::from(size).build();
        let sorted = |graph: &graph::Graph| {
            let check = |row| BTreeSet::from_iter(graph.check(row, 0));
            BTreeSet::from_iter((0..graph.row_count()).map(check))
        };
        assert_eq!(code.edges(), code.graph.edges.len(), "{size:?}");
        assert!(sorted(code.decoded_graph()) == sorted(&code.graph), "{size:?}");
        assert!(size.length < 64_800 || code.words_side_by_side() == 1, "{size:?}");
    }
}

#[test]
fn a_matrix_whose_order_matters_is_not_folded() {
    let dvb_s2 = StandardCode::from(Standard::DvbS2.find(16_200, Some(0.8), None).unwrap());
    let c2 = StandardCode::from(Standard::CcsdsC2.sizes()[0]);
    for code in [Code::parse(&dvb_s2.build().to_alist()).unwrap(), c2.build()] {
        assert_eq!(code.words_side_by_side(), 16);
    }
}
