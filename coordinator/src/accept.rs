//! Validating and storing what is submitted.

use std::collections::BTreeSet;

use fadelab_common::{Matrices, limits};

use crate::{
    Coordinator,
    error::{Error, Result},
    events::Event,
    store::{Accepted, Submission},
    tasks::compute,
};

impl Coordinator {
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
                self.want_limit(job);
            }
        }
        Ok(accepted)
    }
}
