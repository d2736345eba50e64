//! Anything may die at any moment, and the rows stay the same.

use std::time::{Duration, Instant};

use crate::support::{
    CODED, Cluster, Database, Feeder, Folder, Postgres, Process, Proxy, Run, wait_until,
};

const LEASE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug)]
enum Fault {
    KillWorker,
    KillCoordinator,
    KillPostgres,
    /// Its lease expires, and its result comes late.
    FreezeWorker,
    FreezeCoordinator,
    CutConnections,
    /// Workers repeat their results, and clients their requests.
    LoseReplies,
    CutDatabase,
}

const FAULTS: [Fault; 8] = [
    Fault::KillWorker,
    Fault::KillCoordinator,
    Fault::KillPostgres,
    Fault::FreezeWorker,
    Fault::FreezeCoordinator,
    Fault::CutConnections,
    Fault::LoseReplies,
    Fault::CutDatabase,
];

/// Three workers and two coordinators, with a faulty network on each side of the coordinators.
struct Testbed {
    workers: Vec<Process>,
    coordinators: [Cluster; 2],
    front: [Proxy; 2],
    back: Proxy,
    folder: Folder,
    database: Database,
    postgres: Postgres,
}

impl Testbed {
    fn start() -> Self {
        let postgres = Postgres::start("fsync=off", &[]);
        let database = postgres.create_database();
        let address = database.url.split(['@', '/']).nth(3).unwrap();
        let back = Proxy::to(address);
        let url = database.url.replace(address, &back.address);
        let options = format!("--lease-seconds {} --audit-share 0.1", LEASE.as_secs());
        let coordinators = [(); 2].map(|()| Cluster::on(Database { url: url.clone() }, &options));
        let front = coordinators.each_ref().map(|coordinator| Proxy::to(&coordinator.address));
        let folder = Folder::new();
        let mut testbed =
            Self { workers: Vec::new(), coordinators, front, back, folder, database, postgres };
        testbed.workers = (0..3).map(|_| testbed.worker()).collect();
        testbed
    }

    fn urls(&self) -> String {
        format!("{},{}", self.front[0].address, self.front[1].address)
    }

    fn worker(&self) -> Process {
        self.folder.command(&format!("worker --threads 1 --coordinator {}", self.urls())).start()
    }

    /// So that each fault strikes a cluster that has recovered from the last, and is at work.
    fn wait_for_progress(&self) {
        let stored = || self.database.number("SELECT coalesce(sum(batches), 0) FROM runs");
        let before = stored();
        wait_until("more batches are stored", || stored() >= before + 2.0);
    }

    fn inflict(&mut self, fault: Fault, random: &mut fastrand::Rng) {
        let (worker, side) = (random.usize(..self.workers.len()), random.usize(..2));
        let freeze = |process: &Process| {
            process.signal("STOP");
            std::thread::sleep(LEASE * 2);
            process.signal("CONT");
        };
        match fault {
            Fault::KillWorker => self.workers[worker] = self.worker(),
            Fault::KillCoordinator => self.coordinators[side].restart(),
            Fault::KillPostgres => {
                self.postgres.kill();
                self.postgres.restart();
            }
            Fault::FreezeWorker => freeze(&self.workers[worker]),
            Fault::FreezeCoordinator => freeze(&self.coordinators[side].coordinator),
            Fault::CutConnections => self.front.iter().for_each(Proxy::cut),
            Fault::LoseReplies => {
                let [first, second] = &self.front;
                let started = Instant::now();
                let lost = |proxy: &Proxy| proxy.wait_for_a_loss(|| started.elapsed() > LEASE);
                first.lose_replies(|| second.lose_replies(|| self.front.iter().for_each(lost)));
            }
            Fault::CutDatabase => self.back.lose_replies(|| self.back.wait_for_a_loss(|| false)),
        }
    }
}

/// `FADELAB_TEST_SEED` picks other orders and victims.
fn survive(rounds: usize) {
    let seed = std::env::var("FADELAB_TEST_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(seed);
    let mut faults = FAULTS.repeat(rounds);
    random.shuffle(&mut faults);
    let mut testbed = Testbed::start();
    let experiment = CODED.replace("errors = 120", "errors = 400").replace("300", "1000");
    let feeder = Feeder::start(testbed.urls(), experiment);
    for &fault in &faults {
        testbed.wait_for_progress();
        eprintln!("{fault:?}");
        testbed.inflict(fault, &mut random);
    }
    let jobs = feeder.verify();
    assert_eq!(testbed.database.number("SELECT count(*) FROM job_records"), jobs as f64);
    assert_eq!(
        testbed.database.sql("SELECT count(*) FROM worker_records WHERE barred IS NOT NULL"),
        "0"
    );
    let coordinators = testbed.coordinators.iter_mut().map(|cluster| &mut cluster.coordinator);
    for process in testbed.workers.iter_mut().chain(coordinators) {
        assert_eq!(process.exit_status(), None, "{}", process.log());
    }
    println!("{} faults, and {jobs} jobs with the rows of a local run", faults.len());
}

#[test]
fn one_fault_of_each_kind_changes_no_row() {
    survive(1);
}

#[test]
#[ignore = "takes minutes"]
fn fifty_six_faults_change_no_row() {
    survive(7);
}
