//! Real experiments, with made-up results.

use fadelab_common::{Experiment, LimitSearch, Matrices, parameters};
use fadelab_plot::{Chart, JobResults, Selection};
use fadelab_proto::{Level, Row};

use crate::picture::Picture;

pub const LENGTH: &str = "ber.levels[0].length";
pub const ITERATIONS: &str = "ber.decoder.iterations";
pub const SCALE: &str = "ber.decoder.scale";

/// `fill` gives each of the experiment's empty rows its results.
pub fn job(id: usize, text: &str, swept: &[(&str, String)], fill: impl Fn(&mut Row)) -> JobResults {
    let experiment = Experiment::new(toml::from_str(text).unwrap(), &Matrices::default()).unwrap();
    let swept: Vec<_> = swept.iter().map(|(key, value)| parameters::new(key, value)).collect();
    let mut rows = experiment.empty_rows(id as u64, &swept);
    rows.iter_mut().for_each(fill);
    let limit = LimitSearch::of(experiment.resolved()).and_then(|it| it.closed_form().ok()?);
    JobResults::new(experiment.resolved().clone(), rows).with_limit(limit)
}

pub fn set(row: &mut Row, value: f64, half_width: f64) {
    (row.value, row.low, row.high) =
        (Some(value), Some(value - half_width), Some(value + half_width));
}

/// Error rates that fall from `start_db`.
pub fn waterfall(start_db: f64) -> impl Fn(&mut Row) {
    move |row| {
        let beyond = (row.ebn0_db() - start_db).max(0.0);
        let rate =
            10f64.powf(-0.8 * beyond * beyond) * if row.quantity == "ber" { 0.05 } else { 0.8 };
        set(row, rate, 0.2 * rate);
    }
}

/// A code of rate 1/2 on the AWGN channel.
pub fn coded(length: u32, rest: &str) -> String {
    let degrees = "[{ degree = 3, fraction = 1.0 }]";
    format!(
        "name = 'codes'\nchannel.awgn = {{}}\n{rest}
         ber.levels = [{{ length = {length}, rate = 0.5, degrees = {degrees} }}]"
    )
}

/// Sum-product and three scales of min-sum, each at three numbers of iterations.
pub fn decoders(snrs: &str) -> Vec<JobResults> {
    let mut jobs = Vec::new();
    for (scale, loss) in [(None, 0.0), (Some(0.625), 0.25), (Some(0.75), 0.12), (Some(1.0), 0.45)] {
        for iterations in [5, 10, 50] {
            let rule = scale.map(|scale| format!("rule = 'min_sum', scale = {scale},"));
            let decoder = format!("{{ {} iterations = {iterations} }}", rule.unwrap_or_default());
            let mut swept =
                vec![("variant", scale.map_or("sum-product", |_| "min-sum").to_owned())];
            swept.extend(scale.map(|scale| (SCALE, scale.to_string())));
            swept.push((ITERATIONS, iterations.to_string()));
            let text = coded(576, &format!("ebn0_db = {snrs}\nber.decoder = {decoder}"));
            let start_db = 0.6 + loss + 4.0 / f64::from(iterations);
            jobs.push(job(jobs.len() + 1, &text, &swept, waterfall(start_db)));
        }
    }
    jobs
}

/// Information rates at one SNR. Without `is_study` the jobs have no parameters.
pub fn rates(is_study: bool) -> Vec<JobResults> {
    let mut jobs = Vec::new();
    for alpha in [0.9, 0.95, 0.97, 0.99, 0.995] {
        for levels in 2..=5 {
            let text = format!(
                "name = 'rates'\nesn0_db = [3.0]\ninformation_rate = {{}}
                 channel.gauss_markov = {{ alpha = {alpha}, quantizer_levels = 2 }}
                 interleaver.rectangular.levels = {levels}"
            );
            let swept = [
                ("channel.gauss_markov.alpha", alpha.to_string()),
                ("interleaver.rectangular.levels", levels.to_string()),
            ];
            let rate = (0.7 - f64::sqrt(1.0 - alpha)) * (1.0 - 1.0 / f64::from(levels));
            let swept = if is_study { &swept[..] } else { &[] };
            jobs.push(job(jobs.len() + 1, &text, swept, |row| set(row, rate, 0.002)));
        }
    }
    jobs
}

/// Searches at six lengths for two variants. The second has a floor at the shortest.
pub fn searches() -> Vec<JobResults> {
    let mut jobs = Vec::new();
    for (variant, loss) in [("sum-product", 0.0), ("min-sum", 0.4)] {
        for length in [128, 256, 512, 1024, 2048, 4096] {
            let swept = [("variant", variant.to_owned()), (LENGTH, length.to_string())];
            let fill = |row: &mut Row| match &*row.quantity {
                "required_ebn0_db" if loss > 0.0 && length == 128 => row.low = Some(60.0),
                "required_ebn0_db" => set(row, 1.1 + loss + 35.0 / f64::from(length).sqrt(), 0.05),
                _ => waterfall(-1.0)(row),
            };
            jobs.push(job(jobs.len() + 1, &coded(length, "required_snr.fer = 1e-3"), &swept, fill));
        }
    }
    jobs
}

/// A job at 2 dB whose resolved code is an imported matrix. With a `file` it is of a study.
pub fn imported(id: usize, (length, rate): (u32, f64), file: Option<&str>) -> JobResults {
    let text = coded(576, "ebn0_db = [2.0]");
    let built = Experiment::new(toml::from_str(&text).unwrap(), &Matrices::default()).unwrap();
    let swept = Vec::from_iter(file.map(|it| parameters::new("ber.levels[0].file", it)));
    let mut rows = built.empty_rows(id as u64, &swept);
    rows.iter_mut().for_each(waterfall(0.1 * id as f64));
    let (mut experiment, matrix_hash) = (built.resolved().clone(), Some(id.to_string().repeat(64)));
    experiment.ber.as_mut().unwrap().levels =
        vec![Level { length: Some(length), rate: Some(rate), matrix_hash, ..Level::default() }];
    JobResults::new(experiment, rows)
}

pub fn against(name: &str) -> Selection {
    let mut selection = Selection::default();
    selection.set_against(name);
    selection
}

pub fn chart(jobs: &[JobResults]) -> Chart {
    Chart::of_results(jobs, &Selection::default()).unwrap()
}

pub fn draw(jobs: &[JobResults], selection: &Selection) -> Picture {
    Picture::of(&Chart::of_results(jobs, selection).unwrap())
}
