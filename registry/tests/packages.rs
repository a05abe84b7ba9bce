//! Han packages: whole, reduced and widened.

use crate::support::*;
use lgrc_registry::{Application, Refusal};

on_both_databases!(
    packages_share_an_index_but_never_overlap,
    a_widened_package_claims_labels_of_other_indexes,
    preferred_variants_start_out_activated,
    a_faulty_package_is_refused,
    a_reduced_package_frees_no_variant_that_the_table_blocks,
    an_index_takes_no_more_packages_than_bind_serves,
);

fn packages_share_an_index_but_never_overlap(database: &Database) {
    let registry = &mut init(database, &han(&HAN));
    let typhoon = register_package(registry, "颱風", "[颱台][風风]").unwrap();
    assert_eq!(status(registry, "台风"), "blocked by 颱風");
    assert_eq!(status(registry, "臺風"), "available as [臺][風风]");
    let overlap =
        Refusal::Overlap { name: "颱風".into(), free: "[臺][風风]".parse().unwrap() };
    assert_eq!(refusal(register(registry, "臺風", "臺風")), overlap);

    assert_eq!(register_package(registry, "臺風", "[臺][風风]").unwrap().key, typhoon.key);
    assert_eq!(status(registry, "臺风"), "blocked by 臺風");
    assert_eq!(refusal(registry.activate("臺风", "颱風")), Refusal::NotHolder("臺風".into()));
    registry.activate("臺风", "臺風").unwrap();
    registry.release("颱風", "颱風").unwrap();
    assert_eq!(status(registry, "台风"), "available as [台颱][风風]");
}

fn a_widened_package_claims_labels_of_other_indexes(database: &Database) {
    let registry = &mut init(database, &han(&HAN));
    register(registry, "才芸", "first").unwrap();
    let widened = "[才][藝艺芸発]";
    assert!(matches!(
        refusal(register_package(registry, "才藝", widened)),
        Refusal::Overlap { .. }
    ));
    registry.release("才芸", "first").unwrap();

    register_package(registry, "才藝", widened).unwrap();
    assert_eq!(refusal(register(registry, "才芸", "b")), Refusal::Blocked("才藝".into()));
    // No table lists 発, and two packages may still not both hold it.
    assert_eq!(status(registry, "才発"), "blocked by 才藝");
    assert!(matches!(
        refusal(register_package(registry, "才大", "[才][大発]")),
        Refusal::Overlap { .. }
    ));
    assert!(registry.activate("才発", "才藝").unwrap().activated.contains(&"才発".into()));
    registry.release("才藝", "才藝").unwrap();
    assert_eq!([status(registry, "才芸"), status(registry, "才発")], ["available", "invalid"]);
}

fn preferred_variants_start_out_activated(database: &Database) {
    let registry = &mut init(database, &han(&HAN));
    assert_eq!(register(registry, "臺灣大學", "a").unwrap().activated, ["台湾大学"]);
    assert!(register_package(registry, "臺風", "[臺][風风]").unwrap().activated.is_empty());
    assert_eq!(refusal(registry.activate("台风", "臺風")), Refusal::NoVariant);
}

fn a_faulty_package_is_refused(database: &Database) {
    let registry = &mut init(database, &han(&HAN));
    let (long, wide) = ("大".repeat(9), "[大中]".repeat(9));
    for (label, package, why) in [
        ("臺風", "[台][風]", "does not hold the label"),
        ("臺風", "[臺]", "does not hold the label"),
        ("臺風", "[臺☃][風]", "U+2603"),
        (&long, &wide, "limit of 256 records"),
    ] {
        let refusal = refusal(register_package(registry, label, package)).to_string();
        assert!(refusal.contains(why), "{refusal}");
    }
    register_package(registry, "大中", "[大-][中]").unwrap();
    assert!(matches!(refusal(registry.activate("-中", "大中")), Refusal::Invalid(_)));
}

fn a_reduced_package_frees_no_variant_that_the_table_blocks(database: &Database) {
    let table = xml(r#"<char cp="53F0"><var cp="81FA" type="blocked"/></char>
        <char cp="81FA"><var cp="53F0" type="blocked"/></char>"#);
    let registry = &mut init(database, &table);
    register_package(registry, "台台", "[台][台臺]").unwrap();
    assert_eq!(
        refusal(register_package(registry, "臺台", "[臺][台]")),
        Refusal::Blocked("台台".into())
    );
    assert!(matches!(refusal(registry.activate("台臺", "台台")), Refusal::NotAllocatable { .. }));
}

fn an_index_takes_no_more_packages_than_bind_serves(database: &Database) {
    let registry = &mut init(database, &han(&HAN));
    let applications = (0..101).map(|bits| {
        let chars = (0..7).map(|bit| if bits >> bit & 1 == 0 { '风' } else { '風' });
        let mut application = Application::new(chars.clone().collect::<String>(), "a");
        application.package = chars.map(|c| format!("[{c}]")).collect::<String>().parse().ok();
        application
    });
    assert_eq!(registry.import(applications).unwrap(), [(100, Refusal::Crowded)]);
}
