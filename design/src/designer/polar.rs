//! The polar code that a level gets.

use fadelab_proto as proto;

use super::spec::DesignSpec;

/// LDPC codes do better on longer levels, so there polar codes are not tried unless asked for.
pub const LONGEST_RIVAL: u32 = 8192;
const LIST: u32 = 32;
const TELLING_FRAMES: u64 = 1000;

/// A first guess of how far its waterfall lies under an ideal code's. A list is near ideal on the
/// shortest words.
pub fn shortfall(length: u32) -> f64 {
    (0.017 * (f64::from(length) / 128.0).log2()).clamp(0.0, 0.05)
}

/// What the decoder adds to the variance of a frame's information, times the length. Trials of many
/// frames run near the target, and so have it in their counts.
pub fn own_variance(spec: &DesignSpec, length: u32) -> f64 {
    if spec.trial_frames() >= TELLING_FRAMES {
        return 0.0;
    }
    (0.15 * (f64::from(length) / 128.0).log2()).clamp(0.0, 1.0)
}

pub fn section(spec: &DesignSpec, length: u32, rate: f64, esn0_db: Option<f64>) -> proto::Level {
    let bits = (rate * f64::from(length)).round() as u32;
    // Under soft feedback, only a word that passes its CRC is handed on.
    let is_soft = spec.decoding().passes.is_some();
    let wanted = match bits {
        _ if spec.options.word_error < 1e-5 && bits >= 40 => 16,
        _ if is_soft || bits >= 40 => 11,
        12.. => 6,
        _ => 0,
    };
    // At the highest rates a CRC would take all the frozen bits.
    let crc = [16, 11, 6].into_iter().find(|&crc| crc <= wanted && crc < length - bits);
    let has_unequal_bits = spec.link.tracks_state() || !spec.link.constellation().is_bpsk();
    proto::Level {
        code: Some("polar".into()),
        length: Some(length),
        information_bits: Some(bits),
        crc: crc.map(|bits| format!("crc{bits}")),
        systematic: Some(true),
        construction: Some("measured".into()),
        design_esn0_db: esn0_db,
        scramble: has_unequal_bits.then_some(true),
        decoder: Some(proto::Decoder { list: Some(LIST), ..Default::default() }),
        ..Default::default()
    }
}
