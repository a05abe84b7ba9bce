//! Counts VarIdx records for real Chinese words, times lookups among 10,000 and a million names, and
//! times the import of names whose letters have mappings of unequal length.
//!
//! It reads `../shared`, and measures PostgreSQL too if `.ci/services.sh` has been sourced.

#[allow(unused_imports, unused_macros, reason = "the tests use the rest")]
#[path = "../tests/support/database.rs"]
mod database;

use database::Database;
use lgrc_compiler::{Loader, Table};
use lgrc_registry::{Application, Error, Registry, Status, UpdateMode, ZoneOptions};
use std::collections::HashMap;
use std::time::Instant;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const SIZES: [usize; 2] = [10_000, 1_000_000];
const ROUNDS: usize = 41;
const LOOKUPS: usize = 900;

fn main() -> Result<(), Error> {
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    time_uneven_letters()?;
    let table = |name| format!("{ROOT}/../shared/corpus/iana-text/{name}-IDN.txt");
    let table = Loader::new().table(table("Traditional-Chinese")).table(table("Chinese")).load()?;
    let list = std::fs::read_to_string(format!("{ROOT}/../shared/labels/chinese.txt"))?;
    let words: Vec<_> = list.lines().collect();
    count_records(&table, &words)?;
    time_lookups("SQLite", Database::sqlite, &table, &words)?;
    if std::env::var_os("LGRC_TEST_POSTGRES").is_some() {
        time_lookups("PostgreSQL", Database::postgres, &table, &words)?;
    }
    Ok(())
}

fn init(database: &Database, table: &Table) -> Result<Registry, Error> {
    Ok(Registry::init(&database.location, table, &"example".parse()?)?.0)
}

/// A clash key that erased g, n and s would put all names of the first kind in one bucket.
fn time_uneven_letters() -> Result<(), Error> {
    let latin = format!("{ROOT}/../shared/corpus/icann-second-level/und-Latn.xml");
    let table = Loader::new().table(latin).load()?;
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..5 {
        for (letters, times) in [['g', 'n', 's'], ['b', 'd', 'k']].iter().zip(&mut times) {
            let label = |number: usize| {
                let digits = (0..8).map(|place| letters[number / 3usize.pow(place) % 3]);
                std::iter::once('x').chain(digits).collect::<String>()
            };
            let database = Database::sqlite();
            let mut registry = init(&database, &table)?;
            let start = Instant::now();
            let refused =
                registry.import((0..3000).map(|n| Application::new(label(n), "holder")))?;
            times.push(start.elapsed().as_secs_f64() * 1e3);
            assert_eq!(refused, []);
        }
    }
    let [uneven, plain] = times.map(|mut times| median(&mut times));
    let ratio = uneven / plain;
    println!(
        "3000 names: {uneven:.1} ms for x[gns]{{8}}, {plain:.1} ms for x[bdk]{{8}}: {ratio:.2}x"
    );
    Ok(())
}

fn median(times: &mut [f64]) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// First come, first served: a word whose package overlaps an earlier one takes a reduced package.
fn count_records(table: &Table, words: &[&str]) -> Result<(), Error> {
    let database = Database::sqlite();
    let mut registry = init(&database, table)?;
    // Each word has its own holder, or a variant of an earlier word would be activated.
    let refused = registry.import(words.iter().map(|word| Application::new(*word, *word)))?;
    let (mut reduced, mut invalid, mut taken) = (0, 0, 0);
    for word in refused.iter().map(|(place, _)| words[*place]) {
        match registry.lookup(word)? {
            Status::Available { reduced: package } => {
                let mut application = Application::new(word, word);
                application.package = package;
                registry.register(&application)?;
                reduced += 1;
            }
            Status::Invalid(_) => invalid += 1,
            Status::Registered(_) | Status::Blocked(_) => taken += 1,
        }
    }
    let whole = words.len() - refused.len();
    println!("{whole} whole packages, {reduced} reduced; {taken} words taken, {invalid} invalid");
    print_records("the two LVTs", &mut registry)?;
    let unihan = Loader::new().table(format!("{ROOT}/tables/han.txt")).load()?;
    registry.update(&unihan, UpdateMode::Keep)?;
    print_records("Unihan", &mut registry)
}

/// The columns of the paper's Table V, read off the zone.
fn print_records(index: &str, registry: &mut Registry) -> Result<(), Error> {
    let mut zone = Vec::new();
    registry.write_zone(&ZoneOptions::default(), &mut zone)?;
    let zone = String::from_utf8_lossy(&zone);
    let (mut by_package, mut by_index) = (HashMap::<_, usize>::new(), HashMap::<_, usize>::new());
    for line in zone.lines() {
        if let Some((owner, _)) = line.split_once("\tIN\tTXT\t") {
            *by_index.entry(owner).or_default() += 1;
        } else if let Some((_, label)) = line.strip_prefix("; [").and_then(|l| l.split_once(" -> "))
        {
            *by_package.entry(label).or_default() += 1;
        }
    }
    let most = |counts: &HashMap<_, usize>| counts.values().copied().max().unwrap_or(0);
    println!(
        "indexed by {index}: {:.4} records a package, at most {}; at most {} at one index; \
         {} indexes with two or more",
        by_package.values().sum::<usize>() as f64 / by_package.len() as f64,
        most(&by_package),
        most(&by_index),
        by_index.values().filter(|&&count| count > 1).count()
    );
    Ok(())
}

/// Two words joined. Each number below the square of the list's length gives another pair.
fn label(words: &[&str], number: usize) -> String {
    let (first, turn) = (number % words.len(), number / words.len());
    format!("{}{}", words[first], words[(first * 7919 + turn) % words.len()])
}

fn time_lookups(
    kind: &str,
    open: fn() -> Database,
    table: &Table,
    words: &[&str],
) -> Result<(), Error> {
    let mut cases = Vec::new();
    for size in SIZES {
        let database = open();
        let mut registry = init(&database, table)?;
        let (mut held, mut next) = (0, 0);
        while held < size {
            let numbers = next..next + (size - held).min(100_000);
            next = numbers.end;
            let applications = numbers.clone().map(|n| Application::new(label(words, n), "holder"));
            held += numbers.len() - registry.import(applications)?.len();
        }
        // Each probe is new to its round, and they are spread over the whole table.
        let names = registry.list()?;
        let probe = |number: usize| {
            let name = &names[number * 999_983 % names.len()];
            match number % 3 {
                0 => name.label.clone(),
                1 => last_variant(
                    &name.package.as_ref().map(ToString::to_string).unwrap_or_default(),
                ),
                _ => label(words, 10 * SIZES[1] + number),
            }
        };
        let probes: Vec<_> = (0..ROUNDS * LOOKUPS).map(probe).collect();
        cases.push((database, registry, probes, Vec::new()));
    }
    for round in 0..ROUNDS {
        for (_, registry, probes, times) in &mut cases {
            let start = Instant::now();
            for probe in &probes[round * LOOKUPS..][..LOOKUPS] {
                std::hint::black_box(registry.lookup(probe)?);
            }
            times.push(start.elapsed().as_secs_f64() * 1e6 / LOOKUPS as f64);
        }
    }
    let [small, large] = [0, 1].map(|case| median(&mut cases[case].3));
    let ([few, many], ratio) = (SIZES, large / small);
    println!(
        "{kind}: {small:.1} µs a lookup among {few} names, {large:.1} µs among {many}: {ratio:.2}x"
    );
    Ok(())
}

fn last_variant(expression: &str) -> String {
    expression.split_terminator(']').filter_map(|class| class.chars().last()).collect()
}
