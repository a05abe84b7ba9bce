//! The paper's trial (its section 4.2): one zone, 5 subdomains and 40 names, each with a reduced
//! package. The words are the first in the shared list that have enough variants to leave some out.

use super::bind::{Bind, ascii};
use super::{Database, SHARED, command, run};
use std::collections::BTreeMap;

const ZONE: &str = "trial.example";

struct Word {
    label: String,
    /// The classes of its whole package. The label's own character comes first in each.
    classes: Vec<Vec<char>>,
}

impl Word {
    fn spellings(&self, per_class: usize) -> Vec<String> {
        self.classes.iter().fold(vec![String::new()], |starts, class| {
            let extend = |start| class.iter().take(per_class).map(move |c| format!("{start}{c}"));
            starts.iter().flat_map(extend).collect()
        })
    }

    /// Each spelling that the tables give, and whether the reduced package keeps it.
    fn cases(&self) -> Vec<(String, bool)> {
        let kept = self.spellings(2);
        self.spellings(usize::MAX).into_iter().map(|s| (s.clone(), kept.contains(&s))).collect()
    }

    fn reduced(&self) -> String {
        self.classes
            .iter()
            .map(|class| format!("[{}]", String::from_iter(class.iter().take(2))))
            .collect()
    }
}

fn words() -> Vec<Word> {
    let list = std::fs::read(format!("{SHARED}/labels/chinese.txt")).unwrap();
    let records = run(command("varidx {chinese} --format tsv", &[]), &list).stdout;
    let word = |record: &str| {
        let columns: Vec<_> = record.split('\t').collect();
        let classes = columns[1].split_terminator(']').map(|class| class.chars().skip(1).collect());
        Word { label: columns[2].to_owned(), classes: classes.collect() }
    };
    let suits = |word: &Word| {
        let whole: usize = word.classes.iter().map(Vec::len).product();
        (18..=20).contains(&whole) && word.spellings(2).len() == 8
    };
    records.lines().map(word).filter(suits).take(45).collect()
}

#[test]
#[ignore = "needs ../shared and BIND"]
fn every_variant_resolves_and_redirects_and_no_other_name_does() {
    let words = words();
    let (subdomains, hosts) = words.split_at(5);
    assert_eq!(hosts.len(), 40);
    let top = Database::sqlite();
    top.ok(&format!("init {{chinese}} --zone {ZONE}"));
    let mut zones = Vec::new();
    // Each name that the tables give, and the registered name where it is a variant.
    let mut cases = BTreeMap::new();
    for (number, (subdomain, hosts)) in subdomains.iter().zip(hosts.chunks(8)).enumerate() {
        let (label, package) = (&subdomain.label, subdomain.reduced());
        let zone = format!("{label}.{ZONE}");
        let server = format!("--ns ns.{zone}=127.0.0.1");
        top.ok(&format!("register {label} --holder h{number} --package {package} {server}"));
        let database = Database::sqlite();
        database.ok(&format!("init {{chinese}} --zone {zone}"));
        let line = |host: &Word| format!("{}\th{number}\t\t{}\n", host.label, host.reduced());
        run(database.command("import -"), hosts.iter().map(line).collect::<String>().as_bytes())
            .expect(0);
        let placement = ["subdomain", "paper"][number % 2];
        zones.push((zone.clone(), database.ok(&format!("zone {server} --placement {placement}"))));

        for (middle, is_variant) in subdomain.cases() {
            cases.insert(format!("{middle}.{ZONE}"), is_variant.then(|| zone.clone()));
            for host in hosts {
                for (first, is_kept) in host.cases() {
                    let registered =
                        (is_variant && is_kept).then(|| format!("{}.{zone}", host.label));
                    cases.insert(format!("{first}.{middle}.{ZONE}"), registered);
                }
            }
        }
    }
    zones.push((ZONE.into(), top.ok("zone")));
    let records: usize = zones.iter().map(|(_, text)| text.matches("VARIDX:").count()).sum();
    let is_variant =
        |(name, to): &(&String, &Option<String>)| to.as_ref().is_some_and(|to| to != *name);
    let variants: Vec<_> = cases.iter().filter(is_variant).map(|(name, _)| name.as_str()).collect();
    let others = cases.values().filter(|registered| registered.is_none()).count();
    println!("{records} records, {} variant names, {others} other names", variants.len());
    assert!(records == 45 && variants.len() >= 1_900 && others >= 10_000);

    let bind = Bind::start(&zones);
    let names: String = cases.keys().map(|name| format!("{name}\n")).collect();
    let rows = bind.resolve("{chinese} --format tsv", &names).expect(1);
    assert_eq!(rows.lines().count(), cases.len());
    for (row, (name, registered)) in rows.lines().zip(&cases) {
        let expected = registered
            .as_ref()
            .map_or([name, "not registered", "-"], |to| [name, "registered", to]);
        assert_eq!(row.split('\t').take(3).collect::<Vec<_>>(), expected);
    }

    // A browser gets to the service by the wildcard's address. The subdomains have no site.
    let hosts: Vec<_> =
        variants.iter().copied().filter(|name| name.split('.').count() == 4).collect();
    assert_eq!(bind.dig("A", &hosts).matches("127.0.0.1\n").count(), hosts.len());
    let redirect = bind.redirect(&format!("{{chinese}} --zone {ZONE}"));
    for (name, registered) in &cases {
        let (status, location) = redirect.get(ascii(name), "/a/b?c=d");
        match registered.as_ref().filter(|to| *to != name) {
            Some(to) => {
                assert_eq!((status, location), (301, format!("http://{}/a/b?c=d", ascii(to))))
            }
            None => assert_eq!(status, 404, "{name}"),
        }
    }
}
