use fadelab_common::{Experiment, Matrices, parameters, rows};
use fadelab_plot::{
    Chart, JobResults, OVERLAY_BYTES, OVERLAY_CURVES, OVERLAY_ROWS, Overlay, Selection,
};

use crate::jobs::{ITERATIONS, coded, job, searches, set};
use crate::picture::Picture;

const TRACE: &str = "[metadata]\ntitle=A = B\n\n[trace]\n\
    # Es/N0 | Eb/N0 || FRA | BE | FE | BER | FER || SIM_THR | ET/RT\n\
    #  (dB) |  (dB) ||     |    |    |     |     ||  (Mb/s) | (hhmmss)\n\
    -2.01 | 1.00 || 1000 | 900 | 100 | 3.00e-03 | 1.00e-01 || 1.0 | 00h00'01\n\
    -1.01 | 2.00 || 1.0e+04 | 800 | 100 | 3.00e-04 | 1.00e-02 || 00h00'09 x\n\
    -0.01 | 3.00 || 50 | 0 | 0 | 7.00e-05 | 2.00e-02 || 1.0 | 00h00'00\n\
    # End of the simulation.\n";

/// Its FER is 0.1 at 1 dB and 0.01 at 2 dB.
fn ours() -> [JobResults; 1] {
    let fill = |row: &mut fadelab_proto::Row| set(row, 10f64.powf(-row.ebn0_db()), 0.0);
    [job(1, &coded(576, "ebn0_db = [1.0, 2.0]"), &[], fill)]
}

fn over(jobs: &[JobResults], quantities: &[&str], text: &str) -> Result<Picture, String> {
    let mut selection = Selection::default();
    selection.quantities = quantities.iter().map(|&name| name.to_owned()).collect();
    selection.overlays.push(Overlay::parse("theirs", text).map_err(|it| it.to_string())?);
    let chart = Chart::of_results(jobs, &selection).map_err(|it| it.to_string())?;
    Ok(Picture::of(&chart))
}

#[test]
fn the_same_numbers_in_every_format_lie_on_our_curve() {
    for text in [
        "1,0.1\n2,0.01",
        "2 1e-2\n  1   1E-1\n",
        "x,y\n1,0.1\n2,0.01\n",
        "y,x\n0.1,1\n0.01,2\n",
        "\u{feff}# from a paper\r\n\"Eb/N0 (dB)\";BER;BLER;\r\n\
         1;;0.1;\r\n1.5;0.3;;\r\n\r\n2;0.2;0.01;\r\n",
        "FER (sim)\tEbNo\n0.1\t1\n0.01\t2\n",
        "# esn0_db ebn0_db fer\n-2 1 0.1\n-1 2 0.01\n",
        "# Es/N0 | Eb/N0 | FRA | BE | FE | BER | FER | SIM_THR\n\
         -2 | 1 | 9 | 9 | 9 | 1e-3 | 0.1 | -\n\
         -1 | 2 | 9 | 9 | 9 | 1e-4 | 0.01 | -\n# no errors: 0 | 3 | 9 | 0 | 0 | 0 | 0 | -\n",
        TRACE,
    ] {
        let picture = over(&ours(), &["fer"], text).unwrap();
        let [ours, theirs] = &picture.curves[..] else { panic!("{text}") };
        assert_eq!(ours.points, theirs.points, "{text}");
        assert_ne!(ours.colour, theirs.colour);
        let label = if text == TRACE { "A = B" } else { "theirs" };
        assert_eq!(picture.legend("Eb/N0 (dB)"), ["codes", label]);
    }
}

#[test]
fn each_quantity_keeps_its_dash() {
    let picture = over(&ours(), &[], TRACE).unwrap();
    let legend = ["codes, BER", "codes, FER", "A = B, BER", "A = B, FER"];
    assert_eq!(picture.legend("Eb/N0 (dB)"), legend);
    let dashes: Vec<_> = picture.curves.iter().map(|curve| &curve.dashes).collect();
    assert!(dashes[..2] == dashes[2..] && dashes[0] != dashes[1]);
}

#[test]
fn our_own_results_come_back_with_their_parameters() {
    let text = coded(576, "ebn0_db = [1.0, 2.0]");
    let experiment = Experiment::new(toml::from_str(&text).unwrap(), &Matrices::default()).unwrap();
    let mut all = Vec::new();
    for (job, iterations) in [(7, "5"), (8, "50")] {
        all.extend(experiment.empty_rows(job, &[parameters::new(ITERATIONS, iterations)]));
    }
    all.iter_mut().for_each(|row| set(row, 10f64.powf(-row.ebn0_db()), 0.0));
    let picture = over(&ours(), &["fer"], &rows::to_csv(&all)).unwrap();
    let legend = ["codes", "theirs, iterations = 5", "theirs, iterations = 50"];
    assert_eq!(picture.legend("Eb/N0 (dB)"), legend);
    assert!(picture.curves.iter().all(|curve| curve.points == picture.curves[0].points));
    assert!(over(&searches(), &[], &rows::to_csv(&all)).err().unwrap().contains("is against"));
}

#[test]
fn a_swept_key_is_named_by_its_last_word_and_labels_split_curves() {
    let text = "label,length,Eb/N0\nbound,128,2.5\nbound,1024,1.2\npolar,128,3\npolar,256,2.6\n";
    let picture = over(&searches(), &[], text).unwrap();
    assert_eq!(picture.legend("Code length (bits)")[2..], ["bound", "polar"]);
    assert_eq!(picture.curves[2].points[1].0, picture.label("1024").x);
    let error = over(&searches(), &[], "length,esn0_db\n128,2\n").err().unwrap();
    assert!(error.contains("shows required_ebn0_db"), "{error}");
}

#[test]
fn what_would_give_a_wrong_figure_is_refused_with_its_line() {
    let many_rows: String = (0..=OVERLAY_ROWS).map(|x| format!("{x},0.1\n")).collect();
    let many_curves: String = (0..=OVERLAY_CURVES).map(|it| format!("c{it},1,0.1\n")).collect();
    for (text, cause) in [
        ("esn0_db,fer\n1,0.1", "line 1: the chart is against ebn0_db"),
        ("ebn0_db,fer\n1,0.1\n#DIV/0!,0.01", "line 3: \"#DIV/0!\" is not a number"),
        ("Results\nebn0_db,fer\n1,0.1", "Put # before a title"),
        ("sep=;\nebn0_db;fer\n1;2", "line 3: 2.0 is no error rate"),
        (
            "\x1b[1;34m# Eb/N0 | BER | FER\x1b[0m\n\x1b[1m1 | 0.1 | 2\x1b[0m",
            "line 2: 2.0 is no error rate",
        ),
        ("SNR (dB),fer\n1,0.1", "line 1: the chart is against ebn0_db"),
        ("# Es/N0,FER\n1,0.1", "line 1: the chart is against ebn0_db"),
        ("ebn0_db,ber\n1,0.1", "line 1: the chart shows fer"),
        ("x,ber_theory\n1,0.1", "line 1: the chart shows fer"),
        ("ebn0_db,fer,bler\n1,0.1,0.2", "could be the same column"),
        ("ebn0_db;fer\n1;0.1\n1,5;0,01", "line 3: \"0,01\" has a decimal comma"),
        ("ebn0_db,fer\n1,5,0,01", "line 2: has 4 cells, but the header has 2. A decimal comma"),
        ("1,5\t0,01", "line 1: \"1,5\" has a decimal comma"),
        ("1,0.1,0.2", "without a header must have 2"),
        ("1,0.1\n\n2,NaN", "line 3: \"NaN\" is not finite"),
        ("1,0.1\n2,n/a", "line 2: \"n/a\" is not a number"),
        ("1,0.1\n,0.2", "line 2: has a value, but no ebn0_db"),
        ("1,-2", "line 1: -2.0 is no error rate"),
        ("1,0.1\n2,0.01\n1,0.2", "line 3: has the same ebn0_db as line 1"),
        ("1,0\n2,0", "no value of fer"),
        ("\"1,0.1", "line 1: has a quote"),
        ("# nothing\n", "no rows"),
        ("[trace]\n", "without a header"),
        (&TRACE.replace("Eb/N0", "EP"), "line 5: the chart is against ebn0_db"),
        (&TRACE[..TRACE.find("e-02").unwrap()], "line 8: is cut short"),
        (&TRACE.repeat(2), "has the same ebn0_db as line 7"),
        (&many_rows, "beyond the limit"),
        (&format!("label,ebn0_db,fer\n{many_curves}"), "outside curves at most"),
        (&" ".repeat(OVERLAY_BYTES + 1), "larger than"),
    ] {
        let error = over(&ours(), &["fer"], text).err().unwrap_or_else(|| panic!("{cause}"));
        assert!(error.starts_with("overlay: theirs: ") && error.contains(cause), "{error}");
    }
}
