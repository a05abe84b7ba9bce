//! The changes to registered names, inside a transaction that is already open.
//!
//! Each refuses before it changes anything, so an import can go on after a refusal.

use super::ledger::Ledger;
use super::problems;
use crate::domain::check_idna;
use crate::name::check_holder;
use crate::rules::{Buckets, Standing};
use crate::{Domain, Error, Hosting, Name, Refusal, Rules, limits};
use std::rc::Rc;

pub struct Operations<'a> {
    pub ledger: Ledger<'a>,
    pub rules: &'a Rules,
    pub zone: &'a Domain,
}

impl Operations<'_> {
    pub fn activate(&mut self, typed: &str, holder: &str) -> Result<Rc<Name>, Error> {
        let variant = self.zone.label_of(typed)?;
        check_idna(&variant).map_err(Refusal::Invalid)?;
        let mut near = self.near(&variant)?;
        if let Some(name) = near.iter().find(|name| name.labels().any(|label| label == variant)) {
            let name = held(name.clone(), holder)?;
            return if name.label == variant { Err(Refusal::Registered.into()) } else { Ok(name) };
        }
        if let Some(name) = self.allotting(&near, &variant, holder) {
            return self.add_variant(name, variant);
        }
        near.sort_by_key(|name| name.holder != holder);
        for name in near {
            let standing = self.rules.standing(&name, &variant)?;
            if standing != Standing::Unrelated {
                require_allocatable(&*held(name, holder)?, standing)?;
            }
        }
        Err(Refusal::NoVariant.into())
    }

    pub fn deactivate(&mut self, typed: &str, holder: &str) -> Result<Rc<Name>, Error> {
        let variant = self.zone.label_of(typed)?;
        let name = self.near(&variant)?.into_iter().find(|name| name.has_activated(&variant));
        let old = held(name.ok_or(Refusal::NotActivated)?, holder)?;
        let name = self.edit(&old, |name| name.activated.retain(|other| *other != variant))?;
        self.review_marks_around(&old)?;
        self.registered(&name.label)
    }

    pub fn point(
        &mut self,
        typed: &str,
        holder: &str,
        hosting: Hosting,
    ) -> Result<Rc<Name>, Error> {
        let name = held(self.registered(typed)?, holder)?;
        hosting.check(&self.zone.child(&name.label))?;
        self.edit(&name, |name| name.hosting = hosting)
    }

    pub fn release(&mut self, typed: &str, holder: &str) -> Result<Rc<Name>, Error> {
        let name = held(self.registered(typed)?, holder)?;
        self.ledger.replace(&name.label, self.rules.buckets(&name)?, None, Default::default())?;
        self.review_marks_around(&name)?;
        Ok(name)
    }

    /// Kept names of the holder that collide with it go along, or a clash would span two holders.
    pub fn transfer(
        &mut self,
        typed: &str,
        holder: &str,
        to: &str,
    ) -> Result<Vec<Rc<Name>>, Error> {
        check_holder(to)?;
        let first = held(self.registered(typed)?, holder)?;
        let mut moved = vec![self.edit(&first, |name| name.holder = to.to_owned())?];
        let mut next = 0;
        while let Some(name) = moved.get(next).cloned().filter(|_| to != holder) {
            for other in self.neighbours(&name)? {
                if other.holder == holder && self.rules.collide(&name, &other)? {
                    moved.push(self.edit(&other, |other| other.holder = to.to_owned())?);
                }
            }
            next += 1;
        }
        Ok(moved)
    }

    /// The holder's name that may activate this label, or has done so.
    pub(super) fn allotting(
        &self,
        near: &[Rc<Name>],
        label: &str,
        holder: &str,
    ) -> Option<Rc<Name>> {
        let mut own = near.iter().filter(|name| name.holder == holder);
        let activated = own.clone().find(|name| name.has_activated(label));
        activated.or_else(|| own.find(|name| self.rules.may_activate(name, label))).cloned()
    }

    pub(super) fn add_variant(
        &mut self,
        old: Rc<Name>,
        variant: String,
    ) -> Result<Rc<Name>, Error> {
        if old.has_activated(&variant) {
            return Ok(old);
        }
        let mut name = Name::clone(&old);
        self.include_variant(&mut name, &variant)?;
        self.store(&old, name)
    }

    /// Activates a variant in a name that is yet to be stored.
    pub(super) fn include_variant(&mut self, name: &mut Name, typed: &str) -> Result<(), Error> {
        let variant = self.zone.label_of(typed)?;
        check_idna(&variant).map_err(Refusal::Invalid)?;
        if variant == name.label {
            return Err(Refusal::Registered.into());
        }
        require_allocatable(name, self.rules.standing(name, &variant)?)?;
        if let Some(rival) = self.rival_for(name, &variant)? {
            return Err(Refusal::Blocked(rival.label.clone()).into());
        }
        name.activate(variant);
        Ok(())
    }

    /// Another name that claims a variant of this one, whoever holds it.
    pub(super) fn rival_for(
        &mut self,
        name: &Name,
        variant: &str,
    ) -> Result<Option<Rc<Name>>, Error> {
        let packaged = self.rules.packaged(name);
        for other in self.near(variant)? {
            if other.label != name.label && self.rules.claims(&other, variant, packaged)? {
                return Ok(Some(other));
            }
        }
        Ok(None)
    }

    /// Refuses a name that would overfill a bucket, or the records at an index.
    pub(super) fn require_room(&mut self, name: &Name, buckets: &Buckets) -> Result<(), Error> {
        let neighbours = self.others_in(buckets, name)?;
        if self.is_full_beside(&name.label, buckets, &neighbours)? {
            return Err(Refusal::CrowdedKey.into());
        }
        if name.package.is_some() {
            let names: Vec<_> = neighbours.iter().map(Rc::as_ref).chain([name]).collect();
            if self.rules.crowds(&names)?.iter().any(|crowd| crowd.contains(&name.label.as_str())) {
                return Err(Refusal::Crowded.into());
            }
        }
        Ok(())
    }

    /// Whether one of the buckets has no room for this label. `near` has the other names in them.
    pub(super) fn is_full_beside(
        &mut self,
        label: &str,
        buckets: &Buckets,
        near: &[Rc<Name>],
    ) -> Result<bool, Error> {
        let limit = limits::NAMES_AT_KEY;
        Ok(near.len() >= limit && self.ledger.most_beside(label, buckets)? >= limit)
    }

    /// Every name that could claim this label, and a few more.
    pub(super) fn near(&mut self, label: &str) -> Result<Vec<Rc<Name>>, Error> {
        self.ledger.names_in(&self.rules.buckets_near(label)?)
    }

    /// Every other name that could collide with this one, and a few more.
    fn neighbours(&mut self, name: &Name) -> Result<Vec<Rc<Name>>, Error> {
        self.others_in(&self.rules.buckets(name)?, name)
    }

    pub(super) fn others_in(
        &mut self,
        buckets: &Buckets,
        name: &Name,
    ) -> Result<Vec<Rc<Name>>, Error> {
        let mut names = self.ledger.names_in(buckets)?;
        names.retain(|other| other.label != name.label);
        Ok(names)
    }

    /// Puts a changed name in the place of the old one.
    fn store(&mut self, old: &Name, name: Name) -> Result<Rc<Name>, Error> {
        let (from, to) = (self.rules.buckets(old)?, self.rules.buckets(&name)?);
        let name = Rc::new(name);
        self.ledger.replace(&name.label, from, Some(name.clone()), to)?;
        Ok(name)
    }

    fn edit(&mut self, old: &Name, edit: impl FnOnce(&mut Name)) -> Result<Rc<Name>, Error> {
        let mut name = old.clone();
        edit(&mut name);
        self.store(old, name)
    }

    fn registered(&mut self, typed: &str) -> Result<Rc<Name>, Error> {
        let label = self.zone.label_of(typed)?;
        let name = self.near(&label)?.into_iter().find(|name| name.label == label);
        Ok(name.ok_or(Refusal::NotRegistered)?)
    }

    /// Takes the mark off each kept name that is in order, now that `old` is changed or gone.
    fn review_marks_around(&mut self, old: &Name) -> Result<(), Error> {
        for bucket in self.rules.buckets(old)? {
            let names = self.ledger.names_in(&[bucket].into())?;
            for name in names.iter().filter(|name| name.kept && names.len() <= limits::NAMES_AT_KEY)
            {
                if self.is_in_order(name)? {
                    self.edit(name, |name| name.kept = false)?;
                }
            }
        }
        Ok(())
    }

    fn is_in_order(&mut self, name: &Name) -> Result<bool, Error> {
        match self.require_room(name, &self.rules.buckets(name)?) {
            Err(Error::Refused(_)) => return Ok(false),
            outcome => outcome?,
        }
        for other in self.neighbours(name)? {
            if other.kept && self.rules.collide(name, &other)? {
                return Ok(false);
            }
        }
        Ok(problems::of_one(self.rules, name).is_empty())
    }
}

fn held(name: Rc<Name>, holder: &str) -> Result<Rc<Name>, Refusal> {
    if name.holder == holder { Ok(name) } else { Err(Refusal::NotHolder(name.label.clone())) }
}

fn require_allocatable(name: &Name, standing: Standing<'_>) -> Result<(), Refusal> {
    let name = name.label.clone();
    Err(match standing {
        Standing::Allocatable => return Ok(()),
        Standing::Withheld(disposition) => {
            Refusal::NotAllocatable { name, disposition: disposition.escape_debug().to_string() }
        }
        Standing::Rejected => {
            Refusal::Invalid(format!("the table rejects it as a variant of {name}"))
        }
        Standing::Unrelated => Refusal::NoVariant,
    })
}
