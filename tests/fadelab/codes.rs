//! `fadelab code`, and parity-check files in experiments.

use std::path::PathBuf;

use serde_json::Value;

use crate::support::{Folder, Run};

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
        ("experiment.toml", "has no code"),
        ("good.qc --export ./good.qc", "choose another"),
        ("--length 1000", "--rate"),
        ("--length 1000 --rate nan", "from 0.01 to 0.99"),
        ("--length 1000 --rate 0.5 --degrees 3:0.5", "sum to 1"),
        ("--length 1000 --rate 1", "from 0.01 to 0.99"),
        ("--code wifi --length 700 --rate 1/2", "--length: is 700, but wifi has no code"),
        ("--code nr --length 700 --rate 1/2 --base-graph 3", "--base-graph: is 3"),
        ("--code nr --length 700 --rate 1/2 --modulation 7qam", "--modulation: is \"7qam\""),
        ("--code ccsds_tc --length 128 --modulation qpsk", "only the bits of --code nr"),
        ("good.qc --puncture 9", "--puncture: has column 9"),
        ("--code ccsds_tc --length 128 --puncture 9", "--puncture: is only for a matrix, such as"),
        ("--code ccsds_tc --length 128 --lifting 9", "cannot be used with"),
        ("--rate 1/2", "--length: is missing"),
        ("good.qc --rv 1", "cannot be used with"),
        ("experiment.toml --shorten 1", "give no flags"),
        ("--list --code lte", "must be one of nr, polar"),
        ("--list --length 648", "no other field"),
    ] {
        folder.fadelab(&format!("code {arguments}")).fails(2, cause);
    }
}

#[test]
fn every_listed_code_is_named_by_what_the_list_says() {
    let folder = Folder::new();
    let list = summary(&folder, "--list");
    assert_eq!(list.as_array().unwrap().len(), 167);
    for entry in list.as_array().unwrap()[5..].iter().step_by(23) {
        let flag = |key: &str| Some(format!("--{key} {} ", entry[key].as_str()?));
        let flags: String = ["code", "rate", "variant"].into_iter().filter_map(flag).collect();
        let zeros = |key: &str| "0".repeat(entry[key].as_u64().unwrap() as usize) + "\n";
        let mut command =
            folder.command(&format!("code {flags}--length {} --encode", entry["length"]));
        assert_eq!(command.start_with(&zeros("dimension")).wait().ok(), zeros("length"));
    }
    let table = folder.fadelab("code --list --code dvb_s2").ok();
    assert!(table.lines().count() == 3 && table.contains("1/2 (7200)"), "{table}");
}

#[test]
fn lines_of_bits_are_encoded_however_they_are_separated() {
    let folder = Folder::new();
    folder.write("h.qc", "5 2 1\n0 0 -1 0 -1\n-1 0 0 -1 0\n");
    let encode = |flags: &str, input: &str| {
        folder.command(&format!("code h.qc --encode{flags}")).start_with(input).wait()
    };
    assert_eq!(encode("", "\u{feff}100\r\n\n0, 1, 0\n1 1 1").ok(), "10010\n01011\n11100\n");
    assert_eq!(encode(" --shorten 1 --puncture 3", "10\n11\n").ok(), "111\n110\n");
    encode("", "100\n10\n").fails(2, "line 2: has 2 bits, but the code takes 3");
    encode("", "1001").fails(2, "line 1: has more than the code's 3 data bits");
    encode("", "1x0").fails(2, "line 1: has \"x\"");
}

#[test]
fn a_file_that_names_one_code_is_enough_to_encode() {
    let folder = Folder::new();
    let encode = |arguments: &str| {
        folder.command(&format!("code {arguments} --encode")).start_with("101100101110").wait()
    };
    let by_flags = encode("--code nr --length 24 --rate 1/2 --modulation 16qam").ok();
    folder.write("h.json", "[[1, 1, 0], [0, 1, 1]]");
    assert_eq!(summary(&folder, "h.json")["dimension"], 1);
    let level = "modulation = '16qam'\nber.levels = [{ code = 'nr', length = 24, rate = '1/2' }]";
    for (rest, is_one_code) in [
        ("", true),
        ("sweep.'ber.decoder.iterations' = [5, 10]", true),
        ("sweep.'ber.levels[0].rv' = [0, 3]", false),
        ("sweep.modulation = ['qpsk', '16qam']", false),
    ] {
        folder.write("level.toml", format!("{level}\n{rest}"));
        match is_one_code {
            true => assert_eq!(encode("level.toml").ok(), by_flags),
            false => drop(encode("level.toml").fails(2, "whose codes differ")),
        }
    }
}

#[test]
fn a_standard_codes_export_says_how_to_simulate_the_same_frames() {
    let folder = Folder::new();
    let export = folder.fadelab("code --code nr --length 300 --information-bits 100 --export h");
    let fields = export.stderr.lines().filter_map(|line| Some(line.split_once("its level ")?.1));
    let fields: Vec<_> = fields.collect();
    assert_eq!(fields, ["puncture = \"1:36,417:432\"", "shorten = \"101:180\""]);
    let rows = |level: &str| {
        let mut run = folder.command("run - --format csv");
        crate::support::without_job(&run.start_with(&experiment(level)).wait().ok())
    };
    let named = rows("{ code = 'nr', length = 300, information_bits = 100 }");
    assert_eq!(named, rows(&format!("{{ file = 'h', scramble = false, {} }}", fields.join(", "))));
    assert_ne!(named, rows(&format!("{{ file = 'h', {} }}", fields.join(", "))));
    let clipped = "{ code = 'nr', length = 300, information_bits = 100, decoder.llr_limit = 3 }";
    assert_ne!(named, rows(clipped));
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
