//! Puts outside curves on a chart of results.

use fadelab_common::Invalid;

use super::view::{Horizontal, View};
use super::{against::Against, columns::job_columns, job::JobResults, names, quantity::Quantity};
use crate::overlay::{OVERLAY_CURVES, Overlay, Wanted};
use crate::series::{LINES, Line, Marker, Series};

/// None of these is ever on a job's curve.
const MARKERS: [Marker; 3] = [Marker::Cross, Marker::Plus, Marker::Asterisk];

pub(super) fn series(
    overlays: &[Overlay],
    jobs: &[JobResults],
    view: &View,
) -> Result<Vec<Series>, Invalid> {
    let axis = view.x_axis();
    let x = match &view.horizontal {
        Horizontal::Column(against) => against.name(),
        Horizontal::Key(key) => &key.name,
    };
    let quantities: Vec<_> = view.quantities.iter().map(|quantity| quantity.name).collect();
    let of_jobs = job_columns(&jobs[0]).into_iter().map(|(name, _)| name);
    let known = of_jobs.chain(Quantity::names()).chain(Against::COLUMNS.map(|(name, _)| name));
    let wanted = Wanted {
        x,
        axis: &axis,
        quantities: &quantities,
        are_error_rates: view.quantities[0].is_error_rate(),
        snr: (!view.is_along_snr()).then(|| view.snr_unit.name()),
        known: known.chain(["length"]).filter(|&it| it != Against::X.name()).collect(),
    };
    let (mut all, mut sources) = (Vec::new(), Vec::new());
    for (file, overlay) in overlays.iter().enumerate() {
        for curve in overlay.curves(&wanted)? {
            let source = (file, curve.label.clone());
            let number = sources.iter().position(|known| *known == source).unwrap_or(sources.len());
            sources.extend((number == sources.len()).then_some(source));
            if all.len() == OVERLAY_CURVES {
                let problem = format!("a chart takes {OVERLAY_CURVES} outside curves at most");
                return Err(overlay.refusal(problem));
            }

            let quantity = view.quantities[curve.quantity.unwrap_or(0)];
            let point = |&(x, value, ends)| quantity.point(x, value, ends);
            let mut points: Vec<_> = curve.samples.iter().filter_map(point).collect();
            quantity.arrange(&mut points);
            let several = quantities.len() > 1;
            let named = curve.quantity.filter(|_| several).map(|_| quantity.label.to_owned());
            let label = names::joined([&curve.label].into_iter().chain(&named));
            // Beside several quantities, the dash tells which one a curve is, as it does for jobs.
            let dash = curve.quantity.unwrap_or(if several { quantities.len() } else { 0 });
            let dash = LINES[(dash + quantities.len() * (number / MARKERS.len())) % LINES.len()];
            let line = if axis.categories.is_empty() { dash } else { Line::None };
            let mut series =
                Series::new(label, points).line(line).marker(MARKERS[number % MARKERS.len()]);
            (series.is_grey, series.is_thin, series.section) = (true, true, 2);
            series.marks_few = series.points.len() > 40;
            all.push(series);
        }
    }
    Ok(all)
}
