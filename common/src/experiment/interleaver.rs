//! The `interleaver` section.

use fadelab_link::Interleaver;
use fadelab_proto as proto;

use super::fields::{one_of, required};
use super::ldpc::LdpcPlan;
use super::level::CodePlan;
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

/// As [`Interleaver::check_lengths`], but it never suggests another length for a matrix.
pub(super) fn check_lengths(
    interleaver: &Interleaver,
    section: Option<&proto::Interleaver>,
    levels: &[CodePlan],
) -> Result<(), Invalid> {
    let lengths: Vec<usize> = levels.iter().map(CodePlan::length).collect();
    let Err(refusal) = interleaver.check_lengths(&lengths) else { return Ok(()) };
    let is_matrix = |&k: &usize| matches!(levels[k].ldpc(), Some(LdpcPlan::Imported(_)));
    let fixed: Vec<_> = (0..levels.len()).filter(is_matrix).collect();
    let pattern = interleaver.period().filter(|_| levels.len() == interleaver.levels());
    let (Some(pattern), Some(&first)) = (pattern, fixed.first()) else { return Err(refusal) };

    let count = |level| pattern.iter().filter(|&&k| usize::from(k) == level).count();
    let counts: Vec<_> = (0..levels.len()).map(count).collect();
    let fitting: Vec<_> = counts.iter().map(|it| it * (lengths[first] / counts[first])).collect();
    let way = if fixed.iter().all(|&k| fitting[k] == lengths[k]) {
        format!("With the matrices as they are, that is {fitting:?}")
    } else if fixed == [1] && section.is_some_and(|section| section.psam.is_some()) {
        let spacings =
            (1..Interleaver::MAX_PERIOD as usize).filter(|it| lengths[1].is_multiple_of(*it));
        let spacing = spacings.min_by_key(|it| it.abs_diff(counts[1])).unwrap_or(1);
        let (period, pilots) = (spacing + 1, lengths[1] / spacing);
        format!("The matrix fits `period = {period}`, with {pilots} symbols at level 1")
    } else {
        "The length of a matrix cannot change, so this needs another pattern".to_owned()
    };
    let problem = format!(
        "the lengths {lengths:?} do not fit the interleaver's pattern: they must be one whole \
         multiple of {counts:?}. {way}. A `random` interleaver takes any lengths"
    );
    Err(Invalid::new("levels", problem))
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
