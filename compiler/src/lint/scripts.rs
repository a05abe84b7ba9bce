//! Letters of another script than the rest of the repertoire.

use crate::base::diagnostic::codes::lint;
use crate::base::diagnostic::{Finding, Severity};
use crate::base::source::Span;
use crate::base::unicode::{describe, script};
use crate::model::Model;
use icu_properties::props::Script;
use icu_properties::script::ScriptWithExtensions;
use std::collections::BTreeMap;

/// From this many letters, a script is there on purpose.
const ALPHABET: usize = 10;
/// Scripts that Chinese, Japanese or Korean writes together with Han (UTS 39 section 5.1).
const WITH_HAN: [Script; 4] =
    [Script::Hiragana, Script::Katakana, Script::Hangul, Script::Bopomofo];

/// The letters of one script, each with the first entry that holds it.
type Letters = BTreeMap<char, Span>;

pub fn check(policy: &Model) -> Vec<Finding> {
    let unicode = ScriptWithExtensions::new();
    let script_of = |c| match unicode.get_script_val(c) {
        Script::Common | Script::Inherited | Script::Unknown => None,
        own if WITH_HAN.contains(&own) => Some(Script::Han),
        own => Some(own),
    };
    let mut all = policy.entries.iter().flat_map(|entry| entry.text.chars()).filter_map(script_of);
    if all.next().is_none_or(|first| all.all(|other| other == first)) {
        return Vec::new();
    }
    let mut scripts: BTreeMap<Script, Letters> = BTreeMap::new();
    for entry in policy.entries.iter().filter(|entry| !policy.is_variant_only(entry)) {
        for (c, own) in entry.text.chars().filter_map(|c| Some((c, script_of(c)?))) {
            scripts.entry(own).or_default().entry(c).or_insert(entry.span);
        }
    }
    let has_other_alphabet =
        scripts.iter().any(|(s, l)| *s != Script::Latin && l.len() >= ALPHABET);
    // Registries commonly allow all of a to z beside another script.
    if let Some(latin) = scripts.get_mut(&Script::Latin)
        && has_other_alphabet
        && latin.keys().copied().eq('a'..='z')
    {
        latin.clear();
    }
    let Some((&main, most)) = scripts.iter().max_by_key(|(_, letters)| letters.len()) else {
        return Vec::new();
    };
    let main_name = most.keys().next_back().map_or("", |&c| script(c));
    let mut findings = Vec::new();
    for letters in scripts.iter().filter(|(own, _)| **own != main).map(|(_, letters)| letters) {
        let foreign: Vec<_> =
            letters.iter().filter(|(c, _)| !unicode.has_script(**c, main)).collect();
        if let [(first, span), ..] = foreign[..]
            && foreign.len() >= ALPHABET
        {
            findings.push(
                second_alphabet(*first, foreign.len(), main_name).at(*span, "the first of them"),
            );
        } else {
            findings.extend(
                foreign.iter().map(|(c, span)| stray(**c, main_name).at(**span, script(**c))),
            );
        }
    }
    findings
}

fn stray(c: char, main: &str) -> Finding {
    let message = format!("{} stands among {main} letters", describe(c));
    Finding::new(&lint::MIXED_SCRIPTS, message)
        .help(format!("if a {main} look-alike was meant, list that; otherwise allow mixed-scripts"))
}

fn second_alphabet(first: char, count: usize, main: &str) -> Finding {
    let message = format!("the repertoire holds {count} {} letters beside {main}", script(first));
    let finding = Finding::new(&lint::MIXED_SCRIPTS, message)
        .help("make sure that a rule keeps one label from mixing the two, or use two tables");
    Finding { severity: Severity::Advice, ..finding }
}
