//! `fadelab code`, and parity-check files in experiments.

use std::path::PathBuf;

use serde_json::Value;

use crate::support::Folder;

fn summary(folder: &Folder, arguments: &str) -> Value {
    serde_json::from_str(&folder.fadelab(&format!("code {arguments} --format json")).ok()).unwrap()
}

fn experiment(level: &str) -> String {
    format!("ebn0_db = 1.5\nchannel.awgn = {{}}\nstop.max_frames = 200\nber.levels = [{level}]")
}

/// The rows of an experiment with one matrix.
fn rows_with(matrix: impl AsRef<[u8]>) -> String {
    let folder = Folder::with(&experiment("{ file = 'h' }"));
    folder.write("h", matrix);
    folder.fadelab("run experiment.toml --format csv").ok()
}

#[test]
fn a_regular_code_has_the_textbook_threshold() {
    let code = summary(&Folder::new(), "--length 1.6e4 --rate 0.5 --degrees 3:1");
    assert_eq!([&code["length"], &code["rank"], &code["edges"]], [16_000, 8000, 48_000]);
    assert!(code["girth"].as_u64() >= Some(6));
    for (name, expected) in [("threshold_ebn0_db", 1.10), ("limit_ebn0_db", 0.187)] {
        assert!((code[name].as_f64().unwrap() - expected).abs() < 0.01, "{code}");
    }
}

#[test]
fn a_levels_export_is_the_matrix_that_it_simulates() {
    let built = experiment("{ length = 500, rate = 0.5, seed = 3 }");
    let folder = Folder::with(&built);
    folder.fadelab("code experiment.toml --export h.alist").ok();
    let alist = folder.fadelab("code --length 500 --rate 0.5 --seed 3 --export -").ok();
    assert_eq!(std::fs::read_to_string(folder.path().join("h.alist")).unwrap(), alist);
    assert_eq!(folder.fadelab("code h.alist --export -").ok(), alist);

    let as_windows_saves = format!("\u{feff}% é\n{alist}").replace('\n', "\r\n");
    let utf16: Vec<u8> = as_windows_saves.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(rows_with(utf16), rows_with(alist));
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = Folder::with(&experiment("{ length = 100, rate = 1 }"));
    folder.write("h.qc", "2 1 4\n0 x\n");
    folder.write("good.qc", "2 1 4\n0 1\n");
    for (arguments, cause) in [
        ("h.qc", "h.qc: line 2: \"x\" is not a number"),
        ("missing.alist", "missing.alist"),
        ("experiment.toml", "has no LDPC code"),
        ("good.qc --export ./good.qc", "choose another"),
        ("--length 1000", "--rate"),
        ("--length 1000 --rate nan", "from 0.01 to 0.99"),
        ("--length 1000 --rate 0.5 --degrees 3:0.5", "sum to 1"),
    ] {
        folder.fadelab(&format!("code {arguments}")).fails(2, cause);
    }
}

fn published(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("FADELAB_REFERENCE").expect("FADELAB_REFERENCE names the folder");
    std::fs::read(PathBuf::from(folder).join("codes").join(name)).unwrap()
}

#[test]
#[ignore = "needs the reference data"]
fn reference_matrices_have_their_published_sizes() {
    let folder = Folder::new();
    for (name, bits, dimension) in [
        ("MACKAY_4000_8000.alist", 8000, 4000),
        ("WIMAX_288_576.alist", 576, 288),
        ("WIFI_540_648.alist", 648, 540),
        ("CCSDS_64_128.alist", 128, 64),
        ("10GBPS-ETHERNET_1723_2048.alist", 2048, 1723),
        ("DVB-S2_64800x32400.alist", 64800, 32400),
        ("DEBUG_6_3.alist", 6, 3),
        ("AR4JA_4096_8192.qc", 10240, 4096),
        ("PEG_Reg_1008x504.alist", 1008, 504),
        ("PEGReg504x1008.alist", 1008, 504),
        ("96.3.963.txt", 96, 50),
    ] {
        folder.write(name, published(name));
        let code = summary(&folder, name);
        let [length, punctured] = ["length", "punctured"].map(|key| code[key].as_u64().unwrap());
        assert_eq!((length + punctured, &code["dimension"]), (bits, &dimension.into()), "{name}");
        assert_eq!(punctured, if bits == 10240 { 2048 } else { 0 }, "{name}");
    }
    folder.write("nr.qc", published("NR_2_6_52.qc"));
    folder.fadelab("code nr.qc").fails(2, "the puncture line has 19 entries for 52 columns");
}

#[test]
#[ignore = "needs the reference data"]
fn reference_matrices_give_the_same_rows_either_way_round() {
    let rows = ["PEG_Reg_1008x504.alist", "PEGReg504x1008.alist"].map(published).map(rows_with);
    assert_eq!(rows[0], rows[1]);
}
