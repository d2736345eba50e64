//! The LDPC codes of standards, with their own order of bits and of checks.

mod ccsds;
mod dvb_s2;
mod ieee;
mod nr;
mod sizes;
mod table;

use self::nr::Nr;
pub use self::nr::NrOptions;
pub use self::sizes::{Standard, StandardSize};
use super::Code;
use crate::Invalid;
use crate::simd::LANES;

/// A standard's code that is still to be built.
///
/// ```
/// use fadelab_link::ldpc::{NrOptions, Standard, StandardCode};
///
/// let nr = StandardCode::nr(1200, 600, NrOptions::default())?.build();
/// assert_eq!((nr.length(), nr.dimension(), nr.lifting()), (1200, 600, Some(72)));
/// let dvb = StandardCode::from(Standard::DvbS2.find(16200, Some(0.5), None)?);
/// assert_eq!(dvb.dimension(), 7200);
/// # Ok::<(), fadelab_link::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StandardCode {
    kind: Kind,
    edges: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Nr(Nr),
    Listed(StandardSize),
}

impl From<StandardSize> for StandardCode {
    /// # Panics
    /// If a field was changed, so that the standard lacks this size.
    fn from(size: StandardSize) -> Self {
        assert!(size.standard.sizes().contains(&size), "no standard has {size:?}");
        let edges = match size.standard {
            Standard::Wifi | Standard::Wimax => ieee::blocks(&size).edges(),
            Standard::DvbS2 => dvb_s2::edges(&size),
            Standard::CcsdsAr4ja => ccsds::ar4ja_blocks(&size).edges(),
            Standard::CcsdsC2 => ccsds::c2_blocks().edges(),
            Standard::CcsdsTc => ccsds::tc_blocks(&size).edges(),
        };
        Self { kind: Kind::Listed(size), edges }
    }
}

impl StandardCode {
    /// One 5G code block without a CRC: `dimension` data bits, rate matched to `length`.
    pub fn nr(length: usize, dimension: usize, options: NrOptions) -> Result<Self, Invalid> {
        let nr = Nr::new(length, dimension, options)?;
        Ok(Self { edges: nr.blocks().0.edges(), kind: Kind::Nr(nr) })
    }

    /// The number of bits sent.
    pub fn length(&self) -> usize {
        match &self.kind {
            Kind::Nr(nr) => nr.length,
            Kind::Listed(size) => size.length,
        }
    }

    /// The number of data bits.
    pub fn dimension(&self) -> usize {
        match &self.kind {
            Kind::Nr(nr) => nr.dimension,
            Kind::Listed(size) => size.dimension,
        }
    }

    /// Of a 5G code: the one that was given or chosen.
    pub fn base_graph(&self) -> Option<u32> {
        match &self.kind {
            Kind::Nr(nr) => Some(nr.base_graph),
            Kind::Listed(_) => None,
        }
    }

    /// The ones of its matrix. The decoder may skip some of them.
    pub fn edges(&self) -> usize {
        self.edges
    }

    /// The most that [`Code::words_side_by_side`] can be.
    pub fn words_side_by_side(&self) -> usize {
        LANES
    }

    /// Builds the graph and its encoder.
    pub fn build(&self) -> Code {
        let size = match &self.kind {
            Kind::Nr(nr) => return nr.build(),
            Kind::Listed(size) => size,
        };
        match size.standard {
            Standard::Wifi | Standard::Wimax => ieee::build(size),
            Standard::DvbS2 => dvb_s2::build(size),
            Standard::CcsdsAr4ja => ccsds::build(&ccsds::ar4ja_blocks(size), size),
            Standard::CcsdsC2 => ccsds::build_c2(size),
            Standard::CcsdsTc => ccsds::build(&ccsds::tc_blocks(size), size),
        }
    }
}
