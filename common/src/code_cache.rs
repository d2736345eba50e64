//! Codes and schemes that have been built.

use std::sync::Arc;

use fadelab_link::ldpc::{Code, CodeSpec, StandardCode};
use fadelab_link::polar::{Construction, PolarCode, PolarSpec, RateMatching, Reliabilities};
use fadelab_link::{CodingScheme, Memo};
use fadelab_proto as proto;
use fadelab_rare::{Catalogue, Search, Simulation};

use crate::Invalid;

/// Keeps the codes that were used last. Threads share one, so that each code is built once.
pub struct CodeCache {
    pub(crate) codes: Memo<CodeSpec, Arc<Code>>,
    pub(crate) standard_codes: Memo<StandardCode, Arc<Code>>,
    pub(crate) polar_codes: Memo<(PolarSpec, Construction), Result<PolarCode, Invalid>>,
    pub(crate) reliabilities: Memo<MeasuredKey, Result<Reliabilities, Invalid>>,
    pub(crate) schemes: Memo<SchemeKey, Result<CodingScheme, Invalid>>,
    pub(crate) searches: Memo<WorkKey, Arc<Search>>,
    pub(crate) simulations: Memo<(WorkKey, Catalogue), Result<Arc<Simulation>, Invalid>>,
}

/// A point's work, and the name of an instruction set.
type WorkKey = (String, &'static str);

/// The resolved sections that determine a link.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LinkSections {
    pub modulation: Option<proto::Modulation>,
    pub channel: Option<proto::Channel>,
    pub receiver_model: Option<proto::Channel>,
}

/// All that determines a scheme.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SchemeKey {
    pub interleaver: Option<proto::Interleaver>,
    pub ber: proto::Ber,
    /// The bits that the interleaver keeps together, and those of a word that share a symbol.
    pub symbol_bits: [usize; 2],
    /// Only if a code is made for the link.
    pub link: Option<LinkSections>,
    /// Only if a code is made for each point.
    pub esn0_db: Option<f64>,
}

/// All but the SNR that determines the LLRs of a level, when the earlier levels are known.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FrameKey {
    pub link: LinkSections,
    pub interleaver: Option<proto::Interleaver>,
    /// The length of each, and whether it is scrambled.
    pub levels: Vec<(usize, bool)>,
}

/// All that determines the measured order of a polar code's bits. The seed and the levels' data
/// bits are not in it, so codes of many rates share one measurement.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MeasuredKey {
    pub frame: FrameKey,
    pub esn0_db: f64,
    pub level: usize,
    pub mother_length: usize,
    pub rate_matching: Option<RateMatching>,
}

impl Default for CodeCache {
    fn default() -> Self {
        Self {
            codes: Memo::new(32),
            standard_codes: Memo::new(32),
            polar_codes: Memo::new(64),
            reliabilities: Memo::new(256),
            schemes: Memo::new(16),
            searches: Memo::new(4),
            simulations: Memo::new(16),
        }
    }
}
