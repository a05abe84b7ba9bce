//! Findings about a table: what is wrong, where, and how to mend it.

pub mod codes;
mod draw;
mod excerpts;
mod files;
mod levels;
mod printable;
mod public;
#[cfg(test)]
mod tests;

use crate::source::Span;
pub use codes::{Code, UnknownCode};
pub use draw::Style;
pub use files::Files;
pub use levels::Levels;
pub use printable::printable;
pub use public::{Diagnostic, Diagnostics};

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing.
    Advice,
    /// The text has a meaning, but is probably a mistake.
    Warning,
    /// The text has no meaning, or the finding was denied.
    Error,
}

impl Severity {
    /// `advice`, `warning` or `error`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Advice => "advice",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl std::fmt::Display for Severity {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

/// What a user asks for a diagnostic code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// Hide it. An error cannot be hidden.
    Allow,
    /// Make it an error.
    Deny,
}

/// A finding as a stage reports it, before its spans are turned into lines and columns.
#[derive(Clone, Debug)]
pub struct Finding {
    pub code: &'static Code,
    pub severity: Severity,
    pub message: String,
    /// Underlined places. The first is where the finding is filed.
    pub labels: Vec<(Span, String)>,
    pub help: Option<String>,
    pub witness: Vec<String>,
    /// Replacements in the source that mend it mechanically.
    pub edits: Vec<(Span, String)>,
}

impl Finding {
    pub fn new(code: &'static Code, message: impl Into<String>) -> Self {
        Self {
            code,
            severity: code.severity,
            message: message.into(),
            labels: Vec::new(),
            help: None,
            witness: Vec::new(),
            edits: Vec::new(),
        }
    }

    pub fn at(mut self, span: Span, label: impl Into<String>) -> Self {
        self.labels.push((span, label.into()));
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn witness(mut self, labels: impl IntoIterator<Item = String>) -> Self {
        self.witness.extend(labels);
        self
    }

    pub fn edit(mut self, span: Span, replacement: impl Into<String>) -> Self {
        self.edits.push((span, replacement.into()));
        self
    }
}
