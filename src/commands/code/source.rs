//! Finds the code that the arguments mean. A matrix or a level's flags are validated as the only
//! level of an experiment, so the code is the one that `run` would simulate.

use std::path::Path;

use anyhow::Result;
use fadelab_common::{
    CodeCache, Experiment, Invalid, LevelCodec, Matrices,
    file::{read_matrix, read_text},
    instruction_set,
};
use fadelab_link::ldpc::CodeSpec;
use fadelab_proto as proto;

use super::level::LevelFlags;
use crate::{exit::bad_input, input, stderr::note};

/// The point, for a polar code that is made anew for each.
#[derive(clap::Args, Clone, Copy)]
#[group(id = "snr", multiple = false)]
pub struct Snr {
    /// The point, for a polar code that is made anew for each SNR
    #[arg(long, value_name = "DB")]
    esn0_db: Option<f64>,
    /// That point, by its Eb/N0
    #[arg(long, value_name = "DB")]
    ebn0_db: Option<f64>,
}

pub struct Chosen {
    pub codec: LevelCodec,
    /// Resolved.
    pub level: proto::Level,
    /// Of the point that the code was made for, if it was.
    pub esn0_db: Option<f64>,
}

pub fn choose(
    file: Option<&Path>,
    level: Option<usize>,
    snr: Snr,
    flags: &LevelFlags,
) -> Result<Chosen> {
    let experiment = match file {
        Some(file) if level.is_some() || is_experiment(file) => {
            if !flags.is_empty() {
                return Err(bad_input(
                    "an experiment's levels have their own fields: give no flags",
                ));
            }
            input::codes(file)?
        }
        _ => of_one_level(file, flags)?,
    };
    let number = experiment.choose_level(level).map_err(|refusal| {
        let problem = refusal.to_string().replacen("level:", "--level", 1);
        bad_input(format!("{}: {problem}", file.unwrap_or(Path::new("")).display()))
    })?;
    let depends_on_snr = experiment.code_depends_on_snr(number);
    let experiment = snr.apply(experiment, depends_on_snr)?;
    Ok(Chosen {
        codec: experiment.codec(number, 0, instruction_set()?, &CodeCache::default())?,
        level: experiment.resolved().levels().nth(number - 1).cloned().unwrap_or_default(),
        esn0_db: experiment.points()[0].esn0_db().filter(|_| depends_on_snr),
    })
}

impl Snr {
    /// The experiment with this point alone, if its code needs one.
    fn apply(self, experiment: Experiment, is_needed: bool) -> Result<Experiment> {
        let flag = if self.ebn0_db.is_some() { "--ebn0-db" } else { "--esn0-db" };
        match (is_needed, self.esn0_db.or(self.ebn0_db)) {
            (false, None) => Ok(experiment),
            (false, Some(_)) => {
                Err(bad_input(format!("{flag}: this code is the same at every SNR. Leave it out")))
            }
            (true, None) => Err(bad_input(
                "this polar code is made anew for each SNR, so give --esn0-db or --ebn0-db",
            )),
            (true, Some(_)) => {
                let request = proto::Experiment {
                    esn0_db: Vec::from_iter(self.esn0_db),
                    ebn0_db: Vec::from_iter(self.ebn0_db),
                    required_snr: None,
                    ..experiment.resolved().clone()
                };
                let refused = |refusal| bad_input(of_flags(&refusal, None));
                Experiment::new(request, experiment.matrices()).map_err(refused)
            }
        }
    }
}

/// JSON that starts with a list is a matrix.
fn is_experiment(file: &Path) -> bool {
    let has_ending = |ending| file.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending));
    let is_list = || read_text(file).is_ok_and(|text| text.trim_start().starts_with('['));
    file == Path::new("-") || has_ending("toml") || has_ending("json") && !is_list()
}

fn of_one_level(matrix: Option<&Path>, flags: &LevelFlags) -> Result<Experiment> {
    let (mut level, mut matrices) = (flags.level(), Matrices::default());
    if let Some(path) = matrix {
        let read = read_matrix(path, flags.lifting, flags.variable.as_deref())
            .map_err(|cause| bad_input(format!("{}: {cause}", path.display())))?;
        read.notes.iter().for_each(|text| note(&format!("note: {}: {text}", path.display())));
        level.matrix_hash = Some(matrices.insert(read.text));
    }
    // To a level, the rates 0 and 1 mean that it has no code.
    if let (None, Some(rate)) = (&level.code, level.rate.filter(|it| !CodeSpec::RATES.contains(it)))
    {
        CodeSpec::new(0, rate, None, 0).map_err(bad_input)?;
    }
    let request = proto::Experiment {
        esn0_db: vec![0.0],
        channel: Some(proto::Channel { awgn: Some(proto::Awgn {}), ..Default::default() }),
        modulation: flags.modulation()?,
        ber: Some(proto::Ber { levels: vec![level], ..Default::default() }),
        ..Default::default()
    };
    Experiment::new(request, &matrices).map_err(|refusal| bad_input(of_flags(&refusal, matrix)))
}

/// The refusal, with the flag or the file in place of the field.
fn of_flags(refusal: &Invalid, matrix: Option<&Path>) -> String {
    let text = refusal.to_string();
    let problem = text[refusal.field().len()..].trim_start_matches(": ");
    let field = refusal.field().trim_start_matches("ber.levels").trim_start_matches("[0]");
    match (field.split(['.', '[']).find(|name| !name.is_empty()), matrix) {
        (Some("matrix"), Some(path)) => format!("{}: {problem}", path.display()),
        (Some(name), _) => format!("--{}: {problem}", name.replace('_', "-")),
        (None, _) => problem.to_owned(),
    }
}
