use fadelab_plot::{Chart, JobResults, Selection};

use crate::jobs::*;
use crate::picture::Picture;

const SNR: &str = "Eb/N0 (dB)";

fn plain(id: usize, name: &str, rest: &str) -> JobResults {
    let text = coded(576, &format!("ebn0_db = [2.0, 3.0]\n{rest}")).replace("codes", name);
    job(id, &text, &[], waterfall(0.0))
}

fn legend(jobs: &[JobResults]) -> Vec<String> {
    let mut selection = against("ebn0_db");
    selection.quantities.push("fer".into());
    let picture = draw(jobs, &selection);
    let entries = picture.legend(SNR).into_iter().filter(|it| !it.contains("capacity"));
    entries.map(str::to_owned).collect()
}

#[test]
fn standard_codes_are_told_apart_by_their_names() {
    let of = |(id, code): (usize, &str)| {
        let level = format!("ber.levels = [{{ length = 648, rate = 0.5{code} }}]");
        job(id, &format!("channel.awgn = {{}}\nebn0_db = [2.0, 3.0]\n{level}"), &[], waterfall(0.0))
    };
    let jobs = [(1, ", code = 'wifi'"), (2, ", code = 'nr'"), (3, "")].map(of);
    assert_eq!(legend(&jobs), ["code = wifi", "code = nr", "code = built"]);
}

#[test]
fn a_plain_job_beside_a_study_has_an_entry() {
    let mut jobs = decoders("[2.0, 3.0]");
    jobs.push(plain(13, "codes", ""));
    let entries = legend(&jobs);
    assert_eq!((entries.len(), &*entries[12]), (13, "iterations = 100"));

    let variant = |id, name: &str| {
        let text = coded(576, "ebn0_db = [2.0, 3.0]");
        job(id, &text, &[("variant", name.to_owned())], waterfall(0.0))
    };
    assert_eq!(
        legend(&[variant(1, "a"), variant(2, "b"), plain(3, "codes", "")]),
        ["a", "b", "codes"]
    );
    assert_eq!(legend(&[variant(1, "a"), plain(3, "", "")]), ["codes, a", "job 3"]);
}

#[test]
fn a_difference_that_no_study_sweeps_is_named() {
    let text = coded(576, "ebn0_db = [2.0, 3.0]").replace("awgn", "rayleigh");
    let mut jobs = decoders("[2.0, 3.0]")[..2].to_vec();
    jobs.push(job(3, &text, &[], waterfall(0.0)));
    assert_eq!(legend(&jobs)[..2], ["sum-product, channel = awgn", "channel = rayleigh"]);
}

#[test]
fn jobs_without_parameters_are_named_by_what_differs() {
    let (few, many) = ("ber.decoder.iterations = 3", "ber.decoder.iterations = 7");
    for name in ["quick", ""] {
        let jobs = [plain(1, name, few), plain(2, name, many)];
        assert_eq!(legend(&jobs), ["iterations = 3", "iterations = 7"]);
    }
    assert_eq!(legend(&[plain(1, "a", few), plain(2, "b", many)]), ["a", "b"]);
    let jobs = [plain(1, "a", few), plain(2, "a", many), plain(3, "b", few)];
    assert_eq!(legend(&jobs), ["a, iterations = 3", "a, iterations = 7", "b"]);
    assert_eq!(legend(&[plain(1, "a", ""), plain(2, "a", "seed = 5")]), ["seed = 0", "seed = 5"]);
    assert_eq!(legend(&[plain(1, "a", ""), plain(2, "a", "")]), ["a (job 1)", "a (job 2)"]);
}

#[test]
fn imported_matrices_are_named_by_their_size_or_else_their_hash() {
    let beside = |size| legend(&[imported(1, (128, 0.5), None), imported(2, size, None)]);
    let sizes = ["length = 128, rate = 0.5", "length = 155, rate = 0.413"];
    assert_eq!(beside((155, 64.0 / 155.0)), sizes);
    assert_eq!(beside((128, 0.5)), ["matrix 111111", "matrix 222222"]);
}

#[test]
fn a_swept_file_is_named_by_its_stem() {
    let files = ["/codes/wifi.alist", "/codes/old/h.alist", "/codes/new/h.alist"];
    let jobs = [0, 1, 2].map(|it| imported(it + 1, (128, 0.5), Some(files[it])));
    assert_eq!(legend(&jobs), ["wifi", "old/h", "new/h"]);
    assert!(draw(&jobs, &against("file")).text().contains(" wifi old/h new/h "));
    let files = ["h.alist", "h.qc"];
    assert_eq!(legend(&[0, 1].map(|it| imported(it + 1, (128, 0.5), Some(files[it])))), files);
}

#[test]
fn keys_have_the_words_of_the_axes() {
    let text = "ebn0_db = [2.0]\nchannel.awgn = {}\ninterleaver.rectangular.levels = 2
        ber.levels = [{ length = 2, rate = 0 }, { length = 2, rate = 1 }]";
    for (key, value, entry) in [
        ("ber.levels[1].rate", "0.4", "level 2 rate = 0.4"),
        ("ber.levels[0].decoder.iterations", "4", "level 1 iterations = 4"),
        ("receiver_model.gauss_markov.alpha", "0.9", "model α = 0.9"),
        ("channel.gauss_markov.quantizer_levels", "4", "quantiser levels = 4"),
        ("required_snr.fer", "0.1", "FER = 10⁻¹"),
        ("required_snr.ber", "0.002", "BER = 2×10⁻³"),
        ("variant", "levels[1].rate = 0.4, file = /a/b.qc", "level 2 rate = 0.4, b"),
    ] {
        let of = |value: &str| job(1, text, &[(key, value.to_owned())], waterfall(0.0));
        assert_eq!(legend(&[of(value), of("0.5")])[0], entry);
    }
}

#[test]
fn where_targets_differ_every_curve_names_its_own() {
    let search = |length: u32, target: &str, swept: Option<&str>| {
        let mut keys = vec![(LENGTH, length.to_string())];
        keys.extend(swept.map(|it| ("required_snr.fer", it.to_owned())));
        job(1, &coded(length, &format!("required_snr.{target}")), &keys, |row| set(row, 2.0, 0.1))
    };
    let jobs = [128, 256].map(|length| {
        let swept = search(length, "fer = 0.1", Some("0.1"));
        [swept, search(length, "fer = 0.01", None), search(length, "ber = 1e-4", None)]
    });
    let picture = Picture::of(&chart(&jobs.concat()));
    assert_eq!(picture.legend("Code length (bits)"), ["FER = 10⁻¹", "FER = 10⁻²", "BER = 10⁻⁴"]);
}

#[test]
fn refusals_before_a_run_name_no_ids() {
    let pilots = "esn0_db = [1.0]\nchannel.awgn = {}\npilot_utility.fractions = [0.1]";
    let swept = [("seed", "3".to_owned())];
    for (name, swept, words) in [
        ("pilots", &[][..], "the job \"pilots\" has"),
        ("", &swept, "the job \"seed = 3\" has"),
        ("", &[], "the pilot_utility job has"),
    ] {
        let other = job(2, &format!("name = '{name}'\n{pilots}"), swept, |row| row.status.clear());
        let error = Chart::of_results(&[plain(1, "a", ""), other], &Selection::default());
        let error = error.unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
    let twins = chart(&[plain(1, "a", ""), plain(2, "a", "")]);
    let error = twins.labels(&vec![String::new(); 5]).unwrap_err().to_string();
    assert!(error.contains("\"a (job …), BER\"") && !error.contains("job 1"), "{error}");
}

#[test]
fn word_lengths_are_never_taken_for_one_curve() {
    let decoder = |format: &str| {
        let section = format!(", fixed_point = {{ channel_bits = 5, message_bits = 6, {format} }}");
        format!("{{ rule = 'min_sum'{} }}", if format.is_empty() { "" } else { &section })
    };
    let of = |id, format: &str| plain(id, "", &format!("ber.decoder = {}", decoder(format)));
    let (usual, narrow) = ("step = 0.5, belief_bits = 8", "step = 0.5, belief_bits = 7");
    assert_eq!(
        legend(&[of(1, ""), of(2, usual), of(3, narrow)]),
        ["floating point", "fixed point 5/6/8 bits", "fixed point 5/6/7 bits"]
    );
    let finer = of(2, "step = 0.25, belief_bits = 8");
    assert_eq!(legend(&[of(1, usual), finer]), ["step = 0.5", "step = 0.25"]);
    let rounded = of(2, &format!("{usual}, rounding = 'up'"));
    assert_eq!(legend(&[of(1, usual), rounded]), ["rounding = nearest", "rounding = up"]);
    let alone = draw(&[of(1, &format!("{usual}, rounding = 'up'"))], &against("ebn0_db")).text();
    assert!(alone.contains("fixed point 5/6/8 bits · step 0.5, rounded up"), "{alone}");

    let at_level_2 = |id, format: &str| {
        let text = format!(
            "ebn0_db = [2.0, 3.0]\nchannel.awgn = {{}}\ninterleaver.rectangular.levels = 2
            ber.levels = [{{ length = 64, rate = 0.5 }}, {{ length = 64, rate = 0.5, decoder = {} }}]",
            decoder(format)
        );
        job(id, &text, &[], waterfall(0.0))
    };
    assert_eq!(
        legend(&[at_level_2(1, usual), at_level_2(2, narrow)]),
        ["floating point + fixed point 5/6/8 bits", "floating point + fixed point 5/6/7 bits"]
    );
    let along = draw(&[of(1, usual), of(2, narrow)], &against("belief_bits")).text();
    assert!(along.contains("Word length of the beliefs (bits)"), "{along}");
}
