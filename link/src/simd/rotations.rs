//! Cyclic shifts of a vector's first lanes.

use super::{LANES, Lanes};

/// Tables for [`Vector::permute`](super::Vector::permute). They leave the other lanes in place.
#[derive(Clone, Debug)]
pub(crate) struct Rotations {
    tables: [Lanes; LANES],
    width: usize,
}

impl Rotations {
    pub const WHOLE: Self = Self::new(LANES);

    pub const fn new(width: usize) -> Self {
        let (mut tables, mut index) = ([Lanes::splat(0.0); LANES], 0);
        while index < LANES * LANES {
            let (by, lane) = (index / LANES, index % LANES);
            let source = if lane < width { (lane + by) % width } else { lane };
            tables[by].0[lane] = f32::from_bits(entry(source as u32));
            index += 1;
        }
        Self { tables, width }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// Lane `k` takes the value of lane `(k + shift) % width`.
    #[inline(always)]
    pub fn by(&self, shift: usize) -> &Lanes {
        &self.tables[shift % LANES]
    }

    /// The inverse of [`Self::by`].
    #[inline(always)]
    pub fn back(&self, shift: usize) -> &Lanes {
        self.by(self.width - shift)
    }
}

/// What a table holds to name a lane. NEON looks up bytes. AVX2 picks a register by the top bit.
pub(crate) const fn entry(source: u32) -> u32 {
    if cfg!(target_arch = "aarch64") {
        0x0302_0100 + 0x0404_0404 * source
    } else {
        source | (source / 8) << 31
    }
}

/// The lane that an entry of a table names.
#[inline(always)]
pub(super) fn source(entry: u32) -> usize {
    (if cfg!(target_arch = "aarch64") { entry / 4 } else { entry }) as usize % LANES
}
