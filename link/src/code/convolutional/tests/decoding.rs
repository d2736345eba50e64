use super::support::*;
use super::*;
use crate::Codec;
use crate::code::convolutional::recursion::Blocks;
use crate::llr::{certain, decide, signed};

const RULES: [MapRule; 2] = [MapRule::MaxLog, MapRule::LogMap];
const BITS: usize = 9;

/// Every word of a small code: its data, and the bits sent.
fn all_words(kind: Kind, end: Termination) -> Vec<(Vec<u8>, Vec<u8>)> {
    let data = (0..1 << BITS).map(|word| Vec::from_iter((0..BITS).map(|k| (word >> k) as u8 & 1)));
    data.map(|data| (data.clone(), plain_encode(kind, &data, end))).collect()
}

/// ln of the word's probability, from all LLRs but `left_out`.
fn likelihood(sent: &[u8], llrs: &[f32], left_out: Option<usize>) -> f64 {
    let against = |at: usize| f64::from(signed(llrs[at], sent[at]).min(0.0));
    (0..sent.len()).filter(|&at| Some(at) != left_out).map(against).sum()
}

fn marginal(is_exact: bool, terms: impl Iterator<Item = (u8, f64)>) -> f64 {
    let mut sums = [f64::NEG_INFINITY; 2];
    terms.for_each(|(bit, it)| sums[bit as usize] = log_sum(is_exact, sums[bit as usize], it));
    sums[0] - sums[1]
}

fn assert_close(found: f32, exact: f64) {
    let is_certain = exact.is_infinite() && f64::from(found) * exact.signum() > 1e5;
    let is_close =
        exact.is_finite() && (f64::from(found) - exact).abs() < 1e-4 + 1e-6 * exact.abs();
    assert!(is_certain || is_close, "{found} for {exact}");
}

#[test]
fn llrs_and_decisions_are_those_of_enumeration() {
    for (kind, end) in KINDS.into_iter().flat_map(|it| [(it, Terminated), (it, Truncated)]) {
        let words = all_words(kind, end);
        for (rule, index) in RULES.into_iter().flat_map(|rule| (0..4).map(move |it| (rule, it))) {
            let codec = ConvolutionalCodec::new(build(kind, BITS, end), rule).with_scale(0.5);
            let (data, mut llrs) = noisy_word(&codec, 2.0 * index as f32 - 4.0, index);
            // Known bits must not cost the others their precision.
            for (llr, bit) in llrs.iter_mut().zip(codec.encode(&data).unwrap()).step_by(5) {
                *llr = if index == 1 { certain(bit) } else { *llr };
            }
            let (word, is_exact) = (codec.decode(&llrs).unwrap(), rule == MapRule::LogMap);
            for at in 0..llrs.len() {
                let terms = words.iter().map(|it| (it.1[at], likelihood(&it.1, &llrs, Some(at))));
                let extrinsic = marginal(is_exact, terms);
                assert_close(word.extrinsic[at], 0.5 * extrinsic);
                assert_close(word.posterior[at], extrinsic + f64::from(llrs[at]));
            }
            for at in 0..BITS {
                let terms = words.iter().map(|it| (it.0[at], likelihood(&it.1, &llrs, None)));
                let llr = marginal(is_exact, terms);
                assert!(llr.abs() < 1e-4 || word.data[at] == u8::from(llr < 0.0), "{codec:?}");
            }
        }
    }
}

#[test]
fn max_log_gives_a_likeliest_word_when_several_tie() {
    let mut ties = 0;
    for (kind, end) in KINDS.into_iter().flat_map(|it| [(it, Terminated), (it, Truncated)]) {
        let words = all_words(kind, end);
        let codec = ConvolutionalCodec::new(build(kind, BITS, end), MapRule::MaxLog);
        for index in 0..20 {
            let hard = noisy_word(&codec, -2.0, index).1.into_iter().map(|llr| 2f32.copysign(llr));
            let llrs: Vec<_> = hard.collect();
            let all: Vec<_> = words.iter().map(|it| likelihood(&it.1, &llrs, None)).collect();
            let best = all.iter().copied().fold(f64::MIN, f64::max);
            ties += usize::from(all.iter().filter(|&&it| it == best).count() > 1);
            let word = codec.decode(&llrs).unwrap();
            let sent = plain_encode(kind, &word.data, end);
            assert_eq!(likelihood(&sent, &llrs, None), best, "{codec:?}");
            assert_eq!(Vec::from_iter(word.posterior.into_iter().map(decide)), sent);
        }
    }
    assert!(ties > 100, "{ties}");
}

/// After as many zeros as the memory, a feed-forward encoder starts anew. So a long word whose
/// zeros are known is many short words, whose decoding needs no checkpoint.
#[test]
fn a_word_of_many_blocks_decodes_as_its_independent_pieces() {
    const PIECE: usize = 41;
    const PIECES: usize = 100;
    let kind: Kind = (&[0o400, 0o561, 0o753], None, &[]);
    for rule in RULES {
        let short = ConvolutionalCodec::new(build(kind, PIECE, Terminated), rule);
        let long = build(kind, PIECES * (PIECE + 8) - 8, Terminated);
        assert!(Blocks::new(&long, 3 + 8).count() > 2, "also for the Viterbi algorithm");
        let mut llrs = Vec::from_iter((0..PIECES as u64).map(|it| noisy_word(&short, 0.0, it).1));
        for piece in &mut llrs {
            piece[3 * PIECE..].iter_mut().step_by(3).for_each(|zero| *zero = f32::INFINITY);
        }
        let whole = ConvolutionalCodec::new(long, rule).decode(&llrs.concat()).unwrap();
        for (index, llrs) in llrs.iter().enumerate() {
            let piece = short.decode(llrs).unwrap();
            assert_eq!(whole.data[index * (PIECE + 8)..][..PIECE], piece.data);
            let found = &whole.extrinsic[index * llrs.len()..][..3 * PIECE];
            found.iter().zip(&piece.extrinsic).for_each(|(&a, &b)| assert_close(a, b.into()));
        }
    }
}

#[test]
fn no_word_depends_on_the_instruction_set_or_on_its_neighbours() {
    for (index, kind) in KINDS.into_iter().enumerate() {
        for rule in RULES {
            let code = build(kind, 70, [Terminated, Truncated][index % 2]);
            assert_words_are_independent(&ConvolutionalCodec::new(code, rule));
        }
    }
}

#[test]
fn the_largest_decoder_needs_little_memory() {
    let codec = ConvolutionalCodec::new(build(KINDS[9], 1_000_000, Terminated), MapRule::MaxLog);
    assert!(codec.decoder_bytes() < 50_000_000, "{}", codec.decoder_bytes());
}

#[test]
fn published_error_rates_are_met() {
    let codec = |kind, bits, end| ConvolutionalCodec::new(build(kind, bits, end), MapRule::MaxLog);
    // AFF3CT's reference curve.
    let recursive = codec((&[0o33], Some(0o23), &[]), 1024, Terminated);
    assert_meets(&recursive, 3.0, 3000, [501, 1569]);
    assert_meets(&recursive, 4.0, 8000, [500, 8817]);
    // Sionna's notebook on the evolution of FEC.
    let gsm = codec((&[0o23, 0o33], None, &[]), 512, Truncated);
    assert_meets(&gsm, 2.0, 5000, [6901, 10_000]);
    assert_meets(&gsm, 5.0, 20_000, [2012, 150_000]);
}
