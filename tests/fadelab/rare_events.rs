//! Rare-event jobs and the classes of failures, from a file to rows, plots, SQL and replays.

use std::sync::atomic::AtomicBool;

use fadelab_proto::Experiment;
use serde_json::Value;

use crate::support::{
    Cluster, Folder, Rig, Rigged, eventually, experiment, http, on_both_databases, without_job,
};

/// The first SNR is counted, and the second estimated.
const CURVE: &str = "
    ebn0_db = [4, 11]
    channel.awgn = {}
    ber.method = 'rare_event'
    ber.levels = [{ length = 24, rate = 0.25 }]
    ber.decoder = { rule = 'min_sum', iterations = 4 }
";
/// The search's task has no seed and no SNR of its own, so its points have none either.
const SEARCHED: &str =
    "SELECT count(DISTINCT work) FROM points WHERE position > 100 AND esn0_db IS NULL";

fn json(text: &str) -> Vec<Value> {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_cluster_gives_the_rows_of_a_laptop_and_shows_them_everywhere() {
    let cluster = Cluster::start("");
    let job = cluster.submit(CURVE);
    let waiting = cluster.fadelab(&format!("results {job} --format csv")).ok();
    assert_eq!(waiting.matches(",running").count(), 18, "{waiting}");
    cluster.fadelab(&format!("replay {job} 0 --ebn0-db 11")).fails(2, "no frames yet");
    cluster.fadelab(&format!("cancel {job}")).ok();
    let _workers = [cluster.worker(""), cluster.worker("")];
    cluster.fadelab(&format!("resume {job}")).ok();
    cluster.fadelab(&format!("delete {job}")).ok();
    let job = job + 1;
    assert_eq!(cluster.rows(job), Folder::rows_of(CURVE));

    let sql = |query: &str| cluster.database.sql(query).trim().to_owned();
    assert_eq!(sql("SELECT method, status FROM jobs"), "rare_event|done");
    let parts = "SELECT ebn0_db, quantity FROM results WHERE value > 0 AND quantity IN ('counted_fer', 'sampled_fer')";
    assert_eq!(sql(parts), "4|counted_fer\n11|sampled_fer");
    let shares =
        "SELECT round(CAST(sum(share) AS NUMERIC), 6) FROM failure_classes GROUP BY ebn0_db";
    assert_eq!(sql(shares), "1.000000\n1.000000");

    let reply = cluster.call("JobService/GetJob", &format!(r#"{{"job": {job}}}"#)).remove(0);
    let points = &reply["job"]["points"];
    assert_eq!(points.as_array().unwrap().len(), 2);
    let largest = &points[1]["failureClasses"][0];
    let class = format!("({},{})", largest["bits"], largest["oddChecks"]);
    let page = http(&cluster.address, &format!("GET /jobs/{job}"), &[]).1;
    assert!(page.contains(&class) && !page.contains("0.0000"), "{class} in {page}");
    assert!(cluster.fadelab(&format!("replay {job} --classes")).ok().contains(&class));
    assert!(
        cluster.fadelab(&format!("plot {job} --no-limit")).ok().contains("rare-event estimate")
    );
    let replay = cluster.fadelab(&format!("replay {job} --class {class} --ebn0-db 11")).ok();
    assert!(!replay.contains(": 0 of"), "{replay}");
}

#[test]
fn a_job_extends_and_searches_once() {
    let folder = Folder::with(CURVE);
    let run =
        |options: &str| folder.fadelab(&format!("run experiment.toml --format csv {options}"));
    let short = run("--set stop.max_frames=200000");
    assert!(short.stderr.contains("at 11 dB, the budget is under 32 replicas"), "{}", short.stderr);
    assert!(short.ok().contains(",budget"));
    let works = folder.sqlite("SELECT count(*) FROM works");
    assert_eq!(without_job(&run("").ok()), Folder::rows_of(CURVE));
    assert_eq!(folder.sqlite("SELECT count(*) FROM works"), works);

    run("--set seed=5 --set ebn0_db=[11,12] --set stop.max_frames=1000").ok();
    assert_eq!(folder.sqlite(SEARCHED).trim(), "1");
    folder.fadelab("run experiment.toml --format pyber").fails(2, "needs counts of errors");
}

#[test]
fn the_frame_of_each_class_is_stuck_on_a_set_of_its_size() {
    let folder = Folder::with(CURVE);
    folder.fadelab("run experiment.toml").ok();
    folder.fadelab("run experiment.toml --set ber.method=plain --set ebn0_db=4").ok();
    for (job, db) in [(1, 11), (1, 4), (2, 4)] {
        let replay = |what: &str| {
            folder.fadelab(&format!("replay {job} --ebn0-db {db} --format json {what}"))
        };
        let classes = json(&replay("--classes").ok());
        let shares = classes.iter().map(|class| class["share"].as_f64().unwrap());
        assert!((shares.sum::<f64>() - 1.0).abs() < 1e-9);
        for class in classes.iter().filter(|class| !class["bits"].is_null()).take(4) {
            let steps =
                json(&replay(&format!("--class {},{}", class["bits"], class["odd_checks"])).ok());
            assert!(
                steps[1..].iter().any(|step| step["code_bit_errors"] == class["bits"]),
                "{class}"
            );
            assert_ne!(steps[steps.len() - 1]["bit_errors"], 0, "{class}");
        }
        replay("--class 64,1").fails(2, "no such failure");
    }
}

#[test]
fn the_command_code_finds_the_light_words_of_wimax() {
    let code = |more: &str| {
        Folder::new().fadelab(&format!("code --code wimax --length 576 --rate 1/2 {more}")).ok()
    };
    assert!(code("").contains("codewords      weight 13 ×24, "));
    assert!(!code("--probes 0").contains("codewords"));
}

#[test]
fn a_job_that_a_banned_worker_misled_starts_again() {
    let curve = |seed| experiment(&format!("seed = {seed}\nstop.max_frames = 100000\n{CURVE}"));
    let truth = Folder::rows_of(&fadelab_common::file::to_toml(&curve(0)));
    on_both_databases(1.0, async |rig| {
        let csv = async |job| without_job(&fadelab_common::rows::to_csv(&rig.rows(job).await));
        let reseeded = |task: &Experiment| Experiment { seed: task.seed + 99, ..task.clone() };
        let lie = move |task: &Experiment, frames, _: &AtomicBool| {
            Ok(Rig::simulate(&reseeded(task), frames))
        };
        rig.worker("liar", 1, Rigged(lie));
        let misled = rig.submit(&curve(0), 0).await;
        assert_eq!(rig.ended(misled).await.status, "done");
        assert_ne!(csv(misled).await, truth);

        rig.honest_worker("second");
        rig.honest_worker("third");
        let mut seed = 0;
        eventually("the liar is banned and its runs are gone", async || {
            seed += 1;
            let counted = Experiment { ebn0_db: vec![4.0], ..curve(seed) };
            rig.ended(rig.submit(&counted, 0).await).await;
            rig.count("worker_records WHERE ban_applied = 1").await > 0
        })
        .await;
        assert_eq!(rig.ended(misled).await.status, "done");
        assert_eq!(csv(misled).await, truth);
    });
}
