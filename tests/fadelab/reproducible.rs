//! A result is a function of the experiment, and of nothing else.

use fadelab_link::InstructionSet;

use crate::support::{CODED, Cluster, Folder, Postgres, Run, UNCODED, wait_until, without_job};

const RATES: &str = r#"
esn0_db = [0, 3]
channel.gauss_markov = { alpha = 0.9, quantizer_levels = 4 }
interleaver.rectangular.levels = 3
information_rate = {}
stop.half_width = 0.01
"#;

const RUN: &str = "run experiment.toml --format csv";

#[test]
fn threads_and_instruction_sets_change_nothing() {
    // The scalar kernels are slow.
    let small = [
        CODED.replace("errors = 120", "errors = 40").replace("300", "100"),
        RATES.replace("[0, 3]", "3"),
    ];
    for experiment in &small {
        let run = |threads: u32, set: InstructionSet| {
            let folder = Folder::with(experiment);
            let mut command = folder.command(&format!("{RUN} --threads {threads}"));
            command.env("FADELAB_SIMD", set.name()).finish().ok()
        };
        let expected = run(1, InstructionSet::best());
        assert!(expected.contains("converged"));
        for set in InstructionSet::available() {
            assert_eq!(run(5, set), expected, "on {set}");
        }
    }
}

#[test]
fn three_workers_on_postgres_give_the_rows_of_a_local_run() {
    let cluster = Cluster::start("");
    let mut workers = [(); 3].map(|()| cluster.worker(""));
    workers.iter_mut().for_each(|worker| worker.wait_for_log("connected"));
    let jobs =
        [CODED, RATES].map(|experiment| (cluster.submit(experiment), Folder::rows_of(experiment)));
    for (job, expected) in &jobs {
        assert_eq!(cluster.rows(*job), *expected);
        let direct = format!("results {job} --format csv --database {}", cluster.database.url);
        assert_eq!(without_job(&cluster.fadelab(&direct).ok()), *expected);
    }
    assert_eq!(cluster.database.sql("SELECT count(DISTINCT worker) FROM runs"), "3");

    let view = cluster
        .database
        .sql("COPY (SELECT * FROM results WHERE job = 1) TO STDOUT (FORMAT csv, HEADER)");
    let cells = |csv: &str| -> Vec<_> {
        csv.trim_end()
            .split([',', '\n'])
            .map(|cell| cell.parse::<f64>().map_err(|_| cell.to_owned()))
            .collect()
    };
    assert_eq!(cells(&without_job(&view)), cells(&jobs[0].1));
}

#[test]
fn an_interrupted_run_keeps_its_work_and_resumes() {
    let experiment = UNCODED.replace("frame_errors = 1000", "frame_errors = 3e4");
    let expected = Folder::rows_of(&experiment);
    for signal in ["INT", "KILL"] {
        let folder = Folder::with(&experiment);
        // The frames of the first row.
        let frames = |csv: &str| csv.lines().nth(1)?.split(',').nth(10)?.parse::<u64>().ok();
        let so_far = || frames(&folder.fadelab("results 1 --format csv").stdout);
        let mut run = folder
            .command(&format!("{RUN} --threads 1"))
            .env("FADELAB_LOG", "fadelab=debug")
            .start();
        run.wait_for_log("batch=2");
        wait_until("frames are counted", || so_far().is_some());
        run.signal(signal);
        let finished = run.wait();
        let kept = so_far().unwrap();
        if signal == "INT" {
            let finished = finished.fails(130, "interrupted");
            assert!(finished.stdout.ends_with(",cancelled\n"));
            assert_eq!(frames(&finished.stdout), Some(kept));
        }

        let resumed = folder.command(RUN).env("FADELAB_LOG", "fadelab=debug").finish();
        assert!(resumed.stderr.contains("batch finished") && !resumed.stderr.contains("batch=0"));
        let resumed = resumed.ok();
        assert!(frames(&resumed).unwrap() > kept);
        assert_eq!(without_job(&resumed), expected);
        assert!(resumed.lines().nth(1).unwrap().starts_with("1,"), "it is the same job");
    }
}

#[test]
fn what_the_database_already_holds_changes_nothing_and_is_not_run_again() {
    let (folder, database) = (Folder::new(), Postgres::database());
    let run = |experiment: &str| {
        let mut command =
            folder.command(&format!("run - --format csv --database {}", database.url));
        without_job(&command.start_with(experiment).wait().ok())
    };
    let batches_run = || database.number("SELECT sum(batches) FROM worker_records");
    let looser = CODED.replace("frame_errors = 120", "frame_errors = 20").replace("300", "75");
    let first = run(&looser);
    let after_looser = batches_run();
    assert_eq!(run(CODED), Folder::rows_of(CODED));
    let after_tighter = batches_run();
    assert!(after_tighter > after_looser);
    assert_eq!(
        after_tighter,
        database.number("SELECT coalesce(sum(batches), 0) FROM runs"),
        "none ran twice"
    );

    // A new job, with its own stopping point among the stored batches.
    assert_eq!(run(&looser.replace("coded", "again")), first.replace("coded", "again"));
    assert_eq!(batches_run(), after_tighter);
}
