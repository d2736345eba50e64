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
