//! `lgrc explain`

use crate::{Outcome, output};
use lgrc_compiler::Code;

#[derive(clap::Args)]
pub struct Args {
    /// A code such as index-split. Without one, all codes are listed
    code: Option<String>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Outcome> {
        output::print(match &self.code {
            Some(name) => explain(Code::find(&name.to_lowercase().replace('_', "-"))?),
            None => list(),
        })?;
        Ok(Outcome::Fine)
    }
}

fn explain(code: &Code) -> String {
    let (table, mend) = code.example.rsplit_once("\n\n").unwrap_or((code.example, ""));
    let table = table.replace('\n', "\n    ");
    let [reason, mend] = [code.reason, mend].map(|text| textwrap::fill(text, 80));
    format!(
        "{}[{}]\n\n{reason}\n\nFor example:\n\n    {table}\n\n{mend}\n",
        code.severity, code.name
    )
}

fn list() -> String {
    let mut codes: Vec<_> = Code::all().collect();
    codes.sort_by_key(|code| code.name);
    codes.iter().map(|code| format!("{:8} {}\n", code.severity, code.name)).collect()
}
