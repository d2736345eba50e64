//! Warnings of phases that the receiver cannot find, or cannot hold finely enough.

use std::f64::consts::TAU;

use num_complex::Complex32;

use super::ber::ErrorRatePlan;
use super::{Experiment, MeasurePlan};

/// The share of the noise along a point's circle that rounding to a trellis's phases may add.
const PHASE_ROUNDING: f64 = 0.25;
/// A search starts near the capacity limit, and seldom ends further above that.
const SEARCH_REACH_DB: f64 = 10.0;

impl Experiment {
    pub(super) fn of_pilots(&self) -> Option<String> {
        let MeasurePlan::ErrorRates(plan) = &self.plan else { return None };
        let constellation = self.link.constellation();
        let places = pilot_places(plan, constellation.bits_per_symbol());
        let has_pilots = places.contains(&true);
        let is_linear = self.resolved.receiver_model.as_ref().is_some_and(|it| it.lmmse.is_some());
        let has_carrier = constellation.points().iter().sum::<Complex32>().norm_sqr() > 1e-4;
        let problem = match self.link.hidden_turn(&places) {
            Some(_) if constellation.is_bpsk() => {
                "level 1 can carry nothing, and its BER will be 0.5 at any SNR. The gains h and -h \
                 are equally likely, so without pilots the receiver cannot tell 0 from 1"
                    .to_owned()
            }
            Some(degrees) => {
                let degrees = (degrees * 100.0).round() / 100.0;
                let cause =
                    if has_pilots { "changes no pilot bit, so" } else { "needs pilots, or" };
                format!(
                    "a turn of all symbols by {degrees}° {cause} the receiver cannot tell it from \
                     a turn of the channel. The bits that it changes get LLRs of 0 at any SNR"
                )
            }
            None if is_linear && !has_pilots && !has_carrier => {
                "the receiver `lmmse` learns the gain from known symbols, and level 1 has none"
                    .to_owned()
            }
            None => return None,
        };
        let way = match has_pilots {
            true => "Give the pilots whole symbols, with `interleave = \"symbols\"`",
            false => "Add a level with `rate = 0`",
        };
        Some(format!("ber.levels: {problem}. {way}"))
    }

    pub(super) fn of_phases(&self) -> Option<String> {
        let phases = self.resolved.receiver_model.as_ref()?.phase_noise?.phases();
        let esn0_db = self.points.iter().filter_map(|point| point.esn0_db).reduce(f64::max)?;
        // Rounding to a spacing d has the variance d² / 12.
        let least_n0 = (TAU / f64::from(phases)).powi(2) / (6.0 * PHASE_ROUNDING);
        let highest_db = -10.0 * least_n0.log10();
        let reach_db = if self.search.is_some() { SEARCH_REACH_DB } else { 0.0 };
        (esn0_db + reach_db > highest_db).then(|| {
            format!(
                "receiver_model.phase_noise.phases: with {phases}, rounding the phase adds much to \
                 the noise above Es/N0 = {highest_db:.1} dB, and LLRs come out too large there. \
                 Twice the phases reach 6 dB further, and `lmmse` has no such limit"
            )
        })
    }
}

/// For each bit of a label, whether it is a pilot in some symbols.
fn pilot_places(plan: &ErrorRatePlan, bits: usize) -> Vec<bool> {
    let is_pilot = |level: usize| plan.levels[level].dimension() == 0;
    let Some(period) = plan.interleaver.period() else {
        return vec![(0..plan.levels.len()).any(is_pilot); bits];
    };
    let (mut places, positions) = (vec![false; bits], 0..period.len() * bits);
    for (position, &level) in positions.zip(period.iter().cycle()) {
        places[position % bits] |= is_pilot(level.into());
    }
    places
}
