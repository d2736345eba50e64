use fadelab_common::Tally;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::tally_of;

/// Columns that are constant, sparse, narrow, wide or extreme.
fn column(count: usize) -> impl Strategy<Value = Vec<i128>> {
    let extreme = prop::sample::select(vec![i128::MIN, i128::MAX, u64::MAX.into(), -1, 0]);
    let wide = || (any::<i128>(), 0..128).prop_map(|(value, shift)| value >> shift);
    prop_oneof![
        wide().prop_map(move |value| vec![value; count]),
        vec(prop_oneof![9 => Just(0), 1 => wide()], count),
        vec(1000..1040i128, count),
        vec(wide(), count),
        vec(extreme, count),
    ]
}

fn tallies() -> impl Strategy<Value = Vec<Tally>> {
    let parts = (0..24usize).prop_flat_map(|count| {
        let lists = vec(prop_oneof![Just(vec![]), (0..20usize).prop_flat_map(column)], count);
        (column(count), vec((column(count), -2..3i128), 0..20), lists)
    });
    parts.prop_map(|(frames, columns, lists)| {
        let tally = |(place, list): (usize, &Vec<i128>)| {
            let mut sums: Vec<i128> = Vec::new();
            for (values, factor) in &columns {
                let related = sums.last().unwrap_or(&0).wrapping_mul(*factor);
                sums.push(values[place].wrapping_add(related));
            }
            let failed: Vec<_> = list.iter().map(|&frame| frame as u64).collect();
            tally_of(frames[place] as u64, &sums, &failed)
        };
        lists.iter().enumerate().map(tally).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_tallies_come_back_exactly(tallies in tallies()) {
        prop_assert_eq!(Tally::unpack(&Tally::pack(&tallies), tallies.len()), Ok(tallies));
    }
}

/// Two levels at a low error rate, where every form of column and of prediction has a use.
fn deep_run() -> Vec<Tally> {
    let batch = |number: u64| {
        let [a, b] = [37, 101].map(|step| 9000 + i128::from(number * step % 64));
        let (errors, failed) = match number {
            3 => ([2, 1, 30, 500], vec![1_003_010, 1_003_700]),
            8 => ([1, 0, 7, 49], vec![1_008_999]),
            _ => ([0; 4], vec![]),
        };
        let whole = [&errors[..], &[a + b, 36 * (a + b) + a % 5]].concat();
        let second = [&errors[..], &[b, 18 * b + b % 7]].concat();
        tally_of(1000, &[whole, vec![0, 0, 0, 0, a, 19 * a - a % 3], second].concat(), &failed)
    };
    (0..12).map(batch).collect()
}

#[test]
fn the_stored_form_is_fixed() {
    let run = deep_run();
    let hex = "0108318183fe1e793a584e8c0e91b907008eac91bb547b207fe83ba150e7\
               193c14048c06d63be723f1940db8461d846e7084a173ceb22cefbd179ed1\
               c0b93b8fe2d406d6d420daa0466925a2f5ffff3f94b088d853b5a76a";
    let packed = Tally::pack(&run);
    assert_eq!(packed.iter().map(|byte| format!("{byte:02x}")).collect::<String>(), hex);
    assert_eq!(Tally::unpack(&packed, 12).as_ref(), Ok(&run));
    assert_eq!(Tally::pack(&run[3..4]), run[3].to_bytes());
}

#[test]
fn damaged_bytes_never_panic_and_a_wrong_length_count_or_format_is_refused() {
    let packed = Tally::pack(&deep_run());
    let refusal = |bytes: &[u8], count| Tally::unpack(bytes, count).unwrap_err().to_string();
    for length in 0..packed.len() {
        assert!(refusal(&packed[..length], 12).contains("cannot be decoded"));
    }
    assert!(refusal(&[&packed[..], &[0]].concat(), 12).contains("cannot be decoded"));
    assert!(refusal(&[&[3], &packed[1..]].concat(), 12).contains("unknown format 3"));
    assert!(refusal(&packed, 13).contains("are 12, but should be 13"));
    for count in [0, 1, 11, usize::MAX] {
        assert!(Tally::unpack(&packed, count).is_err());
    }
    let extreme = |sum| tally_of(u64::MAX, &[sum, !sum, 0], &[u64::MAX, 0]);
    for run in [deep_run(), [i128::MIN, 0, i128::MAX].map(extreme).to_vec()] {
        let packed = Tally::pack(&run);
        for (place, byte) in (0..packed.len()).flat_map(|it| (0..=255).map(move |b| (it, b))) {
            let mut damaged = packed.clone();
            damaged[place] = byte;
            assert!(Tally::unpack(&damaged, run.len()).map_or(true, |it| it.len() == run.len()));
        }
    }
}

#[test]
fn few_bytes_cannot_ask_for_unbounded_memory() {
    let most = Tally::MOST_PACKED_SUMS;
    let round_trip = |tally: Tally, count| {
        let packed = Tally::pack(&vec![tally; count]);
        Tally::unpack(&packed, count).map(|run| run.len()).map_err(|error| error.to_string())
    };
    assert_eq!(round_trip(tally_of(1, &[0; 1024], &[]), most / 1024), Ok(1024));
    assert_eq!(round_trip(tally_of(1, &vec![0; most + 1], &[]), 1), Ok(1));
    for (tally, count, cause) in [
        (tally_of(1, &[0; 1024], &[]), 1025, "1048576 sums are the most"),
        (tally_of(1, &[], &[]), most + 1, "1048576 sums are the most"),
        (tally_of(1, &[], &[0; 1024]), 2049, "cannot be decoded"),
    ] {
        assert!(round_trip(tally, count).unwrap_err().contains(cause));
    }
}
