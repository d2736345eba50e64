//! Numbers for reading at a glance.

/// In the unit that suits it.
pub fn duration(seconds: f64) -> String {
    match seconds.max(0.0) {
        seconds @ ..100.0 => format!("{:.0} s", seconds.ceil()),
        seconds @ ..6000.0 => format!("{:.0} min", seconds / 60.0),
        seconds @ ..172_800.0 => format!("{:.1} h", seconds / 3600.0),
        seconds @ ..6.3e7 => format!("{:.0} days", seconds / 86_400.0),
        seconds => format!("{} years", count((seconds / 86_400.0 / 365.25).round() as u64)),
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
        None if per_second.fract() != 0.0 && per_second < 9.95 => {
            format!("{per_second:.*}", (1.0 - per_second.log10().floor()).min(9.0) as usize)
        }
        None => format!("{per_second:.0}"),
    }
}

/// In megabytes or gigabytes.
pub fn memory(bytes: u64) -> String {
    match bytes as f64 / 1e6 {
        megabytes @ ..950.0 => format!("{:.0} MB", megabytes.ceil()),
        megabytes => format!("{:.1} GB", megabytes / 1e3),
    }
}

/// Rising numbers as ranges, as in `1-12 14`.
pub fn ranges(numbers: &[u64]) -> String {
    ranges_with(numbers, '-', " ")
}

/// As [`ranges`], with other marks within a range and between two.
pub fn ranges_with(numbers: &[u64], within: char, between: &str) -> String {
    let range = |run: &[u64]| match run {
        [first, .., last] => format!("{first}{within}{last}"),
        _ => run[0].to_string(),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(between)
}

/// As in `study s3: jobs 1-12`.
pub fn study(study: u64, jobs: &[u64]) -> String {
    let mut jobs = jobs.to_vec();
    jobs.sort_unstable();
    format!("study s{study}: job{} {}", if jobs.len() == 1 { "" } else { "s" }, ranges(&jobs))
}

/// A sentence on which job ran on which version, unless all ran on one. It takes `(job, version)`.
pub fn engine_versions(jobs: impl IntoIterator<Item = (u64, u32)>) -> Option<String> {
    let mut jobs = Vec::from_iter(jobs.into_iter().map(|(job, version)| (version, job)));
    jobs.sort_unstable();
    jobs.dedup();
    let part = |alike: &[(u32, u64)]| {
        let ids = ranges(&Vec::from_iter(alike.iter().map(|&(_, job)| job)));
        format!("{} in job{} {ids}", alike[0].0, if alike.len() == 1 { "" } else { "s" })
    };
    let parts: Vec<_> = jobs.chunk_by(|a, b| a.0 == b.0).map(part).collect();
    (parts.len() > 1).then(|| format!("Engine versions differ: {}.", parts.join(", ")))
}

/// Digits in groups of three.
pub fn count(count: u64) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", self::count(count / 1000), count % 1000),
    }
}

/// As in `(8,2)`. Failures without a small set are `large`.
pub fn failure_class(class: &fadelab_proto::FailureClass) -> String {
    match class.bits.zip(class.odd_checks) {
        Some((bits, 0)) => format!("({bits},0) codeword"),
        Some((bits, odd_checks)) => format!("({bits},{odd_checks})"),
        None => "large".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_keep_their_size() {
        assert_eq!([0.2, 150.1, 9000.0, 1e6].map(duration), ["1 s", "3 min", "2.5 h", "12 days"]);
        assert_eq!(
            [0.0, 0.0412, 7.0, 999_700.0, 3.314e7, 2.5e11].map(speed),
            ["0", "0.041", "7", "1.00 M", "33.1 M", "250 G"]
        );
        assert_eq!((duration(6.3e8), memory(3_200_000_000)), ("20 years".into(), "3.2 GB".into()));
        assert_eq!(ranges(&[1, 2, 3, 5, 7, 8]), "1-3 5 7-8");
        assert_eq!([7, 1000, 12_003_045].map(count), ["7", "1,000", "12,003,045"]);
    }
}
