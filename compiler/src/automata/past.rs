//! All that the contexts of a policy can know about a prefix.
//!
//! A look-behind reads backwards, so for each of its states the past records whether reading the
//! prefix from there would match. A context on the whole label just keeps its state.

use super::{Future, Lazy, Machine};
use lgrc_runtime::layout::{ACCEPTED, Automaton, Tables};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Past(u32);

impl Past {
    pub const START: Self = Self(0);
}

pub(super) struct Pasts {
    /// Each automaton, whether it reads backwards, and where its part of a state begins.
    parts: Vec<(Automaton, bool, usize)>,
    offsets: FxHashMap<(u32, bool), usize>,
    lazy: Lazy<Vec<u32>>,
}

impl Pasts {
    pub(super) fn new(tables: &Tables) -> Self {
        let (mut parts, mut offsets, mut start) = (Vec::new(), FxHashMap::default(), Vec::new());
        for [behind, ahead] in (0..tables.context_rules).flat_map(|rule| tables.rules.rows(rule)) {
            let (id, backwards) = if behind == 0 { (ahead, false) } else { (behind, true) };
            offsets.entry((id, backwards)).or_insert_with(|| {
                let (automaton, offset) = (tables.automaton(id), start.len());
                parts.push((automaton, backwards, offset));
                match backwards {
                    true => start.extend(
                        (0..automaton.states)
                            .map(|s| u32::from(automaton.accepts_at_edge(tables, s))),
                    ),
                    false => start.push(automaton.start),
                }
                offset
            });
        }
        let mut lazy = Lazy::default();
        lazy.states.add(start);
        Self { parts, offsets, lazy }
    }
}

impl Machine<'_> {
    pub fn step_past(&mut self, past: Past, class: u32) -> Past {
        let Pasts { parts, lazy, .. } = &mut self.pasts;
        let next = lazy.steps.get(&(past.0, class)).copied().unwrap_or_else(|| {
            let old = &lazy.states[past.0];
            let mut new = Vec::with_capacity(old.len());
            for (automaton, backwards, offset) in parts {
                let step = |state| automaton.step(&self.tables, state, class);
                match backwards {
                    true => {
                        new.extend((0..automaton.states).map(|s| old[*offset + step(s) as usize]))
                    }
                    false => new.push(step(old[*offset])),
                }
            }
            lazy.record(past.0, class, Some(new))
        });
        next.map_or(past, Past)
    }

    /// What a condition demands of the text after an entry, which is `first` and then `tail`.
    pub fn condition(&mut self, condition: u32, past: Past, first: u32, tail: &[u32]) -> Future {
        if condition == 0 {
            return Future::ANY;
        }
        let rows = self.tables.conditions.rows(condition);
        let context = |[rule, negated, _]: [u32; 3]| {
            let matches = self.rule(rule, past, first, tail);
            if negated == 0 { matches } else { !matches }
        };
        let contexts: Vec<_> = rows.map(context).collect();
        self.all(contexts)
    }

    /// What the text after an entry must be for a rule to match there.
    pub fn rule(&mut self, rule: u32, past: Past, first: u32, tail: &[u32]) -> Future {
        let mut failures = Vec::new();
        for [behind, ahead] in self.tables.rules.rows(rule) {
            let (known, automaton) =
                (&self.pasts.lazy.states[past.0], self.tables.automaton(ahead));
            let state = if behind == 0 {
                let step = |state, class: &u32| automaton.step(&self.tables, state, *class);
                [first].iter().chain(tail).fold(known[self.pasts.offsets[&(ahead, false)]], step)
            } else {
                let start = self.tables.automaton(behind).start as usize;
                if known[self.pasts.offsets[&(behind, true)] + start] != ACCEPTED {
                    continue;
                }
                automaton.start
            };
            failures.push(!self.matches(ahead, state));
        }
        !self.all(failures)
    }
}
