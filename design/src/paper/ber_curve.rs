//! BER curves that find their own waterfall.
//!
//! Single frames are tried at rising SNRs until one nearly decodes. The curve starts at the SNR
//! before that one, and ends where the target is met. A point far above the target gets few frames.

use fadelab_client::Result;
use fadelab_common::file::to_toml;
use fadelab_plot::Axis;
use fadelab_proto::{self as proto, Experiment};

use super::{
    codes,
    result::SchemeFile,
    schemes::Candidate,
    study::{Study, TARGET, papers_decoding},
};
use crate::{
    measured::Measured,
    probe::{SEED, all_of},
    rows::find,
};

/// SNRs are in tenths of a dB.
const SEARCH_STEP: i32 = 4;
const HIGHEST: i32 = 120;
const MOST_STEPS: i32 = 4;
const FEW_FRAMES: u64 = 3;
/// A scheme's file has the last of its curve's SNRs.
const FILE_POINTS: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub enum Receiver {
    Papers,
    Default,
}

pub const RECEIVERS: [Receiver; 2] = [Receiver::Papers, Receiver::Default];

impl Receiver {
    pub fn name(self) -> &'static str {
        match self {
            Self::Papers => "the paper's receiver",
            Self::Default => "the default receiver",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Papers => {
                "20 flooding iterations a round, genie feedback, codes designed for that"
            }
            Self::Default => "100 layered iterations a round, real decisions, default codes",
        }
    }
}

pub struct BerCurve {
    scheme: Experiment,
    /// Of its jobs.
    name: String,
    /// The one level that counts; `None` for all.
    level: Option<u32>,
    tenths: i32,
    stage: Stage,
    /// The lowest point so far that meets the target. It ends the curve.
    met: Option<(i32, Measured)>,
    pub points: Vec<(f64, Measured)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// One frame, to find the waterfall.
    Searching,
    /// A few frames, to see whether the point is worth more.
    Screening,
    /// All the frames of the budget.
    Counting,
    Done,
}

impl BerCurve {
    /// The search starts at `from_db`.
    pub async fn new(
        study: &Study<'_>,
        candidate: &Candidate,
        rounds: u32,
        receiver: Receiver,
        from_db: f64,
    ) -> Result<Self> {
        let mut scheme = match receiver {
            Receiver::Papers => codes::designed(study, candidate, papers_decoding(rounds)).await?,
            Receiver::Default => candidate.experiment(study.budget),
        };
        scheme.ber.get_or_insert_default().rounds = Some(rounds);
        let name = format!(
            "{}: {}, rounds = {rounds}, {}",
            study.probe.label,
            scheme.name,
            receiver.name()
        );
        let tenths = (from_db * 5.0).round() as i32 * 2;
        Ok(Self {
            scheme,
            name,
            level: None,
            tenths,
            stage: Stage::Searching,
            met: None,
            points: Vec::new(),
        })
    }

    /// For a curve with the paper's receiver: an experiment file for its lower part, on other noise.
    pub fn file(&self, candidate: &Candidate) -> SchemeFile {
        let last_points = &self.points[self.points.len().saturating_sub(FILE_POINTS)..];
        let stop =
            proto::Stop { frame_errors: Some(10), max_frames: Some(40), ..Default::default() };
        let esn0_db = last_points.iter().map(|point| point.0).collect();
        let scheme = Experiment { esn0_db, stop: Some(stop), ..self.scheme.clone() };
        let is_iterative = scheme.ber.as_ref().is_some_and(|ber| ber.rounds() > 1);
        let text = format!(
            "# The paper's scheme for {}: {}\n#\n\
             # From Li and Collins, \"Design and Analysis of Successive Decoding With Finite Levels for the\n\
             # Markov Channel\", with the paper's receiver. `fadelab paper` designed the degrees for it.\n\
             # alpha is the root of the paper's 0.95, which is a power correlation.\n\n{}",
            if is_iterative { "IED" } else { "SED" },
            candidate.label,
            to_toml(&scheme)
        );
        SchemeFile { name: format!("{}.toml", candidate.name), text }
    }

    pub fn of_level(self, level: u32) -> Self {
        Self { level: Some(level), ..self }
    }

    /// Where the BER falls under 1e-5: between the last two points.
    pub fn threshold(&self) -> Option<Measured> {
        let [.., (low, _), (high, last)] = self.points[..] else { return None };
        (last.value <= TARGET).then_some(Measured { value: low.midpoint(high), low, high })
    }

    fn frames(&self, study: &Study<'_>) -> u64 {
        match self.stage {
            Stage::Searching => 1,
            Stage::Screening => FEW_FRAMES.min(study.budget.ber_frames),
            Stage::Counting | Stage::Done => study.budget.ber_frames,
        }
    }

    fn advance(&mut self, study: &Study<'_>, ber: Measured) {
        let step = study.budget.step;
        match self.stage {
            Stage::Searching if ber.value > 100.0 * TARGET => self.tenths += SEARCH_STEP,
            Stage::Searching => {
                (self.stage, self.tenths) = (Stage::Screening, self.tenths - SEARCH_STEP)
            }
            Stage::Screening if ber.value <= 100.0 * TARGET => self.stage = Stage::Counting,
            // The curve must start above the target.
            _ if ber.value <= TARGET && self.points.is_empty() => {
                (self.stage, self.tenths) = (Stage::Screening, self.tenths - SEARCH_STEP);
            }
            _ if ber.value <= TARGET => {
                self.met = Some((self.tenths, ber));
                self.go_on(step);
            }
            _ => {
                self.points.push((f64::from(self.tenths) / 10.0, ber));
                self.go_on(step);
            }
        }
        if self.tenths.abs() > HIGHEST {
            self.stage = Stage::Done;
        }
    }

    /// A jump past the target is halved, until the curve's last two points are one step apart.
    fn go_on(&mut self, step: i32) {
        let last = self.points.last().map_or(self.tenths, |point| (10.0 * point.0).round() as i32);
        self.stage = Stage::Screening;
        match self.met {
            None => self.tenths += step * self.steps_to_next(step),
            Some((met, _)) if met - last > step => {
                self.tenths = last + (met - last) / step / 2 * step
            }
            Some((met, ber)) => {
                self.points.push((f64::from(met) / 10.0, ber));
                self.stage = Stage::Done;
            }
        }
    }

    /// On a slow tail, the next point lies half of the way to the target.
    fn steps_to_next(&self, step: i32) -> i32 {
        let [.., (from_db, from), (to_db, to)] = self.points[..] else { return 1 };
        if from.value > 100.0 * TARGET || to.value >= from.value {
            return 1;
        }
        let left_db = (to_db - from_db) * (to.value / TARGET).ln() / (from.value / to.value).ln();
        ((5.0 * left_db) as i32 / step).clamp(1, MOST_STEPS)
    }
}

/// Takes all the curves forward together, so that a cluster has enough to do.
pub async fn run(study: &Study<'_>, curves: &mut [BerCurve]) -> Result<()> {
    loop {
        let open: Vec<_> = curves.iter_mut().filter(|curve| curve.stage != Stage::Done).collect();
        if open.is_empty() {
            return Ok(());
        }
        let next = |curve: &&mut BerCurve| Experiment {
            name: curve.name.clone(),
            seed: SEED,
            esn0_db: vec![f64::from(curve.tenths) / 10.0],
            stop: Some(all_of(curve.frames(study))),
            ..curve.scheme.clone()
        };
        let results = study.probe.session.run(open.iter().map(next).collect()).await?;
        for (curve, rows) in open.into_iter().zip(results) {
            curve.advance(study, find(&rows, "ber", curve.level)?);
        }
    }
}

/// One threshold less another, if both were reached.
pub fn difference(a: Option<Measured>, b: Option<Measured>) -> Option<Measured> {
    Some(a?.minus(b?))
}

pub fn axes() -> (Axis, Axis) {
    (Axis::linear("Es/N0 (dB)"), Axis::log("Bit error rate").range(1e-8, 1.0))
}

pub fn caption(study: &Study<'_>) -> String {
    format!(
        "At most {} frames a point. Where no error was seen, the curve falls to the axis, and an arrow starts at the FER's upper limit.",
        study.budget.ber_frames
    )
}
