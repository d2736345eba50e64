//! Polar codes against their definitions, enumeration and a plain list decoder.

mod construction;
mod decoding;
mod encoding;
mod model;
mod uplink;

use fadelab_link::polar::{Construction, ListDecoding, PolarCode, PolarCodec, PolarSpec};
use fadelab_link::{
    Channel, CodingLevel, CodingScheme, ErrorSampler, InstructionSet, Interleaver, Link, Seed,
    Stream,
};

const GAUSSIAN: Construction = Construction::Gaussian { esn0_db: 0.0 };

fn spec(length: usize, dimension: usize, crc: Option<&str>) -> PolarSpec {
    PolarSpec::new(length, dimension, crc.map(|it| it.parse().unwrap()), None).unwrap()
}

/// With a list that is always whole.
fn codec(code: &PolarCode, list: u32) -> PolarCodec {
    PolarCodec::new(code.clone(), ListDecoding::new(list, false).unwrap())
}

fn random_bits(random: &mut Stream, count: usize) -> Vec<u8> {
    let mut bits = vec![0; count];
    random.fill_bits(&mut bits);
    bits
}

/// The LLRs of AWGN that have this `mean`.
fn noisy(random: &mut Stream, word: &[u8], mean: f32) -> Vec<f32> {
    let mut llrs = vec![0.0; word.len()];
    random.fill_gaussian(InstructionSet::best(), (2.0 * mean).sqrt(), &mut llrs);
    llrs.iter().zip(word).map(|(noise, &bit)| noise + mean - 2.0 * mean * f32::from(bit)).collect()
}

fn sampler(codec: PolarCodec, channel: Channel, esn0_db: f64) -> ErrorSampler {
    let link = Link::new(channel).unwrap().at(esn0_db, Seed::new(b"polar"), InstructionSet::best());
    let levels = vec![CodingLevel::coded(codec).scrambled(false)];
    let scheme = CodingScheme::new(&Interleaver::rectangular(1).unwrap(), levels).unwrap();
    ErrorSampler::new(link.unwrap(), scheme, Default::default()).unwrap()
}
