//! Splits a label into entries while reading it, by following every possibility at once.

use super::actions::TriggerState;
use super::machine::Machine;
use super::states::{EntryStart, OpenSplits, PrefixState, SuffixCondition};
use crate::base::sort;
use crate::model::Text;
use lgrc_runtime::layout::Entry;
use std::rc::Rc;

/// A state of the automaton for eligibility, or of the one for a label's own variant types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Split(u32);

/// One way to start spelling a variant at a character.
#[derive(Clone)]
#[cfg_attr(not(feature = "proofs"), allow(dead_code))]
pub struct Move {
    /// Characters of the entry after this one.
    pub skip: u8,
    /// The demand on the text after this character, which covers the rest of the entry.
    pub suffix: SuffixCondition,
    pub mark: u32,
    pub target: Text,
    pub unchanged: bool,
}

impl Machine<'_> {
    pub fn eligibility(&mut self) -> Split {
        self.start_split(self.longest_match)
    }

    /// None where no action looks at a label's own types.
    pub fn own_types(&mut self) -> Option<Split> {
        (self.actions.triggers(usize::MAX, |action| action.own) != 0)
            .then(|| self.start_split(false))
    }

    fn start_split(&mut self, longest_only: bool) -> Split {
        let open = vec![(0, SuffixCondition::ANY, TriggerState::START)];
        Split(self.splits.states.add(OpenSplits { longest_only, prefix: PrefixState::START, open }))
    }

    /// None once no split is left.
    #[inline]
    pub fn step_split(&mut self, split: Split, class: u32) -> Option<Split> {
        match self.splits.steps.get(split.0, class) {
            Some(known) => known.map(Split),
            None => self.new_split_step(split, class),
        }
    }

    fn new_split_step(&mut self, split: Split, class: u32) -> Option<Split> {
        let OpenSplits { longest_only, prefix, open: old } = self.splits.states[split.0].clone();
        let own = self.actions.triggers(usize::MAX, |action| action.own);
        let is_between = matches!(old.first(), Some((0, ..)));
        let starts = is_between.then(|| self.starts(prefix, class, longest_only));
        let mut open = Vec::new();
        for (skip, suffix, trigger_state) in old {
            let suffix = self.step_suffix(suffix, class);
            if let Some(skip) = skip.checked_sub(1) {
                open.push((skip, suffix, trigger_state));
                continue;
            }
            for &(skip, demand, mark) in starts.as_deref().unwrap_or_default() {
                let trigger_state = mark.map_or(trigger_state, |mark| {
                    self.actions.advance(trigger_state, mark).only(own)
                });
                open.push((skip, self.both(suffix, demand), trigger_state));
            }
        }
        open.retain(|(_, suffix, _)| *suffix != SuffixCondition::NONE);
        sort::by(&mut open, Ord::cmp);
        open.dedup();
        let next = OpenSplits { longest_only, prefix: self.step_prefix(prefix, class), open };
        self.splits
            .record(split.0, class, Some(next).filter(|next| !next.open.is_empty()))
            .map(Split)
    }

    /// The progress of the splits that may end here, if any does.
    pub fn split_at_end(&self, split: Split) -> Option<TriggerState> {
        let open = self.splits.states[split.0].open.iter();
        let ending = open.filter(|(skip, suffix, _)| *skip == 0 && self.allows_end(*suffix));
        ending.map(|(.., trigger_state)| *trigger_state).reduce(TriggerState::or)
    }

    pub fn split_is_doomed(&self, split: Split) -> bool {
        self.splits.states[split.0]
            .open
            .iter()
            .all(|(.., trigger_state)| self.actions.is_doomed(*trigger_state))
    }

    fn starts(&mut self, prefix: PrefixState, class: u32, longest_only: bool) -> Rc<[EntryStart]> {
        let key = (prefix, class, longest_only);
        self.starts.get(&key).cloned().unwrap_or_else(|| {
            let starts = match longest_only {
                true => self.longest_entries(prefix, class),
                false => self.own_mappings(prefix, class),
            };
            self.starts.entry(key).or_insert(starts.into()).clone()
        })
    }

    fn longest_entries(&mut self, prefix: PrefixState, class: u32) -> Vec<EntryStart> {
        let (mut starts, mut longer) = (Vec::new(), Vec::<(Vec<u32>, SuffixCondition)>::new());
        for entry in self.tables.entries_of(class) {
            let tail = self.tail(entry.tail);
            let after = self.condition(entry.condition, prefix, class, &tail);
            let eligible = self.expect(&tail, after);
            let rivals = longer.iter().filter(|(other, _)| other.starts_with(&tail));
            starts.push((
                tail.len() as u8,
                self.all(rivals.map(|(_, f)| !*f).chain([eligible])),
                None,
            ));
            longer.push((tail, eligible));
        }
        starts
    }

    fn own_mappings(&mut self, prefix: PrefixState, class: u32) -> Vec<EntryStart> {
        let mut starts = Vec::new();
        for entry in self.tables.entries_of(class) {
            let rows = self.tables.own_marks.rows(entry.own_marks);
            let mappings = rows.map(|[condition, mark]| (condition, mark, Text::default()));
            let moves = self.entry_moves(prefix, class, &entry, "", mappings);
            starts.extend(moves.into_iter().map(|step| (step.skip, step.suffix, Some(step.mark))));
        }
        starts
    }

    /// Every entry that starts with `c`, with every way to spell it in a variant.
    #[cfg(feature = "proofs")]
    pub fn moves(&mut self, prefix: PrefixState, c: char) -> Vec<Move> {
        let (tables, class, mut moves) = (self.tables, self.class(c), Vec::new());
        for entry in tables.entries_of(class) {
            let text: Text = [c].into_iter().chain(tables.text(entry.tail).chars()).collect();
            let rows = tables.mappings(c, &entry);
            let mappings = rows
                .map(|[condition, mark, target]| (condition, mark, tables.piece(target).collect()));
            moves.extend(self.entry_moves(prefix, class, &entry, &text, mappings));
        }
        moves
    }

    /// An entry stays unmapped exactly where none of its reflexive mappings holds.
    fn entry_moves(
        &mut self,
        prefix: PrefixState,
        class: u32,
        entry: &Entry,
        text: &str,
        mappings: impl Iterator<Item = (u32, u32, Text)>,
    ) -> Vec<Move> {
        let tail = self.tail(entry.tail);
        let eligible = self.condition(entry.condition, prefix, class, &tail);
        let (mut options, mut unmapped) = (Vec::new(), SuffixCondition::ANY);
        for (condition, mark, target) in mappings {
            let holds = self.condition(condition, prefix, class, &tail);
            if target == text {
                unmapped = self.both(unmapped, !holds);
            }
            options.push((holds, mark, target));
        }
        options.push((unmapped, 0, text.into()));
        let start = |(holds, mark, target): (SuffixCondition, u32, Text)| {
            let after = self.both(eligible, holds);
            let (suffix, unchanged) = (self.expect(&tail, after), target == text);
            (suffix != SuffixCondition::NONE).then_some(Move {
                skip: tail.len() as u8,
                suffix,
                mark,
                target,
                unchanged,
            })
        };
        options.into_iter().filter_map(start).collect()
    }
}
