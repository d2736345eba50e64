//! Codes and schemes that have been built.

use std::sync::Arc;

use fadelab_link::ldpc::{Code, CodeSpec, StandardCode};
use fadelab_link::{CodingScheme, Memo};
use fadelab_proto as proto;
use fadelab_rare::{Catalogue, Search, Simulation};

use crate::Invalid;

/// Keeps the codes that were used last. Threads share one, so that each code is built once.
pub struct CodeCache {
    pub(crate) codes: Memo<CodeSpec, Arc<Code>>,
    pub(crate) standard_codes: Memo<StandardCode, Arc<Code>>,
    /// By the resolved sections that determine them.
    pub(crate) schemes: Memo<SchemeKey, Result<CodingScheme, Invalid>>,
    pub(crate) searches: Memo<WorkKey, Arc<Search>>,
    pub(crate) simulations: Memo<(WorkKey, Catalogue), Result<Arc<Simulation>, Invalid>>,
}

/// A point's work, and the name of an instruction set.
type WorkKey = (String, &'static str);

/// With the bits that the interleaver keeps together, and those of a word that share a symbol.
pub(crate) type SchemeKey = (Option<proto::Interleaver>, proto::Ber, usize, usize);

impl Default for CodeCache {
    fn default() -> Self {
        Self {
            codes: Memo::new(32),
            standard_codes: Memo::new(32),
            schemes: Memo::new(16),
            searches: Memo::new(4),
            simulations: Memo::new(16),
        }
    }
}
