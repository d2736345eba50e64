use std::{path::Path, sync::LazyLock};

use fadelab_proto::Experiment;
use proptest::{prelude::*, sample::Index, test_runner::RngSeed};

use super::{Error, ExperimentFile, advice, from_json, numbers, to_toml};
use crate::{Invalid, Matrices};

const SAMPLE: &str = r#"
name = "a \"name\"\u001B"
seed = 18446744073709551615
esn0_db = "3.8:0.2:4.2"

[channel.markov]
states = [{ re = 1, next = [0.5, 0.5] }, { re = -1, im = 1e-7, next = [0.25, 0.75] }]

[ber]
levels = [{ length = 2e3, rate = 0 }, { length = 4000, rate = 0.5, degrees = [{ degree = 3, fraction = 1 }] }]
decoder = { rule = "min_sum" }

[stop]
max_symbols = 1e18
"#;

fn parse(text: &str) -> Result<Experiment, String> {
    let file = text.parse::<ExperimentFile>().map_err(|error| error.to_string())?;
    Ok(file.sections().clone())
}

#[test]
fn shorthands_give_the_values_that_typing_them_out_would() {
    let experiment = parse(SAMPLE).unwrap();
    assert_eq!(experiment.esn0_db, [3.8, 4.0, 4.2]);
    assert_eq!(experiment.seed, u64::MAX);
    assert_eq!(experiment.stop.unwrap().max_symbols, Some(10_u64.pow(18)));
    assert_eq!(experiment.ber.unwrap().levels[0].length, Some(2000));
    assert_eq!(parse("esn0_db = 3").unwrap().esn0_db, [3.0]);
    assert_eq!(numbers::range("-0.3:0.1:0.1").unwrap(), [-0.3, -0.2, -0.1, 0.0, 0.1]);
    assert_eq!(numbers::range("2 : -0.75 : 0").unwrap(), [2.0, 1.25, 0.5]);
    assert_eq!(numbers::range("1:3").unwrap(), [1.0, 2.0, 3.0]);
}

#[test]
fn what_is_written_reads_back_the_same() {
    let experiment = parse(SAMPLE).unwrap();
    let toml = to_toml(&experiment);
    assert!(!toml.contains('\x1b'));
    assert_eq!(parse(&toml).unwrap(), experiment);
    let json = serde_json::to_string(&experiment).unwrap();
    assert_eq!(parse(&json).unwrap(), experiment);
    assert_eq!(from_json(&json).unwrap(), experiment);
    assert_eq!(parse(&format!("{{\"experiment\": {json}}}")).unwrap(), experiment);
    assert_eq!(parse(r#"{"esn0Db": [1], "stop": null}"#).unwrap().esn0_db, [1.0]);
}

#[test]
fn errors_give_the_line_the_field_and_what_would_be_right() {
    let cases = [
        (
            "seed = 1\n\n[channel.gauss_markov]\nalpha = 0.9\nquantiser_levels = 6",
            "line 5: channel.gauss_markov: unknown key `quantiser_levels` (is it `quantizer_levels`?); \
             valid keys: alpha, quantizer_levels",
        ),
        ("{\n\"stop\": {\n\"frames\": 1}}", "line 3: stop: unknown key `frames`"),
        ("[stop]\nesn0_db = 3", "line 2: stop: unknown key `esn0_db` (move it above the first"),
        ("\nesn0_db = [1, nan]", "line 2: esn0_db[1]: must be a finite number, not NaN"),
        ("[stop]\nmax_frames = 1.5", "line 2: stop.max_frames: must be a whole number"),
        ("seed = -1", "line 1: seed: must be a whole number"),
        ("seed = 1.2345678901234567e18", "line 1: seed: must be a whole number"),
        ("channel = \"awgn\"", "line 1: channel: must be a table (valid keys: gauss_markov,"),
        ("esn0_db = \"3:4:0.5\"", "line 1: esn0_db: \"3:4:0.5\" never reaches its end"),
        ("esn0_db = \"0:4:0.5\"", "line 1: esn0_db: \"0:4:0.5\" steps past its end"),
        ("esn0_db = \"0:1e-9:1\"", "line 1: esn0_db: \"0:1e-9:1\" has 1000000001 values"),
        ("esn0_db = \"3,5\"", "line 1: esn0_db: \"3,5\" is neither a number nor a range"),
        ("{\"seed\": 1, \"seed\": 2}", "line 1: seed: is given twice"),
        ("[ber]\nlevels = [{ file = \"no.alist\" }]", "line 2: ber.levels[0].file: no.alist: "),
        ("seed = 1\nname = curve", "line 2: "),
    ];
    for (text, expected) in cases {
        let error = parse(text).unwrap_err();
        assert!(error.starts_with(expected), "{text:?} gave {error:?}");
    }
}

#[test]
fn habits_from_other_languages_and_word_processors_are_named() {
    for (text, advice) in [
        ("7 3\n3 4", "if this is a matrix"),
        ("name = “curve”", "quotes must be straight"),
        ("{“seed”: 1}", "quotes must be straight"),
        ("esn0_db = [−1, 0]", "a minus sign must be a plain -"),
        ("seed\u{a0}= 1", "a no-break space"),
        ("% a comment", "a comment starts with #"),
        ("seed = 1 // a comment", "a comment starts with #"),
        ("{\"seed\": 1 // a comment\n}", "JSON has no comments"),
        ("// a comment\n{}", "JSON has no comments"),
        ("{\"esn0_db\": NaN}", "a number must be finite"),
        ("```toml", "a file has no Markdown fences"),
        ("seed = 1;", "a line ends without ;"),
        ("esn0_db = 0:0.5:4", "a range goes in quotes"),
        ("esn0_db = [0:4]", "a range goes in quotes"),
        ("esn0_db = [1 2 3]", "a list has commas"),
        ("esn0_db = [.5]", "a number has digits on both sides"),
        ("{\"esn0_db\": 3.}", "a number has digits on both sides"),
        ("esn0_db = 3,5 # dB", "a number has a decimal point"),
        ("stop.max_frames = 10^6", "a power of ten is written as in 1e6"),
        ("ber.levels = [{ length = 64, rate = 1/2 }]", "a fraction is written as in 0.5"),
        ("ber.levels = [{ file = \"codes\\h.alist\" }]", "a path is written with /"),
        ("name = \"1/2 at 50% “so”\" x # 1:2", "unexpected key or value"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.starts_with(&format!("line 1: {advice}")), "{text:?} gave {error:?}");
    }
}

#[test]
fn a_legacy_code_page_passes_only_in_comments() {
    assert_eq!(advice::check_encoding(b"# \xe9\nname = 'a' # \xb1 1 dB\n"), Ok(()));
    assert_eq!(advice::check_encoding("name = 'é'".as_bytes()), Ok(()));
    for bytes in [&b"seed = 1\nname = '#1 \xd2\xf3'"[..], b"# \xe9\nname = '\xc3\xa9'"] {
        let error = advice::check_encoding(bytes).unwrap_err();
        assert!(error.starts_with("line 2: the file is not UTF-8"), "{error}");
    }
}

#[test]
fn matrix_files_come_from_the_callers_function_and_errors_name_them() {
    let read = |matrix: &str| {
        let text = "esn0_db = 1\nchannel.awgn = {}\nber.levels = [{ file = 'h.qc' }]";
        let read_matrix = |path: &Path| {
            assert_eq!(path, Path::new("codes/h.qc"));
            Ok(matrix.to_owned())
        };
        ExperimentFile::from_reader(&mut text.as_bytes(), Path::new("codes"), &read_matrix).unwrap()
    };
    let matrix = "4 2 5\n0 1 -1 3\n2 -1 0 4\n";
    let request = read(matrix).validate().unwrap().to_request();
    assert_eq!(request.ber.unwrap().levels[0].matrix.as_deref(), Some(matrix));

    let Err(Error::Invalid(invalid)) = read("4 2 5\nx").validate() else { panic!("not refused") };
    assert_eq!(invalid.field(), "ber.levels[0].file");
    assert!(invalid.to_string().contains("file: h.qc: "), "{invalid}");
    assert!(matches!("# nothing\n".parse::<ExperimentFile>(), Err(Error::Empty)));
}

/// The examples of small frames, with every field written out.
static RESOLVED: LazyLock<Vec<String>> = LazyLock::new(|| {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "toml"));
    paths.sort();
    let first_job = |path| {
        let file: super::StudyFile = std::fs::read_to_string(path).unwrap().parse().unwrap();
        file.combinations().unwrap().next().unwrap().unwrap().file.sections().clone()
    };
    let examples = paths.iter().map(first_job);
    let small = examples
        .filter(|it| it.ber.iter().flat_map(|ber| &ber.levels).all(|it| it.length() < 10_000));
    small.map(|experiment| written(&validate(experiment).unwrap())).collect()
});

const ODD_NUMBERS: [&str; 16] = [
    "0",
    "-0.0",
    "1",
    "-1",
    "2",
    "7",
    "0.5",
    "0.999999999",
    "1e-9",
    "5e-324",
    "100",
    "-100",
    "257",
    "4294967295",
    "1e19",
    "1e308",
];

fn validate(experiment: Experiment) -> Result<crate::Experiment, Invalid> {
    crate::Experiment::new(experiment, &Matrices::default())
}

fn written(experiment: &crate::Experiment) -> String {
    to_toml(&experiment.to_request())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused_by_line(at in 0..SAMPLE.len(), cut in 0..6_usize, patch in "[ -~\n]{0,3}") {
        let text = format!("{}{patch}{}", &SAMPLE[..at], SAMPLE.get(at + cut..).unwrap_or(""));
        match parse(&text) {
            Ok(experiment) => prop_assert_eq!(parse(&to_toml(&experiment)), Ok(experiment)),
            Err(error) => prop_assert!(error.starts_with("line "), "{}", error),
        }
    }

    #[test]
    fn an_example_with_odd_numbers_is_refused_by_field_or_is_written_out_as_the_same_work(
        example in any::<Index>(),
        changes in prop::collection::vec((any::<Index>(), prop::sample::select(&ODD_NUMBERS)), 1..3),
    ) {
        let text = example.get(&RESOLVED).replace('[', "[ ").replace(']', " ]").replace(',', " ,");
        let text = text.replace('\n', " \n");
        let mut words: Vec<_> = text.split(' ').collect();
        let numbers: Vec<_> = (0..words.len()).filter(|&at| words[at].parse::<f64>().is_ok()).collect();
        for (place, number) in changes {
            words[*place.get(&numbers)] = number;
        }
        match parse(&words.join(" ")).map(validate) {
            Err(error) => prop_assert!(error.contains("must be a whole number"), "{}", error),
            Ok(Err(refusal)) => prop_assert!(!refusal.field().is_empty(), "{}", refusal),
            Ok(Ok(first)) => {
                let again = validate(parse(&written(&first)).unwrap()).unwrap();
                prop_assert_eq!(again.resolved(), first.resolved());
                let (ours, theirs) = (first.points(), again.points());
                prop_assert_eq!(ours[0].work_id(), theirs[0].work_id());
            }
        }
    }

    #[test]
    fn a_range_holds_its_ends_and_exact_tenths(first in -500..500_i32, step in 1..30_i32, steps in 1..40_i32) {
        let tenths = |n: i32| f64::from(n) / 10.0;
        let text = format!("{}:{}:{}", tenths(first), tenths(step), tenths(first + step * steps));
        let expected: Vec<_> = (0..=steps).map(|index| tenths(first + step * index)).collect();
        prop_assert_eq!(numbers::range(&text), Ok(expected));
    }
}
