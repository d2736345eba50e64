//! One `fadelab.db` that several machines can reach.
//!
//! A bindfs mount stands for a machine. Like the worst network folder, it has a cache and locks of
//! its own. To run those tests, as root:
//! `scripts/install bindfs && scripts/test --test fadelab -- --ignored network_folders`.

use std::{fs, os::unix::fs::MetadataExt};

use crate::support::{
    CODED, Folder, Process, Run, UNCODED, endless, reseeded, wait_until, without_job,
};

const IN_USE: &str = "two machines would damage it";

struct Machine {
    folder: Folder,
    _bindfs: Process,
}

impl Machine {
    fn mounting(server: &Folder, options: &[&str]) -> Self {
        let folder = Folder::new();
        let mut command = server.program("bindfs");
        let bindfs = command.arg("-f").args(options).args([server.path(), folder.path()]).start();
        let device = |folder: &Folder| folder.path().metadata().unwrap().dev();
        wait_until("it is mounted", || device(&folder) != device(server));
        Self { folder, _bindfs: bindfs }
    }
}

impl Drop for Machine {
    fn drop(&mut self) {
        Folder::new().program("umount").arg("--lazy").arg(self.folder.path()).finish();
    }
}

fn sqlite(folder: &Folder, script: &str) -> String {
    folder.program("sqlite3").args(["fadelab.db", script]).finish().ok().trim_end().to_owned()
}

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path()).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.starts_with("fadelab.db")).collect()
}

/// Once it has stored something.
fn endless_run(folder: &Folder, job: u64) -> Process {
    let run = folder.command("run - --threads 1").start_with(&endless(job));
    let results = format!("results {job} --format csv");
    wait_until("it has rows", || folder.fadelab(&results).stdout.lines().count() > 1);
    run
}

#[test]
fn the_machine_that_serves_a_folder_respects_the_claim_of_another() {
    let folder = Folder::with(UNCODED);
    let claim = folder.write("fadelab.db-node", "node7\nits mount\n1\n");
    std::os::unix::fs::symlink("fadelab.db", folder.path().join("link.db")).unwrap();
    let refused = folder.fadelab("run experiment.toml --database link.db");
    refused.fails(1, "node7 has it").fails(1, &format!("remove {}", claim.display()));
    assert_eq!(names(&folder), ["fadelab.db-node"]);
}

#[test]
fn on_a_local_disk_no_claim_outlasts_the_next_command() {
    let folder = Folder::new();
    endless_run(&folder, 1).kill();
    assert!(names(&folder).contains(&"fadelab.db-node".into()));
    folder.fadelab("jobs").ok();
    assert_eq!(names(&folder), ["fadelab.db"]);
    // As after a power cut.
    folder.write("fadelab.db-node", "");
    folder.fadelab("jobs").ok();
    assert_eq!(names(&folder), ["fadelab.db"]);
    assert_eq!(sqlite(&folder, "PRAGMA journal_mode"), "wal");
}

#[test]
#[cfg(target_os = "linux")]
fn a_closed_terminal_leaves_no_claim_and_does_not_stop_a_run_under_nohup() {
    let folder = Folder::new();
    let ignores_hangup = |process: &Process| {
        let status = fs::read_to_string(format!("/proc/{}/status", process.id())).unwrap();
        let mask = status.split("SigIgn:").nth(1).unwrap().split_whitespace().next().unwrap();
        u64::from_str_radix(mask, 16).unwrap() & 1 == 1
    };
    for (job, disposition) in [(1, "--default-signal=HUP"), (2, "--ignore-signal=HUP")] {
        let mut command = folder.program("env");
        command.arg(disposition).arg(Folder::binary()).args(["run", "-", "--threads", "1"]);
        let run = command.start_with(&endless(job));
        let results = format!("results {job} --format csv");
        wait_until("it has rows", || folder.fadelab(&results).stdout.lines().count() > 1);
        assert_eq!(ignores_hangup(&run), job == 2);
        run.signal(if job == 1 { "HUP" } else { "TERM" });
        assert_eq!(run.wait().code, Some(130));
        assert_eq!(names(&folder), ["fadelab.db"]);
    }
}

#[test]
fn a_command_that_fails_leaves_no_claim() {
    let folder = Folder::with(UNCODED);
    folder.fadelab("run experiment.toml").ok();
    for command in ["results", "show", "watch", "cancel", "delete", "plot --output a.svg"] {
        folder.fadelab(&format!("{command} 7")).fails(2, "no job 7");
        assert!(!folder.path().join("fadelab.db-node").exists(), "{command}");
    }
}

#[test]
#[ignore = "needs FUSE"]
fn machines_that_start_together_damage_nothing() {
    let server = Folder::new();
    let machines = [(); 2].map(|()| Machine::mounting(&server, &[]));
    let folders = [&machines[0].folder, &machines[1].folder, &server];
    let experiments: Vec<_> = (1..=9).map(|seed| reseeded(CODED, seed)).collect();
    let start = |(number, experiment): (usize, &String)| {
        folders[number % 3].command("run - --threads 1 --format csv").start_with(experiment)
    };
    let runs: Vec<_> = experiments.iter().enumerate().map(start).collect();
    let mut done = 0;
    for (run, experiment) in runs.into_iter().zip(&experiments) {
        let finished = run.wait();
        if !finished.stderr.contains(IN_USE) {
            assert_eq!(without_job(&finished.ok()), Folder::rows_of(experiment));
            done += 1;
        }
    }
    assert!(done > 0);
    assert_eq!(names(&server), ["fadelab.db"]);
    let check = "PRAGMA integrity_check; SELECT count(*) FROM jobs WHERE status = 'done'";
    assert_eq!(sqlite(&server, check), format!("ok\n{done}"));
}

#[test]
#[ignore = "needs FUSE"]
fn a_machine_that_remembers_the_size_of_the_file_overwrites_nothing() {
    let server = Folder::with(UNCODED);
    let machine = Machine::mounting(&server, &["-o", "attr_timeout=600,entry_timeout=600"]);
    server.write("fadelab.db", "");
    assert_eq!(machine.folder.path().join("fadelab.db").metadata().unwrap().len(), 0);
    server.fadelab("run experiment.toml").ok();
    machine.folder.fadelab("run experiment.toml --set seed=2").ok();
    assert_eq!(sqlite(&server, "PRAGMA integrity_check; SELECT seed FROM jobs"), "ok\n1\n2");
}

#[test]
#[ignore = "needs FUSE"]
fn commands_that_wait_together_to_leave_wal_mode_do_not_block_each_other() {
    let server = Folder::with(UNCODED);
    let rows = server.fadelab("run experiment.toml --format csv").ok();
    let machine = Machine::mounting(&server, &[]);
    // In WAL mode a reader keeps its shared lock, so every command has to wait for this one.
    let script = ["fadelab.db", "SELECT count(*) FROM jobs", ".system until [ -e go ]; do :; done"];
    let reader = machine.folder.program("sqlite3").args(script).start();
    wait_until("the reader has the file", || names(&server).contains(&"fadelab.db-shm".into()));
    let commands = [(); 3].map(|()| machine.folder.command("results 1 --format csv").start());
    for command in &commands {
        wait_until("it has opened the file", || {
            let descriptors = fs::read_dir(format!("/proc/{}/fd", command.id())).unwrap();
            let mut files = descriptors.flatten().filter_map(|it| fs::read_link(it.path()).ok());
            files.any(|file| file.ends_with("fadelab.db"))
        });
    }
    machine.folder.write("go", "");
    reader.wait().ok();
    for command in commands {
        assert_eq!(command.wait().ok(), rows);
    }
}

#[test]
#[ignore = "needs FUSE"]
fn a_file_passes_from_machine_to_machine_but_not_from_one_that_may_wake_up() {
    let server = Folder::with(UNCODED);
    let [first, second] = [(); 2].map(|()| Machine::mounting(&server, &[]));
    let run = endless_run(&first.folder, 1);
    assert!(!names(&server).iter().any(|name| name.ends_with("-wal") || name.ends_with("-shm")));
    run.signal("STOP");
    second.folder.fadelab("run experiment.toml").fails(1, IN_USE);
    run.signal("CONT");
    run.signal("TERM");
    run.wait();
    let rows = second.folder.fadelab("run experiment.toml --format csv").ok();
    assert_eq!(without_job(&rows), Folder::rows_of(UNCODED));

    endless_run(&second.folder, 3).kill();
    // A kill at the start of a transaction leaves a journal that a reader does not remove.
    let _ = fs::File::create_new(second.folder.path().join("fadelab.db-journal"));
    server.fadelab("jobs").fails(1, IN_USE);
    second.folder.fadelab("jobs").ok();
    assert_eq!(first.folder.fadelab("results 2 --format csv").ok(), rows);
    assert_eq!(sqlite(&server, "PRAGMA integrity_check; PRAGMA journal_mode"), "ok\ndelete");
}

#[test]
#[ignore = "needs FUSE"]
fn a_log_is_folded_in_without_shared_memory_once_its_writer_has_gone() {
    let server = Folder::new();
    // With this option, a file cannot be mapped into shared memory.
    let machine = Machine::mounting(&server, &["-o", "direct_io"]);
    let mut run = endless_run(&server, 1);
    // Release 0.1.0 takes no claim.
    fs::remove_file(server.path().join("fadelab.db-node")).unwrap();
    machine.folder.fadelab("jobs").fails(1, "another program is writing");

    run.kill();
    let copy = Folder::new();
    for name in ["fadelab.db", "fadelab.db-wal"] {
        copy.write(name, fs::read(server.path().join(name)).unwrap());
    }
    let expected = copy.fadelab("results 1 --format csv").ok();
    assert_eq!(machine.folder.fadelab("results 1 --format csv").ok(), expected);
    assert_eq!(sqlite(&server, "PRAGMA integrity_check; PRAGMA journal_mode"), "ok\ndelete");
}
