//! The error counts of `reference/curves.csv`, which AFF3CT's authors published.

use std::path::Path;

use crate::support::{Rows, run};

/// How many standard errors our FER is above a published one. Fails at 4 of them, for the BER too.
pub fn score_against(rows: &Rows, [frames, errors, ber]: [f64; 3], point: &str) -> f64 {
    let ours = rows.0.iter().find(|row| (row.quantity, row.level) == ("fer", None)).unwrap();
    let (our_frames, our_errors) = (ours.frames.unwrap() as f64, ours.errors.unwrap() as f64);

    // The test of two proportions.
    let pooled = (errors + our_errors) / (frames + our_frames);
    let deviation = (pooled * (1.0 - pooled) * (1.0 / frames + 1.0 / our_frames)).sqrt();
    let score = (our_errors / our_frames - errors / frames) / deviation.max(f64::MIN_POSITIVE);
    println!("{point}: {our_errors} errors in {our_frames} frames, {score:+.2}");
    assert!(score.abs() < 4.0, "{point}: {ours:?}");
    if our_errors >= 60.0 {
        let measured = rows.overall("ber");
        let relative_error = measured.error() / measured.value * (our_errors / errors).sqrt();
        measured.assert_near(ber, ber * relative_error);
    }
    score
}

/// Simulates each point with a FER above 1e-4, up to 60 frame errors or `symbols`.
fn compare(symbols: f64) {
    let folder = std::env::var("FADELAB_REFERENCE").expect("FADELAB_REFERENCE names the folder");
    let folder = Path::new(&folder);
    let mut file = csv::Reader::from_path(folder.join("reference/curves.csv")).unwrap();
    let mut scores = Vec::new();
    for record in file.records().map(Result::unwrap) {
        let [matrix, rule, scale, schedule, iterations, ebn0_db, frames, errors, ber] =
            std::array::from_fn(|index| &record[index]);
        let [frames, errors, ber] = [frames, errors, ber].map(|n| n.parse::<f64>().unwrap());
        if errors / frames <= 1e-4 {
            continue;
        }
        let matrix = std::fs::read_to_string(folder.join("codes").join(matrix)).unwrap();
        let scale = if scale.is_empty() { String::new() } else { format!("scale = {scale}") };
        let rows = run(&format!(
            "ebn0_db = [{ebn0_db}]\nchannel.awgn = {{}}\nber.levels = [{{ matrix = '''{matrix}''' }}]
            stop = {{ frame_errors = 60, max_symbols = {symbols} }}
            [ber.decoder]\nrule = '{rule}'\nschedule = '{schedule}'\niterations = {iterations}\n{scale}"
        ));
        scores.push(score_against(&rows, [frames, errors, ber], &format!("{record:?}")));
    }
    // A small loss at every point would show here.
    let combined = scores.iter().sum::<f64>() / (scores.len() as f64).sqrt();
    println!("{} points, together {combined:+.2} standard errors off", scores.len());
    assert!(scores.len() > 30 && combined.abs() < 4.0, "{scores:?}");
}

/// A small loss at every point would show in the scores taken together.
pub fn assert_curve_is_met(name: &str, scores: &[f64], least_points: usize) {
    let combined = scores.iter().sum::<f64>() / (scores.len() as f64).sqrt();
    let worst = scores.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap();
    println!("{name}: {} points, the worst {worst:+.2}, together {combined:+.2}", scores.len());
    assert!(scores.len() >= least_points && combined.abs() < 4.0, "{name}: {scores:?}");
}

#[test]
#[ignore = "needs the reference data"]
fn reference_curves_are_met_as_far_as_a_short_run_shows() {
    compare(8e6);
}

#[test]
#[ignore = "needs the reference data, and five minutes"]
fn published_curves_are_met_at_every_point() {
    compare(3e9);
}
