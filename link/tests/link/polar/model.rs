//! The mother code and its list decoder, bit by bit as the papers have them.

/// Entry (i, j) of F^⊗n is 1 where i has all the bits of j.
pub fn transform(inputs: &[u8]) -> Vec<u8> {
    let column = |j: usize| (0..inputs.len()).filter(|i| i & j == j).fold(0, |x, i| x ^ inputs[i]);
    (0..inputs.len()).map(column).collect()
}

/// The LLR of the input that follows those `decided`, by min-sum.
fn next_llr(llrs: &[f64], decided: &[u8]) -> f64 {
    let half = llrs.len() / 2;
    let pairs = llrs.iter().zip(&llrs[half..]);
    if half == 0 {
        llrs[0]
    } else if decided.len() < half {
        let check = |(a, b): (&f64, &f64)| a.abs().min(b.abs()) * (a * b).signum();
        next_llr(&Vec::from_iter(pairs.map(check)), decided)
    } else {
        let sum = |((a, b), bit): ((&f64, &f64), u8)| if bit == 0 { b + a } else { b - a };
        next_llr(&Vec::from_iter(pairs.zip(transform(&decided[..half])).map(sum)), &decided[half..])
    }
}

/// The messages of the surviving paths, the likeliest first.
pub fn list_decode(llrs: &[f32], frozen: &[u32], list: usize) -> Vec<Vec<u8>> {
    let llrs = Vec::from_iter(llrs.iter().copied().map(f64::from));
    let mut paths = vec![(0.0, Vec::new())];
    for index in 0..llrs.len() as u32 {
        let mut forks = Vec::new();
        for (metric, decided) in paths {
            let llr = next_llr(&llrs, &decided);
            for bit in 0..if frozen.contains(&index) { 1 } else { 2 } {
                let penalty = if (llr < 0.0) == (bit == 1) { 0.0 } else { llr.abs() };
                forks.push((metric + penalty, [&decided[..], &[bit]].concat()));
            }
        }
        forks.sort_by(|a: &(f64, _), b| a.0.total_cmp(&b.0));
        forks.truncate(list);
        paths = forks;
    }
    paths.iter().map(|(_, inputs)| unfrozen(inputs, frozen)).collect()
}

pub fn unfrozen(bits: &[u8], frozen: &[u32]) -> Vec<u8> {
    (0..).zip(bits).filter(|(index, _)| !frozen.contains(index)).map(|(_, &bit)| bit).collect()
}

/// `data` and its CRC, by long division. The polynomial is given by its exponents, the highest first.
pub fn with_crc(data: &[u8], exponents: &[usize]) -> Vec<u8> {
    let mut rest = [data, &vec![0; exponents[0]]].concat();
    for index in 0..data.len() {
        if rest[index] == 1 {
            exponents.iter().for_each(|exponent| rest[index + exponents[0] - exponent] ^= 1);
        }
    }
    [data, &rest[data.len()..]].concat()
}

pub const CRC6: [usize; 3] = [6, 5, 0];
pub const CRC11: [usize; 5] = [11, 10, 9, 5, 0];
