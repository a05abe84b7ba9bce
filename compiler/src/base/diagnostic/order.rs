//! Which findings matter most.

use super::codes::{Code, common, engine, lint, structured, text};
use super::public::{Diagnostic, Diagnostics};
use crate::base::sort;
use std::cmp::Reverse;

/// In this order: slips that bring other findings with them, then what can give look-alike names
/// to two holders, and then what gives a label another verdict than it seems to have.
static FIRST: &[&[&Code]] = &[
    &[
        &lint::NFD_FILE,
        &lint::MISSPELT_NAME,
        &structured::QUOTED_LIST,
        &structured::UNQUOTED_DIGITS,
        &structured::MERGED_RANGES,
        &text::AMBIGUOUS_FORMAT,
    ],
    &[&engine::INDEX_SPLIT],
    &[&lint::UNUSED_TYPE, &text::SKIPPED_DATA, &text::RULE_IN_COMMENT, &engine::UNDECIDED],
];

/// What changes no answer. Published tables have much of it, from the templates they began as.
static LAST: &[&Code] = &[
    &common::DUPLICATE_ENTRY,
    &engine::DEAD_ACTION,
    &engine::DEAD_RULE,
    &lint::UNUSED_CLASS,
    &lint::UNUSED_RULE,
];

/// What is only about the table's form and sources.
static VERY_LAST: &[&Code] = &[
    &lint::BAD_DATE,
    &lint::UNDEFINED_REFERENCE,
    &lint::UNUSED_REFERENCE,
    &structured::IGNORED_MARKUP,
    &structured::NONCONFORMING,
];

fn rank(code: &Code) -> usize {
    let others: [&[&Code]; 3] = [&[], LAST, VERY_LAST];
    let mut ranks = FIRST.iter().chain(&others);
    ranks.position(|codes| codes.iter().any(|known| known.name == code.name)).unwrap_or(FIRST.len())
}

impl Diagnostics {
    /// The same findings as `lgrc check` gives them: errors, warnings and then advice, and within
    /// each the gravest codes first. Those of equal weight keep their order.
    #[must_use]
    pub fn gravest_first(&self) -> Self {
        let weight = |one: &Diagnostic| {
            let code = one.finding.code;
            (Reverse((one.severity(), code.severity)), rank(code))
        };
        let mut list: Vec<_> = self.iter().map(|one| (weight(one), one)).collect();
        sort::by_key(&mut list, |(weight, _)| *weight);
        list.into_iter().map(|(_, one)| one.clone()).collect()
    }
}
