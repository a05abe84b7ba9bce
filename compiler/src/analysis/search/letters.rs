//! Cuts an alphabet down to the few characters that stand for all the others in a search.

use crate::base::connected::Connected;
use lgrc_runtime::layout::Tables;
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::Hash;
use std::rc::Rc;

/// A character of the label, and perhaps the one character that the variant has in its place.
#[derive(Clone, Copy, Debug)]
pub struct Letter {
    pub c: char,
    pub target: Option<char>,
}

impl From<char> for Letter {
    fn from(c: char) -> Self {
        Self { c, target: None }
    }
}

/// Letters before digits and signs, so that witnesses look like words.
pub fn ordered(chars: impl IntoIterator<Item = char>) -> Vec<char> {
    let mut chars: Vec<char> = chars.into_iter().collect();
    chars.sort_by_cached_key(|c| (!c.is_alphabetic(), *c));
    chars.dedup();
    chars
}

/// One character for each combination of classes in the policies.
pub fn by_class(policies: &[Tables], chars: &[char]) -> Vec<char> {
    let mut seen = FxHashSet::default();
    chars.iter().copied().filter(|c| seen.insert(classes(policies, *c))).collect()
}

/// The classes of a character in one or two policies.
pub fn classes(policies: &[Tables], c: char) -> u64 {
    policies.iter().fold(0, |both, tables| both << 32 | u64::from(tables.classes.get(c)))
}

/// The index of a character that is always spelt as one character, whatever stands around it.
pub fn simple_index(tables: &Tables, c: char) -> Option<char> {
    let mut index = tables.plain_index(c, 0);
    let simple = tables
        .entries_of(tables.classes.get(c))
        .all(|entry| entry.tail == 0 && entry.index_rules == 0);
    index.next().filter(|_| simple && !tables.master_key && index.next().is_none())
}

/// Every character that can stand in the index of the entries that start with `c`.
pub fn index_chars(tables: &Tables, c: char) -> impl Iterator<Item = char> {
    tables.entries_of(tables.classes.get(c)).flat_map(move |entry| {
        let by_rules = tables.index_rules.rows(entry.index_rules);
        tables.plain_index(c, entry.tail).chain(by_rules.flat_map(|[_, piece]| tables.piece(piece)))
    })
}

/// How the characters of an index sort, as far as that can decide between two splits.
///
/// If `qu` has the index `q`, the label `qux` may have `qx` or `qux`, and the lower one wins. So it
/// matters whether x comes before `u`, though no rule tells the letters on either side apart.
pub struct Ranks(Vec<char>);

impl Ranks {
    /// Two splits differ only within sequences. Only the indexes of their characters, and of the
    /// sequences themselves, can be held back for the next character to be compared with.
    pub fn new(tables: &Tables, chars: &[char]) -> Self {
        let mut held = Vec::new();
        for &c in chars {
            for entry in tables.entries_of(tables.classes.get(c)).filter(|entry| entry.tail != 0) {
                let members = [c].into_iter().chain(tables.text(entry.tail).chars());
                held.extend(members.flat_map(|member| index_chars(tables, member)));
            }
        }
        held.sort_unstable();
        held.dedup();
        Self(held)
    }

    /// Whichever character of one rank stands at some place of an index, the same split wins.
    pub fn of(&self, index: char) -> Result<usize, usize> {
        self.0.binary_search(&index)
    }
}

/// Keeps two items of each kind that differ in their example.
///
/// Take two texts `A x B` and `C y D`, where the example is x and y, and the kind says whether they
/// are equal. If A is as long as C, the kind settles whether the texts are equal. If not, only one
/// example can make them so. So two examples show whatever difference all of them would.
/// In an index, A to D depend on the [`Ranks`] of x and y, so the kind must hold those too.
pub struct TwoOfEach<K, E>(FxHashMap<K, Vec<E>>);

impl<K: Hash + Eq, E: Eq> TwoOfEach<K, E> {
    pub fn new() -> Self {
        Self(FxHashMap::default())
    }

    pub fn keeps(&mut self, kind: K, example: E) -> bool {
        let kept = self.0.entry(kind).or_default();
        let new = kept.len() < 2 && !kept.contains(&example);
        kept.extend(new.then_some(example));
        new
    }
}

/// One letter for each way to map a character, as far as the policies can tell them apart.
///
/// `finer` tells more mappings apart: it gives a key, and an example for [`TwoOfEach`].
/// A character with a sequence or a target of another length stays, with all its mappings.
pub fn by_mapping<K: Hash + Eq, E: Eq>(
    policies: &[Tables],
    chars: &[char],
    finer: impl Fn(char, char) -> (K, E),
) -> Vec<Letter> {
    let (mut letters, mut seen) = (Vec::new(), TwoOfEach::new());
    for &c in chars {
        let Some(mut mappings) = single_mappings(policies, c) else {
            letters.push(c.into());
            continue;
        };
        mappings.push((c, None));
        mappings.sort_unstable_by_key(|&(target, how)| (target != c, target, how));
        for same in mappings.chunk_by(|left, right| left.0 == right.0) {
            let (target, ways) = (same[0].0, same.iter().map(|(_, how)| *how).collect::<Vec<_>>());
            let (key, example) = finer(c, target);
            if seen.keeps((classes(policies, c), classes(policies, target), ways, key), example) {
                letters.push(Letter { c, target: Some(target) });
            }
        }
    }
    letters
}

/// The letters for a search that compares texts which are written at different speeds.
pub struct Letters {
    level: Rc<[Letter]>,
    apart: Rc<[Letter]>,
}

impl Letters {
    pub fn new(policies: &[Tables], chars: &[char]) -> Self {
        Self::finer(policies, chars, |_, _| ((), ()))
    }

    /// `finer` is that of [`by_mapping`].
    pub fn finer<K: Hash + Eq, E: Eq>(
        policies: &[Tables],
        chars: &[char],
        finer: impl Fn(char, char) -> (K, E),
    ) -> Self {
        // One text gets ahead of another only by a sequence or an uneven mapping, and stays ahead
        // only by the characters that mappings link to those. Any other character parts the two.
        let mut links = Vec::new();
        for &c in chars {
            for tables in policies {
                for entry in tables.entries_of(tables.classes.get(c)) {
                    let targets = || tables.mappings(c, &entry).map(|[.., to]| tables.piece(to));
                    let uneven = entry.tail != 0 || targets().any(|target| target.count() != 1);
                    let linked = targets().flatten().chain(tables.text(entry.tail).chars());
                    let linked = linked.map(Some).chain(uneven.then_some(None));
                    links.extend(linked.map(|other| (Some(c), other)));
                }
            }
        }
        let level: Rc<[Letter]> = by_mapping(policies, chars, &finer).into();
        if links.iter().all(|(_, other)| other.is_some()) {
            return Self { apart: level.clone(), level };
        }
        let mut groups = Connected::new(links);
        let (linked, others): (Vec<_>, Vec<_>) =
            chars.iter().partition(|c| groups.lowest(Some(**c)).is_none());
        let apart =
            linked.into_iter().map(Letter::from).chain(by_mapping(policies, &others, &finer));
        Self { apart: apart.collect(), level }
    }

    /// Texts are `level` if they are equal or known to differ, and no derivation is inside an entry.
    pub fn get(&self, level: bool) -> Rc<[Letter]> {
        if level { &self.level } else { &self.apart }.clone()
    }
}

/// A target, with the policy, the condition and the mark that lead to it.
type Mapping = (char, Option<(usize, u32, u32)>);

fn single_mappings(policies: &[Tables], c: char) -> Option<Vec<Mapping>> {
    let mut found = Vec::new();
    for (number, tables) in policies.iter().enumerate() {
        for entry in tables.entries_of(tables.classes.get(c)) {
            if entry.tail != 0 {
                return None;
            }
            for [condition, mark, target] in tables.mappings(c, &entry) {
                let mut target = tables.piece(target);
                found.push((
                    target.next().filter(|_| target.next().is_none())?,
                    Some((number, condition, mark)),
                ));
            }
        }
    }
    Some(found)
}
