//! Pulls elements out of XML one at a time, so that a large table is never held as a tree.
//!
//! Broken markup is reported, and reading goes on at the next tag.

use super::element::{Attribute, Element};
use super::reader::Reader;
use super::stream::{Event, Markup};
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::{common, structured};
use crate::base::limits;
use std::borrow::Cow;
use xmlparser::{ElementEnd, EntityDefinition, Error, StreamError, Token, Tokenizer};

/// Elements that never hold their own kind, so that a second one shows the first to be unclosed.
const FLAT: [&str; 5] = ["char", "range", "var", "action", "reference"];

impl<'a> Reader<'a> {
    /// The next element at the top of the document.
    pub fn top(&mut self) -> Option<Element<'a>> {
        loop {
            match self.event()? {
                Event::Open(element) => return self.enter(element),
                Event::Close(name) => self.stray_close(name),
                Event::Text(text, raw) => self.stray_text(&text, raw),
            }
        }
    }

    /// The next element inside `parent`. Its own content must be read before the next call.
    pub fn child(&mut self, parent: &Element<'a>) -> Option<Element<'a>> {
        self.content(parent, &mut |reader, text, raw| reader.stray_text(&text, raw))
    }

    /// As [`child`](Self::child), handing over the text on the way.
    pub fn content(
        &mut self,
        parent: &Element<'a>,
        on_text: &mut dyn FnMut(&mut Self, Cow<'a, str>, &'a str),
    ) -> Option<Element<'a>> {
        if parent.empty {
            return None;
        }
        let held = loop {
            match self.event() {
                Some(Event::Text(text, raw)) => on_text(self, text, raw),
                Some(Event::Open(next))
                    if next.name != parent.name || !FLAT.contains(&next.name) =>
                {
                    return self.enter(next);
                }
                Some(Event::Close(name)) if name == parent.name => {
                    self.markup.close();
                    return None;
                }
                Some(Event::Close(name)) if self.markup.open.iter().all(|open| open.0 != name) => {
                    self.stray_close(name);
                }
                other => break other,
            }
        };
        if held.is_some() || !self.markup.damaged {
            let name = parent.name;
            let finding = Finding::new(&common::SYNTAX, format!("<{name}> is never closed"));
            let help = format!("end it with `/>`, or add </{name}>");
            self.builder.report(finding.at(parent.span, "opened here").help(help));
        }
        self.markup.damaged |= held.is_none();
        self.markup.held = held;
        self.markup.close();
        None
    }

    /// Passes over what an element holds.
    pub fn skip(&mut self, element: &Element<'a>) {
        while let Some(child) = self.content(element, &mut |_, _, _| ()) {
            self.skip(&child);
        }
    }

    /// The byte at which the next token starts.
    pub fn position(&self) -> usize {
        self.span(self.markup.input).start as usize + self.markup.tokens.stream().pos()
    }

    fn enter(&mut self, mut element: Element<'a>) -> Option<Element<'a>> {
        if self.markup.open.len() > limits::NESTING {
            self.builder.refuse_nesting(element.span);
            return None;
        }
        let Markup { open, prefixes, .. } = &mut self.markup;
        open.push((element.name, prefixes.len()));
        let declares = |a: &mut Attribute| a.prefix == "xmlns" || a.name == "xmlns";
        for Attribute { prefix, name, value, .. } in element.attributes.extract_if(.., declares) {
            prefixes.push((if prefix.is_empty() { "" } else { name }, value));
        }
        // Bytewise, as `memcmp` is slow on the dangling pointer of an empty prefix.
        let found = prefixes.iter().rfind(|(prefix, _)| prefix.bytes().eq(element.prefix.bytes()));
        let namespace = found.map_or("", |(_, namespace)| namespace);
        element.foreign = self.namespace.get_or_insert_with(|| namespace.into()) != namespace;
        if element.empty {
            self.markup.close();
        }
        Some(element)
    }

    fn event(&mut self) -> Option<Event<'a>> {
        let mut tag: Option<Element<'a>> = None;
        while !self.builder.stopped() {
            if let Some(event) = self.markup.held.take() {
                return Some(event);
            }
            let before = self.markup.tokens.stream().pos();
            // Moving a token out of the result would take a twentieth of a large table's load.
            let next = self.markup.tokens.next();
            let token = match &next {
                Some(Ok(token)) => token,
                None => {
                    (self.markup.tokens, self.markup.input) = self.markup.outer.pop()?;
                    continue;
                }
                Some(Err(error)) => {
                    let skipped = self.recover(*error, before);
                    let Some(mut element) = tag.take() else { continue };
                    element.empty = skipped.contains("/>") || !skipped.contains('>');
                    element.broken = true;
                    return Some(Event::Open(element));
                }
            };
            let raw = token.span().as_str();
            match (token, &mut tag) {
                (Token::ElementStart { prefix, local, .. }, _) => {
                    tag = Some(Element::new(prefix.as_str(), local.as_str(), self.span(raw)));
                }
                (Token::Attribute { prefix, local, value, .. }, Some(element)) => {
                    if element.attributes.len() == limits::ATTRIBUTES {
                        self.builder.refuse(element.span, limits::ATTRIBUTES, "attributes");
                    }
                    let (prefix, name, raw) = (prefix.as_str(), local.as_str(), value.as_str());
                    let value = self.attribute_value(raw);
                    element.attributes.push(Attribute { prefix, name, value, raw });
                }
                (Token::ElementEnd { end: ElementEnd::Close(_, name), .. }, _) => {
                    return Some(Event::Close(name.as_str()));
                }
                (Token::ElementEnd { end, .. }, Some(element)) => {
                    element.empty = *end == ElementEnd::Empty;
                    element.span.end = self.span(raw).end;
                    return tag.map(Event::Open);
                }
                (Token::Text { .. }, _) if raw.trim_ascii_start().is_empty() => {
                    return Some(Event::Text(raw.into(), raw));
                }
                (Token::Text { .. }, _) => {
                    let raw = self.up_to_markup(raw);
                    return Some(Event::Text(self.unescape(raw), raw));
                }
                (Token::Cdata { text, .. }, _) => {
                    return Some(Event::Text(text.as_str().into(), text.as_str()));
                }
                (other, _) => self.aside(*other),
            }
        }
        None
    }

    /// Takes in what is neither an element nor text.
    fn aside(&mut self, token: Token<'a>) {
        let raw = token.span().as_str();
        if matches!(token, Token::DtdEnd { .. }) {
            self.find_markup_entities();
        }
        let ignored = match token {
            Token::Comment { text, .. } => {
                return self.builder.remark(self.text, self.span(raw), &text);
            }
            Token::EntityDeclaration { name, definition, .. } => {
                let value = match definition {
                    EntityDefinition::EntityValue(value) => Some(value.as_str()),
                    EntityDefinition::ExternalId(_) => None,
                };
                self.entities.entry(name.as_str()).or_insert(value);
                return;
            }
            Token::DtdStart { external_id: Some(_), .. }
            | Token::EmptyDtd { external_id: Some(_), .. } => "this DTD is not fetched",
            Token::DtdEnd { span } if self.markup.input[..span.start()].contains("<!ATTLIST") => {
                "the attribute lists of this DTD are not applied"
            }
            _ => return,
        };
        self.builder.flag(&structured::IGNORED_MARKUP, self.span(raw), ignored);
    }

    /// Reports broken markup that starts at `from`, and gives the text that is passed over.
    fn recover(&mut self, error: Error, from: usize) -> &'a str {
        let input = self.markup.input;
        let (place, message) = explain(error);
        let line: usize =
            input.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
        let column = input[line..].char_indices().nth(place.col as usize - 1);
        let (at, width) = column.map_or((input.len(), 0), |(at, c)| (line + at, c.len_utf8()));
        self.builder.flag(&common::SYNTAX, self.span(&input[at..at + width]), message);
        // Nothing after an unended comment or section is meant as markup.
        let unended = matches!(error, Error::InvalidComment(..) | Error::InvalidCdata(..));
        let tags = input.match_indices('<').map(|(at, _)| at);
        let next = tags.filter(|_| !unended).find(|&next| next >= at.max(from).max(1));
        let (passed, rest) = input.split_at(next.unwrap_or(input.len()));
        self.markup.input = rest;
        self.markup.tokens = Tokenizer::from_fragment(rest, 0..rest.len());
        self.markup.damaged = true;
        passed.get(from..).unwrap_or_default()
    }

    fn stray_close(&mut self, name: &str) {
        self.builder.flag(&common::SYNTAX, self.span(name), format!("</{name}> closes nothing"));
    }

    pub fn stray_text(&mut self, text: &str, raw: &str) {
        if !text.trim_ascii_start().trim_start().is_empty() {
            let finding = Finding::new(&common::SYNTAX, "text cannot stand here");
            let help = "a comment is written <!-- like this -->";
            self.builder.report(finding.at(self.span(raw.trim()), "").help(help));
        }
    }
}

fn explain(error: Error) -> (xmlparser::TextPos, String) {
    let (what, cause) = match error {
        Error::InvalidDeclaration(cause, _) => ("XML declaration", cause),
        Error::InvalidComment(cause, _) => ("comment", cause),
        Error::InvalidPI(cause, _) => ("processing instruction", cause),
        Error::InvalidDoctype(cause, _) | Error::InvalidEntity(cause, _) => ("DTD", cause),
        Error::InvalidElement(cause, _) | Error::InvalidAttribute(cause, _) => ("tag", cause),
        Error::InvalidCdata(cause, _) | Error::InvalidCharData(cause, _) => ("text", cause),
        Error::UnknownToken(place) => return (place, "XML allows nothing like this here".into()),
    };
    let (place, why) = match cause {
        StreamError::NonXmlChar(c, at) => (at, format!("XML cannot hold U+{:04X}", c as u32)),
        StreamError::InvalidChar(_, wanted, at) => (at, format!("expected `{}`", wanted as char)),
        StreamError::InvalidQuote(_, at) => (at, "expected a straight quotation mark".into()),
        StreamError::InvalidSpace(_, at) => (at, "expected a space, `>` or `/>`".into()),
        StreamError::InvalidString(wanted, at) => (at, format!("expected `{wanted}`")),
        StreamError::InvalidCharMultiple(.., at) => (at, "unexpected character".into()),
        StreamError::InvalidName => (error.pos(), "expected a name, `>` or `/>`".into()),
        other => (error.pos(), other.to_string()),
    };
    (place, format!("malformed {what}: {why}"))
}
