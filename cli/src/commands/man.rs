//! `lgrc man`

use crate::{Lgrc, Outcome, output};
use anyhow::Context;
use clap::CommandFactory;
use std::fs;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Write lgrc.1 and a page for each command into this folder instead
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Outcome> {
        let command = Lgrc::command().disable_help_subcommand(true);
        if let Some(folder) = self.output {
            fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(command, &folder))
                .with_context(|| format!("cannot write to {}", folder.display()))?;
        } else {
            let mut page = Vec::new();
            clap_mangen::Man::new(command).render(&mut page)?;
            output::print(page)?;
        }
        Ok(Outcome::Fine)
    }
}
