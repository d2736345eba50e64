//! Searches on curves that are known, with tallies that are drawn and not simulated.

use fadelab_link::theory::bisect;
use libm::{erfc, log, pow};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::file::ExperimentFile;
use crate::{Ending, Point, SearchStep, Tally};

const BITS: i128 = 1000;

/// A FER against Eb/N0, and the mean number of wrong bits in a failed frame.
#[derive(Clone, Copy)]
struct Curve(fn(f64) -> f64, f64);

const WATERFALL: Curve = Curve(|db| erfc((db - 1.3) * 1.6) / 2.0, 25.0);
const CLIFF: Curve = Curve(|db| erfc((db - 0.83) * 40.0) / 2.0, 100.0);
const DIVERSITY_TWO: Curve = Curve(|db| (3.0 * pow(10.0, -db / 5.0)).min(1.0), 3.0);
const FLOOR: Curve = Curve(|db| WATERFALL.0(db).max(3e-3), 10.0);

/// Runs a point's batches from `tally` on, until its rule holds.
fn run(point: &Point, tally: &mut Tally, Curve(fer, burst): Curve, random: &mut TestRng) {
    let fer = fer(point.ebn0_db().unwrap());
    let mut geometric = |p: f64| {
        let uniform = (random.next_u64() >> 11) as f64 / (1_u64 << 53) as f64;
        (log(1.0 - uniform) / libm::log1p(-p.max(1e-300))).floor() + 1.0
    };
    let batches = (0..).map_while(|number| point.batch(number));
    let done = tally.frames;
    for batch in batches.filter(|batch| batch.first >= done) {
        let mut frame = geometric(fer);
        while frame <= batch.count as f64 {
            let errors = (geometric(1.0 / burst) as i128).min(BITS);
            for sums in tally.sums.chunks_mut(6) {
                (sums[0], sums[2], sums[3]) =
                    (sums[0] + 1, sums[2] + errors, sums[3] + errors * errors);
            }
            frame += geometric(fer);
        }
        tally.frames += batch.count;
        if point.verdict(tally).is_some() {
            return;
        }
    }
    panic!("the point has no ending");
}

/// The last step, and each SNR with its frames.
fn search(section: &str, curve: Curve, seed: u8) -> (SearchStep, Vec<(f64, u64)>) {
    let text = format!(
        "channel.awgn = {{}}\nber.levels = [{{ length = 2000, rate = 0.5, degrees = \
         [{{ degree = 3, fraction = 1 }}] }}]\n{section}"
    );
    let experiment = text.parse::<ExperimentFile>().unwrap().validate().unwrap();
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let mut tried: Vec<(Point, Tally)> = Vec::new();
    for _ in 0..500 {
        let step = experiment.search().unwrap().step(&tried);
        if step.ending.is_some() {
            let frames = tried.iter().map(|(it, tally)| (it.ebn0_db().unwrap(), tally.frames));
            return (step, frames.collect());
        }
        for point in step.next {
            let earlier = tried.iter().position(|(it, _)| it.work_id() == point.work_id());
            let mut tally = earlier.map_or(point.empty_tally(), |index| tried.remove(index).1);
            run(&point, &mut tally, curve, &mut random);
            tried.push((point, tally));
        }
    }
    panic!("the search does not end");
}

#[test]
fn intervals_cover_and_frames_are_spent_near_the_answer() {
    for (name, curve, rate, target, tolerance) in [
        ("waterfall", WATERFALL, "fer", 1e-3, 0.05),
        ("waterfall", WATERFALL, "fer", 0.1, 0.02),
        ("waterfall", WATERFALL, "ber", 1e-5, 0.05),
        ("cliff", CLIFF, "fer", 1e-2, 0.05),
        ("cliff", CLIFF, "ber", 1e-5, 0.02),
        ("fading", DIVERSITY_TWO, "fer", 1e-2, 0.2),
        ("floor", FLOOR, "fer", 5e-3, 0.05),
    ] {
        let scale = if rate == "ber" { curve.1 / BITS as f64 } else { 1.0 };
        let truth = bisect(-10.0, 40.0, |db| curve.0(db) * scale > target);
        let section = format!("required_snr = {{ {rate} = {target}, tolerance_db = {tolerance} }}");
        let (mut covered, mut near, mut all) = (0, 0, 0);
        for seed in 0..60 {
            let (step, frames) = search(&section, curve, seed);
            assert_eq!(step.ending, Some(Ending::Converged), "{name}, {section}: {frames:?}");
            let row = &step.estimates[1];
            let [value, low, high] = [row.value, row.low, row.high].map(Option::unwrap);
            assert!(low <= value && value <= high && high - low <= 2.0 * tolerance + 1e-9);
            covered += u32::from((low..=high).contains(&truth));
            let is_near = |&&(db, _): &&(f64, u64)| (db - truth).abs() <= 4.0 * tolerance;
            near += frames.iter().filter(is_near).map(|(_, frames)| frames).sum::<u64>();
            all += step.frames;
        }
        assert!(covered >= 57, "{name}, {section}: {covered}");
        // Just under the target, a floor costs as much to tell from it at any SNR.
        let least_share = if name == "floor" { 0.3 } else { 0.85 };
        assert!(
            near as f64 > least_share * all as f64,
            "{name}, {section}: {near} of {all} frames were near the answer"
        );
    }
}

#[test]
fn a_floor_above_the_target_gives_no_value_and_costs_little() {
    let (step, frames) = search("required_snr.fer = 1e-4", FLOOR, 1);
    let row = &step.estimates[0];
    assert_eq!((step.ending, row.value, row.high), (Some(Ending::Budget), None, None));
    assert!(row.low.unwrap() > 59.9);
    assert!(step.note.unwrap().starts_with("the FER has a floor above 1e-4: it is still"));
    assert!(step.frames < 300_000, "{frames:?}");
}

#[test]
fn a_small_budget_gives_a_wider_interval_and_says_so() {
    let truth = bisect(0.0, 10.0, |db| WATERFALL.0(db) > 1e-3);
    for seed in 0..20 {
        let section = "required_snr = { fer = 1e-3, tolerance_db = 0.005 }\nstop.max_frames = 2e4";
        let (step, frames) = search(section, WATERFALL, seed);
        assert_eq!(step.ending, Some(Ending::Budget));
        assert!(
            step.note.as_ref().unwrap().contains("too small for `tolerance_db`"),
            "{frames:?} {step:?}"
        );
        assert!(
            frames.iter().all(|&(_, frames)| frames <= 20_000) && frames.len() < 30,
            "{frames:?}"
        );
        let (low, high) = step.estimates[1].low.zip(step.estimates[1].high).unwrap();
        assert!((low..high).contains(&truth) && high - low < 0.6, "{low} to {high}");
    }
}

#[test]
fn it_finds_an_answer_far_from_its_start_on_either_side() {
    for start in [-40, 45] {
        let section = format!("esn0_db = {start}\nrequired_snr.fer = 0.01");
        let value = search(&section, WATERFALL, 2).0.estimates[1].value.unwrap();
        assert!((value - bisect(0.0, 10.0, |db| WATERFALL.0(db) > 0.01)).abs() < 0.1, "{value}");
    }
    let (step, ..) = search("required_snr.fer = 0.5", Curve(|_| 0.1, 1.0), 3);
    assert!(step.note.unwrap().starts_with("the FER is under 5e-1 even at Eb/N0 = -5"));
}

#[test]
fn a_ber_search_costs_about_the_same_from_above_as_from_below() {
    let frames = |start| {
        let section =
            format!("ebn0_db = {start}\nrequired_snr = {{ ber = 1e-4, tolerance_db = 0.2 }}");
        (0..10).map(|seed| search(&section, WATERFALL, seed).0.frames).sum::<u64>()
    };
    assert!(frames(9) < 2 * frames(0), "{} against {}", frames(9), frames(0));
}
