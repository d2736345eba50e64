//! Tokens, TLS, and what an analyst may do.

use std::path::PathBuf;

use fadelab_proto::Connection;
use tonic::{
    Code, Status,
    body::Body,
    codegen::{Service, http::Request},
};

use crate::support::{self, Cluster, Database, Folder, Postgres, Run, UNCODED, http, without_job};

const CLIENT: &str = "client-secret";
const WORKER: &str = "worker-secret";
const PAGES: [&str; 12] = [
    "GET /",
    "GET /jobs/1",
    "GET /jobs/1/results.csv",
    "GET /jobs/1/experiment.toml",
    "GET /jobs/1/chart.svg",
    "GET /jobs/1/chart.png",
    "POST /jobs/1/cancel",
    "GET /style.css",
    "GET /live.js",
    "GET /icon.svg",
    "GET /metrics",
    "GET /no/such/page",
];

fn guarded() -> Cluster {
    Cluster::start(&format!("--token {CLIENT} --worker-token {WORKER}"))
}

fn rpcs() -> Vec<String> {
    let reflection =
        |version| format!("/grpc.reflection.{version}.ServerReflection/ServerReflectionInfo");
    support::rpcs().into_iter().chain(["v1", "v1alpha"].map(reflection)).collect()
}

/// Calls an RPC with no message, which gets an error of its own if it is let in.
async fn knock(mut connection: Connection, path: &str) -> Option<Code> {
    let request = Request::post(path).header("content-type", "application/grpc");
    let response = connection.call(request.body(Body::empty()).unwrap()).await.unwrap();
    let code = Status::from_header_map(response.headers()).map(|status| status.code());
    assert_ne!(code, Some(Code::Unimplemented), "{path}");
    code.filter(|code| matches!(code, Code::Unauthenticated | Code::PermissionDenied))
}

#[tokio::test]
async fn every_rpc_takes_its_own_token_and_no_other() {
    let cluster = guarded();
    assert!(rpcs().len() >= 14);
    for path in rpcs() {
        let (right, other) =
            if path.contains("WorkerService") { (WORKER, CLIENT) } else { (CLIENT, WORKER) };
        let cases = [
            (None, Some(Code::Unauthenticated)),
            (Some("wrong"), Some(Code::Unauthenticated)),
            (Some(&right[..6]), Some(Code::Unauthenticated)),
            (Some(other), Some(Code::PermissionDenied)),
            (Some(right), None),
        ];
        for (token, refusal) in cases {
            assert_eq!(
                knock(cluster.connection(token), &path).await,
                refusal,
                "{path} with {token:?}"
            );
        }
    }
    for token in [None, Some("wrong"), Some(WORKER)] {
        assert_eq!(knock(cluster.connection(token), "/grpc.health.v1.Health/Check").await, None);
    }
    assert!(!cluster.coordinator.log().contains("secret"));
}

#[test]
fn every_page_takes_the_client_token_and_no_other() {
    let cluster = guarded();
    let _worker = cluster.worker(&format!("--token {WORKER}"));
    cluster.command("submit - --wait").env("FADELAB_TOKEN", CLIENT).start_with(UNCODED).wait().ok();
    let status = |page: &str, header: &str| http(&cluster.address, page, &[header]).0;
    let bearer = |token: &str| format!("Authorization: Bearer {token}");
    // "me:client-secret", as a browser sends it.
    let basic = "Authorization: Basic bWU6Y2xpZW50LXNlY3JldA==";
    for page in PAGES {
        assert_eq!(status(page, "Accept: */*"), 401, "{page}");
        assert_eq!(status(page, &bearer("wrong")), 401, "{page}");
        assert_eq!(status(page, &bearer(WORKER)), 403, "{page}");
        for header in [&bearer(CLIENT), basic] {
            let status = status(page, header);
            assert!(
                if page.contains("such") { status == 404 } else { status < 400 },
                "{page}: {status}"
            );
        }
    }
    for probe in ["GET /healthz", "GET /readyz"] {
        assert_eq!(status(probe, "Accept: */*"), 200);
    }
    for forged in ["Origin: http://evil.example", "Sec-Fetch-Site: cross-site"] {
        let cancel = "POST /jobs/1/cancel";
        assert_eq!(http(&cluster.address, cancel, &[basic, forged]).0, 403);
    }
}

#[test]
fn commands_say_which_token_they_need_and_never_show_one() {
    let cluster = guarded();
    let with_both = |arguments: &str| {
        let mut command = cluster.command(arguments);
        command.envs([
            ("FADELAB_TOKEN", CLIENT),
            ("FADELAB_WORKER_TOKEN", WORKER),
            ("FADELAB_LOG", "trace"),
        ]);
        command
    };
    cluster.fadelab("jobs").fails(2, "client token");
    cluster.fadelab(&format!("worker --token {CLIENT}")).fails(2, "worker token");
    let worker = with_both("worker --threads 1").start();
    let submit = with_both("submit - --wait").start_with(UNCODED).wait();
    let help = with_both("coordinator --help").finish().ok();
    for text in [&submit.stderr, &worker.log(), &cluster.coordinator.log(), &help] {
        assert!(!text.is_empty() && !text.contains("-secret"));
    }
    submit.ok();
}

#[test]
fn without_tokens_only_this_machine_is_served() {
    let folder = Folder::new();
    for options in ["0.0.0.0:0", "127.0.0.1:0 --published-on 0.0.0.0"] {
        folder
            .fadelab(&format!("coordinator --listen {options}"))
            .fails(2, "--allow-unauthenticated");
    }
    folder.fadelab("coordinator --listen 127.0.0.1:0 --token one").fails(2, "both");
    folder
        .fadelab("coordinator --listen 127.0.0.1:0 --token one --worker-token one")
        .fails(2, "must differ");
    let cluster = Cluster::start("");
    assert_eq!(http(&cluster.address, "GET /metrics", &["Host: localhost:1"]).0, 200);
    assert_eq!(http(&cluster.address, "GET /metrics", &["Host: rebound.example"]).0, 403);
}

/// Makes an authority `NAME-ca.pem`, and the certificate and key that it signs for 127.0.0.1.
fn certify(folder: &Folder, name: &str) -> [PathBuf; 3] {
    folder.write("extensions", "subjectAltName = IP:127.0.0.1");
    let key = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";
    let steps = [
        format!("req -x509 {key} -subj /CN={name} -keyout ca.key -out {name}-ca.pem"),
        format!("req {key} -subj /CN=server -keyout {name}.key -out request"),
        format!(
            "x509 -req -in request -CA {name}-ca.pem -CAkey ca.key -set_serial 1 -extfile extensions -out {name}.crt"
        ),
    ];
    for step in steps {
        folder.program("openssl").args(step.split(' ')).finish().ok();
    }
    ["-ca.pem", ".crt", ".key"].map(|ending| folder.path().join(format!("{name}{ending}")))
}

#[test]
fn tls_covers_clients_workers_and_postgres() {
    let folder = Folder::with(UNCODED);
    let [authority, certificate, key] = certify(&folder, "server");
    let [stranger, ..] = certify(&folder, "stranger");
    let postgres = Postgres::start("fsync=off ssl=on", &[&certificate, &key]);
    let plain = postgres.create_database();
    let trusting = |authority: &PathBuf| {
        format!("{}?sslmode=verify-full&sslrootcert={}", plain.url, authority.display())
    };
    folder.fadelab(&format!("jobs --database {}", trusting(&stranger))).fails(1, "certificate");

    let options = format!("--tls-cert {} --tls-key {}", certificate.display(), key.display());
    let cluster = Cluster::on(Database { url: trusting(&authority) }, &options);
    let secure = |authority: &PathBuf| {
        format!("--coordinator https://{} --tls-ca {}", cluster.address, authority.display())
    };
    let _worker = cluster.worker(&secure(&authority));
    let rows = folder
        .fadelab(&format!("submit experiment.toml --wait --format csv {}", secure(&authority)));
    assert_eq!(without_job(&rows.ok()), Folder::rows_of(UNCODED));
    let encrypted = "SELECT bool_and(ssl) FROM pg_stat_ssl WHERE pid <> pg_backend_pid()";
    assert_eq!(plain.sql(encrypted), "t");
    folder.fadelab(&format!("health {}", secure(&stranger))).fails(1, "certificate");
    cluster.fadelab("health").fails(1, "no coordinator answers");
}

#[test]
fn an_analyst_reads_the_views_and_nothing_else() {
    let (folder, database) = (Folder::with(UNCODED), Postgres::database());
    folder.fadelab(&format!("run experiment.toml --database {}", database.url)).ok();
    // It is run again after an upgrade.
    database.sql(&include_str!("../../deploy/analyst.sql").repeat(2));
    database.sql("CREATE ROLE ada LOGIN IN ROLE fadelab_analyst");
    let ada = Database { url: database.url.replace("fadelab@", "ada@") };
    assert_eq!(ada.sql("SELECT DISTINCT name FROM results"), "uncoded");
    for view in database.sql("SELECT viewname FROM pg_views WHERE schemaname = 'public'").lines() {
        ada.sql(&format!("SELECT * FROM {view}"));
    }
    for statement in
        ["SELECT * FROM runs", "DELETE FROM points", "UPDATE worker_records SET barred = NULL"]
    {
        ada.try_sql(statement).fails(3, "permission denied");
    }
}
