//! Counts and lists the variants of a label without visiting the ones that are not wanted.
//!
//! The automaton of a label's spellings, multiplied by the policy's own, is an acyclic graph with
//! one path for each variant. A count is a sum over it, and a listing never enters a dead end.

mod lattice;
mod listing;

use crate::base::interner::Interner;
use crate::base::limits;
use crate::lower::automata::{LabelAutomaton, Machine};
use lattice::Lattice;
use lgrc_runtime::{Policy, Rejection};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::fmt;

/// All the variants of one label, however many they are.
///
/// ```
/// use lgrc_compiler::{Loader, Options, VariantSet};
///
/// let table = Loader::new().bytes("t.txt", "U+0061|U+0062\nU+0062|U+0061\n").load()?;
/// let compiled = table.compile(&Options::new())?;
/// let variants = VariantSet::new(&compiled.policy(), &"a".repeat(60)).unwrap();
/// assert_eq!(variants.counts()[0].1.to_string(), (2u64.pow(60) - 1).to_string());
/// let (first, disposition) = variants.list(None).next().unwrap().unwrap();
/// assert_eq!((first, disposition), ("a".repeat(59) + "b", "blocked"));
/// # Ok::<(), lgrc_compiler::Diagnostics>(())
/// ```
#[derive(Clone, Debug)]
pub struct VariantSet<'a> {
    /// Node 0 is the empty prefix. The edges of node n are `edges[starts[n]..starts[n + 1]]`.
    starts: Vec<u32>,
    edges: Vec<(char, u32)>,
    endings: Vec<Option<&'a str>>,
    /// The nodes in an order in which every edge leads forwards.
    order: Vec<u32>,
    idna: bool,
}

/// Why the variants of a label cannot be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariantError<'a> {
    /// The label is rejected, and so has none.
    Rejected(Rejection<'a>),
    /// The label and the rules combine in more ways than the limit allows.
    TooComplex,
    /// A listing stopped, because a great many spellings in a row were too long for an A-label.
    TooManyOverlong,
}

/// An exact number of variants, of any size. `Display` gives its digits.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(BigUint);

impl<'a> VariantSet<'a> {
    /// The variants that IDNA2008 and the table allow.
    ///
    /// # Errors
    /// If the label is rejected, or its graph passes the limit.
    pub fn new(policy: &Policy<'a>, label: &str) -> Result<Self, VariantError<'a>> {
        Self::build(policy, label, true)
    }

    /// The variants that the table alone allows.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn new_raw(policy: &Policy<'a>, label: &str) -> Result<Self, VariantError<'a>> {
        Self::build(policy, label, false)
    }

    fn build(policy: &Policy<'a>, label: &str, idna: bool) -> Result<Self, VariantError<'a>> {
        let tables = &policy.tables_for(label, idna).map_err(VariantError::Rejected)?;
        let mut machine = Machine::new(tables);
        let lattice = Lattice::of(tables, &machine.actions, label, limits::VARIANT_STATES / 16);
        let lattice = lattice.ok_or(VariantError::TooComplex)?;
        let mut label_automaton =
            LabelAutomaton::new(&machine, &LabelAutomaton::everything(&machine, idna));
        let mut states = Interner::of([label_automaton.variant(&mut machine)]);
        // Many nodes have one state, and take the same steps from it.
        let (mut nodes, mut steps) = (Interner::of([(0, 0)]), FxHashMap::default());
        let mut set = Self {
            starts: vec![0],
            edges: Vec::new(),
            endings: Vec::new(),
            order: Vec::new(),
            idna,
        };
        while let Some(&(spelt, state)) = nodes.get(set.endings.len() as u32) {
            let label_state = states[state];
            for &(c, class, next) in &lattice.edges[spelt as usize] {
                let step =
                    || Some(states.add(label_automaton.step(&mut machine, label_state, class)?));
                if let Some(after) = *steps.entry((state, class)).or_insert_with(step) {
                    set.edges.push((c, nodes.add((next, after))));
                }
            }
            set.starts.push(set.edges.len() as u32);
            let ending = lattice.endings[spelt as usize];
            set.endings.push(ending.and_then(|trigger_state| {
                label_automaton.disposition(&machine, label_state, trigger_state)
            }));
            if nodes.len() > limits::VARIANT_STATES {
                return Err(VariantError::TooComplex);
            }
        }
        set.order = (0..nodes.len() as u32).collect();
        set.order.sort_by_key(|node| lattice.ranks[nodes[*node].0 as usize]);
        Ok(set)
    }

    /// The number of variants of each disposition that has any, in the order of their names.
    ///
    /// Under IDNA2008 this includes spellings that are too long for an A-label.
    pub fn counts(&self) -> Vec<(&'a str, Count)> {
        let mut paths = vec![BigUint::ZERO; self.endings.len()];
        paths[0] += 1u32;
        let mut counts: BTreeMap<&str, Count> = BTreeMap::new();
        for &node in &self.order {
            let here = std::mem::take(&mut paths[node as usize]);
            self.edges_of(node).iter().for_each(|(_, next)| paths[*next as usize] += &here);
            if let Some(disposition) = self.endings[node as usize] {
                counts.entry(disposition).or_default().0 += here;
            }
        }
        counts.into_iter().collect()
    }

    fn edges_of(&self, node: u32) -> &[(char, u32)] {
        &self.edges[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}

impl Count {
    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }
}

impl std::iter::Sum for Count {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        Self(counts.map(|count| count.0).sum())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for VariantError<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rejected(rejection) => rejection.fmt(f),
            Self::TooComplex => {
                write!(
                    f,
                    "the variants of this label pass the limit of {} states",
                    limits::VARIANT_STATES
                )
            }
            Self::TooManyOverlong => write!(
                f,
                "the list stops at the limit of {} spellings in a row that are too long for an A-label",
                limits::OVERLONG_VARIANTS
            ),
        }
    }
}

impl std::error::Error for VariantError<'_> {}
