//! The designer: from a channel and a target to a scheme that has been simulated.

mod baseline;
mod confirm;
mod explain;
mod facts;
mod level;
mod margins;
mod options;
mod plan;
mod polar;
mod snr_search;
mod spec;
mod target;
mod trials;

use fadelab_client::{Result, Session};
use fadelab_common::{Experiment, Matrices, file};
use fadelab_proto as proto;

pub use self::{
    confirm::Verdict,
    options::{CodeFamily, Codes, Feedback, Options, Receiver},
    spec::DesignSpec,
};

/// A scheme, and the reasons for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Design {
    /// An error-rate experiment that stands by itself, with degrees and true rates filled in.
    pub experiment: proto::Experiment,
    /// Information bits per symbol.
    pub rate: f64,
    /// Those of the best scheme with one code and only pilots to help it, under the same receiver.
    /// `None` on a channel without memory, and for PSAM.
    pub pilot_only_rate: Option<f64>,
    /// What simulation made of the scheme.
    pub verdict: Verdict,
    /// The reasons, as plain text with small tables.
    pub explanation: String,
}

impl Design {
    /// An experiment file, with the explanation as its opening comment.
    pub fn to_toml(&self) -> String {
        let as_comment = |line| format!("# {line}").trim_end().to_owned() + "\n";
        let comment: String = self.explanation.lines().map(as_comment).collect();
        format!("{comment}\n{}", file::to_toml(&self.experiment))
    }
}

/// Designs a scheme and simulates it. A target that no such scheme reaches is bad input. A scheme
/// that misses its error rate is still returned, so look at [`Design::verdict`].
pub async fn design(spec: &DesignSpec, session: &Session) -> Result<Design> {
    let checked = Box::pin(target::meet(spec, session)).await?;
    let plan = checked.plan();
    let facts = facts::gather(spec, &spec.probe(session, plan.esn0_db), plan).await?;
    let baseline = Box::pin(baseline::pilots_only(spec, session, plan.esn0_db)).await?;
    let experiment = Experiment::new(checked.experiment().clone(), &Matrices::default())?;
    let warnings = experiment.warnings().into_iter().map(|it| format!("\nWarning: {it}\n"));
    let explanation = explain::explain(spec, &checked, &facts, baseline.as_ref());
    Ok(Design {
        experiment: experiment.resolved().clone(),
        rate: plan.rate(),
        pilot_only_rate: baseline.as_ref().map(plan::Plan::rate),
        verdict: checked.verdict(),
        explanation: explanation + &warnings.collect::<String>(),
    })
}

/// As [`design`], without the explanation and the simulations that only it needs. `None` where no
/// level can carry data.
pub(crate) async fn scheme(spec: &DesignSpec, session: &Session) -> Result<Option<Design>> {
    let plan = plan::Plan::new(spec, &spec.probe(session, spec.esn0_db)).await?;
    let confirm::Outcome::Enough(checked) = confirm::confirm(spec, session, plan).await? else {
        return Ok(None);
    };
    let experiment = Experiment::new(checked.experiment().clone(), &Matrices::default())?;
    Ok(Some(Design {
        experiment: experiment.resolved().clone(),
        rate: checked.plan().rate(),
        pilot_only_rate: None,
        verdict: checked.verdict(),
        explanation: explain::outcome(spec, &checked),
    }))
}
