//! An automaton that is built only as far as it is used.

use crate::base::interner::Interner;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// The states of an automaton that have been reached, and the steps that have been taken.
pub(super) struct Lazy<S> {
    pub(super) states: Interner<S>,
    pub(super) steps: Steps<Option<u32>>,
}

impl<S> Default for Lazy<S> {
    fn default() -> Self {
        Self { states: Interner::default(), steps: Steps::default() }
    }
}

impl<S: Hash + Eq> Lazy<S> {
    pub(super) fn record(&mut self, state: u32, class: u32, next: Option<S>) -> Option<u32> {
        let next = next.map(|next| self.states.add(next));
        self.steps.insert(state, class, next);
        next
    }
}

const ROW: u32 = 8;

/// Where each state leads on each class. A search tries all classes from one state, so neighbours
/// lie together, and share a line of the processor's cache.
pub(super) struct Steps<T>(FxHashMap<(u32, u32), [Option<T>; ROW as usize]>);

impl<T> Default for Steps<T> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<T: Copy> Steps<T> {
    pub(super) fn get(&self, state: u32, class: u32) -> Option<T> {
        self.0.get(&(state, class / ROW))?[(class % ROW) as usize]
    }

    pub(super) fn insert(&mut self, state: u32, class: u32, next: T) {
        self.0.entry((state, class / ROW)).or_default()[(class % ROW) as usize] = Some(next);
    }
}
