//! The keys under which names are stored, and the indexes at which their records stand.
//!
//! A name stands in the *bucket* of the clash key of each of its labels. A package is not listed,
//! but split by the clash keys of single characters, and the name stands in the bucket of each part
//! too. So two names that collide always share a bucket, and most names have only one.

use super::{Member, Rules};
use crate::error::quoted;
use crate::{Error, Name, Package, Part, Refusal, limits};
use lgrc_runtime::{Reason, Rejection};
use std::collections::{BTreeMap, BTreeSet};

pub(crate) type Buckets = BTreeSet<String>;

impl Rules {
    /// The index of any label, or its master key in the registry's numbers.
    pub(crate) fn key(&self, label: &str) -> Result<String, Error> {
        let policy = self.policy();
        let index = written(|buffer| policy.index_unchecked(label, buffer));
        Ok(self.numbering.spell(&index.map_err(|why| unjudged(label, why))?))
    }

    /// The buckets of every name that could claim this label.
    pub(crate) fn buckets_near(&self, label: &str) -> Result<Buckets, Error> {
        // No name has such text, which a database might not even take.
        if label.is_empty() || label.chars().count() > 63 || label.contains(char::is_control) {
            return Ok(BTreeSet::new());
        }
        let mut buckets = Buckets::new();
        buckets.insert(self.clash_key(label)?);
        if self.has_packages() {
            buckets.insert(label.chars().map(|c| self.clash_key_of(c)).collect::<Result<_, _>>()?);
        }
        Ok(buckets)
    }

    /// The buckets in which a name stands.
    pub(crate) fn buckets(&self, name: &Name) -> Result<Buckets, Error> {
        let mut buckets = self.buckets_of_package(name)?;
        for label in name.labels() {
            buckets.extend(self.buckets_near(label)?);
        }
        Ok(buckets)
    }

    /// The buckets in which a name stands for its package, whichever labels it has.
    pub(crate) fn buckets_of_package(&self, name: &Name) -> Result<Buckets, Error> {
        let Some(package) = &name.package else { return Ok(Buckets::new()) };
        let keys = package.images(limits::PARTS_AFTER_UPDATE, |c| self.clash_key_of(c))?;
        Ok(keys.ok_or_else(|| too_many_parts(name))?.into_iter().collect())
    }

    /// The parts of a name's package under the index of its member, one for each VarIdx record.
    pub(crate) fn parts(&self, name: &Name) -> Result<Vec<Part>, Error> {
        let Some(package) = &name.package else { return Ok(Vec::new()) };
        let member = self.packaged(name).ok_or_else(|| {
            let label = &name.label;
            Error::Argument(format!(
                "{label} has a package, and the new table has none to index it by"
            ))
        })?;
        self.split(member, package, limits::PARTS_AFTER_UPDATE)?.ok_or_else(|| too_many_parts(name))
    }

    /// The parts of a package that is to be registered.
    pub(super) fn parts_of_new(
        &self,
        member: &Member,
        package: &Package,
    ) -> Result<Vec<Part>, Refusal> {
        let parts = self.split(member, package, limits::PARTS);
        parts.map_err(|why| Refusal::Invalid(why.to_string()))?.ok_or_else(|| {
            Refusal::Invalid(format!("the package passes the limit of {} records", limits::PARTS))
        })
    }

    /// Among these names, the labels of those at each index that has more records than BIND serves.
    pub(crate) fn crowds<'a>(&self, names: &[&'a Name]) -> Result<Vec<Vec<&'a str>>, Error> {
        let mut by_index = BTreeMap::<_, Vec<_>>::new();
        if overfill_an_answer(names) {
            for &name in names {
                for part in self.parts(name)? {
                    by_index.entry(part.index).or_default().push(name);
                }
            }
        }
        let crowds = by_index.into_values().filter(|names| overfill_an_answer(names));
        Ok(crowds.map(|names| names.iter().map(|name| name.label.as_str()).collect()).collect())
    }

    fn split(
        &self,
        member: &Member,
        package: &Package,
        limit: usize,
    ) -> Result<Option<Vec<Part>>, Error> {
        let policy = self.own_policy_of(member);
        package.partition(limit, |c| {
            let text = &*c.encode_utf8(&mut [0; 4]).to_owned();
            written(|buffer| policy.index_unchecked(text, buffer))
                .map_err(|why| unjudged(text, why))
        })
    }

    fn clash_key(&self, label: &str) -> Result<String, Error> {
        let policy = self.policy();
        written(|buffer| policy.clash_key_unchecked(label, buffer))
            .map_err(|why| unjudged(label, why))
    }

    fn clash_key_of(&self, c: char) -> Result<&str, Error> {
        self.char_keys.get(c, || self.clash_key(c.encode_utf8(&mut [0; 4])))
    }
}

fn overfill_an_answer(names: &[&Name]) -> bool {
    // Beside the text, a record has its header, its tag and a length for every 255 octets.
    let octets = |name: &&Name| Some(name.package.as_ref()?.written_len() + name.label.len());
    let sizes = names.iter().filter_map(octets).map(|text| text + text / 250 + 32);
    sizes.clone().count() > limits::PACKAGES_AT_INDEX
        || sizes.sum::<usize>() > limits::OCTETS_AT_INDEX
}

/// What the policy writes into a buffer, however long it is.
fn written<'a>(
    write: impl Fn(&mut [u8]) -> Result<&str, Rejection<'a>>,
) -> Result<String, Rejection<'a>> {
    let (mut outcome, mut size) = (write(&mut [0; 256]).map(String::from), 256);
    while outcome.as_ref().is_err_and(|why| why.reason() == Reason::BufferTooSmall) {
        size *= 8;
        outcome = write(&mut vec![0; size]).map(String::from);
    }
    outcome
}

pub(super) fn unjudged(label: &str, why: Rejection<'_>) -> Error {
    Error::Policy(format!("{}: {why}", quoted(label)))
}

fn too_many_parts(name: &Name) -> Error {
    let (label, limit) = (&name.label, limits::PARTS_AFTER_UPDATE);
    Error::Argument(format!("the package of {label} would pass the limit of {limit} records"))
}
