//! Findings as users get them: tied to their sources, so that each can be located and drawn alone.

use super::codes::{lint, text};
use super::files::Files;
use super::finding::Finding;
use super::printable::{printable, sentence};
use super::severity::Severity;
use crate::base::sort;
use std::fmt;
use std::sync::Arc;

/// One finding about a table. It displays as one line; [`Diagnostic::draw`] shows its source.
#[derive(Clone)]
pub struct Diagnostic {
    pub(crate) finding: Finding,
    pub(crate) files: Arc<Files>,
}

/// Findings in the order of their files and lines. It displays as they are drawn.
#[derive(Clone, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostic {
    /// How much it matters, after codes were allowed and denied.
    pub fn severity(&self) -> Severity {
        self.finding.severity
    }

    /// Its stable code, such as `index-split`.
    pub fn code(&self) -> &'static str {
        self.finding.code.name
    }

    /// What is wrong. It may quote the table, control characters and all.
    pub fn message(&self) -> &str {
        &self.finding.message
    }

    /// How to mend it.
    pub fn help(&self) -> Option<&str> {
        self.finding.help.as_deref()
    }

    /// The labels that prove it.
    pub fn witness(&self) -> &[String] {
        &self.finding.witness
    }

    /// The name of the file in which it is filed.
    pub fn file(&self) -> Option<&str> {
        self.place().map(|(file, _, _)| file)
    }

    /// Its line, from 1.
    pub fn line(&self) -> Option<usize> {
        self.place().map(|(_, line, _)| line)
    }

    /// Its column, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.place().map(|(_, _, column)| column)
    }

    fn place(&self) -> Option<(&str, usize, usize)> {
        let (span, _) = self.finding.labels.first()?;
        let lines = self.files.lines(span.file)?;
        let start = lines.clamp(*span).start;
        Some((&lines.file.name, lines.line_of(start) + 1, lines.column_of(start) + 1))
    }

    fn fmt_line(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some((file, line, column)) = self.place() {
            write!(f, "{}:{line}:{column}: ", printable(file))?;
        }
        let message = sentence(&self.message().replace('\n', " "));
        write!(f, "{}[{}]: {message}", self.severity(), self.code())
    }
}

impl Diagnostics {
    pub(crate) fn new(files: &Arc<Files>, findings: Vec<Finding>) -> Self {
        let tie = |finding| Diagnostic { finding, files: Arc::clone(files) };
        Self::sorted(findings.into_iter().map(tie).collect())
    }

    /// These and others about the same files.
    pub(crate) fn merged(&self, others: &Self) -> Self {
        Self::sorted([&self.0[..], &others.0].concat())
    }

    fn sorted(mut list: Vec<Diagnostic>) -> Self {
        sort::by_key(&mut list, |one| {
            one.finding.labels.first().map(|(span, _)| (span.file, span.start))
        });
        Self(list)
    }

    /// Each diagnostic, with none folded away.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.0.iter()
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many have this severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.iter().filter(|diagnostic| diagnostic.severity() == severity).count()
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    /// Whether there was nothing to judge, as with a missing file, as opposed to a faulty table.
    pub fn is_fatal(&self) -> bool {
        let codes = || self.iter().map(|diagnostic| diagnostic.finding.code);
        codes().any(|code| text::is_fatal(code) || code == &lint::UNKNOWN_CODE)
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        Self(diagnostics.into_iter().collect())
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.fmt_line(f)
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.fmt_line(f)
    }
}
