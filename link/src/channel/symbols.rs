//! Symbols and samples that come from outside a simulation, and so are checked.

use num_complex::Complex32;

use super::process::{Memory, Samples};
use super::transmission::{Input, State};
use super::{Channel, Received, SeededChannel};
use crate::Invalid;
use crate::llr::decide;
use crate::modulation::Constellation;

/// The largest real or imaginary part. The noise of the lowest SNR stays under it, and its square
/// at the highest SNR still fits single precision.
const LARGEST_PART: f32 = 1e8;

/// What a channel has made of some frames of symbols, one frame after another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Delivery {
    /// y = h x + w. Each frame has [`Channel::tail`] more samples than symbols.
    pub samples: Vec<Complex32>,
    /// Each symbol's h, if those were asked for and the channel [has gains](Channel::has_gains).
    pub gains: Vec<Complex32>,
}

impl SeededChannel {
    /// Sends any `symbols`, as consecutive frames of `frame_length` that are numbered from
    /// `first_frame`. They meet the fading and the noise that a constellation's symbols would.
    /// N0 is that for a mean energy of 1. A channel that takes bits takes them as 1 and -1.
    pub fn transmit_symbols(
        &self,
        first_frame: u64,
        frame_length: usize,
        symbols: &[Complex32],
        wants_gains: bool,
    ) -> Result<Delivery, Invalid> {
        check_frames("symbols", symbols, frame_length, 1)?;
        let frames = (symbols.len() / frame_length) as u64;
        Invalid::unless_in("first_frame", first_frame, 0..=u64::MAX - 1 - frames)?;
        let keeps_gains = wants_gains && self.channel.has_gains();
        let mut received = if keeps_gains { Received::with_states() } else { Received::default() };
        if self.channel.is_binary() {
            check_bits("symbols", symbols, false)?;
            let bits = Vec::from_iter(symbols.iter().map(|symbol| decide(symbol.re)));
            self.transmit(first_frame, frame_length, &bits, &mut received);
        } else {
            let frames = symbols.chunks(frame_length).map(Input::Symbols);
            self.send(first_frame, frame_length, frames, &mut received);
        }
        let states = if keeps_gains { &received.states[..] } else { &[] };
        Ok(Delivery {
            samples: received.samples().collect(),
            gains: states.iter().map(|state| state.gain).collect(),
        })
    }
}

impl Received {
    /// Frames of `frame_length` samples y = h x + w, in the form that the detectors of a link with
    /// this `constellation` and `channel` read. `gains` are for a channel whose gains are known.
    pub fn from_frames(
        constellation: &Constellation,
        channel: &Channel,
        frame_length: usize,
        samples: &[Complex32],
        gains: Option<&[Complex32]>,
    ) -> Result<Self, Invalid> {
        check_frames("samples", samples, frame_length, channel.tail() + 1)?;
        if channel.is_binary() {
            let erases = matches!(channel.0.memory(), Memory::None(Samples::Erased));
            check_bits("samples", samples, erases)?;
        }
        let mut received = Self::from_samples(samples);
        (received.frame_length, received.tail) = (frame_length, channel.tail());
        let refuse = |problem| Err(Invalid::new("gains", problem));
        let gains = match (gains, channel.has_known_gains()) {
            (None, false) => return Ok(received),
            (None, true) => return refuse("are missing: the receiver of this channel knows them"),
            (Some(_), false) => return refuse("are only for `rayleigh` and `rician`"),
            (Some(gains), true) if gains.len() == samples.len() => gains,
            (Some(_), true) => return refuse("must be as many as the samples"),
        };
        check_frames("gains", gains, frame_length, 1)?;
        if constellation.is_bpsk() {
            let matched = samples.iter().zip(gains).map(|(y, h)| (h.conj() * y).re);
            received.re = matched.collect();
            received.im.fill(0.0);
        } else {
            // Only a genie reads a state's precision.
            received.states = gains.iter().map(|&gain| State::new(gain, 1.0)).collect();
            received.knows_gains = true;
        }
        Ok(received)
    }
}

fn check_frames(
    field: &str,
    values: &[Complex32],
    frame_length: usize,
    shortest: usize,
) -> Result<(), Invalid> {
    let is_sound = |it: &Complex32| (it.re.abs() <= LARGEST_PART) & (it.im.abs() <= LARGEST_PART);
    let problem = if frame_length < shortest {
        format!("a frame has {frame_length}, but needs at least {shortest}")
    } else if !values.len().is_multiple_of(frame_length) {
        format!("{} do not fill frames of {frame_length}", values.len())
    } else if let Some(value) = values.iter().find(|it| !is_sound(it)) {
        format!("must be finite numbers with parts up to {LARGEST_PART:e}, but one is {value:e}")
    } else {
        return Ok(());
    };
    Err(Invalid::new(field, problem))
}

fn check_bits(field: &str, values: &[Complex32], erases: bool) -> Result<(), Invalid> {
    let is_bit = |it: &Complex32| it.im == 0.0 && (it.re.abs() == 1.0 || erases && it.re == 0.0);
    let Some(value) = values.iter().find(|it| !is_bit(it)) else { return Ok(()) };
    let bits = if erases { "1, -1 or 0" } else { "1 or -1" };
    Err(Invalid::new(field, format!("must be {bits} on a binary channel, but one is {value}")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{InstructionSet, Seed};

    #[test]
    fn symbols_meet_the_fading_and_noise_of_their_bits() {
        let (qam, length) = (Constellation::square_qam(16).unwrap(), 300);
        let bits = Vec::from_iter((0..2 * 4 * length).map(|it| (it * it / 7 % 2) as u8));
        let mut symbols = vec![Complex32::ZERO; 2 * length];
        qam.map(&bits, &mut symbols);
        for channel in [
            Channel::awgn(),
            Channel::rician(3.0, 7).unwrap(),
            Channel::gauss_markov(0.9, 4).unwrap(),
            Channel::clarke(0.01).unwrap(),
            Channel::phase_noise(2.0).unwrap(),
            Channel::isi(&[1.0, -0.5, 0.25]).unwrap(),
        ] {
            let seeded = SeededChannel::new(channel, 6.0, Seed::new(b"s"), InstructionSet::best());
            let mut received = Received::default();
            seeded.transmit_by(&qam, 5, 4 * length, &bits, &mut received);
            let delivery = seeded.transmit_symbols(5, length, &symbols, true).unwrap();
            assert_eq!(delivery.samples, Vec::from_iter(received.samples()));
            assert_eq!(delivery.gains.is_empty(), seeded.channel.has_isi());
        }
    }
}
