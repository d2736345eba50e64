//! `fadelab plot`.

use std::{
    io::IsTerminal,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};
use fadelab_client::Client;
use fadelab_plot::{Against, Chart, JobResults, Selection};

use crate::{exit::bad_input, options::BackendArgs, output::print};

const EXAMPLES: &str = "\
Examples:
  fadelab plot 12 -o curve.png
  fadelab plot 12 13 --quantity fer --against ebn0_db -o both.svg
  fadelab plot 12 --levels --coordinator http://lab:50051 > levels.svg";

/// Draw the results of jobs, as SVG or PNG
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The jobs' ids
    #[arg(required = true, value_name = "JOB")]
    jobs: Vec<u64>,
    /// A .svg or .png file to write [default: SVG on standard output]
    #[arg(long, short, alias = "output", value_name = "FILE", value_parser = ChartFile::parser())]
    out: Option<ChartFile>,
    /// What to draw, as the results name it, with commas between [default: by the measure]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    quantity: Vec<String>,
    /// The column along the horizontal axis [default: by the measure]
    #[arg(long, value_name = "COLUMN")]
    #[arg(value_parser = PossibleValuesParser::new(Against::COLUMNS.map(|column| column.0)))]
    against: Option<String>,
    /// Draw each level beside the whole frame
    #[arg(long)]
    levels: bool,
    /// Leave out the capacity limit
    #[arg(long)]
    no_limit: bool,
    /// In place of the job's name
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Of the picture. A PNG has twice as many pixels each way
    #[arg(long, value_name = "PIXELS", default_value_t = 720)]
    #[arg(value_parser = clap::value_parser!(u32).range(200..=4000))]
    width: u32,
    /// Of the area inside the axes
    #[arg(long, value_name = "PIXELS", default_value_t = 400)]
    #[arg(value_parser = clap::value_parser!(u32).range(200..=4000))]
    height: u32,
    #[command(flatten)]
    backend: BackendArgs,
}

/// Where a chart goes. It is checked with the arguments, before anything is simulated.
#[derive(Clone)]
pub struct ChartFile {
    path: PathBuf,
    is_png: bool,
}

impl ChartFile {
    pub fn parser() -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(Self::new)
    }

    fn new(path: PathBuf) -> Result<Self, &'static str> {
        let ends_in = |ending| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending));
        if !ends_in("svg") && !ends_in("png") {
            return Err("the name must end in .svg or .png");
        }
        if path.parent().is_some_and(|folder| folder != Path::new("") && !folder.is_dir()) {
            return Err("its folder does not exist");
        }
        Ok(Self { is_png: ends_in("png"), path })
    }

    fn write(&self, chart: &Chart) -> Result<()> {
        let bytes = if self.is_png { chart.to_png() } else { chart.to_svg().into() };
        std::fs::write(&self.path, bytes)
            .with_context(|| format!("cannot write {}", self.path.display()))
    }

    /// Writes one job's default chart.
    pub async fn draw(&self, client: &Client, job: u64) -> Result<()> {
        let results = fetch(client, job, true).await?;
        self.write(&Chart::of_results(&[results], &Selection::default())?)
    }
}

async fn fetch(client: &Client, job: u64, with_limit: bool) -> Result<JobResults> {
    let results = JobResults::new(client.get(job).await?.1, client.results(job).await?);
    Ok(results.with_limit(if with_limit { client.capacity_limit(job).await? } else { None }))
}

pub async fn main(args: Args) -> Result<()> {
    if args.out.is_none() && std::io::stdout().is_terminal() {
        return Err(bad_input("name a file for the chart, as in `-o curve.png`"));
    }
    let read = async |client: &Client| {
        let mut results = Vec::new();
        for &job in &args.jobs {
            results.push(fetch(client, job, !args.no_limit).await?);
        }
        Ok(results)
    };
    let results = args.backend.call(read).await?;

    let mut selection = Selection::default();
    selection.quantities = args.quantity.iter().map(|name| name.trim().to_lowercase()).collect();
    selection.against = args.against.as_deref().and_then(Against::named);
    selection.levels = args.levels;
    let mut chart = Chart::of_results(&results, &selection)?.size(args.width, args.height);
    if let Some(title) = args.title {
        chart = chart.title(title);
    }
    match args.out {
        Some(file) => file.write(&chart),
        None => print(&chart.to_svg()),
    }
}
