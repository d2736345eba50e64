//! What a command makes of the jobs that it has run or followed.

use anyhow::Result;
use fadelab_client::{Client, Session};
use fadelab_common::Study;
use fadelab_proto::{Experiment, Row};

use crate::{
    exit::bad_input,
    figure::{ChartFile, Figure},
    output::{ResultsOutput, print},
    stderr::note,
};

/// The rows of some jobs, with what it takes to print them.
pub struct Results {
    rows: Vec<Row>,
    experiments: Vec<(u64, Experiment)>,
    /// A sentence on their engine versions, if those differ.
    engines: Option<String>,
    output: ResultsOutput,
}

impl Results {
    /// It says on standard error why a search or a rare-event point has fallen short.
    pub async fn read(client: &Client, jobs: &[u64], output: ResultsOutput) -> Result<Self> {
        let fadelab_client::Results { rows, shortfalls, engines, .. } =
            client.all_results(jobs).await?;
        shortfalls.iter().for_each(|reason| note(&format!("warning: {reason}")));
        let mut experiments = Vec::new();
        for &job in jobs.iter().filter(|_| output.needs_experiments()) {
            experiments.push((job, client.get(job).await?.1));
        }
        Ok(Self { rows, experiments, engines, output })
    }

    pub fn print(&self) -> Result<()> {
        self.output.print_results(&self.rows, &self.experiments)?;
        match &self.engines {
            Some(sentence) if self.output.is_for_people() => print(&format!("\n{sentence}\n"))?,
            Some(sentence) => note(&format!("warning: {sentence}")),
            None => {}
        }
        Ok(())
    }
}

/// The options of a command that simulates, and then prints and draws.
#[derive(clap::Args)]
pub struct Report {
    /// Also draw the results, to a .pdf, .svg or .png file
    #[arg(long, value_name = "FILE", value_parser = ChartFile::parser())]
    plot: Option<ChartFile>,
    #[command(flatten)]
    output: ResultsOutput,
    #[command(flatten)]
    figure: Figure,
    /// Leaves out the SNRs that searches have tried.
    #[arg(skip)]
    pub answers_only: bool,
}

/// Each job with the rows that it has before its first frame.
fn unstarted(study: &Study) -> impl Iterator<Item = (&Experiment, Vec<Row>)> {
    (1..).zip(study.jobs()).map(|(id, (it, swept))| (it.resolved(), it.empty_rows(id, swept)))
}

impl Report {
    /// For a command that draws nothing.
    pub fn printing(output: ResultsOutput) -> Self {
        Self { plot: None, output, figure: Figure::default(), answers_only: false }
    }

    /// Refuses now what could not be printed or drawn at the end.
    pub fn check(&self, study: &Study) -> Result<()> {
        let rows = unstarted(study).flat_map(|(_, rows)| rows);
        self.output.check(rows.filter(|row| self.shows(row)))?;
        match self.plot {
            Some(_) => self.figure.check(unstarted(study).collect(), self.output.levels),
            None if self.figure == Figure::default() => Ok(()),
            None => Err(bad_input("the options of a figure need --plot FILE")),
        }
    }

    fn shows(&self, row: &Row) -> bool {
        !self.answers_only || row.is_required_snr()
    }

    /// Takes what a session's run returned, and closes the session.
    pub async fn finish(
        &self,
        session: Session,
        (jobs, outcome): (Vec<u64>, fadelab_client::Result<()>),
    ) -> Result<()> {
        // What was finished is worth printing whatever became of the rest.
        let printed =
            Results::read(session.client(), &jobs, self.output).await.and_then(|mut results| {
                results.rows.retain(|row| self.shows(row));
                if results.rows.is_empty() { Ok(()) } else { results.print() }
            });
        let drawn = match &self.plot {
            Some(file) if outcome.is_ok() => self.draw(session.client(), &jobs, file).await,
            _ => Ok(()),
        };
        session.close().await;
        outcome?;
        drawn.and(printed)
    }

    async fn draw(&self, client: &Client, jobs: &[u64], file: &ChartFile) -> Result<()> {
        let results = self.figure.fetch(client, jobs).await?;
        self.figure.write(&results, self.output.levels, Some(file))
    }
}
