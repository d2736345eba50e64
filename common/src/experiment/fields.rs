//! Checks that many fields share.

use std::ops::RangeInclusive;

use crate::{Invalid, limits};

pub(super) fn required<T>(field: &str, value: Option<T>) -> Result<T, Invalid> {
    value.ok_or_else(|| Invalid::new(field, "is missing, and has no default"))
}

/// Refuses a field that would otherwise be ignored.
pub(super) fn forbid(field: &str, is_given: bool, reason: &str) -> Result<(), Invalid> {
    if is_given { Err(Invalid::new(field, format!("{reason}. Leave it out"))) } else { Ok(()) }
}

/// The one alternative that is given, with its name.
pub(super) fn one_of<T>(
    alternatives: impl IntoIterator<Item = (&'static str, Option<T>)>,
) -> Result<(&'static str, T), Invalid> {
    let (all, alternatives): (Vec<_>, Vec<_>) = alternatives.into_iter().unzip();
    let given = all.iter().zip(alternatives).filter_map(|(&name, value)| Some((name, value?)));
    let (names, mut values): (Vec<_>, Vec<_>) = given.unzip();
    let found = match (&names[..], values.pop()) {
        (&[name], Some(value)) => return Ok((name, value)),
        ([], _) => "none is given".to_owned(),
        _ => format!("{} are given", names.join(" and ")),
    };
    Err(Invalid::new("", format!("needs exactly one of {}, but {found}", all.join(", "))))
}

/// Looks a choice up, whatever its letter case, and spells it out. The first is the default.
pub(super) fn choose<T: Copy>(
    field: &str,
    text: &mut Option<String>,
    choices: &[(&str, T)],
) -> Result<T, Invalid> {
    let given = text.as_deref().unwrap_or(choices[0].0);
    let spelt = given.trim().replace(['-', ' '], "_");
    let Some((name, choice)) = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&spelt))
    else {
        let names: Vec<_> = choices.iter().map(|(name, _)| format!("{name:?}")).collect();
        let shown: String = given.chars().take(40).collect();
        return Err(Invalid::new(
            field,
            format!("is {shown:?}, but must be {}", names.join(" or ")),
        ));
    };
    *text = Some((*name).to_owned());
    Ok(*choice)
}

/// Whether `given` is the rate of a code of this size, apart from rounding.
pub(super) fn is_rate_of(given: f64, dimension: usize, length: usize) -> bool {
    (given - dimension as f64 / length as f64).abs() <= (1.0 / length as f64).max(0.002)
}

/// Checks the x values of a curve.
pub(super) fn check_axis(
    field: &str,
    values: &[f64],
    range: RangeInclusive<f64>,
) -> Result<(), Invalid> {
    if !(1..=limits::POINTS).contains(&values.len()) {
        let problem =
            format!("has {} entries, but must have 1 to {}", values.len(), limits::POINTS);
        return Err(Invalid::new(field, problem));
    }
    for (index, value) in values.iter().enumerate() {
        Invalid::unless_in(&format!("{field}[{index}]"), *value, range.clone())?;
        if values[..index].contains(value) {
            return Err(Invalid::new(field, format!("has {value} twice. Give each value once")));
        }
    }
    Ok(())
}

/// Checks a label. Postgres cannot store a NUL.
pub(crate) fn check_text(field: &str, text: &str, most: usize) -> Result<(), Invalid> {
    at_most(field, text.chars().count(), most, "characters")?;
    if text.contains('\0') {
        return Err(Invalid::new(field, "must not hold a NUL character"));
    }
    Ok(())
}

/// Refuses a total that is past a limit.
pub(crate) fn at_most(field: &str, total: usize, limit: usize, unit: &str) -> Result<(), Invalid> {
    if total <= limit {
        return Ok(());
    }
    Err(Invalid::new(field, format!("comes to {total} {unit}, but the limit is {limit}")))
}
