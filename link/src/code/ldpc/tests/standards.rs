use std::collections::BTreeSet;

use super::*;

fn encoded(code: &Code, data: &[u8]) -> Vec<u8> {
    let mut word = vec![0; code.length()];
    code.encode(data, &mut word);
    word
}

#[test]
fn every_listed_code_encodes_its_data_first_and_has_its_size() {
    let sizes: Vec<_> = Standard::ALL.iter().map(|standard| standard.sizes()).collect();
    assert_eq!(sizes.iter().map(Vec::len).collect::<Vec<_>>(), [12, 114, 21, 9, 3, 3]);
    for size in sizes.concat() {
        let spec = StandardCode::from(size);
        let code = spec.build();
        assert_eq!((code.length(), code.dimension()), (size.length, size.dimension));
        assert_eq!(spec.edges(), code.graph.edges.len());
        assert_encodes(&code);
        let (data, checks) = (random_data(&code, 1), checks(&code));
        let systematic = size.dimension.min(if size.length == 8176 { 7154 } else { usize::MAX });
        assert_eq!(encoded(&code, &data)[..systematic], data[..systematic], "{size:?}");
        assert!(checks.iter().all(|check| check.is_sorted_by(|a, b| a < b)), "{size:?}");
        if size.length < 10_000 {
            let rank = rank(&checks, shortened(&code), code.graph.bits());
            assert_eq!(code.rank(), rank, "{size:?}");
        }
    }
}

#[test]
fn every_size_is_found_by_its_nominal_rate_and_by_its_true_one() {
    for size in Standard::ALL.iter().flat_map(|standard| standard.sizes()) {
        let nominal = size.nominal_rate();
        let (above, below) = nominal.split_once('/').unwrap();
        let nominal = above.parse::<f64>().unwrap() / below.parse::<f64>().unwrap();
        let mut rates = vec![nominal, size.dimension as f64 / size.length as f64];
        rates.extend(Some((100.0 * nominal).round() / 100.0).filter(|_| size.dimension != 7156));
        for rate in rates {
            assert_eq!(size.standard.find(size.length, Some(rate), size.variant), Ok(size));
        }
    }
}

/// The first 32 bits of some of the circulants' first rows, in table C-1 of CCSDS 131.0.
#[test]
fn c2_has_the_generator_of_the_standard() {
    let [whole, short] = [8176, 8160].map(|length| {
        StandardCode::from(Standard::CcsdsC2.find(length, None, None).unwrap()).build()
    });
    for (row, expected) in [
        (0, [0x55BF56CC, 0x6855AE08]),
        (8, [0x0008B4E8, 0x5B7FE680]),
        (13, [0x7273E834, 0x087EA120]),
    ] {
        let mut data = vec![0; 7154];
        for shift in [0, 1, 17, 300, 470] {
            data.fill(0);
            data[511 * row + shift] = 1;
            let word = encoded(&whole, &data);
            // The first digit has three bits.
            let start =
                |at: usize| word[at + shift..][..31].iter().fold(0, |n, &b| 2 * n + b as u32);
            assert_eq!([start(7154), start(7665)], expected, "{row} {shift}");
        }
    }
    let data = random_data(&short, 0);
    let word = encoded(&whole, &[&[0; 18], &data[..]].concat());
    assert_eq!(encoded(&short, &data), [&word[18..], &[0, 0]].concat());
}

#[test]
fn nr_has_51_lifting_sizes_that_all_encode() {
    for (base_graph, columns, most) in [(1, 68, 8448), (2, 52, 3840)] {
        let mut liftings = BTreeSet::new();
        for dimension in std::iter::successors(Some(most), |k| Some(k * 19 / 20).filter(|&k| k > 0))
        {
            let code = nr(26_000, dimension, base_graph, 0, 1);
            let lifting = code.lifting().unwrap();
            if liftings.insert(lifting) {
                assert_eq!(code.graph.bits(), columns * lifting);
                assert_encodes(&code);
            }
        }
        assert_eq!((liftings.len(), liftings.last()), (51, Some(&384)), "{liftings:?}");
    }
}

#[test]
fn nr_chooses_its_base_graph_and_lifting_size_at_the_standards_bounds() {
    for (dimension, length, base_graph, lifting) in [
        (192, 200, 2, 32),
        (193, 400, 2, 26),
        (292, 300, 2, 40),
        (293, 300, 1, 14),
        (560, 1200, 2, 72),
        (561, 1200, 2, 64),
        (640, 1200, 2, 72),
        (641, 1200, 2, 72),
        (649, 1200, 2, 72),
        (670, 1000, 2, 72),
        (671, 1000, 1, 32),
        (3824, 8000, 2, 384),
        (3825, 8000, 1, 176),
        (3840, 15_360, 2, 384),
        (3840, 15_359, 1, 176),
        (8448, 9000, 1, 384),
    ] {
        let spec = StandardCode::nr(length, dimension, NrOptions::default()).unwrap();
        let found = (spec.base_graph(), spec.build().lifting());
        assert_eq!(found, (Some(base_graph), Some(lifting)), "{dimension} {length}");
    }
}

#[test]
fn nr_reads_its_buffer_from_the_redundancy_version_on_and_by_columns() {
    // Z = 40, so the buffer has 220 data bits, no place for 100 fillers, and 1680 parity bits.
    let whole = nr(1900, 300, 2, 0, 1);
    let data = random_data(&whole, 0);
    let buffer = encoded(&whole, &data);
    assert_eq!(buffer[..220], data[80..]);
    for (rv, start) in [(0, 0), (1, 420), (2, 900), (3, 1620)] {
        for (length, bits) in [(600, 1), (1200, 8), (4002, 6)] {
            let word = encoded(&nr(length, 300, 2, rv, bits), &data);
            let rows = (0..bits).flat_map(|row| word[row..].iter().step_by(bits));
            assert!(rows.eq(buffer.iter().cycle().skip(start).take(length)), "{rv} {length}");
        }
    }
}

#[test]
fn nr_decodes_only_the_rows_whose_parity_bits_are_sent() {
    // 456 data bits and 744 parity bits are sent.
    assert_eq!(nr(1200, 600, 2, 0, 1).decoded_graph().row_count(), 744);
    // The last 7 block rows, and the core.
    assert_eq!(nr(1200, 600, 2, 3, 1).decoded_graph().row_count(), 7 * 72 + 4 * 72);
}

#[test]
fn nr_decodes_without_noise_exactly_where_no_data_bit_is_unrecoverable() {
    let mut seen = BTreeSet::new();
    for (base_graph, dimension) in [(1, 1000), (2, 300), (2, 3)] {
        for (rv, tenths) in (0..4).flat_map(|rv| [10, 12, 20, 30, 70].map(|it| (rv, it))) {
            let code = nr(dimension * tenths / 10, dimension, base_graph, rv, 1);
            let (data, mut word) = transmit(&code, 40.0, 0, false);
            decode(&code, DecoderSettings::default(), &mut word);
            let is_decodable = code.unrecoverable_data_bits() == 0;
            assert_eq!(word.checks_hold(), is_decodable, "{dimension} {rv} {tenths}");
            assert!(!is_decodable || decided(&code, &word) == data);
            seen.insert(is_decodable);
        }
    }
    assert_eq!(seen.len(), 2);
}
