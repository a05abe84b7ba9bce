//! Combines relations into the CVT, and the CVT into numbered groups.

use super::gvt::Gvt;
use super::mention::Mention;
use crate::base::connected::Connected;
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::text;
use crate::base::limits;
use crate::base::sort;
use crate::base::unicode::describe;
use crate::model::{Group, GroupTables, Language, Likeness, Position, Relation};
use crate::read::session::Session;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// `mentions` are the base characters in the order that numbers them. Groups of `old` keep their
/// numbers, and None means that two of them would have to join.
pub fn combine<'a>(
    session: &mut Session,
    languages: Vec<Language>,
    mentions: impl Iterator<Item = &'a Mention>,
    mut relations: Vec<Relation>,
    old: &Gvt,
) -> Option<GroupTables> {
    relate_members(old, &mut relations);
    let relations = unite(relations);
    let leaders = old.groups.iter().map(|(group, _)| group.members[0]);
    let mut seen = FxHashSet::default();
    let own: Vec<_> = mentions.map(|mention| mention.character).collect();
    let bases = leaders.chain(own.iter().copied());
    let bases: Vec<_> = bases.filter(|&c| seen.insert(c)).collect();
    let ranks: FxHashMap<_, _> = bases.iter().zip(0u32..).map(|(&c, rank)| (c, rank)).collect();
    let ranked = |c: char| (ranks.get(&c).copied().unwrap_or(u32::MAX), c);

    let mut kept = Vec::new();
    let mut fresh = Vec::new();
    let mut joined = 0;
    for position in Position::ALL {
        let here = || relations.iter().filter(|relation| relation.position == position);
        let mut connected = Connected::new(here().map(|r| (ranked(r.base), ranked(r.other))));
        let mut sets: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let old_here = old.groups.iter().filter(|(group, _)| group.position == position);
        let related = here().flat_map(|r| [r.base, r.other]);
        for c in related.chain(old_here.map(|old| old.0.members[0])).chain(own.iter().copied()) {
            sets.entry(connected.lowest(ranked(c))).or_default().push(c);
        }
        for (leader, mut members) in sets {
            sort::by_key(&mut members, |&c| ranked(c));
            members.dedup();
            let mut places =
                members.iter().filter_map(|&c| Some((*old.places.get(&(c, position))?, c)));
            let Some(first) = places.next() else {
                fresh.push((leader.0, Group { number: 0, position, members }));
                continue;
            };
            if let Some(second) = places.find(|other| other.0 != first.0) {
                joined += 1;
                session
                    .findings
                    .extend((joined <= limits::ERRORS).then(|| clash(old, [first, second])));
            }
            let group = &old.groups[first.0].0;
            members.retain(|&c| !old.places.contains_key(&(c, position)));
            kept.push(Group { members: [&group.members[..], &members].concat(), ..*group });
        }
    }

    // Beside a GVT, new groups follow its last number and leave no gaps.
    let last = old.groups.iter().map(|(group, _)| group.number).max();
    sort::by_key(&mut fresh, |(rank, _)| *rank);
    for (chunk, step) in fresh.chunk_by_mut(|a, b| a.0 == b.0).zip(1..) {
        for (rank, group) in chunk {
            group.number = last.map_or(rank.saturating_add(1), |last| last + step);
        }
    }
    let mut groups: Vec<_> = kept.into_iter().chain(fresh.into_iter().map(|new| new.1)).collect();
    sort::by_key(&mut groups, |group| (group.number, group.position));
    (joined == 0).then_some(GroupTables { languages, bases, relations, groups })
}

/// A GVT may list members and no relation between them. They are then alike, but not the same.
fn relate_members(old: &Gvt, relations: &mut Vec<Relation>) {
    let in_gvt = |r: &&Relation| old.files.contains(&r.span.file);
    let pairs =
        relations.iter().filter(in_gvt).map(|r| ((r.position, r.base), (r.position, r.other)));
    let mut connected = Connected::new(pairs);
    for &(ref group, span) in &old.groups {
        let (base, position) = (group.members[0], group.position);
        let mut reached = FxHashSet::from_iter([connected.lowest((position, base))]);
        for &other in &group.members {
            if reached.insert(connected.lowest((position, other))) {
                relations.push(Relation { base, other, position, likeness: Likeness::Typo, span });
            }
        }
    }
}

/// Keeps one relation for each pair and position, whichever way it ran. Exact beats Typo.
fn unite(relations: Vec<Relation>) -> Vec<Relation> {
    let mut united: Vec<Relation> = Vec::new();
    let mut pairs = FxHashMap::default();
    for relation in relations.into_iter().filter(|r| r.base != r.other) {
        let Relation { base, other, position, .. } = relation;
        let (first, places) =
            pairs.entry((base.min(other), base.max(other))).or_insert(((base, other), [None; 4]));
        match places[position as usize] {
            Some(place) => {
                let known: &mut Relation = &mut united[place];
                known.likeness = known.likeness.max(relation.likeness);
            }
            None => {
                places[position as usize] = Some(united.len());
                united.push(Relation { base: first.0, other: first.1, ..relation });
            }
        }
    }
    united
}

fn clash(old: &Gvt, members: [(usize, char); 2]) -> Finding {
    let [a, b] = members.map(|(place, c)| {
        let (group, span) = &old.groups[place];
        (format!("G{}{}", group.number, group.position.letter()), *span, describe(c))
    });
    Finding::new(&text::GROUPS_JOIN, format!("the new relations join {} and {}", a.0, b.0))
        .at(a.1, format!("holds {}", a.2))
        .at(b.1, format!("holds {}", b.2))
        .help("make a new GVT from all the LTs and VTs, and give stored labels new keys")
}
