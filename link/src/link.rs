//! All that lies between code bits and their LLRs: a constellation, a channel and a detector.

use std::sync::Arc;

use crate::Invalid;
use crate::channel::{Channel, GainCorrelation, Received, SeededChannel};
use crate::detector::{
    BpskModel, Demapping, Detector, KnownGains, LmmseModel, ReceiverModel, TrellisModel,
};
use crate::modulation::Constellation;
use crate::random::Seed;
use crate::simd::InstructionSet;

/// A constellation, a channel and the receiver's model of it, which are known to fit together.
#[derive(Clone, Debug)]
pub struct Link {
    constellation: Constellation,
    channel: Channel,
    model: Arc<dyn ReceiverModel>,
}

/// A [`Link`] at one SNR. A frame's data, fading and noise depend on the seed and its number alone.
#[derive(Clone, Debug)]
pub struct SeededLink {
    link: Link,
    channel: SeededChannel,
}

impl Link {
    /// The size of the largest SNR, in dB. Beyond it, LLRs would outgrow single precision.
    pub const MAX_SNR_DB: f64 = 120.0;

    /// BPSK, with the exact detector. A gain without states has none, and needs one of the other
    /// constructors.
    pub fn new(channel: Channel) -> Result<Self, Invalid> {
        Self::modulated(Constellation::bpsk(), channel, Demapping::Exact)
    }

    /// BPSK on `channel`, with the detector that would be exact on `assumed`.
    pub fn mismatched(channel: Channel, assumed: Channel) -> Result<Self, Invalid> {
        Self::assuming(Constellation::bpsk(), channel, assumed)
    }

    /// As [`Self::new`], for any constellation. Max-log demapping needs known gains, and changes
    /// nothing for BPSK.
    pub fn modulated(
        constellation: Constellation,
        channel: Channel,
        demapping: Demapping,
    ) -> Result<Self, Invalid> {
        check_input(&constellation, &channel)?;
        if channel.is_continuous() {
            let problem = "is missing: the channel has no states for the receiver to track";
            return Err(Invalid::new("receiver_model", problem));
        }
        if constellation.is_bpsk() && !channel.has_isi() {
            let model = BpskModel { assumed: channel.clone(), is_exact: !channel.hides_a_model() };
            return Self::with_model(constellation, channel, model);
        }
        if channel.hides_a_model() {
            return Err(Invalid::new("modulation", "must be BPSK on `Channel::mismatched`"));
        }
        if !channel.has_memory() {
            let model = KnownGains::new(&constellation, demapping);
            return Self::with_model(constellation, channel, model);
        }
        if !constellation.is_bpsk() {
            demapping.check_on_trellis()?;
        }
        let model = TrellisModel::of_channel(&constellation, channel.clone(), true);
        Self::with_model(constellation, channel, model.map_err(|error| error.within("channel"))?)
    }

    /// As [`Self::mismatched`], for any constellation.
    pub fn assuming(
        constellation: Constellation,
        channel: Channel,
        assumed: Channel,
    ) -> Result<Self, Invalid> {
        check_input(&constellation, &channel)?;
        if constellation.is_bpsk() && !channel.has_isi() && !assumed.has_isi() {
            return Self::with_model(
                constellation,
                channel,
                BpskModel { assumed, is_exact: false },
            );
        }
        let model = TrellisModel::check_pair(&channel, assumed.has_isi())
            .and_then(|()| TrellisModel::of_channel(&constellation, assumed, false));
        Self::with_model(constellation, channel, model.map_err(|it| it.within("receiver_model"))?)
    }

    /// With a linear smoother of a gain that has a power of 1 and this `correlation`. That is a
    /// Kalman smoother for Gauss-Markov fading, and a Wiener filter for Clarke's.
    pub fn lmmse(
        constellation: Constellation,
        channel: Channel,
        correlation: GainCorrelation,
        demapping: Demapping,
    ) -> Result<Self, Invalid> {
        let model = LmmseModel::new(&constellation, correlation, demapping);
        let model = model.map_err(|error| error.within("receiver_model.lmmse"))?;
        Self::with_model(constellation, channel, model)
    }

    /// With BCJR on so many evenly spaced `phases`, whose steps have this standard deviation.
    pub fn phase_trellis(
        constellation: Constellation,
        channel: Channel,
        step_degrees: f64,
        phases: u32,
    ) -> Result<Self, Invalid> {
        let model = TrellisModel::of_phases(&constellation, step_degrees, phases);
        let model = model.map_err(|error| error.within("receiver_model.phase_noise"))?;
        Self::with_model(constellation, channel, model)
    }

    /// Any constellation, with the detector that `model` builds.
    pub fn with_model(
        constellation: Constellation,
        channel: Channel,
        model: impl ReceiverModel + 'static,
    ) -> Result<Self, Invalid> {
        check_input(&constellation, &channel)?;
        model.check(&constellation, &channel).map_err(|error| error.within("receiver_model"))?;
        Ok(Self { constellation, channel, model: Arc::new(model) })
    }

    /// The symbols that are sent.
    pub fn constellation(&self) -> &Constellation {
        &self.constellation
    }

    /// What they pass through.
    pub fn channel(&self) -> &Channel {
        &self.channel
    }

    /// What the receiver takes the channel to be.
    pub fn model(&self) -> &dyn ReceiverModel {
        &*self.model
    }

    /// Whether the receiver estimates a hidden state.
    pub fn tracks_state(&self) -> bool {
        self.model.memory() != Some(0)
    }

    /// The least turn of the constellation, in degrees, that the channel or its model hides. The
    /// receiver cannot tell a frame from the turned frame.
    ///
    /// `known_places` says which bits of a label are
    /// pilots in some symbols: a turn that changes one of those is not hidden.
    pub fn hidden_turn(&self, known_places: &[bool]) -> Option<f64> {
        let known = known_places.iter().fold(0, |high, &is_known| 2 * high + usize::from(is_known));
        let mut turns = self.constellation.turns().into_iter();
        let is_hidden = |&turn: &_| {
            (self.channel.hides_turn(turn) || self.model.hides_turn(turn))
                && self.constellation.is_kept_by(turn, known)
        };
        turns.find(is_hidden).map(|turn| libm::atan2(turn.im, turn.re).abs().to_degrees())
    }

    /// How many frames of this many bits the detector works on at once.
    pub fn frames_in_parallel(&self, frame_bits: usize) -> usize {
        self.model.frames_in_parallel(frame_bits / self.constellation.bits_per_symbol()).max(1)
    }

    /// The link at an Es/N0 in dB. `set` changes the speed and no result.
    pub fn at(&self, esn0_db: f64, seed: Seed, set: InstructionSet) -> Result<SeededLink, Invalid> {
        Invalid::unless_in("esn0_db", esn0_db, -Self::MAX_SNR_DB..=Self::MAX_SNR_DB)?;
        Ok(self.on(SeededChannel::new(self.channel.clone(), esn0_db, seed, set)))
    }

    /// `channel` is this link's own.
    pub(crate) fn on(&self, channel: SeededChannel) -> SeededLink {
        SeededLink { link: self.clone(), channel }
    }
}

fn check_input(constellation: &Constellation, channel: &Channel) -> Result<(), Invalid> {
    if channel.is_binary() && !constellation.is_bpsk() {
        return Err(Invalid::new("modulation", "must be BPSK, since the channel takes bits"));
    }
    Ok(())
}

impl SeededLink {
    /// The link, apart from its SNR and its seed.
    pub fn link(&self) -> &Link {
        &self.link
    }

    /// Maps `bits` to symbols and sends them, as consecutive frames of `frame_bits` bits that are
    /// numbered from `first_frame`.
    ///
    /// # Panics
    /// Unless `bits` fills whole frames, and a frame's bits fill whole symbols.
    pub fn transmit(
        &self,
        first_frame: u64,
        frame_bits: usize,
        bits: &[u8],
        received: &mut Received,
    ) {
        self.channel.transmit_by(&self.link.constellation, first_frame, frame_bits, bits, received);
    }

    /// A detector for what this link delivers.
    pub fn detector(&self) -> Box<dyn Detector> {
        self.link.model.detector(&self.link.constellation, self.esn0_db(), self.instruction_set())
    }

    /// In dB.
    pub fn esn0_db(&self) -> f64 {
        self.channel.esn0_db
    }

    /// The key of its data, fading and noise.
    pub fn seed(&self) -> Seed {
        self.channel.seed
    }

    /// What its kernels run on.
    pub fn instruction_set(&self) -> InstructionSet {
        self.channel.set
    }
}
