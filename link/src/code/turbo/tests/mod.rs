mod codes;
mod decoding;
mod plain;

use super::*;
use crate::Codec;
use crate::code::convolutional::tests::support::*;

fn lte(bits: usize) -> TurboCode {
    TurboCode::lte(bits).unwrap()
}

fn codec(code: TurboCode) -> TurboCodec {
    TurboCodec::new(code, TurboSettings::default())
}
