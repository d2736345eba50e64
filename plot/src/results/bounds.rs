//! The curves of finite-length limits.

use fadelab_common::{Bound, BoundCurves, BoundsMethod, FrameBounds, Invalid};

use super::{against::Against, curves::Curve, differences::Group, job::JobResults, view::View};
use super::{limit, sweep};
use crate::series::{Line, Marker, Point, Series};

const POINTS: u32 = 40;

/// Refuses a chart on which they have no place.
pub(super) fn check(jobs: &[JobResults], view: &View) -> Result<(), Invalid> {
    FrameBounds::first_owners(jobs.iter().map(|job| &job.experiment))?;
    if view.is_along_snr() && view.quantities.iter().any(|quantity| quantity.name == "fer") {
        return Ok(());
    }
    Err(Invalid::new("bounds", "need a chart of the FER against the SNR"))
}

/// Each different set of limits once. The dash tells the limit. If there are several sets, each has
/// the colour of its first job's curve among those `drawn`, or its own name if those look alike.
pub(super) fn series(
    jobs: &[JobResults],
    groups: &[Group],
    curves: &[Curve],
    drawn: &[Series],
    view: &View,
) -> Vec<Series> {
    let fers = || curves.iter().filter(|curve| curve.quantity.name == "fer");
    let Some(window) = Window::around(fers().flat_map(|curve| &curve.points)) else {
        return Vec::new();
    };
    let mut sets: Vec<(&JobResults, &BoundCurves, &Curve)> = Vec::new();
    for curve in fers() {
        for job in groups[curve.source.group].jobs.iter().map(|&job| &jobs[job]) {
            let is_new = |limits: &&BoundCurves| sets.iter().all(|set| set.1 != *limits);
            sets.extend(job.bounds.as_ref().filter(is_new).map(|limits| (job, limits, curve)));
        }
    }
    let owner = |set: &(_, _, &Curve)| drawn.iter().find(|it| it.points == set.2.points);
    let colours = sweep::distinct(sets.iter().filter_map(owner).map(Series::paint));
    let goes_by_colour = sets.len() > 1 && colours.len() == sets.len();
    let links_differ = sets.iter().any(|set| !set.0.has_link_of(sets[0].0));
    let (mut lines, mut entries) = (Vec::new(), Vec::<Series>::new());
    for (place, set @ &(job, limits, _)) in sets.iter().enumerate() {
        let shift = match view.column() {
            Some(Against::Ebn0) => 10.0 * limits.rate().log10(),
            _ => 0.0,
        };
        let mut words = FrameBounds::of(&job.experiment)
            .map_or(String::new(), |it| format!("({}, {})", it.length(), it.information_bits()));
        if links_differ {
            words = format!("{words}, {}", limit::owner(job, jobs));
        }
        for bound in limits.bounds() {
            let (name, dash) = look(bound, limits.method());
            let grey = |label: &str, points: Vec<(f64, f64)>| {
                let mut series = Series::new(label, points).line(dash).marker(Marker::None);
                (series.is_grey, series.is_thin, series.section) = (true, true, 2);
                series
            };
            let points = window.points(limits, bound, shift);
            match owner(set).filter(|_| goes_by_colour) {
                _ if points.is_empty() => {}
                Some(owner) => {
                    lines.push(grey("", points).coloured_like(owner));
                    if entries.iter().all(|entry| entry.label != name) {
                        entries.push(grey(name, Vec::new()));
                    }
                }
                None => {
                    // Curves take the palette's colours from its other end.
                    let mut line = grey(&format!("{name} {words}"), points).colour(9 - place % 10);
                    line.is_grey = sets.len() == 1;
                    lines.push(line);
                }
            }
        }
    }
    lines.into_iter().chain(entries).collect()
}

fn look(bound: Bound, method: BoundsMethod) -> (&'static str, Line) {
    match (bound, method) {
        (Bound::MetaConverse, _) => ("meta-converse", Line::Solid),
        (Bound::Rcu, _) => ("RCU bound", Line::DashDot),
        (_, BoundsMethod::Measured) => ("measured normal approximation", Line::LongDash),
        (_, BoundsMethod::KnownState) => ("known-state normal approximation", Line::DashDotDot),
        _ => ("normal approximation", Line::Dotted),
    }
}

/// The part of the plane in which the limits are drawn. They lie to the left of the measured
/// curves, so they take those curves' error rates, and widen the horizontal axis.
struct Window {
    highest: f64,
    lowest: f64,
    last: f64,
}

impl Window {
    fn around<'a>(points: impl Iterator<Item = &'a Point>) -> Option<Self> {
        let corners = points.map(|point| (point.y, point.y, point.x));
        let (high, low, last) =
            corners.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1), a.2.max(b.2)))?;
        let lowest = (low / 2.0).min(high / 10.0);
        Some(Self { highest: (2.0 * high).min(0.5), lowest, last })
    }

    /// `shift` is Es/N0 less the axis' SNR.
    fn points(&self, limits: &BoundCurves, bound: Bound, shift: f64) -> Vec<(f64, f64)> {
        let x_for = |fer| limits.esn0_db_for(bound, fer).map(|db| db - shift);
        // With one data bit or two, even a guess is right too often for the top of the window.
        let Some(first) = x_for(self.highest).or_else(|| x_for(self.highest / 2.0)) else {
            return Vec::new();
        };
        // A limit with a floor may never get to the lowest rate.
        let last = x_for(self.lowest).unwrap_or(f64::INFINITY).min(self.last.max(first + 1.0));
        let xs = (0..=POINTS).map(|at| first + (last - first) * f64::from(at) / f64::from(POINTS));
        let points = xs.filter_map(|x| Some((x, limits.fer(bound, x + shift)?)));
        points.filter(|&(_, fer)| fer > self.lowest / 2.0).collect()
    }
}
