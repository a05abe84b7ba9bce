//! `lgrc check`

use crate::Outcome;
use crate::output::{self, Format, Output};
use crate::tables::Subjects;
use anyhow::bail;
use lgrc_compiler::{Diagnostic, Diagnostics, Severity};
use serde_json::json;
use std::io::{self, Write};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    subjects: Subjects,
    /// Draw every finding, instead of a few of each code and a count
    #[arg(long)]
    all: bool,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Outcome> {
        let mut out = Output::new();
        let (mut faulty, mut unread) = (false, 0);
        for (name, loader) in self.subjects.loaders() {
            let diagnostics = match loader.load() {
                Ok(table) => table.lint(),
                Err(diagnostics) => diagnostics,
            };
            faulty |= diagnostics.has_errors();
            unread += usize::from(diagnostics.is_fatal());
            self.print(&mut out, &name, &diagnostics)?;
            out.flush()?;
            if diagnostics.is_fatal() {
                output::warn(&diagnostics);
            }
        }
        if unread > 0 {
            bail!("{} could not be checked", output::counted(unread, "table"));
        }
        Ok(Outcome::found_if(faulty))
    }

    fn print(&self, out: &mut Output, name: &str, found: &Diagnostics) -> io::Result<()> {
        match self.format {
            Format::Json => found.iter().try_for_each(|one| out.json(&as_json(one))),
            Format::Tsv => found.iter().try_for_each(|one| out.row(&as_row(one))),
            Format::Text if found.is_fatal() => Ok(()),
            Format::Text => {
                if !found.is_empty() {
                    writeln!(
                        out,
                        "{}",
                        found.draw(output::style(&io::stdout()).unfolded(self.all))
                    )?;
                }
                let errors = output::counted(found.count(Severity::Error), "error");
                let warnings = output::counted(found.count(Severity::Warning), "warning");
                out.line(format_args!("{name}: {errors}, {warnings}"))
            }
        }
    }
}

fn as_json(diagnostic: &Diagnostic) -> serde_json::Value {
    json!({
        "severity": diagnostic.severity().as_str(),
        "code": diagnostic.code(),
        "message": diagnostic.message(),
        "file": diagnostic.file(),
        "line": diagnostic.line(),
        "column": diagnostic.column(),
        "help": diagnostic.help(),
        "witness": diagnostic.witness(),
    })
}

fn as_row(diagnostic: &Diagnostic) -> [String; 6] {
    let number = |n: Option<usize>| n.map_or("-".into(), |n| n.to_string());
    [
        diagnostic.severity().to_string(),
        diagnostic.code().into(),
        diagnostic.message().into(),
        diagnostic.file().unwrap_or("-").into(),
        number(diagnostic.line()),
        number(diagnostic.column()),
    ]
}
