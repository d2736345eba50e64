//! The batches of each stage.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fadelab_link::InstructionSet;
use fadelab_link::ldpc::LdpcCodec;
use fadelab_rare::{Catalogue, Classifier, Noise, Search, Simulation, Tuning};

use super::RareEventPlan;
use crate::point::{Replicas, Statistics};
use crate::stages::Stage;
use crate::tally::{Details, Failures};
use crate::{CodeCache, Experiment, Frames, Invalid, Tally};

/// A point, and what it takes to simulate it.
#[derive(Clone, Copy)]
pub(in crate::experiment) struct Site<'a> {
    pub experiment: &'a Experiment,
    pub point: usize,
    pub set: InstructionSet,
    pub codes: &'a CodeCache,
}

impl Site<'_> {
    /// `None` if `cancel` was set first.
    pub fn simulate(
        self,
        plan: &RareEventPlan,
        frames: Frames,
        cancel: &AtomicBool,
    ) -> Result<Option<Tally>, Invalid> {
        let details = match &plan.stage {
            None => return self.count(frames, cancel),
            Some(Stage::Replicas(sets, tuning)) => {
                return self.replicas(plan, (sets, tuning), frames, cancel);
            }
            Some(Stage::Screening) => {
                self.simulation(&Catalogue::default())?.screen(cancel).map(Details::Screening)
            }
            Some(Stage::Search) => {
                let new = || Arc::new(Search::new(self.codec(), self.set));
                let search = self.codes.searches.get(&self.key(), new);
                search.run(frames.numbers(), cancel).map(Details::Catalogue)
            }
            Some(Stage::Trial(sets)) => self.simulation(sets)?.tune(cancel).map(Details::Trial),
        };
        let (sums, failed_frames) = Default::default();
        Ok(details.map(|it| Tally {
            frames: frames.count,
            sums,
            failed_frames,
            details: Some(Box::new(it)),
        }))
    }

    /// Each failure that is kept stands for an equal part of the batch's.
    fn count(self, frames: Frames, cancel: &AtomicBool) -> Result<Option<Tally>, Invalid> {
        const WHOLE: u128 = 720_720;
        let Self { experiment, point, set, codes } = self;
        let link = experiment.seeded_link(point, set);
        let Some(mut tally) = experiment.plan.simulate(link, frames, codes, cancel)? else {
            return Ok(None);
        };
        let (mut failures, kept) = (Failures::default(), &tally.failed_frames);
        if !kept.is_empty() {
            let mass = WHOLE * tally.sums[0] as u128 / kept.len() as u128;
            let mut sampler = experiment.error_sampler(point, set, codes)?;
            let mut classifier = Classifier::new(self.codec(), set);
            for &frame in kept {
                let level = &sampler.replay(frame).levels[0];
                failures.note(classifier.class(&level.data, &level.llrs[0]), mass, frame);
            }
        }
        tally.details = Some(Box::new(Details::Failures(failures)));
        Ok(Some(tally))
    }

    fn replicas(
        self,
        plan: &RareEventPlan,
        (sets, tuning): (&Catalogue, &Tuning),
        frames: Frames,
        cancel: &AtomicBool,
    ) -> Result<Option<Tally>, Invalid> {
        let (simulation, decodings) = (self.tuned(sets, tuning)?, tuning.decodings());
        if !frames.first.is_multiple_of(decodings) || !frames.count.is_multiple_of(decodings) {
            return Err(Invalid::new("frames", format!("are no whole replicas of {decodings}")));
        }
        let Statistics::Counted(counted) = &self.experiment.points[self.point].statistics else {
            unreachable!("an experiment's own points are counted")
        };
        let replicas = Replicas::new(plan.target, counted.rates.frame_bits(), tuning);
        let mut sum = None::<Tally>;
        for number in (frames.first / decodings..).take((frames.count / decodings) as usize) {
            let Some(replica) = simulation.replica(tuning, number, cancel) else { return Ok(None) };
            let tally = replicas.tally(number, &replica);
            match &mut sum {
                Some(sum) => sum.merge(&tally),
                None => sum = Some(tally),
            }
        }
        Ok(sum)
    }

    pub fn codec(self) -> LdpcCodec {
        self.experiment.ldpc_codec(1, self.codes).expect("its one level is an LDPC code")
    }

    pub fn tuned(self, sets: &Catalogue, tuning: &Tuning) -> Result<Arc<Simulation>, Invalid> {
        let simulation = self.simulation(sets)?;
        simulation.takes(tuning).then_some(simulation).ok_or_else(of_another_code)
    }

    fn simulation(self, sets: &Catalogue) -> Result<Arc<Simulation>, Invalid> {
        self.codes.simulations.get(&(self.key(), sets.clone()), || {
            let (codec, seed) = (self.codec(), self.experiment.seed(self.point));
            if !sets.is_possible(codec.code().columns()) {
                return Err(of_another_code());
            }
            Ok(Arc::new(Simulation::new(codec, self.noise()?, sets, seed, self.set)))
        })
    }

    fn key(self) -> (String, &'static str) {
        (self.experiment.points[self.point].work_id.clone(), self.set.name())
    }

    /// A plain frame shows where the bits are sent, and the very LLR that the detector gives.
    fn noise(self) -> Result<Noise, Invalid> {
        let Self { experiment, point, set, codes } = self;
        let level = experiment.error_sampler(point, set, codes)?.replay(0).levels.remove(0);
        let (length, bits) = (level.times.len(), experiment.link.constellation().bits_per_symbol());
        let snr = self.esn0() / bits as f64;
        let channel = experiment.resolved.channel.clone().unwrap_or_default();
        Ok(if let Some(bsc) = channel.bsc {
            Noise::bsc(length, bsc.error(), level.llrs[0][0].abs())
        } else if channel.rayleigh.is_some() {
            Noise::rayleigh(
                level.times.iter().map(|position| position / bits as u32).collect(),
                snr,
            )
        } else {
            Noise::awgn(length, snr)
        })
    }

    pub fn esn0(self) -> f64 {
        libm::exp10(self.experiment.points[self.point].esn0_db.unwrap_or_default() / 10.0)
    }
}

fn of_another_code() -> Invalid {
    Invalid::new("ber.stage", "does not fit the code")
}
