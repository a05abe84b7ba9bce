//! The registry's public face: each operation is one transaction under the policy stored in it.

mod admission;
mod import;
mod ledger;
mod operations;
mod problems;
mod update;

pub use import::{Import, ImportMode};
pub use problems::Problem;
pub use update::{Update, UpdateMode};

use crate::master_keys::Numbering;
use crate::store::{Access, Settings, Store, Transaction};
use crate::{
    Application, Domain, Error, Hosting, Lookup, Name, Rules, Soundness, Status, ZoneOptions,
    limits, zone,
};
use admission::Admitted;
use ledger::Ledger;
use lgrc_compiler::{Loader, Table};
use operations::Operations;
use std::io::Write;
use std::rc::Rc;

/// A connection to the names of one zone. Any number of processes may have one at once.
pub struct Registry {
    store: Store,
    zone: Domain,
    /// The compiled policy and its generation, kept until another is stored.
    rules: Option<(u32, Rules)>,
    migration: Option<Result<Vec<Problem>, Error>>,
}

impl Registry {
    /// Makes a registry in an SQLite file, or in PostgreSQL by libpq's URL or keywords.
    /// It also says whether the table's index is sound.
    pub fn init(location: &str, table: &Table, zone: &Domain) -> Result<(Self, Soundness), Error> {
        zone.require_host_name()?;
        if zone.to_ascii().len() > limits::ZONE_OCTETS {
            let why = format!("the zone's name passes the limit of {} octets", limits::ZONE_OCTETS);
            return Err(Error::Argument(why));
        }
        let rules = Rules::new(table)?;
        let soundness = rules.prove(table);
        let mut store = Store::connect(location, true)?;
        let mut transaction = store.begin(Access::Create)?;
        if transaction.is_registry()? {
            return Err(transaction.version().err().unwrap_or(Error::Exists));
        }
        transaction.create_registry(zone)?;
        transaction.set_policy(table, &rules.numbering.gvt)?;
        let rules = Some((transaction.version()?.generation, rules));
        transaction.commit_change()?;
        Ok((Self { store, zone: zone.clone(), rules, migration: None }, soundness))
    }

    /// Opens a registry that [`init`](Self::init) made, in this release or an earlier one.
    /// That of an earlier one is [migrated](Self::migration).
    pub fn open(location: &str) -> Result<Self, Error> {
        let mut store = Store::connect(location, false)?;
        let mut transaction = store.begin(Access::Read)?;
        if !transaction.is_registry()? {
            return Err(Error::NoRegistry);
        }
        let (version, zone) = (transaction.version()?, transaction.zone()?);
        drop(transaction);
        let mut registry = Self { store, zone, rules: None, migration: None };
        registry.migration = (!version.is_current()).then(|| registry.migrate());
        Ok(registry)
    }

    /// If the database had an earlier schema when it was opened: the problems of the names that the
    /// migration kept, or why it failed. A database that could not be migrated, such as one that may
    /// only be read, still gives its names and its zone, and takes an [`update`](Self::update).
    pub fn migration(&self) -> Option<Result<&[Problem], &Error>> {
        self.migration.as_ref().map(Result::as_deref)
    }

    /// The zone whose names these are.
    pub fn zone(&self) -> &Domain {
        &self.zone
    }

    /// A loader with the stored sources of the policy, to which a language or a member can be added.
    pub fn sources(&mut self) -> Result<Loader, Error> {
        Ok(self.store.begin(Access::Read)?.settings()?.loader)
    }

    /// The stored GVT, whose numbers the stored master keys use. None for any other kind of policy.
    pub fn gvt(&mut self) -> Result<Option<String>, Error> {
        Ok(Some(self.store.begin(Access::Read)?.settings()?.gvt).filter(|gvt| !gvt.is_empty()))
    }

    /// Every name, in code point order.
    pub fn list(&mut self) -> Result<Vec<Name>, Error> {
        self.store.begin(Access::Read)?.all_names()
    }

    /// Says whether a typed label is available, registered, blocked or invalid.
    ///
    /// Here and in every other method, a whole name in the registry's zone may stand for its label.
    pub fn lookup(&mut self, label: &str) -> Result<Status, Error> {
        let found = self.begin(Access::Read)?.lookup(label, None)?;
        Ok(found.into_status())
    }

    /// [`lookup`](Self::lookup) in a language, with every name that claims the label.
    pub fn lookup_in(&mut self, language: Option<&str>, label: &str) -> Result<Lookup, Error> {
        let found = self.begin(Access::Read)?.lookup(label, language)?;
        Ok(found.into_lookup())
    }

    /// Registers a label, which claims all that clash with it.
    /// The variants that the table itself disposes as `activated` are activated.
    ///
    /// If the label is an allocatable variant of one of the holder's names, this activates it, and
    /// gives that name.
    pub fn register(&mut self, application: &Application) -> Result<Name, Error> {
        let (Admitted::Registered(name) | Admitted::Activated(name)) =
            self.change(|operations| operations.register(application))?;
        Ok(Rc::unwrap_or_clone(name))
    }

    /// Makes an allocatable variant an alias of the holder's name, and gives that name.
    pub fn activate(&mut self, variant: &str, holder: &str) -> Result<Name, Error> {
        self.change(|operations| operations.activate(variant, holder)).map(Rc::unwrap_or_clone)
    }

    /// Takes an alias out of the zone. The variant stays claimed.
    pub fn deactivate(&mut self, variant: &str, holder: &str) -> Result<Name, Error> {
        self.change(|operations| operations.deactivate(variant, holder)).map(Rc::unwrap_or_clone)
    }

    /// Changes where the holder's name points.
    pub fn point(&mut self, label: &str, holder: &str, hosting: Hosting) -> Result<Name, Error> {
        self.change(|operations| operations.point(label, holder, hosting)).map(Rc::unwrap_or_clone)
    }

    /// Frees the holder's name and all its variants at once, and gives what it was.
    pub fn release(&mut self, label: &str, holder: &str) -> Result<Name, Error> {
        self.change(|operations| operations.release(label, holder)).map(Rc::unwrap_or_clone)
    }

    /// Moves the holder's name, with all its variants, to another holder. It gives that name, and
    /// then any [kept](Name::kept) names of the holder that collide with it, which go along.
    pub fn transfer(&mut self, label: &str, holder: &str, to: &str) -> Result<Vec<Name>, Error> {
        let moved = self.change(|operations| operations.transfer(label, holder, to))?;
        Ok(moved.into_iter().map(Rc::unwrap_or_clone).collect())
    }

    /// Writes the zone as a master file. A fault is found before anything is written.
    pub fn write_zone(&mut self, options: &ZoneOptions, out: impl Write) -> Result<(), Error> {
        let mut transaction = self.store.begin(Access::Read)?;
        let rules = current_rules(&mut self.rules, &mut transaction)?;
        let (names, serial) = (transaction.all_names()?, transaction.serial()?);
        drop(transaction);
        zone::write(&self.zone, serial, &names, rules, options, out)
    }

    fn change<T>(
        &mut self,
        change: impl FnOnce(&mut Operations<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut operations = self.begin(Access::Write)?;
        let outcome = change(&mut operations)?;
        operations.ledger.commit()?;
        Ok(outcome)
    }

    fn begin(&mut self, access: Access) -> Result<Operations<'_>, Error> {
        // The buckets of an earlier schema would hide clashes.
        if matches!(self.migration, Some(Err(_))) {
            let is_done = self.store.begin(Access::Read)?.version()?.is_current();
            self.migration = if is_done { None } else { Some(Ok(self.migrate()?)) };
        }
        if access == Access::Write && self.rules.is_none() {
            // Compile before taking the lock, so that other writers need not wait for it.
            self.begin(Access::Read)?;
        }
        let mut transaction = self.store.begin(access)?;
        let rules = current_rules(&mut self.rules, &mut transaction)?;
        Ok(Operations { ledger: Ledger::new(transaction), rules, zone: &self.zone })
    }
}

/// The rules in force, which are compiled again only if another policy has been stored.
fn current_rules<'a>(
    cache: &'a mut Option<(u32, Rules)>,
    transaction: &mut Transaction<'_>,
) -> Result<&'a Rules, Error> {
    let generation = transaction.version()?.generation;
    cache.take_if(|(cached, _)| *cached != generation);
    match cache {
        Some((_, rules)) => Ok(rules),
        None => {
            let settings = transaction.settings()?;
            settings.require_current_keys()?;
            Ok(&cache.insert((generation, stored_rules(&settings)?.1)).1)
        }
    }
}

fn stored_rules(settings: &Settings) -> Result<(Table, Rules), Error> {
    let table = settings.loader.load()?;
    let mut rules = Rules::new(&table)?;
    rules.numbering = Numbering::merge(&settings.gvt, &rules.numbering.gvt);
    Ok((table, rules))
}
