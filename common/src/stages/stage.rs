//! What a worker is told of the stage that its task belongs to.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use fadelab_rare::{Catalogue, Tuning};
use serde::{Deserialize, Serialize};

use crate::Invalid;

/// A task without one counts frames.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Stage {
    /// Its one frame tells whether failures are frequent enough to count.
    Screening,
    /// Its frames are the probes.
    Search,
    /// Its one frame is the trial run.
    Trial(Catalogue),
    /// Its frames are the decodings of one replica after another.
    Replicas(Catalogue, Tuning),
}

impl Stage {
    /// As the field `ber.stage` has it.
    pub fn to_text(&self) -> String {
        STANDARD.encode(postcard::to_allocvec(self).expect("numbers and their lists always encode"))
    }

    pub fn from_text(text: &str) -> Result<Self, Invalid> {
        let stage = STANDARD.decode(text).ok().and_then(|bytes| postcard::from_bytes(&bytes).ok());
        stage.ok_or_else(|| Invalid::new("ber.stage", "cannot be decoded"))
    }
}
