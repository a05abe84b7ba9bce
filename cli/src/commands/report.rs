//! `lgrc report`

use crate::Outcome;
use crate::output;
use crate::tables::{self, TableArgs};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    table: TableArgs,
    /// The file to write. Without it, the page goes to standard output
    #[arg(short, long, value_name = "FILE.html")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Outcome> {
        let table = self.table.loader().load()?;
        let page = table.report()?.to_string();
        match &self.output {
            Some(path) => {
                tables::refuse_to_overwrite(&table, path)?;
                output::write_atomically(path, page)?;
            }
            None => output::print(page)?,
        }
        Ok(Outcome::Fine)
    }
}
