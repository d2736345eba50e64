//! The code and its encoder.

use std::fmt;
use std::sync::Arc;

use super::{qpp, rate_matching};
use crate::Invalid;
use crate::code::convolutional::ShiftRegister;

/// Of each constituent encoder, and so the steps of its tail.
pub(super) const MEMORY: usize = 3;
/// 1 + D² + D³
pub(super) const FEEDBACK: u32 = 0o13;
/// 1 + D + D³
pub(super) const PARITY: u32 = 0o15;
const MOST_BITS: usize = 1_000_000;

/// The turbo code of LTE: one code block, without a CRC.
///
/// ```
/// use fadelab_link::turbo::TurboCode;
///
/// let code = TurboCode::lte(1024)?;
/// assert_eq!(code.length(), 3084);
/// assert_eq!(code.rate_matched(2048, 0)?.length(), 2048);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct TurboCode {
    /// The data bit that the second encoder takes at each step.
    pub(super) interleaver: Arc<[u16]>,
    /// With rate matching, the position of each bit sent in the mother codeword.
    pub(super) selection: Option<Arc<[u16]>>,
}

impl TurboCode {
    /// The mother code of TS 36.212, 5.1.3.2, for one of its 188 sizes from 40 to 6144.
    ///
    /// It sends x, z and z' for each data bit. Then come the first encoder's three pairs of tail
    /// bits (x, z), and the second's.
    pub fn lte(information_bits: usize) -> Result<Self, Invalid> {
        Ok(Self { interleaver: qpp::interleaver(information_bits)?.into(), selection: None })
    }

    /// Sends `length` bits from the circular buffer of TS 36.212, 5.1.4.1, from the start of the
    /// redundancy version `rv`. This replaces any earlier rate matching.
    ///
    /// `length` is from the dimension to 1,000,000, and `rv` from 0 to 3.
    pub fn rate_matched(self, length: usize, rv: u32) -> Result<Self, Invalid> {
        Invalid::unless_in("length", length, self.dimension()..=MOST_BITS)?;
        Invalid::unless_in("rv", rv, 0..=3)?;
        let selection = rate_matching::select(self.mother_length(), length, rv as usize);
        Ok(Self { selection: Some(selection.into()), ..self })
    }

    /// The bits sent.
    pub fn length(&self) -> usize {
        self.selection.as_ref().map_or(self.mother_length(), |selection| selection.len())
    }

    /// The data bits.
    pub fn dimension(&self) -> usize {
        self.interleaver.len()
    }

    pub(super) fn mother_length(&self) -> usize {
        3 * self.dimension() + 4 * MEMORY
    }

    /// Works on all bits of a byte alike.
    pub(super) fn encode(&self, data: &[u8], codeword: &mut [u8]) {
        let Some(selection) = &self.selection else {
            return self.encode_mother(data, codeword);
        };
        let mut mother = vec![0; self.mother_length()];
        self.encode_mother(data, &mut mother);
        codeword.iter_mut().zip(&**selection).for_each(|(bit, &at)| *bit = mother[usize::from(at)]);
    }

    fn encode_mother(&self, data: &[u8], codeword: &mut [u8]) {
        let interleaved: Vec<_> =
            self.interleaver.iter().map(|&at| data[usize::from(at)]).collect();
        let (body, tails) = codeword.split_at_mut(3 * data.len());
        let body = body.as_chunks_mut::<3>().0;
        body.iter_mut().zip(data).for_each(|(bits, &bit)| bits[0] = bit);
        for (encoder, input) in [data, &interleaved].into_iter().enumerate() {
            let register = ShiftRegister::run(MEMORY, FEEDBACK, input, MEMORY);
            let [x, z] = [FEEDBACK, PARITY].map(|taps| register.output(taps));
            body.iter_mut().zip(&z).for_each(|(bits, &bit)| bits[1 + encoder] = bit);
            let tail = (data.len()..z.len()).flat_map(|step| [x[step], z[step]]);
            tails[2 * MEMORY * encoder..].iter_mut().zip(tail).for_each(|(bit, it)| *bit = it);
        }
    }
}

impl fmt::Debug for TurboCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("TurboCode").field("dimension", &self.dimension()))
            .field("length", &self.length())
            .finish_non_exhaustive()
    }
}
