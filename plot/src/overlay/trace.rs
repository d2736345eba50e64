//! Reads the table that AFF3CT prints, whose header is a comment.

use super::table::{Row, Table};

fn split(line: usize, text: &str) -> Row {
    let cells = text.trim_start_matches('#').replace("||", "|");
    Row { line, cells: cells.split('|').map(|cell| cell.trim().to_owned()).collect() }
}

fn is_header(text: &str) -> bool {
    text.starts_with('#')
        && text.split('|').filter(|it| matches!(it.trim(), "BER" | "FER")).count() == 2
}

/// A trace that was copied from a terminal has its colour codes.
pub fn without_colours(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    let plain = parts.map(|part| {
        part.trim_start_matches(|it: char| it.is_ascii_digit() || it == ';')
            .strip_prefix('m')
            .unwrap_or(part)
    });
    [first].into_iter().chain(plain).collect()
}

pub fn is_one(text: &str) -> bool {
    text.lines()
        .map(str::trim)
        .any(|line| matches!(line, "[metadata]" | "[trace]") || is_header(line))
}

pub fn title(text: &str) -> Option<&str> {
    let metadata = text.lines().map(str::trim).take_while(|&line| line != "[trace]");
    let mut pairs = metadata.filter_map(|line| line.split_once('='));
    let (_, title) = pairs.find(|(key, _)| key.trim() == "title")?;
    Some(title.trim()).filter(|title| !title.is_empty())
}

pub fn read(text: &str) -> Result<Table, String> {
    let mut lines = (1..).zip(text.lines().map(str::trim));
    let (line, names) = lines.find(|(_, text)| is_header(text)).ok_or(
        "is a trace without a header such as `# Es/N0 | Eb/N0 | FRA | BE | FE | BER | FER`",
    )?;
    // The blocks after the error rates hold times, and in some traces their cells do not line up.
    let blocks = names.split("||").position(|block| block.contains("FER")).unwrap_or(0) + 1;
    let start = |line, text: &str| {
        split(line, &text.split("||").take(blocks).collect::<Vec<_>>().join("|"))
    };
    let has_times = names.split("||").count() > blocks;
    let header = start(line, names);
    let column = |name: &str| header.cells.iter().position(|cell| cell == name);
    let mut rows = Vec::new();
    for (line, text) in lines {
        let row = start(line, text);
        if is_header(text) && row.cells != header.cells {
            return Err(row.problem("starts a second table. Give each trace its own file"));
        }
        if text.starts_with('#')
            || !text.contains('|') && !text.starts_with(|it: char| it == '-' || it.is_ascii_digit())
        {
            continue;
        }
        if row.cells.len() != header.cells.len() {
            let (cells, columns) = (row.cells.len(), header.cells.len());
            return Err(row.problem(format!("has {cells} cells, but the header has {columns}")));
        }
        if has_times && text.split("||").count() == blocks {
            return Err(row.problem("is cut short"));
        }
        for rate in ["BER", "FER"].into_iter().filter_map(column) {
            row.number(rate)?;
        }
        // The rates on a line without errors are no measurement.
        if column("FE").map(|errors| row.number(errors)).transpose()? != Some(Some(0.0)) {
            rows.push(row);
        }
    }
    Ok(Table { header: Some(header), rows })
}
