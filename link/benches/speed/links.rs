//! Whole links at low error rates, from data to count.

use std::sync::Arc;

use fadelab_link::ldpc::{Code, DecoderSettings, LdpcCodec, Rule, Standard, StandardCode};
use fadelab_link::{Channel, CodingLevel, CodingScheme, ErrorSampler, Interleaver, Link, Seed};

use crate::codes::{EIGHT_BITS, fixed, published};
use crate::report::{Report, seconds, shortest};

pub fn all(report: &Report) {
    uncoded(report);
    let size = Standard::DvbS2.find(64_800, Some(0.5), None).expect("a size of DVB-S2");
    long(report, "DVB-S2 64800", &Arc::new(StandardCode::from(size).build()));

    let Some(read) = published() else {
        return report.skip("links of imported matrices", "FADELAB_REFERENCE names no folder");
    };
    let read = |name| Arc::new(Code::parse(&read(name)).expect("a published matrix"));
    long(report, "DVB-S2 from its alist", &read("DVB-S2_64800x32400.alist"));
    let (wimax, ethernet) = (read("WIMAX_288_576.alist"), read("10GBPS-ETHERNET_1723_2048.alist"));
    let codec = |code: &Arc<Code>, rule| {
        LdpcCodec::new(code.clone(), DecoderSettings { rule, iterations: 20, ..Default::default() })
    };
    let min_sum = |code, scale| codec(code, Rule::MinSum { scale, offset: 0.0 });
    for (work, codec, ebn0_db, target) in [
        ("WiMAX 576, 3.5 dB, min-sum", min_sum(&wimax, 0.875), 3.5, 130.0),
        ("WiMAX 576, 3.5 dB, 8 bits", fixed(min_sum(&wimax, 0.875), EIGHT_BITS), 3.5, 190.0),
        ("WiMAX 576, 3.5 dB, sum-product", codec(&wimax, Rule::SumProduct), 3.5, 80.0),
        ("10GBASE-T, 4.25 dB, min-sum", min_sum(&ethernet, 0.5), 4.25, 28.0),
        ("10GBASE-T, 4.25 dB, 8 bits", fixed(min_sum(&ethernet, 0.5), EIGHT_BITS), 4.25, 38.0),
    ] {
        let scheme = CodingScheme::single(codec).expect("a valid scheme");
        let rate = frames_per_second(report, scheme, ebn0_db, 8192);
        report.rate(work, rate / 1e3, "k frames/s", Some(target));
    }
}

/// Sum-product at 1.4 dB, alone and with a pilot in every ten symbols.
fn long(report: &Report, name: &str, code: &Arc<Code>) {
    let codec = LdpcCodec::new(code.clone(), DecoderSettings::default());
    let alone = CodingScheme::single(codec.clone());
    let levels = vec![CodingLevel::pilots(code.length() / 9), CodingLevel::coded(codec)];
    let with_pilots = Interleaver::psam(10).and_then(|it| CodingScheme::new(&it, levels));
    for (work, scheme, target) in [("1.4 dB", alone, 220.0), ("10% pilots", with_pilots, 200.0)] {
        let rate = frames_per_second(report, scheme.expect("a valid scheme"), 1.4, 128);
        report.rate(&format!("{name}, {work}"), rate, "frames/s", Some(target));
    }
}

/// `ebn0_db` leaves out the energy of pilots.
fn frames_per_second(report: &Report, scheme: CodingScheme, ebn0_db: f64, frames: u64) -> f64 {
    let coded = scheme.levels().last().expect("a level");
    let rate = coded.dimension() as f64 / coded.length() as f64;
    let mut sampler = sampler(report, scheme, ebn0_db + 10.0 * rate.log10());
    let mut run = || assert!(sampler.count(0..frames).frame_errors <= frames / 1000);
    frames as f64 / shortest(|| seconds(&mut run))
}

fn uncoded(report: &Report) {
    const LENGTH: usize = 10_000;
    const FRAMES: u64 = 1000;
    let interleaver = Interleaver::rectangular(1).expect("a valid interleaver");
    let scheme = CodingScheme::new(&interleaver, vec![CodingLevel::uncoded(LENGTH)]);
    let mut sampler = sampler(report, scheme.expect("a valid scheme"), 6.0);
    let expected = libm::erfc(10f64.powf(0.3)) / 2.0;
    let mut run = || assert!((sampler.count(0..FRAMES).ber() / expected - 1.0).abs() < 0.03);
    let rate = LENGTH as f64 * FRAMES as f64 / shortest(|| seconds(&mut run));
    report.rate("uncoded BPSK", rate / 1e6, "M symbols/s", Some(200.0));
}

pub fn sampler(report: &Report, scheme: CodingScheme, esn0_db: f64) -> ErrorSampler {
    let link =
        Link::new(Channel::awgn()).and_then(|it| it.at(esn0_db, Seed::new(b"speed"), report.set));
    ErrorSampler::new(link.expect("a valid link"), scheme, Default::default())
        .expect("whole symbols")
}
