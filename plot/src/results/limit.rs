//! The SNR below which no code of a scheme's rate can be reliable.

use std::sync::atomic::AtomicBool;

use fadelab_common::{Estimate, Experiment, Matrices, Measure};
use fadelab_link::theory::bisect;
use fadelab_link::{InformationMeter, InstructionSet, Medium, Seed, Window};
use fadelab_proto as proto;

use super::summary::length_and_rate;
use super::{Against, JobResults};

/// Simulated at each SNR tried. On the paper's channel the limit comes out within about 0.05 dB.
const SYMBOLS: u64 = 1 << 20;
const FEWEST_FRAMES: u64 = 64;
/// The multiply-adds that one estimator pass over them may take: about a second's worth.
const MOST_WORK: u64 = 8_000_000_000;
const FARTHEST_DB: f64 = 60.0;

/// The Es/N0 at which a channel's capacity with i.u.d. binary input equals a rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CapacityLimit {
    rate: f64,
    esn0_db: f64,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Exact,
    Simulated { half_width_db: f64 },
    KnownState,
}

impl CapacityLimit {
    /// The limit at the overall rate of a resolved `ber` experiment, if there is one.
    ///
    /// A channel with memory is simulated, which takes a few seconds. If it has too many states
    /// for that, or none, or too long a memory, the limit is that of a receiver that is told the state, and
    /// is labelled so.
    pub fn of(experiment: &proto::Experiment) -> Option<Self> {
        let (_, rate) = length_and_rate(experiment.ber.as_ref()?);
        let on_channel = |measure: proto::Experiment| {
            let (channel, esn0_db) = (experiment.channel.clone(), vec![0.0]);
            let request = proto::Experiment { channel, esn0_db, ..measure };
            Experiment::new(request, &Matrices::default()).ok()
        };
        let level = proto::Level { length: Some(1), rate: Some(1.0), ..Default::default() };
        let ber = Some(proto::Ber { levels: vec![level], ..Default::default() });
        let receiver_model = experiment.receiver_model.clone();
        let uncoded = on_channel(proto::Experiment { ber, receiver_model, ..Default::default() })?;
        let channel = uncoded.channel();

        let esn0_db = bisect(-100.0, 100.0, |db| channel.known_state_capacity(db) < rate);
        if rate >= 1.0 || esn0_db.abs() > FARTHEST_DB {
            return None;
        }
        if !channel.has_memory() && !channel.is_mismatched() {
            return Some(Self { rate, esn0_db, kind: Kind::Exact });
        }
        // Without the receiver's model, since no receiver can pass the channel's own capacity.
        let information_rate = Some(proto::InformationRate {});
        let simulated = on_channel(proto::Experiment { information_rate, ..Default::default() })
            .and_then(|survey| Self::search(&survey, rate, esn0_db));
        simulated.or(Some(Self { rate, esn0_db, kind: Kind::KnownState }))
    }

    /// In dB.
    pub fn esn0_db(&self) -> f64 {
        self.esn0_db
    }

    /// Steps up from the known-state limit, which is never higher, then narrows the bracket.
    fn search(survey: &Experiment, rate: f64, known_state_db: f64) -> Option<Self> {
        let at = |esn0_db: f64| Some((esn0_db, capacity(survey, esn0_db)?));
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
        (below < rate).then_some(Self {
            rate,
            esn0_db: low_db + (rate - below) * db_per_bit,
            kind: Kind::Simulated { half_width_db: half_width * db_per_bit },
        })
    }

    fn line(&self, against: Against) -> Option<(f64, String)> {
        let at = match against {
            Against::Esn0 => self.esn0_db,
            Against::Ebn0 => self.esn0_db - 10.0 * self.rate.log10(),
            Against::Level | Against::X => return None,
        };
        let (name, doubt) = match self.kind {
            Kind::Exact => ("BPSK capacity", String::new()),
            Kind::KnownState => ("known-state capacity", String::new()),
            Kind::Simulated { half_width_db } => {
                ("i.u.d. capacity", format!(" ± {:.2}", half_width_db.max(0.01)))
            }
        };
        let label = format!("{name}, rate {:.3}: {at:.2}{doubt} dB", self.rate);
        Some((at, label.replace(": -", ": −")))
    }
}

/// The i.u.d. capacity and its half-width. Every SNR sees the same fading and noise, so the
/// readings form a smooth curve.
fn capacity(survey: &Experiment, esn0_db: f64) -> Option<(f64, f64)> {
    let Measure::Information(question) = survey.measure() else { return None };
    let channel = survey.channel();
    let length = Window::new(channel, question).ok()?.length() as u64;
    let frames = (SYMBOLS / length).max(FEWEST_FRAMES);
    if frames * length * channel.estimator_cost() > MOST_WORK {
        return None;
    }
    let seed = Seed::new(b"capacity limit");
    let medium = Medium::new(channel.clone(), esn0_db, seed, InstructionSet::best());
    let mut meter = InformationMeter::new(medium, question.clone()).ok()?;
    let point = survey.points().pop()?;
    let (mut tally, group) = (point.empty_tally(), meter.frames_at_once());
    for first in (0..frames).step_by(group as usize) {
        for readings in meter.measure(first..frames.min(first + group), &AtomicBool::new(false))? {
            point.count_readings(&mut tally, &readings).ok()?;
        }
    }
    let is_capacity = |row: &Estimate| row.quantity == "capacity" && row.level.is_none();
    let row = point.estimates(&tally).into_iter().find(is_capacity)?;
    Some((row.value?, (row.high? - row.low?) / 2.0))
}

/// Each different limit once, named after its first job where the rate alone would not tell.
pub(super) fn lines(jobs: &[JobResults], against: Against) -> Vec<(f64, String)> {
    let channels_differ = jobs.iter().any(|it| it.experiment.channel != jobs[0].experiment.channel);
    let mut lines: Vec<(f64, String)> = Vec::new();
    for job in jobs {
        let Some((at, label)) = job.limit.and_then(|limit| limit.line(against)) else { continue };
        if !lines.iter().any(|(_, drawn)| drawn.starts_with(&label)) {
            let owner = if channels_differ { format!(", {}", job.label(jobs)) } else { "".into() };
            lines.push((at, label + &owner));
        }
    }
    lines
}
