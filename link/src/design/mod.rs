//! The paper's design rules (sections IV to VI), applied to curves that have been measured.

mod contraction;
mod curve;
mod delay;
mod exit;
mod family;
mod weights;

pub use contraction::Contraction;
pub use curve::RisingCurve;
pub use delay::rate_within_delay;
pub use exit::DecoderFamily;
pub use family::CodeFamily;
pub use weights::best_weights;
