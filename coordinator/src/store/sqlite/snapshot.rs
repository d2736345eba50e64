//! A private copy, for reading a file that cannot be opened or migrated where it is.

use std::{
    fs::File,
    io,
    path::{Path, PathBuf},
};

use tempfile::TempDir;

use super::{beside, in_use, stamp};
use crate::error::Result;

/// The file, and what a program that was killed may have left of its last transactions.
const PARTS: [&str; 3] = ["", "-wal", "-journal"];
const ATTEMPTS: usize = 5;

/// Dropping it removes the copy.
pub(in crate::store) struct Snapshot(TempDir);

impl Snapshot {
    /// With no file at its path yet.
    pub fn empty() -> Result<Self> {
        let mut folder = tempfile::Builder::new();
        // By default, every user of the machine can read a temporary folder.
        #[cfg(unix)]
        folder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        Ok(Self(folder.tempdir()?))
    }

    /// It holds no lock, so a copy counts only if the original stayed the same meanwhile.
    pub fn of(original: &Path) -> Result<Self> {
        let stamps = || -> io::Result<Vec<_>> {
            PARTS.iter().map(|part| stamp(&beside(original, part))).collect()
        };
        for _ in 0..ATTEMPTS {
            let (snapshot, before) = (Self::empty()?, stamps()?);
            let mut parts = PARTS.iter().zip(&before).filter(|(_, stamp)| stamp.is_some());
            let copied = parts.try_for_each(|(part, _)| {
                // `fs::copy` would make the copy read-only too.
                let mut copy = File::create(beside(&snapshot.path(), part))?;
                io::copy(&mut File::open(beside(original, part))?, &mut copy).map(drop)
            });
            if stamps()? == before {
                return Ok(copied.map(|()| snapshot)?);
            }
        }
        Err(in_use(original, "another program is writing to it"))
    }

    pub fn path(&self) -> PathBuf {
        self.0.path().join("fadelab.db")
    }
}
