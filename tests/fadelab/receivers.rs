//! Intersymbol interference, phase noise and the linear receivers, from a file to a plot.

use serde_json::Value;

use crate::support::{Cluster, Folder, Run};

const SCHEME: &str = "interleaver.psam.period = 6\nstop = { max_frames = 24, frame_errors = 99 }
    ber = { rounds = 2, levels = [{ length = 120, rate = 0 }, { length = 600, rate = 0.5 }] }";

/// Each with its words in a plot, and its columns in the view `jobs`.
const LINKS: [(&str, &str, &str); 4] = [
    (
        "esn0_db = -2\nchannel.isi.taps = [0.8, -0.6]\nreceiver_model.isi.taps = [0.8, -0.5]",
        "ISI, taps 0.8, −0.6",
        "isi|isi|[0.8,-0.6]|[0.8,-0.5]|||||",
    ),
    (
        "esn0_db = 4\nmodulation = '8psk'\nchannel.phase_noise.step_degrees = 6
        receiver_model.phase_noise = {}",
        "trellis of 64 phases",
        "phase_noise|phase_noise|||6||64||",
    ),
    (
        "esn0_db = 8\nmodulation = '16qam'\nchannel.clarke.doppler = 0.02
        receiver_model.lmmse.doppler = 0.03",
        "LMMSE receiver",
        "clarke|lmmse|||||||0.03",
    ),
    (
        "esn0_db = 4\nmodulation = 'qpsk'\nchannel.gauss_markov.alpha = 0.98
        receiver_model.lmmse.alpha = 0.9",
        "LMMSE receiver for",
        "gauss_markov|lmmse||||||0.9|",
    ),
];

fn rows(text: &str) -> Vec<Value> {
    serde_json::from_str(text).unwrap()
}

#[test]
fn each_link_gives_the_same_rows_on_a_cluster_and_replays_its_errors() {
    let cluster = Cluster::start("");
    let _worker = cluster.worker("");
    for (job, (link, words, columns)) in (1..).zip(LINKS) {
        let (text, folder) = (format!("{link}\n{SCHEME}"), Folder::new());
        let local = rows(&folder.command("run - --format json").start_with(&text).wait().ok());
        cluster.command("submit - --wait").start_with(&text).wait().ok();
        let remote = rows(&cluster.fadelab(&format!("results {job} --format json")).ok());
        let values = |rows: &[Value]| Vec::from_iter(rows.iter().map(|row| row["value"].clone()));
        assert_eq!(values(&remote), values(&local), "{link}");

        let wrong_bits = |frame: u32| {
            let steps = rows(&folder.fadelab(&format!("replay 1 {frame} --format json")).ok());
            steps.iter().rev().find_map(|step| step["bit_errors"].as_u64()).unwrap()
        };
        let counted = local.iter().find(|row| row["quantity"] == "ber").unwrap()["errors"].as_u64();
        assert!(counted > Some(0), "{link}");
        assert_eq!(Some((0..24).map(wrong_bits).sum()), counted, "{link}");

        assert!(folder.fadelab("plot 1 --no-limit").ok().contains(words), "{words}");
        let query = format!(
            "SELECT channel, receiver_model, taps, model_taps, step_degrees, model_step_degrees,
                    model_phases, model_alpha, model_doppler FROM jobs WHERE job = {job}"
        );
        assert_eq!(cluster.database.sql(&query).trim(), columns);
    }
}

#[test]
fn a_dump_has_the_samples_of_the_last_echoes() {
    let folder = Folder::with(&format!("{}\n{SCHEME}", LINKS[0].0));
    folder.fadelab("run experiment.toml").ok();
    folder.fadelab("replay 1 0 --dump frame").ok();
    let size = |name: &str| folder.path().join("frame").join(name).metadata().unwrap().len();
    assert_eq!([size("symbols.npy"), size("samples.npy")], [720, 721].map(|it| 128 + 8 * it));
}

#[test]
fn a_receiver_that_follows_a_swept_channel_is_no_difference_between_its_jobs() {
    for (link, key) in [
        ("receiver_model.lmmse = {}", "gauss_markov.alpha"),
        ("receiver_model.lmmse = {}", "clarke.doppler"),
        ("receiver_model.phase_noise.phases = 32", "phase_noise.step_degrees"),
    ] {
        let folder = Folder::with(&format!(
            "esn0_db = 3\n{link}\nsweep.'channel.{key}' = [0.3, 0.4]\n{SCHEME}"
        ));
        folder.fadelab("run experiment.toml").ok();
        let chart = folder.fadelab(&format!("plot s1 --no-limit --against channel.{key}")).ok();
        assert!(!chart.contains("model "), "{key}");
    }
}
