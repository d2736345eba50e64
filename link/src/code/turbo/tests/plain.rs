//! The standard's encoder and the textbook's decoder, written for clarity.

use super::*;

/// Figure 5.1.3-2: the next state and the parity bit. Bit 0 of a state is the first cell.
fn step(state: usize, input: u8) -> (usize, u8) {
    let [first, second, third] = [0, 1, 2].map(|cell| (state >> cell) as u8 & 1);
    let entering = input ^ second ^ third;
    ((state << 1 & 7) | usize::from(entering), entering ^ first ^ third)
}

/// For each step of one encoder, the positions of x and z in the codeword.
fn positions(code: &TurboCode, encoder: usize) -> Vec<[usize; 2]> {
    let size = code.dimension();
    let bit = |step: usize| [step, code.interleaver[step].into()][encoder];
    let tail = (0..3).map(|step| 3 * size + 6 * encoder + 2 * step).map(|x| [x, x + 1]);
    (0..size).map(|step| [3 * bit(step), 3 * step + 1 + encoder]).chain(tail).collect()
}

pub fn encode(code: &TurboCode, data: &[u8]) -> Vec<u8> {
    let mut word = vec![0; 3 * data.len() + 12];
    for encoder in 0..2 {
        let mut state = 0;
        for [x, z] in positions(code, encoder) {
            word[x] = data.get(x / 3).copied().unwrap_or((state >> 1 ^ state >> 2) as u8 & 1);
            (state, word[z]) = step(state, word[x]);
        }
        assert_eq!(state, 0);
    }
    word
}

/// The posterior LLRs of each step's x and z.
fn bcjr(is_exact: bool, llrs: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let branches = |time: usize| {
        (0..16).map(move |branch| {
            let (from, x) = (branch / 2, branch as u8 % 2);
            let (to, z) = step(from, x);
            (from, to, [x, z], -f64::from(x) * llrs[time][0] - f64::from(z) * llrs[time][1])
        })
    };
    let [mut alphas, mut betas] = [(); 2].map(|()| vec![[f64::NEG_INFINITY; 8]; llrs.len() + 1]);
    (alphas[0][0], betas[llrs.len()][0]) = (0.0, 0.0);
    for (time, back) in (0..llrs.len()).zip((0..llrs.len()).rev()) {
        for (from, to, _, gain) in branches(time) {
            alphas[time + 1][to] =
                log_sum(is_exact, alphas[time + 1][to], alphas[time][from] + gain);
        }
        for (from, to, _, gain) in branches(back) {
            betas[back][from] = log_sum(is_exact, betas[back][from], betas[back + 1][to] + gain);
        }
    }
    let posterior = |time: usize, bit: usize| {
        let mut sums = [f64::NEG_INFINITY; 2];
        for (from, to, bits, gain) in branches(time) {
            let sum = &mut sums[usize::from(bits[bit])];
            *sum = log_sum(is_exact, *sum, alphas[time][from] + gain + betas[time + 1][to]);
        }
        sums[0] - sums[1]
    };
    (0..llrs.len()).map(|time| [0, 1].map(|bit| posterior(time, bit))).collect()
}

/// The extrinsic and the posterior LLRs of the mother codeword.
pub fn decode(code: &TurboCode, settings: TurboSettings, llrs: &[f64]) -> [Vec<f64>; 2] {
    let (mut said, mut posterior) = ([(); 2].map(|()| vec![0.0; llrs.len()]), llrs.to_vec());
    let halves = 2 * settings.iterations as usize;
    for (half, decoder) in (0..halves).map(|half| (half, half % 2)) {
        let scale = if half + 3 == halves { 1.0 } else { f64::from(settings.scale) };
        let positions = positions(code, decoder);
        let input = |at: usize| llrs[at] + said[1 - decoder][at];
        let inputs: Vec<_> = positions.iter().map(|it| it.map(input)).collect();
        let outputs = bcjr(settings.rule == MapRule::LogMap, &inputs).concat();
        for ((at, input), output) in
            positions.concat().into_iter().zip(inputs.concat()).zip(outputs)
        {
            said[decoder][at] = scale * (output - input);
            posterior[at] = output;
        }
    }
    [said[0].iter().zip(&said[1]).map(|(a, b)| a + b).collect(), posterior]
}
