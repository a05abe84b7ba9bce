//! The index as a transducer, which writes while it reads.
//!
//! Where the spelling depends on what follows, it guesses, and the wrong guesses die later. Exactly
//! one run survives for each label. Text is held back only while rival splits disagree on it.

use super::{Future, Machine, Past};
use crate::interner::Interner;
use crate::model::Text;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct IndexState(u32);

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Thread {
    /// The classes that remain of its entry.
    rest: Vec<u32>,
    /// What must follow the entry for it to be eligible and spelt this way.
    after: Future,
    held: Text,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    started: bool,
    past: Past,
    guesses: Future,
    threads: Vec<Thread>,
}

pub type IndexSteps = Rc<[(IndexState, Text)]>;

#[derive(Default)]
pub(super) struct Indexer {
    states: Interner<State>,
    steps: FxHashMap<(IndexState, u32, Text), IndexSteps>,
}

impl Machine<'_> {
    pub fn index_start(&mut self) -> IndexState {
        let threads = vec![Thread { rest: Vec::new(), after: Future::ANY, held: Text::default() }];
        let state = State { started: false, past: Past::START, guesses: Future::ANY, threads };
        IndexState(self.indexer.states.add(state))
    }

    /// Each guess, with the text that it writes.
    pub fn step_index(&mut self, state: IndexState, c: char) -> IndexSteps {
        self.step_index_as(state, self.class(c), c, self.tables.plain_index(c, 0).collect())
    }

    /// As `step_index`, with `plain` as the character's spelling where no index rule holds.
    pub fn step_index_as(
        &mut self,
        from: IndexState,
        class: u32,
        c: char,
        plain: Text,
    ) -> IndexSteps {
        let key = (from, class, plain);
        if let Some(known) = self.indexer.steps.get(&key) {
            return known.clone();
        }
        let State { started, past, guesses, threads: old } = self.indexer.states[from.0].clone();
        let guesses = self.step_future(guesses, class);
        let mut threads = Vec::new();
        for thread in old.into_iter().filter(|_| guesses != Future::NONE) {
            match thread.rest.split_first() {
                Some((next, rest)) if *next == class => {
                    threads.push(Thread { rest: rest.to_vec(), ..thread })
                }
                Some(_) => {}
                None => {
                    let gap = if started && self.tables.master_key { " " } else { "" };
                    let starts = self.spellings(past, class, c, &key.2).into_iter();
                    threads.extend(starts.map(|start| Thread {
                        held: thread.held.clone() + gap + &start.held,
                        ..start
                    }));
                }
            }
        }
        let past = self.step_past(past, class);
        let mut steps = Vec::new();
        for (guesses, mut threads) in self.guess(guesses, threads) {
            let written = settle(&mut threads);
            let state = State { started: self.tables.master_key, past, guesses, threads };
            steps.push((IndexState(self.indexer.states.add(state)), written));
        }
        self.indexer.steps.entry(key).or_insert(steps.into()).clone()
    }

    /// The text still to write if the label ends here, unless a guess was wrong.
    pub fn index_at_end(&self, state: IndexState) -> Option<&str> {
        let state = &self.indexer.states[state.0];
        let lowest = state.threads.first().filter(|thread| thread.rest.is_empty());
        lowest.filter(|_| self.allows_end(state.guesses)).map(|thread| thread.held.as_str())
    }

    /// Whether the next character's spelling decides between two splits that end here.
    pub fn index_has_rivals(&self, state: IndexState) -> bool {
        self.indexer.states[state.0].threads.get(1).is_some_and(|thread| thread.rest.is_empty())
    }

    /// The most bytes that a split holds back. It can grow without bound in a contrived table.
    pub fn index_backlog(&self, state: IndexState) -> usize {
        self.indexer.states[state.0]
            .threads
            .iter()
            .map(|thread| thread.held.len())
            .max()
            .unwrap_or(0)
    }

    /// A thread for each entry that starts here, and each of its spellings.
    fn spellings(&mut self, past: Past, class: u32, c: char, plain: &Text) -> Vec<Thread> {
        let (tables, mut starts) = (self.tables, Vec::new());
        for entry in tables.entries_of(class) {
            let rest = self.tail(entry.tail);
            let mut left = self.condition(entry.condition, past, class, &rest);
            for [condition, piece] in tables.index_rules.rows(entry.index_rules) {
                let holds = self.condition(condition, past, class, &rest);
                let after = self.both(left, holds);
                starts.push(Thread {
                    rest: rest.clone(),
                    after,
                    held: tables.piece(piece).collect(),
                });
                left = self.both(left, !holds);
            }
            let held = if entry.tail == 0 {
                plain.clone()
            } else {
                tables.plain_index(c, entry.tail).collect()
            };
            starts.push(Thread { rest, after: left, held });
        }
        starts.retain(|thread| thread.after != Future::NONE);
        starts
    }

    /// Splits into cases on the demands of the threads whose entries have just ended.
    fn guess(&mut self, guesses: Future, threads: Vec<Thread>) -> Vec<(Future, Vec<Thread>)> {
        let (mut cases, mut open) = (Vec::new(), vec![(guesses, threads)]);
        while let Some((guesses, threads)) = open.pop() {
            let unsettled =
                |thread: &&Thread| thread.rest.is_empty() && thread.after != Future::ANY;
            let Some(demand) = threads.iter().find(unsettled).map(|thread| thread.after) else {
                cases.extend((!threads.is_empty()).then_some((guesses, threads)));
                continue;
            };
            for truth in [demand, !demand] {
                let decide = |thread: &Thread| match thread.after {
                    after if thread.rest.is_empty() && after == !truth => None,
                    after if thread.rest.is_empty() && after == truth => {
                        Some(Thread { after: Future::ANY, ..thread.clone() })
                    }
                    _ => Some(thread.clone()),
                };
                let guesses = self.both(guesses, truth);
                if guesses != Future::NONE && self.is_possible(guesses) {
                    open.push((guesses, threads.iter().filter_map(decide).collect()));
                }
            }
        }
        cases
    }

    /// A look one character ahead, which rules out most guesses that contradict each other.
    fn is_possible(&mut self, future: Future) -> bool {
        self.allows_end(future)
            || (1..self.tables.class_count)
                .any(|class| self.step_future(future, class) != Future::NONE)
    }
}

/// Drops the threads that can no longer be lowest, and takes out the text that all agree on.
fn settle(threads: &mut Vec<Thread>) -> Text {
    threads.sort_unstable();
    // Of two texts with the same future the lower wins, unless it is a prefix of the other.
    threads.dedup_by(|later, kept| {
        (&later.rest, later.after) == (&kept.rest, kept.after)
            && (later.held == kept.held || !later.held.starts_with(kept.held.as_str()))
    });
    let mut common = threads[0].held.clone();
    while !threads.iter().all(|thread| thread.held.starts_with(common.as_str())) {
        common.pop();
    }
    threads.iter_mut().for_each(|thread| thread.held = thread.held[common.len()..].into());
    common
}
