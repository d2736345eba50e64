//! Sweeps and variants, from the file to the rows, here and on a cluster.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{
    CODED, Cluster, DECODERS, Folder, Run, UNCODED, endless, wait_until, without_job,
};

/// The columns from `name` to `status`.
fn own_columns(csv: &str) -> Vec<String> {
    let columns = |line: &str| line.split(',').skip(1).take(12).collect::<Vec<_>>().join(",");
    csv.lines().skip(1).map(columns).collect()
}

#[test]
fn a_swept_job_has_the_bits_that_it_gives_alone() {
    let folder = Folder::with(DECODERS);
    let csv = folder.fadelab("run experiment.toml --format csv").ok();
    let header = "errors,status,variant,ber.decoder.scale,ber.decoder.iterations";
    assert!(csv.lines().next().unwrap().ends_with(header), "{csv}");
    assert!(csv.ends_with(",min-sum,1.0,8\n") && csv.contains(",exact,,2\n"), "{csv}");

    let (base, _) = DECODERS.split_once("[sweep]").unwrap();
    let mut alone = Vec::new();
    for rule in ["", "rule = 'min_sum', scale = 0.75,", "rule = 'min_sum', scale = 1,"] {
        for iterations in [2, 8] {
            let file = Folder::with(&format!(
                "{base}ber.decoder = {{ {rule} iterations = {iterations} }}"
            ));
            let csv = file.fadelab("run experiment.toml --format csv").ok();
            assert!(csv.starts_with("job,") && csv.lines().next().unwrap().ends_with(",status"));
            alone.extend(own_columns(&csv));
        }
    }
    assert_eq!(own_columns(&csv), alone);

    let cluster = Cluster::start("");
    let _workers = [cluster.worker(""), cluster.worker("")];
    assert_eq!(
        cluster.command("submit - --wait --format csv").start_with(DECODERS).wait().ok(),
        csv
    );
    for written in [folder.fadelab("check experiment.toml").ok(), cluster.fadelab("show s1").ok()] {
        let again = folder.command("run - --format csv").start_with(&written).wait().ok();
        assert_eq!(own_columns(&again), alone);
    }
}

#[test]
fn jobs_that_differ_in_the_receiver_see_the_same_noise() {
    let folder = Folder::with(DECODERS);
    folder.fadelab("run experiment.toml --set stop.max_frames=1").ok();
    let samples = |job| {
        folder.fadelab(&format!("replay {job} 0 --ebn0-db 2 --dump {job}")).ok();
        std::fs::read(folder.path().join(format!("{job}/samples.npy"))).unwrap()
    };
    assert_eq!(samples(1), samples(6));
}

#[test]
fn adding_a_value_simulates_only_that_value() {
    let folder = Folder::with(DECODERS);
    let runs = || folder.sqlite("SELECT work, number, batches, worker FROM runs");
    folder.fadelab("run experiment.toml").ok();
    let before = runs();
    assert!(folder.fadelab("run experiment.toml").stderr.contains("study s1: jobs 1-6"));
    assert_eq!(runs(), before);

    let more = folder.fadelab("run experiment.toml --set ber.decoder.iterations=2,4,8");
    assert!(more.stderr.contains("study s2: jobs 7-15"), "{}", more.stderr);
    let after = runs();
    let new = after.lines().filter(|run| !before.lines().any(|old| old == *run));
    let simulated: BTreeSet<_> = new.map(|run| run.split('|').next().unwrap()).collect();
    let added = "SELECT work FROM points JOIN parameters USING (job) WHERE number = 4";
    assert_eq!(simulated, folder.sqlite(added).lines().collect());
    assert_eq!(simulated.len(), 6);
}

#[test]
fn one_bad_combination_stops_all_before_any_work() {
    let folder = Folder::with(DECODERS);
    folder.write("other.toml", UNCODED);
    for (arguments, cause) in [
        ("--set ber.decoder.iterations=5,0", "with exact, iterations = 0: ber.decoder.iterations"),
        ("--set seed=1:500", "the sweep has 3000 combinations"),
        ("--set iterations=5", "is it `ber.decoder.iterations`?"),
        ("missing.toml", "missing.toml"),
        ("--format pyber", "a trace holds one job"),
        ("--plot a.pdf --against alhpa", "iterations"),
        ("--plot a.pdf --y-limits 0:1", "--y-limits"),
        ("--plot a.pdf --overlay other.toml", "overlay: other: "),
        ("--legend none", "need --plot"),
    ] {
        folder.fadelab(&format!("run experiment.toml {arguments}")).fails(2, cause);
    }
    assert!(!folder.path().join("fadelab.db").exists());

    let cluster = Cluster::start("");
    let request = folder.fadelab("check experiment.toml --format json").ok();
    let mut request: Value = serde_json::from_str(&request).unwrap();
    request["jobs"][5]["experiment"]["ber"]["rounds"] = 0.into();
    let refusal = cluster.grpcurl("StudyService/SubmitStudy", &request.to_string()).stderr;
    assert!(refusal.contains("jobs[5].experiment.ber.rounds"), "{refusal}");
    assert_eq!(cluster.database.sql("SELECT count(*) FROM jobs").trim(), "0");
}

#[test]
fn a_study_is_listed_followed_cancelled_resumed_and_deleted_as_one() {
    let cluster = Cluster::start("");
    cluster.folder.write("a.toml", endless(1));
    cluster.folder.write("b.toml", endless(2).replace("uncoded", "other"));
    cluster.submit(UNCODED);
    let submit = "submit a.toml b.toml --set ber.levels.0.length=100,200 --request-id once";
    for _ in 0..2 {
        let submitted = cluster.fadelab(submit);
        assert!(submitted.stderr.contains("submitted study s1: jobs 2-5"), "{}", submitted.stderr);
        assert_eq!(submitted.ok(), "2\n3\n4\n5\n");
    }
    let listed = cluster.fadelab("jobs").ok();
    assert!(listed.lines().count() == 3 && listed.contains("s1 (2-5)  uncoded, other"), "{listed}");
    let members = cluster.fadelab("jobs s1 --format csv").ok();
    assert!(members.contains("note,study,ber.levels[0].length\n") && members.ends_with(",1,200\n"));

    let _worker = cluster.worker("");
    let counting = "SELECT count(DISTINCT job) FROM results WHERE job > 1 AND frames > 0";
    wait_until("one thread serves all four", || cluster.database.sql(counting).trim() == "4");
    let mut watch = cluster.command("watch s1 --format csv").start();
    watch.wait_for_log("4 jobs: ");
    assert!(watch.log().contains("Es/N0 7 dB: FER "), "{}", watch.log());
    cluster.fadelab("delete s1").fails(2, "is running");
    cluster.fadelab("cancel s1").ok();
    let rows = watch.wait().fails(1, "was cancelled").stdout;
    assert_eq!(cluster.fadelab("results 2-99 --format csv").ok(), rows);
    assert_eq!(cluster.fadelab("results s1 --format csv").ok(), rows);

    cluster.fadelab("resume s1").ok();
    let running = "SELECT count(*) FROM jobs JOIN study_jobs USING (job) WHERE status = 'running'";
    assert_eq!(cluster.database.sql(running).trim(), "4");
    cluster.fadelab("cancel 2-5").ok();
    cluster.fadelab("delete 3").ok();
    assert_eq!(cluster.fadelab(submit).ok(), "2\n6\n4\n5\n", "a deleted job comes back");
    cluster.fadelab("cancel s1").ok();
    cluster.fadelab("delete s1").ok();
    cluster.fadelab("results s1").fails(2, "there is no study s1");
    cluster.fadelab("results 2-6").fails(2, "there is no job from 2 to 6");
    cluster.fadelab("results 6-2").fails(2, "starts with its lower id");
    let left = "SELECT (SELECT count(*) FROM works), (SELECT count(*) FROM study_records)";
    assert_eq!(cluster.database.sql(left).trim(), "1|0");
}

#[test]
fn among_many_jobs_each_gets_its_turn_and_an_urgent_one_goes_first() {
    let cluster = Cluster::start("");
    cluster.command("submit - --set seed=1:60").start_with(&endless(1)).wait().ok();
    let _worker = cluster.worker("");
    let served = "SELECT count(DISTINCT job) FROM results WHERE frames > 0";
    wait_until("all are served", || cluster.database.sql(served).trim() == "60");
    let urgent = cluster.command("submit - --priority 1 --wait --format csv").start_with(CODED);
    assert_eq!(without_job(&urgent.wait().ok()), Folder::rows_of(CODED));
}

#[test]
fn an_interrupted_study_goes_on_from_its_id() {
    let folder = Folder::with(&endless(1));
    let mut frames = 0;
    for arguments in ["run experiment.toml --set seed=1,2", "resume s1"] {
        let mut run = folder.command(&format!("{arguments} --format csv")).start();
        run.wait_for_log("2 jobs: ");
        run.signal("INT");
        assert!(run.wait().fails(130, "interrupted").stdout.ends_with(",cancelled,2\n"));
        let now = folder.sqlite("SELECT sum(frames) FROM points").trim().parse().unwrap();
        assert!(now > frames);
        frames = now;
    }
    assert_eq!(folder.sqlite("SELECT count(*) FROM jobs WHERE status = 'cancelled'"), "2\n");
}

#[test]
fn grpcurl_handles_a_study_as_one() {
    let cluster = Cluster::start("");
    let call = |method, request: &str| cluster.call(&format!("StudyService/{method}"), request);
    let request = cluster.folder.command("check - --format json").start_with(DECODERS).wait().ok();
    assert_eq!(call("SubmitStudy", &request)[0]["jobs"].as_array().unwrap().len(), 6);
    let study = r#"{"study": 1}"#;
    assert_eq!(call("CancelStudy", study)[0]["study"]["status"], "cancelled");
    assert_eq!(call("ResumeStudy", study)[0]["study"]["status"], "running");
    let _worker = cluster.worker("");
    assert_eq!(call("WatchStudy", study).last().unwrap()["study"]["status"], "done");
    assert_eq!(call("ListStudies", "{}")[0]["studies"][0]["name"], "decoders");
    assert_eq!(call("GetStudy", study)[0]["jobs"][5]["parameters"][2]["number"], 8);

    let rows = call("GetStudyResults", study).into_iter().flat_map(|reply| {
        serde_json::from_value::<fadelab_proto::GetStudyResultsResponse>(reply).unwrap().rows
    });
    let here = cluster.folder.command("run - --format csv").start_with(DECODERS).wait().ok();
    assert_eq!(fadelab_common::rows::to_csv(&Vec::from_iter(rows)), here);
    call("DeleteStudy", study);
    assert!(cluster.grpcurl("StudyService/GetStudy", study).stderr.contains("NotFound"));
}

#[test]
fn a_swept_matrix_travels_once_and_a_hostile_label_stays_text() {
    let cluster = Cluster::start("");
    let _worker = cluster.worker("");
    cluster.folder.write("h.alist", include_str!("../../fuzz/seeds/alist/hamming.alist"));
    let file =
        "esn0_db = 0\nchannel.awgn = {}\nber.levels = [{ file = 'h.alist' }]\nstop.max_frames = 9
        variants = [{ name = \"=1+1\\u001b[2J\" }, { name = '1e3', seed = 1 }]";
    let csv = cluster.command("submit - --wait --format csv").start_with(file).wait().ok();
    assert!(csv.contains(",'=1+1\\u{1b}[2J\n") && csv.ends_with(",1e3\n"), "{csv}");
    for arguments in ["results s1", "results s1 --format summary", "jobs s1", "show s1"] {
        assert!(!cluster.fadelab(arguments).ok().contains('\x1b'), "{arguments}");
    }
    let stored = "SELECT (SELECT count(*) FROM matrices), count(number) FROM parameters";
    assert_eq!(cluster.database.sql(stored).trim(), "1|0");
}
