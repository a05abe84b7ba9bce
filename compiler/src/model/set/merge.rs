//! Builds the merged table of a set, as ICANN builds the common table of the root zone.
//!
//! If one table maps `ø` to `ö` and another maps `ö` to `o`, all three map to each other here.

use super::rules::Importer;
use crate::base::connected::Connected;
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::common::LIMIT;
use crate::base::limits;
use crate::base::sort;
use crate::base::source::Span;
use crate::base::unicode::describe_text;
use crate::model::entry::{Condition, Entry, Variant};
use crate::model::whole::{Member, Model};
use rustc_hash::FxHashMap;

/// How much a table's word on an entry counts. Only the weightiest say where it stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Say {
    Target,
    VariantOnly,
    Repertoire,
}

#[derive(Default)]
struct Merger<'m> {
    entries: Vec<Entry>,
    says: Vec<Say>,
    numbers: FxHashMap<&'m str, usize>,
    /// The mappings with no context, between the numbers of entries.
    plain: Vec<((usize, usize), Span)>,
}

/// An entry in a group of variants, which goes by its lowest number.
struct Joined {
    group: usize,
    number: usize,
    /// A mapping that puts it there.
    span: Span,
}

/// The set of these tables. `head` has what the set says of itself, and no entry.
pub fn merge(
    head: Model,
    members: Vec<Member>,
    common: Vec<Member>,
) -> Result<Model, Box<Finding>> {
    let (mut merged, mut merger) = (head, Merger::default());
    for member in members.iter().chain(&common) {
        merger.add(member, &mut merged);
    }
    merger.close()?;
    merged.entries = merger.entries;
    merged.entries.sort_by(|left, right| left.text.cmp(&right.text));
    Ok(Model { members, common, ..merged })
}

impl<'m> Merger<'m> {
    fn add(&mut self, member: &'m Member, merged: &mut Model) {
        let (policy, mut importer) = (&*member.policy, Importer::new(member));
        self.numbers.reserve(policy.entries.len());
        for entry in &policy.entries {
            let from = self.number(&entry.text, entry.span);
            let say =
                if policy.is_variant_only(entry) { Say::VariantOnly } else { Say::Repertoire };
            if say >= self.says[from] {
                self.allow(from, say, importer.condition(&entry.condition, merged), entry.span);
            }
            for variant in entry.variants.iter().filter(|variant| variant.target != entry.text) {
                let to = self.number(&variant.target, variant.span);
                if variant.condition.is_empty() {
                    self.plain.push(((from, to), variant.span));
                    continue;
                }
                let condition = importer.condition(&variant.condition, merged);
                let known = &mut self.entries[from].variants;
                if !known
                    .iter()
                    .any(|v| v.target == variant.target && same(&v.condition, &condition))
                {
                    known.push(Variant { condition, ..blocked(&variant.target, variant.span) });
                }
            }
        }
    }

    fn number(&mut self, text: &'m str, span: Span) -> usize {
        *self.numbers.entry(text).or_insert_with(|| {
            self.entries.push(Entry::new(text, span));
            self.says.push(Say::Target);
            self.entries.len() - 1
        })
    }

    /// Lets an entry stand where a condition holds.
    fn allow(&mut self, number: usize, say: Say, condition: Condition, span: Span) {
        let entry = &mut self.entries[number];
        if say > std::mem::replace(&mut self.says[number], say) {
            (entry.condition, entry.span) = (condition, span);
            entry.alternatives.clear();
        } else if condition.is_empty() {
            entry.condition.clear();
            entry.alternatives.clear();
        } else if !entry.conditions().any(|known| known.is_empty() || same(known, &condition)) {
            entry.alternatives.push(condition);
        }
    }

    /// Closes the mappings with no context under symmetry and transitivity.
    fn close(&mut self) -> Result<(), Box<Finding>> {
        // These sorts are stable, so the first to say a thing keeps the credit.
        self.plain.sort_by_key(|(ends, _)| *ends);
        self.plain.dedup_by_key(|(ends, _)| *ends);
        let mut connected = Connected::new(self.plain.iter().map(|(ends, _)| *ends));
        let mut joined = vec![None; self.entries.len()];
        for &((from, to), span) in &self.plain {
            [from, to].into_iter().for_each(|number| _ = joined[number].get_or_insert(span));
        }
        let joined = joined.into_iter().enumerate().filter_map(|(number, span)| {
            Some(Joined { span: span?, group: connected.lowest(number), number })
        });
        let mut joined = Vec::from_iter(joined);
        sort::by_key(&mut joined, |entry| entry.group);
        let groups = Vec::from_iter(joined.chunk_by(|one, other| one.group == other.group));
        self.check_size(&groups)?;
        for group in groups {
            let text = |it: &Joined| (self.entries[it.number].text.clone(), it.number, it.span);
            let mut texts = Vec::from_iter(group.iter().map(text));
            sort::by(&mut texts, Ord::cmp);
            for from in group.iter().map(|entry| entry.number) {
                let stated = &self.plain[self.plain.partition_point(|(ends, _)| ends.0 < from)..];
                let stated = &stated[..stated.len().min(group.len())];
                let variants = &mut self.entries[from].variants;
                // A mapping that holds everywhere leaves nothing for a context to add.
                variants
                    .retain(|v| texts.binary_search_by(|other| other.0.cmp(&v.target)).is_err());
                variants.reserve_exact(group.len() - 1);
                for (text, to, span) in texts.iter().filter(|(_, to, _)| *to != from) {
                    let at = stated.binary_search_by_key(&(from, *to), |(ends, _)| *ends);
                    variants.push(blocked(text, at.map_or(*span, |at| stated[at].1)));
                }
            }
        }
        Ok(())
    }

    fn check_size(&self, groups: &[&[Joined]]) -> Result<(), Box<Finding>> {
        let pairs = |size: usize| size.saturating_mul(size - 1);
        let total = groups.iter().map(|group| pairs(group.len())).fold(0, usize::saturating_add);
        let largest = groups.iter().max_by_key(|group| group.len());
        let Some(group @ [first, ..]) = largest.filter(|_| total > limits::MERGED_MAPPINGS) else {
            return Ok(());
        };
        let (limit, name) =
            (limits::MERGED_MAPPINGS, describe_text(&self.entries[first.number].text));
        let finding =
            Finding::new(&LIMIT, format!("the merged table passes the limit of {limit} mappings"))
                .at(
                    first.span,
                    format!("variants of variants join {name} to {} others", group.len() - 1),
                )
                .help("look for a mistaken variant that chains unrelated characters");
        Err(finding.into())
    }
}

fn blocked(target: &str, span: Span) -> Variant {
    Variant { target: target.into(), kind: Some("blocked".into()), span, ..Variant::default() }
}

fn same(left: &Condition, right: &Condition) -> bool {
    left.iter().map(|c| (c.rule, c.negated)).eq(right.iter().map(|c| (c.rule, c.negated)))
}
