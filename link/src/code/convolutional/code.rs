//! A convolutional code of a fixed length.

use super::distance;
use super::encoder::ShiftRegister;
use super::puncturing::Puncturing;
use super::trellis::Trellis;
use crate::Invalid;

const MOST_INFORMATION_BITS: usize = 1_000_000;
const MOST_MEMORY: usize = 8;
pub(super) const MOST_OUTPUTS: usize = 8;

/// How a word ends. It always starts in state 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Termination {
    /// A tail of as many steps as the memory leads back to state 0. Its outputs are sent.
    Terminated,
    /// It ends with the last data bit, in any state.
    Truncated,
}

/// A convolutional code of rate 1/n, perhaps punctured.
///
/// The outputs of the first step are sent first, in the order of their generators.
///
/// ```
/// use fadelab_link::convolutional::{ConvolutionalCode, Termination};
///
/// let code = ConvolutionalCode::new(96, &[0o133, 0o171], None, Termination::Terminated)?;
/// assert_eq!((code.length(), code.free_distance()), (204, 10));
/// let code = code.punctured(&[vec![true, true, false], vec![true, false, true]])?;
/// assert_eq!((code.length(), code.free_distance()), (136, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConvolutionalCode {
    dimension: usize,
    pub(super) trellis: Trellis,
    pub(super) termination: Termination,
    pub(super) puncturing: Puncturing,
}

impl ConvolutionalCode {
    /// Polynomials are read as MATLAB's `poly2trellis` reads them. The longest one gives the
    /// constraint length, whose highest bit is the newest input.
    ///
    /// With `feedback`, output i is `generators[i] / feedback`, so a generator that equals the
    /// feedback gives the data bit. If none does, the data bit is added as the first output.
    ///
    /// A code has 1 to 1,000,000 information bits, 2 to 8 outputs and a memory of 1 to 8.
    pub fn new(
        information_bits: usize,
        generators: &[u32],
        feedback: Option<u32>,
        termination: Termination,
    ) -> Result<Self, Invalid> {
        Invalid::unless_in("information_bits", information_bits, 1..=MOST_INFORMATION_BITS)?;
        let trellis = checked_trellis(generators, feedback)?;
        let puncturing = Puncturing::none(trellis.outputs());
        Ok(Self { dimension: information_bits, trellis, termination, puncturing })
    }

    /// Sends output i of step t only if `pattern[i][t % period]`, also in the tail. This replaces
    /// any earlier pattern. The period is at most 64, and the rate at most 1.
    pub fn punctured(self, pattern: &[Vec<bool>]) -> Result<Self, Invalid> {
        let code = Self { puncturing: Puncturing::new(pattern, self.outputs())?, ..self };
        let (length, dimension) = (code.length(), code.dimension);
        if length < dimension {
            let problem = format!("leaves {length} bits, fewer than the {dimension} data bits");
            return Err(Invalid::new(Puncturing::FIELD, problem));
        }
        Ok(code)
    }

    /// The bits sent.
    pub fn length(&self) -> usize {
        self.puncturing.sent_before(self.steps())
    }

    /// The data bits.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The bits of the encoder's state: the constraint length less one.
    pub fn memory(&self) -> usize {
        self.trellis.memory
    }

    /// The bits of a step, before puncturing.
    pub fn outputs(&self) -> usize {
        self.trellis.outputs()
    }

    /// The least weight of a path that leaves state 0 and returns to it, after puncturing. The
    /// last bits of a truncated word have less protection.
    pub fn free_distance(&self) -> u32 {
        distance::free_distance(&self.trellis, &self.puncturing)
    }

    /// Whether, after puncturing, a few wrong code bits can cause any number of wrong data bits.
    pub fn is_catastrophic(&self) -> bool {
        distance::is_catastrophic(&self.trellis, &self.puncturing)
    }

    /// Whether every data bit is among the bits sent.
    pub fn is_systematic(&self) -> bool {
        let Trellis { generators, feedback, .. } = &self.trellis;
        let copies = generators.iter().rev().fold(0, |all, it| all << 1 | u8::from(it == feedback));
        self.puncturing.0.iter().all(|sent| sent & copies != 0)
    }

    /// Those of the data and of the tail.
    pub(super) fn steps(&self) -> usize {
        match self.termination {
            Termination::Terminated => self.dimension + self.memory(),
            Termination::Truncated => self.dimension,
        }
    }

    /// Works on all bits of a byte alike.
    pub(super) fn encode(&self, data: &[u8], codeword: &mut [u8]) {
        let Trellis { memory, ref generators, feedback } = self.trellis;
        let register = ShiftRegister::run(memory, feedback, data, self.steps() - self.dimension);
        let outputs: Vec<_> = generators.iter().map(|&taps| register.output(taps)).collect();
        let mut position = 0;
        self.puncturing.for_each_sent(0..self.steps(), |step, output| {
            codeword[position] = outputs[output][step];
            position += 1;
        });
    }
}

fn checked_trellis(generators: &[u32], feedback: Option<u32>) -> Result<Trellis, Invalid> {
    let refuse = |problem: String| Err(Invalid::new("generators", problem));
    for (index, &generator) in generators.iter().enumerate() {
        check_polynomial(&format!("generators[{index}]"), generator)?;
    }
    feedback.map_or(Ok(()), |feedback| check_polynomial("feedback", feedback))?;
    if generators.is_empty() {
        return refuse("is empty, but needs polynomials such as 133 and 171".into());
    }
    let added = feedback.filter(|feedback| !generators.contains(feedback));
    let generators: Vec<_> = added.iter().chain(generators).copied().collect();
    let (outputs, taps) = (generators.len(), generators.iter().fold(0, |all, taps| all | taps));
    if !(2..=MOST_OUTPUTS).contains(&outputs) {
        let note = if added.is_some() { " with the systematic one" } else { "" };
        return refuse(format!("must give 2 to {MOST_OUTPUTS} outputs, but give {outputs}{note}"));
    }
    let memory = taps.ilog2() as usize;
    if memory == 0 {
        return refuse(format!("have no memory, but it must be from 1 to {MOST_MEMORY}"));
    }
    if taps % 2 == 0 {
        return refuse(
            "are all even, so none reads the oldest bit. If a table pads them with zeros on the \
             right, leave those out: 554 and 744 are 133 and 171"
                .into(),
        );
    }
    let feedback = feedback.unwrap_or(1 << memory);
    if feedback >> memory == 0 {
        let (bits, needed) = (feedback.ilog2() + 1, memory + 1);
        let problem = format!(
            "is {feedback:o}, with {bits} bits, but needs the {needed} of the longest generator: \
             the highest one stands for the input"
        );
        return Err(Invalid::new("feedback", problem));
    }
    Ok(Trellis { memory, generators, feedback })
}

fn check_polynomial(field: &str, polynomial: u32) -> Result<(), Invalid> {
    const LARGEST: u32 = (2 << MOST_MEMORY) - 1;
    if (1..=LARGEST).contains(&polynomial) {
        return Ok(());
    }
    let limit = format!("from 1 to {LARGEST:o} in octal, for a memory of at most {MOST_MEMORY}");
    Err(Invalid::new(field, format!("is {polynomial:o}, but must be {limit}")))
}
