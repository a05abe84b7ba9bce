//! Works out which characters a class expression stands for.

use super::rule::ClassExpr;
use super::whole::Model;
use crate::base::char_set::CharSet;
use crate::base::property;
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// Holds the members of every tag, named class and property of a policy, so that each is worked out once.
pub struct Resolver<'p> {
    tags: FxHashMap<&'p str, CharSet>,
    classes: Vec<CharSet>,
    properties: RefCell<FxHashMap<String, CharSet>>,
}

impl<'p> Resolver<'p> {
    pub fn new(policy: &'p Model) -> Self {
        let mut tagged: FxHashMap<&str, Vec<char>> = FxHashMap::default();
        for entry in &policy.entries {
            for tag in &entry.tags {
                tagged.entry(tag).or_default().extend(entry.single());
            }
        }
        let tags = tagged.into_iter().map(|(tag, chars)| (tag, chars.into_iter().collect()));
        let mut resolver =
            Self { tags: tags.collect(), classes: Vec::new(), properties: RefCell::default() };
        for class in &policy.classes {
            resolver.classes.push(resolver.members(&class.expr));
        }
        resolver
    }

    pub fn members(&self, expr: &ClassExpr) -> CharSet {
        let both = |pair: &[ClassExpr; 2]| (self.members(&pair[0]), self.members(&pair[1]));
        match expr {
            ClassExpr::Chars(chars) => chars.clone(),
            ClassExpr::Named(id) => self.classes[id.0].clone(),
            ClassExpr::Tag(tag) => self.tags.get(tag.as_str()).cloned().unwrap_or_default(),
            ClassExpr::Property { name, value } => {
                let mut known = self.properties.borrow_mut();
                let find = || property::members(name, value).unwrap_or_default();
                known.entry(format!("{name}:{value}")).or_insert_with(find).clone()
            }
            ClassExpr::Complement(inner) => self.members(inner).complement(),
            ClassExpr::Union(parts) => CharSet::from_ranges(
                parts.iter().flat_map(|part| self.members(part).ranges().to_vec()),
            ),
            ClassExpr::Intersection(pair) => {
                let (left, right) = both(pair);
                left.difference(&right.complement())
            }
            ClassExpr::Difference(pair) => {
                let (left, right) = both(pair);
                left.difference(&right)
            }
            ClassExpr::SymmetricDifference(pair) => {
                let (left, right) = both(pair);
                left.difference(&right).union(&right.difference(&left))
            }
        }
    }
}
