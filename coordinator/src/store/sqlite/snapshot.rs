//! A private copy, for reading a file that cannot be opened or migrated where it is.

use std::{
    fs::File,
    io,
    path::{Path, PathBuf},
};

use tempfile::TempDir;

use super::{beside, in_use, stamp};
use crate::error::{Error, Result};

/// The file, and what a program that was killed may have left of its last transactions.
const PARTS: [&str; 3] = ["", "-wal", "-journal"];
const ATTEMPTS: usize = 5;

/// Dropping it removes the copy.
pub(in crate::store) struct Snapshot {
    folder: TempDir,
    /// The original, if only a full disk kept it from being opened.
    crowded: Option<PathBuf>,
}

impl Snapshot {
    /// With no file at its path yet.
    pub fn empty() -> Result<Self> {
        let mut folder = tempfile::Builder::new();
        // By default, every user of the machine can read a temporary folder.
        #[cfg(unix)]
        folder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        Ok(Self { folder: folder.tempdir().map_err(no_copy)?, crowded: None })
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
                return copied.map(|()| snapshot).map_err(no_copy);
            }
        }
        Err(in_use(original, "another program is writing to it"))
    }

    pub fn for_lack_of_room(self, original: &Path) -> Self {
        Self { crowded: Some(original.to_owned()), ..self }
    }

    /// Fails if SQLite's own refusal, that the copy is read-only, would name the wrong cause.
    pub fn explain_writing(&self) -> Result<()> {
        self.crowded.as_ref().map_or(Ok(()), |original| {
            let original = original.display();
            Err(Error::Refused(format!("cannot change {original}: its disk or quota is full")))
        })
    }

    pub fn path(&self) -> PathBuf {
        self.folder.path().join("fadelab.db")
    }
}

fn no_copy(cause: io::Error) -> Error {
    let folder = std::env::temp_dir();
    Error::Refused(format!("cannot copy the database to {} (TMPDIR): {cause}", folder.display()))
}
