//! Throwaway Postgres clusters.

use std::{
    env, fs,
    os::unix::{
        fs::{MetadataExt, PermissionsExt, chown},
        process::CommandExt,
    },
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::{
        LazyLock, Mutex,
        atomic::{AtomicU32, Ordering},
    },
};

use super::{Finished, Process, Run, free_port, wait_until};

/// Postgres refuses to run as root, and permissions do not bind root.
pub const NOBODY: u32 = 65534;
/// Cleans up when its standard input closes, which happens however the tests end.
const JANITOR: &str = r#"read -r _; "$1" -D "$2/data" -m immediate stop; rm -rf "$2""#;

pub struct Postgres {
    folder: PathBuf,
    as_nobody: bool,
    port: u16,
    settings: String,
    server: Mutex<Option<Process>>,
    janitor: Option<Child>,
}

/// A database of a test's own.
#[derive(Clone)]
pub struct Database {
    pub url: String,
}

impl Postgres {
    /// A new database in the cluster that the tests share.
    pub fn database() -> Database {
        static SHARED: LazyLock<Postgres> = LazyLock::new(|| Postgres::start("fsync=off", &[]));
        SHARED.create_database()
    }

    /// A cluster of its own, with `name=value` settings and with files in its data folder.
    pub fn start(settings: &str, files: &[&Path]) -> Self {
        let folder =
            tempfile::Builder::new().prefix("fadelab-pg").tempdir_in("/tmp").unwrap().keep();
        let as_nobody = folder.metadata().unwrap().uid() == 0;
        let own = |path: &Path| chown(path, as_nobody.then_some(NOBODY), None).unwrap();
        own(&folder);
        let (port, settings) = (free_port(), settings.to_owned());
        let mut postgres =
            Self { folder, as_nobody, port, settings, server: Mutex::new(None), janitor: None };
        let mut janitor = postgres.as_owner(Path::new("sh"));
        janitor
            .args(["-c", JANITOR, "sh"])
            .arg(program("pg_ctl"))
            .arg(&postgres.folder)
            .process_group(0);
        janitor.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        postgres.janitor = Some(janitor.spawn().unwrap());

        let options = "-D data -U fadelab -A trust -E UTF8 --locale C --no-sync";
        postgres.as_owner(&program("initdb")).args(options.split(' ')).finish().ok();
        for file in files {
            let copy = postgres.folder.join("data").join(file.file_name().unwrap());
            fs::copy(file, &copy).unwrap();
            fs::set_permissions(&copy, fs::Permissions::from_mode(0o600)).unwrap();
            own(&copy);
        }
        postgres.restart();
        postgres
    }

    fn as_owner(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.folder).env("LC_ALL", "C");
        if self.as_nobody {
            command.uid(NOBODY).gid(NOBODY);
        }
        command
    }

    /// With SIGKILL.
    pub fn kill(&self) {
        self.server.lock().unwrap().take();
    }

    /// It refuses to start until the backends of a killed server have gone.
    pub fn restart(&self) {
        let mut server = self.server.lock().unwrap();
        let usual = "listen_addresses=127.0.0.1 unix_socket_directories= max_connections=300";
        wait_until("Postgres is ready", || {
            if server.as_mut().is_none_or(|server| server.exit_status().is_some()) {
                let mut command = self.as_owner(&program("postgres"));
                command.args(["-D", "data", "-p", &self.port.to_string()]);
                for setting in usual.split(' ').chain(self.settings.split_whitespace()) {
                    command.args(["-c", setting]);
                }
                *server = Some(command.start());
            }
            server.as_ref().is_some_and(|server| server.log().contains("ready to accept"))
        });
    }

    /// Restarts it as a standby, as happens to the old primary after a failover.
    pub fn demote(&self) {
        self.kill();
        fs::write(self.folder.join("data/standby.signal"), "").unwrap();
        self.restart();
    }

    /// Another cluster, with a copy of one of this one's databases under the same name.
    pub fn successor(&self, database: &Database) -> (Self, Database) {
        let successor = Self::start(&self.settings, &[]);
        let dump = database.client("pg_dump").arg("--create").finish().ok();
        let copy = database.at(&format!("127.0.0.1:{}", successor.port));
        Database { url: copy.url.replace(database.name(), "postgres") }.sql(&dump);
        (successor, copy)
    }

    pub fn create_database(&self) -> Database {
        static CREATED: AtomicU32 = AtomicU32::new(0);
        let named = |name: &str| Database {
            url: format!("postgres://fadelab@127.0.0.1:{}/{name}", self.port),
        };
        let name = format!("test_{}", CREATED.fetch_add(1, Ordering::Relaxed));
        named("postgres").sql(&format!("CREATE DATABASE {name}"));
        named(&name)
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        self.kill();
        // Waiting closes its standard input.
        self.janitor.take().map(|mut janitor| janitor.wait());
    }
}

impl Database {
    /// As in `127.0.0.1:12345`.
    pub fn address(&self) -> &str {
        self.url.split(['@', '/']).nth(3).unwrap()
    }

    pub fn name(&self) -> &str {
        self.url.rsplit('/').next().unwrap()
    }

    /// The same database, by way of another address.
    pub fn at(&self, address: &str) -> Self {
        Self { url: self.url.replace(self.address(), address) }
    }

    pub fn as_role(&self, role: &str) -> Self {
        Self { url: format!("postgres://{role}@{}/{}", self.address(), self.name()) }
    }

    /// Ends its sessions, and refuses writes while `meanwhile` runs. The sessions that start in
    /// that time stay read-only afterwards. Other databases of the cluster are not touched.
    pub fn while_read_only<T>(&self, meanwhile: impl FnOnce() -> T) -> T {
        let name = self.name();
        self.sql(&format!(
            "ALTER DATABASE {name} SET default_transaction_read_only = on;
             SELECT pg_terminate_backend(pid) FROM pg_stat_activity
             WHERE datname = '{name}' AND application_name <> 'psql'"
        ));
        let outcome = meanwhile();
        self.sql(&format!(
            "SET default_transaction_read_only = off;
             ALTER DATABASE {name} RESET default_transaction_read_only"
        ));
        outcome
    }

    /// One of Postgres's client programs, with this database as its `-d`.
    pub fn client(&self, name: &str) -> Command {
        let mut command = Command::new(program(name));
        command.args(["-d", &self.url]);
        command
    }

    pub fn try_sql(&self, script: &str) -> Finished {
        self.client("psql").args(["-XAtq", "-v", "ON_ERROR_STOP=1"]).start_with(script).wait()
    }

    /// The rows, with `|` between their values.
    #[track_caller]
    pub fn sql(&self, script: &str) -> String {
        self.try_sql(script).ok().trim_end().to_owned()
    }

    #[track_caller]
    pub fn number(&self, query: &str) -> f64 {
        self.sql(query).parse().unwrap()
    }
}

/// Debian keeps the server's programs off the path.
fn program(name: &str) -> PathBuf {
    let versions = fs::read_dir("/usr/lib/postgresql").into_iter().flatten().flatten();
    let debian = versions.map(|version| version.path().join("bin"));
    let path = env::var_os("PATH").unwrap_or_default();
    let mut found = debian.chain(env::split_paths(&path)).map(|folder| folder.join(name));
    found.find(|path| path.exists()).unwrap_or_else(|| panic!("no {name}. Run scripts/test"))
}
