//! Mappings, index rules and entries that change nothing.

use super::tally::only_idle;
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::lint::NO_EFFECT;
use crate::base::source::Span;
use crate::model::{Entry, Model, Quantifier, Variant};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn check(policy: &Model) -> Vec<Finding> {
    let mut findings = untyped_reflexives(policy);
    findings.extend(covered_mappings(policy));
    findings.extend(shadowed_index_rules(policy));
    findings.extend(unreached_entries(policy));
    findings
}

fn variant_spans(policy: &Model) -> impl Iterator<Item = Span> {
    policy.entries.iter().flat_map(|entry| &entry.variants).map(|variant| variant.span)
}

/// Without a type, a mapping to itself only keeps a test for `only` variants from failing.
fn untyped_reflexives(policy: &Model) -> Vec<Finding> {
    let mut triggers = policy.actions.iter().flat_map(|action| &action.trigger);
    if triggers.any(|trigger| trigger.quantifier == Quantifier::Only) {
        return Vec::new();
    }
    let mut idle = Vec::new();
    for entry in &policy.entries {
        let own = || entry.variants.iter().filter(|variant| variant.target == entry.text);
        // Beside a typed one, it is another way to derive the label.
        if own().all(|variant| variant.kind.is_none()) {
            idle.extend(own().map(|variant| (variant.span, variant.span)));
        }
    }
    let finding = |(span, _)| {
        Finding::new(&NO_EFFECT, "this maps an entry to itself, and gives it no type")
            .at(span, "")
            .help("name the other character, give the mapping a type, or remove it")
    };
    only_idle(idle, &mut variant_spans(policy)).map(finding).collect()
}

/// A mapping with a condition, beside the same one without.
fn covered_mappings(policy: &Model) -> Vec<Finding> {
    let (mut idle, is_plain) = (Vec::new(), |variant: &&Variant| variant.condition.is_empty());
    for Entry { variants, .. } in &policy.entries {
        if !variants.iter().all(|variant| is_plain(&variant)) {
            let plain = variants.iter().filter(is_plain).map(|v| ((&v.target, &v.kind), v.span));
            let plain: FxHashMap<_, _> = plain.collect();
            let others = variants.iter().filter(|variant| !is_plain(variant));
            idle.extend(others.filter_map(|v| Some((v.span, *plain.get(&(&v.target, &v.kind))?))));
        }
    }
    let finding = |(span, plain)| {
        Finding::new(&NO_EFFECT, "this mapping holds without its condition too")
            .at(span, "")
            .at(plain, "this makes it hold everywhere")
            .help("remove one of the two")
    };
    only_idle(idle, &mut variant_spans(policy)).map(finding).collect()
}

/// Index rules after one that always holds. One with a condition of its own is left to the proofs.
fn shadowed_index_rules(policy: &Model) -> Vec<Finding> {
    let mut idle = Vec::new();
    for entry in &policy.entries {
        let mut plain = entry.index.iter().filter(|rule| rule.condition.is_empty());
        let Some(first) = plain.next().map(|rule| rule.span) else { continue };
        // Overruling a used table is what an index rule is for.
        idle.extend(plain.filter(|r| r.span.file == first.file).map(|rule| (rule.span, first)));
    }
    let finding = |(span, first)| {
        Finding::new(&NO_EFFECT, "this index rule never applies")
            .at(span, "never reached")
            .at(first, "this one always holds, and comes first")
            .help("put the rule for a few entries before that for many, or remove it")
    };
    let mut all = policy.entries.iter().flat_map(|entry| &entry.index).map(|rule| rule.span);
    only_idle(idle, &mut all).map(finding).collect()
}

/// Entries for variants only that no variant holds.
fn unreached_entries(policy: &Model) -> Vec<Finding> {
    let is_alone = |entry: &&Entry| entry.variants.len() == 1 && policy.is_variant_only(entry);
    let alone: Vec<_> = policy.entries.iter().filter(is_alone).collect();
    let mut reached = FxHashSet::default();
    for entry in policy.entries.iter().take_while(|_| !alone.is_empty()) {
        let others = entry.variants.iter().filter(|variant| variant.target != entry.text);
        reached.extend(others.flat_map(|variant| variant.target.chars()));
    }
    let idle = alone.iter().filter(|entry| entry.single().is_some_and(|c| !reached.contains(&c)));
    let finding = |(span, _)| {
        Finding::new(&NO_EFFECT, "this may stand in variants only, but no variant holds it")
            .at(span, "")
            .help("make it a variant of the entry that it looks like, or remove it")
    };
    let mut all = policy.entries.iter().map(|entry| entry.span);
    only_idle(idle.map(|entry| (entry.span, entry.span)).collect(), &mut all).map(finding).collect()
}
