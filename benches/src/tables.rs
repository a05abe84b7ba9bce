//! Loading, proving and counting, and how their cost grows with the table.

use crate::shared;
use crate::timing::race;
use lgrc_compiler::{Compiled, DEFAULT_BUDGET, Loader, Options, VariantSet};
use regex::{Captures, Regex};
use std::hint::black_box;
use std::ops::Range;

/// The numbers of nine copies of a table, which are also planes without characters.
const COPIES: Range<u32> = 4..13;

fn compile(loader: &Loader) -> Compiled {
    loader.load().and_then(|table| table.compile(&Options::new())).unwrap()
}

fn first_answer(loader: &Loader) {
    _ = black_box(compile(loader).policy().check("中国"));
}

pub fn run() {
    let root = |name: &str| shared(&format!("corpus/icann-root/{name}.xml"));
    let arabic = compile(&Loader::new().table(root("und-Arab")));
    let [counting] = race(
        51,
        [&mut || {
            let set = VariantSet::new(&arabic.policy(), "هيئةالاتصالاتوتقنيةالمعلومات").unwrap();
            assert_eq!(set.counts()[1].1.to_u128(), Some(1_225_759_999_856));
            assert_eq!(set.list(Some("allocatable")).count(), 143);
        }],
    );
    println!("counting 1,225,759,999,999 variants and listing 143: {:.2} ms", 1e3 * counting);

    let han = Loader::new().table(root("und-Hani"));
    let [loading] = race(11, [&mut || first_answer(&han)]);
    println!("und-Hani from file to first answer: {:.0} ms", 1e3 * loading);

    let list = |folder: std::path::PathBuf| folder.read_dir().unwrap().map(|e| e.unwrap().path());
    let time = |path| {
        let loader = Loader::new().table(&path);
        (race(3, [&mut || _ = black_box(loader.check(DEFAULT_BUDGET))])[0], path)
    };
    let checks = list(shared("corpus")).flat_map(list).map(time);
    let (slowest, path) = checks.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    let name = path.strip_prefix(shared("corpus")).unwrap().display();
    println!("the slowest check, of {name}: {:.1} times that load", slowest / loading);

    let read = |name| std::fs::read_to_string(root(name)).unwrap();
    let (han, myanmar) = (read("und-Hani"), read("und-Mymr"));
    growth("the entries of und-Hani", &han, more_entries(&han));
    growth("the rules of und-Mymr", &myanmar, more_rules(&myanmar));
    growth("the rules and entries of und-Mymr", &myanmar, more_rules_and_entries(&myanmar));
}

fn growth(what: &str, small: &str, large: String) {
    let [small, large] = [small.into(), large].map(|text| Loader::new().bytes("t.xml", text));
    let check = |loader: &Loader| assert!(!loader.check(DEFAULT_BUDGET).proofs.is_empty());
    let [a, b, c, d] = race(
        3,
        [
            &mut || first_answer(&small),
            &mut || first_answer(&large),
            &mut || check(&small),
            &mut || check(&large),
        ],
    );
    println!("ten times {what}: {:.1} times to load, {:.1} times to check", b / a, d / c);
}

/// Splits a document around the content of an element.
fn around<'a>(text: &'a str, element: &str) -> [&'a str; 3] {
    let start = text.find(&format!("<{element}>")).unwrap() + element.len() + 2;
    let end = text.rfind(&format!("</{element}>")).unwrap();
    [&text[..start], &text[start..end], &text[end..]]
}

/// Nine more copies of the repertoire, each moved to a plane of its own.
fn more_entries(text: &str) -> String {
    let [head, data, tail] = around(text, "data");
    let code = regex("cp=\"([0-9A-F]+)\"");
    let copies = COPIES.map(|plane| {
        code.replace_all(data, |found: &Captures| {
            let old = u32::from_str_radix(&found[1], 16).unwrap();
            // The few characters of the supplementary plane go below the Han blocks.
            let low = if old > 0xFFFF { old % 0x3001 } else { old };
            format!("cp=\"{:X}\"", plane << 16 | low)
        })
    });
    [head, data, &copies.collect::<String>(), tail].concat()
}

/// Nine more copies of the classes and rules. The entries take their contexts from each in turn.
fn more_rules(text: &str) -> String {
    let mut turns = COPIES.cycle();
    let rename = |found: &Captures| format!("when=\"{}-{}\"", &found[1], turns.next().unwrap());
    let data = regex("when=\"([^\"]+)\"").replace_all(around(text, "data")[1], rename);
    with_copied_rules(text, &data, |part, copy| renamed(part, "name|by-ref|match", copy))
}

/// Nine more copies of the classes, the rules and the entries that use them, each in its own plane.
fn more_rules_and_entries(text: &str) -> String {
    let moved = |part: &str, plane| {
        let part = renamed(part, "name|by-ref|match|when|not-when|tag|from-tag", plane);
        let prefix = |found: &Captures| {
            found[0].replace('"', &format!("\"{plane:X}")).replace(' ', &format!(" {plane:X}"))
        };
        regex("cp=\"[^\"]+").replace_all(&part, prefix).into_owned()
    };
    let data = around(text, "data")[1];
    let copies: String = COPIES.map(|plane| moved(data, plane)).collect();
    with_copied_rules(text, &[data, &copies].concat(), moved)
}

/// The table with other entries, and with copies of its definitions and of the actions on rules.
fn with_copied_rules(text: &str, data: &str, copy: impl Fn(&str, u32) -> String) -> String {
    let head = around(text, "data")[0];
    let (definitions, actions) = around(text, "rules")[1].split_once("<action").unwrap();
    let on_rules: String =
        regex("<action [^>]* match=[^>]*>").find_iter(text).map(|found| found.as_str()).collect();
    let [more_definitions, more_actions] =
        [definitions, &on_rules].map(|part| COPIES.map(|n| copy(part, n)).collect::<String>());
    format!(
        "{head}{data}</data><rules>{definitions}{more_definitions}{more_actions}\
         <action{actions}</rules></lgr>"
    )
}

/// Gives each name in these attributes the number of a copy.
fn renamed(part: &str, attributes: &str, copy: u32) -> String {
    let rename = |found: &Captures| {
        let names: Vec<_> = found[2].split(' ').map(|name| format!("{name}-{copy}")).collect();
        format!(" {}=\"{}\"", &found[1], names.join(" "))
    };
    regex(&format!(" ({attributes})=\"([^\"]+)\"")).replace_all(part, rename).into_owned()
}

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).unwrap()
}
