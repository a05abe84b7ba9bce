//! Reads, checks and compiles the tables behind internationalized domain labels.
//!
//! - [`Build`] compiles tables into static code from a build script.
//! - [`Loader`] reads them into a [`Table`], which can be checked, converted or compiled in memory.
//! - [`Compiled::policy`] gives the same `lgrc_runtime::Policy` that generated code holds.
//!
//! Every feature is on by default. A build script needs only the reader of its table, which is
//! `xml`, `policy` or `text`, and `proofs` if it proves.
// Each stage keeps what any reader or writer may ask of it.
#![cfg_attr(not(feature = "full"), allow(dead_code, unused_imports, unused_variables))]

mod automata;
mod build;
mod check;
mod compiled;
#[cfg(feature = "convert")]
mod conditions;
mod diagnostic;
#[cfg(feature = "proofs")]
mod diff;
mod emit;
#[cfg(feature = "convert")]
mod fix;
mod idna2008;
mod interner;
mod limits;
mod lower;
mod model;
#[cfg(feature = "proofs")]
mod profile;
#[cfg(feature = "proofs")]
mod prove;
mod read;
#[cfg(feature = "report")]
mod report;
#[cfg(feature = "proofs")]
mod search;
mod source;
mod table;
#[cfg(any(test, feature = "testing"))]
#[doc(hidden)]
pub mod testing;
mod typed;
mod unicode;
#[cfg(feature = "variant-sets")]
mod variant_set;
#[cfg(feature = "convert")]
mod write;

pub use build::Build;
#[cfg(feature = "proofs")]
pub use check::Checked;
pub use compiled::{Compiled, Options};
pub use diagnostic::{Code, Diagnostic, Diagnostics, Severity, Style, UnknownCode, printable};
#[cfg(feature = "proofs")]
pub use diff::{Comparison, Difference, DifferenceKind};
pub use emit::BadName;
#[cfg(feature = "convert")]
pub use fix::{Fixed, FixedFile};
pub use idna2008::is_permitted as is_permitted_by_idna2008;
#[doc(hidden)]
#[cfg(feature = "proofs")]
pub use profile::Profile;
#[cfg(feature = "proofs")]
pub use prove::{Claim, Proof};
pub use read::{Format, UnknownFormat};
#[cfg(feature = "report")]
pub use report::Report;
#[cfg(feature = "proofs")]
pub use search::DEFAULT_BUDGET;
pub use table::{Loader, Table, TableFile};
pub use typed::{TypedError, TypedMapper, map_typed};
pub use unicode::describe;
#[cfg(feature = "variant-sets")]
pub use variant_set::{Count, VariantError, VariantSet};
#[cfg(feature = "convert")]
pub use write::{Refusal, Target};
