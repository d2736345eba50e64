//! Belief propagation on the vector kernels.

mod fixed_point;
mod format;
mod fresh;
mod integer_rule;
mod lanes;
mod layout;
mod pool;
mod rules;
mod staging;
mod sweep;
mod syndrome;
mod watched;
mod word;

pub use self::fixed_point::{FixedPoint, Rounding};
use self::format::Format;
use self::fresh::Fresh;
pub(super) use self::fresh::Source;
use self::lanes::LaneType;
use self::layout::Layout;
use self::pool::{Pool, Task};
use self::rules::LLR_LIMIT;
use self::sweep::Arithmetic;
pub use self::watched::{Beliefs, WatchedDecoder, Watcher};
pub use self::word::Word;
use self::word::Words;
use super::Code;
use crate::Invalid;
use crate::simd::InstructionSet;

/// How a check combines its inputs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// The exact rule.
    SumProduct,
    /// The size of a message is `max(scale * smallest other input - offset, 0)`.
    MinSum {
        /// Above 0, and at most 1.
        scale: f32,
        /// At least 0.
        offset: f32,
    },
}

impl Rule {
    /// The factors by which to read its LLRs for their information. Those of min-sum are too large
    /// or too small, so the best of several counts.
    pub fn llr_scales(self) -> Vec<f32> {
        match self {
            Self::SumProduct => vec![1.0],
            Self::MinSum { scale, .. } => {
                (-24..=6).map(|step| libm::exp2f(step as f32 / 4.0) / scale).collect()
            }
        }
    }
}

/// The order in which messages are updated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Schedule {
    /// Check after check, each seeing the messages of those before it.
    Layered,
    /// All checks at once. It takes about twice the iterations.
    Flooding,
}

/// How an LDPC code is decoded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DecoderSettings {
    /// Sum-product by default.
    pub rule: Rule,
    /// Layered by default.
    pub schedule: Schedule,
    /// The most iterations that one decoding spends on a word; 100 by default.
    pub iterations: u32,
    /// Whether a word is finished by the first iteration after which its checks hold.
    pub stop_early: bool,
}

impl Default for DecoderSettings {
    fn default() -> Self {
        Self {
            rule: Rule::SumProduct,
            schedule: Schedule::Layered,
            iterations: 100,
            stop_early: true,
        }
    }
}

/// The size to which a decoder clips the channel's LLRs, and the messages between bits and checks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LlrLimit(pub(super) f32);

impl LlrLimit {
    /// From 1 to 64, which is the default.
    pub fn new(limit: f64) -> Result<Self, Invalid> {
        Ok(Self(Invalid::unless_in("llr_limit", limit, 1.0..=LLR_LIMIT.into())? as f32))
    }
}

impl Default for LlrLimit {
    fn default() -> Self {
        Self(LLR_LIMIT)
    }
}

/// Fixed point that suits one code and its decoder's settings.
#[derive(Clone, Copy, Debug)]
pub(super) struct Integers {
    format: Format,
    arithmetic: Arithmetic,
    pub saturation: f64,
}

impl Integers {
    pub fn new(fixed: FixedPoint, code: &Code, settings: DecoderSettings) -> Result<Self, Invalid> {
        let (constants, schedule) = (fixed.constants(settings.rule)?, settings.schedule);
        let degree = if schedule == Schedule::Flooding { code.widest_column() } else { 0 };
        fixed.check_column_degree(schedule, degree)?;
        let lane_type = match fixed.lane_bytes(schedule, degree) {
            1 => LaneType::I8,
            2 => LaneType::I16,
            _ => LaneType::I32,
        };
        let arithmetic = Arithmetic::Fixed { constants, lane_type };
        Ok(Self {
            format: Format::fixed(fixed, schedule),
            arithmetic,
            saturation: fixed.saturation(),
        })
    }

    pub fn words_per_lane(self) -> usize {
        4 / self.arithmetic.lane_type().bytes()
    }

    /// The channel's value for each of the graph's bits.
    pub fn quantise(self, set: InstructionSet, code: &Code, llrs: &[f32]) -> Vec<f32> {
        let mut values = vec![0.0; code.graph.bits()];
        self.format.first_beliefs(set, code, llrs, &mut values);
        values
    }
}

/// A decoder with its scratch memory. One serves any number of codes.
///
/// [`LdpcCodec`](super::LdpcCodec) is the simpler way to use it.
#[derive(Debug)]
pub struct Decoder {
    settings: DecoderSettings,
    format: Format,
    arithmetic: Arithmetic,
    set: InstructionSet,
    pool: Pool,
    beliefs: Vec<f32>,
}

impl Decoder {
    /// The instruction set changes the speed and never a result.
    pub fn new(settings: DecoderSettings, set: InstructionSet) -> Self {
        let (format, pool, beliefs) = Default::default();
        let arithmetic = Arithmetic::Floating { rule: settings.rule, limit: LLR_LIMIT };
        Self { settings, format, arithmetic, set, pool, beliefs }
    }

    /// Clips at another size than 64.
    #[must_use]
    pub fn with_llr_limit(self, limit: LlrLimit) -> Self {
        let arithmetic = Arithmetic::Floating { rule: self.settings.rule, limit: limit.0 };
        Self { format: Format::floating(limit), arithmetic, ..self }
    }

    /// It then serves only the code that `integers` were made for.
    #[must_use]
    pub(super) fn with_integers(self, Integers { format, arithmetic, .. }: Integers) -> Self {
        Self { format, arithmetic, ..self }
    }

    /// Decodes words that were reset for `code`. None affects another's outcome.
    pub fn decode(&mut self, code: &Code, words: &mut [&mut Word]) {
        self.pool.decode(&self.task(code), &mut Words { words, next: 0 });
    }

    /// Decodes new words of which nothing is kept for a later round.
    pub(super) fn decode_once(&mut self, code: &Code, source: Source) {
        self.beliefs.resize(code.graph.bits(), 0.0);
        self.pool.decode(&self.task(code), &mut Fresh { source, beliefs: &mut self.beliefs });
    }

    fn task<'a>(&self, code: &'a Code) -> Task<'a> {
        let Self { settings, format, arithmetic, set, .. } = *self;
        Task { code, layout: Layout::of(code), settings, format, arithmetic, set }
    }
}
