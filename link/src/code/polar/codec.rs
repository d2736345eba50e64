//! A polar code with its decoder.

use super::decoder::Decoder;
use super::encoder::Encode;
use super::segments::{self, Segmented};
use super::{PolarCode, PolarSpec};
use crate::Invalid;
use crate::code::{BatchDecoder, Codec};
use crate::simd::{InstructionSet, LANES, Lanes};

/// How many paths the decoder follows. By default it is 8, and adaptive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListDecoding {
    list: usize,
    is_adaptive: bool,
}

impl Default for ListDecoding {
    fn default() -> Self {
        Self { list: 8, is_adaptive: true }
    }
}

impl ListDecoding {
    /// A `list` of 1 is successive cancellation. An adaptive list starts at 1, and doubles while no
    /// path passes the CRC. Without a CRC the list is always whole.
    pub fn new(list: u32, is_adaptive: bool) -> Result<Self, Invalid> {
        if !list.is_power_of_two() || list > 32 {
            return Err(Invalid::new(
                "list",
                format!("is {list}, but must be 1, 2, 4, 8, 16 or 32"),
            ));
        }
        Ok(Self { list: list as usize, is_adaptive })
    }

    /// The most paths.
    pub fn list(self) -> u32 {
        self.list as u32
    }

    /// Whether the list grows only when the CRC fails.
    pub fn is_adaptive(self) -> bool {
        self.is_adaptive
    }

    /// The lists that a word may get, in turn.
    pub(super) fn lists(self, spec: &PolarSpec) -> Vec<usize> {
        let first = if self.is_adaptive && spec.crc.is_some() { 1 } else { self.list };
        (first.ilog2()..=self.list.ilog2()).map(|power| 1 << power).collect()
    }
}

impl PolarSpec {
    /// As [`Codec::cost`]. Most words need only the first of their lists.
    pub fn cost(&self, decoding: ListDecoding) -> usize {
        let lists = decoding.lists(self);
        let paths = lists[0] + lists[1..].iter().sum::<usize>() / 16;
        let per_path = if decoding.list == 1 { 1 } else { 4 };
        self.mother * self.mother.ilog2() as usize * paths * per_path / 8 + self.length
    }

    /// The scratch memory of one decoder.
    pub fn decoder_bytes(&self, decoding: ListDecoding) -> usize {
        (2 * decoding.list.div_ceil(LANES) + 2) * self.mother * size_of::<Lanes>()
    }
}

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
