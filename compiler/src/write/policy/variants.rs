//! Says one-way mappings in as few statements as it can, with each family of variants together.

use super::phrases::{gloss, note, text, words_clause};
use super::{Writer, list};
use crate::model::{Entry, Variant};
use rustc_hash::{FxHashMap, FxHashSet};

/// A source, a target, and the number of the clauses that follow them.
type Mapping<'p> = (&'p str, &'p str, usize);

#[derive(Default)]
struct Mappings<'p> {
    numbers: FxHashMap<String, usize>,
    clauses: Vec<String>,
    /// For each entry, the number of the clauses of each variant.
    of_entry: Vec<Vec<usize>>,
    unwritten: FxHashSet<Mapping<'p>>,
}

impl<'p> Writer<'p> {
    pub(super) fn variants(&mut self) {
        let entries = &self.policy.entries;
        let mut mappings = Mappings::default();
        for entry in entries {
            let numbers =
                entry.variants.iter().map(|v| mappings.add(entry, v, self.clauses(v))).collect();
            mappings.of_entry.push(numbers);
        }
        let mut waiting: FxHashMap<&str, usize> =
            entries.iter().enumerate().map(|(at, entry)| (entry.text.as_str(), at)).collect();
        let mut apart = false;
        for entry in entries {
            let mut family = Vec::from_iter(waiting.remove(entry.text.as_str()));
            let mut next = 0;
            while let Some(&member) = family.get(next) {
                let targets = entries[member].variants.iter();
                family
                    .extend(targets.filter_map(|variant| waiting.remove(variant.target.as_str())));
                next += 1;
            }
            let lines: Vec<_> =
                family.iter().flat_map(|&at| mappings.statements(&entries[at], at)).collect();
            if !lines.is_empty() && (std::mem::replace(&mut apart, lines.len() > 1) || apart) {
                self.gap();
            }
            for (variant, statement, names) in lines {
                self.remarks_before(variant.span);
                self.statement(&statement, &names);
            }
        }
    }

    fn clauses(&self, variant: &Variant) -> String {
        words_clause("as", &variant.kind)
            + &self.phrases.condition(&variant.condition)
            + &note(&variant.note)
    }
}

impl<'p> Mappings<'p> {
    fn add(&mut self, entry: &'p Entry, variant: &'p Variant, clauses: String) -> usize {
        let number = *self.numbers.entry(clauses).or_insert_with_key(|clauses| {
            self.clauses.push(clauses.clone());
            self.clauses.len() - 1
        });
        self.unwritten.insert((&entry.text, &variant.target, number));
        number
    }

    /// Statements for what is left of an entry's variants, each with one of them and a gloss.
    fn statements(&mut self, entry: &'p Entry, at: usize) -> Vec<(&'p Variant, String, String)> {
        let source = entry.text.as_str();
        let mut variants: Vec<_> = self.of_entry[at].iter().copied().zip(&entry.variants).collect();
        variants.sort_by_key(|(number, variant)| (variant.target != source, *number));
        let mut statements = Vec::new();
        for alike in variants.chunk_by(|a, b| a.0 == b.0) {
            let (number, mut one_way) = (alike[0].0, vec![source]);
            for (from, (_, variant)) in alike.iter().enumerate() {
                let target = variant.target.as_str();
                if !self.unwritten.contains(&(source, target, number)) {
                    continue;
                }
                let members = self.mutual(
                    source,
                    alike[from..].iter().map(|(_, v)| v.target.as_str()),
                    number,
                );
                self.unwritten.remove(&(source, target, number));
                let head = match members.len() {
                    _ if target == source => format!("variant {} -> itself", text(source)),
                    1 => {
                        one_way.push(target);
                        continue;
                    }
                    _ => format!("variants {}", list(&members)),
                };
                statements.push((*variant, head + &self.clauses[number], gloss(&members, ", ")));
            }
            if one_way.len() > 1 {
                let head = format!("variant {} -> {}", text(source), list(&one_way[1..]));
                statements.push((alike[0].1, head + &self.clauses[number], gloss(&one_way, ", ")));
            }
        }
        statements
    }

    /// The source, the first target, and the others that all map to each other, which then count
    /// as written. Only the source, if the first target does not map back.
    fn mutual(
        &mut self,
        source: &'p str,
        targets: impl Iterator<Item = &'p str>,
        number: usize,
    ) -> Vec<&'p str> {
        let mut members = vec![source];
        for target in targets {
            let both_ways = |member: &'p str| [(member, target, number), (target, member, number)];
            let mut needed = members.iter().flat_map(|member| both_ways(member));
            if target != source && needed.clone().all(|mapping| self.unwritten.contains(&mapping)) {
                needed.by_ref().for_each(|mapping| _ = self.unwritten.remove(&mapping));
                members.push(target);
            } else if members.len() == 1 {
                break;
            }
        }
        members
    }
}
