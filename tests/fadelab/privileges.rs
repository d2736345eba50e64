//! Postgres without a superuser, as a provider manages it.

use crate::support::{Cluster, Database, Folder, Postgres, UNCODED};

const ANALYST: &str = include_str!("../../deploy/analyst.sql");
const LIMITS: &str = "SHOW statement_timeout; SHOW idle_in_transaction_session_timeout";

/// Roles belong to a cluster, so these tests have their own. `PUBLIC` may do nothing in it.
fn locked_down() -> (Postgres, Database) {
    let postgres = Postgres::start("fsync=off", &[]);
    let database = postgres.create_database();
    let name = database.name();
    database.sql(&format!(
        "REVOKE ALL ON DATABASE {name} FROM PUBLIC; REVOKE ALL ON SCHEMA public FROM PUBLIC;
         CREATE ROLE service LOGIN"
    ));
    (postgres, database)
}

#[test]
fn a_role_needs_to_connect_and_to_use_and_create_in_a_schema() {
    let (_postgres, database) = locked_down();
    let (service, folder) = (database.as_role("service"), Folder::with(UNCODED));
    let run = format!("run experiment.toml --database {}", service.url);
    for (complaint, grant) in [
        ("permission denied for database", format!("CONNECT ON DATABASE {}", database.name())),
        ("needs USAGE and CREATE", "USAGE ON SCHEMA public".into()),
        ("needs USAGE and CREATE", "CREATE ON SCHEMA public".into()),
    ] {
        folder.fadelab(&run).fails(2, complaint);
        database.sql(&format!("GRANT {grant} TO service"));
    }
    let cluster = Cluster::on(service, "");
    let (_worker, job) = (cluster.worker(""), cluster.submit(UNCODED));
    assert_eq!(cluster.rows(job), Folder::rows_of(UNCODED));
    cluster.fadelab(&format!("delete {job}")).ok();
}

#[test]
fn every_analyst_gets_time_limits_and_the_coordinator_none() {
    let (_postgres, database) = locked_down();
    let name = database.name();
    database.sql(&format!(
        "GRANT CONNECT ON DATABASE {name} TO PUBLIC; ALTER ROLE service CREATEROLE;
         CREATE SCHEMA lab AUTHORIZATION service; ALTER DATABASE {name} SET search_path = lab"
    ));
    let service = database.as_role("service");
    Folder::with(UNCODED).fadelab(&format!("run experiment.toml --database {}", service.url)).ok();
    service.sql(ANALYST);
    service.sql(&format!(
        "CREATE ROLE ada LOGIN IN ROLE fadelab_analyst;
         CREATE ROLE students IN ROLE fadelab_analyst; CREATE ROLE bob LOGIN IN ROLE students;
         CREATE ROLE eve LOGIN IN ROLE fadelab_analyst;
         ALTER ROLE eve IN DATABASE {name} SET statement_timeout = '5min';
         ALTER ROLE bob SET statement_timeout = '5s'"
    ));
    database.sql("GRANT fadelab_analyst TO service");
    let limits = |role: &str| database.as_role(role).sql(LIMITS).replace('\n', " ");
    for administrator in [&service, &database] {
        administrator.sql(ANALYST);
        assert_eq!(
            ["ada", "bob", "eve", "service", "fadelab"].map(limits),
            ["30s 10s", "5s 10s", "5min 10s", "0 0", "0 0"]
        );
    }
    assert_eq!(database.as_role("bob").sql("SELECT DISTINCT name FROM results"), "uncoded");
}
