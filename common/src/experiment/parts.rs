//! The parts of a link one by one, from the sections of an experiment that describe them. Each is
//! validated as in a whole experiment, and the other sections are not read.

use fadelab_link::{
    Channel, CodingLevel, CodingScheme, Constellation, Interleaver, Link, Seed, SeededChannel,
};
use fadelab_proto as proto;

use super::channel::resolve_channel;
use super::fields::{at_most, forbid, required};
use super::interleaver::{resolve_interleaver, weigh};
use super::modulation::{Dealing, resolve_modulation};
use super::receiver_model::resolve_link;
pub use super::warnings::of_decoder as decoder_warning;
use crate::fingerprint::fingerprint;
use crate::{Invalid, instruction_set, limits};

/// From `modulation`.
pub fn constellation(mut sections: proto::Experiment) -> Result<Constellation, Invalid> {
    Ok(resolve_modulation(&mut sections.modulation)?.0)
}

/// From `modulation`, `channel` and `receiver_model`.
pub fn link(mut sections: proto::Experiment) -> Result<Link, Invalid> {
    resolve_link(&mut sections)
}

/// From `interleaver` and `modulation`. Each level has a length, and says whether it is scrambled.
/// The scheme only places their bits.
pub fn placement(
    mut sections: proto::Experiment,
    levels: &[(usize, bool)],
) -> Result<CodingScheme, Invalid> {
    let lengths = Vec::from_iter(levels.iter().map(|level| level.0));
    let bits = lengths.iter().fold(0, |sum: usize, &length| sum.saturating_add(length));
    at_most("levels", levels.len(), Interleaver::MAX_LEVELS as usize, "levels")?;
    at_most("levels", bits, limits::FRAME_LENGTH, "bits")?;
    sections.channel = Some(proto::Channel { awgn: Some(proto::Awgn {}), ..Default::default() });
    let link = resolve_link(&mut sections)?;
    link.constellation().check_fills_symbols("levels", bits)?;
    if let Some(random) = sections.interleaver.as_mut().and_then(|it| it.random.as_mut()) {
        weigh(random, &lengths)?;
    }
    let interleaver = resolve_interleaver(sections.interleaver.as_ref())?;
    let interleaver = Dealing::new(sections.modulation.as_ref(), &link).apply(interleaver);
    let level = |&(length, is_scrambled)| CodingLevel::pilots(length).scrambled(is_scrambled);
    CodingScheme::new(&interleaver, levels.iter().map(level).collect())
}

/// A `channel` section, which also keys the fading and the noise.
#[derive(Clone, Debug)]
pub struct ChannelSection {
    resolved: Option<proto::Channel>,
    channel: Channel,
}

impl ChannelSection {
    /// From `channel`.
    pub fn new(sections: proto::Experiment) -> Result<Self, Invalid> {
        let mut section = sections.channel.unwrap_or_default();
        let channel = resolve_channel(&mut section).map_err(|error| error.within("channel"))?;
        Ok(Self { resolved: Some(section), channel })
    }

    /// What it describes.
    pub fn channel(&self) -> &Channel {
        &self.channel
    }

    /// With the fading and the noise that a job with this `seed` has at this Es/N0.
    pub fn at(&self, esn0_db: Option<f64>, seed: u64) -> Result<SeededChannel, Invalid> {
        let esn0_db = check_snr(&self.channel, esn0_db)?;
        let seed = point_seed(seed, &self.resolved, esn0_db);
        let (channel, set) = (self.channel.clone(), instruction_set()?);
        Ok(SeededChannel::new(channel, esn0_db.unwrap_or_default(), seed, set))
    }
}

/// Passes on an Es/N0 that is within the limits, or none for a channel that takes none.
pub fn check_snr(channel: &Channel, esn0_db: Option<f64>) -> Result<Option<f64>, Invalid> {
    if channel.is_binary() {
        forbid("esn0_db", esn0_db.is_some(), "has no effect, because this channel takes no SNR")?;
        return Ok(None);
    }
    let range = -limits::SNR_DB..=limits::SNR_DB;
    Invalid::unless_in("esn0_db", required("esn0_db", esn0_db)?, range).map(Some)
}

pub(super) fn point_seed(
    seed: u64,
    resolved: &Option<proto::Channel>,
    esn0_db: Option<f64>,
) -> Seed {
    Seed::new(fingerprint(&(seed, resolved, esn0_db)).as_bytes())
}
