//! The index as a deterministic transducer: it follows all guesses, and writes what they agree on.

use super::machine::Machine;
use super::states::IndexState;
use crate::base::interner::Interner;
use crate::base::sort;
use crate::model::Text;

/// The most guesses at the index that a state keeps open. Sequences can double them at each step.
const MAX_GUESSES: usize = 16;

#[derive(Clone, Copy)]
pub enum Letter {
    Known(char),
    /// Any character of this class. Its spelling can only be the last that its own step writes.
    AnyOf(u32),
}

impl Letter {
    /// Stands for the plain index of a character that is not known.
    pub const PLAIN_INDEX: char = '\u{FFFF}';
}

pub struct Speller {
    /// The open guesses of each state, each with the text that it has yet to write.
    guesses: Interner<Vec<(IndexState, Text)>>,
    /// The most bytes that may be held back.
    room: usize,
}

impl Speller {
    pub const START: u32 = 0;

    pub fn new(machine: &mut Machine, room: usize) -> Self {
        Self { guesses: Interner::of([vec![(machine.index_start(), Text::default())]]), room }
    }

    /// The next state and the text that is written, unless more must be held back than can be.
    pub fn step(
        &mut self,
        machine: &mut Machine,
        from: u32,
        letter: Letter,
    ) -> Option<(u32, Text)> {
        let mut guesses: Vec<(IndexState, Text)> = Vec::new();
        for (state, held) in self.guesses[from].clone() {
            let steps = match letter {
                Letter::Known(c) => machine.step_index(state, c),
                Letter::AnyOf(_) if machine.index_has_rivals(state) => return None,
                Letter::AnyOf(class) => {
                    let plain = [Letter::PLAIN_INDEX].into_iter().collect();
                    machine.step_index_as(state, class, Letter::PLAIN_INDEX, plain)
                }
            };
            guesses.extend(steps.iter().map(|(state, written)| (*state, held.clone() + written)));
        }
        let mut common = guesses.first().map(|(_, held)| held.clone()).unwrap_or_default();
        while !guesses.iter().all(|(_, held)| held.starts_with(common.as_str())) {
            common.pop();
        }
        guesses.iter_mut().for_each(|(_, held)| *held = held[common.len()..].into());
        sort::by(&mut guesses, Ord::cmp);
        guesses.dedup();
        // A character that is not known is gone after this step, so it cannot be held back.
        let is_written = matches!(letter, Letter::Known(_))
            || guesses.is_empty()
            || common.ends_with(Letter::PLAIN_INDEX);
        let fits = |(state, held): &(IndexState, Text)| {
            held.len() + machine.index_backlog(*state) <= self.room
        };
        (is_written && guesses.len() <= MAX_GUESSES && guesses.iter().all(fits))
            .then(|| (self.guesses.add(guesses), common))
    }

    /// Without any, no label that starts so has an eligible split.
    pub fn has_guesses(&self, state: u32) -> bool {
        !self.guesses[state].is_empty()
    }

    /// The text still to write if the label ends here, unless it has no eligible split.
    pub fn at_end(&self, machine: &Machine, state: u32) -> Option<Text> {
        let ending =
            |(state, held): &(IndexState, Text)| Some(held.clone() + machine.index_at_end(*state)?);
        self.guesses[state].iter().find_map(ending)
    }
}
