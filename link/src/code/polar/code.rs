//! A polar code whose frozen set is chosen.

use std::sync::Arc;

use super::PolarSpec;
use super::packed::Places;
use super::rate_matching::Selection;

/// 5G's parity checks each cover the earlier message bits whose indices agree modulo this.
pub(super) const PARITY_CLASSES: usize = 5;

/// What a bit channel carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Frozen,
    /// Data, or the CRC.
    Message,
    /// One of 5G's parity checks.
    Parity,
}

/// One codeword of the mother code, with its rate matching.
#[derive(Debug, PartialEq)]
pub(super) struct Block {
    pub spec: PolarSpec,
    pub roles: Vec<Role>,
    pub places: Places,
    pub selection: Selection,
    pub parity_checks: usize,
}

/// A polar code, from [`PolarSpec::build`] or [`PolarCode::nr_uplink`]. Clones share it.
#[derive(Clone, Debug, PartialEq)]
pub struct PolarCode {
    pub(super) block: Arc<Block>,
    pub(super) length: usize,
    pub(super) dimension: usize,
    pub(super) segments: usize,
}

impl PolarCode {
    pub(super) fn new(spec: PolarSpec, roles: Vec<Role>, selection: Selection) -> Self {
        let places = Places::new((0..roles.len()).filter(|&index| roles[index] == Role::Message));
        let parity_checks = roles.iter().filter(|&&role| role == Role::Parity).count();
        let block = Arc::new(Block { spec, roles, places, selection, parity_checks });
        Self { block, length: spec.length, dimension: spec.dimension, segments: 1 }
    }

    /// That of each of its segments.
    pub fn spec(&self) -> &PolarSpec {
        &self.block.spec
    }

    /// The bits sent.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The data bits, without a CRC.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The frozen bit channels, in rising order.
    pub fn frozen(&self) -> Vec<u32> {
        (0..).zip(&self.block.roles).filter(|it| *it.1 == Role::Frozen).map(|it| it.0).collect()
    }

    /// The codewords that share its data: 1, or 2 for the longest messages of 5G.
    pub fn segments(&self) -> usize {
        self.segments
    }

    /// Those that 5G adds to its shortest messages.
    pub fn parity_check_bits(&self) -> usize {
        self.block.parity_checks
    }
}
