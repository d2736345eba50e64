//! Sorts rows into curves.

use std::collections::HashMap;

use fadelab_proto::Row;

use super::view::{Horizontal, View};
use super::{against::Against, differences::Group, job::JobResults, quantity::Quantity};
use crate::series::Point;

/// What the rows of a curve have in common, apart from the quantity.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Source {
    pub group: usize,
    pub level: Option<u32>,
    /// The bits of the SNR and of x, where those are not along the axis.
    pub snr_db: Option<u64>,
    pub x: Option<u64>,
}

pub(super) struct Curve {
    pub source: Source,
    pub quantity: &'static Quantity,
    /// The quantity's place among those shown.
    pub style: usize,
    pub points: Vec<Point>,
    /// How many points it will have when its jobs are done.
    pub places: usize,
    /// One value that holds all along the axis, as the whole frame's does along the levels.
    pub is_flat: bool,
}

pub(super) fn gather(jobs: &[JobResults], groups: &[Group], view: &View) -> Vec<Curve> {
    let (mut curves, mut indices, column) = (Vec::new(), HashMap::new(), view.column());
    let members =
        groups.iter().enumerate().flat_map(|(at, it)| it.jobs.iter().map(move |&job| (at, job)));
    for (group, index) in members {
        let job = &jobs[index];
        let last_level = job.rows.iter().filter_map(|row| row.level).max().unwrap_or(1);
        let first_level = job.rows.iter().filter_map(|row| row.level).min().unwrap_or(1);
        let estimated = job.rows.iter().filter(|row| row.is_estimated_part() && row.value() > 0.0);
        let estimated = Vec::from_iter(estimated.map(|row| row.esn0_db));
        let across = match view.key() {
            Some(key) => [f64::min, f64::max]
                .map(|end| key.places.iter().flatten().copied().fold(f64::NAN, end)),
            None => [first_level, last_level].map(f64::from),
        };
        for (style, &quantity) in view.quantities.iter().enumerate() {
            let rows = || job.rows.iter().filter(|row| row.quantity == quantity.name);
            let has_whole = rows().any(|row| row.level.is_none());
            // A frame's only level would repeat the frame's own curve.
            let is_shown = |row: &&Row| match (row.level, column) {
                (None, Some(Against::Level)) => first_level < last_level,
                (None, _) | (Some(_), Some(Against::Level)) => true,
                (Some(_), _) => !has_whole || view.with_levels && first_level < last_level,
            };
            for row in rows().filter(is_shown) {
                let has_x = column != Some(Against::X) && !view.is_of_answers();
                let source = Source {
                    group,
                    level: row.level.filter(|_| column != Some(Against::Level)),
                    snr_db: view
                        .snr_unit
                        .of(row)
                        .filter(|_| !view.is_along_snr())
                        .map(f64::to_bits),
                    x: row.x.filter(|_| has_x).map(f64::to_bits),
                };
                let place = match &view.horizontal {
                    Horizontal::Column(against) => against.of(row),
                    Horizontal::Key(key) => key.places[index],
                };
                let is_flat = place.is_none();
                let at = *indices.entry((source, style, is_flat)).or_insert_with(|| {
                    let points = Vec::new();
                    curves.push(Curve { source, quantity, style, points, places: 0, is_flat });
                    curves.len() - 1
                });
                let xs = place.map_or(across.to_vec(), |x| vec![x]);
                curves[at].places += xs.len();
                let ends = (row.low, row.high);
                let is_ringed = estimated.contains(&row.esn0_db);
                let points = xs.iter().filter_map(|&x| quantity.point(x, row.value, ends));
                curves[at].points.extend(points.map(|point| Point { is_ringed, ..point }));
            }
        }
    }
    for curve in &mut curves {
        curve.quantity.arrange(&mut curve.points);
    }
    curves
}
