//! What is said of a study before it starts.

use fadelab_common::{Forecast, Study, words};

use crate::stderr::note;

/// Its rate, its memory and its worst-case time, and what it surely does not mean.
pub fn announce(study: &Study) {
    note(&line(study));
    for warning in study.warnings() {
        note(&format!("warning: {warning}"));
    }
}

fn line(study: &Study) -> String {
    let experiments = || study.jobs().iter().map(|(experiment, _)| experiment);
    let forecasts: Vec<Forecast> = experiments().map(|experiment| experiment.forecast()).collect();
    let rates = || forecasts.iter().filter_map(|forecast| forecast.rate);
    let rate =
        rates().reduce(f64::min).zip(rates().reduce(f64::max)).map(|(least, most)| {
            match [least, most].map(|rate| format!("{rate:.3}")) {
                [least, most] if least == most => format!("rate {least}"),
                [least, most] => format!("rates {least} to {most}"),
            }
        });
    let bytes = forecasts.iter().map(|forecast| forecast.bytes_per_thread).max().unwrap_or(0);
    let time = words::duration(forecasts.iter().map(|forecast| forecast.most_seconds).sum());
    let searches = experiments().any(|experiment| experiment.search().is_some());
    let parts = [
        (forecasts.len() > 1).then(|| format!("{} jobs", forecasts.len())),
        rate,
        Some(format!("about {} per thread", words::memory(bytes))),
        Some(format!(
            "{time} of CPU time at worst{}",
            if searches { " per SNR tried" } else { "" }
        )),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
