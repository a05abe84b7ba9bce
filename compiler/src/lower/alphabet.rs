//! Folds the characters of a policy into the few classes that anything can tell apart.

use crate::base::interner::Interner;
use crate::base::sort;
use crate::model::{CharSet, Model};
use std::hash::Hash;

/// Every character that stands in an entry, in order, with its class. Classes count from 1.
#[derive(Clone, Debug)]
pub struct Alphabet {
    pub chars: Vec<char>,
    pub classes: Vec<u32>,
    sizes: Vec<usize>,
    /// For each 64 code points, a bit for each that is in `chars`, and the position of the first.
    pages: Vec<(u64, usize)>,
}

impl Alphabet {
    pub fn of(policy: &Model) -> Self {
        let mut chars: Vec<char> = policy.entries.iter().flat_map(|e| e.text.chars()).collect();
        chars.sort_unstable();
        chars.dedup();
        let mut pages = Vec::new();
        for (at, c) in chars.iter().enumerate() {
            pages.resize(*c as usize / 64 + 1, (0, at));
            pages[*c as usize / 64].0 |= 1 << (*c as u32 % 64);
        }
        Self { classes: vec![1; chars.len()], sizes: vec![0, chars.len()], chars, pages }
    }

    pub fn position(&self, c: char) -> Option<usize> {
        let ((members, first), bit) = (self.pages.get(c as usize / 64)?, 1 << (c as u32 % 64));
        (members & bit != 0).then(|| first + (members & (bit - 1)).count_ones() as usize)
    }

    pub fn class_count(&self) -> usize {
        self.sizes.len()
    }

    /// Keeps characters together only if `key` gives their positions the same value.
    pub fn split_by<K: Hash + Eq>(&mut self, key: impl Fn(usize) -> K) {
        let mut keys = Interner::default();
        for (at, class) in self.classes.iter_mut().enumerate() {
            *class = keys.add((*class, key(at))) + 1;
        }
        self.sizes = vec![0; keys.len() + 1];
        self.classes.iter().for_each(|class| self.sizes[*class as usize] += 1);
    }

    /// Parts the members of a set from the rest, in time proportional to the set.
    pub fn split_off(&mut self, set: &CharSet) {
        let members: Vec<usize> = self.positions(set).collect();
        let mut moved = rustc_hash::FxHashMap::default();
        for &at in &members {
            moved.entry(self.classes[at]).or_insert((0, None)).0 += 1;
        }
        for at in members {
            let old = self.classes[at];
            let Some((count, new)) = moved.get_mut(&old) else { continue };
            self.classes[at] = *new.get_or_insert_with(|| {
                if *count == self.sizes[old as usize] {
                    return old;
                }
                self.sizes[old as usize] -= *count;
                self.sizes.push(*count);
                self.sizes.len() as u32 - 1
            });
        }
    }

    /// Gives the largest classes the smallest numbers, which take the fewest bits to store.
    pub fn sort_by_size(&mut self) {
        let mut firsts = self.examples().into_iter().zip(1..).collect::<Vec<(usize, usize)>>();
        sort::by_key(&mut firsts, |&(first, class)| (std::cmp::Reverse(self.sizes[class]), first));
        let mut numbers = vec![0; self.sizes.len()];
        for (number, (_, class)) in (1..).zip(&firsts) {
            numbers[*class] = number;
        }
        self.classes.iter_mut().for_each(|class| *class = numbers[*class as usize]);
        self.sizes =
            [0].into_iter().chain(firsts.iter().map(|(_, class)| self.sizes[*class])).collect();
    }

    /// The position of the lowest character of each class, from class 1 on.
    pub fn examples(&self) -> Vec<usize> {
        let mut firsts = vec![0; self.sizes.len() - 1];
        for (at, class) in self.classes.iter().enumerate().rev() {
            firsts[*class as usize - 1] = at;
        }
        firsts
    }

    fn positions(&self, set: &CharSet) -> impl Iterator<Item = usize> {
        set.ranges().iter().flat_map(|range| {
            self.chars.partition_point(|c| c < range.start())
                ..self.chars.partition_point(|c| c <= range.end())
        })
    }
}
