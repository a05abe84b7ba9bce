//! Allowing and denying codes, by the user of a table and by the table itself.

use super::codes::{self, lint};
use super::{Finding, Level, Severity};

/// Stands for every code whose severity is warning.
const WARNINGS: &str = "warnings";

/// A later setting beats an earlier one, and a code beats `warnings`.
#[derive(Clone, Debug, Default)]
pub struct Levels(Vec<(String, Level)>);

impl Levels {
    pub fn set(&mut self, code: &str, level: Level) {
        self.0.push((code.to_owned(), level));
    }

    /// Adds the settings of a table, below those of its user.
    pub fn inherit<'a>(&mut self, settings: impl Iterator<Item = (&'a str, Level)>) {
        self.0.splice(..0, settings.map(|(code, level)| (code.to_owned(), level)));
    }

    /// An error for each setting that names no code.
    pub fn unknown_codes(&self) -> impl Iterator<Item = Finding> + '_ {
        let is_unknown = |name: &&str| *name != WARNINGS && codes::find(name).is_none();
        self.0.iter().map(|(name, _)| name.as_str()).filter(is_unknown).map(|name| {
            Finding::new(&lint::UNKNOWN_LEVEL, format!("no diagnostic has the code `{name}`"))
                .help("`lgrc explain` lists the codes; `warnings` stands for all warnings")
        })
    }

    pub fn apply(&self, findings: &mut Vec<Finding>) {
        let level = |name| self.0.iter().rfind(|(code, _)| code == name).map(|(_, level)| *level);
        let of_warnings = level(WARNINGS);
        findings.retain_mut(|finding| {
            let general = of_warnings.filter(|_| finding.severity == Severity::Warning);
            match level(finding.code.name).or(general) {
                Some(Level::Allow) => return finding.severity == Severity::Error,
                Some(Level::Deny) => finding.severity = Severity::Error,
                None => {}
            }
            true
        });
    }
}
