//! What to tell someone whose file shows a habit from MATLAB, a word processor or another locale.
//! `on_toml` and `on_json` are for a line that the parser has refused.

use super::schema::DIGITS;

pub fn on_toml(line: &str) -> Option<&'static str> {
    let code = outline(line);
    let has = |text| code.contains(text);
    let is_list = code.split_once('=').is_none_or(|(_, value)| value.contains(['[', '{']));
    let is_row = has("0") && code.chars().all(|c| c == '0' || c.is_whitespace());
    let has_leading_zero = DIGITS.iter().any(|field| line.contains(field))
        && line
            .split(['[', ',', '=', ' '])
            .any(|word| matches!(word.as_bytes(), [b'0', second, ..] if second.is_ascii_digit()));
    let mistakes = [
        (has("%") || has("//"), "a comment starts with #"),
        (code.trim_end().ends_with(';'), "a line ends without ;"),
        (line.starts_with("```"), "a file has no Markdown fences"),
        (is_row, "if this is a matrix, name it in a level, as in { file = \"h.alist\" }"),
        (has("0,0") && !is_list, "a number has a decimal point, and no commas"),
        (has_leading_zero, "digits that start with 0 go in quotes, as in \"011\""),
        (has("0 0") && is_list, "a list has commas between its entries"),
    ];
    let path = line.contains("file") && line.contains('\\');
    let has_escape = line.split('"').skip(1).step_by(2).any(|text| text.contains('\\'));
    first(mistakes)
        .or(on_either(&code))
        .or(path.then_some("a path is written with /, or in 'quotes'"))
        .or(has_escape.then_some("text with a backslash goes in single quotes, as in '$\\alpha$'"))
}

pub fn on_json(line: &str) -> Option<&'static str> {
    let code = outline(line);
    let has_comment = ["//", "/*", "#"].iter().any(|start| code.contains(start));
    let mistakes = [
        (has_comment, "JSON has no comments"),
        (code.contains("NaN") || code.contains("Infinity"), "a number must be finite"),
    ];
    first(mistakes).or(on_either(&code))
}

/// Refuses a file in a legacy code page, unless it does not matter which one that is.
pub fn check_encoding(bytes: &[u8]) -> Result<(), String> {
    // Only UTF-16 has NUL bytes.
    if str::from_utf8(bytes).is_ok() || bytes.contains(&0) {
        return Ok(());
    }
    let text = String::from_utf8_lossy(bytes);
    let is_ambiguous = |line: &str| {
        let comment = unquoted(line).find(|&(_, character)| character == '#');
        let code = &line[..comment.map_or(line.len(), |(start, _)| start)];
        !code.trim_start_matches('\u{feff}').is_ascii()
    };
    let Some(line) = text.lines().position(is_ambiguous) else { return Ok(()) };
    Err(format!(
        "line {}: the file is not UTF-8, so this line is ambiguous. Save it as UTF-8",
        line + 1
    ))
}

fn on_either(code: &str) -> Option<&'static str> {
    let has = |text| code.contains(text);
    let is_bare = |word: &str| word.starts_with(".0") || word.ends_with("0.");
    let mut words = code.split(|c: char| !c.is_alphanumeric() && c != '.');
    first([
        (code.contains(['“', '”', '„', '‘', '’']), "quotes must be straight, as in \"text\""),
        (code.contains(['−', '–']), "a minus sign must be a plain -"),
        (code.contains(['\u{a0}', '\u{202f}']), "a no-break space must be a plain space"),
        (has("0:0") || has("0:-0"), "a range goes in quotes and no brackets, as in \"0:0.5:4\""),
        (has("0^") || has("0**"), "a power of ten is written as in 1e6"),
        (has("0/0"), "a fraction is written as in 0.5, or in quotes as in \"1/2\""),
        (words.any(is_bare), "a number has digits on both sides of its point"),
    ])
}

fn first<const N: usize>(mistakes: [(bool, &'static str); N]) -> Option<&'static str> {
    mistakes.into_iter().find_map(|(applies, advice)| applies.then_some(advice))
}

/// The line outside its quotes, up to any `#`, and with each digit a 0.
fn outline(line: &str) -> String {
    let plain =
        |(_, character): (_, char)| if character.is_ascii_digit() { '0' } else { character };
    let code: String = unquoted(line).map(plain).collect();
    code.split_inclusive('#').next().unwrap_or_default().to_owned()
}

/// The characters outside quotes, with their offsets.
fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut quote = None;
    line.char_indices().filter(move |&(_, character)| {
        let was_outside = quote.is_none();
        quote = match quote {
            Some(open) => (character != open).then_some(open),
            None => matches!(character, '"' | '\'').then_some(character),
        };
        was_outside && quote.is_none()
    })
}
