//! Reads, checks and compiles the tables behind internationalized domain labels.

mod diagnostic;
mod limits;
mod model;
mod read;
mod source;
mod table;
mod unicode;
mod write;

pub use diagnostic::{Code, Diagnostic, Diagnostics, Severity, Style, UnknownCode, printable};
pub use read::{Format, UnknownFormat};
pub use table::{Loader, Table, TableFile};
