//! `fadelab paper`, on a budget.

use std::collections::HashMap;

use crate::support::Folder;

type Record = HashMap<String, String>;

fn table(folder: &Folder, name: &str) -> Vec<Record> {
    let mut reader = csv::Reader::from_path(folder.path().join("out").join(name)).unwrap();
    reader.deserialize().map(Result::unwrap).collect()
}

fn claim(claims: &[Record], subject: &str) -> (f64, String) {
    let claim = claims.iter().find(|claim| claim["subject"].starts_with(subject));
    let claim = claim.unwrap_or_else(|| panic!("no claim on {subject}"));
    (claim["value"].parse().unwrap(), claim["verdict"].clone())
}

#[test]
fn the_rates_are_the_papers_but_for_its_misprint() {
    let folder = Folder::new();
    folder.fadelab("paper --out out --quick --figures 3,4,15 --survey-frames 32").ok();
    let claims = table(&folder, "comparison.csv");
    for (family, share) in [("rectangular", 71.8), ("random", 88.6), ("binary-weighted", 93.7)] {
        let (ours, verdict) = claim(&claims, &format!("Share of capacity at K = 3, {family}"));
        assert!((ours - share).abs() < 1.0, "{family}: {ours}");
        assert_eq!(verdict == "differs", family == "rectangular");
    }
    for subject in ["Area under", "Weight of level 5", "Best number of levels at N = 100"] {
        assert_eq!(claim(&claims, subject).1, "agrees", "{subject}");
    }
    let rates = |series: &str| {
        let rows =
            table(&folder, "fig15.csv").into_iter().filter(|it| it["series"].starts_with(series));
        rows.map(|row| row["value"].parse().unwrap()).reduce(f64::max).expect(series)
    };
    let (achieved, bound) = (rates("N = 300: achieved"), rates("N = 300: best"));
    assert!(0.3 * bound < achieved && achieved < bound, "{achieved}, {bound}");
    folder.fadelab("check out/paper-delay-rectangular-300.toml").ok();
    assert_eq!(table(&folder, "table1.csv").len(), 2 + 3 + 4 + 5 + 10);
    let report = std::fs::read_to_string(folder.path().join("out/report.html")).unwrap();
    let (differing, slips) = report.split_once("own rounding slips</h2>").unwrap();
    assert!(!differing.contains("Printed overall") && slips.contains("Printed overall"));
    assert_eq!(
        claim(&claims, "Printed overall rate, against its own levels: binary").1,
        "rounding slip"
    );
    assert!(
        report.contains("Quick run") && report.contains("79.8") && !report.contains("Figure 5")
    );
}

#[test]
fn iteration_gains_and_a_second_run_reads_the_same_figure_back() {
    let folder = Folder::new();
    let draw = || {
        folder.fadelab("paper --out out --quick --figures 14 --survey-frames 16").ok();
        let jobs = folder.fadelab("jobs --limit 1000 --format csv").ok().lines().count();
        (jobs, std::fs::read_to_string(folder.path().join("out/fig14.svg")).unwrap())
    };
    assert_eq!(draw(), draw());
    let claims = table(&folder, "comparison.csv");
    let gain = claims.iter().find(|claim| claim["subject"].starts_with("Gain of IED")).unwrap();
    let [papers, default] = ["value", "default_value"].map(|it| gain[it].parse::<f64>().unwrap());
    // The paper states 0.6 dB. Rounds also make up for its receiver's few iterations.
    assert!((0.3..1.0).contains(&default) && papers > default, "{gain:?}");
    let file = folder.fadelab("check out/paper-table3-psam.toml").ok();
    assert!(file.contains("rounds = 20") && file.contains("flooding"), "{file}");
}

#[test]
fn exit_matching_with_kept_messages_reaches_table_three() {
    let folder = Folder::new();
    folder.fadelab("paper --out out --quick --figures 8 --survey-frames 256").ok();
    let series = table(&folder, "fig08.csv").into_iter().map(|row| row["series"].clone());
    let mut rates: Vec<f64> =
        series.filter_map(|label| label.split_once("decoder, rate ")?.1.parse().ok()).collect();
    rates.dedup();
    let overall = (0..).zip(&rates).map(|(k, rate)| rate * f64::from(2 << k)).sum::<f64>() / 31.0;
    // The paper has 0.520, and the capacity is 0.568.
    assert!(rates.len() == 4 && (0.505..0.555).contains(&overall), "{rates:?}");
}
