//! `fadelab required-snr`.

use anyhow::Result;

use crate::{exit::bad_input, forecast, input::Experiments, options::SessionArgs, report::Report};

const EXAMPLES: &str = "\
Examples:
  fadelab required-snr curve.toml --fer 1e-3 --tolerance-db 0.05
  fadelab required-snr curve.toml --ber 1e-5 --set ber.decoder.iterations=5,10,20,50 --plot snr.pdf

The file's SNRs only say where the search starts, and its budget in `stop` holds for each SNR that
is tried. Ctrl-C keeps what is finished, and the same command resumes.";

/// Find the SNR at which an error rate is met, with an interval
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    experiments: Experiments,
    /// The frame error rate to meet, or several with commas between
    #[arg(long, value_name = "RATE", value_delimiter = ',', allow_negative_numbers = true)]
    fer: Vec<f64>,
    /// The bit error rate to meet, or several
    #[arg(
        long,
        value_name = "RATE",
        value_delimiter = ',',
        allow_negative_numbers = true,
        conflicts_with = "fer"
    )]
    ber: Vec<f64>,
    /// Half the width of the interval, at most [default: 0.05]
    #[arg(long, value_name = "DB", allow_negative_numbers = true)]
    tolerance_db: Option<f64>,
    #[command(flatten)]
    session: SessionArgs,
    #[command(flatten)]
    report: Report,
}

pub async fn main(mut args: Args) -> Result<()> {
    let mut files = args.experiments.read()?;
    let fields = [
        ("fer", &args.fer[..]),
        ("ber", &args.ber),
        ("tolerance_db", args.tolerance_db.as_slice()),
    ];
    for file in &mut files {
        file.drop_error_targets();
        for (field, values) in fields.iter().filter(|(_, values)| !values.is_empty()) {
            let values: Vec<_> = values.iter().map(|value| format!("{value:e}")).collect();
            let set = file.set(&format!("required_snr.{field}={}", values.join(",")));
            set.map_err(bad_input)?;
        }
    }
    let combinations = files.iter().filter_map(|file| file.combinations().ok()).flatten();
    if combinations.flatten().any(|job| job.file.sections().required_snr.is_none()) {
        return Err(bad_input("give the error rate to meet, as in `--fer 1e-3` or `--ber 1e-5`"));
    }
    let study = args.experiments.validate(&files)?;
    args.report.answers_only = true;
    args.report.check(&study)?;
    forecast::announce(&study);
    let session = args.session.open().await?;
    let run = session.complete_study(&study).await;
    args.report.finish(session, run).await
}
