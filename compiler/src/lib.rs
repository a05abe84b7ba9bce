//! Reads, checks and compiles the tables behind internationalized domain labels.

mod automata;
mod compiled;
mod diagnostic;
mod emit;
mod idna2008;
mod interner;
mod limits;
mod lower;
mod model;
mod read;
mod source;
mod table;
mod unicode;
mod variant_set;
mod write;

pub use compiled::{Compiled, Options};
pub use diagnostic::{Code, Diagnostic, Diagnostics, Severity, Style, UnknownCode, printable};
pub use emit::BadName;
pub use read::{Format, UnknownFormat};
pub use table::{Loader, Table, TableFile};
pub use variant_set::{Count, VariantError, VariantSet};
