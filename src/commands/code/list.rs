//! `--list`.

use anyhow::Result;
use fadelab_link::ldpc::{Standard, StandardSize};
use serde_json::{Value, json};

use super::Format;
use crate::{exit::bad_input, output::print};

/// The codes that take any length, with their sizes.
const OF_ANY_LENGTH: [(&str, &str); 5] = [
    ("nr", "1 to 8448 data bits, at any length from there to 2097152"),
    ("polar", "any data bits, at any length from 2 to 1048576"),
    ("nr_polar", "12 to 1706 data bits, at up to 8192 bits for each of its 1 or 2 segments"),
    ("convolutional", "1 to 1000000 data bits, with 2 to 8 outputs and a memory up to 8"),
    ("lte_turbo", "188 sizes from 40 to 6144 data bits, whole or at any length up to 1000000"),
];

/// All named codes, or `only` one.
pub fn print_list(only: Option<&str>, format: Format) -> Result<()> {
    let is_asked =
        |name: &str| only.is_none_or(|it| it.trim().replace('-', "_").eq_ignore_ascii_case(name));
    let standards = Standard::ALL.iter().filter(|standard| is_asked(standard.name()));
    let sizes: Vec<_> = standards.flat_map(|standard| standard.sizes()).collect();
    let free: Vec<_> = OF_ANY_LENGTH.into_iter().filter(|(name, _)| is_asked(name)).collect();
    if sizes.is_empty() && free.is_empty() {
        let listed = Standard::ALL.iter().map(|standard| standard.name());
        let names: Vec<_> = OF_ANY_LENGTH.iter().map(|it| it.0).chain(listed).collect();
        return Err(bad_input(format!("--code: must be one of {}", names.join(", "))));
    }
    match format {
        Format::Table => print(&table(&free, &sizes)),
        Format::Json => print(&format!("{:#}\n", objects(&free, &sizes))),
    }
}

/// A line for each length.
fn table(free: &[(&str, &str)], sizes: &[StandardSize]) -> String {
    let line = |code: &str, length: &str, rates: &str| format!("{code:13}  {length:>6}  {rates}\n");
    let mut text = line("code", "length", "rate and variant (data bits)");
    text.extend(free.iter().map(|(name, sizes)| line(name, "any", sizes)));
    for sizes in sizes.chunk_by(|a, b| (a.standard, a.length) == (b.standard, b.length)) {
        let rate = |size: &StandardSize| {
            let variant = size.variant.map(|it| format!(" {it}")).unwrap_or_default();
            format!("{}{variant} ({})", size.nominal_rate(), size.dimension)
        };
        let rates: Vec<_> = sizes.iter().map(rate).collect();
        text += &line(sizes[0].standard.name(), &sizes[0].length.to_string(), &rates.join(", "));
    }
    text
}

/// An object for each code.
fn objects(free: &[(&str, &str)], sizes: &[StandardSize]) -> Value {
    let object = |code: &str, size: Option<&StandardSize>| {
        json!({
            "code": code,
            "length": size.map(|size| size.length),
            "rate": size.map(StandardSize::nominal_rate),
            "variant": size.and_then(|size| size.variant),
            "dimension": size.map(|size| size.dimension),
        })
    };
    let listed = sizes.iter().map(|size| object(size.standard.name(), Some(size)));
    free.iter().map(|(name, _)| object(name, None)).chain(listed).collect()
}
