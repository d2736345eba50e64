use fadelab_common::{Experiment, Invalid};

use crate::refusals::HAMMING;
use crate::validate;

/// After the levels come any further lines, with `;` for a line end.
pub fn with_levels(text: &str) -> Result<Experiment, Invalid> {
    let (levels, more) = text.split_once(';').unwrap_or((text, ""));
    let text = format!("esn0_db=[1]\nchannel.awgn={{}}\nber.levels=[{{{levels}}}]\n{more}");
    validate(
        &text
            .replace(';', "\n")
            .replace("HAMMING", HAMMING)
            .replace("NR", "code='nr', length=1200")
            .replace("POLAR", "code='polar', length=64, information_bits=32")
            .replace("CONV", "code='convolutional', generators=['133', '171']")
            .replace("TURBO", "code='lte_turbo', information_bits=40"),
    )
}

const REFUSALS: &str = r#"
code='lte' => code: is "lte", but must be "nr" or "wifi"
code='wifi' => length: is missing. wifi has 648, 1296, 1944
code='wifi', length=648 => rate: is missing. At this length wifi has 1/2, 2/3, 3/4, 5/6
code='wifi', length=1000, rate=0.5 => length: is 1000, but wifi has no code of this length. The nearest lengths are 648 and 1296
code='wifi', length=648, rate=0.6 => rate: is 0.6, but wifi has no such code of length 648. The nearest rates are 1/2 and 2/3
code='wifi', length=648, rate=nan => rate: is NaN
code='dvb_s2', length=16200, rate=0.9 => The nearest rate is 8/9. For this rate, the nearest length is 64800
code='ccsds_ar4ja', length=2560, rate=0.5 => The nearest lengths are 2048 and 8192
code='wimax', length=576, rate=0.75 => variant: must be "A" or "B"
code='wimax', length=576, rate=0.75, variant='C' => variant: must be "A" or "B"
code='wimax', length=576, rate=0.5, variant='A' => variant: is only for wimax at the rates
code='wifi', length=648, rate=0.75, variant='A' => variant: is only for code = "wimax"
code='wifi', length=648, rate=0.5, information_bits=325 => information_bits: differs from the 324 data bits of this code
length=648, rate=0.5, information_bits=324 => information_bits: is only for a level with `code`
code='wifi', length=648, rate=0.5, seed=1 => seed: is only for a code that fadelab builds
code='wifi', length=648, rate=0.5, rho=[{degree=6, fraction=1}] => rho: is only for a code that fadelab builds
code='wifi', length=648, rate=0.5, puncture=[1] => puncture: is only for a matrix, such as
code='wifi', matrix=HAMMING => code: is given beside a matrix
length=100, rate=0.5, rv=0 => rv: is only for code = "nr"
length=100, rate=0.5, shorten=[1] => shorten: is only for a matrix
NR => information_bits: is missing. Give it, or `rate`
NR, rate=0 => rate: gives 0 data bits, but one code block
NR, information_bits=1201 => information_bits: is 1201, which is more than the 1200 bits sent
NR, information_bits=600, rate=0.4 => rate: differs from the 600/1200
NR, rate=0.5, rv=4 => rv: is 4, but must be from 0 to 3
NR, rate=0.5, base_graph=0 => base_graph: is 0, but must be from 1 to 2
code='nr', length=20000, information_bits=8449 => holds from 1 to 8448
code='nr', length=20000, information_bits=4000 => holds at most 3840. Give fewer, or `base_graph = 1`
code='nr', length=3000000, rate=0.001 => length: is 3000000, but must be from 1 to 2097152
code='nr', length=1202, rate=0.5; modulation.name='16qam' => needs whole symbols of 4 bits. Use 1200 or 1204
matrix=HAMMING, puncture=[0] => puncture: has column 0, but the matrix's columns are 1 to 7
matrix=HAMMING, shorten=[8] => shorten: has column 8, but
matrix=HAMMING, puncture=[2, 3, 2] => puncture: has column 2 twice
matrix=HAMMING, puncture=[2], shorten=[2] => shorten: has column 2, which is in `puncture` too
matrix=HAMMING, puncture=[1, 2, 3, 4] => puncture: leaves 3 bits to send for 4 data bits
matrix=HAMMING, shorten=[1, 2, 3, 4, 5, 6, 7] => shorten: leaves no data bits
matrix=HAMMING, puncture=[7], length=7 => length: differs from the 6 bits
matrix="2 1 2\n0 1\n1 0", puncture=[4] => puncture: has column 4, which the file punctures already
NR, rate=0.5, scramble=false; interleaver.random={} => scramble: has no effect, because a `random` interleaver
NR, rate=0.5, decoder.llr_limit=65 => decoder.llr_limit: is 65.0, but must be from 1.0 to 64.0
length=100, rate=0}, {code='wifi', length=648, rate=0.5; interleaver.psam.period=8 => The standard code fits `period = 7`, with 108
code='ccsds_tc', length=128; modulation.name='64qam' => is fixed at 128 bits, which do not fill symbols of 6
"#;

/// Each line has a level, then `=>`, and then a part of its refusal.
pub fn assert_refusals(lines: &str) {
    for (text, cause) in lines.trim().lines().map(|line| line.split_once(" => ").unwrap()) {
        let refusal = with_levels(text).map(|_| ()).expect_err(text).to_string();
        assert!(refusal.contains(cause), "{text}\ngave {refusal}");
    }
}

/// Each has the length and the dimension of its first level.
pub fn assert_resolves(cases: &[(&str, u32, u32)]) {
    for &(text, length, dimension) in cases {
        let experiment = with_levels(text).expect(text);
        let level = &experiment.resolved().ber.as_ref().unwrap().levels[0];
        assert_eq!((level.length(), level.rate()), (length, dimension as f64 / length as f64));
        let again = Experiment::new(experiment.resolved().clone(), experiment.matrices());
        assert_eq!(again.expect(text).resolved(), experiment.resolved());
    }
}

/// The first two of each share their batches, and the third has others.
pub fn assert_identities(cases: &[(&str, &str, &str)]) {
    let id = |text: &str| with_levels(text).expect(text).points()[0].work_id().to_owned();
    for (one, same, other) in cases {
        assert!(id(one) == id(same) && id(one) != id(other), "{same}");
    }
}

#[test]
fn a_level_is_refused_with_the_cause_and_the_way_out() {
    assert_refusals(REFUSALS);
}

#[test]
fn a_level_resolves_to_its_true_size_once_and_for_all() {
    assert_resolves(&[
        ("NR, rate=0.3333", 1200, 400),
        ("NR, information_bits=1000, rv=2, scramble=true, decoder.llr_limit=20", 1200, 1000),
        ("code='DVB-S2', length=16200, rate=0.5", 16200, 7200),
        ("code='dvb_s2', length=16200, rate=0.83", 16200, 13320),
        ("code='wimax', length=672, rate=0.667, variant='b'", 672, 448),
        ("code='ccsds_c2', length=8176", 8176, 7154),
        ("code='ccsds_c2', length=8176, rate=0.87524", 8176, 7156),
        ("code='ccsds_c2', length=8160, rate=0.875", 8160, 7136),
        ("matrix=HAMMING, puncture=[7], shorten=[2, 1]", 4, 2),
    ]);
}

#[test]
fn ways_to_write_one_level_share_their_batches() {
    assert_identities(&[
        (
            "NR, rate=0.5",
            "NR, information_bits=600, base_graph=2, rv=0",
            "NR, rate=0.5, base_graph=1",
        ),
        ("NR, rate=0.5", "NR, rate=0.5, scramble=false", "NR, rate=0.5, scramble=true"),
        ("NR, rate=0.5", "code='nr', information_bits=600, rate=0.5", "NR, rate=0.25"),
        (
            "code='wifi', length=648, rate=0.5",
            "code='wifi', length=648, information_bits=324",
            "code='wifi', length=648, information_bits=540",
        ),
        ("length=8, rate=1", "length=8, rate=1, scramble=false", "length=8, rate=1, scramble=true"),
        ("matrix=HAMMING", "matrix=HAMMING, scramble=true", "matrix=HAMMING, scramble=false"),
        (
            "matrix=HAMMING",
            "matrix=HAMMING, decoder.llr_limit=64",
            "matrix=HAMMING, decoder.llr_limit=9",
        ),
        ("matrix=HAMMING, shorten=[1, 2]", "matrix=HAMMING, shorten=[2, 1]", "matrix=HAMMING"),
    ]);
}

#[test]
fn data_bits_that_can_never_be_decoded_get_a_warning() {
    for (text, warning) in [
        ("NR, rate=0.8", None),
        ("NR, rate=0.8, rv=1", Some("This redundancy version is meant to be combined")),
        ("NR, rate=0.1, rv=1", None),
        ("matrix=HAMMING, puncture=[1]", None),
        ("matrix=HAMMING, puncture=[1, 2, 3]", Some("Puncture fewer")),
    ] {
        let warnings = with_levels(&format!("{text}; stop.max_frames=9")).unwrap().warnings();
        assert_eq!(warnings.len(), usize::from(warning.is_some()), "{text}: {warnings:?}");
        assert!(warning.is_none_or(|it| warnings[0].contains(it)), "{warnings:?}");
    }
}

#[test]
fn every_batch_of_a_long_standard_code_fills_the_decoders_lanes() {
    let point = with_levels("code='dvb_s2', length=64800, rate=0.5").unwrap().points().remove(0);
    assert_eq!(point.batch(0).unwrap().count, 16);
    assert!((0..40).all(|number| point.batch(number).unwrap().count.is_multiple_of(16)));
}
