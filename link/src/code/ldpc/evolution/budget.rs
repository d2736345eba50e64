//! Density evolution for a receiver that stops after so many iterations and rounds.

use super::grid::{COARSE, FINE, Grid};
use super::{EndlessDecoder, Ensemble, LlrDensity, STANDSTILL, Subchannel};
use crate::code::ldpc::Schedule;

const SMALL_BER: f64 = 1e-5;

/// What a receiver can spend on a word. The decoder keeps its messages from round to round, and the
/// estimator hears from it once in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IterationBudget {
    /// In flooding iterations.
    pub(super) per_round: usize,
    rounds: usize,
}

impl IterationBudget {
    /// `iterations` are those of one round. A count of 0 is taken as 1.
    pub fn new(schedule: Schedule, iterations: u32, rounds: u32) -> Self {
        let iterations = iterations.max(1) as usize;
        let per_round = match schedule {
            Schedule::Flooding => iterations,
            // A layered check hears messages that are half an iteration old, on average.
            Schedule::Layered => 2 * iterations,
        };
        Self { per_round, rounds: rounds.max(1) as usize }
    }

    /// The flooding iterations that all rounds together are worth.
    pub fn flooding_iterations(self) -> usize {
        self.per_round.saturating_mul(self.rounds)
    }
}

impl Ensemble {
    /// The error rate of the data bits of an endless code, once `budget` is spent. The data goes to
    /// the bits of the highest degrees, as in a built code. Rates under 1e-12 are not told apart.
    pub fn data_ber(&self, channel: &Subchannel, budget: IterationBudget) -> f64 {
        self.spend(&FINE, channel, budget, 1e-12).data_ber()
    }

    /// Whether [`Self::data_ber`] is small. It is quicker and a little rougher.
    pub(crate) fn decodes_within(&self, channel: &Subchannel, budget: IterationBudget) -> bool {
        self.spend(&COARSE, &channel.on(&COARSE), budget, SMALL_BER).data_ber() <= SMALL_BER
    }

    /// A point of the decoder's EXIT function, after all of `budget` on one input.
    pub(crate) fn output_information(&self, input: LlrDensity, budget: IterationBudget) -> f64 {
        let channel = Subchannel::from(input).on(&COARSE);
        self.spend(&COARSE, &channel, budget, 0.0).extrinsic_information()
    }

    /// The decoder at the end of its budget, at a standstill, or with a data BER that is `enough`.
    pub(super) fn spend<'a>(
        &'a self,
        grid: &'a Grid,
        channel: &Subchannel,
        budget: IterationBudget,
        enough: f64,
    ) -> EndlessDecoder<'a> {
        let mut decoder = EndlessDecoder::new(self, grid, channel.at(0.0));
        let is_still = |now: f64, before: f64| now >= before * (1.0 - STANDSTILL);
        for round in 0..budget.rounds {
            let start = decoder.entropy;
            if round > 0 && channel.is_iterated() {
                decoder.received = channel.at(decoder.extrinsic_information());
                decoder.update_bits();
            }
            for _ in 0..budget.per_round {
                let before = decoder.entropy;
                decoder.update_checks();
                decoder.update_bits();
                if decoder.data_ber() <= enough {
                    return decoder;
                }
                if is_still(decoder.entropy, before) {
                    break;
                }
            }
            if is_still(decoder.entropy, start) {
                break;
            }
        }
        decoder
    }
}
