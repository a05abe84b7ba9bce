//! `lgrc completions`

use crate::{Lgrc, Outcome, output};
use clap::CommandFactory;

#[derive(clap::Args)]
pub struct Args {
    /// The shell that will read the script
    shell: clap_complete::Shell,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Outcome> {
        // The generator panics if its writer fails, as a closed pipe does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Lgrc::command(), "lgrc", &mut script);
        output::print(script)?;
        Ok(Outcome::Fine)
    }
}
