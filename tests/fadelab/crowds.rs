//! Many callers at once cost a coordinator little memory, and cannot stop its scheduler.

use fadelab_common::Matrices;
use fadelab_proto::{
    Connection, DownloadMatrixRequest, GetMatrixRequest, GetMatrixResponse, GetTaskRequest,
    TakeLimitSearchRequest, wire::PREFIX_BYTES,
};
use http_body_util::{BodyExt, Full};
use prost::Message;
use sqlx::{Connection as _, PgConnection};
use tokio::task::JoinSet;
use tonic::{
    Code,
    body::Body,
    codegen::{Service, http::Request},
};

use crate::support::{Cluster, StandIn, UNCODED, endless, eventually, http};

/// Stores a text of this size, in which no line is like another. Returns its hash.
fn store_matrix(cluster: &Cluster, seed: u32, kilobytes: u32) -> String {
    cluster.database.sql(&format!(
        "INSERT INTO matrices (hash, text, stored_at)
         SELECT encode(sha256(text), 'hex'), text, 0 FROM (
             SELECT convert_to(string_agg(rpad('{seed} ' || line, 1000), ''), 'UTF8') AS text
             FROM generate_series(1, {kilobytes}) line) lines
         RETURNING hash"
    ))
}

/// A `GetMatrix` call whose reply has begun, and is not being read.
async fn begin_fetch(mut connection: Connection, hash: &str) -> Body {
    let message = GetMatrixRequest { hash: hash.into() }.encode_to_vec();
    let framed = [&[0][..], &(message.len() as u32).to_be_bytes(), &message].concat();
    let request = Request::post("/fadelab.v1.WorkerService/GetMatrix")
        .header("content-type", "application/grpc")
        .body(Body::new(Full::new(prost::bytes::Bytes::from(framed))));
    connection.call(request.unwrap()).await.unwrap().into_body()
}

/// Returns the hash of what arrives.
async fn finish_fetch(reply: Body) -> String {
    let bytes = reply.collect().await.unwrap().to_bytes();
    Matrices::default().insert(GetMatrixResponse::decode(&bytes[PREFIX_BYTES..]).unwrap().text)
}

/// Until it is dropped, whoever reads these tables waits.
async fn lock(cluster: &Cluster, tables: &str) -> PgConnection {
    let mut connection = PgConnection::connect(&cluster.database.url).await.unwrap();
    let lock = sqlx::AssertSqlSafe(format!("BEGIN; LOCK {tables}"));
    sqlx::raw_sql(lock).execute(&mut connection).await.unwrap();
    connection
}

fn peak_megabytes(cluster: &Cluster) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{}/status", cluster.coordinator.id()));
    let status = status.unwrap();
    let kilobytes = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
    kilobytes.parse::<u64>().unwrap() * 1024 / 1_000_000
}

#[tokio::test(flavor = "multi_thread")]
async fn a_task_and_a_matrix_are_read_once() {
    let cluster = Cluster::start("");
    cluster.submit(UNCODED);
    let (work, hash) =
        (cluster.database.sql("SELECT hash FROM works"), store_matrix(&cluster, 1, 100));
    let fetch = async || {
        let mut client = cluster.connection(None).workers();
        let task = client.get_task(GetTaskRequest { work: work.clone() }).await.unwrap();
        assert!(task.into_inner().task.unwrap().ber.is_some());
        let matrix = client.get_matrix(GetMatrixRequest { hash: hash.clone() }).await.unwrap();
        assert_eq!(Matrices::default().insert(matrix.into_inner().text), hash);
    };
    fetch().await;
    cluster.database.sql("DELETE FROM matrices; UPDATE works SET hash = 'gone'");
    fetch().await;

    let mut jobs = cluster.connection(None).jobs();
    let deleted = jobs.download_matrix(DownloadMatrixRequest { hash: hash.clone() }).await;
    assert_eq!(deleted.unwrap_err().code(), Code::NotFound);
}

#[tokio::test(flavor = "multi_thread")]
async fn frozen_readers_hold_up_nobody_and_can_go_on_later() {
    let cluster = Cluster::start("");
    // Together they are larger than what the coordinator keeps.
    let hashes: Vec<_> = (0..6).map(|seed| store_matrix(&cluster, seed, 30_000)).collect();
    let mut frozen = Vec::new();
    for hash in &hashes {
        frozen.push(begin_fetch(cluster.connection(None), hash).await);
    }
    let last = &hashes[5];
    assert_eq!(finish_fetch(begin_fetch(cluster.connection(None), last).await).await, *last);
    assert_eq!(finish_fetch(frozen.remove(0)).await, hashes[0]);
}

#[tokio::test(flavor = "multi_thread")]
async fn calls_that_wait_for_the_database_leave_the_scheduler_its_connections() {
    let cluster = Cluster::start("");
    let (_job, _worker) = (cluster.submit(&endless(1)), cluster.worker(""));
    let frames = || cluster.database.number("SELECT coalesce(max(frames), 0) FROM results");
    eventually("the job runs", async || frames() > 0.0).await;

    let (_lock, mut calls) = (lock(&cluster, "matrices").await, JoinSet::new());
    for _ in 0..40 {
        let mut jobs = cluster.connection(None).jobs();
        let request = DownloadMatrixRequest { hash: "0".repeat(64) };
        calls.spawn(async move { jobs.download_matrix(request).await });
    }
    let waiting = "SELECT count(*) FROM pg_stat_activity
                   WHERE datname = current_database() AND wait_event_type = 'Lock'";
    eventually("the calls wait", async || cluster.database.number(waiting) >= 4.0).await;
    for _ in 0..3 {
        let before = frames();
        eventually("the job goes on", async || frames() > before).await;
    }
    assert_eq!(http(&cluster.address, "GET /readyz", &[]).0, 200);
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "a benchmark"]
async fn memory_for_fifty_readers_of_large_matrices() {
    for matrices in [1, 25] {
        let cluster = Cluster::start("");
        let hashes: Vec<_> =
            (0..matrices).map(|seed| store_matrix(&cluster, seed, 30_000)).collect();
        let mut begun = JoinSet::new();
        for hash in hashes.into_iter().cycle().take(50) {
            let connection = cluster.connection(None);
            begun.spawn(async move { (begin_fetch(connection, &hash).await, hash) });
        }
        let mut whole = 0;
        for (reply, hash) in begun.join_all().await {
            // The others are frozen meanwhile.
            whole += usize::from(finish_fetch(reply).await == hash);
        }
        let peak = peak_megabytes(&cluster);
        println!("{whole} of 50 readers got one of {matrices} matrices of 30 MB: {peak} MB");
        assert!(whole == 50 && peak < 1000);
    }
}

/// `FADELAB_TEST_WORKERS` sets another number. A debug build is too slow for so many.
#[tokio::test(flavor = "multi_thread")]
#[ignore = "a benchmark"]
async fn memory_for_ten_thousand_workers_that_fetch_at_once() {
    rlimit::increase_nofile_limit(u64::MAX).unwrap();
    let count = std::env::var("FADELAB_TEST_WORKERS").map_or(10_000, |it| it.parse().unwrap());
    // The workers send no heartbeats.
    let cluster = Cluster::start("--lease-seconds 3600");
    cluster.submit(UNCODED);
    let (work, hash) =
        (cluster.database.sql("SELECT hash FROM works"), store_matrix(&cluster, 1, 100));
    let (mut workers, mut searches) = (Vec::new(), JoinSet::new());
    for number in 0..count {
        let (connection, worker) = (cluster.connection(None), format!("w{number}"));
        workers.push((StandIn::join(connection.clone(), &worker).await, connection.clone()));
        let request = TakeLimitSearchRequest { worker };
        searches.spawn(async move { connection.limit_workers().take_limit_search(request).await });
    }
    println!("{count} connected workers: {} MB", peak_megabytes(&cluster));
    let mut fetches = JoinSet::new();
    for (_, connection) in &workers {
        let (mut client, work, hash) = (connection.workers(), work.clone(), hash.clone());
        fetches.spawn(async move {
            client.get_task(GetTaskRequest { work }).await?;
            client.get_matrix(GetMatrixRequest { hash }).await.map(drop)
        });
    }
    let failure = fetches.join_all().await.into_iter().find_map(Result::err);
    let peak = peak_megabytes(&cluster);
    println!("after each fetched a task and a matrix of 100 kB: {peak} MB");
    assert!(failure.is_none(), "{failure:?}");
    assert!(peak < 1000);
}
