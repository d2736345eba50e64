//! PgBouncer with its stock settings.

use crate::support::{CODED, Cluster, Database, Folder, PgBouncer, Postgres, Run, UNCODED, http};

/// All that a session could have been left with.
const SESSION: &str = "
    SELECT name, setting FROM pg_settings ORDER BY name;
    SELECT name FROM pg_prepared_statements;
    SELECT objid FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid();";

#[test]
fn two_coordinators_behind_pgbouncer_give_the_rows_of_a_local_run() {
    let expected = Folder::rows_of(CODED);
    // Fewer sessions than clients, taken in turn, so that each transaction meets another session.
    for settings in ["", "pool_mode=transaction default_pool_size=3 server_round_robin=1"] {
        let pooler = PgBouncer::before(&Postgres::database(), settings);
        // Both migrate at once.
        let clusters = std::thread::scope(|scope| {
            let start = || Cluster::on(pooler.database.clone(), "--audit-share 0.2");
            [scope.spawn(start), scope.spawn(start)].map(|thread| thread.join().unwrap())
        });
        let _workers = clusters.each_ref().map(|cluster| cluster.worker(""));
        let job = clusters[0].submit(CODED);
        assert_eq!(clusters[1].rows(job), expected);
        assert_eq!(http(&clusters[0].address, "GET /", &[]).0, 200);
        clusters[0].fadelab(&format!("delete {job}")).ok();
        for cluster in &clusters {
            let log = cluster.coordinator.log();
            assert!(
                !log.contains("prepared statement") && !log.contains("for the database"),
                "{log}"
            );
        }
    }
}

#[test]
fn other_clients_of_a_session_find_it_as_it_was() {
    let pooler =
        PgBouncer::before(&Postgres::database(), "pool_mode=transaction default_pool_size=1");
    let session = || pooler.database.sql(&format!("SELECT pg_backend_pid(); {SESSION}"));
    let before = session();
    let cluster = Cluster::on(pooler.database.clone(), "");
    let _worker = cluster.worker("");
    cluster.rows(cluster.submit(UNCODED));
    assert_eq!(session(), before);
}

#[test]
fn every_write_has_the_settings_and_only_direct_sessions_keep_statements() {
    const SPY: &str = "
        CREATE TABLE seen (settings TEXT, prepared BIGINT);
        CREATE FUNCTION spy() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
            INSERT INTO seen SELECT concat_ws(' ', current_setting('enable_seqscan'),
                current_setting('jit'), current_setting('idle_in_transaction_session_timeout')),
                count(*) FROM pg_prepared_statements;
            RETURN NULL;
        END $$;
        CREATE TRIGGER spy AFTER INSERT ON job_records EXECUTE FUNCTION spy();
        CREATE TRIGGER spy AFTER INSERT ON worker_records EXECUTE FUNCTION spy();";
    let database = Postgres::database();
    let pooler = PgBouncer::before(&database, "pool_mode=transaction");
    let folder = Folder::with(UNCODED);
    let run =
        |way: &Database| folder.fadelab(&format!("run experiment.toml --database {}", way.url));
    run(&database).ok();
    database.sql(SPY);
    for (way, expected) in [(&database, "off off 15s|t"), (&pooler.database, "off off 15s|f")] {
        run(way).ok();
        let seen = "SELECT DISTINCT settings, prepared > 0 FROM seen; DELETE FROM seen";
        assert_eq!(database.sql(seen), expected);
    }
}

#[test]
fn what_pgbouncer_refuses_is_named_and_not_waited_for() {
    let database = Postgres::database();
    for (settings, suffix, cause) in [
        ("pool_mode=statement", "", "set PgBouncer's pool_mode to transaction or session"),
        ("", "_missing", "no such database"),
        ("auth_type=md5", "?password=wrong", "authentication failed"),
        ("", "?options=-c%20work_mem%3D1MB", "ignore_startup_parameters"),
    ] {
        let pooler = PgBouncer::before(&database, settings);
        let url = &pooler.database.url;
        let arguments = format!("coordinator --listen 127.0.0.1:0 --database {url}{suffix}");
        Folder::new().command(&arguments).finish().fails(2, cause);
    }
}
