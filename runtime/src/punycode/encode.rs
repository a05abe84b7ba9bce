//! Writes Punycode (RFC 3492 section 6.3), or only counts its octets.

use super::digits::{BASE, INITIAL_BIAS, INITIAL_CODE, MAX_ENCODED, MAX_OCTETS};
use super::digits::{adapt, digit_of, threshold};

/// Whether the A-label of a label has at most 63 octets.
pub fn fits_63_octets(label: &str) -> bool {
    surely_fits(label.len(), label.bytes().filter(|byte| byte & 0xC0 == 0x80).count())
        || encode(label, &mut Nowhere).is_some()
}

/// No character takes more than eight digits, and each beyond ASCII has a continuation byte.
#[inline]
fn surely_fits(bytes: usize, continuations: usize) -> bool {
    bytes as u64 + 6 * (continuations as u64) < MAX_ENCODED as u64
}

/// Where the encoder writes. What does not fit is dropped, so that the length still counts.
pub trait Octets {
    fn put(&mut self, at: usize, byte: u8);
}

struct Nowhere;

impl Octets for Nowhere {
    fn put(&mut self, _: usize, _: u8) {}
}

impl Octets for [u8] {
    fn put(&mut self, at: usize, byte: u8) {
        if let Some(slot) = self.get_mut(at) {
            *slot = byte;
        }
    }
}

/// Writes a number, and returns where it ends.
fn put_number(
    out: &mut (impl Octets + ?Sized),
    mut at: usize,
    mut number: u32,
    bias: u32,
) -> usize {
    let mut k = BASE;
    loop {
        let threshold = threshold(k, bias);
        let base = BASE - threshold;
        let rest = number.saturating_sub(threshold).checked_div(base).unwrap_or(0);
        out.put(at, digit_of(number - rest * base));
        if number < threshold {
            return at + 1;
        }
        (at, number, k) = (at + 1, rest, k + BASE);
    }
}

/// Writes the A-label of a label, less its prefix. Returns the length of that, or None if the whole
/// passes 63 octets.
#[inline(never)] // Keeps its array off the stack of its callers.
pub fn encode(label: &str, out: &mut (impl Octets + ?Sized)) -> Option<usize> {
    // Each character with its position, so that the keys rise in the order of insertion.
    let mut keys = [0; MAX_OCTETS];
    let (mut count, mut length) = (0, 0);
    for c in label.chars() {
        *keys.get_mut(count as usize)? = u32::from(c) << 6 | count;
        count += 1;
        if c.is_ascii() {
            out.put(length, c as u8);
            length += 1;
        }
    }
    let (keys, basic) = (keys.get(..count as usize)?, length as u32);
    if count == basic {
        return Some(length);
    }
    out.put(length, b'-');
    length += usize::from(basic > 0);
    // The state of a decoder. With at most 63 characters, no delta reaches 2^27.
    let (mut lowest, mut at, mut bias) = (INITIAL_CODE << 6, 0, INITIAL_BIAS);
    for done in basic..count {
        let gap = keys.iter().fold(u32::MAX, |gap, key| gap.min(key.wrapping_sub(lowest)));
        let key = lowest + gap;
        let before = keys.get(..key as usize & 63)?.iter();
        let place = before.fold(0, |place, other| place + u32::from(*other < key));
        let delta = ((key >> 6) - (lowest >> 6)) * (done + 1) + place - at;
        length = put_number(out, length, delta, bias);
        bias = adapt(delta, done + 1, done == basic);
        (lowest, at) = (key + 1, place + 1);
    }
    (length <= MAX_ENCODED).then_some(length)
}
