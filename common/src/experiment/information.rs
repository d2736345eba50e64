//! The information measures, and which reading of a frame each of their rows shows.

use fadelab_link::{Channel, DecoderMeter, Interleaver, PriorModel, Question, Window};
use fadelab_proto as proto;

use super::fields::{at_most, check_axis, choose, forbid, required};
use super::level::{Shelf, resolve_decoder, resolve_level};
use super::{Measure, Setup, cost, stop};
use crate::point::{Line, Means, Quantity, RareStates, Statistics, rho_grid};
use crate::{Invalid, limits};

const PRIOR_MODELS: [(&str, PriorModel); 2] =
    [("gaussian", PriorModel::Gaussian), ("erasure", PriorModel::Erasure)];

/// A question with the rows that its readings make.
pub(super) struct Survey {
    question: Question,
    /// Per column, the share of a frame's body that it counts.
    shares: Vec<f64>,
    totals: Vec<Vec<(usize, f64)>>,
    lines: Vec<Line>,
}

impl Survey {
    /// Under mismatch there are no capacities.
    pub fn rates(interleaver: Interleaver, channel: &Channel) -> Self {
        let per_level = if channel.is_mismatched() { 1 } else { 2 };
        let quantities = &[Quantity::Rate, Quantity::Capacity][..per_level];
        let readings = per_level * interleaver.levels();
        let (mut totals, mut lines) = (Vec::new(), Vec::new());
        for (offset, &quantity) in quantities.iter().enumerate() {
            let columns = (offset..readings).step_by(per_level);
            totals.push(columns.clone().zip(interleaver.weights().iter().copied()).collect());
            let line = |level, column| Line { quantity, level, x: None, column };
            lines.push(line(None, readings + offset));
            lines.extend((1..).zip(columns).map(|(level, column)| line(Some(level), column)));
        }
        let shares = [level_shares(&interleaver, per_level), vec![1.0; per_level]].concat();
        let ask = if channel.is_mismatched() { Question::AchievableRates } else { Question::Rates };
        Self { question: ask(interleaver), shares, totals, lines }
    }

    pub fn pilot_utility(section: &proto::PilotUtility) -> Result<Self, Invalid> {
        let fractions = section.fractions.clone();
        check_axis("pilot_utility.fractions", &fractions, 0.0..=1.0)?;
        Ok(Self {
            shares: vec![1.0; fractions.len()],
            totals: Vec::new(),
            lines: curve(Quantity::PilotUtility, None, &fractions, 0).collect(),
            question: Question::PilotUtility { fractions },
        })
    }

    pub fn estimator_exit(
        section: &mut proto::EstimatorExit,
        interleaver: Interleaver,
    ) -> Result<Self, Invalid> {
        let priors = section.priors.clone();
        check_axis("estimator_exit.priors", &priors, 0.0..=1.0)?;
        check_readings("estimator_exit", &interleaver, priors.len())?;
        let model = choose("estimator_exit.prior_model", &mut section.prior_model, &PRIOR_MODELS)?;
        let of_level = |k| curve(Quantity::Exit, Some(k), &priors, k * priors.len());
        Ok(Self {
            shares: level_shares(&interleaver, priors.len()),
            totals: Vec::new(),
            lines: (0..interleaver.levels()).flat_map(of_level).collect(),
            question: Question::EstimatorExit { interleaver, priors, model },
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
        let e0 = |k| curve(Quantity::E0, Some(k), rho, k * rhos.len());
        let exponent = |k| {
            let column = k * rhos.len() + rho.len();
            curve(Quantity::Exponent, Some(k), rates, 0).map(move |line| Line { column, ..line })
        };
        let levels = 0..interleaver.levels();
        Ok(Self {
            shares: level_shares(&interleaver, rhos.len()),
            totals: Vec::new(),
            lines: levels.clone().flat_map(e0).chain(levels.flat_map(exponent)).collect(),
            question: Question::Gallager { interleaver, rhos },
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
        let of_level = |k| curve(Quantity::LlrCdf, Some(k), &llrs, k * llrs.len());
        Ok(Self {
            shares: level_shares(&interleaver, llrs.len()),
            totals: Vec::new(),
            lines: (0..interleaver.levels()).flat_map(of_level).collect(),
            question: Question::LlrDistribution { interleaver, llrs, prior, model },
        })
    }

    pub fn set_up(self, channel: &Channel, stop: &mut proto::Stop) -> Result<Setup, Invalid> {
        let Self { question, shares, totals, lines } = self;
        let window = Window::new(channel, &question)?;
        let symbols = shares.iter().map(|share| share * window.body as f64).collect();
        let frame_length = window.length();
        Ok(Setup {
            frame_length,
            frame_nanoseconds: cost::of_estimating(
                channel,
                frame_length,
                question.estimator_passes(),
            ),
            statistics: Statistics::Means(Means {
                totals,
                rare_states: RareStates::new(channel, window.body),
                ..means(stop, symbols, lines)?
            }),
            measure: Measure::Information(question),
        })
    }
}

pub(super) fn resolve_decoder_exit(
    section: &mut proto::DecoderExit,
    stop: &mut proto::Stop,
    channel: &Channel,
    shelf: &mut Shelf<'_>,
) -> Result<Setup, Invalid> {
    forbid("receiver_model", channel.is_mismatched(), "has no effect on `decoder_exit`")?;
    if channel.has_memory() {
        return Err(Invalid::new("channel", "must be `rayleigh` or `awgn` for `decoder_exit`"));
    }
    let priors = section.priors.clone();
    check_axis("decoder_exit.priors", &priors, 0.0..=1.0)?;
    let decoder =
        resolve_decoder(&mut section.decoder).map_err(|error| error.within("decoder_exit"))?;
    let code = required("", section.code.as_mut())
        .and_then(|level| resolve_level(level, shelf))
        .map_err(|error| error.within("decoder_exit.code"))?;
    let no_code = || Invalid::new("decoder_exit.code.rate", "must be above 0 and below 1");
    let updates = code.edges().ok_or_else(no_code)? as f64 * f64::from(decoder.iterations);
    let frame_length = code.length();
    let per_prior = cost::of_estimating(channel, frame_length, 1) + cost::EDGE * updates;
    let scales = DecoderMeter::scales(decoder.rule).len();
    let readings = priors.len() * scales;
    at_most("decoder_exit.priors", priors.len(), limits::READINGS / scales, "entries")?;
    let spaced = |line: Line| Line { column: line.column * scales, ..line };
    let lines = curve(Quantity::DecoderExit, None, &priors, 0).map(spaced).collect();
    let means = Means { scales, ..means(stop, vec![frame_length as f64; readings], lines)? };
    Ok(Setup {
        frame_length,
        frame_nanoseconds: priors.len() as f64 * per_prior,
        statistics: Statistics::Means(means),
        measure: Measure::DecoderExit { code, decoder, priors },
    })
}

fn means(stop: &mut proto::Stop, symbols: Vec<f64>, lines: Vec<Line>) -> Result<Means, Invalid> {
    let (confidence, half_width) = (stop::confidence(stop)?, stop::half_width(stop)?);
    let (totals, rare_states) = Default::default();
    Ok(Means { confidence, half_width, symbols, totals, lines, scales: 1, rare_states })
}

/// A line for each x, on consecutive columns. Here levels count from 0.
fn curve(
    quantity: Quantity,
    level: Option<usize>,
    xs: &[f64],
    first: usize,
) -> impl Iterator<Item = Line> {
    let level = level.map(|level| level as u32 + 1);
    (first..).zip(xs).map(move |(column, &x)| Line { quantity, level, x: Some(x), column })
}

/// Under a random interleaver every symbol counts for every level.
fn level_shares(interleaver: &Interleaver, per_level: usize) -> Vec<f64> {
    let share = |&weight: &f64| if interleaver.period().is_some() { weight } else { 1.0 };
    interleaver.weights().iter().map(share).flat_map(|share| vec![share; per_level]).collect()
}

fn check_readings(field: &str, interleaver: &Interleaver, per_level: usize) -> Result<(), Invalid> {
    at_most(field, interleaver.levels() * per_level, limits::READINGS, "values over all levels")
}
