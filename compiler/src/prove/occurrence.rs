//! Looks for a label in which an entry stands in a given context.
//!
//! The witness is the label, and the part of it before the entry.

use crate::automata::{Future, Past, Scan};
use crate::model::Text;
use crate::search::{Lens, Outcome, Space, Successors, Witness, one, search};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// A condition of the tables holds around the entry.
    Condition(u32),
    /// A context rule matches around the entry, or does not.
    Rule(u32, bool),
    /// The rule of an action matches the label, or does not. The entry is then empty.
    Whole(u32, bool),
}

/// What the label must be besides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    Nothing,
    /// Without a fault before the entry, so that a rejection is about the entry.
    SoundStart,
    Eligible,
    Valid,
}

pub struct Occurrence<'l, 'c> {
    pub lens: &'l mut Lens<'c>,
    pub chars: &'l [char],
    /// Any one of these will do.
    pub uses: &'l [(Text, Test)],
    pub demand: Demand,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum State {
    Start,
    Before(Past, Option<Scan>),
    After(Future, Option<Scan>),
}

impl Occurrence<'_, '_> {
    pub fn find(&mut self, budget: &mut usize) -> Outcome {
        search(self, budget)
    }

    /// The outer None is a label that has failed the demand.
    fn read(&mut self, scan: Option<Scan>, text: &str) -> Option<Option<Scan>> {
        scan.map_or(Some(None), |scan| self.lens.read(scan, text).map(Some))
    }

    fn expand_before(&mut self, past: Past, scan: Option<Scan>, out: &mut Successors<State>) {
        for (text, test) in self.uses {
            let machine = &mut self.lens.machine;
            let classes: Vec<u32> = text.chars().map(|c| machine.class(c)).collect();
            let future = match (*test, classes.split_first()) {
                (Test::Condition(id), Some((first, tail))) => {
                    machine.condition(id, past, *first, tail)
                }
                (Test::Rule(id, true), Some((first, tail))) => machine.rule(id, past, *first, tail),
                (Test::Rule(id, false), Some((first, tail))) => {
                    !machine.rule(id, past, *first, tail)
                }
                _ => Future::NONE,
            };
            let scan = scan.filter(|_| self.demand != Demand::SoundStart);
            if let Some(scan) = self.read(scan, text).filter(|_| future != Future::NONE) {
                out.push(State::After(future, scan), text.clone(), "");
            }
        }
        for &c in self.chars {
            if let Some(scan) = self.read(scan, &one(c)) {
                out.push(State::Before(self.lens.step_past(past, c), scan), one(c), one(c));
            }
        }
    }

    fn expand_after(&mut self, future: Future, scan: Option<Scan>, out: &mut Successors<State>) {
        for &c in self.chars {
            let future = self.lens.machine.step_future(future, self.lens.machine.class(c));
            if future != Future::NONE
                && let Some(scan) = self.read(scan, &one(c))
            {
                out.push(State::After(future, scan), one(c), "");
            }
        }
    }
}

impl Space for Occurrence<'_, '_> {
    type State = State;

    fn start(&mut self) -> State {
        State::Start
    }

    fn expand(&mut self, state: &State, out: &mut Successors<State>) {
        out.steps += self.chars.len();
        match *state {
            State::Before(past, scan) => self.expand_before(past, scan, out),
            State::After(future, scan) => self.expand_after(future, scan, out),
            State::Start => {
                let scan = (self.demand != Demand::Nothing).then(|| self.lens.label());
                let &[(_, Test::Whole(rule, wanted))] = self.uses else {
                    return self.expand_before(Past::START, scan, out);
                };
                let machine = &mut self.lens.machine;
                let [_, id] = machine.tables.rules.row(rule, 0).unwrap_or_default();
                let matches = machine.matches(id, machine.tables.automaton(id).start);
                self.expand_after(if wanted { matches } else { !matches }, scan, out);
            }
        }
    }

    fn is_goal(&mut self, state: &State) -> bool {
        let State::After(future, scan) = *state else { return false };
        let meets_demand = |scan: Scan| match self.demand {
            Demand::Valid => self.lens.own_disposition(scan).is_some(),
            _ => scan.is_eligible(&self.lens.machine),
        };
        self.lens.machine.allows_end(future) && scan.is_none_or(meets_demand)
    }

    fn confirm(&mut self, [label, before]: &Witness) -> bool {
        let (tables, start) = (&self.lens.machine.tables, before.len());
        let passes = |(text, test): &(Text, Test)| {
            let end = start + text.len();
            label[start..].starts_with(text.as_str())
                && match *test {
                    Test::Condition(id) => tables.failing(id, label, start, end).is_none(),
                    Test::Rule(id, wanted) | Test::Whole(id, wanted) => {
                        tables.rule_matches(id, label, start, end) == wanted
                    }
                }
        };
        self.uses.iter().any(passes)
            && (self.demand != Demand::Valid || self.lens.judge(label).is_some())
    }

    fn refine(&mut self, witness: &Witness) -> bool {
        self.demand == Demand::Valid && self.lens.refine(&witness[..1])
    }
}
