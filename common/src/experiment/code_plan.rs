//! What a level carries, and all that is known of it before its code is built.

use fadelab_link::polar::{ListDecoding, PolarSpec};
use fadelab_link::{Codec, CodingLevel};

use super::codec::LevelCodec;
use super::ldpc::{DecoderPlan, LdpcPlan};
use super::polar::PolarPlan;

/// The words that a polar decoder takes at once.
const POLAR_LANES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) enum CodePlan {
    /// Pilots or uncoded bits.
    Bare(CodingLevel),
    /// A code that is cheap to make.
    Ready { codec: LevelCodec, is_scrambled: bool },
    /// Only workers build these.
    Ldpc { code: LdpcPlan, decoder: DecoderPlan, is_scrambled: bool },
    /// And these.
    Polar { code: PolarPlan, is_scrambled: bool },
}

impl CodePlan {
    pub fn length(&self) -> usize {
        match self {
            Self::Bare(level) => level.length(),
            Self::Ready { codec, .. } => codec.as_codec().length(),
            Self::Ldpc { code, .. } => code.length(),
            Self::Polar { code, .. } => code.spec.length(),
        }
    }

    pub fn dimension(&self) -> usize {
        match self {
            Self::Bare(level) => level.dimension(),
            Self::Ready { codec, .. } => codec.as_codec().dimension(),
            Self::Ldpc { code, .. } => code.dimension(),
            Self::Polar { code, .. } => code.spec.dimension(),
        }
    }

    pub(super) fn has_code(&self) -> bool {
        !matches!(self, Self::Bare(_))
    }

    pub(super) fn is_polar(&self) -> bool {
        matches!(self, Self::Polar { .. } | Self::Ready { codec: LevelCodec::Polar(_), .. })
    }

    pub(super) fn is_scrambled(&self) -> bool {
        match *self {
            Self::Bare(ref level) => level.is_scrambled(),
            Self::Ready { is_scrambled, .. }
            | Self::Ldpc { is_scrambled, .. }
            | Self::Polar { is_scrambled, .. } => is_scrambled,
        }
    }

    /// As `Codec::cost`.
    pub(super) fn cost(&self) -> usize {
        match self {
            Self::Bare(level) => level.codec().map_or(0, Codec::cost),
            Self::Ready { codec, .. } => codec.as_codec().cost(),
            Self::Ldpc { code, .. } => code.edges(),
            Self::Polar { code, .. } => code.spec.cost(code.decoding),
        }
    }

    /// As [`Self::cost`], for a word that fails. An adaptive list then takes each of its sizes.
    pub(super) fn most_cost(&self) -> usize {
        let of_all_lists = |spec: &PolarSpec, decoding: ListDecoding| -> usize {
            let most = decoding.list().ilog2();
            let powers = if decoding.is_adaptive() { 0..=most } else { most..=most };
            let lists = powers.filter_map(|power| ListDecoding::new(1 << power, false).ok());
            lists.map(|list| spec.cost(list)).sum()
        };
        match self {
            Self::Polar { code, .. } => of_all_lists(&code.spec, code.decoding),
            Self::Ready { codec: LevelCodec::Polar(codec), .. } => {
                codec.code().segments() * of_all_lists(codec.code().spec(), codec.decoding())
            }
            Self::Bare(_) | Self::Ready { .. } | Self::Ldpc { .. } => self.cost(),
        }
    }

    /// In one round.
    pub(super) fn most_iterations(&self) -> u32 {
        match self {
            Self::Bare(_) | Self::Polar { .. } => 0,
            Self::Ready { codec, .. } => codec.as_codec().most_iterations(),
            Self::Ldpc { decoder, .. } => decoder.settings.iterations,
        }
    }

    pub(super) fn detects_errors(&self) -> bool {
        match self {
            Self::Bare(_) => false,
            Self::Ready { codec, .. } => codec.as_codec().detects_errors(),
            Self::Ldpc { .. } => true,
            Self::Polar { code, .. } => code.spec.crc().is_some(),
        }
    }

    /// How many words its decoder takes at once.
    pub(super) fn frames_in_parallel(&self) -> usize {
        match self {
            Self::Bare(_) => 1,
            Self::Ready { codec, .. } => codec.as_codec().frames_in_parallel(),
            Self::Ldpc { code, decoder, .. } => {
                code.words_side_by_side() * decoder.words_per_lane()
            }
            Self::Polar { .. } => POLAR_LANES,
        }
    }

    pub(super) fn depends_on_snr(&self) -> bool {
        matches!(self, Self::Polar { code, .. } if code.depends_on_snr())
    }

    pub(super) fn depends_on_link(&self) -> bool {
        matches!(self, Self::Polar { code, .. } if code.depends_on_link())
    }

    pub fn ldpc(&self) -> Option<&LdpcPlan> {
        match self {
            Self::Ldpc { code, .. } => Some(code),
            Self::Bare(_) | Self::Ready { .. } | Self::Polar { .. } => None,
        }
    }

    pub fn ldpc_decoder(&self) -> Option<DecoderPlan> {
        match self {
            Self::Ldpc { decoder, .. } => Some(*decoder),
            Self::Bare(_) | Self::Ready { .. } | Self::Polar { .. } => None,
        }
    }
}
