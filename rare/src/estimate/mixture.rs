//! The law that importance sampling draws from: one set of the catalogue, tilted.
//!
//! A draw is weighed against the whole mixture, so one that several sets could give counts once.

use std::collections::BTreeMap;

use fadelab_link::{InstructionSet, Stream};
use libm::{exp, log};

use crate::catalogue::Catalogue;
use crate::noise::{Noise, TILTS};
use crate::tanner::Tanner;

/// Draws are weighed so many at a time.
pub(super) const BLOCK: usize = 16;
type Block = [f32; BLOCK];

/// Sets that are alike. A component of the mixture is a group with one of the tilts.
struct Group {
    /// The places of set after set.
    places: Vec<u32>,
    size: usize,
    is_doubtful: bool,
    /// For each tilt, the logarithm of the sets times the normaliser.
    ln_divisors: [f64; TILTS],
}

pub(super) struct Mixture {
    groups: Vec<Group>,
    tilts: [f64; TILTS],
}

/// A set with a tilt.
pub(super) struct Tilted<'a> {
    pub places: &'a [u32],
    pub tilt: f64,
    ln_divisor: f64,
}

impl Tilted<'_> {
    /// Its own part of its component's law, over the channel's.
    pub fn ratio(&self, margins: &[f32]) -> f64 {
        let sum: f32 = self.places.iter().map(|&place| margins[place as usize]).sum();
        exp(-self.tilt * f64::from(sum) - self.ln_divisor)
    }
}

/// What the mixture says of one draw.
pub(super) struct Weighed {
    /// The channel's law over the mixture's.
    pub weight: f64,
    /// The chance that it came from each component.
    pub sources: Vec<f64>,
    /// Whether only doubtful sets lead to it.
    pub is_doubtful: bool,
}

impl Mixture {
    /// `saturation` is the LLR at which the decoder clips.
    pub fn new(tanner: &Tanner, catalogue: &Catalogue, noise: &Noise, saturation: f64) -> Self {
        let mut alike = BTreeMap::<_, Vec<u32>>::new();
        let takes_flips = noise.is_nearly_hard(saturation);
        for entry in catalogue.entries().filter(|it| takes_flips || it.odd_checks.is_some()) {
            for image in tanner.images(entry.bits, entry.odd_checks) {
                let places = tanner.places_of(&image);
                let kind = (entry.odd_checks, entry.is_absorbing, entry.is_doubtful);
                let key = (places.len(), noise.shared_symbols(&places), kind);
                alike.entry(key).or_default().extend(places);
            }
        }
        alike.retain(|_, places| !places.is_empty());
        let tilts = noise.tilts();
        let group = |((size, shared, (.., is_doubtful)), places): ((_, _, (_, _, _)), Vec<u32>)| {
            let sets: usize = places.len() / size;
            let ln_divisors =
                tilts.map(|it| log(sets as f64) + noise.ln_normaliser(it, size, shared));
            Group { places, size, is_doubtful, ln_divisors }
        };
        Self { groups: alike.into_iter().map(group).collect(), tilts }
    }

    /// The last one is the channel itself.
    pub fn components(&self) -> usize {
        self.groups.len() * TILTS + 1
    }

    /// One of a component's sets, at random.
    pub fn choose(&self, component: usize, choices: &mut Stream) -> Tilted<'_> {
        let Some(Group { places, size, ln_divisors, .. }) = self.groups.get(component / TILTS)
        else {
            return Tilted { places: &[], tilt: 0.0, ln_divisor: 0.0 };
        };
        let (set, k) = (choices.below((places.len() / size) as u32) as usize, component % TILTS);
        Tilted {
            places: &places[set * size..][..*size],
            tilt: self.tilts[k],
            ln_divisor: ln_divisors[k],
        }
    }

    /// For the margins of up to [`BLOCK`] draws. `shares` has that of each component.
    pub fn weigh(&self, set: InstructionSet, shares: &[f64], draws: &[&[f32]]) -> Vec<Weighed> {
        let mut margins = vec![[0.0; BLOCK]; draws[0].len()];
        for (lane, draw) in draws.iter().enumerate() {
            margins.iter_mut().zip(*draw).for_each(|(block, &margin)| block[lane] = margin);
        }
        // For each draw and component, its law over the channel's as a factor and an exponent.
        let (mut ratios, mut sums) =
            (vec![Vec::with_capacity(shares.len()); draws.len()], Vec::new());
        for group in &self.groups {
            sums.resize(group.places.len() / group.size, [0.0; BLOCK]);
            let (least, factors) = set.vectorised(
                #[inline(always)]
                || tilted_sums(group, &self.tilts, &margins, &mut sums),
            );
            for (lane, ratios) in ratios.iter_mut().enumerate() {
                ratios.extend((0..TILTS).map(|k| {
                    let exponent = -self.tilts[k] * f64::from(least[lane]) - group.ln_divisors[k];
                    (f64::from(factors[k][lane]), exponent)
                }));
            }
        }
        ratios.into_iter().map(|ratios| self.weighed(shares, ratios)).collect()
    }

    fn weighed(&self, shares: &[f64], mut ratios: Vec<(f64, f64)>) -> Weighed {
        ratios.push((1.0, 0.0));
        let most = ratios.iter().fold(0.0, |most, ratio| ratio.1.max(most));
        let term = |(&(factor, exponent), share): (&(f64, f64), &f64)| match exponent - most {
            ..-40.0 => 0.0,
            exponent => share * factor * exp(exponent),
        };
        let mut sources = Vec::from_iter(ratios.iter().zip(shares).map(term));
        let total: f64 = sources.iter().sum();
        sources.iter_mut().for_each(|source| *source /= total);
        let of_groups = self.groups.iter().zip(sources.chunks(TILTS));
        let doubtful: f64 = of_groups.filter(|it| it.0.is_doubtful).flat_map(|it| it.1).sum();
        Weighed { weight: exp(-most) / total, sources, is_doubtful: doubtful > 0.99 }
    }
}

/// The least of the sets' sums of margins, and for each tilt the sum over the sets of
/// exp(-tilt × (sum - least)).
#[inline(always)]
fn tilted_sums(
    group: &Group,
    tilts: &[f64; TILTS],
    margins: &[Block],
    sums: &mut [Block],
) -> (Block, [Block; TILTS]) {
    for set in 0..sums.len() {
        let mut sum = [0.0; BLOCK];
        for &place in &group.places[set * group.size..][..group.size] {
            let margin = &margins[place as usize];
            for lane in 0..BLOCK {
                sum[lane] += margin[lane];
            }
        }
        sums[set] = sum;
    }
    let mut least = [f32::INFINITY; BLOCK];
    for sum in &*sums {
        for lane in 0..BLOCK {
            least[lane] = if sum[lane] < least[lane] { sum[lane] } else { least[lane] };
        }
    }
    let mut factors = [[0.0; BLOCK]; TILTS];
    for k in 0..TILTS {
        let (rate, mut factor) = ((tilts[k] * std::f64::consts::LOG2_E) as f32, [0.0; BLOCK]);
        for sum in &*sums {
            for lane in 0..BLOCK {
                factor[lane] += halved(rate * (sum[lane] - least[lane]));
            }
        }
        factors[k] = factor;
    }
    (least, factors)
}

/// 2^-times, for `times` of at least 0. It is right to 3 parts in a million, down to 2^-60.
#[inline(always)]
pub(super) fn halved(times: f32) -> f32 {
    const ROUNDER: f32 = 12_582_912.0;
    let times = if times < 60.0 { times } else { 60.0 };
    let rounded = times + ROUNDER;
    let x = ((rounded - ROUNDER) - times) * std::f32::consts::LN_2;
    let series =
        1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0 + x * (1.0 / 120.0)))));
    f32::from_bits(series.to_bits().wrapping_sub(rounded.to_bits() << 23))
}
