//! The error rates of an LDPC code with pilots, on a fading channel.
//!
//! `cargo run --release --example error_rates`

use fadelab_link::ldpc::{CodeSpec, DecoderSettings, LdpcCodec};
use fadelab_link::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let code = CodeSpec::new(3600, 0.5, None, 0)?.build();
    let codec = LdpcCodec::new(code, DecoderSettings::default());
    let levels = vec![CodingLevel::pilots(400), CodingLevel::coded(codec)];
    let scheme = CodingScheme::new(&Interleaver::psam(10)?, levels)?;
    let link = Link::new(Channel::gauss_markov(0.99, 6)?)?;

    for esn0_db in [1.0, 2.0, 3.0, 4.0] {
        let link = link.at(esn0_db, Seed::new(b"example"), InstructionSet::best())?;
        let mut sampler = ErrorSampler::new(link, scheme.clone(), SuccessiveDecoding::default())?;
        let errors = sampler.count(0..500);
        println!("Es/N0 {esn0_db} dB: BER {:.2e}, FER {:.2e}", errors.ber(), errors.fer());
    }
    Ok(())
}
