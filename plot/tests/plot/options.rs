use fadelab_plot::{Axis, Chart, Legend, Series};

use crate::jobs::{against, decoders};
use crate::picture::Picture;

fn chart() -> Chart {
    Chart::new("", Axis::linear("x"), Axis::log("y"))
        .series(Series::new("first", [(1.0, 1e-1), (3.0, 1e-3)]))
        .series(Series::new("second", [(1.0, 1e-2), (3.0, 1e-4)]))
}

#[test]
fn limits_are_the_ends_of_the_frame() {
    let chart = chart().x_limits(Some(1.0), Some(5.0)).unwrap().y_limits(Some(1e-3), None).unwrap();
    let picture = Picture::of(&chart);
    let [left, top, right, bottom] = picture.frame;
    assert_eq!(picture.curves[0].points, [(left, top), (left.midpoint(right), bottom)]);
}

#[test]
fn limits_that_leave_no_axis_are_refused() {
    for (result, cause) in [
        (chart().x_limits(Some(f64::NAN), None), "finite"),
        (chart().x_limits(None, Some(f64::INFINITY)), "finite"),
        (chart().x_limits(Some(2.0), Some(2.0)), "must be below"),
        (chart().x_limits(Some(4.0), None), "other end, 3.08"),
        (chart().y_limits(Some(0.0), Some(1.0)), "above 0"),
        (chart().y_limits(None, Some(1e-5)), "other end, 0.0001"),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn labels_replace_or_hide_entries_in_order() {
    let with = |labels: &[&str]| {
        chart().x_label("SNR").labels(&labels.iter().map(|&it| it.to_owned()).collect::<Vec<_>>())
    };
    assert_eq!(Picture::of(&with(&["one"]).unwrap()).legend("SNR"), ["one", "second"]);
    let hidden = Picture::of(&with(&["", "two"]).unwrap());
    assert_eq!((hidden.legend("SNR"), hidden.curves.len()), (vec!["two"], 2));
    let error = with(&["a", "b", "c"]).unwrap_err().to_string();
    assert!(error.ends_with("has 2: \"first\", \"second\""), "{error}");
}

#[test]
fn the_legend_stands_where_it_is_named() {
    for (name, legend) in Legend::NAMES {
        let picture = Picture::of(&chart().legend(legend));
        let [left, top, right, bottom] = picture.frame;
        let place = picture.labels.iter().find(|label| label.text == "first").map(|label| {
            let row = if label.y < top.midpoint(bottom) { "top" } else { "bottom" };
            let column = if label.x < left.midpoint(right) { "left" } else { "right" };
            if label.y > bottom { "below".to_owned() } else { format!("{row}-{column}") }
        });
        assert_eq!(place.as_deref().unwrap_or("none"), name.replace("auto", "below"));
    }
}

#[test]
fn limits_that_leave_no_point_in_view_are_refused() {
    let late = || chart().x_limits(Some(2.0), Some(4.0)).unwrap();
    for (result, cause) in [
        (chart().x_limits(Some(5.0), Some(6.0)), "from 1.0 to 3.0"),
        (chart().x_limits(Some(3.05), None), "no point in view"),
        (chart().y_limits(Some(0.2), Some(1.0)), "from 0.0001 to 0.1"),
        (late().y_limits(Some(5e-3), Some(1.0)), "no point in view"),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let empty = Chart::new("", Axis::linear("x"), Axis::log("y")).vertical(0.2, "limit");
    empty.x_limits(Some(5.0), Some(6.0)).unwrap().y_limits(Some(0.2), Some(1.0)).unwrap();
}

#[test]
fn a_narrow_logarithmic_axis_has_ticks_at_1_2_and_5() {
    let picture = Picture::of(&chart().y_limits(Some(2e-3), Some(5e-2)).unwrap());
    assert!(picture.text().contains("2×10^−3 5×10^−3 10^−2 2×10^−2 5×10^−2 y"));

    let picture = Picture::of(&chart().y_limits(Some(2.1e-3), Some(1.9e-2)).unwrap());
    let ticks = picture.labels.iter().filter(|it| it.text.starts_with("0.0"));
    let rows: Vec<_> = ticks.map(|it| it.y).collect();
    assert!(rows.len() > 2 && rows.is_sorted_by(|low, high| low - high > 20.0), "{rows:?}");
}

#[test]
fn the_ticks_of_a_swept_key_reach_as_far_as_its_limits() {
    let chart = Chart::of_results(&decoders("[2.0]"), &against("iterations")).unwrap();
    let picture = Picture::of(&chart.x_limits(Some(1.0), Some(100.0)).unwrap());
    assert!(picture.text().contains(" 1 2 5 10 50 100 "), "{}", picture.text());
}
