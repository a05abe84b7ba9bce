//! Searches all labels at once, breadth first over products of automata, for a shortest witness.
//!
//! A space may let through more labels than the policy does, but never fewer. So an exhausted
//! search is a proof, and a witness counts only once the runtime has confirmed it. A false one
//! makes the space stricter, and the search starts again.

mod cancel;
mod followers;
pub mod letters;
mod searched;
mod unmatched;

pub use cancel::Cancel;
pub use followers::Followers;
pub use searched::{Derivation, SearchedPolicy};
pub use unmatched::UnmatchedText;

use crate::base::interner::Interner;
use crate::model::Text;
use lgrc_runtime::layout::fits_63_octets;
use std::hash::Hash;

/// The steps that one proof, or one part of a diff, may take unless told otherwise.
pub const DEFAULT_BUDGET: usize = 5_000_000;

/// Two labels. Some searches need only the first.
pub type Witness = [String; 2];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// There is no witness of any length.
    Exhausted,
    Found(Witness),
    Undecided(Doubt),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The budget ran out.
    Budget,
    /// The only witnesses found are too long to be labels.
    Length,
    /// The automata suggest a witness that the runtime does not confirm, for no known reason.
    Unconfirmed,
    /// Two spellings drift further apart than the search follows them.
    Drift,
}

pub trait Space {
    type State: Clone + Eq + Hash;

    fn start(&mut self) -> Self::State;

    fn expand(&mut self, state: &Self::State, out: &mut Successors<Self::State>);

    fn is_goal(&mut self, state: &Self::State) -> bool;

    /// Asks the runtime.
    fn confirm(&mut self, witness: &Witness) -> bool;

    /// Makes the space strict enough to shut out a false witness. False if it is as strict as can be.
    fn refine(&mut self, witness: &Witness) -> bool;
}

pub struct Successors<S> {
    states: Vec<(S, [Text; 2])>,
    /// Steps tried, whether or not they led anywhere.
    pub steps: usize,
    /// Set when a successor is left out that might have led to a witness.
    pub drifted: bool,
    /// Set when a text is no longer followed, which lets false witnesses through but hides none.
    pub lost: bool,
}

impl<S: Eq> Successors<S> {
    /// A state, and what reaching it adds to each label of the witness.
    #[inline]
    pub fn push(&mut self, state: S, first: impl Into<Text>, second: impl Into<Text>) {
        self.steps += 1;
        // Letters in a row often lead to one state, and only the first way to a state is kept.
        if self.states.last().is_none_or(|(last, _)| *last != state) {
            self.states.push((state, [first.into(), second.into()]));
        }
    }

    /// [`UnmatchedText::follow`], which notes it if the texts are only taken to differ.
    pub fn follow(
        &mut self,
        unmatched: &Option<UnmatchedText>,
        first: &str,
        second: &str,
    ) -> Option<UnmatchedText> {
        let next = unmatched.as_ref()?.after(first, second)?;
        self.lost |= !next.is_in_reach();
        next.is_in_reach().then_some(next)
    }
}

pub fn one(c: char) -> Text {
    Text::new(c.encode_utf8(&mut [0; 4]))
}

/// Takes its steps out of `budget`, and all of them once it is cancelled.
pub fn search<S: Space>(space: &mut S, budget: &mut usize) -> Outcome {
    let cancel = Cancel::watched();
    'restart: loop {
        let mut states = Interner::of([space.start()]);
        let mut parents: Vec<(u32, [Text; 2])> = vec![Default::default()];
        let mut out = Successors { states: Vec::new(), steps: 0, drifted: false, lost: false };
        let (mut done, mut doubt) = (0, None);
        while let Some(state) = states.get(done).cloned() {
            if cancel.as_ref().is_some_and(Cancel::is_cancelled) {
                *budget = 0;
                return Outcome::Undecided(Doubt::Budget);
            }
            space.expand(&state, &mut out);
            let Some(left) = budget.checked_sub(std::mem::take(&mut out.steps) + 1) else {
                *budget = 0;
                return Outcome::Undecided(Doubt::Budget);
            };
            *budget = left;
            for (next, texts) in out.states.drain(..) {
                let id = states.add(next);
                if (id as usize) < parents.len() {
                    continue;
                }
                parents.push((done, texts));
                if space.is_goal(&states[id]) {
                    let witness = spell(&parents, id);
                    if space.confirm(&witness) {
                        return Outcome::Found(witness);
                    } else if space.refine(&witness) {
                        continue 'restart;
                    }
                    doubt.get_or_insert(match witness.iter().all(|label| fits_63_octets(label)) {
                        _ if out.lost => Doubt::Drift,
                        false => Doubt::Length,
                        true => Doubt::Unconfirmed,
                    });
                }
            }
            done += 1;
        }
        let doubt = doubt.or(out.drifted.then_some(Doubt::Drift));
        return doubt.map_or(Outcome::Exhausted, Outcome::Undecided);
    }
}

fn spell(parents: &[(u32, [Text; 2])], last: u32) -> Witness {
    let parent = |id: &u32| (*id != 0).then(|| parents[*id as usize].0);
    let path: Vec<u32> = std::iter::successors(Some(last), parent).collect();
    [0, 1].map(|side| path.iter().rev().map(|id| parents[*id as usize].1[side].as_str()).collect())
}

impl Outcome {
    /// A witness from either search, or else the doubt of either.
    pub fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        if matches!(self, Self::Found(_)) {
            return self;
        }
        match other() {
            Self::Exhausted => self,
            other => other,
        }
    }
}

impl Doubt {
    pub fn reason(self, budget: usize) -> String {
        match self {
            Self::Budget => format!("the search used up its budget of {budget} steps"),
            Self::Length => "the only candidates found are too long to be labels".into(),
            Self::Unconfirmed => {
                "the search found a candidate that the runtime did not confirm".into()
            }
            Self::Drift => "two spellings of one label can drift apart without bound".into(),
        }
    }
}
