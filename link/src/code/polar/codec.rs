//! A polar code with its decoder.

use super::decoder::Decoder;
use super::encoder::Encode;
use super::segments::{self, Segmented};
use super::{ListDecoding, PolarCode};
use crate::code::{BatchDecoder, Codec};
use crate::simd::{InstructionSet, LANES};

/// Decodes by min-sum, and gives no soft output.
///
/// ```
/// use fadelab_link::Codec;
/// use fadelab_link::polar::{Construction, ListDecoding, PolarCodec, PolarSpec};
///
/// let spec = PolarSpec::new(200, 100, Some("crc11".parse()?), None)?;
/// let codec = PolarCodec::new(spec.build(&Construction::Nr)?, ListDecoding::default());
/// let data = [1, 0].repeat(50);
/// let codeword = codec.encode(&data)?;
/// let mut llrs: Vec<f32> = codeword.iter().map(|&bit| 2.0 - 4.0 * f32::from(bit)).collect();
/// llrs[7] = -llrs[7]; // an error
/// assert_eq!(codec.decode(&llrs)?.data, data);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PolarCodec {
    code: PolarCode,
    decoding: ListDecoding,
}

impl PolarCodec {
    /// The decoder takes the likeliest path that passes the CRC, or else the likeliest of all.
    pub fn new(code: PolarCode, decoding: ListDecoding) -> Self {
        Self { code, decoding }
    }

    /// What it encodes by.
    pub fn code(&self) -> &PolarCode {
        &self.code
    }

    /// How it decodes.
    pub fn decoding(&self) -> ListDecoding {
        self.decoding
    }
}

impl Codec for PolarCodec {
    fn length(&self) -> usize {
        self.code.length
    }

    fn dimension(&self) -> usize {
        self.code.dimension
    }

    fn encode_into(&self, data: &[u8], codeword: &mut [u8]) {
        self.encode_all(InstructionSet::best(), data, codeword);
    }

    fn encode_all(&self, set: InstructionSet, data: &[u8], codewords: &mut [u8]) {
        match self.code.segments {
            1 => set.run(Encode { block: &self.code.block, data, codewords }),
            _ => segments::encode(&self.code, set, data, codewords),
        }
    }

    fn decoder(&self, set: InstructionSet) -> Box<dyn BatchDecoder> {
        let decoder = Decoder::new(self.code.block.clone(), self.decoding, set);
        match self.code.segments {
            1 => Box::new(decoder),
            _ => Box::new(Segmented::new(self.code.clone(), decoder)),
        }
    }

    fn detects_errors(&self) -> bool {
        self.code.spec().crc.is_some()
    }

    fn cost(&self) -> usize {
        self.code.segments * self.code.spec().cost(self.decoding)
    }

    fn frames_in_parallel(&self) -> usize {
        LANES
    }
}
