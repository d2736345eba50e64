//! The families of codes, and which of a level's fields belong to which `code`.

use fadelab_link::ldpc::Standard;
use fadelab_proto as proto;

use super::fields::{choose, forbid};
use crate::Invalid;

/// Codes that have the same kind of decoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Ldpc,
    Polar,
    Convolutional,
    Turbo,
}

/// What a level's `code` names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum NamedCode {
    Nr,
    Listed(Standard),
    Polar,
    NrPolar,
    Convolutional,
    LteTurbo,
}

impl NamedCode {
    /// Spells the level's `code` out, if it has one.
    pub fn of(level: &mut proto::Level) -> Result<Option<Self>, Invalid> {
        if level.code.is_none() {
            return Ok(None);
        }
        let listed = Standard::ALL.iter().map(|&it| (it.name(), Self::Listed(it)));
        let others = [
            ("polar", Self::Polar),
            ("nr_polar", Self::NrPolar),
            ("convolutional", Self::Convolutional),
            ("lte_turbo", Self::LteTurbo),
        ];
        let choices: Vec<_> = [("nr", Self::Nr)].into_iter().chain(listed).chain(others).collect();
        choose("code", &mut level.code, &choices).map(Some)
    }
}

impl Family {
    /// `None` for pilots and uncoded bits. It does not take a level that is valid.
    pub fn of(level: &mut proto::Level) -> Result<Option<Self>, Invalid> {
        let has_matrix = level.matrix.is_some() || level.matrix_hash.is_some();
        Ok(match NamedCode::of(level)? {
            None if !has_matrix && matches!(level.rate, Some(0.0 | 1.0)) => None,
            None | Some(NamedCode::Nr | NamedCode::Listed(_)) => Some(Self::Ldpc),
            Some(NamedCode::Polar | NamedCode::NrPolar) => Some(Self::Polar),
            Some(NamedCode::Convolutional) => Some(Self::Convolutional),
            Some(NamedCode::LteTurbo) => Some(Self::Turbo),
        })
    }

    /// As in "a polar code".
    pub fn name(self) -> &'static str {
        match self {
            Self::Ldpc => "an LDPC code",
            Self::Polar => "a polar code",
            Self::Convolutional => "a convolutional code",
            Self::Turbo => "a turbo code",
        }
    }
}

/// Refuses the fields of the codes that the level does not name.
pub(super) fn forbid_other_fields(level: &proto::Level) -> Result<(), Invalid> {
    const POLAR: &[&str] = &["polar"];
    const CONVOLUTIONAL: &[&str] = &["convolutional"];
    let is_idle = level.information_bits.is_some() && level.code.is_none();
    forbid("information_bits", is_idle, "is only for a level with `code`")?;
    for (field, is_given, codes) in [
        ("base_graph", level.base_graph.is_some(), &["nr"][..]),
        ("rv", level.rv.is_some(), &["nr", "lte_turbo"]),
        ("bit_interleaver", level.bit_interleaver.is_some(), &["nr"]),
        ("variant", level.variant.is_some(), &["wimax"]),
        ("crc", level.crc.is_some(), POLAR),
        ("systematic", level.systematic.is_some(), POLAR),
        ("construction", level.construction.is_some(), POLAR),
        ("design_esn0_db", level.design_esn0_db.is_some(), POLAR),
        ("design_erasure", level.design_erasure.is_some(), POLAR),
        ("frozen", !level.frozen.is_empty(), POLAR),
        ("rate_matching", level.rate_matching.is_some(), POLAR),
        ("generators", !level.generators.is_empty(), CONVOLUTIONAL),
        ("feedback", level.feedback.is_some(), CONVOLUTIONAL),
        ("termination", level.termination.is_some(), CONVOLUTIONAL),
        ("puncture_pattern", !level.puncture_pattern.is_empty(), CONVOLUTIONAL),
    ] {
        if is_given && !codes.contains(&level.code()) {
            let names: Vec<_> = codes.iter().map(|code| format!("{code:?}")).collect();
            forbid(field, true, &format!("is only for code = {}", names.join(" or ")))?;
        }
    }
    Ok(())
}
