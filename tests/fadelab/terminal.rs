//! What a person sees: summaries, live progress, forecasts and warnings.

use std::process::Command;

use serde_json::Value;

use crate::support::{CODED, DECODERS, Folder, Run, endless, wait_until};

/// `fadelab` on a pseudo-terminal. All that it shows also goes to the file `screen`.
fn on_a_terminal(folder: &Folder, columns: u32, arguments: &str) -> Command {
    let line =
        format!("stty cols {columns} rows 40; exec '{}' {arguments}", Folder::binary().display());
    let mut script = folder.program("script");
    script
        .args(["--quiet", "--return", "--flush", "--command", &line, "screen"])
        .env("TERM", "xterm");
    script
}

fn shown(folder: &Folder, columns: u32, arguments: &str) -> String {
    on_a_terminal(folder, columns, arguments).finish().ok().replace("\r\n", "\n")
}

#[test]
fn a_terminal_gets_a_summary_that_fits_and_a_pipe_gets_the_table() {
    let folder = Folder::with(CODED);
    let table = folder.fadelab("run experiment.toml").ok();
    assert_eq!(table, shown(&folder, 200, "results 1 --format table"));
    assert_eq!(shown(&folder, 200, "results 1"), folder.fadelab("results 1 --format summary").ok());

    let rows: Vec<Value> =
        serde_json::from_str(&folder.fadelab("results 1 --format json").ok()).unwrap();
    for columns in [80, 100] {
        let summary = shown(&folder, columns, "results 1");
        assert_eq!(summary.lines().count(), 5, "{summary}");
        assert!(summary.lines().all(|line| line.len() <= columns as usize), "{summary}");
        for (line, esn0_db) in summary.lines().skip(3).zip([2.0, 5.0]) {
            let row = |name| {
                rows.iter()
                    .find(|row| row["quantity"] == name && row["esn0_db"] == esn0_db)
                    .unwrap()
            };
            let stored = |name, column: &str| row(name)[column].as_f64().unwrap();
            let cells: Vec<f64> = line.split_whitespace().map_while(|it| it.parse().ok()).collect();
            for (name, cells) in [("ber", &cells[1..4]), ("fer", &cells[4..7])] {
                assert!((cells[0] / stored(name, "value") - 1.0).abs() < 0.005, "{line}");
                assert!((0.9..=1.0).contains(&(cells[1] / stored(name, "low"))), "{line}");
                assert!((1.0..1.1).contains(&(cells[2] / stored(name, "high"))), "{line}");
            }
            assert_eq!(
                [cells[0], cells[7], cells[8]],
                [esn0_db, stored("fer", "errors"), stored("fer", "frames")]
            );
            assert!((cells[9] - stored("iterations", "value")).abs() <= 0.05);
            assert!(line.ends_with(row("fer")["status"].as_str().unwrap()));
        }
    }
    let levels = shown(&folder, 80, "results 1 --levels");
    assert!(
        levels.lines().count() == 3 + 2 * 3 && levels.lines().all(|it| it.len() <= 80),
        "{levels}"
    );
}

#[test]
fn every_example_has_a_summary_within_100_columns() {
    let folder = Folder::new();
    for name in [
        "information-rate",
        "pilot-utility",
        "estimator-exit",
        "decoder-exit",
        "error-exponent",
        "llr-distribution",
        "gilbert-elliott",
        "rate-against-alpha",
    ] {
        let example = folder.fadelab(&format!("example {name}")).ok();
        let summary = folder
            .command("run - --set stop.max_frames=2 --format summary")
            .start_with(&example)
            .wait()
            .ok();
        assert!(summary.lines().all(|line| line.len() <= 100), "{summary}");
        assert!(summary.contains("interval") && summary.ends_with(" 2  budget\n"), "{summary}");
    }
    let study = folder.command("run - --format summary").start_with(DECODERS).wait().ok();
    assert!(
        study.contains(": min-sum, scale = 0.75, iterations = 8\n")
            && study.matches("BER").count() == 1
    );
}

#[test]
fn a_value_stands_under_the_name_of_its_own_x() {
    let text = "esn0_db = 0\nchannel.awgn = {}\nerror_exponent = { rho = [0.25, 1], rates = 0.25 }";
    let summary = Folder::new().command("run - --format summary").start_with(text).wait().ok();
    let tables: Vec<Vec<_>> =
        summary.split("\n\n").map(|it| it.lines().skip(2).collect()).collect();
    let third_and_fourth =
        |line: &str| line.split_whitespace().skip(2).take(2).collect::<Vec<_>>().join(" ");
    assert_eq!([tables[0][0], tables[1][0]].map(third_and_fourth), ["rate exponent", "rho E0"]);
    assert_eq!([tables[0].len(), tables[1].len()], [2, 3], "{summary}");
    // E0(1) is the cut-off rate, 1 - log2(1 + exp(-Es/N0)).
    let e0: f64 = third_and_fourth(tables[1][2]).strip_prefix("1.00 ").unwrap().parse().unwrap();
    assert!((e0 - 0.548).abs() < 0.005, "{summary}");
}

#[test]
fn a_running_point_shows_its_figures_under_the_snr_that_was_asked_for() {
    let folder = Folder::with(&endless(1).replace("esn0_db", "ebn0_db"));
    let _run = on_a_terminal(&folder, 100, "run experiment.toml --threads 1").start();
    let parts = ["Eb/N0 7 dB", "FER 5.", " errors, ", " frames/s, ", " left"];
    wait_until("the point's line is whole", || {
        let screen = std::fs::read(folder.path().join("screen")).unwrap_or_default();
        String::from_utf8_lossy(&screen)
            .lines()
            .any(|line| parts.iter().all(|part| line.contains(part)))
    });
}

#[test]
fn what_is_legal_but_surely_unmeant_gets_a_warning() {
    let fading = "esn0_db = 9\nchannel.gauss_markov = { alpha = 0.99, quantizer_levels = 2 }\n";
    let code = "ber.levels = [{ length = 100, rate = 0.5 }]\n";
    let awgn = format!("esn0_db = 9\nchannel.awgn = {{}}\n{code}");
    let check = |text: &str| {
        let finished = Folder::new().command("check -").start_with(text).wait();
        assert_eq!(finished.code, Some(0), "{}", finished.stderr);
        finished.stderr
    };
    for (text, warning) in [
        (format!("{fading}{code}"), "warning: ber.levels: level 1 can carry nothing"),
        (
            format!("{fading}{code}modulation = '16qam'"),
            "a turn of all symbols by 90° needs pilots",
        ),
        (
            format!(
                "{fading}modulation = {{ name = '16qam', interleave = 'bits' }}
                interleaver.pattern.order = [2, 2, 1, 2]
                ber.levels = [{{ length = 100, rate = 0 }}, {{ length = 300, rate = 0.5 }}]"
            ),
            "by 180° changes no pilot bit",
        ),
        (
            "esn0_db = 30\nchannel.phase_noise.step_degrees = 6\nreceiver_model.phase_noise = {}
            information_rate = {}"
                .to_owned(),
            "phases: with 64, rounding the phase",
        ),
        (format!("{awgn}stop.max_frames = 1e15"), " years of one core"),
        (format!("{awgn}name = \"$\\beta$\""), "single quotes"),
        (
            format!("{awgn}variants = [{{ name = \"$\\tau$\" }}, {{}}]"),
            "in 1 of 2 jobs, variant: holds a tab",
        ),
    ] {
        assert!(check(&text).contains(warning), "{text}: {}", check(&text));
    }
    let sound = check(CODED);
    assert!(
        sound.starts_with("rate 0.400, about ") && sound.ends_with(" of CPU time at worst\n"),
        "{sound}"
    );
}
