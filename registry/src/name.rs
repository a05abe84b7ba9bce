//! A registered name, the application for one, and what a lookup finds.

use crate::{Hosting, Package};

/// A registered name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// Its U-label.
    pub label: String,
    /// Who holds it.
    pub holder: String,
    /// The language that the holder chose.
    pub language: Option<String>,
    /// Its index or master key under the current table.
    pub key: String,
    /// Its package as it was registered, if the table then had packages.
    pub package: Option<Package>,
    /// Its activated variants, in code point order.
    pub activated: Vec<String>,
    /// Where it points.
    pub hosting: Hosting,
    /// Other keys that its variants have. A sound index leaves none, until an update moves them.
    pub(crate) other_keys: Vec<String>,
}

/// A request to register a label.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Application {
    /// The label as it was typed: a U-label or an A-label.
    pub label: String,
    /// Who is to hold it. The registry trusts its caller to know who is asking.
    pub holder: String,
    /// A language of the table that must hold the whole label.
    pub language: Option<String>,
    /// A reduced or widened package, in place of the one that the table gives.
    pub package: Option<Package>,
    /// Where the name is to point.
    pub hosting: Hosting,
}

/// What a lookup finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    /// The label can be registered.
    Available {
        /// Where its whole package would overlap another, a reduced one that does not.
        reduced: Option<Package>,
    },
    /// This name has that very label.
    Registered(Name),
    /// The label belongs to the variant set of this name.
    Blocked(Name),
    /// The label cannot be registered, for this reason.
    Invalid(String),
}

impl Application {
    /// An application with no language, the table's own package and no hosting.
    pub fn new(label: impl Into<String>, holder: impl Into<String>) -> Self {
        Self { label: label.into(), holder: holder.into(), ..Self::default() }
    }
}

impl Name {
    /// The labels that stand in the zone for it.
    pub(crate) fn labels(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.label).chain(&self.activated).map(String::as_str)
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &String> {
        std::iter::once(&self.key).chain(&self.other_keys)
    }

    /// Whether the label is this name's whatever the table says.
    pub(crate) fn owns(&self, label: &str) -> bool {
        self.labels().any(|own| own == label)
            || self.package.as_ref().is_some_and(|package| package.contains(label))
    }
}
