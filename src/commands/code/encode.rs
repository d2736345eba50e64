//! `--encode`.

use std::io::BufRead;

use anyhow::{Context, Result};
use fadelab_link::Codec;

use crate::{exit::bad_input, output::print};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Answers each line before it reads the next, so another program can drive it through a pipe.
pub fn encode_lines(code: &dyn Codec, input: impl BufRead) -> Result<()> {
    let (needed, mut word) = (code.dimension(), vec![0; code.length()]);
    let (mut line, mut data) = (1_u64, Vec::with_capacity(needed));
    let refuse =
        |line, cause: String| Err(bad_input(format!("standard input: line {line}: {cause}")));
    for (place, byte) in input.bytes().chain([Ok(b'\n')]).enumerate() {
        match byte.context("cannot read standard input")? {
            b'0' | b'1' if data.len() == needed => {
                return refuse(line, format!("has more than the code's {needed} data bits"));
            }
            digit @ (b'0' | b'1') => data.push(digit - b'0'),
            b'\n' if data.is_empty() => line += 1,
            b'\n' if data.len() < needed => {
                return refuse(
                    line,
                    format!("has {} bits, but the code takes {needed}", data.len()),
                );
            }
            b'\n' => {
                code.encode_into(&data, &mut word);
                let digits = word.iter().map(|&bit| char::from(b'0' + bit));
                print(&digits.chain(['\n']).collect::<String>())?;
                data.clear();
                line += 1;
            }
            b' ' | b'\t' | b'\r' | b',' | b';' => {}
            byte if BYTE_ORDER_MARK.get(place) == Some(&byte) => {}
            byte => {
                let shown = byte.escape_ascii();
                return refuse(line, format!("has \"{shown}\", but data is written as 0 and 1"));
            }
        }
    }
    Ok(())
}
