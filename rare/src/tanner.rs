//! Sets of bits in a Tanner graph, and their images under its symmetry.

use std::collections::HashSet;

use fadelab_link::ldpc::Code;

use crate::symmetry::{Symmetry, mix};

/// The bits of the largest set.
pub(crate) const MOST_BITS: usize = 64;

/// A set's bits, in rising order.
pub(crate) type Bits = Vec<u32>;

pub(crate) struct Tanner {
    /// The bits of each check, and the checks of each bit.
    pub checks: Vec<Vec<u32>>,
    pub bits: Vec<Vec<u32>>,
    /// For each bit, the places of the word at which it is sent.
    pub places: Vec<Vec<u32>>,
    pub is_settled: Vec<bool>,
    pub symmetry: Symmetry,
}

impl Tanner {
    pub fn of(code: &Code) -> Self {
        let wiring = code.wiring();
        let (mut bits, mut places) = (vec![vec![]; code.columns()], vec![vec![]; code.columns()]);
        for (number, check) in (0..).zip(&wiring.checks) {
            check.iter().for_each(|&bit| bits[bit as usize].push(number));
        }
        (0..).zip(&wiring.sent).for_each(|(place, &bit)| places[bit as usize].push(place));
        let symmetry = Symmetry::Rotations(wiring.circulant as u32);
        Self { checks: wiring.checks, bits, places, is_settled: wiring.is_settled, symmetry }
    }

    /// Looks for another symmetry if the code is not quasi-cyclic. That can take a second.
    pub fn with_symmetry(mut self) -> Self {
        let kinds = Vec::from_iter(self.places.iter().map(|it| mix(1 + it.len() as u64)));
        if self.symmetry.order() == 1 {
            self.symmetry = Symmetry::find(&self.checks, &kinds).unwrap_or(self.symmetry);
        }
        self
    }

    /// One bit for all its images, if some of them are unsettled.
    pub fn leaders(&self) -> Vec<u32> {
        let leaders = (0..self.bits.len() as u32).filter(|&bit| self.symmetry.leader(bit) == bit);
        leaders.filter(|&bit| self.unsettled_images(bit).next().is_some()).collect()
    }

    pub fn unsettled_images(&self, bit: u32) -> impl Iterator<Item = u32> {
        let images = (0..self.symmetry.order()).map(move |it| self.symmetry.image(bit, it));
        images.filter(|&image| !self.is_settled[image as usize])
    }

    pub fn checks_of(&self, bit: u32) -> &[u32] {
        &self.bits[bit as usize]
    }

    /// The checks that fail if exactly these bits are wrong, in rising order.
    pub fn odd_checks(&self, set: &[u32]) -> Vec<u32> {
        let mut checks = Vec::from_iter(set.iter().flat_map(|&bit| self.checks_of(bit)).copied());
        checks.sort_unstable();
        checks.chunk_by(u32::eq).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect()
    }

    /// Whether each bit has more checks that hold than checks that fail. A codeword counts too.
    pub fn is_absorbing(&self, set: &[u32], odd_checks: &[u32]) -> bool {
        set.iter().all(|&bit| {
            let checks = self.checks_of(bit);
            let odd = checks.iter().filter(|it| odd_checks.binary_search(it).is_ok()).count();
            odd == 0 || 2 * odd < checks.len()
        })
    }

    pub fn places_of(&self, set: &[u32]) -> Vec<u32> {
        set.iter().flat_map(|&bit| &self.places[bit as usize]).copied().collect()
    }

    /// The one image that stands for all: the least.
    pub fn representative(&self, set: &[u32]) -> Bits {
        let leaders = Vec::from_iter(set.iter().map(|&bit| self.symmetry.leader(bit)));
        let first = set.iter().zip(&leaders).filter(|it| Some(it.1) == leaders.iter().min());
        let permutations = first.flat_map(|(&bit, &leader)| self.symmetry.leading(bit, leader));
        permutations.map(|it| self.image(set, it)).min().unwrap_or_default()
    }

    /// Its different images, with this many odd checks or any. Shortening and puncturing can spoil some.
    pub fn images(&self, set: &[u32], odd_checks: Option<usize>) -> Vec<Bits> {
        let all = (0..self.symmetry.order()).map(|it| self.image(set, it));
        let mut seen = HashSet::new();
        let is_like = |image: &Bits| {
            image.iter().all(|&bit| !self.is_settled[bit as usize])
                && odd_checks.is_none_or(|count| self.odd_checks(image).len() == count)
        };
        all.filter(|image| seen.insert(image.clone())).filter(is_like).collect()
    }

    fn image(&self, set: &[u32], permutation: usize) -> Bits {
        let mut image =
            Vec::from_iter(set.iter().map(|&bit| self.symmetry.image(bit, permutation)));
        image.sort_unstable();
        image
    }
}
