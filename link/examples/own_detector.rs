//! A constellation and a detector of one's own: QPSK with an exact demapper, on Rayleigh fading.
//!
//! `cargo run --release --example own_detector`

use std::error::Error;

use fadelab_link::ldpc::{CodeSpec, DecoderSettings, LdpcCodec};
use fadelab_link::*;
use num_complex::Complex32;

/// A receiver that knows each gain.
#[derive(Debug)]
struct KnownGains;

impl ReceiverModel for KnownGains {
    fn check(&self, constellation: &Constellation, channel: &Channel) -> Result<(), Invalid> {
        if channel.has_memory() || constellation.is_bpsk() {
            return Err(Invalid::new("", "needs samples that come with their gains"));
        }
        Ok(())
    }

    fn detector(
        &self,
        symbols: &Constellation,
        esn0_db: f64,
        _: InstructionSet,
    ) -> Box<dyn Detector> {
        let n0 = theory::noise_density(esn0_db) as f32;
        Box::new(Demapper { constellation: symbols.clone(), n0, log_likelihoods: Vec::new() })
    }

    fn memory(&self) -> Option<usize> {
        Some(0)
    }
}

struct Demapper {
    constellation: Constellation,
    n0: f32,
    /// For each sample, one for each point.
    log_likelihoods: Vec<f32>,
}

impl Detector for Demapper {
    fn observe(&mut self, received: &Received) {
        self.log_likelihoods.clear();
        let gains = received.known_gains().expect("the model was checked");
        for (y, h) in received.samples().zip(gains) {
            let points = self.constellation.points().iter();
            self.log_likelihoods.extend(points.map(|x| -(y - h * x).norm_sqr() / self.n0));
        }
    }

    fn detect(&mut self, priors: &[f32], llrs: &mut [f32]) {
        let m = self.constellation.bits_per_symbol();
        let bit_of = |label: usize, place: usize| label >> (m - 1 - place) & 1;
        let symbols = self.log_likelihoods.chunks(1 << m).zip(priors.chunks(m));
        for ((log_likelihoods, priors), llrs) in symbols.zip(llrs.chunks_mut(m)) {
            for (own, llr) in llrs.iter_mut().enumerate() {
                let mut sums = [f32::MIN; 2];
                for (label, log_likelihood) in log_likelihoods.iter().enumerate() {
                    // A prior counts against the labels that contradict it.
                    let against =
                        |place: usize| [priors[place], -priors[place]][bit_of(label, place)];
                    let others = (0..m).filter(|&place| place != own);
                    let prior: f32 = others.map(|place| against(place).min(0.0)).sum();
                    let sum = &mut sums[bit_of(label, own)];
                    *sum = log_sum(*sum, log_likelihood + prior);
                }
                *llr = sums[0] - sums[1];
            }
        }
    }
}

/// ln(e^a + e^b)
fn log_sum(a: f32, b: f32) -> f32 {
    a.max(b) + (-(a - b).abs()).exp().ln_1p()
}

fn qpsk(channel: Channel, esn0_db: f64) -> Result<SeededLink, Invalid> {
    let points = [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)];
    let constellation = Constellation::new(&points.map(|(re, im)| Complex32::new(re, im)))?;
    let link = Link::with_model(constellation, channel, KnownGains)?;
    link.at(esn0_db, Seed::new(b"example"), InstructionSet::best())
}

fn main() -> Result<(), Box<dyn Error>> {
    let code = CodeSpec::new(2000, 0.5, None, 0)?.build();
    let scheme = CodingScheme::single(LdpcCodec::new(code, DecoderSettings::default()))?;
    for esn0_db in [2.0, 3.0, 4.0] {
        let link = qpsk(Channel::rayleigh(), esn0_db)?;
        let errors = ErrorSampler::new(link, scheme.clone(), Default::default())?.count(0..200);
        println!("Es/N0 {esn0_db} dB: BER {:.2e}, FER {:.2e}", errors.ber(), errors.fer());
    }
    Ok(())
}

/// Each bit of Gray-labelled QPSK is one of BPSK, at half of the energy.
#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;

    const ESN0_DB: f64 = 3.0;

    fn energy_per_bit() -> f64 {
        0.5 / theory::noise_density(ESN0_DB)
    }

    #[test]
    fn uncoded_errors_follow_the_closed_forms() {
        let snr = energy_per_bit();
        for (channel, expected) in [
            (Channel::awgn(), libm::erfc(snr.sqrt()) / 2.0),
            (Channel::rayleigh(), (1.0 - (snr / (1.0 + snr)).sqrt()) / 2.0),
        ] {
            // One level for each bit of the label.
            let levels = vec![CodingLevel::uncoded(500); 2];
            let scheme = CodingScheme::new(&Interleaver::rectangular(2).unwrap(), levels).unwrap();
            let link = qpsk(channel, ESN0_DB).unwrap();
            let errors = ErrorSampler::new(link, scheme, Default::default()).unwrap().count(0..200);
            assert!((errors.ber() / expected - 1.0).abs() < 0.03, "{errors:?} against {expected}");
        }
    }

    #[test]
    fn the_information_per_bit_is_that_of_bpsk() {
        let measure = InformationMeasure::AchievableRates(Interleaver::rectangular(1).unwrap());
        let link = qpsk(Channel::rayleigh(), ESN0_DB).unwrap();
        let mut sampler = InformationSampler::new(link, measure).unwrap();
        let frames = sampler.sample(0..32, &AtomicBool::new(false)).unwrap();
        let rate = frames.iter().map(|readings| readings[0].value).sum::<f64>() / 32.0;
        assert!((rate - theory::rayleigh_capacity(energy_per_bit())).abs() < 0.006, "{rate}");
    }

    #[test]
    fn what_cannot_work_is_refused() {
        let refusal = |channel| qpsk(channel, ESN0_DB).unwrap_err();
        assert_eq!(refusal(Channel::clarke(0.01).unwrap()).field(), "receiver_model");
        assert_eq!(
            refusal(Channel::gilbert_elliott(0.1, 0.1, 0.0, 0.5).unwrap()).field(),
            "modulation"
        );

        let link = qpsk(Channel::awgn(), ESN0_DB).unwrap();
        let one_level = Interleaver::rectangular(1).unwrap();
        let odd = CodingScheme::new(&one_level, vec![CodingLevel::uncoded(7)]).unwrap();
        assert!(ErrorSampler::new(link.clone(), odd, Default::default()).is_err());
        assert!(InformationSampler::new(link, InformationMeasure::Rates(one_level)).is_err());
    }
}
