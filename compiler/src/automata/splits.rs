//! Splits a label into entries while reading it, by following every possibility at once.

use super::{Future, Machine, Past, Progress};
use crate::model::Text;
use lgrc_runtime::layout::Entry;

/// A state of the automaton for eligibility, or of the one for a label's own variant types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Split(u32);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Threads {
    /// Eligibility takes the longest entry only. Own types come from every split.
    longest_only: bool,
    past: Past,
    /// Characters left of the current entry, what the split demands, and its progress.
    threads: Vec<(u8, Future, Progress)>,
}

/// One way to start spelling a variant at a character.
#[derive(Clone)]
pub struct Move {
    /// Characters of the entry after this one.
    pub skip: u8,
    /// The demand on the text after this character, which covers the rest of the entry.
    pub future: Future,
    pub mark: u32,
    pub target: Text,
    pub unchanged: bool,
}

impl Machine<'_> {
    pub fn eligibility(&mut self) -> Split {
        self.start_split(true)
    }

    /// None where no action looks at a label's own types.
    pub fn own_types(&mut self) -> Option<Split> {
        (self.actions.triggers(usize::MAX, |action| action.own) != 0)
            .then(|| self.start_split(false))
    }

    fn start_split(&mut self, longest_only: bool) -> Split {
        let threads = vec![(0, Future::ANY, Progress::START)];
        Split(self.splits.states.add(Threads { longest_only, past: Past::START, threads }))
    }

    /// None once no split is left.
    pub fn step_split(&mut self, split: Split, class: u32) -> Option<Split> {
        if let Some(known) = self.splits.steps.get(&(split.0, class)) {
            return known.map(Split);
        }
        let Threads { longest_only, past, threads: old } = self.splits.states[split.0].clone();
        let own = self.actions.triggers(usize::MAX, |action| action.own);
        let starts = match old.first() {
            Some((0, ..)) if longest_only => self.longest_entries(past, class),
            Some((0, ..)) => self.own_mappings(past, class),
            _ => Vec::new(),
        };
        let mut threads = Vec::new();
        for (skip, future, progress) in old {
            let future = self.step_future(future, class);
            if let Some(skip) = skip.checked_sub(1) {
                threads.push((skip, future, progress));
                continue;
            }
            for &(skip, demand, mark) in &starts {
                let progress =
                    mark.map_or(progress, |mark| self.actions.advance(progress, mark).only(own));
                threads.push((skip, self.both(future, demand), progress));
            }
        }
        threads.retain(|(_, future, _)| *future != Future::NONE);
        threads.sort_unstable();
        threads.dedup();
        let next = Threads { longest_only, past: self.step_past(past, class), threads };
        self.splits
            .record(split.0, class, Some(next).filter(|next| !next.threads.is_empty()))
            .map(Split)
    }

    /// The progress of the splits that may end here, if any does.
    pub fn split_at_end(&self, split: Split) -> Option<Progress> {
        let threads = self.splits.states[split.0].threads.iter();
        let ending = threads.filter(|(skip, future, _)| *skip == 0 && self.allows_end(*future));
        ending.map(|(.., progress)| *progress).reduce(Progress::or)
    }

    pub fn split_is_doomed(&self, split: Split) -> bool {
        self.splits.states[split.0]
            .threads
            .iter()
            .all(|(.., progress)| self.actions.is_doomed(*progress))
    }

    fn longest_entries(&mut self, past: Past, class: u32) -> Vec<(u8, Future, Option<u32>)> {
        let (mut starts, mut longer) = (Vec::new(), Vec::<(Vec<u32>, Future)>::new());
        for entry in self.tables.entries_of(class) {
            let tail = self.tail(entry.tail);
            let after = self.condition(entry.condition, past, class, &tail);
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

    fn own_mappings(&mut self, past: Past, class: u32) -> Vec<(u8, Future, Option<u32>)> {
        let mut starts = Vec::new();
        for entry in self.tables.entries_of(class) {
            let rows = self.tables.own_marks.rows(entry.own_marks);
            let mappings = rows.map(|[condition, mark]| (condition, mark, Text::default()));
            let moves = self.entry_moves(past, class, &entry, "", mappings);
            starts.extend(moves.into_iter().map(|step| (step.skip, step.future, Some(step.mark))));
        }
        starts
    }

    /// Every entry that starts with `c`, with every way to spell it in a variant.
    pub fn moves(&mut self, past: Past, c: char) -> Vec<Move> {
        let (tables, class, mut moves) = (self.tables, self.class(c), Vec::new());
        for entry in tables.entries_of(class) {
            let text: Text = [c].into_iter().chain(tables.text(entry.tail).chars()).collect();
            let rows = tables.mappings(c, &entry);
            let mappings = rows
                .map(|[condition, mark, target]| (condition, mark, tables.piece(target).collect()));
            moves.extend(self.entry_moves(past, class, &entry, &text, mappings));
        }
        moves
    }

    /// An entry stays unmapped exactly where none of its reflexive mappings holds.
    fn entry_moves(
        &mut self,
        past: Past,
        class: u32,
        entry: &Entry,
        text: &str,
        mappings: impl Iterator<Item = (u32, u32, Text)>,
    ) -> Vec<Move> {
        let tail = self.tail(entry.tail);
        let eligible = self.condition(entry.condition, past, class, &tail);
        let (mut options, mut unmapped) = (Vec::new(), Future::ANY);
        for (condition, mark, target) in mappings {
            let holds = self.condition(condition, past, class, &tail);
            if target == text {
                unmapped = self.both(unmapped, !holds);
            }
            options.push((holds, mark, target));
        }
        options.push((unmapped, 0, text.into()));
        let start = |(holds, mark, target): (Future, u32, Text)| {
            let after = self.both(eligible, holds);
            let (future, unchanged) = (self.expect(&tail, after), target == text);
            (future != Future::NONE).then_some(Move {
                skip: tail.len() as u8,
                future,
                mark,
                target,
                unchanged,
            })
        };
        options.into_iter().filter_map(start).collect()
    }
}
