//! The search for light codewords and trapping sets.
//!
//! Each probe starts at one bit. It grows sets from there in the graph, pushes the decoder towards
//! some of them and notes where it is stuck, and looks for codewords among the bits that it doubts.
//! At last it looks for a few flips that make the decoder fail.

mod elimination;
mod flips;
mod growth;

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use fadelab_link::ldpc::{LdpcCodec, WatchedDecoder};
use fadelab_link::{Codec, InstructionSet, Seed, Stream};

use self::flips::Flipper;
use self::growth::Growth;
use crate::autopsy::{Course, follow};
use crate::catalogue::{Catalogue, Family, MOST_SETS};
use crate::noise::{Law, Noise};
use crate::tanner::{Bits, Tanner};

/// The least room on a shelf of the catalogue, for sets with their images. Above it, the room
/// follows the edges, so that weighing a failure takes about as long as decoding it.
const FEWEST_SETS: usize = 2048;
/// A code with a large symmetry may have this many, so that they are of enough kinds.
const SYMMETRIC_SETS: usize = 18_432;
/// The decodings of a probe. A code with more edges than these gets them in fewer of its probes.
const IMPULSES: usize = 16;
const EDGES_PER_PROBE: usize = 4096;

/// The search of one code and decoder. It has no seed, and does not depend on a channel.
pub struct Search {
    codec: LdpcCodec,
    tanner: Tanner,
    set: InstructionSet,
    /// In a random order.
    leaders: Vec<u32>,
    /// The energy of a bit over N0 at which the decoder starts to work, on AWGN.
    waterfall: f64,
}

/// A long code gets one from each bit, and a short one several.
pub(crate) fn usual_probes(tanner: &Tanner) -> u64 {
    let leaders = tanner.leaders().len() as u64;
    (2 * leaders).clamp(256, 16_384).max(leaders)
}

fn seed() -> Seed {
    Seed::new(b"trapping sets")
}

impl Search {
    /// `set` changes the speed and no result.
    pub fn new(codec: LdpcCodec, set: InstructionSet) -> Self {
        let tanner = Tanner::of(codec.code()).with_symmetry();
        let mut leaders = tanner.leaders();
        seed().derive("order").stream(0).shuffle(&mut leaders);
        let mut search = Self { codec, tanner, set, leaders, waterfall: 0.0 };
        search.waterfall = search.find_waterfall();
        search
    }

    /// So many probes start about twice from each bit, or from one for all its images in a symmetric code.
    pub fn usual_probes(&self) -> u64 {
        usual_probes(&self.tanner)
    }

    /// What these probes find; `None` if `cancel` was set first.
    pub fn run(&self, probes: Range<u64>, cancel: &AtomicBool) -> Option<Catalogue> {
        let sets = (2 * self.codec.cost()).clamp(FEWEST_SETS, MOST_SETS);
        let order = self.tanner.symmetry.order();
        let room = (sets / order).max((SYMMETRIC_SETS / order).clamp(8, 48));
        let mut catalogue = Catalogue::with_room(room);
        let (mut decoder, mut growth) =
            (self.codec.watched_decoder(self.set), Growth::new(&self.tanner));
        for probe in probes {
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            catalogue.merge(&self.probe(probe, &mut growth, &mut decoder));
        }
        Some(catalogue)
    }

    /// The codewords and absorbing sets of a catalogue, by their odd checks and then their bits.
    pub fn families(&self, catalogue: &Catalogue) -> Vec<Family> {
        catalogue.families(&self.tanner)
    }

    fn probe(&self, number: u64, growth: &mut Growth, decoder: &mut WatchedDecoder) -> Catalogue {
        let (tanner, mut found) = (&self.tanner, Catalogue::default());
        let mut choices = seed().derive("choices").stream(number);
        let leader = self.leaders[(number % self.leaders.len() as u64) as usize];
        let roots = Vec::from_iter(tanner.unsettled_images(leader));
        let root = roots[choices.below(roots.len() as u32) as usize];

        let grown = growth.sets_from(root, &mut choices);
        grown.absorbing.iter().for_each(|set| found.note(tanner, set));
        // Decoding a long code would take all the time.
        if choices.below(self.codec.cost().div_ceil(EDGES_PER_PROBE).max(1) as u32) > 0 {
            return found;
        }
        let courses = self.push(&grown.best, number, &mut choices, decoder);
        for course in courses.iter().filter(|course| course.has_failed) {
            course.trap.iter().for_each(|(_, set)| found.note(tanner, set));
        }
        let course = courses.iter().find(|course| course.has_failed).unwrap_or(&courses[0]);
        let words = elimination::light_codewords(tanner, &course.trust);
        words.iter().for_each(|word| found.note(tanner, word));
        let tries = IMPULSES * (EDGES_PER_PROBE / self.codec.cost().max(1)).clamp(1, 16);
        let flipper = Flipper { tanner, grown: &grown.best, root, tries };
        flipper.failing(decoder, &mut choices).iter().for_each(|it| found.note_flips(tanner, it));
        found
    }

    /// Decodes noisy words with an impulse on one of `sets` each, from the waterfall to 4 dB above.
    fn push(
        &self,
        sets: &[Bits],
        probe: u64,
        choices: &mut Stream,
        decoder: &mut WatchedDecoder,
    ) -> Vec<Course> {
        let mut draws = seed().derive("noise").stream(probe);
        let mut data = vec![0; self.codec.dimension()];
        choices.fill_bits(&mut data);
        decoder.send(&data);
        let impulse = |_| {
            let snr = self.waterfall * (1.1 + 0.1 * f64::from(choices.below(16)));
            let noise = Noise::awgn(self.codec.length(), snr);
            let set = &sets[choices.below(sets.len() as u32) as usize];
            // A small set must be pushed harder.
            let tilt = 0.5 + f64::from(choices.below(16)) / 4.0 / set.len() as f64;
            self.margins(&noise, &mut draws, &self.tanner.places_of(set), tilt)
        };
        let words = Vec::from_iter((0..IMPULSES).map(impulse));
        follow(decoder, &self.tanner, &Vec::from_iter(words.iter().map(Vec::as_slice)))
    }

    fn margins(&self, noise: &Noise, draws: &mut Stream, places: &[u32], tilt: f64) -> Vec<f32> {
        let (mut draw, mut margins) = (vec![0.0; noise.length()], vec![0.0; noise.length()]);
        draws.fill_gaussian(self.set, 1.0, &mut draw);
        noise.tilt(&mut draw, places, tilt);
        noise.margins(&draw, Law::Channel, &mut margins);
        margins
    }

    /// Where about one word in eight fails, between -20 and 12 dB.
    fn find_waterfall(&self) -> f64 {
        let (mut decoder, mut draws) = (self.codec.watched_decoder(self.set), seed().stream(0));
        let (mut snr, mut factor) = (0.4, 6.3);
        for _ in 0..8 {
            let noise = Noise::awgn(self.codec.length(), snr);
            let words = [(); IMPULSES].map(|()| self.margins(&noise, &mut draws, &[], 0.0));
            let courses = follow(&mut decoder, &self.tanner, &words.each_ref().map(Vec::as_slice));
            let failures = courses.iter().filter(|course| course.has_failed).count();
            snr *= if failures >= IMPULSES / 8 { factor } else { 1.0 / factor };
            factor = f64::sqrt(factor);
        }
        snr
    }
}
