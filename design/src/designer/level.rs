//! One level of a plan: its code, and the rate that it gets.

use fadelab_common::degree_terms;
use fadelab_link::{
    ldpc::{CodeSpec, DegreeDistribution},
    theory::bisect,
};
use fadelab_proto as proto;

use super::{
    margins::{LevelInformation, Margins, dispersion},
    polar,
    spec::DesignSpec,
};
use crate::{
    matcher::{FOREST_GAP, Match},
    probe::{self, MIN_CODE_LENGTH},
};

/// A level that could carry less is left to pilots.
const LEAST_RATE: f64 = 0.02;
/// Up to this length, a polar code may have a single data bit.
const TINY_LENGTH: u32 = 128;
/// Half of the frames fail at a rate this far under an endless code's, divided by the root of the length.
const SHORTFALL: f64 = 1.4;
/// On the shortest levels, the margins hold the rest.
const MOST_SHORTFALL: f64 = 0.04;
/// How far an endless standard code is from an ideal one.
const STANDARD_GAP: f64 = 0.02;

#[derive(Clone)]
pub enum LevelCode {
    Ldpc {
        degrees: Option<DegreeDistribution>,
        has_long_cycles: bool,
    },
    /// Its frozen set is measured at this SNR.
    Polar {
        esn0_db: Option<f64>,
    },
}

#[derive(Clone)]
pub struct Level {
    /// In bits. Its rates are per code bit.
    pub length: u32,
    /// What the rule allows an endless code, less the back-off.
    pub limit: f64,
    /// The rate at which half of the frames are expected to fail.
    pub waterfall: f64,
    pub margins: Margins,
    pub code: LevelCode,
    /// The same level with the other family of codes, where both may serve.
    pub rival: Option<Box<Level>>,
    /// Its rate and the rival's, when they were compared.
    pub compared: Option<[f64; 2]>,
}

impl Level {
    /// Its waterfall is a first guess, which trials correct.
    pub fn ldpc(
        spec: &DesignSpec,
        length: u32,
        limit: f64,
        information: &LevelInformation,
        matched: Option<Match>,
    ) -> Self {
        let has_long_cycles = matched.as_ref().is_some_and(|code| code.has_long_cycles);
        let gap = match spec.assumes_ideal_codes() {
            true => STANDARD_GAP,
            false if has_long_cycles => 0.0,
            false => FOREST_GAP,
        };
        let of_length = (SHORTFALL / f64::from(length).sqrt()).min(MOST_SHORTFALL);
        let shortfall = dispersion(limit).sqrt() * (gap + of_length);
        Self {
            length,
            limit: limit - spec.back_off(limit),
            waterfall: limit - spec.back_off(limit).max(shortfall),
            margins: information.margins_of_ldpc(),
            code: LevelCode::Ldpc { degrees: matched.map(|code| code.degrees), has_long_cycles },
            rival: None,
            compared: None,
        }
    }

    /// As [`Self::ldpc`]. It gains nothing from rounds, so it starts from what one round can carry.
    pub fn polar(
        spec: &DesignSpec,
        length: u32,
        limit: f64,
        information: &LevelInformation,
        esn0_db: Option<f64>,
    ) -> Self {
        let reach = if spec.assumes_ideal_codes() { limit } else { information.mean() };
        let limit = limit - spec.options.back_off.unwrap_or(0.0);
        Self {
            length,
            limit,
            waterfall: limit.min(reach - dispersion(reach).sqrt() * polar::shortfall(length)),
            margins: information.margins_with(polar::own_variance(spec, length)),
            code: LevelCode::Polar { esn0_db },
            rival: None,
            compared: None,
        }
    }

    /// The one that carries more at this `safety`, with the other as its rival.
    pub fn or(self, other: Self, safety: f64) -> Self {
        let wins = other.rate(safety) > self.rate(safety);
        let (better, worse) = if wins { (other, self) } else { (self, other) };
        let compared = Some([better.rate(safety), worse.rate(safety)]);
        Self { rival: Some(Box::new(Self { rival: None, ..worse })), compared, ..better }
    }

    pub fn is_polar(&self) -> bool {
        matches!(self.code, LevelCode::Polar { .. })
    }

    /// The rate at which the share of failures has this [`score`](super::margins::score).
    pub fn supported(&self, safety: f64) -> f64 {
        less_margin(self.waterfall, self.margins.at(safety))
    }

    /// The waterfall under which `rate` has this `margin`.
    pub fn waterfall_above(rate: f64, margin: f64) -> f64 {
        if margin <= rate {
            return rate + margin;
        }
        bisect(rate, rate + margin, |waterfall| less_margin(waterfall, margin) < rate)
    }

    /// As [`Self::supported`], for a code that can be built; 0 for pilots.
    pub fn rate(&self, safety: f64) -> f64 {
        let length = f64::from(self.length);
        // An LDPC code needs a few checks, and two for each edge of its bit of the highest degree.
        let terms = self.degrees().into_iter().flat_map(DegreeDistribution::terms);
        let checks = match self.code {
            LevelCode::Ldpc { .. } => terms.map(|term| 2 * term.0).fold(16, u32::max),
            LevelCode::Polar { .. } => 0,
        };
        let most = (1.0 - f64::from(checks) / length).min(0.95);
        let rate = (self.supported(safety).min(most) * length).floor() / length;
        let least = if self.is_polar() && self.length <= TINY_LENGTH { 0.0 } else { LEAST_RATE };
        if rate <= 0.0 || rate < least || self.length < MIN_CODE_LENGTH { 0.0 } else { rate }
    }

    fn degrees(&self) -> Option<&DegreeDistribution> {
        match &self.code {
            LevelCode::Ldpc { degrees, .. } => degrees.as_ref(),
            LevelCode::Polar { .. } => None,
        }
    }

    pub fn section(&self, spec: &DesignSpec, safety: f64) -> proto::Level {
        let rate = self.rate(safety);
        match self.code {
            _ if rate == 0.0 => probe::level(self.length, rate),
            LevelCode::Polar { esn0_db } => polar::section(spec, self.length, rate, esn0_db),
            LevelCode::Ldpc { has_long_cycles, .. } => proto::Level {
                long_cycles: has_long_cycles.then_some(true),
                degrees: self.degrees().map(degree_terms).unwrap_or_default(),
                design_iterations: (spec.design_iterations())
                    .filter(|_| rate >= CodeSpec::LOWEST_RATE_FOR_BUDGET),
                ..probe::level(self.length, rate)
            },
        }
    }
}

/// Even a frame in a deep fade carries something. So past half of the rate, a margin takes a factor
/// and not a difference.
fn less_margin(waterfall: f64, margin: f64) -> f64 {
    let half = waterfall / 2.0;
    if margin <= half || half <= 0.0 {
        waterfall - margin
    } else {
        half * (1.0 - margin / half).exp()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_waterfall_is_found_again_from_its_rate_and_its_margin() {
        for margin in [-0.1, 0.0, 0.1, 0.2, 0.3, 0.9] {
            let rate = less_margin(0.4, margin);
            assert!(rate > 0.0 && rate > less_margin(0.4, margin + 0.01));
            assert!((Level::waterfall_above(rate, margin) - 0.4).abs() < 1e-9, "{margin}");
        }
    }
}
