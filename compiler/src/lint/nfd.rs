//! Files in which letters were saved as a base and a separate accent.
//!
//! That matters only where the table takes its characters from the text, and not in a comment or
//! beside code points. So a word of the file counts only if the model or an error holds it too.

use crate::base::diagnostic::codes::lint;
use crate::base::diagnostic::{Finding, Severity};
use crate::base::source::{FileId, Sources, Span};
use crate::base::unicode::describe_text;
use crate::model::{INVALID, Model, Pattern};
use icu_normalizer::{ComposingNormalizerBorrowed, DecomposingNormalizerBorrowed};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

const NFC: ComposingNormalizerBorrowed<'static> = ComposingNormalizerBorrowed::new_nfc();
const NFD: DecomposingNormalizerBorrowed<'static> = DecomposingNormalizerBorrowed::new_nfd();

/// Bytes before a word in which its code points make it a mere glyph.
const NEARBY: usize = 200;

/// The decomposed words that matter.
#[derive(Default)]
struct Suspects<'p> {
    by_file: BTreeMap<FileId, FxHashSet<&'p str>>,
    /// Those whose author relates them to the composed spelling, and so knows of both.
    meant: FxHashSet<&'p str>,
}

pub fn check(policy: &Model, sources: &Sources) -> Vec<Finding> {
    let mut suspects = Suspects::default();
    for entry in &policy.entries {
        suspects.add(&entry.text, entry.span);
        for variant in &entry.variants {
            suspects.add(&variant.target, variant.span);
            suspects.excuse(&entry.text, &variant.target);
            suspects.excuse(&variant.target, &entry.text);
        }
        for rule in &entry.index {
            suspects.add(&rule.text, rule.span);
            suspects.excuse(&rule.text, &entry.text);
            suspects.excuse(&entry.text, &rule.text);
        }
    }
    policy.rules.iter().for_each(|rule| suspects.add_pattern(&rule.pattern, rule.span));
    // An example may be there to show that this spelling is rejected.
    for example in policy.examples.iter().filter(|e| e.disposition.as_deref() != Some(INVALID)) {
        let texts = [&example.label].into_iter().chain(&example.variant).chain(&example.index);
        texts.filter(|_| !example.raw).for_each(|text| suspects.add(text, example.span));
    }
    suspects.findings(sources)
}

/// For files that could not be read: where one character must stand, two are an error.
pub fn behind_errors(findings: &[Finding], sources: &Sources) -> Vec<Finding> {
    let mut suspects = Suspects::default();
    let errors = findings.iter().filter(|finding| finding.severity == Severity::Error);
    let spans = errors.filter_map(|error| error.labels.first()).map(|(span, _)| *span);
    for span in spans.filter(|span| ((span.end - span.start) as usize) < NEARBY) {
        suspects.add(sources.text(span), span);
    }
    suspects.findings(sources)
}

/// One character alone is never decomposed, and most texts are one character.
fn is_decomposed(text: &str) -> bool {
    text.chars().nth(1).is_some() && !NFC.is_normalized(text) && NFD.is_normalized(text)
}

fn decomposed_words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
    words.filter(|word| !word.is_ascii() && is_decomposed(word))
}

impl<'p> Suspects<'p> {
    fn add(&mut self, text: &'p str, span: Span) {
        if is_decomposed(text) {
            self.by_file.entry(span.file).or_default().extend(decomposed_words(text));
        }
    }

    fn add_pattern(&mut self, pattern: &'p Pattern, span: Span) {
        if let Pattern::Literal(text) = pattern {
            self.add(text, span);
        }
        pattern.parts().iter().for_each(|part| self.add_pattern(part, span));
    }

    fn excuse(&mut self, text: &'p str, partner: &str) {
        if is_decomposed(text) && NFC.normalize(text) == partner {
            self.meant.extend(decomposed_words(text));
        }
    }

    fn findings(&self, sources: &Sources) -> Vec<Finding> {
        let finding = |(&file, words): (&FileId, &FxHashSet<&str>)| {
            let text = &sources.files.get(file.0 as usize)?.text;
            let is_suspect = |word: &str| words.contains(word) && !self.meant.contains(word);
            // Most such tables write code points, and need no pass over their words.
            let is_worthwhile = words.iter().any(|w| is_suspect(w)) && !NFC.is_normalized(text);
            let all = decomposed_words(if is_worthwhile { text } else { "" }).map(|word| {
                let start = word.as_ptr().addr() - text.as_ptr().addr();
                (word, Span::new(file, start..start + word.len()))
            });
            let all: Vec<(Span, &str)> =
                all.filter(|(w, _)| !self.meant.contains(w)).map(|(w, span)| (span, w)).collect();
            let counts = |span: &Span, word: &str| is_suspect(word) && !is_glyph(text, *span, word);
            let &(first, word) = all.iter().find(|(span, word)| counts(span, word))?;
            // A file with no composed letter at all was not meant to tell the two apart.
            let is_whole = NFD.is_normalized(text);
            let edits = all.iter().filter(|(span, word)| is_whole || counts(span, word));
            let edits = edits.map(|(span, word)| (*span, NFC.normalize(word).into_owned()));
            let finding = describe(word, first, is_whole);
            Some(Finding { edits: edits.collect(), is_guess: !is_whole, ..finding })
        };
        self.by_file.iter().filter_map(finding).collect()
    }
}

fn is_glyph(text: &str, span: Span, word: &str) -> bool {
    let before = text.as_bytes()[..span.start as usize].iter().rev().take(NEARBY);
    let mut line: Vec<_> = before.take_while(|byte| **byte != b'\n').copied().collect();
    line.reverse();
    let line = String::from_utf8_lossy(&line).to_ascii_uppercase();
    word.chars().all(|c| line.contains(&format!("{:04X}", c as u32)))
}

fn describe(word: &str, span: Span, is_whole: bool) -> Finding {
    let (message, help) = match is_whole {
        true => ("this file is saved in NFD", "save it in NFC; `lgrc fix` does that"),
        false => ("parts of this file are in NFD", "write them in NFC, or as code points"),
    };
    let composed = NFC.normalize(word);
    let label = match composed.chars().count() {
        1 => format!("a label has {} instead", describe_text(&composed)),
        _ => "a label has its accents composed".to_owned(),
    };
    let message = format!("{message}, a spelling that no label has");
    Finding::new(&lint::NFD_FILE, message).at(span, label).help(help)
}
