//! A-labels and U-labels (RFC 3492, RFC 5890).

use crate::label::{push, text};
use core::fmt;

const PREFIX: &[u8; 4] = b"xn--";
const MAX_OCTETS: usize = 63;
const MAX_ENCODED: usize = MAX_OCTETS - PREFIX.len();
const BASE: u32 = 36;
const INITIAL_BIAS: u32 = 72;
const INITIAL_CODE: u32 = 0x80;

/// Why a label could not be turned into its other form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelError {
    /// The A-label is, or would be, longer than 63 octets.
    TooLong,
    /// The text after `xn--` is not the Punycode of a label with a character beyond ASCII.
    BadPunycode,
    /// The buffer cannot hold the result. 63 bytes hold any A-label, and 236 any U-label.
    BufferTooSmall,
}

/// Writes the A-label of a U-label. An ASCII label is its own A-label.
///
/// ```
/// let mut buffer = [0; 63];
/// assert_eq!(lgrc_runtime::to_a_label("bücher", &mut buffer), Ok("xn--bcher-kva"));
/// ```
pub fn to_a_label<'b>(label: &str, buffer: &'b mut [u8]) -> Result<&'b str, LabelError> {
    let mut length = 0;
    encode(label, &mut |byte| {
        if let Some(slot) = buffer.get_mut(length) {
            *slot = byte;
        }
        length += 1;
    })?;
    match length {
        _ if length > MAX_OCTETS => Err(LabelError::TooLong),
        _ if length > buffer.len() => Err(LabelError::BufferTooSmall),
        _ => Ok(text(buffer, length)),
    }
}

/// Writes the U-label of an A-label. Any other label is copied. ASCII letters become lower case.
///
/// ```
/// let mut buffer = [0; 236];
/// assert_eq!(lgrc_runtime::to_u_label("XN--Bcher-kva", &mut buffer), Ok("bücher"));
/// ```
pub fn to_u_label<'b>(label: &str, buffer: &'b mut [u8]) -> Result<&'b str, LabelError> {
    let mut length = 0;
    let mut write = |c: char| {
        length = push(buffer, length, c.to_ascii_lowercase()).ok_or(LabelError::BufferTooSmall)?;
        Ok(())
    };
    match label.as_bytes().split_first_chunk::<4>() {
        Some((prefix, encoded)) if prefix.eq_ignore_ascii_case(PREFIX) => {
            if encoded.len() > MAX_ENCODED {
                return Err(LabelError::TooLong);
            }
            let mut chars = ['\0'; MAX_ENCODED];
            let count = decode(encoded, &mut chars).ok_or(LabelError::BadPunycode)?;
            chars.iter().take(count).try_for_each(|c| write(*c))?;
        }
        _ => label.chars().try_for_each(write)?,
    }
    Ok(text(buffer, length))
}

/// Whether the A-label of a label has at most 63 octets.
pub fn fits_63_octets(label: &str) -> bool {
    if surely_fits(label.len(), label.bytes().filter(|byte| byte & 0xC0 == 0x80).count()) {
        return true;
    }
    let mut length = 0;
    encode(label, &mut |_| length += 1).is_ok() && length <= MAX_OCTETS
}

/// No character takes more than eight digits, and each beyond ASCII has a continuation byte.
#[inline]
pub(crate) fn surely_fits(bytes: usize, continuations: usize) -> bool {
    bytes as u64 + 6 * (continuations as u64) < MAX_ENCODED as u64
}

#[inline(never)] // Keeps its array off the stack of its callers.
fn encode(label: &str, write: &mut dyn FnMut(u8)) -> Result<(), LabelError> {
    // Each character beyond ASCII with its position, and a bit for each position that is written.
    let (mut keys, mut count, mut written) = ([0; MAX_OCTETS], 0, 0u64);
    for (position, c) in label.chars().enumerate() {
        let slot = keys.get_mut(count).filter(|_| position < MAX_OCTETS);
        *slot.ok_or(LabelError::TooLong)? = u32::from(c) << 6 | position as u32;
        written |= u64::from(c.is_ascii()) << position;
        count += usize::from(!c.is_ascii());
    }
    let (keys, basic) = (keys.get(..count).unwrap_or_default(), written.count_ones());
    if count > 0 {
        PREFIX.iter().for_each(|byte| write(*byte));
    }
    label.bytes().filter(u8::is_ascii).for_each(&mut *write);
    if count > 0 && basic > 0 {
        write(b'-');
    }
    // The state of a decoder. With at most 63 characters, no delta reaches 2^27.
    let (mut code, mut at, mut bias, mut lowest) = (INITIAL_CODE, 0, INITIAL_BIAS, 0);
    for done in (basic..).take(count) {
        let key = lowest + keys.iter().fold(u32::MAX, |min, key| min.min(key.wrapping_sub(lowest)));
        let bit = 1 << (key & 63);
        let place = (written & (bit - 1)).count_ones();
        let delta = ((key >> 6) - code) * (done + 1) + place - at;
        write_number(delta, bias, write);
        bias = adapt(delta, done + 1, done == basic);
        (code, at, lowest, written) = (key >> 6, place + 1, key + 1, written | bit);
    }
    Ok(())
}

fn write_number(mut number: u32, bias: u32, write: &mut dyn FnMut(u8)) {
    let digit = |value: u32| if value < 26 { b'a' + value as u8 } else { value as u8 - 26 + b'0' };
    let mut k = BASE;
    loop {
        let threshold = threshold(k, bias);
        let Some(over) = number.checked_sub(threshold) else { return write(digit(number)) };
        let base = BASE - threshold;
        write(digit(threshold + over.checked_rem(base).unwrap_or(0)));
        (number, k) = (over.checked_div(base).unwrap_or(0), k + BASE);
    }
}

/// Accepts only what `encode` writes, in either case, so every label has one A-label.
fn decode(encoded: &[u8], chars: &mut [char; MAX_ENCODED]) -> Option<usize> {
    let (basic, digits) = match encoded.iter().rposition(|byte| *byte == b'-') {
        Some(at) if at > 0 => (encoded.get(..at)?, encoded.get(at + 1..)?),
        _ => (encoded.get(..0)?, encoded),
    };
    if digits.is_empty() {
        return None;
    }
    for (slot, byte) in chars.iter_mut().zip(basic) {
        *slot = Some(char::from(*byte)).filter(char::is_ascii)?;
    }
    let (mut count, mut digits) = (basic.len() as u32, digits.iter());
    let (mut code, mut at, mut bias) = (INITIAL_CODE, 0u32, INITIAL_BIAS);
    while digits.len() > 0 {
        let delta = read_number(&mut digits, bias)?;
        bias = adapt(delta, count + 1, count as usize == basic.len());
        count += 1;
        at = at.checked_add(delta)?;
        code = code.checked_add(at.checked_div(count)?)?;
        at = at.checked_rem(count)?;
        let mut carried = char::from_u32(code)?;
        for slot in chars.get_mut(at as usize..count as usize)? {
            carried = core::mem::replace(slot, carried);
        }
        at += 1;
    }
    Some(count as usize)
}

fn read_number(digits: &mut core::slice::Iter<u8>, bias: u32) -> Option<u32> {
    let (mut number, mut weight, mut k) = (0u32, 1u32, BASE);
    loop {
        let digit = u32::from(match digits.next()?.to_ascii_lowercase() {
            letter @ b'a'..=b'z' => letter - b'a',
            figure @ b'0'..=b'9' => figure - b'0' + 26,
            _ => return None,
        });
        number = number.checked_add(digit.checked_mul(weight)?)?;
        let threshold = threshold(k, bias);
        if digit < threshold {
            return Some(number);
        }
        (weight, k) = (weight.checked_mul(BASE - threshold)?, k + BASE);
    }
}

fn threshold(k: u32, bias: u32) -> u32 {
    match k.saturating_sub(bias) {
        0 => 1,
        over => over.min(26),
    }
}

/// RFC 3492 section 6.1.
fn adapt(delta: u32, count: u32, first: bool) -> u32 {
    let mut delta = if first { delta / 700 } else { delta / 2 };
    delta += delta.checked_div(count).unwrap_or(0);
    let mut k = 0;
    while delta > 35 * 26 / 2 {
        (delta, k) = (delta / 35, k + BASE);
    }
    k + (36 * delta).checked_div(delta + 38).unwrap_or(0)
}

impl fmt::Display for LabelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLong => "an A-label has at most 63 octets",
            Self::BadPunycode => "the text after xn-- is not the Punycode of a U-label",
            Self::BufferTooSmall => "the buffer is too small for the label",
        })
    }
}

impl core::error::Error for LabelError {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_samples_of_rfc_3492_go_both_ways() {
        for (u_label, a_label) in [
            ("ليهمابتكلموشعربي؟", "xn--egbpdaj6bu4bxfgehfvwxn"),
            ("他们为什么不说中文", "xn--ihqwcrb4cv8a8dqg056pqjye"),
            ("ひとつ屋根の下2", "xn--2-u9tlzr9756bt3uc0v"),
            ("plain", "plain"),
        ] {
            assert_eq!(to_a_label(u_label, &mut [0; 63]), Ok(a_label));
            assert_eq!(to_u_label(a_label, &mut [0; 236]), Ok(u_label));
        }
    }

    #[test]
    fn only_what_encodes_back_is_decoded() {
        for bad in ["xn--", "xn--abc-", "xn---kva", "xn--bcher-kv", "xn--é-kva", "xn--99999999999a"]
        {
            assert_eq!(to_u_label(bad, &mut [0; 236]), Err(LabelError::BadPunycode), "{bad}");
        }
    }

    #[test]
    fn lengths_are_exact() {
        let letters = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaü";
        assert!(!fits_63_octets(letters) && fits_63_octets(&letters[1..]));
        assert_eq!(to_a_label(letters, &mut [0; 99]), Err(LabelError::TooLong));
        assert_eq!(to_a_label(&letters[1..], &mut [0; 63]).map(str::len), Ok(63));
        assert_eq!(to_a_label("ü", &mut [0; 6]), Err(LabelError::BufferTooSmall));
    }
}
