//! The word lengths of an integer decoder. docs/fixed-point.md defines its arithmetic.

use super::{Rule, Schedule};
use crate::Invalid;

/// Min-sum's scale is a whole number of these parts.
pub(super) const SCALE_BITS: u32 = 5;
const SCALE_PARTS: f64 = (1 << SCALE_BITS) as f64;

/// Single precision holds every integer up to here.
const LARGEST_SUM: usize = 1 << 24;

/// Integer min-sum, in which one unit is an LLR of `step`. A word of b bits holds the integers from
/// -(2^(b-1) - 1) to 2^(b-1) - 1.
///
/// ```
/// use fadelab_link::Codec;
/// use fadelab_link::ldpc::{CodeSpec, DecoderSettings, FixedPoint, LdpcCodec, Rule};
///
/// let rule = Rule::MinSum { scale: 0.75, offset: 0.0 };
/// let code = CodeSpec::new(200, 0.5, None, 0)?.build();
/// let codec = LdpcCodec::new(code, DecoderSettings { rule, ..Default::default() })
///     .with_fixed_point(FixedPoint::new(0.5, 5, 5, 7)?)?;
/// let decoded = codec.decode(&[100.0; 200])?;
/// assert_eq!(decoded.posterior[0] % 0.5, 0.0);
/// assert!(decoded.posterior.iter().all(|&llr| llr <= 63.0 * 0.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FixedPoint {
    pub(super) step: f64,
    channel_bits: u32,
    message_bits: u32,
    belief_bits: u32,
    rounding: Rounding,
}

/// How the product of a message and min-sum's scale becomes an integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// A half goes away from 0.
    #[default]
    Nearest,
    /// Towards 0.
    Down,
    /// Away from 0.
    Up,
}

impl FixedPoint {
    /// `step` is from 2^-12 to 16. Words have 2 to 16 bits, and beliefs no fewer than the others.
    pub fn new(
        step: f64,
        channel_bits: u32,
        message_bits: u32,
        belief_bits: u32,
    ) -> Result<Self, Invalid> {
        Invalid::unless_in("step", step, 1.0 / 4096.0..=16.0)?;
        Invalid::unless_in("channel_bits", channel_bits, 2..=16)?;
        Invalid::unless_in("message_bits", message_bits, 2..=16)?;
        Invalid::unless_in("belief_bits", belief_bits, 2..=16)?;
        let least = channel_bits.max(message_bits);
        if belief_bits < least {
            let problem = format!(
                "is {belief_bits}, but must be at least {least}: a belief is the sum of the \
                 channel's value and of messages"
            );
            return Err(Invalid::new("belief_bits", problem));
        }
        Ok(Self { step, channel_bits, message_bits, belief_bits, rounding: Rounding::Nearest })
    }

    /// Rounds in another way than to the nearest integer.
    #[must_use]
    pub fn with_rounding(self, rounding: Rounding) -> Self {
        Self { rounding, ..self }
    }

    /// Refuses all but min-sum with a scale in 32nds and an offset in whole steps.
    pub fn check(self, rule: Rule) -> Result<(), Invalid> {
        self.constants(rule).map(drop)
    }

    /// The largest message that a check can send, in units. Refuses what [`Self::check`] does.
    pub fn largest_message(self, rule: Rule) -> Result<u32, Invalid> {
        let Constants { message, scale, bias, offset, .. } = self.constants(rule)?;
        Ok(((scale * message as u32 + bias) >> SCALE_BITS).saturating_sub(offset as u32))
    }

    /// Refuses a bit in so many checks that flooding cannot add up their messages exactly.
    pub fn check_column_degree(self, schedule: Schedule, degree: usize) -> Result<(), Invalid> {
        if self.largest_sum(schedule, degree) <= LARGEST_SUM {
            return Ok(());
        }
        let fits = |bits: &u32| {
            Self { message_bits: *bits, ..self }.largest_sum(schedule, degree) <= LARGEST_SUM
        };
        let problem = format!(
            "is {}, but must be at most {} under flooding, since a bit is in {degree} checks",
            self.message_bits,
            (2..self.message_bits).rfind(fits).unwrap_or(1)
        );
        Err(Invalid::new("message_bits", problem))
    }

    /// The largest LLR that both a channel's value and a message can hold.
    pub(super) fn saturation(self) -> f64 {
        self.step * f64::from((1 << (self.channel_bits.min(self.message_bits) - 1)) - 1)
    }

    /// The most words that the decoder takes in place of one in floating point. Under flooding, a
    /// code's column degrees can make them fewer.
    pub fn words_per_lane(self, schedule: Schedule) -> usize {
        4 / self.lane_bytes(schedule, 1)
    }

    pub(super) fn lane_bytes(self, schedule: Schedule, column_degree: usize) -> usize {
        match self.largest_sum(schedule, column_degree) {
            ..0x80 => 1,
            0x80..0x8000 => 2,
            _ => 4,
        }
    }

    /// Of the channel's values, of messages and of beliefs.
    pub(super) fn largest(self) -> [i32; 3] {
        [self.channel_bits, self.message_bits, self.belief_bits].map(|bits| (1 << (bits - 1)) - 1)
    }

    /// Flooding keeps each bit's whole sum, and clips it where it is read.
    fn largest_sum(self, schedule: Schedule, column_degree: usize) -> usize {
        let [_, message, belief] = self.largest().map(|it| it as usize);
        match schedule {
            Schedule::Layered => belief,
            Schedule::Flooding => column_degree.saturating_mul(message).saturating_add(belief),
        }
    }

    pub(super) fn constants(self, rule: Rule) -> Result<Constants, Invalid> {
        let Rule::MinSum { scale, offset } = rule else {
            return Err(Invalid::new("rule", "must be \"min_sum\" in fixed point"));
        };
        let scale = multiples("scale", scale, 1.0 / SCALE_PARTS, "1/32", 1.0)?;
        let offset = multiples("offset", offset, self.step, "`step`", 0.0)?;
        Invalid::unless_in("scale", scale / SCALE_PARTS, 1.0 / SCALE_PARTS..=1.0)?;
        let [_, message, belief] = self.largest();
        let bias = match self.rounding {
            Rounding::Nearest => 1 << (SCALE_BITS - 1),
            Rounding::Down => 0,
            Rounding::Up => (1 << SCALE_BITS) - 1,
        };
        let offset = offset.min(message.into()) as i32;
        Ok(Constants { message, belief, scale: scale as u32, bias, offset })
    }
}

/// What the kernel needs, in units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Constants {
    pub message: i32,
    pub belief: i32,
    pub scale: u32,
    pub bias: u32,
    pub offset: i32,
}

/// `value / unit`, which must be whole but for the rounding of single precision.
fn multiples(field: &str, value: f32, unit: f64, name: &str, least: f64) -> Result<f64, Invalid> {
    let count = f64::from(value) / unit;
    if count.round() >= least && (count - count.round()).abs() <= 1e-6 * count {
        return Ok(count.round());
    }
    let below = count.floor().max(least);
    let [below, above] = [below, below + 1.0].map(|count| (count * unit) as f32);
    let problem = format!(
        "is {value}, but in fixed point must be a multiple of {name}: use {below} or {above}"
    );
    Err(Invalid::new(field, problem))
}
