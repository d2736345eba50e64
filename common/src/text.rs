//! Text files as editors and scripts really save them.

use crate::Invalid;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and failing those Latin-1. Every
/// kind of line end becomes `\n`.
pub fn decode_text(bytes: &[u8]) -> Result<String, Invalid> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Invalid::new("", "the file is UTF-32. Save it as UTF-8"));
        }
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            return Err(Invalid::new("", "the file is compressed. Unpack it first"));
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => match str::from_utf8(rest) {
            Ok(text) => text.to_owned(),
            Err(_) => rest.iter().copied().map(char::from).collect(),
        },
    };
    if text.contains('\0') {
        return Err(Invalid::new("", "the file holds NUL bytes, so it is not text"));
    }
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Invalid> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| {
        Invalid::new("", "the file starts like UTF-16 text, but is cut short or is not text")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(unit).collect()
        };
        for bytes in [
            "# é\na\n".into(),
            "\u{feff}# é\r\na\r\n".into(),
            b"# \xe9\ra\r".to_vec(),
            utf16("\u{feff}# é\r\na\r\n", u16::to_le_bytes),
            utf16("\u{feff}# é\na\n", u16::to_be_bytes),
            utf16("# é\na\n", u16::to_le_bytes),
            utf16("# é\na\n", u16::to_be_bytes),
        ] {
            assert_eq!(decode_text(&bytes).unwrap(), "# é\na\n", "{bytes:?}");
        }
    }

    #[test]
    fn what_is_not_text_is_named() {
        for (bytes, cause) in [
            (&b"\x1f\x8b\x08\0"[..], "compressed"),
            (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
            (b"\xff\xfea\0b", "cut short"),
            (b"ab\0c", "NUL"),
        ] {
            assert!(decode_text(bytes).unwrap_err().to_string().contains(cause), "{cause}");
        }
    }
}
