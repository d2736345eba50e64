//! The largest experiment that is accepted. Channels, interleavers and codes have their own limits.

/// Characters of a name.
pub const NAME_LENGTH: usize = 1000;
/// SNRs of an experiment, and entries of any list of x values.
pub const POINTS: usize = 1000;
/// Rows of an experiment's results.
pub const ROWS: usize = 100_000;
/// Quantities read from one frame.
pub const READINGS: usize = 8192;
/// Bits of a frame.
pub const FRAME_LENGTH: usize = 1 << 25;
/// Edges of all of a frame's codes.
pub const EDGES: usize = 1 << 28;
/// Bytes of a parity-check file.
pub const MATRIX_BYTES: usize = 32 << 20;
/// Bytes of all the parity-check files of a job or a study.
pub const ALL_MATRIX_BYTES: usize = 1 << 30;
/// Bytes of an experiment's description, times its SNRs.
pub const TASK_BYTES: usize = 256 << 20;
/// Decoder iterations per round.
pub const ITERATIONS: u32 = 10_000;
/// Rounds of estimation and decoding per level, in each pass.
pub const ROUNDS: u32 = 1000;
/// Passes over the levels.
pub const PASSES: u32 = 100;
/// Frames of a point.
pub const FRAMES: u64 = 1_000_000_000_000_000;
/// SNRs of a rare-event experiment.
pub const RARE_EVENT_POINTS: usize = 100;
/// Bits of its word.
pub const RARE_EVENT_LENGTH: usize = 1 << 16;
/// Its `search_effort`.
pub const SEARCH_EFFORT: u32 = 100;
/// Jobs of a study.
pub const STUDY_JOBS: usize = 1000;
/// SNRs of all of a study's jobs.
pub const STUDY_POINTS: usize = 20_000;
/// Rows of a study's results, apart from the SNRs that its searches add.
pub const STUDY_ROWS: usize = 250_000;
/// Swept keys of a study, with `variant`.
pub const STUDY_KEYS: usize = 32;
/// Characters of a swept key, and of its value's label.
pub const PARAMETER_LENGTH: usize = 200;
/// Bytes of the swept keys and values in all of a study's rows.
pub const LABEL_BYTES: usize = 96 << 20;
/// The size of an SNR in dB.
pub const SNR_DB: f64 = 100.0;
