mod codes;
mod decoding;
pub(crate) mod support;

use super::Termination::{Terminated, Truncated};
use super::*;

fn pattern(rows: &[&str]) -> Vec<Vec<bool>> {
    rows.iter().map(|row| row.chars().map(|bit| bit == '1').collect()).collect()
}

/// Generators, feedback, and the rows of a puncturing pattern if there is one.
type Kind = (&'static [u32], Option<u32>, &'static [&'static str]);

const KINDS: [Kind; 10] = [
    (&[0o3, 0o1], None, &[]),
    (&[0o7, 0o5], None, &[]),
    (&[0o33], Some(0o23), &[]),
    (&[0o15, 0o13, 0o17], Some(0o13), &["11", "10", "01"]),
    (&[0o133, 0o171], None, &["110", "101"]),
    (&[0o53, 0o75], None, &[]),
    (&[0o557, 0o663, 0o711], None, &[]),
    (&[0o561], Some(0o753), &["1101", "0111"]),
    (&[0o7, 0o7, 0o5, 0o5, 0o7, 0o3, 0o6, 0o1], None, &[]),
    (&[0o435, 0o657, 0o561, 0o753, 0o711, 0o663, 0o557], Some(0o401), &[]),
];

fn build((generators, feedback, rows): Kind, bits: usize, end: Termination) -> ConvolutionalCode {
    let code = ConvolutionalCode::new(bits, generators, feedback, end).unwrap();
    if rows.is_empty() { code } else { code.punctured(&pattern(rows)).unwrap() }
}

/// The textbook's encoder, with a cell for each delay.
fn plain_encode((generators, feedback, rows): Kind, data: &[u8], end: Termination) -> Vec<u8> {
    let mut generators = generators.to_vec();
    if let Some(feedback) = feedback.filter(|it| !generators.contains(it)) {
        generators.insert(0, feedback);
    }
    let memory = generators.iter().max().unwrap().ilog2() as usize;
    let sum = |polynomial: u32, cells: &[u8]| {
        let digits = format!("{polynomial:0width$b}", width = memory + 1);
        digits.chars().zip(cells).filter(|it| it.0 == '1').fold(0, |sum, it| sum ^ it.1)
    };
    let (mut cells, mut sent) = (vec![0; memory + 1], Vec::new());
    for step in 0..data.len() + if end == Terminated { memory } else { 0 } {
        cells.rotate_right(1);
        cells[0] = 0;
        cells[0] = data.get(step).map_or(0, |bit| bit ^ sum(feedback.unwrap_or(0), &cells));
        for (output, &generator) in generators.iter().enumerate() {
            if rows.get(output).is_none_or(|row| row.as_bytes()[step % row.len()] == b'1') {
                sent.push(sum(generator, &cells));
            }
        }
    }
    sent
}
