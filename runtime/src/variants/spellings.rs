//! The spellings that share a master key, found from the key alone.

use crate::layout::{Joining, Tables};
use crate::{Label, MAX_LABEL_CHARS, Reason, Rejection};

/// The spellings of a master key, from [`Policy::spellings`](crate::Policy::spellings).
#[derive(Clone)]
pub struct Spellings<'s, 'a> {
    tables: &'s Tables<'a>,
    slots: [Slot; MAX_LABEL_CHARS],
    length: usize,
    /// The slot to advance next. Those before it hold a prefix that fits the key.
    depth: Option<usize>,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    members: u32,
    /// B, M, F or I.
    position: u8,
    chosen: Option<char>,
}

impl<'s, 'a> Spellings<'s, 'a> {
    pub(crate) fn new(tables: &'s Tables<'a>, key: &str) -> Result<Self, Rejection<'a>> {
        if !tables.has_variants {
            return Err(Rejection::whole(Reason::NoVariantLists));
        }
        let (mut slots, mut length) = ([Slot::default(); MAX_LABEL_CHARS], 0);
        for group in key.as_bytes().split(|byte| *byte == b' ') {
            let found = core::str::from_utf8(group).ok().and_then(|group| {
                let (name, members) = tables.groups.candidate(group)?;
                let position = *group.as_bytes().last()?;
                (tables.text(name) == group).then_some(Slot { members, position, chosen: None })
            });
            *slots.get_mut(length).ok_or(Rejection::whole(Reason::OverLimit))? =
                found.ok_or(Rejection::whole(Reason::NotAKey))?;
            length += 1;
        }
        Ok(Self { tables, slots, length, depth: Some(0) })
    }

    /// Whether the first `count` characters can stand at the positions that the key gives them.
    fn fits(&self, count: usize) -> bool {
        let (mut can_join, mut must_join) = (false, false);
        for slot in self.slots.iter().take(count) {
            let joining = slot.chosen.map_or(Joining(0), |c| self.tables.joining_of(c));
            if joining.has(Joining::TRANSPARENT) {
                if slot.position != b'I' {
                    return false;
                }
                continue;
            }
            let joined = can_join && joining.has(Joining::BACKWARD);
            if joined != must_join || joined != matches!(slot.position, b'M' | b'F') {
                return false;
            }
            (can_join, must_join) =
                (joining.has(Joining::FORWARD), matches!(slot.position, b'B' | b'M'));
        }
        !must_join || (can_join && count < self.length)
    }
}

impl Iterator for Spellings<'_, '_> {
    type Item = Label;

    fn next(&mut self) -> Option<Label> {
        loop {
            let depth = self.depth?;
            let slot = self.slots.get_mut(depth)?;
            slot.chosen = self.tables.text(slot.members).chars().find(|c| Some(*c) > slot.chosen);
            if slot.chosen.is_none() {
                self.depth = depth.checked_sub(1);
            } else if self.fits(depth + 1) {
                if depth + 1 == self.length {
                    return Some(Label::new(self.slots.iter().map_while(|slot| slot.chosen)));
                }
                self.depth = Some(depth + 1);
            }
        }
    }
}
