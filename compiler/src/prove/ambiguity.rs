//! Looks for two derivations of one variant with different dispositions (RFC 7940 section 8.4).

use crate::automata::{Past, Progress, Scan};
use crate::interner::Interner;
use crate::search::letters::Letter;
use crate::search::{Lag, Lens, Outcome, Space, Successors, Thread, Witness, one, search};
use std::collections::BTreeSet;

/// Past this many ways to combine types, the search is the quicker way to know.
const COMBINATIONS: usize = 1000;

struct Ambiguity<'l, 'c> {
    lens: &'l mut Lens<'c>,
    /// Enough while both derivations are level. Otherwise every character counts.
    letters: &'l [Letter],
    chars: &'l [char],
    reflexive_only: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    past: Past,
    threads: [Thread; 2],
    label: Scan,
    variant: Scan,
    lag: Lag,
}

pub fn find(lens: &mut Lens, letters: &[Letter], chars: &[char], budget: &mut usize) -> Outcome {
    let reflexive_only = changes_always_agree(lens, letters);
    search(&mut Ambiguity { lens, letters, chars, reflexive_only }, budget)
}

/// Whether all derivations that change anything meet the same triggers, as when every variant is
/// blocked. It spares a search that optional characters would keep from ending.
fn changes_always_agree(lens: &Lens, letters: &[Letter]) -> bool {
    let (tables, actions) = (&lens.machine.tables, &lens.machine.actions);
    let mut marks = BTreeSet::from([(0, false)]);
    for &Letter { c, .. } in letters {
        for (text, entry) in super::uses::entries(lens, c) {
            marks.extend(
                tables
                    .mappings(c, &entry)
                    .map(|[_, mark, to]| (mark, !tables.piece(to).eq(text.chars()))),
            );
        }
    }
    let (mut reached, mut done) = (Interner::of([(Progress::START, false)]), 0);
    while let Some(&(progress, changed)) =
        reached.get(done).filter(|_| reached.len() <= COMBINATIONS)
    {
        for (mark, changes) in &marks {
            reached.add((actions.advance(progress, *mark), changed || *changes));
        }
        done += 1;
    }
    let met = |progress: &Progress| {
        actions.all.iter().map(|action| progress.meets(action.trigger)).collect::<Vec<_>>()
    };
    let outcomes: BTreeSet<_> =
        reached.iter().filter(|(_, changed)| *changed).map(|(progress, _)| met(progress)).collect();
    reached.len() <= COMBINATIONS && outcomes.len() <= 1
}

/// The dispositions that the derivations of a variant get, by the runtime's entries and mappings.
pub fn dispositions<'c>(lens: &Lens<'c>, label: &str, variant: &str) -> BTreeSet<&'c str> {
    let (tables, actions) = (&lens.machine.tables, &lens.machine.actions);
    let (mut reached, mut done) = (Interner::of([(0, 0, Progress::START)]), 0);
    while let Some(&(start, spelt, progress)) = reached.get(done) {
        for place in tables.places(label, start) {
            tables.arcs(&place, |arc| {
                let target: String = arc.target.collect();
                if variant[spelt..].starts_with(&target) {
                    reached.add((
                        place.end,
                        spelt + target.len(),
                        actions.advance(progress, arc.mark),
                    ));
                }
            });
        }
        done += 1;
    }
    let whole =
        reached.iter().filter(|(start, spelt, _)| (*start, *spelt) == (label.len(), variant.len()));
    let first_action = |(.., progress): &(_, _, Progress)| {
        let holds = |(automaton, wanted)| tables.run(automaton, variant, false).0 == wanted;
        actions
            .all
            .iter()
            .find(|action| progress.meets(action.trigger) && action.rule.is_none_or(holds))
    };
    whole.filter_map(first_action).map(|action| action.disposition).collect()
}

impl Space for Ambiguity<'_, '_> {
    type State = State;

    fn start(&mut self) -> State {
        let (label, variant) = (self.lens.label(), self.lens.variant());
        State {
            past: Past::START,
            threads: [Thread::START; 2],
            label,
            variant,
            lag: Lag::default(),
        }
    }

    fn expand(&mut self, state: &State, out: &mut Successors<State>) {
        let lens = &mut *self.lens;
        let level = state.lag.is_level() && state.threads.iter().all(Thread::is_between_entries);
        let letters = if level {
            self.letters.to_vec()
        } else {
            self.chars.iter().map(|c| Letter::from(*c)).collect()
        };
        out.steps += letters.len();
        for letter in letters {
            let Some(label) = lens.step(state.label, letter.c) else { continue };
            let past = lens.step_past(state.past, letter.c);
            let [firsts, seconds] = state.threads.map(|thread| {
                let mut steps = lens.derive(state.past, thread, letter);
                steps.retain(|step| step.unchanged || !self.reflexive_only);
                steps
            });
            for first in firsts {
                let Some(variant) = lens.read(state.variant, &first.text) else { continue };
                for second in &seconds {
                    let threads = [first.thread, second.thread];
                    let Some(lag) = state.lag.after(&first.text, &second.text) else { continue };
                    if threads.iter().all(|thread| lens.machine.actions.is_doomed(thread.progress))
                    {
                        continue;
                    }
                    match lag.is_in_reach() {
                        true => out.push(
                            State { past, threads, label, variant, lag },
                            one(letter.c),
                            first.text.clone(),
                        ),
                        false => out.drifted = true,
                    }
                }
            }
        }
    }

    fn is_goal(&mut self, state: &State) -> bool {
        let lens = &*self.lens;
        let disposition =
            |thread: &Thread| lens.watch.disposition(&lens.machine, state.variant, thread.progress);
        state.lag.is_level()
            && state.threads[0].progress != state.threads[1].progress
            && state.threads.iter().all(|thread| lens.ends(thread))
            && disposition(&state.threads[0]) != disposition(&state.threads[1])
            && lens.own_disposition(state.label).is_some()
    }

    fn confirm(&mut self, [label, variant]: &Witness) -> bool {
        self.lens.judge(label).is_some()
            && self.lens.machine.tables.admit(variant, false).is_ok()
            && dispositions(self.lens, label, variant).len() > 1
    }

    fn refine(&mut self, witness: &Witness) -> bool {
        self.lens.refine(witness)
    }
}
