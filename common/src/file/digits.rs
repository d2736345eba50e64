//! Polynomials and CRCs that are written as bare numbers.
//!
//! TOML reads `0o13` as 11, whose digits would then be another octal number. So in those fields a
//! number keeps the form in which it was written.

use serde::Deserialize;
use toml::de::{DeTable, DeValue, Deserializer, Error, ValueDeserializer};

use super::schema::DIGITS;

pub fn parse_document(text: &str) -> Result<Deserializer<'_>, Error> {
    let mut table = DeTable::parse(text)?;
    keep_in_table(table.get_mut());
    Ok(table.into())
}

/// The value of the field with this name.
pub fn parse_value(name: &str, text: &str) -> Result<toml::Value, Error> {
    let mut value = DeValue::parse(text)?;
    keep_as_written(name, value.get_mut());
    toml::Value::deserialize(ValueDeserializer::from(value))
}

fn keep_in_table(table: &mut DeTable) {
    table.iter_mut().for_each(|(key, value)| keep_as_written(key.get_ref(), value.get_mut()));
}

/// A swept `key` is a whole path.
fn keep_as_written(key: &str, value: &mut DeValue) {
    let holds_digits = || key.split(['.', '[']).any(|word| DIGITS.contains(&word));
    match value {
        DeValue::Table(table) => keep_in_table(table),
        DeValue::Array(items) => {
            items.iter_mut().for_each(|item| keep_as_written(key, item.get_mut()));
        }
        DeValue::Integer(number) if number.radix() != 10 && holds_digits() => {
            *value = DeValue::String(number.to_string().into());
        }
        _ => {}
    }
}
