//! The BCJR estimator (eqs. 3-11), in the probability domain with rescaling.
//!
//! Sixteen lanes run at once. They hold sixteen short frames, or sixteen stretches of one long
//! frame. Which of the two depends on the frame's length alone, so a frame's LLRs never depend on
//! its neighbours.

mod dense;
mod kronecker;
mod layout;
mod recursion;
mod sweep;
mod trellis;
mod unrolled;

use layout::Layout;
use sweep::{Sequence, Sweeper};
pub(crate) use trellis::Trellis;

use crate::simd::{LANES, Lanes};
use crate::theory::noise_density;
use crate::{Channel, InstructionSet, Received};

/// Computes each symbol's extrinsic LLR from the samples and from what is known of the others.
///
/// A prior is an LLR: 0 for an unknown symbol, and ±infinity for a known one.
///
/// ```
/// use fadelab_link::{Channel, InstructionSet, Medium, Received, Seed};
///
/// let channel = Channel::gauss_markov(0.99, 6)?;
/// let medium = Medium::new(channel, 20.0, Seed::new(b"example"), InstructionSet::best());
/// let mut received = Received::default();
/// medium.transmit(0, 4, &[0, 1, 1, 0], &mut received);
///
/// let mut estimator = medium.estimator();
/// estimator.observe(&received);
/// let mut llrs = [0.0; 4];
/// estimator.estimate(&[f32::INFINITY, 0.0, 0.0, 0.0], &mut llrs); // one pilot
/// assert!(llrs[1] < 0.0 && llrs[2] < 0.0 && llrs[3] > 0.0);
/// # Ok::<(), fadelab_link::Invalid>(())
/// ```
pub struct Estimator(Kind);

enum Kind {
    Memoryless { llr_scale: f32, llrs: Vec<f32> },
    Markov(Box<Markov>),
}

struct Markov {
    sweeper: Sweeper,
    layout: Layout,
    re: Vec<Lanes>,
    im: Vec<Lanes>,
    past: Vec<Lanes>,
    future: Vec<Lanes>,
    llrs: Vec<Lanes>,
}

impl Estimator {
    /// An estimator that takes the samples to come from `channel`.
    pub fn new(channel: &Channel, esn0_db: f64, set: InstructionSet) -> Self {
        let n0 = noise_density(esn0_db);
        let Some(trellis) = channel.trellis(n0) else {
            return Self(Kind::Memoryless { llr_scale: (4.0 / n0) as f32, llrs: Vec::new() });
        };
        Self(Kind::Markov(Box::new(Markov {
            sweeper: Sweeper::new(trellis, set),
            layout: Layout::new(1, 0),
            re: Vec::new(),
            im: Vec::new(),
            past: Vec::new(),
            future: Vec::new(),
            llrs: Vec::new(),
        })))
    }

    /// How many frames of this length fill the lanes. Fewer take just as long.
    pub fn frames_in_parallel(frame_length: usize) -> usize {
        if Layout::splits(frame_length) { 1 } else { LANES }
    }

    /// Takes in the frames that the following estimates are about.
    pub fn observe(&mut self, received: &Received) {
        match &mut self.0 {
            Kind::Memoryless { llr_scale, llrs } => {
                llrs.clear();
                llrs.extend(received.re.iter().map(|re| *llr_scale * re));
            }
            Kind::Markov(markov) => {
                markov.layout = Layout::new(received.frame_length.max(1), received.re.len());
                markov.layout.spread(markov.sweeper.set, &received.re, &mut markov.re);
                markov.layout.spread(markov.sweeper.set, &received.im, &mut markov.im);
            }
        }
    }

    /// Each symbol's LLR given all samples and the other symbols' priors (eqs. 11, 13).
    ///
    /// # Panics
    /// Unless both slices have an entry for each observed sample.
    pub fn estimate(&mut self, priors: &[f32], llrs: &mut [f32]) {
        self.run(priors, None, llrs);
    }

    /// As [`Self::estimate`], with one set of priors for earlier symbols and one for later (eq. 23).
    pub fn estimate_between(&mut self, past: &[f32], future: &[f32], llrs: &mut [f32]) {
        self.run(past, Some(future), llrs);
    }

    fn run(&mut self, past: &[f32], future: Option<&[f32]>, llrs: &mut [f32]) {
        match &mut self.0 {
            Kind::Memoryless { llrs: observed, .. } => llrs.copy_from_slice(observed),
            Kind::Markov(markov) => markov.estimate(past, future, llrs),
        }
    }
}

impl Markov {
    fn estimate(&mut self, past: &[f32], future: Option<&[f32]>, llrs: &mut [f32]) {
        let (layout, set) = (self.layout, self.sweeper.set);
        assert!(
            [past, future.unwrap_or(past), llrs]
                .iter()
                .all(|values| values.len() == layout.symbols),
            "one prior and one LLR for each observed sample"
        );
        // Without a prior, a channel that is the same under h -> -h says exactly nothing.
        let silent = |priors: &[f32]| priors.iter().all(|&prior| prior == 0.0);
        let frames = |priors| <[f32]>::chunks(priors, layout.frame_length);
        let blind: Vec<bool> = (frames(past).zip(frames(future.unwrap_or(past))))
            .map(|(past, future)| self.sweeper.hides_the_sign() && silent(past) && silent(future))
            .collect();

        if blind.contains(&false) {
            layout.spread(set, past, &mut self.past);
            let future = future.map_or(&self.past, |future| {
                layout.spread(set, future, &mut self.future);
                &self.future
            });
            self.llrs.resize(self.past.len(), Lanes::default());
            for (pass, llrs) in self.llrs.chunks_mut(layout.steps).enumerate() {
                let steps = pass * layout.steps..(pass + 1) * layout.steps;
                let sequence = Sequence {
                    re: &self.re[steps.clone()],
                    im: &self.im[steps.clone()],
                    past: &self.past[steps.clone()],
                    future: &future[steps],
                    lengths: layout.lane_lengths(),
                    joined: Layout::splits(layout.frame_length),
                };
                self.sweeper.run(&sequence, llrs);
            }
            layout.collect(set, &self.llrs, llrs);
        }
        for (llrs, _) in llrs.chunks_mut(layout.frame_length).zip(blind).filter(|(_, blind)| *blind)
        {
            llrs.fill(0.0);
        }
    }
}
