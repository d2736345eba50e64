//! Finite-length limits: the command, the charts, and who finds their curves.

use fadelab_common::{Bound, BoundCurves, Experiment, FrameBounds};
use fadelab_link::InstructionSet;
use fadelab_link::bounds::{BiAwgnCode, normal_tail};
use fadelab_link::theory::binary_symmetric_capacity;
use fadelab_proto::{Bounds, GetBoundsResponse, ReportLimitRequest};
use serde_json::Value;

use crate::support::{Cluster, Folder, Run, http, wait_until};

const SIZES: &str = "--length 128 --information-bits 64";
const AWGN: &str = "
ebn0_db = [2, 3]
channel.awgn = {}
ber.levels = [{ code = 'ccsds_tc', length = 128, rate = 0.5 }]
stop.max_frames = 300
";
const BURSTY: &str = "
esn0_db = [0, 1]
channel.markov.states = [{ re = 1, next = [0.9, 0.1] }, { re = 0.3, next = [0.3, 0.7] }]
ber.levels = [{ length = 200, rate = 0.4 }]
stop.max_frames = 100
";

#[track_caller]
fn rows(experiment: &str, arguments: &str) -> Vec<Value> {
    let printed = Folder::with(experiment).fadelab(&format!("bounds {arguments} --format json"));
    serde_json::from_str(&printed.ok()).unwrap()
}

#[track_caller]
fn number(row: &Value, column: &str) -> f64 {
    row[column].as_f64().unwrap_or_else(|| panic!("no {column} in {row}"))
}

fn column<'a>(rows: &'a [Value], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[name].as_str().unwrap()).collect()
}

#[track_caller]
fn assert_covers(row: &Value, exact: f64) {
    let [low, high] = ["low", "high"].map(|end| number(row, end));
    // Twice the interval's width, which is about four standard errors to each side.
    let slack = (high / low).sqrt();
    assert!(slack < 2.5 && (low / slack..high * slack).contains(&exact), "{row}: {exact}");
}

fn stored(cluster: &Cluster, job: u64) -> GetBoundsResponse {
    let reply = cluster.call("BoundsService/GetBounds", &format!(r#"{{"job": {job}}}"#)).remove(0);
    serde_json::from_value(reply).unwrap()
}

#[test]
fn the_three_limits_have_their_published_values_in_the_columns_of_results() {
    let csv = Folder::new().fadelab(&format!("bounds {SIZES} --esn0-db -1 --format csv")).ok();
    assert_eq!(csv.lines().next().unwrap(), fadelab_common::rows::COLUMNS.join(","));
    let rows = rows("", &format!("{SIZES} --ebn0-db -3,2.5:1:3.5"));
    assert_eq!(column(&rows[3..6], "quantity"), ["normal_approximation", "rcu", "meta_converse"]);
    for (row, expected) in
        rows[3..].iter().zip([8.95e-4, 1.10e-3, 4.86e-4, 1.88e-6, 4.07e-6, 9.74e-7])
    {
        assert!((number(row, "value") / expected - 1.0).abs() < 0.025, "{row}");
        assert!((number(row, "ebn0_db") - number(row, "esn0_db") - 3.0103).abs() < 1e-4, "{row}");
    }
    assert_eq!((rows.len(), number(&rows[0], "ebn0_db")), (9, -3.0));
}

#[test]
fn a_target_gives_the_snr_at_which_each_limit_meets_it() {
    let answers = rows("", &format!("{SIZES} --fer 1e-4,1e-25"));
    for (place, answer) in answers[..3].iter().enumerate() {
        let there = rows("", &format!("{SIZES} --ebn0-db {}", number(answer, "ebn0_db")));
        assert!((number(&there[place], "value") / 1e-4 - 1.0).abs() < 1e-6, "{answer}");
    }
    assert_eq!(column(&answers[3..], "status"), ["unreliable", "unreached", "computed"]);
    assert!(answers[4]["value"].is_null() && answers[4]["ebn0_db"].is_null());

    let measured = &rows(BURSTY, "experiment.toml --fer 1e-3")[0];
    let there = rows(BURSTY, &format!("experiment.toml --esn0-db {}", number(measured, "esn0_db")));
    assert!((number(&there[0], "value") / 1e-3 - 1.0).abs() < 0.02, "{}", there[0]);
}

#[test]
fn what_cannot_be_given_is_flagged_or_refused() {
    let far = rows("", &format!("{SIZES} --ebn0-db 40"));
    assert_eq!(column(&far, "status"), ["underflow", "computed", "underflow"]);
    assert_eq!((number(&far[2], "value"), number(&far[2], "high")), (0.0, 1e-300));
    let few = rows("", "--length 1024 --information-bits 3 --ebn0-db 3");
    assert_eq!(column(&few, "quantity"), ["rcu", "meta_converse"]);

    let folder =
        Folder::with("channel.bsc.error = 0.1\nber.levels = [{ length = 200, rate = 0.4 }]");
    folder.write("rates.toml", "esn0_db = 1\nchannel.awgn = {}\ninformation_rate = {}");
    for (arguments, cause) in [
        (
            "--length 8 --information-bits 8 --fer 0.1",
            "--information-bits: is 8, but must be from 1 to 7",
        ),
        ("--length 8 --fer 0.1", "--information-bits"),
        ("--length 8 --information-bits 4", "give SNRs"),
        ("--length 8 --information-bits 4 --fer 0", "--fer: is 0.0"),
        ("--length 8 --information-bits 4 --ebn0-db nan", "neither a number nor a range"),
        ("--length 8 --information-bits 4 --ebn0-db 0:0.001:9", "over 1000 values"),
        ("--length 8 --information-bits 4 --esn0-db 61", "the limits take -100 to 60"),
        ("--length 8 --information-bits 4 --esn0-db 1 --fer 0.1", "cannot be used with"),
        ("experiment.toml --length 8 --information-bits 4", "cannot be used with"),
        ("experiment.toml --fer 0.1", "needs a channel with an SNR"),
        ("experiment.toml --set ber.levels[0].rate=1", "a rate between 0 and 1"),
        ("rates.toml", "ber: is missing"),
    ] {
        folder.fadelab(&format!("bounds {arguments}")).fails(2, cause);
    }
}

#[test]
fn a_file_on_awgn_has_the_limits_of_its_sizes_with_bpsk_and_with_qpsk() {
    let plain = rows("", &format!("{SIZES} --ebn0-db 2,3"));
    let swept = rows(AWGN, "experiment.toml --set modulation=bpsk,qpsk");
    assert_eq!(swept.len(), 12);
    for (row, plain) in swept.iter().zip(plain.iter().cycle()) {
        assert!((number(row, "value") / number(plain, "value") - 1.0).abs() < 1e-6, "{row}");
    }
    assert_eq!((&swept[6]["modulation"], number(&swept[6], "esn0_db")), (&"qpsk".into(), 2.0));
}

#[test]
fn the_measured_approximation_meets_the_formulas_of_awgn_and_the_binary_channels() {
    // One tap is AWGN through a trellis. The long frame is measured in segments.
    for (length, ebn0_db) in [(500, 1.5), (10_000, 0.5)] {
        let levels = format!("ber.levels = [{{ length = {length}, rate = 0.5 }}]");
        let file = format!("ebn0_db = {ebn0_db}\nchannel.isi.taps = [1]\n{levels}");
        let code = BiAwgnCode::new(length, length / 2).unwrap();
        let exact = code.fer(Bound::NormalApproximation, ebn0_db + code.rate_db()).unwrap();
        let measured = rows(&file, "experiment.toml");
        assert_eq!(column(&measured, "status"), ["measured"]);
        assert_covers(&measured[0], exact);
    }
    let on = |channel: &str| {
        let file = format!("channel.{channel}\nber.levels = [{{ length = 1000, rate = 0.5 }}]");
        rows(&file, "experiment.toml").remove(0)
    };
    let spare = 1000.0 * binary_symmetric_capacity(0.08) - 500.0 + 1000f64.log2() / 2.0;
    let deviation = (1000.0 * 0.08 * 0.92f64).sqrt() * (0.92f64 / 0.08).log2();
    assert_covers(&on("bsc.error = 0.08"), normal_tail(spare / deviation));
    assert_covers(&on("bec.erasure = 0.45"), normal_tail(50.0 / (1000.0 * 0.45 * 0.55f64).sqrt()));
}

#[test]
fn fading_that_lasts_raises_the_approximation_and_few_blocks_get_their_outage() {
    let on = |link: &str| {
        let file = format!("ebn0_db = 3\n{link}\nber.levels = [{{ length = 1000, rate = 0.5 }}]");
        rows(&file, "experiment.toml")
    };
    let fast = on("channel.rayleigh = {}");
    // Gains that are independent, and told to the receiver, are Rayleigh fading.
    let told = on("channel.gauss_markov.alpha = 0\nreceiver_model.lmmse = {}");
    assert_eq!(column(&told, "status"), ["known_state"]);
    assert_covers(&told[0], number(&fast[0], "value"));
    let slow = on("channel.rayleigh.block = 10");
    assert!(number(&slow[0], "low") > 5.0 * number(&fast[0], "high"), "{slow:?}, {fast:?}");
    let few = on("channel.rayleigh.block = 250");
    assert_eq!(column(&few, "quantity"), ["normal_approximation", "outage"]);
    assert_eq!(column(&few, "status"), ["unreliable", "computed"]);
}

#[test]
fn a_skewed_approximation_is_flagged_and_its_curve_ends_before_that() {
    let slow = "esn0_db = [0, 9]\nchannel.gauss_markov = { alpha = 0.9999, quantizer_levels = 4 }
        ber.levels = [{ length = 200, rate = 0.5 }]";
    assert_eq!(column(&rows(slow, "experiment.toml"), "status"), ["measured", "unreliable"]);
    let experiment = Experiment::new(toml::from_str(slow).unwrap(), &Default::default()).unwrap();
    let frame = FrameBounds::of(experiment.resolved()).unwrap();
    let curves = frame.curves(InstructionSet::best(), &Default::default()).unwrap().unwrap();
    let drawn = [0.0, 9.0].map(|db| curves.fer(Bound::NormalApproximation, db).is_some());
    assert_eq!(drawn, [true, false]);
}

#[test]
fn a_chart_draws_them_when_asked_and_stores_them_once() {
    let folder = Folder::with(AWGN);
    folder
        .fadelab("run experiment.toml --plot c.svg --bounds --quantity ber")
        .fails(2, "of the FER");
    folder.fadelab("run experiment.toml").ok();
    assert!(!folder.fadelab("plot 1").ok().contains("meta-converse"));
    let plot = || folder.command("plot 1 --bounds").env("FADELAB_LOG", "fadelab=debug").finish();
    let (first, again) = (plot(), plot());
    let searched = [&first, &again].map(|it| it.stderr.contains("finite-length limits found"));
    assert_eq!(searched, [true, false]);
    let svg = first.ok();
    assert_eq!(svg, again.ok());
    for name in ["meta-converse", "RCU bound", "normal approximation"] {
        assert!(svg.contains(&format!("{name} (128, 64)")), "{name}");
    }

    folder.fadelab("run experiment.toml --set ber.levels[0].length=128,256").ok();
    let svg = folder.fadelab("plot s1 --bounds").ok();
    assert_eq!((svg.matches("meta-converse").count(), svg.contains("(128, 64)")), (1, false));
    folder.write("many.toml", BURSTY);
    let many = "run many.toml --set ber.levels[0].length=200:10:260 --plot c.svg --bounds";
    folder.fadelab(many).fails(2, "7 different limits");
}

#[test]
fn stored_curves_follow_the_formulas_between_their_points() {
    for (n, k) in [(8, 1), (16, 8), (128, 64), (1_000_000, 900_000)] {
        let code = BiAwgnCode::new(n, k).unwrap();
        let curves = FrameBounds::bi_awgn(code).closed_form().unwrap().unwrap();
        assert_eq!(BoundCurves::try_from(Bounds::from(curves.clone())).as_ref(), Ok(&curves));
        for (bound, fer) in
            curves.bounds().flat_map(|it| [0.3, 1e-2, 1e-9, 1e-19].map(|fer| (it, fer)))
        {
            let Some(db) = curves.esn0_db_for(bound, fer) else {
                assert_eq!(code.esn0_db_for(bound, fer), Ok(None), "({n}, {k}), {bound:?}, {fer}");
                continue;
            };
            let ratio = code.fer(bound, db).unwrap() / fer;
            assert!((ratio - 1.0).abs() < 0.05, "({n}, {k}), {bound:?}, {fer}: {ratio}");
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_coordinator_works_out_formulas_and_leaves_simulation_to_a_worker() {
    let cluster = Cluster::start("");
    let (awgn, bursty) = (cluster.submit(AWGN), cluster.submit(BURSTY));
    wait_until("the formulas are stored", || !stored(&cluster, awgn).pending);
    let formulas = stored(&cluster, awgn).bounds.unwrap();
    assert_eq!((&*formulas.method, formulas.curves.len()), ("bi_awgn", 3));

    let requests = "SELECT hash FROM limit_requests WHERE hash LIKE 'bounds%'";
    assert_eq!(cluster.database.sql(requests), "", "nobody has asked yet");
    assert!(stored(&cluster, bursty).pending);
    wait_until("a worker is wanted", || !cluster.database.sql(requests).is_empty());
    let mut broken = formulas;
    broken.curves[0].fer[0] = f64::NAN;
    let (hash, bounds) = (cluster.database.sql(requests), Some(broken));
    let report = ReportLimitRequest { worker: "w".into(), hash, bounds, limit: None };
    let refusal = cluster.connection(None).limit_workers().report_limit(report).await.unwrap_err();
    assert!(refusal.message().contains("bounds.curves"), "{refusal}");

    let _worker = cluster.worker("");
    wait_until("the curve is stored", || !stored(&cluster, bursty).pending);
    let curves = BoundCurves::try_from(stored(&cluster, bursty).bounds.unwrap()).unwrap();
    let direct = number(&rows(BURSTY, "experiment.toml --esn0-db 0.3")[0], "value");
    let ratio = curves.fer(Bound::NormalApproximation, 0.3).unwrap() / direct;
    assert!((ratio - 1.0).abs() < 0.15, "{ratio}");

    cluster.rows(bursty);
    let get = |path: &str| http(&cluster.address, &format!("GET /jobs/{bursty}{path}"), &[]).1;
    let label = "measured normal approximation (200, 80)";
    assert!(get("").contains("?bounds=true") && !get("").contains(label));
    assert!(get("?bounds=true").contains(label) && get("/chart.svg?bounds=true").contains(label));
    assert!(cluster.fadelab(&format!("plot {bursty} --bounds")).ok().contains(label));
}
