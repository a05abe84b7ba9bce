//! A minimal automaton whose states have outputs.

use crate::base::interner::Interner;
use crate::lower::automata::{merge_states, representatives};
use std::hash::Hash;

/// How many transitions to explore for one automaton.
const BUDGET: usize = 400_000;

/// It starts in state 0.
#[derive(Clone)]
pub struct Graph<O> {
    /// For each state, the next on each input.
    pub rows: Vec<Vec<u32>>,
    pub outputs: Vec<O>,
}

impl<O: Clone + Eq + Hash> Graph<O> {
    /// `visit` gives a state's output, and its successor on each input. None if there are too many.
    pub fn explore<S: Clone + Eq + Hash>(
        start: S,
        mut visit: impl FnMut(&S) -> Option<(O, Vec<S>)>,
    ) -> Option<Self> {
        let (mut states, mut all) = (Interner::of([start]), Self { rows: vec![], outputs: vec![] });
        while let Some(state) = states.get(all.rows.len() as u32).cloned() {
            let (output, next) = visit(&state)?;
            if all.rows.len() * next.len() > BUDGET {
                return None;
            }
            all.rows.push(next.into_iter().map(|state| states.add(state)).collect());
            all.outputs.push(output);
        }
        Some(all.minimal())
    }

    fn minimal(&self) -> Self {
        let mut distinct = Interner::default();
        let blocks =
            merge_states(&self.rows, self.outputs.iter().map(|o| distinct.add(o)).collect());
        let kept = representatives(&blocks).into_iter().map(|state| {
            let row = self.rows[state].iter().map(|next| blocks[*next as usize]);
            (row.collect(), self.outputs[state].clone())
        });
        let (rows, outputs) = kept.unzip();
        Self { rows, outputs }
    }

    pub fn column(&self, input: usize) -> Vec<u32> {
        self.rows.iter().map(|row| row[input]).collect()
    }
}
