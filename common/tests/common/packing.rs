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
