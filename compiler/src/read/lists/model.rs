//! Turns rows into the model. The index of a character is the lowest member of its group.

use super::list::List;
use crate::base::connected::Connected;
use crate::base::sort;
use crate::base::source::Span;
use crate::model::{Entry, IndexMethod, IndexRule, Meta, Model, Note, Quantifier, Text, Variant};
use crate::read::implied::{self, ACTIVATED, ALLOCATABLE, BLOCKED};
use compact_str::format_compact;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// RFC 4290: every variant is blocked.
pub fn blocked(list: List, meta: Meta) -> Model {
    let entries = list.rows.iter().map(|row| {
        let others = row.targets.iter().filter(|target| target.text != row.text);
        row.entry(others.map(|t| implied::variant(t.text.clone(), BLOCKED, t.span)).collect())
    });
    complete(entries.collect(), std::slice::from_ref(&list), meta)
}

/// RFC 3743: a label is valid in every table, and a variant that one table prefers is activated.
///
/// The type of a variant says which tables prefer it. A character that prefers itself has a
/// reflexive variant of another type, so that the label itself is not taken for a variant.
pub fn preferred(lists: &[List], meta: Meta) -> Model {
    let count: usize = lists.iter().map(List::tables).sum();
    let kind = |reflexive: bool, tables: u32| {
        let name = if reflexive { "self-preferred" } else { "preferred" };
        let numbers = (0..count).filter(|table| count > 1 && tables >> table & 1 == 1);
        match tables {
            0 => Text::const_new(ALLOCATABLE),
            _ => {
                numbers.fold(Text::from(name), |all, table| format_compact!("{all}-{}", table + 1))
            }
        }
    };
    let mut kinds = BTreeMap::new();
    let mut entries = Vec::new();
    // A sequence needs no row in a table that allows each of its characters.
    let firsts = lists.iter().enumerate().flat_map(|(at, list)| {
        list.rows.iter().filter(move |row| lists[..at].iter().all(|l| l.get(&row.text).is_none()))
    });
    for row in firsts.filter(|row| lists.iter().all(|list| list.allows(&row.text))) {
        let (mut targets, mut table) = (BTreeMap::new(), 0);
        for list in lists {
            for target in list.get(&row.text).iter().flat_map(|row| &row.targets) {
                targets.entry(&target.text).or_insert((target, 0)).1 |=
                    u32::from(target.preferred) << table;
            }
            table += list.tables();
        }
        targets.retain(|text, (_, tables)| **text != row.text || *tables != 0);
        let variants = targets.into_values().map(|(target, tables)| {
            let key = (target.text == row.text, tables);
            let kind = kinds.entry(key).or_insert_with(|| kind(key.0, tables)).clone();
            let note = Note { comment: None, references: target.references.clone() };
            Variant { note, ..implied::variant(target.text.clone(), kind, target.span) }
        });
        entries.push(row.entry(variants.collect()));
    }

    let mut policy = complete(entries, lists, meta);
    let span = lists[0].rows.first().map(|row| row.span).unwrap_or_default();
    let mut act = |disposition, quantifier, applies: &dyn Fn(bool, u32) -> bool| {
        let chosen = kinds.iter().filter(|((reflexive, tables), _)| applies(*reflexive, *tables));
        let mut chosen: Vec<_> = chosen.map(|(_, kind)| kind.clone()).collect();
        sort::by(&mut chosen, Ord::cmp);
        chosen.dedup();
        if !chosen.is_empty() {
            policy.actions.push(implied::action(disposition, quantifier, chosen, span));
        }
    };
    act("valid", Quantifier::All, &|reflexive, _| reflexive);
    for table in 0..count {
        act(ACTIVATED, Quantifier::Only, &|_, tables| tables >> table & 1 == 1);
    }
    act(ALLOCATABLE, Quantifier::Any, &|reflexive, _| !reflexive);
    policy
}

/// Adds what the rows mention without making it valid, and gives every entry its index.
fn complete(mut entries: Vec<Entry>, lists: &[List], meta: Meta) -> Model {
    let rows = || lists.iter().flat_map(|list| &list.rows);
    let pairs =
        rows().flat_map(|row| row.targets.iter().map(|t| (row.text.as_str(), t.text.as_str())));
    let mut connected = Connected::new(pairs);
    let valid: FxHashSet<Text> = entries.iter().map(|entry| entry.text.clone()).collect();
    let mut added = FxHashSet::default();
    let mut mention = |text: &'_ str, span: Span, is_lowest: bool| {
        let characters = || text.chars().map(|c| Text::from_iter([c]));
        if valid.contains(text) {
            return;
        }
        for c in characters().filter(|c| !valid.contains(c) && added.insert(c.clone())) {
            entries.push(implied::variant_only(c, span));
        }
        // A label can spell this sequence, so it needs the index of the group.
        if !is_lowest && characters().all(|c| valid.contains(&c)) && added.insert(text.into()) {
            entries.push(Entry::new(text, span));
        }
    };
    for row in rows() {
        mention(&row.text, row.span, true);
        for target in &row.targets {
            mention(&target.text, target.span, connected.lowest(&target.text) == target.text);
        }
    }

    let mentioned = rows().flat_map(|row| row.targets.iter().map(|t| &t.text).chain([&row.text]));
    let lowest = mentioned.map(|text| (text.as_str(), connected.lowest(text)));
    let lowest: rustc_hash::FxHashMap<_, _> = lowest.filter(|(text, low)| text != low).collect();
    for entry in &mut entries {
        if let Some(&text) = lowest.get(entry.text.as_str()) {
            entry.index.push(IndexRule {
                text: text.into(),
                span: entry.span,
                condition: Vec::new(),
            });
        }
    }
    let mut policy = Model { meta, entries, index: IndexMethod::Explicit, ..Model::default() };
    implied::reject_variant_only(&mut policy);
    policy
}
