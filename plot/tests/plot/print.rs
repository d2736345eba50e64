use std::collections::HashSet;

use fadelab_plot::{Axis, Chart, Series, Style};
use roxmltree::{Document, Node};

use crate::jobs::{ITERATIONS, chart, coded, decoders, job, waterfall};
use crate::picture::{Picture, corners};

fn study() -> Chart {
    chart(&decoders("[1.0, 2.0, 3.0, 3.5]")).style(Style::Print)
}

#[test]
fn print_is_a_column_wide_with_8_point_text_at_any_width() {
    for (chart, inches) in [(study(), 3.5), (study().width(672.0), 7.0)] {
        let svg = chart.to_svg();
        let document = Document::parse(&svg).unwrap();
        let root = document.root_element();
        assert_eq!(root.attribute("width"), Some(&*format!("{inches}in")));
        let units: f64 =
            root.attribute("viewBox").unwrap().split(' ').nth(2).unwrap().parse().unwrap();
        for text in root.descendants().filter(|node| node.has_tag_name("text")) {
            let size: f64 = text.attribute("font-size").unwrap().parse().unwrap();
            assert!((size / units * inches * 72.0 - 8.0).abs() < 1e-3);
        }
        let [left, _, right, _] = Picture::of(&chart).frame;
        assert!(right - left > 0.84 * units);
    }
}

#[test]
fn print_has_subscripts_and_only_a_title_that_was_asked_for() {
    let text = Picture::of(&study()).text();
    assert!(text.contains("E^b^/^N^0^ (dB)"), "{text}");
    assert!(["codes", "AWGN", "Intervals"].iter().all(|words| !text.contains(words)), "{text}");
    Picture::of(&study().title("Mine")).label("Mine");
}

#[test]
fn the_legend_is_inside_only_where_it_covers_no_curve() {
    let picture = Picture::of(&study());
    let (first, last) = (picture.label("sum-product"), picture.label("iterations = 50"));
    assert!(last.y < picture.frame[3]);
    // The waterfalls all pass above it, or to the right of its longest entry.
    let mut points = picture.curves.iter().flat_map(|curve| &curve.points);
    assert!(points.all(|&(x, y)| y < first.y - 10.0 || x > first.x + 110.0));

    let zigzag = (0..20).map(|step| (f64::from(step), f64::from(step % 2)));
    let full =
        Chart::new("", Axis::linear("x"), Axis::linear("y")).series(Series::new("a", zigzag));
    let picture = Picture::of(&full.style(Style::Print));
    assert!(picture.label("a").y > picture.frame[3]);
}

#[test]
fn a_capacity_label_makes_way_for_the_legend() {
    let picture = Picture::of(&study().y_limits(Some(1e-5), None).unwrap());
    let (label, last) =
        (picture.label("← BPSK capacity: 0.19 dB"), picture.label("iterations = 50"));
    assert!(label.y < picture.label("sum-product").y - 10.0 && last.y < picture.frame[3]);
}

#[test]
fn twelve_curves_differ_in_their_markers_alone() {
    for is_study in [true, false] {
        let of = |count: usize| {
            let swept = [(ITERATIONS, count.to_string())];
            let swept = if is_study { &swept[..] } else { &[] };
            job(count, &coded(576, "ebn0_db = [2.0, 3.0]"), swept, waterfall(0.1 * count as f64))
        };
        let mut selection = fadelab_plot::Selection::default();
        selection.quantities.push("fer".into());
        let chart = Chart::of_results(&(1..=12).map(of).collect::<Vec<_>>(), &selection).unwrap();
        let svg = chart.style(Style::Print).to_svg();
        let document = Document::parse(&svg).unwrap();
        // A curve's first marker follows the viewport that clips its line.
        let lines = document.root_element().children().filter(|node| node.has_tag_name("svg"));
        let look = |marker: Node| {
            let corners = if marker.has_tag_name("circle") { Vec::new() } else { corners(marker) };
            let offsets = corners.iter().map(|it| (it.1 - corners[0].1).round() as i32);
            (offsets.collect::<Vec<_>>(), marker.attribute("fill") == Some("#ffffff"))
        };
        let looks: HashSet<_> =
            lines.map(|line| look(line.next_sibling_element().unwrap())).collect();
        assert_eq!(looks.len(), 12);
    }
}

#[test]
fn a_png_for_print_has_600_dpi_and_says_so() {
    let png = study().to_png();
    assert_eq!(tiny_skia::Pixmap::decode_png(&png).unwrap().width(), 2100);
    let chunk = png.windows(4).position(|name| name == b"pHYs").unwrap();
    assert_eq!(png[chunk + 4..chunk + 8], 23_622u32.to_be_bytes());
}

#[test]
fn a_pdf_is_the_figure_with_its_fonts_and_always_the_same() {
    let chart = study().title("漢字 (a\\b");
    let pdf = chart.to_pdf();
    assert_eq!(pdf, chart.to_pdf());
    assert!(pdf.len() < 50_000, "the fonts are subsets");
    let text = String::from_utf8_lossy(&pdf);
    assert!(text.contains("/MediaBox [0 0 252 "));
    assert_eq!(["/Type0", "/FontFile2", "/ToUnicode"].map(|key| text.matches(key).count()), [2; 3]);
}
