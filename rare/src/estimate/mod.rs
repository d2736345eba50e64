//! One estimate from splitting and importance sampling together.
//!
//! A failure has the weight w, the channel's law over the mixture's. Sampling counts it as
//! min(w, cap), so no lucky draw can outweigh the rest. That leaves out the share 1 - cap / w of a
//! heavier failure, and splitting counts just that share. So each failure counts once.

mod bench;
mod mixture;
mod sampling;
mod splitting;
mod tuning;

use std::sync::atomic::AtomicBool;

use fadelab_link::ldpc::LdpcCodec;
use fadelab_link::{InstructionSet, Seed};
use num_complex::Complex32;
use serde::{Deserialize, Serialize};

use self::bench::{Bench, Decoded};
use self::mixture::Mixture;
use self::sampling::Sampler;
use self::splitting::Population;
pub use self::tuning::{Trial, Tuning};
use crate::autopsy::{Class, follow};
use crate::catalogue::Catalogue;
use crate::noise::Noise;
use crate::search::usual_probes;
use crate::tanner::Tanner;

/// The failures of a replica that are classified.
const EXAMPLES: usize = 32;
/// Sampling also watches what it leaves to splitting, up to this multiple of the cap.
const WATCHED: f64 = 16.0;

/// A code and its decoder on one channel, at one SNR.
pub struct Simulation {
    codec: LdpcCodec,
    tanner: Tanner,
    noise: Noise,
    mixture: Mixture,
    seed: Seed,
    set: InstructionSet,
}

/// Whether a search is needed, and how long it should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Screening {
    /// Whether failures are frequent enough to count.
    pub is_frequent: bool,
    /// As [`Search::usual_probes`](crate::Search::usual_probes).
    pub probes: u64,
}

impl Screening {
    /// Whether a code could have given it.
    pub fn is_possible(&self) -> bool {
        (1..=1 << 24).contains(&self.probes)
    }
}

/// One independent estimate. All its numbers are probabilities per frame.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Replica {
    /// The part of the FER that importance sampling counts.
    pub sampled: f64,
    /// The rest, which splitting counts.
    pub split: f64,
    /// The part of the FER in which the decoder ends on a wrong codeword.
    pub undetected: f64,
    /// The wrong data bits of a frame.
    pub bit_errors: f64,
    /// What sampling saw of splitting's part. On average it is less than `split`, unless splitting
    /// misses failures.
    pub split_as_sampled: f64,
    /// The part of `sampled` that rests on sets which stand for others that the search has missed.
    pub doubtful: f64,
    /// What splitting saw of that part. It sees as much of the missing sets.
    pub doubtful_as_split: f64,
    /// Failures that each stand for an equal part of the FER: the number of the decoding within
    /// the replica, and the class of its small set if it has one.
    pub examples: Vec<(u64, Option<Class>)>,
}

impl Replica {
    /// Its estimate.
    pub fn fer(&self) -> f64 {
        self.sampled + self.split
    }
}

/// What one decoding of a replica was given.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// The data that was sent.
    pub data: Vec<u8>,
    /// For each place of its word, the LLR, with a plus sign where it is right.
    pub margins: Vec<f32>,
    /// The gain of each symbol, under fading.
    pub gains: Option<Vec<Complex32>>,
}

impl Simulation {
    /// The catalogue must be [possible](Catalogue::is_possible) for the code, and the noise have
    /// its length. `set` changes the speed and no result.
    pub fn new(
        codec: LdpcCodec,
        noise: Noise,
        catalogue: &Catalogue,
        seed: Seed,
        set: InstructionSet,
    ) -> Self {
        let tanner = Tanner::of(codec.code()).with_symmetry();
        let mixture = Mixture::new(&tanner, catalogue, &noise, codec.saturation());
        Self { codec, tanner, noise, mixture, seed, set }
    }

    /// A first look, for which the catalogue may be empty; `None` if `cancel` was set first.
    pub fn screen(&self, cancel: &AtomicBool) -> Option<Screening> {
        let mut bench = Bench::new(self, self.seed.derive("screening"), 0, cancel);
        let (is_frequent, probes) = (tuning::is_frequent(&mut bench)?, usual_probes(&self.tanner));
        Some(Screening { is_frequent, probes })
    }

    /// Makes the trial run; `None` if `cancel` was set first.
    pub fn tune(&self, cancel: &AtomicBool) -> Option<Trial> {
        tuning::tune(&mut Bench::new(self, self.seed.derive("trial"), 0, cancel), &self.mixture)
    }

    /// Whether replicas can run with this tuning. They can with its own.
    pub fn takes(&self, tuning: &Tuning) -> bool {
        tuning.is_possible() && tuning.parts.len() == self.mixture.components()
    }

    /// The replica with this number; `None` if `cancel` was set first.
    pub fn replica(&self, tuning: &Tuning, number: u64, cancel: &AtomicBool) -> Option<Replica> {
        let mut bench = self.bench(number, cancel);
        let Ledger { mut replica, examples } = self.run(tuning, &mut bench)?;
        for same_word in examples.chunk_by(|a, b| a.data == b.data) {
            let margins = Vec::from_iter(same_word.iter().map(|it| it.margins(&self.noise)));
            bench.decoder.send(&same_word[0].data);
            let margins = Vec::from_iter(margins.iter().map(Vec::as_slice));
            let classes = follow(&mut bench.decoder, &self.tanner, &margins).into_iter();
            let classes = classes.map(|course| course.trap.map(|trap| trap.0));
            replica.examples.extend(same_word.iter().map(|it| it.number).zip(classes));
        }
        Some(replica)
    }

    /// Runs a replica again, up to one decoding. Those count on from one replica to the next.
    pub fn sample(&self, tuning: &Tuning, decoding: u64) -> Sample {
        let cancel = AtomicBool::new(false);
        let mut bench = self.bench(decoding / tuning.decodings(), &cancel);
        bench.wanted.0 = Some(decoding % tuning.decodings());
        self.run(tuning, &mut bench);
        let decoded = bench.wanted.1.expect("a replica makes all of its decodings");
        let (margins, gains) = (decoded.margins(&self.noise), self.noise.gains(&decoded.draw));
        Sample { data: decoded.data.to_vec(), margins, gains }
    }

    fn bench<'a>(&'a self, replica: u64, cancel: &'a AtomicBool) -> Bench<'a> {
        Bench::new(self, self.seed.derive("replicas"), replica, cancel)
    }

    fn run(&self, tuning: &Tuning, bench: &mut Bench) -> Option<Ledger> {
        let (sampler, mut ledger) = (Sampler::new(&self.mixture, &tuning.parts), Ledger::default());
        // One draw adds at most the trial run's FER to a replica.
        let cap = tuning.fer() * tuning.draws as f64;

        let mut population = Population::new(bench, tuning.chains)?;
        for mut rung in tuning.rungs.iter().copied() {
            population.climb(bench, &mut rung, false)?;
        }
        let (failures, masses) = population.failures(bench);
        let weighed = sampler.weigh(bench, &failures);
        for ((failure, mass), weighed) in failures.into_iter().zip(masses).zip(weighed) {
            let sampled = mass * (cap / weighed.weight).min(1.0);
            ledger.replica.split += mass - sampled;
            ledger.replica.doubtful_as_split += if weighed.is_doubtful { sampled } else { 0.0 };
            ledger.count(bench, failure, mass - sampled);
        }

        // A population that has died out leaves its decodings to sampling.
        let draws = tuning.decodings() - bench.decodings;
        sampler.sample(bench, draws, tuning.fer(), |bench, failure, weighed| {
            let [mass, watched] =
                [cap, WATCHED * cap].map(|it| weighed.weight.min(it) / draws as f64);
            ledger.replica.sampled += mass;
            ledger.replica.split_as_sampled += watched - mass;
            ledger.replica.doubtful += if weighed.is_doubtful { mass } else { 0.0 };
            ledger.count(bench, failure, mass);
        })?;
        ledger.examples.sort_by_key(|example| example.number);
        Some(ledger)
    }
}

/// A replica while it runs.
#[derive(Default)]
struct Ledger {
    replica: Replica,
    /// Each is drawn from the failures so far, in proportion to their masses.
    examples: Vec<Decoded>,
}

impl Ledger {
    /// The FER must have its mass already.
    fn count(&mut self, bench: &mut Bench, failure: &Decoded, mass: f64) {
        if mass == 0.0 {
            return;
        }
        self.replica.bit_errors += mass * failure.bit_errors as f64;
        self.replica.undetected += if failure.checks_hold { mass } else { 0.0 };
        self.examples.resize(EXAMPLES, failure.clone());
        let share = mass / self.replica.fer();
        for example in self.examples.iter_mut().filter(|_| bench.uniform() < share) {
            *example = failure.clone();
        }
    }
}
