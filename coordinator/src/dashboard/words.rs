//! Numbers for reading at a glance. The downloads keep full precision.

pub fn duration(seconds: f64) -> String {
    match seconds.max(0.0) {
        seconds @ ..100.0 => format!("{:.0} s", seconds.ceil()),
        seconds @ ..6000.0 => format!("{:.0} min", seconds / 60.0),
        seconds @ ..172_800.0 => format!("{:.1} h", seconds / 3600.0),
        seconds => format!("{:.0} days", seconds / 86_400.0),
    }
}

/// Three digits and a metric prefix.
pub fn speed(per_second: f64) -> String {
    let prefixes = [(1e12, " T"), (1e9, " G"), (1e6, " M"), (1e3, " k")];
    let fitting = prefixes.into_iter().find(|(unit, _)| per_second >= 0.9995 * unit);
    match fitting.map(|(unit, prefix)| (per_second / unit, prefix)) {
        Some((value @ ..9.995, prefix)) => format!("{value:.2}{prefix}"),
        Some((value @ ..99.95, prefix)) => format!("{value:.1}{prefix}"),
        Some((value, prefix)) => format!("{value:.0}{prefix}"),
        None => format!("{per_second:.0}"),
    }
}

/// Digits in groups of three.
pub fn count(count: u64) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", self::count(count / 1000), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_keep_their_size() {
        assert_eq!([0.2, 150.1, 9000.0, 1e6].map(duration), ["1 s", "3 min", "2.5 h", "12 days"]);
        assert_eq!(
            [0.0, 999_700.0, 3.314e7, 2.5e11].map(speed),
            ["0", "1.00 M", "33.1 M", "250 G"]
        );
        assert_eq!([7, 1000, 12_003_045].map(count), ["7", "1,000", "12,003,045"]);
    }
}
