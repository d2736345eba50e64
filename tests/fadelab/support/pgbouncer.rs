//! PgBouncer in front of a database.

use std::{
    fs,
    os::unix::{
        fs::{MetadataExt, PermissionsExt},
        process::CommandExt,
    },
    path::Path,
};

use super::{Database, Folder, NOBODY, Process, Run, free_port};

/// Debian keeps it off a user's path.
const DEBIAN: &str = "/usr/sbin/pgbouncer";

pub struct PgBouncer {
    /// The database, by way of the pooler.
    pub database: Database,
    _process: Process,
    _folder: Folder,
}

impl PgBouncer {
    /// With stock settings, but for its address, its users and the `name=value` `settings`.
    pub fn before(database: &Database, settings: &str) -> Self {
        let (folder, port) = (Folder::new(), free_port());
        let (host, server_port) = database.address().split_once(':').unwrap();
        let (name, settings) = (database.name(), settings.replace(' ', "\n"));
        let configuration = format!(
            "[databases]\n{name} = host={host} port={server_port}\n\
             [pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n\
             auth_type = trust\nauth_file = users.txt\n{settings}\n"
        );
        let users = folder.write("users.txt", "\"fadelab\" \"secret\"\n");
        for path in [folder.path(), &users, &folder.write("pgbouncer.ini", configuration)] {
            fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
        }
        let mut command =
            folder.program(if Path::new(DEBIAN).exists() { DEBIAN } else { "pgbouncer" });
        if users.metadata().unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        let mut process = command.arg("pgbouncer.ini").start();
        process.wait_for_log("process up");
        let database = database.at(&format!("127.0.0.1:{port}"));
        Self { database, _process: process, _folder: folder }
    }
}
