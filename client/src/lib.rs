//! Submit, follow and read fadelab jobs, on this machine or on a cluster.
//!
//! A [`Session`] runs experiments to their end. A [`Client`] makes single calls, such as to list
//! or cancel jobs. Both work on either [`Backend`], and need a Tokio runtime. Nothing here prints:
//! progress goes to an [`Observer`], and a [`CancellationToken`] interrupts a session.
//!
//! ```
//! use fadelab_client::{Backend, Event, Observer, Session};
//! use fadelab_common::file::ExperimentFile;
//!
//! # #[tokio::main]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let database = folder.path().join("fadelab.db").display().to_string();
//! let text = "esn0_db = 0\nchannel.awgn = {}\nber.levels = [{ length = 1000, rate = 1 }]";
//! let experiment = text.parse::<ExperimentFile>()?.validate()?;
//!
//! let observer = Observer::new(|event| {
//!     if let Event::Progress(job) = event {
//!         eprintln!("{:.0}%", 100.0 * job.progress);
//!     }
//! });
//! let session = Session::open(&Backend::Database(database), None, observer).await?;
//! let rows = session.run_one(experiment.to_request()).await;
//! session.close().await;
//!
//! let ber = rows?.into_iter().find(|row| row.quantity == "ber").and_then(|row| row.value);
//! assert!(ber.is_some_and(|ber| (0.07..0.09).contains(&ber)));
//! # Ok(())
//! # }
//! ```

mod backend;
mod client;
mod error;
mod hold;
mod machine;
mod observer;
mod options;
mod outage;
mod progress;
mod results;
mod resume;
mod session;
mod target;

pub use backend::{Backend, Remote};
pub use client::{Client, ensure_done};
pub use error::{Error, ErrorKind, Result};
pub use machine::Machine;
pub use observer::{Event, Observer};
pub use options::BackendOptions;
pub use progress::{PointWords, Progress};
pub use results::Results;
pub use session::Session;
pub use target::Target;
pub use tokio_util::sync::CancellationToken;
