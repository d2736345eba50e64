//! The commands, as a user in an empty folder meets them.

use std::{fmt::Write, net::TcpListener, process::Stdio};

use serde_json::Value;

use crate::support::{CODED, Cluster, Folder, Run, UNCODED, reseeded, without_job};

const HEADER: &str =
    "job,name,esn0_db,ebn0_db,quantity,level,x,value,low,high,frames,errors,status";

#[test]
fn bad_input_is_refused_before_any_work() {
    let markov = |states: &str| {
        format!("esn0_db = 1\ninformation_rate = {{}}\nchannel.markov.states = [{states}]")
    };
    let cases = [
        (CODED.replace("alpha", "alhpa"), "line 5: channel.gauss_markov: unknown key `alhpa`"),
        (CODED.replace("0.974679", "nan"), "channel.gauss_markov.alpha: must be a finite number"),
        (CODED.replace("length = 400", "length = 401"), "ber.levels"),
        (CODED.replace("seed = 1", "ebn0_db = 3"), "ebn0_db"),
        (CODED.replace("esn0_db = [2, 5]", ""), "esn0_db"),
        (CODED.replace("levels = 4 }", "levels = 4000000 }"), "quantizer_levels"),
        (UNCODED.replace("length = 1000", "length = 4e9"), "ber.levels"),
        (markov("{ re = 1, next = [0.5, 0.4] }, { re = 2, next = [0.5, 0.5] }"), "must sum to 1"),
        (markov("{ re = 1, next = [1, 0] }, { re = 2, next = [0, 1] }"), "channel.markov"),
    ];
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let submit = format!("submit --coordinator {}", silent.local_addr().unwrap());
    for (experiment, cause) in cases {
        let folder = Folder::with(&experiment);
        for command in ["run", "check", &submit] {
            let finished = folder.fadelab(&format!("{command} experiment.toml")).fails(2, cause);
            assert_eq!(finished.stdout, "");
        }
        assert!(!folder.path().join("fadelab.db").exists());
    }
}

#[test]
fn bad_options_are_refused_with_their_names() {
    let folder = Folder::with(UNCODED);
    folder.write(
        "notes.txt",
        "These are notes, and far from being a database of any kind.\n".repeat(9),
    );
    let cases = [
        ("run missing.toml", "missing.toml"),
        ("run experiment.toml --threads 0", "--threads"),
        ("run experiment.toml --database mysql://SILENT/db", "--database"),
        ("run experiment.toml --database sqlite://no/such/folder.db", "folder no/such"),
        ("run experiment.toml --database notes.txt", "not a database"),
        ("run experiment.toml --database .", "--database"),
        ("results 1", "no database at fadelab.db"),
        ("jobs --coordinator ftp://SILENT", "--coordinator"),
        ("jobs --coordinator SILENT --database a.db", "not both"),
        ("coordinator --listen 127.0.0.1:0 --audit-share 2", "--audit-share"),
    ];
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let silent_address = silent.local_addr().unwrap().to_string();
    for (arguments, cause) in cases {
        folder.fadelab(&arguments.replace("SILENT", &silent_address)).fails(2, cause);
    }
    folder
        .command("run experiment.toml")
        .env("FADELAB_SIMD", "mmx")
        .finish()
        .fails(2, "FADELAB_SIMD");
    folder.fadelab("run experiment.toml").ok();
    for command in ["results", "watch", "cancel", "delete", "show"] {
        folder.fadelab(&format!("{command} 9")).fails(2, "there is no job 9");
    }
}

#[test]
fn every_format_holds_the_same_results() {
    let folder = Folder::with(UNCODED);
    let run = folder.fadelab("run experiment.toml --format csv");
    assert!(!run.stderr.contains(['\x1b', '\r']), "off a terminal there are no bars");
    let csv = run.ok();
    assert_eq!(csv.lines().next(), Some(HEADER));
    assert_eq!(folder.fadelab("results 1 --format csv").ok(), csv);
    assert_eq!(folder.fadelab("watch 1 --format csv").ok(), csv);

    let json: Vec<Value> =
        serde_json::from_str(&folder.fadelab("results 1 --format json").ok()).unwrap();
    assert_eq!(json.len(), csv.lines().count() - 1);
    for (object, line) in json.iter().zip(csv.lines().skip(1)) {
        assert!(object.as_object().unwrap().keys().eq(HEADER.split(',')));
        for (value, field) in object.as_object().unwrap().values().zip(line.split(',')) {
            match value {
                Value::Number(number) => assert_eq!(number.as_f64(), field.parse().ok()),
                _ => assert_eq!(value.as_str().unwrap_or(""), field),
            }
        }
    }
    // Q(sqrt(2 Es/N0)) at 7 dB.
    let [low, high] = ["low", "high"].map(|limit| json[0][limit].as_f64().unwrap());
    assert!((low..high).contains(&7.727e-4), "{}", json[0]);
    assert!(folder.fadelab("results 1").ok().starts_with("job 1: uncoded\nesn0_db"));
}

#[test]
fn files_as_windows_saves_them_and_as_fadelab_prints_them_give_the_same_job() {
    let folder = Folder::with(CODED);
    let expected = folder.fadelab("run experiment.toml --format csv").ok();
    let windows = format!("\u{feff}{}", CODED.replace('\n', "\r\n"));
    folder.write("utf16", windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    folder.write("typed", windows.replace("[2, 5]", "\"2:3:5\"").replace("300", "3e2"));
    folder.write("checked", folder.fadelab("check experiment.toml").ok());
    folder.write("request", folder.fadelab("check experiment.toml --format json").ok());
    folder.write("shown", folder.fadelab("show 1").ok());
    for file in ["utf16", "typed", "checked", "request", "shown"] {
        assert_eq!(folder.fadelab(&format!("run {file} --format csv")).ok(), expected, "{file}");
    }
}

#[test]
fn a_name_stays_text() {
    let name = r#""=HYPERLINK(\"x\"),'); DROP TABLE points; --\u202E""#;
    let folder = Folder::with(&UNCODED.replace("\"uncoded\"", name));
    let csv = folder.fadelab("run experiment.toml --format csv").ok();
    assert!(
        csv.contains(r#"1,"'=HYPERLINK(""x""),'); DROP TABLE points; --\u{202e}",7.0"#),
        "{csv}"
    );
    for command in ["jobs", "results 1", "show 1", "check experiment.toml"] {
        let shown = folder.fadelab(command).ok();
        assert!(shown.contains("DROP TABLE") && !shown.contains('\u{202e}'), "{shown}");
    }
    folder.write("key.toml", "\"\\u001B[2J\" = 1");
    folder.fadelab("check key.toml").fails(2, "unknown key `\\u{1b}[2J`");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::with(UNCODED);
    for arguments in ["run experiment.toml", "check experiment.toml", "jobs", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            folder.command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(0), "{arguments}");
        assert!(!said.contains("error:") && !said.contains("panic"), "{arguments}: {said}");
    }
}

/// The (7, 4) Hamming code, under enough comments to pass gRPC's usual limit of 4 MiB.
fn large_alist() -> String {
    let mut text = String::new();
    for line in 0..5000 {
        writeln!(text, "# {line:01000}").unwrap();
    }
    text + "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n1\n2\n1 2\n3\n1 3\n2 3\n1 2 3\n1 3 5 7\n2 3 6 7\n4 5 6 7\n"
}

#[test]
fn a_matrix_is_found_beside_its_experiment_and_reaches_the_workers() {
    let cluster = Cluster::start("");
    let _worker = cluster.worker("");
    let folder = &cluster.folder;
    let level = UNCODED.replace("{ length = 1000, rate = 1 }", "{ file = \"codes/h.alist\" }");
    folder.write("study/hamming.toml", level.replace("esn0_db = 7", "esn0_db = 0"));
    folder.write("study/codes/h.alist", large_alist());
    let here = without_job(&folder.fadelab("run study/hamming.toml --format csv").ok());
    assert_eq!(
        without_job(&cluster.fadelab("submit study/hamming.toml --wait --format csv").ok()),
        here
    );
    let checked = folder.fadelab("check study/hamming.toml").ok();
    assert!(checked.contains("/study/codes/h.alist\""), "{checked}");
    folder.write("checked.toml", &checked);
    assert_eq!(folder.fadelab("check checked.toml").ok(), checked, "it reads from any folder");

    let size = || folder.path().join("fadelab.db").metadata().unwrap().len();
    assert!(size() > 4 << 20);
    folder.fadelab("delete 1").ok();
    assert!(size() < 1 << 20, "the matrix's space is given back");

    folder.write("study/codes/h.alist", "7 3\n3 4\n1 1 2 x\n");
    folder
        .fadelab("check study/hamming.toml")
        .fails(2, "ber.levels[0].file: codes/h.alist: line 3");
}

#[test]
fn two_runs_in_one_folder_do_not_disturb_each_other() {
    let folder = Folder::new();
    let experiments = [1, 1, 2].map(|seed| reseeded(UNCODED, seed));
    let runs =
        experiments.each_ref().map(|text| folder.command("run - --format csv").start_with(text));
    for (run, experiment) in runs.into_iter().zip(experiments) {
        assert_eq!(without_job(&run.wait().ok()), Folder::rows_of(&experiment));
    }
}

#[test]
fn the_manual_covers_every_command_option_and_variable() {
    let read = |page: &str| {
        let path = format!("{}/docs/{page}", env!("CARGO_MANIFEST_DIR"));
        std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
    };
    let (folder, manual) = (Folder::new(), read("commands.md"));
    let help = folder.fadelab("--help").ok();
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let commands = listed.filter_map(|line| line[2..].split(' ').next());
    for command in commands.filter(|command| !["", "help"].contains(command)) {
        let named = format!("`fadelab {command}");
        let entry = manual.lines().find(|line| {
            [format!("### {named}"), format!("| {named}")]
                .iter()
                .any(|start| line.starts_with(start))
        });
        let entry = entry.unwrap_or_else(|| panic!("{command} is not in docs/commands.md"));
        // The entry of a command that has a page of its own links to it.
        let page = entry.split_once("](").and_then(|(_, link)| link.split([')', '#']).next());
        let manual = manual.clone() + &read("figures.md") + &page.map(read).unwrap_or_default();
        let help = folder.fadelab(&format!("{command} --help")).ok();
        let (options, _) = help.split_once("Examples:").expect("the help has examples");
        let words = options.split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c));
        for word in words.filter(|word| word.starts_with("--") || word.starts_with("FADELAB_")) {
            assert!(manual.contains(word), "{word} of {command} is not in the manual");
        }
    }
}
