//! A user's empty folder, and the `fadelab` command in it.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use tempfile::TempDir;

use super::{Finished, Run};

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder that holds `experiment.toml`.
    pub fn with(experiment: &str) -> Self {
        let folder = Self::new();
        folder.write("experiment.toml", experiment);
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    /// The binary under test. `FADELAB_TEST_BINARY` names another build of it.
    pub fn binary() -> PathBuf {
        env::var_os("FADELAB_TEST_BINARY").unwrap_or(env!("CARGO_BIN_EXE_fadelab").into()).into()
    }

    /// Any program, without the variables that would lead fadelab to the developer's own cluster.
    pub fn program(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        for (name, _) in
            env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"FADELAB_"))
        {
            command.env_remove(name);
        }
        command.current_dir(self.path());
        command
    }

    /// `fadelab`, with arguments that are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(Self::binary());
        command.args(arguments.split_whitespace());
        command
    }

    #[track_caller]
    pub fn fadelab(&self, arguments: &str) -> Finished {
        self.command(arguments).finish()
    }

    /// What a query of the folder's own database prints.
    #[track_caller]
    pub fn sqlite(&self, query: &str) -> String {
        self.program("sqlite3").args(["-init", "/dev/null", "fadelab.db", query]).finish().ok()
    }

    /// What `fadelab run` gives in a new folder, as CSV without the `job` column.
    pub fn rows_of(experiment: &str) -> String {
        without_job(&Self::with(experiment).fadelab("run experiment.toml --format csv").ok())
    }
}

/// Two runs of one experiment may differ in this column, and in no other.
#[track_caller]
pub fn without_job(csv: &str) -> String {
    assert!(csv.starts_with("job,") && csv.lines().count() > 1, "no rows in {csv:?}");
    csv.lines().map(|line| line.split_once(',').unwrap().1.to_owned() + "\n").collect()
}
