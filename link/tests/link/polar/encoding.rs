use fadelab_link::polar::{Construction, Crc, PolarSpec, RateMatching};
use fadelab_link::{Codec, InstructionSet, Seed};

use super::model::{CRC11, transform, unfrozen, with_crc};
use super::{GAUSSIAN, codec, random_bits, spec};

#[test]
fn a_codeword_is_the_transform_of_its_message_for_any_frozen_set() {
    let mut random = Seed::new(b"encoding").stream(0);
    for (length, dimension) in [(16, 1), (32, 21), (64, 32), (128, 53), (256, 100)] {
        let mut frozen = Vec::from_iter(0..length as u32);
        random.shuffle(&mut frozen);
        frozen.truncate(length - dimension - 11);
        for (is_systematic, set) in
            [false, true].into_iter().zip(InstructionSet::available().into_iter().cycle())
        {
            let spec = spec(length, dimension, Some("crc11")).systematic(is_systematic);
            let codec = codec(&spec.build(&Construction::Frozen(frozen.clone())).unwrap(), 1);
            let (data, mut words) =
                (random_bits(&mut random, 19 * dimension), vec![0; 19 * length]);
            codec.encode_all(set, &data, &mut words);
            for (data, word) in data.chunks(dimension).zip(words.chunks(length)) {
                let inputs = transform(word);
                assert!(frozen.iter().all(|&index| inputs[index as usize] == 0));
                let message = unfrozen(if is_systematic { word } else { &inputs }, &frozen);
                assert_eq!(message, with_crc(data, &CRC11), "{length}, {is_systematic}");
            }
        }
    }
}

/// The check values are those of Greg Cook's catalogue of CRCs, without a final inversion.
#[test]
fn named_crcs_have_their_published_check_values() {
    let data =
        Vec::from_iter(b"123456789".iter().flat_map(|it| (0..8).map(move |k| it >> (7 - k) & 1)));
    for (name, check) in [
        ("crc8", 0xEA),
        ("crc16", 0x31C3),
        ("crc24a", 0xCD_E703),
        ("crc24b", 0x23_EF52),
        ("crc32", !0x765E_7680u32),
    ] {
        let code = spec(128, 72, Some(name)).build(&GAUSSIAN).unwrap();
        let inputs = transform(&codec(&code, 1).encode(&data).unwrap());
        let bits = &unfrozen(&inputs, &code.frozen())[72..];
        assert_eq!(bits.iter().fold(0, |high, &bit| high << 1 | u32::from(bit)), check, "{name}");
    }
}

#[test]
fn a_crc_is_read_in_its_usual_spellings_and_never_guessed() {
    for (given, meant) in [
        ("CRC-11", "crc11"),
        ("24", "crc24c"),
        ("24A", "crc24a"),
        ("0x04C11DB7", "crc32"),
        ("11:0x621", "crc11"),
        ("8:0x07", "8:0x7"),
    ] {
        assert_eq!(given.parse::<Crc>().unwrap().to_string(), meant);
        assert_eq!(meant.parse::<Crc>(), given.parse());
    }
    for (given, cause) in [
        ("0x07", "give the bits"),
        ("7", "one of crc6"),
        ("8:0x107", "leading term"),
        ("8:0x06", "odd polynomial"),
        ("33:0x1", "1 to 32"),
    ] {
        let refusal = given.parse::<Crc>().unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn every_length_and_rate_matching_gives_its_data_back() {
    let mut random = Seed::new(b"lengths").stream(0);
    let ways = [RateMatching::Puncture, RateMatching::Shorten, RateMatching::Repeat];
    let constructions = [Construction::Nr, GAUSSIAN, Construction::Erasure { probability: 0.5 }];
    for length in (3..140).chain([513, 700, 1023]).filter(|it: &usize| !it.is_power_of_two()) {
        for (way, construction) in
            ways.into_iter().flat_map(|way| constructions.iter().map(move |it| (way, it)))
        {
            let most = if way == RateMatching::Repeat { 1 << length.ilog2() } else { length };
            for dimension in [1, 1 + random.below(most as u32) as usize, most] {
                let spec = PolarSpec::new(length, dimension, None, Some(way)).unwrap();
                let code = spec.systematic(random.below(2) == 1).build(construction).unwrap();
                let (codec, data) =
                    (codec(&code, 1 << random.below(6)), random_bits(&mut random, dimension));
                let word = codec.encode(&data).unwrap();
                let size = [0.01, f32::INFINITY][random.below(2) as usize];
                let llrs =
                    Vec::from_iter(word.iter().map(|&bit| if bit == 0 { size } else { -size }));
                assert_eq!(codec.decode(&llrs).unwrap().data, data, "{code:?}");
            }
        }
    }
}

#[test]
fn sizes_and_frozen_sets_that_cannot_work_are_refused_by_name() {
    let new = |length, bits, way| PolarSpec::new(length, bits, Some("crc6".parse().unwrap()), way);
    let frozen =
        |length, list: &[u32]| spec(length, 2, None).check(&Construction::Frozen(list.to_vec()));
    for (refusal, cause) in [
        (new(1 << 21, 8, None).err(), "length: is 2097152"),
        (new(16, 0, None).err(), "information_bits: is 0"),
        (new(16, 11, None).err(), "information_bits: comes to 17 bits with the CRC"),
        (new(20, 11, Some(RateMatching::Repeat)).err(), "has room for 16"),
        (new(16, 4, Some(RateMatching::Shorten)).err(), "rate_matching: has no effect"),
        (spec(2048, 8, None).check(&Construction::Nr).err(), "ends at 1024"),
        (frozen(4, &[0, 4]).err(), "frozen: has 4, but"),
        (frozen(4, &[1, 1]).err(), "has 1 twice"),
        (frozen(4, &[0]).err(), "needs 2"),
        (frozen(3, &[0, 1]).err(), "lacks 3"),
    ] {
        let refusal = refusal.expect(cause).to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}
