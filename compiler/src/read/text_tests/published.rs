//! The tables that registries have published.

use super::*;
use std::path::PathBuf;

fn corpus(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus").join(path)
}

fn open(path: PathBuf) -> Table {
    Loader::new().table(path).load().unwrap_or_else(|diagnostics| panic!("{diagnostics}"))
}

fn outline(table: &Table) -> Vec<String> {
    let entry = |entry: &crate::model::Entry| {
        let variants: Vec<_> = entry.variants.iter().map(|v| (&v.target, &v.kind)).collect();
        format!("{} {variants:?} {:?}", entry.text, entry.index.first().map(|rule| &rule.text))
    };
    table.policy.entries.iter().map(entry).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_list_and_lvt_is_written_and_read_back() {
    let folders = ["iana-text", "rfc3743", "swedish-reference"];
    let files = folders.into_iter().flat_map(|folder| corpus(folder).read_dir().unwrap());
    let paths = files.map(|file| file.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().unwrap() == "txt").collect();
    assert!(paths.len() >= 39);
    for path in paths {
        let table = open(path.clone());
        let text = write::write(&table.policy, Target::Rfc4290);
        let text = text
            .ok()
            .filter(|_| table.policy.actions.len() < 2 && table.policy.meta.references.is_empty());
        let text = text.unwrap_or_else(|| written(&table, Target::Rfc3743));
        assert!(outline(&load(&[("t", text)])) == outline(&table), "{}", path.display());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_gvt_of_the_slides_is_that_of_its_vt_numbered_from_five() {
    let rows = |table: &Table, shift: u32| -> Vec<_> {
        let groups = table.policy.groups.iter().flat_map(|tables| &tables.groups);
        groups.map(|g| (g.number + shift, g.position, g.members.clone())).collect()
    };
    let slides = Loader::new().table(corpus("arabic/ar.lt")).table(corpus("arabic/slides.gvt"));
    assert_eq!(rows(&open(corpus("arabic/ar.vt")), 4), rows(&slides.load().unwrap(), 0));
}

#[test]
#[ignore = "needs ../shared"]
fn the_repertoire_of_the_urdu_policy_is_read_from_its_markdown() {
    let text = std::fs::read_to_string(corpus("../specs/urdu-policy.txt")).unwrap();
    let section = text.split("\n## ").find(|section| section.starts_with("4. ")).unwrap();
    let rows = section.lines().filter(|line| line.starts_with("| 06")).count();
    assert!(rows > 40);
    assert_eq!(load(&[("urdu.md", section)]).policy.entries.len(), rows);
}
