//! Demands on the rest of a label, as formulas that are stepped through it.
//!
//! "Followed by `a` but not by `a b`" becomes "not followed by `b`" after reading `a`, and false
//! after any other character. A step never makes a formula deeper, so there are finitely many.

use super::Machine;
use crate::interner::Interner;
use lgrc_runtime::layout::{ACCEPTED, DEAD};
use rustc_hash::FxHashMap;

/// Twice the number of a node, plus one if it is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Future(u32);

impl Future {
    pub const ANY: Self = Self(0);
    pub const NONE: Self = Self(1);

    fn signed_like(self, other: Self) -> Self {
        Self(self.0 ^ other.0 & 1)
    }
}

impl std::ops::Not for Future {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    /// All of these hold. The empty one is node 0.
    All(Vec<Future>),
    /// This automaton, now in this state, matches.
    Matches(u32, u32),
    /// The next character has this class, and the formula holds after it.
    Next(u32, Future),
}

pub(super) struct Futures {
    nodes: Interner<Node>,
    steps: FxHashMap<(Future, u32), Future>,
}

impl Futures {
    pub(super) fn new() -> Self {
        Self { nodes: Interner::of([Node::All(Vec::new())]), steps: FxHashMap::default() }
    }

    fn add(&mut self, node: Node) -> Future {
        Future(self.nodes.add(node) << 1)
    }
}

impl Machine<'_> {
    pub fn all(&mut self, parts: impl IntoIterator<Item = Future>) -> Future {
        let mut flat = Vec::new();
        for part in parts {
            match &self.futures.nodes[part.0 >> 1] {
                _ if part == Future::NONE => return Future::NONE,
                Node::All(inner) if part.0 & 1 == 0 => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => Future::ANY,
            [only] => only,
            _ if flat.windows(2).any(|pair| pair[0] == !pair[1]) => Future::NONE,
            _ => self.futures.add(Node::All(flat)),
        }
    }

    pub fn both(&mut self, left: Future, right: Future) -> Future {
        match (left, right) {
            (Future::ANY, other) | (other, Future::ANY) => other,
            _ => self.all([left, right]),
        }
    }

    pub fn matches(&mut self, automaton: u32, state: u32) -> Future {
        match state {
            DEAD => Future::NONE,
            ACCEPTED => Future::ANY,
            _ => self.futures.add(Node::Matches(automaton, state)),
        }
    }

    /// These classes come next, and then `rest` holds.
    pub fn expect(&mut self, classes: &[u32], rest: Future) -> Future {
        let wrap = |rest, class: &u32| match rest {
            Future::NONE => rest,
            _ => self.futures.add(Node::Next(*class, rest)),
        };
        classes.iter().rev().fold(rest, wrap)
    }

    pub fn step_future(&mut self, future: Future, class: u32) -> Future {
        if future.0 >> 1 == 0 {
            return future;
        }
        if let Some(known) = self.futures.steps.get(&(future, class)) {
            return *known;
        }
        let next = match self.futures.nodes[future.0 >> 1].clone() {
            Node::All(parts) => {
                let parts: Vec<_> =
                    parts.into_iter().map(|part| self.step_future(part, class)).collect();
                self.all(parts)
            }
            Node::Matches(id, state) => {
                self.matches(id, self.tables.automaton(id).step(&self.tables, state, class))
            }
            Node::Next(expected, rest) if expected == class => rest,
            Node::Next(..) => Future::NONE,
        };
        self.futures.steps.insert((future, class), next.signed_like(future));
        next.signed_like(future)
    }

    /// Whether the label may end here.
    pub fn allows_end(&self, future: Future) -> bool {
        let holds = match &self.futures.nodes[future.0 >> 1] {
            Node::All(parts) => parts.iter().all(|part| self.allows_end(*part)),
            Node::Matches(id, state) => {
                self.tables.automaton(*id).accepts_at_edge(&self.tables, *state)
            }
            Node::Next(..) => false,
        };
        holds == (future.0 & 1 == 0)
    }
}
