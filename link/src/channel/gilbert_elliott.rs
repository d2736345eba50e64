//! The Gilbert-Elliott channel. Its samples are the received bits, as ±1.

use ndarray::array;

use super::{Chain, Model, Samples, Transmission, signed};
use crate::Invalid;
use crate::estimator::Trellis;
use crate::theory::binary_symmetric_capacity;

/// State 0 is the good one.
#[derive(Debug)]
pub(super) struct GilbertElliott {
    errors: [f64; 2],
    chain: Chain,
}

impl GilbertElliott {
    pub fn new([to_bad, to_good]: [f64; 2], errors: [f64; 2]) -> Result<Self, Invalid> {
        Invalid::unless_in("good_to_bad", to_bad, 1e-9..=1.0)?;
        Invalid::unless_in("bad_to_good", to_good, 1e-9..=1.0)?;
        Invalid::unless_in("good_error", errors[0], 0.0..=1.0)?;
        Invalid::unless_in("bad_error", errors[1], 0.0..=1.0)?;
        let chain = Chain::new(array![[1.0 - to_bad, to_bad], [to_good, 1.0 - to_good]]);
        Ok(Self { errors, chain: chain.map_err(|error| Invalid::new("good_to_bad", error))? })
    }
}

impl Model for GilbertElliott {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let error_words = self.errors.map(|p| (p * (1u64 << 32) as f64).round() as u64);
        let reliabilities = self.errors.map(|p| libm::log((1.0 - p) / p).clamp(-80.0, 80.0) as f32);
        let walk = self.chain.walk();
        let mut state = walk.start();
        frame.im.fill(0.0);
        for (&bit, (re, llr)) in
            frame.bits.iter().zip(frame.re.iter_mut().zip(frame.known_state_llrs))
        {
            state = walk.next(state, frame.fading.word());
            let received = bit ^ u8::from(u64::from(frame.noise.word()) < error_words[state]);
            *re = signed(1.0, received);
            *llr = signed(reliabilities[state], received);
        }
    }

    fn chain(&self) -> Option<&Chain> {
        Some(&self.chain)
    }

    fn trellis(&self, _n0: f64) -> Option<Trellis> {
        Some(Trellis::binary(&self.chain, &self.errors))
    }

    fn known_state_capacity(&self, _n0: f64) -> f64 {
        self.chain.mean(|state| binary_symmetric_capacity(self.errors[state]))
    }

    fn mean_power(&self) -> f64 {
        1.0
    }

    fn samples(&self) -> Samples {
        Samples::Bits
    }
}
