//! Allowing and denying codes, by the user of a table and by the table itself.

use super::codes::Code;
use super::codes::lint;
use super::finding::Finding;
use super::severity::{Level, Severity};
use std::collections::BTreeMap;

/// Stands for every code whose severity is warning.
const WARNINGS: &str = "warnings";

/// All that `deny warnings` covers inside a file of version 1: the warnings and advice of release
/// 0.1.0. This list never grows, so that a stored file which loaded once goes on loading.
const DENIED_BY_VERSION_1: &str = "\
    ambiguous-variant base-not-in-lt dead-action dead-entry dead-rule duplicate-entry empty-tag \
    glyph-mismatch idna-disallowed ignored-markup impossible-position index-split joining-mismatch \
    legacy-encoding lost-line-breaks many-warnings mixed-scripts non-transitive-variant \
    nonconforming not-nfc one-way-variant preferred-not-valid shadowed-rule skipped-data \
    skipped-text undecided undefined-reference unicode-version unknown-column unknown-level \
    unlisted-character unused-class unused-reference unused-rule";

/// A later setting beats an earlier one, and a code beats `warnings`.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    named: BTreeMap<String, Level>,
    /// What `warnings` says of the codes that version 1 of the policy language does not know.
    newer_warnings: Option<Level>,
}

impl Levels {
    pub fn set(&mut self, code: &str, level: Level) {
        self.named.insert(code.to_owned(), level);
        if code == WARNINGS {
            self.newer_warnings = Some(level);
        }
    }

    /// Adds the settings of a table, below those of its user.
    pub fn inherit<'a>(&mut self, settings: impl Iterator<Item = (&'a str, Level)>) {
        let mut named = BTreeMap::new();
        named.extend(settings.map(|(code, level)| (code.to_owned(), level)));
        let allowed = named.get(WARNINGS).copied().filter(|level| *level == Level::Allow);
        self.newer_warnings = self.newer_warnings.or(allowed);
        named.extend(std::mem::take(&mut self.named));
        self.named = named;
    }

    /// An error for each setting that names no code.
    pub fn unknown_codes(&self) -> impl Iterator<Item = Finding> + '_ {
        let names = self.named.keys().filter(|name| *name != WARNINGS);
        names.filter_map(|name| Code::find(name).err()).map(|unknown| {
            Finding::new(&lint::UNKNOWN_CODE, unknown.to_string())
                .help("`lgrc explain` lists the codes; `warnings` stands for all warnings")
        })
    }

    /// The severity that a finding is to have, or None if it is hidden.
    pub fn severity(&self, finding: &Finding) -> Option<Severity> {
        let name = finding.code.name;
        let general = || self.of_warnings(name).filter(|_| finding.severity == Severity::Warning);
        match self.named.get(name).copied().or_else(general) {
            Some(Level::Allow) => Some(finding.severity).filter(|&s| s == Severity::Error),
            Some(Level::Deny) => Some(Severity::Error),
            None => Some(finding.severity),
        }
    }

    fn of_warnings(&self, code: &str) -> Option<Level> {
        let level = self.named.get(WARNINGS).copied()?;
        let is_old = DENIED_BY_VERSION_1.split(' ').any(|old| old == code);
        if is_old { Some(level) } else { self.newer_warnings }
    }

    pub fn apply(&self, findings: &mut Vec<Finding>) {
        findings
            .retain_mut(|finding| self.severity(finding).map(|s| finding.severity = s).is_some());
    }
}
