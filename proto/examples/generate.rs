//! Writes `generated/` from the .proto files, without `protoc`. Run it after you change them:
//!
//! ```sh
//! cargo run --example generate
//! ```
//!
//! The output is committed, because building the generators would add a tenth to a user's first
//! build.

use std::{error::Error, fs, path::Path};

use prost::Message;

const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");

fn generate(folder: &Path) -> Result<(), Box<dyn Error>> {
    let files = ["fadelab/v1/job.proto", "fadelab/v1/study.proto", "fadelab/v1/worker.proto"];
    let descriptors = protox::compile(files, [PACKAGE])?;
    let encoded = descriptors.encode_to_vec();
    fs::write(folder.join("descriptors.bin"), &encoded)?;
    let mut config = tonic_prost_build::Config::new();
    config.enable_type_names();
    tonic_prost_build::configure()
        .out_dir(folder)
        .codec_path("crate::codec::StrictCodec")
        .compile_fds_with_config(descriptors, config)?;
    pbjson_build::Builder::new()
        .out_dir(folder)
        .register_descriptors(&encoded)?
        .preserve_proto_field_names()
        .build(&[".fadelab.v1"])?;
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    generate(&Path::new(PACKAGE).join("generated"))
}

#[test]
fn the_generated_code_matches_the_proto_files() {
    let fresh = tempfile::tempdir().unwrap();
    generate(fresh.path()).unwrap();
    for name in ["descriptors.bin", "fadelab.v1.rs", "fadelab.v1.serde.rs"] {
        let read = |folder: &Path| fs::read(folder.join(name)).unwrap();
        assert!(
            read(fresh.path()) == read(&Path::new(PACKAGE).join("generated")),
            "generated/{name} is out of date. Run: cargo run --example generate"
        );
    }
}
