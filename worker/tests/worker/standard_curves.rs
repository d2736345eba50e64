//! The LDPC curves of `reference/published-points.csv`, from AFF3CT's references and Sionna's
//! notebooks.

use std::path::Path;

use crate::curves::{assert_curve_is_met, score_against};
use crate::support::{experiment, run};

const SIONNA: &str = "schedule = 'flooding', llr_limit = 20, iterations";

/// Each curve's name, modulation, level and decoder, as `published-curves.csv` describes them.
const CURVES: &str = "\
dvbs2_short_8_9    | bpsk  | code = 'dvb_s2', length = 16200, rate = 0.889 | schedule = 'flooding', iterations = 10
wifi_648_5_6       | bpsk  | code = 'wifi', length = 648, rate = 0.833 | iterations = 40
ccsds_128          | bpsk  | code = 'ccsds_tc', length = 128 | iterations = 50
rs_ldpc_spa        | bpsk  | ETHERNET | schedule = 'flooding', iterations = 100
rs_ldpc_nms        | bpsk  | ETHERNET | schedule = 'flooding', iterations = 30, rule = 'min_sum', scale = 0.5
nr_600_qpsk        | qpsk  | NR = 600, length = 1200, scramble = true | SIONNA = 20
nr_600_16qam_plain | 16qam | NR = 600, length = 1200, bit_interleaver = false | SIONNA = 20
nr_600_16qam       | 16qam | NR = 600, length = 1200 | SIONNA = 20
nr_500_qpsk        | qpsk  | NR = 500, length = 1000, bit_interleaver = false | SIONNA = 20
nr_4000_qpsk       | qpsk  | NR = 4000, length = 8000, bit_interleaver = false | SIONNA = 20
nr_2048_third      | qpsk  | NR = 2048, length = 6156, bit_interleaver = false | SIONNA = 40";

/// Simulates each point with a FER above 1e-3, up to `frame_errors` or `symbols`.
fn compare(frame_errors: u32, symbols: f64) {
    let folder = std::env::var("FADELAB_REFERENCE").expect("FADELAB_REFERENCE names the folder");
    let folder = Path::new(&folder);
    let matrix = std::fs::read_to_string(folder.join("codes/10GBPS-ETHERNET_1723_2048.alist"));
    let matrix = format!("matrix = '''{}'''", matrix.unwrap());
    let mut file = csv::Reader::from_path(folder.join("reference/published-points.csv")).unwrap();
    let points: Vec<_> = file.records().map(Result::unwrap).collect();
    for curve in CURVES.lines() {
        let curve = curve.replace("NR", "code = 'nr', information_bits").replace("SIONNA", SIONNA);
        let fields: Vec<_> = curve.split('|').map(str::trim).collect();
        let [name, modulation, level, decoder] = fields[..] else { panic!("{curve}") };
        let level = level.replace("ETHERNET", &matrix);
        let mut scores = Vec::new();
        for point in points.iter().filter(|point| &point[0] == name) {
            let [ebn0_db, frames, errors, bit_errors] =
                std::array::from_fn(|index| point[index + 1].parse::<f64>().unwrap());
            if errors / frames <= 1e-3 {
                continue;
            }
            let text = format!(
                "ebn0_db = [{ebn0_db:?}]\nchannel.awgn = {{}}\nmodulation.name = '{modulation}'
                stop = {{ frame_errors = {frame_errors}, max_symbols = {symbols} }}
                ber = {{ levels = [{{ {level} }}], decoder = {{ {decoder} }} }}"
            );
            let code = experiment(&text).resolved().ber.clone().unwrap().levels;
            let data_bits = code[0].rate() * f64::from(code[0].length());
            let ber = bit_errors / (frames * data_bits);
            scores.push(score_against(&run(&text), [frames, errors, ber], &format!("{point:?}")));
        }
        assert_curve_is_met(name, &scores, 6);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn reference_curves_of_standard_codes_are_met_as_far_as_a_short_run_shows() {
    compare(60, 2e6);
}

#[test]
#[ignore = "needs the reference data, and five minutes"]
fn published_curves_of_standard_codes_are_met_at_every_point() {
    compare(200, 4e8);
}
