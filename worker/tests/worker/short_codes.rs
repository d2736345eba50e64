//! Polar, convolutional and turbo codes: the curves of `reference/published-points.csv`, and what
//! their soft output gains.

use crate::curves::{assert_curve_is_met, score_against};
use crate::support::{experiment, reference, run};

const AFF3CT: &str = "code = 'polar', systematic = true";

/// Each curve's name, the symbols of a point for each unit of effort, and its modulation, level and
/// decoder, as `published-curves.csv` describes them.
const CURVES: &str = "\
polar_5g_sc         | 1e8 | bpsk | AFF3CT, length = 1024, information_bits = 512 | list = 1
polar_128_sc        | 2e7 | bpsk | code = 'polar', length = 128, information_bits = 96, construction = 'gaussian' | list = 1
polar_bec_design_sc | 1e8 | bpsk | AFF3CT, length = 4096, information_bits = 2048, construction = 'erasure' | list = 1
polar_scl32         | 2e7 | bpsk | AFF3CT, length = 2048, information_bits = 1723 | list = 32
polar_ca_scl32      | 4e7 | bpsk | AFF3CT, length = 2048, information_bits = 1723, crc = '32' | list = 32
polar_ca_ascl8      | 5e7 | bpsk | AFF3CT, length = 2048, information_bits = 1024, crc = '32' | list = 8
nr_polar_64_scl8    | 1e7 | qpsk | code = 'nr_polar', length = 128, information_bits = 64 | list = 8, adaptive = false
turbo_lte_6144      | 1e8 | bpsk | code = 'lte_turbo', information_bits = 6144 | iterations = 6
rsc_23_33           | 4e7 | bpsk | code = 'convolutional', information_bits = 1024, feedback = '23', generators = ['23', '33'] | rule = 'max_log'
conv_gsm            | 2e7 | qpsk | code = 'convolutional', information_bits = 512, generators = ['23', '33'], termination = 'truncated' | rule = 'max_log'";

/// Simulates each point with a FER above 1e-3, up to `frame_errors`, or `effort` times its symbols.
fn compare(frame_errors: u32, effort: f64) {
    let points = reference("published-points.csv");
    for curve in CURVES.replace("AFF3CT", AFF3CT).lines() {
        let fields: Vec<_> = curve.split('|').map(str::trim).collect();
        let [name, symbols, modulation, level, decoder] = fields[..] else { panic!("{curve}") };
        let symbols = effort * symbols.parse::<f64>().unwrap();
        let mut scores = Vec::new();
        for point in points.iter().filter(|point| &point[0] == name) {
            let [ebn0_db, frames, errors, bit_errors] =
                std::array::from_fn(|index| point[index + 1].parse::<f64>().unwrap());
            if errors / frames <= 1e-3 {
                continue;
            }
            // Near a FER of 1 the right frames are the rare ones, and the score needs 20 of them.
            let enough = (20.0 * errors / (frames - errors)).min(errors) as u32;
            let frame_errors = frame_errors.max(enough);
            let text = format!(
                "ebn0_db = [{ebn0_db:?}]\nchannel.awgn = {{}}\nmodulation.name = '{modulation}'
                stop = {{ frame_errors = {frame_errors}, max_symbols = {symbols} }}
                ber = {{ levels = [{{ {level} }}], decoder = {{ {decoder} }} }}"
            );
            let data_bits =
                experiment(&text).resolved().levels().next().unwrap().information_bits();
            let ber = bit_errors / (frames * f64::from(data_bits));
            scores.push(score_against(&run(&text), [frames, errors, ber], &format!("{point:?}")));
        }
        assert_curve_is_met(name, &scores, 8);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn reference_curves_of_polar_turbo_and_convolutional_codes_are_met_at_every_point() {
    compare(200, 2.5);
}

#[test]
#[ignore = "needs the reference data, and five minutes"]
fn published_curves_of_polar_turbo_and_convolutional_codes_are_met_in_a_long_run() {
    compare(500, 10.0);
}

#[test]
fn the_turbo_equaliser_gains_with_its_rounds_and_cannot_beat_a_channel_without_echoes() {
    let ber = |channel: &str, rounds: u32| {
        let code = "code = 'convolutional', generators = ['7', '5'], information_bits = 2046";
        run(&format!(
            "ebn0_db = [5]\n{channel}\nstop = {{ max_frames = 320, frame_errors = 999 }}
            ber = {{ rounds = {rounds}, levels = [{{ {code}, scramble = true }}] }}"
        ))
        .overall("ber")
    };
    let echoes = "channel.isi.taps = [0.407, 0.815, 0.407]";
    let (once, often, clean) = (ber(echoes, 1), ber(echoes, 8), ber("channel.awgn = {}", 1));
    assert!(20.0 * often.high < once.low, "{once:?}, {often:?}");
    assert!(clean.low < often.high && often.low < 3.0 * clean.high, "{often:?}, {clean:?}");
}

/// The area theorem is exact on the erasure channel, and nearly so with Gaussian input.
#[test]
fn the_area_under_a_convolutional_codes_exit_function_is_one_less_its_rate() {
    let priors: Vec<_> = (0..20).map(|step| (f64::from(step) + 0.5) / 20.0).collect();
    for (pattern, rate) in [("", 0.5), (", puncture_pattern = ['110', '101']", 0.75)] {
        let rows = run(&format!(
            "channel.awgn = {{}}\nstop.max_frames = 32\n[decoder_exit]\npriors = {priors:?}
            code = {{ code = 'convolutional', generators = ['15', '17'], information_bits = 3000{pattern} }}"
        ));
        let values = priors.iter().map(|&x| rows.find("decoder_exit", None, Some(x)).value);
        let area = values.sum::<f64>() / 20.0;
        assert!((area - (1.0 - rate)).abs() < 0.015, "{area} at rate {rate}");
    }
}

#[test]
fn a_turbo_codes_exit_function_is_a_step_just_above_its_rate() {
    let rows = run("channel.awgn = {}\nstop.max_frames = 16\n[decoder_exit]\npriors = [0.25, 0.45]
        code = { code = 'lte_turbo', information_bits = 1024 }");
    let [below, above] = [0.25, 0.45].map(|x| rows.find("decoder_exit", None, Some(x)).value);
    assert!(below < 0.3 && above > 0.99, "{below}, {above}");
}
