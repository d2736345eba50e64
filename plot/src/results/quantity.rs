//! The quantities of the results, and which of them can share a chart.

use fadelab_common::Invalid;
use fadelab_proto::printable;

use super::{against::Against, columns::column, job::JobResults, vocabulary::Vocabulary};
use crate::axis::Axis;
use crate::series::Point;

#[derive(PartialEq)]
pub(super) struct Quantity {
    pub name: &'static str,
    pub label: &'static str,
    /// Quantities with the same vertical axis can share a chart.
    y_axis: &'static str,
    pub x_axis: &'static str,
    by_default: bool,
}

const ERROR_RATE: &str = "Error rate";
const INFORMATION: &str = "Information rate (bits/symbol)";
const EXIT_Y: &str = "Estimator output, decoder input (bits/symbol)";
const EXIT_X: &str = "Estimator prior, decoder output (bits/symbol)";

const fn quantity(name: &'static str, label: &'static str, y_axis: &'static str) -> Quantity {
    Quantity { name, label, y_axis, x_axis: "", by_default: true }
}

/// The first that a job has decides its default chart.
static QUANTITIES: [Quantity; 17] = [
    quantity("ber", "BER", ERROR_RATE),
    quantity("fer", "FER", ERROR_RATE),
    Quantity { by_default: false, ..quantity("undetected_fer", "undetected FER", ERROR_RATE) },
    Quantity { by_default: false, ..quantity("counted_fer", "FER by counting", ERROR_RATE) },
    Quantity { by_default: false, ..quantity("sampled_fer", "FER by sampling", ERROR_RATE) },
    Quantity { by_default: false, ..quantity("split_fer", "FER by splitting", ERROR_RATE) },
    quantity("iterations", "iterations", "Mean decoder iterations per frame"),
    quantity("rate", "achievable rate", INFORMATION),
    quantity("capacity", "i.u.d. capacity", INFORMATION),
    Quantity {
        x_axis: "Fraction of pilots",
        ..quantity("pilot_utility", "pilot utility", "Pilot utility μ (bits/symbol)")
    },
    Quantity { x_axis: EXIT_X, ..quantity("exit", "estimator", EXIT_Y) },
    Quantity { x_axis: EXIT_X, ..quantity("decoder_exit", "decoder", EXIT_Y) },
    Quantity {
        x_axis: "Rate (bits/symbol)",
        ..quantity("exponent", "exponent", "Random-coding exponent (bits/symbol)")
    },
    Quantity { x_axis: "ρ", ..quantity("e0", "E0", "Gallager's E0 (bits/symbol)") },
    Quantity {
        x_axis: "LLR, positive where right",
        ..quantity("llr_cdf", "LLR distribution", "Cumulative probability")
    },
    quantity("required_esn0_db", "required Es/N0", "Required Es/N0 (dB)"),
    quantity("required_ebn0_db", "required Eb/N0", "Required Eb/N0 (dB)"),
];

/// A decoder's EXIT function, when no estimator's is beside it to make it trade its axes.
static DECODER_ALONE: Quantity = Quantity {
    x_axis: "Decoder input (bits/symbol)",
    ..quantity("decoder_exit", "decoder", "Decoder output (bits/symbol)")
};

impl Quantity {
    /// At least one. They share their axes, and every job has one of them.
    pub fn choose(jobs: &[JobResults], asked: &[String]) -> Result<Vec<&'static Self>, Invalid> {
        let refuse = |problem: String| Invalid::new("quantity", problem);
        let present = || QUANTITIES.iter().filter(|it| jobs.iter().any(|job| job.has(it.name)));
        let is_everywhere = |quantity: &&Self| jobs.iter().all(|job| job.has(quantity.name));
        let chosen: Vec<_> = if asked.is_empty() {
            let axis = present().find(is_everywhere).or(present().next()).map(|it| it.y_axis);
            let usual =
                Vec::from_iter(present().filter(|it| it.by_default && Some(it.y_axis) == axis));
            // A caller may have kept only the rows of another quantity.
            if usual.is_empty() { present().take(1).collect() } else { usual }
        } else {
            if let Some(name) = asked.iter().find(|&name| present().all(|it| it.name != name)) {
                let names = names(present());
                return Err(refuse(format!("there is no {name:?} in these results, only {names}")));
            }
            present().filter(|it| asked.iter().any(|name| name == it.name)).collect()
        };
        let first = chosen.first().ok_or_else(|| Invalid::new("", "there are no results"))?;
        if let Some(other) = chosen.iter().find(|other| other.y_axis != first.y_axis) {
            let (first, other) = (first.name, other.name);
            return Err(refuse(format!("{first} and {other} cannot share a chart")));
        }
        if let Some(job) = jobs.iter().find(|job| !chosen.iter().any(|it| job.has(it.name))) {
            let (wanted, own) = (names(chosen), names(present().filter(|it| job.has(it.name))));
            // Before a run, rows have no status and their ids are stand-ins.
            let job = match Vocabulary::of(jobs).describe(job.experiment.name.trim(), job) {
                _ if job.rows.iter().any(|row| !row.status.is_empty()) => {
                    format!("job {}", job.id())
                }
                words if !words.is_empty() => format!("the job \"{}\"", printable(&words)),
                _ => format!("the {} job", column(job, "measure").unwrap_or_default()),
            };
            let problem = format!("{job} has {own}, and cannot join a chart of {wanted}");
            return Err(Invalid::new("", problem));
        }
        let is_decoder_alone = chosen.len() == 1 && first.is_mirrored();
        Ok(if is_decoder_alone { vec![&DECODER_ALONE] } else { chosen })
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        QUANTITIES.iter().map(|quantity| quantity.name)
    }

    /// In a comparison the axis names a lone quantity, so that the legend need not.
    pub fn y_axis(quantities: &[&Self], is_comparison: bool) -> Axis {
        match quantities {
            [only] if is_comparison && only.needs_naming() => match only.name {
                "rate" => Axis::linear("Achievable rate (bits/symbol)"),
                "capacity" => Axis::linear("I.u.d. capacity (bits/symbol)"),
                "undetected_fer" => Axis::log("Undetected frame error rate"),
                _ => Axis::log(only.label),
            },
            [only] if only.name == "ber" => Axis::log("Bit error rate"),
            [only] if only.name == "fer" => Axis::log("Frame error rate"),
            _ if quantities[0].is_error_rate() => Axis::log(ERROR_RATE),
            _ => Axis::linear(quantities[0].y_axis),
        }
    }

    pub fn is_error_rate(&self) -> bool {
        self.y_axis == ERROR_RATE
    }

    /// The unit of a search's answer.
    pub fn required_unit(&self) -> Option<Against> {
        self.name.strip_prefix("required_").and_then(Against::named)
    }

    /// How a value and the ends of its interval are drawn. A search can have an end alone.
    pub fn point(
        &self,
        x: f64,
        value: Option<f64>,
        ends: (Option<f64>, Option<f64>),
    ) -> Option<Point> {
        let is_answer = self.required_unit().is_some();
        Some(match (value, ends) {
            // A method that was not used.
            (Some(0.0), (_, Some(0.0))) if self.is_error_rate() => return None,
            (Some(0.0), (_, Some(high))) if self.is_error_rate() => Point::upper_limit(x, high),
            (Some(value), (Some(low), Some(high))) => Point::new(x, value).interval(low, high),
            (Some(value), _) => Point::new(x, value),
            (None, (Some(low), _)) if is_answer => Point::lower_limit(x, low),
            (None, (_, Some(high))) if is_answer => Point::upper_limit(x, high),
            (None, _) => return None,
        })
    }

    /// Puts a curve's points in the order and on the axes in which they are drawn.
    pub fn arrange(&self, points: &mut [Point]) {
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        if self.is_mirrored() {
            points.iter_mut().for_each(|point| *point = Point::new(point.y, point.x));
        }
    }

    /// Whether its vertical axis leaves open which quantity it is.
    pub fn needs_naming(&self) -> bool {
        matches!(self.name, "rate" | "capacity") || self.name.ends_with("_fer")
    }

    /// On an EXIT chart the decoder's input is vertical.
    pub fn is_mirrored(&self) -> bool {
        self.name == "decoder_exit" && self.y_axis == EXIT_Y
    }
}

fn names<'a>(quantities: impl IntoIterator<Item = &'a Quantity>) -> String {
    quantities.into_iter().map(|quantity| quantity.name).collect::<Vec<_>>().join(", ")
}
