//! The pattern language of CORE rules, such as `^ | {RU} {T}*`. The bar binds loosest.

use crate::read::lines::token::{Parsed, blanks, code_point, expect, mark};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag_no_case, take_till};
use nom::combinator::{opt, recognize};
use nom::multi::{many0, many0_count, many1, separated_list1};
use nom::sequence::{delimited, preceded};

/// A pattern as it is written. Its code points and classes are looked up later.
pub enum Syntax<'a> {
    Any,
    Start,
    End,
    Character(Character<'a>),
    /// The letters between braces. With none, it is the empty word.
    Class(&'a str),
    Star(Box<Syntax<'a>>),
    Sequence(Vec<Syntax<'a>>),
    Choice(Vec<Syntax<'a>>),
}

#[derive(Clone, Copy)]
pub enum Character<'a> {
    CodePoint(&'a str),
    /// `ZWNJ` or `ZWJ`.
    Named(&'a str, char),
}

fn character(input: &str) -> Parsed<'_, Character<'_>> {
    let named =
        |name, c| preceded(blanks, tag_no_case(name)).map(move |at| Character::Named(at, c));
    alt((named("ZWNJ", '\u{200C}'), named("ZWJ", '\u{200D}'), code_point.map(Character::CodePoint)))
        .parse(input)
}

fn atom(input: &str) -> Parsed<'_, Syntax<'_>> {
    let letters = take_till(|c| "{}()|*".contains(c));
    alt((
        character.map(Syntax::Character),
        delimited(mark('{'), letters, expect("`}`", mark('}'))).map(Syntax::Class),
        delimited(mark('('), pattern, expect("`)` to close the group", mark(')'))),
        mark('.').map(|_| Syntax::Any),
        mark('^').map(|_| Syntax::Start),
        mark('$').map(|_| Syntax::End),
    ))
    .parse(input)
}

/// Recurses once for each open bracket, so check [`depth`] first.
pub fn pattern(input: &str) -> Parsed<'_, Syntax<'_>> {
    let starred = (atom, many0_count(mark('*')))
        .map(|(atom, stars)| if stars > 0 { Syntax::Star(Box::new(atom)) } else { atom });
    let sequence = many0(starred).map(|parts| one_or(parts, Syntax::Sequence));
    separated_list1(mark('|'), sequence).map(|parts| one_or(parts, Syntax::Choice)).parse(input)
}

fn one_or<'a>(mut parts: Vec<Syntax<'a>>, many: fn(Vec<Syntax<'a>>) -> Syntax<'a>) -> Syntax<'a> {
    if parts.len() == 1 { parts.remove(0) } else { many(parts) }
}

/// The most brackets that are open at once.
pub fn depth(text: &str) -> usize {
    let open = text.chars().scan(0usize, |open, c| {
        *open = (*open + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        Some(*open)
    });
    open.max().unwrap_or(0)
}

/// An index or one variant: characters, or `{}` for none.
pub fn replacement(input: &str) -> Parsed<'_, Vec<Character<'_>>> {
    let nothing = recognize((mark('{'), mark('}'))).map(|_| Vec::new());
    alt((nothing, many1(character))).parse(input)
}

pub fn replacements(input: &str) -> Parsed<'_, Vec<Vec<Character<'_>>>> {
    many0(preceded(opt(mark(',').or(mark('|'))), replacement)).parse(input)
}
