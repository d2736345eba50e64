//! Anything may die at any moment, and the rows stay the same.

mod feed;
mod testbed;

use std::sync::atomic::Ordering::SeqCst;

use self::{feed::Feed, testbed::Testbed};

#[derive(Clone, Copy, Debug)]
enum Fault {
    KillWorker,
    /// It hands back what it has not finished.
    StopWorker,
    KillCoordinator,
    KillPostgres,
    /// Its leases expire, and its results come late.
    FreezeWorker,
    FreezeCoordinator,
    CutConnections,
    /// Workers repeat their results, and clients their requests.
    LoseReplies,
    LoseDatabaseReplies,
    /// One of the coordinators behind one address has no database, until the other has done work.
    CutOffCoordinator,
    ReadOnlyDatabase,
    ReplacePooler,
    /// A worker's tallies are wrong, until it is banned.
    Liar,
    /// Several workers fail every batch.
    BrokenWorkers,
    /// Its audits have nobody to run them.
    LoneWorker,
    Snapshot,
    MatrixCrowd,
    /// A job that shares its batches with a running one is cancelled and deleted.
    CancelSibling,
}

const FAULTS: [Fault; 18] = {
    use Fault::*;
    [
        KillWorker,
        StopWorker,
        KillCoordinator,
        KillPostgres,
        FreezeWorker,
        FreezeCoordinator,
        CutConnections,
        LoseReplies,
        LoseDatabaseReplies,
        CutOffCoordinator,
        ReadOnlyDatabase,
        ReplacePooler,
        Liar,
        BrokenWorkers,
        LoneWorker,
        Snapshot,
        MatrixCrowd,
        CancelSibling,
    ]
};

/// Inflicts `count` faults on a cluster of its own. Returns how many jobs it finished meanwhile, and
/// the length of its longest run.
fn survive(count: usize, seed: u64) -> (usize, usize) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut faults: Vec<_> = FAULTS.into_iter().cycle().take(count).collect();
    random.shuffle(&mut faults);
    let mut testbed = Testbed::start();
    let feed = Feed::start(testbed.urls());
    for (number, &fault) in faults.iter().enumerate() {
        testbed.wait_for_progress(&feed);
        eprintln!("seed {seed}, fault {number}: {fault:?}");
        testbed.inflict(fault, &feed, &mut random);
        feed.commands.faults.fetch_add(1, SeqCst);
    }
    let outcome = (feed.finish(), testbed.longest_run);
    testbed.assert_unharmed();
    outcome
}

/// `FADELAB_TEST_SEED` picks other orders and victims.
fn seed() -> u64 {
    std::env::var("FADELAB_TEST_SEED").map_or(1, |seed| seed.parse().unwrap())
}

#[test]
fn one_fault_of_each_kind_changes_no_row() {
    survive(FAULTS.len(), seed());
}

/// Much of a fault's time is spent waiting, so four clusters run side by side.
#[test]
#[ignore = "takes twenty minutes"]
fn a_thousand_faults_change_no_row() {
    let outcomes = std::thread::scope(|scope| {
        let clusters =
            [0, 1, 2, 3].map(|index| scope.spawn(move || survive(250, 4 * seed() + index)));
        clusters.map(|cluster| cluster.join().unwrap())
    });
    // Run lengths follow timing, so only this long test can count on them.
    assert!(outcomes.iter().all(|&(_, longest_run)| longest_run > 2));
    let jobs: usize = outcomes.iter().map(|(jobs, _)| jobs).sum();
    println!("1000 faults, and {jobs} jobs with the rows of a local run");
}
