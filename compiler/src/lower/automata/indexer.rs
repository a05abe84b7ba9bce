//! The index as a transducer, which writes while it reads.
//!
//! Where the spelling depends on what follows, it guesses, and the wrong guesses die later. Exactly
//! one run survives for each label. Text is held back only while rival splits disagree on it.

use super::machine::Machine;
use super::states::{IndexCandidate, IndexRun, IndexState, IndexSteps};
use super::states::{PrefixState, SuffixCondition};
use crate::base::sort;
use crate::model::Text;

impl Machine<'_> {
    pub fn index_start(&mut self) -> IndexState {
        let candidates = vec![IndexCandidate {
            rest: Vec::new(),
            after: SuffixCondition::ANY,
            held: Text::default(),
        }];
        let state = IndexRun {
            started: false,
            prefix: PrefixState::START,
            guesses: SuffixCondition::ANY,
            candidates,
        };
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
        let IndexRun { started, prefix, guesses, candidates: old } =
            self.indexer.states[from.0].clone();
        let guesses = self.step_suffix(guesses, class);
        let mut candidates = Vec::new();
        for candidate in old.into_iter().filter(|_| guesses != SuffixCondition::NONE) {
            match candidate.rest.split_first() {
                Some((next, rest)) if *next == class => {
                    candidates.push(IndexCandidate { rest: rest.to_vec(), ..candidate })
                }
                Some(_) => {}
                None => {
                    let gap = if started && self.tables.master_key { " " } else { "" };
                    let starts = self.spellings(prefix, class, c, &key.2).into_iter();
                    candidates.extend(starts.map(|start| IndexCandidate {
                        held: candidate.held.clone() + gap + &start.held,
                        ..start
                    }));
                }
            }
        }
        let prefix = self.step_prefix(prefix, class);
        let mut steps = Vec::new();
        for (guesses, mut candidates) in self.guess(guesses, candidates) {
            let written = settle(&mut candidates);
            let state = IndexRun { started: self.tables.master_key, prefix, guesses, candidates };
            steps.push((IndexState(self.indexer.states.add(state)), written));
        }
        self.indexer.steps.entry(key).or_insert(steps.into()).clone()
    }

    /// The text still to write if the label ends here, unless a guess was wrong.
    pub fn index_at_end(&self, state: IndexState) -> Option<&str> {
        let state = &self.indexer.states[state.0];
        let lowest = state.candidates.first().filter(|candidate| candidate.rest.is_empty());
        lowest.filter(|_| self.allows_end(state.guesses)).map(|candidate| candidate.held.as_str())
    }

    /// Whether the next character's spelling decides between two splits that end here.
    pub fn index_has_rivals(&self, state: IndexState) -> bool {
        self.indexer.states[state.0]
            .candidates
            .get(1)
            .is_some_and(|candidate| candidate.rest.is_empty())
    }

    /// The most bytes that a split holds back. It can grow without bound in a contrived table.
    pub fn index_backlog(&self, state: IndexState) -> usize {
        self.indexer.states[state.0]
            .candidates
            .iter()
            .map(|candidate| candidate.held.len())
            .max()
            .unwrap_or(0)
    }

    /// A thread for each entry that starts here, and each of its spellings.
    fn spellings(
        &mut self,
        prefix: PrefixState,
        class: u32,
        c: char,
        plain: &Text,
    ) -> Vec<IndexCandidate> {
        let (tables, mut starts) = (self.tables, Vec::new());
        for entry in tables.entries_of(class) {
            let rest = self.tail(entry.tail);
            let mut left = self.condition(entry.condition, prefix, class, &rest);
            for [condition, piece] in tables.index_rules.rows(entry.index_rules) {
                let holds = self.condition(condition, prefix, class, &rest);
                let after = self.both(left, holds);
                starts.push(IndexCandidate {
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
            starts.push(IndexCandidate { rest, after: left, held });
        }
        starts.retain(|candidate| candidate.after != SuffixCondition::NONE);
        starts
    }

    /// Splits into cases on the demands of the threads whose entries have just ended.
    fn guess(
        &mut self,
        guesses: SuffixCondition,
        candidates: Vec<IndexCandidate>,
    ) -> Vec<(SuffixCondition, Vec<IndexCandidate>)> {
        let (mut cases, mut open) = (Vec::new(), vec![(guesses, candidates)]);
        while let Some((guesses, candidates)) = open.pop() {
            let unsettled = |candidate: &&IndexCandidate| {
                candidate.rest.is_empty() && candidate.after != SuffixCondition::ANY
            };
            let Some(demand) = candidates.iter().find(unsettled).map(|candidate| candidate.after)
            else {
                cases.extend((!candidates.is_empty()).then_some((guesses, candidates)));
                continue;
            };
            for truth in [demand, !demand] {
                let decide = |candidate: &IndexCandidate| match candidate.after {
                    after if candidate.rest.is_empty() && after == !truth => None,
                    after if candidate.rest.is_empty() && after == truth => {
                        Some(IndexCandidate { after: SuffixCondition::ANY, ..candidate.clone() })
                    }
                    _ => Some(candidate.clone()),
                };
                let guesses = self.both(guesses, truth);
                if guesses != SuffixCondition::NONE && self.is_possible(guesses) {
                    open.push((guesses, candidates.iter().filter_map(decide).collect()));
                }
            }
        }
        cases
    }

    /// A look one character ahead, which rules out most guesses that contradict each other.
    fn is_possible(&mut self, suffix: SuffixCondition) -> bool {
        self.allows_end(suffix)
            || (1..self.tables.class_count)
                .any(|class| self.step_suffix(suffix, class) != SuffixCondition::NONE)
    }
}

/// Drops the threads that can no longer be lowest, and takes out the text that all agree on.
fn settle(candidates: &mut Vec<IndexCandidate>) -> Text {
    sort::by(candidates, Ord::cmp);
    // Of two texts with the same future the lower wins, unless it is a prefix of the other.
    candidates.dedup_by(|later, kept| {
        (&later.rest, later.after) == (&kept.rest, kept.after)
            && (later.held == kept.held || !later.held.starts_with(kept.held.as_str()))
    });
    let mut common = candidates[0].held.clone();
    while !candidates.iter().all(|candidate| candidate.held.starts_with(common.as_str())) {
        common.pop();
    }
    candidates
        .iter_mut()
        .for_each(|candidate| candidate.held = candidate.held[common.len()..].into());
    common
}
