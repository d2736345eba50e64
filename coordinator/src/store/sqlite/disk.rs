//! Whether a file is on a disk of this machine. An unknown file system is taken for a network's.

use std::{io, path::Path};

pub(super) fn is_local(file: &Path) -> io::Result<bool> {
    is_local_folder(file.parent().unwrap_or(file))
}

#[cfg(target_os = "linux")]
fn is_local_folder(folder: &Path) -> io::Result<bool> {
    const LOCAL: [u32; 12] = [
        0x0000_ef53, // ext2, ext3, ext4
        0x5846_5342, // XFS
        0x9123_683e, // Btrfs
        0x2fc1_2fc1, // ZFS
        0xf2f5_2010, // F2FS
        0xca45_1a4e, // bcachefs
        0x0102_1994, // tmpfs
        0x8584_58f6, // ramfs
        0x794c_7630, // overlay
        0x0000_4d44, // FAT
        0x2011_bab0, // exFAT
        0x7366_746e, // NTFS
    ];
    Ok(LOCAL.contains(&(rustix::fs::statfs(folder)?.f_type as u32)))
}

#[cfg(target_os = "macos")]
fn is_local_folder(folder: &Path) -> io::Result<bool> {
    const MNT_LOCAL: u32 = 0x1000;
    Ok(rustix::fs::statfs(folder)?.f_flags & MNT_LOCAL != 0)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn is_local_folder(folder: &Path) -> io::Result<bool> {
    Ok(cfg!(windows) && !folder.canonicalize()?.to_string_lossy().starts_with(r"\\?\UNC\"))
}

/// Makes this machine ask the server about a file. FUSE may remember an old size even when the file
/// is opened, and SQLite would then write over what another machine has added.
pub(super) fn refresh(path: &Path) {
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{AtFlags, CWD, StatxFlags, statx};
        // The file need not exist, and opening it will report any other error.
        let _ = statx(CWD, path, AtFlags::STATX_FORCE_SYNC, StatxFlags::BASIC_STATS);
    }
    #[cfg(not(target_os = "linux"))]
    let _ = path;
}
