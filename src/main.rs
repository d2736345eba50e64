//! The `fadelab` command.

fn main() {}
