//! Whether a label can be registered. A lookup and a registration ask the same two functions.

use super::operations::Operations;
use crate::rules::{Accepted, Buckets};
use crate::{Application, Error, Lookup, Name, Package, Refusal, Status};
use std::cell::LazyCell;
use std::rc::Rc;

/// What became of an application.
pub enum Admitted {
    Registered(Rc<Name>),
    /// The label is an activated variant of this name, which its holder had already.
    Activated(Rc<Name>),
}

/// What a lookup found, before any name is copied.
pub enum Found {
    Unclaimed(Status),
    /// A label, and the names that claim it, the closest first. There is at least one.
    Claimed(String, Vec<Rc<Name>>),
}

impl Found {
    pub fn into_status(self) -> Status {
        match self {
            Self::Unclaimed(status) => status,
            Self::Claimed(label, mut names) => {
                Status::claimed(&label, Rc::unwrap_or_clone(names.swap_remove(0)))
            }
        }
    }

    pub fn into_lookup(self) -> Lookup {
        match self {
            Self::Unclaimed(status) => Lookup::of(status),
            Self::Claimed(label, names) => {
                Lookup::claimed(&label, names.into_iter().map(Rc::unwrap_or_clone).collect())
            }
        }
    }
}

enum Verdict<'a> {
    Free(Accepted<'a>),
    /// These names claim the label, the closest first. There is at least one.
    Claimed(Vec<Rc<Name>>),
}

impl<'a> Operations<'a> {
    pub fn lookup(&mut self, typed: &str, language: Option<&str>) -> Result<Found, Error> {
        match self.try_lookup(typed, language) {
            Err(Error::Refused(Refusal::Invalid(why))) => {
                Ok(Found::Unclaimed(Status::Invalid(why)))
            }
            Err(Error::Refused(other)) => Ok(Found::Unclaimed(Status::Invalid(other.to_string()))),
            outcome => outcome,
        }
    }

    pub fn register(&mut self, application: &Application) -> Result<Admitted, Error> {
        let Application { label, holder, language, package, hosting, activated, .. } = application;
        crate::name::check_holder(holder)?;
        let label = self.zone.label_of(label)?;
        self.rules.require_language(language.as_deref())?;
        let own = self.rules.buckets_near(&label)?;
        let near = self.comparable(&label, &own)?;
        if near.iter().any(|name| name.label == label) {
            return Err(Refusal::Registered.into());
        }
        if !application.stands_alone
            && let Some(name) = self.allotting(&near, &label, holder)
        {
            if !application.adds_nothing_to(&name) {
                return Err(Refusal::OwnVariant(name.label.clone()).into());
            }
            return self.add_variant(name, label).map(Admitted::Activated);
        }
        let accepted = match self.examine(&label, language.as_deref(), near)? {
            Verdict::Free(accepted) => accepted,
            Verdict::Claimed(names) => return Err(Refusal::Blocked(names[0].label.clone()).into()),
        };
        hosting.check(&self.zone.child(&label))?;
        let (mut name, mut buckets) = self.admit(&label, &own, accepted, package.as_ref())?;
        name.key = self.rules.key(&label)?;
        (name.holder, name.hosting) = (holder.clone(), hosting.clone());
        match activated {
            Some(variants) => self.activate_chosen(&mut name, variants)?,
            None => self.activate_by_table(&mut name)?,
        }
        for variant in &name.activated {
            buckets.extend(self.rules.buckets_near(variant)?);
        }
        debug_assert_eq!(buckets, self.rules.buckets(&name)?);
        let name = Rc::new(name);
        self.ledger.replace(&label, Buckets::new(), Some(name.clone()), buckets)?;
        Ok(Admitted::Registered(name))
    }

    fn try_lookup(&mut self, typed: &str, language: Option<&str>) -> Result<Found, Error> {
        let label = self.zone.label_of(typed)?;
        self.rules.require_language(language)?;
        let own = self.rules.buckets_near(&label)?;
        let near = self.comparable(&label, &own)?;
        let accepted = match self.examine(&label, language, near)? {
            Verdict::Free(accepted) => accepted,
            Verdict::Claimed(names) => return Ok(Found::Claimed(label, names)),
        };
        // Where the whole package will not do, a smaller one may.
        let mut reduced = None;
        loop {
            let least = || Package::around(&label, |_| "");
            reduced = match self.admit(&label, &own, accepted, reduced.as_ref()) {
                Ok(_) => return Ok(Found::Unclaimed(Status::Available { reduced })),
                Err(Error::Refused(Refusal::Overlap { free, .. })) if reduced.is_none() => {
                    Some(free)
                }
                Err(Error::Refused(_))
                    if accepted.member.packages.is_some() && reduced != Some(least()) =>
                {
                    Some(least())
                }
                Err(error) => return Err(error),
            };
        }
    }

    /// The names near a label. Where there is no room beside them it is refused anyway, so only
    /// those that own it are of interest, and none is compared.
    fn comparable(&mut self, label: &str, buckets: &Buckets) -> Result<Vec<Rc<Name>>, Error> {
        let mut near = self.ledger.names_in(buckets)?;
        if self.is_full_beside(label, buckets, &near)? {
            near.retain(|name| name.owns(label));
        }
        Ok(near)
    }

    /// Judges a label against the table and the names near it. An invalid one is refused.
    fn examine(
        &self,
        label: &str,
        language: Option<&str>,
        near: Vec<Rc<Name>>,
    ) -> Result<Verdict<'a>, Error> {
        let accepted = LazyCell::new(|| self.rules.accept(label, language));
        let mut names = Vec::new();
        for name in near {
            // A widened package, or a kept name, owns labels that the table rejects.
            let claims = name.owns(label)
                || match &*accepted {
                    Ok(accepted) => self.rules.claims(&name, label, Some(accepted.member))?,
                    Err(_) => false,
                };
            names.extend(claims.then_some(name));
        }
        names.sort_by_key(|name| {
            (name.label != label, !name.has_activated(label), !name.owns(label))
        });
        Ok(if names.is_empty() {
            Verdict::Free(accepted.clone()?)
        } else {
            Verdict::Claimed(names)
        })
    }

    /// The name for a label that no other claims, if there is room for it and its package, and its
    /// buckets. `own` has those of the label.
    fn admit(
        &mut self,
        label: &str,
        own: &Buckets,
        accepted: Accepted<'_>,
        chosen: Option<&Package>,
    ) -> Result<(Name, Buckets), Error> {
        let mut name = self.rules.draft(label, accepted, chosen)?;
        let mut buckets = &self.rules.buckets_of_package(&name)? | own;
        let mut rivals = self.others_in(&buckets, &name)?;
        rivals.retain(|other| name.encroaches_on(other));
        if let Some(mut free) = name.package.take_if(|_| !rivals.is_empty()) {
            rivals
                .iter()
                .flat_map(|rival| rival.extent())
                .for_each(|held| free.avoid(&held, label));
            for rival in &rivals {
                // A package that nobody asked for yields by itself, unless the labels clash.
                if chosen.is_some() || self.rules.claims(rival, label, None)? {
                    return Err(Refusal::Overlap { name: rival.label.clone(), free }.into());
                }
            }
            name.package = Some(free);
            buckets = &self.rules.buckets_of_package(&name)? | own;
        }
        self.require_room(&name, &buckets)?;
        Ok((name, buckets))
    }

    fn activate_chosen(&mut self, name: &mut Name, variants: &[String]) -> Result<(), Error> {
        for typed in variants {
            match self.include_variant(name, typed) {
                Err(Error::Refused(why)) => {
                    return Err(Refusal::Variant(typed.clone(), Box::new(why)).into());
                }
                outcome => outcome?,
            }
        }
        Ok(())
    }

    /// A variant that another name claims too goes to neither.
    fn activate_by_table(&mut self, name: &mut Name) -> Result<(), Error> {
        let (variants, cut_short) = self.rules.activated_by_table(name);
        name.note = cut_short.map(|why| format!("some variants may be left to activate: {why}"));
        for variant in variants {
            if self.rival_for(name, &variant)?.is_none() {
                name.activate(variant);
            }
        }
        Ok(())
    }
}
