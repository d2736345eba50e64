//! Standard error, which carries everything but results: notes and logs, above any progress bars.

use std::{io::Write, sync::LazyLock};

use fadelab_proto::printable;
use indicatif::MultiProgress;

/// The bars at the bottom of a terminal.
pub static SCREEN: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// Standard error, with the bars kept below what is written.
pub struct AboveBars;

impl Write for AboveBars {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        SCREEN.suspend(|| std::io::stderr().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// Writes a line or more.
pub fn note(text: &str) {
    let lines: String = text.lines().map(|line| printable(line) + "\n").collect();
    let _ = AboveBars.write_all(lines.as_bytes());
}
