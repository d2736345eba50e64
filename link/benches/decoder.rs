//! The speed of LDPC construction and decoding on one core, beside the goals.

use std::time::Instant;

use fadelab_link::InstructionSet;
use fadelab_link::ldpc::{Blueprint, Code, Decoder, DecoderSettings, Rule, Word};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Random data, and the word received for it over Gaussian noise.
fn transmit(code: &Code, ebn0_db: f64, random: &mut ChaCha8Rng) -> (Vec<u8>, Word) {
    let data: Vec<_> = (0..code.dimension()).map(|_| random.next_u32() as u8 & 1).collect();
    let mut codeword = vec![0; code.length()];
    code.encode(&data, &mut codeword);
    let mean = 4.0 * 10f64.powf(ebn0_db / 10.0) * data.len() as f64 / code.length() as f64;
    let mut uniform = || (f64::from(random.next_u32()) + 0.5) / 2f64.powi(32);
    let mut word = Word::default();
    word.reset(code, false);
    for (llr, bit) in word.channel_mut().iter_mut().zip(codeword) {
        let noise =
            (-4.0 * mean * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos();
        *llr = (mean * (1.0 - 2.0 * f64::from(bit)) + noise) as f32;
    }
    (data, word)
}

/// The fastest of many runs, which other processes disturbed least.
fn seconds(runs: usize, mut work: impl FnMut()) -> f64 {
    let times = (0..runs).map(|_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    });
    times.fold(f64::MAX, f64::min)
}

/// Millions of edge updates per second, over 20 layered iterations.
fn edge_rate(code: &Code, rule: Rule, set: InstructionSet) -> f64 {
    let settings =
        DecoderSettings { rule, iterations: 20, stop_early: false, ..Default::default() };
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let (data, mut words): (Vec<_>, Vec<_>) =
        (0..code.words_side_by_side()).map(|_| transmit(code, 3.5, &mut random)).unzip();
    let mut decoder = Decoder::new(settings, set);
    let time = seconds(12, || decoder.decode(code, &mut words.iter_mut().collect::<Vec<_>>()));
    for (data, word) in data.iter().zip(&words) {
        let mut decided = vec![0; data.len()];
        word.data(code, &mut decided);
        assert!(decided == *data, "a frame was decoded wrongly");
    }
    (code.edges() * words.len()) as f64 * f64::from(settings.iterations) / time / 1e6
}

fn main() {
    let blueprint = |length| Blueprint::new(length, 0.5, None, 0).expect("a valid code");
    let time = seconds(2, || assert_eq!(blueprint(500_000).build().dimension(), 250_000));
    println!("design and construction, 500000 bits: {time:.2} s (goal: under 2)");

    let rules = [
        ("sum-product", Rule::SumProduct, 700.0),
        ("min-sum", Rule::MinSum { scale: 0.875, offset: 0.0 }, 700.0),
    ];
    for length in [576, 65_536, 320_000] {
        let code = blueprint(length).build();
        for set in InstructionSet::available().into_iter().filter(|set| set.name() != "scalar") {
            for (name, rule, goal) in rules {
                let goal = if set.name() == "avx512" { goal } else { goal / 2.0 };
                let rate = edge_rate(&code, rule, set);
                println!("{name}, {length} bits, {set}: {rate:.0} M edge updates/s (goal: {goal})");
            }
        }
    }
}
