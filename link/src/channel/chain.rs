//! Irreducible, aperiodic Markov chains (section II-A).

use std::collections::VecDeque;
use std::sync::OnceLock;

use ndarray::{Array1, Array2, ArrayView2, s};

use super::walk::Walk;

/// A chain with its stationary distribution.
#[derive(Debug)]
pub(crate) struct Chain {
    transitions: Array2<f64>,
    stationary: Array1<f64>,
    walk: Walk,
    mixing: OnceLock<Option<Mixing>>,
}

#[derive(Debug)]
struct Mixing {
    time: usize,
    sojourns: Vec<Sojourn>,
}

/// How the visits to one state of a channel cluster.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sojourn {
    /// The share of all symbols that find the channel in the state.
    pub share: f64,
    /// About how many visits come together, those after a short absence included.
    pub visits: f64,
}

/// Why a chain has no single distribution that it settles to.
#[derive(Debug, PartialEq, thiserror::Error)]
pub(crate) enum NotErgodic {
    #[error(
        "the chain is reducible: state {to} is never reached from state {from} (counting from 0). \
         Every state must be reachable from every other"
    )]
    Reducible { from: usize, to: usize },
    #[error(
        "the chain has period {0}, so it never forgets its start. \
         Give a state some probability of staying"
    )]
    Periodic(usize),
    #[error("some states are too rare to compute with. Leave them out")]
    Degenerate,
}

impl Chain {
    /// Row q of `transitions` is the distribution of the state after q.
    pub fn new(transitions: Array2<f64>) -> Result<Self, NotErgodic> {
        let depths = distances_from_first(transitions.view())
            .map_err(|to| NotErgodic::Reducible { from: 0, to })?;
        distances_from_first(transitions.t())
            .map_err(|from| NotErgodic::Reducible { from, to: 0 })?;
        let period = transitions
            .indexed_iter()
            .filter(|(_, probability)| **probability > 0.0)
            .fold(0, |period, ((from, to), _)| gcd(period, depths[from] + 1 - depths[to]));
        if period > 1 {
            return Err(NotErgodic::Periodic(period));
        }
        let stationary = stationary_distribution(transitions.clone());
        if !stationary.iter().all(|probability| probability.is_finite()) {
            return Err(NotErgodic::Degenerate);
        }
        let walk = Walk::new(&transitions, &stationary);
        Ok(Self { transitions, stationary, walk, mixing: OnceLock::new() })
    }

    pub fn transitions(&self) -> &Array2<f64> {
        &self.transitions
    }

    pub fn stationary(&self) -> &Array1<f64> {
        &self.stationary
    }

    pub(super) fn walk(&self) -> &Walk {
        &self.walk
    }

    /// The stationary mean of a function of the state.
    pub fn mean(&self, value: impl Fn(usize) -> f64) -> f64 {
        self.stationary.iter().enumerate().map(|(state, p)| p * value(state)).sum()
    }

    /// The largest Hilbert distance between two rows; infinite if a transition is impossible.
    pub fn projective_diameter(&self) -> f64 {
        if self.transitions.iter().any(|&probability| probability == 0.0) {
            return f64::INFINITY;
        }
        let logarithms = self.transitions.mapv(libm::log);
        let mut diameter = 0.0f64;
        for (index, first) in logarithms.rows().into_iter().enumerate() {
            for second in logarithms.rows().into_iter().take(index) {
                let ratios = || first.iter().zip(second).map(|(a, b)| a - b);
                diameter = diameter
                    .max(ratios().fold(f64::MIN, f64::max) - ratios().fold(f64::MAX, f64::min));
            }
        }
        diameter
    }

    /// The least power of two, up to 2^20, after which the distribution of the state is within 1e-4
    /// of the stationary one in total variation, whatever the start.
    pub fn mixing_time(&self) -> Option<usize> {
        self.mixing().map(|mixing| mixing.time)
    }

    /// One for each state; none if there is no mixing time.
    pub fn sojourns(&self) -> &[Sojourn] {
        self.mixing().map_or(&[], |mixing| &mixing.sojourns)
    }

    fn mixing(&self) -> Option<&Mixing> {
        let find = || {
            let mut power = self.transitions.clone();
            let first_visit = |&share: &f64| Sojourn { share, visits: 1.0 - share };
            let mut sojourns: Vec<_> = self.stationary.iter().map(first_visit).collect();
            for doublings in 0..=20 {
                let settled = power.rows().into_iter().all(|distribution| {
                    distribution
                        .iter()
                        .zip(&self.stationary)
                        .map(|(p, q)| (p - q).abs())
                        .sum::<f64>()
                        < 2e-4
                });
                if settled {
                    return Some(Mixing { time: 1 << doublings, sojourns });
                }
                // The sum over t of P(back after t) - share, with each octave of t at its first
                // value.
                for (sojourn, back) in sojourns.iter_mut().zip(power.diag()) {
                    sojourn.visits += f64::from(1 << doublings) * (back - sojourn.share).max(0.0);
                }
                power = square(&power);
            }
            None
        };
        self.mixing.get_or_init(find).as_ref()
    }
}

/// ndarray's `dot` picks its kernel, and so its rounding, by processor.
fn square(matrix: &Array2<f64>) -> Array2<f64> {
    let mut product = Array2::zeros(matrix.dim());
    for ((row, middle), &factor) in matrix.indexed_iter().filter(|(_, factor)| **factor > 1e-100) {
        product.row_mut(row).scaled_add(factor, &matrix.row(middle));
    }
    product
}

/// The Grassmann-Taksar-Heyman elimination, which never subtracts and so keeps rare states exact.
fn stationary_distribution(mut matrix: Array2<f64>) -> Array1<f64> {
    let states = matrix.nrows();
    for last in (1..states).rev() {
        let exits = matrix.slice(s![last, ..last]).to_owned();
        let leaving: f64 = exits.iter().sum();
        for row in 0..last {
            matrix[[row, last]] /= leaving;
            let detour = matrix[[row, last]];
            matrix.slice_mut(s![row, ..last]).scaled_add(detour, &exits);
        }
    }
    let mut distribution = Array1::ones(states);
    for state in 1..states {
        distribution[state] =
            (0..state).map(|from| distribution[from] * matrix[[from, state]]).sum();
    }
    let total: f64 = distribution.iter().sum();
    distribution / total
}

/// The fewest steps from state 0 to each state, or a state that is never reached.
fn distances_from_first(transitions: ArrayView2<'_, f64>) -> Result<Vec<usize>, usize> {
    let mut distances = vec![None; transitions.nrows()];
    distances[0] = Some(0);
    let mut frontier = VecDeque::from([(0, 0)]);
    while let Some((state, distance)) = frontier.pop_front() {
        for (next, &probability) in transitions.row(state).iter().enumerate() {
            if probability > 0.0 && distances[next].is_none() {
                distances[next] = Some(distance + 1);
                frontier.push_back((next, distance + 1));
            }
        }
    }
    distances.into_iter().enumerate().map(|(state, distance)| distance.ok_or(state)).collect()
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use ndarray::array;

    use super::*;

    #[test]
    fn a_two_state_chain_has_the_textbook_distribution_and_memory() {
        let chain = Chain::new(array![[0.98, 0.02], [0.1, 0.9]]).unwrap();
        assert!((chain.stationary()[0] - 5.0 / 6.0).abs() < 1e-15);
        // The distance is 5/6 * 0.88^n, which falls under 1e-4 at n = 71.
        assert_eq!(chain.mixing_time(), Some(128));
        // The bad state's excess visits sum to (5/6) / 0.12.
        assert!((1.0..1.5).contains(&(chain.sojourns()[1].visits * 0.12 * 1.2)));
        let glacial = Chain::new(array![[1.0 - 1e-8, 1e-8], [1e-8, 1.0 - 1e-8]]).unwrap();
        assert_eq!(glacial.mixing_time(), None);
    }

    #[test]
    fn chains_that_do_not_settle_are_refused() {
        let refusal = |matrix| Chain::new(matrix).unwrap_err();
        assert_eq!(
            refusal(array![[1.0, 0.0], [0.5, 0.5]]),
            NotErgodic::Reducible { from: 0, to: 1 }
        );
        assert_eq!(
            refusal(array![[0.5, 0.5], [0.0, 1.0]]),
            NotErgodic::Reducible { from: 1, to: 0 }
        );
        assert_eq!(refusal(array![[0.0, 1.0], [1.0, 0.0]]), NotErgodic::Periodic(2));
        // Cycles of lengths 2 and 3 together are aperiodic.
        assert!(Chain::new(array![[0.0, 1.0, 0.0], [0.5, 0.0, 0.5], [1.0, 0.0, 0.0]]).is_ok());
    }
}
