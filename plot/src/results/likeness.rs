//! Whether a line may join two jobs.

use super::settings::{self, Settings, field};
use super::{job::JobResults, key::Key};

/// The share by which the rates of one family of codes may differ.
const RATE_TOLERANCE: f64 = 0.01;

/// All that shapes a job's results, apart from the SNRs and from what runs along the axis.
pub(super) struct Likeness {
    exact: Settings,
    model: Settings,
    /// Whether the receiver's model is the channel, and so moves with it.
    is_matched: bool,
    /// The rates of codes whose length runs along the axis, each with its error from rounding.
    rates: Vec<(f64, f64)>,
}

impl Likeness {
    pub fn of(job: &JobResults, axis: Option<&Key>) -> Self {
        let (mut exact, mut rates) = (settings::of(job), Vec::new());
        let is_along = |key: &str| axis.is_some_and(|axis| moves(axis, key));
        let sizes = |name: &str| -> Vec<String> {
            let keys = exact.keys().filter(|key| is_along(key));
            keys.filter_map(|key| Some(key.strip_suffix(name)?.to_owned())).collect()
        };
        let (of_length, of_rate) = (sizes(".length"), sizes(".rate"));
        for code in &of_length {
            let number = |name| exact.get(&format!("{code}.{name}"))?.parse::<f64>().ok();
            let (Some(length), Some(rate)) = (number("length"), number("rate")) else { continue };
            // Imported matrices of one rate count as a family, but never as built codes.
            let matrix = exact.get_mut(&format!("{code}.matrix_hash")).map(String::clear);
            rates.push((rate, if matrix.is_some() { 0.0 } else { 0.5 / length }));
            exact.remove(&format!("{code}.rate"));
        }
        // A built code's degrees and extension follow from its size, and so may its graph's seed.
        for code in of_length.iter().chain(&of_rate) {
            for field in
                ["degrees", "seed", "extension.checks", "extension.degree", "extension.copies"]
            {
                exact.remove(&format!("{code}.{field}"));
            }
        }
        let free = ["name", "seed", "esn0_db", "ebn0_db", "required_snr.tolerance_db", "stop"];
        exact.retain(|key, _| {
            !(free.contains(&&**key) || key.starts_with("stop.") || is_along(key))
        });
        let (model, exact) =
            exact.into_iter().partition(|(key, _)| key.starts_with("receiver_model"));
        Self { exact, model, is_matched: job.experiment.receiver_model.is_none(), rates }
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        let is_near = |(&(a, a_error), &(b, b_error)): (&(f64, f64), &(f64, f64))| {
            (a - b).abs() <= (RATE_TOLERANCE * a.max(b)).max(a_error + b_error)
        };
        self.exact == other.exact
            && (self.is_matched && other.is_matched || self.model == other.model)
            && self.rates.iter().zip(&other.rates).all(is_near)
    }
}

/// Whether this setting is the one that the axis shows.
fn moves(axis: &Key, setting: &str) -> bool {
    let (name, last) = (axis.name.as_str(), field(setting));
    let is_model = setting.starts_with("receiver_model.");
    match name {
        _ if name.contains("decoder.") => setting.contains("decoder.") && last == field(name),
        _ if axis.is_swept => {
            name.strip_prefix(setting).is_some_and(|rest| rest.is_empty() || rest.starts_with('['))
        }
        "frame_length" => last == "length",
        _ => last == name.trim_start_matches("model_") && is_model == name.starts_with("model_"),
    }
}
