//! Sets of bits in a Tanner graph, and their images under a quasi-cyclic code's symmetry.

use fadelab_link::ldpc::Code;

/// A set's bits, in rising order.
pub(crate) type Bits = Vec<u32>;

pub(crate) struct Tanner {
    /// The bits of each check, and the checks of each bit.
    pub checks: Vec<Vec<u32>>,
    pub bits: Vec<Vec<u32>>,
    /// For each bit, the places of the word at which it is sent.
    pub places: Vec<Vec<u32>>,
    pub is_settled: Vec<bool>,
    pub circulant: usize,
}

impl Tanner {
    pub fn of(code: &Code) -> Self {
        let wiring = code.wiring();
        let (mut bits, mut places) = (vec![vec![]; code.columns()], vec![vec![]; code.columns()]);
        for (number, check) in (0..).zip(&wiring.checks) {
            check.iter().for_each(|&bit| bits[bit as usize].push(number));
        }
        (0..).zip(&wiring.sent).for_each(|(place, &bit)| places[bit as usize].push(place));
        let (checks, is_settled, circulant) = (wiring.checks, wiring.is_settled, wiring.circulant);
        Self { checks, bits, places, is_settled, circulant }
    }

    /// The first bit of each circulant's block that has unsettled ones.
    pub fn blocks(&self) -> Vec<u32> {
        let blocks = (0..).step_by(self.circulant).zip(self.is_settled.chunks(self.circulant));
        blocks.filter(|(_, block)| block.contains(&false)).map(|(first, _)| first).collect()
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

    /// The one image that stands for all: the least that has the first bit of a block.
    pub fn representative(&self, set: &[u32]) -> Bits {
        let size = self.circulant as u32;
        let in_first_block = set.iter().take_while(|&&bit| bit / size == set[0] / size);
        in_first_block.map(|bit| self.rotated(set, size - bit % size)).min().unwrap_or_default()
    }

    /// Its different images, with this many odd checks or any. Shortening and puncturing can spoil some.
    pub fn images(&self, set: &[u32], odd_checks: Option<usize>) -> Vec<Bits> {
        let all = (0..self.circulant as u32).map(|by| self.rotated(set, by));
        let different = all.enumerate().take_while(|(by, image)| *by == 0 || image != set);
        let is_like = |image: &Bits| {
            image.iter().all(|&bit| !self.is_settled[bit as usize])
                && odd_checks.is_none_or(|count| self.odd_checks(image).len() == count)
        };
        different.map(|(_, image)| image).filter(is_like).collect()
    }

    fn rotated(&self, set: &[u32], by: u32) -> Bits {
        let size = self.circulant as u32;
        let mut image = Vec::from_iter(set.iter().map(|bit| bit - bit % size + (bit + by) % size));
        image.sort_unstable();
        image
    }
}
