//! `--format summary`: one line for each point.

use std::collections::HashMap;

use fadelab_common::{parameters, rows::title, words};
use fadelab_proto::{Experiment, Row, printable};

use super::{
    grid::{Column, Grid, Line},
    notation::{Notation, decimals},
};

/// How tightly a summary is set.
#[derive(Clone, Copy)]
struct Layout {
    gap: usize,
    /// Of the ends of an interval in scientific notation.
    decimals: usize,
    /// Counts lose their commas, and headings are cut.
    is_terse: bool,
    has_iterations: bool,
}

/// The first that fits is used.
const LAYOUTS: [Layout; 5] = [
    Layout { gap: 2, decimals: 2, is_terse: false, has_iterations: true },
    Layout { gap: 2, decimals: 2, is_terse: true, has_iterations: true },
    Layout { gap: 2, decimals: 1, is_terse: true, has_iterations: true },
    Layout { gap: 1, decimals: 1, is_terse: true, has_iterations: true },
    Layout { gap: 1, decimals: 1, is_terse: true, has_iterations: false },
];

/// The quantities that are shown with their intervals, with their headings and those of their `x`.
const QUANTITIES: [(&str, &str, &str, Notation); 12] = [
    ("ber", "BER", "", Notation::Scientific),
    ("fer", "FER", "", Notation::Scientific),
    ("rate", "rate", "", Notation::Decimals(4)),
    ("capacity", "capacity", "", Notation::Decimals(4)),
    ("pilot_utility", "utility", "pilots", Notation::Decimals(4)),
    ("exit", "output", "prior", Notation::Decimals(4)),
    ("decoder_exit", "output", "input", Notation::Decimals(4)),
    ("exponent", "exponent", "rate", Notation::Scientific),
    ("e0", "E0", "rho", Notation::Decimals(4)),
    ("llr_cdf", "probability", "LLR", Notation::Scientific),
    ("required_esn0_db", "Es/N0 dB", "target", Notation::Decimals(3)),
    ("required_ebn0_db", "Eb/N0 dB", "target", Notation::Decimals(3)),
];

/// These have their columns already.
const KEYS_WITH_COLUMNS: [&str; 5] =
    ["esn0_db", "ebn0_db", "name", "required_snr.fer", "required_snr.ber"];

/// What a job's lines have in common with those of the jobs that can share its table.
#[derive(Clone, PartialEq)]
struct Shape {
    by_ebn0: bool,
    confidence: f64,
    /// For a search, the rate that its target is.
    target: Option<&'static str>,
    /// Places in [`QUANTITIES`].
    quantities: Vec<usize>,
}

struct Job<'a> {
    shape: Shape,
    /// The rows of each line.
    lines: Vec<Vec<&'a Row>>,
    first: &'a Row,
}

/// `experiments` are those of the rows' jobs, by their ids.
pub fn text(rows: &[Row], experiments: &[(u64, Experiment)], levels: bool, width: usize) -> String {
    let experiments: HashMap<_, _> = experiments.iter().map(|(job, it)| (*job, it)).collect();
    // The x of `e0` is rho, and not the rate, so it has a table of its own.
    let (e0, others): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.quantity == "e0");
    let parts = [&others, &e0].into_iter().flat_map(|rows| rows.chunk_by(|a, b| a.job == b.job));
    let jobs: Vec<_> = parts.map(|rows| Job::new(rows, &experiments, levels)).collect();
    let tables = jobs.chunk_by(|a, b| a.shape == b.shape).map(|jobs| table(jobs, width));
    tables.collect::<Vec<_>>().join("\n")
}

impl<'a> Job<'a> {
    fn new(rows: &[&'a Row], experiments: &HashMap<u64, &Experiment>, levels: bool) -> Self {
        let experiment = experiments[&rows[0].job];
        let by_ebn0 = experiment.asks_for_ebn0();
        let target = experiment.required_snr.map(|it| if it.ber.is_some() { "BER" } else { "FER" });
        let answer = if by_ebn0 { "required_ebn0_db" } else { "required_esn0_db" };
        let has_whole = rows.iter().any(|row| row.level.is_none());
        // A frame's only level would repeat the frame's own line.
        let level = rows.iter().find_map(|row| row.level);
        let levels = levels && rows.iter().any(|row| row.level.is_some() && row.level != level);
        let is_shown = |row: &&Row| match target {
            Some(_) => row.quantity == answer,
            None => row.level.is_none() || levels || !has_whole,
        };
        let (mut lines, mut places) = (Vec::<Vec<&Row>>::new(), HashMap::new());
        for row in rows.iter().copied().filter(is_shown) {
            let key = (row.esn0_db.map(f64::to_bits), row.level, row.x.map(f64::to_bits));
            let place = *places.entry(key).or_insert(lines.len());
            lines.resize_with(lines.len().max(place + 1), Vec::new);
            lines[place].push(row);
        }
        let has = |name| lines.iter().flatten().any(|row| row.quantity == name);
        let quantities = (0..QUANTITIES.len()).filter(|&place| has(QUANTITIES[place].0)).collect();
        let confidence = experiment.stop.as_ref().map_or(0.0, |stop| stop.confidence());
        Self { shape: Shape { by_ebn0, confidence, target, quantities }, lines, first: rows[0] }
    }
}

/// Where each job has one line, what tells the jobs apart gets columns, if there is room.
fn table(jobs: &[Job], width: usize) -> String {
    let Row { job, name, parameters, .. } = jobs[0].first;
    let shares_name = jobs.iter().all(|job| job.first.name == *name);
    let heading = match jobs.len() {
        1 if parameters.is_empty() => title(*job, name) + "\n",
        1 => format!("{} ({})\n", title(*job, name), parameters::describe_alone(parameters)),
        _ if shares_name && !name.is_empty() => printable(name) + "\n",
        _ => String::new(),
    };
    let are_lines = jobs.len() > 1 && jobs.iter().all(|job| job.lines.len() == 1);
    let ways = [true, false].into_iter().filter(|&in_columns| are_lines || !in_columns);
    let mut text = String::new();
    for (in_columns, layout) in ways.flat_map(|way| LAYOUTS.map(|layout| (way, layout))) {
        let grid = grid(jobs, layout, in_columns, shares_name);
        text = grid.text(layout.gap);
        if grid.width(layout.gap) <= width {
            break;
        }
    }
    heading + &text
}

fn grid(jobs: &[Job], layout: Layout, in_columns: bool, shares_name: bool) -> Grid {
    let keys = parameters::keys(jobs.iter().map(|job| &job.first.parameters[..]));
    let mut all: Vec<_> =
        jobs.iter().flat_map(|job| job.lines.iter().map(|line| line[0])).collect();
    all.dedup_by_key(|row| (row.esn0_db, row.x));
    let shape = &jobs[0].shape;
    let snr_decimals = decimals(all.iter().filter_map(|row| shape.snr_db(row)));
    let figures = Figures {
        shape,
        layout,
        snr_decimals,
        x_decimals: decimals(all.iter().filter_map(|row| row.x)),
    };
    let mut grid = Grid { columns: Vec::new(), lines: Vec::new() };
    for Job { lines, first, .. } in jobs {
        let name = if shares_name { "" } else { &first.name };
        let mut labels = Vec::new();
        if in_columns {
            labels.push((Column::numbers("", "job"), first.job.to_string()));
            labels.push((Column::text("name"), printable(name)));
            for key in keys.iter().filter(|key| !KEYS_WITH_COLUMNS.contains(key)) {
                let values =
                    jobs.iter().filter_map(|job| parameters::find(&job.first.parameters, key));
                let is_text = values.clone().any(|it| it.number.is_none());
                let value = parameters::find(&first.parameters, key).map(|it| printable(&it.value));
                let column = Column { is_text, ..Column::text(parameters::short_key(key, &keys)) };
                labels.push((column, value.unwrap_or_default()));
            }
        } else if jobs.len() > 1 {
            let swept = parameters::describe(&first.parameters, &keys);
            let words: Vec<_> = [name, &swept].into_iter().filter(|it| !it.is_empty()).collect();
            grid.lines.push(Line::Caption(title(first.job, &words.join(", "))));
        }
        for line in lines {
            let (columns, cells) = labels.iter().cloned().chain(figures.cells(line)).unzip();
            grid.columns = columns;
            grid.lines.push(Line::Cells(cells));
        }
    }
    grid
}

impl Shape {
    fn snr_db(&self, row: &Row) -> Option<f64> {
        if self.by_ebn0 { row.ebn0_db } else { row.esn0_db }
    }
}

/// How the numbers of one table are written.
struct Figures<'a> {
    shape: &'a Shape,
    layout: Layout,
    snr_decimals: usize,
    x_decimals: usize,
}

impl Figures<'_> {
    /// Every line has the same columns.
    fn cells(&self, line: &[&Row]) -> Vec<(Column, String)> {
        let (Self { shape, layout, snr_decimals, x_decimals }, first) = (self, line[0]);
        let find = |name: &str| line.iter().find(|row| row.quantity == name);
        let count =
            |count| if layout.is_terse { u64::to_string(&count) } else { words::count(count) };
        let x_heading = shape.quantities.first().map_or("x", |&place| QUANTITIES[place].2);
        let x =
            |x| if shape.target.is_some() { format!("{x:e}") } else { format!("{x:.x_decimals$}") };
        let mut cells = vec![
            (
                Column::numbers(if shape.by_ebn0 { "Eb/N0" } else { "Es/N0" }, "dB"),
                shape.snr_db(first).map(|db| format!("{db:.snr_decimals$}")),
            ),
            (Column::numbers("", "level"), first.level.map(|level| level.to_string())),
            (
                shape
                    .target
                    .map_or(Column::numbers("", x_heading), |it| Column::numbers(x_heading, it)),
                first.x.map(x),
            ),
        ];
        let confidence = format!("{}%", (shape.confidence * 1e11).round() / 1e9);
        for &place in &shape.quantities {
            let (name, heading, _, notation) = QUANTITIES[place];
            let (row, top) = (find(name), if shape.target.is_some() { "required" } else { "" });
            let value = row.and_then(|row| row.value).map(|it| notation.write(it, 2, f64::round));
            cells.push((Column::numbers(top, heading), value));
            let interval = row.and_then(|row| notation.interval(row, layout.decimals));
            cells.push((Column::numbers(&confidence, "interval"), interval));
        }
        let iterations = find("iterations").filter(|_| layout.has_iterations);
        let iterations = iterations.and_then(|row| row.value).map(|it| format!("{it:.1}"));
        cells.extend([
            (Column::numbers("frame", "errors"), find("fer").and_then(|row| row.errors).map(count)),
            (Column::numbers("", "frames"), Some(count(first.frames.unwrap_or(0)))),
            (
                Column::numbers("mean", if layout.is_terse { "iter." } else { "iterations" }),
                iterations,
            ),
            (Column::text("found by"), method(line).map(str::to_owned)),
            (Column::text("status"), Some(first.status.clone())),
        ]);
        cells.into_iter().map(|(column, cell)| (column, cell.unwrap_or_default())).collect()
    }
}

/// What found most of a rare-event point's FER.
fn method(line: &[&Row]) -> Option<&'static str> {
    let methods =
        [("counted_fer", "counting"), ("sampled_fer", "sampling"), ("split_fer", "splitting")];
    let part =
        |(name, method)| Some((line.iter().find(|row| row.quantity == name)?.value?, method));
    let parts = methods.into_iter().filter_map(part).filter(|&(fer, _)| fer > 0.0);
    parts.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, method)| method)
}
