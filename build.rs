//! Builds every examples/*.toml into the binary, for `fadelab example`.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=examples");
    let mut examples = Vec::new();
    for entry in fs::read_dir("examples")? {
        let file = entry?.file_name();
        if let Some(name) = file.to_str().and_then(|file| file.strip_suffix(".toml")) {
            // A checkout on Windows may have other line ends.
            let text = fs::read_to_string(format!("examples/{name}.toml"))?.replace("\r\n", "\n");
            examples.push((name.to_owned(), text));
        }
    }
    examples.sort();
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("examples.rs"), format!("&{examples:?}"))?;
    Ok(())
}
