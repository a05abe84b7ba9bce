//! Writes a policy in another format, or says what that format would lose.

mod names;
pub(crate) mod policy;
mod remarks;
mod runs;
mod text;
mod xml;

use crate::diagnostic::Severity;
use crate::model::Policy;
use crate::read::{Format, Input, Session};
use std::fmt;
use std::str::FromStr;

/// A format that a policy can be converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// RFC 7940.
    Xml,
    /// lgrc's own policy language.
    Policy,
    /// The combined variant table of a master-key policy.
    Cvt,
    /// The group variant table of a master-key policy.
    Gvt,
    /// A language variant table of RFC 3743.
    Rfc3743,
    /// A table of RFC 4290.
    Rfc4290,
}

impl Target {
    /// Every target.
    pub const ALL: &[Self] =
        &[Self::Xml, Self::Policy, Self::Cvt, Self::Gvt, Self::Rfc3743, Self::Rfc4290];

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        ["xml", "policy", "cvt", "gvt", "rfc3743", "rfc4290"][self as usize]
    }
}

impl FromStr for Target {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.iter().find(|target| target.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|target| target.name()).collect();
            format!("{name:?} is none of {}", names.join(", "))
        })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A conversion that was not made, because the target cannot hold the policy's meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    target: Target,
    losses: Vec<String>,
}

impl Refusal {
    /// Each loss is a noun phrase, such as "the 16 context rules".
    pub(crate) fn new(target: Target, losses: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { target, losses: losses.into_iter().map(Into::into).collect() }
    }

    /// What the conversion would have lost.
    pub fn losses(&self) -> &[String] {
        &self.losses
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "converting to {} would lose {}", self.target, self.losses.join("; "))
    }
}

impl std::error::Error for Refusal {}

pub(crate) fn write(policy: &Policy, target: Target) -> Result<String, Refusal> {
    write_within(policy, target, crate::DEFAULT_BUDGET)
}

/// `budget` bounds the proof that the copy means the same, where one is needed.
pub fn write_within(policy: &Policy, target: Target, budget: usize) -> Result<String, Refusal> {
    let refuse = |losses| Refusal::new(target, losses);
    let (written, format) = match target {
        Target::Xml => (xml::write(policy, budget)?, Format::Xml),
        Target::Policy => (policy::write(policy), Format::Policy),
        Target::Cvt => (text::cvt(policy).map_err(refuse)?, Format::Vt),
        Target::Gvt => (text::gvt(policy).map_err(refuse)?, Format::Gvt),
        Target::Rfc3743 => (text::rfc3743(policy).map_err(refuse)?, Format::Rfc3743),
        Target::Rfc4290 => (text::rfc4290(policy).map_err(refuse)?, Format::Rfc4290),
    };
    readable(written, format, target)
}

/// A policy at the edge of a limit can pass it once converted, so the result is read back.
fn readable(text: String, format: Format, target: Target) -> Result<String, Refusal> {
    let mut session = Session::default();
    let input = Input::Bytes { name: target.name().into(), bytes: text.clone().into_bytes() };
    session.read(&[input], Some(format));
    match session.findings.iter().find(|finding| finding.severity == Severity::Error) {
        Some(error) => {
            Err(Refusal::new(target, [format!("what could not be read back: {}", error.message)]))
        }
        None => Ok(text),
    }
}
