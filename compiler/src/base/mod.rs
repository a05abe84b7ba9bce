//! What every layer needs, and knows nothing of tables: sources, diagnostics, Unicode and limits.

pub mod char_set;
pub mod connected;
pub mod date;
pub mod diagnostic;
pub mod idna;
pub mod interner;
pub mod limits;
pub mod property;
pub mod sort;
pub mod source;
pub mod text;
pub mod typed;
pub mod unicode;
