//! Newton's method for the one convex problem that the optimiser has.

const NEWTON_STEPS: usize = 40;

/// The weight of the logarithmic barriers, relative to the cost.
const BARRIER: f64 = 1e-4;

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The shares `x` that minimise the sum of `1 / (speed · x)` over all `speeds`, with every product
/// and `bound · x` positive. `start` must meet those conditions.
///
/// The cost falls in proportion as `x` grows, so adding the sum of `x` to it gives the same
/// direction as holding that sum at 1.
pub(super) fn quickest(speeds: &[Vec<f64>], bound: &[f64], start: &[f64]) -> Vec<f64> {
    let (size, weight) = (start.len(), 1.0 / speeds.len() as f64);
    let cost = |x: &[f64]| {
        let times = speeds.iter().map(|speed| weight / dot(speed, x).max(0.0));
        let slacks = x.iter().copied().chain([dot(bound, x)]);
        let barriers = slacks.map(|slack| -BARRIER * libm::log(slack.max(0.0)));
        times.chain(barriers).chain(x.iter().copied()).sum::<f64>()
    };
    let mut x = start.to_vec();
    for _ in 0..NEWTON_STEPS {
        // The Hessian, with the gradient as its last column.
        let mut system = vec![vec![0.0; size + 1]; size];
        let mut add = |row: &[f64], slope: f64, curvature: f64| {
            for (equation, own) in system.iter_mut().zip(row) {
                equation
                    .iter_mut()
                    .zip(row)
                    .for_each(|(sum, other)| *sum += curvature * own * other);
                equation[size] += slope * own;
            }
        };
        for speed in speeds {
            let time = 1.0 / dot(speed, &x);
            add(speed, -weight * time * time, 2.0 * weight * time * time * time);
        }
        let slack = dot(bound, &x);
        add(bound, -BARRIER / slack, BARRIER / (slack * slack));
        for (index, share) in x.iter().enumerate() {
            system[index][index] += BARRIER / (share * share);
            system[index][size] += 1.0 - BARRIER / share;
        }

        let (step, now) = (solve(system), cost(&x));
        let lengths = std::iter::successors(Some(1.0), |length| Some(length / 2.0)).take(20);
        let mut trials = lengths.map(|length| {
            x.iter().zip(&step).map(|(x, step)| x - length * step).collect::<Vec<_>>()
        });
        match trials.find(|trial| cost(trial) < now - 1e-8) {
            Some(better) => x = better,
            None => break,
        }
    }
    let sum: f64 = x.iter().sum();
    x.into_iter().map(|share| share / sum).collect()
}

/// Gauss-Jordan elimination. A positive definite system needs no pivoting.
fn solve(mut system: Vec<Vec<f64>>) -> Vec<f64> {
    let size = system.len();
    for index in 0..size {
        let pivot: Vec<_> =
            system[index].iter().map(|entry| entry / system[index][index]).collect();
        for equation in &mut system {
            let factor = equation[index];
            equation.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
        system[index] = pivot;
    }
    system.into_iter().map(|equation| equation[size]).collect()
}
