//! Looks for a valid label with a valid variant that has another index.

use crate::automata::{IndexState, Machine, Past, Scan};
use crate::model::Text;
use crate::search::letters::{self, Letter};
use crate::search::{Lag, Lens, Outcome, Space, Successors, Thread, Witness, one, search};

/// The most bytes that an index may hold back before the search gives that path up.
pub const BACKLOG: usize = 80;

struct IndexSplit<'l, 'c> {
    lens: &'l mut Lens<'c>,
    letters: Vec<Letter>,
    /// The triggers that decide whether a variant is dropped. Its disposition is of no interest.
    triggers: u128,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    past: Past,
    thread: Thread,
    scans: [Scan; 2],
    indexes: [IndexState; 2],
    /// None once the indexes differ.
    lag: Option<Lag>,
}

/// Prefers a pair that IDNA2008 allows, since both of those could really be registered.
pub fn find(lens: &mut Lens, chars: &[char], budget: &mut usize) -> Outcome {
    let tables = lens.machine.tables;
    let letters = letters::by_mapping(&[tables], chars, |c, target| {
        match (letters::simple_index(&tables, c), letters::simple_index(&tables, target)) {
            (Some(from), Some(to)) => (Ok(from == to), Some(from)),
            _ => (Err((c, target)), None),
        }
    });
    let actions = &lens.machine.actions;
    let deciding = actions.all.iter().rposition(|action| action.invalid).map_or(0, |last| last + 1);
    let triggers = actions.triggers(deciding, |_| true);
    let mut space = IndexSplit { lens, letters, triggers };
    let mut outcome = search(&mut space, budget);
    space.lens.idna = true;
    if let Outcome::Found(witness) = &outcome
        && !space.confirm(witness)
        && let typed @ Outcome::Found(_) = search(&mut space, budget)
    {
        outcome = typed;
    }
    lens.idna = false;
    outcome
}

/// Each run of the index over a text, with what it writes.
pub fn read_index(machine: &mut Machine, state: IndexState, text: &str) -> Vec<(IndexState, Text)> {
    text.chars().fold(vec![(state, Text::default())], |runs, c| {
        let mut longer = Vec::new();
        for (state, written) in runs {
            longer.extend(
                machine
                    .step_index(state, c)
                    .iter()
                    .map(|(next, more)| (*next, written.clone() + more)),
            );
        }
        longer
    })
}

impl Space for IndexSplit<'_, '_> {
    type State = State;

    fn start(&mut self) -> State {
        let (scans, indexes) = ([self.lens.label(); 2], [self.lens.machine.index_start(); 2]);
        State {
            past: Past::START,
            thread: Thread::START,
            scans,
            indexes,
            lag: Some(Lag::default()),
        }
    }

    fn expand(&mut self, state: &State, out: &mut Successors<State>) {
        let lens = &mut *self.lens;
        if state.indexes.iter().any(|index| lens.machine.index_backlog(*index) > BACKLOG) {
            out.drifted = true;
            return;
        }
        out.steps += self.letters.len();
        for &letter in &self.letters {
            let Some(label) = lens.step(state.scans[0], letter.c) else { continue };
            let past = lens.step_past(state.past, letter.c);
            for mut step in lens.derive(state.past, state.thread, letter) {
                let doomed = lens.machine.actions.is_doomed(step.thread.progress);
                let Some(variant) = lens.read(state.scans[1], &step.text).filter(|_| !doomed)
                else {
                    continue;
                };
                step.thread.progress = step.thread.progress.only(self.triggers);
                let seconds = read_index(&mut lens.machine, state.indexes[1], &step.text);
                for (first, left) in lens.machine.step_index(state.indexes[0], letter.c).iter() {
                    for (second, right) in &seconds {
                        let (scans, indexes) = ([label, variant], [*first, *second]);
                        let lag = Lag::follow(&state.lag, left, right);
                        out.push(
                            State { past, thread: step.thread, scans, indexes, lag },
                            one(letter.c),
                            step.text.clone(),
                        );
                    }
                }
            }
        }
    }

    fn is_goal(&mut self, state: &State) -> bool {
        let (lens, machine) = (&*self.lens, &self.lens.machine);
        let [Some(left), Some(right)] = state.indexes.map(|index| machine.index_at_end(index))
        else {
            return false;
        };
        !Lag::closes(&state.lag, left, right)
            && lens.ends(&state.thread)
            && state.scans.iter().all(|scan| lens.own_disposition(*scan).is_some())
            && lens.watch.disposition(machine, state.scans[1], state.thread.progress).is_some()
    }

    fn confirm(&mut self, [label, variant]: &Witness) -> bool {
        let indexes = self.lens.judge(label).zip(self.lens.judge(variant));
        indexes.is_some_and(|(left, right)| left.1 != right.1)
            && self.lens.judge_variant(label, variant).is_some()
    }

    fn refine(&mut self, witness: &Witness) -> bool {
        self.lens.refine(witness)
    }
}
