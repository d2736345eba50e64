//! The information measures, and which reading of a frame each of their rows shows.

use fadelab_link::{
    InformationMeasure, InformationSampler, Interleaver, Link, PriorModel, SeededLink, Window,
};
use fadelab_proto as proto;

use super::fields::{at_most, check_axis, choose};
use super::modulation::Dealing;
use super::{FrameSize, cost, stop};
use crate::point::{Line, Means, Quantity, RareStates, rho_grid};
use crate::{Invalid, limits};

const PRIOR_MODELS: [(&str, PriorModel); 2] =
    [("gaussian", PriorModel::Gaussian), ("erasure", PriorModel::Erasure)];

#[derive(Clone, Debug)]
pub(crate) struct InformationPlan {
    pub measure: InformationMeasure,
    window: Window,
    pub(super) means: Means,
}

impl InformationPlan {
    pub(super) fn frame_size(&self, link: &Link) -> FrameSize {
        let (bits, passes) = (self.window.length(), self.measure.estimator_passes());
        FrameSize { bits, nanoseconds: cost::of_detecting(link, bits, passes) }
    }

    pub(super) fn sampler(&self, link: SeededLink) -> Result<InformationSampler, Invalid> {
        InformationSampler::new(link, self.measure.clone())
    }
}

/// An information measure with the columns and the rows that its readings make.
pub(super) struct Columns {
    measure: InformationMeasure,
    /// Per column, the share of a frame's body that it counts.
    shares: Vec<f64>,
    totals: Vec<Vec<(usize, f64)>>,
    lines: Vec<Line>,
}

impl Columns {
    /// A level's rows are per bit, and the frame's per symbol. Under mismatch there are no
    /// capacities.
    pub fn rates(interleaver: Interleaver, link: &Link) -> Self {
        let per_level = if link.model().is_exact() { 2 } else { 1 };
        let per_symbol = link.constellation().bits_per_symbol() as f64;
        let quantities = &[Quantity::Rate, Quantity::Capacity][..per_level];
        let readings = per_level * interleaver.levels();
        let (mut totals, mut lines) = (Vec::new(), Vec::new());
        for (offset, &quantity) in quantities.iter().enumerate() {
            let columns = (offset..readings).step_by(per_level);
            let weights = interleaver.weights().iter().map(|weight| weight * per_symbol);
            totals.push(columns.clone().zip(weights).collect());
            let line = |level, column| Line { quantity, level, x: None, column };
            lines.push(line(None, readings + offset));
            lines.extend((1..).zip(columns).map(|(level, column)| line(Some(level), column)));
        }
        let shares = [level_shares(&interleaver, per_level), vec![1.0; per_level]].concat();
        let measure = match link.model().is_exact() {
            true => InformationMeasure::Rates(interleaver),
            false => InformationMeasure::AchievableRates(interleaver),
        };
        Self { measure, shares, totals, lines }
    }

    /// Its rows are the frame's, and so per symbol.
    pub fn pilot_utility(section: &proto::PilotUtility, dealing: Dealing) -> Result<Self, Invalid> {
        let mut fractions = section.fractions.clone();
        check_axis("pilot_utility.fractions", &fractions, 0.0..=1.0)?;
        let per_symbol = dealing.link.constellation().bits_per_symbol();
        let scaled = (0..fractions.len()).filter(|_| per_symbol > 1);
        let totals: Vec<_> = scaled.map(|column| vec![(column, per_symbol as f64)]).collect();
        let lines = Line::curve(Quantity::PilotUtility, None, &fractions, totals.len()).collect();
        let shares = vec![1.0; fractions.len() + totals.len()];
        if are_symbols_alone(dealing) {
            fractions.fill(0.0);
        }
        let measure = match dealing.is_by_symbol && dealing.link.tracks_state() {
            true => InformationMeasure::PilotSymbolUtility { fractions },
            false => InformationMeasure::PilotUtility { fractions },
        };
        Ok(Self { shares, totals, lines, measure })
    }

    pub fn estimator_exit(
        section: &mut proto::EstimatorExit,
        interleaver: Interleaver,
    ) -> Result<Self, Invalid> {
        let priors = section.priors.clone();
        check_axis("estimator_exit.priors", &priors, 0.0..=1.0)?;
        check_readings("estimator_exit", &interleaver, priors.len())?;
        let model = choose("estimator_exit.prior_model", &mut section.prior_model, &PRIOR_MODELS)?;
        let of_level = |k| Line::curve(Quantity::Exit, Some(k), &priors, k * priors.len());
        Ok(Self {
            shares: level_shares(&interleaver, priors.len()),
            totals: Vec::new(),
            lines: (0..interleaver.levels()).flat_map(of_level).collect(),
            measure: InformationMeasure::EstimatorExit { interleaver, priors, model },
        })
    }

    pub fn error_exponent(
        section: &proto::ErrorExponent,
        interleaver: Interleaver,
    ) -> Result<Self, Invalid> {
        let proto::ErrorExponent { rho, rates } = section;
        let mut rhos = rho.clone();
        if rates.is_empty() || !rho.is_empty() {
            check_axis("error_exponent.rho", rho, 0.0..=1.0)?;
        }
        if !rates.is_empty() {
            check_axis("error_exponent.rates", rates, 0.0..=1.0)?;
            rhos.extend(rho_grid());
        }
        check_readings("error_exponent", &interleaver, rhos.len().max(rates.len()))?;
        let e0 = |k| Line::curve(Quantity::E0, Some(k), rho, k * rhos.len());
        let exponent = |k| {
            let column = k * rhos.len() + rho.len();
            Line::curve(Quantity::Exponent, Some(k), rates, 0)
                .map(move |line| Line { column, ..line })
        };
        let levels = 0..interleaver.levels();
        Ok(Self {
            shares: level_shares(&interleaver, rhos.len()),
            totals: Vec::new(),
            lines: levels.clone().flat_map(e0).chain(levels.flat_map(exponent)).collect(),
            measure: InformationMeasure::Gallager { interleaver, rhos },
        })
    }

    pub fn llr_distribution(
        section: &mut proto::LlrDistribution,
        interleaver: Interleaver,
    ) -> Result<Self, Invalid> {
        let llrs = section.llrs.clone();
        check_axis("llr_distribution.llrs", &llrs, -1e6..=1e6)?;
        check_readings("llr_distribution", &interleaver, llrs.len())?;
        let prior = *section.prior.get_or_insert(0.0);
        Invalid::unless_in("llr_distribution.prior", prior, 0.0..=1.0)?;
        let model =
            choose("llr_distribution.prior_model", &mut section.prior_model, &PRIOR_MODELS)?;
        let of_level = |k| Line::curve(Quantity::LlrCdf, Some(k), &llrs, k * llrs.len());
        Ok(Self {
            shares: level_shares(&interleaver, llrs.len()),
            totals: Vec::new(),
            lines: (0..interleaver.levels()).flat_map(of_level).collect(),
            measure: InformationMeasure::LlrDistribution { interleaver, llrs, prior, model },
        })
    }

    pub fn plan(self, link: &Link, stop: &mut proto::Stop) -> Result<InformationPlan, Invalid> {
        let Self { measure, shares, totals, lines } = self;
        let window = Window::of(link, &measure)?;
        let per_symbol = link.constellation().bits_per_symbol();
        let symbols = window.body / per_symbol;
        // Bits that share a symbol or a gain fail together, and a total loses all of a symbol's.
        let draws = symbols.div_ceil(link.channel().block()) as f64;
        let counted = |(column, share): (usize, &f64)| {
            let at_stake = if column + totals.len() < shares.len() { 1 } else { per_symbol };
            (share * window.body as f64).min(draws) / at_stake as f64
        };
        let counted = shares.iter().enumerate().map(counted).collect();
        let rare_states = RareStates::new(link.channel(), symbols);
        let means = Means { totals, rare_states, ..stop::means(stop, counted, lines)? };
        Ok(InformationPlan { measure, window, means })
    }
}

/// Whether whole symbols are dealt on a channel without memory. What is known of the other symbols
/// then tells nothing about one.
fn are_symbols_alone(dealing: Dealing) -> bool {
    dealing.is_by_symbol && !dealing.link.tracks_state()
}

/// The interleaver that an information measure reads.
pub(super) fn levels_of(given: Interleaver, dealing: Dealing) -> Result<Interleaver, Invalid> {
    let is_immaterial = given.period().is_none() && are_symbols_alone(dealing);
    let read = if is_immaterial { Interleaver::rectangular(given.levels() as u32)? } else { given };
    Ok(dealing.apply(read))
}

/// Under a random interleaver every symbol counts for every level.
fn level_shares(interleaver: &Interleaver, per_level: usize) -> Vec<f64> {
    let share = |&weight: &f64| if interleaver.period().is_some() { weight } else { 1.0 };
    interleaver.weights().iter().map(share).flat_map(|share| vec![share; per_level]).collect()
}

fn check_readings(field: &str, interleaver: &Interleaver, per_level: usize) -> Result<(), Invalid> {
    at_most(field, interleaver.levels() * per_level, limits::READINGS, "values over all levels")
}
