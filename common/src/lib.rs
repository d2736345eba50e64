//! Validated fadelab experiments, their tallies, intervals and stopping rules.
