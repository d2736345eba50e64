//! Convolutional and turbo codes as levels, and the ways to write their fields in a file.

use fadelab_common::file::{self, ExperimentFile, StudyFile};

use crate::levels::{assert_identities, assert_refusals, assert_resolves, with_levels};

const REFUSALS: &str = r#"
code='convolutional', information_bits=100 => generators: is missing. Give them in octal
CONV => information_bits: is missing. Give it, or `length`
CONV, information_bits=0 => information_bits: is 0
code='convolutional', information_bits=9, generators=['133', '191'] => generators[1]: is "191", but must be an octal number
code='convolutional', information_bits=9, generators=['1333', '1711'] => levels[0].generators
code='convolutional', length=100, generators=['1333', '1711'] => levels[0].generators
CONV, information_bits=100, feedback='0x7' => feedback: is "0x7", but must be an octal number
CONV, information_bits=100, termination='tail_biting' => termination: is "tail_biting", but must be "terminated" or "truncated"
CONV, information_bits=100, puncture_pattern=['110', '1x1'] => puncture_pattern[1]: is "1x1"
CONV, information_bits=100, puncture_pattern=['110'] => levels[0].puncture_pattern
CONV, length=100, puncture_pattern=['110'] => levels[0].puncture_pattern
CONV, information_bits=100, puncture=[1] => A convolutional code has `puncture_pattern`
CONV, information_bits=100, length=200 => length: differs from the 212 bits that this code sends
CONV, information_bits=100, rate=0.5 => rate: differs from the 100/212
CONV, length=201 => length: is 201, but no number of data bits gives that. The nearest lengths are 200 with information_bits = 94, and 202 with information_bits = 95
CONV, length=5 => The nearest length is 14 with information_bits = 1
CONV, length=200; ber.decoder.iterations=4 => ber.decoder.iterations: is only for LDPC and turbo codes
CONV, length=200; ber.decoder.rule='min_sum' => but must be "max_log" or "log_map" for a convolutional code
CONV, length=200; ber.decoder.scale=2 => ber.decoder.scale: is 2.0
CONV, length=200; ber.method='rare_event' => must be an LDPC code
TURBO, generators=['7', '5'] => generators: is only for code = "convolutional"
code='lte_turbo' => information_bits: is missing
code='lte_turbo', information_bits=41 => information_bits: is 41
TURBO, rv=1 => rv: needs `length` or `rate` beside it
TURBO, length=100, rv=4 => rv: is 4
TURBO, length=20 => length: is 20, but must be from 40 to 1000000
TURBO; ber.decoder.iterations=0 => ber.decoder.iterations: is 0
TURBO; ber.decoder.schedule='flooding' => ber.decoder.schedule: is only for LDPC codes
TURBO}, {POLAR; interleaver.random={}; ber.decoder.rule='sum_product' => "min_sum" for these codes
TURBO}, {POLAR; interleaver.random={}; ber.decoder={rule='min_sum', scale=0.5} => ber.decoder.scale: is only for
NR, rate=0.5; ber.decoder.rule='max_log' => ber.decoder.rule: is "max_log", but must be "sum_product" or "min_sum"
"#;

#[test]
fn a_trellis_code_is_refused_with_the_cause() {
    assert_refusals(REFUSALS);
}

#[test]
fn a_trellis_code_resolves_once_and_for_all() {
    assert_resolves(&[
        ("CONV, information_bits=100", 212, 100),
        ("CONV, length=200, termination='truncated'", 200, 100),
        ("CONV, length=400, puncture_pattern=['110', '101']", 400, 294),
        ("code='convolutional', length=28, generators=['15'], feedback='13'", 28, 11),
        ("TURBO", 132, 40),
        ("TURBO, length=132, rv=0", 132, 40),
        ("TURBO, rate=0.5", 80, 40),
        ("code='lte_turbo', length=3000, rate=0.336, rv=2", 3000, 1008),
        (
            "TURBO}, {POLAR}, {CONV, length=200; interleaver.random={}; ber.decoder.scale=0.5",
            132,
            40,
        ),
        ("TURBO}, {NR, rate=0.5; interleaver.random={}; ber.decoder.iterations=5", 132, 40),
    ]);
}

#[test]
fn ways_to_write_one_trellis_code_share_their_batches() {
    assert_identities(&[
        (
            "CONV, length=200",
            "code='convolutional', information_bits=94, generators=['0133', '0o171'], \
             decoder={rule='log-MAP', scale=1}",
            "CONV, length=200, decoder.rule='max_log'",
        ),
        ("TURBO", "TURBO, length=132", "TURBO, length=132, rv=0"),
        ("TURBO, length=80", "TURBO, rate=0.5, rv=0", "TURBO, length=80, rv=1"),
        (
            "TURBO",
            "TURBO; ber.decoder={rule='max_log', scale=0.75, iterations=8, early_stop=true}",
            "TURBO; ber.decoder.early_stop=false",
        ),
    ]);
}

#[test]
fn a_shared_scale_goes_with_its_rule() {
    for (shared, of_turbo, of_ldpc) in [
        ("rule='min_sum', scale=0.5, iterations=5", ("max_log", 0.75), ("min_sum", Some(0.5))),
        ("rule='log_map', scale=0.5, iterations=5", ("log_map", 0.5), ("sum_product", None)),
    ] {
        let text =
            format!("TURBO}}, {{NR, rate=0.5; interleaver.random={{}}; ber.decoder={{{shared}}}");
        let ber = with_levels(&text).unwrap().resolved().ber.clone().unwrap();
        let (turbo, ldpc) = (ber.levels[0].decoder.clone().unwrap(), ber.decoder.unwrap());
        assert_eq!(((turbo.rule(), turbo.scale()), (ldpc.rule(), ldpc.scale)), (of_turbo, of_ldpc));
        assert_eq!([turbo.iterations(), ldpc.iterations()], [5, 5]);
    }
}

#[test]
fn a_catastrophic_code_gets_a_warning() {
    for (generators, warnings) in [("'7', '5'", 0), ("'6', '5'", 1)] {
        let text = format!("code='convolutional', length=20, generators=[{generators}]");
        let given = with_levels(&text).unwrap().warnings();
        assert_eq!(given.iter().filter(|it| it.contains("catastrophic")).count(), warnings);
    }
}

#[test]
fn a_code_that_fails_without_noise_gets_a_warning() {
    const TRUNCATED: &str = "code='convolutional', information_bits=20, termination='truncated'";
    for (level, warnings) in [
        ("code='lte_turbo', information_bits=6144, length=6200".to_owned(), 1),
        ("code='lte_turbo', information_bits=6144, length=6400".to_owned(), 0),
        (format!("{TRUNCATED}, generators=['3', '7'], puncture_pattern=['10', '01']"), 1),
        (format!("{TRUNCATED}, generators=['5', '7'], puncture_pattern=['10', '11']"), 0),
    ] {
        let given = with_levels(&level).unwrap().warnings();
        assert_eq!(given.len(), warnings, "{level}: {given:?}");
    }
}

fn file_with(level: &str) -> String {
    format!("esn0_db = 1\nchannel.awgn = {{}}\n[[ber.levels]]\n{}\n", level.replace(';', "\n"))
}

fn written(level: &str) -> Result<String, String> {
    let file = file_with(level).parse::<ExperimentFile>().and_then(|file| file.validate());
    Ok(file::to_toml(file.map_err(|error| error.to_string())?.resolved()))
}

#[test]
fn digits_mean_the_same_with_and_without_quotes() {
    const CONV: &str = "code = 'convolutional'; information_bits = 90";
    const POLAR: &str = "code = 'polar'; length = 32; information_bits = 10";
    for (code, plain, others) in [
        (
            CONV,
            "generators = ['13', '15']; feedback = '13'",
            &[
                "generators = [13, 15]; feedback = 13",
                "generators = [0o13, 0o15]; feedback = 0o13",
                "generators = '13, 15'; feedback = '013'",
            ][..],
        ),
        (
            CONV,
            "generators = [7, 5]; puncture_pattern = ['110', '101']",
            &[
                "generators = [7, 5]; puncture_pattern = [110, 101]",
                "generators = [7, 5]; puncture_pattern = '1 1 0, 1 0 1'",
            ],
        ),
        (POLAR, "crc = 'crc11'", &["crc = 11", "crc = 0x621", "crc = 'CRC-11'"]),
        (POLAR, "frozen = '0:21'", &["frozen = [0, '1:20', 21]"]),
    ] {
        let expected = written(&format!("{code}; {plain}")).unwrap();
        assert_eq!(expected.parse::<ExperimentFile>().unwrap().validate().map(drop).ok(), Some(()));
        for other in others {
            assert_eq!(written(&format!("{code}; {other}")).as_ref(), Ok(&expected), "{other}");
        }
    }
    for (level, cause) in [
        (format!("{CONV}; generators = [0x13, 0x15]"), "is \"0x13\", but must be an octal"),
        (format!("{CONV}; generators = [013, 015]"), "digits that start with 0 go in quotes"),
        (format!("{CONV}; generators = [1.5, 7]"), "must be text in quotes, not 1.5"),
        (format!("{POLAR}; crc = 0x0B"), "crc: is \"0x0B\""),
        (format!("{POLAR}; frozen = []"), "frozen: is empty"),
    ] {
        let refusal = written(&level).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_sweep_keeps_octal_numbers() {
    let text = file_with("code = 'convolutional'; information_bits = 90")
        + "[sweep]\n'ber.levels[0].generators' = [[7, 5], [0o13, 0o15]]";
    let study: StudyFile = text.parse().unwrap();
    let jobs = study.combinations().unwrap().map(|it| it.unwrap().file.validate().unwrap());
    let generators = jobs.map(|it| it.resolved().levels().next().unwrap().generators.join(" "));
    assert_eq!(Vec::from_iter(generators), ["7 5", "13 15"]);
}
