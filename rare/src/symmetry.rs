//! Permutations of a code's bits that map its graph onto itself.
//!
//! A quasi-cyclic code has rotations. Algebraic codes such as that of 10GBASE-T have others, which
//! colour refinement finds: once one bit is marked, the graph tells all its bits apart. If marking
//! another gives the same colours, they pair the bits.

use std::collections::HashMap;

/// The bits times the edges of the largest graph that is refined.
const MOST_WORK: usize = 1 << 26;
const MOST_ROUNDS: usize = 12;

pub(crate) enum Symmetry {
    /// Of each block of so many bits.
    Rotations(u32),
    /// For each bit, its image under each permutation.
    Permutations(Vec<Vec<u32>>),
}

impl Symmetry {
    /// `None` if it finds none. Bits only go to bits of their own `kinds`.
    pub fn find(checks: &[Vec<u32>], kinds: &[u64]) -> Option<Self> {
        if kinds.len() * checks.iter().map(Vec::len).sum::<usize>() > MOST_WORK {
            return None;
        }
        let marked = |bit: usize| {
            let mut colours = kinds.to_vec();
            colours[bit] = mix(!colours[bit]);
            colours
        };
        let (mut colours, mut sums, mut bit_of) = (marked(0), Vec::new(), HashMap::new());
        while bit_of.len() < kinds.len() {
            if sums.len() == MOST_ROUNDS {
                return None;
            }
            sums.push(refine(checks, &mut colours));
            bit_of = colours.iter().copied().zip(0..).collect();
        }
        let permutation = |bit| {
            let mut colours = marked(bit);
            let is_alike = sums.iter().all(|&sum| refine(checks, &mut colours) == sum);
            is_alike.then(|| colours.iter().map(|it| bit_of.get(it).copied()).collect())?
        };
        let all: Vec<Vec<u32>> = (0..kinds.len()).filter_map(permutation).collect();
        let all = Vec::from_iter(all.into_iter().filter(|it| keeps(checks, it)));
        let images = |bit: usize| all.iter().map(|it| it[bit]).collect();
        (all.len() > 1).then(|| Self::Permutations((0..kinds.len()).map(images).collect()))
    }

    /// How many permutations there are. The first moves no bit.
    pub fn order(&self) -> usize {
        match self {
            Self::Rotations(size) => *size as usize,
            Self::Permutations(images) => images[0].len(),
        }
    }

    pub fn image(&self, bit: u32, permutation: usize) -> u32 {
        match self {
            Self::Rotations(size) => bit - bit % size + (bit + permutation as u32) % size,
            Self::Permutations(images) => images[bit as usize][permutation],
        }
    }

    /// The least of a bit's images.
    pub fn leader(&self, bit: u32) -> u32 {
        match self {
            Self::Rotations(size) => bit - bit % size,
            Self::Permutations(images) => images[bit as usize].iter().copied().fold(bit, u32::min),
        }
    }

    /// The permutations that take one bit to another of its images.
    pub fn leading(&self, from: u32, to: u32) -> Vec<usize> {
        match self {
            Self::Rotations(size) => vec![((size + to % size - from % size) % size) as usize],
            Self::Permutations(images) => {
                (0..).zip(&images[from as usize]).filter(|it| *it.1 == to).map(|it| it.0).collect()
            }
        }
    }
}

/// Each bit's colour takes in those of its checks' bits. Returns the sum of the new colours.
fn refine(checks: &[Vec<u32>], colours: &mut [u64]) -> u64 {
    let mut sums = vec![0; colours.len()];
    for check in checks {
        let colour = mix(check.iter().fold(0, |sum, &it| colours[it as usize].wrapping_add(sum)));
        check.iter().for_each(|&it| sums[it as usize] = colour.wrapping_add(sums[it as usize]));
    }
    colours.iter_mut().zip(sums).for_each(|(colour, sum)| *colour = mix(mix(*colour) ^ sum));
    colours.iter().fold(0, |sum, colour| colour.wrapping_add(sum))
}

/// Whether a permutation takes the checks to the checks, as far as a hash of them tells.
fn keeps(checks: &[Vec<u32>], permutation: &[u32]) -> bool {
    let hash = |image: &dyn Fn(u32) -> u32| {
        let of_check = |check: &Vec<u32>| {
            mix(check.iter().fold(0, |sum, &bit| mix(!u64::from(image(bit))).wrapping_add(sum)))
        };
        checks.iter().map(of_check).fold(0, u64::wrapping_add)
    };
    hash(&|bit| bit) == hash(&|bit| permutation[bit as usize])
}

/// SplitMix64's finaliser.
pub(crate) fn mix(value: u64) -> u64 {
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}
