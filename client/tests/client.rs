//! Sessions and clients on an SQLite file, through the public interface.

use std::sync::{Arc, Mutex};

use fadelab_client::{
    Backend, CancellationToken, Client, Error, ErrorKind, Event, Observer, Remote, Session,
};
use fadelab_common::file::ExperimentFile;
use fadelab_proto::{Experiment, SubmitJobRequest};
use tempfile::TempDir;

fn database(folder: &TempDir) -> Backend {
    Backend::Database(folder.path().join("jobs.db").display().to_string())
}

fn uncoded(esn0_db: f64, max_frames: u64) -> Experiment {
    let text = format!(
        "esn0_db = {esn0_db}\nchannel.awgn = {{}}\nstop.max_frames = {max_frames}
        ber.levels = [{{ length = 100, rate = 1 }}]"
    );
    text.parse::<ExperimentFile>().unwrap().sections().clone()
}

/// Writes each event into the returned list, and calls `on_progress` on progress.
fn recorder(on_progress: impl Fn() + Send + Sync + 'static) -> (Observer, Arc<Mutex<Vec<String>>>) {
    let events = Arc::new(Mutex::new(Vec::new()));
    let list = Arc::clone(&events);
    let observer = Observer::new(move |event| {
        let text = match event {
            Event::Progress(job) => {
                on_progress();
                format!("{} {}", job.job, job.status)
            }
            other => format!("{other:?}"),
        };
        list.lock().unwrap().push(text);
    });
    (observer, events)
}

#[tokio::test]
async fn a_session_reports_progress_and_a_client_reads_the_same_rows() {
    let (folder, (observer, events)) = (TempDir::new().unwrap(), recorder(|| ()));
    let session = Session::open(&database(&folder), Some(1), observer).await.unwrap();
    // Spawning proves that the future can move between threads.
    let run = tokio::spawn(async move {
        let results = session.run(vec![uncoded(0.0, 20), uncoded(3.0, 20)]).await;
        session.close().await;
        results
    });
    let results = run.await.unwrap().unwrap();
    assert!(results[0][0].value.unwrap() > results[1][0].value.unwrap());

    let events = events.lock().unwrap().clone();
    assert_eq!([&events[0], &events[events.len() - 1]], ["WaitBegan([1, 2])", "WaitEnded"]);
    assert!(events.contains(&"1 done".into()) && events.contains(&"2 done".into()), "{events:?}");

    let client = Client::open(&database(&folder), Observer::default()).await.unwrap();
    assert_eq!(client.results(2).await.unwrap(), results[1]);
    assert_eq!(client.get(3).await, Err(Error::BadInput("there is no job 3".into())));
    client.close().await;
}

#[tokio::test]
async fn the_token_interrupts_a_run_and_cancels_its_job() {
    let (folder, token) = (TempDir::new().unwrap(), CancellationToken::new());
    let trigger = token.clone();
    let (observer, events) = recorder(move || trigger.cancel());
    let session = Session::open(&database(&folder), Some(1), observer).await.unwrap();
    let session = session.with_cancellation(token);
    let endless = uncoded(30.0, 1_000_000_000_000);
    assert_eq!(session.complete(vec![endless]).await, (vec![1], Err(Error::Interrupted)));
    assert_eq!(session.client().get(1).await.unwrap().0.status, "cancelled");
    assert_eq!(events.lock().unwrap().last().unwrap(), "WaitEnded");
    session.close().await;
}

#[tokio::test]
async fn requests_give_the_same_job_only_under_the_same_id() {
    let folder = TempDir::new().unwrap();
    let session = Session::open(&database(&folder), Some(1), Observer::default()).await.unwrap();
    let mut jobs = Vec::new();
    for id in ["", "", "mine", "mine"] {
        let (experiment, request_id) = (Some(uncoded(0.0, 1)), id.to_owned());
        let request = SubmitJobRequest { experiment, request_id, ..Default::default() };
        jobs.push(session.client().submit(request).await.unwrap());
    }
    assert!(jobs[0] < jobs[1] && jobs[1] < jobs[2] && jobs[2] == jobs[3], "{jobs:?}");
    session.close().await;
}

#[tokio::test]
async fn bad_input_is_told_apart_and_names_no_flag() {
    let folder = TempDir::new().unwrap();
    let open = async |backend, threads| Session::open(&backend, threads, Observer::default()).await;
    let no_url = Backend::Cluster(Remote::new("not a URL"));
    for (backend, threads, start) in
        [(database(&folder), Some(0), "`threads` must be"), (no_url, None, "`coordinator`: give")]
    {
        let Err(Error::BadOption(message)) = open(backend, threads).await else {
            panic!("{start} was not refused")
        };
        assert!(message.starts_with(start), "{message}");
    }
    let session = open(database(&folder), Some(1)).await.unwrap();
    let error = session.run_one(Experiment::default()).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BadInput, "{error}");
    session.close().await;
}
