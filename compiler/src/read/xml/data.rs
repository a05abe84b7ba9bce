//! The `<data>` section: entries and their variants (RFC 7940 section 5).

use super::element::{Attribute, Element};
use super::keywords::ELEMENTS;
use super::reader::Reader;
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::{common, structured};
use crate::base::source::Span;
use crate::base::unicode::is_mark;
use crate::model::{Condition, Entry, Role, Text, Variant};
use crate::read::builder::code_point;
use std::ops::RangeInclusive;

impl<'a> Reader<'a> {
    pub fn data(&mut self, section: &Element<'a>) {
        while let Some(mut element) = self.child(section) {
            match element.kind() {
                "char" => self.char(&mut element),
                "range" => self.range(&mut element),
                _ => self.unexpected(&element, section, &ELEMENTS),
            }
        }
    }

    fn char(&mut self, element: &mut Element<'a>) {
        let text = self.sequence(element);
        let mut entry = self.entry(element);
        self.attributes_done(element);
        while let Some(mut child) = self.child(element) {
            match child.kind() {
                "var" => entry.variants.extend(self.variant(&mut child)),
                _ => self.unexpected(&child, element, &["var"]),
            }
        }
        let Some(text) = text else { return };
        entry.text = text;
        if entry.text.is_empty() && entry.variants.is_empty() {
            let span = self.attribute_in(entry.span, &["cp"]);
            self.nonconforming(span, "an empty `cp` is of use only with a variant");
        }
        if entry.single().is_none() && !entry.tags.is_empty() {
            let span = self.attribute_in(entry.span, &["tag"]);
            self.nonconforming(span, "a sequence is in no class, so its tag has no effect");
        }
        self.doubt_run(&entry);
        self.builder.add_entry(entry);
    }

    /// Three letters or more in the order of their code points are a list, and no real sequence.
    fn doubt_run(&mut self, entry: &Entry) {
        let chars = || entry.text.chars();
        let follows = |(a, b): (char, char)| a as u32 + 1 == b as u32 && !is_mark(b);
        if chars().nth(2).is_some() && chars().zip(chars().skip(1)).all(follows) {
            let message = "all that stands in one `cp` is one sequence, and not a list of letters";
            let finding = Finding::new(&structured::QUOTED_LIST, message).at(entry.span, "");
            self.builder.report(finding.help("write a <range>, or a <char> for each"));
        }
    }

    fn range(&mut self, element: &mut Element<'a>) {
        let [first, last] = ["first-cp", "last-cp"].map(|name| self.require(element, name));
        let like = self.entry(element);
        self.leaf(element);
        let (Some(first), Some(last)) = (first, last) else { return };
        let ends = [&first, &last].map(|end| (end.value.trim(), self.span(end.raw)));
        if let Some(range) = self.char_range(ends) {
            self.builder.add_entries(range.map(|c| Text::from_iter([c])), &like);
        }
    }

    /// The attributes that `<char>` and `<range>` share.
    fn entry(&mut self, element: &mut Element<'a>) -> Entry {
        let tags = element.take("tag");
        tags.iter().for_each(|tags| self.spelt(Role::GivenTag, tags));
        let tags = tags.iter().flat_map(|tags| tags.value.split_whitespace());
        Entry {
            tags: tags.map(Text::from).collect(),
            condition: self.condition(element),
            note: self.note(element),
            span: element.span,
            ..Entry::default()
        }
    }

    fn variant(&mut self, element: &mut Element<'a>) -> Option<Variant> {
        let target = self.sequence(element);
        let kind = element.take("type").map(|kind| self.word_as(Role::Type, &kind));
        let (condition, note) = (self.condition(element), self.note(element));
        self.leaf(element);
        Some(Variant { target: target?, kind, condition, note, span: element.span })
    }

    fn condition(&mut self, element: &mut Element<'a>) -> Condition {
        let condition = self.contexts(element, ["when", "not-when"]);
        if condition.len() > 1 {
            let message = "`when` and `not-when` should not stand together; lgrc requires both";
            self.nonconforming(self.attribute_in(element.span, &["not-when"]), message);
        }
        condition
    }

    /// The `cp` attribute.
    pub fn sequence(&mut self, element: &mut Element<'a>) -> Option<Text> {
        let Attribute { value, raw, .. } = self.require(element, "cp")?;
        let span = self.span(raw);
        // Most values are one code point, which needs no splitting.
        if value.len() <= 6
            && let Ok(c) = code_point(&value, span)
        {
            return Some(Text::new(c.encode_utf8(&mut [0; 4])));
        }
        let text: Option<Text> = words(&value).map(|word| self.code_point(word, span)).collect();
        text.filter(|text| self.builder.check_length(text, span))
    }

    fn code_point(&mut self, word: &str, span: Span) -> Option<char> {
        let is_range =
            || word.split(['-', '.']).filter(|end| code_point(end, span).is_ok()).count() == 2;
        let range = "a range is written <range first-cp=\"0061\" last-cp=\"007A\"/>";
        let helped = |finding: Finding| if is_range() { finding.help(range) } else { finding };
        code_point(word, span).map_err(|finding| self.builder.report(helped(*finding))).ok()
    }

    pub fn char_range(&mut self, ends: [(&str, Span); 2]) -> Option<RangeInclusive<char>> {
        let (first, last) = (self.code_point(ends[0].0, ends[0].1)?, ends[1]);
        let range = first..=self.code_point(last.0, last.1)?;
        if range.is_empty() {
            self.builder.flag(&common::SYNTAX, last.1, "this range ends before it starts");
            return None;
        }
        Some(range)
    }
}

/// Splits a list of code points. Direction marks come along when one is pasted from a document.
pub fn words(list: &str) -> impl Iterator<Item = &str> {
    list.split(crate::base::unicode::is_blank).filter(|word| !word.is_empty())
}
