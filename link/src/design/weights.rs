//! The best weights of a random interleaver (eqs. 51 and 73).

const STEPS: usize = 400;

/// The weights of `levels` levels, from 1 to 400, with the highest overall rate. `rate` gives a
/// level's rate from the weight of all levels before it and its own weight.
///
/// Dynamic programming on a grid finds the global optimum, and needs no derivative of a noisy
/// curve as eqs. 61-63 do. Each boundary is found to within 0.0025, and more finely near 0.
pub fn best_weights(levels: usize, rate: &dyn Fn(f64, f64) -> f64) -> Vec<f64> {
    let boundary = |step: usize| (step * step) as f64 / (STEPS * STEPS) as f64;
    let gain = |start: usize, end: usize| {
        let weight = boundary(end) - boundary(start);
        weight * rate(boundary(start), weight)
    };
    let gains: Vec<Vec<f64>> =
        (0..=STEPS).map(|end| (0..end).map(|start| gain(start, end)).collect()).collect();

    // The most that the levels so far can carry, by where the last of them ends.
    let mut carried = vec![f64::NEG_INFINITY; STEPS + 1];
    carried[0] = 0.0;
    let mut starts_by_level = Vec::new();
    for _ in 0..levels {
        let best = |gains: &Vec<f64>| {
            let totals = gains.iter().zip(&carried).map(|(gain, before)| gain + before).enumerate();
            totals.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f64::NEG_INFINITY))
        };
        let starts: Vec<usize>;
        (starts, carried) = gains.iter().map(best).unzip();
        starts_by_level.push(starts);
    }

    let (mut weights, mut end) = (vec![0.0; levels], STEPS);
    for (weight, starts) in weights.iter_mut().zip(&starts_by_level).rev() {
        *weight = boundary(end) - boundary(starts[end]);
        end = starts[end];
    }
    weights
}
