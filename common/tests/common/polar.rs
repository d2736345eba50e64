//! Polar codes as levels, and a decoder that several families share.

use std::sync::atomic::AtomicBool;

use fadelab_common::{CodeCache, Experiment, Frames, LevelCodec, file};
use fadelab_link::InstructionSet;
use fadelab_link::polar::{Construction, PolarSpec};

use crate::levels::{assert_identities, assert_refusals, assert_resolves, with_levels};

const REFUSALS: &str = r#"
code='polar', length=64 => information_bits: is missing. Give it, or `rate`
code='polar', length=64, rate=0 => rate: gives 0 data bits, but must be from 1 to 64
code='polar', length=64, rate=0.99, crc='11' => rate: gives 63 data bits. As information_bits: comes to 74 bits with the CRC
POLAR, rate=0.25 => rate: differs from the 32/64
POLAR, crc='7' => levels[0].crc: is "7". Use one of crc6
POLAR, rate_matching='shorten' => rate_matching: has no effect where the length is a power of two
POLAR, construction='best' => construction: is "best", but must be "5g" or "gaussian" or "erasure" or "measured"
code='polar', length=2048, rate=0.5, construction='5g' => levels[0].construction:
POLAR, design_esn0_db=1 => design_esn0_db: is only for construction = "gaussian" or "measured"
POLAR, construction='measured', design_esn0_db=nan => design_esn0_db: is NaN
POLAR, construction='gaussian', design_erasure=0.3 => design_erasure: is only for construction = "erasure"
POLAR, construction='erasure', design_erasure=1 => design_erasure: is 1.0
POLAR, frozen=[0], construction='5g' => construction: is given beside `frozen`
POLAR, frozen=[0, 1] => levels[0].frozen:
POLAR, puncture=[1] => A polar code has `rate_matching`
POLAR, seed=1 => seed: is only for a code that fadelab builds
POLAR, rv=1 => rv: is only for code = "nr" or "lte_turbo"
NR, rate=0.5, crc='11' => crc: is only for code = "polar"
length=64, rate=0.5, systematic=true => systematic: is only for code = "polar"
code='nr_polar', length=128, information_bits=64, crc='11' => crc: is only for code = "polar"
code='nr_polar', length=128, information_bits=11 => information_bits: is 11, but must be from 12 to 1706
POLAR; ber.decoder.list=3 => ber.decoder.list: is 3, but must be 1, 2, 4
POLAR, decoder.list=64 => ber.levels[0].decoder.list: is 64
POLAR; ber.decoder.rule='sum_product' => ber.decoder.rule: is "sum_product", but must be "min_sum" for a polar code
POLAR; ber.decoder.iterations=5 => ber.decoder.iterations: is only for LDPC and turbo codes
POLAR; ber.decoder={rule='min_sum', scale=0.8} => ber.decoder.scale: is only for
POLAR; ber.decoder.adaptive=true => ber.decoder.adaptive: is only for polar codes with a CRC
POLAR, decoder.list=2; ber.decoder.list=4 => ber.decoder: has no effect, because each level
NR, rate=0.5; ber.decoder.list=4 => ber.decoder.list: is only for polar codes
NR, rate=0.5, decoder.early_stop=true => ber.levels[0].decoder.early_stop: is only for turbo codes
NR, rate=0.5, decoder.list=2}, {POLAR; interleaver.random={} => ber.levels[0].decoder.list: is only for polar codes
NR, rate=0.5}, {POLAR, decoder.list=2; interleaver.random={}; ber.decoder.list=4 => ber.decoder.list: is only for polar codes
length=64, rate=0, decoder.list=2}, {POLAR; interleaver.random={} => decoder: has no effect on a level without a code
POLAR; ber.method='rare_event' => ber.levels[0].code: must be an LDPC code with method = "rare_event"
"#;

#[test]
fn a_polar_level_is_refused_with_the_cause() {
    assert_refusals(REFUSALS);
    let exit =
        "channel.awgn={}\ndecoder_exit={priors=[0.5], code={code='nr_polar', length=64, rate=0.5}}";
    let refusal = crate::validate(exit).map(drop).unwrap_err().to_string();
    assert!(refusal.contains("decoder_exit.code.code: is a polar code"), "{refusal}");
}

#[test]
fn a_polar_level_resolves_once_and_for_all() {
    assert_resolves(&[
        ("code='Polar', length=100, rate=0.3, crc='CRC-11', systematic=true", 100, 30),
        ("code='polar', information_bits=1000, rate=0.5, crc='5:0x15'", 2000, 1000),
        ("code='polar', length=2000, rate=0.5; modulation.name='16qam'", 2000, 1000),
        ("code='polar', length=4, rate=0.5, frozen=[1, 0]", 4, 2),
        ("POLAR, construction='erasure', decoder.list=1", 64, 32),
        ("POLAR, construction='measured', scramble=true", 64, 32),
        ("code='nr-polar', length=4000, information_bits=1100", 4000, 1100),
        ("POLAR}, {POLAR, crc='6'; interleaver.random={}; ber.decoder.adaptive=false", 64, 32),
        ("POLAR}, {POLAR, crc='6', decoder.list=8; interleaver.random={}", 64, 32),
        ("POLAR, crc='6'}, {POLAR, crc='11'; interleaver.random={}", 64, 32),
        (
            "POLAR}, {POLAR, crc='6', decoder.list=8}, {POLAR, crc='11', decoder.list=8; interleaver.random={}",
            64,
            32,
        ),
        ("POLAR, decoder.list=2}, {POLAR, decoder.list=4; interleaver.random={}", 64, 32),
        ("POLAR}, {NR, rate=0.5, decoder.iterations=5; interleaver.random={}", 64, 32),
    ]);
}

#[test]
fn ways_to_write_one_polar_level_share_their_batches() {
    assert_identities(&[
        (
            "POLAR",
            "POLAR, crc='none', systematic=false, construction='5G', scramble=false",
            "POLAR, systematic=true",
        ),
        ("POLAR, crc='11'", "POLAR, crc='11:0x621'", "POLAR, crc='11:0x385'"),
        ("POLAR", "POLAR; ber.decoder={rule='min_sum', list=8, adaptive=false}", "POLAR, crc='6'"),
        ("POLAR, decoder.list=2", "POLAR; ber.decoder.list=2", "POLAR"),
        (
            "POLAR, crc='6'",
            "POLAR, crc='6', decoder.adaptive=false",
            "POLAR, crc='6', decoder.adaptive=true",
        ),
        (
            "POLAR, crc='11'",
            "POLAR, crc='11', decoder.adaptive=true",
            "POLAR, crc='11', decoder.adaptive=false",
        ),
        (
            "code='nr_polar', length=64, rate=0.25",
            "code='nr_polar', length=64, information_bits=16, decoder.adaptive=false",
            "code='nr_polar', length=64, information_bits=16, decoder.adaptive=true",
        ),
        (
            "code='polar', length=4, rate=0.5, frozen=[0, 1]",
            "code='polar', length=4, rate=0.5, frozen=[1, 0]",
            "code='polar', length=4, rate=0.5, frozen=[0, 2]",
        ),
    ]);
}

#[test]
fn each_level_takes_its_part_of_a_shared_decoder() {
    let experiment = with_levels(
        "POLAR, crc='11'}, {NR, rate=0.5; interleaver.random={};\
         ber.decoder={rule='min_sum', scale=0.8, iterations=7, list=4}",
    );
    let text = file::to_toml(experiment.unwrap().resolved());
    for part in [
        "decoder = { rule = \"min_sum\", list = 4, adaptive = true }",
        "[ber.decoder]\nrule = \"min_sum\"\nscale = 0.8\noffset = 0.0\nschedule = \"layered\"\n\
         iterations = 7\n\n",
    ] {
        assert!(text.contains(part), "{text}");
    }
}

fn frozen(experiment: &Experiment, level: usize, point: usize, codes: &CodeCache) -> Vec<u32> {
    match experiment.codec(level, point, InstructionSet::best(), codes).unwrap() {
        LevelCodec::Polar(codec) => codec.code().frozen(),
        other => panic!("{other:?}"),
    }
}

fn experiment(text: &str) -> Experiment {
    crate::validate(&text.replace(';', "\n")).unwrap()
}

#[test]
fn the_gaussian_approximation_follows_the_snr_of_each_bit() {
    let spec = PolarSpec::new(2048, 1024, None, None).unwrap();
    let at = |esn0_db| spec.build(&Construction::Gaussian { esn0_db }).unwrap().frozen();
    let (codes, half_db) = (CodeCache::default(), 10.0 * 0.5_f64.log10());
    assert!(at(-2.0) != at(4.0) && at(4.0) != at(4.0 + half_db));
    for (link, more, designs) in [
        ("channel.awgn={}", "", [-2.0, 4.0]),
        ("channel.awgn={}; modulation.name='qpsk'", "", [-2.0 + half_db, 4.0 + half_db]),
        ("channel.awgn={}", ", design_esn0_db=1", [1.0; 2]),
        ("channel.rayleigh={}", "", [spec.waterfall_esn0_db(); 2]),
    ] {
        let levels = format!("ber.levels=[{{code='polar', length=2048, rate=0.5{more}}}]");
        let experiment = experiment(&format!("esn0_db=[-2, 4]; {link}; {levels}"));
        assert_eq!(experiment.code_depends_on_snr(1), designs[0] != designs[1]);
        assert_eq!([0, 1].map(|point| frozen(&experiment, 1, point, &codes)), designs.map(at));
    }
}

#[test]
fn a_cache_never_lends_a_code_to_another_link_or_snr() {
    let shared = CodeCache::default();
    let tally = |experiment: &Experiment, point, codes: &CodeCache| {
        let (frames, never) = (Frames { first: 0, count: 64 }, AtomicBool::new(false));
        experiment.simulate(point, frames, InstructionSet::best(), codes, &never).unwrap()
    };
    for (construction, link) in [
        ("gaussian", "channel.awgn={}"),
        ("measured", "channel.awgn={}"),
        ("measured", "channel.rayleigh={}"),
    ] {
        let experiment = experiment(&format!(
            "esn0_db=[-6, -1]; {link}; ber.decoder.list=1
            ber.levels=[{{code='polar', length=128, rate=0.5, construction='{construction}'}}]"
        ));
        assert_ne!(frozen(&experiment, 1, 0, &shared), frozen(&experiment, 1, 1, &shared));
        for point in [0, 1] {
            let alone = tally(&experiment, point, &CodeCache::default());
            assert_eq!(tally(&experiment, point, &shared), alone, "{construction}, {link}");
        }
    }
}

#[test]
fn a_measured_order_is_the_same_for_every_seed_and_rate() {
    let of = |seed: u32, bits: u32| {
        let experiment = experiment(&format!(
            "esn0_db=[0]; seed={seed}; channel.rayleigh={{}}
            ber.levels=[{{code='polar', length=64, information_bits={bits}, construction='measured'}}]"
        ));
        frozen(&experiment, 1, 0, &CodeCache::default())
    };
    let (many, few) = (of(1, 20), of(2, 40));
    assert!(few.len() == 24 && few.iter().all(|bit| many.contains(bit)));
}

#[test]
fn rounds_and_soft_feedback_that_a_polar_code_cannot_use_get_a_warning() {
    const SOFT: &str = "interleaver.random={}; ber.feedback='soft'";
    for (text, warning) in [
        ("POLAR; ber.rounds=3".to_owned(), Some("ber.rounds: has no effect")),
        ("POLAR}, {NR, rate=0.5; interleaver.random={}; ber.rounds=3".to_owned(), None),
        (format!("POLAR}}, {{NR, rate=0.5; {SOFT}"), Some("ber.levels[0]: under soft feedback")),
        (format!("POLAR, crc='6'}}, {{NR, rate=0.5; {SOFT}"), None),
        (format!("NR, rate=0.5}}, {{POLAR; {SOFT}"), None),
    ] {
        let warnings = with_levels(&format!("{text}; stop.max_frames=9")).unwrap().warnings();
        assert_eq!(warnings.len(), usize::from(warning.is_some()), "{text}: {warnings:?}");
        assert!(warning.is_none_or(|it| warnings[0].starts_with(it)), "{warnings:?}");
    }
}

#[test]
fn batches_fill_the_lanes_and_the_forecast_counts_the_list() {
    let of = |list: u32| {
        let level = "code='polar', length=65536, rate=0.5";
        with_levels(&format!("{level}; ber.decoder.list={list}")).unwrap()
    };
    let point = of(32).points().remove(0);
    assert!((0..20).all(|number| point.batch(number).unwrap().count.is_multiple_of(16)));
    let (short, long) = (of(1).forecast(), of(32).forecast());
    assert!(long.most_seconds > 5.0 * short.most_seconds);
    assert!(long.bytes_per_thread > short.bytes_per_thread);
}

#[test]
#[allow(deprecated)]
fn the_view_of_the_release_shows_a_polar_level_by_its_length() {
    let experiment = with_levels("POLAR").unwrap();
    let fadelab_common::Measure::Ber { levels, .. } = experiment.measure() else { panic!() };
    assert_eq!(levels[0].length(), 64);
}
