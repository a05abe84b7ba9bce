//! An empty database for each test, of either kind.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{SystemTime, UNIX_EPOCH};

pub struct Database {
    /// What `--db` takes.
    pub location: String,
    _folder: Option<tempfile::TempDir>,
}

impl Database {
    pub fn sqlite() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let location = folder.path().join("names.db").to_str().unwrap().to_owned();
        Self { location, _folder: Some(folder) }
    }

    /// A schema of its own, on the server that `.ci/services.sh` starts.
    pub fn postgres() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let url = std::env::var("LGRC_TEST_POSTGRES").expect("source .ci/services.sh first");
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap().as_nanos();
        let schema = format!("test_{now}_{}", COUNT.fetch_add(1, Ordering::Relaxed));
        let mut client = postgres::Client::connect(&url, postgres::NoTls).unwrap();
        client.batch_execute(&format!("CREATE SCHEMA {schema}")).unwrap();
        Self { location: format!("{url}?options=-csearch_path%3D{schema}"), _folder: None }
    }
}

/// Makes two tests of each function that takes a [`Database`].
macro_rules! on_both_databases {
    ($($test:ident),+ $(,)?) => {
        mod sqlite {
            $(#[test]
            fn $test() {
                super::$test(&super::Database::sqlite());
            })+
        }
        mod postgres {
            $(#[test]
            #[ignore = "needs PostgreSQL"]
            fn $test() {
                super::$test(&super::Database::postgres());
            })+
        }
    };
}
pub(crate) use on_both_databases;
