//! The designer and the paper, as a program without a terminal uses them.

use fadelab_client::{Backend, CancellationToken, Error, Event, Observer, Session};
use fadelab_common::file::ExperimentFile;
use tempfile::TempDir;

use crate::{
    DesignSpec, Options, Verdict, design,
    paper::{Budget, Paper},
};

async fn session(folder: &TempDir, observer: Observer) -> Session {
    let backend = Backend::Database(folder.path().join("jobs.db").display().to_string());
    Session::open(&backend, Some(1), observer).await.unwrap()
}

fn awgn(options: Options) -> DesignSpec {
    let channel: ExperimentFile = "channel.awgn = {}".parse().unwrap();
    let options = Options { length: Some(2000), survey_frames: 16, ..options };
    DesignSpec::new(channel.sections(), options).unwrap()
}

#[tokio::test]
async fn a_design_without_confirming_frames_says_so_and_reads_back() {
    let folder = TempDir::new().unwrap();
    let session = session(&folder, Observer::default()).await;
    let spec = awgn(Options { esn0_db: Some(0.0), confirm_frames: Some(0), ..Options::default() });
    // Spawning proves that the future can move between threads.
    let designed = tokio::spawn(async move { design(&spec, &session).await });
    let designed = designed.await.unwrap().unwrap();
    assert_eq!(designed.verdict, Verdict::NotSimulated);
    assert!(!designed.explanation.contains("Written by"), "{}", designed.explanation);
    let file: ExperimentFile = designed.to_toml().parse().unwrap();
    assert_eq!(file.sections(), &designed.experiment);
}

#[tokio::test]
async fn the_token_interrupts_a_search_and_a_figure() {
    let (folder, token) = (TempDir::new().unwrap(), CancellationToken::new());
    let trigger = token.clone();
    let observer = Observer::new(move |event| {
        if matches!(event, Event::Notice(text) if text.contains("the rules give")) {
            trigger.cancel();
        }
    });
    let session = session(&folder, observer).await.with_cancellation(token);
    let spec = awgn(Options { rate: Some(0.5), ..Options::default() });
    assert_eq!(design(&spec, &session).await.unwrap_err(), Error::Interrupted);

    let mut paper = Paper::new(Budget::QUICK).unwrap();
    assert!(matches!(paper.add_figure(&session, 2).await, Err(Error::BadOption(_))));
    let figure = tokio::spawn(async move { paper.add_figure(&session, 3).await });
    assert_eq!(figure.await.unwrap(), Err(Error::Interrupted));
}
