//! Rare-event jobs through all their stages, against closed forms, enumeration and counting.

use std::collections::HashMap;
use std::sync::atomic::AtomicBool;
use std::sync::{LazyLock, Mutex};

use fadelab_common::{CodeCache, Ending, Experiment, Point, Tally};
use fadelab_link::{Codec, InstructionSet};
use fadelab_proto as proto;
use fadelab_worker::engine::Engine;
use sha2::{Digest, Sha256};
use statrs::function::erf::erfc;
use statrs::function::factorial::binomial;

use crate::support::{ENGINE, Measured, Rows, experiment, run};

const METHOD: &str = "ber.method = 'rare_event'";
const HAMMING: &str = "7 3\\n3 4\\n2 2 2 3 1 1 1\\n4 4 4\\n1 2 0\\n1 3 0\\n2 3 0\\n1 2 3\\n1 0 0\\n2 0 0\\n3 0 0\\n\
                       1 2 4 5\\n1 3 4 6\\n2 3 4 7";

/// The tallies of searches, which a database would keep too.
static SEARCHES: LazyLock<Mutex<HashMap<String, Tally>>> = LazyLock::new(Mutex::default);

fn run_point(engine: &Engine, job: &Experiment, point: &Point, task: &proto::Experiment) -> Tally {
    let mut sum = point.empty_tally();
    for frames in (0..).map_while(|number| point.batch(number)) {
        let tally = engine.run(task, job.matrices(), frames, &AtomicBool::new(false)).unwrap();
        point.check(&tally, frames).unwrap();
        sum.merge(&tally);
        if point.verdict(&sum).is_some() {
            break;
        }
    }
    sum
}

/// Every point that the job runs, its one SNR last, and how it ends.
fn stages(
    job: &Experiment,
    mut run: impl FnMut(&Point, &proto::Experiment) -> Tally,
) -> (Vec<(Point, Tally)>, Option<String>) {
    let (stages, mut done) = (job.stages().unwrap(), Vec::new());
    loop {
        let step = stages.step(&job.task(0), &done);
        if let Some(ending) = step.ending {
            assert_eq!(ending == Ending::Converged, step.note.is_none());
            return (done, step.note);
        }
        for (point, task) in step.preparations.into_iter().chain(step.points.into_iter().flatten())
        {
            let tally = run(&point, &task);
            done.push((point, tally));
        }
    }
}

fn attempt(text: &str) -> (Rows, Option<String>) {
    let job = experiment(&format!("{METHOD}\n{text}"));
    let (mut done, note) = stages(&job, |point, task| {
        let key = format!("{} {}", point.work_id(), point.whole_batches());
        let stored = SEARCHES.lock().unwrap().get(&key).cloned();
        let tally = stored.unwrap_or_else(|| run_point(&ENGINE, &job, point, task));
        if point.sums() == 0 && tally.frames() > 1 {
            SEARCHES.lock().unwrap().insert(key, tally.clone());
        }
        tally
    });
    let (point, tally) = done.pop().unwrap();
    (Rows(point.estimates(&tally)), note)
}

#[track_caller]
fn estimate(text: &str) -> Rows {
    let (rows, note) = attempt(text);
    assert_eq!(note, None, "{text}");
    rows
}

/// Twice the interval, so that a sound method never fails by chance.
#[track_caller]
fn assert_meets(Measured { value, low, high }: Measured, truth: f64) {
    let reach = 2.0 * low - value..2.0 * high - value;
    assert!(
        reach.contains(&truth) && high - low <= 0.6 * value,
        "{low:e} to {high:e} for {truth:e}"
    );
}

/// The first bit has a check with each other bit, so its belief is exact after one iteration.
fn repetition(length: usize) -> String {
    let (checks, each) =
        (length - 1, |line: &dyn Fn(usize) -> String| String::from_iter((1..length).map(line)));
    let alist = [
        format!(
            "{length} {checks}\\n{checks} 2\\n{checks}{}\\n{}\\n",
            each(&|_| " 1".into()),
            each(&|_| "2 ".into())
        ),
        each(&|check| format!("{check} ")) + "\\n" + &each(&|check| format!("{check}\\n")),
        each(&|check| format!("1 {}\\n", check + 1)),
    ];
    format!("ber.levels = [{{ matrix = \"{}\" }}]\nber.decoder.iterations = 2\n", alist.concat())
}

fn ratio(db: f64) -> f64 {
    10f64.powf(db / 10.0)
}

fn bpsk_errors(ebn0_db: f64) -> f64 {
    erfc(ratio(ebn0_db).sqrt()) / 2.0
}

#[test]
fn repetition_on_awgn_down_to_1e_15() {
    for (length, modulation, ebn0_db) in [(3, "bpsk", 11.0), (3, "bpsk", 15.0), (8, "qpsk", 15.0)] {
        let link =
            format!("channel.awgn = {{}}\nmodulation.name = '{modulation}'\nebn0_db = [{ebn0_db}]");
        let rows = estimate(&(repetition(length) + &link));
        for quantity in ["fer", "ber", "sampled_fer"] {
            assert_meets(rows.overall(quantity), bpsk_errors(ebn0_db));
        }
        assert!(rows.0.iter().all(|row| row.errors.is_none()));
    }
}

/// Maximal-ratio combining of independent gains, as in Proakis. QPSK gives two bits one gain.
#[test]
fn repetition_on_rayleigh_fading_down_to_1e_15() {
    for (length, modulation, gains, ebn0_db) in
        [(4, "bpsk", 4, 41.0), (4, "qpsk", 2, 75.0), (8, "qpsk", 4, 25.0)]
    {
        let snr = ratio(ebn0_db) / gains as f64;
        let wrong = 0.5 / (1.0 + snr + (snr * (1.0 + snr)).sqrt());
        let terms = (0..gains).map(|k| binomial(gains - 1 + k, k) * (1.0 - wrong).powi(k as i32));
        let link = format!(
            "channel.rayleigh = {{}}\nmodulation.name = '{modulation}'\nebn0_db = [{ebn0_db}]"
        );
        let fer = estimate(&(repetition(length) + &link)).overall("fer");
        assert_meets(fer, wrong.powi(gains as i32) * terms.sum::<f64>());
    }
}

/// The one codeword is too heavy for the catalogue.
fn heavy_word(ebn0_db: f64) -> String {
    repetition(66) + &format!("channel.awgn = {{}}\nebn0_db = [{ebn0_db}]")
}

#[test]
fn splitting_finds_what_no_set_leads_to() {
    let rows = estimate(&heavy_word(13.0));
    assert_meets(rows.overall("fer"), bpsk_errors(13.0));
    assert!(rows.overall("split_fer").value > 0.9 * rows.overall("fer").value);
}

/// With this seed, one draw of the trial run fails unaided. Counting would use up the budget.
#[test]
fn one_lucky_failure_does_not_make_failures_frequent() {
    let rows = estimate(&format!("seed = 42\n{}", heavy_word(10.5)));
    assert_meets(rows.overall("split_fer"), bpsk_errors(10.5));
}

/// Min-sum meets many ties here, and decides them for 0. So every word has its own error rate.
#[test]
fn short_codes_on_the_bsc_against_enumeration() {
    let hamming =
        format!("ber.levels = [{{ matrix = \"{HAMMING}\" }}]\nber.decoder.rule = 'min_sum'\n");
    let fixed = "ber.decoder.fixed_point = { step = 4, channel_bits = 3, message_bits = 3, belief_bits = 5 }\n";
    for (code, error) in
        [(hamming.clone(), 1e-9), (hamming + fixed, 1e-7), (repetition(6), 1e-5_f64)]
    {
        let text = format!("{code}channel.bsc.error = {error}");
        let codec = experiment(&text).ldpc_codec(1, &CodeCache::default()).unwrap();
        let (length, words) = (codec.length() as u32, 1u32 << codec.dimension());
        let (llr, mut truth) = (((1.0 - error) / error).ln() as f32, [0.0; 2]);
        for (word, flips) in
            (0..words).flat_map(|word| (0..1u32 << length).map(move |it| (word, it)))
        {
            let data = Vec::from_iter((0..codec.dimension()).map(|bit| (word >> bit) as u8 & 1));
            let heard = (0..)
                .zip(codec.encode(&data).unwrap())
                .map(|(at, bit)| (flips >> at) as u8 & 1 ^ bit);
            let llrs = Vec::from_iter(heard.map(|bit| if bit == 1 { -llr } else { llr }));
            let wrong = codec
                .decode(&llrs)
                .unwrap()
                .data
                .iter()
                .zip(&data)
                .filter(|it| it.0 != it.1)
                .count();
            let count = flips.count_ones() as i32;
            let chance =
                error.powi(count) * (1.0 - error).powi(length as i32 - count) / f64::from(words);
            truth[0] += chance * wrong.min(1) as f64;
            truth[1] += chance * wrong as f64 / data.len() as f64;
        }
        let rows = estimate(&text);
        assert_meets(rows.overall("fer"), truth[0]);
        assert_meets(rows.overall("ber"), truth[1]);
    }
}

#[test]
fn a_fixed_point_decoder_agrees_with_counting() {
    let text = "channel.awgn = {}\nebn0_db = [6.3]\nber.levels = [{ code = 'ccsds_tc', length = 128 }]
        ber.decoder = { rule = 'min_sum', iterations = 8, fixed_point = { step = 1, channel_bits = 4, message_bits = 3, belief_bits = 6 } }";
    let (rows, counted) = (
        estimate(text),
        run(&format!("{text}\nstop = {{ frame_errors = 60, max_frames = 100_000_000 }}")),
    );
    assert_eq!(rows.overall("counted_fer").value, 0.0);
    for quantity in ["fer", "ber"] {
        let (estimated, counted) = (rows.overall(quantity), counted.overall(quantity));
        assert!(
            estimated.low < counted.high && counted.low < estimated.high,
            "{estimated:?} {counted:?}"
        );
    }
}

/// Nearly all LLRs are clipped here, so the failures come from two bad ones. Each pair that fails
/// when both are clipped on the wrong side adds its probability to a lower bound.
#[test]
fn a_decoder_that_clips_is_not_under_the_bound_of_its_failing_pairs() {
    let text = "channel.awgn = {}\nesn0_db = [12]\nber.levels = [{ code = 'nr', length = 60, information_bits = 24 }]
        ber.decoder = { rule = 'min_sum', iterations = 4, llr_limit = 7 }";
    let codec = experiment(text).ldpc_codec(1, &CodeCache::default()).unwrap();
    // Ties go to 0, so a pair that fails for this word fails for every word.
    let fails = |&(a, b): &(usize, usize)| {
        let llrs = Vec::from_iter((0..60).map(|it| if it == a || it == b { -7.0 } else { 7.0 }));
        codec.decode(&llrs).unwrap().data.contains(&1)
    };
    let pairs = (0..60).flat_map(|a| (0..a).map(move |b| (a, b))).filter(fails).count();
    let mean = 4.0 * ratio(12.0);
    let bound = pairs as f64 * (erfc((mean + 7.0) / (4.0 * mean).sqrt()) / 2.0).powi(2);
    let [first, second] =
        [1, 2].map(|seed| estimate(&format!("seed = {seed}\n{text}")).overall("fer"));
    assert!(pairs > 0 && bound < first.high.min(second.high), "{first:?} for {bound:e}");
    assert_meets(first, second.value);
}

/// Splitting alone is decades too low here. No decoder is better than one that knows the 24 words
/// of weight 13, and their error events hardly overlap.
#[test]
fn a_floor_is_not_under_the_bound_of_its_light_codewords() {
    let text = "channel.awgn = {}\nebn0_db = [6]\nber.levels = [{ code = 'wimax', length = 576, rate = 0.5 }]
        ber.decoder = { rule = 'min_sum', scale = 0.875, iterations = 15 }";
    let bound = 24.0 * bpsk_errors(6.0 + 10.0 * 6.5f64.log10());
    let fer = estimate(text).overall("fer");
    assert!(bound < fer.high && fer.low < 3.0 * bound, "{fer:?} for {bound:e}");
}

#[test]
fn frequent_failures_are_the_counted_frames_of_a_plain_job() {
    let text = "channel.awgn = {}\nebn0_db = [3]\nber.levels = [{ length = 96, rate = 0.5 }]";
    let rows = estimate(text);
    let plain = run(&format!(
        "{text}\nstop = {{ frame_errors = 9999, max_frames = {} }}",
        rows.0[0].frames.unwrap()
    ));
    assert_eq!(rows.overall("counted_fer").value, plain.overall("fer").value);
    assert_eq!(rows.overall("ber").high, plain.overall("ber").high);
}

#[test]
fn a_point_that_cannot_converge_says_why() {
    for (more, why) in [
        ("ebn0_db = [12]\nstop.max_frames = 500", "at 12 dB, the budget is under the "),
        ("ebn0_db = [12]\nstop.max_frames = 300_000", "at 12 dB, the budget is under 32 replicas"),
        ("esn0_db = [60]", "at 60 dB, the trial run found no failure"),
    ] {
        let (rows, note) = attempt(&format!("{}channel.awgn = {{}}\n{more}", repetition(3)));
        assert!(note.as_ref().is_some_and(|note| note.starts_with(why)), "{note:?}");
        assert!(rows.overall("fer").high > bpsk_errors(12.0));
    }
}

/// A change to these hashes must raise the engine version.
#[test]
fn every_stage_has_its_known_bits_on_every_instruction_set() {
    let code = "ber.levels = [{ length = 24, rate = 0.25 }]\nber.decoder.iterations = 4\nstop.max_frames = 90_000";
    let cases = [
        ("channel.rayleigh = {}\nmodulation.name = 'qpsk'\nebn0_db = [24]", "8da293ea159a398c"),
        ("channel.bsc.error = 0.003", "baf59d60f6d64a01"),
        ("channel.awgn = {}\nebn0_db = [10]", "6b69d7d47ee4d47d"),
    ];
    for set in InstructionSet::available() {
        let answer = |link: &str| {
            let (job, engine) =
                (experiment(&format!("{METHOD}\n{code}\n{link}")), Engine::new(set));
            let (done, _) = stages(&job, |point, task| run_point(&engine, &job, point, task));
            assert!(done.len() >= 4, "{link} is counted");
            format!("{:.16x}", Sha256::digest(Tally::pack(&[done[done.len() - 1].1.clone()])))
        };
        assert_eq!(cases.map(|(link, _)| answer(link)), cases.map(|(_, known)| known), "{set}");
    }
}

/// With exact truths, for sampling and for splitting.
#[test]
#[ignore = "takes several minutes"]
fn intervals_cover_in_200_seeds() {
    let floor = repetition(8) + "channel.awgn = {}\nebn0_db = [10.5]";
    for text in [floor, heavy_word(10.5)] {
        let covers = |seed: &u32| {
            let fer = estimate(&format!("seed = {seed}\n{text}")).overall("fer");
            (fer.low..=fer.high).contains(&bpsk_errors(10.5))
        };
        let covered = (1..=200).filter(covers).count();
        println!("{covered} of 200 intervals cover the truth");
        assert!(covered >= 180);
    }
}
