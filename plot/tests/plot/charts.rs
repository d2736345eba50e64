use fadelab_plot::{Axis, Chart, Line, Marker, Point, Series};

use crate::picture::Picture;

fn log_chart(points: impl IntoIterator<Item: Into<Point>>) -> Chart {
    Chart::new("", Axis::linear("x"), Axis::log("y")).series(Series::new("", points))
}

#[test]
fn points_stand_at_their_ticks_down_to_1e_minus_15() {
    let picture = Picture::of(&log_chart([(1.0, 1.0), (2.0, 1e-7), (3.0, 1e-15)]));
    let ticks = [("1.0", "10^0"), ("2.0", "10^−7"), ("3.0", "10^−15")];
    let baseline_drop = picture.label("10^0").y - picture.circles[0].1;
    assert!((0.0..6.0).contains(&baseline_drop));
    for (&(x, y), (x_tick, y_tick)) in picture.circles.iter().zip(ticks) {
        assert_eq!(x, picture.label(x_tick).x);
        assert!((y + baseline_drop - picture.label(y_tick).y).abs() < 0.02);
    }
    assert_eq!(picture.circles.len(), 3);
}

#[test]
fn an_integer_axis_has_no_fractions() {
    let chart = Chart::new("", Axis::linear("").integers(), Axis::log("").range(0.1, 1.0))
        .series(Series::new("", [(1.0, 0.2), (3.0, 0.4)]));
    assert_eq!(Picture::of(&chart).text(), "1 2 3 10^−1 10^0");
}

#[test]
fn text_stays_text() {
    let name = "</text><script>a&b\"</script>";
    let chart = Chart::new(format!("{name}\0\u{1b}\u{ffff}"), Axis::linear(name), Axis::log(name))
        .subtitle(name)
        .note(name)
        .series(Series::new(name, [(1.0, 0.1)]))
        .vertical(0.5, name);
    let picture = Picture::of(&chart);
    assert_eq!(picture.labels.iter().filter(|label| label.text == name).count(), 7);
    assert!(!picture.tags.iter().any(|tag| tag == "script"));
}

#[test]
fn values_with_no_place_are_left_out() {
    let bad = [(0.0, 0.0), (1.0, -1.0), (f64::NAN, 0.1), (2.0, f64::INFINITY)];
    assert_eq!(Picture::of(&log_chart(bad)).circles.len(), 0);
    let unbounded = Point::new(1.0, 0.1).interval(0.0, f64::INFINITY);
    let chart = log_chart([unbounded]).vertical(f64::NAN, "nowhere").horizontal(0.0, "nowhere");
    assert_eq!(Picture::of(&chart).circles.len(), 1);
    assert!(!Picture::of(&chart).text().contains("nowhere"));
}

#[test]
fn a_long_legend_lies_below_the_axes_and_inside_the_picture() {
    let label = |index| format!("series {index} {}", "with a very long name ".repeat(5));
    let chart = (0..16).fold(log_chart([(0.0, 0.1)]), |chart, index| {
        chart.series(Series::new(label(index), [(1.0, 0.5)]))
    });
    let picture = Picture::of(&chart);
    let entries = picture.labels.iter().filter(|label| label.text.starts_with("series"));
    let rows: Vec<_> = entries.map(|label| label.y).collect();
    assert_eq!(rows.len(), 16);
    assert!(rows.is_sorted_by(|above, below| below - above > 12.0));
    assert!(rows[0] > picture.label("x").y && rows[15] < picture.height);
}

#[test]
fn the_png_shows_what_the_svg_does() {
    let curve = |shift: f64| {
        let point = |step| {
            let y = 0.2 * 10f64.powf(-0.3 * f64::from(step * step));
            Point::new(shift + 0.2 * f64::from(step), y).interval(0.6 * y, 1.5 * y)
        };
        (0..5).map(point).chain([Point::upper_limit(shift + 1.0, 1e-6)]).collect::<Vec<_>>()
    };
    let chart = Chart::new("Three codes", Axis::linear("Eb/N0 (dB)"), Axis::log("Bit error rate"))
        .subtitle("Gauss-Markov fading, α = 0.974679")
        .note("Bars are 95% intervals.")
        .series(Series::new("bars", curve(1.0)))
        .series(Series::new("hollow and dashed", curve(1.3)).line(Line::Dashed).hollow())
        .series(Series::new("a band", curve(1.6)).line(Line::Dotted).marker(Marker::None).band())
        .vertical(0.6, "capacity")
        .horizontal(1e-5, "target");
    let png = chart.to_png();
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/chart.png"), &png).unwrap();
    let (pixmap, picture) = (tiny_skia::Pixmap::decode_png(&png).unwrap(), Picture::of(&chart));
    let colour = |x: f64, y: f64| {
        let pixel = pixmap.pixel((2.0 * x) as u32, (2.0 * y) as u32).unwrap();
        [pixel.red(), pixel.green(), pixel.blue()]
    };
    assert_eq!(f64::from(pixmap.height()), 2.0 * picture.height);
    assert_eq!(colour(picture.circles[0].0, picture.circles[0].1), [0x00, 0x72, 0xb2]);
    let title = picture.label("Three codes");
    let inked = (0..100).filter(|&x| colour(title.x + f64::from(x), title.y - 4.0)[0] < 128);
    assert!(inked.count() > 20);
}
