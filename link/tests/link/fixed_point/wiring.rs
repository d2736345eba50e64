//! A code's graph as its test vectors give it, held against its matrix and its encoder.

use std::collections::BTreeSet;

use fadelab_link::ldpc::{Code, LdpcCodec};
use fadelab_link::{Codec, InstructionSet};

use super::model::Wiring;

/// For a matrix whose rows list their columns from 0.
pub fn alist(columns: usize, rows: &[BTreeSet<usize>]) -> String {
    let line =
        |numbers: Vec<usize>| Vec::from_iter(numbers.iter().map(usize::to_string)).join(" ") + "\n";
    let checks_of = |column| (0..rows.len()).filter(|&it| rows[it].contains(&column)).collect();
    let sides = [(0..columns).map(checks_of).collect(), rows.to_vec()];
    let weights = sides.each_ref().map(|side| Vec::from_iter(side.iter().map(BTreeSet::len)));
    let widest = weights.each_ref().map(|side| *side.iter().max().unwrap());
    let mut text = line(vec![columns, rows.len()]) + &line(widest.to_vec());
    text.extend(weights.map(line));
    for (side, width) in sides.iter().zip(widest) {
        let padded = |list: &BTreeSet<usize>| {
            line(list.iter().map(|it| it + 1).chain([0].repeat(width - list.len())).collect())
        };
        text.extend(side.iter().map(padded));
    }
    text
}

/// Which of its matrix's checks a code's decoder runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Checks {
    All,
    /// All, in an order of its own.
    Reordered,
    /// Those that can tell something, and without the shortened columns.
    Useful,
    /// Those of a built code, whose export eliminates its punctured columns.
    Built,
}

pub fn of(codec: &LdpcCodec, kept: Checks) -> Wiring {
    let code = codec.code();
    let vectors = codec.test_vectors(&[], InstructionSet::best()).unwrap();
    let indices = |columns: &Vec<u32>| Vec::from_iter(columns.iter().map(|&it| it as usize));
    let mut wiring = Wiring {
        checks: vectors.checks.iter().map(indices).collect(),
        sent_columns: indices(&vectors.sent_columns),
        data_columns: indices(&vectors.data_columns),
        is_known: vec![false; code.columns()],
    };
    let (mut rows, shortened) = matrix(code);
    let mut is_spare = vec![true; code.columns()];
    wiring.sent_columns.iter().chain(&wiring.data_columns).for_each(|&it| is_spare[it] = false);
    shortened.iter().for_each(|&it| wiring.is_known[it] = true);
    if kept == Checks::Useful {
        rows = useful(rows, &wiring, &is_spare);
        rows.iter().flatten().for_each(|&it| is_spare[it] = false);
        wiring.is_known.iter_mut().zip(is_spare).for_each(|(known, spare)| *known |= spare);
    }
    if kept == Checks::Built {
        wiring.is_known[..code.shortened_bits()].fill(true);
    }
    if kept != Checks::Built || code.shortened_bits() + code.punctured_bits() == 0 {
        let mut sets: Vec<BTreeSet<_>> =
            wiring.checks.iter().map(|check| check.iter().copied().collect()).collect();
        rows.retain(|row| !row.is_empty());
        if kept == Checks::Reordered {
            sets.sort();
            rows.sort();
        }
        assert!(sets == rows, "the checks are the matrix's rows");
    }
    assert_codeword_fits(codec, &wiring);
    wiring
}

/// The exported rows without those that tie copies, and the shortened columns.
fn matrix(code: &Code) -> (Vec<BTreeSet<usize>>, Vec<usize>) {
    let export = code.export();
    let numbers = |line: &str| Vec::from_iter(line.split(' ').map(|it| it.parse().unwrap()));
    let lines = export.alist.lines().filter(|line| !line.starts_with('#'));
    let lines: Vec<Vec<usize>> = lines.map(numbers).collect();
    let rows = lines[4 + lines[0][0]..lines.len() - export.copies].iter();
    let rows = rows.map(|row| row.iter().filter_map(|it| it.checked_sub(1)).collect());
    (rows.collect(), export.shortened.iter().map(|it| it - 1).collect())
}

/// As docs/fixed-point.md says which checks are left out.
fn useful(
    mut rows: Vec<BTreeSet<usize>>,
    wiring: &Wiring,
    is_spare: &[bool],
) -> Vec<BTreeSet<usize>> {
    rows.iter_mut().for_each(|row| row.retain(|&it| !wiring.is_known[it]));
    let mut is_unknown: Vec<_> = wiring.is_known.iter().map(|it| !it).collect();
    wiring.sent_columns.iter().for_each(|&it| is_unknown[it] = false);
    loop {
        let unknowns = |row: &BTreeSet<usize>| {
            Vec::from_iter(row.iter().copied().filter(|&it| is_unknown[it]))
        };
        let solved: Vec<_> = rows.iter().map(unknowns).filter(|it| it.len() == 1).collect();
        if solved.is_empty() {
            break;
        }
        solved.iter().for_each(|it| is_unknown[it[0]] = false);
    }
    rows.retain(|row| !row.iter().any(|&it| is_unknown[it]));
    loop {
        let (mut degrees, before) = (vec![0; is_spare.len()], rows.len());
        rows.iter().flatten().for_each(|&it| degrees[it] += 1);
        rows.retain(|row| !row.iter().any(|&it| is_spare[it] && degrees[it] == 1));
        if rows.len() == before {
            return rows;
        }
    }
}

/// The data and the bits sent agree where they share a column, and meet the checks that they fill.
fn assert_codeword_fits(codec: &LdpcCodec, wiring: &Wiring) {
    let data: Vec<_> = (0..codec.dimension()).map(|it| (it * it / 3 % 5 % 2) as u8).collect();
    let sent = codec.encode(&data).unwrap();
    let mut bits: Vec<_> = wiring.is_known.iter().map(|&it| it.then_some(0)).collect();
    for (&column, bit) in
        wiring.data_columns.iter().zip(data).chain(wiring.sent_columns.iter().zip(sent))
    {
        assert_eq!(*bits[column].get_or_insert(bit), bit, "column {column}");
    }
    for check in &wiring.checks {
        let parity = check.iter().try_fold(0, |sum, &it| Some(sum ^ bits[it]?));
        assert_ne!(parity, Some(1), "{check:?}");
    }
}
