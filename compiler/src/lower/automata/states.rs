//! The states of the lazy automata. The files beside this one say how each takes a step.

use super::actions::TriggerState;
use super::lazy::{Lazy, Steps};
use crate::base::interner::Interner;
use crate::model::Text;
use lgrc_runtime::layout::{Automaton, Tables};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// All that the contexts can know about the characters read so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PrefixState(pub(super) u32);

impl PrefixState {
    pub const START: Self = Self(0);
}

pub(super) struct PrefixStates {
    /// Each automaton, whether it reads backwards, and where its part of a state begins.
    pub(super) parts: Vec<(Automaton, bool, usize)>,
    pub(super) offsets: FxHashMap<(u32, bool), usize>,
    pub(super) lazy: Lazy<Vec<u32>>,
}

impl PrefixStates {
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

/// What the rest of a label must satisfy. It is twice the number of a node, plus one if it
/// is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SuffixCondition(pub(super) u32);

impl SuffixCondition {
    pub const ANY: Self = Self(0);
    pub const NONE: Self = Self(1);

    pub(super) fn signed_like(self, other: Self) -> Self {
        Self(self.0 ^ other.0 & 1)
    }
}

impl std::ops::Not for SuffixCondition {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The characters of an entry after its first, the demand on them and what follows, and its mark.
pub(super) type EntryStart = (u8, SuffixCondition, Option<u32>);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Formula {
    /// All of these hold. The empty one is node 0.
    All(Vec<SuffixCondition>),
    /// This automaton, now in this state, matches.
    Matches(u32, u32),
    /// The next character has this class, and the formula holds after it.
    Next(u32, SuffixCondition),
}

pub(super) struct SuffixConditions {
    pub(super) nodes: Interner<Formula>,
    pub(super) steps: Steps<SuffixCondition>,
}

impl SuffixConditions {
    pub(super) fn new() -> Self {
        Self { nodes: Interner::of([Formula::All(Vec::new())]), steps: Steps::default() }
    }

    pub(super) fn add(&mut self, node: Formula) -> SuffixCondition {
        SuffixCondition(self.nodes.add(node) << 1)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct OpenSplits {
    /// Eligibility takes the longest entry only. Own types come from every split.
    pub(super) longest_only: bool,
    pub(super) prefix: PrefixState,
    /// Characters left of the current entry, what the split demands, and its progress.
    pub(super) open: Vec<(u8, SuffixCondition, TriggerState)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct IndexState(pub(super) u32);

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct IndexCandidate {
    /// The classes that remain of its entry.
    pub(super) rest: Vec<u32>,
    /// What must follow the entry for it to be eligible and spelt this way.
    pub(super) after: SuffixCondition,
    pub(super) held: Text,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct IndexRun {
    pub(super) started: bool,
    pub(super) prefix: PrefixState,
    pub(super) guesses: SuffixCondition,
    pub(super) candidates: Vec<IndexCandidate>,
}

pub type IndexSteps = Rc<[(IndexState, Text)]>;

#[derive(Default)]
pub(super) struct Indexer {
    pub(super) states: Interner<IndexRun>,
    pub(super) steps: FxHashMap<(IndexState, u32, Text), IndexSteps>,
}
