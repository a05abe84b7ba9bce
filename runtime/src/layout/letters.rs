//! The forms in which the fast path takes a label, and how each finds the cell of a character.

use crate::punycode::{Short, fits_63_octets};

/// The first cells are those of the code points below this, in order.
pub const DIRECT: usize = 0x800;

/// A row of [`Fast::cells`](super::Fast::cells). As one number it stays whole in a register.
#[derive(Clone, Copy)]
pub struct Cell(pub u32);

impl Cell {
    /// What the transducer reads after the last character.
    pub const END: Self = Self(0);

    #[inline(always)]
    pub fn column(self) -> usize {
        (self.0 >> 24) as usize
    }

    #[inline(always)]
    fn of(bytes: &[u8; 4]) -> Self {
        Self(u32::from_le_bytes(*bytes))
    }
}

#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub direct: &'a [[u8; 4]; DIRECT],
    pub all: &'a [[u8; 4]],
    pub pages: &'a [[u8; 2]],
}

impl Cells<'_> {
    #[inline(always)]
    fn direct(self, code: usize) -> Option<Cell> {
        self.direct.get(code).map(Cell::of)
    }

    #[inline(always)]
    fn of(self, code: usize) -> Option<Cell> {
        self.on_page(code >> 6, code & 63)
    }

    /// A character beyond the table's last in the first plane has no page.
    #[inline(always)]
    fn on_page(self, page: usize, offset: usize) -> Option<Cell> {
        self.all.get(usize::from(u16::from_le_bytes(*self.pages.get(page)?)) + offset).map(Cell::of)
    }
}

/// Takes a cell, and whether it is the label's last.
pub trait Step: FnMut(Cell, bool) -> Option<()> {}

impl<F: FnMut(Cell, bool) -> Option<()>> Step for F {}

/// A label in one of its forms.
pub trait Letters: Copy {
    /// Steps through the characters. None leaves the label to the general engine.
    fn each(self, cells: Cells, step: impl Step) -> Option<()>;

    /// Whether the A-label has at most 63 octets. No label of `safe` characters can have more.
    #[inline(always)]
    fn fits(self, _chars: usize, _safe: usize) -> bool {
        true
    }
}

impl Letters for &str {
    #[inline(always)]
    fn each(self, cells: Cells, mut step: impl Step) -> Option<()> {
        let (mut rest, bits) = (self.as_bytes(), |byte: &u8| usize::from(byte & 63));
        loop {
            let cell;
            (cell, rest) = match rest {
                [lead @ 0xE0..=0xFF, middle, last, after @ ..] => {
                    (cells.on_page(usize::from(lead & 31) << 6 | bits(middle), bits(last))?, after)
                }
                [lead @ 0x80..=0xFF, last, after @ ..] => {
                    (cells.direct(usize::from(lead & 31) << 6 | bits(last))?, after)
                }
                [lead, after @ ..] => (cells.direct(usize::from(*lead))?, after),
                [] => return Some(()),
            };
            step(cell, rest.is_empty())?;
        }
    }

    #[inline(always)]
    fn fits(self, chars: usize, safe: usize) -> bool {
        chars <= safe || fits_rarely(self)
    }
}

#[cold]
#[inline(never)]
fn fits_rarely(label: &str) -> bool {
    fits_63_octets(label)
}

/// At most 63 bytes in any case, which should be ASCII.
#[derive(Clone, Copy)]
pub struct Ascii<'l>(pub &'l [u8]);

impl Letters for Ascii<'_> {
    #[inline(always)]
    fn each(mut self, cells: Cells, mut step: impl Step) -> Option<()> {
        while let Some(&byte) = self.0.split_off_first() {
            // Beyond the capitals, this changes only signs that no label may hold, into other such signs.
            let small = byte.is_ascii().then_some(byte | byte >> 1 & 0x20)?;
            step(cells.direct(small.into())?, self.0.is_empty())?;
        }
        Some(())
    }
}

/// The characters that an A-label decodes to.
impl Letters for &[char] {
    #[inline(always)]
    fn each(mut self, cells: Cells, mut step: impl Step) -> Option<()> {
        while let Some(c) = self.split_off_first() {
            step(cells.of(*c as usize)?, self.is_empty())?;
        }
        Some(())
    }
}

impl Letters for Short<'_> {
    #[inline(always)]
    fn each(mut self, cells: Cells, mut step: impl Step) -> Option<()> {
        while !self.is_empty() {
            step(cells.of(self.take() as usize)?, self.is_empty())?;
        }
        Some(())
    }
}
