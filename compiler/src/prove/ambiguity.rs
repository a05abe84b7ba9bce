//! Looks for two derivations of one variant with different dispositions (RFC 7940 section 8.4).

use crate::automata::{Past, Progress, Scan};
use crate::interner::Interner;
use crate::model::Text;
use crate::search::letters::Letter;
use crate::search::{Lag, Lens, Outcome, Space, Successors, Thread, Witness, one, search};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Past this many ways to combine types, the search is the quicker way to know.
const COMBINATIONS: usize = 1000;

struct Ambiguity<'l, 'c> {
    lens: &'l mut Lens<'c>,
    /// Enough while both derivations are level. Otherwise every character counts.
    letters: &'l [Letter],
    chars: &'l [char],
    reflexive_only: bool,
    /// Each character that can follow, with what it adds to the variant. Many states share these.
    moves: FxHashMap<Pair, Vec<(char, Text, Pair)>>,
}

/// Two derivations that have spelt the same variant so far.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    past: Past,
    threads: [Thread; 2],
    lag: Lag,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    pair: Pair,
    label: Scan,
    variant: Scan,
}

pub fn find(lens: &mut Lens, letters: &[Letter], chars: &[char], budget: &mut usize) -> Outcome {
    let reflexive_only = changes_always_agree(lens, letters);
    search(
        &mut Ambiguity { lens, letters, chars, reflexive_only, moves: FxHashMap::default() },
        budget,
    )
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

impl Ambiguity<'_, '_> {
    fn moves_from(&mut self, pair: &Pair, steps: &mut usize) -> Vec<(char, Text, Pair)> {
        let (lens, mut moves) = (&mut *self.lens, Vec::new());
        let level = pair.lag.is_level() && pair.threads.iter().all(Thread::is_between_entries);
        let letters = if level {
            self.letters.to_vec()
        } else {
            self.chars.iter().map(|c| Letter::from(*c)).collect()
        };
        *steps += letters.len();
        for letter in letters {
            let past = lens.step_past(pair.past, letter.c);
            let [firsts, seconds] = pair.threads.map(|thread| {
                let mut derived = lens.derive(pair.past, thread, letter);
                derived.retain(|step| step.unchanged || !self.reflexive_only);
                derived
            });
            for (first, second) in firsts.iter().flat_map(|f| seconds.iter().map(move |s| (f, s))) {
                let (threads, actions) = ([first.thread, second.thread], &lens.machine.actions);
                let [one, other] = threads.map(|thread| actions.last_word(thread.progress));
                let agree = one.is_some() && one == other
                    || threads.iter().all(|thread| actions.is_doomed(thread.progress));
                if let Some(lag) = pair.lag.after(&first.text, &second.text).filter(|_| !agree) {
                    moves.push((letter.c, first.text.clone(), Pair { past, threads, lag }));
                }
            }
        }
        moves
    }
}

impl Space for Ambiguity<'_, '_> {
    type State = State;

    fn start(&mut self) -> State {
        let (label, variant) = (self.lens.label(), self.lens.variant());
        let pair = Pair { past: Past::START, threads: [Thread::START; 2], lag: Lag::default() };
        State { pair, label, variant }
    }

    fn expand(&mut self, state: &State, out: &mut Successors<State>) {
        if !self.moves.contains_key(&state.pair) {
            let moves = self.moves_from(&state.pair, &mut out.steps);
            self.moves.insert(state.pair.clone(), moves);
        }
        for (c, text, pair) in &self.moves[&state.pair] {
            let scans = self.lens.step(state.label, *c).zip(self.lens.read(state.variant, text));
            match scans {
                None => out.steps += 1,
                Some(_) if !pair.lag.is_in_reach() => out.drifted = true,
                Some((label, variant)) => {
                    out.push(State { pair: pair.clone(), label, variant }, one(*c), text.clone());
                }
            }
        }
    }

    fn is_goal(&mut self, state: &State) -> bool {
        let (lens, Pair { threads, lag, .. }) = (&*self.lens, &state.pair);
        let disposition =
            |thread: &Thread| lens.watch.disposition(&lens.machine, state.variant, thread.progress);
        lag.is_level()
            && threads[0].progress != threads[1].progress
            && threads.iter().all(|thread| lens.ends(thread))
            && disposition(&threads[0]) != disposition(&threads[1])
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
