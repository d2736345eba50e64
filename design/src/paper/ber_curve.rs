//! BER curves that find their own waterfall.
//!
//! Single frames are tried at rising SNRs until one nearly decodes. The curve starts at the SNR
//! before that one, and ends where the target is met. A point far above the target gets few frames.

use fadelab_client::Result;
use fadelab_plot::Axis;
use fadelab_proto::Experiment;

use super::study::{Study, papers_decoder};
use crate::{
    measured::Measured,
    probe::{SEED, all_of},
    rows::find,
};

const TARGET: f64 = 1e-5;
/// SNRs are in tenths of a dB.
const SEARCH_STEP: i32 = 4;
const HIGHEST: i32 = 120;
const MOST_STEPS: i32 = 4;
const FEW_FRAMES: u64 = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Receiver {
    /// 20 flooding iterations per round, and the genie's feedback.
    Papers,
    /// 100 layered iterations per round, and real decisions.
    Default,
}

pub const RECEIVERS: [Receiver; 2] = [Receiver::Papers, Receiver::Default];

pub struct BerCurve {
    scheme: Experiment,
    /// The one level that counts; `None` for all.
    level: Option<u32>,
    tenths: i32,
    stage: Stage,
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
    pub fn new(
        study: &Study<'_>,
        mut scheme: Experiment,
        rounds: u32,
        receiver: Receiver,
        from_db: f64,
    ) -> Self {
        let ber = scheme.ber.get_or_insert_default();
        ber.levels
            .iter_mut()
            .for_each(|level| level.length = Some(level.length() / study.budget.shrink));
        ber.rounds = Some(rounds);
        (ber.feedback, ber.decoder) = match receiver {
            Receiver::Papers => (Some("genie".into()), Some(papers_decoder())),
            Receiver::Default => (None, None),
        };
        let whose = if receiver == Receiver::Papers { "the paper's" } else { "the default" };
        scheme.name =
            format!("{}: {}, rounds = {rounds}, {whose} receiver", study.probe.label, scheme.name);
        scheme.seed = SEED;
        let tenths = (from_db * 5.0).round() as i32 * 2;
        Self { scheme, level: None, tenths, stage: Stage::Searching, points: Vec::new() }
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
            _ => {
                self.points.push((f64::from(self.tenths) / 10.0, ber));
                self.stage = if ber.value <= TARGET { Stage::Done } else { Stage::Screening };
                self.tenths += step * self.steps_to_next(step);
            }
        }
        if self.tenths.abs() > HIGHEST {
            self.stage = Stage::Done;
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
        "Solid: the paper's receiver (20 flooding iterations per round, genie feedback). Dashed: fadelab's default (100 layered, real decisions). \
         At most {} frames a point. Where no error was seen, the curve falls to the axis, and an arrow starts at the FER's upper limit.",
        study.budget.ber_frames
    )
}
