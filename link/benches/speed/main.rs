//! The speed of one core, each figure beside its target. Every benchmark checks its answers.
//!
//! Arguments choose groups and instruction sets by name; see docs/performance.md.

mod codes;
mod demapper;
mod estimator;
mod frames;
mod links;
mod polar;
mod report;
mod trellis;
mod words;

use fadelab_link::InstructionSet;
use report::Report;

type Benchmarks = fn(&Report);

const GROUPS: [(&str, Benchmarks); 14] = [
    ("links", links::all),
    ("decoder", codes::built),
    ("5g", codes::nr),
    ("imported", codes::imported),
    ("construction", codes::construction),
    ("polar", polar::all),
    ("turbo", trellis::turbo),
    ("convolutional", trellis::convolutional),
    ("words", words::all),
    ("estimator", estimator::all),
    ("receivers", estimator::receivers),
    ("demapper", demapper::all),
    ("frames", frames::table_two),
    ("capacity", frames::capacity),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| a != "--bench").collect();
    if let [command, scale] = &arguments[..]
        && command == frames::MEMORY_PROBE
    {
        return frames::print_memory(scale.parse().expect("a multiple of Table II's length"));
    }
    let named = |name: &str| arguments.iter().any(|argument| argument == name);
    let mut sets = InstructionSet::available();
    let names: Vec<_> = GROUPS.iter().map(|g| g.0).chain(sets.iter().map(|s| s.name())).collect();
    if let Some(unknown) = arguments.iter().find(|argument| !names.contains(&argument.as_str())) {
        eprintln!("`{unknown}` is none of {}", names.join(", "));
        std::process::exit(2);
    }

    if sets.iter().any(|set| named(set.name())) {
        sets.retain(|set| named(set.name()));
    } else {
        sets.truncate(sets.len().max(2) - 1);
    }
    let every_group = !GROUPS.iter().any(|group| named(group.0));
    for set in sets {
        let report = Report::begin(set);
        GROUPS.iter().filter(|group| every_group || named(group.0)).for_each(|g| g.1(&report));
    }
}
