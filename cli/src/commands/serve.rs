//! `lgrc serve`

use crate::serve::{Folder, Site, Watched};
use crate::tables::ReadOptions;
use crate::{Outcome, http, output};
use anyhow::Context;
use std::net::{SocketAddr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(clap::Args)]
pub struct Args {
    /// The table to show: a file, or a bundled policy. Repeat it to join files
    #[arg(short, long = "table", value_name = "TABLE", required_unless_present = "folder")]
    tables: Vec<PathBuf>,
    /// A folder of sets of tables, for GET /{set}/{table}/{label}
    #[arg(long, alias = "dir", value_name = "FOLDER")]
    folder: Option<PathBuf>,
    #[command(flatten)]
    read: ReadOptions,
    /// Where to listen. Port 0 takes any that is free
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:8080")]
    listen: SocketAddr,
    /// The most variants that one answer lists
    #[arg(long, value_name = "N", default_value_t = 256)]
    max_variants: usize,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Outcome> {
        let table = (!self.tables.is_empty())
            .then(|| Arc::new(Watched::new(self.read.loader(&self.tables), self.tables, None)));
        // A table with errors is served, since its author is about to mend it.
        if let Some(errors) = table.as_ref().and_then(|table| table.fatal_errors()) {
            return Err(errors.into());
        }
        let folder = self.folder.map(|root| Folder::open(&root, self.read)).transpose()?;
        let site = Site { table, folder, max_variants: self.max_variants };
        let listener = TcpListener::bind(self.listen);
        let listener = listener.with_context(|| format!("cannot listen on {}", self.listen))?;
        output::print(format!("listening on http://{}/\n", listener.local_addr()?))?;
        http::serve(listener, move |request| site.respond(&request.uri))?;
        Ok(Outcome::Fine)
    }
}
