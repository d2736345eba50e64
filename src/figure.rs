//! The options of a figure, and writing it.

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};
use fadelab_client::{Client, Event};
use fadelab_common::{BoundCurves, FrameBounds, Invalid, LimitSearch, decode_text};
use fadelab_plot::{Chart, JobResults, Legend, OVERLAY_BYTES, Overlay, Selection, Style};
use fadelab_proto::{Experiment, Row};

use crate::{exit::bad_input, output::print};

/// What to draw, and how.
#[derive(Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Figure")]
pub struct Figure {
    /// What to draw, as the results name it, with commas between [default: by the measure]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    quantity: Vec<String>,
    /// The horizontal axis: esn0_db, ebn0_db, level, x, a swept key or a column of `jobs`
    #[arg(long, value_name = "KEY")]
    against: Option<String>,
    /// print is one column of a journal, with 8-point text [default: print for PDF, else screen]
    #[arg(long, value_parser = ["screen", "print"])]
    style: Option<String>,
    /// Also draw the curves in a CSV file or an AFF3CT trace. Give it once for each file
    #[arg(long, value_name = "FILE")]
    overlay: Vec<PathBuf>,
    /// Leave out the capacity limit
    #[arg(long)]
    no_limit: bool,
    /// Draw the finite-length limits beside the FER, as `fadelab bounds` gives them
    #[arg(long)]
    bounds: bool,
    /// In place of the job's name
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// In place of a legend's entry. Give it once for each, in their order; "" hides one
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    label: Vec<String>,
    /// Where the legend goes
    #[arg(long, value_name = "PLACE", value_parser = PossibleValuesParser::new(Legend::NAMES.map(|it| it.0)))]
    legend: Option<String>,
    /// The ends of the horizontal axis, as in 1:3.5. One may be left out
    #[arg(long, value_name = "LOW:HIGH", value_parser = limits, allow_hyphen_values = true)]
    x_limits: Option<Limits>,
    /// The ends of the vertical axis, as in 1e-6:1
    #[arg(long, value_name = "LOW:HIGH", value_parser = limits, allow_hyphen_values = true)]
    y_limits: Option<Limits>,
    /// In place of the horizontal axis' name
    #[arg(long, value_name = "TEXT")]
    x_label: Option<String>,
    /// In place of the vertical axis' name
    #[arg(long, value_name = "TEXT")]
    y_label: Option<String>,
    /// Of the picture: pixels, or as in 7.16in, 88mm or 252pt [default: 720, or 3.5in in print]
    #[arg(long, value_name = "LENGTH", value_parser = |text: &str| pixels(text, 160.0))]
    width: Option<f64>,
    /// Of the area inside the axes
    #[arg(long, value_name = "LENGTH", value_parser = |text: &str| pixels(text, 80.0))]
    height: Option<f64>,
}

type Limits = (Option<f64>, Option<f64>);

fn limits(text: &str) -> Result<Limits, &'static str> {
    let advice = "give two numbers with a colon between, as in 1:3.5";
    let end =
        |text: &str| Some(text.trim()).filter(|it| !it.is_empty()).map(str::parse).transpose();
    let (low, high) = text.split_once(':').ok_or(advice)?;
    end(low).ok().zip(end(high).ok()).ok_or(advice)
}

/// A pixel is 1/96 inch.
fn pixels(text: &str, least: f64) -> Result<f64, String> {
    let units = [
        ("in", 96.0),
        ("cm", 96.0 / 2.54),
        ("mm", 96.0 / 25.4),
        ("pt", 96.0 / 72.0),
        ("px", 1.0),
        ("", 1.0),
    ];
    let length = |(unit, size): (&str, f64)| {
        Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size)
    };
    let length = units.into_iter().find_map(length).filter(|it| (least..=4000.0).contains(it));
    length.ok_or_else(|| format!("give {least} to 4000 pixels, of which 96 make 1in"))
}

/// Where a chart goes. It is checked with the arguments, before anything is simulated.
#[derive(Clone)]
pub struct ChartFile {
    /// Its folder exists.
    pub path: PathBuf,
    /// By the path's ending.
    pub kind: ChartKind,
}

/// The format of a chart's file.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)]
pub enum ChartKind {
    Pdf,
    Svg,
    Png,
}

impl ChartFile {
    pub(crate) fn parser() -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(Self::new)
    }

    /// A refusal does not name the path.
    pub fn new(path: PathBuf) -> Result<Self, &'static str> {
        let kinds = [("pdf", ChartKind::Pdf), ("svg", ChartKind::Svg), ("png", ChartKind::Png)];
        let ending = path.extension().unwrap_or_default();
        let kind = kinds.into_iter().find(|(name, _)| ending.eq_ignore_ascii_case(name));
        let (_, kind) = kind.ok_or("the name must end in .pdf, .svg or .png")?;
        if path.parent().is_some_and(|folder| folder != Path::new("") && !folder.is_dir()) {
            return Err("its folder does not exist");
        }
        Ok(Self { path, kind })
    }
}

impl Figure {
    /// Refuses what could not be drawn, given the rows that jobs have before their first frames.
    pub fn check(&self, jobs: Vec<(&Experiment, Vec<Row>)>, levels: bool) -> Result<()> {
        let jobs: Vec<_> =
            jobs.into_iter().map(|(it, rows)| JobResults::new(it.clone(), rows)).collect();
        self.chart(&jobs, levels).map(drop)
    }

    /// The jobs' rows, with their limits if those will be drawn.
    pub async fn fetch(&self, client: &Client, jobs: &[u64]) -> Result<Vec<JobResults>> {
        self.fetch_some(client, jobs, |_, rows| Ok(rows)).await
    }

    /// As [`Self::fetch`], where `select` takes each job with its rows, and gives those to draw.
    pub async fn fetch_some(
        &self,
        client: &Client,
        jobs: &[u64],
        select: impl Fn(u64, Vec<Row>) -> Result<Vec<Row>>,
    ) -> Result<Vec<JobResults>> {
        let (mut experiments, mut limits, mut results) = (Vec::new(), Vec::new(), Vec::new());
        let mut versions = Vec::new();
        for &job in jobs {
            let (job, experiment) = client.get(job).await?;
            versions.push(job.engine_version);
            experiments.push(experiment);
        }
        let mut bounds = self.fetch_bounds(client, jobs, &experiments).await?.into_iter();
        let owners = LimitSearch::first_owners(&experiments);
        for (place, (experiment, owner)) in experiments.into_iter().zip(owners).enumerate() {
            limits.push(match owner.filter(|_| !self.no_limit) {
                Some(owner) if owner < place => limits[owner],
                Some(_) => client.capacity_limit(jobs[place]).await?,
                None => None,
            });
            let rows = select(jobs[place], client.results(jobs[place]).await?)?;
            let job = JobResults::new(experiment, rows).with_limit(limits[place]);
            results.push(
                job.with_bounds(bounds.next().flatten()).with_engine_version(versions[place]),
            );
        }
        Ok(results)
    }

    async fn fetch_bounds(
        &self,
        client: &Client,
        jobs: &[u64],
        experiments: &[Experiment],
    ) -> Result<Vec<Option<BoundCurves>>> {
        let owners = if self.bounds { FrameBounds::first_owners(experiments)? } else { Vec::new() };
        let mut bounds: Vec<Option<BoundCurves>> = Vec::new();
        for (place, owner) in owners.into_iter().enumerate() {
            bounds.push(match owner {
                Some(owner) if owner < place => bounds[owner].clone(),
                Some(_) => client.bounds(jobs[place]).await?,
                None => None,
            });
            if bounds[place].is_none() && owner.is_none_or(|owner| owner == place) {
                let job = jobs[place];
                let notice = format!("note: job {job} has no finite-length limits to draw");
                client.observer().emit(Event::Notice(&notice));
            }
        }
        Ok(bounds)
    }

    /// Without a file, SVG goes to standard output.
    pub fn write(&self, jobs: &[JobResults], levels: bool, file: Option<&ChartFile>) -> Result<()> {
        let chart = self.chart(jobs, levels)?;
        let Some(ChartFile { path, kind }) = file else {
            return print(&String::from_utf8_lossy(&self.render(chart, ChartKind::Svg)));
        };
        let written = std::fs::write(path, self.render(chart, *kind));
        written.with_context(|| format!("cannot write {}", path.display()))
    }

    /// The bytes of a file, in the style that was asked for or else in that of its kind.
    pub fn render(&self, chart: Chart, kind: ChartKind) -> Vec<u8> {
        let is_print = self.style.as_deref().map_or(kind == ChartKind::Pdf, |it| it == "print");
        let chart = chart.style(if is_print { Style::Print } else { Style::Screen });
        match kind {
            ChartKind::Pdf => chart.to_pdf(),
            ChartKind::Svg => chart.to_svg().into(),
            ChartKind::Png => chart.to_png(),
        }
    }

    /// It reads the overlays' files.
    pub fn chart(&self, jobs: &[JobResults], levels: bool) -> Result<Chart> {
        let mut selection = Selection::default();
        selection.quantities =
            self.quantity.iter().map(|name| name.trim().to_lowercase()).collect();
        (selection.levels, selection.hides_limits) = (levels, self.no_limit);
        selection.shows_bounds = self.bounds;
        selection.overlays =
            self.overlay.iter().map(|path| overlay(path)).collect::<Result<_>>()?;
        if let Some(key) = &self.against {
            selection.set_against(key);
        }
        let mut chart = Chart::of_results(jobs, &selection)?;
        let flag = |flag| {
            move |refusal: Invalid| {
                bad_input(refusal.to_string().replacen(refusal.field(), flag, 1))
            }
        };
        chart = chart.labels(&self.label).map_err(flag("--label"))?;
        if let Some((low, high)) = self.x_limits {
            chart = chart.x_limits(low, high).map_err(flag("--x-limits"))?;
        }
        if let Some((low, high)) = self.y_limits {
            chart = chart.y_limits(low, high).map_err(flag("--y-limits"))?;
        }
        let place =
            Legend::NAMES.into_iter().find(|(name, _)| self.legend.as_deref() == Some(name));
        chart = place.into_iter().fold(chart, |chart, (_, place)| chart.legend(place));
        chart = self.title.iter().fold(chart, Chart::title);
        chart = self.x_label.iter().fold(chart, Chart::x_label);
        chart = self.y_label.iter().fold(chart, Chart::y_label);
        chart = self.width.into_iter().fold(chart, Chart::width);
        Ok(self.height.into_iter().fold(chart, Chart::height))
    }
}

fn overlay(path: &Path) -> Result<Overlay> {
    let read = || -> Result<String> {
        let mut bytes = Vec::new();
        File::open(path)?.take(OVERLAY_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        anyhow::ensure!(bytes.len() <= OVERLAY_BYTES, "is larger than {} MiB", OVERLAY_BYTES >> 20);
        Ok(decode_text(&bytes)?)
    };
    let text =
        read().map_err(|error| bad_input(format!("overlay: {}: {error}", path.display())))?;
    Ok(Overlay::parse(&path.file_stem().unwrap_or_default().to_string_lossy(), &text)?)
}
