//! Rows whose columns are parted by semicolons, as in RFC 3743 section 5:
//! `5718(1);56E2(4);56E2(2),56E3(2)`. Empty columns at the end may be left out.

use super::columns::{self, Columns};
use super::list::{List, Row, Tail, Target};
use super::rfc4290;
use super::shape::Shape;
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::{common, text};
use crate::base::sort;
use crate::model::{Note, Text};
use crate::read::lines::token::{self, Parsed, blanks, code_point, expect, is_blank, mark};
use crate::read::lines::{Line, Reader, quote};
use nom::Parser;
use nom::character::complete::digit1;
use nom::combinator::{consumed, opt, peek, rest, verify};
use nom::multi::{many0, many0_count, many1, separated_list1};
use nom::sequence::{delimited, preceded};

/// A code point and the numbers of its references.
type Cited<'a> = (&'a str, Option<Vec<&'a str>>);
type Column<'a> = Vec<Vec<Cited<'a>>>;

fn cited(input: &str) -> Parsed<'_, Cited<'_>> {
    let number = expect("the number of a reference", preceded(blanks, digit1));
    let numbers = separated_list1(mark(','), number);
    let opening = (mark('('), peek((blanks, digit1)));
    (code_point, opt(delimited(opening, numbers, expect("`)`", mark(')'))))).parse(input)
}

fn row(input: &str) -> Parsed<'_, (Vec<Cited<'_>>, Vec<Column<'_>>)> {
    let commas = || many0_count(mark(','));
    let column = preceded((commas(), mark(';')), many0(preceded(commas(), many1(cited))));
    (expect("a code point", many1(cited)), many0(column)).parse(input)
}

/// Words after the last column, such as the character's name.
fn remark(input: &str) -> Parsed<'_, &str> {
    let is_words = |text: &str| {
        !text.is_empty()
            && !text.contains([';', '|', '+'])
            && !token::words(text).any(|word| token::names_code_point(word, false))
    };
    let trimmed = rest.map(|text: &str| text.trim_matches(|c| is_blank(c) || ",;".contains(c)));
    verify(trimmed, is_words).parse(input)
}

/// Whether a line has the three columns of an LVT, or cites a reference.
pub fn is_row(data: &str) -> bool {
    let has_three = token::whole(row, data).is_ok_and(|(base, columns)| {
        base.len() == 1 && columns.len() > 1 && columns[2..].iter().all(Vec::is_empty)
    });
    has_three || cited(data).is_ok_and(|(_, cited)| cited.1.is_some())
}

/// The rows of one file, as they are read.
pub struct Rows<'a> {
    shape: Shape,
    /// What goes before the number of each reference.
    scope: &'a str,
    list: List,
    /// For the rows that have no semicolon, and are written as in any list.
    plain: Option<Columns>,
    /// Rows that end in words of no known meaning, and those words.
    remarked: Vec<(Row, &'a str)>,
}

pub fn read<'a>(reader: &mut Reader<'a>, shape: Shape, scope: &'a str) -> List {
    let mut rows = Rows::new(shape, scope);
    while let Some(line) = reader.next_row(token::starts_row) {
        rows.read(reader, line);
    }
    rows.finish(reader)
}

impl<'a> Rows<'a> {
    pub fn new(shape: Shape, scope: &'a str) -> Self {
        let list = List { has_two_preferences: shape == Shape::TwoLvts, ..List::default() };
        Self { shape, scope, list, plain: None, remarked: Vec::new() }
    }

    pub fn read(&mut self, reader: &mut Reader<'a>, line: Line<'a>) {
        let cites = |(base, _): (Vec<Cited>, _)| base.iter().any(|cited| cited.1.is_some());
        if !line.data.contains([';', '|']) && row(line.data).is_ok_and(|(_, row)| !cites(row)) {
            let columns = self.plain.get_or_insert_with(|| Columns::of(reader));
            let before = self.list.rows.len();
            rfc4290::read_plain(reader, line, columns, &mut self.list);
            let opening = &";;;"[..1 + self.list.tables()];
            for tail in self.list.rows[before..].iter_mut().flat_map(|row| &mut row.tail) {
                *tail = Tail { opening, separator: ",", prefix: prefix(line.data), ..*tail };
            }
            return;
        }
        match self.row(reader, line) {
            Some((row, Some(remark))) => self.remarked.push((row, remark)),
            Some((row, None)) => self.list.add(reader, row),
            None => {}
        }
    }

    /// A row with a remark, such as `(old)`, gives way to another row for its character.
    pub fn finish(mut self, reader: &mut Reader<'a>) -> List {
        for (row, remark) in self.remarked {
            if self.list.get(&row.text).is_some() {
                let message = "this line quotes a character that has a row, and is skipped";
                let finding = Finding::new(&text::SKIPPED_DATA, message).at(row.span, "skipped");
                reader.report(finding.help("start it with # if it is a comment"));
            } else {
                let message = format!("{} has no meaning in this row", quote(remark));
                let finding = Finding::new(&text::UNKNOWN_COLUMN, message)
                    .at(reader.span(remark), "ignored, and the row is read without it");
                reader.report(finding.help("put # before it if it is a comment"));
                self.list.add(reader, row);
            }
        }
        self.list
    }

    fn row(&self, reader: &mut Reader<'a>, line: Line<'a>) -> Option<(Row, Option<&'a str>)> {
        let (form, width) = match self.shape {
            Shape::Canonical => ("a row is a code point and its canonical text: U+0430;U+0061", 2),
            Shape::Lvt => (
                "a row is the code point, its preferred variants and its other variants: \
                 5718(1);56E2(4);56E3(2)",
                2,
            ),
            Shape::TwoLvts => (
                "a row is the code point, its simplified and traditional variants, and the \
                 others: 5B66;5B66;5B78;6588",
                3,
            ),
        };
        let ((written, (base, columns)), remark) =
            reader.parse(line.data, form, (consumed(row), opt(remark)))?;
        let span_of = |reader: &Reader, cited: &[Cited]| {
            reader.span(token::stretch(written, cited[0].0, cited[cited.len() - 1].0))
        };
        if base.len() > 1 && columns.is_empty() && written.contains('\t') {
            let finding =
                Finding::new(&common::SYNTAX, "the columns of this row are parted by tabs");
            reader.report(finding.at(reader.span(written), "").help(form));
            return None;
        }
        let choice = columns.first().and_then(|column| column.get(1));
        let surplus = (columns.iter().skip(width).flatten().next())
            .map(|cited| (cited, "this row has a column too many"))
            .or(choice
                .filter(|_| self.shape == Shape::Canonical)
                .map(|cited| (cited, "a character has one canonical text")));
        if let Some((cited, message)) = surplus {
            let finding = Finding::new(&common::SYNTAX, message).at(span_of(reader, cited), "");
            reader.report(finding.help(form));
            return None;
        }

        let text = reader.sequence(base.iter().map(|cited| cited.0));
        let mut targets = Vec::new();
        for (number, column) in columns.iter().take(width).enumerate() {
            let preferred = if number + 1 < width { 1 << number } else { 0 };
            for cited in column {
                let Some(text) = reader.sequence(cited.iter().map(|c| c.0)) else { continue };
                let (span, references) = (span_of(reader, cited), references(cited, self.scope));
                targets.push(Target { text, span, preferred, references });
            }
        }
        let text = text?;
        if self.shape == Shape::Canonical {
            targets.retain(|target| target.text != text);
        }
        // Variants are added to the last column, which the row may lack or have passed.
        let opening = match columns.get(width - 1) {
            Some(last) => {
                if last.is_empty() {
                    ""
                } else {
                    ","
                }
            }
            None => &";;;"[..width - columns.len()],
        };
        let end = written.match_indices(';').nth(width).map_or(written.len(), |(at, _)| at);
        let prefix = prefix(base[0].0);
        let tail = Tail { at: reader.span(&written[end..end]), opening, separator: ",", prefix };

        let name = remark.filter(|remark| columns::describes(remark, &text));
        let comment = reader.comment(line.comment.or(name));
        let row = Row {
            text,
            span: span_of(reader, &base),
            note: Note { comment, references: references(&base, self.scope) },
            line: Some(reader.span(line.whole)),
            tail: Some(tail),
            ..Row::default()
        };
        Some((row.with_targets(targets), remark.filter(|_| name.is_none())))
    }
}

/// What the row writes before its code points.
fn prefix(row: &str) -> &'static str {
    if token::split_prefix(row).0.is_empty() { "" } else { "U+" }
}

fn references(cited: &[Cited], scope: &str) -> Text {
    let mut numbers: Vec<_> = cited.iter().flat_map(|c| c.1.iter().flatten()).collect();
    sort::by_key(&mut numbers, |number| (number.len(), **number));
    numbers.dedup();
    let mut ids = Text::default();
    for number in numbers {
        ids.extend([if ids.is_empty() { "" } else { " " }, scope, number]);
    }
    ids
}
