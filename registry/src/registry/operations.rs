//! Lookup, registration and activation, inside a transaction that is already open.
//!
//! Each refuses before it writes, so an import can go on after a refusal.

use crate::domain::{check_idna, u_label};
use crate::store::Transaction;
use crate::{Application, Domain, Error, Hosting, Name, Package, Refusal, Rules, Status, limits};
use std::collections::BTreeSet;

pub struct Operations<'a> {
    pub transaction: Transaction<'a>,
    pub rules: &'a Rules,
    pub zone: &'a Domain,
}

impl Operations<'_> {
    pub fn lookup(&mut self, typed: &str) -> Result<Status, Error> {
        let label = match u_label(typed) {
            Ok(label) => label,
            Err(why) => return Ok(Status::Invalid(why)),
        };
        let mut near = self.near(&label)?;
        // A widened package, or a name kept through an update, holds labels that the table rejects.
        if let Some(name) = take(&mut near, |name| name.owns(&label)) {
            let is_registered = name.label == label;
            return Ok(if is_registered {
                Status::Registered(name)
            } else {
                Status::Blocked(name)
            });
        }
        if let Some(why) = self.rules.fault(&label, None) {
            return Ok(Status::Invalid(why));
        }
        if near.is_empty() {
            return Ok(Status::Available { reduced: None });
        }
        let least = self.rules.least_claim(&label);
        if let Some(name) = take(&mut near, |name| self.rules.collide(&least, name)) {
            return Ok(Status::Blocked(name));
        }
        let whole = self.rules.whole_package(&label);
        let reduced = whole.as_ref().map(|whole| reduce(whole, &label, &near));
        Ok(Status::Available { reduced: reduced.filter(|reduced| Some(reduced) != whole.as_ref()) })
    }

    pub fn register(&mut self, application: &Application) -> Result<Name, Error> {
        check_holder(&application.holder)?;
        let name = self.rules.draft(application)?;
        name.hosting.check(&self.zone.child(&name.label))?;
        let buckets = self.buckets(&name)?;
        let (mut near, mut crowded) = (Vec::new(), false);
        for bucket in &buckets {
            let names = self.transaction.names_in(bucket)?;
            crowded |= Rules::is_crowded(names.iter().chain([&name]));
            near.extend(names);
        }
        if let Some(refusal) = self.obstacle(&name, &near) {
            return Err(refusal.into());
        }
        if crowded {
            return Err(Refusal::Crowded.into());
        }
        self.insert(&name, &buckets)?;
        Ok(name)
    }

    pub fn activate(&mut self, typed: &str, holder: &str) -> Result<Name, Error> {
        let variant = u_label(typed).map_err(Refusal::Invalid)?;
        check_idna(&variant).map_err(Refusal::Invalid)?;
        let mut near = self.near(&variant)?;
        if let Some(name) = take(&mut near, |name| name.labels().any(|label| label == variant)) {
            let name = held(name, holder)?;
            return if name.label == variant { Err(Refusal::Registered.into()) } else { Ok(name) };
        }
        let rules = self.rules;
        let is_variant = |name: &Name| rules.standing(name, &variant).is_some();
        let is_allocatable = |name: &Name| rules.standing(name, &variant) == Some("allocatable");
        let name = take(&mut near, |name| name.holder == holder && is_allocatable(name))
            .or_else(|| take(&mut near, |name| name.holder == holder && is_variant(name)))
            .or_else(|| take(&mut near, is_variant));
        let name = held(name.ok_or(Refusal::NoVariant)?, holder)?;
        if let Some(other) = rules.standing(&name, &variant).filter(|&s| s != "allocatable") {
            let disposition = other.escape_debug().to_string();
            return Err(Refusal::NotAllocatable { name: name.label, disposition }.into());
        }
        // An unsound index, or a collision kept through an update, can give it a second claimant.
        let claim = rules.least_claim(&variant);
        if let Some(rival) = take(&mut near, |n| n.holder != holder && rules.collide(&claim, n)) {
            return Err(Refusal::Blocked(rival.label).into());
        }
        self.replace(name, |name| {
            name.activated.push(variant);
            name.activated.sort();
        })
    }

    pub fn deactivate(&mut self, typed: &str, holder: &str) -> Result<Name, Error> {
        let variant = u_label(typed).map_err(Refusal::Invalid)?;
        let name = take(&mut self.near(&variant)?, |name| name.activated.contains(&variant));
        let name = held(name.ok_or(Refusal::NotActivated)?, holder)?;
        self.replace(name, |name| name.activated.retain(|other| *other != variant))
    }

    pub fn point(&mut self, typed: &str, holder: &str, hosting: Hosting) -> Result<Name, Error> {
        let name = held(self.registered(typed)?, holder)?;
        hosting.check(&self.zone.child(&name.label))?;
        self.replace(name, |name| name.hosting = hosting)
    }

    pub fn release(&mut self, typed: &str, holder: &str) -> Result<Name, Error> {
        let name = held(self.registered(typed)?, holder)?;
        self.delete(&name)?;
        Ok(name)
    }

    fn obstacle(&self, name: &Name, near: &[Name]) -> Option<Refusal> {
        let rivals: Vec<_> = near.iter().filter(|other| self.rules.collide(name, other)).collect();
        let first = rivals.first()?.label.clone();
        if rivals.iter().any(|rival| rival.label == name.label) {
            return Some(Refusal::Registered);
        }
        let least = self.rules.least_claim(&name.label);
        let blocker = rivals.iter().find(|rival| self.rules.collide(&least, rival));
        Some(match (blocker, &name.package) {
            (Some(blocker), _) => Refusal::Blocked(blocker.label.clone()),
            (None, None) => Refusal::Blocked(first),
            (None, Some(package)) => {
                Refusal::Overlap { name: first, free: reduce(package, &name.label, near) }
            }
        })
    }

    /// Every name that could claim this label, and a few more.
    fn near(&mut self, label: &str) -> Result<Vec<Name>, Error> {
        self.transaction.names_in(&self.rules.profile.skeleton(label))
    }

    fn registered(&mut self, typed: &str) -> Result<Name, Error> {
        let label = u_label(typed).map_err(Refusal::Invalid)?;
        Ok(take(&mut self.near(&label)?, |name| name.label == label)
            .ok_or(Refusal::NotRegistered)?)
    }

    fn buckets(&self, name: &Name) -> Result<BTreeSet<String>, Refusal> {
        self.rules.buckets(name).ok_or(Refusal::Invalid("the package has too many parts".into()))
    }

    fn insert(&mut self, name: &Name, buckets: &BTreeSet<String>) -> Result<(), Error> {
        self.transaction.insert_name(name)?;
        buckets.iter().try_for_each(|bucket| self.transaction.add_to_bucket(bucket, &name.label))
    }

    fn delete(&mut self, name: &Name) -> Result<(), Error> {
        for bucket in self.buckets(name)? {
            self.transaction.remove_from_bucket(&bucket, &name.label)?;
        }
        self.transaction.delete_name(&name.label)
    }

    fn replace(&mut self, mut name: Name, edit: impl FnOnce(&mut Name)) -> Result<Name, Error> {
        self.delete(&name)?;
        edit(&mut name);
        self.rules.set_keys(&mut name);
        self.insert(&name, &self.buckets(&name)?)?;
        Ok(name)
    }
}

fn take(names: &mut Vec<Name>, wanted: impl Fn(&Name) -> bool) -> Option<Name> {
    names.iter().position(wanted).map(|at| names.remove(at))
}

fn held(name: Name, holder: &str) -> Result<Name, Refusal> {
    if name.holder == holder { Ok(name) } else { Err(Refusal::NotHolder(name.label)) }
}

/// What is left of a package, around a label that is free, once it keeps clear of other names.
fn reduce(package: &Package, label: &str, others: &[Name]) -> Package {
    let mut reduced = package.clone();
    for other in others {
        let singles = other.labels().map(|label| Package::around(label, |_| ""));
        other.package.clone().into_iter().chain(singles).for_each(|p| reduced.avoid(&p, label));
    }
    reduced
}

fn check_holder(holder: &str) -> Result<(), Error> {
    let is_blank = holder.trim().is_empty();
    if is_blank || holder.len() > limits::HOLDER_BYTES || holder.contains(char::is_control) {
        let limit = limits::HOLDER_BYTES;
        return Err(Error::Argument(format!("a holder is 1 to {limit} bytes of printable text")));
    }
    Ok(())
}
