//! Readers: one for each format, all producing the model.
//!
//! A [`Session`] opens the files, tells their formats apart and hands them to the right reader.

pub mod connected;
#[cfg(feature = "text")]
mod core_rules;
mod detect;
#[cfg(any(feature = "xml", feature = "policy"))]
mod draft;
mod files;
mod format;
#[cfg(feature = "html")]
mod html;
mod implied;
#[cfg(feature = "text")]
mod lines;
#[cfg(feature = "text")]
mod lists;
#[cfg(feature = "text")]
mod master_key;
#[cfg(feature = "convert")]
pub mod mend;
#[cfg(feature = "policy")]
pub mod policy;
#[cfg(test)]
mod text_tests;
#[cfg(feature = "xml")]
pub mod xml;

pub use connected::Connected;
pub use format::{Format, UnknownFormat};
#[cfg(feature = "text")]
pub use master_key::GVT_FORMAT;

use crate::diagnostic::Finding;
use crate::diagnostic::codes::{common, text};
use crate::limits;
use crate::model::Policy;
use crate::source::{FileId, Sources, Span};
use rustc_hash::FxHashMap;
use std::path::PathBuf;

/// A file to read.
#[derive(Clone, Debug)]
pub enum Input {
    Path(PathBuf),
    Bytes { name: String, bytes: Vec<u8> },
}

/// The files and the findings of reading one policy.
#[derive(Debug, Default)]
pub struct Session {
    pub sources: Sources,
    pub findings: Vec<Finding>,
    /// The files whose `use` statements are being followed.
    users: Vec<PathBuf>,
    provided: FxHashMap<PathBuf, Vec<u8>>,
}

impl Session {
    /// Decodes, detects, reads and joins. None if nothing usable came of it.
    pub fn read(&mut self, inputs: &[Input], from: Option<Format>) -> Option<Policy> {
        if inputs.is_empty() {
            self.findings.push(Finding::new(&text::UNREADABLE_FILE, "no table was given"));
        }
        let files: Vec<_> = inputs.iter().map(|input| self.open(input, None)).collect();
        self.join(&files, from)
    }

    /// For `use`: relative to `user`, in-memory files first, with depth and cycle checks.
    pub fn read_used(&mut self, user: FileId, paths: &[(String, Span)]) -> Option<Policy> {
        self.users.push(self.identity(user));
        let files: Vec<_> =
            paths.iter().map(|(path, at)| self.open_used(user, path, *at)).collect();
        let policy = self.join(&files, None);
        self.users.pop();
        policy
    }

    fn open_used(&mut self, user: FileId, path: &str, at: Span) -> Option<FileId> {
        let finding = if self.users.len() >= limits::USE_DEPTH {
            let message = format!("`use` passes the limit of {} files deep", limits::USE_DEPTH);
            Finding::new(&common::LIMIT, message)
        } else {
            match self.locate(user, path) {
                Err(why) => Finding::new(&text::BAD_USE, format!("cannot read {path}: {why}")),
                Ok(input) => {
                    let file = self.open(&input, Some(at))?;
                    if !self.users.contains(&self.identity(file)) {
                        return Some(file);
                    }
                    Finding::new(&text::BAD_USE, format!("`use` makes a cycle through {path}"))
                }
            }
        };
        self.findings.push(finding.at(at, "used here"));
        None
    }

    fn join(&mut self, files: &[Option<FileId>], from: Option<Format>) -> Option<Policy> {
        let known: Vec<_> =
            files.iter().map(|&file| Some((file?, self.recognise(file?, from)?))).collect();
        let files: Vec<_> = known.into_iter().collect::<Option<_>>()?;
        let (&(first, format), rest) = files.split_first()?;
        if let Some(&(other, other_format)) = rest.iter().find(|(_, f)| !format.joins(*f)) {
            let [a, b] = [first, other].map(|file| &self.sources.file(file).name);
            let message = format!("{a} ({format}) and {b} ({other_format}) cannot be joined");
            let finding = Finding::new(&text::MIXED_FORMATS, message).help(
                "only LT, VT and GVT files join, or RFC 3743 tables; \
                 to add to any other table, `use` it in a .policy",
            );
            self.findings.push(finding.at(Span::new(other, 0..0), ""));
            return None;
        }
        match format {
            #[cfg(feature = "xml")]
            Format::Xml => xml::read(self, first),
            #[cfg(feature = "policy")]
            Format::Policy => policy::read(self, first),
            #[cfg(feature = "text")]
            Format::Lt | Format::Vt | Format::Gvt => master_key::read(self, &files),
            #[cfg(feature = "text")]
            Format::Core => core_rules::read(self, first),
            #[cfg(feature = "text")]
            Format::Rfc3743 => {
                lists::read_rfc3743(self, &Vec::from_iter(files.iter().map(|f| f.0)))
            }
            #[cfg(feature = "text")]
            Format::Rfc4290 => lists::read_rfc4290(self, first),
            #[cfg(not(all(feature = "xml", feature = "policy", feature = "text")))]
            _ => {
                let message =
                    format!("this build has no reader for {}", self.sources.file(first).name);
                let help = "give lgrc-compiler the feature `xml`, `policy` or `text`";
                let finding = Finding::new(&text::UNKNOWN_FORMAT, message).help(help);
                self.findings.push(finding.at(Span::new(first, 0..0), ""));
                None
            }
        }
    }

    fn recognise(&mut self, file: FileId, from: Option<Format>) -> Option<Format> {
        let source = self.sources.file(file);
        let empty = source.text.trim().is_empty();
        let format = from.or_else(|| detect::detect(&source.name, &source.text));
        if empty || format.is_none() {
            let what = match (empty, source.form) {
                (true, None) => "is a web page with no table in it",
                (true, _) => "is empty",
                _ => "is not a table in any known format",
            };
            let finding = Finding::new(&text::UNKNOWN_FORMAT, format!("{} {what}", source.name));
            let help = format!("{UnknownFormat}; the simplest table is a line such as U+0627");
            self.findings.push(finding.at(Span::new(file, 0..0), "").help(help));
            return None;
        }
        if source.form.is_some_and(|form| form.guessed) {
            self.findings.push(legacy_encoding(file, &source.text, format == Some(Format::Policy)));
        }
        format
    }
}

/// A guess at the code page is harmless, unless characters stand for themselves outside comments.
fn legacy_encoding(file: FileId, text: &str, has_literals: bool) -> Finding {
    fn foreign(part: &str) -> Option<&str> {
        part.matches(|c: char| !c.is_ascii() && c != '\u{A0}').next()
    }
    let code = text.lines().filter_map(|line| line.split('#').next());
    let literal = code.filter(|_| has_literals).find_map(foreign);
    let start = literal.or(foreign(text)).map_or(0, |c| nom::Offset::offset(text, c));
    let finding = match literal {
        Some(_) => Finding::new(&text::UNREADABLE_FILE, "a policy with letters must be in Unicode"),
        None => Finding::new(&text::LEGACY_ENCODING, "the file is not in UTF-8"),
    };
    finding.at(Span::new(file, start..start), "in an unnamed code page").help("save it as UTF-8")
}
