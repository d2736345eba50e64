//! What a job's failures are stuck on.

use std::collections::BTreeMap;

use anyhow::Result;
use fadelab_common::rows::Cell;
use fadelab_common::{CodeCache, Experiment, instruction_set, words};
use fadelab_proto::{self as proto, FailureClass, PointProgress};
use fadelab_rare::Classifier;

use crate::exit::bad_input;
use crate::output::{Format, Output};

/// A table joins a point's further classes in one line.
const CLASSES_SHOWN: usize = 10;

/// The bits and odd checks of a class; `None` for failures without a small set.
#[derive(Clone, Copy)]
pub struct Name(Option<(u32, u32)>);

impl Name {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let sizes = || {
            let (bits, odd_checks) = text.trim_matches(['(', ')']).split_once(',')?;
            bits.trim().parse().ok().zip(odd_checks.trim().parse().ok())
        };
        let name = if text == "large" { Some(None) } else { sizes().map(Some) };
        name.map(Self).ok_or("give the bits and the odd checks, such as 8,2, or the word large")
    }

    pub fn is_of(self, class: &FailureClass) -> bool {
        self.0 == class.bits.zip(class.odd_checks)
    }
}

/// Only an LDPC code has trapping sets.
pub fn refuse_other_codes(resolved: &proto::Experiment) -> Result<()> {
    match (1..).zip(resolved.levels()).find(|(_, level)| level.has_code_without_graph()) {
        Some((number, level)) => Err(bad_input(format!(
            "classes are the trapping sets of LDPC codes, but level {number} has code = {:?}. \
             Give a frame's number instead",
            level.code()
        ))),
        None => Ok(()),
    }
}

/// Of a plain point, which keeps only the numbers of its first failed frames. A frame has the class
/// of the first level that failed.
pub fn of_failed_frames(
    experiment: &Experiment,
    frames: &[u64],
    codes: &CodeCache,
) -> Result<Vec<FailureClass>> {
    let set = instruction_set()?;
    let mut sampler = experiment.error_sampler(0, set, codes)?;
    let (mut classifiers, mut classes) = (BTreeMap::new(), BTreeMap::new());
    for &frame in frames {
        let mut levels = (1..).zip(sampler.replay(frame).levels);
        let class = levels.find(|(_, it)| it.outcome.bit_errors > 0).and_then(|(number, level)| {
            let new = || experiment.ldpc_codec(number, codes).map(|it| Classifier::new(it, set));
            let classifier = classifiers.entry(number).or_insert_with(new).as_mut()?;
            classifier.class(&level.data, level.llrs.last()?)
        });
        let (bits, odd_checks) = class.map(|class| (class.bits, class.odd_checks)).unzip();
        let new = FailureClass { bits, odd_checks, frame, ..Default::default() };
        let class = classes.entry(class).or_insert(new);
        class.samples += 1;
        class.share = class.samples as f64 / frames.len() as f64;
    }
    let mut classes = Vec::from_iter(classes.into_values());
    classes.sort_by(|a, b| b.share.total_cmp(&a.share));
    Ok(classes)
}

pub fn print(points: &[(&PointProgress, Vec<FailureClass>)], output: Output) -> Result<()> {
    if output.format != Format::Table {
        let rows = points.iter().flat_map(|(point, classes)| {
            classes.iter().map(|it| {
                let class = [it.bits, it.odd_checks].map(|size| count(size.map(u64::from)));
                row(point, &class, it.share, it.samples, Some(it.frame))
            })
        });
        let header = ["esn0_db", "ebn0_db", "bits", "odd_checks", "share", "samples", "frame"];
        return output.print_table(&header, rows.collect());
    }
    let mut lines = Vec::new();
    for (point, classes) in points {
        let (shown, rest) = classes.split_at(classes.len().min(CLASSES_SHOWN));
        let line = |it: &FailureClass| {
            (*point, words::failure_class(it), it.share, it.samples, Some(it.frame))
        };
        lines.extend(shown.iter().map(line));
        let (share, samples) = (rest.iter().map(|it| it.share), rest.iter().map(|it| it.samples));
        let name = format!("{} more", rest.len());
        lines.extend((!rest.is_empty()).then(|| (*point, name, share.sum(), samples.sum(), None)));
    }
    let rows = lines.iter().map(|it| row(it.0, &[Cell::Text(&it.1)], it.2, it.3, it.4));
    output
        .print_table(&["esn0_db", "ebn0_db", "class", "share", "samples", "frame"], rows.collect())
}

fn row<'a>(
    point: &PointProgress,
    class: &[Cell<'a>],
    share: f64,
    samples: u64,
    frame: Option<u64>,
) -> Vec<Cell<'a>> {
    let snrs = [point.esn0_db, point.ebn0_db].map(|db| db.map_or(Cell::Empty, Cell::Real));
    [&snrs[..], class, &[Cell::Real(share), count(Some(samples)), count(frame)]].concat()
}

fn count(count: Option<u64>) -> Cell<'static> {
    count.map_or(Cell::Empty, |count| Cell::Integer(count.into()))
}
