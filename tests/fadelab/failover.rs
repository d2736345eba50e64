//! A coordinator outlives a database that turns read-only, moves or vanishes.

use crate::support::{
    Cluster, Database, Folder, PgBouncer, Postgres, Process, Run, Switchboard, UNCODED, http,
    wait_until,
};

fn wait_for_readiness(cluster: &Cluster, status: u16) {
    wait_until(&format!("/readyz gives {status}"), || {
        http(&cluster.address, "GET /readyz", &[]).0 == status
    });
}

#[track_caller]
fn assert_works(cluster: &Cluster) {
    wait_for_readiness(cluster, 200);
    let _worker = cluster.worker("");
    assert_eq!(cluster.rows(cluster.submit(UNCODED)), Folder::rows_of(UNCODED));
}

fn waiting_for_locks(database: &Database) -> f64 {
    database.number(
        "SELECT count(*) FROM pg_stat_activity
         WHERE datname = current_database() AND wait_event_type = 'Lock'",
    )
}

/// Makes every query of the jobs wait, until it is dropped.
fn lock_jobs(database: &Database) -> Process {
    let script = "SET client_connection_check_interval = 50;
        BEGIN; LOCK job_records; \\warn locked\nSELECT pg_sleep(600);";
    let mut psql = database.client("psql").start_with(script);
    psql.wait_for_log("locked");
    psql
}

#[test]
fn sessions_that_stay_read_only_are_given_up() {
    for mode in [None, Some("session"), Some("transaction")] {
        let database = Postgres::database();
        let pooler = mode.map(|mode| PgBouncer::before(&database, &format!("pool_mode={mode}")));
        let cluster = Cluster::on(pooler.as_ref().map_or(&database, |it| &it.database).clone(), "");
        database.while_read_only(|| wait_for_readiness(&cluster, 503));
        assert_works(&cluster);
    }
}

#[test]
fn a_coordinator_leaves_a_primary_that_became_a_standby() {
    let old = Postgres::start("fsync=off", &[]);
    let database = old.create_database();
    let switchboard = Switchboard::to(database.address());
    let mut cluster = Cluster::on(database.at(&switchboard.address), "");
    old.demote();
    cluster.coordinator.wait_for_log("read-only transaction");
    // A standby serves the commands that only read.
    Folder::new().fadelab(&format!("jobs --database {}", database.url)).ok();

    let (_new, copy) = old.successor(&database);
    switchboard.switch_to(copy.address());
    assert_works(&cluster);
    assert_eq!(copy.sql("SELECT status FROM jobs"), "done");
}

#[test]
fn a_coordinator_that_starts_on_a_read_only_database_waits() {
    let database = Postgres::database();
    let pooler = PgBouncer::before(&database, "pool_mode=transaction");
    let coordinators = database.while_read_only(|| {
        [&database, &pooler.database].map(|database| {
            let arguments = format!("coordinator --listen 127.0.0.1:0 --database {}", database.url);
            let folder = Folder::new();
            let mut coordinator = folder.command(&arguments).start();
            coordinator.wait_for_log("read-only transaction");
            (coordinator, folder)
        })
    });
    for (mut coordinator, _folder) in coordinators {
        coordinator.wait_for_log("listening on");
    }
}

#[test]
fn a_coordinator_that_starts_on_a_silent_address_tries_again() {
    let database = Postgres::database();
    let switchboard = Switchboard::to(database.address());
    switchboard.vanish();
    let (folder, url) = (Folder::new(), database.at(&switchboard.address).url);
    let mut coordinator =
        folder.command(&format!("coordinator --listen 127.0.0.1:0 --database {url}")).start();
    coordinator.wait_for_log("database: no answer");
    switchboard.switch_to(database.address());
    coordinator.wait_for_log("listening on");
}

#[test]
fn a_pool_whose_every_connection_fell_silent_is_replaced() {
    let database = Postgres::database();
    let switchboard = Switchboard::to(database.address());
    let cluster = Cluster::on(database.at(&switchboard.address), "");
    let lock = lock_jobs(&database);
    let callers: Vec<_> = (0..10).map(|_| cluster.command("jobs").start()).collect();
    wait_until("every connection is in use", || waiting_for_locks(&database) == 10.0);
    switchboard.vanish();
    drop((lock, callers));
    switchboard.switch_to(database.address());
    assert_works(&cluster);
}

#[test]
#[ignore = "takes a minute"]
fn a_query_whose_answer_vanished_is_asked_again() {
    let database = Postgres::database();
    let switchboard = Switchboard::to(database.address());
    let job = Cluster::on(database.clone(), "").submit(UNCODED);
    let (folder, url) = (Folder::new(), database.at(&switchboard.address).url);
    let lock = lock_jobs(&database);
    let reader = folder.command(&format!("show {job} --database {url}")).start();
    wait_until("its query waits", || waiting_for_locks(&database) > 0.0);
    switchboard.vanish();
    drop(lock);
    switchboard.switch_to(database.address());
    assert!(reader.wait().ok().contains("uncoded"));
}
