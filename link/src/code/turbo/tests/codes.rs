use super::*;
use crate::code::turbo::qpp::sizes;

#[test]
fn every_size_has_a_permutation_and_encodes_as_the_standard_draws_it() {
    assert_eq!(sizes().count(), 188);
    for size in sizes() {
        let (code, data) = (lte(size), random_bits(size, 0));
        let mut sorted = code.interleaver.to_vec();
        sorted.sort_unstable();
        assert!(sorted.into_iter().eq(0..size as u16), "{size}");
        assert_eq!(codec(code.clone()).encode(&data).unwrap(), plain::encode(&code, &data));
    }
    assert_eq!(lte(40).interleaver[..4], [0, 13, 6, 19]);
    assert_encodes_together_as_alone(&codec(lte(104)));
    assert_encodes_together_as_alone(&codec(lte(104).rate_matched(200, 2).unwrap()));
}

/// The positions are those that srsRAN_4G's `srsran_rm_turbo_tx` sends.
#[test]
fn rate_matching_agrees_with_srsran_at_every_size_and_redundancy_version() {
    let select = |size, rv| lte(size).rate_matched(4 * size, rv).unwrap().selection.unwrap();
    let starts = [
        [60, 12, 108, 48, 0, 96, 72, 24],
        [69, 21, 117, 57, 9, 105, 81, 33],
        [91, 95, 67, 71, 19, 23, 115, 119],
        [4, 8, 100, 104, 76, 80, 28, 32],
    ];
    (0..).zip(starts).for_each(|(rv, start)| assert_eq!(select(40, rv)[..8], start));
    let all = sizes().flat_map(|size| (0..4).flat_map(move |rv| select(size, rv).to_vec()));
    let hash = all.fold(0u64, |hash, at| hash.wrapping_mul(1_000_003).wrapping_add(at.into()));
    assert_eq!(hash, 0xead0_3290_c8a6_a622);

    let (data, matched) = (random_bits(40, 0), lte(40).rate_matched(160, 1).unwrap());
    let mother = plain::encode(&matched, &data);
    let sent = Vec::from_iter(select(40, 1).iter().map(|&at| mother[usize::from(at)]));
    assert_eq!(codec(matched).encode(&data).unwrap(), sent);
}

#[test]
fn a_refusal_names_the_field_and_what_would_do() {
    for (result, expected) in [
        (
            TurboCode::lte(1000),
            "information_bits: is 1000, but LTE has no such size. The nearest are 992 and 1008",
        ),
        (TurboCode::lte(0), "information_bits: is 0, but LTE's sizes are from 40 to 6144"),
        (TurboCode::lte(6145), "information_bits: is 6145, but LTE's sizes are from 40 to 6144"),
        (lte(40).rate_matched(39, 0), "length: is 39, but must be from 40 to 1000000"),
        (lte(40).rate_matched(80, 4), "rv: is 4, but must be from 0 to 3"),
    ] {
        assert_eq!(result.unwrap_err().to_string(), expected);
    }
}

/// The fields of each line of a file of the standards' data.
fn reference_rows(name: &str) -> Vec<Vec<String>> {
    let folder = std::env::var("FADELAB_REFERENCE").expect("FADELAB_REFERENCE names the folder");
    let text = std::fs::read_to_string(format!("{folder}/standards/{name}")).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(String::from).collect()).collect()
}

#[test]
#[ignore = "needs FADELAB_REFERENCE"]
fn reference_vectors_and_interleavers_are_met_bit_for_bit() {
    let bits = |hex: &str, count: usize| {
        let digits = hex.chars().map(|digit| digit.to_digit(16).unwrap() as u8);
        Vec::from_iter(digits.flat_map(|it| [3, 2, 1, 0].map(|bit| it >> bit & 1)).take(count))
    };
    let (vectors, table) =
        (reference_rows("vectors_lte_turbo.csv"), reference_rows("lte_turbo_qpp.csv"));
    assert!(!vectors.is_empty() && table.len() == 188);
    for row in vectors {
        let [k, n] = [0, 1].map(|column| row[column].parse().unwrap());
        assert_eq!(codec(lte(k)).encode(&bits(&row[2], k)).unwrap(), bits(&row[3], n));
    }
    for row in table {
        let [k, f1, f2]: [usize; 3] = [0, 1, 2].map(|column| row[column].parse().unwrap());
        let code = lte(k);
        assert!((0..k).all(|i| usize::from(code.interleaver[i]) == (f1 * i + f2 * i * i) % k));
    }
}
