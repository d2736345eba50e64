//! A `decoder` section that levels of several families share.
//!
//! Each level takes the fields that its decoder reads. Afterwards the shared section is that of one
//! family, with its defaults, and the levels of any other family have their own.

use fadelab_proto as proto;
use prost::Message;

use super::family::Family;
use super::fields::{choose, forbid};
use super::ldpc::{DecoderPlan, resolve_decoder};
use super::polar::CrcStrength;
use super::{polar, trellis};
use crate::Invalid;

/// The resolved section of the levels that have no decoder of their own.
#[derive(Clone, Debug)]
pub(super) struct SharedDecoder {
    /// If the section is an LDPC decoder's.
    pub ldpc: Option<DecoderPlan>,
    section: proto::Decoder,
}

/// What decides which fields a level reads.
#[derive(Clone, Copy, PartialEq)]
struct Reader {
    family: Family,
    crc: CrcStrength,
}

impl SharedDecoder {
    /// `parent` is the path of the section's table, and `path` gives that of a level.
    pub fn resolve(
        section: &mut Option<proto::Decoder>,
        parent: &str,
        levels: &mut [proto::Level],
        path: impl Fn(usize) -> String,
    ) -> Result<Self, Invalid> {
        let mut coded = Vec::new();
        for (index, level) in levels.iter_mut().enumerate() {
            let family = Family::of(level).map_err(|error| error.within(&path(index)))?;
            let crc = CrcStrength::of(level);
            coded.extend(family.map(|family| (index, Reader { family, crc }, level)));
        }
        if coded.iter().all(|(_, reader, _)| reader.family == Family::Ldpc) {
            let section = section.get_or_insert_default();
            let plan = forbid_other_fields(section).and_then(|()| resolve_decoder(section));
            let ldpc = Some(plan.map_err(|error| error.within(parent))?);
            for (index, _, level) in &coded {
                let own = level.decoder.as_ref().map_or(Ok(()), forbid_other_fields);
                own.map_err(|error| error.within(&path(*index)))?;
            }
            return Ok(Self { ldpc, section: section.clone() });
        }

        let sharers = coded.iter().filter(|(.., level)| level.decoder.is_none());
        let sharers: Vec<_> = sharers.map(|&(_, reader, _)| reader).collect();
        let mut given = section.take().unwrap_or_default();
        check_is_read(&mut given, &sharers).map_err(|error| error.within(parent))?;
        for (index, reader, level) in &mut coded {
            let resolved = match &mut level.decoder {
                Some(own) => check_is_read(own, &[*reader])
                    .and_then(|()| reader.resolve(own))
                    .map_err(|error| error.within(&path(*index))),
                None => reader.resolve(&given).map_err(|error| error.within(parent)),
            };
            level.decoder = Some(resolved?);
        }

        // The section stays with the LDPC codes that shared it, or else with its only family.
        let is_alike = coded.iter().all(|(.., level)| level.decoder == coded[0].2.decoder);
        let owner = match sharers.iter().find(|it| it.family == Family::Ldpc) {
            Some(&ldpc) => Some(ldpc),
            None if sharers.iter().any(|it| it.family != sharers[0].family) => None,
            None => sharers.iter().copied().max_by_key(|it| it.crc),
        };
        let (family, shared) = match owner {
            Some(owner) => (owner.family, owner.resolve(&given)?),
            None if is_alike => (coded[0].1.family, coded[0].2.decoder.clone().unwrap_or_default()),
            None => return Ok(Self { ldpc: None, section: proto::Decoder::default() }),
        };
        coded.retain(|(_, reader, _)| reader.family == family);
        // A level with a CRC may join the sharers, and then the section needs its default.
        let mut crc = CrcStrength::None;
        for (_, reader, level) in &coded {
            if level.decoder == Some(reader.resolve(&shared)?) {
                crc = crc.max(reader.crc);
            }
        }
        let section = section.insert(Reader { family, crc }.resolve(&shared)?);
        for (_, reader, level) in &mut coded {
            let taken = reader.resolve(section)?;
            level.decoder.take_if(|own| *own == taken);
        }
        let ldpc = (family == Family::Ldpc).then(|| resolve_decoder(section)).transpose()?;
        Ok(Self { ldpc, section: section.clone() })
    }

    /// The resolved section that decodes `level`.
    pub fn of(&self, level: &proto::Level) -> proto::Decoder {
        level.decoder.as_ref().unwrap_or(&self.section).clone()
    }
}

/// The resolved decoder of a resolved `level` with a code, after `changes`. Another rule starts from
/// its own defaults.
pub(super) fn changed_decoder(
    level: &proto::Level,
    shared: Option<&proto::Decoder>,
    mut changes: proto::Decoder,
) -> Result<proto::Decoder, Invalid> {
    let family = Family::of(&mut level.clone())?.expect("the level has a code");
    let reader = Reader { family, crc: CrcStrength::of(level) };
    let before = level.decoder.as_ref().or(shared).cloned().unwrap_or_default();
    let mut section = reader.resolve(&before)?;
    let mut only_rule = proto::Decoder { rule: changes.rule.take(), ..Default::default() };
    check_is_read(&mut only_rule, &[reader])?;
    if only_rule.rule.is_some() && only_rule.rule != section.rule {
        (section.scale, section.offset, section.fixed_point) = (None, None, None);
        section.rule = only_rule.rule;
    }
    section.llr_limit.take_if(|_| changes.fixed_point.is_some());
    section.merge(&changes.encode_to_vec()[..]).expect("it was just encoded");
    check_is_read(&mut section, &[reader])?;
    reader.resolve(&section)
}

impl Reader {
    fn rules(self) -> &'static [&'static str] {
        match self.family {
            Family::Ldpc => &["sum_product", "min_sum"],
            Family::Polar => &["min_sum"],
            Family::Convolutional | Family::Turbo => &["max_log", "log_map"],
        }
    }

    /// The fields of `section` that this level reads. `scale` and `offset` go with the rule.
    fn part_of(self, section: &proto::Decoder) -> proto::Decoder {
        // Every field is named, so that a new one cannot be forgotten.
        let proto::Decoder {
            rule,
            scale,
            offset,
            schedule,
            iterations,
            llr_limit,
            fixed_point,
            list,
            adaptive,
            early_stop,
        } = section.clone();
        let is = |family| self.family == family;
        let is_own_rule = rule.as_deref().is_none_or(|rule| self.rules().contains(&rule));
        let has_scale = match self.family {
            Family::Ldpc => rule.as_deref() == Some("min_sum"),
            Family::Polar => false,
            Family::Convolutional | Family::Turbo => is_own_rule,
        };
        proto::Decoder {
            rule: rule.filter(|_| is_own_rule),
            scale: scale.filter(|_| has_scale),
            offset: offset.filter(|_| is(Family::Ldpc)),
            schedule: schedule.filter(|_| is(Family::Ldpc)),
            iterations: iterations.filter(|_| is(Family::Ldpc) || is(Family::Turbo)),
            llr_limit: llr_limit.filter(|_| is(Family::Ldpc)),
            fixed_point: fixed_point.filter(|_| is(Family::Ldpc)),
            list: list.filter(|_| is(Family::Polar)),
            // Without a CRC no list adapts, so `false` is true of it.
            adaptive: adaptive
                .filter(|&it| is(Family::Polar) && (self.crc != CrcStrength::None || !it)),
            early_stop: early_stop.filter(|_| is(Family::Turbo)),
        }
    }

    /// Its part of `section`, with the defaults filled in.
    fn resolve(self, section: &proto::Decoder) -> Result<proto::Decoder, Invalid> {
        let mut part = self.part_of(section);
        match self.family {
            Family::Ldpc => drop(resolve_decoder(&mut part)?),
            Family::Polar => drop(polar::resolve_decoder(&mut part, self.crc)?),
            Family::Convolutional => drop(trellis::resolve_bcjr(&mut part)?),
            Family::Turbo => drop(trellis::resolve_turbo_decoder(&mut part)?),
        }
        Ok(part)
    }
}

/// A field's name, whether a section has it, and what it is for.
type Purpose = (&'static str, fn(&proto::Decoder) -> bool, &'static str);

const LDPC: &str = "LDPC codes";
const PURPOSES: [Purpose; 9] = [
    ("scale", |it| it.scale.is_some(), "LDPC codes under min_sum, convolutional and turbo codes"),
    ("offset", |it| it.offset.is_some(), LDPC),
    ("schedule", |it| it.schedule.is_some(), LDPC),
    ("iterations", |it| it.iterations.is_some(), "LDPC and turbo codes"),
    ("llr_limit", |it| it.llr_limit.is_some(), LDPC),
    ("fixed_point", |it| it.fixed_point.is_some(), LDPC),
    ("list", |it| it.list.is_some(), "polar codes"),
    ("adaptive", |it| it.adaptive.is_some(), "polar codes with a CRC"),
    ("early_stop", |it| it.early_stop.is_some(), "turbo codes"),
];

/// Refuses what no LDPC decoder reads.
fn forbid_other_fields(section: &proto::Decoder) -> Result<(), Invalid> {
    let others = PURPOSES.iter().filter(|(.., codes)| !codes.starts_with("LDPC"));
    others.into_iter().try_for_each(|(field, is_given, codes)| {
        forbid(&format!("decoder.{field}"), is_given(section), &format!("is only for {codes}"))
    })
}

/// Spells the rule out, and refuses a field that none of `readers` would read.
fn check_is_read(section: &mut proto::Decoder, readers: &[Reader]) -> Result<(), Invalid> {
    let Some(first) = readers.first() else {
        let reason = "has no effect, because each level with a code has a decoder of its own";
        return forbid("decoder", *section != proto::Decoder::default(), reason);
    };
    if section.rule.is_some() {
        let mut rules = Vec::new();
        for &rule in readers.iter().flat_map(|reader| reader.rules()) {
            rules.extend((!rules.contains(&(rule, ()))).then_some((rule, ())));
        }
        let is_alike = readers.iter().all(|reader| reader.family == first.family);
        let codes = if is_alike { first.family.name() } else { "these codes" };
        choose("decoder.rule", &mut section.rule, &rules).map_err(|refusal| {
            let problem = refusal.to_string().replacen("decoder.rule: ", "", 1);
            Invalid::new("decoder.rule", format!("{problem} for {codes}"))
        })?;
    }
    let parts: Vec<_> = readers.iter().map(|reader| reader.part_of(section)).collect();
    PURPOSES.iter().try_for_each(|(field, is_given, codes)| {
        let is_idle = is_given(section) && !parts.iter().any(is_given);
        let reason = format!("is only for {codes}, and no such code uses this decoder");
        forbid(&format!("decoder.{field}"), is_idle, &reason)
    })
}
