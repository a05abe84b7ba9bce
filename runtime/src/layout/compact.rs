//! The compact layout: a whole table as a few minimal automata, in rows of bytes.
//!
//! It gives every answer of `check` and `index`, rejections too, so a firmware that asks nothing
//! else links no general engine, and none of its tables.

use super::{Ints, Paged, Sparse, text_at};

/// The column that a table reads at the end of the label.
pub const END: u8 = 0;
/// The column that asks a test about the next character. Where the answer is settled, it stays put.
pub const ASK: u8 = 1;
/// The most filters that run side by side.
pub const FILTERS: usize = 8;

#[derive(Clone, Copy)]
pub struct Compact<'a> {
    /// Characters that no automaton can tell apart share a symbol. Symbol 0 is in no entry.
    pub symbols: Paged<'a>,
    /// Where each automaton starts in `bytes`: the index, the filters, and then the tests.
    ///
    /// The index has an output for each state of the first filter. A filter ends in the outcome of
    /// a valid label, or in 0 to leave the label to the tests, and the lowest counts. The first test
    /// that fires decides.
    pub automata: &'a [[u8; 2]],
    /// Each automaton is its number of states, the column of each symbol from 1 on, and its columns.
    /// The texts of the outputs follow.
    pub bytes: &'a [u8],
    /// Four times the length of a text plus a [`Copied`], and where the text starts.
    pub outputs: &'a [[u8; 3]],
    /// Rows of [`Outcome`].
    pub outcomes: Ints<'a>,
    /// These three are those of the general [`Tables`](super::Tables), and share their bytes.
    pub replacements: Sparse<'a>,
    pub text_starts: Ints<'a>,
    pub texts: &'a str,
    pub symbol_count: u8,
    pub filters: u8,
    /// How many of the first tests are IDNA2008's.
    pub idna_tests: u8,
    /// No label with this many characters can pass 63 octets.
    pub safe_chars: u8,
}

/// What an output writes after its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Copied {
    Nothing,
    Character,
    PlainIndex,
}

/// What a test says of one place in a label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outcome {
    /// Bit n says that a split which has not spoilt the test goes on n characters further.
    pub ends: u32,
    /// Those of them that satisfy the test, if they reach the end. Bit 0 fires it at once.
    pub hits: u32,
    /// 0 for a valid label, or 1 more than a place in [`REASONS`](Self::REASONS).
    pub reason: u32,
    /// Texts: the name of a rule, and its message or the disposition.
    pub rule: u32,
    pub message: u32,
}

impl Outcome {
    pub const REASONS: [crate::Reason; 11] = {
        use crate::Reason::{Action, Context, OutsideSequence, Rule};
        let [a, b, c, d, e, f, g] = crate::Reason::IDNA;
        [a, b, c, d, e, f, g, Context, OutsideSequence, Rule, Action]
    };

    pub fn to_row(self) -> [u32; 5] {
        [self.ends, self.hits, self.reason, self.rule, self.message]
    }
}

/// One automaton. It starts in state 0.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    bytes: &'a [u8],
    symbol_count: usize,
}

impl<'a> Compact<'a> {
    #[inline]
    pub(crate) fn rows(&self, start: &[u8; 2]) -> Rows<'a> {
        let bytes = self.bytes.get(u16::from_le_bytes(*start).into()..).unwrap_or_default();
        Rows { bytes, symbol_count: self.symbol_count.into() }
    }

    pub(crate) fn text(&self, id: u32) -> &'a str {
        text_at(&self.text_starts, self.texts, id)
    }

    pub(crate) fn outcome(&self, number: u8) -> Outcome {
        let [ends, hits, reason, rule, message] = self.outcomes.row(number.into());
        Outcome { ends, hits, reason, rule, message }
    }
}

impl Rows<'_> {
    #[inline(always)]
    pub(crate) fn step(self, state: u8, symbol: u32) -> u8 {
        self.cell(state, self.column(symbol))
    }

    #[inline(always)]
    pub(crate) fn column(self, symbol: u32) -> u8 {
        self.byte(symbol as usize)
    }

    #[inline(always)]
    pub(crate) fn cell(self, state: u8, column: u8) -> u8 {
        let column = usize::from(column) * usize::from(self.byte(0));
        self.byte(self.symbol_count + column + usize::from(state))
    }

    #[inline(always)]
    fn byte(self, at: usize) -> u8 {
        self.bytes.get(at).copied().unwrap_or(0)
    }
}
