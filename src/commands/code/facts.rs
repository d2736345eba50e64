//! What a polar, convolutional or turbo code is like, as a table or as JSON.

use fadelab_common::{LevelCodec, words};
use fadelab_link::convolutional::ConvolutionalCode;
use fadelab_link::polar::PolarCode;
use fadelab_link::theory::{awgn_capacity, esn0_db_for};
use fadelab_proto::Level;
use serde_json::{Map, Value, json};

/// A table gives only the number of the frozen bits, if their list has more characters than this.
const LONGEST_LIST: usize = 200;

/// Each has its key in JSON. A table leaves out those that are null.
pub struct Facts(Vec<(&'static str, Value)>);

impl Facts {
    /// `esn0_db` is that of the point, if the code was made for it.
    pub fn of(codec: &LevelCodec, level: &Level, esn0_db: Option<f64>) -> Self {
        let (length, dimension) = (codec.as_codec().length(), codec.as_codec().dimension());
        let rate = dimension as f64 / length as f64;
        let mut facts = vec![
            ("code", json!(level.code)),
            ("length", json!(length)),
            ("dimension", json!(dimension)),
            ("rate", json!(rate)),
        ];
        match codec {
            LevelCodec::Polar(codec) => facts.extend(of_polar(codec.code(), level, esn0_db)),
            LevelCodec::Convolutional(codec) => facts.extend(of_convolutional(codec.code(), level)),
            LevelCodec::Turbo(_) => facts.extend([
                ("mother_length", json!(3 * dimension + 12)),
                ("rate_matched", json!(level.rv.is_some())),
                ("rv", json!(level.rv)),
            ]),
            _ => {}
        }
        let limit = (rate < 1.0).then(|| esn0_db_for(awgn_capacity, rate) - 10.0 * rate.log10());
        facts.push(("limit_ebn0_db", json!(limit)));
        Self(facts)
    }

    pub fn table(&self) -> String {
        let line = |(key, value): &(&str, Value)| {
            let real = value.as_f64().unwrap_or_default();
            let (name, text) = match (*key, value) {
                (_, Value::Null) => return None,
                ("rate", _) => ("rate", format!("{real:.4}")),
                ("limit_ebn0_db", _) => ("limit", format!("Eb/N0 = {real:.2} dB")),
                ("design_esn0_db", _) => ("designed for", format!("Es/N0 = {real:.2} dB")),
                ("design_erasure", _) => ("designed for", format!("erasures of {real}")),
                ("point_esn0_db", _) => {
                    ("designed for", format!("its link at Es/N0 = {real:.2} dB"))
                }
                ("frozen", Value::Array(bits)) => ("frozen", frozen(bits)),
                (key, value) => (key, text(value)),
            };
            Some(format!("{:19}{text}\n", name.replace('_', " ")))
        };
        self.0.iter().filter_map(line).collect()
    }

    pub fn json(&self) -> String {
        let facts = self.0.iter().map(|(key, value)| ((*key).to_owned(), value.clone()));
        format!("{:#}\n", Value::from(Map::from_iter(facts)))
    }
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Bool(truth) => if *truth { "yes" } else { "no" }.to_owned(),
        Value::Array(items) => Vec::from_iter(items.iter().map(text)).join(", "),
        other => other.to_string(),
    }
}

fn frozen(bits: &[Value]) -> String {
    let list = words::ranges_with(&Vec::from_iter(bits.iter().filter_map(Value::as_u64)), ':', ",");
    match list.len() {
        0 => "none".to_owned(),
        1..=LONGEST_LIST => format!("{} bits: {list}", bits.len()),
        _ => format!("{} bits, which --export lists", bits.len()),
    }
}

fn of_polar(code: &PolarCode, level: &Level, esn0_db: Option<f64>) -> Vec<(&'static str, Value)> {
    let (spec, is_5g) = (code.spec(), level.code() == "nr_polar");
    let matching = spec.rate_matching().map(|it| format!("{it:?}").to_lowercase());
    vec![
        ("segments", json!(is_5g.then(|| code.segments()))),
        ("mother_length", json!(spec.mother_length())),
        ("rate_matching", json!(matching)),
        ("crc", json!(spec.crc().map(|crc| crc.to_string()))),
        ("crc_bits", json!(spec.crc().map_or(0, |crc| crc.bits()))),
        ("parity_check_bits", json!(is_5g.then(|| code.parity_check_bits()))),
        ("systematic", json!(level.systematic())),
        ("construction", if is_5g { json!("5g") } else { json!(level.construction) }),
        ("design_esn0_db", json!(level.design_esn0_db)),
        ("design_erasure", json!(level.design_erasure)),
        ("point_esn0_db", json!(esn0_db)),
        ("frozen", json!(code.frozen())),
    ]
}

fn of_convolutional(code: &ConvolutionalCode, level: &Level) -> Vec<(&'static str, Value)> {
    let pattern = Some(&level.puncture_pattern).filter(|rows| !rows.is_empty());
    vec![
        ("generators", json!(level.generators)),
        ("feedback", json!(level.feedback)),
        ("outputs", json!(code.outputs())),
        ("memory", json!(code.memory())),
        ("states", json!(1_u32 << code.memory())),
        ("termination", json!(level.termination)),
        ("puncture_pattern", json!(pattern)),
        ("systematic", json!(code.is_systematic())),
        ("catastrophic", json!(code.is_catastrophic())),
        ("free_distance", json!(code.free_distance())),
    ]
}
