//! The measures. Each has a sampler, and counts what that gives in a tally of its own kind.

use std::sync::atomic::AtomicBool;

use fadelab_link::{Link, SeededLink};
use fadelab_proto as proto;

use super::FrameSize;
use super::ber::ErrorRatePlan;
use super::code_plan::CodePlan;
use super::decoder_exit::DecoderExitPlan;
use super::fields::{forbid, one_of};
use super::information::{Columns, InformationPlan, levels_of};
use super::interleaver::resolve_interleaver;
use super::ldpc::MatrixResolver;
use super::modulation::Dealing;
use crate::code_cache::LinkSections;
use crate::point::{Counter, Statistics};
use crate::{CodeCache, Frames, Invalid, Tally};

#[derive(Clone, Debug)]
pub(crate) enum MeasurePlan {
    ErrorRates(Box<ErrorRatePlan>),
    Information(Box<InformationPlan>),
    DecoderExit(Box<DecoderExitPlan>),
}

enum Section<'a> {
    Ber(&'a mut proto::Ber),
    InformationRate,
    PilotUtility(&'a proto::PilotUtility),
    EstimatorExit(&'a mut proto::EstimatorExit),
    DecoderExit(&'a mut proto::DecoderExit),
    ErrorExponent(&'a proto::ErrorExponent),
    LlrDistribution(&'a mut proto::LlrDistribution),
}

impl MeasurePlan {
    pub(super) fn resolve(
        request: &mut proto::Experiment,
        link: &Link,
        matrices: &mut MatrixResolver<'_>,
    ) -> Result<Self, Invalid> {
        // Every field is named, so that a new one cannot be forgotten.
        let proto::Experiment {
            name: _,
            seed: _,
            esn0_db: _,
            ebn0_db: _,
            modulation,
            channel,
            receiver_model,
            required_snr,
            interleaver,
            stop,
            ber,
            information_rate,
            pilot_utility,
            estimator_exit,
            decoder_exit,
            error_exponent,
            llr_distribution,
        } = request;
        let given = one_of([
            ("ber", ber.as_mut().map(Section::Ber)),
            ("information_rate", information_rate.map(|_| Section::InformationRate)),
            ("pilot_utility", pilot_utility.as_ref().map(Section::PilotUtility)),
            ("estimator_exit", estimator_exit.as_mut().map(Section::EstimatorExit)),
            ("decoder_exit", decoder_exit.as_mut().map(Section::DecoderExit)),
            ("error_exponent", error_exponent.as_ref().map(Section::ErrorExponent)),
            ("llr_distribution", llr_distribution.as_mut().map(Section::LlrDistribution)),
        ]);
        let (name, section) = given.map_err(|error| error.within("the measure"))?;
        let has_no_levels = matches!(section, Section::PilotUtility(_) | Section::DecoderExit(_));
        let reason = format!("has no effect on `{name}`");
        forbid("interleaver", has_no_levels && interleaver.is_some(), &reason)?;

        if matches!(section, Section::ErrorExponent(_) | Section::DecoderExit(_)) {
            let is_max_log = modulation.as_ref().is_some_and(|it| it.demapper() == "max_log");
            let reason = format!("gives no true LLRs, which `{name}` needs");
            forbid("modulation.demapper", is_max_log, &reason)?;
            let reason = format!("has a `block`, but `{name}` takes the bits to be independent");
            forbid("channel", link.channel().block() > 1, &reason)?;
        }

        let (stop, dealing) =
            (stop.get_or_insert_default(), Dealing::new(modulation.as_ref(), link));
        let sections = &LinkSections {
            modulation: modulation.clone(),
            channel: channel.clone(),
            receiver_model: receiver_model.clone(),
        };
        let levels =
            || resolve_interleaver(interleaver.as_ref()).and_then(|it| levels_of(it, dealing));
        let columns = match section {
            Section::Ber(section) => {
                let plan =
                    ErrorRatePlan::resolve(section, interleaver, dealing, sections, stop, matrices);
                // A search sets the targets of its points itself.
                stop.frame_errors.take_if(|_| required_snr.is_some());
                return plan.map(|plan| Self::ErrorRates(Box::new(plan)));
            }
            Section::DecoderExit(section) => {
                let plan = DecoderExitPlan::resolve(section, stop, link, sections, matrices);
                return plan.map(|plan| Self::DecoderExit(Box::new(plan)));
            }
            Section::InformationRate => Columns::rates(levels()?, link),
            Section::PilotUtility(section) => Columns::pilot_utility(section, dealing)?,
            Section::EstimatorExit(section) => Columns::estimator_exit(section, levels()?)?,
            Section::ErrorExponent(section) => Columns::error_exponent(section, levels()?)?,
            Section::LlrDistribution(section) => Columns::llr_distribution(section, levels()?)?,
        };
        columns.plan(link, stop).map(|plan| Self::Information(Box::new(plan)))
    }

    /// Those of `ber`, or the code of `decoder_exit`.
    pub(super) fn levels(&self) -> &[CodePlan] {
        match self {
            Self::ErrorRates(plan) => &plan.levels,
            Self::Information(_) => &[],
            Self::DecoderExit(plan) => std::slice::from_ref(&plan.code),
        }
    }

    pub(super) fn frame_size(&self, link: &Link) -> FrameSize {
        match self {
            Self::ErrorRates(plan) => plan.frame_size(link),
            Self::Information(plan) => plan.frame_size(link),
            Self::DecoderExit(plan) => plan.frame_size(link),
        }
    }

    /// Data bits per symbol sent, for `ber`.
    pub(super) fn rate(&self, link: &Link) -> Option<f64> {
        match self {
            Self::ErrorRates(it) => Some(it.rate() * link.constellation().bits_per_symbol() as f64),
            Self::Information(_) | Self::DecoderExit(_) => None,
        }
    }

    pub(super) fn statistics(&self) -> Statistics {
        match self {
            Self::ErrorRates(plan) => Statistics::ErrorRates(plan.rates.clone()),
            Self::Information(plan) => Statistics::Means(plan.means.clone()),
            Self::DecoderExit(plan) => Statistics::Means(plan.means.clone()),
        }
    }

    /// `None` if `cancel` was set first.
    pub fn simulate(
        &self,
        link: SeededLink,
        frames: Frames,
        codes: &CodeCache,
        cancel: &AtomicBool,
    ) -> Result<Option<Tally>, Invalid> {
        match self {
            Self::ErrorRates(it) => it.rates.tally(&mut it.sampler(link, codes)?, frames, cancel),
            Self::Information(it) => it.means.tally(&mut it.sampler(link)?, frames, cancel),
            Self::DecoderExit(it) => it.means.tally(&mut it.sampler(&link, codes)?, frames, cancel),
        }
    }
}
