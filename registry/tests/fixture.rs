//! Databases that release 0.1.0 wrote. Every later release must open them, so never write them anew.

use crate::support::*;
use lgrc_registry::{Error, Hosting, Refusal, Registry, UpdateMode};

fn open_copy(database: &Database, fixture: &str) -> Registry {
    let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
    std::fs::copy(format!("{fixtures}/{fixture}"), &database.location).unwrap();
    let mut registry = Registry::open(&database.location).unwrap();
    if let Err(Error::StaleKeys { .. }) = registry.lookup("a") {
        let table = registry.sources().unwrap().load().unwrap();
        let update = registry.update(&table, UpdateMode::Strict).unwrap();
        assert_eq!((update.applied, update.rekeyed), (true, 0));
    }
    registry
}

#[test]
fn master_keys_of_schema_1_still_hold() {
    let database = Database::sqlite();
    let registry = &mut open_copy(&database, "schema-1-arabic.sqlite");
    let name = &registry.list().unwrap()[0];
    assert_eq!((name.label.as_str(), name.key.as_str()), ("كويت", "G1B G7F G3B G6F"));
    assert_eq!((name.language.as_deref(), &name.activated[..]), (Some("ar"), &["کویت".into()][..]));
    let server = "ns.كويت.example=127.0.0.2".parse().unwrap();
    assert_eq!(name.hosting, Hosting::Delegated(vec![server]));
    registry.deactivate("کویت", "holder-1").unwrap();
    assert_eq!(refusal(register(registry, "کویت", "b")), Refusal::Blocked("كويت".into()));
}

#[test]
fn packages_of_schema_1_still_hold() {
    let database = Database::sqlite();
    let registry = &mut open_copy(&database, "schema-1-han.sqlite");
    assert_eq!(status(registry, "台风"), "blocked by 颱風");
    assert_eq!(status(registry, "臺发"), "invalid");
    assert_eq!(status(registry, "臺発"), "blocked by 臺風");
    assert_eq!(
        registry.list().unwrap()[1].hosting,
        Hosting::Addresses(vec![[127, 0, 0, 2].into()])
    );
    registry.release("颱風", "holder-1").unwrap();
    assert_eq!(status(registry, "台风"), "available as [台颱][风風]");
}
