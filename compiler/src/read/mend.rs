//! Writes new variants into the text of a table, in its own format and its author's layout.

use super::{Format, detect, policy, xml};
use crate::model::{Policy, Variant};
use crate::source::{FileId, SourceFile, Span};
use std::collections::BTreeMap;

/// The variants to add, by the number of their entry.
pub type Additions<'a> = BTreeMap<usize, Vec<&'a Variant>>;

/// Replacements in one file that add the variants, or those of them that it has a place for.
pub fn add_variants(
    model: &Policy,
    (id, file): (FileId, &SourceFile),
    format: Option<Format>,
    additions: &Additions,
) -> Vec<(Span, String)> {
    let edits = match format.or_else(|| detect::detect(&file.name, &file.text)) {
        Some(Format::Xml) => xml::mend::add_variants(model, &file.text, additions),
        Some(Format::Policy) => policy::mend::add_variants(model, id, &file.text, additions),
        _ => Vec::new(),
    };
    edits.into_iter().map(|(range, text)| (Span::new(id, range), text)).collect()
}

/// A replacement of some bytes of a text.
pub type Edit = (std::ops::Range<usize>, String);

/// The code points of a text in hexadecimal, each after `prefix`.
pub fn code_points(text: &str, prefix: &str) -> String {
    text.chars().map(|c| format!("{prefix}{:04X}", c as u32)).collect::<Vec<_>>().join(" ")
}
