//! `fadelab resume`.

use anyhow::Result;
use fadelab_client::{Backend, Client, Target};

use crate::{
    exit::bad_input, options::SessionArgs, output::ResultsOutput, progress, report::Report,
    stderr::note,
};

const EXAMPLES: &str = "\
Examples:
  fadelab resume 12
  fadelab resume s3 --coordinator http://lab:50051

With a coordinator, it returns at once and the workers go on. Without one, it runs on this
machine and prints the results.

An unfinished job or study of an earlier engine version is cancelled, and runs again from its
first frame under a new id.";

/// Go on with a job or a study that has not finished
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A job such as 12, or a study such as s3
    job: Target,
    #[command(flatten)]
    output: ResultsOutput,
    #[command(flatten)]
    session: SessionArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let (id, is_study) = match args.job {
        Target::Job(job) => (job, false),
        Target::Study(study) => (study, true),
        _ => {
            return Err(bad_input("give one job such as 12, or a study such as s3"));
        }
    };
    let backend = args.session.backend()?;
    // This makes no database where there is none.
    let client = Client::open(&backend, progress::observer()).await?;
    if let Backend::Cluster(_) = backend {
        if is_study {
            let study = client.resume_study(id).await?;
            note(&format!("study s{} is {}", study.study, study.status));
        } else {
            let (job, _) = client.get(client.resume(id).await?).await?;
            note(&format!("job {} is {}", job.job, job.status));
        }
        return Ok(());
    }
    client.close().await;
    let session = args.session.open().await?;
    let run = if is_study { session.resume_study(id).await } else { session.resume(id).await };
    Report::printing(args.output).finish(session, run).await
}
