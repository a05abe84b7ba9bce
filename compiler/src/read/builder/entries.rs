//! Adds entries to a draft within the limits, and settles what is listed twice.

use super::state::ModelBuilder;
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::common;
use crate::base::limits;
use crate::base::sort;
use crate::base::source::Span;
use crate::base::unicode::describe_text;
use crate::model::{Condition, Entry, Note, RuleId, Text, Variant};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry as Slot;

impl ModelBuilder {
    pub fn add_entry(&mut self, entry: Entry) {
        if self.policy.entries.len() == limits::ENTRIES {
            return self.refuse(entry.span, limits::ENTRIES, "entries");
        }
        self.policy.entries.push(entry);
    }

    /// Adds a copy of `like` for each text, as a range does.
    pub fn add_entries(&mut self, texts: impl Iterator<Item = Text>, like: &Entry) {
        let tags: usize = like.tags.iter().map(|tag| size_of::<Text>() + tag.len()).sum();
        let bytes = tags + Self::weight(&like.note, &like.condition);
        for text in texts {
            if !self.expand(bytes, like.span) {
                return;
            }
            self.add_entry(Entry { text, ..like.clone() });
        }
    }

    /// The bytes that a copy of a note and a condition takes.
    pub fn weight(note: &Note, condition: &Condition) -> usize {
        let messages = condition.iter().filter_map(|context| context.message.as_ref());
        note.comment.as_ref().map_or(0, Text::len)
            + note.references.len()
            + size_of_val(&condition[..])
            + messages.map(String::len).sum::<usize>()
    }

    /// Whether a text is short enough for an entry or a variant.
    pub fn check_length(&mut self, text: &str, span: Span) -> bool {
        let fits = text.len() <= limits::SEQUENCE || text.chars().count() <= limits::SEQUENCE;
        if !fits {
            let message = format!("this passes the limit of {} characters", limits::SEQUENCE);
            self.flag(&common::LIMIT, span, message + " in a sequence");
        }
        fits
    }

    /// Keeps the first entry of each text, and tells where each one now is.
    pub fn merge_entries(&mut self) -> FxHashMap<Text, usize> {
        let mut entries = std::mem::take(&mut self.policy.entries);
        let mut places = FxHashMap::default();
        places.reserve(entries.len());
        let (mut kept, mut reported) = (0, None);
        for at in 0..entries.len() {
            match places.entry(entries[at].text.clone()) {
                Slot::Vacant(slot) => {
                    entries.swap(*slot.insert(kept), at);
                    kept += 1;
                }
                Slot::Occupied(slot) => {
                    let (first, again) = (&entries[*slot.get()], &entries[at]);
                    let clash = (first.span, again.span, meaning(first) == meaning(again));
                    // Two ranges that overlap are one mistake.
                    if reported.replace(clash) != Some(clash) {
                        self.twice(describe_text(&again.text), clash);
                    }
                }
            }
        }
        entries.truncate(kept);
        self.policy.entries = entries;
        places
    }

    /// Keeps the first of an entry's variants with one target and one condition.
    pub fn merge_variants(&mut self) {
        let mut entries = std::mem::take(&mut self.policy.entries);
        for entry in &mut entries {
            if entry.variants.is_sorted_by(|a, b| a.target < b.target) {
                continue;
            }
            let mut seen = FxHashMap::default();
            entry.variants.retain(|Variant { target, kind, condition, span, .. }| {
                let key = (target.clone(), rules(condition));
                let Some((first_kind, first)) = seen.get(&key) else {
                    return seen.insert(key, (kind.clone(), *span)).is_none();
                };
                if !self.stopped() {
                    let [from, to] = [&entry.text, target].map(|text| describe_text(text));
                    let what = format!("the variant from {from} to {to}");
                    self.twice(what, (*first, *span, first_kind == kind));
                }
                false
            });
        }
        self.policy.entries = entries;
    }

    fn twice(&mut self, what: String, (first, again, same): (Span, Span, bool)) {
        let finding = if same {
            Finding::new(&common::DUPLICATE_ENTRY, format!("{what} is listed twice"))
                .help("remove one of the two")
        } else {
            let message = format!("{what} is defined twice, in different ways");
            Finding::new(&common::CONFLICTING_DEFINITION, message).help("say it all in one place")
        };
        self.report(finding.at(again, "again here").at(first, "first here"));
    }
}

fn rules(condition: &Condition) -> Vec<(RuleId, bool)> {
    condition.iter().map(|context| (context.rule, context.negated)).collect()
}

/// All of an entry that bears on labels.
fn meaning(entry: &Entry) -> impl PartialEq + '_ {
    let variants = entry.variants.iter().map(|v| (&v.target, &v.kind, rules(&v.condition)));
    let (mut variants, mut tags) = (Vec::from_iter(variants), Vec::from_iter(&entry.tags));
    sort::by(&mut variants, Ord::cmp);
    sort::by(&mut tags, Ord::cmp);
    (rules(&entry.condition), tags, variants)
}
