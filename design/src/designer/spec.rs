//! What a design is asked for.

use fadelab_client::{Error, Result, Session};
use fadelab_common::{Experiment, Matrices, limits};
use fadelab_link::{Link, ldpc::Schedule, polar::PolarSpec};
use fadelab_proto as proto;

use super::{
    margins::dispersion,
    options::{CodeFamily, Codes, Feedback, Options, Receiver},
};
use crate::{
    decoding::DecodingPlan,
    layout::{Dealing, Family, Layout},
    probe::ChannelProbe,
    range::MOST_FRAMES,
};

/// Starts the name of each job.
pub const JOB_LABEL: &str = "design";
const LENGTH: u32 = 100_000;
const LEVELS: u32 = 5;
const PASSES: u32 = 10;
/// With so many rounds, a level mostly finishes in one pass.
const ROUNDS_TO_FINISH: u32 = 10;
/// Of a confirming run, unless the options say otherwise.
const CONFIRM_SYMBOLS: u32 = 30_000_000;
const LEAST_CONFIRM_FRAMES: u32 = 64;
/// Under a delay limit, a run has this many symbols, unless fewer frames hold so many failures.
const DELAY_SYMBOLS: u32 = 400_000_000;
const DELAY_FAILURES: f64 = 100.0;
/// Among 10.3 / p frames, up to four may fail and the interval still ends under p.
const FAILURES_TO_SHOW: f64 = 10.3;
/// With more, a period would be longer than is worth measuring.
pub const MOST_NESTED_LEVELS: u32 = 12;

/// A channel, and [`Options`] that fit it and each other.
#[derive(Clone)]
pub struct DesignSpec {
    pub(super) options: Options,
    /// Holds the modulation, the channel and the receiver's model.
    pub(super) sections: proto::Experiment,
    pub(super) link: Link,
    pub(super) takes_snr: bool,
    pub(super) esn0_db: Option<f64>,
}

impl DesignSpec {
    /// Uses the `modulation`, `channel` and `receiver_model` of `given`. If it has a single `esn0_db`, that is
    /// the SNR to design for, unless the options give an SNR or a rate.
    pub fn new(given: &proto::Experiment, options: Options) -> Result<Self> {
        let takes_snr = given
            .channel
            .as_ref()
            .is_none_or(|it| it.gilbert_elliott.is_none() && it.bsc.is_none() && it.bec.is_none());
        let of_file = given.esn0_db.first().filter(|_| given.esn0_db.len() == 1);
        let esn0_db = options.esn0_db.or(of_file.copied().filter(|_| options.rate.is_none()));
        if takes_snr && esn0_db.is_none() && options.rate.is_none() {
            return Err(Error::BadOption("give `esn0_db` or `rate` to design for".into()));
        }
        let survey = proto::Experiment {
            esn0_db: esn0_db.or(takes_snr.then_some(0.0)).into_iter().collect(),
            modulation: given.modulation.clone(),
            channel: given.channel.clone(),
            receiver_model: given.receiver_model.clone(),
            information_rate: Some(proto::InformationRate {}),
            ..Default::default()
        };
        let survey = Experiment::new(survey, &Matrices::default())?;
        options.check_ranges(survey.link().constellation().bits_per_symbol() as u32)?;
        let proto::Experiment { modulation, channel, receiver_model, .. } =
            survey.resolved().clone();
        let sections =
            proto::Experiment { modulation, channel, receiver_model, ..Default::default() };
        let spec = Self { options, sections, link: survey.link().clone(), takes_snr, esn0_db };
        spec.conflict().map(Error::BadOption).map_or(Ok(spec), Err)
    }

    fn conflict(&self) -> Option<String> {
        let Options { interleaver, levels, delay, tunnel, receiver, feedback, .. } = self.options;
        let Options { rounds, passes, until_shown, .. } = self.options;
        let is_polar = self.code_family() == CodeFamily::Polar;
        let (dealing, most_bits) = (self.dealing(), limits::FRAME_LENGTH as u64);
        let have_help = self.link.tracks_state() || !dealing.is_by_symbol;
        let bits = u64::from(self.symbols()) * u64::from(dealing.bits_per_symbol);
        Some(if bits > most_bits {
            format!("a frame can have {most_bits} bits. Lower `length`, which counts symbols")
        } else if self.link.channel().block() > 1 {
            "the designer's rates need many fades in a frame. Leave out the channel's block".into()
        } else if delay.is_some() && self.options.length.is_some() {
            "`delay` cannot be used with `length`".into()
        } else if is_polar && self.describes_ldpc() {
            "`code_family` polar cannot be used with `codes`, `iterations`, `schedule`, \
             `max_degree` or `tunnel`, which are for LDPC codes"
                .into()
        } else if is_polar && (receiver == Receiver::Ied || feedback == Feedback::Soft) {
            "`code_family` polar gives no soft output, which `receiver` ied and `feedback` soft need"
                .into()
        } else if is_polar && bits > PolarSpec::MAX_LENGTH as u64 {
            format!("`code_family` polar takes frames of up to {} bits", PolarSpec::MAX_LENGTH)
        } else if rounds.is_some() && receiver != Receiver::Ied {
            "`rounds` is only for `receiver` ied".into()
        } else if feedback == Feedback::Soft && !have_help {
            "`feedback` soft needs a channel with memory, or the levels have nothing to exchange"
                .into()
        } else if passes.is_some() && feedback != Feedback::Soft {
            "`passes` is only for `feedback` soft".into()
        } else if until_shown && self.options.confirm_frames == Some(0) {
            "`until_shown` needs simulation, so `confirm_frames` cannot be 0".into()
        } else if until_shown && self.frames_to_show().is_none() {
            format!("`until_shown` would take over {MOST_FRAMES} frames. Raise `word_error`")
        } else if self.options.best_levels && levels.is_some() {
            "`best_levels` is given beside `levels`".into()
        } else if self.options.repeats.is_some() && levels.is_none() {
            "`repeats` needs a number of `levels`".into()
        } else if interleaver == Family::Psam
            && (self.options.best_levels || levels.unwrap_or(2) != 2)
        {
            "`interleaver` psam has two levels. Leave out `levels`".into()
        } else if interleaver == Family::BinaryWeighted && self.levels() > MOST_NESTED_LEVELS {
            format!("`levels` must be at most {MOST_NESTED_LEVELS} for binary_weighted")
        } else if self.options.repeats.is_some() && interleaver != Family::BinaryWeighted {
            "`repeats` is only for `interleaver` binary_weighted".into()
        } else if self.fixed_layout().is_some_and(|it| it.period() > Some(self.symbols())) {
            "the frame is shorter than one period. Use fewer `levels` or `repeats`".into()
        } else if tunnel.is_some() && !self.matches_exit_curves() {
            "`tunnel` is only for standard codes under `receiver` ied, or with several `passes`"
                .into()
        } else if self.options.max_degree.is_some() && self.codes() != Codes::Matched {
            "`max_degree` is only for `codes` matched".into()
        } else if self.codes() == Codes::Matched && !self.has_true_llrs() {
            "`codes` matched need the true LLRs. Use the exact demapper, and no receiver_model. On \
             unquantised fading use lmmse = {}, and on phase noise phase_noise = {}"
                .into()
        } else {
            return None;
        })
    }

    pub(super) fn probe<'a>(&self, session: &'a Session, esn0_db: Option<f64>) -> ChannelProbe<'a> {
        ChannelProbe {
            session,
            label: JOB_LABEL,
            modulation: self.sections.modulation.clone(),
            dealing: self.dealing(),
            channel: self.sections.channel.clone().unwrap_or_default(),
            receiver_model: self.sections.receiver_model.clone(),
            esn0_db,
            frames: self.options.survey_frames,
        }
    }

    pub(super) fn dealing(&self) -> Dealing {
        let bits = self.link.constellation().bits_per_symbol();
        Dealing {
            bits_per_symbol: bits as u32,
            is_by_symbol: self
                .sections
                .modulation
                .as_ref()
                .is_none_or(|it| it.interleave() != "bits"),
            needs_pilots: self.link.hidden_turn(&vec![false; bits]).is_some(),
        }
    }

    fn has_true_llrs(&self) -> bool {
        self.link.model().has_statistics_of(self.link.channel())
    }

    /// What no scheme can pass, in bits per symbol.
    pub(super) fn capacity_bound(&self, esn0_db: f64) -> f64 {
        self.link.channel().capacity_bound(self.link.constellation(), esn0_db)
    }

    pub(super) fn symbols(&self) -> u32 {
        self.options.delay.or(self.options.length).unwrap_or(LENGTH)
    }

    pub(super) fn levels(&self) -> u32 {
        self.options.levels.unwrap_or(match self.options.interleaver {
            Family::Psam => 2,
            _ if self.link.tracks_state() => LEVELS,
            _ => 1,
        })
    }

    pub(super) fn fixed_layout(&self) -> Option<Layout> {
        let levels = Some(self.levels()).filter(|&levels| levels > 1)?;
        Some(Layout::BinaryWeighted { levels, repeats: self.options.repeats? })
    }

    pub(super) fn chooses_levels(&self) -> bool {
        let Options { best_levels, delay, levels, interleaver, .. } = self.options;
        (best_levels || delay.is_some() && levels.is_none()) && interleaver != Family::Psam
    }

    fn describes_ldpc(&self) -> bool {
        let Options { codes, iterations, schedule, max_degree, tunnel, .. } = self.options;
        codes.is_some()
            || iterations.or(max_degree).is_some()
            || schedule != Schedule::Layered
            || tunnel.is_some()
    }

    pub(super) fn code_family(&self) -> CodeFamily {
        let usual = if self.describes_ldpc() { CodeFamily::Ldpc } else { CodeFamily::Best };
        self.options.code_family.unwrap_or(usual)
    }

    /// Eq. 81 needs the true LLRs.
    pub(super) fn has_bound(&self) -> bool {
        self.options.delay.is_some() && self.link.model().is_exact()
    }

    /// Whether random weights come from the bound, which knows that short levels carry less.
    pub(super) fn weighs_by_bound(&self) -> bool {
        self.has_bound() && self.assumes_ideal_codes() && self.options.interleaver == Family::Random
    }

    pub(super) fn codes(&self) -> Codes {
        let can_match = self.options.iterations.is_some() && self.has_true_llrs();
        self.options.codes.unwrap_or(if can_match { Codes::Matched } else { Codes::Standard })
    }

    /// That of the levels. With one round, standard codes are built for the iterations it has.
    pub(super) fn design_iterations(&self) -> Option<u32> {
        self.options.iterations.filter(|_| self.assumes_ideal_codes())
    }

    fn matches_exit_curves(&self) -> bool {
        self.decoding().is_iterative() && self.codes() == Codes::Standard
    }

    pub(super) fn tunnel(&self) -> f64 {
        self.options.tunnel.unwrap_or(0.01)
    }

    /// Of all the limits, only R_k assumes an ideal code of endless length.
    pub(super) fn assumes_ideal_codes(&self) -> bool {
        !self.decoding().is_iterative() && self.codes() == Codes::Standard
    }

    pub(super) fn back_off(&self, limit: f64) -> f64 {
        let usual = if self.assumes_ideal_codes() { 0.03 * dispersion(limit).sqrt() } else { 0.0 };
        self.options.back_off.unwrap_or(usual)
    }

    pub(super) fn decoding(&self) -> DecodingPlan {
        let Options { receiver, feedback, schedule, iterations, rounds, passes, .. } = self.options;
        let (usual_rounds, layered) = match (receiver, self.codes()) {
            (Receiver::Sed, Codes::Standard) => (1, 100),
            (Receiver::Sed, Codes::Matched) => (1, 300),
            (Receiver::Ied, Codes::Standard) => (20, 15),
            // Further passes make up for the rounds.
            (Receiver::Ied, Codes::Matched) if feedback == Feedback::Soft => (20, 10),
            (Receiver::Ied, Codes::Matched) => (50, 10),
        };
        let usual = if schedule == Schedule::Flooding { 2 * layered } else { layered };
        DecodingPlan {
            schedule,
            iterations: iterations.unwrap_or(usual),
            rounds: rounds.unwrap_or(usual_rounds),
            passes: (feedback == Feedback::Soft).then_some(passes.unwrap_or(PASSES)),
        }
    }

    /// What one level can count on. With few rounds, each level needs several passes before the next
    /// one knows it, so they share the passes.
    pub(super) fn decoding_of_one_level(&self) -> DecodingPlan {
        let decoding = self.decoding();
        let sharers = if decoding.rounds < ROUNDS_TO_FINISH { self.levels().max(2) - 1 } else { 1 };
        DecodingPlan { passes: decoding.passes.map(|it| it.div_ceil(sharers)), ..decoding }
    }

    /// The margins aim under the target, so that a design meets it in spite of the trials' own
    /// errors. To show it, they must aim further under.
    pub(super) fn aimed_word_error(&self) -> f64 {
        let word_error = self.options.word_error;
        if self.fits_closely() {
            // A count of this mean seldom has an upper limit above the target.
            let root = (word_error * self.confirm_frames() as f64).sqrt();
            return word_error * (1.0 - 1.9 / root).powi(2).max(0.25);
        }
        word_error / if self.options.until_shown { 4.0 } else { 2.0 }
    }

    /// Under a delay limit margins cost the most. So where a run can show the target, the rates are
    /// fitted to one.
    pub(super) fn fits_closely(&self) -> bool {
        let least = (FAILURES_TO_SHOW / self.options.word_error).round();
        self.options.delay.is_some() && self.confirm_frames() as f64 >= least
    }

    pub(super) fn must_show(&self) -> bool {
        self.options.until_shown || self.fits_closely()
    }

    /// Those of a confirming run that need not show the target.
    pub(super) fn usual_frames(&self) -> u64 {
        let enough = (f64::from(LEAST_CONFIRM_FRAMES) / self.options.word_error) as u32;
        let frames = (CONFIRM_SYMBOLS / self.symbols()).clamp(LEAST_CONFIRM_FRAMES, enough);
        self.options.confirm_frames.unwrap_or(frames.into())
    }

    /// Where a whole run corrects the trials, they need not grow with it.
    pub(super) fn trial_frames(&self) -> u64 {
        let enough = (CONFIRM_SYMBOLS / self.symbols()).max(LEAST_CONFIRM_FRAMES).into();
        self.usual_frames().min(if self.fits_closely() { enough } else { u64::MAX }).div_ceil(2)
    }

    pub(super) fn confirm_frames(&self) -> u64 {
        let Options { delay, confirm_frames, word_error, until_shown, .. } = self.options;
        let of_delay = delay.filter(|_| confirm_frames.is_none()).map(|symbols| {
            u64::from(DELAY_SYMBOLS / symbols).min((DELAY_FAILURES / word_error).round() as u64)
        });
        let frames = self.frames_to_show().filter(|_| until_shown).unwrap_or(self.usual_frames());
        frames.max(of_delay.unwrap_or(0))
    }

    /// Those of the confirming run under `until_shown`; `None` if they are too many.
    pub(super) fn frames_to_show(&self) -> Option<u64> {
        let frames = (FAILURES_TO_SHOW / self.options.word_error).round() as u64;
        Some(frames.max(self.usual_frames())).filter(|&frames| frames <= MOST_FRAMES)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_out_of_range_or_in_conflict_are_refused_by_name() {
        let channel = proto::Channel { awgn: Some(Default::default()), ..Default::default() };
        let given = proto::Experiment { channel: Some(channel), ..Default::default() };
        let good = || Options { esn0_db: Some(1.0), ..Options::default() };
        assert!(DesignSpec::new(&given, good()).is_ok());
        let delayed = || Options { delay: Some(100), ..good() };
        let polar = || Options { code_family: Some(CodeFamily::Polar), ..good() };
        for (options, cause) in [
            (Options::default(), "give `esn0_db` or `rate`"),
            (Options { rate: Some(f64::NAN), ..good() }, "`rate`: is NaN"),
            (Options { levels: Some(0), ..good() }, "`levels`: is 0"),
            (Options { length: Some(63), ..good() }, "`length`: is 63"),
            (Options { word_error: 0.0, ..good() }, "`word_error`: is 0"),
            (Options { survey_frames: 1, ..good() }, "`survey_frames`: is 1"),
            (Options { repeats: Some(2), ..good() }, "`repeats` needs a number of `levels`"),
            (Options { rounds: Some(5), ..good() }, "`rounds` is only for"),
            (Options { passes: Some(5), ..good() }, "`passes` is only for"),
            (Options { max_degree: Some(8), ..good() }, "`max_degree` is only for"),
            (Options { max_degree: Some(101), ..good() }, "`max_degree`: is 101"),
            (Options { iterations: Some(0), ..good() }, "`iterations`: is 0"),
            (Options { until_shown: true, word_error: 1e-9, ..good() }, "`until_shown` would"),
            (Options { length: Some(100), ..delayed() }, "`delay` cannot"),
            (Options { iterations: Some(5), ..polar() }, "`code_family` polar cannot"),
            (Options { receiver: Receiver::Ied, ..polar() }, "`code_family` polar gives no"),
            (Options { length: Some(2_000_000), ..polar() }, "`code_family` polar takes"),
        ] {
            let Err(Error::BadOption(message)) = DesignSpec::new(&given, options) else {
                panic!("no refusal that starts with {cause}")
            };
            assert!(message.starts_with(cause), "{message}");
        }
    }
}
