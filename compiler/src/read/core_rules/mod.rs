//! CORE rule tables, such as that of .sport: a repertoire with joining properties, then rules.
//!
//! The rules stand inside comments in some tables and bare in others, so a line is a field of a
//! rule wherever it starts with the name of one.

mod fields;
mod model;
mod pattern;
mod unfold;

pub use fields::Field;

use super::Session;
use super::lines::token::{self, Parsed, code_point, expect, mark, word};
use super::lines::{self, Line, Reader, quote};
use crate::diagnostic::Finding;
use crate::diagnostic::codes::{common, text};
use crate::model::{Entry, Meta, Policy};
use crate::source::FileId;
use crate::unicode::{self, describe};
use fields::Drafts;
use nom::Parser;
use nom::sequence::separated_pair;
use rustc_hash::FxHashMap;

/// The values of the property column.
const PROPERTIES: &str = "LRDUTC";

/// The allowed characters.
#[derive(Default)]
struct Repertoire {
    entries: Vec<Entry>,
    /// The place in `entries` and the property of each character.
    known: FxHashMap<char, (usize, char)>,
}

fn row(input: &str) -> Parsed<'_, (&str, &str)> {
    let property = expect("a joining property", word);
    separated_pair(code_point, expect("`;`", mark(';')), property).parse(input)
}

pub fn is_row(data: &str) -> bool {
    token::whole(row, data).is_ok_and(|(_, value)| value.len() == 1 && PROPERTIES.contains(value))
}

pub fn read(session: &mut Session, file: FileId) -> Option<Policy> {
    let mut reader = Reader::new(session, file);
    let mut repertoire = Repertoire::default();
    let mut drafts = Drafts::default();
    while let Some(line) = reader.next_line() {
        for line in unfold::lines(&mut reader, line) {
            if drafts.take(&mut reader, line) {
                continue;
            }
            if token::starts_row(line.data) {
                reader.count_row();
                repertoire.read_row(&mut reader, line);
            } else if line.data.is_empty() {
                reader.header.extend(line.comment);
            } else {
                // A table without `#` explains its rules in bare prose.
                reader.pass_over_prose(line.data);
            }
        }
    }
    let rules = drafts.finish(&mut reader);
    let mut policy = model::build(&mut reader, repertoire, &rules);
    let mut meta = Meta::default();
    reader.finish(&mut meta, "").then(|| {
        policy.meta = meta;
        policy
    })
}

impl Repertoire {
    fn read_row<'a>(&mut self, reader: &mut Reader<'a>, line: Line<'a>) {
        let form = "a row is a code point and its joining property: U+0628; D";
        let Some((written, value)) = reader.parse(line.data, form, row) else { return };
        let (span, value_span) = (reader.span(written), reader.span(value));
        let property = value.to_ascii_uppercase().parse().ok().filter(|&c| PROPERTIES.contains(c));
        if property.is_none() {
            let message = format!("{} is no joining property", quote(value));
            let finding = Finding::new(&common::SYNTAX, message).at(value_span, "unknown");
            reader.report(finding.help("the properties are L, R, D, U, T and C"));
        }
        let (Some(c), Some(property)) = (reader.character(written), property) else { return };
        if let Some(&(place, first)) = self.known.get(&c) {
            let removable = (first == property).then(|| reader.span(line.whole));
            return reader.report(lines::repeated(
                &describe(c),
                self.entries[place].span,
                span,
                removable,
            ));
        }
        let standard = unicode::joining_type(c).letter();
        // Tables that have no C write D for it.
        if property != standard && (property, standard) != ('D', 'C') {
            let message = format!("{} has the joining type {standard} in Unicode", describe(c));
            let finding = Finding::new(&text::JOINING_MISMATCH, message)
                .at(value_span, format!("the rules take it as {property}"))
                .help(format!("write {standard}, unless the table means to differ"));
            reader.report(finding);
        }
        let mut entry = Entry::new(c.to_string(), span);
        entry.note.comment = reader.comment(line.comment);
        self.known.insert(c, (self.entries.len(), property));
        self.entries.push(entry);
    }
}
