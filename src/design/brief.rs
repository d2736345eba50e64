//! What a design is asked for.

use std::{ops::RangeInclusive, path::PathBuf};

use anyhow::Result;
use clap::{ValueEnum, value_parser};
use fadelab_common::{Experiment, Matrices, limits};
use fadelab_link::Channel;
use fadelab_proto as proto;

use crate::{
    exit::bad_input,
    input,
    lab::{Family, Lab, Layout},
    session::Session,
};

const LENGTH: u32 = 100_000;
const LEVELS: u32 = 5;
pub const MOST_LEVELS: u32 = 32;
/// With more, a period would be longer than is worth measuring.
pub const MOST_NESTED_LEVELS: u32 = 12;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Receiver {
    /// Separate estimation and decoding: one estimator pass per level
    Sed,
    /// Iterative estimation and decoding
    Ied,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Codes {
    /// The codes that fadelab builds for any channel
    Standard,
    /// Degrees optimised for each level's measured LLRs
    Matched,
}

#[derive(clap::Args)]
pub struct Options {
    /// An experiment file. Its `channel`, its `receiver_model` and a single `esn0_db` are used
    #[arg(value_name = "FILE", required_unless_present = "alpha")]
    pub file: Option<PathBuf>,
    /// In place of FILE: Gauss-Markov fading with this amplitude correlation
    #[arg(long, conflicts_with = "file", requires = "quantizer_levels")]
    alpha: Option<f64>,
    /// With --alpha: the levels per real dimension
    #[arg(long, value_name = "N", conflicts_with = "file")]
    quantizer_levels: Option<u32>,
    /// Design for the highest rate at this Es/N0
    #[arg(long, value_name = "DB", allow_negative_numbers = true)]
    esn0_db: Option<f64>,
    /// Design for this overall rate: at the lowest Es/N0, or with --esn0-db for the widest margin
    #[arg(long, value_name = "BITS", value_parser = within(0.01..=0.95))]
    pub rate: Option<f64>,
    /// The family to choose from
    #[arg(long, value_enum, ignore_case = true, default_value = "binary_weighted")]
    pub interleaver: Family,
    /// Pilots included [default: 5; 1 without memory; with --delay the best]
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..=i64::from(MOST_LEVELS)))]
    pub levels: Option<u32>,
    /// For binary_weighted, in place of a search
    #[arg(long, value_name = "N", requires = "levels", value_parser = value_parser!(u32).range(1..=4000))]
    repeats: Option<u32>,
    /// The most symbols of a frame [default: 100000]
    #[arg(long, value_name = "SYMBOLS", value_parser = symbols)]
    length: Option<u32>,
    /// In place of --length: take the rates from the random-coding bound at this length
    #[arg(long, value_name = "SYMBOLS", value_parser = symbols)]
    #[arg(conflicts_with_all = ["length", "receiver", "codes", "back_off", "tunnel"])]
    pub delay: Option<u32>,
    /// The receiver to design for
    #[arg(long, value_enum, ignore_case = true, default_value = "sed")]
    pub receiver: Receiver,
    /// The codes to use
    #[arg(long, value_enum, ignore_case = true, default_value = "standard")]
    pub codes: Codes,
    /// The share of frames that may fail
    #[arg(long, value_name = "P", default_value_t = 1e-3, value_parser = within(1e-12..=0.3))]
    pub word_error: f64,
    /// The BER that the confirming run must meet
    #[arg(long, value_name = "P", default_value_t = 1e-5, value_parser = within(0.0..=0.1))]
    pub ber: f64,
    /// Taken from each level's limit [default: 0.03 for SED with standard codes, else 0]
    #[arg(long, value_name = "BITS", value_parser = within(0.0..=0.5))]
    back_off: Option<f64>,
    /// For IED with standard codes: the width of the EXIT tunnel [default: 0.01]
    #[arg(long, value_name = "BITS", value_parser = within(0.0..=0.5))]
    tunnel: Option<f64>,
    /// Frames of each information measure
    #[arg(long, value_name = "N", default_value_t = 512, value_parser = value_parser!(u64).range(16..=1 << 30))]
    survey_frames: u64,
    /// Frames of the confirming run; 0 leaves the rates as the rules give them
    #[arg(long, value_name = "N", default_value_t = 64, value_parser = value_parser!(u64).range(0..=1 << 30))]
    pub confirm_frames: u64,
}

fn within(range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = text.parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| {
            format!("must be a number from {:?} to {:?}", range.start(), range.end())
        })
    }
}

/// `1e5` is a count too.
fn symbols(text: &str) -> Result<u32, String> {
    let number =
        within(64.0..=limits::FRAME_LENGTH as f64)(text).ok().filter(|it| it.fract() == 0.0);
    let problem = || format!("must be a whole number from 64 to {}", limits::FRAME_LENGTH);
    number.map(|number| number as u32).ok_or_else(problem)
}

/// Options that fit together, and their channel.
pub struct Brief {
    pub options: Options,
    /// Holds the channel and the receiver's model.
    pub sections: proto::Experiment,
    pub channel: Channel,
    pub takes_snr: bool,
    pub esn0_db: Option<f64>,
}

impl Brief {
    pub fn new(options: Options) -> Result<Self> {
        let given = match &options.file {
            Some(path) => input::parse(path)?.sections().clone(),
            None => {
                let (alpha, quantizer_levels) = (options.alpha, options.quantizer_levels);
                let gauss_markov = Some(proto::GaussMarkov { alpha, quantizer_levels });
                let channel = Some(proto::Channel { gauss_markov, ..Default::default() });
                proto::Experiment { channel, ..Default::default() }
            }
        };
        let takes_snr = given.channel.as_ref().is_none_or(|it| it.gilbert_elliott.is_none());
        let of_file = given.esn0_db.first().filter(|_| given.esn0_db.len() == 1);
        let esn0_db = options.esn0_db.or(of_file.copied().filter(|_| options.rate.is_none()));
        if takes_snr && esn0_db.is_none() && options.rate.is_none() {
            return Err(bad_input("give --esn0-db or --rate to design for"));
        }
        let survey = proto::Experiment {
            esn0_db: esn0_db.or(takes_snr.then_some(0.0)).into_iter().collect(),
            channel: given.channel,
            receiver_model: given.receiver_model,
            information_rate: Some(proto::InformationRate {}),
            ..Default::default()
        };
        let survey = Experiment::new(survey, &Matrices::default())?;
        let proto::Experiment { channel, receiver_model, .. } = survey.resolved().clone();
        let sections = proto::Experiment { channel, receiver_model, ..Default::default() };
        let brief =
            Self { options, sections, channel: survey.channel().clone(), takes_snr, esn0_db };
        brief.conflict().map(bad_input).map_or(Ok(brief), Err)
    }

    fn conflict(&self) -> Option<String> {
        let Options { interleaver, levels, codes, delay, tunnel, .. } = self.options;
        let needs_true_llrs = codes == Codes::Matched || delay.is_some();
        Some(if interleaver == Family::Psam && levels.is_some_and(|levels| levels != 2) {
            "--interleaver psam has two levels. Leave out --levels".into()
        } else if interleaver == Family::BinaryWeighted && self.levels() > MOST_NESTED_LEVELS {
            format!("--levels must be at most {MOST_NESTED_LEVELS} for binary_weighted")
        } else if self.options.repeats.is_some() && interleaver != Family::BinaryWeighted {
            "--repeats is only for --interleaver binary_weighted".into()
        } else if self.fixed_layout().is_some_and(|it| it.period() > Some(self.symbols())) {
            "the frame is shorter than one period. Use fewer --levels or --repeats".into()
        } else if tunnel.is_some() && !self.matches_exit_curves() {
            "--tunnel is only for --receiver ied with standard codes".into()
        } else if needs_true_llrs && self.channel.is_mismatched() {
            "--codes matched and --delay need the true LLRs. Leave out `receiver_model`".into()
        } else {
            return None;
        })
    }

    pub fn lab<'a>(&self, session: &'a Session, esn0_db: Option<f64>) -> Lab<'a> {
        Lab {
            session,
            label: "design",
            channel: self.sections.channel.clone().unwrap_or_default(),
            receiver_model: self.sections.receiver_model.clone(),
            esn0_db,
            frames: self.options.survey_frames,
        }
    }

    pub fn symbols(&self) -> u32 {
        self.options.delay.or(self.options.length).unwrap_or(LENGTH)
    }

    pub fn levels(&self) -> u32 {
        self.options.levels.unwrap_or(if self.channel.has_memory() { LEVELS } else { 1 })
    }

    pub fn fixed_layout(&self) -> Option<Layout> {
        let levels = Some(self.levels()).filter(|&levels| levels > 1)?;
        Some(Layout::BinaryWeighted { levels, repeats: self.options.repeats? })
    }

    pub fn is_iterative(&self) -> bool {
        self.options.receiver == Receiver::Ied
    }

    pub fn matches_exit_curves(&self) -> bool {
        self.is_iterative() && self.options.codes == Codes::Standard
    }

    pub fn tunnel(&self) -> f64 {
        self.options.tunnel.unwrap_or(0.01)
    }

    /// Only R_k is a limit that no real code reaches.
    pub fn back_off(&self) -> f64 {
        let Options { receiver, codes, delay, back_off, .. } = self.options;
        let is_ideal = receiver == Receiver::Sed && codes == Codes::Standard && delay.is_none();
        back_off.unwrap_or(if is_ideal { 0.03 } else { 0.0 })
    }

    /// The rounds, and the layered iterations of each.
    pub fn effort(&self) -> (u32, u32) {
        match (self.options.receiver, self.options.codes) {
            (Receiver::Sed, Codes::Standard) => (1, 100),
            (Receiver::Sed, Codes::Matched) => (1, 300),
            (Receiver::Ied, Codes::Standard) => (20, 15),
            (Receiver::Ied, Codes::Matched) => (50, 10),
        }
    }

    /// The command that gives this design again. It names no database and no token.
    pub fn command(&self) -> String {
        fn name(choice: &impl ValueEnum) -> Option<String> {
            choice.to_possible_value().map(|value| value.get_name().to_owned())
        }
        fn text(value: Option<impl ToString>) -> Option<String> {
            value.map(|value| value.to_string())
        }
        let it = &self.options;
        let flags = [
            ("alpha", text(it.alpha)),
            ("quantizer-levels", text(it.quantizer_levels)),
            ("esn0-db", text(it.esn0_db)),
            ("rate", text(it.rate)),
            ("interleaver", name(&it.interleaver)),
            ("levels", text(it.levels)),
            ("repeats", text(it.repeats)),
            ("length", text(it.length)),
            ("delay", text(it.delay)),
            ("receiver", name(&it.receiver).filter(|_| it.delay.is_none())),
            ("codes", name(&it.codes).filter(|_| it.delay.is_none())),
            ("word-error", Some(format!("{:e}", it.word_error))),
            ("ber", Some(format!("{:e}", it.ber))),
            ("back-off", text(it.back_off)),
            ("tunnel", text(it.tunnel)),
            ("survey-frames", text(Some(it.survey_frames))),
            ("confirm-frames", text(Some(it.confirm_frames))),
        ];
        let mut lines = vec!["  fadelab design".to_owned()];
        let file = it.file.iter().map(|file| proto::printable(&file.display().to_string()));
        let flags =
            flags.into_iter().filter_map(|(flag, value)| Some(format!("--{flag} {}", value?)));
        for word in file.chain(flags) {
            match lines.last_mut() {
                Some(line) if line.len() + word.len() < 92 => *line += &format!(" {word}"),
                _ => lines.push(format!("    {word}")),
            }
        }
        lines.join(" \\\n")
    }
}
