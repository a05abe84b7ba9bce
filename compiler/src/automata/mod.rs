//! A compiled policy as automata that read a label forwards, built only as far as they are used.
//!
//! The runtime judges one label and may look at any part of it. Counting variants, building the
//! fast path and proving a table all consider many labels at once, and need a state that sums up a
//! prefix. A context then splits in two: what the [past](past) has settled, and a
//! [formula](future) that the rest of the label must satisfy.

mod actions;
mod dfa;
mod future;
mod indexer;
mod past;
mod splits;
mod watch;

pub use actions::{ActionList, Effect, Progress};
pub use dfa::{Dfa, Next, TooLarge, merge_states, representatives};
pub use future::Future;
pub use indexer::IndexState;
pub use past::Past;
pub use splits::{Move, Split};
pub use watch::{Scan, Watch};

use crate::interner::Interner;
use lgrc_runtime::layout::Tables;
use rustc_hash::FxHashMap;
use std::hash::Hash;

pub struct Machine<'a> {
    pub tables: Tables<'a>,
    pub actions: ActionList<'a>,
    futures: future::Futures,
    pasts: past::Pasts,
    splits: Lazy<splits::Threads>,
    indexer: indexer::Indexer,
}

impl<'a> Machine<'a> {
    pub fn new(tables: &Tables<'a>) -> Self {
        Self {
            tables: *tables,
            actions: ActionList::of(tables),
            futures: future::Futures::new(),
            pasts: past::Pasts::new(tables),
            splits: Lazy::default(),
            indexer: indexer::Indexer::default(),
        }
    }

    pub fn class(&self, c: char) -> u32 {
        self.tables.classes.get(c)
    }

    /// The classes of an entry's characters after the first.
    pub fn tail(&self, text: u32) -> Vec<u32> {
        self.tables.text(text).chars().map(|c| self.class(c)).collect()
    }
}

/// The states of an automaton that have been reached, and the steps that have been taken.
struct Lazy<S> {
    states: Interner<S>,
    steps: FxHashMap<(u32, u32), Option<u32>>,
}

impl<S> Default for Lazy<S> {
    fn default() -> Self {
        Self { states: Interner::default(), steps: FxHashMap::default() }
    }
}

impl<S: Hash + Eq> Lazy<S> {
    fn record(&mut self, state: u32, class: u32, next: Option<S>) -> Option<u32> {
        let next = next.map(|next| self.states.add(next));
        self.steps.insert((state, class), next);
        next
    }
}
