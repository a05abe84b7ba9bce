//! The stable codes of all findings, each with the text that `lgrc explain` prints.

use super::Severity;

/// A kind of finding.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Code {
    /// The stable name, such as `index-split`.
    pub name: &'static str,
    /// Its severity unless it is denied.
    pub severity: Severity,
    /// Why it matters.
    pub reason: &'static str,
    /// A few lines of a table that get the finding, and how to mend them.
    pub example: &'static str,
}

/// Declares codes as statics, and `ALL` as the list of them.
macro_rules! codes {
    ($($id:ident: $severity:ident $name:literal, $reason:literal, $example:literal;)*) => {
        $(pub static $id: super::Code = super::Code {
            name: $name,
            severity: crate::diagnostic::Severity::$severity,
            reason: $reason,
            example: $example,
        };)*
        pub(super) static ALL: &[&super::Code] = &[$(&$id),*];
    };
}

pub mod common;
pub mod engine;
pub mod lint;
pub mod structured;
pub mod text;

pub fn all() -> impl Iterator<Item = &'static Code> {
    [common::ALL, text::ALL, structured::ALL, lint::ALL, engine::ALL].into_iter().flatten().copied()
}

pub fn find(name: &str) -> Option<&'static Code> {
    all().find(|code| code.name == name)
}

impl Code {
    /// Every code that lgrc can report.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        all()
    }
}
