//! What an experiment will take, before it runs.

use fadelab_link::{Grouping, Link};

use super::{CodePlan, Experiment, LdpcPlan, LevelCodec, MeasurePlan};

/// The bits sent, the samples, the priors and the LLRs, each in two orders.
const BYTES_PER_BIT: usize = 56;
/// A decoder's message, and a belief, in one lane.
const BYTES_PER_MESSAGE: usize = 4;
/// A word's LLRs before and after decoding, in the decoder and outside it.
const KEPT_PER_BIT: usize = 6;
/// The graph and the encoder of a code that is not lifted.
const BYTES_PER_EDGE: usize = 40;
/// By a rare-event simulation.
const DRAWS_KEPT: usize = 1100;
const LANES: usize = 16;

/// Rough figures, which follow from the experiment alone.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// Data bits per symbol sent, for `ber`.
    pub rate: Option<f64>,
    /// The memory of one thread, with the codes that it shares with the others.
    pub bytes_per_thread: u64,
    /// The time of one core if every point spends its budget, and every frame all its iterations.
    /// For a search it is that of one SNR.
    pub most_seconds: f64,
}

impl Experiment {
    /// Its rate, its memory and its worst-case time.
    pub fn forecast(&self) -> Forecast {
        let (size, most_frames) = match &self.plan {
            MeasurePlan::ErrorRates(plan) => {
                (plan.largest_frame_size(&self.link), plan.rates.most_frames())
            }
            plan => (plan.frame_size(&self.link), None),
        };
        let frames = most_frames.unwrap_or(f64::INFINITY).min(self.budget as f64);
        Forecast {
            rate: self.plan.rate(&self.link),
            bytes_per_thread: self.plan.bytes(&self.link, size.bits)
                + self.bytes_of_draws(size.bits),
            most_seconds: self.points.len() as f64 * frames * size.nanoseconds * 1e-9,
        }
    }

    /// Splitting keeps a population of draws. Fading adds two numbers for each symbol.
    fn bytes_of_draws(&self, bits: usize) -> u64 {
        let is_faded = self.resolved.channel.as_ref().is_some_and(|it| it.rayleigh.is_some());
        let symbols = bits / self.link.constellation().bits_per_symbol();
        let numbers = bits + if is_faded { 2 * symbols } else { 0 };
        self.rare_event.as_ref().map_or(0, |_| (DRAWS_KEPT * size_of::<f32>() * numbers) as u64)
    }
}

impl MeasurePlan {
    /// The frames that fill the lanes of its detector and its decoders.
    pub(super) fn grouping(&self, link: &Link, frame_bits: usize) -> Grouping {
        let coded = self.levels().iter().filter(|level| level.has_code());
        let decoders = coded.map(|level| (level.cost(), level.frames_in_parallel()));
        Grouping::new(frame_bits, link.frames_in_parallel(frame_bits), decoders)
    }

    fn bytes(&self, link: &Link, frame_bits: usize) -> u64 {
        let bits = self.grouping(link, frame_bits).bits();
        let codes = || self.levels().iter().filter_map(CodePlan::ldpc);
        let messages = |code: &LdpcPlan| (code.edges() + code.length()) * code.words_side_by_side();
        let graph = |code: &LdpcPlan| code.edges() * code.words_side_by_side() / LANES;
        // Between passes, each frame keeps the state of every level.
        let keeps_all = matches!(self, Self::ErrorRates(plan) if plan.decoding.passes() > 1);
        let state = |code: &LdpcPlan| {
            messages(code) + (code.edges() + KEPT_PER_BIT * code.length()) * (bits / frame_bits)
        };
        let decoders = self.levels().iter().map(|level| match level {
            CodePlan::Ldpc { code, .. } if keeps_all => BYTES_PER_MESSAGE * state(code),
            CodePlan::Ldpc { code, .. } => BYTES_PER_MESSAGE * messages(code),
            CodePlan::Polar { code, .. } => code.spec.decoder_bytes(code.decoding),
            CodePlan::Ready { codec: LevelCodec::Polar(codec), .. } => {
                codec.code().spec().decoder_bytes(codec.decoding())
            }
            CodePlan::Ready { codec: LevelCodec::Convolutional(it), .. } => it.decoder_bytes(),
            CodePlan::Ready { codec: LevelCodec::Turbo(codec), .. } => codec.decoder_bytes(),
            CodePlan::Ready { codec: LevelCodec::Ldpc(_), .. } | CodePlan::Bare(_) => 0,
        });
        let decoder = if keeps_all { decoders.sum() } else { decoders.max().unwrap_or(0) };
        (BYTES_PER_BIT * bits + decoder + BYTES_PER_EDGE * codes().map(graph).sum::<usize>()) as u64
    }
}
