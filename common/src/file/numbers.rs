//! Numbers as people write them.

/// Far more than an experiment may have, so that validation names the real limit.
const LONGEST_RANGE: i128 = 100_000;
/// Above this, a float no longer holds every whole number.
const LARGEST_EXACT: f64 = (1_u64 << 53) as f64;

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
