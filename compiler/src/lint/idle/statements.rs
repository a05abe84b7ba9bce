//! Actions, examples and look-alikes that change nothing.

use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::lint::NO_EFFECT;
use crate::base::unicode::describe;
use crate::lint::near::{self, DEFAULT_TYPES, VALID};
use crate::model::{Action, Example, INVALID, IndexMethod, Model, Relation};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn check(policy: &Model) -> Vec<Finding> {
    let mut findings = messages(policy);
    findings.extend(needless_valid(policy));
    findings.extend(repeated_examples(policy));
    findings.extend(look_alikes(policy));
    findings
}

fn messages(policy: &Model) -> Vec<Finding> {
    let actions = policy.actions.iter().filter(|a| !a.implied && a.disposition != INVALID);
    // A disposition that was meant to be `invalid` has a finding of its own.
    let is_slip = |name: &str| near::usual(name).is_some_and(|n| n.word == INVALID);
    let with_message = actions.filter(|a| a.message.is_some() && !is_slip(&a.disposition));
    let finding = |action: &Action| {
        let help = format!(
            "only a rejection has a message, and a label that is {} is not rejected; \
             write `invalid`, or make the message a note",
            action.disposition
        );
        let finding = Finding::new(&NO_EFFECT, "the message of this action is never shown");
        finding.at(action.span, "").help(help)
    };
    with_message.map(finding).collect()
}

/// `action valid when …` reads like a demand, but what no action takes is valid as well.
fn needless_valid(policy: &Model) -> Vec<Finding> {
    let last = policy.actions.iter().rev().take_while(|action| action.disposition == VALID);
    let picky: Vec<_> = last.filter(|action| action.rule.is_some() && !action.implied).collect();
    let variants = policy.entries.iter().flat_map(|entry| &entry.variants);
    let mut kinds = variants.filter_map(|variant| variant.kind.as_deref());
    if picky.is_empty() || kinds.any(|kind| DEFAULT_TYPES.contains(&kind)) {
        return Vec::new();
    }
    let finding = |span| {
        Finding::new(&NO_EFFECT, "labels are valid whether or not this action fires")
            .at(span, "")
            .help("to shut out the other labels, make those invalid")
    };
    picky.iter().map(|action| finding(action.span)).collect()
}

fn repeated_examples(policy: &Model) -> Vec<Finding> {
    let mut seen = FxHashMap::default();
    let repeats = policy.examples.iter().filter_map(|example| {
        let Example { label, variant, disposition, index, raw, span } = example;
        let first = *seen.entry((label, variant, disposition, index, raw)).or_insert(*span);
        let finding = || Finding::new(&NO_EFFECT, "this example is there already");
        (first != *span).then(|| finding().at(*span, "again here").at(first, "first here"))
    });
    repeats.map(|finding| finding.help("change it, or remove it")).collect()
}

/// A relation is only a record. What it records must stand in the variants or in a group.
fn look_alikes(policy: &Model) -> Vec<Finding> {
    let Some(tables) = &policy.groups else { return Vec::new() };
    let mut mapped = FxHashSet::default();
    for entry in &policy.entries {
        let targets = entry.variants.iter().filter_map(|variant| variant.target.chars().next());
        mapped.extend(targets.filter_map(|target| Some((entry.single()?, target))));
    }
    let has_key = matches!(policy.index, IndexMethod::MasterKey { .. });
    let groups = tables.groups.iter().filter(|_| has_key);
    let group_of: FxHashMap<_, _> =
        groups.flat_map(|g| g.members.iter().map(|c| ((*c, g.position), g.number))).collect();
    let is_idle = |&&Relation { base, other, position, .. }: &&Relation| {
        let group = |c| group_of.get(&(c, position));
        let is_grouped = group(base).is_some() && group(base) == group(other);
        !(is_grouped || mapped.contains(&(base, other)) || mapped.contains(&(other, base)))
    };
    let mut idle: Vec<_> = tables.relations.iter().filter(is_idle).collect();
    // Each position of a statement is a relation, with a span from the start of the statement.
    idle.dedup_by_key(|relation| (relation.span.file, relation.span.start));
    let finding = |relation: &Relation| {
        let [base, other] = [relation.base, relation.other].map(describe);
        let message = format!("{base} and {other} are noted as look-alikes, but are no variants");
        let help = "this only records a row of a master key's VT; to keep two holders from \
                    getting the two spellings, make them variants";
        Finding::new(&NO_EFFECT, message).at(relation.span, "").help(help)
    };
    idle.into_iter().map(finding).collect()
}
