//! The search for the required SNR, held against the closed form of uncoded BPSK.

use std::sync::atomic::AtomicBool;

use fadelab_proto::{DeleteJobRequest, Experiment, Row};
use fadelab_worker::engine::EngineError;
use serde_json::Value;

use crate::support::{
    Cluster, Folder, Rig, Rigged, Run, eventually, experiment, on_both_databases, wait_until,
    without_job,
};

const BPSK: &str = "channel.awgn = {}\nber.levels = [{ length = 100, rate = 1 }]\n";
/// Q(sqrt(2 Eb/N0)) = 0.01, with Q(2.326348) = 0.01.
const EBN0_DB_AT_ONE_PERCENT: f64 = 4.323_18;

fn rows(folder: &Folder, arguments: &str) -> Vec<Value> {
    serde_json::from_str(&folder.fadelab(&format!("{arguments} --format json")).ok()).unwrap()
}

#[test]
fn the_interval_covers_the_closed_form() {
    // A FER of 1 - 0.99^100 is a BER of 0.01.
    for target in ["--ber 0.01", "--fer 0.633968"] {
        let arguments =
            format!("required-snr experiment.toml {target} --tolerance-db 0.1 --set seed=1:40");
        let mut rows = rows(&Folder::with(BPSK), &arguments);
        assert_eq!(rows.len(), 80);
        rows.retain(|row| row["quantity"] == "required_ebn0_db");
        let ends =
            rows.iter().map(|row| ["low", "value", "high"].map(|it| row[it].as_f64().unwrap()));
        assert!(
            ends.clone()
                .all(|[low, value, high]| low <= value && value <= high && high - low < 0.2001)
        );
        let covered = ends.filter(|&[low, _, high]| (low..=high).contains(&EBN0_DB_AT_ONE_PERCENT));
        assert!(covered.count() >= 38, "{target}: {rows:?}");
    }
}

#[test]
fn a_search_gives_the_same_rows_on_a_cluster_and_its_frames_can_be_replayed() {
    let text = format!("{BPSK}required_snr = {{ fer = 0.01, tolerance_db = 0.1 }}");
    let cluster = Cluster::start("--audit-share 0.3");
    let job = cluster.submit(&text);
    cluster.fadelab("cancel 1").ok();
    assert!(
        cluster
            .fadelab("results 1 --format csv")
            .ok()
            .contains("required_ebn0_db,,0.01,,,,,,cancelled")
    );
    let _workers = [cluster.worker(""), cluster.worker("")];
    let again = cluster.submit(&text);
    let csv = cluster.rows(again);
    assert_eq!(csv, Folder::rows_of(&text));
    assert_eq!(cluster.job(job)["status"], "cancelled");

    let failed = cluster.fadelab(&format!("replay {again} --format csv")).ok();
    let [_, ebn0_db, frame] = failed.lines().last().unwrap().split(',').collect::<Vec<_>>()[..]
    else {
        panic!("{failed}")
    };
    let replay = cluster.fadelab(&format!("replay {again} {frame} --ebn0-db {ebn0_db}")).ok();
    assert!(
        replay.contains(&format!("frame {frame}: ")) && !replay.contains(": 0 of 100"),
        "{replay}"
    );

    // Each SNR that it tried is an ordinary point.
    let fer =
        csv.lines().rfind(|line| line.contains(",fer,,")).unwrap().split(',').collect::<Vec<_>>();
    let plain = format!(
        "{BPSK}ebn0_db = {}\nstop = {{ max_frames = {}, frame_errors = 1e9 }}",
        fer[2], fer[9]
    );
    assert!(Folder::rows_of(&plain).contains(&fer[..11].join(",")));
}

#[test]
fn a_search_gives_the_same_rows_after_a_pause_and_with_two_coordinators() {
    let text = format!("{BPSK}required_snr.fer = 0.01\nsweep.seed = [1, 2]");
    let cluster = Cluster::start("");
    let _first = cluster.worker("");
    cluster.command("submit -").start_with(&text).wait().ok();
    let tried = "SELECT count(*) > 6 FROM points WHERE job = 2";
    wait_until("a search is under way", || cluster.database.sql(tried).trim() == "t");
    cluster.fadelab("cancel s1").ok();
    let other = Cluster::on(cluster.database.clone(), "");
    let _second = other.worker("");
    other.fadelab("resume s1").ok();
    assert_eq!(without_job(&cluster.fadelab("watch s1 --format csv").ok()), Folder::rows_of(&text));
}

#[test]
fn a_search_reads_the_frames_of_a_curve_and_runs_none_of_them_again() {
    let folder = Folder::with(BPSK);
    let curve = "--set ebn0_db=8.3:0.025:8.5 --set stop={frame_errors=1e9,max_frames=6e5}";
    folder.fadelab(&format!("run experiment.toml {curve}")).ok();
    let search = "required-snr experiment.toml --fer 0.01 --format csv";
    let alone = Folder::with(BPSK).fadelab(search).ok();
    assert_eq!(without_job(&folder.fadelab(search).ok()), without_job(&alone));
    let twice = "
        SELECT count(*) FROM runs a JOIN runs b USING (work)
        WHERE a.number < b.number AND b.number < a.number + a.batches";
    assert_eq!(folder.sqlite(twice), "0\n");
}

#[test]
fn a_floor_above_the_target_is_reported_and_gives_no_value() {
    // One symbol in a hundred is lost, whatever the SNR.
    let erasures = "channel.markov.states = [{ re = 1, next = [0.99, 0.01] }, { re = 0, next = [0.99, 0.01] }]";
    let folder = Folder::with(&BPSK.replace("channel.awgn = {}", erasures));
    let search = folder.fadelab("required-snr experiment.toml --ber 1e-4 --format csv");
    assert!(
        search.stderr.contains("warning: job 1: the BER has a floor above 1e-4"),
        "{}",
        search.stderr
    );
    assert!(without_job(&search.ok()).contains("required_ebn0_db,,0.0001,,60.0,,"));
    assert!(folder.fadelab("results 1 --format summary").ok().contains("above 60.000"));
}

#[test]
fn a_search_that_cannot_work_is_refused() {
    let folder = Folder::with(BPSK);
    folder.write("rate.toml", "channel.awgn = {}\nesn0_db = 0\ninformation_rate = {}");
    for (arguments, cause) in [
        ("experiment.toml --set ebn0_db=1", "give the error rate to meet"),
        ("experiment.toml", "--fer"),
        ("experiment.toml --fer 0", "required_snr.fer"),
        ("experiment.toml --fer nan", "required_snr.fer"),
        ("experiment.toml --fer 0.1 --tolerance-db -1", "required_snr.tolerance_db"),
        ("experiment.toml --fer 1e-6 --set stop.max_frames=1000", "cannot show a FER under 1e-6"),
        ("rate.toml --fer 0.1", "is only for the measure `ber`"),
    ] {
        folder.fadelab(&format!("required-snr {arguments}")).fails(2, cause);
    }
    assert!(!folder.path().join("fadelab.db").exists());
}

fn numbers(rows: Vec<Row>) -> Vec<Row> {
    rows.into_iter().map(|row| Row { job: 0, ..row }).collect()
}

#[test]
fn a_search_that_a_banned_worker_misled_starts_again() {
    let search = |seed| {
        experiment(&format!(
            "{BPSK}seed = {seed}\nrequired_snr = {{ fer = 0.1, tolerance_db = 0.1 }}"
        ))
    };
    let truth = Folder::rows_of(&fadelab_common::file::to_toml(&search(0)));
    on_both_databases(0.25, async |rig| {
        let csv =
            async |job| without_job(&fadelab_common::rows::to_csv(&numbers(rig.rows(job).await)));
        let quieter =
            |task: &Experiment| Experiment { esn0_db: vec![task.esn0_db[0] + 1.0], ..task.clone() };
        rig.worker(
            "liar",
            1,
            Rigged(move |task: &Experiment, frames, _: &AtomicBool| {
                Ok(Rig::simulate(&quieter(task), frames))
            }),
        );
        let misled = rig.submit(&search(0), 0).await;
        assert_eq!(rig.ended(misled).await.status, "done");
        assert_ne!(csv(misled).await, truth);

        rig.honest_worker("second");
        rig.honest_worker("third");
        let mut seed = 0;
        eventually("the liar is banned", async || {
            seed += 1;
            rig.ended(rig.submit(&search(seed), 0).await).await;
            rig.count("worker_records WHERE barred IS NOT NULL").await > 0
        })
        .await;
        eventually("the ban is applied", async || {
            rig.count("worker_records WHERE ban_applied = 1").await == 1
        })
        .await;
        assert_eq!(rig.ended(misled).await.status, "done");
        assert_eq!(csv(misled).await, truth);
        for job in misled..=misled + seed {
            rig.ended(job).await;
            rig.jobs().delete_job(DeleteJobRequest { job }).await.unwrap();
        }
        assert_eq!(rig.count("works").await, 0);
    });
}

#[test]
fn a_search_fails_with_its_point() {
    let search = experiment(&format!("{BPSK}required_snr.fer = 0.1"));
    on_both_databases(0.0, async |rig| {
        let broken = |_: &Experiment, _, _: &AtomicBool| {
            Err(EngineError::Invalid(fadelab_common::Invalid::new("", "no luck")))
        };
        rig.worker("broken", 1, Rigged(broken));
        let job = rig.ended(rig.submit(&search, 0).await).await;
        assert!(job.status == "failed" && job.note.contains("no luck"), "{job:?}");
        assert_eq!(rig.rows(job.job).await[0].status, "failed");
    });
}
