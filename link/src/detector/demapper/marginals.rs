//! From the costs of labels to the LLRs of their bits.
//!
//! A label's cost is |y - h x|² / N0, which is minus its log-likelihood. Summing a bit out of a
//! table of costs, under that bit's prior, halves the table. A bit's extrinsic LLR is what is left
//! when all the others are summed out, so its own prior never enters and may be infinite.

use std::f32::consts::LOG2_E;
use std::ops::Range;

use super::groups::{Group, Row, SYMBOLS, VECTORS, ZEROS, join_places, split_by_place};
use super::{Demapper, Demapping};
use crate::modulation::{Axis, Part};
use crate::simd::{Kernel, Simd, Vector, polynomials, powers_of_two};

pub(super) struct Demap<'a> {
    pub demapper: &'a mut Demapper,
    pub past: &'a [f32],
    pub future: &'a [f32],
    pub llrs: &'a mut [f32],
}

impl Kernel for Demap<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Demapper { parts, groups, tables, .. } = self.demapper;
        let group_bits = SYMBOLS * tables.past.len();
        for (index, group) in groups.iter().enumerate() {
            let positions = index * group_bits..self.llrs.len().min((index + 1) * group_bits);
            tables.read_priors([self.past, self.future], positions.clone());
            for part in &*parts {
                fill_costs(simd, part, group, &mut tables.costs);
                tables.marginalise(simd, part);
            }
            tables.write_llrs(&mut self.llrs[positions]);
        }
    }
}

/// The room in which one group of symbols is demapped.
pub(in crate::detector) struct Tables {
    demapping: Demapping,
    /// A table of n costs has the rows from n to 2 n.
    pub costs: Vec<Row>,
    /// For each place of a label.
    pub past: Vec<Row>,
    future: Vec<Row>,
    llrs: Vec<Row>,
    /// Whether `past` stands for `future` too.
    is_one_sided: bool,
}

impl Tables {
    pub fn new(labels: usize, bits: usize, demapping: Demapping) -> Self {
        let [costs, past, future, llrs] = [2 * labels, bits, bits, bits].map(|n| vec![ZEROS; n]);
        Self { demapping, costs, past, future, llrs, is_one_sided: true }
    }

    /// Those of the earlier and of the later bits, at the group's `positions`.
    #[inline(always)]
    pub fn read_priors(&mut self, [past, future]: [&[f32]; 2], positions: Range<usize>) {
        self.is_one_sided = std::ptr::eq(past, future);
        split_by_place(&past[positions.clone()], &mut self.past);
        if !self.is_one_sided {
            split_by_place(&future[positions], &mut self.future);
        }
    }

    /// Finds the LLRs of a part's bits from the costs of its labels.
    #[inline(always)]
    pub fn marginalise<S: Simd>(&mut self, simd: S, part: &Part) {
        let Self { demapping, costs, past, future, llrs, is_one_sided } = self;
        let future = if *is_one_sided { &*past } else { &*future };
        for (done, &own) in part.places.iter().enumerate() {
            // The later bits go one by one, and then this bit makes way for the next.
            let (later, whole) = (&part.places[done + 1..], part.points.len() >> done);
            for (gone, &place) in later.iter().rev().enumerate() {
                let table = &mut costs[..(2 * whole) >> gone];
                sum_out(simd, *demapping, table, Bit::Last, &future[place]);
            }
            for k in 0..VECTORS {
                llrs[own][k] = (simd.load(&costs[3][k]) - simd.load(&costs[2][k])).lanes();
            }
            if !later.is_empty() {
                sum_out(simd, *demapping, &mut costs[..2 * whole], Bit::First, &past[own]);
            }
        }
    }

    #[inline(always)]
    pub fn write_llrs(&self, llrs: &mut [f32]) {
        join_places(&self.llrs, llrs);
    }
}

#[inline(always)]
fn fill_costs<S: Simd>(simd: S, part: &Part, group: &Group, tables: &mut [Row]) {
    let samples = if part.axis == Axis::Imaginary { &group.im } else { &group.re };
    for (label, point) in part.points.iter().enumerate() {
        for k in 0..VECTORS {
            let gain = simd.load(&group.gains[k]);
            let miss = gain.mul_add(simd.splat(-point.re), simd.load(&samples[k]));
            let mut cost = miss * miss;
            if part.axis == Axis::Both {
                let miss = gain.mul_add(simd.splat(-point.im), simd.load(&group.im[k]));
                cost = miss.mul_add(miss, cost);
            }
            tables[part.points.len() + label][k] = cost.lanes();
        }
    }
}

/// Of the labels of a table.
#[derive(Clone, Copy)]
enum Bit {
    First,
    Last,
}

/// Makes a table of half the size from the last one of `tables`.
#[inline(always)]
fn sum_out<S: Simd>(simd: S, demapping: Demapping, tables: &mut [Row], bit: Bit, priors: &Row) {
    let (smaller, table) = tables.split_at_mut(tables.len() / 2);
    let (half, zero) = (table.len() / 2, simd.splat(0.0));
    let (stride, gap) = match bit {
        Bit::First => (1, half),
        Bit::Last => (2, 1),
    };
    // A prior costs the value that it speaks against, so one of the two stays finite.
    let [mut against_0, mut against_1] = [[zero; VECTORS]; 2];
    for k in 0..VECTORS {
        let prior = simd.load(&priors[k]);
        against_0[k] = prior.if_less(zero, -prior, zero);
        against_1[k] = zero.if_less(prior, prior, zero);
    }
    for label in 0..half {
        let [mut least, mut gaps] = [[zero; VECTORS]; 2];
        for k in 0..VECTORS {
            let with_0 = simd.load(&table[label * stride][k]) + against_0[k];
            let with_1 = simd.load(&table[label * stride + gap][k]) + against_1[k];
            (least[k], gaps[k]) = (with_0.min(with_1), with_0 - with_1);
        }
        if demapping == Demapping::Exact {
            least = less_corrections(least, gaps);
        }
        for k in 0..VECTORS {
            smaller[half + label][k] = least[k].lanes();
        }
    }
}

/// `least - ln(1 + exp(-|gap|))`, within 5e-7.
#[inline(always)]
fn less_corrections<S: Simd>(
    mut least: [Vector<S>; VECTORS],
    mut gaps: [Vector<S>; VECTORS],
) -> [Vector<S>; VECTORS] {
    for k in 0..VECTORS {
        gaps[k] = gaps[k].abs().min(gaps[k].splat(40.0)) * -LOG2_E;
    }
    let odds = powers_of_two(gaps);
    let ratios = polynomials(
        odds,
        [
            -0.999_999_76,
            0.499_971_75,
            -0.332_719_3,
            0.244_747_74,
            -0.176_874_77,
            0.106_850_03,
            -0.043_493_9,
            0.008_371_153,
        ],
    );
    for k in 0..VECTORS {
        least[k] = odds[k].mul_add(ratios[k], least[k]);
    }
    least
}
