//! The second pass: finds, shard by shard, the records that collide.
//!
//! Two records collide when they share an index and a parent domain, at least one is new, and they
//! are not one label listed twice. A bare label may stand under any parent.

use super::records::{Record, SHARDS, Shards};
use crate::labels::judge::Judge;
use crate::labels::parallel::on_all_cores;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Groups of colliding records, in the order in which their first members were read.
pub struct Groups<'a> {
    /// The members that each thread found, group after group.
    members: Vec<Vec<Record<'a>>>,
    groups: Vec<Group>,
}

struct Group {
    first_place: u64,
    start: usize,
    length: u32,
    thread: u32,
}

/// What one thread has found.
#[derive(Default)]
struct Found<'a> {
    members: Vec<Record<'a>>,
    groups: Vec<Group>,
    index: String,
}

impl<'a> Groups<'a> {
    pub fn len(&self) -> usize {
        self.groups.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Record<'a>]> {
        let members = |g: &Group| &self.members[g.thread as usize][g.start..][..g.length as usize];
        self.groups.iter().map(members)
    }
}

pub fn find_groups<'a, 'p>(
    shards: &'a Shards,
    new_judge: impl Fn() -> Judge<'p> + Sync,
) -> Groups<'a> {
    let next_shard = AtomicUsize::new(0);
    let search = || {
        let (mut found, mut judge) = (Found::default(), new_judge());
        let (mut hashed, mut run) = (Vec::new(), Vec::new());
        while let shard @ ..SHARDS = next_shard.fetch_add(1, Ordering::Relaxed) {
            hashed.clear();
            hashed.extend(shards.records(shard).map(|record| (record.hash(), record)));
            hashed.sort_unstable_by_key(|(hash, _)| *hash);
            for same_hash in hashed.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1) {
                run.clear();
                run.extend(same_hash.iter().map(|(_, record)| *record));
                found.search_run(&mut run, &mut judge);
            }
        }
        found
    };
    let mut result = Groups { members: Vec::new(), groups: Vec::new() };
    for (thread, found) in (0..).zip(on_all_cores(search)) {
        result.members.push(found.members);
        result.groups.extend(found.groups.into_iter().map(|group| Group { thread, ..group }));
    }
    result.groups.sort_unstable_by_key(|group| group.first_place);
    result
}

impl Record<'_> {
    /// The index of a record, which was valid when it was packed.
    pub fn index<'j>(self, judge: &'j mut Judge) -> &'j str
    where
        Self: 'j,
    {
        judge.text(self.label()).map_or("", |accepted| accepted.index)
    }
}

impl<'a> Found<'a> {
    /// Records with one hash nearly always have one index, but only the indexes themselves tell.
    fn search_run(&mut self, run: &mut Vec<Record<'a>>, judge: &mut Judge) {
        let identity = |r: &Record<'a>| (r.parent_bytes(), r.label_bytes(), r.is_existing());
        run.sort_unstable_by_key(identity);
        run.dedup_by(|later, kept| {
            let is_repeat = identity(later) == identity(kept);
            if is_repeat && later.place() < kept.place() {
                *kept = *later;
            }
            is_repeat
        });
        if run.len() < 2 {
            return;
        }
        run[0].index(judge).clone_into(&mut self.index);
        if run[1..].iter().all(|record| record.index(judge) == self.index) {
            return self.add_group(run);
        }
        let mut indexed: Vec<_> = run.iter().map(|r| (r.index(judge).to_owned(), *r)).collect();
        indexed.sort_by(|a, b| a.0.cmp(&b.0));
        for same_index in indexed.chunk_by(|a, b| a.0 == b.0) {
            self.add_group(&same_index.iter().map(|(_, record)| *record).collect::<Vec<_>>());
        }
    }

    /// Keeps those that collide of distinct records that share an index, sorted by parent.
    fn add_group(&mut self, records: &[Record<'a>]) {
        let start = self.members.len();
        let bare = &records[..records.partition_point(|record| record.parent_bytes().is_empty())];
        let bare_rivals = Rivals::default().with(bare);
        for siblings in records.chunk_by(|a, b| a.parent_bytes() == b.parent_bytes()) {
            let is_bare = siblings[0].parent_bytes().is_empty();
            let rivals = bare_rivals.with(if is_bare { records } else { siblings });
            self.members.extend(siblings.iter().filter(|record| rivals.collide_with(**record)));
        }
        let members = &mut self.members[start..];
        members.sort_unstable_by_key(|record| record.place());
        if let Some(first) = members.first() {
            let length = members.len() as u32;
            self.groups.push(Group { first_place: first.place(), start, length, thread: 0 });
        }
    }
}

/// Enough about some records to tell whether any collides with a given one among them.
#[derive(Clone, Copy, Default)]
struct Rivals<'a> {
    any_existing: bool,
    first_new: Option<&'a [u8]>,
    new_ones_differ: bool,
}

impl<'a> Rivals<'a> {
    fn with(mut self, records: &[Record<'a>]) -> Self {
        for record in records {
            if record.is_existing() {
                self.any_existing = true;
            } else {
                let label = record.label_bytes();
                self.new_ones_differ |= *self.first_new.get_or_insert(label) != label;
            }
        }
        self
    }

    fn collide_with(self, record: Record) -> bool {
        match record.is_existing() {
            true => self.first_new.is_some(),
            false => self.any_existing || self.new_ones_differ,
        }
    }
}
