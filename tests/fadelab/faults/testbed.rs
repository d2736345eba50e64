//! Three workers and two coordinators, with a faulty network on each side of the coordinators.

use std::{
    sync::atomic::{AtomicBool, Ordering::SeqCst},
    time::{Duration, Instant},
};

use fadelab_common::Invalid;
use fadelab_proto::{Connection, Experiment, GetMatrixRequest, UploadMatrixRequest};
use fadelab_worker::{Simulator, Worker};
use sqlx::{AssertSqlSafe, Connection as _, PgConnection};
use tokio::{runtime::Runtime, task::JoinSet};
use tokio_util::sync::{CancellationToken, DropGuard};

use super::{
    Fault,
    feed::{DEEP, Feed},
};
use crate::support::{
    Balancer, Cluster, Database, Folder, PgBouncer, Postgres, Process, Proxy, Rig, Rigged, Run,
    Switchboard, endless, eventually, free_port, http, wait_until,
};

const LEASE: Duration = Duration::from_secs(1);
const POOLER: &str = "pool_mode=transaction";

fn has_status(names: &str, status: &str) -> String {
    format!("EXISTS (SELECT FROM workers WHERE name LIKE '{names}' AND status = '{status}')")
}

pub struct Testbed {
    workers: [Option<Process>; 3],
    coordinators: [Cluster; 2],
    /// One address for both of `front`.
    balancer: Balancer,
    front: [Proxy; 2],
    /// The second leads through the pooler.
    back: [(Proxy, Switchboard); 2],
    pooler: PgBouncer,
    /// For the workers that misbehave.
    runtime: Runtime,
    names: u64,
    /// The most batches that a stored run was seen to have.
    pub longest_run: usize,
    folder: Folder,
    database: Database,
    postgres: Postgres,
}

impl Testbed {
    pub fn start() -> Self {
        let postgres = Postgres::start("fsync=off", &[]);
        let database = postgres.create_database();
        let pooler = PgBouncer::before(&database, POOLER);
        let back = [&database, &pooler.database].map(|target| {
            let switchboard = Switchboard::to(target.address());
            (Proxy::to(&switchboard.address), switchboard)
        });
        let options = format!(
            "--lease-seconds {} --audit-share 0.2 --connection-seconds 10",
            LEASE.as_secs()
        );
        let coordinators =
            back.each_ref().map(|(proxy, _)| Cluster::on(database.at(&proxy.address), &options));
        let front = coordinators.each_ref().map(|coordinator| Proxy::to(&coordinator.address));
        let mut testbed = Self {
            workers: Default::default(),
            coordinators,
            balancer: Balancer::over(&[&front[0].address, &front[1].address]),
            front,
            back,
            pooler,
            runtime: Runtime::new().unwrap(),
            names: 0,
            longest_run: 0,
            folder: Folder::new(),
            database,
            postgres,
        };
        (0..3).for_each(|index| testbed.start_worker(index));
        testbed
    }

    pub fn urls(&self) -> String {
        format!("{},{}", self.front[0].address, self.front[1].address)
    }

    /// The first has two threads and knows both coordinators. The others know one address.
    fn start_worker(&mut self, index: usize) {
        let (threads, url) =
            if index == 0 { (2, self.urls()) } else { (1, self.balancer.address.clone()) };
        let arguments = format!("worker --threads {threads} --coordinator {url}");
        self.workers[index] = Some(self.folder.command(&arguments).start());
    }

    fn connection(&self) -> Connection {
        let _runtime = self.runtime.enter();
        Connection::network(
            vec![format!("http://{}", self.balancer.address).parse().unwrap()],
            None,
        )
    }

    fn new_name(&mut self, kind: &str) -> String {
        self.names += 1;
        format!("{kind}-{}", self.names)
    }

    /// It works until the guard is dropped.
    fn misbehave(&self, name: &str, simulator: impl Simulator) -> DropGuard {
        let (worker, stop) =
            (Worker::new(self.connection(), simulator, name, 1, "test"), CancellationToken::new());
        self.runtime.spawn(worker.run(stop.clone()));
        stop.drop_guard()
    }

    /// So that each fault strikes a cluster that has recovered from the last, and is at work.
    pub fn wait_for_progress(&mut self, feed: &Feed) {
        const DONE: &str = "SELECT coalesce(sum(batches), 0) FROM workers";
        let before = self.database.number(DONE);
        self.wait_for(feed, &format!("({DONE}) >= {before} + 2"));
        let longest = self.database.number("SELECT coalesce(max(batches), 0) FROM runs");
        self.longest_run = self.longest_run.max(longest as usize);
    }

    /// On one connection, since a `psql` for each look would take the workers' time.
    fn wait_for(&self, feed: &Feed, condition: &str) {
        let mut connection =
            self.runtime.block_on(PgConnection::connect(&self.database.url)).unwrap();
        wait_until(condition, || {
            assert!(feed.is_alive());
            let query = sqlx::query_scalar(AssertSqlSafe(format!("SELECT {condition}")));
            self.runtime.block_on(query.fetch_one(&mut connection)).unwrap()
        });
        self.runtime.block_on(connection.close()).unwrap();
    }

    fn exists(&self, rows: &str) -> bool {
        self.database.number(&format!("SELECT count(*) FROM {rows}")) > 0.0
    }

    /// Runs a job that never ends while `meanwhile` does.
    fn beside_job(&mut self, feed: &Feed, experiment: &str, meanwhile: impl FnOnce(&mut Self)) {
        let job = feed.commands.submit(experiment, &self.new_name("extra"));
        meanwhile(self);
        feed.commands.insist(&format!("cancel {job}"), "", "there is no job").ok();
        feed.commands.delete(job);
    }

    fn wait_until_unready(&self, side: usize) {
        let address = &self.coordinators[side].address;
        wait_until("it is not ready", || http(address, "GET /readyz", &[]).0 == 503);
    }

    pub fn inflict(&mut self, fault: Fault, feed: &Feed, random: &mut fastrand::Rng) {
        let (worker, side) = (random.usize(..self.workers.len()), random.usize(..2));
        let freeze = |process: &Process| {
            process.signal("STOP");
            std::thread::sleep(LEASE * 2);
            process.signal("CONT");
        };
        match fault {
            Fault::KillWorker => self.start_worker(worker),
            Fault::StopWorker => {
                let mut process = self.workers[worker].take().unwrap();
                process.wait_for_log("connected");
                process.signal("TERM");
                process.wait().ok();
                self.start_worker(worker);
            }
            Fault::KillCoordinator => {
                self.coordinators[side].restart();
                self.coordinators[side].coordinator.wait_for_log("listening on");
            }
            Fault::KillPostgres => {
                self.postgres.kill();
                self.postgres.restart();
                // PgBouncer would wait for 15 s before it tries again.
                self.replace_pooler();
            }
            Fault::FreezeWorker => freeze(self.workers[worker].as_ref().unwrap()),
            Fault::FreezeCoordinator => freeze(&self.coordinators[side].coordinator),
            Fault::CutConnections => self.front.iter().for_each(Proxy::cut),
            Fault::LoseReplies => {
                let [first, second] = &self.front;
                let started = Instant::now();
                let lost = |proxy: &Proxy| proxy.wait_for_a_loss(|| started.elapsed() > LEASE);
                first.lose_replies(|| second.lose_replies(|| self.front.iter().for_each(lost)));
            }
            Fault::LoseDatabaseReplies => {
                let (proxy, _) = &self.back[side];
                proxy.lose_replies(|| proxy.wait_for_a_loss(|| false));
            }
            Fault::CutOffCoordinator => {
                self.back[side].1.switch_to(&format!("127.0.0.1:{}", free_port()));
                self.back[side].0.cut();
                self.wait_until_unready(side);
                self.wait_for_progress(feed);
                self.back[side]
                    .1
                    .switch_to([&self.database, &self.pooler.database][side].address());
            }
            Fault::ReadOnlyDatabase => self.database.while_read_only(|| self.wait_until_unready(0)),
            Fault::ReplacePooler => self.replace_pooler(),
            Fault::Liar => self.lie_until_banned(feed),
            Fault::BrokenWorkers => self.fail_until_paused(feed, random.usize(2..6)),
            Fault::LoneWorker => {
                let others = [1, 2].map(|offset| (worker + offset) % 3);
                others.iter().for_each(|&other| self.workers[other] = None);
                (0..3).for_each(|_| self.wait_for_progress(feed));
                others.into_iter().for_each(|other| self.start_worker(other));
            }
            Fault::Snapshot => {
                let reading =
                    "BEGIN ISOLATION LEVEL REPEATABLE READ; TABLE jobs; SELECT pg_sleep(2)";
                let analyst = self.database.client("psql").start_with(reading);
                self.database.client("pg_dump").finish().ok();
                analyst.wait().ok();
            }
            Fault::MatrixCrowd => self.fetch_in_a_crowd(random.u64(..)),
            Fault::CancelSibling => {
                let sibling = DEEP.replace("max_frames = 400001", "max_frames = 1e9");
                self.beside_job(feed, &sibling, |testbed| testbed.wait_for_progress(feed));
            }
        }
    }

    fn replace_pooler(&mut self) {
        let pooler = PgBouncer::before(&self.database, POOLER);
        self.back[1].1.switch_to(pooler.database.address());
        self.pooler = pooler;
    }

    fn lie_until_banned(&mut self, feed: &Feed) {
        let name = self.new_name("liar");
        let lie = |task: &Experiment, frames, _: &AtomicBool| {
            Ok(Rig::simulate(&Experiment { seed: task.seed + 99, ..task.clone() }, frames))
        };
        feed.liars.fetch_add(1, SeqCst);
        let _liar = self.misbehave(&name, Rigged(lie));
        self.beside_job(feed, &endless(self.names), |testbed| {
            testbed.wait_for(feed, &has_status(&name, "barred"));
        });
        feed.liars.fetch_add(1, SeqCst);
    }

    fn fail_until_paused(&mut self, feed: &Feed, count: usize) {
        let name = self.new_name("broken");
        let fail = |_: &Experiment, _, _: &AtomicBool| Err(Invalid::new("", "it is broken").into());
        let start = |index| self.misbehave(&format!("{name}-{index}"), Rigged(fail));
        let _broken: Vec<_> = (0..count).map(start).collect();
        self.wait_for(feed, &has_status(&format!("{name}-%"), "paused"));
    }

    fn fetch_in_a_crowd(&self, seed: u64) {
        let text = format!("{seed:1000}").repeat(1000);
        let (mut jobs, crowd) = (self.connection().jobs(), [(); 20].map(|()| self.connection()));
        self.runtime.block_on(async {
            let mut hash = String::new();
            eventually("the matrix is stored", async || {
                let reply = jobs.upload_matrix(UploadMatrixRequest { text: text.clone() }).await;
                reply.map(|reply| hash = reply.into_inner().hash).is_ok()
            })
            .await;
            let mut fetches = JoinSet::new();
            for connection in crowd {
                let request = GetMatrixRequest { hash: hash.clone() };
                fetches.spawn(async move { connection.workers().get_matrix(request).await });
            }
            // A coordinator may still be recovering from the last fault, and refuse.
            for reply in fetches.join_all().await.into_iter().flatten() {
                assert!(reply.into_inner().text == text);
            }
        });
    }

    pub fn assert_unharmed(mut self) {
        assert!(!self.exists("job_records"), "a repeated request made a second job");
        assert!(!self.exists("workers WHERE status = 'barred' AND name NOT LIKE 'liar-%'"));
        let coordinators = self.coordinators.iter_mut().map(|cluster| &mut cluster.coordinator);
        for process in self.workers.iter_mut().flatten().chain(coordinators) {
            assert_eq!(process.exit_status(), None, "{}", process.log());
        }
    }
}
