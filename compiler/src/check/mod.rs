//! Looks for what has a meaning but is probably a mistake.

use crate::{Diagnostics, Table};

impl Table {
    /// The findings of reading the table.
    pub fn lint(&self) -> Diagnostics {
        self.warnings().clone()
    }
}
