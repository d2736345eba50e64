//! Fixed point through the binary: its test vectors, its sweeps, and a cluster.

use serde_json::Value;

use crate::support::{Cluster, Folder, Run};

const PAGE: &str = include_str!("../../docs/fixed-point.md");

/// Pilots, a file whose punctured columns come first, a 5G code with filler bits and repetition,
/// and a level in floating point.
const MIXED: &str = r#"
esn0_db = 2
channel.gauss_markov = { alpha = 0.97, quantizer_levels = 4 }
interleaver.random = {}
stop.max_frames = 4

[ber]
rounds = 3

[ber.decoder]
rule = "min_sum"
scale = 0.75
iterations = 3
fixed_point = { step = 0.5, channel_bits = 4, message_bits = 4, belief_bits = 5, rounding = "up" }

[[ber.levels]]
length = 80
rate = 0

[[ber.levels]]
matrix = "6 3 16\n0 1 2 3 0 -1\n-1 -1 7 11 0 0\n4 9 13 4 -1 0\n0 1 1 1 1 1"

[[ber.levels]]
code = "nr"
length = 400
information_bits = 40
decoder.rule = "min_sum"
decoder.offset = 0.25
decoder.schedule = "flooding"
decoder.iterations = 2
decoder.fixed_point = { step = 0.25, channel_bits = 6, message_bits = 6, belief_bits = 9 }

[[ber.levels]]
length = 100
rate = 0.5
decoder = {}
"#;

/// Follows the page's own model. It ties the integers to `--dump`, and prints the level's wrong
/// information bits, its iterations and its rounds.
const TIES_TO_THE_FRAME: &str = r#"
frame = lambda name: numpy.load(f"frame/level{LEVEL}_{name}.npy")
sent, columns = load("sent")[0], load("sent_columns")[0]
assert (numpy.load("frame/bits.npy")[frame("times")] == sent).all()
assert (frame("data") == load("data")[0]).all()
assert (frame("decided") == (L[load("data_columns")[0]] < 0)).all()
assert (frame("posterior") == L[columns] * float(p["step"])).all()
for llrs, q in zip(frame("llrs"), load("channel")):
    sums = numpy.zeros(int(p["columns"]), numpy.float32)
    numpy.add.at(sums, columns, llrs)
    units = sat(numpy.rint(sums / float(p["step"])), "channel_bits")
    assert (units[columns] == q[columns]).all()
assert load("messages").shape == (int(p["iterations"]), int(p["edges"]))
assert len(load("channel")) == int(p["rounds"]) and len(checks) == int(p["checks"])
print(numpy.sum(frame("data") != frame("decided")), p["iterations"], p["rounds"])
"#;

fn json(folder: &Folder, arguments: &str) -> Vec<Value> {
    serde_json::from_str(&folder.fadelab(&format!("{arguments} --format json")).ok()).unwrap()
}

#[test]
fn the_pages_model_gives_the_test_vectors_and_the_errors_that_were_counted() {
    let model = PAGE.split_once("```python\n").unwrap().1.split_once("```").unwrap().0;
    let folder = Folder::with(MIXED);
    let results = json(&folder, "run experiment.toml");
    let (mut errors, mut most_rounds) = ([0; 2], [0; 2]);
    for frame in 0..4 {
        let steps = json(&folder, &format!("replay 1 {frame} --dump frame --test-vectors vectors"));
        for (index, level) in [2, 3].into_iter().enumerate() {
            let script =
                model.replace("LEVEL = 1", &format!("LEVEL = {level}")) + TIES_TO_THE_FRAME;
            let printed = folder.program("python3").start_with(&script).wait().ok();
            let numbers: Vec<u64> =
                printed.split_whitespace().map(|it| it.parse().unwrap()).collect();
            let iterations = steps.iter().filter(|it| it["level"] == level && it["iteration"] != 0);
            assert_eq!(numbers[1], iterations.count() as u64);
            errors[index] += numbers[0];
            most_rounds[index] = most_rounds[index].max(numbers[2]);
        }
    }
    let counted = [2, 3].map(|level| {
        let row = results.iter().find(|it| it["quantity"] == "ber" && it["level"] == level);
        row.unwrap()["errors"].as_u64().unwrap()
    });
    assert!(
        errors == counted && errors[0] > 0 && most_rounds == [3; 2],
        "{errors:?} {most_rounds:?}"
    );
    assert!(!folder.path().join("vectors/level4_edges.txt").exists());

    let parameters = folder.path().join("vectors/level2_parameters.txt");
    let origin = std::fs::read_to_string(&parameters).unwrap();
    assert!(origin.starts_with("job 1\nframe 3\nesn0_db 2\n"), "{origin}");
    std::fs::copy(&parameters, parameters.with_file_name("level7_parameters.txt")).unwrap();
    folder.fadelab("replay 1 0 --test-vectors vectors").fails(2, "is of another job");
}

#[test]
fn test_vectors_need_fixed_point_and_have_a_limit() {
    let folder = Folder::with(
        "esn0_db = -3\nchannel.awgn = {}\nstop.max_frames = 1
        ber.levels = [{ length = 4096, rate = 0.5 }]
        ber.decoder.rule = 'min_sum'
        [[variants]]
        name = 'floating point'
        [[variants]]
        ber.decoder.iterations = 10000
        ber.decoder.fixed_point = { step = 0.5, channel_bits = 5, message_bits = 5, belief_bits = 7 }",
    );
    folder.fadelab("run experiment.toml").ok();
    folder
        .fadelab("replay 1 0 --test-vectors vectors")
        .fails(2, "no level's decoder has `fixed_point`");
    folder.fadelab("replay 2 0 --test-vectors vectors").fails(2, "the limit is 100000000");
    assert!(!folder.path().join("vectors").exists());
}

const SHORT: &str = "channel.awgn = {}\nber.levels = [{ code = 'wimax', length = 576, rate = 0.5 }]
    ber.decoder = { rule = 'min_sum', scale = 0.75, iterations = 10 }\n";

#[test]
fn a_search_over_a_swept_word_length_finds_the_loss_of_short_words() {
    let folder = Folder::with(&format!("ebn0_db = 2\n{SHORT}"));
    let set = ["step=0.5", "channel_bits=5", "message_bits=3,5", "belief_bits=8"]
        .map(|it| format!("--set ber.decoder.fixed_point.{it}"))
        .join(" ");
    let search = "required-snr experiment.toml --fer 0.1 --tolerance-db 0.1";
    let rows = json(&folder, &format!("{search} {set}"));
    let answers: Vec<_> = rows.iter().filter(|it| it["quantity"] == "required_ebn0_db").collect();
    assert!(answers[0]["low"].as_f64() > answers[1]["high"].as_f64(), "{answers:?}");
    let chart = folder.fadelab("plot s1").ok();
    assert!(chart.contains("Word length of the messages"), "{chart}");
}

#[test]
fn a_cluster_gives_the_rows_of_a_laptop() {
    let cluster = Cluster::start("");
    let _worker = cluster.worker("");
    assert_eq!(cluster.rows(cluster.submit(MIXED)), Folder::rows_of(MIXED));
    // What `show` prints is the same experiment.
    assert_eq!(Folder::rows_of(&cluster.fadelab("show 1").ok()), Folder::rows_of(MIXED));
    // So programs that lack any of these are never given the job.
    let needs = cluster.database.sql("SELECT feature FROM job_features");
    for feature in ["Decoder.fixed_point", "FixedPoint.rounding=up"] {
        assert!(needs.lines().any(|it| it == feature), "{needs}");
    }
}
