//! The schema, and what the database holds besides names: the zone, the policy and its GVT.

use super::{Transaction, Value, damaged};
use crate::{Domain, Error};
use lgrc_compiler::{Loader, Profile, Table};

/// A change to `TABLES`, or to what a column means, takes a new version and a migration.
const SCHEMA: u32 = 1;
/// A change to how skeletons or keys are made takes a new number, which asks for an update.
const KEY_METHOD: u32 = 1;

const TABLES: [&str; 5] = [
    "lgrc_settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    "lgrc_sources (place TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL,
        content BYTEA NOT NULL)",
    "lgrc_names (label TEXT PRIMARY KEY, holder TEXT NOT NULL, language TEXT NOT NULL,
        package TEXT NOT NULL, hosting TEXT NOT NULL, key TEXT NOT NULL, other_keys TEXT NOT NULL)",
    "lgrc_activated (variant TEXT PRIMARY KEY, label TEXT NOT NULL)",
    "lgrc_buckets (bucket TEXT NOT NULL, label TEXT NOT NULL, PRIMARY KEY (bucket, label))",
];

/// The stored policy.
pub struct Settings {
    pub loader: Loader,
    pub gvt: String,
    pub sound: bool,
    keyed_by: String,
}

impl Settings {
    pub fn require_current_keys(&self) -> Result<(), Error> {
        if self.keyed_by == keyed_by() {
            return Ok(());
        }
        Err(Error::StaleKeys { stored: self.keyed_by.clone(), current: keyed_by() })
    }
}

impl Transaction<'_> {
    pub fn is_registry(&mut self) -> Result<bool, Error> {
        self.connection.has_table("lgrc_settings")
    }

    pub fn create_registry(&mut self, zone: &Domain) -> Result<(), Error> {
        TABLES.iter().try_for_each(|table| self.connection.create_table(table))?;
        self.execute("CREATE INDEX lgrc_activated_label ON lgrc_activated (label)", &[])?;
        self.set("schema", &SCHEMA.to_string())?;
        self.set("zone", &zone.to_ascii())?;
        self.set("generation", "0")?;
        self.set("serial", "0")
    }

    /// Counts the policies that the registry has had. Each transaction asks, as another front end
    /// may have changed the policy, or the schema, since the last.
    pub fn generation(&mut self) -> Result<u32, Error> {
        match self.parsed("schema")? {
            SCHEMA => self.parsed("generation"),
            0 => Err(damaged("the schema version")),
            found => Err(Error::NewerSchema { found, supported: SCHEMA }),
        }
    }

    pub fn zone(&mut self) -> Result<Domain, Error> {
        self.parsed("zone")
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
        let mut loader = Loader::new().allow("warnings");
        let sql = "SELECT name, role, content FROM lgrc_sources ORDER BY place";
        for row in self.connection.run(sql, &[])? {
            let [name, role, content] = row.try_into().map_err(|_| damaged("a source"))?;
            let name = String::from_utf8_lossy(&name);
            loader = match role.as_slice() {
                b"used" => loader.provide(name, content),
                _ => loader.bytes(name, content),
            };
        }
        if !self.get("format")?.is_empty() {
            loader = loader.format(self.parsed("format")?);
        }
        let (gvt, keyed_by) = (self.get("gvt")?, self.get("keyed by")?);
        Ok(Settings { loader, gvt, keyed_by, sound: self.parsed("sound")? })
    }

    pub fn set_policy(&mut self, table: &Table, gvt: &str, sound: bool) -> Result<(), Error> {
        self.execute("DELETE FROM lgrc_sources", &[])?;
        for (place, file) in table.files().enumerate() {
            let place = format!("{place:06}");
            let role = if file.is_used() { "used" } else { "table" };
            let [place, name, role] = [&place, file.name(), role].map(Value::Text);
            let values = [place, name, role, Value::Bytes(file.bytes())];
            self.connection.run("INSERT INTO lgrc_sources VALUES ($1, $2, $3, $4)", &values)?;
        }
        self.set("format", table.format().map_or("", |format| format.name()))?;
        self.set("gvt", gvt)?;
        self.set("sound", &sound.to_string())?;
        self.set("keyed by", &keyed_by())?;
        self.count("generation")
    }

    fn get(&mut self, name: &str) -> Result<String, Error> {
        let mut rows = self.texts("SELECT value FROM lgrc_settings WHERE name = $1", &[name])?;
        rows.pop().map(|[value]| value).ok_or_else(|| damaged(&format!("the setting `{name}`")))
    }

    fn parsed<T: std::str::FromStr>(&mut self, name: &str) -> Result<T, Error> {
        self.get(name)?.parse().map_err(|_| damaged(&format!("the setting `{name}`")))
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let sql = "INSERT INTO lgrc_settings VALUES ($1, $2)
            ON CONFLICT (name) DO UPDATE SET value = excluded.value";
        self.execute(sql, &[name, value])
    }

    fn count(&mut self, name: &str) -> Result<(), Error> {
        let next = self.parsed::<u32>(name)?.wrapping_add(1);
        self.set(name, &next.to_string())
    }
}

fn keyed_by() -> String {
    format!("method {KEY_METHOD} with Unicode {}", Profile::UNICODE)
}
