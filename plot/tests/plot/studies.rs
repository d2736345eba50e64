use std::collections::HashSet;

use fadelab_plot::{Chart, JobResults, Selection, job_columns};

use crate::jobs::*;
use crate::picture::Picture;

const ALPHA: &str = "Fading correlation α";

fn lengths(picture: &Picture) -> Vec<usize> {
    picture.curves.iter().map(|curve| curve.points.len()).collect()
}

fn refusal(jobs: &[JobResults], name: &str) -> String {
    Chart::of_results(jobs, &against(name)).unwrap_err().to_string()
}

#[test]
fn the_last_key_gets_the_dash_and_the_others_the_colour() {
    let picture = Picture::of(&chart(&decoders("[2.0, 3.0]")));
    let colours =
        ["sum-product", "min-sum, scale = 0.625", "min-sum, scale = 0.75", "min-sum, scale = 1"];
    let dashes = ["iterations = 5", "iterations = 10", "iterations = 50"];
    assert_eq!(picture.legend("Eb/N0 (dB)"), [&colours[..], &dashes].concat());
    picture.label("codes");
    picture.label("Frame error rate");
    assert_eq!(picture.curves.len(), 12);
    for (index, curve) in picture.curves.iter().enumerate() {
        for (other_index, other) in picture.curves.iter().enumerate() {
            assert_eq!(curve.colour == other.colour, index / 3 == other_index / 3);
            assert_eq!(curve.dashes == other.dashes, index % 3 == other_index % 3);
        }
    }
}

#[test]
fn jobs_at_one_snr_go_against_the_key_with_most_values() {
    let picture = Picture::of(&chart(&rates(true)));
    assert_eq!(picture.legend(ALPHA), ["levels = 2", "levels = 3", "levels = 4", "levels = 5"]);
    assert_eq!(lengths(&picture), [5; 4]);
    assert_eq!(picture.curves[0].points[1].0, picture.label("0.95").x);
    picture.label("Es/N0 = 3 dB");

    let picture = draw(&rates(true), &against("levels"));
    assert_eq!(picture.legend("Number of levels")[..2], ["α = 0.9", "α = 0.95"]);
    assert_eq!(lengths(&picture), [4; 5]);
}

#[test]
fn jobs_without_parameters_share_a_curve_only_if_nothing_else_differs() {
    let picture = draw(&rates(false), &against("alpha"));
    assert_eq!(picture.legend(ALPHA), ["levels = 2", "levels = 3", "levels = 4", "levels = 5"]);
    assert_eq!(lengths(&picture), [5; 4]);

    let decoder = |id, rest: &str| {
        job(id, &coded(576, &format!("ebn0_db = [2.0]\n{rest}")), &[], waterfall(0.0))
    };
    let few = decoder(1, "ber.decoder.iterations = 5");
    let many = decoder(2, "ber.decoder.iterations = 9");
    let flooding = decoder(3, "ber.decoder = { iterations = 7, schedule = 'flooding' }");
    let again = decoder(4, "ber.decoder.iterations = 9\nseed = 1");
    let picture = draw(&[few.clone(), many.clone(), flooding], &against("iterations"));
    assert_eq!(lengths(&picture), [2]);
    picture.label("schedule = flooding");
    let picture = draw(&[few, many, again], &against("iterations"));
    assert!(picture.curves.is_empty());
    picture.label("seed = 1");
}

#[test]
fn searches_show_the_required_snr_against_a_logarithmic_length() {
    let picture = Picture::of(&chart(&searches()));
    picture.label("Required Eb/N0 (dB) at FER = 10⁻³");
    assert_eq!(picture.legend("Code length (bits)"), ["sum-product", "min-sum"]);
    let ticks = ["128", "256", "512", "1024", "2048", "4096"].map(|tick| picture.label(tick).x);
    assert!(ticks.windows(3).all(|it| (it[0] + it[2] - 2.0 * it[1]).abs() < 0.03));
    assert_eq!(picture.curves[0].points.iter().map(|it| it.0).collect::<Vec<_>>(), ticks);
    // The floor at 60 dB is an arrow, which neither joins its curve nor stretches the axis.
    assert_eq!(lengths(&picture), [6, 5]);
    assert!(picture.text().contains("Arrows up"));
    picture.label("4.0");
}

#[test]
fn a_column_of_jobs_takes_the_place_of_the_key_that_sets_it() {
    let picture = draw(&searches(), &against("frame_length"));
    assert_eq!(picture.legend("Frame length (symbols)"), ["sum-product", "min-sum"]);
    assert_eq!(lengths(&picture), [6, 5]);
}

#[test]
fn a_lone_search_shows_the_error_rates_that_it_tried() {
    let picture = Picture::of(&chart(&searches()[..1]));
    assert_eq!(picture.legend("Eb/N0 (dB)"), ["BER", "FER"]);
    picture.label("target FER = 10⁻³");
    picture.label("codes, sum-product, length = 128");
}

#[test]
fn searches_in_esn0_and_for_different_targets_say_so() {
    let search = |id, target| {
        let text = coded(576, &format!("esn0_db = [0.0]\nrequired_snr.{target}"));
        job(id, &text, &[], |row| set(row, 0.5, 0.1))
    };
    let jobs = [search(1, "fer = 0.1"), search(2, "ber = 2e-5")];
    let picture = Picture::of(&chart(&jobs));
    picture.label("Required Es/N0 (dB)");
    assert!(picture.text().contains("FER = 10⁻¹") && picture.text().contains("BER = 2×10⁻⁵"));
}

#[test]
fn names_are_categories_which_no_line_joins() {
    let picture = draw(&searches(), &against("variant"));
    assert!(picture.curves.is_empty());
    assert!(picture.label("sum-product").x < picture.label("min-sum").x);
    let chart = Chart::of_results(&searches(), &against("variant")).unwrap();
    assert!(chart.x_limits(Some(0.0), None).unwrap_err().to_string().contains("takes no limits"));
}

#[test]
fn a_job_to_which_the_key_does_not_apply_is_a_level_line() {
    let picture = draw(&decoders("[2.5]"), &against("scale"));
    assert_eq!(lengths(&picture), [2, 2, 2, 3, 3, 3]);
    let line = &picture.curves[0].points;
    assert_eq!((line[0].1, line[1].0), (line[1].1, picture.label("1.00").x));
}

#[test]
fn a_job_that_sets_the_key_without_sweeping_it_stands_at_its_value() {
    let mut jobs = searches();
    let text = coded(512, "required_snr.fer = 1e-3");
    jobs.push(job(13, &text, &[("variant", "fixed".into())], |row| set(row, 0.5, 0.0)));
    let chart = chart(&jobs);
    let (picture, svg) = (Picture::of(&chart), chart.to_svg());
    assert_eq!(lengths(&picture), [6, 5]);
    // The third curve's marker is a triangle, whose first corner is its top.
    assert!(svg.contains(&format!("<polygon points=\"{:.2},", picture.label("512").x)));
}

#[test]
fn a_swept_snr_joins_its_jobs() {
    let at = |(id, snr): (usize, f64)| {
        let text = coded(576, &format!("ebn0_db = [{snr:?}]"));
        job(id, &text, &[("ebn0_db", snr.to_string())], waterfall(0.0))
    };
    let picture = Picture::of(&chart(&[(1, 1.0), (2, 2.0), (3, 3.0)].map(at)));
    assert_eq!((lengths(&picture), picture.legend("Eb/N0 (dB)").len()), (vec![3], 0));
}

#[test]
fn an_unknown_or_ambiguous_name_is_refused_with_the_choices() {
    let error = refusal(&searches(), "alpha");
    assert!(
        error.contains("no \"alpha\"") && error.contains(LENGTH) && error.contains("rule"),
        "{error}"
    );
    let swept = |value: &str| {
        [("ber.levels[0].rate", value.to_owned()), ("ber.levels[1].rate", value.to_owned())]
    };
    let jobs = ["0.4", "0.5"].map(|it| job(1, &coded(576, "ebn0_db = [1.0]"), &swept(it), |_| {}));
    assert!(refusal(&jobs, "rate").ends_with("ber.levels[0].rate, ber.levels[1].rate"));
    assert!(refusal(&[], "rate").contains("no results"));
}

#[test]
fn rows_without_values_give_the_legend_and_take_any_limits() {
    for rest in ["required_snr.fer = 1e-3", "ebn0_db = [1.0]"] {
        let empty =
            |length: u32| job(1, &coded(length, rest), &[(LENGTH, length.to_string())], |_| {});
        for jobs in [&[empty(128)][..], &[empty(128), empty(256)]] {
            let chart = Chart::of_results(jobs, &Selection::default()).unwrap();
            let chart =
                chart.x_limits(Some(100.0), None).unwrap().y_limits(None, Some(1e-7)).unwrap();
            assert!(Picture::of(&chart).curves.is_empty());
            assert!(chart.to_pdf().starts_with(b"%PDF"));
        }
    }
}

#[test]
fn a_far_capacity_limit_stays_off_the_axis() {
    let at = |snrs| Picture::of(&chart(&[job(1, &coded(576, snrs), &[], waterfall(0.0))]));
    let far = at("ebn0_db = [2.0, 3.0]");
    far.label("← BPSK capacity: 0.19 dB");
    assert!(far.curves[0].points[0].0 - far.frame[0] < 0.05 * (far.frame[2] - far.frame[0]));
    at("ebn0_db = [0.5, 3.0]").label("BPSK capacity, rate 0.500: 0.19 dB");
}

#[test]
fn many_capacity_limits_are_left_out() {
    let of_rate = |rate: &str| {
        let text =
            coded(600, "ebn0_db = [0.0, 3.0]").replace("rate = 0.5", &format!("rate = {rate}"));
        job(1, &text, &[("ber.levels[0].rate", rate.to_owned())], waterfall(0.0))
    };
    let jobs = ["0.3", "0.4", "0.5", "0.6"].map(of_rate);
    let count = |jobs| Picture::of(&chart(jobs)).text().matches("capacity").count();
    assert_eq!((count(&jobs[..3]), count(&jobs)), (3, 0));
}

#[test]
fn the_columns_of_a_job_hold_its_resolved_values() {
    let columns = job_columns(&decoders("[2.0]")[4]);
    assert_eq!(columns.iter().map(|it| it.0).collect::<HashSet<_>>().len(), columns.len());
    let given =
        columns.iter().filter_map(|(name, value)| Some(format!("{name}={}", value.as_ref()?)));
    let given: Vec<_> = given.collect();
    let expected = "job=5 name=codes measure=ber channel=awgn levels=1 frame_length=576 rate=0.5 \
                    rule=min_sum schedule=layered iterations=10 confidence=0.95 scale=0.625";
    assert!(expected.split(' ').all(|pair| given.iter().any(|it| it == pair)), "{given:?}");
}
