//! Hashes of messages. Neither protobuf's bytes nor JSON's text is canonical, so neither is hashed.

use serde::Serialize;
use serde_json::Value;
use sha2::{Digest, Sha256};

/// Depends on the names and values of the fields that are set, and on nothing else.
pub(crate) fn fingerprint(message: &impl Serialize) -> String {
    let mut hash = Sha256::new();
    absorb(&mut hash, &serde_json::to_value(message).expect("a message is a JSON value"));
    format!("{:x}", hash.finalize())
}

fn absorb(hash: &mut Sha256, value: &Value) {
    match value {
        Value::Null => head(hash, b'0', 0),
        Value::Bool(flag) => head(hash, b'b', u64::from(*flag)),
        Value::Number(number) => match number.as_u64() {
            Some(count) => head(hash, b'u', count),
            // Adding 0 turns -0 into 0.
            None => head(hash, b'f', number.as_f64().map_or(0, |real| (real + 0.0).to_bits())),
        },
        Value::String(text) => absorb_text(hash, text),
        Value::Array(items) => {
            head(hash, b'a', items.len() as u64);
            items.iter().for_each(|item| absorb(hash, item));
        }
        Value::Object(fields) => {
            head(hash, b'o', fields.len() as u64);
            let mut fields: Vec<_> = fields.iter().collect();
            fields.sort_by_key(|(name, _)| *name);
            for (name, value) in fields {
                absorb_text(hash, name);
                absorb(hash, value);
            }
        }
    }
}

fn absorb_text(hash: &mut Sha256, text: &str) {
    head(hash, b's', text.len() as u64);
    hash.update(text);
}

fn head(hash: &mut Sha256, kind: u8, word: u64) {
    hash.update([kind]);
    hash.update(word.to_le_bytes());
}
