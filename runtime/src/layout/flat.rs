//! Tables stored without pointers, so that an image or a set can hold them with no allocator.
//!
//! A record is a run of words, one for each number and two for each array or text: where it starts
//! and ends in the bytes or the texts. One list of fields serves the writer and the reader.
//! A fast path is read for every label, so all that it needs is inlined.

use super::{Compact, Fast, Ints, Lists, Paged, PerfectMap, Set, Sparse, Tables};

/// A place among records, and the arrays and texts that they point into.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub words: &'a [[u8; 4]],
    pub bytes: &'a [u8],
    pub texts: &'a str,
}

/// Takes the parts of a record, for a [`Source`] to give them back.
pub trait Sink {
    fn word(&mut self, word: u32);
    fn bytes(&mut self, bytes: &[u8]);
    fn text(&mut self, text: &str);
}

pub trait Flat<'a>: Sized {
    /// Reads one record and moves past it. None if it points outside the source.
    fn read(source: &mut Source<'a>) -> Option<Self>;

    fn write(&self, sink: &mut impl Sink);
}

impl Source<'_> {
    #[inline(always)]
    fn range(&mut self) -> Option<core::ops::Range<usize>> {
        Some(u32::read(self)? as usize..u32::read(self)? as usize)
    }
}

impl<'a> Flat<'a> for u32 {
    #[inline(always)]
    fn read(source: &mut Source<'a>) -> Option<Self> {
        let (word, rest) = source.words.split_first()?;
        source.words = rest;
        Some(Self::from_le_bytes(*word))
    }

    fn write(&self, sink: &mut impl Sink) {
        sink.word(*self);
    }
}

impl<'a> Flat<'a> for u64 {
    fn read(source: &mut Source<'a>) -> Option<Self> {
        Some(Self::from(u32::read(source)?) | Self::from(u32::read(source)?) << 32)
    }

    fn write(&self, sink: &mut impl Sink) {
        sink.word(*self as u32);
        sink.word((*self >> 32) as u32);
    }
}

impl<'a> Flat<'a> for u8 {
    #[inline(always)]
    fn read(source: &mut Source<'a>) -> Option<Self> {
        u32::read(source)?.try_into().ok()
    }

    fn write(&self, sink: &mut impl Sink) {
        sink.word(u32::from(*self));
    }
}

impl<'a> Flat<'a> for bool {
    #[inline(always)]
    fn read(source: &mut Source<'a>) -> Option<Self> {
        Some(u32::read(source)? != 0)
    }

    fn write(&self, sink: &mut impl Sink) {
        sink.word(u32::from(*self));
    }
}

impl<'a> Flat<'a> for &'a str {
    #[inline(always)]
    fn read(source: &mut Source<'a>) -> Option<Self> {
        source.texts.get(source.range()?)
    }

    fn write(&self, sink: &mut impl Sink) {
        sink.text(self);
    }
}

impl<'a> Flat<'a> for &'a [u8] {
    #[inline(always)]
    fn read(source: &mut Source<'a>) -> Option<Self> {
        source.bytes.get(source.range()?)
    }

    fn write(&self, sink: &mut impl Sink) {
        sink.bytes(self);
    }
}

impl<'a, const N: usize> Flat<'a> for &'a [[u8; N]] {
    #[inline(always)]
    fn read(source: &mut Source<'a>) -> Option<Self> {
        Some(<&[u8]>::read(source)?.as_chunks().0)
    }

    fn write(&self, sink: &mut impl Sink) {
        sink.bytes(self.as_flattened());
    }
}

macro_rules! flat {
    ($($(#[$inline:meta])? $name:ident { $($field:ident)* })*) => {$(
        impl<'a> Flat<'a> for $name<'a> {
            $(#[$inline])?
            fn read(source: &mut Source<'a>) -> Option<Self> {
                Some(Self { $($field: Flat::read(source)?),* })
            }

            fn write(&self, sink: &mut impl Sink) {
                $(self.$field.write(sink);)*
            }
        }
    )*};
}

flat! {
    Ints { bits bytes }
    Lists { starts items }
    Paged { starts pages }
    Sparse { present ranks values }
    PerfectMap { seed buckets slots displacements pairs }
    Tables {
        classes class_count entries conditions rules rule_names context_rules automata columns
        transitions actions marks triggers own_marks idna index_rules replacements mappings
        mappings_of clash_keys groups joining text_starts texts has_sequences has_variants
        master_key keep_positions
    }
    Compact {
        symbols automata bytes outputs outcomes replacements text_starts texts symbol_count filters
        idna_tests safe_chars
    }
    Set { holders rosters words bytes texts }
    #[inline(always)]
    Fast {
        pages cells steps outputs keys pairs verdicts safe_chars usual_verdict plain_verdict
        plain_has_digits plain_is_key often_holds
    }
}
