//! The subcommands. Each file has the arguments of one, and the code that runs it.

mod check;
mod completions;
mod explain;
mod man;

use crate::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Find the faults of tables, and prove what holds for all their labels
    Check(check::Args),
    /// Give the reason for a diagnostic code, with an example
    Explain(explain::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
    /// Print the manual page
    Man(man::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<Outcome> {
        match self {
            Self::Check(args) => args.run(),
            Self::Explain(args) => args.run(),
            Self::Completions(args) => args.run(),
            Self::Man(args) => args.run(),
        }
    }
}
