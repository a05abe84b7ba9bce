//! A registered name, the application for one, and what a lookup finds.

use crate::{Error, Hosting, Package, limits};

/// A registered name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// Its U-label.
    pub label: String,
    /// Who holds it.
    pub holder: String,
    /// The language that the holder chose. Under a set, it is otherwise the tag of the first
    /// member that accepted the label.
    pub language: Option<String>,
    /// Its index or master key under the current table.
    pub key: String,
    /// Its package as it was registered, if the table then had packages.
    pub package: Option<Package>,
    /// Its activated variants, in code point order.
    pub activated: Vec<String>,
    /// Where it points.
    pub hosting: Hosting,
    /// Whether it stays only because an update or a migration kept it despite a
    /// [`Problem`](crate::Problem).
    pub kept: bool,
    /// What its registration left undone, if a limit cut it short. It is not stored.
    pub note: Option<String>,
    /// Under a set, the tag of the member that it follows.
    pub(crate) member: Option<String>,
}

/// A request to register a label.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Application {
    /// The label as it was typed: a U-label or an A-label.
    pub label: String,
    /// Who is to hold it. The registry trusts its caller to know who is asking.
    pub holder: String,
    /// A language of the table that must hold the whole label. In a set it names the member.
    pub language: Option<String>,
    /// A reduced or widened package, in place of the one that the table gives.
    pub package: Option<Package>,
    /// Where the name is to point.
    pub hosting: Hosting,
    /// The variants to activate, in place of those that the table activates.
    pub activated: Option<Vec<String>>,
    /// Whether to refuse a variant of another name of the holder, which is otherwise activated.
    /// Set it where one holder stands in for several.
    pub stands_alone: bool,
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
    /// The label clashes with this name, lies in its package, or is one of its activated variants.
    Blocked(Name),
    /// The label cannot be registered, for this reason.
    Invalid(String),
}

/// What a lookup finds, in full.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lookup {
    /// Whether the label can be registered.
    pub status: Status,
    /// Whether it is an activated variant of the name in [`Status::Blocked`].
    pub activated: bool,
    /// Every name that keeps others from the label. The one in `status` is first.
    pub names: Vec<Name>,
}

impl Lookup {
    pub(crate) fn of(status: Status) -> Self {
        Self { status, activated: false, names: Vec::new() }
    }

    pub(crate) fn claimed(label: &str, names: Vec<Name>) -> Self {
        let status = Status::claimed(label, names[0].clone());
        Self { status, activated: names[0].has_activated(label), names }
    }
}

impl Status {
    pub(crate) fn claimed(label: &str, by: Name) -> Self {
        if by.label == label { Self::Registered(by) } else { Self::Blocked(by) }
    }
}

impl Application {
    /// An application with no language, the table's own package and no hosting.
    pub fn new(label: impl Into<String>, holder: impl Into<String>) -> Self {
        Self { label: label.into(), holder: holder.into(), ..Self::default() }
    }

    /// Whether activating the label as a variant of this name gives all that is asked for.
    pub(crate) fn adds_nothing_to(&self, name: &Name) -> bool {
        [&Hosting::Parked, &name.hosting].contains(&&self.hosting)
            && (self.package.is_none() || self.package == name.package)
            && self.activated.as_ref().is_none_or(Vec::is_empty)
    }
}

impl Name {
    /// The labels that stand in the zone for it.
    pub(crate) fn labels(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.label).chain(&self.activated).map(String::as_str)
    }

    pub(crate) fn has_activated(&self, label: &str) -> bool {
        self.activated.iter().any(|variant| variant == label)
    }

    pub(crate) fn activate(&mut self, variant: String) {
        if let Err(place) = self.activated.binary_search(&variant) {
            self.activated.insert(place, variant);
        }
    }

    /// Whether the label is this name's whatever the table says.
    pub(crate) fn owns(&self, label: &str) -> bool {
        self.labels().any(|own| own == label)
            || self.package.as_ref().is_some_and(|package| package.contains(label))
    }

    /// All that it [owns](Self::owns), as packages.
    pub(crate) fn extent(&self) -> impl Iterator<Item = Package> {
        let singles = self.labels().map(|label| Package::around(label, |_| ""));
        self.package.clone().into_iter().chain(singles)
    }

    /// Whether its package holds a label that the other name owns.
    pub(crate) fn encroaches_on(&self, other: &Self) -> bool {
        self.package.as_ref().is_some_and(|ours| {
            other.package.as_ref().is_some_and(|theirs| ours.overlaps(theirs))
                || other.labels().any(|label| ours.contains(label))
        })
    }
}

pub(crate) fn check_holder(holder: &str) -> Result<(), Error> {
    let is_blank = holder.trim().is_empty();
    if is_blank || holder.len() > limits::HOLDER_BYTES || holder.contains(char::is_control) {
        let limit = limits::HOLDER_BYTES;
        return Err(Error::Argument(format!("a holder is 1 to {limit} bytes of printable text")));
    }
    Ok(())
}
