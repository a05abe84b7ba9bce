//! Allowing and denying codes, by the user of a table and by the table itself.

use super::codes::lint;
use super::{Code, Finding, Level, Severity};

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
        let names = self.0.iter().map(|(name, _)| name).filter(|name| *name != WARNINGS);
        names.filter_map(|name| Code::find(name).err()).map(|unknown| {
            Finding::new(&lint::UNKNOWN_LEVEL, unknown.to_string())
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
