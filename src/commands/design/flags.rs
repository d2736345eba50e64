//! The designer's options, as flags. The library checks their ranges.

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;
use fadelab_common::file::ExperimentFile;
use fadelab_design::{self as design, Options};
use fadelab_proto as proto;

use crate::input;

#[derive(Clone, Copy, ValueEnum)]
#[value(rename_all = "snake_case")]
enum Family {
    #[value(alias = "binary-weighted")]
    BinaryWeighted,
    Random,
    Rectangular,
    Psam,
}

#[derive(Clone, Copy, ValueEnum)]
enum Receiver {
    /// Separate estimation and decoding: one estimator pass per level
    Sed,
    /// Iterative estimation and decoding
    Ied,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Feedback {
    /// A level that fails hands on its decisions
    Decisions,
    /// It hands on LLRs, and the receiver returns to it after the later levels
    Soft,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Schedule {
    Layered,
    Flooding,
}

#[derive(Clone, Copy, PartialEq)]
enum Levels {
    Count(u32),
    Best,
}

#[derive(Clone, Copy, ValueEnum)]
enum CodeFamily {
    /// For each level, the one that carries more in trials
    Best,
    Ldpc,
    Polar,
}

#[derive(Clone, Copy, ValueEnum)]
enum Codes {
    /// The codes that fadelab builds for any channel
    Standard,
    /// Degrees optimised for each level's measured LLRs
    Matched,
}

/// What to design for, and how.
#[derive(clap::Args)]
pub struct Flags {
    /// An experiment file. Its `modulation`, `channel`, `receiver_model` and a single `esn0_db` are used
    #[arg(value_name = "FILE", required_unless_present = "alpha")]
    pub file: Option<PathBuf>,
    /// In place of FILE: Gauss-Markov fading with this amplitude correlation
    #[arg(long, conflicts_with = "file")]
    alpha: Option<f64>,
    /// With --alpha: the levels per real dimension [default: not quantised, with the receiver lmmse]
    #[arg(long, value_name = "N", conflicts_with = "file")]
    quantizer_levels: Option<u32>,
    /// Such as qpsk, 8psk or 16qam, in place of the constellation of FILE [default: bpsk]
    #[arg(long, value_name = "NAME")]
    modulation: Option<String>,
    /// Design for the highest rate at this Es/N0
    #[arg(long, value_name = "DB", allow_negative_numbers = true)]
    esn0_db: Option<f64>,
    /// Design for this overall rate: at the lowest Es/N0, or with --esn0-db for the widest margin
    #[arg(long, value_name = "BITS", value_parser = fadelab_common::file::parse_fraction)]
    rate: Option<f64>,
    /// The family to choose from
    #[arg(long, value_enum, ignore_case = true, default_value = "binary_weighted")]
    interleaver: Family,
    /// Pilots included, or `best` to choose the number too [default: 5; 1 without memory; with
    /// --delay the best]
    #[arg(long, value_name = "K", value_parser = levels)]
    levels: Option<Levels>,
    /// For binary_weighted with a number of --levels, in place of a search
    #[arg(long, value_name = "N", requires = "levels")]
    repeats: Option<u32>,
    /// The most symbols of a frame [default: 100000]
    #[arg(long, value_name = "SYMBOLS", value_parser = symbols)]
    length: Option<u32>,
    /// In place of --length: fit the rates closely to --word-error, and give the random-coding bound
    /// beside them
    #[arg(long, value_name = "SYMBOLS", value_parser = symbols, conflicts_with = "length")]
    delay: Option<u32>,
    /// The receiver to design for
    #[arg(long, value_enum, ignore_case = true, default_value = "sed")]
    receiver: Receiver,
    /// Its feedback between levels
    #[arg(long, value_enum, ignore_case = true, default_value = "decisions")]
    feedback: Feedback,
    /// Its decoder's schedule
    #[arg(long, value_enum, ignore_case = true, default_value = "layered")]
    schedule: Schedule,
    /// Its most iterations in a round [default: enough]
    #[arg(long, value_name = "N")]
    iterations: Option<u32>,
    /// For ied: its most rounds for each level [default: 20; 50 for matched codes with decisions]
    #[arg(long, value_name = "N")]
    rounds: Option<u32>,
    /// For soft feedback: its most passes over the levels [default: 10]
    #[arg(long, value_name = "N")]
    passes: Option<u32>,
    /// The kind of codes [default: best; ldpc if another option describes those or their decoder]
    #[arg(long, value_enum, ignore_case = true, value_name = "FAMILY")]
    code_family: Option<CodeFamily>,
    /// The LDPC codes to use [default: standard; with --iterations matched]
    #[arg(long, value_enum, ignore_case = true)]
    codes: Option<Codes>,
    /// For matched codes: the largest degree of a bit [default: by each level's length]
    #[arg(long, value_name = "N")]
    max_degree: Option<u32>,
    /// The share of frames that may fail
    #[arg(long, value_name = "P", default_value_t = Options::default().word_error)]
    word_error: f64,
    /// A BER that the confirming run must meet as well
    #[arg(long, value_name = "P")]
    ber: Option<f64>,
    /// Run as many frames as it takes to show --word-error, and lower the rates until they do
    #[arg(long)]
    until_shown: bool,
    /// Taken from each level's limit [default: up to 0.03 for SED with standard codes and decisions]
    #[arg(long, value_name = "BITS")]
    back_off: Option<f64>,
    /// For standard codes under IED or with several passes: the width of the EXIT tunnel [default: 0.01]
    #[arg(long, value_name = "BITS")]
    tunnel: Option<f64>,
    /// Frames of each information measure
    #[arg(long, value_name = "N", default_value_t = Options::default().survey_frames)]
    survey_frames: u64,
    /// Frames of the confirming run; 0 leaves the rates as the rules give them [default: 3e7
    /// symbols, or 4e8 with --delay, and at least 64]
    #[arg(long, value_name = "N")]
    confirm_frames: Option<u64>,
}

fn levels(text: &str) -> Result<Levels, &'static str> {
    if ["best", "auto"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
        return Ok(Levels::Best);
    }
    text.parse().map(Levels::Count).or(Err("must be a whole number, or `best`"))
}

/// `1e5` is a count too.
fn symbols(text: &str) -> Result<u32, &'static str> {
    let number = text.parse::<f64>().ok().filter(|&number| number == f64::from(number as u32));
    number.map(|number| number as u32).ok_or("must be a whole number, such as 10000 or 1e4")
}

impl Flags {
    /// The link, from the file and the flags.
    pub fn sections(&self) -> Result<proto::Experiment> {
        let file = self.file.as_deref().map(input::parse).transpose()?;
        Ok(self.sections_with(file.as_ref()))
    }

    /// As [`Self::sections`], where the file has been read.
    pub fn sections_with(&self, file: Option<&ExperimentFile>) -> proto::Experiment {
        let mut sections = file.map_or_else(|| self.fading(), |file| file.sections().clone());
        if let Some(name) = &self.modulation {
            let section = sections.modulation.get_or_insert_default();
            (section.name, section.points) = (Some(name.clone()), Vec::new());
        }
        sections
    }

    fn fading(&self) -> proto::Experiment {
        let Self { alpha, quantizer_levels, .. } = *self;
        let gauss_markov = Some(proto::GaussMarkov { alpha, quantizer_levels });
        let channel = Some(proto::Channel { gauss_markov, ..Default::default() });
        let linear = proto::Channel { lmmse: Some(Default::default()), ..Default::default() };
        let receiver_model = quantizer_levels.is_none().then_some(linear);
        proto::Experiment { channel, receiver_model, ..Default::default() }
    }

    /// What the designer takes.
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.esn0_db = self.esn0_db;
        options.rate = self.rate;
        options.interleaver = match self.interleaver {
            Family::BinaryWeighted => design::Family::BinaryWeighted,
            Family::Random => design::Family::Random,
            Family::Rectangular => design::Family::Rectangular,
            Family::Psam => design::Family::Psam,
        };
        match self.levels {
            Some(Levels::Count(count)) => options.levels = Some(count),
            Some(Levels::Best) => options.best_levels = true,
            None => {}
        }
        options.repeats = self.repeats;
        options.length = self.length;
        options.delay = self.delay;
        options.receiver = match self.receiver {
            Receiver::Sed => design::Receiver::Sed,
            Receiver::Ied => design::Receiver::Ied,
        };
        options.feedback = match self.feedback {
            Feedback::Decisions => design::Feedback::Decisions,
            Feedback::Soft => design::Feedback::Soft,
        };
        options.schedule = match self.schedule {
            Schedule::Layered => design::Schedule::Layered,
            Schedule::Flooding => design::Schedule::Flooding,
        };
        options.iterations = self.iterations;
        options.rounds = self.rounds;
        options.passes = self.passes;
        options.code_family = self.code_family.map(|family| match family {
            CodeFamily::Best => design::CodeFamily::Best,
            CodeFamily::Ldpc => design::CodeFamily::Ldpc,
            CodeFamily::Polar => design::CodeFamily::Polar,
        });
        options.codes = self.codes.map(|codes| match codes {
            Codes::Standard => design::Codes::Standard,
            Codes::Matched => design::Codes::Matched,
        });
        options.max_degree = self.max_degree;
        options.word_error = self.word_error;
        options.ber = self.ber;
        options.until_shown = self.until_shown;
        options.back_off = self.back_off;
        options.tunnel = self.tunnel;
        options.survey_frames = self.survey_frames;
        options.confirm_frames = self.confirm_frames;
        options.written_by = Some(self.command());
        options
    }

    /// The command that gives this design again. It names no database and no token.
    fn command(&self) -> String {
        fn name(choice: &impl ValueEnum) -> Option<String> {
            choice.to_possible_value().map(|value| value.get_name().to_owned())
        }
        fn text(value: Option<impl ToString>) -> Option<String> {
            value.map(|value| value.to_string())
        }
        let levels = self.levels.map(|levels| match levels {
            Levels::Count(count) => count.to_string(),
            Levels::Best => "best".to_owned(),
        });
        let flags = [
            ("alpha", text(self.alpha)),
            ("quantizer-levels", text(self.quantizer_levels)),
            ("modulation", self.modulation.as_ref().map(|name| name.replace(' ', ""))),
            ("esn0-db", text(self.esn0_db)),
            ("rate", text(self.rate)),
            ("interleaver", name(&self.interleaver)),
            ("levels", levels),
            ("repeats", text(self.repeats)),
            ("length", text(self.length)),
            ("delay", text(self.delay)),
            ("receiver", name(&self.receiver)),
            ("feedback", name(&self.feedback).filter(|_| self.feedback == Feedback::Soft)),
            ("schedule", name(&self.schedule).filter(|_| self.schedule == Schedule::Flooding)),
            ("iterations", text(self.iterations)),
            ("rounds", text(self.rounds)),
            ("passes", text(self.passes)),
            ("code-family", self.code_family.as_ref().and_then(name)),
            ("codes", self.codes.as_ref().and_then(name)),
            ("max-degree", text(self.max_degree)),
            ("word-error", Some(format!("{:e}", self.word_error))),
            ("ber", self.ber.map(|ber| format!("{ber:e}"))),
            ("back-off", text(self.back_off)),
            ("tunnel", text(self.tunnel)),
            ("survey-frames", text(Some(self.survey_frames))),
            ("confirm-frames", text(self.confirm_frames)),
        ];
        let mut lines = vec!["  fadelab design".to_owned()];
        let file = self.file.iter().map(|file| proto::printable(&file.display().to_string()));
        let flags =
            flags.into_iter().filter_map(|(flag, value)| Some(format!("--{flag} {}", value?)));
        for word in file.chain(flags).chain(self.until_shown.then(|| "--until-shown".into())) {
            match lines.last_mut() {
                Some(line) if line.len() + word.len() < 92 => *line += &format!(" {word}"),
                _ => lines.push(format!("    {word}")),
            }
        }
        lines.join(" \\\n")
    }
}
