//! Convolutional and turbo codes on AWGN, from data to count.

use fadelab_link::convolutional::{ConvolutionalCode, ConvolutionalCodec, MapRule, Termination};
use fadelab_link::turbo::{TurboCode, TurboCodec, TurboSettings};
use fadelab_link::{Codec, CodingLevel, CodingScheme, Interleaver};

use crate::links::sampler;
use crate::report::{Report, seconds, shortest};

pub fn turbo(report: &Report) {
    // Where AFF3CT has a reference curve, the FER is from that. Else it is from a run of ours.
    for (work, rule, scale, stops_early, ebn0_db, frames, fer) in [
        ("max-log", MapRule::MaxLog, 0.75, false, 0.6, 1344, 3.8e-2),
        ("max-log, early stop", MapRule::MaxLog, 0.75, true, 0.6, 1344, 3.8e-2),
        ("max-log, early stop", MapRule::MaxLog, 0.75, true, 1.0, 1344, 0.0),
        ("log-MAP", MapRule::LogMap, 1.0, false, 0.3, 224, 0.46),
    ] {
        let mut settings = TurboSettings::default();
        (settings.rule, settings.scale) = (rule, scale);
        (settings.iterations, settings.stops_early) = (6, stops_early);
        let codec = TurboCodec::new(TurboCode::lte(6144).expect("a size of LTE"), settings);
        link(report, &format!("LTE 6144, {ebn0_db} dB, {work}"), codec, ebn0_db, frames, fer);
    }
}

pub fn convolutional(report: &Report) {
    // Where AFF3CT has a reference curve, the FER is from that. Else it is from a run of ours.
    let codes: [(&str, &[u32], _, _, _); 3] = [
        ("33/23", &[0o33], Some(0o23), 4096, 0.32),
        ("133, 171", &[0o133, 0o171], None, 2048, 0.071),
        ("561, 753", &[0o561, 0o753], None, 1024, 0.0125),
    ];
    for (name, generators, feedback, frames, fer) in codes {
        for (work, rule) in [("Viterbi", MapRule::MaxLog), ("log-MAP", MapRule::LogMap)] {
            let code = ConvolutionalCode::new(1024, generators, feedback, Termination::Terminated);
            let codec = ConvolutionalCodec::new(code.expect("a valid code"), rule);
            link(report, &format!("({name}), 1024 bits, 3 dB, {work}"), codec, 3.0, frames, fer);
        }
    }
}

fn link(
    report: &Report,
    work: &str,
    codec: impl Codec + 'static,
    ebn0_db: f64,
    frames: u64,
    fer: f64,
) {
    let esn0_db = ebn0_db + 10.0 * (codec.dimension() as f64 / codec.length() as f64).log10();
    let levels = vec![CodingLevel::coded(codec).scrambled(false)];
    let scheme = Interleaver::rectangular(1).and_then(|it| CodingScheme::new(&it, levels));
    let mut sampler = sampler(report, scheme.expect("a valid scheme"), esn0_db);
    let expected = fer * frames as f64;
    let mut run = || {
        let errors = sampler.count(0..frames).frame_errors as f64;
        assert!(
            (errors - expected).abs() < 4.0 * expected.sqrt() + expected / 10.0 + 2.0,
            "{errors}"
        );
    };
    let rate = frames as f64 / shortest(|| seconds(&mut run));
    report.rate(work, rate / 1e3, "k frames/s", None);
}
