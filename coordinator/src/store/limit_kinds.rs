//! The two kinds of limit that are found once and stored: the capacity limit, and the
//! finite-length limits.

use fadelab_common::{BoundCurves, CapacityLimit, FrameBounds, Invalid, LimitSearch, Unfinished};
use fadelab_proto as proto;

/// The search for a limit of a job.
pub(crate) trait LimitKind: Sized + Send + 'static {
    type Found: Send + 'static + Into<Self::Message> + TryFrom<Self::Message, Error = Invalid>;
    type Message: prost::Message + Default;

    fn of(experiment: &proto::Experiment) -> Option<Self>;
    fn hash(&self) -> String;
    fn rate(&self) -> f64;
    fn closed_form(&self) -> Result<Option<Self::Found>, Unfinished>;
}

impl LimitKind for LimitSearch {
    type Found = CapacityLimit;
    type Message = proto::CapacityLimit;

    fn of(experiment: &proto::Experiment) -> Option<Self> {
        Self::of(experiment)
    }

    fn hash(&self) -> String {
        self.hash()
    }

    fn rate(&self) -> f64 {
        self.rate()
    }

    fn closed_form(&self) -> Result<Option<CapacityLimit>, Unfinished> {
        self.closed_form()
    }
}

impl LimitKind for FrameBounds {
    type Found = BoundCurves;
    type Message = proto::Bounds;

    fn of(experiment: &proto::Experiment) -> Option<Self> {
        Self::of(experiment).ok()
    }

    fn hash(&self) -> String {
        self.hash()
    }

    fn rate(&self) -> f64 {
        self.rate()
    }

    fn closed_form(&self) -> Result<Option<BoundCurves>, Unfinished> {
        self.closed_form()
    }
}
