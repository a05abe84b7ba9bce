//! Reads the XML format of RFC 7940.
//!
//! Each attribute is taken off its element as it is understood, and whatever is left is reported.
//! So a misspelt `not-when` can never pass for an entry without a context.

mod actions;
mod data;
mod entities;
mod markup;
#[cfg(feature = "convert")]
pub mod mend;
mod meta;
mod rules;
#[cfg(test)]
mod tests;

use super::Session;
use super::draft::{Draft, Kind};
use crate::diagnostic::Finding;
use crate::diagnostic::codes::{common, structured};
use crate::model::{Context, Note, Policy, RuleId};
use crate::source::{FileId, Span};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

pub use meta::{is_date, is_version};

pub const NAMESPACE: &str = "urn:ietf:params:xml:ns:lgr-1.0";

const SECTIONS: [&str; 3] = ["meta", "data", "rules"];
const ATTRIBUTES: &str = "all-variants any-variant by-ref comment count cp disp first-cp from-tag \
    id last-cp match name not-match not-when only-variants property ref tag type when";

pub fn read(session: &mut Session, file: FileId) -> Option<Policy> {
    let text = &session.sources.file(file).text;
    let mut reader = Reader {
        file,
        text,
        markup: markup::Markup::new(text),
        entities: FxHashMap::default(),
        namespace: None,
        draft: Draft::default(),
    };
    reader.document();
    reader.draft.finish(&mut session.findings)
}

struct Reader<'a> {
    file: FileId,
    text: &'a str,
    markup: markup::Markup<'a>,
    /// The declared entities. An external one has no value.
    entities: FxHashMap<&'a str, Option<&'a str>>,
    /// That of the root element.
    namespace: Option<String>,
    draft: Draft,
}

#[derive(Default)]
struct Element<'a> {
    prefix: &'a str,
    name: &'a str,
    attributes: Vec<Attribute<'a>>,
    /// The start tag.
    span: Span,
    empty: bool,
    /// In another namespace than the root.
    foreign: bool,
    /// Cut short by an error that has been reported.
    broken: bool,
}

struct Attribute<'a> {
    prefix: &'a str,
    name: &'a str,
    value: Cow<'a, str>,
    /// The value as it stands in the file.
    raw: &'a str,
}

impl<'a> Element<'a> {
    fn new(prefix: &'a str, name: &'a str, span: Span) -> Self {
        Self { prefix, name, span, ..Self::default() }
    }

    /// The name, unless the element belongs to another vocabulary.
    fn kind(&self) -> &'a str {
        if self.foreign { "" } else { self.name }
    }

    fn take(&mut self, name: &str) -> Option<Attribute<'a>> {
        let at = self.attributes.iter().position(|a| a.name == name && a.prefix.is_empty())?;
        Some(self.attributes.remove(at))
    }
}

impl<'a> Reader<'a> {
    fn document(&mut self) {
        let Some(mut root) = self.top() else {
            let span = Span::new(self.file, 0..0);
            return self.draft.flag(&common::SYNTAX, span, "the file has no <lgr> element");
        };
        if root.name != "lgr" {
            let message = format!("an RFC 7940 table starts with <lgr>, not <{}>", root.name);
            return self.draft.flag(&common::SYNTAX, root.span, message);
        }
        if self.namespace.as_deref() != Some(NAMESPACE) {
            self.nonconforming(root.span, format!("<lgr> should have xmlns=\"{NAMESPACE}\""));
        }
        self.attributes_done(&mut root);
        let mut last = None;
        while let Some(mut section) = self.child(&root) {
            let Some(place) = SECTIONS.iter().position(|name| *name == section.kind()) else {
                self.unexpected(&section, &root, &SECTIONS);
                continue;
            };
            if last.replace(place) >= Some(place) {
                let message = "<meta>, <data> and <rules> should stand once each, in this order";
                self.nonconforming(section.span, message);
            }
            self.attributes_done(&mut section);
            [Self::meta, Self::data, Self::rules][place](self, &section);
        }
        if let Some(extra) = self.top() {
            self.draft.flag(&common::SYNTAX, extra.span, "nothing may follow </lgr>");
        }
        if !self.markup.damaged {
            self.link(root.span);
        }
    }

    /// Gives every context the real id of its rule.
    fn link(&mut self, root: Span) {
        if self.draft.policy.entries.is_empty() {
            self.draft.flag(&common::SYNTAX, root, "the table has no <char> or <range> in <data>");
        }
        let resolved = self.draft.resolve();
        for entry in &mut self.draft.policy.entries {
            resolved.contexts(&mut entry.condition);
            entry.variants.iter_mut().for_each(|v| resolved.contexts(&mut v.condition));
        }
        self.link_actions(&resolved);
        self.draft.merge_entries();
        self.draft.merge_variants();
    }

    /// The place of a slice of the file's text.
    fn span(&self, slice: &str) -> Span {
        super::draft::span_of(self.file, self.text, slice)
    }

    fn nonconforming(&mut self, span: Span, message: impl Into<String>) {
        self.draft.flag(&structured::NONCONFORMING, span, message);
    }

    fn require(&mut self, element: &mut Element<'a>, name: &str) -> Option<Attribute<'a>> {
        let attribute = element.take(name);
        if attribute.is_none() && !element.broken {
            let message = format!("<{}> needs the attribute `{name}`", element.name);
            self.draft.flag(&common::SYNTAX, element.span, message);
        }
        attribute
    }

    /// A value that must be one word, such as a name or a type.
    fn word<'b>(&mut self, attribute: &'b Attribute<'a>) -> &'b str {
        let word = attribute.value.trim();
        if word.is_empty() || word.contains(char::is_whitespace) {
            let message = format!("`{}` must be one word", attribute.name);
            self.draft.flag(&common::SYNTAX, self.span(attribute.raw), message);
        }
        word
    }

    fn note(&mut self, element: &mut Element<'a>) -> Note {
        let comment = element.take("comment").map(|comment| comment.value.into());
        let references = element.take("ref").map(|ids| ids.value.into());
        Note { comment, references: references.unwrap_or_default() }
    }

    /// The rules named by an attribute such as `when`, and by its negation.
    fn contexts(&mut self, element: &mut Element<'a>, names: [&str; 2]) -> Vec<Context> {
        let mut contexts = Vec::new();
        for (name, negated) in names.into_iter().zip([false, true]) {
            if let Some(attribute) = element.take(name) {
                let span = self.span(attribute.raw);
                let rule = self.draft.mention(attribute.value.trim(), Some(Kind::Rule), span);
                contexts.push(Context::new(RuleId(rule), negated, span));
            }
        }
        contexts
    }

    /// Reports the attributes that nothing has taken.
    fn attributes_done(&mut self, element: &mut Element<'a>) {
        for Attribute { prefix, name, .. } in element.attributes.drain(..) {
            let (span, tag) = (self.span(name), element.name);
            if prefix == "xsi" || prefix == "xml" {
                // These speak to schema validators and editors.
            } else if !prefix.is_empty() {
                let message = format!("`{prefix}:{name}` is no part of RFC 7940");
                self.draft.flag(&structured::IGNORED_MARKUP, span, message);
            } else if ATTRIBUTES.split(' ').any(|known| known == name) {
                let message = format!("this <{tag}> cannot take `{name}`, or has it already");
                self.draft.flag(&common::SYNTAX, span, message);
            } else {
                let message = format!("RFC 7940 has no attribute `{name}`");
                let finding = Finding::new(&common::SYNTAX, message).at(span, "unknown");
                self.draft.report(self.draft.suggest(finding, name, ATTRIBUTES.split(' ')));
            }
        }
    }

    /// Ends an element that holds nothing.
    fn leaf(&mut self, element: &mut Element<'a>) {
        self.attributes_done(element);
        while let Some(child) = self.child(element) {
            self.unexpected(&child, element, &[]);
        }
    }

    fn unexpected(&mut self, element: &Element<'a>, parent: &Element<'a>, expected: &[&str]) {
        // Metadata changes no verdict, and RFC 7940 section 4.3.4 invites extensions there.
        let harmless = matches!(parent.name, "meta" | "references")
            && !SECTIONS.contains(&element.name)
            && !data::ELEMENTS.contains(&element.name);
        let code = if harmless { &structured::IGNORED_MARKUP } else { &common::SYNTAX };
        let origin = if element.foreign { " of another namespace" } else { "" };
        let message = format!("<{}>{origin} has no meaning inside <{}>", element.name, parent.name);
        let help = match expected {
            [] => format!("this <{}> holds no elements; is a `/>` missing?", parent.name),
            _ => format!("expected <{}>", expected.join(">, <")),
        };
        let finding = Finding::new(code, message).at(element.span, "").help(help);
        let others = expected.iter().copied().filter(|name| *name != element.name);
        self.draft.report(self.draft.suggest(finding, element.name, others));
        self.skip(element);
    }
}
