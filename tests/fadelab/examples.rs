//! What the binary carries for a new user: starter files and completions.

use std::{collections::BTreeSet, fs, path::Path};

use crate::support::{Cluster, Folder, Run};

/// The alternatives that `check` lists for an experiment that has none of them.
fn alternatives(folder: &Folder, experiment: &str) -> BTreeSet<String> {
    let refusal = folder.command("check -").start_with(experiment).wait().stderr;
    let (_, list) = refusal.split_once("exactly one of ").unwrap();
    list.split_once(", but").unwrap().0.split(", ").map(str::to_owned).collect()
}

#[test]
fn every_example_is_built_in_and_accepted_and_all_kinds_have_one() {
    let cluster = Cluster::start("");
    let folder = &cluster.folder;
    let list = folder.fadelab("example").ok();
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")).unwrap() {
        let path = file.unwrap().path();
        let (name, text) =
            (path.file_stem().unwrap().display(), fs::read_to_string(&path).unwrap());
        let summary = text.lines().next().unwrap().strip_prefix("# ").expect("a summary first");
        let is_its_line =
            |line: &str| line.starts_with(&format!("{name} ")) && line.ends_with(summary);
        assert!(list.lines().any(is_its_line), "no {name} in {list}");
        assert_eq!(folder.fadelab(&format!("example {name}")).ok(), text);

        let checked = folder.command("check -").start_with(&text).wait().ok();
        let jobs = cluster.command("submit -").start_with(&checked).wait().ok();
        assert!(cluster.fadelab(&format!("plot {jobs} --no-limit")).ok().starts_with("<svg"));
    }
    for (column, without) in [("channel", "seed = 1"), ("measure", "channel.awgn = {}")] {
        let kinds = cluster.database.sql(&format!("SELECT coalesce({column}, 'NULL') FROM jobs"));
        let kinds: BTreeSet<_> = kinds.lines().map(str::to_owned).collect();
        assert_eq!(kinds, alternatives(folder, without), "in examples/ and the view `jobs`");
    }
    folder.fadelab("example other").fails(2, "awgn");
}

#[test]
fn bash_completes_commands_options_and_examples() {
    let folder = Folder::new();
    let script = folder.fadelab("completions bash").ok();
    for (command, start, completion) in [
        ("", "rep", "replay"),
        ("plot", "--ag", "--against"),
        ("example", "gil", "gilbert-elliott"),
    ] {
        let ask = format!(
            "{script}\nCOMP_WORDS=(fadelab {command} {start}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _fadelab fadelab {start} ${{COMP_WORDS[-2]}}; echo \"${{COMPREPLY[@]}}\""
        );
        assert_eq!(folder.program("bash").start_with(&ask).wait().ok().trim(), completion);
    }
}
