//! The fast path: IDNA2008, the table and the index as one transducer, one step a character.
//!
//! It only ever gives the answer of the general engine, or no answer. That lets the compiler leave
//! out whatever would make it large: rare characters, long look-ahead, rules on distant pairs.

use super::fits_63_octets;

/// Bytes past the index that one step may overwrite.
const SLACK: usize = 20;

#[derive(Clone, Copy)]
pub struct Fast<'a> {
    /// For each 64 code points of the first plane, where their cells start.
    pub pages: &'a [[u8; 2]; 1024],
    /// For each character, up to three bytes of its usual index, and its column.
    pub cells: &'a [[u8; 4]],
    /// For each state and column, the row of the next state and an output.
    /// Column 0 is the end of the label, and has a verdict where the others have a row.
    pub steps: &'a [[u8; 4]],
    /// Up to 14 bytes that were held back, their length, and that length with the cell's own.
    pub outputs: &'a [[u8; 16]],
    /// For each column, the pair rules of which it is the one half or the other, 32 bits each.
    pub pairs: &'a [[u8; 8]],
    /// Each [`Verdict`], as its kind, its number, and the range of its disposition in the texts.
    pub verdicts: &'a [[u8; 12]],
    /// No label with this many characters can pass 63 octets.
    pub safe_chars: u32,
}

/// The tables with the loops that suit them. Code that names no loop links none.
#[derive(Clone, Copy)]
pub struct FastPath<'a> {
    tables: Fast<'a>,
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

    #[inline]
    fn from_bytes(bytes: &[u8; 12]) -> Option<Self> {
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

impl<'a> FastPath<'a> {
    pub const fn new(tables: Fast<'a>) -> Self {
        if tables.pairs.is_empty() {
            Self { tables, check: scan::<false, false>, index: scan::<true, false> }
        } else {
            Self { tables, check: scan::<false, true>, index: scan::<true, true> }
        }
    }

    #[inline]
    pub(crate) fn check(&self, label: &str) -> Option<Verdict> {
        self.verdict((self.check)(&self.tables, label, &mut []).0)
    }

    #[inline]
    pub(crate) fn index(&self, label: &str, buffer: &mut [u8]) -> (Option<Verdict>, usize) {
        let (verdict, length) = (self.index)(&self.tables, label, buffer);
        (self.verdict(verdict), length)
    }

    #[inline]
    fn verdict(&self, number: usize) -> Option<Verdict> {
        Verdict::from_bytes(self.tables.verdicts.get(number)?)
    }
}

fn scan<const INDEX: bool, const PAIRS: bool>(fast: &Fast, label: &str, out: &mut [u8]) -> Outcome {
    try_scan::<INDEX, PAIRS>(fast, label, out).unwrap_or((0, 0))
}

#[inline(always)]
fn try_scan<const INDEX: bool, const PAIRS: bool>(
    fast: &Fast,
    label: &str,
    out: &mut [u8],
) -> Option<Outcome> {
    let (mut row, mut written, mut chars, mut seen) = (0, 0, 0, 0);
    let mut take = |row: usize, cell: [u8; 4]| -> Option<usize> {
        let [low, high, output @ ..] = *fast.steps.get(row + usize::from(cell[3]))?;
        if INDEX {
            let output = fast.outputs.get(usize::from(u16::from_le_bytes(output)))?;
            let window = out.get_mut(written..)?.first_chunk_mut::<SLACK>()?;
            *window.first_chunk_mut()? = *output;
            *window.get_mut(usize::from(output[14] & 15)..)?.first_chunk_mut()? = cell;
            written += usize::from(output[15]);
        }
        Some(usize::from(u16::from_le_bytes([low, high])))
    };
    let mut rest = label.as_bytes();
    while !rest.is_empty() {
        let (page, offset);
        (page, offset, rest) = match *rest {
            [lead @ ..0x80, ref rest @ ..] => (usize::from(lead >> 6), lead, rest),
            [lead @ ..0xE0, last, ref rest @ ..] => (usize::from(lead & 31), last, rest),
            [lead @ ..0xF0, middle, last, ref rest @ ..] => {
                (usize::from(lead & 15) << 6 | usize::from(middle & 63), last, rest)
            }
            _ => return None,
        };
        let start = usize::from(u16::from_le_bytes(*fast.pages.get(page)?));
        let cell = *fast.cells.get(start + usize::from(offset & 63))?;
        if PAIRS {
            seen |= u64::from_le_bytes(*fast.pairs.get(usize::from(cell[3]))?);
        }
        row = take(row, cell)?;
        chars += 1;
    }
    let verdict = take(row, [0; 4])?;
    let short = chars <= fast.safe_chars as usize || fits_63_octets(label);
    (short && seen & seen >> 32 == 0).then_some((verdict, written))
}
