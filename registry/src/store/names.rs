//! The statements on names, their activated variants and their buckets.

use super::{Transaction, damaged};
use crate::error::quoted;
use crate::{Error, Hosting, Name, Package};
use lgrc_runtime::varidx::Expression;

/// The columns that `decode` reads, after `$first`.
macro_rules! select_names {
    ($first:literal, $rest:literal) => {
        concat!(
            "SELECT ",
            $first,
            ", n.label, holder, language, package, hosting, key,
                (SELECT string_agg(variant, '/') FROM lgrc_activated a WHERE a.label = n.label) ",
            $rest
        )
    };
}

const KEPT: &str = "kept";

impl Transaction<'_> {
    /// In code point order, from a database of any schema.
    pub fn all_names(&mut self) -> Result<Vec<Name>, Error> {
        let sql = match self.version()?.is_current() {
            true => select_names!("member, mark", "FROM lgrc_names n ORDER BY n.label"),
            false => select_names!("'', ''", "FROM lgrc_names n ORDER BY n.label"),
        };
        self.texts(sql, &[])?.into_iter().map(decode).collect()
    }

    /// Each name in each of these distinct buckets, with that bucket, in any order.
    pub fn names_in(&mut self, buckets: &[&str]) -> Result<Vec<(String, Name)>, Error> {
        let sql = select_names!(
            "bucket, member, mark",
            "FROM lgrc_buckets b JOIN lgrc_names n ON n.label = b.label WHERE bucket"
        );
        let rows = self.texts_for_each::<10>(sql, buckets)?.into_iter();
        rows.map(|[bucket, name @ ..]| Ok((bucket, decode(name)?))).collect()
    }

    pub fn insert_names(&mut self, names: &[&Name]) -> Result<(), Error> {
        let spell = |name: &&Name| {
            (
                name.package.as_ref().map(Package::to_string).unwrap_or_default(),
                name.hosting.to_stored(),
            )
        };
        let spelt: Vec<_> = names.iter().map(spell).collect();
        let (mut rows, mut activated) = (Vec::new(), Vec::new());
        for (name, (package, hosting)) in names.iter().zip(&spelt) {
            let Name { label, holder, key, .. } = name;
            let [language, member] =
                [&name.language, &name.member].map(|text| text.as_deref().unwrap_or_default());
            let mark = if name.kept { KEPT } else { "" };
            rows.push([label, holder, language, package, hosting, key, member, mark]);
            activated.extend(name.activated.iter().map(|variant| [variant.as_str(), label]));
        }
        self.insert_rows("lgrc_names", &rows)?;
        self.insert_rows("lgrc_activated", &activated)
    }

    /// Leaves them in their buckets.
    pub fn delete_names(&mut self, labels: &[&str]) -> Result<(), Error> {
        self.texts_for_each::<0>("DELETE FROM lgrc_activated WHERE label", labels)?;
        self.texts_for_each::<0>("DELETE FROM lgrc_names WHERE label", labels).map(drop)
    }

    /// Takes pairs of a bucket and a label.
    pub fn add_to_buckets(&mut self, pairs: &[[&str; 2]]) -> Result<(), Error> {
        self.insert_rows("lgrc_buckets", pairs)
    }

    pub fn remove_from_bucket(&mut self, bucket: &str, label: &str) -> Result<(), Error> {
        self.execute("DELETE FROM lgrc_buckets WHERE bucket = $1 AND label = $2", &[bucket, label])
    }

    pub fn empty_buckets(&mut self) -> Result<(), Error> {
        self.execute("DELETE FROM lgrc_buckets", &[])
    }
}

fn decode(row: [String; 9]) -> Result<Name, Error> {
    let [member, mark, label, holder, language, package, hosting, key, activated] = row;
    let damaged = || damaged(&format!("the name {}", quoted(&label)));
    let package = match package.as_str() {
        "" => None,
        text => Some(Package::from_stored(Expression::parse(text).map_err(|_| damaged())?)),
    };
    let hosting = Hosting::from_stored(&hosting).ok_or_else(damaged)?;
    let mut activated: Vec<_> = activated.split_terminator('/').map(String::from).collect();
    activated.sort();
    let [language, member] = [language, member].map(|text| Some(text).filter(|t| !t.is_empty()));
    let kept = mark == KEPT;
    Ok(Name { label, holder, language, key, package, activated, hosting, kept, note: None, member })
}
