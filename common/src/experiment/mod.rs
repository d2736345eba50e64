//! Validation: from a request to an experiment that is known to run.
//!
//! Each section is resolved in place. Its defaults are filled in, so that what is stored with a job
//! does not depend on a later version's defaults.

mod ber;
mod channel;
mod cost;
mod fields;
mod information;
mod level;
mod stop;

use fadelab_link::ldpc::DecoderSettings;
use fadelab_link::{
    Channel, InstructionSet, Interleaver, Medium, Question, ReceiverSettings, Seed,
};
use fadelab_proto as proto;
use prost::Message;

use self::channel::{resolve_channel, resolve_interleaver};
use self::fields::{at_most, check_axis, exactly_one, forbid};
use self::information::{Survey, resolve_decoder_exit};
pub use self::level::LevelPlan;
use self::level::Shelf;
use crate::fingerprint::fingerprint;
use crate::point::{Batches, Statistics};
use crate::{ENGINE_VERSION, Invalid, Matrices, Point, limits};

/// A valid experiment.
#[derive(Clone, Debug)]
pub struct Experiment {
    resolved: proto::Experiment,
    matrices: Matrices,
    channel: Channel,
    measure: Measure,
    points: Vec<Point>,
}

/// What is done with each frame.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Measure {
    /// Error rates under successive decoding.
    Ber { interleaver: Interleaver, levels: Vec<LevelPlan>, receiver: ReceiverSettings },
    /// Readings of the estimator's output.
    Information(Question),
    /// Readings of a decoder's output, at each input information.
    DecoderExit { code: LevelPlan, decoder: DecoderSettings, priors: Vec<f64> },
}

/// What follows from the measure's section.
struct Setup {
    measure: Measure,
    statistics: Statistics,
    frame_length: usize,
    frame_nanoseconds: f64,
}

impl Experiment {
    /// Validates a request, whose `matrix_hash` fields name texts in `uploaded`. This designs degree
    /// distributions and finds ranks, so it can take seconds.
    pub fn new(mut request: proto::Experiment, uploaded: &Matrices) -> Result<Self, Invalid> {
        at_most("name", request.name.chars().count(), limits::NAME_LENGTH, "characters")?;
        if request.name.contains('\0') {
            return Err(Invalid::new("name", "must not hold a NUL character"));
        }
        let channel = resolve_channel(&mut request)?;
        let mut shelf = Shelf { uploaded, used: Matrices::default() };
        let Setup { measure, statistics, frame_length, frame_nanoseconds } =
            resolve_measure(&mut request, &channel, &mut shelf)?;
        let budget = stop::budget(request.stop.get_or_insert_default(), frame_length)?;
        let snrs = resolve_snrs(&request, &measure)?;

        let task = task_without_snr(&request);
        at_most("esn0_db", snrs.len() * task.encoded_len(), limits::TASK_BYTES, "bytes of tasks")?;
        let model = Point {
            work_id: fingerprint(&task),
            esn0_db: None,
            ebn0_db: None,
            batches: Batches::new(frame_length, frame_nanoseconds, budget),
            statistics,
        };
        let rows = model.estimates(&model.empty_tally()).len();
        at_most("esn0_db", snrs.len() * rows, limits::ROWS, "rows of results")?;
        let point = |(esn0_db, ebn0_db)| Point {
            work_id: fingerprint(&(ENGINE_VERSION, &model.work_id, esn0_db)),
            esn0_db,
            ebn0_db,
            ..model.clone()
        };
        let points = snrs.into_iter().map(point).collect();
        Ok(Self { resolved: request, matrices: shelf.used, channel, measure, points })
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

    /// The channel that the frames pass through.
    pub fn channel(&self) -> &Channel {
        &self.channel
    }

    /// What is done with each frame.
    pub fn measure(&self) -> &Measure {
        &self.measure
    }

    /// One for each SNR in the order given, or just one if the experiment takes no SNR.
    pub fn points(&self) -> Vec<Point> {
        self.points.clone()
    }

    /// All that determines a point's tallies, as an experiment of that one point.
    pub fn task(&self, point: usize) -> proto::Experiment {
        let esn0_db = self.points[point].esn0_db.into_iter().collect();
        proto::Experiment { esn0_db, ..task_without_snr(&self.resolved) }
    }

    /// The key of a point's data, fading and noise. The interleaver, the measure and the receiver
    /// stay out of it, so that comparisons see the same noise.
    pub fn seed(&self, point: usize) -> Seed {
        let key = (self.resolved.seed, &self.resolved.channel, self.points[point].esn0_db);
        Seed::new(fingerprint(&key).as_bytes())
    }

    /// The channel at a point's SNR, with the point's randomness.
    pub fn medium(&self, point: usize, set: InstructionSet) -> Medium {
        let esn0_db = self.points[point].esn0_db.unwrap_or_default();
        Medium::new(self.channel.clone(), esn0_db, self.seed(point), set)
    }
}

fn task_without_snr(resolved: &proto::Experiment) -> proto::Experiment {
    let mut task = proto::Experiment {
        name: String::new(),
        esn0_db: Vec::new(),
        ebn0_db: Vec::new(),
        stop: None,
        ..resolved.clone()
    };
    // Exponents at all rates follow from the same readings.
    if let Some(exponent) = task.error_exponent.as_mut().filter(|section| !section.rates.is_empty())
    {
        exponent.rates = vec![0.0];
    }
    task
}

fn resolve_measure(
    request: &mut proto::Experiment,
    channel: &Channel,
    shelf: &mut Shelf<'_>,
) -> Result<Setup, Invalid> {
    let kind = exactly_one(&[
        ("ber", request.ber.is_some()),
        ("information_rate", request.information_rate.is_some()),
        ("pilot_utility", request.pilot_utility.is_some()),
        ("estimator_exit", request.estimator_exit.is_some()),
        ("decoder_exit", request.decoder_exit.is_some()),
        ("error_exponent", request.error_exponent.is_some()),
        ("llr_distribution", request.llr_distribution.is_some()),
    ])
    .map_err(|error| error.within("the measure"))?;
    let has_no_levels = request.pilot_utility.is_some() || request.decoder_exit.is_some();
    let reason = format!("has no effect on `{kind}`");
    forbid("interleaver", has_no_levels && request.interleaver.is_some(), &reason)?;

    let stop = request.stop.get_or_insert_default();
    if let Some(section) = &mut request.ber {
        return ber::resolve(section, &mut request.interleaver, stop, channel, shelf);
    }
    if let Some(section) = &mut request.decoder_exit {
        return resolve_decoder_exit(section, stop, channel, shelf);
    }
    let interleaver = resolve_interleaver(request.interleaver.as_ref())?;
    let survey = if let Some(section) = &request.pilot_utility {
        Survey::pilot_utility(section)?
    } else if let Some(section) = &mut request.estimator_exit {
        Survey::estimator_exit(section, interleaver)?
    } else if let Some(section) = &request.error_exponent {
        Survey::error_exponent(section, interleaver)?
    } else if let Some(section) = &mut request.llr_distribution {
        Survey::llr_distribution(section, interleaver)?
    } else {
        Survey::rates(interleaver, channel)
    };
    survey.set_up(channel, stop)
}

/// A point's Es/N0 and Eb/N0 in dB, where it has them.
type Snrs = (Option<f64>, Option<f64>);

fn resolve_snrs(request: &proto::Experiment, measure: &Measure) -> Result<Vec<Snrs>, Invalid> {
    let given =
        [("esn0_db", !request.esn0_db.is_empty()), ("ebn0_db", !request.ebn0_db.is_empty())];
    let is_binary =
        request.channel.as_ref().is_some_and(|channel| channel.gilbert_elliott.is_some());
    if is_binary || request.decoder_exit.is_some() {
        let section = if is_binary { "gilbert_elliott" } else { "decoder_exit" };
        for (field, is_given) in given {
            forbid(field, is_given, &format!("has no effect, because `{section}` takes no SNR"))?;
        }
        return Ok(vec![(None, None)]);
    }
    let field = exactly_one(&given).map_err(|error| error.within("the SNR"))?;
    let rate_db = match measure {
        Measure::Ber { levels, .. } => {
            let sum = |part: fn(&LevelPlan) -> usize| levels.iter().map(part).sum::<usize>() as f64;
            Some(10.0 * libm::log10(sum(LevelPlan::dimension) / sum(LevelPlan::length)))
        }
        _ => None,
    };
    if field == "esn0_db" {
        check_axis(field, &request.esn0_db, -limits::SNR_DB..=limits::SNR_DB)?;
        let both = |&esn0_db: &f64| (Some(esn0_db), rate_db.map(|rate_db| esn0_db - rate_db));
        return Ok(request.esn0_db.iter().map(both).collect());
    }
    let rate_db = rate_db.ok_or_else(|| Invalid::new(field, "is only for `ber`. Use `esn0_db`"))?;
    check_axis(field, &request.ebn0_db, (-limits::SNR_DB - rate_db).ceil()..=limits::SNR_DB)?;
    Ok(request.ebn0_db.iter().map(|&ebn0_db| (Some(ebn0_db + rate_db), Some(ebn0_db))).collect())
}
