//! A-labels and U-labels (RFC 3492, RFC 5890).

mod decode;
mod digits;
mod encode;
mod short;

pub(crate) use decode::{ROOM, decode};
pub(crate) use digits::{MAX_ENCODED, MAX_OCTETS};
pub use encode::fits_63_octets;
pub(crate) use short::Short;

use crate::label::{push, text};
use core::fmt;
use digits::PREFIX;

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
    let scratch = &mut [0; short::ROOM];
    scratch.iter_mut().zip(PREFIX).for_each(|(to, from)| *to = *from);
    let a_label = match label.bytes().all(|byte| byte.is_ascii()) {
        true => Some(label.as_bytes()),
        false => {
            let end = short::encode(label, scratch).or_else(|| {
                Some(PREFIX.len() + encode::encode(label, scratch.get_mut(PREFIX.len()..)?)?)
            });
            end.and_then(|end| scratch.get(..end))
        }
    };
    let a_label = a_label.filter(|bytes| bytes.len() <= MAX_OCTETS).ok_or(LabelError::TooLong)?;
    let whole = buffer.get_mut(..a_label.len()).ok_or(LabelError::BufferTooSmall)?;
    whole.iter_mut().zip(a_label).for_each(|(to, from)| *to = *from);
    Ok(text(buffer, a_label.len()))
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
    match without_prefix(label.as_bytes()) {
        Some(encoded) if encoded.len() > MAX_ENCODED => return Err(LabelError::TooLong),
        Some(encoded) => {
            let chars = &mut ['\0'; ROOM];
            decode(encoded, chars)
                .ok_or(LabelError::BadPunycode)?
                .iter()
                .try_for_each(|c| write(*c))?;
        }
        None => label.chars().try_for_each(write)?,
    }
    Ok(text(buffer, length))
}

/// The text after `xn--`, in any case.
#[inline]
pub(crate) fn without_prefix(label: &[u8]) -> Option<&[u8]> {
    let (prefix, encoded) = label.split_first_chunk()?;
    let in_lower_case = u32::from_le_bytes(*prefix) | 0x2020;
    (in_lower_case == u32::from_le_bytes(*PREFIX)).then_some(encoded)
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
