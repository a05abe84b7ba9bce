//! Runs the compact layout: one pass for a valid label, and one test after another for the rest.

use super::judge::check_length;
use crate::layout::{ASK, Compact, Copied, END, FILTERS, Outcome, fits_63_octets};
use crate::{Disposition, MAX_LABEL_CHARS, Reason, Rejection, label};

impl<'a> Compact<'a> {
    /// The disposition of a label, and the length of its index if the buffer holds that.
    #[inline(never)]
    pub(crate) fn judge(
        &self,
        label: &str,
        buffer: Option<&mut [u8]>,
        idna: bool,
    ) -> Result<(Disposition<'a>, Option<usize>), Rejection<'a>> {
        if label.is_empty() || label.len() > MAX_LABEL_CHARS {
            check_length(label)?;
        }
        let (index, others) = self.automata.split_first().unwrap_or((&[0; 2], &[]));
        let (filters, tests) = others.split_at_checked(self.filters.into()).unwrap_or_default();
        let (index, mut states) = (self.rows(index), [0; FILTERS]);
        let (mut written, buffer) = (buffer.is_some().then_some(0), buffer.unwrap_or_default());
        let (mut chars, mut count) = (label.chars(), 0);
        loop {
            let c = chars.next();
            let symbol = c.map_or(0, |c| self.symbols.get(c));
            if let Some(at) = written {
                let column = if symbol == 0 { END } else { index.column(symbol) };
                written = self.write(index.cell(states[0], column), c, buffer, at);
            }
            match c {
                None => break,
                _ if symbol == 0 => {
                    return Err(Rejection::at(Reason::NotInRepertoire, label, count));
                }
                _ => count += 1,
            }
            for (filter, state) in filters.iter().zip(&mut states) {
                *state = self.rows(filter).step(*state, symbol);
            }
        }
        if idna && count > self.safe_chars.into() && !fits_63_octets(label) {
            return Err(Rejection::whole(Reason::TooLong));
        }
        let ends =
            filters.iter().zip(states).map(|(filter, state)| self.rows(filter).cell(state, END));
        let (mut position, mut number) = (0, ends.fold(u8::MAX, u8::min));
        if number == 0 {
            let tests = tests.get(if idna { 0 } else { self.idna_tests.into() }..);
            let fired = tests.unwrap_or_default().iter().find_map(|test| self.fires(test, label));
            (position, number) = fired.ok_or(Rejection::whole(Reason::Action))?;
        }
        let Outcome { reason, rule, message, .. } = self.outcome(number);
        let message = self.text(message);
        match Outcome::REASONS.get((reason as usize).wrapping_sub(1)) {
            None => Ok((Disposition(message), written)),
            Some(reason) => {
                Err(Rejection::at(*reason, label, position).because(self.text(rule), message))
            }
        }
    }

    /// Writes an output of the index, and returns where that ends.
    #[inline(always)]
    fn write(
        &self,
        output: u8,
        c: Option<char>,
        buffer: &mut [u8],
        mut at: usize,
    ) -> Option<usize> {
        let [what, text @ ..] = *self.outputs.get(usize::from(output))?;
        for from in (usize::from(u16::from_le_bytes(text))..).take(usize::from(what >> 2)) {
            *buffer.get_mut(at)? = *self.bytes.get(from)?;
            at += 1;
        }
        let Some(mut c) = c.filter(|_| what & 3 != Copied::Nothing as u8) else { return Some(at) };
        // The compiler copies only a plain index of one character.
        if what & 3 == Copied::PlainIndex as u8 {
            c = self.replacements.get(c).and_then(|code| char::from_u32(code >> 1)).unwrap_or(c);
        }
        label::push(buffer, at, c)
    }

    /// Whether a test fires, at which character, and with which outcome.
    ///
    /// Bit n of `ends` says that a split with nothing to spoil the test ends n characters ahead,
    /// and bit n of `hits` that one such split has also satisfied it.
    #[inline(never)]
    fn fires(&self, test: &[u8; 2], label: &str) -> Option<(usize, u8)> {
        let (test, mut rest, mut state) = (self.rows(test), label.chars(), 0);
        let (mut ends, mut hits, mut first_hit, mut position) = (1_u32, 0_u32, None, 0);
        while !rest.as_str().is_empty() {
            if ends & 1 != 0 {
                let (mut asked, mut ahead) = (test.cell(state, ASK), rest.clone());
                while test.cell(asked, ASK) != asked
                    && let Some(symbol) = self.next_symbol(&mut ahead)
                {
                    asked = test.step(asked, symbol);
                }
                let number = test.cell(asked, END);
                let outcome = self.outcome(number);
                if outcome.hits & 1 != 0 {
                    return Some((position, number));
                }
                first_hit = first_hit.or((outcome.hits != 0).then_some((position, number)));
                hits |= if hits & 1 != 0 { outcome.ends } else { outcome.hits };
                ends |= outcome.ends;
            }
            state = test.step(state, self.next_symbol(&mut rest)?);
            (ends, hits, position) = (ends >> 1, hits >> 1, position + 1);
        }
        first_hit.filter(|_| hits & 1 != 0)
    }

    #[inline(never)]
    fn next_symbol(&self, chars: &mut core::str::Chars) -> Option<u32> {
        chars.next().map(|c| self.symbols.get(c))
    }
}
