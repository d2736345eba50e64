//! A decoding of a replica, as a frame that could have crossed the channel.

use fadelab_link::{Codec, LevelReplay, Replay};
use fadelab_rare::{Catalogue, Tuning};
use num_complex::Complex32;

use super::simulate::Site;
use crate::Invalid;

impl Site<'_> {
    pub fn replay(self, sets: &Catalogue, tuning: &Tuning, frame: u64) -> Result<Replay, Invalid> {
        let sample = self.tuned(sets, tuning)?.sample(tuning, frame);
        let word = self.codec().encode(&sample.data)?;
        let llrs =
            sample.margins.iter().zip(&word).map(|(&it, &bit)| if bit == 1 { -it } else { it });
        self.frame_with(sample.data, llrs.collect(), sample.gains)
    }

    /// Works back from the LLRs to the samples that give them.
    fn frame_with(
        self,
        data: Vec<u8>,
        llrs: Vec<f32>,
        gains: Option<Vec<Complex32>>,
    ) -> Result<Replay, Invalid> {
        let Self { experiment, point, set, codes } = self;
        let (codec, constellation) = (self.codec(), experiment.link.constellation());
        let mut replay = experiment.error_sampler(point, set, codes)?.replay(0);
        let times = std::mem::take(&mut replay.levels[0].times);
        let mut in_time = vec![0.0; llrs.len()];
        for ((&time, bit), &llr) in times.iter().zip(codec.encode(&data)?).zip(&llrs) {
            (replay.bits[time as usize], in_time[time as usize]) = (bit, llr);
        }
        constellation.map(&replay.bits, &mut replay.symbols);

        let bits = constellation.bits_per_symbol();
        let scale = ((bits as f64).sqrt() / (4.0 * self.esn0())) as f32;
        let is_binary = experiment.link.channel().is_binary();
        for (time, (sample, llrs)) in
            replay.samples.iter_mut().zip(in_time.chunks(bits)).enumerate()
        {
            let gain = gains.as_ref().map_or(Complex32::ONE, |gains| gains[time]);
            // BPSK's samples have been through the matched filter.
            *sample = match *llrs {
                [re, im] => Complex32::new(re, im) * scale / gain.conj(),
                _ if is_binary => llrs[0].signum().into(),
                _ => (llrs[0] * scale).into(),
            };
        }
        replay.gains = replay.gains.and(gains);
        replay.levels[0] = LevelReplay::of_llrs(&codec, set, data, llrs)?;
        replay.levels[0].times = times;
        Ok(replay)
    }
}

#[cfg(test)]
mod tests {
    use fadelab_link::InstructionSet;

    use super::*;
    use crate::{CodeCache, Experiment, Matrices};

    #[test]
    fn the_llrs_of_a_plain_frame_give_back_that_frame() {
        let links = [
            "esn0_db = [2]\nchannel.awgn = {}",
            "esn0_db = [2]\nchannel.awgn = {}\nmodulation.name = 'qpsk'",
            "esn0_db = [2]\nchannel.rayleigh = {}",
            "esn0_db = [2]\nchannel.rayleigh = {}\nmodulation.name = 'qpsk'",
            "channel.bsc.error = 0.1",
        ];
        for link in links {
            let text = format!("{link}\nber.levels = [{{ length = 96, rate = 0.5 }}]");
            let request = toml::from_str(&text).unwrap();
            let experiment = &Experiment::new(request, &Matrices::default()).unwrap();
            let (set, codes) = (InstructionSet::best(), &CodeCache::default());
            let plain = experiment.error_sampler(0, set, codes).unwrap().replay(5);
            let LevelReplay { data, llrs, .. } = plain.levels[0].clone();
            let site = Site { experiment, point: 0, set, codes };
            let again = site.frame_with(data, llrs[0].clone(), plain.gains.clone()).unwrap();
            for (again, plain) in again.samples.iter().zip(&plain.samples) {
                assert!((again - plain).norm() < 1e-3, "{link}: {again} for {plain}");
            }
            let rest = |it: Replay| format!("{:?}", (it.bits, it.symbols, it.gains, it.levels));
            assert_eq!(rest(again), rest(plain), "{link}");
        }
    }
}
