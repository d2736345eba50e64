//! Validation: from a request to an experiment that is known to run.
//!
//! Each section is resolved in place. Its defaults are filled in, so that what is stored with a job
//! does not depend on a later version's defaults.

mod ambiguity;
mod ber;
mod built;
mod channel;
mod code_plan;
mod code_warnings;
mod codec;
mod codes;
mod cost;
mod decoder;
mod decoder_exit;
mod family;
mod fields;
mod fixed_point;
mod forecast;
mod information;
mod interleaver;
mod ldpc;
mod level;
mod measure;
mod modulation;
pub mod parts;
mod polar;
mod rare_event;
mod receiver_model;
mod required_snr;
mod size;
mod standard;
mod stop;
mod trellis;
mod warnings;

use std::any::Any;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use fadelab_link::ldpc::{Code, CodeSpec, LdpcCodec};
use fadelab_link::{
    ErrorSampler, InformationSampler, InstructionSet, Link, Replay, Seed, SeededLink,
};
use fadelab_proto as proto;
use prost::Message;

pub use self::built::degree_terms;
pub(crate) use self::channel::resolve_channel;
pub(crate) use self::code_plan::CodePlan;
pub use self::codec::LevelCodec;
pub(crate) use self::fields::{at_most, check_text};
use self::fields::{check_axis, forbid, one_of};
pub use self::forecast::Forecast;
pub(crate) use self::ldpc::LdpcPlan;
use self::ldpc::MatrixResolver;
pub(crate) use self::measure::MeasurePlan;
pub use self::modulation::bits_per_symbol;
pub(crate) use self::modulation::resolve_modulation;
use self::rare_event::{RareEventPlan, Site};
use self::receiver_model::resolve_link;
pub(crate) use self::warnings::of_escapes;
use crate::fingerprint::fingerprint;
use crate::point::{Batches, Counted, Statistics};
use crate::stages::Stage;
use crate::{CodeCache, Frames, Invalid, Matrices, Point, Search, Stages, Tally, limits};

/// A valid experiment.
#[derive(Clone, Debug)]
pub struct Experiment {
    resolved: proto::Experiment,
    matrices: Matrices,
    link: Link,
    pub(crate) plan: MeasurePlan,
    pub(crate) points: Vec<Point>,
    search: Option<Search>,
    rare_event: Option<RareEventPlan>,
    /// The most frames of a point.
    budget: u64,
    /// What the deprecated methods lend out, once one has been called.
    pub(crate) deprecated_views: OnceLock<Arc<dyn Any + Send + Sync>>,
}

/// A frame's bits, and its nominal running time.
struct FrameSize {
    bits: usize,
    nanoseconds: f64,
}

impl Experiment {
    /// Validates a request, whose `matrix_hash` fields name texts in `uploaded`. This designs
    /// degree distributions and finds ranks, so it can take seconds.
    pub fn new(mut request: proto::Experiment, uploaded: &Matrices) -> Result<Self, Invalid> {
        check_text("name", &request.name, limits::NAME_LENGTH)?;
        let link = resolve_link(&mut request)?;
        let rare_event = rare_event::resolve_method(&mut request, &link)?;
        required_snr::resolve_target(&mut request)?;
        let mut matrices = MatrixResolver { uploaded, used: Matrices::default() };
        let plan = MeasurePlan::resolve(&mut request, &link, &mut matrices)?;
        let statistics = match (&plan, &rare_event) {
            (MeasurePlan::ErrorRates(plan), &Some(RareEventPlan { target, .. })) => {
                rare_event::check_level(&plan.levels[0])?;
                Statistics::Counted(Counted { rates: plan.rates.clone(), target })
            }
            _ => plan.statistics(),
        };
        let FrameSize { bits, nanoseconds } = plan.frame_size(&link);
        let symbols = bits / link.constellation().bits_per_symbol();
        let budget = stop::budget(request.stop.get_or_insert_default(), symbols)?;
        let task = task_without_snr(&request);
        let group = plan.grouping(&link, bits).in_parallel();
        let model = Point {
            work_id: fingerprint(&task),
            esn0_db: None,
            ebn0_db: None,
            batches: Batches::new(symbols, group, nanoseconds, budget),
            statistics,
        };
        let rate_db = plan.rate(&link).map(|rate| 10.0 * libm::log10(rate));
        let (points, search) = if let Some((section, rate_db)) = request.required_snr.zip(rate_db) {
            forbid("required_snr", link.channel().is_binary(), "needs a channel with an SNR")?;
            let search =
                Search::new(model, required_snr::goal(&request, &section, rate_db, budget)?);
            (search.step(&[]).next, Some(search))
        } else {
            let snrs = resolve_snrs(&request, &link, rate_db)?;
            let bytes = snrs.len() * task.encoded_len();
            at_most("esn0_db", bytes, limits::TASK_BYTES, "bytes of tasks")?;
            let rows = model.estimates(&model.empty_tally()).len();
            at_most("esn0_db", snrs.len() * rows, limits::ROWS, "rows of results")?;
            (snrs.into_iter().map(|(esn0_db, ebn0_db)| model.at(esn0_db, ebn0_db)).collect(), None)
        };
        let (matrices, deprecated_views) = (matrices.used, OnceLock::new());
        Ok(Self {
            resolved: request,
            matrices,
            link,
            plan,
            points,
            search,
            rare_event,
            budget,
            deprecated_views,
        })
    }

    /// As [`Self::new`] for what a coordinator gives a worker, which may be a stage of a job.
    pub fn of_task(mut task: proto::Experiment, uploaded: &Matrices) -> Result<Self, Invalid> {
        let stage = task.ber.as_mut().and_then(|ber| ber.method.as_ref().and(ber.stage.take()));
        let mut experiment = Self::new(task, uploaded)?;
        if let Some((plan, text)) = experiment.rare_event.as_mut().zip(stage) {
            plan.stage = Some(Stage::from_text(&text)?);
        }
        Ok(experiment)
    }

    /// The request with its defaults, degree distributions and true rates filled in, and with
    /// hashes in place of its matrices. Validating that again changes nothing.
    pub fn resolved(&self) -> &proto::Experiment {
        &self.resolved
    }

    /// The matrices that [`Self::resolved`] names.
    pub fn matrices(&self) -> &Matrices {
        &self.matrices
    }

    /// Its label.
    pub fn name(&self) -> &str {
        &self.resolved.name
    }

    /// The constellation, the channel and the receiver's model of it.
    pub fn link(&self) -> &Link {
        &self.link
    }

    /// One for each SNR in the order given, or just one if the experiment takes no SNR. A search
    /// has the point that it starts with. Rare events have the points that count them, and
    /// [`Self::stages`] gives the others.
    pub fn points(&self) -> Vec<Point> {
        self.points.clone()
    }

    /// If it has the section `required_snr`.
    pub fn search(&self) -> Option<&Search> {
        self.search.as_ref()
    }

    /// If its method is `rare_event`.
    pub fn stages(&self) -> Option<Stages> {
        Some(Stages {
            search_effort: self.rare_event.as_ref()?.search_effort,
            work_id: fingerprint(&task_without_snr(&self.resolved)),
            points: self.points(),
            by_ebn0: self.resolved.asks_for_ebn0(),
            nanoseconds: self.plan.frame_size(&self.link).nanoseconds,
        })
    }

    /// All that determines a point's tallies, as an experiment of that one point.
    pub fn task(&self, point: usize) -> proto::Experiment {
        let esn0_db = self.points[point].esn0_db.into_iter().collect();
        proto::Experiment { esn0_db, ..task_without_snr(&self.resolved) }
    }

    /// The [`Point::work_id`] that an engine version gives a point.
    pub fn work_id_of_engine(&self, version: u32, point: usize) -> String {
        let task = fingerprint(&task_without_snr(&self.resolved));
        Point::work_id_at(version, &task, self.points[point].esn0_db)
    }

    /// The key of a point's data, fading and noise. The interleaver, the measure and the receiver
    /// stay out of it, so that comparisons see the same noise.
    pub fn seed(&self, point: usize) -> Seed {
        parts::point_seed(self.resolved.seed, &self.resolved.channel, self.points[point].esn0_db)
    }

    /// The link at a point's SNR, with the point's randomness. `set` changes the speed and no
    /// result.
    pub fn seeded_link(&self, point: usize, set: InstructionSet) -> SeededLink {
        let esn0_db = self.points[point].esn0_db.unwrap_or_default();
        self.link.at(esn0_db, self.seed(point), set).expect("a point's SNR is within the limits")
    }

    /// The tally of some frames of a point; `None` if `cancel` was set first.
    pub fn simulate(
        &self,
        point: usize,
        frames: Frames,
        set: InstructionSet,
        codes: &CodeCache,
        cancel: &AtomicBool,
    ) -> Result<Option<Tally>, Invalid> {
        match &self.rare_event {
            Some(plan) => {
                Site { experiment: self, point, set, codes }.simulate(plan, frames, cancel)
            }
            None => self.plan.simulate(self.seeded_link(point, set), frames, codes, cancel),
        }
    }

    /// One frame of a point, step by step, for `ber`. Of the replicas of a rare-event task it is
    /// one decoding.
    pub fn replay(
        &self,
        point: usize,
        frame: u64,
        set: InstructionSet,
        codes: &CodeCache,
    ) -> Result<Replay, Invalid> {
        match self.rare_event.as_ref().and_then(|plan| plan.stage.as_ref()) {
            Some(Stage::Replicas(sets, tuning)) => {
                Site { experiment: self, point, set, codes }.replay(sets, tuning, frame)
            }
            _ => Ok(self.error_sampler(point, set, codes)?.replay(frame)),
        }
    }

    /// A point's frames one by one, for `ber`. It can replay them.
    pub fn error_sampler(
        &self,
        point: usize,
        set: InstructionSet,
        codes: &CodeCache,
    ) -> Result<ErrorSampler, Invalid> {
        match &self.plan {
            MeasurePlan::ErrorRates(plan) => plan.sampler(self.seeded_link(point, set), codes),
            _ => Err(Invalid::new("ber", "is missing: only that measure counts errors")),
        }
    }

    /// A point's frames one by one, for a measure that reads the detector's LLRs.
    pub fn information_sampler(
        &self,
        point: usize,
        set: InstructionSet,
    ) -> Result<InformationSampler, Invalid> {
        match &self.plan {
            MeasurePlan::Information(plan) => plan.sampler(self.seeded_link(point, set)),
            _ => Err(Invalid::new("the measure", "does not read the detector's LLRs")),
        }
    }

    /// The levels that have an LDPC code, counting from 1. `decoder_exit` has one level.
    pub fn ldpc_levels(&self) -> Vec<usize> {
        (1..).zip(self.ldpc_plans()).filter_map(|(level, plan)| plan.and(Some(level))).collect()
    }

    /// The code of one of [`Self::ldpc_levels`]. Building it can take seconds.
    pub fn ldpc_code(&self, level: usize, codes: &CodeCache) -> Option<Arc<Code>> {
        self.ldpc_plans().get(level.checked_sub(1)?)?.map(|plan| plan.build(codes))
    }

    /// What determines that code, if fadelab builds it.
    pub fn code_spec(&self, level: usize) -> Option<&CodeSpec> {
        match self.ldpc_plans().get(level.checked_sub(1)?)? {
            Some(LdpcPlan::Built(spec)) => Some(spec),
            _ => None,
        }
    }

    /// As [`Self::ldpc_code`], with the level's decoder.
    pub fn ldpc_codec(&self, level: usize, codes: &CodeCache) -> Option<LdpcCodec> {
        let decoder = self.code_plans().get(level.checked_sub(1)?)?.ldpc_decoder()?;
        Some(decoder.codec(self.ldpc_code(level, codes)?))
    }

    /// Whether each level sends the same bits for its data as that of `other`, before `scramble`.
    pub fn has_codes_of(&self, other: &Self) -> bool {
        let codes = |it: &Self| {
            let bare = |level: &proto::Level| proto::Level {
                decoder: None,
                scramble: None,
                ..level.clone()
            };
            // The modulation also sets the order of a 5G code.
            let standard = |plan: Option<&LdpcPlan>| match plan {
                Some(LdpcPlan::Standard(code)) => Some(code.clone()),
                _ => None,
            };
            Vec::from_iter(
                it.resolved.levels().map(bare).zip(it.ldpc_plans().into_iter().map(standard)),
            )
        };
        // Some polar codes are made for the link, and for each SNR.
        let any = |test: fn(&CodePlan) -> bool| self.code_plans().iter().any(test);
        let snrs = |it: &Self| Vec::from_iter(it.points.iter().map(|point| point.esn0_db));
        let has_link = match (&self.plan, &other.plan) {
            (MeasurePlan::ErrorRates(own), MeasurePlan::ErrorRates(other)) => {
                own.has_frame_of(other)
            }
            _ => false,
        };
        codes(self) == codes(other)
            && (has_link || !any(CodePlan::depends_on_link))
            && (snrs(self) == snrs(other) || !any(CodePlan::depends_on_snr))
    }

    /// Whether engine `version` gave this very experiment the frames that it has today. That can
    /// take building its codes.
    pub fn has_bits_of_engine(&self, version: u32, codes: &CodeCache) -> bool {
        let mut plans = self.ldpc_plans().into_iter().flatten();
        // Engine 2's estimator rounds differently where an axis has over 8 levels.
        let assumed = self.resolved.receiver_model.as_ref().or(self.resolved.channel.as_ref());
        let levels = assumed.and_then(|model| model.gauss_markov.as_ref()?.quantizer_levels);
        version == crate::ENGINE_VERSION
            || version == 1
                && levels.is_none_or(|levels| levels <= 8)
                && plans.all(|plan| plan.build(codes).is_as_in_engine_1())
    }

    fn ldpc_plans(&self) -> Vec<Option<&LdpcPlan>> {
        self.code_plans().iter().map(CodePlan::ldpc).collect()
    }
}

fn task_without_snr(resolved: &proto::Experiment) -> proto::Experiment {
    let mut task = proto::Experiment {
        name: String::new(),
        esn0_db: Vec::new(),
        ebn0_db: Vec::new(),
        stop: None,
        required_snr: None,
        ..resolved.clone()
    };
    // It only decides how many of the search's batches are read.
    task.ber.iter_mut().for_each(|ber| ber.search_effort = None);
    // Exponents at all rates follow from the same readings.
    if let Some(exponent) = task.error_exponent.as_mut().filter(|section| !section.rates.is_empty())
    {
        exponent.rates = vec![0.0];
    }
    task
}

/// A point's Es/N0 and Eb/N0 in dB, where it has them.
type Snrs = (Option<f64>, Option<f64>);

fn resolve_snrs(
    request: &proto::Experiment,
    link: &Link,
    rate_db: Option<f64>,
) -> Result<Vec<Snrs>, Invalid> {
    let given = [("esn0_db", request.esn0_db.first()), ("ebn0_db", request.ebn0_db.first())];
    let is_binary = link.channel().is_binary();
    if is_binary || request.decoder_exit.is_some() {
        let section = match &request.channel {
            _ if !is_binary => "decoder_exit",
            Some(proto::Channel { bsc: Some(_), .. }) => "bsc",
            Some(proto::Channel { bec: Some(_), .. }) => "bec",
            _ => "gilbert_elliott",
        };
        let reason = format!("has no effect, because `{section}` takes no SNR");
        for (field, first) in given {
            forbid(field, first.is_some(), &reason)?;
        }
        return Ok(vec![(None, None)]);
    }
    let (field, _) = one_of(given).map_err(|error| error.within("the SNR"))?;
    if field == "esn0_db" {
        check_axis(field, &request.esn0_db, -limits::SNR_DB..=limits::SNR_DB)?;
        let both = |&esn0_db: &f64| (Some(esn0_db), rate_db.map(|rate_db| esn0_db - rate_db));
        return Ok(request.esn0_db.iter().map(both).collect());
    }
    let rate_db = rate_db.ok_or_else(|| Invalid::new(field, "is only for `ber`. Use `esn0_db`"))?;
    let (least, most) = (-limits::SNR_DB - rate_db, limits::SNR_DB - rate_db.max(0.0));
    check_axis(field, &request.ebn0_db, least.ceil()..=most.floor())?;
    Ok(request.ebn0_db.iter().map(|&ebn0_db| (Some(ebn0_db + rate_db), Some(ebn0_db))).collect())
}
