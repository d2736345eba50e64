//! 5G's chain. Its plain sizes are also checked against published vectors, through the command.

use fadelab_link::polar::PolarCode;
use fadelab_link::{Codec, Seed, Verdict};

use super::model::{CRC6, transform, with_crc};
use super::{codec, noisy, random_bits};

#[test]
fn all_kinds_of_sizes_decode_through_noise() {
    let mut random = Seed::new(b"uplink").stream(0);
    for dimension in [12, 19, 20, 101, 359, 360, 361, 1012, 1013, 1706] {
        for length in [dimension + 23, 3 * dimension + 1, 5 * dimension, 8191] {
            let code = PolarCode::nr_uplink(length, dimension).unwrap();
            let is_split = dimension >= 1013 || dimension >= 360 && length >= 1088;
            assert_eq!(code.segments(), 1 + usize::from(is_split));
            let (codec, data) = (codec(&code, 4), random_bits(&mut random, dimension));
            let mean = if length < 2 * dimension + 12 { 50.0 } else { 12.0 };
            let word =
                codec.decode(&noisy(&mut random, &codec.encode(&data).unwrap(), mean)).unwrap();
            assert_eq!((word.data, word.verdict), (data, Verdict::Passed), "{length}, {dimension}");
        }
    }
    for (length, dimension) in [(100, 11), (4000, 1707), (20, 12), (8193, 100), (1035, 1013)] {
        assert!(PolarCode::nr_uplink(length, dimension).is_err(), "{length}, {dimension}");
    }
}

#[test]
fn two_segments_are_two_codewords_with_zeros_for_what_is_odd() {
    let data = random_bits(&mut Seed::new(b"segments").stream(0), 401);
    let encode = |length, data: &[u8]| {
        codec(&PolarCode::nr_uplink(length, data.len()).unwrap(), 1).encode(data).unwrap()
    };
    let first = [&[0], &data[..200]].concat();
    assert_eq!(
        encode(1201, &data),
        [encode(600, &first), encode(600, &data[200..]), vec![0]].concat()
    );
}

/// Undoes both interleavers of TS 38.212, 5.4.1, where the mother code is sent whole.
fn mother_word(sent: &[u8]) -> Vec<u8> {
    let side = (1..).find(|side| side * (side + 1) / 2 >= sent.len()).unwrap();
    let mut cells = Vec::from_iter(
        (0..side).flat_map(|row| (0..side - row).map(move |it| (it, row))).zip(0..sent.len()),
    );
    cells.sort_unstable();
    let pattern = (0..3).chain([4, 3, 5, 6, 7]).chain((8..16).flat_map(|it| [it, it + 8]));
    let pattern = Vec::from_iter(pattern.chain([24, 25, 26, 28, 27, 29, 30, 31]));
    let (mut word, block) = (vec![0; sent.len()], sent.len() / 32);
    for (&(_, at), &bit) in cells.iter().zip(sent) {
        word[pattern[at / block] * block + at % block] = bit;
    }
    word
}

#[test]
fn the_shortest_messages_have_the_parity_checks_of_the_standards_register() {
    // The places follow from Table 5.3.1.2-1. At 256 bits one is the best row of the least weight.
    for (length, dimension, places) in [(64, 14, [52, 23, 56]), (256, 19, [242, 244, 248])] {
        let code = PolarCode::nr_uplink(length, dimension).unwrap();
        let (codec, frozen) = (codec(&code, 1), code.frozen());
        for frame in 0..20 {
            let data = random_bits(&mut Seed::new(b"parity").stream(frame), dimension);
            let (mut message, mut register) = (with_crc(&data, &CRC6).into_iter(), [0; 5]);
            let input = |index: u32| {
                register.rotate_left(1);
                if frozen.contains(&index) || places.contains(&index) {
                    return register[0] & u8::from(places.contains(&index));
                }
                let bit = message.next().unwrap();
                register[0] ^= bit;
                bit
            };
            let inputs = Vec::from_iter((0..length as u32).map(input));
            assert_eq!(mother_word(&codec.encode(&data).unwrap()), transform(&inputs));
        }
    }
}
