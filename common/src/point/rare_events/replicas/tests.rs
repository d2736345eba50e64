use fadelab_link::{InstructionSet, Seed};

use super::*;

const FER: f64 = 1e-12;

fn point() -> Replicas {
    let target = FerTarget { confidence: 0.95, relative_half_width: 0.3, fer_below: None };
    Replicas { target, data_bits: 10, decodings: 100, unit: FER / UNITS, grain: FER / 100.0 }
}

fn split(fer: f64) -> Replica {
    let mut replica = Replica::default();
    (replica.split, replica.bit_errors, replica.examples) = (fer, 2.0 * fer, vec![(7, None)]);
    replica
}

/// Adds replicas until the point ends, or they do.
fn sum(replicas: impl IntoIterator<Item = Replica>) -> Tally {
    let (point, mut sum) = (point(), point().empty_tally());
    for (number, replica) in (0..).zip(replicas) {
        let tally = point.tally(number, &replica);
        assert!(point.is_possible(&tally, Frames { first: 100 * number, count: 100 }));
        sum.merge(&Tally::from_bytes(&tally.to_bytes()).unwrap());
        if point.has_converged(&sum) || point.is_hopeless(&sum) {
            break;
        }
    }
    sum
}

/// With the larger spread, one replica in a hundred is over ten times the mean.
#[test]
fn intervals_cover_the_mean_of_log_normal_replicas_under_the_stopping_rule() {
    for deviation in [0.3, 1.0, 1.5] {
        let covers = |&seed: &u64| {
            let mut logarithms = vec![0.0; 20_000];
            let mut stream = Seed::new(b"replicas").stream(seed);
            stream.fill_gaussian(InstructionSet::best(), deviation, &mut logarithms);
            let value = |it: &f32| FER * f64::from(it - deviation * deviation / 2.0).exp();
            let fer = point().fer(&sum(logarithms.iter().map(value).map(split)));
            assert!(fer.half_width() <= 0.3 * fer.value);
            (fer.low..=fer.high).contains(&FER)
        };
        let covered = (0..200).filter(covers).count();
        assert!(covered >= 184, "{covered} of 200 with a deviation of {deviation}");
    }
}

#[test]
fn a_point_says_why_it_does_not_converge() {
    let with = |change: fn(usize, &mut Replica)| {
        let tally = sum((0..100).map(|number| {
            let mut replica = split(FER);
            change(number, &mut replica);
            replica
        }));
        let note = (!point().has_converged(&tally)).then(|| point().shortfall(&tally));
        (point().count(&tally), note.unwrap_or_default(), point().rates(&tally).fer.high)
    };
    assert_eq!(with(|_, _| {}).0, FEWEST_REPLICAS);
    // Sets that the search has missed do no harm if splitting sees them.
    let seen = with(|_, it| (it.doubtful, it.doubtful_as_split) = (FER / 2.0, FER / 2.0));
    assert_eq!((seen.0, &*seen.1), (FEWEST_REPLICAS, ""));
    assert!(seen.2 < 1.1 * FER);

    let (count, note, high) = with(|_, it| it.doubtful = FER / 4.0);
    assert!(note.contains("still finding sets that matter, with 25%"), "{note}");
    assert!(count == 2 * FEWEST_REPLICAS && high == 1.0, "{count}, {high}");
    let (count, note, high) = with(|_, it| it.split_as_sampled = 3.0 * FER);
    assert!(
        note.contains("splitting misses, with at least 200%") && count == 100 && high == 1.0,
        "{note}"
    );
    let (_, note, high) = with(|number, it| it.split *= if number == 3 { 99.0 } else { 1.0 });
    assert!(note.contains("a few samples: one replica has 50%") && high == 1.0, "{note}");
    let (_, note, high) = with(|_, it| *it = Replica::default());
    assert!(note == "no replica found a failure" && high == 1.0, "{note}");
}

#[test]
fn sums_that_no_replica_gives_are_refused() {
    let (frames, sound) = (Frames { first: 0, count: 100 }, point().tally(0, &split(FER)));
    let changes: [fn(&mut Tally); 4] = [
        |it| it.sums[0] = -1,
        |it| it.sums[1] *= 2,
        |it| it.failed_frames = vec![100],
        |it| it.details = None,
    ];
    for change in changes {
        let mut tally = sound.clone();
        change(&mut tally);
        assert!(!point().is_possible(&tally, frames), "{tally:?}");
    }
}
