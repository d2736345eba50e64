//! The search for trapping sets, and the choice among graphs.

use super::*;
use crate::code::ldpc::graph::{Edge, Graph};
use crate::code::ldpc::trapping::trapping_sets;

fn spec(length: usize, seed: u64) -> CodeSpec {
    let degrees = DegreeDistribution::new(vec![(2, 0.45), (3, 0.45), (8, 0.1)]).unwrap();
    CodeSpec::new(length, 0.5, Some(degrees), seed).unwrap()
}

/// Two bits of degree 3, joined by three chains of 1, 2 and 4 bits of degree 2.
#[test]
fn three_chains_between_two_bits_are_three_cycles_and_a_codeword() {
    let chains: [&[usize]; 3] = [&[0, 2, 1], &[0, 3, 4, 1], &[0, 5, 6, 7, 8, 1]];
    let checks = chains.iter().flat_map(|chain| chain.windows(2));
    let graph = Graph::new(1, 9, checks.map(|bits| bits.iter().map(|&bit| Edge::new(bit, 0))));
    let mut sets: Vec<_> = trapping_sets(&graph).collect();
    sets.sort_unstable();
    assert_eq!(sets, [(5, 2), (7, 2), (8, 2), (9, 0)]);
}

#[test]
fn the_lightest_codewords_that_it_finds_are_those_of_enumeration() {
    for seed in 0..4 {
        let degrees = DegreeDistribution::new(vec![(2, 0.45), (3, 0.55)]).unwrap();
        let code = CodeSpec::new(32, 0.5, Some(degrees), seed).unwrap().build();
        let weight = |number: u32| {
            let data = Vec::from_iter((0..16).map(|bit| (number >> bit & 1) as u8));
            let mut codeword = [0; 32];
            code.encode(&data, &mut codeword);
            codeword.iter().filter(|&&bit| bit == 1).count()
        };
        let found = trapping_sets(&code.graph).filter(|set| set.1 == 0).map(|set| set.0).min();
        assert_eq!(found, (1..1 << 16).map(weight).min(), "seed {seed}");
    }
}

#[test]
fn chosen_graphs_have_lower_floors_than_the_others() {
    let settings = DecoderSettings { iterations: 30, ..Default::default() };
    let (mut chosen, mut all) = (0, 0);
    for length in (100..130).step_by(6) {
        let errors =
            [0, 1, 2, 3].map(|it| frame_errors(&spec(length, it).build(), settings, 4.5, 100_000));
        chosen += errors[spec(length, 9).best_seed() as usize];
        all += errors.iter().sum::<usize>();
    }
    assert!(all > 200 && 5 * chosen < all, "{chosen} of {all}");
}
