//! Looks for a label that both policies take, and a variant of it on which they disagree.
//!
//! One derivation leads and spells the variant. In each policy, all the derivations that agree
//! with it so far follow, since together they decide its disposition.

use super::Pair;
use crate::automata::{Past, Progress, Scan};
use crate::prove::ambiguity;
use crate::search::letters::{self, Letter};
use crate::search::{Doubt, Lag, Lens, Outcome, Space, Successors, Thread, Witness, one, search};
use lgrc_runtime::layout::Tables;

struct Variants<'p, 'c> {
    pair: &'p mut Pair<'c>,
    /// Enough while all derivations are level. Otherwise every character counts.
    letters: Vec<Letter>,
    /// Whether a follower was left behind for being too far from the leader.
    lost_follower: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// The policy that leads, and its derivation. None at the start, where either may.
    leader: Option<(usize, Thread)>,
    sides: [Side; 2],
    /// Between the label and the variant. None once they differ.
    same: Option<Lag>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    past: Past,
    label: Scan,
    variant: Option<Scan>,
    followers: Vec<(Lag, Thread)>,
}

pub fn find(pair: &mut Pair, budget: &mut usize) -> Outcome {
    let letters = letters::by_mapping(&pair.tables(), &pair.chars, |_, _| ((), None));
    pair.watch([true; 2]);
    // Derivations drift apart over a run of optional characters, so watch what forbids such a run.
    let runs: Vec<_> = optional(pair).map(|c| String::from_iter([c, c])).collect();
    pair.refine(&runs);
    let mut space = Variants { pair, letters, lost_follower: false };
    let outcome = search(&mut space, budget);
    if outcome != Outcome::Exhausted || !space.lost_follower {
        return outcome;
    }
    // Losing a derivation changes nothing where all derivations of a variant agree.
    let unambiguous = |lens: &mut Lens| {
        let chars = &lens.compiled.chars;
        let letters = letters::by_mapping(&[lens.machine.tables], chars, |_, _| ((), None));
        ambiguity::find(lens, &letters, chars, budget) == Outcome::Exhausted
    };
    if pair.lenses.iter_mut().all(unambiguous) { outcome } else { Outcome::Undecided(Doubt::Drift) }
}

/// The characters that a variant may leave out.
fn optional(pair: &Pair) -> impl Iterator<Item = char> {
    let is_optional = |c, tables: &Tables| {
        let entries = tables.entries_of(tables.classes.get(c)).filter(|entry| entry.tail == 0);
        let mut mappings = entries.flat_map(|entry| tables.mappings(c, &entry));
        mappings.any(|[.., target]| tables.piece(target).next().is_none())
    };
    let policies = pair.tables();
    pair.chars.iter().copied().filter(move |c| policies.iter().any(|t| is_optional(*c, t)))
}

impl Variants<'_, '_> {
    fn follow(&mut self, number: usize, side: &Side, label: Scan, c: char, text: &str) -> Side {
        let lens = &mut self.pair.lenses[number];
        let variant = side.variant.and_then(|scan| lens.read(scan, text));
        let mut followers = Vec::new();
        for (lag, thread) in side.followers.iter().filter(|_| variant.is_some()) {
            for step in lens.derive(side.past, *thread, c.into()) {
                let Some(lag) = lag.after(text, &step.text) else { continue };
                self.lost_follower |= !lag.is_in_reach();
                followers.extend(lag.is_in_reach().then_some((lag, step.thread)));
            }
        }
        followers.sort_unstable();
        followers.dedup();
        Side {
            past: lens.step_past(side.past, c),
            label,
            variant: variant.filter(|_| !followers.is_empty()),
            followers,
        }
    }

    fn lead(
        &mut self,
        state: &State,
        (number, thread): (usize, Thread),
        letter: Letter,
        out: &mut Successors<State>,
    ) {
        let labels =
            [0, 1].map(|side| self.pair.lenses[side].step(state.sides[side].label, letter.c));
        let [Some(old), Some(new)] = labels else { return };
        for mut step in self.pair.lenses[number].derive(state.sides[number].past, thread, letter) {
            // If the variant is dropped here and kept there, the other policy can lead to it.
            if self.pair.lenses[number].machine.actions.is_doomed(step.thread.progress) {
                continue;
            }
            let sides = [(0, old), (1, new)].map(|(side, label)| {
                self.follow(side, &state.sides[side], label, letter.c, &step.text)
            });
            if sides[number].variant.is_some() {
                // The leader is among the followers, so its own progress need not tell states apart.
                step.thread.progress = Progress::START;
                let same = Lag::follow(&state.same, &one(letter.c), &step.text);
                out.push(
                    State { leader: Some((number, step.thread)), sides, same },
                    one(letter.c),
                    step.text,
                );
            }
        }
    }

    fn disposition(&self, number: usize, side: &Side) -> Option<&str> {
        let lens = &self.pair.lenses[number];
        let whole =
            side.followers.iter().filter(|(lag, thread)| lag.is_level() && lens.ends(thread));
        lens.watch.disposition(
            &lens.machine,
            side.variant?,
            whole.map(|(_, thread)| thread.progress).reduce(Progress::or)?,
        )
    }
}

impl Space for Variants<'_, '_> {
    type State = State;

    fn start(&mut self) -> State {
        let sides = self.pair.lenses.each_mut().map(|lens| {
            let followers = vec![(Lag::default(), Thread::START)];
            Side {
                past: Past::START,
                label: lens.label(),
                variant: Some(lens.variant()),
                followers,
            }
        });
        State { leader: None, sides, same: Some(Lag::default()) }
    }

    fn expand(&mut self, state: &State, out: &mut Successors<State>) {
        let mut followers = state.sides.iter().flat_map(|side| &side.followers);
        let level = followers.all(|(lag, thread)| lag.is_level() && thread.is_between_entries());
        let letters = if level {
            self.letters.clone()
        } else {
            self.pair.chars.iter().map(|c| Letter::from(*c)).collect()
        };
        let followers: usize = state.sides.iter().map(|side| side.followers.len()).sum();
        for leader in
            state.leader.map_or(vec![(0, Thread::START), (1, Thread::START)], |leader| vec![leader])
        {
            out.steps += letters.len() * followers.div_ceil(2);
            letters.iter().for_each(|letter| self.lead(state, leader, *letter, out));
        }
    }

    fn is_goal(&mut self, state: &State) -> bool {
        let [old, new] = &state.sides;
        !Lag::closes(&state.same, "", "")
            && self.disposition(0, old) != self.disposition(1, new)
            && (0..2).all(|side| {
                self.pair.lenses[side].own_disposition(state.sides[side].label).is_some()
            })
    }

    fn confirm(&mut self, [label, variant]: &Witness) -> bool {
        let [old, new] = &self.pair.lenses;
        old.judge(label).and(new.judge(label)).is_some()
            && old.judge_variant(label, variant) != new.judge_variant(label, variant)
    }

    fn refine(&mut self, witness: &Witness) -> bool {
        self.pair.refine(witness)
    }
}
