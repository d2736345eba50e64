//! The `interleaver` section.

use fadelab_link::Interleaver;
use fadelab_proto as proto;

use super::fields::{one_of, required};
use crate::Invalid;

enum Kind<'a> {
    Rectangular(&'a proto::Rectangular),
    BinaryWeighted(&'a proto::BinaryWeighted),
    Psam(&'a proto::Psam),
    Pattern(&'a proto::Pattern),
    Random(&'a proto::Random),
}

pub(super) fn resolve_interleaver(
    section: Option<&proto::Interleaver>,
) -> Result<Interleaver, Invalid> {
    let Some(proto::Interleaver { rectangular, binary_weighted, psam, pattern, random }) = section
    else {
        return Interleaver::rectangular(1);
    };
    let given = one_of([
        ("rectangular", rectangular.as_ref().map(Kind::Rectangular)),
        ("binary_weighted", binary_weighted.as_ref().map(Kind::BinaryWeighted)),
        ("psam", psam.as_ref().map(Kind::Psam)),
        ("pattern", pattern.as_ref().map(Kind::Pattern)),
        ("random", random.as_ref().map(Kind::Random)),
    ]);
    let built = given.and_then(|(name, kind)| build(kind).map_err(|error| error.within(name)));
    built.map_err(|error| error.within("interleaver"))
}

fn build(kind: Kind<'_>) -> Result<Interleaver, Invalid> {
    match kind {
        Kind::Rectangular(fields) => Interleaver::rectangular(required("levels", fields.levels)?),
        Kind::BinaryWeighted(fields) => {
            let levels = required("levels", fields.levels)?;
            Interleaver::binary_weighted(levels, required("repeats", fields.repeats)?)
        }
        Kind::Psam(fields) => Interleaver::psam(required("period", fields.period)?),
        Kind::Pattern(fields) => Interleaver::pattern(&fields.order),
        Kind::Random(fields) => Interleaver::random(&fields.weights),
    }
}
