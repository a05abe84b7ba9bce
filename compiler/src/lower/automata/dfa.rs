//! Builds small deterministic automata, and makes them minimal.

use crate::base::interner::Interner;
use crate::base::limits;
use lgrc_runtime::layout::{ACCEPTED, DEAD};
use std::hash::Hash;

/// An automaton would pass the limit on its size.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

pub enum Next<S> {
    Dead,
    Accepted,
    State(S),
}

/// An automaton in the shape of the runtime's: column 0 is the edge of the label, and the rows
/// start at state 2.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    pub start: u32,
    /// The column of each class.
    pub columns: Vec<u32>,
    pub rows: Vec<Vec<u32>>,
}

impl Dfa {
    /// Visits every state that `step` can reach. `inputs` gives the input that each class is.
    pub fn explore<S: Clone + Eq + Hash>(
        inputs: &[u32],
        start: Next<S>,
        mut step: impl FnMut(&S, usize) -> Result<Next<S>, TooLarge>,
        mut accepts_at_edge: impl FnMut(&S) -> bool,
    ) -> Result<Self, TooLarge> {
        let width = inputs.iter().max().map_or(0, |last| *last as usize + 1);
        let mut states = Interner::default();
        let number = |states: &mut Interner<S>, next| match next {
            Next::Dead => DEAD,
            Next::Accepted => ACCEPTED,
            Next::State(state) => states.add(state) + 2,
        };
        let start = number(&mut states, start);
        let (mut rows, mut accepts) = (vec![vec![DEAD; width], vec![ACCEPTED; width]], vec![0, 1]);
        while let Some(state) = states.get(rows.len() as u32 - 2).cloned() {
            if rows.len() > limits::AUTOMATON_STATES || rows.len() * width > limits::AUTOMATON_CELLS
            {
                return Err(TooLarge);
            }
            let row = (0..width).map(|input| Ok(number(&mut states, step(&state, input)?)));
            rows.push(row.collect::<Result<_, _>>()?);
            accepts.push(u32::from(accepts_at_edge(&state)));
        }
        Ok(Self::minimal(inputs, start, &rows, &accepts))
    }

    fn minimal(inputs: &[u32], start: u32, rows: &[Vec<u32>], accepts: &[u32]) -> Self {
        let (width, blocks) = (rows[0].len(), merge_states(rows, accepts.to_vec()));
        let kept = representatives(&blocks).split_off(2);
        let mut distinct = Interner::default();
        let column = |input: usize| kept.iter().map(|&s| blocks[rows[s][input] as usize]).collect();
        let merged: Vec<u32> = (0..width).map(|input| distinct.add(column(input)) + 1).collect();
        let row = |(at, &state): (usize, &usize)| {
            let cells = distinct.iter().map(|column: &Vec<u32>| column[at]);
            [accepts[state]].into_iter().chain(cells).collect()
        };
        Self {
            start: blocks[start as usize],
            columns: inputs.iter().map(|input| merged[*input as usize]).collect(),
            rows: kept.iter().enumerate().map(row).collect(),
        }
    }

    pub fn never_matches(&self) -> bool {
        self.start == DEAD
    }
}

/// Numbers states so that those which no input can tell apart share a number (Moore's algorithm).
/// `outputs` tells them apart to begin with. Numbers appear in the order of the states.
pub fn merge_states(rows: &[Vec<u32>], outputs: Vec<u32>) -> Vec<u32> {
    // Each round follows a chain of states one step, and no label is longer than this.
    const ROUNDS: usize = 600;
    let (mut blocks, mut count) = (outputs, 0);
    for _ in 0..ROUNDS {
        let mut signatures: Interner<Vec<u32>> = Interner::default();
        let mut refine = |(row, block): (&Vec<u32>, &u32)| {
            signatures.add(row.iter().map(|next| blocks[*next as usize]).chain([*block]).collect())
        };
        blocks = rows.iter().zip(&blocks).map(&mut refine).collect();
        if std::mem::replace(&mut count, signatures.len()) == signatures.len() {
            return blocks;
        }
    }
    (0..rows.len() as u32).collect()
}

/// The first state of each block.
pub fn representatives(blocks: &[u32]) -> Vec<usize> {
    let mut firsts = Vec::new();
    for (state, block) in blocks.iter().enumerate() {
        if *block as usize == firsts.len() {
            firsts.push(state);
        }
    }
    firsts
}
