//! The tables of one policy, with the states that its automata have reached so far.

use super::actions::ActionList;
use super::lazy::Lazy;
use super::states::{EntryStart, Indexer, OpenSplits, PrefixState, PrefixStates, SuffixConditions};
use lgrc_runtime::layout::Tables;
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::rc::Rc;

pub struct Machine<'a> {
    pub tables: Tables<'a>,
    pub actions: ActionList<'a>,
    /// False for the merged table of a set, where any split into entries makes a label eligible.
    pub longest_match: bool,
    pub(super) suffixes: SuffixConditions,
    pub(super) prefixes: PrefixStates,
    pub(super) splits: Lazy<OpenSplits>,
    pub(super) indexer: Indexer,
    /// What can start at a prefix and a class, by whether only the longest entry counts.
    pub(super) starts: FxHashMap<(PrefixState, u32, bool), Rc<[EntryStart]>>,
    last_class: Cell<Option<(char, u32)>>,
}

impl<'a> Machine<'a> {
    pub fn new(tables: &Tables<'a>) -> Self {
        Self {
            tables: *tables,
            actions: ActionList::of(tables),
            longest_match: true,
            suffixes: SuffixConditions::new(),
            prefixes: PrefixStates::new(tables),
            splits: Lazy::default(),
            indexer: Indexer::default(),
            starts: FxHashMap::default(),
            last_class: Cell::new(None),
        }
    }

    pub fn class(&self, c: char) -> u32 {
        // A search takes several steps with each letter.
        match self.last_class.get() {
            Some((last, class)) if last == c => class,
            _ => {
                let class = self.tables.classes.get(c);
                self.last_class.set(Some((c, class)));
                class
            }
        }
    }

    /// The classes of an entry's characters after the first.
    pub fn tail(&self, text: u32) -> Vec<u32> {
        self.tables.text(text).chars().map(|c| self.class(c)).collect()
    }
}
