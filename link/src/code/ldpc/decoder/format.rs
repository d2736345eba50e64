//! How LLRs become a decoder's numbers, and back. In fixed point those are whole units.

use super::fixed_point::FixedPoint;
use super::rules::LLR_LIMIT;
use super::{LlrLimit, Schedule};
use crate::code::ldpc::Code;
use crate::code::ldpc::sent::Sent;
use crate::simd::{InstructionSet, Loops, ROUNDER};

#[derive(Clone, Copy, Debug)]
pub(super) struct Format {
    /// The LLR of one unit, and its inverse.
    step: f32,
    units_per_llr: f32,
    /// Adding this and taking it away again rounds to a whole unit, with ties to even.
    rounder: f32,
    /// The largest value from the channel.
    pub limit: f32,
    /// The largest LLR of a bit's copy, which keeps their sum finite.
    copy_limit: f32,
    /// The largest belief, as it is read and as it is kept.
    belief_limit: f32,
    sum_limit: f32,
    /// The belief in a bit that is known to be 0.
    known: f32,
}

impl Default for Format {
    fn default() -> Self {
        Self::floating(LlrLimit::default())
    }
}

impl Format {
    pub fn floating(LlrLimit(limit): LlrLimit) -> Self {
        Self {
            step: 1.0,
            units_per_llr: 1.0,
            rounder: 0.0,
            limit,
            copy_limit: LLR_LIMIT,
            belief_limit: f32::INFINITY,
            sum_limit: f32::INFINITY,
            // Far beyond what the checks' messages can sum to.
            known: 1024.0 * LLR_LIMIT,
        }
    }

    pub fn fixed(fixed: FixedPoint, schedule: Schedule) -> Self {
        let [channel, _, belief] = fixed.largest().map(|it| it as f32);
        Self {
            step: fixed.step as f32,
            units_per_llr: (1.0 / fixed.step) as f32,
            rounder: ROUNDER,
            limit: channel,
            copy_limit: 1e20,
            belief_limit: belief,
            sum_limit: if schedule == Schedule::Layered { belief } else { f32::INFINITY },
            known: belief,
        }
    }

    /// Never -0, so that a belief's sign bit is its decision.
    #[inline(always)]
    pub fn quantise(self, llr: f32) -> f32 {
        (limited(llr * self.units_per_llr, self.limit) + self.rounder) - self.rounder
    }

    /// A belief after the channel's value has changed.
    #[inline(always)]
    pub fn moved(self, belief: f32, change: f32) -> f32 {
        limited(belief + change, self.sum_limit)
    }

    #[inline(always)]
    pub fn belief(self, kept: f32) -> f32 {
        limited(kept, self.belief_limit)
    }

    #[inline(always)]
    pub fn llr(self, units: f32) -> f32 {
        units * self.step
    }

    #[inline(always)]
    pub fn copy(self, llr: f32) -> f32 {
        limited(llr, self.copy_limit)
    }

    /// Adds up the LLRs of each of the graph's bits. Those of padding count for nothing.
    pub fn add_up(self, code: &Code, bits: &[u32], llrs: &[f32], sums: &mut [f32]) {
        sums.fill(0.0);
        bits.iter().zip(llrs).for_each(|(&bit, &llr)| sums[bit as usize] += self.copy(llr));
        code.settled_bits().iter().for_each(|run| sums[run.clone()].fill(0.0));
    }

    pub fn settle(self, code: &Code, beliefs: &mut [f32]) {
        code.settled_bits().iter().for_each(|run| beliefs[run.clone()].fill(self.known));
    }

    /// Fills in the belief in each of the graph's bits before the first iteration.
    pub fn first_beliefs(self, set: InstructionSet, code: &Code, llrs: &[f32], out: &mut [f32]) {
        assert_eq!(llrs.len(), code.length(), "the number of bits sent");
        set.run(Loops(
            #[inline(always)]
            || match &code.sent {
                Sent::Run(run) => {
                    out[..run.start].fill(0.0);
                    for (belief, &llr) in out[run.clone()].iter_mut().zip(llrs) {
                        *belief = self.quantise(llr);
                    }
                    out[run.end..].fill(0.0);
                }
                Sent::Listed(bits) => {
                    self.add_up(code, bits, llrs, out);
                    for belief in out.iter_mut() {
                        *belief = self.quantise(*belief);
                    }
                }
            },
        ));
        self.settle(code, out);
    }
}

/// `clamp` would check its bounds in every step of a loop.
#[inline(always)]
fn limited(llr: f32, limit: f32) -> f32 {
    let llr = if llr.is_nan() { 0.0 } else { llr };
    let llr = if llr < -limit { -limit } else { llr };
    if llr > limit { limit } else { llr }
}
