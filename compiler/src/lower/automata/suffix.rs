//! Demands on the rest of a label, as formulas that are stepped through it.
//!
//! "Followed by `a` but not by `a b`" becomes "not followed by `b`" after reading `a`, and false
//! after any other character. A step never makes a formula deeper, so there are finitely many.

use super::machine::Machine;
use super::states::{Formula, SuffixCondition};
use crate::base::sort;
use lgrc_runtime::layout::{ACCEPTED, DEAD};

impl Machine<'_> {
    pub fn all(&mut self, parts: impl IntoIterator<Item = SuffixCondition>) -> SuffixCondition {
        let mut flat = Vec::new();
        for part in parts {
            match &self.suffixes.nodes[part.0 >> 1] {
                _ if part == SuffixCondition::NONE => return SuffixCondition::NONE,
                Formula::All(inner) if part.0 & 1 == 0 => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        sort::by(&mut flat, Ord::cmp);
        flat.dedup();
        match flat[..] {
            [] => SuffixCondition::ANY,
            [only] => only,
            _ if flat.windows(2).any(|pair| pair[0] == !pair[1]) => SuffixCondition::NONE,
            _ => self.suffixes.add(Formula::All(flat)),
        }
    }

    pub fn both(&mut self, left: SuffixCondition, right: SuffixCondition) -> SuffixCondition {
        match (left, right) {
            (SuffixCondition::ANY, other) | (other, SuffixCondition::ANY) => other,
            _ => self.all([left, right]),
        }
    }

    pub fn matches(&mut self, automaton: u32, state: u32) -> SuffixCondition {
        match state {
            DEAD => SuffixCondition::NONE,
            ACCEPTED => SuffixCondition::ANY,
            _ => self.suffixes.add(Formula::Matches(automaton, state)),
        }
    }

    /// These classes come next, and then `rest` holds.
    pub fn expect(&mut self, classes: &[u32], rest: SuffixCondition) -> SuffixCondition {
        let wrap = |rest, class: &u32| match rest {
            SuffixCondition::NONE => rest,
            _ => self.suffixes.add(Formula::Next(*class, rest)),
        };
        classes.iter().rev().fold(rest, wrap)
    }

    #[inline]
    pub fn step_suffix(&mut self, suffix: SuffixCondition, class: u32) -> SuffixCondition {
        if suffix.0 >> 1 == 0 {
            return suffix;
        }
        let known = self.suffixes.steps.get(suffix.0, class);
        known.unwrap_or_else(|| self.new_suffix_step(suffix, class))
    }

    fn new_suffix_step(&mut self, suffix: SuffixCondition, class: u32) -> SuffixCondition {
        let next = match self.suffixes.nodes[suffix.0 >> 1].clone() {
            Formula::All(parts) => {
                let parts: Vec<_> =
                    parts.into_iter().map(|part| self.step_suffix(part, class)).collect();
                self.all(parts)
            }
            Formula::Matches(id, state) => {
                self.matches(id, self.tables.automaton(id).step(&self.tables, state, class))
            }
            Formula::Next(expected, rest) if expected == class => rest,
            Formula::Next(..) => SuffixCondition::NONE,
        };
        self.suffixes.steps.insert(suffix.0, class, next.signed_like(suffix));
        next.signed_like(suffix)
    }

    /// Whether the label may end here.
    pub fn allows_end(&self, suffix: SuffixCondition) -> bool {
        let holds = match &self.suffixes.nodes[suffix.0 >> 1] {
            Formula::All(parts) => parts.iter().all(|part| self.allows_end(*part)),
            Formula::Matches(id, state) => {
                self.tables.automaton(*id).accepts_at_edge(&self.tables, *state)
            }
            Formula::Next(..) => false,
        };
        holds == (suffix.0 & 1 == 0)
    }
}
