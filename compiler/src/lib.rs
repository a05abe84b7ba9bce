//! Reads, checks and compiles the tables behind internationalized domain labels.

mod automata;
mod build;
mod check;
mod compiled;
mod conditions;
mod diagnostic;
mod diff;
mod emit;
mod fix;
mod idna2008;
mod interner;
mod limits;
mod lower;
mod model;
mod profile;
mod prove;
mod read;
#[cfg(feature = "report")]
mod report;
mod search;
mod source;
mod table;
#[cfg(any(test, feature = "testing"))]
#[doc(hidden)]
pub mod testing;
mod typed;
mod unicode;
mod variant_set;
mod write;

pub use build::Build;
pub use check::Checked;
pub use compiled::{Compiled, Options};
pub use diagnostic::{Code, Diagnostic, Diagnostics, Severity, Style, UnknownCode, printable};
pub use diff::{Comparison, Difference, DifferenceKind};
pub use emit::BadName;
pub use fix::{Fixed, FixedFile};
pub use idna2008::is_permitted as is_permitted_by_idna2008;
#[doc(hidden)]
pub use profile::Profile;
pub use prove::{Claim, Proof};
pub use read::{Format, UnknownFormat};
#[cfg(feature = "report")]
pub use report::Report;
pub use search::DEFAULT_BUDGET;
pub use table::{Loader, Table, TableFile};
pub use typed::{TypedError, TypedMapper, map_typed};
pub use unicode::describe;
pub use variant_set::{Count, VariantError, VariantSet};
pub use write::{Refusal, Target};
