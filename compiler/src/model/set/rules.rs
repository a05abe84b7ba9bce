//! Copies the contexts of one table into the merged table, with the rules and classes they use.
//!
//! Many tables have the same rule, such as that on hyphens, and the merged table keeps it once.

use crate::base::char_set::CharSet;
use crate::base::sort;
use crate::base::text::Text;
use crate::model::entry::{Condition, Context};
use crate::model::meta::Note;
use crate::model::rule::{Class, ClassExpr, ClassId, Pattern, Rule, RuleId};
use crate::model::whole::{Member, Model};
use compact_str::format_compact;
use rustc_hash::FxHashMap;

pub struct Importer<'m> {
    from: &'m Member,
    rules: FxHashMap<RuleId, RuleId>,
    classes: FxHashMap<ClassId, ClassId>,
    tags: FxHashMap<&'m Text, CharSet>,
}

impl<'m> Importer<'m> {
    pub fn new(from: &'m Member) -> Self {
        Self { from, rules: <_>::default(), classes: <_>::default(), tags: <_>::default() }
    }

    /// The contexts come in a fixed order, so that equal conditions look alike.
    pub fn condition(&mut self, condition: &Condition, into: &mut Model) -> Condition {
        let copy = |old: &Context| Context::new(self.rule(old.rule, into), old.negated, old.span);
        let mut copied: Condition = condition.iter().map(copy).collect();
        sort::by_key(&mut copied, |context| (context.rule, context.negated));
        copied.dedup_by_key(|context| (context.rule, context.negated));
        copied
    }

    fn name(&self, name: &str) -> Text {
        format_compact!("{}-{name}", self.from.tag)
    }

    fn rule(&mut self, id: RuleId, into: &mut Model) -> RuleId {
        if let Some(known) = self.rules.get(&id) {
            return *known;
        }
        let old = self.from.policy.rule(id);
        let pattern = self.pattern(&old.pattern, into);
        let same = into.rules.iter().position(|rule| rule.pattern == pattern).map(RuleId);
        let new = same.unwrap_or_else(|| {
            into.add_rule(Rule {
                implied: true,
                ..Rule::new(self.name(&old.name), pattern, old.span)
            })
        });
        *self.rules.entry(id).or_insert(new)
    }

    fn pattern(&mut self, pattern: &'m Pattern, into: &mut Model) -> Pattern {
        let mut all = |parts: &'m [Pattern]| parts.iter().map(|p| self.pattern(p, into)).collect();
        match pattern {
            Pattern::Sequence(parts) => Pattern::Sequence(all(parts)),
            Pattern::Choice(parts) => Pattern::Choice(all(parts)),
            Pattern::Repeat { pattern, min, max } => self.pattern(pattern, into).repeat(*min, *max),
            Pattern::Noted(inner, _) => self.pattern(inner, into),
            Pattern::Rule(id) => Pattern::Rule(self.rule(*id, into)),
            Pattern::Set(expr) => Pattern::Set(self.set(expr, into)),
            Pattern::Any
            | Pattern::Literal(_)
            | Pattern::Start
            | Pattern::End
            | Pattern::Anchor => pattern.clone(),
        }
    }

    fn class(&mut self, id: ClassId, into: &mut Model) -> ClassId {
        if let Some(known) = self.classes.get(&id) {
            return *known;
        }
        let old = self.from.policy.class(id);
        let expr = self.set(&old.expr, into);
        let same = into.classes.iter().position(|class| class.expr == expr).map(ClassId);
        let new = same.unwrap_or_else(|| {
            let (name, note) = (self.name(&old.name), Note::default());
            into.add_class(Class { name, expr, note, implied: true, span: old.span })
        });
        *self.classes.entry(id).or_insert(new)
    }

    fn set(&mut self, expr: &'m ClassExpr, into: &mut Model) -> ClassExpr {
        let mut both =
            |pair: &'m [ClassExpr; 2]| Box::new(pair.each_ref().map(|e| self.set(e, into)));
        match expr {
            ClassExpr::Intersection(pair) => ClassExpr::Intersection(both(pair)),
            ClassExpr::Difference(pair) => ClassExpr::Difference(both(pair)),
            ClassExpr::SymmetricDifference(pair) => ClassExpr::SymmetricDifference(both(pair)),
            ClassExpr::Union(parts) => {
                ClassExpr::Union(parts.iter().map(|part| self.set(part, into)).collect())
            }
            ClassExpr::Complement(inner) => ClassExpr::Complement(Box::new(self.set(inner, into))),
            ClassExpr::Named(id) => ClassExpr::Named(self.class(*id, into)),
            // Another table may give the same tag to other characters.
            ClassExpr::Tag(tag) => {
                let tagged = self.from.policy.entries.iter().filter(|e| e.tags.contains(tag));
                let chars = || tagged.filter_map(|entry| entry.single()).collect();
                ClassExpr::Chars(self.tags.entry(tag).or_insert_with(chars).clone())
            }
            ClassExpr::Chars(_) | ClassExpr::Property { .. } => expr.clone(),
        }
    }
}
