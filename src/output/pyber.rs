//! Error rates as an AFF3CT trace, which its viewer PyBER reads.

use anyhow::{Context, Result};
use fadelab_proto::{Row, printable};

use crate::exit::bad_input;

/// PyBER fails on a trace without a throughput. Results hold no times, so that column has dashes.
const COLUMNS: [&str; 8] = ["Es/N0", "Eb/N0", "FRA", "BE", "FE", "BER", "FER", "SIM_THR"];

pub fn trace(rows: &[Row]) -> Result<String> {
    let of_frames =
        |name| rows.iter().filter(move |row| row.quantity == name && row.level.is_none());
    let Some(first) = of_frames("ber").find(|row| row.esn0_db.is_some()) else {
        return Err(bad_input("--format pyber: is only for error rates against the SNR"));
    };
    if rows.iter().any(Row::is_estimated_part) {
        return Err(bad_input("--format pyber: needs counts of errors, and `rare_event` has none"));
    }
    if rows.iter().any(|row| row.job != first.job) {
        return Err(bad_input("--format pyber: a trace holds one job; write a file for each"));
    }
    // The reader looks for the columns' names only after a heading.
    let mut text = format!(
        "[metadata]\ncommand=fadelab results {job} --format pyber\ntitle={}\n\n[trace]\n\
         # * Simulation --------\n#    ** Simulator = fadelab\n#    ** Job = {job}\n#\n# {}",
        printable(&first.name),
        line(COLUMNS.map(str::to_owned)),
        job = first.job,
    );
    let mut points: Vec<_> = of_frames("ber").filter(|ber| ber.value.is_some()).collect();
    points.sort_by(|a, b| a.esn0_db().total_cmp(&b.esn0_db()));
    for ber in points {
        let fer = of_frames("fer").find(|fer| fer.esn0_db == ber.esn0_db);
        let point = fer.and_then(|fer| point(ber, fer));
        text += &point.with_context(|| format!("the results of job {} lack a value", first.job))?;
    }
    Ok(text + "# End of the simulation.\n")
}

/// `None` if a value is missing.
fn point(ber: &Row, fer: &Row) -> Option<String> {
    // A point without errors has no place on a logarithmic axis, so it becomes a comment.
    // The reader would take one that starts with several spaces for a heading.
    let start = if fer.errors? == 0 { "# no errors: " } else { "  " };
    let values = line([
        format!("{:.4}", ber.esn0_db?),
        format!("{:.4}", ber.ebn0_db?),
        ber.frames?.to_string(),
        ber.errors?.to_string(),
        fer.errors?.to_string(),
        format!("{:.5e}", ber.value?),
        format!("{:.5e}", fer.value?),
        "-".to_owned(),
    ]);
    Some(format!("{start}{values}"))
}

fn line(cells: [String; 8]) -> String {
    cells.map(|cell| format!("{cell:>10}")).join(" | ") + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_value_is_not_written_as_zero() {
        let row = |quantity: &str| Row {
            quantity: quantity.into(),
            esn0_db: Some(1.0),
            ebn0_db: Some(4.0),
            value: Some(0.5),
            frames: Some(10),
            errors: Some(5),
            ..Row::default()
        };
        assert!(trace(&[row("ber"), row("fer")]).unwrap().contains("4.0000 |         10 |"));
        for rows in [
            vec![row("ber")],
            vec![row("ber"), Row { errors: None, ..row("fer") }],
            vec![row("ber"), Row { esn0_db: Some(2.0), ..row("fer") }],
            vec![Row { ebn0_db: None, ..row("ber") }, row("fer")],
        ] {
            assert!(trace(&rows).is_err(), "{rows:?}");
        }
        let not_simulated = ["ber", "fer"].map(|name| Row { value: None, ..row(name) });
        assert!(!trace(&not_simulated).unwrap().contains("1.0000"));
    }
}
