//! Any bytes are refused, or give a code whose words meet its checks. The seeds choose the format.
#![cfg_attr(fuzzing, no_main)]

use fadelab_link::ldpc::{Code, Decoder, DecoderSettings, Word};

fadelab_fuzz::target!(read);

fn read(bytes: &[u8]) {
    let Ok(text) = fadelab_common::decode_text(bytes) else { return };
    let Ok(code) = Code::parse(&text) else { return };
    if code.length() + code.edges() > 5000 {
        return;
    }
    let data: Vec<u8> = bytes.iter().cycle().take(code.dimension()).map(|byte| byte & 1).collect();
    let mut codeword = vec![0; code.length()];
    code.encode(&data, &mut codeword);

    let mut word = Word::default();
    word.reset(&code, false);
    for (llr, &bit) in word.channel_mut().iter_mut().zip(&codeword) {
        *llr = if bit == 0 { 9.0 } else { -9.0 };
    }
    let settings = DecoderSettings { iterations: 2, ..Default::default() };
    let set = fadelab_common::instruction_set().expect("FADELAB_SIMD names an instruction set");
    Decoder::new(settings, set).decode(&code, &mut [&mut word]);
    assert!(word.checks_hold() || code.structure().punctured > 0);

    let again = Code::parse(&code.to_alist()).expect("an export is read back");
    assert_eq!(again.dimension(), code.dimension());
}
