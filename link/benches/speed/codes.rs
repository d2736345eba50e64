//! Building and decoding LDPC codes.

use std::path::Path;

use fadelab_link::ldpc::{Code, CodeSpec, Decoder, DecoderSettings, Rule, Word};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::report::{Report, seconds, shortest};

const SUM_PRODUCT: (&str, Rule, f64) = ("sum-product", Rule::SumProduct, 1200.0);
const MIN_SUM: (&str, Rule, f64) = ("min-sum", Rule::MinSum { scale: 0.875, offset: 0.0 }, 4500.0);

pub fn built(report: &Report) {
    for length in [65_536, 320_000] {
        let code = build(length);
        edge_rate(report, &format!("{length} bits, built"), &code, SUM_PRODUCT);
        if length == 65_536 {
            edge_rate(report, &format!("{length} bits, built"), &code, MIN_SUM);
        }
    }
}

pub fn imported(report: &Report) {
    let Ok(folder) = std::env::var("FADELAB_REFERENCE") else {
        return report.skip("imported matrices", "FADELAB_REFERENCE names no folder");
    };
    let read = |name: &str| {
        let text = std::fs::read_to_string(Path::new(&folder).join("codes").join(name));
        text.unwrap_or_else(|error| panic!("{name}: {error}"))
    };
    let parse = |text: &str| Code::parse(text).expect("a published matrix");
    let wimax = parse(&read("WIMAX_288_576.alist"));
    edge_rate(report, "WiMAX 576", &wimax, SUM_PRODUCT);
    edge_rate(report, "MacKay 8000", &parse(&read("MACKAY_4000_8000.alist")), SUM_PRODUCT);

    const FRAMES: usize = 4096;
    for (of, rule, _) in [SUM_PRODUCT, MIN_SUM] {
        let settings = DecoderSettings { rule, ..Default::default() };
        let (time, errors) = decode(report, &wimax, settings, 2.5, FRAMES);
        assert!(errors <= 8, "{errors} frame errors, where the published rate gives 2");
        let work = format!("{of}, WiMAX 576 at 2.5 dB, stopping early");
        report.rate(&work, FRAMES as f64 / time / 1e3, "k frames/s", None);
    }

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

/// Over 20 layered iterations.
fn edge_rate(report: &Report, name: &str, code: &Code, (of, rule, target): (&str, Rule, f64)) {
    let settings =
        DecoderSettings { rule, iterations: 20, stop_early: false, ..Default::default() };
    let frames = code.words_side_by_side();
    let (time, errors) = decode(report, code, settings, 3.5, frames);
    assert_eq!(errors, 0, "frames were decoded wrongly");
    let rate = (code.edges() * frames) as f64 * f64::from(settings.iterations) / time / 1e6;
    report.rate(&format!("{of}, {name}"), rate, "M edges/s", Some(target));
}

/// The seconds from channel LLRs to decided data for all frames, and how many came out wrong.
fn decode(
    report: &Report,
    code: &Code,
    settings: DecoderSettings,
    ebn0_db: f64,
    frames: usize,
) -> (f64, usize) {
    // As many at once as the receiver takes of a short code.
    const GROUP: usize = 448;
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let (data, llrs): (Vec<_>, Vec<_>) =
        (0..frames).map(|_| transmit(code, ebn0_db, &mut random)).unzip();
    let mut decoder = Decoder::new(settings, report.set);
    let mut words = vec![Word::default(); frames.min(GROUP)];
    let mut decided = vec![vec![0; code.dimension()]; frames];
    let time = shortest(|| {
        seconds(|| {
            for (llrs, decided) in llrs.chunks(GROUP).zip(decided.chunks_mut(GROUP)) {
                let mut words: Vec<_> = words.iter_mut().take(llrs.len()).collect();
                for (word, llrs) in words.iter_mut().zip(llrs) {
                    word.reset(code, false);
                    word.channel_mut().copy_from_slice(llrs);
                }
                decoder.decode(code, &mut words);
                words.iter().zip(decided).for_each(|(word, decided)| word.data(code, decided));
            }
        })
    });
    (time, data.iter().zip(&decided).filter(|(sent, decided)| sent != decided).count())
}

/// Random data, and the LLRs of its codeword after Gaussian noise.
fn transmit(code: &Code, ebn0_db: f64, random: &mut ChaCha8Rng) -> (Vec<u8>, Vec<f32>) {
    let data: Vec<_> = (0..code.dimension()).map(|_| random.next_u32() as u8 & 1).collect();
    let mut codeword = vec![0; code.length()];
    code.encode(&data, &mut codeword);
    let mean = 4.0 * 10f64.powf(ebn0_db / 10.0) * data.len() as f64 / code.length() as f64;
    let mut uniform = || (f64::from(random.next_u32()) + 0.5) / 2f64.powi(32);
    let llr = |bit| {
        let noise =
            (-4.0 * mean * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos();
        (mean * (1.0 - 2.0 * f64::from(bit)) + noise) as f32
    };
    (data, codeword.into_iter().map(llr).collect())
}
