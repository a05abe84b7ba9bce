//! Looks for what has a meaning but is probably a mistake.
//!
//! Lints read the model alone, in time proportional to its size. What needs a search over all
//! labels is a proof.

mod characters;
#[cfg(feature = "proofs")]
mod checked;
mod references;
mod scripts;
#[cfg(test)]
mod tests;
mod unused;
pub mod variants;

#[cfg(feature = "proofs")]
pub use checked::Checked;

use crate::diagnostic::Finding;
use crate::model::Policy;
use crate::{Diagnostics, Table, limits};

impl Table {
    /// The findings of reading the table and of its lints. One is an error only if it was denied.
    pub fn lint(&self) -> Diagnostics {
        self.warnings().merged(&self.diagnostics(lints(&self.policy)))
    }
}

fn lints(policy: &Policy) -> Vec<Finding> {
    let mut findings: Vec<_> = characters::check(policy).take(limits::WARNINGS).collect();
    findings.extend(scripts::check(policy));
    findings.extend(variants::gaps(policy).into_iter().map(|gap| gap.finding));
    findings.extend(unused::check(policy));
    findings.extend(references::check(policy));
    findings
}
