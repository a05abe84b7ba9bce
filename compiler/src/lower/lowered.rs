//! A policy lowered in memory: the very data that generated code holds in a `static`.

use super::bake::Bake;
use super::set::Set;
use super::{compact, fast, packed};
use crate::model::{RuleId, Text};
use lgrc_runtime::layout::{FastPath, Tables};
use lgrc_runtime::{Policy, Reason, Rejection};

/// What to leave out of a compiled policy.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) index_only: bool,
}

impl Options {
    /// Everything: checks, indexes, variants and messages.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out the variant lists and the table's messages, which a resolver does not need.
    pub fn index_only(mut self) -> Self {
        self.index_only = true;
        self
    }
}

/// The tables of one policy, in their smallest layout until [`accelerate`](Self::accelerate).
#[derive(Clone, Debug)]
pub struct Lowered {
    /// For a set, its merged table.
    pub(crate) tables: packed::Tables,
    pub(crate) fast: Option<fast::Fast>,
    /// Never beside a fast path.
    pub(crate) compact: Option<compact::Compact>,
    /// Every character that stands in an entry, in order.
    pub(crate) chars: Vec<char>,
    /// The model's rule for each rule of the tables.
    #[cfg_attr(not(feature = "proofs"), allow(dead_code))]
    pub(crate) rules: Vec<RuleId>,
    pub(crate) set: Option<LoweredSet>,
}

#[derive(Clone, Debug)]
pub struct LoweredSet {
    /// Each with its tag, and as it is alone: with its own index.
    pub members: Vec<(Text, Lowered)>,
    pub flat: Set,
    is_accelerated: bool,
    /// The merged table with classes that no member tells apart, once a search has asked for it.
    #[cfg(feature = "proofs")]
    finer: std::sync::OnceLock<packed::Tables>,
}

impl LoweredSet {
    pub fn new(mut flat: Set, members: Vec<(Text, Lowered)>) -> Self {
        flat.store(members.iter().map(|(tag, member)| (tag.as_str(), member.tables.lend(), None)));
        Self {
            members,
            flat,
            is_accelerated: false,
            #[cfg(feature = "proofs")]
            finer: Default::default(),
        }
    }

    fn accelerate(&mut self, merged: &Tables) {
        if !std::mem::replace(&mut self.is_accelerated, true) {
            self.flat.store(self.members.iter().map(|(tag, member)| {
                let tables = member.tables.lend();
                (tag.as_str(), tables, Some(fast::build(&tables, merged, &member.chars)))
            }));
        }
    }
}

impl Lowered {
    pub fn policy(&self) -> Policy<'_> {
        if let Some(set) = &self.set {
            return Policy::from_set(self.tables.lend(), set.flat.lend());
        }
        if let Some(compact) = &self.compact {
            return Policy::from_compact(self.tables.lend(), compact.lend());
        }
        Policy::from_layout(
            self.tables.lend(),
            self.fast.as_ref().map(|fast| FastPath::new(fast.lend())),
        )
    }

    /// Adds the fast path.
    pub fn accelerate(&mut self) {
        let tables = self.tables.lend();
        self.compact = None;
        if let Some(set) = &mut self.set {
            set.accelerate(&tables);
        } else if self.fast.is_none() {
            self.fast = Some(fast::build(&tables, &tables, &self.chars));
        }
    }

    /// Takes the compact layout in place of the fast path, where the table allows it.
    pub fn make_compact(&mut self) {
        if self.set.is_none() {
            (self.fast, self.compact) = (None, compact::build(&self.tables, &self.chars));
        }
    }

    /// The bytes of data in each part of the policy.
    pub fn sizes(&self) -> Vec<(&'static str, usize)> {
        let t = &self.tables;
        let automata = t.rules.size() + t.automata.size() + t.columns.size() + t.transitions.size();
        let mut sizes = vec![
            ("character classes", t.classes.size()),
            ("automata", automata + t.idna.size()),
            ("index", t.index_rules.size() + t.replacements.size()),
            (
                "variant lists",
                t.mappings.size()
                    + t.mappings_of.size()
                    + t.clash_keys.size()
                    + t.groups.size()
                    + t.joining.size(),
            ),
            (
                "names, messages and sequences",
                t.rule_names.size() + t.text_starts.size() + t.texts.size(),
            ),
        ];
        sizes.push((
            "entries and actions",
            t.size() - sizes.iter().map(|(_, size)| size).sum::<usize>(),
        ));
        sizes.push(match &self.set {
            Some(set) if set.is_accelerated => ("members, with their fast paths", set.flat.size()),
            Some(set) => ("members", set.flat.size()),
            None => ("fast path", self.fast.as_ref().map_or(0, Bake::size)),
        });
        sizes.extend(self.compact.as_ref().map(|compact| {
            let classes = if compact.symbols == t.classes { t.classes.size() } else { 0 };
            let shared = classes + t.replacements.size() + t.text_starts.size() + t.texts.size();
            ("compact automata", compact.size() - shared)
        }));
        sizes
    }

    /// The disposition and the index of a label, however long the index is.
    pub(crate) fn judge(&self, label: &str, raw: bool) -> Result<(&str, String), Rejection<'_>> {
        let (policy, mut buffer) = (self.policy(), vec![0; 512]);
        loop {
            match if raw {
                policy.judge_raw(label, &mut buffer)
            } else {
                policy.judge(label, &mut buffer)
            } {
                Err(rejection) if rejection.reason() == Reason::BufferTooSmall => {
                    buffer.resize(8 * buffer.len(), 0)
                }
                judged => {
                    return judged
                        .map(|(disposition, index)| (disposition.as_str(), index.to_owned()));
                }
            }
        }
    }
}

#[cfg(feature = "proofs")]
impl Lowered {
    /// The tables that a search reads. Those of a set tell apart all that any member does.
    pub fn searched_tables(&self) -> Tables<'_> {
        let Some(set) = &self.set else { return self.tables.lend() };
        set.finer
            .get_or_init(|| {
                super::finer::split_classes(&self.tables, &self.chars, &self.member_tables())
            })
            .lend()
    }

    pub fn member_tables(&self) -> Vec<Tables<'_>> {
        self.set
            .iter()
            .flat_map(|set| &set.members)
            .map(|(_, member)| member.tables.lend())
            .collect()
    }

    /// The same table, with classes that tell apart all that these others do.
    pub fn telling_apart(&self, others: &[Tables]) -> Self {
        let tables = super::finer::split_classes(&self.tables, &self.chars, others);
        Self { tables, fast: None, ..self.clone() }
    }

    pub fn shares_characters(&self, other: &Self) -> bool {
        let [few, many] =
            if self.chars.len() < other.chars.len() { [self, other] } else { [other, self] };
        few.chars.iter().any(|c| many.chars.binary_search(c).is_ok())
    }

    /// The disposition of a label, with the reason if it is invalid.
    pub fn verdict(&self, label: &str, raw: bool) -> String {
        match self.judge(label, raw) {
            Ok((disposition, _)) => disposition.to_owned(),
            Err(rejection) => format!("invalid ({rejection})"),
        }
    }

    /// The disposition of a variant of a valid label.
    pub fn judge_variant(&self, label: &str, other: &str, raw: bool) -> Option<&str> {
        let found = match raw {
            true => self.policy().variant_disposition_raw(label, other),
            false => self.policy().variant_disposition(label, other),
        };
        Some(found.ok()??.as_str())
    }
}
