//! Which jobs a line joins.

use fadelab_plot::JobResults;

use crate::jobs::*;

fn lengths(jobs: &[JobResults], key: &str) -> Vec<usize> {
    draw(jobs, &against(key)).curves.iter().map(|curve| curve.points.len()).collect()
}

#[test]
fn imported_matrices_are_joined_only_if_their_rates_agree() {
    for is_study in [true, false] {
        let of = |id: usize, size| imported(id, size, is_study.then_some(&format!("h{id}.qc")));
        let unrelated = [of(1, (128, 0.5)), of(2, (155, 0.413)), of(3, (648, 0.833))];
        assert!(lengths(&unrelated, "length").is_empty());
        assert!(lengths(&[of(1, (128, 0.5)), of(2, (128, 0.75))], "rate").is_empty());
        let family = [of(1, (128, 0.5)), of(2, (256, 0.504)), of(3, (512, 0.51))];
        assert_eq!(lengths(&family, "length"), [2]);
        draw(&family, &against("length")).label("rate ≈ 0.50");
    }
}

#[test]
fn swept_jobs_are_joined_only_if_nothing_else_differs() {
    let of = |(length, channel): (u32, &str)| {
        let text = coded(length, "ebn0_db = [2.0]").replace("awgn", channel);
        job(1, &text, &[(LENGTH, length.to_string())], waterfall(0.0))
    };
    let jobs = [(128, "awgn"), (256, "awgn"), (512, "rayleigh"), (1024, "rayleigh")].map(of);
    for key in ["length", "frame_length"] {
        assert_eq!(lengths(&jobs, key), [2, 2]);
        draw(&jobs, &against(key)).label("channel = rayleigh");
    }
}

#[test]
fn the_seeds_of_graphs_part_a_line_along_the_length_only_if_they_are_swept() {
    let of = |is_swept: bool, (length, seed): (u32, u32)| {
        let text =
            coded(length, "ebn0_db = [2.0]").replace("rate", &format!("seed = {seed}, rate"));
        let swept = [(LENGTH, length.to_string()), ("ber.levels[0].seed", seed.to_string())];
        job(1, &text, &swept[..1 + usize::from(is_swept)], waterfall(0.0))
    };
    let chosen = [(128, 0), (256, 3), (512, 1)].map(|it| of(false, it));
    assert_eq!(lengths(&chosen, "length"), [3]);
    let swept = [(128, 0), (256, 0), (128, 1), (256, 1)].map(|it| of(true, it));
    assert_eq!(lengths(&swept, "length"), [2, 2]);
}

#[test]
fn a_model_keeps_its_line_where_it_meets_the_channel() {
    let keys = ["channel.gauss_markov.alpha", "receiver_model.gauss_markov.alpha"];
    let of = |alpha: f64, model: f64| {
        let text = format!(
            "esn0_db = [3.0]\nber.levels = [{{ length = 2, rate = 1 }}]
             channel.gauss_markov = {{ alpha = {alpha}, quantizer_levels = 2 }}
             receiver_model.gauss_markov = {{ alpha = {model}, quantizer_levels = 2 }}"
        );
        let swept = [(keys[0], alpha.to_string()), (keys[1], model.to_string())];
        job(1, &text, &swept, |row| set(row, 0.1, 0.0))
    };
    let jobs = [of(0.9, 0.9), of(0.9, 0.99), of(0.99, 0.9), of(0.99, 0.99)];
    assert_eq!(keys.map(|key| lengths(&jobs, key)), [[2, 2], [2, 2]]);
}
