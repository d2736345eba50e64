//! Building and decoding LDPC codes.

use std::path::Path;
use std::sync::Arc;

use fadelab_link::ldpc::{
    Code, CodeSpec, DecoderSettings, FixedPoint, LdpcCodec, NrOptions, Rule, StandardCode,
};
use fadelab_link::{Codec, Decoding};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::report::{Report, seconds, shortest};

pub const MIN_SUM: Rule = Rule::MinSum { scale: 0.875, offset: 0.0 };

/// A step, and the bits of the channel's values, of messages and of beliefs.
type Words = (f64, [u32; 3]);
pub const EIGHT_BITS: Words = (0.5, [6, 6, 8]);
const SIXTEEN_BITS: Words = (0.125, [8, 8, 12]);

pub fn fixed(codec: LdpcCodec, (step, [channel, message, belief]): Words) -> LdpcCodec {
    let format = FixedPoint::new(step, channel, message, belief);
    format.and_then(|format| codec.with_fixed_point(format)).expect("min-sum")
}

/// What reads the published matrices, if they are there.
pub fn published() -> Option<impl Fn(&str) -> String> {
    let folder = std::env::var("FADELAB_REFERENCE").ok()?;
    Some(move |name: &str| {
        let text = std::fs::read_to_string(Path::new(&folder).join("codes").join(name));
        text.unwrap_or_else(|error| panic!("{name}: {error}"))
    })
}

pub fn built(report: &Report) {
    for length in [65_536, 320_000] {
        let (code, name) = (Arc::new(build(length)), format!("{length} bits, built"));
        sum_product_rate(report, &name, &code);
        if length == 65_536 {
            min_sum_rates(report, &name, &code);
        }
    }
}

/// Base graph 1 at its largest, over a fixed number of iterations.
pub fn nr(report: &Report) {
    for (length, ebn0_db) in [(25_344, 3.0), (9504, 5.5)] {
        let code = StandardCode::nr(length, 8448, NrOptions::default()).expect("a size of 5G");
        let code = Arc::new(code.build());
        for iterations in [6, 20] {
            let floating = unstopped(&code, Rule::MinSum { scale: 1.0, offset: 0.5 }, iterations);
            for (of, codec) in [("8 bits", fixed(floating.clone(), EIGHT_BITS)), ("f32", floating)]
            {
                let (time, errors) = decode(report, &codec, ebn0_db, 16);
                assert_eq!(errors, 0, "frames were decoded wrongly");
                let work = format!("5G ({length}, 8448), {iterations} iterations, {of}");
                report.rate(&work, 16.0 * 8448.0 / time / 1e6, "Mbit/s", None);
            }
        }
    }
}

pub fn imported(report: &Report) {
    let Some(read) = published() else {
        return report.skip("imported matrices", "FADELAB_REFERENCE names no folder");
    };
    let parse = |text: &str| Arc::new(Code::parse(text).expect("a published matrix"));
    let wimax = parse(&read("WIMAX_288_576.alist"));
    sum_product_rate(report, "WiMAX 576", &wimax);
    min_sum_rates(report, "WiMAX 576", &wimax);
    sum_product_rate(report, "MacKay 8000", &parse(&read("MACKAY_4000_8000.alist")));

    if report.is_default() {
        let text = read("DVB-S2_64800x32400.alist");
        let time = shortest(|| seconds(|| assert_eq!(parse(&text).dimension(), 32_400)));
        report.time("reading DVB-S2 64800 and finding its encoder", time, 5.0);
    }
}

pub fn construction(report: &Report) {
    if report.is_default() {
        let time = shortest(|| seconds(|| assert_eq!(build(500_000).dimension(), 250_000)));
        report.time("design and construction, 500000 bits", time, 2.0);
    }
}

fn build(length: usize) -> Code {
    CodeSpec::new(length, 0.5, None, 0).expect("a valid code").build()
}

fn unstopped(code: &Arc<Code>, rule: Rule, iterations: u32) -> LdpcCodec {
    let settings = DecoderSettings { rule, iterations, stop_early: false, ..Default::default() };
    LdpcCodec::new(code.clone(), settings)
}

fn sum_product_rate(report: &Report, name: &str, code: &Arc<Code>) {
    let codec = unstopped(code, Rule::SumProduct, 20);
    edge_rate(report, &format!("sum-product, {name}"), &codec, 1200.0);
}

fn min_sum_rates(report: &Report, name: &str, code: &Arc<Code>) {
    let codec = unstopped(code, MIN_SUM, 20);
    edge_rate(report, &format!("min-sum, {name}"), &codec, 4500.0);
    for (bits, words) in [(16, SIXTEEN_BITS), (8, EIGHT_BITS)] {
        let work = format!("min-sum in {bits} bits, {name}");
        edge_rate(report, &work, &fixed(codec.clone(), words), 2800.0);
    }
}

fn edge_rate(report: &Report, work: &str, codec: &LdpcCodec, target: f64) {
    let frames = codec.frames_in_parallel();
    let (time, errors) = decode(report, codec, 3.5, frames);
    assert_eq!(errors, 0, "frames were decoded wrongly");
    let edges = (codec.code().edges() * frames) as f64 * f64::from(codec.most_iterations());
    report.rate(work, edges / time / 1e6, "M edges/s", Some(target));
}

/// The seconds from channel LLRs to decided data for all frames, and how many came out wrong.
pub fn decode(report: &Report, codec: &dyn Codec, ebn0_db: f64, frames: usize) -> (f64, usize) {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let frame = |_| {
        let (data, llrs) = transmit(codec, ebn0_db, &mut random);
        (data, Decoding::new(llrs, codec.dimension()))
    };
    let (data, mut words): (Vec<_>, Vec<_>) = (0..frames).map(frame).unzip();
    let (mut decoder, mut words) = (codec.decoder(report.set), Vec::from_iter(&mut words));
    let time = shortest(|| seconds(|| decoder.decode(&mut words)));
    (time, data.iter().zip(&words).filter(|(sent, word)| **sent != word.data).count())
}

/// Random data, and the LLRs of its codeword after Gaussian noise.
fn transmit(code: &dyn Codec, ebn0_db: f64, random: &mut ChaCha8Rng) -> (Vec<u8>, Vec<f32>) {
    let data: Vec<_> = (0..code.dimension()).map(|_| random.next_u32() as u8 & 1).collect();
    let mut codeword = vec![0; code.length()];
    code.encode_into(&data, &mut codeword);
    let mean = 4.0 * 10f64.powf(ebn0_db / 10.0) * data.len() as f64 / code.length() as f64;
    let mut uniform = || (f64::from(random.next_u32()) + 0.5) / 2f64.powi(32);
    let llr = |bit| {
        let noise =
            (-4.0 * mean * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos();
        (mean * (1.0 - 2.0 * f64::from(bit)) + noise) as f32
    };
    (data, codeword.into_iter().map(llr).collect())
}
