//! The model so far, with its findings and its budget.

use super::slots::Names;
use super::tokens::respelt;
use crate::base::diagnostic::codes::common;
use crate::base::diagnostic::{Code, Finding, Severity};
use crate::base::sort;
use crate::base::source::Span;
use crate::base::{limits, property};
use crate::model::{ClassExpr, Model, Reference, Text};
use rustc_hash::FxHashMap;

/// Suggestions cost a pass over all names each, so only the first findings get one.
const SUGGESTED: usize = 200;

#[derive(Default)]
pub struct ModelBuilder {
    pub policy: Model,
    pub(super) findings: Vec<Finding>,
    pub(super) names: Names,
    pub(super) expanded: usize,
    pub(super) stopped: bool,
    pub(super) failed: bool,
}

impl ModelBuilder {
    pub fn report(&mut self, finding: Finding) {
        if self.stopped {
            return;
        }
        let span = finding.labels.first().map(|label| label.0).unwrap_or_default();
        self.failed |= finding.severity == Severity::Error;
        self.findings.push(finding);
        if self.findings.len() == limits::STRUCTURED_FINDINGS {
            self.refuse(span, limits::STRUCTURED_FINDINGS, "findings in one file");
        }
    }

    pub fn flag(&mut self, code: &'static Code, span: Span, message: impl Into<String>) {
        self.report(Finding::new(code, message).at(span, ""));
    }

    /// Reports a limit, and ends the reading.
    pub fn refuse(&mut self, span: Span, limit: usize, what: &str) {
        if !self.stopped {
            let message = format!("this passes the limit of {limit} {what}");
            self.findings.push(Finding::new(&common::LIMIT, message).at(span, ""));
        }
        (self.stopped, self.failed) = (true, true);
    }

    pub fn refuse_nesting(&mut self, span: Span) {
        self.refuse(span, limits::NESTING, "levels of nesting");
    }

    pub fn has_errors(&self) -> bool {
        self.failed
    }

    /// For a reader that can say more about them.
    #[cfg(feature = "policy")]
    pub fn findings(&mut self) -> &mut Vec<Finding> {
        &mut self.findings
    }

    pub fn stopped(&self) -> bool {
        self.stopped
    }

    /// Accounts for memory that the source does not spell out. False once there is too much.
    pub fn expand(&mut self, bytes: usize, span: Span) -> bool {
        self.expanded = self.expanded.saturating_add(bytes);
        if self.expanded > limits::EXPANSION_BYTES {
            let what = "bytes of expanded ranges, variants and entities";
            self.refuse(span, limits::EXPANSION_BYTES, what);
        }
        !self.stopped
    }

    /// Adds "did you mean" to a finding about a word, if one of the candidates is close to it.
    pub fn suggest<'a>(
        &self,
        finding: Finding,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Finding {
        if self.findings.len() > SUGGESTED || word.len() > 100 {
            return finding;
        }
        let (length, word) = (word.len(), word.to_lowercase());
        let close = candidates
            .into_iter()
            .filter(|candidate| candidate.len().abs_diff(word.len()) <= 8)
            .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
            .filter(|(distance, _)| *distance <= (word.chars().count() / 3).max(1));
        match close.min() {
            Some((_, best)) => {
                respelt(finding.help(format!("did you mean `{best}`?")), length, best)
            }
            None => finding,
        }
    }

    /// Keeps a comment for the writers. One that ends a line speaks of that line, so its place is
    /// widened to the start of the line.
    pub fn remark(&mut self, text: &str, mut span: Span, remark: &str) {
        const LINE: usize = 400;
        let mut before = text.as_bytes()[..span.start as usize].iter().rev().take(LINE);
        span.start -= before.position(|byte| *byte == b'\n').unwrap_or(0) as u32;
        self.policy.meta.remarks.push((span, remark.trim().to_owned()));
    }

    /// The class for `name:value`, or an empty one after an error.
    pub fn property_class(&mut self, property: &str, span: Span) -> ClassExpr {
        let (name, value) = property.split_once(':').unwrap_or((property, ""));
        let Some(name) = property::short_name(name).map(Text::from) else {
            let message = format!("lgrc knows no Unicode property `{name}`");
            let known = property::names().collect::<Vec<_>>().join(", ");
            let help = format!("write NAME:VALUE with one of {known}, or a binary one as in Dep:Y");
            let finding = Finding::new(&common::UNDEFINED_NAME, message).at(span, "").help(help);
            self.report(self.suggest(finding, name, property::names()));
            return ClassExpr::Chars(Default::default());
        };
        if !property::has_value(&name, value) {
            let message = format!("the Unicode property `{name}` has no value `{value}`");
            let help = "values are spelt exactly as Unicode does: gc:Mn, sc:Arab, ccc:9, Dep:Y";
            self.report(Finding::new(&common::UNDEFINED_NAME, message).at(span, "").help(help));
            return ClassExpr::Chars(Default::default());
        }
        ClassExpr::Property { name, value: value.into() }
    }

    /// Whether a count is one that a repetition may have.
    pub fn check_count(&mut self, min: u32, max: Option<u32>, span: Span) -> bool {
        if min.max(max.unwrap_or(0)) > limits::REPEAT {
            let message = format!("this count passes the limit of {} repeats", limits::REPEAT);
            self.flag(&common::LIMIT, span, message);
        } else if max.is_some_and(|max| max < min) {
            self.flag(&common::SYNTAX, span, "the lower count must come first");
        } else {
            return true;
        }
        false
    }

    /// Makes the checks that need the whole file. The policy is given only if it has no error.
    pub fn finish(mut self, findings: &mut Vec<Finding>) -> Option<Model> {
        self.check_references();
        sort::by_key(&mut self.findings, |finding| finding.labels.first().map(|label| label.0));
        findings.append(&mut self.findings);
        (!self.failed).then_some(self.policy)
    }

    fn check_references(&mut self) {
        let mut declared: FxHashMap<Text, Span> = FxHashMap::default();
        for Reference { id, span, .. } in self.policy.meta.references.clone() {
            // Used tables may number their references alike.
            if let Some(first) = declared.insert(id.clone(), span).filter(|s| s.file == span.file) {
                let message = format!("two references have the id `{id}`");
                let finding = Finding::new(&common::DUPLICATE_ENTRY, message);
                self.report(finding.at(span, "again here").at(first, "first here"));
            }
        }
    }
}
