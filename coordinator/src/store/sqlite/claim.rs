//! One machine at a time uses a file.
//!
//! The locks and caches of a network folder may hold for one machine only, and nothing tells
//! whether they do. But only one machine can create a given file. So a file beside the database
//! names its machine. Each process there holds a shared lock on it, and the last one removes it.
//! A claim never expires: a process that was only suspended would wake up and write.
//!
//! A local disk is claimed too, because its machine may serve the folder to others.

use std::{
    fs::{self, File, TryLockError},
    io::{self, ErrorKind, Read, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use super::{beside, in_use};
use crate::error::{Error, Result};

/// Long enough for another machine's command that only reads.
const PATIENCE: Duration = Duration::from_secs(5);
const ROLLBACK_PATIENCE: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_millis(20);
/// Only one machine sees a folder as local. Its claims are still its own after a restart.
const LOCAL_MOUNT: &str = "local";
const MAX_CLAIM_BYTES: u64 = 1024;

/// This process's share in its machine's claim.
pub(super) struct Claim {
    held: ClaimFile,
    has_connections: bool,
}

struct ClaimFile {
    database: PathBuf,
    file: File,
    /// Three lines: the host, the mount, and a number that no other claim has.
    text: String,
}

impl Claim {
    /// Windows needs none: its locks are kept by the server.
    pub async fn take(database: &Path, is_local: bool) -> Result<Option<Self>> {
        if cfg!(windows) {
            return Ok(None);
        }
        let mount = if is_local { LOCAL_MOUNT.to_owned() } else { mount_of(database)? };
        let started = Instant::now();
        loop {
            let is_late = started.elapsed() > PATIENCE;
            create(database, &mount)?;
            match ClaimFile::open(database)? {
                Some(claim) if claim.line(1) == Some(&mount) && claim.join()? => {
                    return Ok(Some(Self { held: claim, has_connections: true }));
                }
                Some(claim) if is_late && is_local && claim.is_abandoned() => {
                    fs::remove_file(path_of(database))?;
                }
                other if is_late => return Err(refusal(database, other)),
                _ => {}
            }
            tokio::time::sleep(POLL).await;
        }
    }

    /// Once every connection is closed.
    pub fn release(mut self) {
        self.has_connections = false;
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        let held = &self.held;
        if held.file.unlock().is_err() || held.file.try_lock().is_err() {
            return;
        }
        // A store that was not closed may still be rolling back, on SQLite's own thread.
        let (journal, started) = (beside(&held.database, "-journal"), Instant::now());
        while self.has_connections && journal.exists() {
            if started.elapsed() > ROLLBACK_PATIENCE {
                return;
            }
            std::thread::sleep(POLL);
        }
        if held.is_current() {
            let _ = fs::remove_file(path_of(&held.database));
        }
    }
}

impl ClaimFile {
    fn open(database: &Path) -> io::Result<Option<Self>> {
        // NFS gives an exclusive lock only to a writer.
        let path = path_of(database);
        let file =
            File::options().read(true).write(true).open(&path).or_else(|_| File::open(&path));
        match file.and_then(|file| Ok((read(&file)?, file))) {
            Ok((text, file)) => Ok(Some(Self { database: database.to_owned(), file, text })),
            Err(error) if is_gone(&error) => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn line(&self, number: usize) -> Option<&str> {
        let is_whole = self.text.matches('\n').count() == 3;
        self.text.lines().nth(number).filter(|_| is_whole)
    }

    /// It fails if the last process is removing the claim, or has done so.
    fn join(&self) -> Result<bool> {
        match self.file.try_lock_shared() {
            Ok(()) => Ok(self.is_current()),
            Err(TryLockError::WouldBlock) => Ok(false),
            Err(TryLockError::Error(error)) => {
                // No process of this mount can hold it.
                let _ = fs::remove_file(path_of(&self.database));
                Err(Error::BadInput(format!(
                    "--database: the folder of {} has no file locks ({error}). Name a file on a \
                     local disk, or mount the folder with locks",
                    self.database.display()
                )))
            }
        }
    }

    /// A power cut came before its text reached the disk.
    fn is_abandoned(&self) -> bool {
        self.line(1).is_none() && self.file.try_lock().is_ok() && self.is_current()
    }

    fn is_current(&self) -> bool {
        let Ok(now) = File::open(path_of(&self.database)) else { return false };
        match read(&now) {
            Ok(text) => text == self.text,
            // On CIFS, our own exclusive lock keeps another descriptor from reading.
            Err(_) => is_same_file(&now, &self.file),
        }
    }
}

#[cfg(unix)]
fn is_same_file(one: &File, other: &File) -> bool {
    let inode = |file| rustix::fs::fstat(file).map(|about| about.st_ino).ok();
    inode(one).is_some_and(|number| inode(other) == Some(number))
}

#[cfg(not(unix))]
fn is_same_file(_: &File, _: &File) -> bool {
    false
}

fn path_of(database: &Path) -> PathBuf {
    beside(database, "-node")
}

/// Unless there is a claim already.
fn create(database: &Path, mount: &str) -> io::Result<()> {
    let path = path_of(database);
    let mut file = match File::create_new(&path) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => return Ok(()),
        file => file?,
    };
    // Whoever may use the database may use its claim.
    let permissions = fs::metadata(database).map(|about| about.permissions());
    if let Some(permissions) = permissions.ok().filter(|permissions| !permissions.readonly()) {
        let _ = file.set_permissions(permissions);
    }
    let text = format!("{}\n{mount}\n{:016x}\n", host(), fastrand::u64(..));
    let written = file.write_all(text.as_bytes());
    let stored = written.and_then(|()| if mount == LOCAL_MOUNT { Ok(()) } else { file.sync_all() });
    stored.inspect_err(|_| drop(fs::remove_file(&path)))
}

fn read(file: &File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.take(MAX_CLAIM_BYTES).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn is_gone(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::StaleNetworkFileHandle)
}

fn host() -> String {
    whoami::hostname().unwrap_or_else(|_| "localhost".into())
}

/// What shares locks and caches: one mount under one running kernel. Host names may repeat.
fn mount_of(database: &Path) -> io::Result<String> {
    let kernel = fs::read_to_string("/proc/sys/kernel/random/boot_id").unwrap_or_else(|_| host());
    #[cfg(unix)]
    let device = rustix::fs::stat(database.parent().unwrap_or(database))?.st_dev;
    #[cfg(not(unix))]
    let device = database.display();
    Ok(format!("{} {device}", kernel.trim()))
}

fn refusal(database: &Path, claim: Option<ClaimFile>) -> Error {
    let holder = match claim.as_ref().and_then(|claim| claim.line(0)) {
        Some(name) if name == host() => "another mount or an earlier boot of this machine".into(),
        Some(name) => name.escape_debug().to_string(),
        None => "another machine".into(),
    };
    let how = format!(
        "{holder} has it, and two machines would damage it. Run the command there, or name another \
         file with --database. If no fadelab runs there any more, remove {}",
        path_of(database).display()
    );
    in_use(database, &how)
}
