//! Polar, convolutional and turbo codes, from a file to a plot, and in `fadelab code`.

use fadelab_proto::{Experiment, Features};
use serde_json::{Value, json};

use crate::support::{Cluster, Folder, Run, StandIn, UNCODED, experiment, http, on_both_databases};

const STOP: &str = "stop = { max_frames = 20, frame_errors = 99 }";

/// Each with its words in a plot, and those of a failed frame's replay.
const SCHEMES: [(&str, &str, &str); 6] = [
    (
        "ebn0_db = 0.5\nchannel.awgn = {}\nber.decoder.list = 4
        ber.levels = [{ code = 'polar', length = 200, rate = 0.5, crc = 11, construction = 'gaussian' }]",
        "polar code with CRC-11",
        "no path passed the CRC",
    ),
    (
        "ebn0_db = 0\nchannel.awgn = {}\nmodulation = 'qpsk'
        ber.levels = [{ code = 'nr_polar', length = 128, information_bits = 64 }]",
        "5G polar code",
        "no path passed the CRC",
    ),
    (
        "ebn0_db = 3\nchannel.isi.taps = [0.407, 0.815, 0.407]\nber.rounds = 3
        ber.levels = [{ code = 'convolutional', generators = [7, 5], length = 400, scramble = true }]",
        "convolutional code (7, 5)",
        "decoded with no check",
    ),
    (
        "ebn0_db = 3\nchannel.rayleigh = {}\nmodulation = '16qam'
        ber.levels = [{ code = 'lte_turbo', information_bits = 120, length = 240 }]",
        "LTE turbo code",
        "stopped at iteration",
    ),
    (
        "esn0_db = 2\nchannel.gauss_markov = { alpha = 0.97, quantizer_levels = 2 }
        interleaver.psam.period = 5\nber.decoder.list = 1
        ber.levels = [{ length = 24, rate = 0 }, { code = 'polar', length = 96, rate = 0.5, construction = 'measured' }]",
        "successive cancellation",
        "decoded with no check",
    ),
    (
        "esn0_db = 0\nchannel.gauss_markov = { alpha = 0.97, quantizer_levels = 2 }
        interleaver.rectangular.levels = 5\n[ber]\nfeedback = 'soft'\npasses = 2\nrounds = 2
        decoder = { list = 2, iterations = 4 }
        levels = [
          { length = 132, rate = 0 },
          { code = 'polar', length = 132, information_bits = 40, crc = 6 },
          { code = 'convolutional', length = 132, generators = [15], feedback = 13 },
          { code = 'lte_turbo', information_bits = 40 },
          { length = 132, rate = 0.4 },
        ]",
        "decoder set per level",
        "level 5: ",
    ),
];

fn rows(text: &str) -> Vec<Value> {
    serde_json::from_str(text).unwrap()
}

#[test]
fn each_code_gives_the_same_rows_over_grpc_on_a_cluster_and_replays_its_errors() {
    let cluster = Cluster::start("");
    let _worker = cluster.worker("");
    for (job, (scheme, words, ending)) in (1..).zip(SCHEMES) {
        let folder = Folder::with(&format!("{STOP}\n{scheme}"));
        let local = rows(&folder.fadelab("run experiment.toml --format json").ok());
        cluster.call(
            "JobService/SubmitJob",
            &folder.fadelab("check experiment.toml --format json").ok(),
        );
        cluster.fadelab(&format!("watch {job}")).ok();
        let remote = rows(&cluster.fadelab(&format!("results {job} --format json")).ok());
        let values = |rows: &[Value]| Vec::from_iter(rows.iter().map(|row| row["value"].clone()));
        assert_eq!(values(&remote), values(&local), "{scheme}");

        let replay = |frame: u32| folder.fadelab(&format!("replay 1 {frame} --dump frame")).ok();
        let replays: Vec<_> = (0..20).map(replay).collect();
        let wrong_bits = |text: &String| -> u64 {
            text.lines().last().unwrap().split(' ').nth(2).unwrap().parse().unwrap()
        };
        let counted = local.iter().find(|row| row["quantity"] == "ber").unwrap()["errors"].as_u64();
        assert!(counted > Some(0), "{scheme}");
        assert_eq!(Some(replays.iter().map(wrong_bits).sum()), counted, "{scheme}");
        assert!(replays.iter().any(|text| text.contains(ending)), "{}", replays[0]);
        folder.fadelab("replay 1 --classes").fails(2, "trapping sets of LDPC codes");
        folder.fadelab("replay 1 0 --test-vectors v").fails(2, "has `fixed_point`");

        let chart = folder.fadelab("plot 1 --no-limit").ok();
        let (status, page) = http(&cluster.address, &format!("GET /jobs/{job}"), &[]);
        assert!(chart.contains(words) && status == 200 && page.contains(words), "{words}");
        assert!(folder.fadelab("results 1 --format pyber").ok().contains("[trace]"));
    }
}

#[test]
fn a_worker_without_a_code_gets_none_of_its_batches() {
    let polar = experiment(&format!("{STOP}\n{}", SCHEMES[1].0));
    let needs = |it: &Experiment| Features::needed_by(it).to_string();
    assert!(needs(&polar).contains("Level.code=nr_polar"), "{}", needs(&polar));
    on_both_databases(0.0, async |rig| {
        let job = rig.submit(&polar, 0).await;
        let mut old = StandIn::join_as_released(rig.coordinator.connection(), "old").await;
        assert!(rig.job(job).await.note.contains("Decoder.list"));
        let plain = rig.submit(&experiment(UNCODED), -1).await;
        assert_eq!(old.take(1).await[0].job, plain);
        rig.honest_worker("new");
        assert!(rig.is_right(job, &polar).await);
    });
}

#[test]
fn lists_and_crcs_can_be_swept_and_a_legend_names_them() {
    let folder = Folder::with(
        "ebn0_db = 2\nchannel.awgn = {}\nstop = { max_frames = 3000, frame_errors = 9999 }
        ber.levels = [{ code = 'polar', length = 256, information_bits = 128 }]
        sweep = { 'ber.levels[0].crc' = ['none', 8], 'ber.decoder.list' = [1, 32] }",
    );
    let all = rows(&folder.fadelab("run experiment.toml --format json").ok());
    let fers = all.iter().filter(|row| row["quantity"] == "fer" && row["level"].is_null());
    let fers: Vec<_> = fers.map(|row| row["value"].as_f64().unwrap()).collect();
    // A CRC costs successive cancellation some rate, and lets a list choose.
    let [plain, listed, checked, aided] = fers[..] else { panic!("{fers:?}") };
    assert!(checked > plain && plain > 2.0 * listed && listed > 2.0 * aided, "{fers:?}");
    let chart = folder.fadelab("plot s1 --no-limit --against list").ok();
    assert!(chart.contains("List size") && chart.contains("CRC = none"), "{chart}");

    let set = "check experiment.toml --set ber.levels[0].crc=0x621 --set ber.decoder.list=2";
    assert!(folder.fadelab(set).ok().contains("crc = \"crc11\""));
    let other = Folder::with(SCHEMES[2].0);
    for generators in ["13,15", "[0o13,0o15]", "0o13,0o15", "013,015"] {
        let set = format!("check experiment.toml --set ber.levels[0].generators={generators}");
        assert!(other.fadelab(&set).ok().contains(r#"generators = ["13", "15"]"#), "{set}");
    }
}

#[test]
fn a_search_makes_a_polar_code_anew_for_each_snr_that_it_tries() {
    let level =
        "{ code = 'polar', length = 128, information_bits = 96, construction = 'gaussian' }";
    let folder = Folder::with(&format!(
        "channel.awgn = {{}}\nber = {{ levels = [{level}], decoder.list = 1 }}"
    ));
    let found =
        rows(&folder.fadelab("required-snr experiment.toml --fer 0.0594 --format json").ok());
    let answer = found.iter().find(|row| row["quantity"] == "required_ebn0_db").unwrap();
    // AFF3CT's references have 501 errors in 8418 frames at 3.5 dB.
    assert!((answer["value"].as_f64().unwrap() - 3.5).abs() < 0.12, "{answer}");
}

fn facts(arguments: &str) -> Value {
    serde_json::from_str(&Folder::new().fadelab(&format!("code {arguments} --format json")).ok())
        .unwrap()
}

fn encode(arguments: &str, data: &str) -> String {
    Folder::new().command(&format!("code {arguments} --encode")).start_with(data).wait().ok()
}

#[test]
fn textbook_codes_are_described_and_encoded() {
    // It is the Reed-Muller code of length 8 and distance 4.
    let polar = "--code polar --length 8 --information-bits 4";
    assert_eq!(facts(polar)["frozen"], json!([0, 1, 2, 4]));
    assert_eq!(encode(polar, "1000\n0001"), "11110000\n11111111\n");

    let voyager = facts("--code convolutional --generators 133,171 --information-bits 100");
    let shown = ["length", "memory", "free_distance"].map(|key| voyager[key].clone());
    assert_eq!(shown, [212, 6, 10].map(Value::from));
    let small = "--code convolutional --generators 7,5 --information-bits 4";
    assert_eq!(encode(small, "1011"), "111000010111\n");
    assert_eq!(encode(&format!("{small} --puncture-pattern 11,10"), "1011"), "111000011\n");

    let turbo = facts("--code lte_turbo --information-bits 40");
    assert_eq!([&turbo["length"], &turbo["rate_matched"]], [&json!(132), &json!(false)]);
    let table = Folder::new().fadelab("code --code nr_polar --length 4000 --rate 0.3").ok();
    assert!(table.contains("segments           2\n") && table.contains("crc11"), "{table}");
}

#[test]
fn an_exported_frozen_set_gives_the_same_code() {
    let (folder, data) = (Folder::new(), "1101".repeat(10));
    let size = "--code polar --length 100 --information-bits 40 --crc 6";
    let made = format!("{size} --construction gaussian --ebn0-db 2");
    let frozen = folder.fadelab(&format!("code {made} --export -")).ok();
    let given = format!("{size} --frozen {}", frozen.trim());
    assert_eq!(encode(&given, &data), encode(&made, &data));

    for (arguments, cause) in [
        (&*format!("{size} --construction gaussian"), "made anew for each SNR, so give --esn0-db"),
        (&format!("{size} --esn0-db 1"), "--esn0-db: this code is the same at every SNR"),
        (&format!("{size} --probes 9"), "--probes: is only for an LDPC code"),
        (&format!("{size} --design-erasure 0.3"), "--design-erasure: is only for construction"),
        ("--code lte_turbo --information-bits 40 --export -", "but this code is \"lte_turbo\""),
        ("--code convolutional --length 20 --generators 7,8", "--generators: is \"8\""),
    ] {
        folder.fadelab(&format!("code {arguments}")).fails(2, cause);
    }
}
