//! Tells curves apart by colour, marker, dash and label.

use std::collections::HashMap;
use std::hash::Hash;

use super::curves::{Curve, Source};
use super::{against::Against, differences::Group, key::Key, names, view::View};
use crate::series::{LINES, Line, MARKERS, Marker, Point, Series};

/// A curve against x with more points than this is a band.
const MOST_MARKERS: usize = 25;
/// The share of a category's slot over which its points spread.
const SPREAD: f64 = 0.5;

/// The curves, and after them any entries that only the legend has.
pub(super) fn series(curves: &[Curve], groups: &[Group], view: &View) -> Vec<Series> {
    let mut series = of_curves(curves, groups, view);
    if curves.iter().flat_map(|curve| &curve.points).any(|point| point.is_ringed) {
        let entry = Series::new("rare-event estimate", Vec::<Point>::new());
        let mut entry = entry.line(Line::None).marker(Marker::Circle);
        (entry.is_grey, entry.is_ringed, entry.section) = (true, true, 1);
        series.push(entry);
    }
    series
}

fn of_curves(curves: &[Curve], groups: &[Group], view: &View) -> Vec<Series> {
    let (sources, _) = numbered(curves.iter().map(|curve| curve.source));
    let mut ordered: Vec<_> = sources.into_iter().zip(curves).collect();
    ordered.sort_by_key(|&(source, _)| source);
    let (sources, curves): (Vec<_>, Vec<_>) = ordered.into_iter().unzip();
    let words = words(&curves, groups, view);
    let is_categorical = view.key().is_some_and(Key::is_categorical);
    // A lone point shows no dash.
    let has_lines = !is_categorical && curves.iter().all(|curve| curve.places > 1);
    if !view.is_comparison {
        return by_source(&curves, &sources, &words, view);
    }
    let quantity = groups[0].words.len();
    let mut parts = (0..words.first().map_or(0, Vec::len)).rev().filter(|_| has_lines);
    let by_quantity = (has_lines && view.quantities.len() > 1)
        .then(|| factorised(&curves, &words, quantity, view));
    let factorised = by_quantity
        .flatten()
        .or_else(|| parts.find_map(|it| factorised(&curves, &words, it, view)));
    factorised.unwrap_or_else(|| one_by_one(&curves, &words, view))
}

/// Of each curve: its group's words, then its quantity, level, SNR and x where they tell.
fn words(curves: &[&Curve], groups: &[Group], view: &View) -> Vec<Vec<String>> {
    let varies = |part: fn(&Curve) -> Option<u64>| {
        let mut values = curves.iter().filter_map(|curve| part(curve));
        values.next().is_some_and(|first| values.any(|value| value != first))
    };
    let names_quantity = varies(|curve| Some(curve.style as u64));
    let names_level =
        view.is_of_one_level || varies(|curve| Some(curve.source.level.map_or(0, u64::from)));
    let names_snr = varies(|curve| curve.source.snr_db);
    let unit = match view.snr_unit {
        _ if !view.is_comparison => "",
        Against::Ebn0 => "Eb/N0 = ",
        _ => "Es/N0 = ",
    };
    let words = |curve: &&Curve| {
        let (Source { group, level, snr_db, x }, quantity) = (curve.source, curve.quantity);
        let is_across_levels = curve.is_flat && view.key().is_none();
        let is_whole = is_across_levels
            || names_level && level.is_none() && (view.is_comparison || x.or(snr_db).is_none());
        let whole = (is_whole && quantity.name != "decoder_exit").then(|| "whole frame".to_owned());
        let snr = snr_db.filter(|_| names_snr).map(|bits| names::decibels(f64::from_bits(bits)));
        let own = [
            (names_quantity || quantity.needs_naming() && !view.is_comparison)
                .then(|| quantity.label.to_owned()),
            level.filter(|_| names_level).map(|level| format!("level {level}")).or(whole),
            snr.map(|snr| format!("{unit}{snr}")),
            x.map(|bits| format!("x = {}", f64::from_bits(bits))),
        ];
        groups[group].words.iter().cloned().chain(own.map(Option::unwrap_or_default)).collect()
    };
    curves.iter().map(words).collect()
}

/// The number of each value, by first appearance, and how many differ.
fn numbered<T: Eq + Hash>(values: impl IntoIterator<Item = T>) -> (Vec<usize>, usize) {
    let mut numbers = HashMap::new();
    let number = |value| {
        let next = numbers.len();
        *numbers.entry(value).or_insert(next)
    };
    (values.into_iter().map(number).collect(), numbers.len())
}

/// A colour for each source, and a dash for each quantity.
fn by_source(
    curves: &[&Curve],
    sources: &[usize],
    words: &[Vec<String>],
    view: &View,
) -> Vec<Series> {
    let is_alone = sources.iter().all(|&source| source == 0);
    let series = |(index, curve): (usize, &&Curve)| {
        let series = drawn(curve, names::joined(&words[index]), view).line(LINES[curve.style % 3]);
        let series = series.colour(if is_alone { curve.style } else { sources[index] });
        if curve.style > 0 { series.hollow() } else { series }
    };
    curves.iter().enumerate().map(series).collect()
}

/// A dash for each value of one part of the words, and a colour and marker for the rest. `None` if
/// that would not describe these curves, or not shorten their description.
fn factorised(
    curves: &[&Curve],
    words: &[Vec<String>],
    part: usize,
    view: &View,
) -> Option<Vec<Series>> {
    let rest = |words: &Vec<String>| names::joined(words[..part].iter().chain(&words[part + 1..]));
    let rests: Vec<_> = words.iter().map(rest).collect();
    let (dashes, dash_count) = numbered(words.iter().map(|words| &words[part]));
    let (colours, colour_count) = numbered(rests.iter().zip(curves.iter().map(|it| it.is_flat)));
    let is_named = words.iter().map(|words| &words[part]).chain(&rests).all(|it| !it.is_empty());
    if !is_named
        || !(2..=LINES.len()).contains(&dash_count)
        || !(2..curves.len()).contains(&colour_count)
    {
        return None;
    }
    let coloured = |index: usize, label| marked(drawn(curves[index], label, view), colours[index]);
    let first = |numbers: &[usize], number| numbers.iter().position(|&it| it == number);
    let colour_entry = |index: usize| {
        let mut entry = coloured(index, rests[index].clone());
        entry.points.clear();
        entry
    };
    let dash_entry = |index: usize| {
        let entry = Series::new(&words[index][part], Vec::<Point>::new());
        let mut entry = entry.line(LINES[dashes[index]]).marker(Marker::None);
        (entry.is_grey, entry.section) = (true, 1);
        entry
    };
    let lines = (0..curves.len()).map(|it| coloured(it, String::new()).line(LINES[dashes[it]]));
    let colour_entries = (0..colour_count).filter_map(|it| first(&colours, it)).map(colour_entry);
    let dash_entries = (0..dash_count).filter_map(|it| first(&dashes, it)).map(dash_entry);
    Some(lines.chain(colour_entries).chain(dash_entries).collect())
}

/// An entry for each curve. The dash changes whenever the markers' shapes start again.
fn one_by_one(curves: &[&Curve], words: &[Vec<String>], view: &View) -> Vec<Series> {
    let mut flat_ones = 0;
    let series = |(index, curve): (usize, &&Curve)| {
        let mut series = marked(drawn(curve, names::joined(&words[index]), view), index);
        if view.key().is_some_and(Key::is_categorical) {
            let shift = SPREAD * ((index as f64 + 0.5) / curves.len() as f64 - 0.5);
            series.points.iter_mut().for_each(|point| point.x += shift);
            return series.line(Line::None);
        }
        // A flat line has no markers to know it by.
        flat_ones += usize::from(curve.is_flat);
        series.line(
            LINES[if curve.is_flat { flat_ones } else { index / MARKERS.len() } % LINES.len()],
        )
    };
    curves.iter().enumerate().map(series).collect()
}

/// Twelve in a row differ in their markers.
fn marked(series: Series, number: usize) -> Series {
    let has_markers = series.symbol(true).0 != Marker::None;
    let mut series = series.colour(number);
    series.hollow = number / MARKERS.len() % 2 == 1;
    if has_markers { series.marker(MARKERS[number % MARKERS.len()]) } else { series }
}

fn drawn(curve: &Curve, label: String, view: &View) -> Series {
    let mut series = Series::new(label, curve.points.iter().copied());
    series.is_dense = view.column() == Some(Against::X) && curve.points.len() > MOST_MARKERS;
    series.band = series.is_dense || curve.is_flat;
    if curve.is_flat { series.marker(Marker::None) } else { series }
}
