//! Numbers as people write them.

/// Far more than an experiment may have, so that validation names the real limit.
const LONGEST_RANGE: i128 = 100_000;
/// Above this, a float no longer holds every whole number.
const LARGEST_EXACT: f64 = (1_u64 << 53) as f64;
/// As many as a matrix may have.
pub const MOST_COLUMNS: usize = 1 << 21;

/// A number such as `0.5`, or a fraction such as `5/6`.
pub fn parse_fraction(text: &str) -> Result<f64, String> {
    let number = |text: &str| text.trim().parse::<f64>().ok();
    let value = match text.split_once('/') {
        Some((above, below)) => (number(above).zip(number(below)))
            .filter(|(_, below)| below.is_finite())
            .map(|(above, below)| above / below)
            .filter(|value| value.is_finite()),
        None => number(text),
    };
    value.ok_or_else(|| "give a number such as 0.5, or a fraction such as 5/6".into())
}

/// Whole numbers and ranges, with commas between them, as in `1,5,2049:2560`. A range is
/// `first:last` or `first:step:last`.
pub fn parse_columns(text: &str) -> Result<Vec<u32>, String> {
    let mut columns = Vec::new();
    for item in text.split(',').map(str::trim) {
        let malformed =
            || format!("{item:.40?} is neither a whole number nor a range such as \"2049:2560\"");
        let parts: Option<Vec<u32>> = item.split(':').map(|it| it.trim().parse().ok()).collect();
        let [first, step, last] = match parts.ok_or_else(malformed)?[..] {
            [only] => [only, 1, only],
            [first, last] => [first, 1, last],
            [first, step, last] => [first, step, last],
            _ => return Err(malformed()),
        };
        if step == 0 || last < first || (first < last && last - first < step) {
            return Err(format!(
                "{item:?} does not rise to its end: a range is \"first:last\" or \"first:step:last\""
            ));
        }
        if columns.len() + ((last - first) / step) as usize >= MOST_COLUMNS {
            return Err(format!("the list has over {MOST_COLUMNS} entries"));
        }
        columns.extend((first..=last).step_by(step as usize));
    }
    Ok(columns)
}

/// At most `most` numbers, written one by one or as ranges, with commas between, as in `0,1:0.5:3`.
pub fn parse_numbers(text: &str, most: usize) -> Result<Vec<f64>, String> {
    let mut numbers = Vec::new();
    for item in text.split(',') {
        numbers.extend(range(item)?);
        if numbers.len() > most {
            return Err(format!("the list has over {most} values"));
        }
    }
    Ok(numbers)
}

/// The items that [`parse_columns`] reads as `columns`. Three or more in a row make a range.
pub fn ranges(columns: &[u64]) -> Vec<String> {
    let items = |run: &[u64]| match run {
        [first, _, .., last] => vec![format!("{first}:{last}")],
        _ => run.iter().map(u64::to_string).collect(),
    };
    columns.chunk_by(|a, b| a.checked_add(1) == Some(*b)).flat_map(items).collect()
}

/// `1e6` is a count, and so is `1e18`, which is exact in decimal.
pub fn count(value: f64) -> Option<u64> {
    let is_round = || format!("{value:e}").find('e').is_some_and(|digits| digits <= 12);
    let whole = value >= 0.0 && value.fract() == 0.0 && (value <= LARGEST_EXACT || is_round());
    whole.then(|| format!("{}", value.abs()).parse().ok()).flatten()
}

/// `first:step:last`, or `first:last` in steps of 1, as in MATLAB. The arithmetic is decimal, so
/// each value is the one that typing it would give.
pub fn range(text: &str) -> Result<Vec<f64>, String> {
    let malformed =
        || format!("\"{text}\" is neither a number nor a range such as \"3.8:0.2:4.2\"");
    let parts: Option<Vec<_>> = text.split(':').map(decimal).collect();
    let parts = match parts.ok_or_else(malformed)?[..] {
        [only] => [only, (1, 0), only],
        [first, last] => [first, (1, 0), last],
        [first, step, last] => [first, step, last],
        _ => return Err(malformed()),
    };
    let places = parts.iter().map(|&(_, places)| places).max().unwrap_or(0);
    let [first, step, last] = parts.map(|(digits, own)| digits * 10_i128.pow(places - own));
    if step == 0 || (last - first).signum() == -step.signum() {
        return Err(format!("\"{text}\" never reaches its end: a range is \"first:step:last\""));
    }
    let steps = (last - first) / step;
    if steps == 0 && first != last {
        return Err(format!("\"{text}\" steps past its end: a range is \"first:step:last\""));
    }
    if steps >= LONGEST_RANGE {
        return Err(format!("\"{text}\" has {} values, which is too many", steps + 1));
    }
    let value =
        |index| format!("{}e-{places}", first + index * step).parse().map_err(|_| malformed());
    (0..=steps).map(value).collect()
}

/// The digits, and how many of them follow the point.
fn decimal(text: &str) -> Option<(i128, u32)> {
    let value = text.trim().parse::<f64>().ok().filter(|value| value.abs() < 1e15)?;
    let shortest = value.to_string();
    let (whole, fraction) = shortest.split_once('.').unwrap_or((&shortest, ""));
    (fraction.len() <= 20).then_some(())?;
    Some((format!("{whole}{fraction}").parse().ok()?, fraction.len() as u32))
}
