//! The choice of the frozen set.

use std::f64::consts::SQRT_2;

use super::code::Role;
use super::gaussian::mean_of_sum;
use super::ranking::{LONGEST_MOTHER, Reliabilities, by_sequence, rising};
use super::{PolarCode, PolarSpec, RateMatching};
use crate::theory::noise_density;
use crate::{Invalid, Link};

/// The FER under SC at which [`PolarSpec::waterfall_esn0_db`] aims.
const WATERFALL_FER: f64 = 1e-3;

/// How the bit channels are ranked. The least reliable ones are frozen.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Construction {
    /// By the sequence of TS 38.212, for mother codes of up to 1024 bits.
    Nr,
    /// By the Gaussian approximation.
    Gaussian {
        /// That of BPSK on AWGN.
        esn0_db: f64,
    },
    /// By their erasure probabilities.
    Erasure {
        /// That of the channel.
        probability: f64,
    },
    /// By what [`measure_reliabilities`](crate::measure_reliabilities) found.
    Measured(Reliabilities),
    /// These are frozen.
    Frozen(Vec<u32>),
}

impl PolarSpec {
    /// Refuses what [`Self::build`] would, without its work.
    pub fn check(&self, construction: &Construction) -> Result<(), Invalid> {
        let problem = match construction {
            Construction::Nr if self.mother > LONGEST_MOTHER => format!(
                "is \"5g\", whose sequence ends at {} bits, but the mother code has {}",
                LONGEST_MOTHER, self.mother
            ),
            Construction::Measured(found) if !found.suits(self) => {
                "was measured for another length, or another rate matching".to_owned()
            }
            &Construction::Gaussian { esn0_db } => {
                let range = -2.0 * Link::MAX_SNR_DB..=2.0 * Link::MAX_SNR_DB;
                return Invalid::unless_in("design_esn0_db", esn0_db, range).map(drop);
            }
            &Construction::Erasure { probability } => {
                return Invalid::unless_in("design_erasure", probability, 0.001..=0.999).map(drop);
            }
            Construction::Frozen(frozen) => return self.check_frozen(frozen),
            Construction::Nr | Construction::Measured(_) => return Ok(()),
        };
        Err(Invalid::new("construction", problem))
    }

    fn check_frozen(&self, frozen: &[u32]) -> Result<(), Invalid> {
        let refusal = |problem: String| Err(Invalid::new("frozen", problem));
        let (mother, bits, mut is_frozen) =
            (self.mother, self.message_bits(), vec![false; self.mother]);
        for &index in frozen {
            match is_frozen.get_mut(index as usize) {
                None => return refusal(format!("has {index}, but runs from 0 to {}", mother - 1)),
                Some(true) => return refusal(format!("has {index} twice")),
                Some(place) => *place = true,
            }
        }
        if frozen.len() != mother - bits {
            let (given, needed) = (frozen.len(), mother - bits);
            return refusal(format!(
                "has {given} entries, but a mother code of {mother} bits with {bits} bits of data \
                 and CRC needs {needed}"
            ));
        }
        match self.copies().iter().zip(is_frozen).position(|it| it == (&0, false)) {
            Some(index) => refusal(format!("lacks {index}, which rate matching leaves out")),
            None => Ok(()),
        }
    }

    /// The code whose frozen set `construction` gives.
    pub fn build(&self, construction: &Construction) -> Result<PolarCode, Invalid> {
        self.check(construction)?;
        let mut roles = vec![Role::Frozen; self.mother];
        for &index in self.ranking(construction).iter().rev().take(self.message_bits()) {
            roles[index] = Role::Message;
        }
        Ok(PolarCode::new(*self, roles, self.selection()))
    }

    /// The bit channels that may carry data, the least reliable first. Those at the positions that
    /// are not sent may not: a punctured one has no capacity, and a shortened one must be 0.
    pub(super) fn ranking(&self, construction: &Construction) -> Vec<usize> {
        let mut order = match construction {
            Construction::Nr => by_sequence(self),
            &Construction::Gaussian { esn0_db } => rising(&self.mean_llrs(esn0_db)),
            &Construction::Erasure { probability } => rising(&self.erasure_logits(probability)),
            Construction::Measured(found) => found.order(),
            Construction::Frozen(frozen) => {
                let mut is_free = vec![1.0; self.mother];
                frozen.iter().for_each(|&index| is_free[index as usize] = 0.0);
                rising(&is_free)
            }
        };
        let copies = self.copies();
        order.retain(|&index| copies[index] > 0);
        order
    }

    /// The Es/N0 of BPSK on AWGN, in steps of 0.1 dB, at which the Gaussian approximation expects
    /// SC to lose one word in a thousand. A code for an unknown channel can be built for it.
    pub fn waterfall_esn0_db(&self) -> f64 {
        let copies = self.copies();
        let loses_more = |tenths: i32| {
            let mut means = self.mean_llrs(f64::from(tenths) / 10.0);
            means = means.into_iter().zip(&copies).filter(|it| *it.1 > 0).map(|it| it.0).collect();
            let spare = means.len() - self.message_bits();
            means.select_nth_unstable_by(spare, f64::total_cmp);
            let error = |mean: &f64| libm::erfc((mean / 2.0).sqrt() / SQRT_2) / 2.0;
            means[spare..].sort_unstable_by(f64::total_cmp);
            means[spare..].iter().map(error).sum::<f64>() > WATERFALL_FER
        };
        let tenths = Vec::from_iter(-600..200);
        f64::from(tenths[0] + tenths.partition_point(|&it| loses_more(it)) as i32) / 10.0
    }

    /// The mean LLR of each bit channel, by the Gaussian approximation (Trifonov).
    fn mean_llrs(&self, esn0_db: f64) -> Vec<f64> {
        let mean = 4.0 / noise_density(esn0_db);
        self.polarise(|copies| copies * mean, |a, b| [mean_of_sum(a, b), a + b])
    }

    /// ln((1 - z) / z) of each bit channel's erasure probability z, which keeps both ends apart.
    fn erasure_logits(&self, probability: f64) -> Vec<f64> {
        // That of two independent events both happening.
        let both = |a: f64, b: f64| -log_sum(log_sum(-a, -b), -a - b);
        let logit = |copies: f64| {
            let log_erased = copies * libm::log(probability);
            libm::log(-libm::expm1(log_erased)) - log_erased
        };
        let bounded = |value: f64| value.clamp(-1e100, 1e100);
        self.polarise(|it| bounded(logit(it)), |a, b| [both(a, b), -both(-a, -b)].map(bounded))
    }

    /// Takes a measure of the channels to the bit channels. A shortened bit has endless copies.
    fn polarise(
        &self,
        of_copies: impl Fn(f64) -> f64,
        split: impl Fn(f64, f64) -> [f64; 2],
    ) -> Vec<f64> {
        let is_shortened = self.rate_matching == Some(RateMatching::Shorten);
        let count =
            |copies| if copies == 0 && is_shortened { f64::INFINITY } else { f64::from(copies) };
        let mut values: Vec<_> = self.copies().into_iter().map(count).map(of_copies).collect();
        // Most neighbours are equal, so the last result is kept.
        let mut last = ([f64::NAN; 2], [0.0; 2]);
        for half in (0..self.mother.ilog2()).rev().map(|stage| 1 << stage) {
            for (first, second) in values.chunks_mut(2 * half).map(|it| it.split_at_mut(half)) {
                for (a, b) in first.iter_mut().zip(second) {
                    if last.0 != [*a, *b] {
                        last = ([*a, *b], split(*a, *b));
                    }
                    [*a, *b] = last.1;
                }
            }
        }
        values
    }
}

/// ln(e^a + e^b)
fn log_sum(a: f64, b: f64) -> f64 {
    a.max(b) + libm::log1p(libm::exp(-(a - b).abs()))
}
