//! For code that handles a call before it is decoded.

/// A compression flag and a length come before each gRPC message.
pub const PREFIX_BYTES: usize = 5;
/// The path of a submission.
pub const SUBMIT: &str = "/fadelab.v1.JobService/SubmitJob";
/// The path of a submission that a 0.1.0 coordinator must not accept.
pub const STRICT_SUBMIT: &str = "/fadelab.v1.StrictJobService/SubmitJob";
/// The path of a study's submission.
pub const SUBMIT_STUDY: &str = "/fadelab.v1.StudyService/SubmitStudy";
pub(crate) const STUDY_SERVICE: &str = "/fadelab.v1.StudyService/";
pub(crate) const HOLD_SERVICE: &str = "/fadelab.v1.HoldService/";
pub(crate) const WORK: &str = "/fadelab.v1.WorkerService/Work";
pub(crate) const GET_TASK: &str = "/fadelab.v1.WorkerService/GetTask";
