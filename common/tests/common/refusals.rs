use fadelab_common::{Experiment, Matrices};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{FADING, validate};

/// Each line is an experiment, with `;` for a line end, and how its refusal starts.
const REFUSALS: &str = r#"
esn0_db=[1]; information_rate={} => channel: needs exactly one of gauss_markov, markov
esn0_db=[1]; information_rate={}; channel={awgn={}, rayleigh={}} => channel: needs exactly one
esn0_db=[1]; AWGN => the measure: needs exactly one of ber, information_rate
RATE; AWGN => the SNR: needs exactly one of esn0_db, ebn0_db, but none is given
UNCODED; AWGN; esn0_db=[1]; ebn0_db=[1] => the SNR: needs exactly one of esn0_db, ebn0_db, but esn0_db and
RATE; AWGN; ebn0_db=[1] => ebn0_db: is only for `ber`
RATE; AWGN; esn0_db=[1, nan] => esn0_db[1]: is NaN, but must be from -100.0 to 100.0
RATE; AWGN; esn0_db=[inf] => esn0_db[0]: is inf
RATE; AWGN; esn0_db=[1, 2, 1] => esn0_db: has 1 twice
RATE; esn0_db=[1]; channel.gauss_markov={alpha=1, quantizer_levels=6} => channel.gauss_markov.alpha: is 1
RATE; esn0_db=[1]; channel.gauss_markov={alpha=nan, quantizer_levels=6} => channel.gauss_markov.alpha: is NaN
RATE; esn0_db=[1]; channel.gauss_markov={alpha=0.9} => channel.gauss_markov.quantizer_levels: is missing
RATE; esn0_db=[1]; channel.gauss_markov={alpha=0.9, quantizer_levels=4000000000} => channel.gauss_markov.quantizer_levels: is 4000000000
RATE; esn0_db=[1]; channel.markov.states=[{next=[0.5, 0.4]}, {next=[0.5, 0.5]}] => channel.markov.states[0].next: must sum to 1, but the sum is 0.9
RATE; esn0_db=[1]; channel.markov.states=[{re=1, next=[0.9, 0.1]}, {noise_scale=9, next=[0.5, 0.5]}] => channel.markov.states[1]: needs a gain
RATE; esn0_db=[1]; channel.markov.states=[{next=[1, 0]}, {next=[0.5, 0.5]}] => channel.markov.states: the chain is reducible
RATE; esn0_db=[1]; channel.gilbert_elliott={good_to_bad=0.1, bad_to_good=0.1, good_error=0, bad_error=0.5} => esn0_db: has no effect
RATE; esn0_db=[1]; channel.bsc.error=0.1 => esn0_db: has no effect, because `bsc` takes no SNR
RATE; channel.bec.erasure=1.5 => channel.bec.erasure: is 1.5
RATE; channel.bec.erasure=0.5; receiver_model.bsc.error=0.1 => receiver_model: cannot differ from an erasure channel
RATE; channel.bsc.error=0.1; modulation.name="qpsk" => modulation: must be BPSK, since the channel takes bits
RARE; esn0_db=[1]; channel.rician.k_db=3 => channel: must be `awgn`, `rayleigh` or `bsc` with method = "rare_event"
RARE; esn0_db=[1]; channel.rayleigh.block=2 => channel.rayleigh.block: must be 1
RARE; channel.bsc.error=0 => channel.bsc.error: must be from 1e-15 to 0.5
RARE; esn0_db=[1]; AWGN; modulation.name="16qam" => modulation: must be "bpsk" or "qpsk"
RARE; channel.bsc.error=0.1; receiver_model.bsc.error=0.2 => receiver_model: does not go with
RARE; AWGN; required_snr.fer=1e-9 => required_snr: does not go with
RARE; esn0_db=[1]; AWGN; interleaver.random={} => interleaver: does not go with
RARE; esn0_db=[1]; AWGN; ber.rounds=2 => ber.rounds: must be 1
RARE; esn0_db=[1]; AWGN; ber.search_effort=0 => ber.search_effort: is 0
RARE; esn0_db=[1]; AWGN; ber.stage="AA==" => ber.stage: is only for the coordinator's tasks
RARE; esn0_db=[1]; AWGN; stop.frame_errors=9 => stop.frame_errors: has no meaning
UNCODED; esn0_db=[1]; AWGN; ber.method="rare_event" => ber.levels: must be one LDPC code
UNCODED; esn0_db=[1]; AWGN; ber.method="fast" => ber.method: is "fast", but must be "plain" or "rare_event"
UNCODED; esn0_db=[1]; AWGN; ber.search_effort=2 => ber.search_effort: only goes with
esn0_db=[1]; AWGN; ber={method="rare_event", levels=[{length=9, rate=0}, {length=90, rate=0.5}]} => ber.levels: must be one LDPC code
esn0_db=[1]; AWGN; ber={method="rare_event", levels=[{length=70000, rate=0.5}]} => ber.levels[0]: comes to 70000 bits
RATE; esn0_db=[1]; channel.rician={} => channel.rician.k_db: is missing
RATE; esn0_db=[1]; channel.rayleigh.block=0 => channel.rayleigh.block: is 0
esn0_db=[1]; channel.rayleigh.block=9; error_exponent.rho=[1] => channel: has a `block`, but `error_exponent`
RATE; esn0_db=[1]; FADING; modulation={name="qpsk", demapper="max_log"} => modulation.demapper: is "max_log", which needs known gains or the receiver `lmmse`
RATE; esn0_db=[1]; channel.clarke.doppler=0.01; modulation.name="qpsk" => receiver_model: is missing: the channel has no states
RATE; AWGN; esn0_db=[1]; modulation.name="qpsk"; receiver_model.rayleigh={} => receiver_model: cannot differ from a channel whose gains the receiver knows
RATE; esn0_db=[1]; channel.gauss_markov={alpha=0.9, quantizer_levels=64}; modulation.name="256qam" => channel: has 4096 states, which with 256 points make 1048576 branches
RATE; esn0_db=[1]; channel.isi={} => channel.isi.taps: has 0 entries
RATE; esn0_db=[1]; channel.isi.taps=[0, 0] => channel.isi.taps: are all 0
RATE; esn0_db=[1]; channel.isi.taps=[1, nan] => channel.isi.taps[1]: is NaN
RATE; esn0_db=[1]; channel.isi.taps=[1,1,1,1,1,1,1,1,1,1,1,1] => channel.isi.taps: has 12 entries, but with 2 points the most is 11
RATE; esn0_db=[1]; channel.isi.taps=[1]; modulation.name="16qam"; receiver_model.isi.taps=[1,1,1,1] => receiver_model.isi.taps: has 4 entries, but with 16 points the most is 3
RATE; esn0_db=[1]; channel.isi.taps=[1, 1]; receiver_model.awgn={} => receiver_model: must be `isi` on this channel
RATE; esn0_db=[1]; channel.isi.taps=[1, 1]; receiver_model.lmmse={} => receiver_model: must be `isi` on this channel
RATE; esn0_db=[1]; FADING; receiver_model.isi.taps=[1] => receiver_model: can be `isi` only on an `isi` channel
RATE; esn0_db=[1]; channel.lmmse={} => channel.lmmse: is a receiver
RATE; AWGN; esn0_db=[1]; receiver_model.lmmse={} => receiver_model: cannot differ from a channel whose gains the receiver knows
RATE; esn0_db=[1]; channel.markov.states=[{re=1, next=[1]}]; receiver_model.lmmse={} => receiver_model.lmmse: needs `alpha` or `doppler`
RATE; esn0_db=[1]; FADING; receiver_model.lmmse={alpha=0.9, doppler=0.1} => receiver_model.lmmse.doppler: is given beside `alpha`
RATE; esn0_db=[1]; FADING; receiver_model.lmmse.alpha=1 => receiver_model.lmmse.alpha: is 1
esn0_db=[1]; error_exponent.rho=[1]; channel.clarke.doppler=0.01; modulation.name="qpsk"; receiver_model.lmmse={} => receiver_model: differs from the channel
RATE; esn0_db=[1]; channel.phase_noise.step_degrees=6 => receiver_model: is missing: the phase has no states
RATE; esn0_db=[1]; channel.phase_noise={step_degrees=6, phases=64} => channel.phase_noise.phases: belongs in `receiver_model.phase_noise`
RATE; esn0_db=[1]; channel.phase_noise.step_degrees=-1 => channel.phase_noise.step_degrees: is -1
RATE; esn0_db=[1]; channel.phase_noise.step_degrees=6; receiver_model.phase_noise.phases=1025 => receiver_model.phase_noise.phases: is 1025
RATE; esn0_db=[1]; FADING; receiver_model.phase_noise={} => receiver_model.phase_noise.step_degrees: is missing
RATE; channel.bsc.error=0.1; receiver_model.phase_noise.step_degrees=6 => receiver_model: must be `gilbert_elliott`
RATE; AWGN; esn0_db=[1]; modulation.name="32qam" => modulation.name: is "32qam", but must be "bpsk" or
RATE; AWGN; esn0_db=[1]; modulation={name="bpsk", points=[{re=1}, {re=-1}]} => modulation.name: is given beside `points`
RATE; AWGN; esn0_db=[1]; modulation.points=[{re=1}, {re=-1}, {im=1}] => modulation.points: has 3 entries
RATE; AWGN; esn0_db=[1]; modulation.points=[{re=1}, {}] => modulation.points[1]: needs a place
RATE; AWGN; esn0_db=[1]; modulation.points=[{re=1}, {im=nan}] => modulation.points[1].im: is NaN
AWGN; esn0_db=[1]; modulation={name="16qam", demapper="max_log"}; error_exponent.rho=[1] => modulation.demapper: gives no true LLRs
UNCODED; AWGN; esn0_db=[1]; modulation.name="64qam" => ber.levels: a frame of 100 bits does not fill symbols of 6 bits. Send 2 more, or 4 fewer
AWGN; modulation.points=[{re=1}, {re=0}, {re=0}, {re=2}]; decoder_exit={priors=[0.9], code={length=100, rate=0.5}} => modulation.points: has the same point twice
UNCODED; AWGN; ebn0_db=[99]; modulation.name="16qam" => ebn0_db[0]: is 99
AWGN; esn0_db=[1]; modulation.name="16qam"; interleaver.random={}; ber.levels=[{length=10, rate=0}, {length=30, rate=1}] => ber.levels[0].length: is 10 bits, which do not fill symbols of 4
RATE; AWGN; esn0_db=[1]; interleaver={} => interleaver: needs exactly one
RATE; AWGN; esn0_db=[1]; interleaver.random.weights=[0.5, 0.6] => interleaver.random.weights: must sum to 1
RATE; AWGN; esn0_db=[1]; interleaver.pattern.order=[1, 3] => interleaver.pattern.order: leaves out level 2
RATE; AWGN; esn0_db=[1]; stop.frame_errors=10 => stop.frame_errors: is only for `ber`
RATE; AWGN; esn0_db=[1]; stop.confidence=95 => stop.confidence: is 95.0
RATE; AWGN; esn0_db=[1]; stop.max_symbols=100 => stop.max_symbols: is 100, but must allow one frame
UNCODED; AWGN; esn0_db=[1]; stop.half_width=0.1 => stop.half_width: is not for `ber`
UNCODED; AWGN; esn0_db=[1]; stop.max_frames=0 => stop.max_frames: is 0
UNCODED; AWGN; esn0_db=[1]; ber.feedback="oracle" => ber.feedback: is "oracle", but must be "decisions"
UNCODED; AWGN; esn0_db=[1]; ber.passes=2 => ber.passes: needs feedback = "soft"
UNCODED; AWGN; esn0_db=[1]; ber.feedback="soft"; ber.passes=0 => ber.passes: is 0
UNCODED; AWGN; esn0_db=[1]; ber.feedback="soft"; ber.passes=101 => ber.passes: is 101
UNCODED; AWGN; esn0_db=[1]; ber.decoder.scale=0.8 => ber.decoder.scale: is only for rule = "min_sum"
UNCODED; AWGN; esn0_db=[1]; ber.rounds=0 => ber.rounds: is 0
UNCODED; AWGN; esn0_db=[1]; interleaver.psam.period=4 => ber.levels: has 1 entries, but the interleaver has 2
AWGN; esn0_db=[1]; interleaver.psam.period=4; ber.levels=[{length=10, rate=0}, {length=31, rate=1}] => ber.levels: the lengths [10, 31] do not fit
AWGN; esn0_db=[1]; interleaver.random.weights=[0.5, 0.5]; ber.levels=[{length=10, rate=0}, {length=30, rate=1}] => interleaver.random.weights: differs from [0.2500, 0.7500]
AWGN; esn0_db=[1]; ber={} => ber.levels: carries no data
AWGN; esn0_db=[1]; ber.levels=[{length=100}] => ber.levels[0].rate: is missing
AWGN; esn0_db=[1]; ber.levels=[{length=100, rate=1.5}] => ber.levels[0].rate: is 1.5
AWGN; esn0_db=[1]; ber.levels=[{length=4000000000, rate=0.5}] => ber.levels: comes to 4000000000 symbols
AWGN; esn0_db=[1]; ber.levels=[{length=100, rate=1, seed=2}] => ber.levels[0].seed: is only for a code
AWGN; esn0_db=[1]; ber.levels=[{length=100, rate=1, decoder={}}] => ber.levels[0].decoder: has no effect
AWGN; esn0_db=[1]; ber.levels=[{length=100, rate=0.5, decoder={iterations=0}}] => ber.levels[0].decoder.iterations: is 0
AWGN; decoder_exit={priors=[0.5], code={length=100, rate=0.5, decoder={}}} => decoder_exit.code.decoder: belongs in
AWGN; esn0_db=[1]; ber.levels=[{matrix_hash="../h.alist"}] => ber.levels[0].matrix_hash: names no uploaded matrix
AWGN; esn0_db=[1]; ber.levels=[{matrix="six three"}] => ber.levels[0].matrix:
AWGN; esn0_db=[1]; ber.levels=[{matrix=HAMMING, length=8}] => ber.levels[0].length: differs from the 7 bits
AWGN; esn0_db=[1]; pilot_utility.fractions=[] => pilot_utility.fractions: has 0 entries
AWGN; esn0_db=[1]; pilot_utility.fractions=[0.5]; interleaver.psam.period=4 => interleaver: has no effect
AWGN; esn0_db=[1]; error_exponent.rho=[2] => error_exponent.rho[0]: is 2.0
AWGN; decoder_exit={priors=[0.5], code={length=100, rate=1}} => decoder_exit.code.rate: must be above 0
AWGN; decoder_exit={priors=[0.5]} => decoder_exit.code: is missing
FADING; decoder_exit={priors=[0.5], code={length=400, rate=0.5}} => channel: must be `rayleigh` or `awgn`
"#;

pub(crate) const HAMMING: &str =
    r#""7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n1\n2\n1 2\n3\n1 3\n2 3\n1 2 3\n1 3 5 7\n2 3 6 7\n4 5 6 7""#;

#[test]
fn a_refusal_names_the_field_and_the_cause() {
    for (text, start) in REFUSALS.trim().lines().map(|line| line.split_once(" => ").unwrap()) {
        let text = (text.replace("; ", "\n").replace("AWGN", "channel.awgn={}"))
            .replace("RATE", "information_rate={}")
            .replace("UNCODED", "ber.levels=[{length=100, rate=1}]")
            .replace("RARE", "ber.method='rare_event'\nber.levels=[{length=100, rate=0.5}]")
            .replace("FADING", FADING)
            .replace("HAMMING", HAMMING);
        let refusal = validate(&text).map(|_| ()).expect_err(&text).to_string();
        assert!(refusal.starts_with(start), "{text}\ngave {refusal}");
    }
}

fn real() -> impl Strategy<Value = String> {
    let odd = prop::sample::select(&["0", "-0.0", "1", "-1", "nan", "inf", "1e-300", "1e300"]);
    prop_oneof![8 => (0.0..1.0).prop_map(|x: f64| format!("{x:.3}")), 1 => odd.prop_map(String::from)]
}

fn count() -> impl Strategy<Value = u32> {
    prop_oneof![8 => 2..5u32, 1 => prop::sample::select(&[0, 1, 65, u32::MAX])]
}

prop_compose! {
    fn request()(r in prop::array::uniform8(real()), n in prop::array::uniform4(count()), pick in any::<[prop::sample::Index; 3]>()) -> String {
        let channels = [
            "awgn={}".to_owned(),
            format!("gauss_markov={{alpha={}, quantizer_levels={}}}", r[0], n[0]),
            format!("markov.states=[{{re={}, noise_scale={}, next=[0.5, 0.5]}}, {{next=[1, 0]}}]", r[0], r[1]),
        ];
        let interleavers = [
            format!("rectangular.levels={}", n[1]),
            format!("binary_weighted={{levels={}, repeats={}}}", n[1], n[2]),
            format!("pattern.order=[1, {}]", n[1]),
            "random={}".to_owned(),
        ];
        let length = n[3].saturating_mul(100);
        let measures = [
            format!("ber={{rounds={}, levels=[{{length={length}, rate={}}}, {{length={length}, rate={}}}]}}", n[2], r[2], r[3]),
            format!("estimator_exit.priors=[{}, {}]\nstop.half_width={}", r[2], r[3], r[4]),
            format!("error_exponent={{rho=[{}], rates=[{}]}}", r[5], r[6]),
        ];
        let (channel, interleaver) = (pick[0].get(&channels), pick[1].get(&interleavers));
        format!("esn0_db=[{}]\nchannel.{channel}\ninterleaver.{interleaver}\n{}", r[7], pick[2].get(&measures))
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(300) })]

    #[test]
    fn a_request_is_refused_by_field_or_resolves_once_and_for_all(text in request()) {
        match validate(&text) {
            Err(refusal) => prop_assert!(!refusal.field().is_empty()),
            Ok(experiment) => {
                let none = Matrices::default();
                let again = Experiment::new(experiment.resolved().clone(), &none).unwrap();
                prop_assert_eq!(again.resolved(), experiment.resolved());
                let task = Experiment::new(experiment.task(0), &none).unwrap();
                let (ours, theirs) = (experiment.points(), task.points());
                prop_assert_eq!(ours[0].work_id(), theirs[0].work_id());
                prop_assert_eq!(task.seed(0), experiment.seed(0));
            }
        }
    }
}
