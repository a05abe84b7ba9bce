//! Mappings that do not do what they seem to (RFC 7940 sections 5.3.3 and 5.3.5).

use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::lint;
use crate::base::limits;
use crate::base::sort;
use crate::base::unicode::describe_text;
use crate::model::{INVALID, IndexMethod, Model, RuleId, Text, Variant};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

pub fn check(policy: &Model) -> impl Iterator<Item = Finding> {
    insertions(policy).chain(one_way_contexts(policy)).take(limits::WARNINGS)
}

/// Nothing is ever inserted. A mapping whose variants would be invalid anyway loses nothing by it.
fn insertions(policy: &Model) -> impl Iterator<Item = Finding> {
    let empty = policy.entries.iter().filter(|entry| entry.text.is_empty());
    let is_lost = |variant: &&Variant| {
        let rejects = |kind: &Text| kind == INVALID || policy.rejects_type(kind);
        !variant.target.is_empty() && !variant.kind.as_ref().is_some_and(rejects)
    };
    empty.flat_map(|entry| &entry.variants).filter(is_lost).map(|variant| {
        let target = describe_text(&variant.target);
        Finding::new(&lint::DROPPED_MAPPING, format!("no variant is made by inserting {target}"))
            .at(variant.span, "this maps from the empty sequence, and is dropped")
            .help("give it the type `invalid`, as RFC 7940 section 5.3.3 recommends")
    })
}

/// Where a policy spells its index out, contexts may differ by design.
fn one_way_contexts(policy: &Model) -> Vec<Finding> {
    let mut pairs: BTreeMap<(&str, &str), Vec<&Variant>> = BTreeMap::new();
    let has_context =
        policy.entries.iter().flat_map(|e| &e.variants).any(|v| !v.condition.is_empty());
    if has_context && policy.index == IndexMethod::LowestVariant {
        for entry in policy.entries.iter().filter(|entry| !entry.text.is_empty()) {
            for variant in &entry.variants {
                pairs.entry((&entry.text, &variant.target)).or_default().push(variant);
            }
        }
    }
    let findings =
        pairs.iter().filter(|((from, to), _)| from < to).filter_map(|(&(a, b), forth)| {
            let back = pairs.get(&(b, a))?;
            // A mapping with a context is the likelier slip, so the finding is filed there.
            let sides = [(forth, back, a, b), (back, forth, b, a)].into_iter();
            let odd = sides.flat_map(|(own, other, from, to)| {
                let known: FxHashSet<_> = other.iter().map(|variant| contexts(variant)).collect();
                let odd = own.iter().filter(move |variant| !known.contains(&contexts(variant)));
                odd.map(move |variant| (variant, other[0], from, to))
            });
            let (variant, reverse, from, to) = odd.min_by_key(|odd| odd.0.condition.is_empty())?;
            let [from, to] = [from, to].map(describe_text);
            let message =
                format!("the mapping from {from} to {to} and its reverse differ in context");
            let finding = Finding::new(&lint::ONE_WAY_CONTEXT, message)
                .at(variant.span, "no mapping back has this context")
                .at(reverse.span, "the mapping back");
            Some(finding.help("give both the same `when` or `not-when`"))
        });
    findings.take(limits::WARNINGS).collect()
}

fn contexts(variant: &Variant) -> Vec<(RuleId, bool)> {
    let mut contexts: Vec<_> = variant.condition.iter().map(|c| (c.rule, c.negated)).collect();
    sort::by(&mut contexts, Ord::cmp);
    contexts.dedup();
    contexts
}
