//! Finds the characters that a text writes, in any format and without reading the table.

use super::builder::code_point;
use super::format::Format;
use super::lines::token::{starts_row, words};
use super::master_key::is_gvt_row;
use super::xml::outline::code_point_lists;
use crate::base::sort;
use crate::base::source::Span;
use nom::Offset;
use std::ops::Range;

/// The characters that are written on the line of a byte of `text`, in order and with their bytes.
///
/// They are the code points of its format, `U+0627` anywhere, and all that is not ASCII.
pub fn characters_near(text: &str, format: Option<Format>, at: usize) -> Vec<(char, Range<usize>)> {
    let start = text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let line = &text[start..text[at..].find(['\n', '\r']).map_or(text.len(), |end| at + end)];
    let place = |part: &str| text.offset(part)..text.offset(part) + part.len();
    let data = line.split('#').next().unwrap_or(line);
    let bare = match format {
        Some(Format::Xml) => code_point_lists(text).find(|list| at <= list.end),
        Some(Format::Policy) => None,
        _ => (starts_row(data) || is_gvt_row(data)).then(|| place(data)),
    };
    let is_bare_allowed =
        |word: &str| bare.as_ref().is_some_and(|b| b.contains(&text.offset(word)));
    let numbered = words(line).filter(|word| word.contains('+') || is_bare_allowed(word));
    let numbered =
        numbered.filter_map(|word| Some((code_point(word, Span::default()).ok()?, place(word))));
    let literal = line.matches(|c: char| !c.is_ascii());
    let literal = literal.filter_map(|one| Some((one.parse().ok()?, place(one))));
    let mut found: Vec<_> = numbered.chain(literal).collect();
    sort::by_key(&mut found, |(_, range)| range.start);
    found
}
