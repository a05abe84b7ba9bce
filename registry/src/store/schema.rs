//! The tables, and the way to them from those of earlier releases.

use super::settings::parse_setting;
use super::{Transaction, damaged};
use crate::{Domain, Error};

/// A change to `TABLES`, or to what a column means, takes a new version and a migration.
const SCHEMA: u32 = 2;

const TABLES: [&str; 5] = [
    "lgrc_settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    "lgrc_sources (place TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL,
        content BYTEA NOT NULL, reading TEXT NOT NULL)",
    "lgrc_names (label TEXT PRIMARY KEY, holder TEXT NOT NULL, language TEXT NOT NULL,
        package TEXT NOT NULL, hosting TEXT NOT NULL, key TEXT NOT NULL, member TEXT NOT NULL,
        mark TEXT NOT NULL)",
    "lgrc_activated (variant TEXT PRIMARY KEY, label TEXT NOT NULL)",
    "lgrc_buckets (bucket TEXT NOT NULL, label TEXT NOT NULL, PRIMARY KEY (bucket, label))",
];

/// The tables are taken in the order in which readers take them, so that no two deadlock.
const FROM_SCHEMA_1: &str = "
    ALTER TABLE lgrc_sources ADD COLUMN reading TEXT NOT NULL DEFAULT '';
    ALTER TABLE lgrc_names DROP COLUMN other_keys;
    ALTER TABLE lgrc_names ADD COLUMN member TEXT NOT NULL DEFAULT '';
    ALTER TABLE lgrc_names ADD COLUMN mark TEXT NOT NULL DEFAULT '';
    DELETE FROM lgrc_settings WHERE name IN ('format', 'sound')";

/// What another front end may have changed since the last transaction.
#[derive(Clone, Copy)]
pub struct Version {
    schema: u32,
    /// Counts the policies that the registry has had.
    pub generation: u32,
}

impl Version {
    pub fn is_current(self) -> bool {
        self.schema == SCHEMA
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

    /// Refuses the database of a later release.
    pub fn version(&mut self) -> Result<Version, Error> {
        // Every transaction asks, so both come in one round trip.
        let sql = "SELECT (SELECT value FROM lgrc_settings WHERE name = 'schema'),
            (SELECT value FROM lgrc_settings WHERE name = 'generation')";
        let [schema, generation] = self.texts(sql, &[])?.pop().unwrap_or_default();
        match parse_setting("schema", &schema)? {
            0 => Err(damaged("the schema version")),
            schema @ ..=SCHEMA => {
                Ok(Version { schema, generation: parse_setting("generation", &generation)? })
            }
            found => Err(Error::NewerSchema { found, supported: SCHEMA }),
        }
    }

    /// Gives the tables their present columns. The caller must store the policy and the buckets anew.
    pub fn upgrade_schema(&mut self) -> Result<(), Error> {
        if !self.version()?.is_current() {
            self.connection.batch(FROM_SCHEMA_1)?;
            self.set("schema", &SCHEMA.to_string())?;
        }
        Ok(())
    }
}
