//! What to tell someone whose line a parser has refused, when it shows a habit from MATLAB, a
//! word processor or another locale.

pub fn on_toml(line: &str) -> Option<&'static str> {
    let code = skeleton(line);
    let has = |text| code.contains(text);
    let is_list = code.split_once('=').is_none_or(|(_, value)| value.contains(['[', '{']));
    let slips = [
        (has("%") || has("//"), "a comment starts with #"),
        (code.trim_end().ends_with(';'), "a line ends without ;"),
        (has("0,0") && !is_list, "a number has a decimal point, and no commas"),
        (has("0 0") && is_list, "a list has commas between its entries"),
    ];
    let path = line.contains("file") && line.contains('\\');
    first(slips).or(on_either(&code)).or(path.then_some("a path is written with /, or in 'quotes'"))
}

pub fn on_json(line: &str) -> Option<&'static str> {
    let code = skeleton(line);
    let has_comment = ["//", "/*", "#"].iter().any(|start| code.contains(start));
    has_comment.then_some("JSON has no comments").or(on_either(&code))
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
        (has("0/0"), "a fraction is written as in 0.5"),
        (words.any(is_bare), "a number has digits on both sides of its point"),
    ])
}

fn first<const N: usize>(slips: [(bool, &'static str); N]) -> Option<&'static str> {
    slips.into_iter().find_map(|(applies, advice)| applies.then_some(advice))
}

/// The line up to any `#`, without what is in quotes, and with each digit a 0.
fn skeleton(line: &str) -> String {
    let (mut code, mut quote) = (String::new(), None);
    for character in line.chars() {
        match (quote, character) {
            (Some(open), _) => quote = (character != open).then_some(open),
            (None, '"' | '\'') => quote = Some(character),
            (None, '#') => return code + "#",
            (None, '0'..='9') => code.push('0'),
            (None, _) => code.push(character),
        }
    }
    code
}
