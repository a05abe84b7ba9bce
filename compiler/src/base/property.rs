//! The Unicode properties that a class can name.
//!
//! A property and its value may go by any of their exact aliases. The XML form of Unicode's
//! database (UAX 42), which RFC 7940 asks for, has just one for each.

use super::char_set::CharSet;
use super::text::Text;
use compact_str::ToCompactString;
use icu_normalizer::properties::CanonicalCombiningClassMap;
use icu_properties::props::{self, BinaryProperty, EnumeratedProperty, NamedEnumeratedProperty};
use icu_properties::props::{CanonicalCombiningClass, GeneralCategory, GeneralCategoryGroup};
use icu_properties::script::ScriptWithExtensions;
use icu_properties::{CodePointMapData, CodePointSetData, CodePointSetDataBorrowed};
use icu_properties::{PropertyNamesShort, PropertyParser};
use std::ops::RangeInclusive;

/// Walking these costs far more than finding them.
type Ranges = Box<dyn Iterator<Item = RangeInclusive<u32>>>;

/// From any alias of a value to the one of UAX 42, and the characters that have it.
type Lookup = fn(&str) -> Option<(Text, Ranges)>;

/// The properties that take a value: short name, long name, and how to find the characters.
const ENUMERATED: &[(&str, &str, Lookup)] = &[
    ("gc", "General_Category", category),
    ("sc", "Script", enumerated::<props::Script>),
    ("scx", "Script_Extensions", script_extensions),
    ("ccc", "Canonical_Combining_Class", combining_class),
    ("bc", "Bidi_Class", enumerated::<props::BidiClass>),
    ("jt", "Joining_Type", enumerated::<props::JoiningType>),
    ("jg", "Joining_Group", enumerated::<props::JoiningGroup>),
    ("InSC", "Indic_Syllabic_Category", enumerated::<props::IndicSyllabicCategory>),
    ("InCB", "Indic_Conjunct_Break", enumerated::<props::IndicConjunctBreak>),
    ("hst", "Hangul_Syllable_Type", enumerated::<props::HangulSyllableType>),
    ("nt", "Numeric_Type", enumerated::<props::NumericType>),
    ("ea", "East_Asian_Width", enumerated::<props::EastAsianWidth>),
    ("lb", "Line_Break", enumerated::<props::LineBreak>),
    ("GCB", "Grapheme_Cluster_Break", enumerated::<props::GraphemeClusterBreak>),
    ("WB", "Word_Break", enumerated::<props::WordBreak>),
    ("SB", "Sentence_Break", enumerated::<props::SentenceBreak>),
    ("vo", "Vertical_Orientation", enumerated::<props::VerticalOrientation>),
];

macro_rules! binary {
    ($($property:ident)*) => {
        &[$((props::$property::SHORT_NAME, props::$property::NAME, binary::<props::$property>)),*]
    };
}

/// The properties whose values are `Y` and `N`.
const BINARY: &[(&[u8], &[u8], Lookup)] = binary! {
    Alphabetic AsciiHexDigit BidiControl BidiMirrored CaseIgnorable Cased ChangesWhenCasefolded
    ChangesWhenCasemapped ChangesWhenLowercased ChangesWhenNfkcCasefolded ChangesWhenTitlecased
    ChangesWhenUppercased Dash DefaultIgnorableCodePoint Deprecated Diacritic Emoji EmojiComponent
    EmojiModifier EmojiModifierBase EmojiPresentation ExtendedPictographic Extender
    FullCompositionExclusion GraphemeBase GraphemeExtend GraphemeLink HexDigit Hyphen
    IdCompatMathContinue IdCompatMathStart IdContinue IdStart Ideographic IdsBinaryOperator
    IdsTrinaryOperator IdsUnaryOperator JoinControl LogicalOrderException Lowercase Math
    ModifierCombiningMark NoncharacterCodePoint PatternSyntax PatternWhiteSpace
    PrependedConcatenationMark QuotationMark Radical RegionalIndicator SentenceTerminal SoftDotted
    TerminalPunctuation UnifiedIdeograph Uppercase VariationSelector WhiteSpace XidContinue
    XidStart
};

/// The short name of a property, and its lookup.
fn find(name: &str) -> Option<(&'static str, Lookup)> {
    let enumerated = ENUMERATED.iter().map(|row| (row.0.as_bytes(), row.1.as_bytes(), row.2));
    // White_Space alone has a third name.
    let name = if name == "space" { "WSpace" } else { name }.as_bytes();
    let mut all = enumerated.chain(BINARY.iter().copied());
    let (short, _, lookup) = all.find(|row| name == row.0 || name == row.1)?;
    Some((str::from_utf8(short).ok()?, lookup))
}

/// The characters whose property has this value.
pub fn members(name: &str, value: &str) -> Option<CharSet> {
    Some(char_set(find(name)?.1(value)?.1))
}

/// Whether [`members`] knows this value.
#[cfg(any(feature = "xml", feature = "policy"))]
pub fn has_value(name: &str, value: &str) -> bool {
    find(name).is_some_and(|(_, lookup)| lookup(value).is_some())
}

/// The short name of a property that [`members`] knows.
#[cfg(any(feature = "xml", feature = "policy"))]
pub fn short_name(name: &str) -> Option<&'static str> {
    Some(find(name)?.0)
}

/// The short names of the properties that take a value.
#[cfg(any(feature = "xml", feature = "policy"))]
pub fn names() -> impl Iterator<Item = &'static str> {
    ENUMERATED.iter().map(|row| row.0)
}

/// `ccc:9` for `Canonical_Combining_Class` and `Virama`.
#[cfg(feature = "convert")]
pub fn uax42(name: &str, value: &str) -> Option<String> {
    let (name, lookup) = find(name)?;
    Some(format!("{name}:{}", lookup(value)?.0))
}

fn binary<P: BinaryProperty>(value: &str) -> Option<(Text, Ranges)> {
    members_or_others(CodePointSetData::new::<P>(), value)
}

fn members_or_others(
    set: CodePointSetDataBorrowed<'static>,
    value: &str,
) -> Option<(Text, Ranges)> {
    match value {
        "Y" | "Yes" | "T" | "True" => Some(("Y".into(), Box::new(set.iter_ranges()))),
        "N" | "No" | "F" | "False" => Some(("N".into(), Box::new(set.iter_ranges_complemented()))),
        _ => None,
    }
}

fn parse<T: NamedEnumeratedProperty + Copy>(written: &str) -> Option<(Text, T)> {
    let value = PropertyParser::<T>::new().get_strict(written)?;
    Some((PropertyNamesShort::<T>::new().get(value).unwrap_or(written).into(), value))
}

fn enumerated<T: EnumeratedProperty + NamedEnumeratedProperty>(
    value: &str,
) -> Option<(Text, Ranges)> {
    let (short, value) = parse::<T>(value)?;
    Some((short, Box::new(CodePointMapData::<T>::new().iter_ranges_for_value(value))))
}

/// A group such as `L` has no form in UAX 42, but RFC 7940 writes it so (Appendix A).
fn category(value: &str) -> Option<(Text, Ranges)> {
    let parser = PropertyParser::<GeneralCategoryGroup>::new();
    let group = parser.get_strict(value)?;
    let mut groups = ["L", "LC", "M", "N", "P", "S", "Z", "C"].into_iter();
    let short = match groups.find(|short| parser.get_strict(short) == Some(group)) {
        Some(short) => short.into(),
        None => parse::<GeneralCategory>(value).map_or(value.into(), |(short, _)| short),
    };
    Some((short, Box::new(CodePointMapData::<GeneralCategory>::new().iter_ranges_for_group(group))))
}

fn script_extensions(value: &str) -> Option<(Text, Ranges)> {
    let (short, script) = parse::<props::Script>(value)?;
    Some((short, Box::new(ScriptWithExtensions::new().get_script_extensions_ranges(script))))
}

fn combining_class(value: &str) -> Option<(Text, Ranges)> {
    let (classes, numbers) =
        (CodePointMapData::<CanonicalCombiningClass>::new(), CanonicalCombiningClassMap::new());
    let number_of = move |range: &RangeInclusive<u32>| numbers.get32_u8(*range.start());
    // ICU4X gives the number of a class only through a character that has it. Two have none.
    let named = || match PropertyParser::<CanonicalCombiningClass>::new().get_strict(value) {
        Some(class) if class == CanonicalCombiningClass::AttachedBelowLeft => Some(200),
        class => Some(
            classes.iter_ranges_for_value(class?).next().map_or(133, |range| number_of(&range)),
        ),
    };
    let number = value.parse::<u8>().ok().or_else(named)?;
    let members =
        classes.iter_ranges().map(|run| run.range).filter(move |range| number_of(range) == number);
    Some((number.to_compact_string(), Box::new(members)))
}

/// Leaves out the surrogates, which have properties but are no characters.
fn char_set(ranges: Ranges) -> CharSet {
    CharSet::from_ranges(ranges.map(|range| {
        let start = char::from_u32(*range.start()).unwrap_or('\u{E000}');
        start..=char::from_u32(*range.end()).unwrap_or('\u{D7FF}')
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_the_properties_that_rfc_7940_asks_for() {
        let cases = [
            ("gc", "Mn", '\u{651}', 'a'),
            ("gc", "L", 'a', '1'),
            ("General_Category", "Other", '\u{E000}', 'a'),
            ("sc", "Arab", '\u{628}', '\u{651}'),
            ("scx", "Arab", '\u{651}', 'a'),
            ("ccc", "9", '\u{94D}', '\u{93C}'),
            ("ccc", "VR", '\u{94D}', '\u{93C}'),
            ("bc", "AL", '\u{628}', '\u{5D0}'),
            ("jt", "D", '\u{628}', '\u{627}'),
            ("jg", "Beh", '\u{62A}', '\u{627}'),
            ("InSC", "Nukta", '\u{93C}', '\u{94D}'),
            ("Dep", "Y", '\u{149}', 'a'),
            ("Dep", "N", 'a', '\u{149}'),
        ];
        for (name, value, inside, outside) in cases {
            let set = members(name, value).unwrap();
            assert!(set.contains(inside) && !set.contains(outside), "{name}:{value}");
        }
        assert!(members("gc", "Cs").unwrap().is_empty());
        assert_eq!(members("gc", "mn"), None);
        assert_eq!(members("colour", "red"), None);
    }

    #[test]
    fn every_alias_has_the_one_form_of_uax_42() {
        for (written, expected) in [
            ("ccc:Virama", "ccc:9"),
            ("ccc:ATBL", "ccc:200"),
            ("ccc:CCC133", "ccc:133"),
            ("ccc:009", "ccc:9"),
            ("Script:Latin", "sc:Latn"),
            ("sc:Qaai", "sc:Zinh"),
            ("scx:Arabic", "scx:Arab"),
            ("gc:digit", "gc:Nd"),
            ("gc:Nonspacing_Mark", "gc:Mn"),
            ("gc:Combining_Mark", "gc:M"),
            ("jt:Dual_Joining", "jt:D"),
            ("jg:Hamza_On_Heh_Goal", "jg:Teh_Marbuta_Goal"),
            ("bc:Arabic_Letter", "bc:AL"),
            ("Deprecated:True", "Dep:Y"),
            ("White_Space:F", "WSpace:N"),
        ] {
            let (name, value) = written.split_once(':').unwrap();
            assert_eq!(uax42(name, value).unwrap(), expected);
            let (short_name, short_value) = expected.split_once(':').unwrap();
            assert_eq!(members(name, value), members(short_name, short_value));
        }
    }
}
