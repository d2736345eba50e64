use std::path::Path;

use fadelab_proto::Experiment;

use super::{Error, StudyFile};
use crate::file::ExperimentFile;
use crate::parameters::describe_alone;

const BASE: &str = "
esn0_db = [1, 2]
channel.awgn = {}
ber.levels = [{ length = 100, rate = 1 }]
ber.decoder.schedule = 'flooding'
";

/// Each job's label, and its experiment.
fn expand(text: &str, settings: &[&str]) -> Result<Vec<(String, Experiment)>, String> {
    let read = |path: &Path| Ok(format!("the text of {}", path.display()));
    let expanded = || -> Result<_, Error> {
        let text = format!("{BASE}{text}");
        let mut file = StudyFile::from_reader(&mut text.as_bytes(), Path::new("codes"), &read)?;
        settings.iter().try_for_each(|setting| file.set(setting))?;
        let job =
            |it: super::Combination| (describe_alone(&it.parameters), it.file.sections().clone());
        file.combinations()?.map(|combination| combination.map(job)).collect()
    };
    expanded().map_err(|error| error.to_string())
}

fn labels(text: &str, settings: &[&str]) -> Vec<String> {
    expand(text, settings).unwrap().into_iter().map(|(label, _)| label).collect()
}

fn plain(text: &str) -> Experiment {
    text.parse::<ExperimentFile>().unwrap().sections().clone()
}

#[test]
fn each_job_is_the_experiment_that_writing_it_out_would_give() {
    let text = "
        [sweep]
        'ber.decoder.iterations' = [10, 2e1]
        [[variants]]
        name = 'exact'
        [[variants]]
        ber.decoder = { rule = 'min_sum' }
        channel.rayleigh = {}
        ebn0_db = 3
        'ber.levels[0].length' = 50
        sweep.ber.decoder.scale = '0.5:0.25:0.75'";
    let jobs = expand(text, &["seed=7"]).unwrap();
    assert_eq!(jobs.len(), 6);
    let first = plain(&format!("{BASE}seed = 7\nber.decoder.iterations = 10"));
    assert_eq!(jobs[0], ("exact, iterations = 10".into(), first));
    let last =
        "seed = 7\nebn0_db = 3\nchannel.rayleigh = {}\nber.levels = [{ length = 50, rate = 1 }]
        ber.decoder = { schedule = 'flooding', rule = 'min_sum', scale = 0.75, iterations = 20 }";
    let label = "rule = min_sum, rayleigh, ebn0_db = 3, length = 50, scale = 0.75, iterations = 20";
    assert_eq!(jobs[5], (label.into(), plain(last)));
}

#[test]
fn an_override_sets_one_value_and_sweeps_several() {
    for (setting, expected) in [
        ("seed=3", &[""][..]),
        ("seed=3,4", &["seed = 3", "seed = 4"]),
        ("seed=[3]", &["seed = 3"]),
        ("seed = 1:3:4", &["seed = 1", "seed = 4"]),
        ("esn0_db=1,2,3", &[""]),
        ("esn0_db=0:0.5:4", &[""]),
        ("esn0_db=[[1],[2,3]]", &["esn0_db = 1.0", "esn0_db = [2.0, 3.0]"]),
        ("name=1, 2: [x]", &[""]),
        ("name=['a', 'b']", &["name = a", "name = b"]),
        ("channel=rayleigh", &[""]),
        ("channel=awgn,rayleigh", &["channel = awgn", "channel = rayleigh"]),
        ("ber.decoder.rule=sum_product,min_sum", &["rule = sum_product", "rule = min_sum"]),
        (
            "channel={awgn={}},{clarke={doppler=0.1}}",
            &["channel = awgn", "channel = clarke (doppler = 0.1)"],
        ),
        ("ber.levels.0.rate=0.5,1", &["rate = 0.5", "rate = 1.0"]),
    ] {
        assert_eq!(labels("", &[setting]), expected, "{setting}");
    }
    let one = |setting| expand("", &[setting]).unwrap().remove(0).1;
    assert_eq!(one("name=1, 2: [x]").name, "1, 2: [x]");
    assert_eq!(one("ebn0_db=-1,2"), plain(&BASE.replace("esn0_db = [1,", "ebn0_db = [-1,")));

    let swept = "sweep = { seed = [1, 2], 'stop.max_frames' = [5, 6] }";
    assert_eq!(labels(swept, &["seed=9"]), ["max_frames = 5", "max_frames = 6"]);
    assert!(expand(swept, &["seed=9"]).unwrap().iter().all(|(_, it)| it.seed == 9));
    assert_eq!(labels(swept, &["seed=8,9"])[1], "seed = 8, max_frames = 6");
}

#[test]
fn a_swept_file_is_labelled_by_its_name() {
    let jobs = expand("sweep.'ber.levels[0]' = [{ file = 'a.alist' }, { file = 'b.qc' }]", &[]);
    let (label, experiment) = jobs.unwrap().remove(1);
    let level = &experiment.ber.unwrap().levels[0];
    let hash = crate::Matrices::default().insert("the text of codes/b.qc".into());
    assert_eq!(
        (&*label, level.length, level.matrix_hash()),
        ("levels[0] = file = b.qc", None, &*hash)
    );
}

#[test]
fn what_cannot_be_swept_is_refused_with_its_cause() {
    for (text, settings, cause) in [
        ("sweep.iterations = [1]", &[][..], "(is it `ber.decoder.iterations`?)"),
        ("sweep.'ber.decoder.iteration' = [1]", &[], "ber.decoder: unknown key `iteration` (is it"),
        ("sweep.ber.levels.length = [1]", &[], "ber.levels: is a list. Name one entry"),
        ("sweep.'ber.levels[1].length' = [1]", &[], "`levels` has no entry 1. They count from 0"),
        ("sweep.'seed.x' = [1]", &[], "seed: has no fields"),
        ("sweep.seed = []", &[], "seed: has 0 values"),
        ("sweep.seed = [1, 1.0]", &[], "seed: has 1 twice"),
        ("sweep.seed = [1, 0.5]", &[], "sweep: seed: must be a whole number"),
        ("sweep.stop.confidence = [nan]", &[], "line 6: a number must be finite"),
        ("sweep = 3", &[], "sweep: must be a table"),
        ("variants = []", &[], "variants: must be a list of tables"),
        ("variants = [{}, {}]", &[], "variants[1]: has the name of an earlier one"),
        ("variants = [{ sed = 1 }]", &[], "variants[0]: unknown key `sed` (is it `seed`?)"),
        (
            "variants = [{ seed = 1 }]\nsweep.seed = [2]",
            &[],
            "variants[0] and the sweep of `seed` set the same",
        ),
        (
            "variants = [{ seed = 1 }]",
            &["seed=2"],
            "the setting of `seed` and variants[0] set the same",
        ),
        (
            "variants = [{ channel.awgn = {} }]",
            &["channel.clarke.doppler=0.1,0.2"],
            "set the same field",
        ),
        ("variants = [{ esn0_db = 1, ebn0_db = 1 }]", &[], "fields that exclude each other"),
        ("sweep = { 'stop.max_frames' = [1], stop.max_frames = [2] }", &[], "exclude each other"),
        ("", &["seed"], "KEY=VALUE"),
        ("", &["seed="], "seed: must be a whole number"),
        ("", &["stop.confidence=nan"], "must be a finite number"),
        ("", &["seed=1:5000"], "seed: has 5000 values"),
        (
            "sweep.seed = '1:999'",
            &["ber.rounds=1:999", "stop.max_frames=1:999"],
            "999 × 999 × 999 = 997002999 comb",
        ),
    ] {
        let refusal = expand(text, settings).unwrap_err();
        assert!(refusal.contains(cause), "{text} {settings:?}: {refusal}");
    }
    let twice = r#"{"sweep": {"seed": [1], "seed": [2]}}"#.parse::<StudyFile>();
    assert!(twice.is_err_and(|error| error.to_string().contains("seed: is given twice")));
    let one = "sweep.seed = [1]".parse::<ExperimentFile>().unwrap_err();
    assert!(one.to_string().contains("holds several experiments"));
}
