use std::collections::BTreeSet;

use fadelab_common::{CodeCache, Experiment, Invalid};

use crate::validate;

const FORMAT: &str = "step=0.5, channel_bits=5, message_bits=6, belief_bits=8";
const DECODER: &str = "{rule='min_sum', fixed_point={FORMAT}}";
const CODE: &str = "length=100, rate=0.5";

/// `DECODER` with one replacement, written as `from -> to`.
fn decoder(change: &str) -> String {
    let (from, to) = change.split_once(" -> ").unwrap();
    let text = DECODER.replace("FORMAT", FORMAT);
    assert!(text.contains(from), "{from}");
    text.replacen(from, to, 1)
}

fn with_level(level: &str, decoder: &str) -> Result<Experiment, Invalid> {
    validate(&format!(
        "esn0_db=[1]\nchannel.awgn={{}}\nber={{levels=[{{{level}}}], decoder={decoder}}}"
    ))
}

const REFUSALS: &str = r#"
rule='min_sum', ->  => fixed_point: needs rule = "min_sum"
min_sum -> sum_product => fixed_point: needs rule = "min_sum"
rule='min_sum' -> scale=0.75 => fixed_point: needs rule = "min_sum"
{rule -> {scale=0.25, offset=4, rule => fixed_point.message_bits: is too few
step=0.5, ->  => fixed_point.step: is missing
, belief_bits=8 ->  => fixed_point.belief_bits: is missing
0.5 -> 0 => fixed_point.step: is 0
0.5 -> nan => fixed_point.step: is NaN
0.5 -> 17 => fixed_point.step: is 17
channel_bits=5 -> channel_bits=1 => fixed_point.channel_bits: is 1, but must be from 2 to 16
message_bits=6 -> message_bits=17 => fixed_point.message_bits: is 17, but must be from 2 to 16
belief_bits=8 -> belief_bits=5 => fixed_point.belief_bits: is 5
=8 -> =8, rounding='even' => fixed_point.rounding: is "even", but must be "nearest" or "down" or "up"
rule -> scale=0.8, rule => scale: is 0.8
rule -> offset=0.3, rule => offset: is 0.3
rule -> llr_limit=64, rule => llr_limit: has no effect beside `fixed_point`
"#;

#[test]
fn a_refusal_names_the_whole_field_wherever_the_decoder_is() {
    for (change, cause) in REFUSALS.trim().lines().map(|line| line.split_once(" => ").unwrap()) {
        let decoder = decoder(change);
        let exit = format!("decoder_exit={{priors=[0.5], code={{{CODE}}}, decoder={decoder}}}");
        for (place, outcome) in [
            ("ber", with_level(CODE, &decoder)),
            ("ber.levels[0]", with_level(&format!("{CODE}, decoder={decoder}"), "{}")),
            ("decoder_exit", validate(&format!("channel.awgn={{}}\n{exit}"))),
        ] {
            let refusal = outcome.map(drop).expect_err(change).to_string();
            assert!(refusal.starts_with(&format!("{place}.decoder.{cause}")), "{refusal}");
        }
    }
    let refusal = with_level(CODE, &decoder("rule -> scale=0.8, rule")).unwrap_err().to_string();
    assert!(refusal.contains("0.78125 or 0.8125"), "{refusal}");
}

#[test]
fn layered_beliefs_that_can_collapse_get_a_warning() {
    let warnings = |change| with_level(CODE, &decoder(change)).unwrap().warnings();
    let [warning] = &warnings("=8 -> =7")[..] else { panic!("no warning") };
    assert!(warning.starts_with("ber.decoder.fixed_point.belief_bits: with 7 bits"), "{warning}");
    for change in
        ["=8 -> =8", "=8} -> =7}, schedule='flooding'", "6, belief_bits=8 -> 12, belief_bits=12"]
    {
        assert_eq!(warnings(change), [""; 0], "{change}");
    }
}

#[test]
fn each_field_changes_the_work_and_none_the_noise() {
    let base = with_level(CODE, &decoder("rule -> rule")).unwrap();
    let work = |experiment: &Experiment| experiment.points()[0].work_id().to_owned();
    let mut works =
        BTreeSet::from([work(&base), work(&with_level(CODE, "{rule='min_sum'}").unwrap())]);
    assert_eq!(works.len(), 2);
    for change in ["0.5 -> 0.1", "=5 -> =4", "=6 -> =5", "=8 -> =9", "=8 -> =8, rounding='up'"] {
        let changed = with_level(CODE, &decoder(change)).unwrap();
        assert!(works.insert(work(&changed)) && changed.seed(0) == base.seed(0), "{change}");
        let again = Experiment::new(changed.resolved().clone(), changed.matrices()).unwrap();
        assert_eq!(again.resolved(), changed.resolved());
    }
    let spelt = decoder("=8 -> =8, rounding='Nearest'");
    let own = with_level(&format!("{CODE}, decoder={spelt}"), &decoder("rule -> rule")).unwrap();
    assert_eq!(work(&own), work(&base));
    let own = |change| with_level(&format!("{CODE}, decoder={}", decoder(change)), &spelt).unwrap();
    assert_ne!(work(&own("=8 -> =8, rounding='down'")), work(&base));
    // In binary, 0.3 is not three times 0.1.
    with_level(CODE, &decoder("fixed_point={step=0.5 -> offset=0.3, fixed_point={step=0.1"))
        .unwrap();
}

#[test]
fn a_bit_whose_sum_could_overflow_is_refused_before_any_work() {
    // The first bit is in all 600 checks.
    let rows = (0..600).map(|row| {
        let shifts =
            (0..=600).map(|column| if column == 0 || column == row + 1 { "0" } else { "-1" });
        Vec::from_iter(shifts).join(" ")
    });
    let matrix = format!("matrix='''601 600 1\n{}'''", Vec::from_iter(rows).join("\n"));
    let extended = "length=3000, rate=0.01, extension={checks=2950, degree=10}";
    let decoder = |schedule: &str, message_bits: u32| {
        format!(
            "{{rule='min_sum', schedule='{schedule}', fixed_point={{step=0.5, channel_bits=16, \
             message_bits={message_bits}, belief_bits=16}}}}"
        )
    };
    for level in [&matrix[..], extended] {
        let refusal =
            with_level(level, &decoder("flooding", 16)).map(drop).unwrap_err().to_string();
        assert!(
            refusal.starts_with("ber.levels[0]") && refusal.contains("message_bits"),
            "{refusal}"
        );
        for decoder in [decoder("layered", 16), decoder("flooding", 14)] {
            assert!(
                with_level(level, &decoder).unwrap().ldpc_codec(1, &CodeCache::default()).is_some()
            );
        }
    }
    with_level("length=3000, rate=0.1", &decoder("flooding", 16)).unwrap();
}
