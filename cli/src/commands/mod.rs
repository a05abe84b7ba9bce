//! The subcommands. Each file has the arguments of one, and the code that runs it.

mod check;
mod collide;
mod compile;
mod completions;
mod convert;
mod explain;
mod fix;
mod label;
mod man;
mod report;
mod serve;
mod variants;

use crate::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Say whether labels may be registered, and give their indexes
    Label(label::Args),
    /// List or count the variants of labels
    Variants(variants::Args),
    /// Find the labels of a list or a zone that collide
    Collide(collide::Args),
    /// Find the faults of tables, and prove what holds for all their labels
    Check(check::Args),
    /// Mend the faults of tables that need no judgement, in place
    Fix(fix::Args),
    /// Write a table as static Rust code
    Compile(compile::Args),
    /// Write a table in another format
    Convert(convert::Args),
    /// Write one HTML page that shows a table
    Report(report::Args),
    /// Show that page with a box for trying labels, or answer queries over a folder of tables
    Serve(serve::Args),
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
            Self::Label(args) => args.run(),
            Self::Variants(args) => args.run(),
            Self::Collide(args) => args.run(),
            Self::Compile(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Fix(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Report(args) => args.run(),
            Self::Serve(args) => args.run(),
            Self::Explain(args) => args.run(),
            Self::Completions(args) => args.run(),
            Self::Man(args) => args.run(),
        }
    }
}
