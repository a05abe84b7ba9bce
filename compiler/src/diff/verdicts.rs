//! Looks for a label to which two policies give different dispositions.

use super::Pair;
use crate::automata::Scan;
use crate::search::{Outcome, Space, Successors, Witness, letters, one, search};

struct Verdicts<'p, 'c> {
    pair: &'p mut Pair<'c>,
    chars: Vec<char>,
    /// Which of the two must take the label.
    valid: [bool; 2],
}

pub fn find(pair: &mut Pair, valid: [bool; 2], budget: &mut usize) -> Outcome {
    pair.watch(valid.map(|valid| !valid));
    let chars = letters::by_class(&pair.tables(), &pair.chars);
    search(&mut Verdicts { pair, chars, valid }, budget)
}

impl Verdicts<'_, '_> {
    fn is_wanted(&self, dispositions: [Option<&str>; 2]) -> bool {
        dispositions.map(|found| found.is_some()) == self.valid
            && dispositions[0] != dispositions[1]
    }
}

impl Space for Verdicts<'_, '_> {
    type State = [Option<Scan>; 2];

    fn start(&mut self) -> Self::State {
        self.pair.lenses.each_mut().map(|lens| Some(lens.label()))
    }

    fn expand(&mut self, state: &Self::State, out: &mut Successors<Self::State>) {
        out.steps += self.chars.len();
        for &c in &self.chars {
            let next = [0, 1].map(|side| self.pair.lenses[side].step(state[side]?, c));
            if (0..2).all(|side| next[side].is_some() || !self.valid[side]) {
                out.push(next, one(c), "");
            }
        }
    }

    fn is_goal(&mut self, state: &Self::State) -> bool {
        self.is_wanted([0, 1].map(|side| self.pair.lenses[side].own_disposition(state[side]?)))
    }

    fn confirm(&mut self, [label, _]: &Witness) -> bool {
        self.is_wanted(self.pair.lenses.each_ref().map(|lens| Some(lens.judge(label)?.0)))
    }

    fn refine(&mut self, witness: &Witness) -> bool {
        (0..2).any(|side| self.valid[side] && self.pair.lenses[side].refine(&witness[..1]))
    }
}
