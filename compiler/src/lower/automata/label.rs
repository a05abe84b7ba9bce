//! Runs a choice of the automata on whole labels side by side, and judges a label at its end.
//!
//! Their full product can be huge. A guard only ever rejects, so leaving one out lets more labels
//! through and never hides one. A search starts without them, and adds those that it trips on.

use super::actions::TriggerState;
use super::lazy::Lazy;
use super::machine::Machine;
use super::splits::Split;
use lgrc_runtime::layout::{ACCEPTED, Automaton, DEAD};
use std::collections::BTreeSet;

/// How far a label or a variant has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LabelState {
    eligibility: Split,
    own_types: Option<Split>,
    rules: u32,
    empty: bool,
    /// The state of a search's gate, where it has one for this label.
    pub gate: Option<u32>,
}

impl LabelState {
    pub fn is_eligible(&self, machine: &Machine) -> bool {
        !self.empty && machine.split_at_end(self.eligibility).is_some()
    }
}

struct Watched {
    automaton: Automaton,
    /// The outcome that rejects a label whatever else is true of it.
    fatal: Option<bool>,
}

pub struct LabelAutomaton {
    watched: Vec<Watched>,
    /// For each action with a rule, its place among the watched, unless it is left out.
    slots: Vec<Option<usize>>,
    lazy: Lazy<Box<[u16]>>,
}

impl LabelAutomaton {
    /// Watches the rules of all actions but guards, and those guards and rules of IDNA2008 whose
    /// automata are `chosen`.
    pub fn new(machine: &Machine, chosen: &BTreeSet<u32>) -> Self {
        Self::up_to(machine, chosen, usize::MAX)
    }

    /// As `new`, for a question about one action: later ones are ignored, and it must match.
    pub fn up_to(machine: &Machine, chosen: &BTreeSet<u32>, target: usize) -> Self {
        let mut watched = Vec::new();
        let mut add = |id, fatal| {
            watched.push(Watched { automaton: machine.tables.automaton(id), fatal });
            watched.len() - 1
        };
        let slot = |(number, action): (usize, &super::actions::Action)| match action.rule? {
            _ if number > target => None,
            (id, wanted) if number == target => Some(add(id, Some(!wanted))),
            (id, wanted) if action.guard => chosen.contains(&id).then(|| add(id, Some(wanted))),
            (id, _) => Some(add(id, None)),
        };
        let slots = machine.actions.all.iter().enumerate().map(slot).collect();
        // One automaton may serve a guard and IDNA2008, so the latter has a number of its own.
        for [id, _] in
            machine.tables.idna.rows(0).filter(|[id, _]| chosen.contains(&Self::idna(*id)))
        {
            add(id, Some(true));
        }
        let mut lazy = Lazy::default();
        lazy.states.add(watched.iter().map(|w| w.automaton.start as u16).collect());
        Self { watched, slots, lazy }
    }

    /// The number under which an automaton is chosen as a rule of IDNA2008.
    pub fn idna(automaton: u32) -> u32 {
        !automaton
    }

    /// Every guard, and with `idna` every rule of IDNA2008.
    pub fn everything(machine: &Machine, idna: bool) -> BTreeSet<u32> {
        let guards = machine.actions.all.iter().filter(|a| a.guard).filter_map(|a| Some(a.rule?.0));
        guards
            .chain(machine.tables.idna.rows(0).filter(|_| idna).map(|[id, _]| Self::idna(id)))
            .collect()
    }

    /// Those of [`everything`](Self::everything) that reject this label.
    pub fn tripped(machine: &Machine, idna: bool, label: &str) -> Vec<u32> {
        let matches = |id| machine.tables.run(id, label, false).0;
        let guards =
            machine.actions.all.iter().filter(|a| a.guard).filter_map(|action| action.rule);
        let idna = machine.tables.idna.rows(0).filter(|[id, _]| idna && matches(*id));
        let guards = guards.filter(|(id, wanted)| matches(*id) == *wanted);
        guards.map(|(id, _)| id).chain(idna.map(|[id, _]| Self::idna(id))).collect()
    }

    /// The start of a label that must be valid by itself.
    pub fn label(&self, machine: &mut Machine) -> LabelState {
        LabelState { own_types: machine.own_types(), ..self.variant(machine) }
    }

    /// The start of a variant, whose types come from its derivation.
    pub fn variant(&self, machine: &mut Machine) -> LabelState {
        LabelState {
            eligibility: machine.eligibility(),
            own_types: None,
            rules: 0,
            empty: true,
            gate: None,
        }
    }

    /// None once the label is sure to be rejected.
    pub fn step(
        &mut self,
        machine: &mut Machine,
        label_state: LabelState,
        class: u32,
    ) -> Option<LabelState> {
        let eligibility = machine.step_split(label_state.eligibility, class)?;
        let own_types = match label_state.own_types {
            Some(own) => {
                Some(machine.step_split(own, class).filter(|own| !machine.split_is_doomed(*own))?)
            }
            None => None,
        };
        let rules = self.lazy.steps.get(label_state.rules, class).unwrap_or_else(|| {
            let step = |(watched, state): (&Watched, &mut u16)| {
                let next = watched.automaton.step(&machine.tables, u32::from(*state), class);
                *state = next as u16;
                Some(next) != watched.fatal.map(|matched| if matched { ACCEPTED } else { DEAD })
            };
            let mut states = self.lazy.states[label_state.rules].clone();
            let survives = self.watched.iter().zip(&mut states).all(step);
            self.lazy.record(label_state.rules, class, survives.then_some(states))
        })?;
        Some(LabelState { eligibility, own_types, rules, empty: false, gate: None })
    }

    pub fn read(
        &mut self,
        machine: &mut Machine,
        label_state: LabelState,
        text: &str,
    ) -> Option<LabelState> {
        text.chars().try_fold(label_state, |label_state, c| {
            self.step(machine, label_state, machine.tables.classes.get(c))
        })
    }

    /// The disposition of the label if it ends here, unless it is rejected.
    pub fn own_disposition<'a>(
        &self,
        machine: &Machine<'a>,
        label_state: LabelState,
    ) -> Option<&'a str> {
        let trigger_state = label_state
            .own_types
            .map_or(Some(TriggerState::NONE), |own| machine.split_at_end(own))?;
        let action =
            machine.actions.all[self.first_action(machine, label_state, trigger_state, true)?];
        (!action.invalid).then_some(action.disposition)
    }

    /// The disposition of the variant if it ends here, unless it is dropped.
    pub fn disposition<'a>(
        &self,
        machine: &Machine<'a>,
        label_state: LabelState,
        trigger_state: TriggerState,
    ) -> Option<&'a str> {
        let action = machine.actions.all[self.action(machine, label_state, trigger_state)?];
        (!action.invalid).then_some(action.disposition)
    }

    /// The number of the action that disposes of the variant, unless something earlier rejects it.
    pub fn action(
        &self,
        machine: &Machine,
        label_state: LabelState,
        trigger_state: TriggerState,
    ) -> Option<usize> {
        self.first_action(machine, label_state, trigger_state, false)
    }

    fn first_action(
        &self,
        machine: &Machine,
        label_state: LabelState,
        trigger_state: TriggerState,
        own: bool,
    ) -> Option<usize> {
        label_state.is_eligible(machine).then_some(())?;
        let states = &self.lazy.states[label_state.rules];
        let matches = |at: usize| {
            self.watched[at].automaton.accepts_at_edge(&machine.tables, u32::from(states[at]))
        };
        if (0..states.len())
            .any(|at| self.watched[at].fatal.is_some_and(|fatal| fatal == matches(at)))
        {
            return None;
        }
        machine.actions.all.iter().zip(&self.slots).position(|(action, slot)| {
            let rule_holds = |(_, wanted)| slot.is_some_and(|at| matches(at) == wanted);
            (action.own || !own)
                && trigger_state.meets(action.trigger)
                && action.rule.is_none_or(rule_holds)
        })
    }
}
