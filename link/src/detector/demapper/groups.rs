//! Symbols in groups that fill some vectors, with a row for each place of a label.

use bytemuck::{cast_mut, cast_ref};

use crate::channel::Received;
use crate::simd::{Kernel, LANES, Lanes, Simd};

/// Vectors that are worked on together, so that their steps overlap.
pub(in crate::detector) const VECTORS: usize = 4;
pub(in crate::detector) const SYMBOLS: usize = VECTORS * LANES;

/// One value for each symbol of a group.
pub(in crate::detector) type Row = [Lanes; VECTORS];
pub(in crate::detector) const ZEROS: Row = [Lanes::splat(0.0); VECTORS];

/// Samples without their gains' phases, and those gains' sizes, over the root of N0.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub re: Row,
    pub im: Row,
    pub gains: Row,
}

pub(super) struct Equalise<'a> {
    pub received: &'a Received,
    pub n0: f32,
    pub groups: &'a mut Vec<Group>,
}

impl Kernel for Equalise<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Received { re, im, states, .. } = self.received;
        let scale = 1.0 / self.n0.sqrt();
        for first in (0..re.len()).step_by(SYMBOLS) {
            let count = SYMBOLS.min(re.len() - first);
            let mut group = Group { re: ZEROS, im: ZEROS, gains: [Lanes::splat(1.0); VECTORS] };
            let mut imaginary_gains = ZEROS;
            values_mut(&mut group.re)[..count].copy_from_slice(&re[first..][..count]);
            values_mut(&mut group.im)[..count].copy_from_slice(&im[first..][..count]);
            // Samples from elsewhere come without gains, and count as having a gain of 1.
            let states = states.get(first..first + count).unwrap_or_default();
            for symbol in 0..states.len() {
                values_mut(&mut group.gains)[symbol] = states[symbol].gain.re;
                values_mut(&mut imaginary_gains)[symbol] = states[symbol].gain.im;
            }
            for k in 0..VECTORS {
                let (y_re, y_im) = (simd.load(&group.re[k]), simd.load(&group.im[k]));
                let (h_re, h_im) = (simd.load(&group.gains[k]), simd.load(&imaginary_gains[k]));
                let size = h_re.mul_add(h_re, h_im * h_im).max(simd.splat(1e-30)).sqrt();
                let factor = simd.splat(scale) / size;
                group.re[k] = (h_re.mul_add(y_re, h_im * y_im) * factor).lanes();
                group.im[k] = (h_re.mul_add(y_im, -(h_im * y_re)) * factor).lanes();
                group.gains[k] = (size * scale).lanes();
            }
            self.groups.push(group);
        }
    }
}

#[inline(always)]
fn values_mut(row: &mut Row) -> &mut [f32; SYMBOLS] {
    cast_mut(row)
}

/// From the order of time to a row for each place of a label.
#[inline(always)]
pub(in crate::detector) fn split_by_place(priors: &[f32], rows: &mut [Row]) {
    // A first round has no priors, and finding that out is quicker than moving them.
    let mut any = 0;
    for prior in priors {
        any |= prior.to_bits();
    }
    let bits = rows.len();
    for place in 0..bits {
        rows[place] = ZEROS;
        if any != 0 {
            for symbol in 0..SYMBOLS.min(priors.len() / bits) {
                values_mut(&mut rows[place])[symbol] = priors[symbol * bits + place];
            }
        }
    }
}

#[inline(always)]
pub(super) fn join_places(rows: &[Row], llrs: &mut [f32]) {
    for place in 0..rows.len() {
        let values: &[f32; SYMBOLS] = cast_ref(&rows[place]);
        for symbol in 0..SYMBOLS.min(llrs.len() / rows.len()) {
            llrs[symbol * rows.len() + place] = values[symbol];
        }
    }
}
