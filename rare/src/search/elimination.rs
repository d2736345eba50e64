//! Codewords among the bits that a decoder trusts least, by Gaussian elimination (after Hu,
//! Fossorier and Eleftheriou). It also serves dense graphs, in which paths say little.

use std::collections::HashMap;

use crate::tanner::{Bits, MOST_BITS, Tanner};

/// The bits that are looked at, the codewords whose pairs are tried, and those that are returned.
const SUSPECTS: usize = 512;
const BASIS: usize = 96;
const LIGHTEST: usize = 16;

/// A set of suspects.
type Suspects = [u64; SUSPECTS / 64];

pub(super) fn light_codewords(tanner: &Tanner, trust: &[f32]) -> Vec<Bits> {
    let unsettled = (0..trust.len() as u32).filter(|&bit| !tanner.is_settled[bit as usize]);
    let mut suspects = Vec::from_iter(unsettled);
    let order = |a: &u32, b: &u32| trust[*a as usize].total_cmp(&trust[*b as usize]).then(a.cmp(b));
    if suspects.len() > SUSPECTS {
        suspects.select_nth_unstable_by(SUSPECTS, order);
        suspects.truncate(SUSPECTS);
    }
    suspects.sort_unstable_by(order);

    let basis = basis(tanner, &suspects);
    let mut words = Vec::new();
    for (index, word) in basis.iter().enumerate() {
        let sums = basis[..index].iter().map(|other| std::array::from_fn(|k| word[k] ^ other[k]));
        // Two words without a common bit are no new way to fail.
        let overlaps = |sum: &Suspects| word.iter().zip(sum).any(|(word, sum)| word & !sum != 0);
        words.extend(sums.filter(overlaps).chain([*word]).map(|word| (weight(&word), word)));
    }
    words.retain(|&(weight, _)| weight <= MOST_BITS);
    words.sort_unstable();
    let bits = |(_, word): (usize, Suspects)| {
        let members = (0..suspects.len()).filter(|&index| has(&word, index));
        let mut bits = Vec::from_iter(members.map(|index| suspects[index]));
        bits.sort_unstable();
        bits
    };
    words.into_iter().take(LIGHTEST).map(bits).collect()
}

/// A codeword for each suspect whose column is a sum of earlier ones.
fn basis(tanner: &Tanner, suspects: &[u32]) -> Vec<Suspects> {
    let mut rows = HashMap::new();
    for &check in suspects.iter().flat_map(|&bit| tanner.checks_of(bit)) {
        let next = rows.len();
        rows.entry(check).or_insert(next);
    }
    let (mut pivots, mut basis) = (Vec::<(usize, Vec<u64>, Suspects)>::new(), Vec::new());
    for (index, &bit) in suspects.iter().enumerate() {
        let (mut column, mut parts) = (vec![0; rows.len().div_ceil(64)], Suspects::default());
        parts[index / 64] = 1 << (index % 64);
        for row in tanner.checks_of(bit).iter().map(|check| rows[check]) {
            column[row / 64] ^= 1 << (row % 64);
        }
        for (row, pivot, its_parts) in &pivots {
            if has(&column, *row) {
                column.iter_mut().zip(pivot).for_each(|(word, other)| *word ^= other);
                parts.iter_mut().zip(its_parts).for_each(|(word, other)| *word ^= other);
            }
        }
        match column.iter().rposition(|&word| word != 0) {
            Some(at) => pivots.push((64 * at + column[at].ilog2() as usize, column, parts)),
            None if basis.len() < BASIS => basis.push(parts),
            None => break,
        }
    }
    basis
}

fn has(set: &[u64], index: usize) -> bool {
    set[index / 64] >> (index % 64) & 1 == 1
}

fn weight(word: &Suspects) -> usize {
    word.iter().map(|part| part.count_ones() as usize).sum()
}
