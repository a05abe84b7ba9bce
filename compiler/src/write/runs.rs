//! Finds the entries that can be written as one range.

use crate::model::{Context, Entry};

/// Splits entries into runs of consecutive characters that agree in context, tags and note.
/// An entry that is `apart` stands alone.
pub fn runs(entries: &[Entry], apart: impl Fn(&Entry) -> bool) -> impl Iterator<Item = &[Entry]> {
    entries.chunk_by(move |a, b| {
        a.single().zip(b.single()).is_some_and(|(a, b)| a as u32 + 1 == b as u32)
            && (&a.tags, &a.note) == (&b.tags, &b.note)
            && a.condition.iter().map(essence).eq(b.condition.iter().map(essence))
            && !apart(a)
            && !apart(b)
    })
}

fn essence(context: &Context) -> impl PartialEq + '_ {
    (context.rule, context.negated, &context.message)
}
