//! Rate matching (3GPP TS 36.212, 5.1.4.1), from a full soft buffer and without filler bits.

/// The columns of a sub-block interleaver.
const COLUMNS: usize = 32;

/// For each bit sent, its position in the mother codeword, where 3k + i holds bit k of stream i.
pub(super) fn select(mother_length: usize, length: usize, rv: usize) -> Vec<u16> {
    let stream = mother_length / 3;
    let rows = stream.div_ceil(COLUMNS);
    let (size, dummies) = (rows * COLUMNS, rows * COLUMNS - stream);
    // Rows are written and columns are read. Table 5.1.4-1 reverses the bits of a column's number.
    let interleaved = |stream: usize, k: usize| {
        let column = (k / rows).reverse_bits() >> (usize::BITS - COLUMNS.ilog2());
        let written = (column + COLUMNS * (k % rows) + usize::from(stream == 2)) % size;
        written.checked_sub(dummies).map(|bit| (3 * bit + stream) as u16)
    };
    let systematic = (0..size).map(|k| interleaved(0, k));
    let parity = (0..size).flat_map(|k| [interleaved(1, k), interleaved(2, k)]);
    let buffer: Vec<_> = systematic.chain(parity).collect();
    let start = rows * (2 * buffer.len().div_ceil(8 * rows) * rv + 2);
    buffer.into_iter().cycle().skip(start).flatten().take(length).collect()
}
