use super::support::{assert_encodes_together_as_alone, random_bits};
use super::*;
use crate::Codec;

#[test]
fn the_encoder_is_the_textbooks() {
    for kind in KINDS {
        for (bits, end) in [(1, Terminated), (100, Terminated), (101, Truncated)] {
            let codec = ConvolutionalCodec::new(build(kind, bits, end), MapRule::MaxLog);
            let data = random_bits(bits, 1);
            assert_eq!(codec.encode(&data).unwrap(), plain_encode(kind, &data, end), "{codec:?}");
            assert_encodes_together_as_alone(&codec);
        }
    }
}

#[test]
fn the_highest_bit_of_a_generator_is_the_newest_input() {
    let code = ConvolutionalCode::new(1, &[0o133, 0o171], None, Terminated).unwrap();
    assert_eq!((code.memory(), code.outputs()), (6, 2));
    let response = ConvolutionalCodec::new(code, MapRule::MaxLog).encode(&[1]).unwrap();
    // 1011011 and 1111001, in turns.
    assert_eq!(response, [1, 1, 0, 1, 1, 1, 1, 1, 0, 0, 1, 0, 1, 1]);
}

#[test]
fn free_distances_are_the_published_ones() {
    let wifi: &[u32] = &[0o133, 0o171];
    let codes: [(Kind, u32); 13] = [
        ((&[0o5, 0o7], None, &[]), 5),
        ((&[0o15, 0o17], None, &[]), 6),
        ((&[0o23, 0o35], None, &[]), 7),
        ((&[0o33], Some(0o23), &[]), 7),
        ((&[0o53, 0o75], None, &[]), 8),
        ((wifi, None, &[]), 10),
        ((&[0o561, 0o753], None, &[]), 12),
        ((&[0o133, 0o171, 0o165], None, &[]), 15),
        ((&[0o557, 0o663, 0o711], None, &[]), 18),
        ((wifi, None, &["11", "10"]), 6),
        ((wifi, None, &["110", "101"]), 5),
        ((wifi, None, &["11010", "10101"]), 4),
        ((wifi, None, &["1111010", "1000101"]), 3),
    ];
    for (kind, distance) in codes {
        let code = build(kind, 100, Terminated);
        assert_eq!((code.free_distance(), code.is_catastrophic()), (distance, false), "{code:?}");
    }
}

/// Massey and Sain: without feedback, an encoder is catastrophic if its generators share a factor.
#[test]
fn an_encoder_is_catastrophic_if_its_generators_share_a_factor() {
    fn divisor(a: u32, b: u32) -> u32 {
        if b == 0 {
            a
        } else {
            divisor(a.min(b), a.max(b) ^ a.min(b) << (a.max(b).ilog2() - a.min(b).ilog2()))
        }
    }
    for (a, b) in (3..32).step_by(2).flat_map(|a| (1..32).map(move |b| (a, b))) {
        let code = ConvolutionalCode::new(10, &[a, b], None, Terminated).unwrap();
        assert_eq!(code.is_catastrophic(), divisor(a, b) != 1, "{a:o}, {b:o}");
    }
}

#[test]
fn puncturing_and_feedback_change_what_is_catastrophic_or_systematic() {
    let codes: [(Kind, bool, bool); 6] = [
        // What is left is 1 + D + D² alone.
        ((&[0o7, 0o5], None, &["1", "0"]), true, false),
        // A loop without output, but also without data.
        ((&[0o11], Some(0o17), &[]), false, true),
        ((&[0o4, 0o7], None, &[]), false, true),
        ((&[0o33], Some(0o23), &["11", "10"]), false, true),
        ((&[0o33], Some(0o23), &["0", "1"]), true, false),
        ((&[0o7, 0o5], None, &[]), false, false),
    ];
    for (kind, is_catastrophic, is_systematic) in codes {
        let code = build(kind, 100, Terminated);
        let found = (code.is_catastrophic(), code.is_systematic());
        assert_eq!(found, (is_catastrophic, is_systematic), "{code:?}");
    }
}

#[test]
fn a_refusal_names_the_field_and_the_cause() {
    let new = |bits, generators: &[u32], feedback| {
        ConvolutionalCode::new(bits, generators, feedback, Truncated)
    };
    let punctured = |rows: &[&str]| new(4, &[7, 5], None).unwrap().punctured(&pattern(rows));
    let long = "1".repeat(65);
    for (result, expected) in [
        (new(0, &[7, 5], None), "information_bits: is 0"),
        (new(1_000_001, &[7, 5], None), "information_bits: is 1000001"),
        (new(9, &[], Some(7)), "generators: is empty"),
        (new(9, &[7, 0], None), "generators[1]: is 0"),
        (new(9, &[0o1167, 0o1545], None), "generators[0]: is 1167, but must be from 1 to 777"),
        (new(9, &[7], None), "generators: must give 2 to 8 outputs, but give 1"),
        (new(9, &[5; 8], Some(7)), "generators: must give 2 to 8 outputs, but give 9 with"),
        (new(9, &[1, 1], None), "generators: have no memory"),
        (new(9, &[0o554, 0o744], None), "generators: are all even"),
        (new(9, &[7], Some(0)), "feedback: is 0"),
        (new(9, &[0o15], Some(7)), "feedback: is 7, with 3 bits, but needs the 4"),
        (punctured(&["11"]), "puncture_pattern: needs a row for each of the 2 outputs"),
        (punctured(&["11", "1"]), "puncture_pattern: has rows of 2 and 1 bits"),
        (punctured(&["", ""]), "puncture_pattern: has rows of 0 bits"),
        (punctured(&[&long, &long]), "puncture_pattern: has rows of 65 bits"),
        (punctured(&["100", "010"]), "puncture_pattern: sends 2 bits for every 3"),
        (punctured(&["011", "001"]), "puncture_pattern: leaves 3 bits"),
    ] {
        let text = result.unwrap_err().to_string();
        assert!(text.starts_with(expected), "{text}");
    }
}
