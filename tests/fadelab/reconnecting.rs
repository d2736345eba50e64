//! Workers and clients find a sound coordinator, also behind one address.

use std::path::Path;

use fadelab_common::ENGINE_VERSION;
use fadelab_proto::{
    Connection, Hello, WorkRequest, is_planned_reconnect,
    worker_service_client::WorkerServiceClient,
};
use tokio_stream::{Stream, StreamExt};
use tonic::{Code, transport::Endpoint};

use crate::support::{
    Balancer, CODED, Cluster, Database, Folder, Postgres, Proxy, Run, endless, eventually, http,
    reseeded, wait_until,
};

/// Two coordinators. The first loses its database when the proxy is dropped.
fn pair(options: &str) -> ([Cluster; 2], Balancer, Proxy) {
    let database = Postgres::database();
    let address = database.url.split(['@', '/']).nth(3).unwrap();
    let proxy = Proxy::to(address);
    let through_proxy = Database { url: database.url.replace(address, &proxy.address) };
    let pair = [through_proxy, database].map(|database| Cluster::on(database, options));
    let balancer = Balancer::over(&[&pair[0].address, &pair[1].address]);
    (pair, balancer, proxy)
}

fn streams(cluster: &Cluster) -> usize {
    cluster.coordinator.log().matches("worker connected").count()
}

/// A worker that says nothing after its hello.
fn silent_worker() -> impl Stream<Item = WorkRequest> {
    let (name, instruction_set) = ("silent".into(), "none".into());
    let hello = Some(Hello { name, engine_version: ENGINE_VERSION, threads: 1, instruction_set });
    tokio_stream::once(WorkRequest { hello, ..Default::default() }).chain(tokio_stream::pending())
}

fn endpoint(address: &str) -> Endpoint {
    format!("http://{address}").parse().unwrap()
}

/// The worker is always this build, because another engine version is refused.
fn leave_a_coordinator_without_a_database(watcher: &Path) {
    let ([mut lost, sound], balancer, proxy) = pair("");
    let start = |binary: &Path, arguments: &str| {
        balancer.send_next_to(0);
        let mut command = sound.folder.program(binary);
        command.args(arguments.split(' ')).args(["--coordinator", &balancer.address]).start()
    };
    let watched = sound.submit(&endless(1));
    let mut watcher = start(watcher, &format!("watch {watched}"));
    watcher.wait_for_log("no worker is connected");
    let _worker = start(&Folder::binary(), "worker --threads 1");
    lost.coordinator.wait_for_log("worker connected");
    assert_eq!(balancer.connections(), [2, 0]);

    drop(proxy);
    lost.coordinator.wait_for_log("cannot schedule");
    sound.fadelab(&format!("cancel {watched}")).ok();
    assert_eq!(sound.rows(sound.submit(CODED)), Folder::rows_of(CODED));
    watcher.wait().fails(1, "was cancelled");
}

#[test]
fn a_worker_and_a_watcher_leave_a_coordinator_without_a_database() {
    leave_a_coordinator_without_a_database(&Folder::binary());
}

#[test]
fn a_first_call_outlasts_coordinators_that_answer_without_a_database() {
    let ([lost, sound], _, proxy) = pair("");
    let job = sound.submit(&endless(1));
    drop(proxy);
    // Each refusal takes longer than a command waits for an address at which nothing answers.
    let balancer = Balancer::over(&[&lost.address, &lost.address, &sound.address]);
    sound.folder.fadelab(&format!("cancel {job} --coordinator {}", balancer.address)).ok();
    assert_eq!(balancer.connections(), [1, 1, 1]);
}

#[test]
#[ignore = "needs FADELAB_RELEASED_BINARY"]
fn mixed_versions_leave_a_coordinator_without_a_database() {
    let released = std::env::var_os("FADELAB_RELEASED_BINARY").expect("it names a 0.1.0 binary");
    leave_a_coordinator_without_a_database(&std::fs::canonicalize(released).unwrap());
}

#[tokio::test(flavor = "multi_thread")]
async fn an_unready_coordinator_refuses_a_worker_and_ends_its_connection() {
    let ([lost, sound], balancer, proxy) = pair("");
    drop(proxy);
    wait_until("it is not ready", || http(&lost.address, "GET /readyz", &[]).0 == 503);
    // As in 0.1.0, this keeps its connection for as long as the server does.
    let mut client = WorkerServiceClient::new(endpoint(&balancer.address).connect_lazy());
    let refusal = client.work(silent_worker()).await.unwrap_err();
    assert_eq!(refusal.code(), Code::Unavailable);
    assert!(refusal.message().starts_with("the coordinator cannot"), "{refusal}");
    eventually("it is taken", async || client.work(silent_worker()).await.is_ok()).await;
    assert_eq!((streams(&lost), streams(&sound)), (0, 1));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_stream_that_ends_as_unavailable_is_followed_by_one_to_the_other_coordinator() {
    let (pair, balancer, _proxy) = pair("--lease-seconds 1");
    let both = pair.iter().map(|cluster| endpoint(&cluster.address)).collect();
    for (round, endpoints) in [(1, vec![endpoint(&balancer.address)]), (2, both)] {
        let connection = Connection::network(endpoints, None);
        for _ in &pair {
            let mut stream = connection.workers().work(silent_worker()).await.unwrap().into_inner();
            let end = loop {
                if let Err(end) = stream.message().await.map(Option::unwrap) {
                    break end;
                }
            };
            assert!(end.code() == Code::Unavailable && !is_planned_reconnect(&end), "{end}");
        }
        assert_eq!(pair.each_ref().map(streams), [round; 2]);
    }
}

#[test]
fn workers_move_between_sound_coordinators_without_a_warning() {
    let (pair, balancer, _proxy) = pair("--connection-seconds 1");
    let both = format!("{},{}", pair[0].address, pair[1].address);
    for (seed, addresses) in [(1, &balancer.address), (2, &both)] {
        let (before, job) = (pair.each_ref().map(streams), pair[0].submit(&endless(seed)));
        let worker = pair[0].worker(&format!("--coordinator {addresses}"));
        wait_until("the worker has been at both twice", || {
            pair.iter().zip(before).all(|(cluster, before)| streams(cluster) >= before + 2)
        });
        pair[0].fadelab(&format!("cancel {job}")).ok();
        let experiment = reseeded(CODED, seed);
        assert_eq!(pair[0].rows(pair[0].submit(&experiment)), Folder::rows_of(&experiment));
        assert!(!worker.log().contains("not connected"), "{}", worker.log());
        worker.signal("TERM");
        worker.wait().ok();
    }
}
