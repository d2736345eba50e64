//! A validated experiment as a message that stands alone.

use fadelab_proto as proto;

use crate::Experiment;

impl Experiment {
    /// The resolved experiment with its matrices written out, which is all that a coordinator needs.
    pub fn to_request(&self) -> proto::Experiment {
        let mut request = self.resolved().clone();
        for level in request.levels_mut() {
            let text = level.matrix_hash.as_ref().and_then(|hash| self.matrices().get(hash));
            if let Some(text) = text {
                (level.matrix, level.matrix_hash) = (Some(text.to_owned()), None);
            }
        }
        request
    }
}
