//! The sets that a search has found.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::autopsy::Class;
use crate::tanner::{Bits, MOST_BITS, Tanner};

/// The most room that a shelf may have.
pub(crate) const MOST_SETS: usize = 32_768;
/// How many numbers of odd checks are kept: of absorbing sets with codewords, and of other sets.
const ABSORBING_SHELVES: usize = 5;
const OTHER_SHELVES: usize = 3;

/// Light codewords, trapping sets and failing flips, one for all its images under the code's symmetry.
///
/// It keeps the sets with the fewest odd checks, and of those the ones with the fewest bits. So
/// catalogues merge to the same, in any order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Catalogue {
    /// The most sets on a shelf.
    room: usize,
    shelves: BTreeMap<Label, Shelf>,
}

/// What the sets on a shelf have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Label {
    is_absorbing: bool,
    /// `None` for flips that make the decoder fail.
    odd_checks: Option<usize>,
}

/// By a set's size and bits, how many probes found it, counting up to 2.
type Shelf = BTreeMap<(usize, Bits), u8>;

pub(crate) struct Entry<'a> {
    pub bits: &'a [u32],
    /// `None` for flips that make the decoder fail.
    pub odd_checks: Option<usize>,
    pub is_absorbing: bool,
    /// It was found once only, or sets of its size did not all have room. Such sets stand for about
    /// as many others that are missing (Good and Turing).
    pub is_doubtful: bool,
}

/// The codewords of one weight, or the absorbing sets of one size and number of odd checks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Family {
    /// Their bits and odd checks. Those of a codeword are the bits that are sent.
    pub class: Class,
    /// How many were found, with all their images.
    pub count: usize,
    /// Whether each was found again. Otherwise there are likely to be more.
    pub is_settled: bool,
    /// Where the bits of one are in the word that is sent, counting from 0.
    pub example: Vec<u32>,
}

impl Catalogue {
    pub(crate) fn with_room(room: usize) -> Self {
        Self { room, shelves: BTreeMap::new() }
    }

    /// Of one probe, in which a set counts once. It may overfill the catalogue until it is merged.
    pub(crate) fn note(&mut self, tanner: &Tanner, set: &[u32]) {
        if (1..=MOST_BITS).contains(&set.len()) {
            let odd = tanner.odd_checks(set);
            let is_absorbing = tanner.is_absorbing(set, &odd);
            self.shelve(tanner, Label { is_absorbing, odd_checks: Some(odd.len()) }, set);
        }
    }

    pub(crate) fn note_flips(&mut self, tanner: &Tanner, set: &[u32]) {
        self.shelve(tanner, Label { is_absorbing: false, odd_checks: None }, set);
    }

    fn shelve(&mut self, tanner: &Tanner, label: Label, set: &[u32]) {
        self.shelves.entry(label).or_default().insert((set.len(), tanner.representative(set)), 1);
    }

    /// Adds what other probes of the same search have found.
    pub fn merge(&mut self, other: &Self) {
        self.room = self.room.max(other.room);
        for (&label, sets) in &other.shelves {
            let shelf = self.shelves.entry(label).or_default();
            for (set, &finds) in sets {
                let sum = shelf.entry(set.clone()).or_default();
                *sum = sum.saturating_add(finds).min(2);
            }
            while shelf.len() > self.room {
                shelf.pop_last();
            }
        }
        let mut left = [OTHER_SHELVES, ABSORBING_SHELVES];
        self.shelves.retain(|label, _| {
            let left = &mut left[usize::from(label.is_absorbing)];
            label.odd_checks.is_none() || std::mem::replace(left, left.saturating_sub(1)) > 0
        });
    }

    /// Whether a search of a matrix with this many columns could have given it.
    pub fn is_possible(&self, columns: usize) -> bool {
        let is_set = |(size, bits): &(usize, Bits)| {
            *size == bits.len()
                && *size <= MOST_BITS
                && bits.is_sorted_by(|a, b| a < b)
                && bits.last().is_some_and(|&last| (last as usize) < columns)
        };
        self.room <= MOST_SETS
            && self.shelves.values().all(|it| it.len() <= self.room && it.keys().all(is_set))
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.shelves.iter().flat_map(|(&Label { is_absorbing, odd_checks }, shelf)| {
            let cut = shelf.keys().next_back().filter(|_| shelf.len() == self.room).map(|it| it.0);
            shelf.iter().map(move |((size, bits), &finds)| {
                let is_doubtful = finds < 2 || Some(*size) == cut;
                Entry { bits, odd_checks, is_absorbing, is_doubtful }
            })
        })
    }

    pub(crate) fn families(&self, tanner: &Tanner) -> Vec<Family> {
        let mut families = BTreeMap::new();
        for entry in self.entries().filter(|entry| entry.is_absorbing) {
            let odd_checks = entry.odd_checks.unwrap_or_default() as u32;
            for image in tanner.images(entry.bits, entry.odd_checks) {
                let example = tanner.places_of(&image);
                let bits = if odd_checks == 0 { example.len() } else { image.len() } as u32;
                let class = Class { bits, odd_checks };
                let new = Family { class, count: 0, is_settled: true, example };
                let family = families.entry((odd_checks, bits)).or_insert(new);
                family.count += 1;
                family.is_settled &= !entry.is_doubtful;
            }
        }
        families.into_values().collect()
    }
}
