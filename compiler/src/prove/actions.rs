//! Proves that every action is the first to fire on some label or variant.

use super::Prover;
use crate::automata::{Past, Scan, Watch};
use crate::diagnostic::Finding;
use crate::diagnostic::codes::engine::DEAD_ACTION;
use crate::model::RuleId;
use crate::search::letters::Letter;
use crate::search::{Lens, Outcome, Space, Successors, Thread, Witness, one, search};

struct Firing<'l, 'c> {
    lens: &'l mut Lens<'c>,
    letters: &'l [Letter],
    action: usize,
    /// Whether to look among variants, or among labels as they stand.
    among_variants: bool,
    watch: Watch,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    past: Past,
    thread: Thread,
    /// Only a valid label has variants, but an action may well fire on an invalid label.
    label: Option<Scan>,
    variant: Scan,
}

impl Prover<'_> {
    /// An action whose rule is dead has its finding there.
    pub(super) fn actions(&mut self, dead_rules: &[RuleId]) {
        let (policy, hittable) = (self.policy, self.lens.machine.actions.hittable);
        let catch_all = policy.actions.iter().position(|a| a.rule.is_none() && a.trigger.is_none());
        for (number, action) in policy.actions.iter().enumerate() {
            if action.implied
                || action.rule.as_ref().is_some_and(|c| !c.negated && dead_rules.contains(&c.rule))
            {
                continue;
            }
            let shadow =
                catch_all.filter(|first| *first < number).map(|first| &policy.actions[first]);
            let untyped = self.lens.machine.actions.all[number]
                .trigger
                .is_some_and(|t| hittable >> t & 1 == 0);
            let mut find = |among_variants| {
                let watch = Watch::new(&self.lens.machine, &self.lens.chosen);
                let (lens, letters) = (&mut self.lens, &self.by_mapping[..]);
                search(
                    &mut Firing { lens, letters, action: number, among_variants, watch },
                    &mut self.budget,
                )
            };
            let outcome = if shadow.is_some() || untyped {
                Outcome::Exhausted
            } else {
                find(false).or_else(|| find(true))
            };
            self.expect_witness(&outcome, || {
                let finding = Finding::new(
                    &DEAD_ACTION,
                    format!("this action never makes anything {}", action.disposition),
                );
                match shadow {
                    Some(first) => finding
                        .at(action.span, "never reached")
                        .at(first.span, "this one takes every label first")
                        .help("move the action without conditions to the end"),
                    None if untyped => finding
                        .at(action.span, "no variant has any of these types")
                        .help("correct the type, or remove the action"),
                    None => finding
                        .at(action.span, "whatever meets its conditions is disposed of earlier")
                        .help("move it before the action or context that wins, or remove it"),
                }
            });
        }
    }
}

impl Space for Firing<'_, '_> {
    type State = State;

    fn start(&mut self) -> State {
        self.watch = Watch::up_to(&self.lens.machine, &self.lens.chosen, self.action);
        let (label, variant) = (
            self.among_variants.then(|| self.lens.label()),
            self.watch.variant(&mut self.lens.machine),
        );
        State { past: Past::START, thread: Thread::START, label, variant }
    }

    fn expand(&mut self, state: &State, out: &mut Successors<State>) {
        let lens = &mut *self.lens;
        let (trigger, triggers) = (
            lens.machine.actions.all[self.action].trigger,
            lens.machine.actions.triggers(self.action + 1, |_| true),
        );
        for &letter in
            self.letters.iter().filter(|l| self.among_variants || l.target.is_none_or(|t| t == l.c))
        {
            out.steps += 1;
            let label = state.label.and_then(|scan| lens.step(scan, letter.c));
            if self.among_variants && label.is_none() {
                continue;
            }
            let past = lens.step_past(state.past, letter.c);
            for mut step in lens.derive(state.past, state.thread, letter) {
                let progress = step.thread.progress.only(triggers);
                let hopeful = progress.can_meet(trigger)
                    && !lens.machine.actions.is_settled_before(progress, self.action);
                if hopeful
                    && (self.among_variants || step.unchanged)
                    && let Some(variant) =
                        self.watch.read(&mut lens.machine, state.variant, &step.text)
                {
                    step.thread.progress = progress;
                    out.push(
                        State { past, thread: step.thread, label, variant },
                        one(letter.c),
                        step.text,
                    );
                }
            }
        }
    }

    fn is_goal(&mut self, state: &State) -> bool {
        self.lens.ends(&state.thread)
            && state.label.is_none_or(|scan| self.lens.own_disposition(scan).is_some())
            && self.watch.action(&self.lens.machine, state.variant, state.thread.progress)
                == Some(self.action)
    }

    fn confirm(&mut self, [label, variant]: &Witness) -> bool {
        let tables = &self.lens.machine.tables;
        (label == variant || self.lens.judge(label).is_some())
            && tables.admit(variant, false).is_ok()
            && tables
                .variant_action(label, variant)
                .is_some_and(|(number, _)| number == self.action)
    }

    fn refine(&mut self, witness: &Witness) -> bool {
        self.lens.refine(witness)
    }
}
