//! What a checkout on Windows needs of the repository.

use std::{fs, path::Path};

#[test]
fn the_source_has_no_symlink() {
    let mut folders = vec![Path::new(env!("CARGO_MANIFEST_DIR")).to_owned()];
    let mut migrations = 0;
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(&folder).unwrap().map(Result::unwrap) {
            let (path, kind) = (entry.path(), entry.file_type().unwrap());
            // Build folders and Python's virtual environments mark themselves.
            let is_generated =
                ["CACHEDIR.TAG", "pyvenv.cfg"].iter().any(|it| path.join(it).exists());
            let name = entry.file_name();
            if is_generated || name == "target" || name.as_encoded_bytes()[0] == b'.' {
                continue;
            }
            assert!(!kind.is_symlink(), "Git for Windows makes {} a text file", path.display());
            migrations += usize::from(folder.ends_with("coordinator/migrations"));
            folders.extend(kind.is_dir().then_some(path));
        }
    }
    assert!(migrations >= 4, "the coordinator's package must hold its migrations");
}
