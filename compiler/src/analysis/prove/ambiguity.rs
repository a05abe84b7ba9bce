//! Looks for two derivations of one variant with different dispositions (RFC 7940 section 8.4).

use crate::analysis::search::letters::{Letter, Letters};
use crate::analysis::search::{
    Derivation, Outcome, SearchedPolicy, Space, Successors, UnmatchedText, Witness, one, search,
};
use crate::base::interner::Interner;
use crate::lower::automata::{LabelState, PrefixState, TriggerState};
use crate::model::Text;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Past this many ways to combine types, the search is the quicker way to know.
const COMBINATIONS: usize = 1000;

struct Ambiguity<'l, 'c> {
    searched: &'l mut SearchedPolicy<'c>,
    letters: &'l Letters,
    reflexive_only: bool,
    /// Set once a candidate turns out to be a label that changes spell again, which is no variant.
    strict: bool,
    /// What can follow a pair, by whether all texts are level. Many states share these.
    moves: FxHashMap<(Pair, bool), Rc<[Move]>>,
}

struct Move {
    c: char,
    /// What the first derivation adds to the variant.
    text: Text,
    /// Whether either derivation changes the character.
    changes: bool,
    pair: Pair,
}

/// Two derivations that have spelt the same variant so far.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    prefix: PrefixState,
    derivations: [Derivation; 2],
    unmatched: UnmatchedText,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    pair: Pair,
    label: LabelState,
    variant: LabelState,
    /// In a strict search, until the variant differs from the label.
    same: Option<UnmatchedText>,
    /// Whether a derivation has changed something, though the variant may still be the label.
    changed: bool,
}

pub fn find(searched: &mut SearchedPolicy, letters: &Letters, budget: &mut usize) -> Outcome {
    let agree = types_agree(searched, letters);
    if agree == [true; 2] {
        return Outcome::Exhausted;
    }
    let (reflexive_only, moves) = (agree[1], FxHashMap::default());
    search(&mut Ambiguity { searched, letters, reflexive_only, strict: false, moves }, budget)
}

/// Whether all derivations that change nothing meet the same triggers, and whether all that change
/// something do, as when every variant is blocked. A label is no variant of itself, so the two sorts
/// need not agree. This spares a search that optional characters would keep from ending.
fn types_agree(searched: &SearchedPolicy, letters: &Letters) -> [bool; 2] {
    let (tables, actions) = (&searched.machine.tables, &searched.machine.actions);
    let mut marks = BTreeSet::from([(0, false)]);
    for &Letter { c, .. } in letters.get(true).iter() {
        for (text, entry) in super::uses::entries(searched, c) {
            marks.extend(
                tables
                    .mappings(c, &entry)
                    .map(|[_, mark, to]| (mark, !tables.piece(to).eq(text.chars()))),
            );
        }
    }
    let (mut reached, mut done) = (Interner::of([(TriggerState::START, false)]), 0);
    while let Some(&(trigger_state, changed)) = reached.get(done) {
        if reached.len() > COMBINATIONS {
            return [false; 2];
        }
        for (mark, changes) in &marks {
            reached.add((actions.advance(trigger_state, *mark), changed || *changes));
        }
        done += 1;
    }
    let met = |(trigger_state, _): &(TriggerState, _)| {
        actions.all.iter().map(|action| trigger_state.meets(action.trigger)).collect::<Vec<_>>()
    };
    [false, true].map(|sort| {
        BTreeSet::from_iter(reached.iter().filter(|(_, changed)| *changed == sort).map(met)).len()
            <= 1
    })
}

/// The dispositions that the derivations of a variant get. A label has only those that change nothing.
pub fn dispositions<'c>(
    searched: &SearchedPolicy<'c>,
    label: &str,
    variant: &str,
) -> BTreeSet<&'c str> {
    let fired = searched.actions_fired(label, variant, label != variant).into_iter();
    fired.map(|number| searched.machine.actions.all[number].disposition).collect()
}

impl Ambiguity<'_, '_> {
    fn moves_from(&mut self, pair: &Pair, level: bool, steps: &mut usize) -> Vec<Move> {
        let (searched, mut moves) = (&mut *self.searched, Vec::new());
        let letters = self.letters.get(level);
        *steps += letters.len();
        for &letter in letters.iter() {
            let prefix = searched.step_prefix(pair.prefix, letter.c);
            let mut derive = |derivation| {
                let mut derived = searched.derive(pair.prefix, derivation, letter);
                derived.retain(|step| step.unchanged || !self.reflexive_only);
                derived
            };
            let [first, second] = pair.derivations;
            let firsts = derive(first);
            let others = (first != second && !firsts.is_empty()).then(|| derive(second));
            let seconds = others.as_ref().unwrap_or(&firsts);
            for (first, second) in firsts.iter().flat_map(|f| seconds.iter().map(move |s| (f, s))) {
                let (derivations, actions) =
                    ([first.derivation, second.derivation], &searched.machine.actions);
                let [one, other] =
                    derivations.map(|derivation| actions.last_word(derivation.trigger_state));
                let agree = one.is_some() && one == other
                    || derivations
                        .iter()
                        .all(|derivation| actions.is_doomed(derivation.trigger_state));
                if let Some(unmatched) =
                    pair.unmatched.after(&first.text, &second.text).filter(|_| !agree)
                {
                    moves.push(Move {
                        c: letter.c,
                        text: first.text.clone(),
                        changes: !(first.unchanged && second.unchanged),
                        pair: Pair { prefix, derivations, unmatched },
                    });
                }
            }
        }
        moves
    }
}

impl Space for Ambiguity<'_, '_> {
    type State = State;

    fn start(&mut self) -> State {
        let (label, variant) = (self.searched.label(), self.searched.variant());
        let pair = Pair {
            prefix: PrefixState::START,
            derivations: [Derivation::START; 2],
            unmatched: UnmatchedText::default(),
        };
        let same = self.strict.then(UnmatchedText::default);
        State { pair, label, variant, same, changed: false }
    }

    fn expand(&mut self, state: &State, out: &mut Successors<State>) {
        let level = state.same.iter().chain([&state.pair.unmatched]).all(UnmatchedText::is_level)
            && state.pair.derivations.iter().all(Derivation::is_between_entries);
        let key = (state.pair.clone(), level);
        let moves = self.moves.get(&key).cloned().unwrap_or_else(|| {
            let moves = self.moves_from(&state.pair, level, &mut out.steps);
            self.moves.entry(key).or_insert(moves.into()).clone()
        });
        for Move { c, text, changes, pair } in moves.iter() {
            let label_states =
                self.searched.step(state.label, *c).zip(self.searched.read(state.variant, text));
            match label_states {
                None => out.steps += 1,
                Some(_) if !pair.unmatched.is_in_reach() => out.drifted = true,
                Some((label, variant)) => {
                    let letter = one(*c);
                    let same = out.follow(&state.same, &letter, text);
                    let changed = same.is_some() && (state.changed || *changes);
                    let next = State { pair: pair.clone(), label, variant, same, changed };
                    out.push(next, letter, text.clone());
                }
            }
        }
    }

    fn is_goal(&mut self, state: &State) -> bool {
        let (searched, Pair { derivations, unmatched, .. }) = (&*self.searched, &state.pair);
        let disposition = |derivation: &Derivation| {
            searched.label_automaton.disposition(
                &searched.machine,
                state.variant,
                derivation.trigger_state,
            )
        };
        unmatched.is_level()
            && derivations[0].trigger_state != derivations[1].trigger_state
            && derivations.iter().all(|derivation| searched.ends(derivation))
            && disposition(&derivations[0]) != disposition(&derivations[1])
            && searched.own_disposition(state.label).is_some()
            && !(state.changed && UnmatchedText::closes(&state.same, "", ""))
    }

    fn confirm(&mut self, [label, variant]: &Witness) -> bool {
        self.searched.judge(label).is_some()
            && self.searched.machine.tables.admit(variant, false).is_ok()
            && dispositions(self.searched, label, variant).len() > 1
    }

    fn refine(&mut self, witness: &Witness) -> bool {
        self.searched.refine(witness) || !std::mem::replace(&mut self.strict, true)
    }
}
