//! `fadelab completions`.

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::output::print;

const EXAMPLES: &str = "\
Examples:
  source <(fadelab completions bash)
  fadelab completions zsh > ~/.zfunc/_fadelab
  fadelab completions fish > ~/.config/fish/completions/fadelab.fish";

/// Print a script that completes fadelab's commands in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will read it
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn main(args: Args) -> Result<()> {
    // The generator panics if its writer fails, as a closed pipe does.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "fadelab", &mut script);
    print(&String::from_utf8(script)?)
}
