//! Reads the policy language, in which a policy that exists only as prose can be written down.
//!
//! ```text
//! repertoire "a".."z" U+0301
//! restrict U+0301 only after ["a" "e"] message "Only a and e take an accent."
//! ```
//!
//! `docs/policy-language.md` is the reference. An error ends only its own statement.

mod about;
mod apply;
mod changes;
#[cfg(test)]
mod condition_tests;
mod conditions;
mod contexts;
mod cursor;
mod doubts;
mod entries;
mod formula;
pub mod keywords;
mod layout;
#[cfg(test)]
mod layout_tests;
mod lex;
mod negation;
mod offers;
mod outline;
mod pairwise;
mod patterns;
mod positions;
mod quoted;
mod reader;
mod rules;
#[cfg(test)]
mod slip_tests;
mod slips;
#[cfg(test)]
mod tests;

pub use layout::layout;
pub use outline::{Name, NameKind, Outline, Token, TokenKind};
pub use reader::Offer;

use super::builder::{Kind, ModelBuilder};
use super::session::Session;
use crate::base::diagnostic::codes::{common, structured};
use crate::base::diagnostic::{Finding, Severity};
use crate::base::sort;
use crate::base::source::{FileId, Span};
use crate::model::Model;
use cursor::{Parsed, syntax};
use keywords::{PAIRWISE, STATEMENTS};
use reader::Reader;

/// Whether the text opens with a statement, and has one that no other format could have.
pub fn looks_like(text: &str) -> bool {
    let mut lines = text.lines().filter_map(|line| {
        let mut tokens = lex::tokens(line).map_while(Result::ok);
        let first = tokens.next().filter(|token| token.kind != lex::Kind::Comment)?;
        Some((first.text, tokens.next().map_or("", |token| token.text)))
    });
    let Some(first) = lines.next() else { return false };
    STATEMENTS.contains(&first.0)
        && std::iter::once(first).chain(lines).any(|line| match line {
            ("policy", version) => version.parse::<u32>().is_ok(),
            ("use" | "offer" | "common", path) => path.starts_with('"'),
            (keyword, _) => keyword == "repertoire",
        })
}

/// Reads and joins the files that a file's `use` statements name, whatever their format.
type ReadUsed = fn(&mut Session, FileId, &[(String, Span)]) -> Option<Model>;

/// For a set, gives what it says of itself and its statements, which the caller follows.
pub fn read(
    session: &mut Session,
    file: FileId,
    read_used: ReadUsed,
) -> Option<(Model, Vec<Offer>)> {
    // A copy, since `use` adds to the session's files.
    let text = session.sources.file(file).text.clone();
    let mut reader = Reader { file, text: &text, ..Reader::default() };
    let statements = lex::statements(&text);
    let paths = match reader.survey(&statements) {
        Ok(paths) => paths,
        Err(newer) => {
            session.findings.push(*newer);
            return None;
        }
    };
    reader.builder = ModelBuilder::default();
    reader.is_set = offers::is_set(&statements);
    let earlier = session.findings.len();
    let used = (!paths.is_empty() && !reader.is_set).then(|| read_used(session, file, &paths));
    reader.incomplete = session.findings[earlier..].iter().any(|f| f.severity == Severity::Error);
    let lost = matches!(used, Some(None));
    if let Some(policy) = used.flatten() {
        // Its examples speak of the used table without what is added here.
        reader.builder.policy = Model { examples: Vec::new(), ..policy };
        reader.builder.adopt_names();
    }
    for statement in statements {
        if !reader.builder.stopped() {
            reader.statement(statement);
        }
    }
    if !lost && !reader.is_set {
        reader.apply();
    }
    let policy = reader.finish(&mut session.findings);
    Some((policy.filter(|_| !lost)?, reader.offers))
}

/// What keeps the statements of a text from being read, whatever its names stand for.
pub fn syntax_errors(file: FileId, text: &str) -> Vec<Finding> {
    let errors = |name: Option<&str>| {
        let mut reader = Reader { file, text, ..Reader::default() };
        let statements = lex::statements(text);
        if let Err(newer) = reader.survey(&statements) {
            return vec![*newer];
        }
        reader.builder = ModelBuilder::default();
        reader.declared.extend(name.map(|name| (name.into(), Kind::Class)));
        statements.into_iter().for_each(|statement| reader.statement(statement));
        let mut findings = Vec::new();
        reader.builder.finish(&mut findings);
        let codes = [&common::SYNTAX, &common::BAD_CODE_POINT, &common::LIMIT];
        findings.retain(|finding| codes.contains(&finding.code));
        findings
    };
    let found = errors(None);
    // A used file may define this name, and then its statements are read in another way.
    if !found.is_empty() && errors(Some(PAIRWISE)).is_empty() { Vec::new() } else { found }
}

impl<'a> Reader<'a> {
    /// Finds what must be known before any statement is read: the version, the defined names and
    /// the used files. Any error but a newer version waits for the real reading.
    fn survey(&mut self, statements: &[&'a str]) -> Parsed<Vec<(String, Span)>> {
        let mut paths = Vec::new();
        for statement in statements {
            let Some(Ok(keyword)) = lex::tokens(statement).next() else { continue };
            if !["policy", "use", "class", "rule"].contains(&keyword.text) {
                continue;
            }
            let _ = self.load(statement);
            self.at = 1;
            match keyword.text {
                "policy" => match self.language_version() {
                    Err(newer) if *newer.code == structured::NEWER_LANGUAGE => return Err(newer),
                    _ => {}
                },
                "use" => paths.extend(self.paths().unwrap_or_default()),
                word => {
                    let kind = if word == "class" { Kind::Class } else { Kind::Rule };
                    let name = self.maybe_word();
                    self.declared.extend(name.map(|name| (name, kind)));
                }
            }
        }
        Ok(paths)
    }

    fn finish(&mut self, findings: &mut Vec<Finding>) -> Option<Model> {
        let mut errors = std::mem::take(self.builder.findings());
        for error in errors.iter_mut().filter(|error| error.code == &common::UNDEFINED_NAME) {
            *error = self.explain_undefined(error.clone());
        }
        *self.builder.findings() = errors;
        let first = findings.len();
        let policy = std::mem::take(&mut self.builder).finish(findings);
        findings.append(&mut self.doubts);
        sort::by_key(&mut findings[first..], |finding| finding.labels.first().map(|label| label.0));
        policy
    }

    /// `use PATH...`
    fn paths(&mut self) -> Parsed<Vec<(String, Span)>> {
        let mut paths = Vec::new();
        while paths.is_empty() || self.eat(",") || self.peek().is_some() {
            let span = self.here();
            paths.push((self.quotation()?, span));
        }
        Ok(paths)
    }

    /// Reads what follows one of the [`STATEMENTS`].
    fn parse(&mut self, keyword: &str) -> Parsed<()> {
        match keyword {
            "policy" => self.language_version(),
            "use" => self.paths().map(drop),
            "offer" | "common" => self.offer(),
            "repertoire" => self.repertoire(),
            "restrict" => self.restrict(),
            "variant" | "variants" => self.variant(),
            "index" => self.index(),
            "class" => self.class(),
            "rule" => self.rule(),
            "reject" => self.reject(),
            "require" => self.require(),
            "action" => self.action(),
            "example" => self.example(),
            "allow" | "deny" => self.level(),
            "language" => self.language(),
            "scope" => self.scope(),
            "reference" => self.reference(),
            "alphabet" => self.alphabet(),
            "bases" => self.bases(),
            "lookalike" => self.lookalike(),
            "group" => self.group(),
            _ => self.field(),
        }
    }

    fn statement(&mut self, statement: &'a str) {
        let loaded = self.load(statement);
        let keyword = self.peek().map(|token| token.text);
        let known = keyword.filter(|keyword| STATEMENTS.contains(keyword));
        let parsed = match (known, keyword) {
            (Some(keyword), _) => {
                let allowed = self.allow(keyword);
                self.at = 1;
                allowed.and_then(|()| self.parse(keyword)).and_then(|()| match self.peek() {
                    Some(_) => Err(self.expected("the end of the statement")),
                    None => Ok(()),
                })
            }
            (None, Some(word)) => {
                let finding = syntax(self.here(), format!("no statement starts with `{word}`"));
                let finding = finding.help("to go on with the statement above, indent this line");
                Err(Box::new(self.builder.suggest(finding, word, STATEMENTS)))
            }
            (None, None) => Ok(()),
        };
        if let Err(finding) = loaded.and(parsed) {
            self.incomplete |= known.is_none_or(|name| ["repertoire", "use"].contains(&name));
            self.builder.report(self.explain_date(*finding, statement));
        }
    }
}
