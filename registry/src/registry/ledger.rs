//! The names that a transaction has read, and its changes to them.
//!
//! Changes are gathered here and written together, so that an import needs a few statements for
//! thousands of names, and a dry run sees its own changes without writing any.

use crate::rules::Buckets;
use crate::store::Transaction;
use crate::{Error, Name};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

pub struct Ledger<'a> {
    transaction: Transaction<'a>,
    /// The names in each bucket that has been read, as the changes leave them.
    buckets: HashMap<String, Vec<Rc<Name>>>,
    changes: BTreeMap<String, Change>,
}

struct Change {
    /// The buckets in which the database has the name. None at all for a new name.
    stored: Buckets,
    /// None once the name is released.
    name: Option<Rc<Name>>,
    buckets: Buckets,
}

impl<'a> Ledger<'a> {
    pub fn new(transaction: Transaction<'a>) -> Self {
        Self { transaction, buckets: HashMap::new(), changes: BTreeMap::new() }
    }

    /// Reads, in one statement, those of the buckets that have not been read.
    pub fn read(&mut self, buckets: &Buckets) -> Result<(), Error> {
        let unread = buckets.iter().filter(|bucket| !self.buckets.contains_key(*bucket));
        let unread: Vec<_> = unread.map(String::as_str).collect();
        if !unread.is_empty() {
            let found = self.transaction.names_in(&unread)?;
            self.buckets.extend(unread.iter().map(|&bucket| (bucket.to_owned(), Vec::new())));
            for (bucket, name) in found {
                self.buckets.entry(bucket).or_default().push(Rc::new(name));
            }
        }
        Ok(())
    }

    /// The names in any of the buckets, in code point order.
    pub fn names_in(&mut self, buckets: &Buckets) -> Result<Vec<Rc<Name>>, Error> {
        self.read(buckets)?;
        let mut names: Vec<_> = buckets.iter().flat_map(|b| &self.buckets[b]).cloned().collect();
        names.sort_by(|a, b| a.label.cmp(&b.label));
        names.dedup_by(|a, b| a.label == b.label);
        Ok(names)
    }

    /// The most names other than this one that one of the buckets holds.
    pub fn most_beside(&mut self, label: &str, buckets: &Buckets) -> Result<usize, Error> {
        self.read(buckets)?;
        let others =
            |bucket| self.buckets[bucket].iter().filter(|name| name.label != label).count();
        Ok(buckets.iter().map(others).max().unwrap_or(0))
    }

    /// Takes the name with this label out of the buckets `from`, and puts `name` in those of `to`.
    pub fn replace(
        &mut self,
        label: &str,
        from: Buckets,
        name: Option<Rc<Name>>,
        to: Buckets,
    ) -> Result<(), Error> {
        self.read(&from)?;
        self.read(&to)?;
        for bucket in from.union(&to) {
            let names = self.buckets.get_mut(bucket).expect("both sets have been read");
            names.retain(|name| name.label != label);
            names.extend(name.clone().filter(|_| to.contains(bucket)));
        }
        let stored = self.changes.remove(label).map_or(from, |earlier| earlier.stored);
        self.changes.insert(label.to_owned(), Change { stored, name, buckets: to });
        Ok(())
    }

    /// Writes the changes, and forgets what it has read.
    pub fn write(&mut self) -> Result<(), Error> {
        let (mut old, mut new, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
        for (label, Change { stored, name, buckets }) in &self.changes {
            old.extend((!stored.is_empty()).then_some(label.as_str()));
            new.extend(name.as_deref());
            pairs.extend(buckets.difference(stored).map(|bucket| [bucket.as_str(), label]));
            for bucket in stored.difference(buckets) {
                self.transaction.remove_from_bucket(bucket, label)?;
            }
        }
        self.transaction.delete_names(&old)?;
        self.transaction.insert_names(&new)?;
        self.transaction.add_to_buckets(&pairs)?;
        self.changes.clear();
        self.buckets.clear();
        Ok(())
    }

    pub fn commit(mut self) -> Result<(), Error> {
        self.write()?;
        self.transaction.commit_change()
    }
}
