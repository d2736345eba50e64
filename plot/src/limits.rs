//! Moves capacity limits to the legend where their labels have no clean place on the plot.

use std::borrow::Cow;

use crate::chart::Chart;
use crate::legend::{Inset, MOST_ENTRIES};
use crate::plane::Plane;
use crate::reference::{self, Fit};
use crate::series::{Line, Marker, Point, Series};
use crate::{ink, style::Legend};

/// Those that curves take last.
const LINES: [Line; 3] = [Line::LongDash, Line::DashDotDot, Line::DashDot];

/// Without a legend to take them, limits that cannot be labelled are left out.
pub fn settle<'a>(chart: &'a Chart, plane: &Plane) -> Cow<'a, Chart> {
    if !chart.references.iter().any(|line| line.is_limit()) {
        return Cow::Borrowed(chart);
    }
    let look = chart.style.look();
    let inset = Inset::in_corner(&chart.series, look, plane.area, chart.legend);
    let ink = ink::of_series(&chart.series, plane, look);
    let fit = reference::draw(chart, plane, &ink, inset.map(|it| it.place)).limits;
    let entries = chart.series.iter().filter(|it| !it.label.is_empty()).count();
    let has_room = chart.legend != Legend::None && entries + LINES.len() <= MOST_ENTRIES;
    if fit == Fit::Clean || fit == Fit::OnCurves && !has_room {
        return Cow::Borrowed(chart);
    }
    let mut chart = chart.clone();
    chart.references.retain(|line| has_room || !line.is_limit());
    let limits = chart.references.iter_mut().filter(|line| line.is_limit());
    for (limit, dashes) in limits.zip(LINES.into_iter().cycle()) {
        let (label, line) = match reference::ends(limit, plane) {
            Some(_) => (limit.label_in(look).to_owned(), dashes),
            None => (format!("{} (off the axis)", limit.label_in(look)), Line::None),
        };
        let mut entry = Series::new(label, Vec::<Point>::new()).line(line).marker(Marker::None);
        (entry.is_grey, entry.is_thin, entry.section) = (true, true, 3);
        limit.entry = Some(chart.series.len());
        chart.series.push(entry);
    }
    Cow::Owned(chart)
}
