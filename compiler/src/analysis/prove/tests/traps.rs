//! Tables on which a shortcut of the searches would give a wrong answer, or none.

use crate::analysis::prove::{Claim, Proof, Proofs, prove};
use crate::analysis::search::DEFAULT_BUDGET;
use crate::api::Loader;
use crate::lower::lower_tables;

fn proofs(text: &str) -> Proofs {
    let text = Vec::from_iter(text.lines().map(str::trim)).join("\n");
    let table = Loader::new().bytes("t.policy", text).load().unwrap();
    prove(&table.policy, &lower_tables(&table.policy, true).unwrap(), DEFAULT_BUDGET)
}

fn outcome(claim: Claim, text: &str) -> Proof {
    proofs(text).outcomes.swap_remove(claim as usize).1
}

#[test]
fn a_split_index_shows_only_before_a_letter_that_sorts_late() {
    let table = |letters| {
        format!(
            r#"repertoire {letters} "qu"
               restrict "u" only after "q"
               variants "q" "qu" as blocked"#
        )
    };
    assert_eq!(proofs(&table(r#""a".."z""#)).findings[0].witness, ["qv", "quv"]);
    assert_eq!(outcome(Claim::IndexIsSound, &table(r#""a".."u""#)), Proof::Proved);
}

#[test]
fn a_derivation_that_another_always_overrules_counts_for_nothing() {
    let table = |first| {
        format!(
            r#"repertoire "a" "b"
               variant "a" -> "b" as {first}
               variant "a" -> "b" as fallback when any
               action {first} when any variant is {first}
               action allocatable when all variants are fallback"#
        )
    };
    assert_eq!(outcome(Claim::ActionsFire, &table("blocked")), Proof::Refuted);
    let dropped = table("invalid") + "\nindex by rules";
    assert_eq!(outcome(Claim::IndexIsSound, &dropped), Proof::Proved);
}

#[test]
fn a_label_is_no_variant_of_itself() {
    let table = r#"repertoire "a" "b" "c"
        restrict "a" only before "b"
        variant "a" -> "ab" as moved
        variant "b" -> nothing as moved after "a"
        require start "ab" "c"* end
        action special when any variant is moved"#;
    assert_eq!(outcome(Claim::ActionsFire, table), Proof::Refuted);
}

#[test]
fn changes_that_spell_the_label_again_are_no_rival_to_its_own_disposition() {
    let table = |pattern| {
        format!(
            r#"repertoire "a" "b"
               restrict "a" only before "b"
               variant "a" -> "ab" as allocatable
               variant "b" -> nothing as blocked after "a"
               require start {pattern} end"#
        )
    };
    assert_eq!(outcome(Claim::VariantsAreUnambiguous, &table(r#""ab""#)), Proof::Proved);
    let findings = proofs(&table(r#"("ab" | "abab" | "abbab")"#)).findings;
    let ambiguous = findings.iter().find(|finding| finding.code.name == "ambiguous-variant");
    assert_eq!(ambiguous.unwrap().witness, ["abab", "abbab"]);
}

#[test]
fn an_entry_whose_text_only_straddles_others_is_dead() {
    let table = r#"repertoire "ab" "c" "bc"
        restrict "bc" only after "a""#;
    assert_eq!(outcome(Claim::EntriesOccur, table), Proof::Refuted);
    assert_eq!(outcome(Claim::EntriesOccur, &format!("{table}\nrepertoire \"a\"")), Proof::Proved);
}

#[test]
fn an_index_rule_that_an_earlier_one_always_beats_is_dead() {
    let table = |first, second| {
        format!(
            r#"repertoire "a".."e"
               index by rules
               index "a" as "b" after {first}
               index "a" as "c" after {second}"#
        )
    };
    assert_eq!(outcome(Claim::RulesFire, &table(r#""d""#, r#""ed""#)), Proof::Refuted);
    assert_eq!(outcome(Claim::RulesFire, &table(r#""ed""#, r#""d""#)), Proof::Proved);
}

#[test]
fn a_search_that_is_cut_short_proves_nothing() {
    let table = Loader::new().bytes("t.txt", "U+0061|U+0062\nU+0062|U+0061\n").load().unwrap();
    let compiled = lower_tables(&table.policy, true).unwrap();
    let index = |budget| prove(&table.policy, &compiled, budget).outcomes.swap_remove(0).1;
    assert_eq!(index(1000), Proof::Proved);
    assert_eq!(index(3), Proof::Undecided("the search used up its budget of 3 steps".into()));
}

#[test]
#[ignore = "needs ../shared"]
fn every_claim_is_decided_for_the_common_table_of_the_root_zone() {
    let table = Loader::new().table("../../shared/sets/common-root-5.xml").load().unwrap();
    let proofs = prove(&table.policy, &lower_tables(&table.policy, true).unwrap(), DEFAULT_BUDGET);
    assert!(proofs.findings.iter().all(|finding| finding.code.name != "undecided"));
    let outcomes = Vec::from_iter(proofs.outcomes.iter().map(|(_, proof)| proof.name()));
    assert_eq!(outcomes, ["refuted", "proved", "proved", "refuted", "proved"]);
}
