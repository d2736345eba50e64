//! Soft feedback and `design_iterations`, from their examples to rows, plots and SQL.

use crate::support::{Cluster, Folder, Run};

/// The frame's rows of a quantity, in the order of the jobs.
fn values(csv: &str, quantity: &str) -> Vec<f64> {
    let rows = csv::Reader::from_reader(csv.as_bytes()).into_deserialize();
    let rows = rows.map(Result::<std::collections::HashMap<String, String>, _>::unwrap);
    let of_frame = rows.filter(|row| row["quantity"] == quantity && row["level"].is_empty());
    of_frame.map(|row| row["value"].parse().unwrap()).collect()
}

#[test]
fn soft_feedback_gains_and_gives_the_same_rows_on_a_cluster() {
    let folder = Folder::new();
    let example = folder.fadelab("example soft-feedback").ok();
    let options = "- --set esn0_db=3.5 --set stop.max_frames=100 --format csv";
    let csv = folder.command(&format!("run {options}")).start_with(&example).wait().ok();
    let [decisions, soft] = values(&csv, "fer")[..] else { panic!("two jobs: {csv}") };
    assert!(2.0 * soft < decisions, "{csv}");
    assert!(folder.fadelab("plot 2 --no-limit").ok().contains("soft feedback, 4 passes"));

    let cluster = Cluster::start("");
    let _worker = cluster.worker("");
    let mut submit = cluster.command(&format!("submit {options} --wait"));
    assert_eq!(submit.start_with(&example).wait().ok(), csv);
    let view = cluster.database.sql("SELECT feedback, passes FROM jobs ORDER BY job");
    assert_eq!(view.trim(), "decisions|\nsoft|4");
}

#[test]
fn the_code_that_is_designed_for_the_decoders_iterations_is_the_best() {
    let folder = Folder::new();
    let example = folder.fadelab("example few-iterations").ok();
    let run = "run - --set ebn0_db=1.3 --set stop.max_frames=40 --format csv";
    let csv = folder.command(run).start_with(&example).wait().ok();
    let [ten, twenty, hundred] = values(&csv, "ber")[..] else { panic!("three jobs: {csv}") };
    assert!(twenty < ten.min(hundred), "{csv}");
    let plot = folder.fadelab("plot s1 --against design_iterations").ok();
    assert!(plot.contains("Iterations that the code is designed for"));
}
