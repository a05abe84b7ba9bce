//! The one source of Unicode facts, so that every stage sees the same version of the standard.
//! Properties that a table names are in [`property`](super::property).

use icu_properties::props::{self, GeneralCategory, GeneralCategoryGroup};
use icu_properties::{CodePointMapData, CodePointSetData, PropertyNamesLong};
use std::sync::LazyLock;

/// Each version of Unicode that ICU4X has shipped since 2.2, after the number of its characters.
const VERSIONS: [(usize, &str); 2] = [(159_801, "17.0.0"), (172_808, "18.0.0")];

/// The version of Unicode from which all properties come, such as `18.0.0`.
///
/// It is that of the ICU4X data that Cargo chose for this build. Data that is newer than any that
/// lgrc knows is named by the characters that it adds, as in `18.0.0+4803`.
pub fn version() -> &'static str {
    static FOUND: LazyLock<String> = LazyLock::new(|| version_with(count_characters()));
    &FOUND
}

/// ICU4X does not state its version of Unicode, but each version has more characters than the last.
fn version_with(characters: usize) -> String {
    let earlier = VERSIONS.into_iter().rfind(|(count, _)| *count <= characters);
    let (count, version) = earlier.unwrap_or(VERSIONS[0]);
    match characters as isize - count as isize {
        0 => version.into(),
        more => format!("{version}{more:+}"),
    }
}

/// The graphic and format characters, which is how the standard counts them.
fn count_characters() -> usize {
    use GeneralCategory::{Control, PrivateUse, Surrogate, Unassigned};
    let runs = CodePointMapData::<GeneralCategory>::new().iter_ranges();
    let runs =
        runs.filter(|run| ![Control, PrivateUse, Surrogate, Unassigned].contains(&run.value));
    runs.map(|run| run.range.count()).sum()
}

/// Unicode's Joining_Type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum JoiningType {
    NonJoining,
    JoinCausing,
    Dual,
    Left,
    Right,
    Transparent,
}

impl JoiningType {
    /// The short name of the value, such as `D`.
    pub fn letter(self) -> char {
        ['U', 'C', 'D', 'L', 'R', 'T'][self as usize]
    }
}

pub fn joining_type(c: char) -> JoiningType {
    match CodePointMapData::<props::JoiningType>::new().get(c) {
        props::JoiningType::JoinCausing => JoiningType::JoinCausing,
        props::JoiningType::DualJoining => JoiningType::Dual,
        props::JoiningType::LeftJoining => JoiningType::Left,
        props::JoiningType::RightJoining => JoiningType::Right,
        props::JoiningType::Transparent => JoiningType::Transparent,
        _ => JoiningType::NonJoining,
    }
}

/// White space, and the direction marks that editors leave around right-to-left text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The Unicode name of a character, if it has one.
#[cfg(feature = "unicode-names")]
pub fn name(c: char) -> Option<String> {
    unicode_charname::CharName::property_name(c).map(|name| name.to_string())
}

#[cfg(not(feature = "unicode-names"))]
pub fn name(_: char) -> Option<String> {
    None
}

/// `U+0643 ARABIC LETTER KAF`: safe on any terminal, whatever the character's direction.
pub fn describe(c: char) -> String {
    match name(c) {
        Some(name) => format!("U+{:04X} {name}", c as u32),
        None => format!("U+{:04X}", c as u32),
    }
}

/// Each character of a text as [`describe`] gives it, joined by ` + `.
pub fn describe_text(text: &str) -> String {
    if text.is_empty() {
        return "nothing".into();
    }
    text.chars().map(describe).collect::<Vec<_>>().join(" + ")
}

/// The long name of the character's script, such as `Arabic`, `Common` or `Inherited`.
pub fn script(c: char) -> &'static str {
    let script = CodePointMapData::<props::Script>::new().get(c);
    PropertyNamesLong::new().get(script).unwrap_or("Unknown")
}

pub fn is_mark(c: char) -> bool {
    GeneralCategoryGroup::Mark.contains(CodePointMapData::<GeneralCategory>::new().get(c))
}

/// Whether the character leaves ink: it is assigned, and no space, control or format character.
pub fn is_visible(c: char) -> bool {
    let blank = GeneralCategoryGroup::Other.union(GeneralCategoryGroup::Separator);
    !blank.contains(CodePointMapData::<GeneralCategory>::new().get(c))
        && !CodePointSetData::new::<props::DefaultIgnorableCodePoint>().contains(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_version_is_that_of_the_data() {
        // If this fails after an update of ICU4X, add the new version to `VERSIONS`.
        assert!(VERSIONS.iter().any(|(_, known)| *known == version()), "{}", version());
        // The Jurchen script came with Unicode 18.
        assert_eq!(crate::base::property::members("sc", "Jurc").is_some(), version() != "17.0.0");
        assert_eq!(version_with(159_801), "17.0.0");
        assert_eq!(version_with(VERSIONS[1].0 + 7), "18.0.0+7");
    }

    #[test]
    fn names_characters() {
        assert_eq!(describe('\u{643}'), "U+0643 ARABIC LETTER KAF");
        assert_eq!(describe('\u{4E00}'), "U+4E00 CJK UNIFIED IDEOGRAPH-4E00");
        assert_eq!(describe('\u{E000}'), "U+E000");
    }
}
