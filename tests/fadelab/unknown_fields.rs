//! Requests from a newer program, and a coordinator that would not notice their new fields.

use fadelab_common::ENGINE_VERSION;
use fadelab_proto::{Connection, Hello, SubmitJobRequest};
use prost::Message;
use tonic::{Code, Request, Status, client::Grpc, transport::Server};
use tonic_prost::ProstCodec;

use crate::support::{Cluster, OWN_DECODER, UNCODED, experiment, rpcs};

/// Any message, with its field 1 already encoded, and perhaps a field that nobody knows.
#[derive(Clone, Message)]
struct Newer {
    #[prost(bytes, tag = 1)]
    first: Vec<u8>,
    #[prost(uint32, tag = 999)]
    unknown: u32,
}

fn unknown() -> Newer {
    Newer { first: Vec::new(), unknown: 1 }
}

/// The stream stays open after the requests, as a worker's does.
async fn refusal(connection: Connection, path: &str, requests: Vec<Newer>) -> Status {
    use tokio_stream::StreamExt;
    let is_stream = path.ends_with("/Work");
    let open = tokio_stream::pending().take(usize::from(is_stream));
    let request = Request::new(tokio_stream::iter(requests).chain(open));
    let call = async {
        let mut client = Grpc::new(connection);
        let codec = ProstCodec::<Newer, ()>::default();
        let mut replies = client.streaming(request, path.parse().unwrap(), codec).await?;
        while replies.get_mut().message().await?.is_some() {}
        Ok(())
    };
    call.await.expect_err(path)
}

#[track_caller]
fn assert_names(refusal: Status, message: &str) {
    assert_eq!(refusal.code(), Code::InvalidArgument, "{refusal}");
    let names_it = refusal.message().contains(&format!("field 999 of message {message} "));
    assert!(names_it && refusal.message().contains("upgrade"), "{refusal}");
}

#[tokio::test]
async fn every_rpc_refuses_an_unknown_field() {
    let cluster = Cluster::start("");
    assert!(rpcs().len() >= 15);
    for path in rpcs() {
        let request = format!("{}Request", path.rsplit('/').next().unwrap());
        assert_names(refusal(cluster.connection(None), &path, vec![unknown()]).await, &request);
    }

    let first = [experiment(UNCODED).encode_to_vec(), unknown().encode_to_vec()].concat();
    let submit = vec![Newer { first, unknown: 0 }];
    let path = "/fadelab.v1.JobService/SubmitJob";
    assert_names(refusal(cluster.connection(None), path, submit).await, "Experiment");
    assert_eq!(cluster.database.sql("SELECT count(*) FROM jobs"), "0");

    let (name, instruction_set) = ("newer".into(), "none".into());
    let hello = Hello { name, engine_version: ENGINE_VERSION, threads: 1, instruction_set };
    let later = vec![Newer { first: hello.encode_to_vec(), unknown: 0 }, unknown()];
    let path = "/fadelab.v1.WorkerService/Work";
    assert_names(refusal(cluster.connection(None), path, later).await, "WorkRequest");
}

#[tokio::test]
async fn a_new_field_is_submitted_only_where_it_is_noticed() {
    let socket = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let old = format!("http://{}", socket.local_addr().unwrap());
    let incoming = tokio_stream::wrappers::TcpListenerStream::new(socket);
    let lacks_the_service = Server::builder().add_routes(Default::default());
    tokio::spawn(lacks_the_service.serve_with_incoming(incoming));
    let submit = async |urls: &[&str], toml: &str| {
        let endpoints = urls.iter().map(|url| url.parse().unwrap()).collect();
        let request = SubmitJobRequest { experiment: Some(experiment(toml)), ..Default::default() };
        fastrand::seed(1);
        Connection::network(endpoints, None).jobs().submit_job(request).await
    };
    let refusal = submit(&[&old], OWN_DECODER).await.unwrap_err();
    assert!(refusal.message().contains("would ignore Level.decoder: upgrade"), "{refusal}");
    assert_eq!(submit(&[&old], UNCODED).await.unwrap_err().code(), Code::Unimplemented);

    // A connection starts at a random place in its list, which the seed keeps the same.
    let cluster = Cluster::start("");
    for (job, urls) in (1..).zip([[&*old, &cluster.url()], [&cluster.url(), &*old]]) {
        assert_eq!(submit(&urls, OWN_DECODER).await.unwrap().get_ref().job, job);
    }
}
