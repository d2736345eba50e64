//! Reads cells between commas, semicolons, tabs or spaces.

use super::table::{Row, Table, number, plain};

/// A row that starts with one of these is no comment.
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"];

pub fn read(text: &str) -> Result<Table, String> {
    let lines = || (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let is_comment = |&(number, line): &(usize, &str)| {
        let is_error = SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error));
        // Excel may name the separator in the first line.
        line.trim_start().starts_with('#') && !is_error || number == 1 && line.starts_with("sep=")
    };
    // A title of one word shows no separator.
    let mut data = lines().filter(|line| !is_comment(line)).map(|(_, line)| line);
    let first = data.find(|line| line.trim().contains(['\t', ';', ',', ' '])).unwrap_or_default();
    let unquoted: String = first.trim().split('"').step_by(2).collect();
    let separator = ['\t', ';', ','].into_iter().find(|&it| unquoted.contains(it)).unwrap_or(' ');
    let rows =
        lines().filter(|line| !is_comment(line)).map(|(line, text)| split(line, text, separator));
    let mut rows = rows.collect::<Result<Vec<_>, _>>()?;
    rows.retain(|row| width(row) > 0);
    let Some(first) = rows.first() else { return Ok(Table::default()) };

    let header = if is_header(first) {
        Some(rows.remove(0))
    } else {
        // NumPy and gnuplot write the header as the last comment before the data.
        let comment = lines().take_while(is_comment).last();
        let names = |(line, text): (usize, &str)| {
            let text = text.trim_start_matches([' ', '#']);
            let splits = [separator, ',', ' '].into_iter().flat_map(|it| split(line, text, it));
            splits.into_iter().find(|row| width(row) == width(first) && is_header(row))
        };
        let is_known = |it: &String| {
            ["ebn0", "esn0", "snr", "ber", "fer"].iter().any(|name| plain(it).starts_with(name))
        };
        comment.and_then(names).filter(|row| width(row) > 2 || row.cells.iter().any(is_known))
    };
    let columns = header.as_ref().map_or(2, width);
    for row in &mut rows {
        if width(row) > columns || row.cells.len() < columns {
            let expected = match header {
                Some(_) => format!("the header has {columns}"),
                None => "a file without a header must have 2".to_owned(),
            };
            let hint = match (columns, width(row) > columns && separator == ',') {
                (1, _) => ". Put # before a title",
                (_, true) => ". A decimal comma would do that: write a point",
                _ => "",
            };
            return Err(row.problem(format!("has {} cells, but {expected}{hint}", row.cells.len())));
        }
        row.cells.truncate(columns);
    }
    if header.is_none() {
        rows.iter().try_for_each(|row| row.number(0).and(row.number(1)).map(drop))?;
    }
    let header = header.map(|row| Row { cells: row.cells[..columns].to_vec(), ..row });
    Ok(Table { header, rows })
}

/// Without the blank cells at its end.
fn width(row: &Row) -> usize {
    row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

fn is_header(row: &Row) -> bool {
    row.cells.iter().all(|cell| number(&cell.replace(',', ".")).is_none())
}

fn split(line: usize, text: &str, separator: char) -> Result<Row, String> {
    let (mut cells, mut cell, mut is_quoted) = (Vec::new(), String::new(), false);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '"' if is_quoted && characters.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if is_quoted || cell.trim().is_empty() => is_quoted = !is_quoted,
            _ if character == separator && !is_quoted => cells.push(std::mem::take(&mut cell)),
            _ => cell.push(character),
        }
    }
    cells.push(cell);
    let cells = cells.iter().map(|cell| cell.trim().to_owned());
    let row = Row { line, cells: cells.filter(|it| separator != ' ' || !it.is_empty()).collect() };
    if is_quoted { Err(row.problem("has a quote that is not closed")) } else { Ok(row) }
}
