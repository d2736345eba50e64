//! The fields of a polar code, and of its decoder.

use fadelab_link::polar::{
    Construction, Crc, ListDecoding, PolarCode, PolarCodec, PolarSpec, RateMatching,
};
use fadelab_link::{Interleaver, Link, SeededLink, measure_reliabilities};
use fadelab_proto as proto;

use super::fields::{choose, forbid};
use super::size::Size;
use crate::code_cache::{FrameKey, LinkSections, MeasuredKey};
use crate::{CodeCache, Invalid, limits};

const NO_CRC: &str = "none";
/// The length of the 5G sequence.
const LONGEST_5G: usize = 1024;
/// Each bit of a QPSK symbol has half of its energy.
const HALF_DB: f64 = -3.010_299_956_639_812;

/// A polar code that is still to be built.
#[derive(Clone, Debug)]
pub(crate) struct PolarPlan {
    pub spec: PolarSpec,
    pub decoding: ListDecoding,
    design: Design,
}

/// How the frozen set is chosen.
#[derive(Clone, Debug)]
enum Design {
    Fixed(Construction),
    /// The Gaussian approximation, at this distance from each point's Es/N0.
    GaussianAtPoint {
        offset_db: f64,
    },
    /// From the level's own LLRs, at this Es/N0 or else at each point's.
    Measured {
        esn0_db: Option<f64>,
    },
}

/// Where a level is, as far as its LLRs depend on that.
pub(super) struct Place<'a> {
    pub link: &'a SeededLink,
    pub interleaver: &'a Interleaver,
    pub frame: &'a FrameKey,
    /// From 0.
    pub level: usize,
}

impl PolarPlan {
    pub(super) fn resolve(
        level: &mut proto::Level,
        mut decoder: proto::Decoder,
        symbol_bits: usize,
        link: &Link,
        sections: &LinkSections,
    ) -> Result<Self, Invalid> {
        let crc = resolve_crc(level)?;
        let matchings = [
            ("puncture", RateMatching::Puncture),
            ("shorten", RateMatching::Shorten),
            ("repeat", RateMatching::Repeat),
        ];
        let given = level.rate_matching.is_some();
        let matching = given.then(|| choose("rate_matching", &mut level.rate_matching, &matchings));
        let matching = matching.transpose()?;
        let decoding = resolve_decoder(&mut decoder, CrcStrength::of(level))?;
        let spec = Size::resolve(level, symbol_bits, |Size { length, dimension }| {
            PolarSpec::new(length, dimension, crc, matching)
        })?;
        let spec = spec.systematic(*level.systematic.get_or_insert(false));
        let name = matchings.iter().find(|(_, it)| Some(*it) == spec.rate_matching());
        level.rate_matching = name.map(|(name, _)| (*name).to_owned());

        let design = resolve_design(level, &spec, link, sections)?;
        if let Design::Fixed(construction) = &design {
            spec.check(construction)?;
        }
        Ok(Self { spec, decoding, design })
    }

    pub(super) fn depends_on_snr(&self) -> bool {
        matches!(self.design, Design::GaussianAtPoint { .. } | Design::Measured { esn0_db: None })
    }

    pub(super) fn depends_on_link(&self) -> bool {
        !matches!(self.design, Design::Fixed(_))
    }

    /// Measuring takes a second or two.
    pub(super) fn build(&self, place: &Place, codes: &CodeCache) -> Result<PolarCodec, Invalid> {
        let construction = match self.design {
            Design::Fixed(ref construction) => construction.clone(),
            Design::GaussianAtPoint { offset_db } => {
                Construction::Gaussian { esn0_db: place.link.esn0_db() + offset_db }
            }
            Design::Measured { esn0_db } => {
                let Place { link, interleaver, frame, level } = *place;
                let (esn0_db, set) = (esn0_db.unwrap_or(link.esn0_db()), link.instruction_set());
                // The order of the other levels' random bits means nothing.
                let mut frame = frame.clone();
                (0..).zip(&mut frame.levels).for_each(|(index, other)| other.1 &= index == level);
                let key = MeasuredKey {
                    frame: frame.clone(),
                    esn0_db,
                    level,
                    mother_length: self.spec.mother_length(),
                    rate_matching: self.spec.rate_matching(),
                };
                let (link, levels) = (link.link(), &frame.levels);
                Construction::Measured(codes.reliabilities.get(&key, || {
                    measure_reliabilities(
                        link,
                        esn0_db,
                        set,
                        interleaver,
                        levels,
                        level,
                        &self.spec,
                    )
                })?)
            }
        };
        let key = (self.spec, construction);
        let code = codes.polar_codes.get(&key, || self.spec.build(&key.1))?;
        Ok(PolarCodec::new(code, self.decoding))
    }
}

/// If each bit sees BPSK on AWGN: its Es/N0 against that of a symbol.
fn bpsk_offset_db(link: &LinkSections) -> Option<f64> {
    link.channel.as_ref()?.awgn.filter(|_| link.receiver_model.is_none())?;
    match &link.modulation {
        None => Some(0.0),
        Some(modulation) => (modulation.name() == "qpsk").then_some(HALF_DB),
    }
}

fn resolve_design(
    level: &mut proto::Level,
    spec: &PolarSpec,
    link: &Link,
    sections: &LinkSections,
) -> Result<Design, Invalid> {
    #[derive(Clone, Copy, PartialEq)]
    enum Kind {
        Nr,
        Gaussian,
        Erasure,
        Measured,
    }
    let kind = if level.frozen.is_empty() {
        if spec.mother_length() > LONGEST_5G {
            level.construction.get_or_insert_with(|| "gaussian".to_owned());
        }
        let kinds = [
            ("5g", Kind::Nr),
            ("gaussian", Kind::Gaussian),
            ("erasure", Kind::Erasure),
            ("measured", Kind::Measured),
        ];
        Some(choose("construction", &mut level.construction, &kinds)?)
    } else {
        forbid("construction", level.construction.is_some(), "is given beside `frozen`")?;
        None
    };
    let has_snr = matches!(kind, Some(Kind::Gaussian | Kind::Measured));
    let reason = "is only for construction = \"gaussian\" or \"measured\"";
    forbid("design_esn0_db", level.design_esn0_db.is_some() && !has_snr, reason)?;
    let is_idle = level.design_erasure.is_some() && kind != Some(Kind::Erasure);
    forbid("design_erasure", is_idle, "is only for construction = \"erasure\"")?;
    if let Some(db) = level.design_esn0_db {
        Invalid::unless_in("design_esn0_db", db, -limits::SNR_DB..=limits::SNR_DB)?;
    }
    Ok(match kind {
        None => {
            // Their order means nothing, so all ways to write them share their batches.
            level.frozen.sort_unstable();
            Design::Fixed(Construction::Frozen(level.frozen.clone()))
        }
        Some(Kind::Nr) => Design::Fixed(Construction::Nr),
        Some(Kind::Erasure) => {
            let probability = *level.design_erasure.get_or_insert(0.5);
            Design::Fixed(Construction::Erasure { probability })
        }
        Some(Kind::Gaussian) => match (level.design_esn0_db, bpsk_offset_db(sections)) {
            (None, Some(offset_db)) => Design::GaussianAtPoint { offset_db },
            _ => {
                let esn0_db = *level.design_esn0_db.get_or_insert_with(|| spec.waterfall_esn0_db());
                Design::Fixed(Construction::Gaussian { esn0_db })
            }
        },
        Some(Kind::Measured) if link.channel().is_binary() => {
            let reason = "has no effect, because the channel takes no SNR";
            forbid("design_esn0_db", level.design_esn0_db.is_some(), reason)?;
            Design::Measured { esn0_db: Some(0.0) }
        }
        Some(Kind::Measured) => Design::Measured { esn0_db: level.design_esn0_db },
    })
}

/// The uplink chain of TS 38.212, which is cheap to make.
pub(super) fn resolve_nr_polar(
    level: &mut proto::Level,
    mut decoder: proto::Decoder,
    symbol_bits: usize,
) -> Result<PolarCodec, Invalid> {
    let code = Size::resolve(level, symbol_bits, |Size { length, dimension }| {
        PolarCode::nr_uplink(length, dimension)
    })?;
    Ok(PolarCodec::new(code, resolve_decoder(&mut decoder, CrcStrength::of(level))?))
}

/// For a level whose `code` is spelt out.
fn has_crc(level: &proto::Level) -> bool {
    let is_crc = |text: &String| !text.trim().eq_ignore_ascii_case(NO_CRC);
    level.code() == "nr_polar" || level.crc.as_ref().is_some_and(is_crc)
}

/// How well a level's CRC tells a wrong path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CrcStrength {
    None,
    /// Wrong paths pass it so often that an adaptive list has several times the FER of a whole one.
    Weak,
    Strong,
}

impl CrcStrength {
    /// For a level whose `code` is spelt out. Its other fields are checked later.
    pub fn of(level: &proto::Level) -> Self {
        let is_weak = match level.code() {
            _ if !has_crc(level) => return Self::None,
            "nr_polar" => {
                let by_rate = (level.rate() * f64::from(level.length())).round() as u32;
                level.information_bits.unwrap_or(by_rate) < 20
            }
            _ => level.crc().parse::<Crc>().is_ok_and(|crc| crc.bits() < 11),
        };
        if is_weak { Self::Weak } else { Self::Strong }
    }
}

fn resolve_crc(level: &mut proto::Level) -> Result<Option<Crc>, Invalid> {
    let crc = has_crc(level).then(|| level.crc().parse::<Crc>()).transpose()?;
    level.crc = crc.as_ref().map(Crc::to_string);
    Ok(crc)
}

/// For a section that has only the fields of a polar decoder. `adaptive` is kept only where it has
/// an effect, so that a sweep over lists or CRCs may name it.
pub(super) fn resolve_decoder(
    section: &mut proto::Decoder,
    crc: CrcStrength,
) -> Result<ListDecoding, Invalid> {
    section.rule = Some("min_sum".to_owned());
    let list = *section.list.get_or_insert(ListDecoding::default().list());
    let is_adaptive = section.adaptive.unwrap_or(crc == CrcStrength::Strong);
    section.adaptive = (crc != CrcStrength::None && list > 1).then_some(is_adaptive);
    ListDecoding::new(list, section.adaptive()).map_err(|error| error.within("decoder"))
}
