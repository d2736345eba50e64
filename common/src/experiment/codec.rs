//! A level's code and decoder.

use fadelab_link::convolutional::ConvolutionalCodec;
use fadelab_link::ldpc::LdpcCodec;
use fadelab_link::polar::PolarCodec;
use fadelab_link::turbo::TurboCodec;
use fadelab_link::{Codec, CodingLevel};

/// A level's code, with its decoder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum LevelCodec {
    /// A built or standard LDPC code, or a matrix.
    Ldpc(LdpcCodec),
    /// `polar` or `nr_polar`.
    Polar(PolarCodec),
    /// `convolutional`.
    Convolutional(ConvolutionalCodec),
    /// `lte_turbo`.
    Turbo(TurboCodec),
}

impl LevelCodec {
    /// What all kinds can do: give their sizes, encode and decode.
    pub fn as_codec(&self) -> &dyn Codec {
        match self {
            Self::Ldpc(codec) => codec,
            Self::Polar(codec) => codec,
            Self::Convolutional(codec) => codec,
            Self::Turbo(codec) => codec,
        }
    }

    pub(super) fn into_level(self) -> CodingLevel {
        match self {
            Self::Ldpc(codec) => CodingLevel::coded(codec),
            Self::Polar(codec) => CodingLevel::coded(codec),
            Self::Convolutional(codec) => CodingLevel::coded(codec),
            Self::Turbo(codec) => CodingLevel::coded(codec),
        }
    }
}
