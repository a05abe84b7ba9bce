//! What the database holds besides names: the zone, the policy and its GVT.

use super::{Transaction, Value, damaged};
use crate::{Domain, Error};
use lgrc_compiler::{Format, Loader, Reading, Table, unicode_version};
use std::str::FromStr;

/// A change to how buckets or keys are made takes a new number, which asks for an update.
const KEY_METHOD: u32 = 2;

/// The stored policy.
pub struct Settings {
    pub loader: Loader,
    pub gvt: String,
    keyed_by: String,
    /// The method that goes with the schema of the database.
    method: u32,
}

impl Settings {
    pub fn require_current_keys(&self) -> Result<(), Error> {
        if self.keyed_by == keyed_by(self.method) {
            return Ok(());
        }
        Err(Error::StaleKeys { stored: self.keyed_by.clone(), current: keyed_by(KEY_METHOD) })
    }
}

impl Transaction<'_> {
    pub fn zone(&mut self) -> Result<Domain, Error> {
        Domain::from_stored(&self.get("zone")?).ok_or_else(|| damaged("the name of the zone"))
    }

    /// Counts changes, for the zone's SOA record.
    pub fn serial(&mut self) -> Result<u32, Error> {
        self.parsed("serial")
    }

    /// Counts a change and commits it.
    pub fn commit_change(mut self) -> Result<(), Error> {
        self.count("serial")?;
        self.commit()
    }

    pub fn settings(&mut self) -> Result<Settings, Error> {
        let is_current = self.version()?.is_current();
        let mut loader = Loader::new().allow("warnings");
        let (sql, format) = match is_current {
            true => ("SELECT name, role, content, reading FROM lgrc_sources ORDER BY place", None),
            false => (
                "SELECT name, role, content, '' FROM lgrc_sources ORDER BY place",
                self.format_of_schema_1()?,
            ),
        };
        for row in self.connection.run(sql, &[])? {
            let [name, role, content, reading] = row.try_into().map_err(|_| damaged("a source"))?;
            let (name, is_used) = (String::from_utf8_lossy(&name), role == b"used");
            let reading = match is_current {
                true => String::from_utf8_lossy(&reading).parse(),
                false => Ok(Reading::first(format.filter(|_| !is_used))),
            };
            let reading = reading.map_err(|why| Error::Database(format!("{name}: {why}")))?;
            loader = match is_used {
                true => loader.provide_as(name, content, reading),
                false => loader.bytes_as(name, content, reading),
            };
        }
        let (gvt, keyed_by) = (self.get("gvt")?, self.get("keyed by")?);
        let loader = loader.sealed();
        Ok(Settings { loader, gvt, keyed_by, method: if is_current { KEY_METHOD } else { 1 } })
    }

    pub fn set_policy(&mut self, table: &Table, gvt: &str) -> Result<(), Error> {
        self.execute("DELETE FROM lgrc_sources", &[])?;
        for (place, file) in table.files().enumerate() {
            let place = format!("{place:06}");
            let role = if file.is_used() { "used" } else { "table" };
            let reading = file.reading().to_string();
            let [place, name, role, reading] =
                [&place, file.name(), role, &reading].map(Value::Text);
            let values = [place, name, role, Value::Bytes(file.bytes()), reading];
            self.connection.run("INSERT INTO lgrc_sources VALUES ($1, $2, $3, $4, $5)", &values)?;
        }
        self.set("gvt", gvt)?;
        self.set("keyed by", &keyed_by(KEY_METHOD))?;
        self.count("generation")
    }

    /// Schema 1 has one named format for all its sources, and no readings.
    fn format_of_schema_1(&mut self) -> Result<Option<Format>, Error> {
        let is_named = !self.get("format")?.is_empty();
        is_named.then(|| self.parsed("format")).transpose()
    }

    fn get(&mut self, name: &str) -> Result<String, Error> {
        let mut rows = self.texts("SELECT value FROM lgrc_settings WHERE name = $1", &[name])?;
        rows.pop().map(|[value]| value).ok_or_else(|| damaged(&format!("the setting `{name}`")))
    }

    fn parsed<T: FromStr>(&mut self, name: &str) -> Result<T, Error> {
        parse_setting(name, &self.get(name)?)
    }

    pub(super) fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let sql = "INSERT INTO lgrc_settings VALUES ($1, $2)
            ON CONFLICT (name) DO UPDATE SET value = excluded.value";
        self.execute(sql, &[name, value])
    }

    fn count(&mut self, name: &str) -> Result<(), Error> {
        let next = self.parsed::<u32>(name)?.wrapping_add(1);
        self.set(name, &next.to_string())
    }
}

pub(super) fn parse_setting<T: FromStr>(name: &str, value: &str) -> Result<T, Error> {
    value.parse().map_err(|_| damaged(&format!("the setting `{name}`")))
}

fn keyed_by(method: u32) -> String {
    format!("method {method} with Unicode {}", unicode_version())
}
