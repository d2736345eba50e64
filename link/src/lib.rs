//! Channels with memory, their detectors, codes and successive decoding.
//!
//! This simulates an LDPC code with pilots on a fading channel:
//!
//! ```
//! use fadelab_link::ldpc::{CodeSpec, DecoderSettings, LdpcCodec};
//! use fadelab_link::*;
//!
//! let code = CodeSpec::new(900, 0.5, None, 0)?.build();
//! let codec = LdpcCodec::new(code, DecoderSettings::default());
//! let levels = vec![CodingLevel::pilots(100), CodingLevel::coded(codec)];
//! let scheme = CodingScheme::new(&Interleaver::psam(10)?, levels)?;
//!
//! let link = Link::new(Channel::gauss_markov(0.99, 6)?)?;
//! let link = link.at(3.0, Seed::new(b"example"), InstructionSet::best())?;
//! let errors = ErrorSampler::new(link, scheme, SuccessiveDecoding::default())?.count(0..200);
//! println!("BER {}, FER {}", errors.ber(), errors.fer());
//! # assert!(0.0 < errors.ber() && errors.ber() < errors.fer() && errors.fer() < 0.5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The parts are in layers, and each uses only those before it:
//!
//! | Layer | Does | To add your own |
//! |---|---|---|
//! | Modulation | Maps bits to symbols | [`Constellation::new`] |
//! | Channel | Symbols in, samples out | [`Channel::markov`] |
//! | Detector | Samples and priors in, LLRs out | [`ReceiverModel`] and [`Detector`] |
//! | Code | Encodes and decodes words | [`Codec`] and [`BatchDecoder`] |
//! | Receiver | Decodes the levels of a [`CodingScheme`] in turn | |
//! | Measure | Reads errors or information from each frame | [`Sampler`] |
//!
//! The crate's `examples/` folder has programs that plug in a codec and a detector.
//!
//! A bit is a `u8`. BPSK sends 0 as +1 and 1 as -1. An LLR is ln P(0) / P(1). Equation numbers are
//! those of Li and Collins, *Design and Analysis of Successive Decoding With Finite Levels for the
//! Markov Channel*.

// Kernels index: an iterator's closures and adapters may be compiled without the instruction set.
#![allow(clippy::needless_range_loop)]

pub mod bounds;
mod channel;
mod code;
mod deprecated;
pub mod design;
mod detector;
mod interleaver;
mod invalid;
mod link;
mod llr;
mod measure;
mod memo;
mod modulation;
mod numeric;
mod random;
mod receiver;
mod simd;
mod slices;
pub mod theory;

pub use channel::{
    Channel, Delivery, GainCorrelation, MarkovState, Outage, Received, SeededChannel, Sojourn,
};
pub use code::{BatchDecoder, Codec, Decoding, Verdict, WordStream};
#[allow(deprecated)]
pub use deprecated::{
    DecoderMeter, Estimator, InformationMeter, Level, Medium, Question, ReceiverSettings, Scheme,
    Spell, Transceiver, TrueChannel,
};
pub use detector::{Demapping, Detector, ReceiverModel, SymbolDetector, TwoSidedDetector};
pub use interleaver::Interleaver;
pub use invalid::Invalid;
pub use link::{Link, SeededLink};
#[doc(hidden)]
pub use measure::Grouping;
pub use measure::{
    DecoderExitSampler, DensitySampler, ErrorCount, ErrorSampler, InformationMeasure,
    InformationSampler, PriorModel, Reading, SampleError, Sampler, Window, measure_reliabilities,
};
#[doc(hidden)]
pub use memo::Memo;
pub use modulation::Constellation;
pub use random::Seed;
#[doc(hidden)]
pub use random::Stream;
pub use receiver::{
    CodingLevel, CodingScheme, Feedback, LevelReplay, Outcome, Replay, ReplayStep,
    SuccessiveDecoding,
};
pub use simd::{InstructionSet, UnknownInstructionSet};

/// Low-density parity-check codes: design, construction, encoding and decoding.
///
/// A [`Code`](ldpc::Code) is built from a [`CodeSpec`](ldpc::CodeSpec), or read from a file. With
/// its decoder's settings it is an [`LdpcCodec`](ldpc::LdpcCodec).
pub mod ldpc {
    pub use crate::code::ldpc::*;
    #[allow(deprecated)]
    pub use crate::deprecated::Blueprint;
}

/// Polar codes, with successive cancellation and CRC-aided lists.
///
/// A [`PolarSpec`](polar::PolarSpec) and a [`Construction`](polar::Construction) give a
/// [`PolarCode`](polar::PolarCode). With its list size it is a [`PolarCodec`](polar::PolarCodec).
pub mod polar {
    pub use crate::code::polar::*;
}

/// Convolutional codes, with the Viterbi and the BCJR algorithm.
///
/// A [`ConvolutionalCode`](convolutional::ConvolutionalCode) with its decoder's rule is a
/// [`ConvolutionalCodec`](convolutional::ConvolutionalCodec).
pub mod convolutional {
    pub use crate::code::convolutional::*;
}

/// The turbo code of LTE, with its rate matching.
///
/// A [`TurboCode`](turbo::TurboCode) with its decoder's settings is a
/// [`TurboCodec`](turbo::TurboCodec).
pub mod turbo {
    pub use crate::code::turbo::*;
}
