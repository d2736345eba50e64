//! The search, against published counts and against enumeration.

use std::sync::atomic::AtomicBool;

use fadelab_link::ldpc::{Code, CodeSpec, DecoderSettings, LdpcCodec};
use fadelab_link::{Codec, InstructionSet};
use fadelab_rare::{Catalogue, Family, Search};

fn search(code: Code) -> Search {
    let settings = DecoderSettings { iterations: 20, ..Default::default() };
    Search::new(LdpcCodec::new(code, settings), InstructionSet::best())
}

fn found(search: &Search, probes: std::ops::Range<u64>) -> Catalogue {
    search.run(probes, &AtomicBool::new(false)).unwrap()
}

fn count(families: &[Family], sizes: (u32, u32)) -> Option<(usize, bool)> {
    let family = families.iter().find(|it| (it.class.bits, it.class.odd_checks) == sizes)?;
    Some((family.count, family.is_settled))
}

/// Block (i, j) is the identity, shifted by 5^i 2^j.
fn tanner_code() -> Code {
    let row = |i| Vec::from_iter((0..5).map(|j| ((5u32.pow(i) << j) % 31).to_string())).join(" ");
    Code::parse(&format!("5 3 31\n{}\n{}\n{}\n", row(0), row(1), row(2))).unwrap()
}

/// As Karimi and Banihashemi count them in *Efficient Algorithm for Finding Dominant Trapping Sets
/// of LDPC Codes*.
#[test]
fn the_tanner_code_has_its_published_sets() {
    let search = search(tanner_code());
    let families = search.families(&found(&search, 0..128));
    for (sizes, published) in [((5, 3), 155), ((8, 2), 465), ((4, 4), 465), ((7, 3), 930)] {
        assert_eq!(count(&families, sizes), Some((published, true)), "{sizes:?}");
    }
    assert_eq!(families[0].class.bits, 20, "its minimum distance");
    let at_first = search.families(&found(&search, 0..1));
    assert!(at_first.iter().all(|family| !family.is_settled));
}

/// With its columns in another order it has no circulants, but the same symmetry.
#[test]
fn one_probe_finds_all_images_of_a_set_in_a_shuffled_code() {
    // The Tanner code itself has symmetries that leave a bit in place, so one shift is changed.
    let shift = |i, j| if (i, j) == (2, 4) { 3 } else { (5u32.pow(i) << j) % 31 };
    let mut bits = vec![Vec::new(); 155];
    let mut checks = vec![Vec::new(); 93];
    for (row, j) in (0..93).flat_map(|row| (0..5).map(move |j| (row, j))) {
        let column = (31 * j + (row + shift(row / 31, j)) % 31) * 7 % 155;
        bits[column as usize].push((row + 1).to_string());
        checks[row as usize].push((column + 1).to_string());
    }
    let lists = Vec::from_iter(bits.iter().chain(&checks).map(|it| it.join(" "))).join("\n");
    let alist = format!("155 93\n3 5\n{}\n{}\n{lists}\n", "3 ".repeat(155), "5 ".repeat(93));
    let code = Code::parse(&alist).unwrap();
    assert_eq!(code.wiring().circulant, 1);
    let row = |i| Vec::from_iter((0..5).map(|j| shift(i, j).to_string())).join(" ");
    let plain = Code::parse(&format!("5 3 31\n{}\n{}\n{}\n", row(0), row(1), row(2))).unwrap();
    let (shuffled, plain) = (search(code), search(plain));

    let families = shuffled.families(&found(&shuffled, 0..1));
    assert!(!families.is_empty() && families.iter().all(|family| family.count % 31 == 0));
    let [shuffled, plain] = [shuffled, plain].map(|it| it.families(&found(&it, 0..128)));
    for sizes in [(5, 3), (8, 2), (4, 4)] {
        assert_eq!(count(&shuffled, sizes), count(&plain, sizes), "{sizes:?}");
    }
}

#[test]
fn catalogues_merge_to_the_same_in_any_order() {
    let search = search(tanner_code());
    let mut merged = Catalogue::default();
    [30..48, 0..7, 7..30].into_iter().for_each(|probes| merged.merge(&found(&search, probes)));
    assert_eq!(merged, found(&search, 0..48));
    assert!(merged.is_possible(155) && !merged.is_possible(100));
}

#[test]
fn the_lightest_codewords_are_those_of_enumeration() {
    for seed in 0..3 {
        let code = CodeSpec::new(56, 0.25, None, seed).unwrap().build();
        let (codec, search) = (LdpcCodec::new(code.clone(), Default::default()), search(code));
        let word = |number: u32| {
            let data = Vec::from_iter((0..codec.dimension()).map(|bit| (number >> bit) as u8 & 1));
            let bits = (0..).zip(codec.encode(&data).unwrap());
            Vec::<u32>::from_iter(bits.filter(|it| it.1 == 1).map(|it| it.0))
        };
        let mut words = Vec::from_iter((1..1 << codec.dimension()).map(word));
        let weight = words.iter().map(Vec::len).min().unwrap();
        words.retain(|word| word.len() == weight);
        let lightest = search.families(&found(&search, 0..64)).remove(0);
        assert_eq!((lightest.class.bits as usize, lightest.count), (weight, words.len()));
        assert!(words.contains(&lightest.example));
    }
}
