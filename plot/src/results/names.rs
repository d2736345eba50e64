//! Keys and values in the words of a figure.

use fadelab_proto::{FixedPoint, RequiredSnr};

/// The label of an axis along a swept key or a column of `jobs`.
pub(super) fn axis(key: &str, has_levels: bool) -> String {
    let field = key.rsplit('.').next().unwrap_or(key);
    let name = match field.trim_start_matches("model_") {
        "alpha" => "Fading correlation α",
        "quantizer_levels" => "Quantiser levels per dimension",
        "doppler" => "Doppler shift per symbol",
        "step_degrees" => "Phase step per symbol (degrees)",
        "phases" => "Phases of the trellis",
        "good_to_bad" => "Probability from good to bad",
        "bad_to_good" => "Probability from bad to good",
        "good_error" => "Error probability in the good state",
        "bad_error" => "Error probability in the bad state",
        "k_db" => "Rician factor K (dB)",
        "block" => "Fading block (symbols)",
        "error" => "Error probability",
        "erasure" => "Erasure probability",
        "llr_limit" => "LLR limit",
        "step" => "LLR of one unit",
        "channel_bits" => "Word length of the channel's LLRs (bits)",
        "message_bits" => "Word length of the messages (bits)",
        "belief_bits" => "Word length of the beliefs (bits)",
        "rv" => "Redundancy version",
        "name" if key == "modulation.name" => "Modulation",
        "levels" => "Number of levels",
        "period" => "Pilot period (symbols)",
        "length" => "Code length (bits)",
        "frame_length" => "Frame length (symbols)",
        "rate" if key == "rate" => "Overall rate (bits/symbol)",
        "rate" => "Code rate",
        "seed" if key != "seed" => "Code seed",
        "iterations" => "Maximum decoder iterations",
        "rounds" => "Estimator passes per level",
        "passes" => "Passes over the levels",
        "design_iterations" => "Iterations that the code is designed for",
        "rule" => "Decoding rule",
        "scale" => "Scale factor",
        "list" => "List size",
        "crc" => "CRC",
        "information_bits" => "Information bits",
        "design_esn0_db" => "Es/N0 that the code is designed for (dB)",
        "design_erasure" => "Erasure probability that the code is designed for",
        "offset" => "Min-sum offset",
        "fer" => "Target frame error rate",
        "ber" => "Target bit error rate",
        other => &other.replace('_', " "),
    };
    let mut letters = name.chars();
    let name: String =
        letters.next().map(|it| it.to_ascii_uppercase()).into_iter().chain(letters).collect();
    match level(key).filter(|_| has_levels) {
        Some(level) => format!("{name}, level {level}"),
        None if is_of_model(key) => format!("{name}, receiver's model"),
        None => name,
    }
}

/// The level that a key is of. Keys count levels from 0, and figures from 1.
pub(super) fn level(key: &str) -> Option<u32> {
    let index: u32 = key.split_once("levels[")?.1.split(']').next()?.parse().ok()?;
    Some(index.saturating_add(1))
}

pub(super) fn is_of_model(key: &str) -> bool {
    key.starts_with("receiver_model.") || key.starts_with("model_")
}

/// As in `FER = 10⁻³`.
pub(super) fn target(search: &RequiredSnr) -> String {
    let (name, value) = search.ber.map_or(("FER", search.fer()), |ber| ("BER", ber));
    format!("{name} = {}", error_rate(value))
}

/// Of the channel's LLRs, the messages and the beliefs, as in `6/6/8 bits`.
pub(super) fn word_lengths(format: &FixedPoint) -> String {
    format!("{}/{}/{} bits", format.channel_bits(), format.message_bits(), format.belief_bits())
}

/// As in `2×10⁻³`.
pub(super) fn error_rate(value: f64) -> String {
    let scientific = format!("{value:e}");
    let Some((digits, power)) = scientific.split_once("e-") else { return value.to_string() };
    let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    let factor = if digits == "1" { String::new() } else { format!("{digits}×") };
    format!("{factor}10⁻{}", power.chars().filter_map(raised).collect::<String>())
}

/// To a thousandth, which hides the rounding of a range such as 0:0.1:1.
pub(super) fn decibels(value: f64) -> String {
    format!("{} dB", (value * 1000.0).round() / 1000.0).replace('-', "−")
}

/// To four significant digits, without zeros at the end.
pub(super) fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    rounded.to_string().replace('-', "−")
}

/// The parts that are not empty, between commas.
pub(super) fn joined<'a>(parts: impl IntoIterator<Item = &'a String>) -> String {
    let parts: Vec<_> = parts.into_iter().map(String::as_str).filter(|it| !it.is_empty()).collect();
    parts.join(", ")
}
