//! `fadelab design`: what it writes must run as it is, and decode.

use crate::support::{Cluster, Folder, Run};

const SLOW_FADING: &str = "--alpha 0.99 --quantizer-levels 4";
const BURSTS: &str = "channel.gilbert_elliott = { good_to_bad = 0.02, bad_to_good = 0.1, good_error = 0.01, bad_error = 0.3 }";
const IMPULSES: &str = "channel.markov.states = [
    { re = 1, next = [0.98, 0.02] }, { re = 1, noise_scale = 30, next = [0.1, 0.9] }]";
const SMALL: &str = "--survey-frames 32 --confirm-frames 8";
/// The target is 1e-3, which so short a design meets only roughly.
const MOST_FER: f64 = 0.02;

struct Design {
    explanation: String,
    file: toml::Table,
}

impl Design {
    fn new(folder: &Folder, options: &str) -> Self {
        let explanation = folder.fadelab(&format!("design {options} --out designed.toml")).ok();
        let text = std::fs::read_to_string(folder.path().join("designed.toml")).unwrap();
        Self { explanation, file: text.parse().unwrap() }
    }

    fn levels(&self) -> &[toml::Value] {
        self.file["ber"]["levels"].as_array().unwrap()
    }

    fn rate(&self) -> f64 {
        let length = |level: &toml::Value| level["length"].as_integer().unwrap() as f64;
        let bits =
            |level: &toml::Value| (length(level) * level["rate"].as_float().unwrap()).round();
        self.levels().iter().map(bits).sum::<f64>() / self.levels().iter().map(length).sum::<f64>()
    }

    /// The FER over 100 frames that the design has not seen.
    fn fer(&self, folder: &Folder) -> f64 {
        self.fer_over(100, folder)
    }

    fn fer_over(&self, frames: u32, folder: &Folder) -> f64 {
        let mut file = self.file.clone();
        file["stop"]["max_frames"] = frames.into();
        folder.write("short.toml", file.to_string());
        let rows = folder.fadelab("run short.toml --format json").ok();
        let rows: Vec<serde_json::Value> = serde_json::from_str(&rows).unwrap();
        let row = rows.iter().find(|row| row["quantity"] == "fer" && row["level"].is_null());
        row.unwrap()["value"].as_f64().unwrap()
    }
}

#[test]
fn schemes_for_another_fading_channel_decode_and_iteration_adds_rate() {
    let folder = Folder::new();
    let rates = ["--receiver sed", "--receiver ied --codes matched"].map(|receiver| {
        let options = format!("{SLOW_FADING} --esn0-db 6 --levels 3 --interleaver random --length 3e4 {SMALL} {receiver}");
        let design = Design::new(&folder, &options);
        assert!(design.explanation.contains("Not shown") && design.explanation.contains("Birkhoff"));
        assert!(design.fer(&folder) <= MOST_FER, "{}", design.explanation);
        design.rate()
    });
    assert!(rates[0] > 0.55 && rates[1] > rates[0], "{rates:?}");
}

#[test]
fn bursts_and_impulses_are_designed_for_by_every_rule() {
    let folder = Folder::new();
    folder.write("bursts.toml", BURSTS);
    folder.write("impulses.toml", IMPULSES);
    // The first channel's capacity is 0.719, and the second's is under 0.486 at this SNR.
    for (options, least, most) in [
        ("bursts.toml --codes matched --interleaver rectangular", 0.5, 0.719),
        ("bursts.toml --interleaver random", 0.5, 0.719),
        ("impulses.toml --esn0-db -3 --receiver ied --interleaver rectangular", 0.25, 0.486),
    ] {
        let design = Design::new(&folder, &format!("{options} --levels 2 --length 2e4 {SMALL}"));
        assert!(design.levels()[0]["rate"].as_float() > Some(0.0), "level 1 needs no pilots here");
        assert!((least..most).contains(&design.rate()), "{}", design.explanation);
        assert!(design.fer(&folder) <= MOST_FER, "{}", design.explanation);
    }
}

#[test]
fn a_word_error_is_confirmed_only_by_enough_frames_and_then_holds() {
    let folder = Folder::with(IMPULSES);
    let options =
        format!("experiment.toml --esn0-db 0 --levels 1 --length 600 --word-error 1e-2 {SMALL}");
    let few = Design::new(&folder, &options).explanation;
    assert!(!few.contains("Confirmed") && few.contains("--until-shown, which runs 1030"), "{few}");
    let shown = Design::new(&folder, &format!("{options} --until-shown"));
    assert!(
        shown.explanation.contains("Confirmed: the FER is under 1e-2"),
        "{}",
        shown.explanation
    );
    assert!(shown.fer_over(5000, &folder) <= 1e-2, "{}", shown.explanation);
}

#[test]
fn the_explanation_leads_with_what_is_delivered_and_its_losses_add_up() {
    let folder = Folder::with(BURSTS);
    let design =
        Design::new(&folder, "experiment.toml --levels best --length 1e4 --confirm-frames 0");
    let (text, rate) = (&design.explanation, design.rate());
    let bits = |start: &str| -> f64 {
        let lines = text.split("\n\n").find(|it| it.starts_with("Where the rest")).unwrap().lines();
        let rows = lines.filter(|line| line.trim_start().starts_with(start));
        rows.map(|row| row.split_whitespace().nth_back(1).unwrap().parse::<f64>().unwrap()).sum()
    };
    let capacity = bits("i.u.d. capacity");
    assert!((capacity - 0.7194).abs() < 0.002 && (bits("delivered") - rate).abs() < 1e-4, "{text}");
    assert!((capacity - bits("less") - rate).abs() < 4e-4, "{text}");
    assert!(text.starts_with(&format!("Rate {rate:.4}, {:.0}", (100.0 * rate / capacity).floor())));
    assert_eq!(text.matches("Lemma 2").count(), 1);
    assert!(text.lines().last().unwrap().starts_with("Vacuous here: Theorem 1 and Lemma 2"));

    let five = Design::new(&folder, "experiment.toml --length 1e4 --confirm-frames 0");
    assert!(design.levels().len() < 4 && rate > five.rate() + 0.01, "{text}{}", five.explanation);
}

#[test]
fn codes_for_few_iterations_and_for_soft_feedback_decode_with_that_receiver() {
    let folder = Folder::new();
    let design = |receiver: &str| {
        let scheme = "--esn0-db 5 --levels 3 --repeats 6 --length 4000 --word-error 0.05";
        let effort = "--survey-frames 32 --confirm-frames 200";
        let design = Design::new(&folder, &format!("{SLOW_FADING} {scheme} {effort} {receiver}"));
        assert!(design.fer_over(400, &folder) <= 0.05, "{}", design.explanation);
        design
    };
    let [matched, standard] = ["", "--codes standard"]
        .map(|codes| design(&format!("--schedule flooding --iterations 12 {codes}")));
    for few in [&matched, &standard] {
        let decoder = &few.file["ber"]["decoder"];
        assert_eq!(decoder["schedule"].as_str(), Some("flooding"));
        assert_eq!(decoder["iterations"].as_integer(), Some(12));
    }
    let soft = design("--schedule flooding --iterations 12 --feedback soft --passes 5");
    assert_eq!(soft.file["ber"]["passes"].as_integer(), Some(5));
    assert!(soft.rate() > matched.rate() + 0.03, "{}{}", soft.explanation, matched.explanation);
}

#[test]
fn a_rate_is_met_close_to_the_shannon_limit() {
    let folder = Folder::with("channel.awgn = {}");
    let design = Design::new(&folder, &format!("experiment.toml --rate 0.5 --length 2e4 {SMALL}"));
    let above_limit = design.file["esn0_db"][0].as_float().unwrap() + 2.823;
    assert!(
        (0.5..0.501).contains(&design.rate()) && (0.3..1.5).contains(&above_limit),
        "{}",
        design.explanation
    );
    assert!(design.fer(&folder) <= MOST_FER);
}

#[test]
fn a_rate_at_the_ceiling_of_the_rules_is_simulated_too() {
    // The rules give at most 0.95, so no SNR makes up for what the first simulation takes off.
    let options = format!("--rate 0.95 --length 1000 --back-off 0 --word-error 0.3 {SMALL}");
    let folder = Folder::with("channel.awgn = {}");
    let design = Design::new(&folder, &format!("experiment.toml {options}"));
    assert!(design.explanation.contains("frames failed"), "{}", design.explanation);
    assert!(design.file["esn0_db"][0].as_float().unwrap() < 10.0, "{}", design.explanation);
}

#[test]
fn the_snr_for_a_high_rate_in_a_short_frame_is_within_a_decibel_of_what_its_code_needs() {
    let folder = Folder::with("channel.awgn = {}");
    let effort = "--word-error 0.05 --survey-frames 32 --confirm-frames 400";
    for scheme in ["--rate 0.95 --length 2000", "--rate 0.9 --length 400"] {
        let mut design = Design::new(&folder, &format!("experiment.toml {scheme} {effort}"));
        assert!(design.fer_over(400, &folder) <= 0.05, "{}", design.explanation);
        let esn0_db = &mut design.file["esn0_db"][0];
        *esn0_db = (esn0_db.as_float().unwrap() - 1.0).into();
        assert!(design.fer_over(400, &folder) > 0.05, "{}", design.explanation);
    }
}

#[test]
fn matched_codes_keep_to_the_largest_degree_and_a_surplus_is_no_margin_for_poor_frames() {
    let folder = Folder::with("channel.rayleigh = {}");
    let scheme = "--esn0-db 3 --rate 0.5 --length 1e4 --codes matched --max-degree 7";
    let design = Design::new(&folder, &format!("experiment.toml {scheme} {SMALL}"));
    let terms = design.levels()[0]["degrees"].as_array().unwrap().iter();
    assert_eq!(terms.filter_map(|term| term["degree"].as_integer()).max(), Some(7));
    assert!(design.explanation.contains("leaves over 0.1"), "{}", design.explanation);
}

#[test]
fn the_frames_that_the_client_simulates_obey_the_cap_on_the_instruction_set() {
    let cluster = Cluster::start("");
    let _worker = cluster.worker("");
    cluster.folder.write("bursts.toml", BURSTS);
    let mut design =
        cluster.command(&format!("design bursts.toml --levels 1 --length 1e3 {SMALL}"));
    design.env("FADELAB_SIMD", "mmx").finish().fails(2, "FADELAB_SIMD");
}

#[test]
fn a_hundred_symbols_take_two_levels_and_longer_frames_more() {
    let folder = Folder::new();
    let levels = [100, 1000, 10_000].map(|delay| {
        let channel = "--alpha 0.974679 --quantizer-levels 6 --esn0-db 3 --interleaver random";
        let design = Design::new(&folder, &format!("{channel} --delay {delay} {SMALL}"));
        design.levels().len()
    });
    assert!(levels[0] == 2 && levels[1] > 2 && levels[2] > levels[1], "{levels:?}");
}

#[test]
fn under_a_delay_polar_codes_carry_more_and_the_word_error_holds() {
    let folder = Folder::new();
    let options = "--alpha 0.95 --quantizer-levels 4 --esn0-db 5 --delay 500 --levels 3 \
        --word-error 1e-2 --survey-frames 32";
    let [best, ldpc] = ["", "--code-family ldpc"].map(|family| {
        let design = Design::new(&folder, &format!("{options} {family}"));
        let text = &design.explanation;
        assert!(text.contains("Confirmed") && text.contains("random-coding bound"), "{text}");
        // The rates are fitted closely, so the target is neither missed nor far away.
        let fer = design.fer_over(6000, &folder);
        assert!((3e-3..1e-2).contains(&fer), "{fer}: {text}");
        design
    });
    let polar =
        |it: &Design| it.levels().iter().filter(|level| level.get("code").is_some()).count();
    assert_eq!([polar(&best), polar(&ldpc)], [2, 0]);
    assert!(best.rate() > 1.05 * ldpc.rate(), "{}{}", best.explanation, ldpc.explanation);
}

#[test]
fn a_short_frame_gets_exactly_a_given_rate_however_high() {
    let folder = Folder::with("channel.awgn = {}");
    for (scheme, rate) in [("--esn0-db 0 --delay 128", 0.5), ("--esn0-db 6 --delay 64", 0.875)] {
        let options =
            format!("experiment.toml {scheme} --rate {rate} --word-error 0.05 --survey-frames 32");
        assert_eq!(Design::new(&folder, &options).rate(), rate);
    }
}

#[test]
fn a_long_level_keeps_its_ldpc_code_unless_polar_codes_are_asked_for() {
    let folder = Folder::with("channel.awgn = {}");
    let options = "experiment.toml --esn0-db -2 --length 6000 --word-error 0.05 --survey-frames 32";
    let [best, polar] = ["", "--code-family polar"]
        .map(|family| Design::new(&folder, &format!("{options} --confirm-frames 400 {family}")));
    assert!(best.explanation.contains("level 1: polar 0."), "{}", best.explanation);
    assert_eq!(polar.levels()[0]["code"].as_str(), Some("polar"));
    assert!(best.rate() > polar.rate() && polar.fer_over(400, &folder) <= 0.05);
}

#[test]
fn any_modulation_and_receiver_is_designed_for_and_set_beside_pilots_alone() {
    let folder = Folder::new();
    let fading = "channel.gauss_markov.alpha = 0.974679\nreceiver_model.lmmse = {}";
    let phases = "modulation = 'qpsk'\nchannel.phase_noise.step_degrees = 10
        receiver_model.phase_noise.phases = 16";
    let planes = "modulation = { name = '8psk', interleave = 'bits' }\nchannel.awgn = {}";
    for (link, options, bits, rates, baseline) in [
        (
            fading,
            "--modulation 16qam --esn0-db 20 --codes matched --levels 4 --repeats 2",
            4.0,
            2.3..2.86,
            "PSAM",
        ),
        (phases, "--esn0-db 4 --levels 3 --interleaver random", 2.0, 1.0..1.45, "PSAM"),
        (
            "channel.isi.taps = [0.5, 0.5, -0.5, -0.5]",
            "--rate 1/2 --levels 3 --interleaver rectangular",
            1.0,
            0.5..0.501,
            "no pilots",
        ),
        (planes, "--esn0-db 6 --levels 3 --interleaver rectangular", 3.0, 1.7..2.04, ""),
    ] {
        folder.write("link.toml", link);
        let design = Design::new(&folder, &format!("link.toml {options} --length 2e4 {SMALL}"));
        let (rate, explanation) = (bits * design.rate(), &design.explanation);
        assert!(
            rates.contains(&rate) && explanation.starts_with(&format!("Rate {rate:.4}")),
            "{explanation}"
        );
        assert!(design.fer(&folder) <= MOST_FER, "{explanation}");
        let line = explanation.lines().find(|line| line.contains("pilot-only")).unwrap_or_default();
        assert!(line.contains(baseline) && line.is_empty() == baseline.is_empty(), "{explanation}");
        assert!(line.is_empty() || explanation.contains("% more"), "{explanation}");
        let has_pilots = design.levels()[0]["rate"].as_float() == Some(0.0);
        assert_eq!(has_pilots, baseline == "PSAM", "{explanation}");
    }
}

#[test]
fn what_cannot_be_designed_is_refused_with_the_cause() {
    let folder = Folder::with(BURSTS);
    for (options, cause) in [
        (SLOW_FADING.to_owned(), "--esn0-db or --rate"),
        ("--alpha 1 --quantizer-levels 4 --esn0-db 3".into(), "alpha"),
        ("experiment.toml --esn0-db 3".into(), "takes no SNR"),
        ("experiment.toml --word-error 0.5".into(), "--word-error: is 0.5, but must be from"),
        ("experiment.toml --passes 3".into(), "--passes is only for --feedback soft"),
        ("experiment.toml --levels many".into(), "or `best`"),
        ("experiment.toml --out experiment.toml".into(), "overwrite"),
        ("experiment.toml --interleaver psam --levels 3".into(), "two levels"),
        ("experiment.toml --modulation qpsk".into(), "must be BPSK"),
        (format!("{SLOW_FADING} --modulation qpsk --rate 1.95"), "--rate: is 1.95"),
        (format!("{SLOW_FADING} --modulation 16qam --rate 2 --length 1e7"), "counts symbols"),
        ("experiment.toml --levels 9 --length 100".into(), "shorter than one period"),
        (format!("experiment.toml --levels 1 --rate 0.9 --length 4000 {SMALL}"), "out of reach"),
        (format!("{SLOW_FADING} --esn0-db 3 --levels 1 {SMALL}"), "no level can carry data"),
    ] {
        folder.fadelab(&format!("design {options}")).fails(2, cause);
    }
}
