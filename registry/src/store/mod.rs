//! The database. One set of statements runs on SQLite and on PostgreSQL, behind [`Connection`].
//!
//! Every change takes one lock for the whole registry before it reads anything. No unique key can
//! express "these packages overlap" or "this is a variant of that", and an update must exclude every
//! registration anyway. Readers take no lock, and see one snapshot.

mod names;
mod postgres;
mod schema;
mod settings;
mod sqlite;

pub use postgres::connection_warnings;
pub use settings::Settings;

use crate::Error;

/// What a transaction may do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    /// Writes to a database that has no tables yet.
    Create,
}

/// A parameter of a statement.
#[derive(Clone, Copy)]
enum Value<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
}

/// The columns of a row, with NULL as no bytes.
type Row = Vec<Vec<u8>>;

/// What differs between the two databases.
trait Connection: Send {
    fn begin(&mut self, access: Access) -> Result<(), Error>;
    fn roll_back(&mut self) -> Result<(), Error>;
    fn batch(&mut self, sql: &str) -> Result<(), Error>;
    /// Runs one statement, whose parameters are `$1`, `$2` and so on, first used in that order.
    fn run(&mut self, sql: &str, values: &[Value<'_>]) -> Result<Vec<Row>, Error>;
    /// Runs a statement that ends in `WHERE` and a column, which must hold one of these distinct
    /// keys. The rows are in no order.
    fn run_for_each(&mut self, sql: &str, keys: &[&str]) -> Result<Vec<Row>, Error>;
    /// Inserts rows of `width` text columns, whose cells lie one after the other.
    fn insert(&mut self, table: &str, width: usize, cells: &[&str]) -> Result<(), Error>;
    fn has_table(&mut self, name: &str) -> Result<bool, Error>;
    /// Creates a table whose text columns compare by their bytes.
    fn create_table(&mut self, definition: &str) -> Result<(), Error>;
}

pub struct Store(Box<dyn Connection>);

/// Rolls back when it is dropped.
pub struct Transaction<'a> {
    connection: &'a mut dyn Connection,
    open: bool,
}

impl Store {
    /// `location` is a URL or a keyword string of libpq, or the path of an SQLite file.
    pub fn connect(location: &str, create: bool) -> Result<Self, Error> {
        Ok(Self(match location.split_once("://") {
            _ if postgres::is_postgres(location) => {
                Box::new(postgres::Postgres::connect(location)?)
            }
            Some(("sqlite", path)) => Box::new(sqlite::Sqlite::open(path, create)?),
            None => Box::new(sqlite::Sqlite::open(location, create)?),
            Some(_) => {
                return Err(Error::Argument(
                    "a database is a file, a postgres:// URL or host=… dbname=…".into(),
                ));
            }
        }))
    }

    pub fn begin(&mut self, access: Access) -> Result<Transaction<'_>, Error> {
        // Made first, so that a transaction that fails to get its lock is rolled back too.
        let transaction = Transaction { connection: self.0.as_mut(), open: true };
        transaction.connection.begin(access)?;
        Ok(transaction)
    }
}

impl Transaction<'_> {
    pub fn commit(mut self) -> Result<(), Error> {
        self.connection.batch("COMMIT")?;
        self.open = false;
        Ok(())
    }

    /// Runs a statement whose parameters and columns are all text.
    fn texts<const N: usize>(
        &mut self,
        sql: &str,
        texts: &[&str],
    ) -> Result<Vec<[String; N]>, Error> {
        let values: Vec<_> = texts.iter().map(|text| Value::Text(text)).collect();
        self.connection.run(sql, &values)?.into_iter().map(as_texts).collect()
    }

    /// Like `texts`, for many keys in one round trip. See [`Connection::run_for_each`].
    fn texts_for_each<const N: usize>(
        &mut self,
        sql: &str,
        keys: &[&str],
    ) -> Result<Vec<[String; N]>, Error> {
        if keys.is_empty() {
            return Ok(Vec::new());
        }
        self.connection.run_for_each(sql, keys)?.into_iter().map(as_texts).collect()
    }

    /// Inserts any number of rows in one round trip.
    fn insert_rows<const N: usize>(
        &mut self,
        table: &str,
        rows: &[[&str; N]],
    ) -> Result<(), Error> {
        if rows.is_empty() {
            return Ok(());
        }
        self.connection.insert(table, N, rows.as_flattened())
    }

    fn execute(&mut self, sql: &str, texts: &[&str]) -> Result<(), Error> {
        self.texts::<0>(sql, texts).map(drop)
    }
}

impl Drop for Transaction<'_> {
    fn drop(&mut self) {
        if self.open {
            // If this fails the connection is gone, and the database rolls back by itself.
            _ = self.connection.roll_back();
        }
    }
}

fn as_texts<const N: usize>(row: Row) -> Result<[String; N], Error> {
    let cells: [Vec<u8>; N] = row.try_into().map_err(|_| damaged("a row"))?;
    let mut texts = [const { String::new() }; N];
    for (text, cell) in texts.iter_mut().zip(cells) {
        *text = String::from_utf8(cell).map_err(|_| damaged("a row"))?;
    }
    Ok(texts)
}

fn damaged(what: &str) -> Error {
    Error::Database(format!("{what} is damaged"))
}
