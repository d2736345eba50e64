//! The `interleaver` section.

use fadelab_link::Interleaver;
use fadelab_proto as proto;

use super::code_plan::CodePlan;
use super::fields::{forbid, one_of, required};
use super::ldpc::LdpcPlan;
use super::modulation::Dealing;
use crate::Invalid;

/// How far stated weights may be from those that the lengths give.
const WEIGHT_TOLERANCE: f64 = 0.005;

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

/// Gives a random interleaver the weights of the levels' lengths.
pub(super) fn weigh(random: &mut proto::Random, lengths: &[usize]) -> Result<(), Invalid> {
    let total = lengths.iter().sum::<usize>() as f64;
    let weights: Vec<f64> = lengths.iter().map(|&length| length as f64 / total).collect();
    let agree = random.weights.len() == weights.len()
        && random.weights.iter().zip(&weights).all(|(a, b)| (a - b).abs() <= WEIGHT_TOLERANCE);
    let reason = format!("differs from {weights:.4?}, which the levels' lengths give");
    forbid("interleaver.random.weights", !agree && !random.weights.is_empty(), &reason)?;
    random.weights = weights;
    Ok(())
}

/// Refuses `scramble` where each frame shuffles all of its bits.
pub(super) fn check_scrambling(
    section: Option<&proto::Interleaver>,
    dealing: Dealing,
    levels: &[proto::Level],
) -> Result<(), Invalid> {
    let shuffles_bits = !dealing.is_by_symbol && section.is_some_and(|it| it.random.is_some());
    let reason = "has no effect, because a `random` interleaver shuffles all bits anyway";
    levels.iter().enumerate().try_for_each(|(index, level)| {
        let field = format!("ber.levels[{index}].scramble");
        forbid(&field, shuffles_bits && level.scramble.is_some(), reason)
    })
}

fn is_fixed(level: &CodePlan) -> bool {
    level.ldpc().is_some_and(LdpcPlan::has_fixed_length)
}

/// Checks that the levels fill symbols, and never suggests another length for a fixed one.
pub(super) fn check_symbols(dealing: Dealing, levels: &[CodePlan]) -> Result<(), Invalid> {
    let constellation = dealing.link.constellation();
    let (bits, total) =
        (constellation.bits_per_symbol(), levels.iter().map(CodePlan::length).sum());
    let whole_frame = constellation.check_fills_symbols("ber.levels", total);
    let is_stuck = dealing.is_by_symbol || (whole_frame.is_err() && levels.iter().all(is_fixed));
    let is_odd = |level: &CodePlan| is_fixed(level) && !level.length().is_multiple_of(bits);
    let Some(index) = levels.iter().position(is_odd).filter(|_| is_stuck) else {
        return whole_frame;
    };
    let pilots = match total.next_multiple_of(bits) - total {
        0 => String::new(),
        missing => format!(", a level of {missing} pilots and a `random` interleaver"),
    };
    let problem = format!(
        "is fixed at {} bits, which do not fill symbols of {bits} bits. Choose another \
         modulation, or use `interleave = \"bits\"`{pilots}",
        levels[index].length()
    );
    Err(Invalid::new(format!("ber.levels[{index}].length"), problem))
}

/// As [`Interleaver::check_lengths`], but it never suggests another length for a fixed one.
pub(super) fn check_lengths(
    interleaver: &Interleaver,
    section: Option<&proto::Interleaver>,
    levels: &[CodePlan],
) -> Result<(), Invalid> {
    let lengths: Vec<usize> = levels.iter().map(CodePlan::length).collect();
    let Err(refusal) = interleaver.check_lengths(&lengths) else { return Ok(()) };
    let fixed: Vec<_> = (0..levels.len()).filter(|&k| is_fixed(&levels[k])).collect();
    let pattern = interleaver.period().filter(|_| levels.len() == interleaver.levels());
    let (Some(pattern), Some(&first)) = (pattern, fixed.first()) else { return Err(refusal) };

    let is_matrix = |&k: &usize| matches!(levels[k].ldpc(), Some(LdpcPlan::Imported(_)));
    let (one, all) = if fixed.iter().all(is_matrix) {
        ("matrix", "matrices")
    } else {
        ("standard code", "codes")
    };
    let count = |level| pattern.iter().filter(|&&k| usize::from(k) == level).count();
    let counts: Vec<_> = (0..levels.len()).map(count).collect();
    let fitting: Vec<_> = counts.iter().map(|it| it * (lengths[first] / counts[first])).collect();
    let way = if fixed.iter().all(|&k| fitting[k] == lengths[k]) {
        format!("With the {all} as they are, that is {fitting:?}")
    } else if fixed == [1] && section.is_some_and(|section| section.psam.is_some()) {
        let bits = interleaver.symbol_bits();
        let spacings =
            (1..Interleaver::MAX_PERIOD as usize).filter(|it| lengths[1].is_multiple_of(it * bits));
        let spacing = spacings.min_by_key(|it| it.abs_diff(counts[1] / bits)).unwrap_or(1);
        let unit = if bits == 1 { "symbols" } else { "bits" };
        let (period, pilots) = (spacing + 1, lengths[1] / spacing);
        format!("The {one} fits `period = {period}`, with {pilots} {unit} at level 1")
    } else {
        format!("The length of a {one} cannot change, so this needs another pattern")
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
