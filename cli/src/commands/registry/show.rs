//! Prints the registry's answers in each format, and remembers whether any of them was a no.

use crate::Outcome;
use crate::output::{Format, Output};
use lgrc_registry::{Error, Name, Package, Status};
use serde_json::{Value, json};
use std::fmt::Display;
use std::io::Write;

pub struct Show {
    format: Format,
    out: Output,
    pub found: bool,
}

impl Show {
    pub fn new(format: Format) -> Self {
        Self { format, out: Output::new(), found: false }
    }

    /// Prints the text, the values as a row, or the fields as an object.
    pub fn item(&mut self, text: impl Display, fields: &[(&str, Value)]) -> anyhow::Result<()> {
        Ok(match self.format {
            Format::Text => self.out.line(text),
            Format::Tsv => self.out.row(&fields.iter().map(|(_, v)| cell(v)).collect::<Vec<_>>()),
            Format::Json => self.out.json(&Value::from_iter(fields.iter().cloned())),
        }?)
    }

    /// As [`item`](Self::item), but tsv gets no row, so that all its rows are of one kind.
    pub fn summary(&mut self, text: impl Display, fields: &[(&str, Value)]) -> anyhow::Result<()> {
        if self.format == Format::Tsv { Ok(()) } else { self.item(text, fields) }
    }

    pub fn status(&mut self, input: &str, status: &Status) -> anyhow::Result<()> {
        let (word, name, reason) = match status {
            Status::Available { reduced } => {
                let reason = |package| format!("only with a reduced package, such as {package}");
                ("available", None, reduced.as_ref().map(reason))
            }
            Status::Registered(name) => ("registered", Some(name), None),
            Status::Blocked(name) => ("blocked", Some(name), None),
            Status::Invalid(reason) => ("invalid", None, Some(reason.clone())),
        };
        let more = match (status, &reason) {
            (Status::Registered(name), _) => format!(" to {}", name.holder),
            (Status::Blocked(name), _) => format!(" by {}, held by {}", name.label, name.holder),
            (_, Some(reason)) => format!(": {reason}"),
            (_, None) => String::new(),
        };
        self.found |= word != "available";
        self.answer(format_args!("{input}: {word}{more}"), [input, word], name, reason)
    }

    /// `done` says what became of the label, unless the change was refused.
    pub fn change(
        &mut self,
        done: &str,
        input: &str,
        outcome: Result<Name, Error>,
    ) -> anyhow::Result<()> {
        match outcome {
            Ok(name) => {
                let text = match done {
                    "registered" => format!("registered {}", describe(&name)),
                    "activated" | "deactivated" => {
                        format!("{done} {input}, a variant of {}", name.label)
                    }
                    _ => format!("{done} {}", name.label),
                };
                self.answer(text, [input, done], Some(&name), None)
            }
            Err(Error::Refused(refusal)) => {
                self.found = true;
                let text = format!("{input}: refused: {refusal}");
                self.answer(text, [input, "refused"], None, Some(refusal.to_string()))
            }
            Err(error) => Err(error.into()),
        }
    }

    pub fn name(&mut self, name: &Name) -> anyhow::Result<()> {
        let mut buffer = [0; 63];
        let fields = [
            ("label", json!(name.label)),
            ("holder", json!(name.holder)),
            ("key", json!(name.key)),
            ("a_label", json!(lgrc_runtime::to_a_label(&name.label, &mut buffer).ok())),
            ("language", json!(name.language)),
            ("package", json!(name.package.as_ref().map(Package::to_string))),
            ("activated", json!(name.activated)),
        ];
        self.item(describe(name), &fields)
    }

    pub fn finish(mut self) -> anyhow::Result<Outcome> {
        self.out.flush()?;
        Ok(Outcome::found_if(self.found))
    }

    fn answer(
        &mut self,
        text: impl Display,
        [input, status]: [&str; 2],
        name: Option<&Name>,
        reason: Option<String>,
    ) -> anyhow::Result<()> {
        let fields = [
            ("input", json!(input)),
            ("status", json!(status)),
            ("name", json!(name.map(|name| &name.label))),
            ("holder", json!(name.map(|name| &name.holder))),
            ("reason", json!(reason)),
        ];
        self.item(text, &fields)?;
        Ok(self.out.flush()?)
    }
}

fn describe(name: &Name) -> String {
    let mut text = format!("{}: holder {}, key {}", name.label, name.holder, name.key);
    text.extend(name.language.iter().map(|language| format!(", language {language}")));
    text.extend(name.package.iter().map(|package| format!(", package {package}")));
    if !name.activated.is_empty() {
        text += &format!(", activated {}", name.activated.join(" "));
    }
    text
}

fn cell(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) if !items.is_empty() => {
            items.iter().map(cell).collect::<Vec<_>>().join(" ")
        }
        Value::Array(_) | Value::Null => "-".into(),
        other => other.to_string(),
    }
}
