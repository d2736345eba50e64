//! Polar codes on AWGN, from data to count.

use fadelab_link::polar::{Construction, ListDecoding, PolarCodec, PolarSpec};
use fadelab_link::{CodingLevel, CodingScheme, Interleaver};

use crate::links::sampler;
use crate::report::{Report, seconds, shortest};

pub fn all(report: &Report) {
    // Each has the FER that AFF3CT's references give it.
    for (work, (length, dimension), list, is_adaptive, ebn0_db, frames, fer) in [
        ("SC", (1024, 512), 1, false, 3.0, 65_536, 1.5e-3),
        ("adaptive list of 8", (2048, 1024), 8, true, 1.9, 65_536, 1.5e-3),
        ("list of 8", (2048, 1024), 8, false, 1.5, 4096, 3.6e-2),
        ("list of 32", (2048, 1723), 32, false, 3.25, 1024, 8.6e-2),
    ] {
        let esn0_db = ebn0_db + 10.0 * (dimension as f64 / length as f64).log10();
        let (crc, construction) = match list {
            1 => (None, Construction::Nr),
            _ => ("crc32".parse().ok(), Construction::Gaussian { esn0_db }),
        };
        let spec = PolarSpec::new(length, dimension, crc, None).expect("valid sizes");
        let code = spec.systematic(true).build(&construction).expect("a valid construction");
        let decoding = ListDecoding::new(list, is_adaptive).expect("a valid list");
        let levels = vec![CodingLevel::coded(PolarCodec::new(code, decoding)).scrambled(false)];
        let scheme = Interleaver::rectangular(1).and_then(|it| CodingScheme::new(&it, levels));
        let mut sampler = sampler(report, scheme.expect("a valid scheme"), esn0_db);
        let mut run = || assert!((sampler.count(0..frames).fer() / fer - 1.0).abs() < 0.5);
        let rate = frames as f64 / shortest(|| seconds(&mut run));
        let work = format!("polar ({length}, {dimension}), {ebn0_db} dB, {work}");
        report.rate(&work, rate / 1e3, "k frames/s", None);
    }
}
