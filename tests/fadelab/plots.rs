//! Results on their way to charts and to PyBER.

use serde_json::Value;

use crate::support::{DECODERS, Folder, Run};

const NAME: &str = "</text><script>&\"";
/// The last point sees no error.
const CURVE: &str = r#"
name = '</text><script>&"'
ebn0_db = [4, 0, 20]
channel.awgn = {}
ber.levels = [{ length = 200, rate = 0.5, degrees = [{ degree = 3, fraction = 1 }] }]
ber.decoder.iterations = 1
stop.max_frames = 100
"#;

/// The texts of an SVG, as an XML parser finds them.
fn texts(folder: &Folder, svg: &str) -> Vec<String> {
    let script = "import sys, xml.etree.ElementTree as xml
for text in xml.parse(sys.stdin.buffer).iterfind('.//{*}text'): print(*text.itertext(), sep='')";
    let found = folder.program("python3").args(["-X", "utf8", "-c", script]).start_with(svg).wait();
    found.ok().lines().map(str::to_owned).collect()
}

#[test]
fn run_and_plot_draw_the_same_chart() {
    let folder = Folder::with(CURVE);
    let read = |name| std::fs::read(folder.path().join(name)).unwrap();
    folder.fadelab("run experiment.toml --plot run.svg").ok();
    let svg = folder.fadelab("plot 1").ok();
    assert_eq!(svg.as_bytes(), read("run.svg"));
    let shown = texts(&folder, &svg);
    // The limit is the textbook's 0.187 dB.
    for text in [NAME, "BER", "FER", "Eb/N0 (dB)", "BPSK capacity, rate 0.500: 0.19 dB"] {
        assert!(shown.iter().any(|it| it == text), "no {text} in {shown:?}");
    }
    assert!(shown.concat().contains("no error seen"));

    let options = "--quantity FER --against esn0_db --no-limit --title other";
    let shown = texts(&folder, &folder.fadelab(&format!("plot 1 {options}")).ok()).concat();
    assert!(["Frame error rate", "Es/N0 (dB)", "other"].iter().all(|text| shown.contains(text)));
    assert!(!shown.contains("capacity"));

    folder.fadelab("plot 1 --width 200 --height 200 -o small.PNG").ok();
    let png = read("small.PNG");
    assert_eq!((&png[1..4], &png[16..20]), (&b"PNG"[..], &400_u32.to_be_bytes()[..]));
}

#[test]
fn a_pdf_is_one_column_wide_with_embedded_fonts_and_names_what_differs() {
    let folder = Folder::with(DECODERS);
    let poppler = |program, last: &[&str]| folder.program(program).arg("a.pdf").args(last).finish();
    folder.fadelab("run experiment.toml --plot a.pdf").ok();
    assert!(poppler("pdfinfo", &[]).ok().contains(" 252 x "));
    let fonts = poppler("pdffonts", &[]).ok();
    assert!(
        fonts.lines().count() > 2 && fonts.lines().skip(2).all(|it| it.contains("yes yes yes")),
        "{fonts}"
    );
    let read = poppler("pdftotext", &["-"]);
    assert_eq!(read.stderr, "");
    for text in ["exact", "min-sum, scale = 0.75", "iterations = 8", "Frame error rate"] {
        assert!(read.stdout.contains(text), "no {text} in {}", read.stdout);
    }
    assert!(!read.stdout.contains("confidence") && !read.stdout.contains("AWGN"));

    folder.write(
        "theirs.txt",
        folder.fadelab("results 1 --format pyber").ok().replace("title=decoders", "title=trace"),
    );
    folder.write("table.csv", "Eb/N0,FER\n0,0.5\n2,0.01\n");
    let options =
        "--overlay theirs.txt --overlay table.csv --label first --width 7in --x-limits -1:4";
    folder.fadelab(&format!("plot 1-2 {options} --legend below -o a.pdf")).ok();
    assert!(poppler("pdfinfo", &[]).ok().contains(" 504 x "));
    let text = poppler("pdftotext", &["-"]).ok();
    assert!(["first", "trace", "table", "−1"].iter().all(|it| text.contains(it)), "{text}");
    folder.fadelab("plot 1 --overlay table.csv --against esn0_db").fails(2, "table");
}

#[test]
fn a_chart_that_cannot_be_drawn_is_refused() {
    let folder = Folder::with(CURVE);
    folder
        .fadelab("run experiment.toml --plot curve.eps")
        .fails(2, "must end in .pdf, .svg or .png");
    folder.fadelab("run experiment.toml --plot no/curve.svg").fails(2, "folder does not exist");
    assert!(!folder.path().join("fadelab.db").exists());
    folder.fadelab("run experiment.toml").ok();
    folder.fadelab("plot 2").fails(2, "there is no job 2");
    folder.fadelab("plot 1 --quantity rate").fails(2, "only ber, fer, undetected_fer, iterations");
    folder.fadelab("plot 1 --quantity ber,iterations").fails(2, "cannot share a chart");
}

#[test]
fn a_trace_has_the_points_with_errors_in_rising_order() {
    let folder = Folder::with(CURVE);
    let rows: Vec<Value> =
        serde_json::from_str(&folder.fadelab("run experiment.toml --format json").ok()).unwrap();
    let trace = folder.fadelab("results 1 --format pyber").ok();
    let (metadata, table) = trace.split_once("\n[trace]\n").unwrap();
    assert!(metadata.starts_with("[metadata]\n") && metadata.contains(&format!("title={NAME}\n")));
    let cells = |line: &str| line.split('|').map(|cell| cell.trim().to_owned()).collect::<Vec<_>>();
    let header = cells(&table.lines().find(|line| line.contains("FRA")).unwrap()[1..]);
    let points: Vec<_> = table.lines().filter(|line| !line.starts_with('#')).map(cells).collect();
    assert_eq!(points.len(), 2);
    for (point, ebn0_db) in points.iter().zip([0.0, 4.0]) {
        for (column, quantity, field) in [
            ("Es/N0", "ber", "esn0_db"),
            ("Eb/N0", "ber", "ebn0_db"),
            ("FRA", "ber", "frames"),
            ("BE", "ber", "errors"),
            ("FE", "fer", "errors"),
            ("BER", "ber", "value"),
            ("FER", "fer", "value"),
        ] {
            let row = rows.iter().find(|r| r["ebn0_db"] == ebn0_db && r["quantity"] == quantity);
            let expected = row.unwrap()[field].as_f64().unwrap();
            let cell = &point[header.iter().position(|name| name == column).unwrap()];
            let written: f64 = cell.parse().unwrap();
            assert!((written - expected).abs() <= 1e-4 * expected.abs(), "{column}: {written}");
        }
    }
}

#[test]
fn what_is_piped_into_head_ends_quietly() {
    let folder = Folder::with(CURVE);
    folder.fadelab("run experiment.toml").ok();
    for arguments in [
        "plot 1",
        "results 1 --format pyber",
        "replay 1",
        "replay 1 0 --ebn0-db 0",
        "example",
        "example awgn",
        "completions bash",
    ] {
        let (_, closed) = std::io::pipe().unwrap();
        let output = folder.command(arguments).stdout(closed).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]), "{arguments}");
    }
}
