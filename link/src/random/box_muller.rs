//! Gaussian samples from random words, by the method of Box and Muller.

use bytemuck::cast_slice;

use crate::simd::{Kernel, LANES, Lanes, Simd, logarithms};

/// The most pairs of vectors that are taken at once.
pub(super) const PAIRS: usize = 16;
/// The logarithms that are worked out side by side.
const ABREAST: usize = 4;

/// Turns each pair of vectors of words into a pair of vectors of samples.
///
/// One sample is a long chain of steps that wait for each other. So the chain is cut into short
/// loops, in which the processor overlaps many samples.
pub(super) struct BoxMuller<'a> {
    pub words: &'a [Lanes],
    pub deviation: f32,
    pub samples: &'a mut [f32],
}

impl Kernel for BoxMuller<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        const LAST_PLACE: f32 = 1.0 / (1 << 23) as f32;
        let pairs: &[[Lanes; 2]] = self.words.as_chunks().0;
        let mut radii = [Lanes::splat(1.0); PAIRS];
        for ([first, second], radius) in pairs.iter().zip(&mut radii) {
            let (a, b) = (simd.load(first), simd.load(second));
            // The radius takes 41 bits: all of `a` and the low 9 of `b`. The last bit centres the
            // cell.
            let coarse = (a.shift_right(9) | 1.0) - 1.0;
            let low_bits = a.shift_left(23).shift_right(9) | b.shift_left(23).shift_right(18);
            let fine = (low_bits | simd.splat_bits(1 << 4) | 1.0) - 1.0;
            *radius = fine.mul_add(simd.splat(LAST_PLACE), coarse).lanes();
        }
        for group in &mut radii.as_chunks_mut::<ABREAST>().0[..pairs.len().div_ceil(ABREAST)] {
            let mut uniforms = [simd.splat(0.0); ABREAST];
            for k in 0..ABREAST {
                uniforms[k] = simd.load(&group[k]);
            }
            let logarithms = logarithms(uniforms);
            for k in 0..ABREAST {
                group[k] = (logarithms[k] * -2.0).abs().lanes();
            }
        }
        for (([_, second], square), samples) in
            pairs.iter().zip(&radii).zip(self.samples.chunks_mut(2 * LANES))
        {
            let (b, radius) = (simd.load(second), simd.load(square).sqrt() * self.deviation);
            // The angle takes 22 bits for a half turn, and the top bit for the side.
            let half_turn = (b.shift_left(1).shift_right(9) | simd.splat_bits(1) | 1.0) - 1.5;
            let sine = radius * half_turn.sin_pi();
            let cosine = (radius * (simd.splat(0.5) - half_turn.abs()).sin_pi()) ^ b.sign_bit();
            match samples.as_chunks_mut() {
                ([first, second], _) => (*first, *second) = (sine.lanes().0, cosine.lanes().0),
                _ => {
                    let count = samples.len();
                    samples.copy_from_slice(&cast_slice(&[sine.lanes(), cosine.lanes()])[..count]);
                }
            }
        }
    }
}
