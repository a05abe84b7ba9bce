//! Other tables that read a label beside the one that is searched, and have a say in whether it counts.
//!
//! A label counts for a set only if some member accepts it. It counts for a member, with no
//! language named, only if no earlier member does.

use super::label::{LabelAutomaton, LabelState};
use super::lazy::Lazy;
use super::machine::Machine;
use lgrc_runtime::layout::Tables;
use std::collections::BTreeSet;

struct Voter<'a> {
    machine: Machine<'a>,
    chosen: BTreeSet<u32>,
    automaton: LabelAutomaton,
}

/// Like every part of a search, it may let more labels through than it should, but never fewer.
pub struct Gate<'a> {
    voters: Vec<Voter<'a>>,
    /// Whether some table must accept the label, as opposed to none.
    pub needs_one: bool,
    /// The tables that may still accept, by number, each with its state.
    lazy: Lazy<Vec<(usize, LabelState)>>,
}

impl<'a> Gate<'a> {
    pub fn new(tables: impl IntoIterator<Item = Tables<'a>>, needs_one: bool) -> Self {
        let voter = |tables| {
            let machine = Machine::new(&tables);
            // Where a rejection lets a label through, no guard may be left out.
            let chosen = if needs_one {
                BTreeSet::new()
            } else {
                LabelAutomaton::everything(&machine, false)
            };
            Voter { automaton: LabelAutomaton::new(&machine, &chosen), machine, chosen }
        };
        Self { voters: tables.into_iter().map(voter).collect(), needs_one, lazy: Lazy::default() }
    }

    pub fn start(&mut self) -> u32 {
        let starts = self.voters.iter_mut().map(|voter| voter.automaton.label(&mut voter.machine));
        self.lazy.states.add(starts.enumerate().collect())
    }

    /// None once the label cannot count. Characters of one `class` must be alike to all the tables.
    pub fn step(&mut self, state: u32, class: u32, c: char) -> Option<u32> {
        if let Some(known) = self.lazy.steps.get(state, class) {
            return known;
        }
        let step = |&(number, state): &(usize, LabelState)| {
            let Voter { machine, automaton, .. } = &mut self.voters[number];
            Some((number, automaton.step(machine, state, machine.class(c))?))
        };
        let next: Vec<_> = self.lazy.states[state].iter().filter_map(step).collect();
        self.lazy.record(
            state,
            class,
            Some(next).filter(|next| !self.needs_one || !next.is_empty()),
        )
    }

    /// Whether the label counts if it ends here.
    pub fn is_open(&self, state: u32) -> bool {
        let accepts = |&(number, state): &(usize, LabelState)| {
            let Voter { machine, automaton, .. } = &self.voters[number];
            automaton.own_disposition(machine, state).is_some()
        };
        self.lazy.states[state].iter().any(accepts) == self.needs_one
    }

    /// The runtime's word on whether a label counts.
    pub fn lets_through(&self, label: &str) -> bool {
        let accepts = |voter: &Voter| voter.machine.tables.judge(label, false).is_ok();
        self.voters.iter().any(accepts) == self.needs_one
    }

    /// Watches the guards that these labels trip, and says whether any is new. If so, all earlier
    /// states are void.
    pub fn refine(&mut self, labels: &[String]) -> bool {
        let mut stricter = false;
        for Voter { machine, chosen, automaton } in &mut self.voters {
            let (known, has_all) =
                (chosen.len(), |label: &&String| label.chars().all(|c| machine.class(c) != 0));
            let held = labels.iter().filter(has_all);
            chosen.extend(held.flat_map(|label| LabelAutomaton::tripped(machine, false, label)));
            if chosen.len() > known {
                (*automaton, stricter) = (LabelAutomaton::new(machine, chosen), true);
            }
        }
        if stricter {
            self.lazy = Lazy::default();
        }
        stricter
    }
}
