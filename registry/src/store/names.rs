//! The statements on names, their activated variants and their buckets.

use super::{Transaction, damaged};
use crate::error::quoted;
use crate::{Error, Hosting, Name, Package};
use lgrc_runtime::varidx::Expression;

/// Separates the items of a list in one column. A master key has spaces in it.
const SEPARATOR: &str = "/";

macro_rules! select_names {
    ($rest:literal) => {
        concat!(
            "SELECT n.label, holder, language, package, hosting, key, other_keys,
                (SELECT string_agg(variant, '/') FROM lgrc_activated a WHERE a.label = n.label) ",
            $rest
        )
    };
}

impl Transaction<'_> {
    /// In code point order.
    pub fn all_names(&mut self) -> Result<Vec<Name>, Error> {
        self.names(select_names!("FROM lgrc_names n ORDER BY n.label"), &[])
    }

    pub fn names_in(&mut self, bucket: &str) -> Result<Vec<Name>, Error> {
        let sql = select_names!(
            "FROM lgrc_buckets b JOIN lgrc_names n ON n.label = b.label
            WHERE bucket = $1 ORDER BY b.label"
        );
        self.names(sql, &[bucket])
    }

    pub fn insert_name(&mut self, name: &Name) -> Result<(), Error> {
        let Name { label, holder, key, .. } = name;
        let language = name.language.as_deref().unwrap_or_default();
        let package = name.package.as_ref().map(Package::to_string).unwrap_or_default();
        let (hosting, other_keys) = (name.hosting.to_stored(), name.other_keys.join(SEPARATOR));
        self.execute(
            "INSERT INTO lgrc_names VALUES ($1, $2, $3, $4, $5, $6, $7)",
            &[label, holder, language, &package, &hosting, key, &other_keys],
        )?;
        name.activated.iter().try_for_each(|variant| {
            self.execute("INSERT INTO lgrc_activated VALUES ($1, $2)", &[variant, label])
        })
    }

    pub fn delete_name(&mut self, label: &str) -> Result<(), Error> {
        self.execute("DELETE FROM lgrc_activated WHERE label = $1", &[label])?;
        self.execute("DELETE FROM lgrc_names WHERE label = $1", &[label])
    }

    pub fn set_keys(&mut self, name: &Name) -> Result<(), Error> {
        self.execute(
            "UPDATE lgrc_names SET key = $1, other_keys = $2 WHERE label = $3",
            &[&name.key, &name.other_keys.join(SEPARATOR), &name.label],
        )
    }

    /// Pairs of a bucket and a label.
    pub fn all_buckets(&mut self) -> Result<Vec<[String; 2]>, Error> {
        self.texts("SELECT bucket, label FROM lgrc_buckets", &[])
    }

    pub fn add_to_bucket(&mut self, bucket: &str, label: &str) -> Result<(), Error> {
        self.execute("INSERT INTO lgrc_buckets VALUES ($1, $2)", &[bucket, label])
    }

    pub fn remove_from_bucket(&mut self, bucket: &str, label: &str) -> Result<(), Error> {
        self.execute("DELETE FROM lgrc_buckets WHERE bucket = $1 AND label = $2", &[bucket, label])
    }

    fn names(&mut self, sql: &str, texts: &[&str]) -> Result<Vec<Name>, Error> {
        self.texts(sql, texts)?.into_iter().map(decode).collect()
    }
}

fn decode(row: [String; 8]) -> Result<Name, Error> {
    let [label, holder, language, package, hosting, key, other_keys, activated] = row;
    let damaged = || damaged(&format!("the name {}", quoted(&label)));
    let package = match package.as_str() {
        "" => None,
        text => Some(Package::from_expression(Expression::parse(text).map_err(|_| damaged())?)),
    };
    let hosting = Hosting::from_stored(&hosting).ok_or_else(damaged)?;
    let [other_keys, activated] = [other_keys, activated].map(|list| {
        let mut items: Vec<_> = list.split_terminator(SEPARATOR).map(String::from).collect();
        items.sort();
        items
    });
    let language = Some(language).filter(|language| !language.is_empty());
    Ok(Name { label, holder, language, key, package, activated, hosting, other_keys })
}
