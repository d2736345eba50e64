//! The error rates of an LDPC code where failures are too rare to count, and their causes.
//!
//! A [`Search`] fills a [`Catalogue`] with light codewords and trapping sets, once for a code and
//! its decoder. At each SNR a [`Simulation`] makes a trial run, which gives a [`Tuning`]. Then each
//! [`Replica`] is an independent estimate without bias.
//!
//! ```
//! use std::sync::atomic::AtomicBool;
//!
//! use fadelab_link::ldpc::{Code, DecoderSettings, LdpcCodec};
//! use fadelab_link::{InstructionSet, Seed};
//! use fadelab_rare::{Simulation, Noise, Search, Trial};
//!
//! // One data bit, sent twice.
//! let code = Code::parse("2 1\n1 2\n1 1\n2\n1\n1\n1 2\n")?;
//! let codec = LdpcCodec::new(code, DecoderSettings::default());
//! let (set, cancel) = (InstructionSet::best(), AtomicBool::new(false));
//! let catalogue = Search::new(codec.clone(), set).run(0..16, &cancel).expect("not cancelled");
//!
//! let simulation = Simulation::new(codec, Noise::awgn(2, 12.0), &catalogue, Seed::new(b"a"), set);
//! let Some(Trial::Rare(tuning)) = simulation.tune(&cancel) else { panic!("it can be counted") };
//! let replica = simulation.replica(&tuning, 0, &cancel).expect("not cancelled");
//! assert!((replica.fer() / 2.13e-12 - 1.0).abs() < 0.2); // Q(√48)
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Vectorised loops index: an iterator's adapters may be compiled without the instruction set.
#![allow(clippy::needless_range_loop)]

mod autopsy;
mod catalogue;
mod estimate;
mod noise;
mod search;
mod symmetry;
mod tanner;

pub use autopsy::{Class, Classifier};
pub use catalogue::{Catalogue, Family};
pub use estimate::{Replica, Sample, Screening, Simulation, Trial, Tuning};
pub use noise::Noise;
pub use search::Search;
