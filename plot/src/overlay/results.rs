//! Curves from fadelab's own table of results, which has a row for each value.

use std::collections::{HashMap, HashSet};

use fadelab_common::parameters;
use fadelab_common::rows::COLUMNS;

use super::table::{Row, Table, number};
use super::wanted::{Curve, Wanted};

pub fn is_one(table: &Table) -> bool {
    let has = |header: &Row| COLUMNS.iter().all(|name| header.cells.iter().any(|it| it == name));
    table.header.as_ref().is_some_and(has)
}

pub fn curves(table: &Table, label: &str, wanted: &Wanted) -> Result<Vec<Curve>, String> {
    let header = table.header.as_ref().expect("results have a header");
    let names: Vec<_> = header.cells.iter().map(String::as_str).collect();
    let at = |name: &str| names.iter().position(|&it| it == name).expect("results have it");
    let [job, quantity, level, value, low, high] =
        ["job", "quantity", "level", "value", "low", "high"].map(at);
    let x = match names.contains(&wanted.x) {
        true => at(wanted.x),
        false => {
            Wanted::column(header, |it| wanted.is_x(it))?.ok_or_else(|| wanted.lacks_x(header))?
        }
    };

    // Levels are left out beside the whole frame, unless they run along the axis.
    let wholes = table.rows.iter().filter(|row| row.cells[level].is_empty());
    let wholes: HashSet<_> = wholes.map(|row| (&row.cells[job], &row.cells[quantity])).collect();
    let mut rows = Vec::new();
    for row in &table.rows {
        let cells = &row.cells;
        let Some(index) = wanted.quantities.iter().position(|it| *it == cells[quantity]) else {
            continue;
        };
        let is_part = !cells[level].is_empty() && wholes.contains(&(&cells[job], &cells[quantity]));
        if cells[x].is_empty() || is_part && x != level {
            continue;
        }
        let [value, low, high] = [value, low, high].map(|column| wanted.value(row, column));
        let sample = (wanted.place(row, x)?, value?, (low?, high?));
        if sample.1.or(sample.2.0).or(sample.2.1).is_some() {
            rows.push((row, index, sample));
        }
    }
    if rows.is_empty() {
        return Err(format!("has no {} against {}", wanted.quantities.join(" or "), wanted.x));
    }

    let swept = names.iter().copied().filter(|name| !COLUMNS.contains(name));
    let parts = ["name"].into_iter().chain(swept).chain(["level", "x"]).chain(wanted.snr).map(at);
    let varies =
        |&column: &usize| rows.iter().any(|it| it.0.cells[column] != rows[0].0.cells[column]);
    let mut parts: Vec<_> = parts.filter(|&column| column != x).filter(varies).collect();
    let key = |row: &Row, parts: &[usize]| {
        parts.iter().map(|&it| row.cells[it].clone()).collect::<Vec<_>>()
    };
    let repeat = |parts: &[usize]| {
        let mut seen = HashSet::new();
        rows.iter().find(|(row, index, it)| !seen.insert((key(row, parts), *index, it.0.to_bits())))
    };
    // Jobs share a curve only if each has one place on it, and no other job has that place.
    let mut places = HashMap::new();
    let has_curves =
        rows.iter().any(|(row, _, it)| *places.entry(&row.cells[job]).or_insert(it.0) != it.0);
    let mut owners = HashMap::new();
    let is_shared = rows.iter().any(|(row, ..)| {
        *owners.entry(key(row, &parts)).or_insert(&row.cells[job]) != &row.cells[job]
    });
    if has_curves && is_shared || repeat(&parts).is_some() {
        parts.push(job);
    }
    if let Some((row, ..)) = repeat(&parts) {
        return Err(row.problem(format!("repeats an earlier row's job and {}", wanted.x)));
    }

    let word = |row: &Row, column: usize| match (names[column], row.cells[column].as_str()) {
        (_, "") => None,
        ("name", name) => Some(name.to_owned()),
        (key @ ("job" | "level"), cell) => Some(format!("{key} {cell}")),
        ("esn0_db" | "ebn0_db", cell) => Some(format!("{} dB", number(cell)? as f32)),
        (key, cell) => Some(parameters::describe([&parameters::new(key, cell)], &names)),
    };
    let (mut curves, mut indices) = (Vec::new(), HashMap::new());
    for &(row, quantity, sample) in &rows {
        let index = *indices.entry((key(row, &parts), quantity)).or_insert_with(|| {
            let words = parts.iter().filter_map(|&column| word(row, column));
            let label = [label.to_owned()].into_iter().chain(words).collect::<Vec<_>>().join(", ");
            curves.push(Curve { label, quantity: Some(quantity), samples: Vec::new() });
            curves.len() - 1
        });
        curves[index].samples.push(sample);
    }
    Ok(curves)
}
