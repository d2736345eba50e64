//! Validating and storing what is submitted.

use std::collections::BTreeSet;

use fadelab_common::{LimitSearch, Matrices, limits, matrix_hashes};
use fadelab_proto::SubmitStudyRequest;
use tokio_util::sync::CancellationToken;

use crate::{
    Coordinator,
    error::{Error, Result},
    events::Event,
    store::{Accepted, Submission},
    tasks::compute,
};

impl Coordinator {
    pub(crate) async fn accept_study(&self, request: SubmitStudyRequest) -> Result<Accepted> {
        let experiments = request.jobs.iter().filter_map(|job| job.experiment.as_ref());
        let hashes = experiments.flat_map(matrix_hashes).collect();
        let (turn, left) = (self.study_turn.clone().lock_owned().await, CancellationToken::new());
        let _when_the_caller_leaves = left.clone().drop_guard();
        let validate = Box::new(move |uploaded| {
            let _turn = turn;
            Submission::of_study(request, uploaded, &|| left.is_cancelled())
        });
        self.accept(hashes, validate).await
    }

    /// `validate` gets those of the matrices with `hashes` that have been uploaded.
    pub(crate) async fn accept(
        &self,
        hashes: BTreeSet<String>,
        validate: Box<dyn FnOnce(Matrices) -> Result<Submission> + Send>,
    ) -> Result<Accepted> {
        let permit = self.validations.clone().acquire_owned().await;
        let (mut texts, mut bytes) = (Vec::new(), 0);
        for hash in hashes {
            match self.store.matrix(&hash).await {
                Ok(text) => texts.push(text),
                // Validation names the level whose matrix is missing.
                Err(Error::NotFound(_)) => continue,
                Err(error) => return Err(error),
            }
            bytes += texts.last().map_or(0, String::len);
            if bytes > limits::ALL_MATRIX_BYTES {
                let limit = limits::ALL_MATRIX_BYTES >> 20;
                return Err(Error::BadInput(format!("the matrices may have {limit} MiB in all")));
            }
        }
        let submission = compute(move || {
            let mut uploaded = Matrices::default();
            for text in texts {
                uploaded.insert(text);
            }
            Ok((validate(uploaded)?, permit))
        });
        // A submission holds its matrices until it is stored.
        let (submission, permit) = submission.await?;
        let limits = submission.limits();
        let accepted = self.store.submit(submission).await?;
        drop(permit);
        for (&job, has_limit) in accepted.jobs.iter().zip(limits) {
            tracing::info!(job, study = accepted.study, "job accepted");
            self.tell(Event::Submitted { job: job as i64 }).await;
            if has_limit {
                self.want::<LimitSearch>(job);
            }
        }
        // A job of an earlier engine version would wait for ever beside its successor.
        let replaced = self.store.replaced_by(&accepted.jobs).await?;
        if !replaced.is_empty() {
            self.cancel(&replaced).await?;
        }
        Ok(accepted)
    }
}
