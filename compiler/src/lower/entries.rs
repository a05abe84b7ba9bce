//! Lowers entries: their conditions, reflexive marks, index rules and mappings.

use super::actions::Actions;
use super::alphabet::Alphabet;
use super::pools::{Pools, Rows};
use crate::base::interner::Interner;
use crate::base::sort;
use crate::lower::automata::Effect;
use crate::model::{self, Condition, IndexMethod, Model};
use lgrc_runtime::layout::Entry;

pub struct Entries {
    /// For each character of the alphabet, the entries that start with it, longest first.
    pub starting: Vec<Vec<Entry>>,
    /// Characters of sequences, each of which needs a class of its own.
    pub in_sequence: Vec<bool>,
    pub own_marks: Rows<2>,
    pub index_rules: Rows<2>,
    pub mappings: Rows<3>,
    pub replacements: Vec<(char, u32)>,
    pub mappings_of: Vec<(char, u32)>,
    /// Mark 0 stands apart: a mapping with the same effect as none is still a mapping.
    pub marks: Interner<Option<Effect>>,
}

impl Entries {
    pub fn lower(
        policy: &Model,
        alphabet: &Alphabet,
        actions: &Actions,
        pools: &mut Pools,
        with_variants: bool,
    ) -> Self {
        let mut lowered = Self {
            starting: vec![Vec::new(); alphabet.chars.len()],
            in_sequence: vec![false; alphabet.chars.len()],
            own_marks: Rows::default(),
            index_rules: Rows::default(),
            mappings: Rows::default(),
            replacements: Vec::new(),
            mappings_of: Vec::new(),
            marks: Interner::of([None]),
        };
        let mut entries: Vec<&model::Entry> = policy.entries.iter().collect();
        // Where one text starts another, this order also has the longer first.
        entries.sort_by(|left, right| right.text.cmp(&left.text));
        for entry in entries {
            let mut chars = entry.text.chars();
            let Some(first) = chars.next() else { continue };
            let single = entry.single();
            let mut mappings =
                if with_variants { lowered.mappings(entry, alphabet, actions, pools) } else { 0 };
            if single.is_none() {
                let positions = entry.text.chars().filter_map(|c| alphabet.position(c));
                positions.for_each(|at| lowered.in_sequence[at] = true);
            } else if mappings != 0 {
                lowered.mappings_of.push((first, std::mem::take(&mut mappings)));
            }
            let row = Entry {
                tail: pools.text(chars.as_str()),
                condition: pools.condition(&entry.condition),
                own_marks: lowered.own_marks(entry, actions, pools),
                index_rules: lowered.index_rules(entry, policy.index, pools),
                mappings,
            };
            if let Some(at) = alphabet.position(first) {
                let others = entry.alternatives.iter().map(|other| pools.condition(other));
                lowered.starting[at].push(row);
                lowered.starting[at].extend(others.map(|condition| Entry { condition, ..row }));
            }
        }
        lowered.replacements.reverse();
        lowered.mappings_of.reverse();
        lowered
    }

    fn mappings(
        &mut self,
        entry: &model::Entry,
        alphabet: &Alphabet,
        actions: &Actions,
        pools: &mut Pools,
    ) -> u32 {
        // A variant with a character that no entry has is never eligible.
        let known = |variant: &&model::Variant| {
            variant.target.chars().all(|c| alphabet.position(c).is_some())
        };
        // Sorted, so that tables which differ only in their order compile to the same bytes.
        let mut variants: Vec<_> = entry.variants.iter().filter(known).collect();
        sort::by_key(&mut variants, |&variant| &variant.target);
        let rows = variants.into_iter().map(|variant| {
            let mark = self.marks.add(Some(actions.effect(variant)));
            [pools.condition(&variant.condition), mark, pools.piece(&variant.target)]
        });
        self.mappings.add(rows.collect())
    }

    fn own_marks(&mut self, entry: &model::Entry, actions: &Actions, pools: &mut Pools) -> u32 {
        let reflexive = || entry.variants.iter().filter(|variant| variant.target == entry.text);
        let effect = |variant| actions.own_effect(actions.effect(variant));
        if reflexive().all(|variant| effect(variant).is_none()) {
            return 0;
        }

        let rows = reflexive()
            .map(|v| [pools.condition(&v.condition), self.marks.add(effect(v))])
            .collect();
        self.own_marks.add(rows)
    }

    fn index_rules(&mut self, entry: &model::Entry, method: IndexMethod, pools: &mut Pools) -> u32 {
        let mut rules: Vec<(&str, &Condition)> = Vec::new();
        if method == IndexMethod::LowestVariant {
            let lower = entry.variants.iter().filter(|variant| variant.target < entry.text);
            rules.extend(lower.map(|variant| (variant.target.as_str(), &variant.condition)));
            sort::by_key(&mut rules, |(target, condition)| (*target, condition.len()));
        } else {
            rules.extend(entry.index.iter().map(|rule| (rule.text.as_str(), &rule.condition)));
        }
        if let Some(last) = rules.iter().position(|(_, condition)| condition.is_empty()) {
            rules.truncate(last + 1);
        }
        // The fallback of one character stays out of its class, which many can then share.
        let mut fallback = entry.text.as_str();
        if let Some(c) = entry.single()
            && let Some((text, _)) = rules.pop_if(|(_, condition)| condition.is_empty())
            && text != fallback
        {
            self.replacements.push((c, pools.piece(text)));
            fallback = text;
        }
        while rules.pop_if(|(text, _)| *text == fallback).is_some() {}
        let row =
            |(text, condition): (&str, &Condition)| [pools.condition(condition), pools.piece(text)];
        self.index_rules.add(rules.into_iter().map(row).collect())
    }
}
