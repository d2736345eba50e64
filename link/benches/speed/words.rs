//! Decoders alone on many noisy words, which stop early. python/benches/decode.py has the same work.

use fadelab_link::Codec;
use fadelab_link::ldpc::{CodeSpec, DecoderSettings, LdpcCodec, NrOptions, StandardCode};
use fadelab_link::polar::{ListDecoding, PolarCode, PolarCodec};
use fadelab_link::turbo::{TurboCode, TurboCodec, TurboSettings};

use crate::codes::{EIGHT_BITS, MIN_SUM, decode, fixed};
use crate::report::Report;

/// The LLRs of each row.
const VALUES: usize = 1 << 23;

pub fn all(report: &Report) {
    let min_sum = DecoderSettings { rule: MIN_SUM, ..Default::default() };
    let built = |length| CodeSpec::new(length, 0.5, None, 0).expect("a valid code").build();
    let short = LdpcCodec::new(built(576), min_sum);
    let nr = StandardCode::nr(1200, 600, NrOptions::default()).expect("a size of 5G").build();
    let polar = PolarCode::nr_uplink(512, 256).expect("a size of 5G");
    let turbo = TurboCode::lte(1024).expect("a size of LTE");
    let rows: [(&str, &dyn Codec, f64); 6] = [
        ("built 576, min-sum", &short, 3.5),
        ("built 576, min-sum in 8 bits", &fixed(short.clone(), EIGHT_BITS), 3.5),
        ("5G (1200, 600), sum-product", &LdpcCodec::new(nr, DecoderSettings::default()), 2.5),
        ("built 65536, min-sum", &LdpcCodec::new(built(65_536), min_sum), 2.0),
        ("5G polar (512, 256)", &PolarCodec::new(polar, ListDecoding::default()), 3.0),
        ("LTE turbo 1024", &TurboCodec::new(turbo, TurboSettings::default()), 1.5),
    ];
    for (work, codec, ebn0_db) in rows {
        let frames = VALUES / codec.length();
        let (time, errors) = decode(report, codec, ebn0_db, frames);
        assert!(errors <= frames / 100, "{errors} of {frames} frames were decoded wrongly");
        report.rate(work, (frames * codec.dimension()) as f64 / time / 1e6, "Mbit/s", None);
    }
}
