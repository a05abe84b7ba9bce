//! `lgrc registry import`

use super::show::Show;
use crate::labels::ListOptions;
use crate::output::counted;
use lgrc_registry::{Application, Registry, Status};
use serde_json::json;
use std::path::PathBuf;

const COLUMNS: [&[&str]; 3] =
    [&["holder", "owner", "registrant"], &["language", "lang"], &["package", "expression"]];

#[derive(clap::Args)]
pub struct Import {
    /// Rows of a label, then its holder, language and package, each of which may be left out.
    /// Tabs or commas part them. `-` is standard input
    file: PathBuf,
    /// The holder of a row that names none
    #[arg(long, default_value = "registry")]
    holder: String,
    /// The language of a row that names none
    #[arg(long)]
    language: Option<String>,
    #[command(flatten)]
    list: ListOptions,
}

impl Import {
    pub fn run(self, registry: &mut Registry, show: &mut Show) -> anyhow::Result<()> {
        // The list is read first, so that a slow pipe does not hold the registry's lock.
        let (mut accepted, mut refused) = (Vec::new(), Vec::new());
        let is_label = |text: &str| !matches!(registry.lookup(text), Ok(Status::Invalid(_)));
        self.list.open(&self.file)?.try_for_each_row(COLUMNS, is_label, |line, cells| {
            let fault = line.fault.map(|fault| fault.to_string());
            match fault.map_or_else(|| self.application(line.text, cells), Err) {
                Ok(application) => accepted.push((line.number, application)),
                Err(why) => refused.push((line.number, line.text.to_owned(), why)),
            }
        })?;
        let refusals =
            registry.import(accepted.iter().map(|(_, application)| application.clone()))?;
        let registered = accepted.len() - refusals.len();
        for (place, refusal) in refusals {
            let (number, application) = &accepted[place];
            refused.push((*number, application.label.clone(), refusal.to_string()));
        }
        refused.sort();
        for (number, input, reason) in &refused {
            let fields =
                [("line", json!(number)), ("input", json!(input)), ("reason", json!(reason))];
            show.item(format_args!("line {number}: {input}: {reason}"), &fields)?;
        }
        show.found = !refused.is_empty();
        let text = format!("registered {}, refused {}", counted(registered, "name"), refused.len());
        show.summary(text, &[("registered", json!(registered)), ("refused", json!(refused.len()))])
    }

    fn application(&self, label: &str, cells: [String; 3]) -> Result<Application, String> {
        let [holder, language, package] = cells.map(|cell| Some(cell).filter(|c| !c.is_empty()));
        let mut application =
            Application::new(label, holder.unwrap_or_else(|| self.holder.clone()));
        application.language = language.or_else(|| self.language.clone());
        application.package = package.map(|p| p.parse()).transpose().map_err(|e| format!("{e}"))?;
        Ok(application)
    }
}
