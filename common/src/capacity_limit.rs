//! The SNR below which no code of a scheme's rate can be reliable.

use std::sync::atomic::{AtomicBool, Ordering};

use fadelab_link::theory::bisect;
use fadelab_link::{Constellation, InstructionSet, Seed};
use fadelab_proto as proto;

use crate::experiment::bits_per_symbol;
use crate::fingerprint::fingerprint;
use crate::{CodeCache, ENGINE_VERSION, Estimate, Experiment, Frames, Invalid, Matrices};

/// Simulated at each SNR tried. On the paper's channel the limit comes out within about 0.05 dB.
const SYMBOLS: u64 = 1 << 20;
/// Intersymbol interference has no control variate, and its small trellises are quick.
const ISI_SYMBOLS: u64 = 1 << 23;
const FEWEST_FRAMES: u64 = 64;
/// The multiply-adds that one estimator pass over them may take: about a second's worth.
const MOST_WORK: u64 = 8_000_000_000;
const FARTHEST_DB: f64 = 60.0;

/// The Es/N0 at which a channel's capacity with equally likely, independent symbols equals a rate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CapacityLimit {
    rate: f64,
    esn0_db: f64,
    method: LimitMethod,
}

/// How a [`CapacityLimit`] was found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LimitMethod {
    /// By quadrature, on a channel without memory.
    Exact,
    /// By simulation.
    Simulated {
        /// Of the 95% interval.
        half_width_db: f64,
    },
    /// By quadrature, for a receiver that is told the state. The true limit is higher.
    KnownState,
}

impl CapacityLimit {
    /// In information bits per symbol.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// In dB.
    pub fn esn0_db(&self) -> f64 {
        self.esn0_db
    }

    /// How it was found.
    pub fn method(&self) -> LimitMethod {
        self.method
    }
}

impl From<CapacityLimit> for proto::CapacityLimit {
    fn from(CapacityLimit { rate, esn0_db, method }: CapacityLimit) -> Self {
        let (method, half_width_db) = match method {
            LimitMethod::Exact => ("exact", None),
            LimitMethod::Simulated { half_width_db } => ("simulated", Some(half_width_db)),
            LimitMethod::KnownState => ("known_state", None),
        };
        Self { rate, esn0_db, method: method.to_owned(), half_width_db }
    }
}

impl TryFrom<proto::CapacityLimit> for CapacityLimit {
    type Error = Invalid;

    fn try_from(message: proto::CapacityLimit) -> Result<Self, Invalid> {
        let method = match (message.method.as_str(), message.half_width_db) {
            ("exact", None) => LimitMethod::Exact,
            ("known_state", None) => LimitMethod::KnownState,
            ("simulated", Some(db)) if db.is_finite() && db >= 0.0 => {
                LimitMethod::Simulated { half_width_db: db }
            }
            _ => return Err(Invalid::new("method", "is unknown, or has a wrong half-width")),
        };
        let most_bits = f64::from(Constellation::MAX_POINTS.ilog2());
        Ok(Self {
            rate: Invalid::unless_in("rate", message.rate, 0.0..=most_bits)?,
            esn0_db: Invalid::unless_in("esn0_db", message.esn0_db, -100.0..=100.0)?,
            method,
        })
    }
}

/// The symbols of a resolved `ber` experiment's frame, and its information bits per symbol.
pub fn frame_length_and_rate(experiment: &proto::Experiment) -> Option<(u64, f64)> {
    let ber = experiment.ber.as_ref()?;
    let length: u64 = ber.levels.iter().map(|level| u64::from(level.length())).sum();
    let bits = ber.levels.iter().map(|level| (level.rate() * f64::from(level.length())).round());
    let symbols = length / u64::from(bits_per_symbol(experiment));
    Some((symbols, bits.sum::<f64>() / symbols as f64))
}

/// The search for the limit at the overall rate of a `ber` experiment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LimitSearch {
    channel: Option<proto::Channel>,
    receiver_model: Option<proto::Channel>,
    /// Its points alone: no demapper or interleaver can pass their capacity.
    modulation: Option<proto::Modulation>,
    rate: f64,
}

/// A [`LimitSearch`] stopped before its simulation was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unfinished;

impl LimitSearch {
    /// `None` unless the resolved experiment measures `ber`.
    pub fn of(experiment: &proto::Experiment) -> Option<Self> {
        // Every field is named, so that whoever adds one decides whether it moves the limit.
        let proto::Experiment {
            channel,
            receiver_model,
            modulation,
            ber: _,
            name: _,
            seed: _,
            esn0_db: _,
            ebn0_db: _,
            interleaver: _,
            stop: _,
            required_snr: _,
            information_rate: _,
            pilot_utility: _,
            estimator_exit: _,
            decoder_exit: _,
            error_exponent: _,
            llr_distribution: _,
        } = experiment;
        let (_, rate) = frame_length_and_rate(experiment)?;
        let points_of = |it| proto::Modulation { demapper: None, interleave: None, ..it };
        let modulation = modulation.clone().map(points_of);
        Some(Self {
            channel: channel.clone(),
            receiver_model: receiver_model.clone(),
            modulation,
            rate,
        })
    }

    /// For each experiment of a chart, the first one that has the same limit. Each may take seconds
    /// to find, and a chart has room for few, so where more than three differ none gets one.
    pub fn first_owners(experiments: &[proto::Experiment]) -> Vec<Option<usize>> {
        let mut owners = std::collections::HashMap::new();
        let owner = |(place, it)| Some(*owners.entry(Self::of(it)?.hash()).or_insert(place));
        let found: Vec<_> = experiments.iter().enumerate().map(owner).collect();
        if owners.len() <= 3 { found } else { vec![None; found.len()] }
    }

    /// In information bits per symbol.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// A hash of all that determines the limit.
    pub fn hash(&self) -> String {
        fingerprint(&(ENGINE_VERSION, &self.channel, &self.modulation, self.rate))
    }

    /// What [`Self::run`] gives, if that takes no simulation.
    pub fn closed_form(&self) -> Result<Option<CapacityLimit>, Unfinished> {
        self.find(|_, _| Err(Unfinished))
    }

    /// The limit, if there is one. `set` changes the speed and no number.
    ///
    /// A channel with memory is simulated, which takes a few seconds, until done or until `cancel`
    /// is set. If it has too many states for that, or none, or too long a memory, the limit is that
    /// of a receiver that is told the state.
    pub fn run(
        &self,
        set: InstructionSet,
        cancel: &AtomicBool,
    ) -> Result<Option<CapacityLimit>, Unfinished> {
        self.find(|survey, known_state_db| {
            let found = self.search(known_state_db, |db| survey.capacity(db, set, cancel));
            if cancel.load(Ordering::Relaxed) { Err(Unfinished) } else { Ok(found) }
        })
    }

    fn find(
        &self,
        simulate: impl FnOnce(&Survey, f64) -> Result<Option<CapacityLimit>, Unfinished>,
    ) -> Result<Option<CapacityLimit>, Unfinished> {
        let rate = self.rate;
        let bits = bits_per_symbol(&self.request(proto::Experiment::default()));
        let level = proto::Level { length: Some(bits), rate: Some(1.0), ..Default::default() };
        let ber = Some(proto::Ber { levels: vec![level], ..Default::default() });
        let receiver_model = self.receiver_model.clone();
        let uncoded = proto::Experiment { ber, receiver_model, ..Default::default() };
        let Some(uncoded) = self.on_channel(uncoded) else { return Ok(None) };
        let (constellation, channel) = (uncoded.link().constellation(), uncoded.link().channel());

        let esn0_db = bisect(-100.0, 100.0, |db| channel.capacity_bound(constellation, db) < rate);
        if rate >= f64::from(bits) || esn0_db.abs() > FARTHEST_DB {
            return Ok(None);
        }
        if !channel.has_memory() {
            return Ok(Some(CapacityLimit { rate, esn0_db, method: LimitMethod::Exact }));
        }
        // Without the receiver's model, since no receiver can pass the channel's own capacity.
        let information_rate = Some(proto::InformationRate {});
        let survey = self.on_channel(proto::Experiment { information_rate, ..Default::default() });
        let simulated = match survey.and_then(Survey::new) {
            Some(survey) => simulate(&survey, esn0_db)?,
            None => None,
        };
        Ok(simulated.or(Some(CapacityLimit { rate, esn0_db, method: LimitMethod::KnownState })))
    }

    fn on_channel(&self, measure: proto::Experiment) -> Option<Experiment> {
        Experiment::new(self.request(measure), &Matrices::default()).ok()
    }

    fn request(&self, measure: proto::Experiment) -> proto::Experiment {
        let (channel, modulation) = (self.channel.clone(), self.modulation.clone());
        proto::Experiment { channel, modulation, esn0_db: vec![0.0], ..measure }
    }

    /// Steps up from the known-state limit, which is never higher, then narrows the bracket.
    fn search(
        &self,
        known_state_db: f64,
        capacity: impl Fn(f64) -> Option<(f64, f64)>,
    ) -> Option<CapacityLimit> {
        let rate = self.rate;
        let at = |esn0_db: f64| Some((esn0_db, capacity(esn0_db)?));
        let (mut low, mut high) = (at(known_state_db - 0.5)?, at(known_state_db + 1.5)?);
        while high.1.0 < rate {
            let next = high.0 + 2.0 * (high.0 - low.0);
            (low, high) = (high, at(Some(next).filter(|&db| db < FARTHEST_DB)?)?);
        }
        while high.0 - low.0 > 0.6 {
            let middle = at(low.0.midpoint(high.0))?;
            *(if middle.1.0 < rate { &mut low } else { &mut high }) = middle;
        }
        let ((low_db, (below, _)), (high_db, (above, half_width))) = (low, high);
        let db_per_bit = (high_db - low_db) / (above - below);
        (below < rate).then_some(CapacityLimit {
            rate,
            esn0_db: low_db + (rate - below) * db_per_bit,
            method: LimitMethod::Simulated { half_width_db: half_width * db_per_bit },
        })
    }
}

/// An `information_rate` experiment, and the frames to simulate at each SNR.
struct Survey {
    experiment: Experiment,
    frames: u64,
}

impl Survey {
    /// `None` if it would take too long.
    fn new(experiment: Experiment) -> Option<Self> {
        let length = experiment.points().pop()?.frame_length() as u64;
        let (link, cost) = (experiment.link(), experiment.link().model().cost());
        let most = if link.channel().has_isi() { ISI_SYMBOLS } else { SYMBOLS };
        let frames = ((MOST_WORK / cost.max(1)).clamp(SYMBOLS, most) / length).max(FEWEST_FRAMES);
        let work = frames * length * cost;
        (work <= MOST_WORK).then_some(Self { experiment, frames })
    }

    /// The i.u.d. capacity and its half-width. Every SNR sees the same fading and noise, so the
    /// readings form a smooth curve.
    fn capacity(&self, db: f64, set: InstructionSet, cancel: &AtomicBool) -> Option<(f64, f64)> {
        let Self { experiment, frames } = self;
        let link = experiment.link().at(db, Seed::new(b"capacity limit"), set).ok()?;
        let frames = Frames { first: 0, count: *frames };
        let tally =
            experiment.plan.simulate(link, frames, &CodeCache::default(), cancel).ok()??;
        let is_capacity = |row: &Estimate| row.quantity == "capacity" && row.level.is_none();
        let row = experiment.points().pop()?.estimates(&tally).into_iter().find(is_capacity)?;
        Some((row.value?, (row.high? - row.low?) / 2.0))
    }
}
