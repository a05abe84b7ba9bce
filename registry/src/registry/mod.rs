//! The registry's public face: each operation is one transaction under the policy stored in it.

mod operations;
mod update;

pub use update::{Problem, Update, UpdateMode};

use crate::master_keys::Numbering;
use crate::store::{Access, Settings, Store};
use crate::{
    Application, Domain, Error, Hosting, Name, Refusal, Rules, Soundness, Status, ZoneOptions,
    limits, zone,
};
use lgrc_compiler::{Loader, Table};
use operations::Operations;
use std::io::Write;

/// A connection to the names of one zone. Any number of processes may have one at once.
pub struct Registry {
    store: Store,
    zone: Domain,
    /// The compiled policy and its generation, kept until another is stored.
    rules: Option<(u32, Rules)>,
}

impl Registry {
    /// Makes a registry in an SQLite file, or in the database of a `postgres://` URL.
    /// It also says whether the table's index is sound.
    pub fn init(location: &str, table: &Table, zone: &Domain) -> Result<(Self, Soundness), Error> {
        zone.require_host_name()?;
        if zone.to_ascii().len() > limits::ZONE_OCTETS {
            let why = format!("the zone's name passes the limit of {} octets", limits::ZONE_OCTETS);
            return Err(Error::Argument(why));
        }
        let mut rules = Rules::new(table)?;
        let soundness = rules.prove(table);
        let mut store = Store::connect(location, true)?;
        let mut transaction = store.begin(Access::Create)?;
        if transaction.is_registry()? {
            return Err(transaction.generation().err().unwrap_or(Error::Exists));
        }
        transaction.create_registry(zone)?;
        transaction.set_policy(table, &rules.numbering.gvt, rules.sound)?;
        let generation = transaction.generation()?;
        transaction.commit_change()?;
        Ok((Self { store, zone: zone.clone(), rules: Some((generation, rules)) }, soundness))
    }

    /// Opens a registry that [`init`](Self::init) made, in this release or an earlier one.
    pub fn open(location: &str) -> Result<Self, Error> {
        let mut store = Store::connect(location, false)?;
        let mut transaction = store.begin(Access::Read)?;
        if !transaction.is_registry()? {
            return Err(Error::NoRegistry);
        }
        transaction.generation()?;
        let zone = transaction.zone()?;
        drop(transaction);
        Ok(Self { store, zone, rules: None })
    }

    /// The zone whose names these are.
    pub fn zone(&self) -> &Domain {
        &self.zone
    }

    /// A loader with the stored sources of the policy, to which a language can be added.
    pub fn sources(&mut self) -> Result<Loader, Error> {
        Ok(self.store.begin(Access::Read)?.settings()?.loader)
    }

    /// The stored GVT, whose numbers the stored master keys use. None for any other kind of policy.
    pub fn gvt(&mut self) -> Result<Option<String>, Error> {
        Ok(Some(self.store.begin(Access::Read)?.settings()?.gvt).filter(|gvt| !gvt.is_empty()))
    }

    /// Every name, in code point order.
    pub fn list(&mut self) -> Result<Vec<Name>, Error> {
        let mut transaction = self.store.begin(Access::Read)?;
        transaction.generation()?;
        transaction.all_names()
    }

    /// Says whether a typed label is available, registered, blocked or invalid.
    pub fn lookup(&mut self, label: &str) -> Result<Status, Error> {
        self.begin(Access::Read)?.lookup(label)
    }

    /// Registers a label and claims its whole variant set.
    /// The variants that the table itself disposes as `activated` are activated.
    pub fn register(&mut self, application: &Application) -> Result<Name, Error> {
        self.change(|operations| operations.register(application))
    }

    /// Registers many labels in one transaction, and gives the place and the reason of each that it
    /// refuses. If it fails, none is registered.
    pub fn import(
        &mut self,
        applications: impl IntoIterator<Item = Application>,
    ) -> Result<Vec<(usize, Refusal)>, Error> {
        self.change(|operations| {
            let mut refused = Vec::new();
            for (place, application) in applications.into_iter().enumerate() {
                match operations.register(&application) {
                    Ok(_) => {}
                    Err(Error::Refused(refusal)) => refused.push((place, refusal)),
                    Err(Error::Argument(why)) => refused.push((place, Refusal::Invalid(why))),
                    Err(error) => return Err(error),
                }
            }
            Ok(refused)
        })
    }

    /// Makes an allocatable variant an alias of the holder's name, and gives that name.
    pub fn activate(&mut self, variant: &str, holder: &str) -> Result<Name, Error> {
        self.change(|operations| operations.activate(variant, holder))
    }

    /// Takes an alias out of the zone. The variant stays claimed.
    pub fn deactivate(&mut self, variant: &str, holder: &str) -> Result<Name, Error> {
        self.change(|operations| operations.deactivate(variant, holder))
    }

    /// Changes where the holder's name points.
    pub fn point(&mut self, label: &str, holder: &str, hosting: Hosting) -> Result<Name, Error> {
        self.change(|operations| operations.point(label, holder, hosting))
    }

    /// Frees the holder's name and all its variants at once, and gives what it was.
    pub fn release(&mut self, label: &str, holder: &str) -> Result<Name, Error> {
        self.change(|operations| operations.release(label, holder))
    }

    /// Writes the zone as a master file. A fault is found before anything is written.
    pub fn write_zone(&mut self, options: &ZoneOptions, out: impl Write) -> Result<(), Error> {
        let Operations { mut transaction, rules, zone } = self.begin(Access::Read)?;
        let (names, serial) = (transaction.all_names()?, transaction.serial()?);
        drop(transaction);
        zone::write(zone, serial, &names, rules, options, out)
    }

    fn change<T>(
        &mut self,
        change: impl FnOnce(&mut Operations<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut operations = self.begin(Access::Write)?;
        let outcome = change(&mut operations)?;
        operations.transaction.commit_change()?;
        Ok(outcome)
    }

    fn begin(&mut self, access: Access) -> Result<Operations<'_>, Error> {
        if access == Access::Write && self.rules.is_none() {
            // Compile before taking the lock, so that other writers need not wait for it.
            self.begin(Access::Read)?;
        }
        let mut transaction = self.store.begin(access)?;
        let generation = transaction.generation()?;
        let rules = match self.rules.take() {
            Some((cached, rules)) if cached == generation => rules,
            _ => {
                let settings = transaction.settings()?;
                settings.require_current_keys()?;
                stored_rules(&settings)?
            }
        };
        let (_, rules) = self.rules.insert((generation, rules));
        Ok(Operations { transaction, rules, zone: &self.zone })
    }
}

fn stored_rules(settings: &Settings) -> Result<Rules, Error> {
    let mut rules = Rules::new(&settings.loader.load()?)?;
    rules.numbering = Numbering::merge(&settings.gvt, &rules.numbering.gvt);
    rules.sound = settings.sound;
    Ok(rules)
}
