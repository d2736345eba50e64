//! Sorts rows into curves, and tells the curves apart by colour, line and label.

use std::collections::HashMap;

use fadelab_proto::Row;

use super::{against::Against, job::JobResults, quantity::Quantity};
use crate::{Line, Marker, Point, Series};

/// What the rows of a curve have in common, apart from the quantity. Each has its own colour.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Source {
    job: usize,
    level: Option<u32>,
    /// The bits of Es/N0 and of x, where those are not along the axis.
    esn0_db: Option<u64>,
    x: Option<u64>,
}

pub(super) struct Curve {
    source: Source,
    pub quantity: &'static Quantity,
    /// The quantity's place among those shown.
    style: usize,
    pub against: Against,
    pub points: Vec<Point>,
    /// The whole frame's value, drawn across the levels.
    is_flat: bool,
}

pub(super) fn gather(
    jobs: &[JobResults],
    quantities: &[&'static Quantity],
    against: Against,
    with_levels: bool,
) -> Vec<Curve> {
    let mut curves = Vec::new();
    let mut places = HashMap::new();
    for (index, job) in jobs.iter().enumerate() {
        let last_level = job.rows.iter().filter_map(|row| row.level).max().unwrap_or(1);
        let first_level = job.rows.iter().filter_map(|row| row.level).min().unwrap_or(1);
        for (style, &quantity) in quantities.iter().enumerate() {
            let rows = || job.rows.iter().filter(|row| row.quantity == quantity.name);
            let has_whole = rows().any(|row| row.level.is_none());
            // A frame's only level would repeat the frame's own curve.
            let is_shown = |row: &&Row| match (row.level, against) {
                (None, Against::Level) => first_level < last_level,
                (None, _) | (Some(_), Against::Level) => true,
                (Some(_), _) => !has_whole || with_levels && first_level < last_level,
            };
            for row in rows().filter(is_shown) {
                let along_snr = matches!(against, Against::Esn0 | Against::Ebn0);
                let source = Source {
                    job: index,
                    level: row.level.filter(|_| against != Against::Level),
                    esn0_db: row.esn0_db.filter(|_| !along_snr).map(f64::to_bits),
                    x: row.x.filter(|_| against != Against::X).map(f64::to_bits),
                };
                let is_flat = against.of(row).is_none();
                let place = *places.entry((source, style, is_flat)).or_insert_with(|| {
                    let points = Vec::new();
                    curves.push(Curve { source, quantity, style, against, points, is_flat });
                    curves.len() - 1
                });
                let across = vec![f64::from(first_level), f64::from(last_level)];
                let xs = against.of(row).map_or(across, |x| vec![x]);
                curves[place].points.extend(xs.into_iter().filter_map(|x| point(row, x, quantity)));
            }
        }
    }
    for curve in &mut curves {
        curve.points.sort_by(|a, b| a.x.total_cmp(&b.x));
        if curve.quantity.is_mirrored() {
            curve.points.iter_mut().for_each(|point| *point = Point::new(point.y, point.x));
        }
    }
    curves
}

fn point(row: &Row, x: f64, quantity: &Quantity) -> Option<Point> {
    let (value, low, high) = (row.value?, row.low?, row.high?);
    Some(match quantity.is_error_rate() && value == 0.0 {
        true => Point::upper_limit(x, high),
        false => Point::new(x, value).interval(low, high),
    })
}

pub(super) fn series(curves: &[Curve], jobs: &[JobResults]) -> Vec<Series> {
    let mut colours = HashMap::new();
    for curve in curves {
        let next = colours.len();
        colours.entry(curve.source).or_insert(next);
    }
    let varies = |part: fn(&Curve) -> Option<u64>| {
        let mut values = curves.iter().filter_map(part);
        values.next().is_some_and(|first| values.any(|value| value != first))
    };
    let names_quantity = varies(|curve| Some(curve.style as u64));
    let names_level = varies(|curve| Some(curve.source.level.map_or(0, u64::from)));
    let names_snr = varies(|curve| curve.source.esn0_db);

    let mut ordered: Vec<_> = curves.iter().collect();
    ordered.sort_by_key(|curve| colours[&curve.source]);
    let series = |curve: &Curve| {
        let (Source { job, level, esn0_db, x }, quantity) = (curve.source, curve.quantity);
        let parts = [
            (jobs.len() > 1).then(|| jobs[job].label(jobs)),
            (names_quantity || quantity.needs_naming()).then(|| quantity.label.to_owned()),
            level.filter(|_| names_level).map(|level| format!("level {level}")),
            (curve.is_flat || names_level && level.is_none() && x.or(esn0_db).is_none())
                .then(|| "whole frame".to_owned())
                .filter(|_| quantity.name != "decoder_exit"),
            esn0_db.filter(|_| names_snr).map(|bits| decibels(f64::from_bits(bits))),
            x.map(|bits| format!("x = {}", f64::from_bits(bits))),
        ];
        let label = parts.into_iter().flatten().collect::<Vec<_>>().join(", ");
        let colour = if colours.len() == 1 { curve.style } else { colours[&curve.source] };
        styled(curve, Series::new(label, curve.points.iter().copied()).colour(colour))
    };
    ordered.into_iter().map(series).collect()
}

fn styled(curve: &Curve, series: Series) -> Series {
    let series = series.line([Line::Solid, Line::Dashed, Line::Dotted][curve.style % 3]);
    let series = if curve.style > 0 { series.hollow() } else { series };
    match curve.against {
        _ if curve.is_flat => series.marker(Marker::None).band(),
        Against::X if curve.points.len() > 25 => series.marker(Marker::None).band(),
        _ => series,
    }
}

/// To a thousandth, which hides the rounding of a range such as 0:0.1:1.
pub(super) fn decibels(value: f64) -> String {
    format!("{} dB", (value * 1000.0).round() / 1000.0).replace('-', "−")
}
