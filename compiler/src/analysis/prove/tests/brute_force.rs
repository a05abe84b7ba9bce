//! Compares the proofs with brute force over the short labels of random policies.

use crate::analysis::prove::{Claim, Proof, Prover};
use crate::analysis::search::{DEFAULT_BUDGET, Doubt};
use crate::base::diagnostic::Finding;
use crate::base::source::{FileId, Span};
use crate::lower::lower_tables;
use crate::model::{Condition, Entry, IndexMethod, Model, Pattern, RuleId};
use crate::testing::for_random_policies;
use crate::testing::oracle::Oracle;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

const BUDGET: usize = 10_000;

/// One claim about one policy, as the search has settled it.
struct Case<'p> {
    policy: &'p Model,
    oracle: &'p Oracle<'p>,
    /// Shortest first.
    labels: Vec<String>,
    proof: Proof,
    findings: Vec<Finding>,
    averted: Vec<Finding>,
}

/// Both outcomes must be common, or the test would show little.
fn for_each_case(claim: Claim, test: impl Fn(&Case)) {
    let mut counts = BTreeMap::from([("proved", 0), ("refuted", 0), ("undecided", 0)]);
    let tried = for_random_policies(|dice, mut policy| {
        // A finding's span then says which entry, rule or action it is about.
        let span = |number| Span::new(FileId(0), number..number);
        (0..).zip(&mut policy.entries).for_each(|(number, entry)| entry.span = span(number));
        (0..).zip(&mut policy.rules).for_each(|(number, rule)| rule.span = span(number));
        (0..).zip(&mut policy.actions).for_each(|(number, action)| action.span = span(number));
        let compiled = lower_tables(&policy, true).unwrap();
        let mut prover = Prover::new(&policy, &compiled);
        let proof = prover.settle(claim, BUDGET);
        *counts.entry(proof.name()).or_default() += 1;
        let Prover { mut findings, averted, .. } = prover;
        let unconfirmed = Doubt::Unconfirmed.reason(0);
        assert!(
            findings.iter().all(|finding| !finding.message.contains(&unconfirmed)),
            "{unconfirmed}"
        );
        findings.retain(|finding| finding.code.name != "undecided");
        let (oracle, labels) = (&Oracle::new(&policy), dice.labels());
        test(&Case { policy: &policy, oracle, labels, proof, findings, averted });
    });
    println!("{claim}: {counts:?}");
    assert!(
        counts["proved"].min(counts["refuted"]) > tried / 100 && counts["undecided"] < tried / 5
    );
}

impl Case<'_> {
    fn valid_labels(&self) -> impl Iterator<Item = &String> {
        self.labels.iter().filter(|label| self.oracle.disposition(label).is_some())
    }

    /// For a claim that no label has some flaw. `shortest` is the first that has it.
    /// Returns the witness.
    fn refutation(&self, claim: Claim, shortest: Option<&String>) -> Option<&[String]> {
        if shortest.is_some() && self.proof != Proof::Refuted {
            assert_ne!(self.proof, Proof::Proved, "missed {shortest:?}");
            let compiled = lower_tables(self.policy, true).unwrap();
            let again = Prover::new(self.policy, &compiled).settle(claim, DEFAULT_BUDGET);
            assert_eq!(again, Proof::Refuted, "missed {shortest:?}");
        }
        self.findings.first().map(|finding| &finding.witness[..])
    }

    /// The numbers of the entries, rules or actions that are called dead.
    fn dead(&self) -> BTreeSet<usize> {
        self.findings.iter().map(|finding| finding.labels[0].0.start as usize).collect()
    }

    /// Those that are called alive, each with its witness.
    fn alive(&self) -> impl Iterator<Item = (usize, &str, &str)> {
        self.averted.iter().map(|finding| {
            (finding.labels[0].0.start as usize, &*finding.witness[0], &*finding.witness[1])
        })
    }

    fn assert_all_are_judged(&self, count: usize) {
        assert!(self.proof != Proof::Proved || self.averted.len() == count);
    }
}

fn chars(text: &str) -> Vec<char> {
    text.chars().collect()
}

#[test]
fn the_index_is_proved_sound_only_if_no_pair_splits() {
    for_each_case(Claim::IndexIsSound, |case @ Case { oracle, .. }| {
        let splits = |label: &str, variant: &str| {
            oracle.disposition(variant).is_some() && oracle.index(label) != oracle.index(variant)
        };
        let shortest = case
            .valid_labels()
            .find(|label| oracle.variants(label).keys().any(|variant| splits(label, variant)));
        if let Some([label, variant]) = case.refutation(Claim::IndexIsSound, shortest) {
            assert!(oracle.disposition(label).is_some());
            assert!(oracle.variants(label).contains_key(variant) && splits(label, variant));
            // A longer pair is preferred only where IDNA2008 forbids the shorter.
            if case.policy.entries.iter().all(|e| e.text.bytes().all(|b| b.is_ascii_lowercase())) {
                assert!(shortest.is_none_or(|shortest| label.len() <= shortest.len()));
            }
        }
    });
}

#[test]
fn variants_are_proved_unambiguous_only_if_all_derivations_agree() {
    for_each_case(Claim::VariantsAreUnambiguous, |case @ Case { oracle, .. }| {
        let ambiguous = |label: &str| {
            let mut ways = oracle.derivations(label, true);
            // A label is no variant of itself.
            ways.retain(|way| !(way.changed && way.text == label));
            ways.sort_by(|left, right| left.text.cmp(&right.text));
            let disagree = |rivals: &&[_]| {
                rivals.len() > 1
                    && BTreeSet::from_iter(rivals.iter().map(|way| Some(oracle.action(way)?.1)))
                        .len()
                        > 1
            };
            let rivals = ways.chunk_by(|left, right| left.text == right.text).filter(disagree);
            Vec::from_iter(rivals.map(|rivals| rivals[0].text.to_string()))
        };
        let flawed =
            |label: &&String| !ambiguous(label).is_empty() && oracle.disposition(label).is_some();
        let shortest = case.labels.iter().find(flawed);
        if let Some([label, variant]) = case.refutation(Claim::VariantsAreUnambiguous, shortest) {
            assert!(oracle.disposition(label).is_some() && ambiguous(label).contains(variant));
            assert!(shortest.is_none_or(|shortest| chars(label).len() <= chars(shortest).len()));
        }
    });
}

#[test]
fn an_entry_is_dead_exactly_if_no_split_of_a_valid_label_has_it() {
    for_each_case(Claim::EntriesOccur, |case @ Case { policy, oracle, .. }| {
        let holds = |label: &str, entry: &Entry| {
            label.contains(entry.text.as_str())
                && oracle.disposition(label).is_some()
                && oracle
                    .splits(&chars(label), 0)
                    .concat()
                    .iter()
                    .any(|(e, _)| e.text == entry.text)
        };
        for entry in case.dead().into_iter().map(|number| &policy.entries[number]) {
            assert_eq!(
                case.labels.iter().find(|label| holds(label, entry)),
                None,
                "{}",
                entry.text
            );
        }
        for (number, label, before) in case.alive() {
            // One witness serves all the entries that nothing tells apart.
            let entry = &policy.entries[number];
            let after = label[before.len()..].chars().skip(chars(&entry.text).len());
            let label = format!("{before}{}{}", entry.text, String::from_iter(after));
            assert!(holds(&label, entry), "{} is not in {label}", entry.text);
        }
        let in_labels = policy.entries.iter().filter(|entry| !policy.is_variant_only(entry));
        case.assert_all_are_judged(in_labels.count());
    });
}

#[test]
fn a_rule_is_dead_only_if_it_has_no_effect_and_alive_only_if_it_matches() {
    for_each_case(Claim::RulesFire, |case @ Case { policy, oracle, .. }| {
        for number in case.dead() {
            let mut without = (*policy).clone();
            without.rules[number].pattern = Pattern::Choice(Vec::new());
            let without = Oracle::new(&without);
            for label in &case.labels {
                let [with, without] = [oracle, &without].map(|oracle| {
                    let disposition = oracle.disposition(label)?;
                    Some((disposition, oracle.index(label), oracle.variants(label)))
                });
                assert_eq!(with, without, "r{number} has an effect on {label}");
            }
        }
        for (number, label, before) in case.alive() {
            let (rule, text, start) = (RuleId(number), chars(label), chars(before).len());
            let in_action = policy.actions.iter().flat_map(|a| &a.rule).any(|c| c.rule == rule);
            let in_entry = |entry: &Entry| {
                let place = start..start + chars(&entry.text).len();
                label[before.len()..].starts_with(entry.text.as_str())
                    && oracle.matches(rule, &text, &place)
                    && asked(case, entry, &text, &place)
                        .into_iter()
                        .flatten()
                        .any(|c| c.rule == rule)
            };
            let fires = in_action && oracle.matches(rule, &text, &(0..0));
            assert!(fires || policy.entries.iter().any(in_entry), "r{number} in {label}");
        }
    });
}

/// The conditions that are asked about an entry: all but the index rules after the one that wins.
fn asked<'e>(
    case: &Case,
    entry: &'e Entry,
    label: &[char],
    place: &Range<usize>,
) -> Vec<&'e Condition> {
    let mut asked = vec![&entry.condition];
    asked.extend(entry.variants.iter().map(|variant| &variant.condition));
    for rule in entry.index.iter().filter(|_| case.policy.index != IndexMethod::LowestVariant) {
        asked.push(&rule.condition);
        if case.oracle.holds(&rule.condition, label, place) {
            break;
        }
    }
    asked
}

#[test]
fn an_action_is_dead_exactly_if_it_fires_on_nothing() {
    for_each_case(Claim::ActionsFire, |case @ Case { policy, oracle, .. }| {
        let fired = |label: &str| {
            let own = oracle.own_action(label);
            let variants = oracle.disposition(label).map(|_| oracle.variant_actions(label));
            let all = own.into_iter().chain(variants.unwrap_or_default().into_values());
            BTreeSet::from_iter(all.map(|(number, _)| number))
        };
        let dead = case.dead();
        for label in case.labels.iter().filter(|_| !dead.is_empty()) {
            assert!(fired(label).is_disjoint(&dead), "one of {dead:?} fires for {label}");
        }
        for (number, label, variant) in case.alive() {
            assert!(fired(label).contains(&number), "{number} does not fire for {label} {variant}");
        }
        case.assert_all_are_judged(policy.actions.len());
    });
}
