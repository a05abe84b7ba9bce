//! Policies of 8 to 26 letters, shaped like published ones: most letters are alike, and a few are not.
//!
//! Only such a policy reaches the searches' choice of a few letters to stand for all the others.

use super::random::Dice;
use crate::base::source::Span;
use crate::model::{
    Action, Condition, Context, Entry, IndexMethod, IndexRule, Model, Pattern, Quantifier, Rule,
    Text, Trigger, Variant,
};
use std::sync::LazyLock;

/// A policy takes the first letters of one of these. The last has every joining type.
static ALPHABETS: LazyLock<[Vec<char>; 3]> = LazyLock::new(|| {
    [
        "abcdefghijklmnopqrstuvwxyz",
        "e中-a\u{301}ß\u{20000}z1éоoαк国l·\u{20001}0sцω大üж文",
        "با\u{200C}ی1\u{651}هدء١كکيىوةہ-نر۱ف\u{653}قگل",
    ]
    .map(|letters| letters.chars().collect())
});

impl<'b> Dice<'b> {
    pub fn wide(bytes: &'b [u8]) -> Self {
        let mut dice = Self::new(bytes);
        let size = 8 + dice.below(19).min(dice.below(38));
        dice.alphabet = &ALPHABETS[dice.pick(&[0, 0, 1, 2])][..size];
        let mut left = dice.alphabet.to_vec();
        dice.busy = std::array::from_fn(|taken| left.swap_remove(dice.below(size - taken)));
        dice
    }

    pub(super) fn is_wide(&self) -> bool {
        self.alphabet.len() > self.busy.len()
    }

    /// Any letter of the alphabet.
    pub fn letter(&mut self) -> char {
        self.pick(self.alphabet)
    }

    /// The labels for brute force, shortest first: all of up to three letters of which at most one
    /// is not busy, and a few others. Of three letters in all, also every label of four.
    #[cfg(test)]
    pub fn labels(&mut self) -> Vec<String> {
        let mut labels = super::random::all_labels(&self.busy, if self.is_wide() { 3 } else { 4 });
        let frames = labels.iter().take_while(|label| label.chars().count() < 3).cloned();
        let frames: Vec<String> = frames.chain([String::new()]).collect();
        for c in self.alphabet.iter().filter(|c| !self.busy.contains(c)) {
            for frame in &frames {
                for at in (0..=frame.len()).filter(|at| frame.is_char_boundary(*at)) {
                    labels.push(frame.clone());
                    labels.last_mut().unwrap().insert(at, *c);
                }
            }
        }
        if self.is_wide() {
            labels.extend(self.several(24, 24, |dice| dice.label(2, 5)));
        }
        labels.sort_by_cached_key(|label| label.chars().count());
        labels
    }

    /// A label of which about half the letters are busy.
    pub fn label(&mut self, least: usize, most: usize) -> String {
        String::from_iter(self.several(least, most, Self::likely_letter))
    }

    fn likely_letter(&mut self) -> char {
        if self.one_in(2) { self.letter() } else { self.pick(&{ self.busy }) }
    }

    pub(super) fn wide_policy(&mut self) -> Model {
        let mut policy = self.rules(2);
        let plain = |c: &char| Entry::new(Text::from_iter([*c]), Span::default());
        policy.entries = self.alphabet.iter().map(plain).collect();
        let spelling = self.below(12);
        if spelling == 11 {
            policy.index = IndexMethod::MasterKey { keep_positions: self.one_in(2) };
        }
        for _ in 0..1 + self.below(4) {
            self.add_feature(&mut policy);
        }
        if spelling >= 9 {
            spell_out(&mut policy, self.one_in(3));
            (0..self.below(3)).for_each(|_| self.add_index_rule(&mut policy));
        }
        policy.actions = self.several(0, 2, Self::action);
        // Most published actions ask for a type that some mapping has.
        let variants = policy.entries.iter().flat_map(|entry| &entry.variants);
        let kinds = Vec::from_iter(variants.filter_map(|variant| variant.kind.as_ref()));
        for _ in 0..self.below(3).min(kinds.len()) {
            let kinds = vec![self.pick(&kinds).clone()];
            let trigger = Some(Trigger { quantifier: Quantifier::Any, kinds });
            policy.actions.push(Action { trigger, rule: None, ..self.action() });
        }
        if policy.index == IndexMethod::LowestVariant {
            match self.below(16) {
                14 => self.add_rivals(&mut policy),
                15 => self.add_detour(&mut policy),
                _ => {}
            }
        }
        policy
    }

    #[cfg(test)]
    pub(super) fn mutate_wide(&mut self, policy: &mut Model) {
        let (change, at) = (self.below(8), self.below(policy.entries.len()));
        if change < 4 && policy.index == IndexMethod::LowestVariant {
            spell_out(policy, change == 0);
        }
        match change {
            0 => {}
            1 => self.add_index_rule(policy),
            // As an author would mend a split index: the end of each sequence counts for nothing.
            2 | 3 => {
                let ends = policy.entries.iter().filter_map(|e| e.text.chars().skip(1).last());
                for end in Vec::from_iter(ends) {
                    entry(policy, &Text::from_iter([end])).index = vec![IndexRule::default()];
                }
            }
            4 => self.add_feature(policy),
            5 => {
                let mapped = policy.entries.iter_mut().filter(|e| !e.variants.is_empty());
                mapped.take(at + 1).last().map(|entry| entry.variants.pop());
            }
            6 => policy.entries[at].condition = self.condition(2),
            _ => policy.actions.insert(at.min(policy.actions.len()), self.action()),
        }
    }

    fn add_feature(&mut self, policy: &mut Model) {
        let master_key = matches!(policy.index, IndexMethod::MasterKey { .. });
        let letter = |dice: &mut Self| Text::from_iter([dice.likely_letter()]);
        let (first, second) = (letter(self), letter(self));
        match self.below(if master_key { 6 } else { 14 }) {
            0 | 1 => {
                let third = self.one_in(3).then(|| letter(self));
                self.add_group(policy, &Vec::from_iter([first, second].into_iter().chain(third)));
            }
            2 => self.add_mapping(policy, &first, &second, 3),
            3 => self.add_mapping(policy, &first, &first, 3),
            4 => entry(policy, &first).condition = self.condition(1),
            5 => {
                self.add_mapping(policy, &first, &second, 200);
                self.add_mapping(policy, &first, &second, 1);
            }
            6 | 7 => {
                let members =
                    [self.text(2, 3), if self.one_in(3) { self.text(2, 2) } else { first }];
                self.add_group(policy, &members);
            }
            8 => {
                let (from, to) = (self.text(1, 2), self.label(0, 2));
                self.add_mapping(policy, &from, &to, 3);
            }
            9 => {
                let text = self.text(1, 2);
                *entry(policy, &text) = self.entry(text.clone(), policy.index);
            }
            10 => {
                let sequence = self.text(2, 3);
                entry(policy, &sequence).condition = self.condition(2);
            }
            _ => self.add_optional_end(policy),
        }
    }

    /// Mutual variants of one type, perhaps all in one context.
    fn add_group(&mut self, policy: &mut Model, members: &[Text]) {
        let (kind, condition) = (self.kind(), self.condition(4));
        for from in members {
            for to in members.iter().filter(|to| *to != from) {
                add_variant(entry(policy, from), to, Some(kind.clone()), condition.clone());
            }
        }
    }

    /// A mapping that runs one way, and has a context with these odds.
    fn add_mapping(&mut self, policy: &mut Model, from: &str, to: &str, odds: usize) {
        let kind = (!self.one_in(8)).then(|| self.kind());
        add_variant(entry(policy, from), to, kind, self.condition(odds));
    }

    /// Like a nukta: a letter that stands only after one other, and makes a variant of it.
    fn add_optional_end(&mut self, policy: &mut Model) {
        let at = self.below(3);
        let [base, end] = [at, (at + 1) % 3].map(|at| Text::from_iter([self.busy[at]]));
        let pattern = Pattern::Sequence(vec![Pattern::Literal(base.clone()), Pattern::Anchor]);
        let name = format!("r{}", policy.rules.len());
        let rule = policy.add_rule(Rule::new(name, pattern, Span::default()));
        entry(policy, &end).condition = vec![Context::new(rule, false, Span::default())];
        self.add_group(policy, &[base.clone() + &end, base]);
    }

    /// One mapping twice, and an action for each type. The first may overrule the second everywhere.
    fn add_rivals(&mut self, policy: &mut Model) {
        let (from, to) = (self.text(1, 1), self.label(1, 1));
        let everywhere =
            Rule::new(format!("r{}", policy.rules.len()), Pattern::Any, Span::default());
        let everywhere = vec![Context::new(policy.add_rule(everywhere), false, Span::default())];
        for (kind, condition) in [("first", self.condition(3)), ("second", everywhere)] {
            add_variant(entry(policy, &from), &to, Some(kind.into()), condition);
            let trigger = Some(Trigger { quantifier: Quantifier::Any, kinds: vec![kind.into()] });
            policy.actions.push(Action { trigger, rule: None, ..self.action() });
        }
    }

    /// One mapping adds a letter and another drops it, so that together they spell the label again.
    fn add_detour(&mut self, policy: &mut Model) {
        let (base, end) = (self.text(1, 1), self.text(1, 1));
        self.add_mapping(policy, &base, &(base.clone() + &end), 4);
        self.add_mapping(policy, &end, "", 4);
    }

    fn add_index_rule(&mut self, policy: &mut Model) {
        let text = match policy.index {
            IndexMethod::MasterKey { .. } => self.label(1, 1),
            _ => self.label(0, 2),
        };
        let rule =
            IndexRule { text: text.into(), condition: self.condition(2), span: Span::default() };
        entry(policy, &self.label(1, 1)).index.insert(0, rule);
    }
}

/// The entry with this text, which is added if the policy lacks it.
fn entry<'p>(policy: &'p mut Model, text: &str) -> &'p mut Entry {
    let at = policy.entries.iter().position(|entry| entry.text == text).unwrap_or_else(|| {
        policy.entries.push(Entry::new(text, Span::default()));
        policy.entries.len() - 1
    });
    &mut policy.entries[at]
}

/// No reader takes two mappings with one target and one condition.
fn add_variant(entry: &mut Entry, target: &str, kind: Option<Text>, condition: Condition) {
    let within = |some: &Condition, all: &Condition| {
        some.iter().all(|a| all.iter().any(|b| (a.rule, a.negated) == (b.rule, b.negated)))
    };
    let same = |other: &Variant| {
        other.target == target
            && within(&other.condition, &condition)
            && within(&condition, &other.condition)
    };
    if !entry.variants.iter().any(same) {
        let target = target.into();
        entry.variants.push(Variant { target, kind, condition, ..Variant::default() });
    }
}

/// Writes index rules that choose the lowest of each entry and its variants, or the highest.
fn spell_out(policy: &mut Model, highest: bool) {
    if policy.index == IndexMethod::LowestVariant {
        policy.index = IndexMethod::Explicit;
    }
    for Entry { text, variants, index, .. } in &mut policy.entries {
        let rule = |variant: &Variant| IndexRule {
            text: variant.target.clone(),
            condition: variant.condition.clone(),
            span: Span::default(),
        };
        *index = variants.iter().filter(|v| (v.target > *text) == highest).map(rule).collect();
        index.sort_by(|left, right| left.text.cmp(&right.text));
        if highest {
            index.reverse();
        }
    }
}
