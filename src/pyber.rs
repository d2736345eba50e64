//! Error rates as an AFF3CT trace, which its viewer PyBER reads.

use anyhow::Result;
use fadelab_proto::{Row, printable};

use crate::exit::bad_input;

/// PyBER fails on a trace without a throughput. Results hold no times, so that column has dashes.
const COLUMNS: [&str; 8] = ["Es/N0", "Eb/N0", "FRA", "BE", "FE", "BER", "FER", "SIM_THR"];

pub fn trace(rows: &[Row]) -> Result<String> {
    let of_frames =
        |name| rows.iter().filter(move |row| row.quantity == name && row.level.is_none());
    let Some(first) = of_frames("ber").find(|row| row.esn0_db.is_some()) else {
        return Err(bad_input("--format pyber: is only for `ber` on a channel with an SNR"));
    };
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
    let mut points: Vec<_> = of_frames("ber").zip(of_frames("fer")).collect();
    points.sort_by(|(a, _), (b, _)| a.esn0_db().total_cmp(&b.esn0_db()));
    for (ber, fer) in points.into_iter().filter(|(ber, _)| ber.value.is_some()) {
        // A point without errors has no place on a logarithmic axis, so it becomes a comment.
        // The reader would take one that starts with several spaces for a heading.
        text += if fer.errors() == 0 { "# no errors: " } else { "  " };
        text += &line([
            format!("{:.4}", ber.esn0_db()),
            format!("{:.4}", ber.ebn0_db()),
            ber.frames().to_string(),
            ber.errors().to_string(),
            fer.errors().to_string(),
            format!("{:.5e}", ber.value()),
            format!("{:.5e}", fer.value()),
            "-".to_owned(),
        ]);
    }
    Ok(text + "# End of the simulation.\n")
}

fn line(cells: [String; 8]) -> String {
    cells.map(|cell| format!("{cell:>10}")).join(" | ") + "\n"
}
