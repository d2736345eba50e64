//! Design coding schemes for channels with memory, and regenerate the figures of Li and Collins.
//!
//! [`design`] chooses an interleaver and each level's code, and confirms them by simulation.
//! [`paper`] applies the same rules to the paper's channel. Both run their experiments in a
//! [`Session`](fadelab_client::Session), which also supplies progress, cancellation and the
//! [`Error`](fadelab_client::Error) type.
//!
//! ```
//! use fadelab_client::{Backend, Observer, Session};
//! use fadelab_common::file::ExperimentFile;
//! use fadelab_design::{DesignSpec, Options, Verdict, design};
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let database = folder.path().join("fadelab.db").display().to_string();
//! let channel: ExperimentFile = "channel.awgn = {}".parse()?;
//! let mut options = Options::default();
//! options.esn0_db = Some(0.0);
//! options.length = Some(4000);
//! options.word_error = 0.05;
//! options.until_shown = true;
//! options.survey_frames = 16;
//! let spec = DesignSpec::new(channel.sections(), options)?;
//!
//! let session = Session::open(&Backend::Database(database), None, Observer::default()).await?;
//! let designed = design(&spec, &session).await;
//! session.close().await;
//!
//! let designed = designed?;
//! assert!(designed.verdict == Verdict::Confirmed && designed.rate > 0.5);
//! println!("{}", designed.to_toml());
//! # Ok(())
//! # }
//! ```

mod blocking;
mod decoding;
mod designer;
mod evaluator;
mod graphs;
mod layout;
mod matcher;
mod measured;
pub mod paper;
mod probe;
mod range;
mod rows;
#[cfg(test)]
mod tests;

pub use designer::{
    CodeFamily, Codes, Design, DesignSpec, Feedback, Options, Receiver, Verdict, design,
};
pub use fadelab_link::ldpc::Schedule;
pub use layout::Family;
