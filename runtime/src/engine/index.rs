//! Spells the index of a label: the lowest result over all of its eligible splits.

use super::Place;
use super::judge::check_length;
use crate::layout::{Entry, Piece, Tables};
use crate::{MAX_LABEL_CHARS, Reason, Rejection};

/// The lowest index of every tail of a label.
///
/// The lowest of `piece + tail` is `piece` + the lowest tail, so one pass from the end finds all.
struct Lowest<'s, 'a> {
    tables: &'s Tables<'a>,
    label: &'s str,
    /// The length of the entry to take at each character, or 0 where no split reaches the end.
    lengths: [u8; MAX_LABEL_CHARS + 1],
}

impl<'s, 'a> Lowest<'s, 'a> {
    /// With `lenient`, a character that no eligible entry covers stands for itself.
    fn solve(&mut self, chars: usize, lenient: bool) {
        for ((start, _), position) in self.label.char_indices().rev().zip((0..chars).rev()) {
            let mut best: Option<Place> = None;
            for place in self.tables.places(self.label, start) {
                let completes = self.completes(place.end, position + place.length);
                if completes && best.is_none_or(|best| self.lower(&place, &best, position)) {
                    best = Some(place);
                }
            }
            if let Some(length) = self.lengths.get_mut(position) {
                *length = best.map_or(u8::from(lenient), |place| place.length as u8);
            }
        }
    }

    fn completes(&self, start: usize, position: usize) -> bool {
        start == self.label.len() || self.lengths.get(position).is_some_and(|length| *length != 0)
    }

    fn lower(&self, left: &Place, right: &Place, position: usize) -> bool {
        let through = |place: &Place| {
            self.after(self.tables.index_piece(place), place.end, position + place.length)
        };
        through(left).lt(through(right))
    }

    /// The characters of `piece`, and then of the lowest spelling from that place on.
    fn after(&self, piece: Piece<'a>, start: usize, position: usize) -> Tail<'_, 'a> {
        Tail { lowest: self, piece, start, position }
    }
}

struct Tail<'s, 'a> {
    lowest: &'s Lowest<'s, 'a>,
    piece: Piece<'a>,
    start: usize,
    position: usize,
}

impl Iterator for Tail<'_, '_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        loop {
            if let Some(c) = self.piece.next() {
                return Some(c);
            }
            let Lowest { tables, label, ref lengths } = *self.lowest;
            let length = usize::from(*lengths.get(self.position)?);
            let place = tables.place_of_length(label, self.start, length)?;
            self.piece = tables.index_piece(&place);
            (self.start, self.position) = (place.end, self.position + place.length);
            if tables.master_key && self.position > 1 {
                return Some(' ');
            }
        }
    }
}

impl<'a> Tables<'a> {
    /// Writes the index of any label, valid or not, and returns its length.
    #[inline(never)] // Keeps its array off the stack while a label is judged.
    pub(crate) fn write_index(
        &self,
        label: &str,
        buffer: &mut [u8],
    ) -> Result<usize, Rejection<'a>> {
        let chars = check_length(label)?;
        let mut lowest = Lowest { tables: self, label, lengths: [0; MAX_LABEL_CHARS + 1] };
        if self.has_sequences {
            lowest.solve(chars, false);
            if !lowest.completes(0, 0) {
                lowest.solve(chars, true);
            }
        }
        let mut written = 0;
        for c in lowest.after(Piece::new(None, ""), 0, 0) {
            written = crate::label::push(buffer, written, c)
                .ok_or(Rejection::whole(Reason::BufferTooSmall))?;
        }
        Ok(written)
    }

    fn index_piece(&self, place: &Place) -> Piece<'a> {
        let mut rules = self.index_rules.rows(place.entry.index_rules);
        match rules.find(|&[condition, _]| self.holds(condition, place)) {
            Some([_, piece]) => self.piece(piece),
            None => self.plain_index(place.first, place.entry.tail),
        }
    }

    /// The entry of that length at a place, or else its first character alone.
    fn place_of_length<'l>(
        &self,
        label: &'l str,
        start: usize,
        length: usize,
    ) -> Option<Place<'l>> {
        let first = label.get(start..)?.chars().next()?;
        let entry = Entry { tail: 0, condition: 0, own_marks: 0, index_rules: 0, mappings: 0 };
        let alone = Place { label, first, entry, start, end: start + first.len_utf8(), length: 1 };
        Some(
            self.matches(label, start).find(|place| place.length == length.max(1)).unwrap_or(alone),
        )
    }
}
