//! The compiled form of a policy: what generated code names and what the compiler fills in.
//!
//! It is no part of the stable API, and changes together with `lgrc-compiler`.
//! Every lookup is checked, and reads zero or nothing outside its array.
#![allow(missing_docs)]

mod automaton;
mod compact;
mod fast;
mod flat;
mod joining;
mod letters;
mod packed;
mod plain;
mod set;

pub use crate::engine::{Arc, Place};
pub use crate::image::container;
pub use crate::punycode::fits_63_octets;
pub use automaton::{ACCEPTED, Automaton, DEAD};
pub use compact::{ASK, Compact, Copied, END, FILTERS, Outcome};
/// Generated code has no prelude to rely on, nor `core` in the 2015 edition.
pub use core::option::Option;
pub(crate) use fast::rarely;
pub use fast::{Fast, FastPath, Verdict};
pub use flat::{Flat, Sink, Source};
pub use joining::{Joining, SameJoins};
pub(crate) use letters::Ascii;
pub use letters::DIRECT;
pub use packed::{Ints, Lists, Paged, PerfectMap, Sparse};
pub(crate) use set::Roster;
pub use set::{MAX_MEMBERS, Part, Set};

/// A policy as plain borrowed data. Numbers refer to rows of the other fields.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    /// Characters that nothing can tell apart share a class. Class 0 is in no entry.
    pub classes: Paged<'a>,
    pub class_count: u32,
    /// For each class, the [`Entry`] rows that start with it, longest first.
    pub entries: Lists<'a>,
    /// Rows of rule, whether it is negated, and message. All must hold.
    pub conditions: Lists<'a>,
    /// Rows of two automata, of which one row must match. The first reads backwards from the
    /// entry, and the second forwards. With no first, the second reads the whole label.
    pub rules: Lists<'a>,
    pub rule_names: Ints<'a>,
    /// How many of the first rules are contexts of entries or mappings. The rest serve actions.
    pub context_rules: u32,
    /// Five numbers for each [`Automaton`]. Automaton 0 stands for none.
    pub automata: Ints<'a>,
    pub columns: Ints<'a>,
    pub transitions: Ints<'a>,
    /// One list of [`Action`] rows. The last always fires.
    pub actions: Lists<'a>,
    /// For each mark and trigger, [`HIT`] and [`SPOIL`]. Mark 0 is an entry left unmapped.
    pub marks: Ints<'a>,
    pub triggers: u32,
    /// Rows of condition and mark: the reflexive mappings that can decide a label's disposition.
    pub own_marks: Lists<'a>,
    /// One list of rows: an automaton that matches where IDNA2008 is broken, and which rule it is.
    pub idna: Lists<'a>,
    /// Rows of condition and piece. The first that holds spells the entry in the index.
    pub index_rules: Lists<'a>,
    /// The piece for a character that no index rule covers, where it is not the character.
    pub replacements: Sparse<'a>,
    /// Rows of condition, mark and target piece.
    pub mappings: Lists<'a>,
    /// The list of mappings of each single character.
    pub mappings_of: Sparse<'a>,
    /// Sorted rows of a character and its two pieces in a clash key, where those are not its
    /// plain index. The second is for the end of a label.
    pub clash_keys: Ints<'a>,
    /// From the text of a group key to the text of its members.
    pub groups: PerfectMap<'a>,
    /// The [`Joining`] of each class, under a master key.
    pub joining: Ints<'a>,
    pub text_starts: Ints<'a>,
    pub texts: &'a str,
    pub has_sequences: bool,
    pub has_variants: bool,
    pub master_key: bool,
    pub keep_positions: bool,
}

/// A mapping with this mark satisfies the trigger.
pub const HIT: u32 = 1;
/// A derivation that uses a mapping with this mark cannot satisfy the trigger.
pub const SPOIL: u32 = 2;

/// The entries of a class, less their first character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    /// The text of the remaining characters. Text 0 is empty.
    pub tail: u32,
    pub condition: u32,
    pub own_marks: u32,
    pub index_rules: u32,
    /// For a sequence. A single character's are in [`Tables::mappings_of`].
    pub mappings: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    pub disposition: u32,
    pub invalid: bool,
    /// A condition of at most one context, on the whole label.
    pub condition: u32,
    pub trigger: Option<u32>,
    /// Whether it can decide the disposition of a label itself, and not only of a variant.
    pub own: bool,
    pub message: u32,
}

/// A short text: a character, or a stored string.
#[derive(Clone, Debug)]
pub struct Piece<'a> {
    first: Option<char>,
    rest: core::str::Chars<'a>,
}

impl<'a> Piece<'a> {
    pub fn new(first: Option<char>, rest: &'a str) -> Self {
        Self { first, rest: rest.chars() }
    }
}

impl Iterator for Piece<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        self.first.take().or_else(|| self.rest.next())
    }
}

impl<'a> Tables<'a> {
    pub fn text(&self, id: u32) -> &'a str {
        text_at(&self.text_starts, self.texts, id)
    }

    /// An even code is twice a code point, and an odd one is twice a text's number, plus one.
    pub fn piece(&self, code: u32) -> Piece<'a> {
        match code & 1 {
            0 => Piece::new(char::from_u32(code >> 1), ""),
            _ => Piece::new(None, self.text(code >> 1)),
        }
    }

    pub fn entries_of(&self, class: u32) -> impl Iterator<Item = Entry> + use<'a> {
        self.entries.rows(class).map(|[tail, condition, own_marks, index_rules, mappings]| Entry {
            tail,
            condition,
            own_marks,
            index_rules,
            mappings,
        })
    }

    pub fn action_list(&self) -> impl Iterator<Item = Action> + use<'a> {
        self.actions.rows(0).map(Action::from_row)
    }

    pub fn action(&self, number: u32) -> Option<Action> {
        self.actions.row(0, number).map(Action::from_row)
    }

    pub fn mark(&self, mark: u32, trigger: u32) -> u32 {
        self.marks.get(mark.wrapping_mul(self.triggers).wrapping_add(trigger))
    }

    /// Rows of condition, mark and target for the entry that starts with `first`.
    pub fn mappings(&self, first: char, entry: &Entry) -> impl Iterator<Item = [u32; 3]> + use<'a> {
        self.mappings.rows(match entry.tail {
            0 => self.mappings_of.get(first).unwrap_or(0),
            _ => entry.mappings,
        })
    }

    /// How an entry is spelt in the index where none of its index rules holds.
    pub fn plain_index(&self, first: char, tail: u32) -> Piece<'a> {
        match self.replacements.get(first) {
            Some(code) if tail == 0 => self.piece(code),
            _ => Piece::new(Some(first), self.text(tail)),
        }
    }
}

impl Action {
    fn from_row([disposition, flags, condition, trigger, message]: [u32; 5]) -> Self {
        let (invalid, own, trigger) = (flags & 1 != 0, flags & 2 != 0, trigger.checked_sub(1));
        Self { disposition, invalid, condition, trigger, own, message }
    }

    pub fn to_row(self) -> [u32; 5] {
        let flags = u32::from(self.invalid) | u32::from(self.own) << 1;
        let trigger = self.trigger.map_or(0, |trigger| trigger + 1);
        [self.disposition, flags, self.condition, trigger, self.message]
    }
}

fn text_at<'a>(starts: &Ints, texts: &'a str, id: u32) -> &'a str {
    texts.get(starts.get(id) as usize..starts.get(id.wrapping_add(1)) as usize).unwrap_or("")
}
