//! What the menders of all formats share.

use crate::base::sort;
use crate::base::source::{SourceFile, Span};
use crate::model::Variant;
use std::collections::BTreeMap;

/// The variants to add, by the number of their entry.
pub type Additions<'a> = BTreeMap<usize, Vec<&'a Variant>>;

/// A replacement of some bytes of a text.
pub type Edit = (std::ops::Range<usize>, String);

/// The code points of a text in hexadecimal, each after `prefix`.
pub fn code_points(text: &str, prefix: &str) -> String {
    text.chars().map(|c| format!("{prefix}{:04X}", c as u32)).collect::<Vec<_>>().join(" ")
}

/// The bytes of a file with these replacements, unless its encoding cannot hold them.
///
/// An edit that overlaps an earlier one is left for the next round.
pub fn edited(file: &SourceFile, edits: &mut [(Span, String)]) -> Option<Vec<u8>> {
    sort::by_key(edits, |(span, _)| *span);
    let (mut edited, mut copied) = (String::with_capacity(file.text.len()), 0);
    for (span, replacement) in edits {
        if let Some(before) = file.text.get(copied..span.start as usize) {
            edited.extend([before, replacement]);
            copied = span.end as usize;
        }
    }
    file.encode(&(edited + &file.text[copied..]))
}
