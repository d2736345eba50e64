//! A codec of one's own under successive decoding, beside an LDPC code.
//!
//! `cargo run --release --example own_codec`

use std::error::Error;

use fadelab_link::ldpc::{CodeSpec, DecoderSettings, LdpcCodec};
use fadelab_link::*;

/// Some blocks of the (7, 4) Hamming code, with exact soft decoding.
#[derive(Clone, Copy, Debug)]
struct Hamming {
    blocks: usize,
}

fn encode_block([a, b, c, d]: [u8; 4]) -> [u8; 7] {
    [a, b, c, d, a ^ b ^ d, a ^ c ^ d, b ^ c ^ d]
}

impl Codec for Hamming {
    fn length(&self) -> usize {
        7 * self.blocks
    }

    fn dimension(&self) -> usize {
        4 * self.blocks
    }

    fn encode_into(&self, data: &[u8], codeword: &mut [u8]) {
        for (data, block) in data.as_chunks().0.iter().zip(codeword.as_chunks_mut().0) {
            *block = encode_block(*data);
        }
    }

    fn decoder(&self, _: InstructionSet) -> Box<dyn BatchDecoder> {
        Box::new(*self)
    }

    fn has_soft_output(&self) -> bool {
        true
    }
}

impl BatchDecoder for Hamming {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        for word in words {
            word.extrinsic = word.llrs.as_chunks().0.iter().flat_map(extrinsic_llrs).collect();
            word.posterior = word.llrs.iter().zip(&word.extrinsic).map(|(a, b)| a + b).collect();
            let of_data = word.posterior.chunks(7).flat_map(|block| &block[..4]);
            word.data = of_data.map(|&llr| u8::from(llr < 0.0)).collect();
        }
    }
}

/// For each bit, sums the likelihoods of all 16 codewords over the other bits.
fn extrinsic_llrs(llrs: &[f32; 7]) -> [f32; 7] {
    let odds = llrs.map(|llr| f64::from(-llr.clamp(-80.0, 80.0)).exp());
    std::array::from_fn(|bit| {
        let mut sums = [0.0; 2];
        for label in 0..16 {
            let codeword = encode_block([3, 2, 1, 0].map(|place| label >> place & 1));
            let ones = (0..7).filter(|&other| other != bit && codeword[other] == 1);
            sums[usize::from(codeword[bit])] += ones.map(|other| odds[other]).product::<f64>();
        }
        (sums[0] / sums[1]).ln() as f32
    })
}

/// The errors of 100 frames that have pilots, then Hamming blocks, then an LDPC codeword.
fn simulate(rounds: u32) -> Result<ErrorCount, Box<dyn Error>> {
    let code = CodeSpec::new(1260, 0.5, None, 0)?.build();
    let levels = vec![
        CodingLevel::pilots(70),
        CodingLevel::coded(Hamming { blocks: 90 }),
        CodingLevel::coded(LdpcCodec::new(code, DecoderSettings::default())),
    ];
    let scheme = CodingScheme::new(&Interleaver::binary_weighted(3, 9)?, levels)?;
    let link = Link::new(Channel::gauss_markov(0.99, 6)?)?;
    let link = link.at(9.0, Seed::new(b"example"), InstructionSet::best())?;
    let decoding = SuccessiveDecoding::default().with_rounds(rounds)?;
    Ok(ErrorSampler::new(link, scheme, decoding)?.count(0..100))
}

fn main() -> Result<(), Box<dyn Error>> {
    for rounds in [1, 2, 4] {
        println!("at most {rounds} rounds: BER {:.2e}", simulate(rounds)?.ber());
    }
    Ok(())
}

#[test]
fn the_codec_corrects_any_one_error() {
    let codec = Hamming { blocks: 1 };
    let codeword = codec.encode(&[1, 0, 1, 1]).unwrap();
    for wrong in 0..7 {
        let llr = |bit: usize| if (codeword[bit] == 1) == (bit == wrong) { 4.0 } else { -4.0 };
        assert_eq!(codec.decode(&[0, 1, 2, 3, 4, 5, 6].map(llr)).unwrap().data, [1, 0, 1, 1]);
    }
}

#[test]
fn its_soft_output_helps_the_detector() {
    let [once, iterated] = [1, 4].map(|rounds| simulate(rounds).unwrap());
    assert!(once.ber() < 0.05 && once.bit_errors > 200, "{once:?}");
    assert!(2 * iterated.bit_errors < once.bit_errors, "{iterated:?} against {once:?}");
}
