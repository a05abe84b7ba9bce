//! Conditions that always hold, that never do, or that are given twice.

use super::tally::only_idle;
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::lint::NO_EFFECT;
use crate::model::{Condition, Context, Model, Pattern};
use rustc_hash::{FxHashMap, FxHashSet};

const LONGEST_LABEL: usize = 63;

pub fn check(policy: &Model) -> Vec<Finding> {
    let (mut free, mut lengths) = (Vec::new(), Vec::new());
    for rule in &policy.rules {
        free.push(matches_anywhere(&rule.pattern, &free));
        lengths.push(shortest(&rule.pattern, &lengths));
    }
    let is_written = |context: &&Context| !policy.rule(context.rule).implied;
    let (mut findings, mut seen) = (repeated(policy), FxHashSet::default());
    let of_actions = policy.actions.iter().filter(|a| !a.implied).flat_map(|action| &action.rule);
    let of_mappings = || on_mappings(policy).flatten();
    // The proofs see to the conditions of entries, and to an action that asks for the impossible.
    let asked = of_actions.filter(|context| !context.negated);
    let trivial = asked.chain(of_mappings()).filter(|context| free[context.rule.0]);
    for context in trivial.filter(is_written).filter(|context| seen.insert(context.span)) {
        let message = ["this condition always holds", "this condition never holds"];
        let finding = Finding::new(&NO_EFFECT, message[usize::from(context.negated)])
            .at(context.span, "its pattern matches with no characters at all")
            .help("ask for at least one character, or tie the pattern to the start or the end");
        findings.push(finding);
    }
    // The proofs do not count characters.
    for (rule, length) in policy.rules.iter().zip(lengths) {
        if length > LONGEST_LABEL && !rule.implied {
            let message = format!("this needs {length} characters, but no A-label has so many");
            let help =
                format!("a label has at most {LONGEST_LABEL}; lower the count, or remove it");
            findings.push(Finding::new(&NO_EFFECT, message).at(rule.span, "").help(help));
        }
    }
    let with_message = of_mappings().filter(|context| context.message.is_some());
    for context in with_message.filter(is_written).filter(|context| seen.insert(context.span)) {
        let finding = Finding::new(&NO_EFFECT, "the message of this condition is never shown")
            .at(context.span, "it only says where a variant or an index rule applies")
            .help("to reject a label, put the condition on the entry; or make the message a note");
        findings.push(finding);
    }
    for condition in on_mappings(policy) {
        let is_opposite = |first: &Context, again: &Context| first.negated != again.negated;
        for (first, again) in same_rule(condition).filter(|(a, b)| is_opposite(a, b)) {
            if seen.insert(again.span) {
                let finding = Finding::new(&NO_EFFECT, "these conditions never hold together");
                let finding = finding.at(again.span, "").at(first.span, "its opposite");
                findings.push(finding.help("remove one, or give each a statement of its own"));
            }
        }
    }
    findings
}

/// The conditions of variants and of index rules.
fn on_mappings(policy: &Model) -> impl Iterator<Item = &Condition> {
    policy.entries.iter().flat_map(|entry| {
        let of_variants = entry.variants.iter().map(|variant| &variant.condition);
        of_variants.chain(entry.index.iter().map(|rule| &rule.condition))
    })
}

/// Whether the pattern can match nothing, at any place. `rules` says that of the earlier rules.
fn matches_anywhere(pattern: &Pattern, rules: &[bool]) -> bool {
    match pattern {
        Pattern::Anchor | Pattern::Repeat { min: 0, .. } => true,
        Pattern::Rule(id) => rules[id.0],
        Pattern::Choice(parts) => parts.iter().any(|part| matches_anywhere(part, rules)),
        Pattern::Sequence(_) | Pattern::Repeat { .. } | Pattern::Noted(..) => {
            pattern.parts().iter().all(|part| matches_anywhere(part, rules))
        }
        _ => false,
    }
}

/// The fewest characters that a match takes.
fn shortest(pattern: &Pattern, rules: &[usize]) -> usize {
    let parts = pattern.parts().iter().map(|part| shortest(part, rules));
    match pattern {
        Pattern::Any | Pattern::Set(_) | Pattern::Anchor => 1,
        Pattern::Literal(text) => text.chars().count(),
        Pattern::Rule(id) => rules[id.0],
        Pattern::Choice(_) => parts.min().unwrap_or(0),
        Pattern::Repeat { min, .. } => parts.sum::<usize>().saturating_mul(*min as usize),
        _ => parts.fold(0, usize::saturating_add),
    }
}

/// Each context whose rule an earlier one has, after the first of those.
fn same_rule(condition: &Condition) -> impl Iterator<Item = (&Context, &Context)> {
    let mut firsts = FxHashMap::default();
    condition.iter().filter(|_| condition.len() > 1).filter_map(move |context| {
        let first = *firsts.entry(context.rule).or_insert(context);
        (!std::ptr::eq(first, context)).then_some((first, context))
    })
}

/// Contexts that every entry which has them has already.
fn repeated(policy: &Model) -> Vec<Finding> {
    let all = || policy.entries.iter().map(|entry| &entry.condition).chain(on_mappings(policy));
    let repeats = all().flat_map(same_rule).filter(|(a, b)| a.negated == b.negated);
    let repeats = repeats.map(|(first, again)| (again.span, first.span));
    let finding = |(again, first)| {
        Finding::new(&NO_EFFECT, "this condition is there already")
            .at(again, "again here")
            .at(first, "first here")
            .help("remove one of the two")
    };
    only_idle(repeats.collect(), &mut all().flatten().map(|context| context.span))
        .map(finding)
        .collect()
}
