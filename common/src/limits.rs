//! The largest experiment that is accepted. Channels, interleavers and codes have their own limits.

/// Characters of a name.
pub const NAME_LENGTH: usize = 1000;
/// SNRs of an experiment, and entries of any list of x values.
pub const POINTS: usize = 1000;
/// Rows of an experiment's results.
pub const ROWS: usize = 100_000;
/// Quantities read from one frame.
pub const READINGS: usize = 8192;
/// Symbols of a frame.
pub const FRAME_LENGTH: usize = 1 << 25;
/// Edges of all of a frame's codes.
pub const EDGES: usize = 1 << 28;
/// Bytes of a parity-check file.
pub const MATRIX_BYTES: usize = 32 << 20;
/// Bytes of an experiment's description, times its SNRs.
pub const TASK_BYTES: usize = 256 << 20;
/// Decoder iterations per round.
pub const ITERATIONS: u32 = 10_000;
/// Estimator passes per level.
pub const ROUNDS: u32 = 1000;
/// Frames of a point.
pub const FRAMES: u64 = 1_000_000_000_000_000;
/// The size of an SNR in dB.
pub const SNR_DB: f64 = 100.0;
