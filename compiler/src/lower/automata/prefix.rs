//! All that the contexts of a policy can know about a prefix.
//!
//! A look-behind reads backwards, so for each of its states a prefix state records whether reading the
//! prefix from there would match. A context on the whole label just keeps its state.

use super::machine::Machine;
use super::states::SuffixCondition;
use super::states::{PrefixState, PrefixStates};
use lgrc_runtime::layout::{ACCEPTED, DEAD};

impl Machine<'_> {
    pub fn step_prefix(&mut self, prefix: PrefixState, class: u32) -> PrefixState {
        let PrefixStates { parts, lazy, .. } = &mut self.prefixes;
        let next = lazy.steps.get(prefix.0, class).unwrap_or_else(|| {
            let old = &lazy.states[prefix.0];
            let mut new = Vec::with_capacity(old.len());
            for (automaton, backwards, offset) in parts.iter() {
                let step = |state| automaton.step(&self.tables, state, class);
                match backwards {
                    true => {
                        new.extend((0..automaton.states).map(|s| part(old, Some(offset), step(s))))
                    }
                    false => new.push(step(old[*offset])),
                }
            }
            lazy.record(prefix.0, class, Some(new))
        });
        next.map_or(prefix, PrefixState)
    }

    /// What a condition demands of the text after an entry, which is `first` and then `tail`.
    pub fn condition(
        &mut self,
        condition: u32,
        prefix: PrefixState,
        first: u32,
        tail: &[u32],
    ) -> SuffixCondition {
        if condition == 0 {
            return SuffixCondition::ANY;
        }
        let rows = self.tables.conditions.rows(condition);
        let context = |[rule, negated, _]: [u32; 3]| {
            let matches = self.rule(rule, prefix, first, tail);
            if negated == 0 { matches } else { !matches }
        };
        let contexts: Vec<_> = rows.map(context).collect();
        self.all(contexts)
    }

    /// What the text after an entry must be for a rule to match there.
    pub fn rule(
        &mut self,
        rule: u32,
        prefix: PrefixState,
        first: u32,
        tail: &[u32],
    ) -> SuffixCondition {
        let mut failures = Vec::new();
        for [behind, ahead] in self.tables.rules.rows(rule) {
            let (known, automaton) =
                (&self.prefixes.lazy.states[prefix.0], self.tables.automaton(ahead));
            let state = if behind == 0 {
                let step = |state, class: &u32| automaton.step(&self.tables, state, *class);
                [first]
                    .iter()
                    .chain(tail)
                    .fold(part(known, self.prefixes.offsets.get(&(ahead, false)), 0), step)
            } else {
                let start = self.tables.automaton(behind).start;
                if part(known, self.prefixes.offsets.get(&(behind, true)), start) != ACCEPTED {
                    continue;
                }
                automaton.start
            };
            failures.push(!self.matches(ahead, state));
        }
        !self.all(failures)
    }
}

/// What a prefix state records for one state of an automaton. A forged image can name any.
fn part(known: &[u32], offset: Option<&usize>, state: u32) -> u32 {
    offset.and_then(|offset| known.get(offset + state as usize)).copied().unwrap_or(DEAD)
}
