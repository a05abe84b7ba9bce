//! PostgreSQL, for a registry with several front ends.
//!
//! A `location` and the environment give `settings`, those a `plan`, and `connect` follows the plan
//! each time that a `session` is needed.

mod connect;
mod files;
mod keywords;
mod location;
mod plan;
mod session;
mod settings;
mod tls;

pub use location::is_postgres;

use super::{Access, Connection, Row, Value};
use crate::Error;
use plan::Plan;
use session::Session;
use settings::Settings;
use std::error::Error as _;
use tokio_postgres::types::ToSql;

/// The advisory lock of `init`, which has no table to lock yet: "lgrc" in ASCII.
const CREATION_LOCK: u32 = 0x6C67_7263;

pub struct Postgres {
    plan: Plan,
    /// None from when it is lost until the next transaction.
    session: Option<Session>,
}

/// What a user should be told of a location and the `PG*` variables: each setting that is valid
/// but has no effect. Nothing is contacted, and settings that are errors give no warning.
pub fn connection_warnings(location: &str) -> Vec<String> {
    let plan = is_postgres(location).then(|| plan(location).ok()).flatten();
    plan.map(|plan| plan.warnings).unwrap_or_default()
}

fn plan(location: &str) -> Result<Plan, Error> {
    let plan = Settings::read(location, |name| std::env::var_os(name)).and_then(Plan::new);
    plan.map_err(|why| Error::Argument(format!("the PostgreSQL settings are wrong: {why}")))
}

impl Postgres {
    pub fn connect(location: &str) -> Result<Self, Error> {
        let plan = plan(location)?;
        Ok(Self { session: Some(Session::open(&plan)?), plan })
    }

    fn session(&mut self) -> Result<&mut Session, Error> {
        self.session.as_mut().ok_or_else(|| Error::Database("the connection is lost".into()))
    }

    /// Only using an idle connection shows that it has died. Nothing is lost with it, so a new one
    /// takes its place. The time limit is for a firewall that has forgotten it.
    fn start(&mut self, begin: &str) -> Result<(), Error> {
        let limit = self.plan.timeout;
        if self.session().and_then(|session| session.batch(begin, limit)).is_ok() {
            return Ok(());
        }
        self.session = None;
        self.session.insert(Session::open(&self.plan)?).batch(begin, None)
    }

    /// SQL_ASCII converts nothing, so it gives back the UTF-8 that it was given.
    fn require_unicode(&mut self) -> Result<(), Error> {
        let rows = self.run("SELECT current_setting('server_encoding')", &[])?;
        match &*String::from_utf8_lossy(&rows.concat().concat()) {
            "UTF8" | "SQL_ASCII" => Ok(()),
            other => Err(Error::Database(format!(
                "its encoding is {other}, which cannot hold all of Unicode; \
                 create the database with ENCODING 'UTF8'"
            ))),
        }
    }
}

impl Connection for Postgres {
    fn begin(&mut self, access: Access) -> Result<(), Error> {
        // A writer must see what was committed while it waited for the lock.
        const WRITE: &str = "BEGIN ISOLATION LEVEL READ COMMITTED";
        match access {
            Access::Read => self.start("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"),
            Access::Write => {
                self.start(WRITE)?;
                self.batch("LOCK TABLE lgrc_settings IN EXCLUSIVE MODE")
            }
            Access::Create => {
                self.start(WRITE)?;
                self.require_unicode()?;
                self.batch(&format!("SELECT pg_advisory_xact_lock({CREATION_LOCK})"))
            }
        }
    }

    fn roll_back(&mut self) -> Result<(), Error> {
        self.batch("ROLLBACK")
    }

    fn batch(&mut self, sql: &str) -> Result<(), Error> {
        let session = self.session()?;
        match session.batch(sql, None) {
            Err(Error::Database(why)) if sql == "COMMIT" && session.is_closed() => {
                Err(Error::Database(format!("{why}; the change may or may not have been made")))
            }
            outcome => outcome,
        }
    }

    fn run(&mut self, sql: &str, values: &[Value<'_>]) -> Result<Vec<Row>, Error> {
        let values = values.iter().map(|value| match value {
            Value::Text(text) => text as &(dyn ToSql + Sync),
            Value::Bytes(bytes) => bytes,
        });
        self.session()?.query(sql, &values.collect::<Vec<_>>())
    }

    fn run_for_each(&mut self, sql: &str, keys: &[&str]) -> Result<Vec<Row>, Error> {
        self.session()?.query(&format!("{sql} = ANY($1)"), &[&keys])
    }

    fn insert(&mut self, table: &str, width: usize, cells: &[&str]) -> Result<(), Error> {
        let column = |at| cells.iter().skip(at).step_by(width).collect::<Vec<_>>();
        let columns: Vec<_> = (0..width).map(column).collect();
        let arrays: Vec<_> = (1..=width).map(|number| format!("${number}::text[]")).collect();
        let sql = format!("INSERT INTO {table} SELECT * FROM unnest({})", arrays.join(", "));
        let values: Vec<_> = columns.iter().map(|column| column as _).collect();
        self.session()?.query(&sql, &values).map(drop)
    }

    fn has_table(&mut self, name: &str) -> Result<bool, Error> {
        let sql = "SELECT 'yes'::text WHERE to_regclass($1::text) IS NOT NULL";
        Ok(!self.run(sql, &[Value::Text(name)])?.is_empty())
    }

    fn create_table(&mut self, definition: &str) -> Result<(), Error> {
        self.batch(&format!("CREATE TABLE {}", definition.replace("TEXT", "TEXT COLLATE \"C\"")))
    }
}

/// The driver keeps the reason in the error's source. Neither holds the password.
fn describe(error: &tokio_postgres::Error) -> String {
    match (error.as_db_error(), error.source()) {
        (Some(refusal), _) => refusal.to_string(),
        (_, Some(source)) => format!("{error}: {source}"),
        _ => error.to_string(),
    }
}
