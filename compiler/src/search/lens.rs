//! One policy as a search sees it: its automata, and the guards that are watched so far.

use super::letters::Letter;
use crate::Compiled;
use crate::automata::{Future, Machine, Move, Past, Progress, Scan, Watch};
use crate::model::Text;
use lgrc_runtime::layout::SameJoins;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

pub struct Lens<'c> {
    pub compiled: &'c Compiled,
    pub machine: Machine<'c>,
    pub watch: Watch,
    pub chosen: BTreeSet<u32>,
    /// Whether labels must also pass IDNA2008.
    pub idna: bool,
    moves: FxHashMap<(Past, char), Rc<[Move]>>,
}

/// One derivation of a variant, part of the way through a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Thread {
    skip: u8,
    future: Future,
    joins: SameJoins,
    pub progress: Progress,
}

/// A thread after one more character, and what it added to the variant.
pub struct Derived {
    pub thread: Thread,
    pub text: Text,
    pub unchanged: bool,
}

impl Thread {
    pub const START: Self =
        Self { skip: 0, future: Future::ANY, joins: SameJoins::START, progress: Progress::START };

    pub fn is_between_entries(&self) -> bool {
        self.skip == 0
    }
}

impl<'c> Lens<'c> {
    pub fn new(compiled: &'c Compiled) -> Self {
        let (machine, chosen) = (Machine::new(compiled.policy().tables()), BTreeSet::new());
        let watch = Watch::new(&machine, &chosen);
        Self { compiled, machine, watch, chosen, idna: false, moves: FxHashMap::default() }
    }

    /// Scans made before this are void.
    pub fn choose(&mut self, chosen: BTreeSet<u32>) {
        self.watch = Watch::new(&self.machine, &chosen);
        self.chosen = chosen;
    }

    /// Watches the guards that these labels trip, and says whether any is new.
    pub fn refine(&mut self, labels: &[String]) -> bool {
        let mut chosen = self.chosen.clone();
        chosen.extend(
            labels.iter().flat_map(|label| Watch::tripped(&self.machine, self.idna, label)),
        );
        let stricter = chosen != self.chosen;
        if stricter {
            self.choose(chosen);
        }
        stricter
    }

    pub fn label(&mut self) -> Scan {
        self.watch.label(&mut self.machine)
    }

    pub fn variant(&mut self) -> Scan {
        self.watch.variant(&mut self.machine)
    }

    pub fn step(&mut self, scan: Scan, c: char) -> Option<Scan> {
        let class = self.machine.class(c);
        self.watch.step(&mut self.machine, scan, class)
    }

    pub fn read(&mut self, scan: Scan, text: &str) -> Option<Scan> {
        text.chars().try_fold(scan, |scan, c| self.step(scan, c))
    }

    pub fn step_past(&mut self, past: Past, c: char) -> Past {
        self.machine.step_past(past, self.machine.class(c))
    }

    pub fn own_disposition(&self, scan: Scan) -> Option<&'c str> {
        self.watch.own_disposition(&self.machine, scan)
    }

    /// Every way in which a derivation can go on with a letter.
    pub fn derive(
        &mut self,
        past: Past,
        thread: Thread,
        Letter { c, target }: Letter,
    ) -> Vec<Derived> {
        let machine = &mut self.machine;
        let future = machine.step_future(thread.future, machine.class(c));
        if future == Future::NONE {
            return Vec::new();
        }
        if let Some(skip) = thread.skip.checked_sub(1) {
            return vec![Derived {
                thread: Thread { skip, future, ..thread },
                text: Text::default(),
                unchanged: true,
            }];
        }
        let moves = self.moves.entry((past, c)).or_insert_with(|| machine.moves(past, c).into());
        let wanted = moves
            .iter()
            .filter(|step| target.is_none_or(|target| step.target.chars().eq([target])));
        let take = |step: &Move| {
            let (tables, mut joins) = (&machine.tables, thread.joins);
            if tables.keep_positions {
                joins = joins
                    .step(tables.joining_of(c), tables.joining_of(step.target.chars().next()?))?;
            }
            let future =
                Some(machine.both(future, step.future)).filter(|future| *future != Future::NONE)?;
            let progress = machine.actions.advance(thread.progress, step.mark);
            let thread = Thread { skip: step.skip, future, joins, progress };
            Some(Derived { thread, text: step.target.clone(), unchanged: step.unchanged })
        };
        wanted.filter_map(take).collect()
    }

    /// Whether the derivation is whole if the label ends here.
    pub fn ends(&self, thread: &Thread) -> bool {
        thread.skip == 0 && self.machine.allows_end(thread.future)
    }

    /// The runtime's disposition and index for a label, unless it rejects it.
    pub fn judge(&self, label: &str) -> Option<(&'c str, String)> {
        self.compiled.judge(label, !self.idna).ok()
    }

    /// The runtime's disposition for a variant of a valid label.
    pub fn judge_variant(&self, label: &str, other: &str) -> Option<&'c str> {
        let policy = self.compiled.policy();
        let found = if self.idna {
            policy.variant_disposition(label, other)
        } else {
            policy.variant_disposition_raw(label, other)
        };
        Some(found.ok()??.as_str())
    }
}
