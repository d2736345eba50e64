//! What each level of a frame carries.

use std::sync::Arc;

use super::placement::Placement;
use crate::code::{Codec, Uncoded};
use crate::{Interleaver, Invalid, Seed};

/// What one level carries: pilots, or a word of a [`Codec`], which includes its decoder.
#[derive(Clone, Debug)]
pub struct CodingLevel {
    length: usize,
    codec: Option<Arc<dyn Codec>>,
    is_scrambled: bool,
}

impl CodingLevel {
    /// Random bits that the receiver knows from the start.
    pub fn pilots(length: usize) -> Self {
        Self { length, codec: None, is_scrambled: false }
    }

    /// Data bits that are sent as they are.
    pub fn uncoded(length: usize) -> Self {
        Self::coded(Uncoded { length }).scrambled(false)
    }

    /// One codeword, scrambled.
    pub fn coded(codec: impl Codec + 'static) -> Self {
        Self { length: codec.length(), codec: Some(Arc::new(codec)), is_scrambled: true }
    }

    /// Whether the word's bits are shuffled before the interleaver, in the same way in every frame.
    /// A random interleaver of bits shuffles them all anyway.
    #[must_use]
    pub fn scrambled(self, is_scrambled: bool) -> Self {
        Self { is_scrambled, ..self }
    }

    /// As [`Self::scrambled`] set it.
    pub fn is_scrambled(&self) -> bool {
        self.is_scrambled
    }

    /// The bits sent.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The data bits. Pilots have none.
    pub fn dimension(&self) -> usize {
        self.codec().map_or(0, Codec::dimension)
    }

    /// `None` for pilots.
    pub fn codec(&self) -> Option<&dyn Codec> {
        self.codec.as_deref()
    }

    /// The random bits that a frame draws for it.
    pub(super) fn drawn_bits(&self) -> usize {
        self.codec().map_or(self.length, Codec::dimension)
    }
}

/// Levels that fit an interleaver. Clones share the codes.
#[derive(Clone, Debug)]
pub struct CodingScheme {
    levels: Arc<[CodingLevel]>,
    pub(crate) placement: Arc<Placement>,
}

impl CodingScheme {
    /// Under a random interleaver the levels' lengths take the place of its weights.
    pub fn new(interleaver: &Interleaver, levels: Vec<CodingLevel>) -> Result<Self, Invalid> {
        let shapes: Vec<_> = levels.iter().map(|it| (it.length, it.is_scrambled)).collect();
        let placement = Arc::new(Placement::new(interleaver, &shapes)?);
        for (index, level) in levels.iter().enumerate() {
            let field = format!("levels[{index}].dimension");
            Invalid::unless_in(&field, level.drawn_bits(), 1..=level.length)?;
        }
        Ok(Self::placed(placement, levels))
    }

    /// A frame that is one codeword.
    pub fn single(codec: impl Codec + 'static) -> Result<Self, Invalid> {
        Self::new(&Interleaver::rectangular(1)?, vec![CodingLevel::coded(codec)])
    }

    /// `placement` was made for levels of these lengths.
    pub(crate) fn placed(placement: Arc<Placement>, levels: Vec<CodingLevel>) -> Self {
        Self { levels: levels.into(), placement }
    }

    /// In the order of decoding.
    pub fn levels(&self) -> &[CodingLevel] {
        &self.levels
    }

    /// Each level that carries data, with its codec.
    pub(super) fn codecs(&self) -> impl Iterator<Item = (usize, &dyn Codec)> {
        self.levels.iter().enumerate().filter_map(|(index, level)| Some((index, level.codec()?)))
    }

    /// The bits sent in a frame.
    pub fn length(&self) -> usize {
        self.placement.length()
    }

    /// The position in a frame of each bit of the levels' words, which lie end to end. Only under a
    /// random interleaver does that depend on the seed and the frame's number.
    pub fn positions(&self, seed: Seed, frame: u64) -> Vec<u32> {
        if !self.placement.is_random() {
            return self.placement.positions.clone();
        }
        let mut drawn = Vec::new();
        self.placement.draw(seed, frame..frame + 1, &mut drawn);
        drawn
    }

    /// The data bits of a frame.
    pub fn dimension(&self) -> usize {
        self.levels.iter().map(CodingLevel::dimension).sum()
    }
}
