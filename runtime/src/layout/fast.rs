//! The fast path: IDNA2008, the table and the index as one transducer, one step a character.
//!
//! It only ever gives the answer of the general engine, or no answer. That lets the compiler leave
//! out whatever would make it large: rare characters, long look-ahead, rules on distant pairs.

use super::letters::{Cell, Cells, Letters};
use super::plain::{self, Plain};
use crate::Disposition;

/// Bytes past the index that one step may overwrite.
const SLACK: usize = 20;

#[derive(Clone, Copy)]
pub struct Fast<'a> {
    /// For each 64 code points up to the table's last in the first plane, where their cells start.
    pub pages: &'a [[u8; 2]],
    /// For each character, up to three bytes of its usual index, and its column. A third byte from
    /// [`Fast::OWN_KEY`] on, which ends no UTF-8, counts back from 256 to its own row of `keys`.
    pub cells: &'a [[u8; 4]],
    /// For each state and column, the row of the next state and an output.
    /// Column 0 is the end of the label, and has a verdict where the others have a row.
    pub steps: &'a [[u8; 4]],
    /// Up to 14 bytes that were held back and then zeros, their length, and that with the cell's.
    /// The first four hold nothing back, and take 0 to 3 bytes of the cell.
    pub outputs: &'a [[u8; 16]],
    /// For each column, its output in a clash key, and that at the end of a label. One that is not
    /// among the outputs leaves the label to the general engine. The characters' own rows follow.
    pub keys: &'a [[u8; 4]],
    /// For each column, the pair rules of which it is the one half or the other, 32 bits each.
    pub pairs: &'a [[u8; 8]],
    /// Each [`Verdict`], as its kind, its number, and the range of its disposition in the texts.
    pub verdicts: &'a [[u8; 12]],
    /// No label with this many characters can pass 63 octets.
    pub safe_chars: u32,
    /// The verdict with the disposition [`Fast::USUAL`], or a number that no verdict has.
    pub usual_verdict: u32,
    /// The verdict on every label of plain letters, or 0.
    pub plain_verdict: u8,
    /// Whether such a label may have digits and hyphens too.
    pub plain_has_digits: bool,
    /// Whether it is its own clash key as well as its own index.
    pub plain_is_key: bool,
    /// Whether sequences or contexts make steps hold text back.
    pub often_holds: bool,
}

/// The tables with the loops that suit them. Code that names no loop links none.
#[derive(Clone, Copy)]
pub struct FastPath<'a> {
    pub(crate) tables: Fast<'a>,
    check: fn(&Fast, &str, &mut [u8]) -> Outcome,
    index: fn(&Fast, &str, &mut [u8]) -> Outcome,
}

/// The number of a verdict, and the length of the index. Verdict 0 is no answer.
type Outcome = (usize, usize);

/// Which test decides a label, in the order in which the general engine applies them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Verdict {
    UnknownCharacter,
    Idna(u32),
    Ineligible,
    InvalidAction(u32),
    /// The range of the disposition in the texts.
    Valid(u32, u32),
}

impl Verdict {
    pub fn to_words(verdict: Option<Self>) -> [u32; 3] {
        match verdict {
            None => [0, 0, 0],
            Some(Self::Valid(start, end)) => [1, start, end],
            Some(Self::UnknownCharacter) => [2, 0, 0],
            Some(Self::Idna(rule)) => [3, rule, 0],
            Some(Self::Ineligible) => [4, 0, 0],
            Some(Self::InvalidAction(action)) => [5, action, 0],
        }
    }

    pub fn from_bytes(bytes: &[u8; 12]) -> Option<Self> {
        let &[kind, first, second] = bytes.as_chunks().0 else { return None };
        let (first, second) = (u32::from_le_bytes(first), u32::from_le_bytes(second));
        match u32::from_le_bytes(kind) {
            1 => Some(Self::Valid(first, second)),
            2 => Some(Self::UnknownCharacter),
            3 => Some(Self::Idna(first)),
            4 => Some(Self::Ineligible),
            5 => Some(Self::InvalidAction(first)),
            _ => None,
        }
    }
}

impl Fast<'_> {
    /// The column of the characters that the table does not list.
    pub const UNKNOWN: u8 = 2;
    pub const OWN_KEY: u8 = 0xC0;
    /// The default disposition (RFC 7940 section 7.6), which is answered without a lookup.
    pub const USUAL: &'static str = "valid";

    #[inline(always)]
    fn key_of(&self, cell: Cell, is_last: bool) -> Option<&[u8; 2]> {
        let third = (cell.0 >> 16) as u8;
        let own = (self.keys.len() + usize::from(third)).wrapping_sub(256);
        let row = core::hint::select_unpredictable(third >= Self::OWN_KEY, own, cell.column());
        self.keys.get(row)?.as_chunks().0.get(usize::from(is_last))
    }

    #[inline(always)]
    pub(crate) fn copy_plain<const ANY_CASE: bool>(
        &self,
        label: &[u8],
        out: &mut [u8],
    ) -> Option<usize> {
        let plain = if self.plain_has_digits { Plain::WithDigits } else { Plain::Letters };
        (self.plain_verdict != 0).then(|| plain::copy::<ANY_CASE>(plain, label, out))?
    }
}

impl<'a> FastPath<'a> {
    pub const fn new(tables: Fast<'a>) -> Self {
        match (tables.pairs.is_empty(), tables.often_holds) {
            (true, true) => Self::with_loops::<INDEX, false>(tables),
            (true, false) => Self::with_loops::<CELLS, false>(tables),
            (false, true) => Self::with_loops::<INDEX, true>(tables),
            (false, false) => Self::with_loops::<CELLS, true>(tables),
        }
    }

    const fn with_loops<const WRITE: u8, const PAIRS: bool>(tables: Fast<'a>) -> Self {
        match tables.plain_verdict {
            0 => Self { tables, check: scan::<NOTHING, PAIRS>, index: scan::<WRITE, PAIRS> },
            _ => Self {
                tables,
                check: copy_or_scan::<NOTHING, PAIRS>,
                index: copy_or_scan::<WRITE, PAIRS>,
            },
        }
    }

    #[inline]
    pub(crate) fn check(&self, label: &str) -> usize {
        (self.check)(&self.tables, label, &mut []).0
    }

    #[inline]
    pub(crate) fn index(&self, label: &str, buffer: &mut [u8]) -> Outcome {
        (self.index)(&self.tables, label, buffer)
    }

    /// The length of the clash key, if the label is valid. Its loops have no pointer in the data,
    /// so that a program which asks for no key links none.
    #[inline]
    pub(crate) fn clash_key(&self, label: &str, buffer: &mut [u8]) -> Option<usize> {
        if self.tables.plain_is_key
            && let Some(length) = self.tables.copy_plain::<false>(label.as_bytes(), buffer)
        {
            return Some(length);
        }
        let (verdict, length) = match self.tables.pairs.is_empty() {
            true => scan::<KEY, false>(&self.tables, label, buffer),
            false => scan::<KEY, true>(&self.tables, label, buffer),
        };
        self.valid(verdict).map(|_| length)
    }

    /// The first character that the table does not list or that has no cell, and its position.
    #[inline]
    pub(crate) fn first_unknown(&self, label: &str) -> Option<(usize, char)> {
        let column = |code: usize| {
            let page = usize::from(u16::from_le_bytes(*self.tables.pages.get(code >> 6)?));
            Some(self.tables.cells.get(page + (code & 63))?[3])
        };
        label
            .chars()
            .enumerate()
            .find(|(_, c)| column(*c as usize).is_none_or(|at| at == Fast::UNKNOWN))
    }

    /// The length of the index, if the label is valid. It is known to fit in 63 octets.
    #[inline(always)]
    pub(crate) fn index_of_short(&self, label: impl Letters, buffer: &mut [u8]) -> Option<usize> {
        let fast = &self.tables;
        let (verdict, length) = match (fast.pairs.is_empty(), fast.often_holds) {
            (true, false) => try_scan::<CELLS, false>(fast, label, buffer),
            (true, true) => try_scan::<INDEX, false>(fast, label, buffer),
            (false, _) => try_scan::<INDEX, true>(fast, label, buffer),
        }?;
        self.valid(verdict).map(|_| length)
    }

    /// The disposition, if the verdict of this number is `Valid`.
    #[inline]
    pub(crate) fn accepted<'t>(&self, number: usize, texts: &'t str) -> Option<Disposition<'t>> {
        if number == self.tables.usual_verdict as usize {
            return Some(Disposition(Fast::USUAL));
        }
        rarely();
        let (start, end) = self.valid(number)?;
        texts.get(start as usize..end as usize).map(Disposition)
    }

    /// The range of the disposition, if the verdict of this number is `Valid`.
    #[inline]
    fn valid(&self, number: usize) -> Option<(u32, u32)> {
        let &[kind, start, end] = self.tables.verdicts.get(number)?.as_chunks().0 else {
            return None;
        };
        (u32::from_le_bytes(kind) == 1)
            .then(|| (u32::from_le_bytes(start), u32::from_le_bytes(end)))
    }

    pub(crate) fn verdict(&self, number: usize) -> Option<Verdict> {
        Verdict::from_bytes(self.tables.verdicts.get(number)?)
    }
}

/// What a scan writes: nothing, the index, an index that is nearly always the cells alone, or the
/// clash key.
const NOTHING: u8 = 0;
const INDEX: u8 = 1;
const CELLS: u8 = 2;
const KEY: u8 = 3;

fn scan<const WRITE: u8, const PAIRS: bool>(fast: &Fast, label: &str, out: &mut [u8]) -> Outcome {
    let Some(outcome) = try_scan::<WRITE, PAIRS>(fast, label, out) else {
        rarely();
        return (0, 0);
    };
    outcome
}

fn copy_or_scan<const WRITE: u8, const PAIRS: bool>(
    fast: &Fast,
    label: &str,
    out: &mut [u8],
) -> Outcome {
    let unused = &mut [0; plain::WIDTH];
    match fast.copy_plain::<false>(label.as_bytes(), if WRITE == NOTHING { unused } else { out }) {
        Some(length) => (fast.plain_verdict.into(), length),
        None => scan::<WRITE, PAIRS>(fast, label, out),
    }
}

#[inline(always)]
fn try_scan<const WRITE: u8, const PAIRS: bool>(
    fast: &Fast,
    label: impl Letters,
    out: &mut [u8],
) -> Option<Outcome> {
    let (mut row, mut written, mut chars, mut seen) = (0, 0, 0, 0);
    let cells = Cells { direct: fast.cells.first_chunk()?, all: fast.cells, pages: fast.pages };
    label.each(
        cells,
        #[inline(always)]
        |cell: Cell, is_last| {
            if PAIRS {
                seen |= u64::from_le_bytes(*fast.pairs.get(cell.column())?);
            }
            row = step::<WRITE>(fast, row, (cell, is_last), out, &mut written)?;
            chars += 1;
            Some(())
        },
    )?;
    let verdict = step::<WRITE>(fast, row, (Cell::END, false), out, &mut written)?;
    let short = label.fits(chars, fast.safe_chars as usize);
    (short && seen & seen >> 32 == 0).then_some((verdict, written as usize))
}

/// The next row. With 32 bits for `written`, the bounds of a window need no test for overflow.
#[inline(always)]
fn step<const WRITE: u8>(
    fast: &Fast,
    row: usize,
    (cell, is_last): (Cell, bool),
    out: &mut [u8],
    written: &mut u32,
) -> Option<usize> {
    let [low, high, output @ ..] = fast.steps.get(row + cell.column())?;
    if WRITE != NOTHING {
        let output = match WRITE {
            KEY => fast.key_of(cell, is_last)?,
            _ => output,
        };
        let window = out.get_mut(*written as usize..*written as usize + SLACK)?;
        let length = write::<WRITE>(fast, u16::from_le_bytes(*output), cell, window)?;
        *written = written.wrapping_add(length);
    }
    Some(usize::from(u16::from_le_bytes([*low, *high])))
}

/// Writes what a step held back and then its cell, and returns how many of those bytes count.
#[inline(always)]
fn write<const WRITE: u8>(fast: &Fast, output: u16, cell: Cell, out: &mut [u8]) -> Option<u32> {
    // Where text is often held back, a copy of nothing is cheaper than this branch.
    if WRITE == CELLS {
        if output < 4 {
            *out.first_chunk_mut()? = cell.0.to_le_bytes();
            return Some(output.into());
        }
        return write_rarely(fast, output, cell, out);
    }
    let output = fast.outputs.get(usize::from(output))?;
    let (held, length) = (output[14], output[15]);
    if length < 8 {
        // One store, whose address does not wait for `held` to be loaded.
        let cell = u64::from(cell.0).wrapping_shl(8 * u32::from(held));
        *out.first_chunk_mut()? = (u64::from_le_bytes(*output.first_chunk()?) | cell).to_le_bytes();
    } else {
        *out.first_chunk_mut()? = *output;
        *out.get_mut(usize::from(held & 15)..)?.first_chunk_mut()? = cell.0.to_le_bytes();
    }
    Some(length.into())
}

/// Out of line, it takes no registers from the loop.
#[cold]
#[inline(never)]
fn write_rarely(fast: &Fast, output: u16, cell: Cell, out: &mut [u8]) -> Option<u32> {
    write::<INDEX>(fast, output, cell, out)
}

/// Marks a branch as cold, so that the others come first.
#[cold]
pub(crate) fn rarely() {}
