//! From text as a person types it to the label that a policy judges.
//!
//! `Bücher`, `ｂüｃｈｅｒ` and `XN--BCHER-KVA` all mean `bücher`. The text is mapped by UTS 46
//! (non-transitional), and an A-label is then decoded. What comes out of an A-label is not mapped
//! again, so one that hides a capital letter fails the policy's IDNA2008 checks, as it should.

use crate::base::unicode;
use icu_normalizer::uts46::Uts46MapperBorrowed;
use lgrc_runtime::{LabelError, to_u_label};
use std::fmt;

const UTS_46: Uts46MapperBorrowed<'static> = Uts46MapperBorrowed::new();

/// The U-label that typed text stands for. The policy's `check` then applies IDNA2008 to it.
///
/// ```
/// assert_eq!(lgrc_compiler::map_typed("Straße").unwrap(), "straße");
/// assert_eq!(lgrc_compiler::map_typed("XN--BCHER-KVA").unwrap(), "bücher");
/// ```
///
/// # Errors
/// If UTS 46 disallows a character, or the text starts with `xn--` and is no A-label.
pub fn map_typed(text: &str) -> Result<String, TypedError> {
    // What a mapper learns would cost more than it spares one label.
    let is_mapped = text.chars().all(is_inert_ascii);
    TypedMapper::default().map_unless(is_mapped, text).map(str::to_owned)
}

/// [`map_typed`] for many labels: it reuses its buffers, and learns which characters never change.
///
/// A label that a policy's `check` accepts is never changed, so a caller may try that first.
#[derive(Clone, Debug, Default)]
pub struct TypedMapper {
    mapped: String,
    decoded: Vec<u8>,
    /// For each character of the first plane that was met, whether it is inert.
    inert: Vec<Option<bool>>,
}

/// Why typed text stands for no label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypedError {
    /// UTS 46 disallows this character.
    Disallowed(char),
    /// The text starts with `xn--`, but is no A-label.
    BadALabel(LabelError),
}

impl TypedMapper {
    /// The U-label that typed text stands for.
    ///
    /// # Errors
    /// As [`map_typed`].
    pub fn map<'a>(&'a mut self, text: &'a str) -> Result<&'a str, TypedError> {
        let is_mapped = text.chars().all(|c| self.is_inert(c));
        self.map_unless(is_mapped, text)
    }

    fn map_unless<'a>(&'a mut self, is_mapped: bool, text: &'a str) -> Result<&'a str, TypedError> {
        let mapped = if is_mapped {
            text
        } else {
            self.mapped.clear();
            self.mapped.extend(UTS_46.map_normalize(text.chars()));
            if self.mapped.contains(char::REPLACEMENT_CHARACTER) {
                let culprit = text.chars().find(|&c| maps_to(c, char::REPLACEMENT_CHARACTER));
                return Err(TypedError::Disallowed(culprit.unwrap_or(char::REPLACEMENT_CHARACTER)));
            }
            &self.mapped
        };
        if !mapped.starts_with("xn--") {
            return Ok(mapped);
        }
        self.decoded.resize(4 * 63, 0);
        // The decoder accepts only what encodes back to the same text.
        to_u_label(mapped, &mut self.decoded).map_err(TypedError::BadALabel)
    }

    fn is_inert(&mut self, c: char) -> bool {
        if c.is_ascii() || c > '\u{FFFF}' {
            return is_inert_ascii(c);
        }
        if self.inert.len() <= c as usize {
            self.inert.resize(c as usize + 1, None);
        }
        *self.inert[c as usize].get_or_insert_with(|| is_inert(c))
    }
}

fn is_inert_ascii(c: char) -> bool {
    c.is_ascii() && !c.is_ascii_uppercase()
}

/// Whether a character of the first plane stays as it is among any others of its kind.
/// Only marks and Hangul jamo compose with, or move past, what stands before them.
fn is_inert(c: char) -> bool {
    let is_jamo = ('\u{1100}'..='\u{11FF}').contains(&c);
    !is_jamo && !unicode::is_mark(c) && c != char::REPLACEMENT_CHARACTER && maps_to(c, c)
}

fn maps_to(from: char, to: char) -> bool {
    UTS_46.map_normalize([from].into_iter()).eq([to])
}

impl fmt::Display for TypedError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Disallowed(c) => write!(f, "IDNA2008 does not permit {}", unicode::describe(*c)),
            Self::BadALabel(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for TypedError {}

#[cfg(test)]
mod tests {
    use super::*;
    use icu_normalizer::properties::{
        CanonicalCombiningClassMap, CanonicalDecomposition, Decomposed,
    };

    #[test]
    fn case_width_and_composition_are_mapped_but_deviations_are_kept() {
        for (typed, label) in [
            ("ＭÅtt", "mått"),
            ("\u{0627}\u{0653}", "\u{0622}"),
            ("\u{1112}\u{1161}\u{11AB}", "한"),
            ("so\u{AD}ft", "soft"),
            ("βόλος", "βόλος"),
            ("ه\u{200C}ا", "ه\u{200C}ا"),
            ("ｘｎ－－ｂｃｈｅｒ－ｋｖａ", "bücher"),
        ] {
            assert_eq!(map_typed(typed).as_deref(), Ok(label));
        }
    }

    /// The command skips the mapping for a label that passes IDNA2008, which includes being NFC.
    #[test]
    fn no_character_that_idna2008_permits_is_mapped() {
        let permitted = ('\0'..=char::MAX).filter(|&c| crate::base::idna::is_permitted(c));
        assert_eq!(permitted.filter(|&c| !maps_to(c, c)).collect::<String>(), "");
    }

    #[test]
    fn a_decoded_label_is_not_mapped_again() {
        let mut buffer = [0; 63];
        let a_label = lgrc_runtime::to_a_label("bÜcher", &mut buffer).unwrap();
        assert_eq!(map_typed(a_label).as_deref(), Ok("bÜcher"));
    }

    #[test]
    fn a_refusal_names_its_cause() {
        assert_eq!(map_typed("a\u{E000}"), Err(TypedError::Disallowed('\u{E000}')));
        assert_eq!(map_typed("xn--abc-"), Err(TypedError::BadALabel(LabelError::BadPunycode)));
    }

    #[test]
    fn a_mapper_that_learns_answers_as_one_that_does_not() {
        let letters: Vec<_> =
            "aA-ßüＭ\u{AD}\u{308}اآ\u{653}\u{1112}\u{1161}하台𠀀\u{E000}".chars().collect();
        let (mut random, mut mapper) = (fastrand::Rng::with_seed(46), TypedMapper::default());
        for _ in 0..5000 {
            let text: String =
                (0..random.usize(..5)).flat_map(|_| random.choice(&letters)).collect();
            assert_eq!(mapper.map(&text).map(String::from), map_typed(&text), "{text:?}");
        }
    }

    #[test]
    fn no_inert_character_composes_or_moves() {
        for c in '\0'..=char::MAX {
            if let Decomposed::Expansion(_, second) = CanonicalDecomposition::new().decompose(c) {
                assert!(!TypedMapper::default().is_inert(second), "{second:?}");
            }
            assert!(CanonicalCombiningClassMap::new().get_u8(c) == 0 || !is_inert(c), "{c:?}");
        }
    }
}
