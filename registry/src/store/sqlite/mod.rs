//! SQLite: a file, with a write-ahead log so that readers never wait for a writer.

mod reader;

use super::{Access, Connection, Row, Value};
use crate::{Error, limits};
use reader::Reader;
use rusqlite::types::ToSql;
use rusqlite::{ErrorCode, OpenFlags};
use std::path::Path;
use std::time::{Duration, Instant};

pub struct Sqlite {
    connection: rusqlite::Connection,
    /// Present for someone who may only read.
    reader: Option<Reader>,
}

impl Sqlite {
    pub fn open(path: &str, create: bool) -> Result<Self, Error> {
        // SQLite takes a bare "" or ":memory:" for a database that is never saved.
        let path = Path::new(".").join(path);
        if !create && !path.try_exists()? {
            return Err(Error::NoRegistry);
        }
        if let Some(connection) = open_to_write(&path, create).map_err(failure)? {
            return Ok(Self { connection, reader: None });
        }
        let (reader, connection) = Reader::open(&path)?;
        Ok(Self { connection, reader: Some(reader) })
    }
}

/// None if the file or its folder may only be read.
fn open_to_write(path: &Path, create: bool) -> rusqlite::Result<Option<rusqlite::Connection>> {
    let mut flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    flags.set(OpenFlags::SQLITE_OPEN_CREATE, create);
    let connection = rusqlite::Connection::open_with_flags(path, flags)?;
    if connection.is_readonly(rusqlite::MAIN_DB)? {
        return Ok(None);
    }
    connection.busy_timeout(limits::LOCK_WAIT)?;
    let pragmas = format!(
        "PRAGMA synchronous = FULL; PRAGMA cache_size = -65536; PRAGMA mmap_size = 2000000000; {}",
        if create { "PRAGMA journal_mode = WAL" } else { "" }
    );
    let deadline = Instant::now() + limits::LOCK_WAIT;
    while let Err(error) = connection.execute_batch(&pragmas) {
        match error.sqlite_error_code() {
            Some(ErrorCode::ReadOnly | ErrorCode::CannotOpen) => return Ok(None),
            // Of two that change the journal at once, SQLite fails one without waiting.
            Some(ErrorCode::DatabaseBusy) if Instant::now() < deadline => {
                std::thread::sleep(Duration::from_millis(10));
            }
            _ => return Err(error),
        }
    }
    Ok(Some(connection))
}

impl Connection for Sqlite {
    fn begin(&mut self, access: Access) -> Result<(), Error> {
        if let Some(reader) = &mut self.reader {
            if access != Access::Read {
                return Err(Error::Database("the file or its folder is read-only".into()));
            } else if let Some(connection) = reader.refresh()? {
                self.connection = connection;
            }
        }
        // Unlike a batch, a statement is parsed only once.
        self.run(if access == Access::Read { "BEGIN" } else { "BEGIN IMMEDIATE" }, &[]).map(drop)
    }

    fn roll_back(&mut self) -> Result<(), Error> {
        self.run("ROLLBACK", &[]).map(drop)
    }

    fn batch(&mut self, sql: &str) -> Result<(), Error> {
        self.connection.execute_batch(sql).map_err(failure)
    }

    fn run(&mut self, sql: &str, values: &[Value<'_>]) -> Result<Vec<Row>, Error> {
        let mut statement = self.connection.prepare_cached(sql).map_err(failure)?;
        let columns = statement.column_count();
        let values = values.iter().map(|value| match value {
            Value::Text(text) => text as &dyn ToSql,
            Value::Bytes(bytes) => bytes,
        });
        let rows = statement.query_map(rusqlite::params_from_iter(values), |row| {
            let cell = |at| Ok(row.get_ref(at)?.as_bytes_or_null()?.unwrap_or_default().to_vec());
            let mut cells = Vec::with_capacity(columns);
            (0..columns).try_for_each(|at| cell(at).map(|cell| cells.push(cell))).map(|()| cells)
        });
        rows.and_then(Iterator::collect).map_err(failure)
    }

    fn run_for_each(&mut self, sql: &str, keys: &[&str]) -> Result<Vec<Row>, Error> {
        let (sql, mut rows) = ([sql, " = $1"].concat(), Vec::new());
        for key in keys {
            rows.extend(self.run(&sql, &[Value::Text(key)])?);
        }
        Ok(rows)
    }

    fn insert(&mut self, table: &str, width: usize, cells: &[&str]) -> Result<(), Error> {
        let sql = format!("INSERT INTO {table} VALUES ({})", vec!["?"; width].join(", "));
        let mut statement = self.connection.prepare_cached(&sql).map_err(failure)?;
        for row in cells.chunks(width) {
            statement.execute(rusqlite::params_from_iter(row)).map_err(failure)?;
        }
        Ok(())
    }

    fn has_table(&mut self, name: &str) -> Result<bool, Error> {
        let sql = "SELECT name FROM sqlite_schema WHERE name = $1";
        Ok(!self.run(sql, &[Value::Text(name)])?.is_empty())
    }

    fn create_table(&mut self, definition: &str) -> Result<(), Error> {
        self.batch(&format!("CREATE TABLE {definition} WITHOUT ROWID"))
    }
}

fn failure(error: rusqlite::Error) -> Error {
    Error::Database(error.to_string())
}
