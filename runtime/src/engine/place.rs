//! Entries where they stand in a label, and the contexts around them.
#![allow(missing_docs)] // Public for the compiler alone, through `layout`.

use crate::layout::{Entry, Piece, Tables};

/// An entry that matches in a label.
#[derive(Clone, Copy)]
pub struct Place<'l> {
    pub label: &'l str,
    pub first: char,
    pub entry: Entry,
    /// Its range in bytes.
    pub start: usize,
    pub end: usize,
    /// Its length in characters.
    pub length: usize,
}

/// One way to spell an entry in a variant.
#[derive(Clone)]
pub struct Arc<'a> {
    pub target: Piece<'a>,
    pub mark: u32,
}

impl<'a> Tables<'a> {
    /// The entries whose text matches at byte `start`, longest first, whatever their context.
    pub(crate) fn matches<'l>(
        &self,
        label: &'l str,
        start: usize,
    ) -> impl Iterator<Item = Place<'l>> {
        let mut chars = label.get(start..).unwrap_or("").chars();
        let (first, rest) = (chars.next(), chars.as_str());
        self.entries_of(first.map_or(0, |c| self.classes.get(c))).filter_map(move |entry| {
            let (mut after, mut length) = (rest.chars(), 1);
            if entry.tail != 0 {
                for c in self.text(entry.tail).chars() {
                    after.next().filter(|found| *found == c)?;
                    length += 1;
                }
            }
            let end = label.len() - after.as_str().len();
            Some(Place { label, first: first?, entry, start, end, length })
        })
    }

    /// The entries that are eligible at byte `start`, longest first.
    pub fn places<'l>(&self, label: &'l str, start: usize) -> impl Iterator<Item = Place<'l>> {
        self.matches(label, start).filter(|place| self.holds(place.entry.condition, place))
    }

    pub fn holds(&self, condition: u32, place: &Place) -> bool {
        condition == 0 || self.failing(condition, place.label, place.start, place.end).is_none()
    }

    /// The first context of a condition that fails around `start..end`, as a row of the tables.
    pub fn failing(
        &self,
        condition: u32,
        label: &str,
        start: usize,
        end: usize,
    ) -> Option<[u32; 3]> {
        let mut contexts = self.conditions.rows(condition);
        contexts.find(|&[rule, negated, _]| {
            self.rule_matches(rule, label, start, end) == (negated != 0)
        })
    }

    pub fn rule_matches(&self, rule: u32, label: &str, start: usize, end: usize) -> bool {
        let (before, after) = (label.get(..start).unwrap_or(""), label.get(end..).unwrap_or(""));
        self.rules.rows(rule).any(|[behind, ahead]| match behind {
            0 => self.run(ahead, label, false).0,
            _ => self.run(behind, before, true).0 && self.run(ahead, after, false).0,
        })
    }

    /// The mappings that hold at a place, and the entry unmapped unless one of them is reflexive.
    pub fn arcs(&self, place: &Place, mut visit: impl FnMut(Arc<'a>)) {
        let own = Piece::new(Some(place.first), self.text(place.entry.tail));
        let mut reflexive = false;
        for [condition, mark, target] in self.mappings(place.first, &place.entry) {
            if self.holds(condition, place) {
                let target = self.piece(target);
                reflexive |= target.clone().eq(own.clone());
                visit(Arc { target, mark });
            }
        }
        if !reflexive {
            visit(Arc { target: own, mark: 0 });
        }
    }
}
