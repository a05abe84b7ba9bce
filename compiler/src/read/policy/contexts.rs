//! Says a formula as contexts that must all hold, which is all that later stages know.
//!
//! `A and B or C` becomes `(A or C) and (B or C)`, and each bracket one rule with a choice. A
//! joining position depends on the entry as well as on its neighbours, so a formula is worked out
//! once for each way in which its entries join.

use super::formula::{Formula, Leaf, Test};
use super::negation;
use super::positions::{self, Joins};
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::common;
use crate::base::limits;
use crate::base::sort;
use crate::base::source::Span;
use crate::model::{Condition, Context, Pattern, Rule, RuleId, Text};
use crate::read::builder::{ModelBuilder, Resolved};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// Bytes in the name of a new rule, before its number.
const NAME_BYTES: usize = 64;
/// What one negation counts against the file's budget, beside a byte for each entry.
const NEGATION_BYTES: usize = 256 << 10;

#[derive(Default)]
pub struct Contexts {
    formulas: Vec<Formula>,
    /// With the first entry that needed each.
    made: FxHashMap<(usize, Joins), (Condition, Text)>,
    negations: FxHashMap<RuleId, Option<Vec<Pattern>>>,
    by_stem: FxHashMap<Text, Vec<RuleId>>,
    taken: FxHashSet<Text>,
}

impl Contexts {
    pub fn new(
        mut formulas: Vec<Formula>,
        resolved: &Resolved,
        builder: &mut ModelBuilder,
    ) -> Self {
        let policy = &mut builder.policy;
        let mut taken = FxHashSet::default();
        if !formulas.is_empty() {
            taken.extend(policy.classes.iter().map(|class| class.name.clone()));
            taken.extend(policy.rules.iter().map(|rule| rule.name.clone()));
        }
        for formula in &mut formulas {
            formula.test.each_leaf(&mut |leaf| {
                if leaf.positions.is_empty() {
                    resolved.contexts(std::slice::from_mut(&mut leaf.context));
                    policy.rewritten_rules.push(leaf.context.rule);
                }
            });
        }
        Self { formulas, taken, ..Self::default() }
    }

    /// What these formulas ask of an entry.
    pub fn of(&mut self, ids: &Range<usize>, entry: &str, builder: &mut ModelBuilder) -> Condition {
        let mut condition = Vec::new();
        for id in ids.clone() {
            let (key, span) = ((id, positions::joins(entry)), self.formulas[id].span);
            if !self.made.contains_key(&key) {
                // After an error a name may stand for nothing. This only keeps conditions apart.
                let stand_in = || vec![Context::new(RuleId(usize::MAX - id), false, span)];
                let made = (!builder.has_errors()).then(|| self.work_out(key, builder)).flatten();
                self.made.insert(key, (made.unwrap_or_else(stand_in), entry.into()));
            }
            let made = &self.made[&key].0;
            if builder.expand(ModelBuilder::weight(&Default::default(), made), span) {
                condition.extend_from_slice(made);
            }
        }
        condition
    }

    /// A warning for each position that says nothing of any entry that it was asked about.
    pub fn idle_positions(&mut self, text: &str) -> Vec<Finding> {
        let mut entries = vec![Vec::new(); self.formulas.len()];
        for ((id, joins), (_, entry)) in &self.made {
            entries[*id].push((entry.as_str(), *joins));
        }
        let mut findings = Vec::new();
        for (formula, mut entries) in self.formulas.iter_mut().zip(entries) {
            sort::by_key(&mut entries, |entry| entry.0);
            formula
                .test
                .each_leaf(&mut |leaf| findings.extend(positions::idle(leaf, &entries, text)));
        }
        findings
    }

    fn work_out(
        &mut self,
        (id, joins): (usize, Joins),
        builder: &mut ModelBuilder,
    ) -> Option<Condition> {
        let span = self.formulas[id].span;
        let condition = clauses(&self.formulas[id].test).and_then(|clauses| {
            let each = clauses.iter().map(|clause| self.clause(clause, joins, span, builder));
            Some(each.collect::<Option<Vec<_>>>()?.concat())
        });
        if condition.is_none() {
            let message = "this condition passes the limit on what `or` can join";
            let help = "put each `and` outside the `or`, and say without `not` what is long";
            builder.report(Finding::new(&common::LIMIT, message).at(span, "").help(help));
        }
        condition
    }

    /// Contexts that all hold exactly where one of the leaves does.
    fn clause(
        &mut self,
        leaves: &[Leaf],
        joins: Joins,
        span: Span,
        builder: &mut ModelBuilder,
    ) -> Option<Condition> {
        if let [Leaf { context, positions }] = leaves
            && positions.is_empty()
        {
            return Some(vec![Context { span, ..context.clone() }]);
        }
        let (mut choices, mut names) = (vec![Vec::new()], Vec::new());
        for leaf @ Leaf { context, positions } in leaves {
            // The leaf holds where all of these match.
            let (patterns, name) = match context.negated {
                _ if !positions.is_empty() => {
                    (Vec::from_iter(positions::pattern(leaf, joins)), positions::name(positions))
                }
                negated => {
                    let name = builder.policy.rule(context.rule).name.to_string();
                    let plain = || Some(vec![Pattern::Rule(context.rule)]);
                    (if negated { self.negation(context, builder) } else { plain() }?, name)
                }
            };
            names.push(if context.negated { format!("not-{name}") } else { name });
            choices = product(&choices, &Vec::from_iter(patterns.into_iter().map(|p| vec![p])))?;
        }
        let mut messages: Vec<_> =
            leaves.iter().filter_map(|l| l.context.message.as_deref()).collect();
        messages.dedup();
        let message = (!messages.is_empty()).then(|| messages.join(" "));
        let stem: Text = names
            .join("-or-")
            .char_indices()
            .take_while(|c| c.0 < NAME_BYTES)
            .map(|c| c.1)
            .collect();
        let context = |branches| {
            let rule = self.rule(&stem, negation::choice(branches), span, builder);
            Context { message: message.clone(), ..Context::new(rule, false, span) }
        };
        Some(choices.into_iter().map(context).collect())
    }

    fn negation(&mut self, context: &Context, builder: &mut ModelBuilder) -> Option<Vec<Pattern>> {
        let work_out = || {
            let fits = builder.expand(NEGATION_BYTES + builder.policy.entries.len(), context.span);
            fits.then(|| negation::of(&builder.policy, context.rule)).flatten()
        };
        self.negations.entry(context.rule).or_insert_with(work_out).clone()
    }

    /// Equal conditions share a rule, so that a mapping and its reverse are seen to agree.
    fn rule(
        &mut self,
        stem: &Text,
        pattern: Pattern,
        span: Span,
        builder: &mut ModelBuilder,
    ) -> RuleId {
        builder.expand(negation::size(&pattern) * size_of::<Pattern>(), span);
        let (policy, known) = (&mut builder.policy, self.by_stem.entry(stem.clone()).or_default());
        if let Some(rule) = known.iter().find(|rule| policy.rule(**rule).pattern == pattern) {
            return *rule;
        }
        let (mut name, mut number) = (stem.clone(), known.len().max(1));
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{stem}-{number}").into();
        }
        // That one entry can never stand there is no fault of the rule.
        let implied = pattern == Pattern::Choice(Vec::new());
        known.push(policy.add_rule(Rule { implied, ..Rule::new(name, pattern, span) }));
        known[known.len() - 1]
    }
}

/// The conjunctive normal form: in each of these, one leaf must hold. None if it is too large.
fn clauses(test: &Test) -> Option<Vec<Vec<Leaf>>> {
    match test {
        Test::Leaf(leaf) => Some(vec![vec![leaf.clone()]]),
        Test::All(parts) => parts.iter().try_fold(Vec::new(), |mut all, part| {
            all.extend(clauses(part)?);
            (all.len() <= limits::CLAUSES).then_some(all)
        }),
        Test::Any(parts) => {
            parts.iter().try_fold(vec![Vec::new()], |all, part| product(&all, &clauses(part)?))
        }
    }
}

/// Each of the left lists joined to each of the right ones.
fn product<T: Clone>(left: &[Vec<T>], right: &[Vec<T>]) -> Option<Vec<Vec<T>>> {
    let longest = |lists: &[Vec<T>]| lists.iter().map(Vec::len).max().unwrap_or(0);
    let size = (left.len() * right.len()).max(longest(left) + longest(right));
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| [&a[..], b].concat()));
    (size <= limits::CLAUSES).then(|| pairs.collect())
}
