//! Curves from a table with a column for x and one for each quantity.

use std::collections::HashMap;

use super::table::{Row, Table, plain};
use super::wanted::{Curve, Wanted};

/// A column of one of these names sorts the rows into curves.
const LABELS: [&str; 4] = ["label", "name", "curve", "variant"];

/// A column of values, and its place among the wanted quantities if its name tells.
type Values = (usize, Option<usize>);

pub fn curves(table: &Table, label: &str, wanted: &Wanted) -> Result<Vec<Curve>, String> {
    let only = (wanted.quantities.len() == 1).then_some(0);
    let (x, values) = match &table.header {
        Some(header) => choose(header, wanted)?,
        None => (0, vec![(1, None)]),
    };
    let is_label =
        |&(column, name): &(usize, &String)| column != x && LABELS.contains(&&*plain(name));
    let labels = table.header.iter().flat_map(|it| it.cells.iter().enumerate()).find(is_label);
    let (mut curves, mut indices, mut lines) = (Vec::new(), HashMap::new(), HashMap::new());
    for row in &table.rows {
        let own = labels.map(|(column, _)| row.cells[column].as_str()).filter(|it| !it.is_empty());
        for &(column, quantity) in &values {
            let Some(value) = wanted.value(row, column)? else { continue };
            let place = wanted.place(row, x)?;
            let index = *indices.entry((own, column)).or_insert_with(|| {
                let (label, quantity) = (own.unwrap_or(label).to_owned(), quantity.or(only));
                curves.push(Curve { label, quantity, samples: Vec::new() });
                curves.len() - 1
            });
            if let Some(earlier) = lines.insert((index, place.to_bits()), row.line) {
                return Err(row.problem(format!(
                    "has the same {} as line {earlier}. Give each curve its own file, or name it \
                     in a column `label`",
                    wanted.x
                )));
            }
            curves[index].samples.push((place, Some(value), (None, None)));
        }
    }
    curves.retain(|it| !wanted.are_error_rates || it.samples.iter().any(|it| it.1 > Some(0.0)));
    if curves.is_empty() {
        return Err(format!(
            "has no value of {} that can be drawn",
            wanted.quantities.join(" or ")
        ));
    }
    Ok(curves)
}

fn choose(header: &Row, wanted: &Wanted) -> Result<(usize, Vec<Values>), String> {
    let (names, is_pair) = (&header.cells, header.cells.len() == 2);
    let is_bare = |column: usize| is_pair && meanings(&names[column], wanted).is_empty();
    let bare_x = usize::from(is_pair && plain(&names[1]) == "x");
    let x = Wanted::column(header, |it| wanted.is_x(it))?.or(is_bare(bare_x).then_some(bare_x));
    let x = x.ok_or_else(|| wanted.lacks_x(header))?;

    let mut values = Vec::new();
    for (index, quantity) in wanted.quantities.iter().enumerate() {
        let spellings = [plain(quantity), plain(quantity.trim_start_matches("required_"))];
        // Of two columns, one called `FER (simulated)` can only be the FER.
        let is_meant =
            |name: &str| matches!(&meanings(name, wanted)[..], [it] if spellings.contains(it));
        let fits = |name: &str| {
            name != names[x] && (spellings.contains(&plain(name)) || is_pair && is_meant(name))
        };
        values.extend(Wanted::column(header, fits)?.map(|column| (column, Some(index))));
    }
    if values.is_empty() && is_pair && is_bare(1 - x) {
        values.push((1 - x, None));
    }
    if values.is_empty() {
        let (shown, has) = (wanted.quantities.join(" and "), header.listed());
        return Err(header.problem(format!("the chart shows {shown}, but the columns are {has}")));
    }
    Ok((x, values))
}

/// The known names that a column's name is, or holds. A bare `SNR` counts, since it has no unit.
fn meanings(name: &str, wanted: &Wanted) -> Vec<String> {
    let known: Vec<_> = wanted.known.iter().chain(&["snr"]).map(|name| plain(name)).collect();
    let whole = plain(name);
    if known.contains(&whole) {
        return vec![whole];
    }
    let words: Vec<_> = name.split(|it: char| !it.is_alphanumeric()).map(plain).collect();
    let is_held = |it: &String| {
        words.contains(it) || matches!(&**it, "ebn0" | "esn0" | "snr") && whole.contains(it)
    };
    let mut held: Vec<_> = known.into_iter().filter(is_held).collect();
    held.sort();
    held.dedup();
    held
}
