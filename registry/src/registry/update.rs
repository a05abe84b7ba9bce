//! Puts a new table in force: finds what it does to the stored names, and re-keys them.

use super::{Registry, stored_rules};
use crate::master_keys::Numbering;
use crate::store::{Access, Transaction};
use crate::{Error, Name, Rules, Soundness, limits};
use lgrc_compiler::Table;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fmt;

/// When an update takes effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UpdateMode {
    /// Never: it only reports.
    DryRun,
    /// If it makes no [`Problem`].
    Strict,
    /// Always. The names that have a problem stay as they are.
    Keep,
}

/// What an update did, or would do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Update {
    /// Whether the new table is now in force.
    pub applied: bool,
    /// What it does to names that were in order before.
    pub problems: Vec<Problem>,
    /// How many names there are.
    pub names: usize,
    /// How many of them get another key.
    pub rekeyed: usize,
    /// Where both tables have a GVT: whether the new one merged into the old, or was regenerated.
    pub merged: Option<bool>,
    /// The languages that the old table names and the new one does not.
    pub lost_languages: Vec<String>,
    /// Whether the new index is sound.
    pub soundness: Soundness,
}

/// What a new table does to a stored name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Problem {
    /// These two names collide.
    Collision(String, String),
    /// This name is invalid, for this reason.
    Invalid(String, String),
    /// This name may no longer activate this variant, which it has activated.
    LostVariant(String, String),
    /// More packages share this name's index than BIND serves by default.
    Crowded(String),
}

/// The places of the names in each bucket.
type Buckets = BTreeMap<String, Vec<usize>>;

impl Registry {
    /// Replaces the policy and re-keys every name, in one transaction. No name is ever dropped, and
    /// no package changes. To add a language, add its files to [`sources`](Self::sources).
    pub fn update(&mut self, table: &Table, mode: UpdateMode) -> Result<Update, Error> {
        let mut rules = Rules::new(table)?;
        let soundness = rules.prove(table);
        let access = if mode == UpdateMode::DryRun { Access::Read } else { Access::Write };
        let mut transaction = self.store.begin(access)?;
        transaction.generation()?;
        let settings = transaction.settings()?;
        // An old table that no longer loads must not stand in the way of its replacement.
        let old_rules = stored_rules(&settings).ok();
        rules.numbering = Numbering::merge(&settings.gvt, &rules.numbering.gvt);

        let old_names = transaction.all_names()?;
        let mut names = old_names.clone();
        names.iter_mut().for_each(|name| rules.set_keys(name));
        let buckets = buckets(&rules, &names)?;
        let mut problems = problems(&rules, &names, &buckets);
        if let Some(old_rules) = &old_rules {
            problems.retain(|problem| !problem.held_before(old_rules, &old_names));
        }
        let applied = mode == UpdateMode::Keep || mode == UpdateMode::Strict && problems.is_empty();
        let pairs = || old_names.iter().zip(&names);
        if applied {
            transaction.set_policy(table, &rules.numbering.gvt, rules.sound)?;
            for (_, name) in pairs().filter(|(old, new)| old != new) {
                transaction.set_keys(name)?;
            }
            store_buckets(&mut transaction, &names, &buckets)?;
            transaction.commit_change()?;
        }
        let old_languages = old_rules.iter().flat_map(|rules| rules.profile.languages());
        let lost = old_languages.filter(|old| rules.profile.languages().all(|new| new != *old));
        let has_gvts = !settings.gvt.is_empty() && !rules.numbering.gvt.is_empty();
        Ok(Update {
            applied,
            problems: problems.into_iter().collect(),
            names: names.len(),
            rekeyed: pairs().filter(|(old, new)| old.key != new.key).count(),
            merged: has_gvts.then_some(rules.numbering.merged),
            lost_languages: lost.map(String::from).collect(),
            soundness,
        })
    }
}

/// Fails where a stored package could not be published under the new table.
fn buckets(rules: &Rules, names: &[Name]) -> Result<Buckets, Error> {
    let mut buckets = Buckets::new();
    for (place, name) in names.iter().enumerate() {
        let label = &name.label;
        if name.package.is_some() && !rules.has_packages() {
            let why = format!("{label} has a package, and the new table has none to index it by");
            return Err(Error::Argument(why));
        }
        let has_parts = name.package.as_ref().is_none_or(|package| rules.parts(package).is_some());
        let Some(own) = rules.buckets(name).filter(|_| has_parts) else {
            let limit = limits::PARTS_AFTER_UPDATE;
            let why = format!("the package of {label} would pass the limit of {limit} records");
            return Err(Error::Argument(why));
        };
        own.into_iter().for_each(|bucket| buckets.entry(bucket).or_default().push(place));
    }
    Ok(buckets)
}

fn problems(rules: &Rules, names: &[Name], buckets: &Buckets) -> BTreeSet<Problem> {
    let mut problems = BTreeSet::new();
    for name in names {
        if let Some(why) = rules.fault(&name.label, name.language.as_deref()) {
            problems.insert(Problem::Invalid(name.label.clone(), why));
            continue;
        }
        let lost = name.activated.iter().filter(|variant| is_lost(rules, name, variant));
        problems.extend(lost.map(|v| Problem::LostVariant(name.label.clone(), v.clone())));
    }
    for places in buckets.values().filter(|places| places.len() > 1) {
        let mut members = places.iter().map(|&place| &names[place]);
        if Rules::is_crowded(members.clone()) {
            problems.insert(Problem::Crowded(names[places[0]].label.clone()));
        }
        while let Some(a) = members.next() {
            let rivals = members.clone().filter(|b| rules.collide(a, b));
            problems.extend(rivals.map(|b| Problem::Collision(a.label.clone(), b.label.clone())));
        }
    }
    problems
}

fn is_lost(rules: &Rules, name: &Name, variant: &str) -> bool {
    rules.standing(name, variant) != Some("allocatable")
}

/// Writes only the difference, which is nothing for most names.
fn store_buckets(
    transaction: &mut Transaction<'_>,
    names: &[Name],
    buckets: &Buckets,
) -> Result<(), Error> {
    let stored = transaction.all_buckets()?;
    let mut stale: HashSet<_> = stored.iter().map(|[bucket, label]| (bucket, label)).collect();
    for (bucket, places) in buckets {
        for label in places.iter().map(|&place| &names[place].label) {
            if !stale.remove(&(bucket, label)) {
                transaction.add_to_bucket(bucket, label)?;
            }
        }
    }
    stale.into_iter().try_for_each(|(bucket, label)| transaction.remove_from_bucket(bucket, label))
}

impl Problem {
    /// Whether an earlier update kept this very problem, so that it need not stop each later one.
    fn held_before(&self, rules: &Rules, names: &[Name]) -> bool {
        let find = |label: &String| {
            names.binary_search_by(|name| name.label.cmp(label)).ok().map(|place| &names[place])
        };
        match self {
            Self::Collision(a, b) => find(a).zip(find(b)).is_some_and(|(a, b)| rules.collide(a, b)),
            Self::Invalid(label, _) => {
                find(label).is_some_and(|n| rules.fault(label, n.language.as_deref()).is_some())
            }
            Self::LostVariant(label, variant) => {
                find(label).is_some_and(|name| is_lost(rules, name, variant))
            }
            Self::Crowded(_) => false,
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Collision(a, b) => write!(f, "{a} collides with {b}"),
            Self::Invalid(label, why) => write!(f, "{label} turns invalid: {why}"),
            Self::LostVariant(label, variant) => {
                write!(f, "{label} has activated {variant}, which is no longer allocatable")
            }
            Self::Crowded(label) => {
                write!(f, "{label} shares its index with more packages than BIND serves by default")
            }
        }
    }
}
