//! Turns CORE rules into contexts, variants and index rules on the entries that they match.

use super::canonical::{self, Mapping};
use super::fields::{Field, WrittenRule};
use super::pattern::{self, Character, Syntax};
use super::repertoire::{PROPERTIES, Repertoire};
use crate::base::diagnostic::codes::{common, text};
use crate::base::diagnostic::{Finding, Severity};
use crate::base::limits;
use crate::base::sort;
use crate::base::source::Span;
use crate::base::unicode::{self, describe};
use crate::model::{
    CharSet, Class, ClassExpr, Context, IndexMethod, IndexRule, Model, Note, Pattern, Rule, RuleId,
    Text, Variant,
};
use crate::read::implied::{self, BLOCKED};
use crate::read::lines::token::{expect, is_blank};
use crate::read::lines::{self, Names, Reader, quote};
use rustc_hash::FxHashMap;

const SYNTAX_HELP: &str = "a pattern is made of U+0628, ZWNJ, {RD}, {}, `.`, ^, $, |, (...) and *";
/// Each bracket becomes up to three levels of the model.
const BRACKETS: usize = limits::NESTING / 4;

/// A rule that has been understood.
struct Understood<'a> {
    written: &'a WrittenRule<'a>,
    behind: Pattern,
    /// None for `.`, which matches every character.
    subject: Option<CharSet>,
    ahead: Pattern,
    /// None for a rule that rejects.
    outcome: Option<Outcome>,
}

struct Outcome {
    index: Option<(Text, Span)>,
    variants: Vec<(Text, Span)>,
}

struct Builder<'r, 'a> {
    reader: &'r mut Reader<'a>,
    policy: Model,
    known: FxHashMap<char, (usize, char)>,
    classes: FxHashMap<char, (ClassExpr, CharSet)>,
    names: Names,
    /// For each entry, the contexts of the variant rules that have matched it so far. None once a
    /// rule has matched it everywhere.
    earlier: FxHashMap<usize, Option<Vec<RuleId>>>,
    is_canonical: bool,
    in_sequences: CharSet,
}

pub fn build<'a>(
    reader: &mut Reader<'a>,
    repertoire: Repertoire,
    written_rules: &[WrittenRule<'a>],
) -> Model {
    let Repertoire { mut entries, known, is_canonical } = repertoire;
    let mappings: Vec<_> = entries.iter_mut().map(Mapping::take).collect();
    let in_sequences = canonical::in_sequences(&entries);
    let policy = Model { entries, index: IndexMethod::Explicit, ..Model::default() };
    let (classes, names, earlier) = Default::default();
    let mut builder =
        Builder { reader, policy, known, classes, names, earlier, is_canonical, in_sequences };
    let rules: Vec<_> =
        written_rules.iter().filter_map(|written| builder.understand(written)).collect();
    builder.add_variant_only(&rules);
    for rule in rules {
        builder.apply(rule);
    }
    for (place, mapping) in mappings.into_iter().enumerate() {
        let earlier = builder.earlier.remove(&place).unwrap_or(Some(Vec::new()));
        if let Some(earlier) = earlier
            && builder.reader.spend(&builder.reader.text[..0], mapping.len() * earlier.len())
        {
            mapping.restore(&mut builder.policy.entries[place], &earlier);
        }
    }
    implied::reject_variant_only(&mut builder.policy);
    builder.policy
}

impl<'a> Builder<'_, 'a> {
    fn understand<'d>(&mut self, written: &'d WrittenRule<'a>) -> Option<Understood<'d>> {
        let mut around = |field| match written.value(field) {
            Some(text) => self.parse(text).and_then(|syntax| self.pattern(&syntax)),
            None => Some(Pattern::Sequence(Vec::new())),
        };
        let (behind, ahead) = (around(Field::LookBehind), around(Field::LookAhead));
        let (subject, outcome) = (self.subject(written), self.outcome(written));
        Some(Understood {
            written,
            behind: behind?,
            subject: subject?,
            ahead: ahead?,
            outcome: outcome?,
        })
    }

    fn fault<T>(&mut self, at: &str, message: &str, help: &str) -> Option<T> {
        let finding = Finding::new(&common::SYNTAX, message).at(self.reader.span(at), "");
        self.reader.report(finding.help(help));
        None
    }

    fn parse(&mut self, text: &'a str) -> Option<Syntax<'a>> {
        if pattern::depth(text) > BRACKETS {
            let span = self.reader.span(text);
            self.reader.report(lines::past_limit(span, BRACKETS, "levels of nesting in a pattern"));
            return None;
        }
        self.reader.spend(text, text.len() / 2).then_some(())?;
        self.reader.parse(text, SYNTAX_HELP, pattern::pattern)
    }

    fn pattern(&mut self, syntax: &Syntax) -> Option<Pattern> {
        let mut all = |parts: &[Syntax]| {
            let parts: Vec<_> = parts.iter().map(|part| self.pattern(part)).collect();
            parts.into_iter().collect::<Option<Vec<_>>>()
        };
        Some(match syntax {
            Syntax::Any => Pattern::Any,
            Syntax::Start => Pattern::Start,
            Syntax::End => Pattern::End,
            Syntax::Sequence(parts) => Pattern::Sequence(all(parts)?),
            Syntax::Choice(parts) => Pattern::Choice(all(parts)?),
            Syntax::Star(part) => self.pattern(part)?.repeat(0, None),
            Syntax::Character(c) => Pattern::Literal(Text::from_iter([self.listed(*c)?])),
            Syntax::Class(letters) => {
                let letters = self.letters(letters)?;
                let mut parts: Vec<_> = letters.iter().map(|c| self.classes[c].0.clone()).collect();
                match parts.len() {
                    0 => Pattern::Sequence(Vec::new()),
                    1 => Pattern::Set(parts.remove(0)),
                    _ => Pattern::Set(ClassExpr::Union(parts)),
                }
            }
        })
    }

    /// The classes between a pair of braces, each of which is then in `self.classes`.
    fn letters(&mut self, written: &str) -> Option<Vec<char>> {
        let span = self.reader.span(written);
        let mut letters = Vec::new();
        for (at, letter) in written.char_indices().filter(|&(_, c)| !is_blank(c)) {
            if !self.classes.contains_key(&letter) {
                let Some((name, set)) = self.members(letter) else {
                    let place = self.reader.span(&written[at..at + letter.len_utf8()]);
                    let finding = Finding::new(
                        &common::UNDEFINED_NAME,
                        format!("there is no class {letter}"),
                    )
                    .at(place, "unknown")
                    .help("the classes are L, R, D, U, T and C, and 1, 2 and 3 for the digits");
                    self.reader.report(finding);
                    return None;
                };
                if self.is_canonical && PROPERTIES.contains(letter) {
                    let message =
                        format!("no row has a property, so {{{letter}}} is Unicode's joining type");
                    let finding = Finding::new(&text::JOINING_MISMATCH, message).at(span, "");
                    self.reader.report(Finding { severity: Severity::Advice, ..finding });
                }
                let (name, expr) = (self.names.unique(name), ClassExpr::Chars(set.clone()));
                let id = self.policy.add_class(Class {
                    name,
                    expr,
                    note: Note::default(),
                    implied: true,
                    span,
                });
                self.classes.insert(letter, (ClassExpr::Named(id), set));
            }
            if !letters.contains(&letter) {
                letters.push(letter);
            }
        }
        Some(letters)
    }

    fn members(&self, letter: char) -> Option<(&'static str, CharSet)> {
        let names = [
            "left-joining",
            "right-joining",
            "dual-joining",
            "non-joining",
            "transparent",
            "join-causing",
        ];
        let (name, digits) = match letter {
            '1' => ("ascii-digits", '0'..='9'),
            '2' => ("arabic-digits", '\u{660}'..='\u{669}'),
            '3' => ("extended-arabic-digits", '\u{6F0}'..='\u{6F9}'),
            _ => {
                let listed = self.known.iter().filter(|(_, known)| known.1 == letter);
                let inside = self.in_sequences.chars();
                let inside = inside.filter(|&c| unicode::joining_type(c).letter() == letter);
                let members = listed.map(|(&c, _)| c).chain(inside).collect();
                return Some((names[PROPERTIES.find(letter)?], members));
            }
        };
        Some((name, CharSet::from_ranges([digits])))
    }

    /// A character of a rule. One that the table does not list is probably a slip.
    fn listed(&mut self, character: Character) -> Option<char> {
        let (c, written) = match character {
            Character::CodePoint(written) => (self.reader.character(written)?, written),
            Character::Named(written, c) => (c, written),
        };
        if !self.known.contains_key(&c) && !self.in_sequences.contains(c) {
            let message = format!("{} is not among the allowed characters", describe(c));
            let finding = Finding::new(&text::UNLISTED_CHARACTER, message)
                .at(self.reader.span(written), "no label can hold it")
                .help("give it a row, or correct its code point");
            self.reader.report(finding);
        }
        Some(c)
    }

    fn subject(&mut self, written: &WrittenRule<'a>) -> Option<Option<CharSet>> {
        let Some(text) = written.value(Field::Pattern) else {
            return self.fault(
                written.heading(),
                "this rule has no Pattern",
                "add a line such as Pattern: U+0643",
            );
        };
        let syntax = self.parse(text)?;
        let (mut pending, mut ranges, mut letters, mut any) =
            (vec![&syntax], Vec::new(), Vec::new(), false);
        while let Some(part) = pending.pop() {
            match part {
                Syntax::Any => any = true,
                Syntax::Choice(parts) => pending.extend(parts.iter().rev()),
                Syntax::Character(c) => ranges.extend(self.listed(*c).map(|c| c..=c)),
                Syntax::Class(written) if !written.chars().all(is_blank) => {
                    letters.extend(self.letters(written)?)
                }
                _ => {
                    let help = "move what stands around it to Look-behind and Look-ahead";
                    return self.fault(
                        written.heading(),
                        "a Pattern must match one character",
                        help,
                    );
                }
            }
        }
        letters.sort_unstable();
        letters.dedup();
        ranges.extend(letters.iter().flat_map(|letter| self.classes[letter].1.ranges()).cloned());
        self.reader.spend(text, ranges.len()).then(|| (!any).then(|| CharSet::from_ranges(ranges)))
    }

    fn outcome(&mut self, written: &WrittenRule<'a>) -> Option<Option<Outcome>> {
        let [action, index, variants] = [Field::Action, Field::Index, Field::Variants]
            .map(|field| written.value(field).filter(|value| !value.is_empty()));
        let help = "a rule has either Action: reject, or an Index and Variants";
        match (action, index.or(variants)) {
            (None, None) => return self.fault(written.heading(), "this rule does nothing", help),
            (Some(_), Some(other)) => {
                return self.fault(other, "a rule that rejects cannot also replace", help);
            }
            (Some(action), None) if action.eq_ignore_ascii_case("reject") => return Some(None),
            (Some(action), None) => {
                return self.fault(action, &format!("{} is no action", quote(action)), help);
            }
            (None, Some(_)) => {}
        }
        let form = "write code points such as U+0643, or {} for none, and commas between variants";
        let index = index.map(|text| {
            let characters =
                self.reader.parse(text, form, expect("a code point", pattern::replacement))?;
            self.replacement(text, &characters, false)
        });
        let mut targets = Vec::new();
        if let Some(text) = variants {
            for characters in self.reader.parse(text, form, pattern::replacements)? {
                targets.extend(self.replacement(text, &characters, true));
            }
        }
        sort::by(&mut targets, Ord::cmp);
        targets.dedup_by(|later, first| later.0 == first.0);
        Some(Some(Outcome {
            index: index.map_or(Some(None), |index| index.map(Some))?,
            variants: targets,
        }))
    }

    fn replacement(
        &mut self,
        field: &str,
        characters: &[Character],
        is_variant: bool,
    ) -> Option<(Text, Span)> {
        let span = self.reader.span(field);
        if characters.len() > limits::SEQUENCE {
            self.reader.report(lines::past_limit(
                span,
                limits::SEQUENCE,
                "characters in a sequence",
            ));
            return None;
        }
        let text = characters.iter().map(|&character| match character {
            _ if is_variant => self.listed(character),
            Character::CodePoint(written) => self.reader.character(written),
            Character::Named(_, c) => Some(c),
        });
        Some((text.collect::<Option<_>>()?, span))
    }

    fn add_variant_only(&mut self, rules: &[Understood]) {
        for (text, span) in rules.iter().flat_map(|rule| &rule.outcome).flat_map(|o| &o.variants) {
            for c in text.chars() {
                self.known.entry(c).or_insert_with(|| {
                    self.policy.entries.push(implied::variant_only(Text::from_iter([c]), *span));
                    (self.policy.entries.len() - 1, ' ')
                });
            }
        }
    }

    fn apply(&mut self, rule: Understood) {
        let heading = rule.written.heading();
        let span = self.reader.span(heading);
        let comment = rule.written.value(Field::Comment).filter(|comment| !comment.is_empty());
        let note = Note {
            comment: comment.map(|c| c.chars().take(limits::COMMENT).collect()),
            ..Note::default()
        };
        let is_subject = |c| rule.subject.as_ref().is_none_or(|set| set.contains(c));
        if self.in_sequences.chars().any(is_subject) {
            if rule.outcome.is_some() {
                let message = "this rule replaces a character that a row has inside a sequence";
                self.fault::<()>(
                    heading,
                    message,
                    "give the sequence its canonical text in its row",
                );
                return;
            }
            let name = self.names.unique(comment.unwrap_or("rule"));
            let parts = (rule.behind, rule.subject, rule.ahead);
            return canonical::reject_anywhere(&mut self.policy, name, parts, note, span);
        }
        let parts =
            [rule.behind, Pattern::Anchor, rule.ahead].into_iter().flat_map(|part| match part {
                Pattern::Sequence(parts) => parts,
                part => vec![part],
            });
        let parts: Vec<_> = parts.collect();
        let id = (parts.len() > 1 || rule.outcome.is_none()).then(|| {
            let name = self.names.unique(comment.unwrap_or("rule"));
            self.policy.add_rule(Rule {
                note: note.clone(),
                ..Rule::new(name, Pattern::Sequence(parts), span)
            })
        });
        let context = |rule, negated| Context::new(rule, negated, span);
        let matched: Vec<_> = match &rule.subject {
            _ if !self.reader.spend(heading, 1) => return,
            Some(set) => {
                set.chars().filter_map(|c| self.known.get(&c)).map(|known| known.0).collect()
            }
            None => (0..self.policy.entries.len()).collect(),
        };
        // Each entry gets its own copy of the comment.
        let weight = 1 + note.comment.as_ref().map_or(0, |comment| comment.len() / 64);
        let mut shadowed = !matched.is_empty() && rule.outcome.is_some();
        for place in matched {
            let entry = &mut self.policy.entries[place];
            if !self.reader.spend(heading, weight) {
                return;
            }
            let Some(outcome) = &rule.outcome else {
                let message = note.comment.as_ref().map(Text::to_string);
                entry.condition.extend(id.map(|id| Context { message, ..context(id, true) }));
                continue;
            };
            let slot = self.earlier.entry(place).or_insert(Some(Vec::new()));
            let Some(earlier) = slot else { continue };
            shadowed = false;
            if !self.reader.spend(heading, outcome.variants.len() * (earlier.len() + weight)) {
                return;
            }
            let own: Vec<_> = id.map(|id| context(id, false)).into_iter().collect();
            for (target, span) in
                outcome.variants.iter().filter(|(target, _)| *target != entry.text)
            {
                let unless = earlier.iter().map(|&rule| context(rule, true));
                let condition = own.iter().cloned().chain(unless).collect();
                let variant = implied::variant(target.clone(), BLOCKED, *span);
                entry.variants.push(Variant { condition, note: note.clone(), ..variant });
            }
            let (text, span) = outcome.index.clone().unwrap_or((entry.text.clone(), span));
            entry.index.push(IndexRule { text, condition: own, span });
            match id {
                Some(id) => earlier.push(id),
                None => *slot = None,
            }
        }
        if shadowed {
            let finding = Finding::new(&text::SHADOWED_RULE, "earlier rules always match first")
                .at(span, "this rule never applies")
                .help("move it above the rules with no Look-behind and no Look-ahead");
            self.reader.report(finding);
        }
    }
}
