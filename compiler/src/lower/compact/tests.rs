//! The compact layout gives the general engine's answers, down to the position of a rejection.

use crate::api::Loader;
use crate::lower::{Lowered, lower_tables};
use crate::testing::random::Dice;
use crate::testing::{seeded, seeds};

/// False if the table does not allow the layout.
fn agrees(general: &Lowered, labels: impl Iterator<Item = String>) -> bool {
    let mut compact = general.clone();
    compact.make_compact();
    if compact.compact.is_none() {
        return false;
    }
    let [general, compact] = [general, &compact].map(Lowered::policy);
    for label in labels {
        assert_eq!(compact.check(&label), general.check(&label), "{label:?}");
        for room in [label.len().saturating_sub(1), 4096] {
            let [one, other] = &mut [vec![0; room], vec![0; room]];
            assert_eq!(compact.judge(&label, one), general.judge(&label, other), "{label:?}");
            assert_eq!(
                compact.judge_raw(&label, one),
                general.judge_raw(&label, other),
                "{label:?}"
            );
        }
    }
    true
}

/// Mostly short, from a few of the table's characters, and now and then one that it lacks.
fn labels(chars: &[char], seed: u64, count: usize) -> impl Iterator<Item = String> {
    let mut random = fastrand::Rng::with_seed(seed);
    let label = move |_| {
        let mut few: Vec<char> = (0..4).map(|_| chars[random.usize(..chars.len())]).collect();
        few.extend((random.u8(..20) == 0).then_some('?'));
        let length = if random.u8(..60) == 0 { random.usize(..300) } else { random.usize(..7) };
        (0..length).map(|_| few[random.usize(..few.len())]).collect()
    };
    (0..count).map(label)
}

#[test]
fn random_tables_agree() {
    let fitting = seeds(60).filter(|seed| {
        let general = lower_tables(&Dice::new(&seeded(*seed)).policy(), seed % 2 == 0).unwrap();
        !general.chars.is_empty() && agrees(&general, labels(&general.chars, *seed, 60))
    });
    let count = fitting.count();
    assert!(count > 30, "{count}");
}

#[test]
fn a_table_keeps_the_general_engine_where_that_is_smaller() {
    // As one automaton, the contexts take room by the square of their number.
    let fits = |count: usize| {
        let rule = |c| format!("restrict \"{c}\" only after \"{c}{c}z{c}y{c}x\"\n");
        let text = "repertoire \"a\"..\"z\"\n".to_owned()
            + &String::from_iter(('a'..).take(count).map(rule));
        let table = Loader::new().bytes("t.policy", text).load().unwrap();
        let general = lower_tables(&table.policy, false).unwrap();
        agrees(&general, labels(&general.chars, 1, 100))
    };
    assert_eq!([16, 20].map(fits), [true, false]);
}

fn assert_fits_and_agrees(paths: &[String]) {
    let table = paths.iter().fold(Loader::new(), Loader::table).load().unwrap();
    let general = lower_tables(&table.policy, false).unwrap();
    assert!(agrees(&general, labels(&general.chars, 1, 4000)), "{paths:?}");
}

#[test]
fn the_bundled_tables_fit_and_agree() {
    for name in ["sport.txt", "urdu.policy", "han.txt"] {
        assert_fits_and_agrees(&[format!("{}/../tables/{name}", env!("CARGO_MANIFEST_DIR"))]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn published_tables_fit_and_agree() {
    for name in ["und-Deva", "und-Arab", "de", "und-Thai", "und-Hebr", "und-Beng", "ja"] {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus/icann-second-level");
        assert_fits_and_agrees(&[format!("{folder}/{name}.xml")]);
    }
}
