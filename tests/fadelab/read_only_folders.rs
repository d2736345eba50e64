//! Reading a `fadelab.db` in a folder that the reader may not write to.

use std::{
    fs,
    os::unix::{
        fs::{MetadataExt, PermissionsExt},
        process::CommandExt,
    },
    path::Path,
};

use crate::support::{Finished, Folder, NOBODY, Run, UNCODED, endless, wait_until};

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
}

fn files(folder: &Folder) -> Vec<(std::path::PathBuf, Vec<u8>)> {
    let paths = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

/// Somebody whom permissions bind. The binary may be in a folder that only root can enter.
struct Reader(Folder);

impl Reader {
    fn new() -> Self {
        let home = Folder::new();
        let binary = home.path().join("fadelab");
        if fs::hard_link(Folder::binary(), &binary).is_err() {
            home.program("cp").arg(Folder::binary()).arg(&binary).finish().ok();
        }
        set_mode(home.path(), 0o777);
        Self(home)
    }

    fn fadelab(&self, folder: &Folder, arguments: &str) -> Finished {
        self.with_mode(0o555, folder, arguments)
    }

    /// `mode` is the folder's.
    fn with_mode(&self, mode: u32, folder: &Folder, arguments: &str) -> Finished {
        let mut command = folder.program(self.0.path().join("fadelab"));
        command.args(arguments.split(' ')).env("TMPDIR", self.0.path());
        if self.0.path().metadata().unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        set_mode(folder.path(), mode);
        let finished = command.finish();
        set_mode(folder.path(), 0o755);
        finished
    }
}

#[test]
fn the_reading_commands_work_and_change_nothing() {
    let (folder, reader) = (Folder::with(UNCODED), Reader::new());
    folder.fadelab("run experiment.toml").ok();
    let plot = format!("plot 1 --output {}/chart.svg", reader.0.path().display());
    let commands =
        ["results 1", "jobs --format csv", "show 1", "watch 1 --format csv", "replay 1 0"];
    let expected = commands.map(|command| folder.fadelab(command).ok());
    for journal in ["WAL", "DELETE"] {
        let pragma = format!("PRAGMA journal_mode = {journal}");
        folder.program("sqlite3").args(["fadelab.db", &pragma]).finish().ok();
        let before = files(&folder);
        assert_eq!(commands.map(|command| reader.fadelab(&folder, command).ok()), expected);
        reader.fadelab(&folder, &plot).ok();
        reader.fadelab(&folder, "delete 1").fails(1, "readonly");
        reader.fadelab(&folder, "run experiment.toml").fails(2, "fadelab.db: Permission denied");
        assert!(files(&folder) == before);
    }
    assert_eq!(fs::read_dir(reader.0.path()).unwrap().count(), 2, "a copy was left behind");
}

#[test]
fn a_reader_leaves_nothing_in_a_shared_folder_and_needs_no_claim_that_it_cannot_clear() {
    let (folder, reader) = (Folder::with(UNCODED), Reader::new());
    let rows = folder.fadelab("run experiment.toml --format csv").ok();
    set_mode(&folder.path().join("fadelab.db"), 0o444);
    for mode in [0o777, 0o555] {
        let before = files(&folder);
        assert_eq!(reader.with_mode(mode, &folder, "results 1 --format csv").ok(), rows);
        assert!(files(&folder) == before);
        folder.write("fadelab.db-node", "node7\nits mount\n1\n");
    }
}

#[test]
fn a_file_of_the_release_is_read() {
    let folder = Folder::new();
    folder.write("fadelab.db", include_bytes!("../releases/0.1.0/sqlite/jobs.sqlite"));
    let rows = Reader::new().fadelab(&folder, "results 2 --format csv").ok();
    assert_eq!(rows, folder.fadelab("results 2 --format csv").ok());
}

#[test]
fn what_a_running_or_killed_owner_has_in_its_log_is_read() {
    let (folder, reader) = (Folder::with(&endless(1)), Reader::new());
    let mut owner = folder.command("run experiment.toml --threads 1").start();
    wait_until("it has rows", || folder.fadelab("results 1 --format csv").stdout.contains("\n1,"));
    assert!(reader.fadelab(&folder, "results 1 --format csv").ok().contains("\n1,"));
    owner.kill();
    let mut read = vec![reader.fadelab(&folder, "results 1 --format csv").ok()];
    for part in ["fadelab.db-shm", "fadelab.db-node"] {
        fs::remove_file(folder.path().join(part)).unwrap();
        read.push(reader.fadelab(&folder, "results 1 --format csv").ok());
    }
    assert_eq!(read, vec![folder.fadelab("results 1 --format csv").ok(); 3]);
}
