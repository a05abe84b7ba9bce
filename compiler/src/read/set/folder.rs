//! Finds the tables of a folder, and says which of its files are passed over.

use super::members::Unit;
use crate::base::diagnostic::Finding;
use crate::base::diagnostic::codes::set::SKIPPED_FILE;
use crate::base::diagnostic::codes::text::{UNKNOWN_FORMAT, UNREADABLE_FILE};
use crate::base::sort;
use crate::read::session::{Input, Session};
use std::path::Path;

/// A file with one of these is meant as a table, so a fault in it is an error.
const TABLE_EXTENSIONS: [&str; 7] = ["xml", "policy", "txt", "lt", "vt", "cvt", "gvt"];
/// Prose may list code points too, so these are not opened.
const DOCUMENTS: [&str; 4] = ["readme", "license", "licence", "changelog"];

impl Session {
    /// Its tables in the order of their names. Hidden files do not count.
    pub(super) fn open_folder(&mut self, folder: &Path) -> Option<Vec<Unit>> {
        let name = folder.display();
        let mut paths = match self.disk.list(folder) {
            Ok(paths) => paths,
            Err(error) => {
                let message = format!("cannot read {name}: {error}");
                self.findings.push(Finding::new(&UNREADABLE_FILE, message));
                return None;
            }
        };
        paths.retain(|path| !lowercase(path.file_name()).starts_with('.'));
        sort::by(&mut paths, Ord::cmp);
        let units: Vec<_> = paths.iter().filter_map(|path| self.open_if_table(path)).collect();
        if units.is_empty() {
            let message = format!("the folder {name} holds no table");
            self.findings.push(Finding::new(&UNKNOWN_FORMAT, message));
        }
        units.into_iter().collect::<Option<Vec<_>>>().filter(|units| !units.is_empty())
    }

    /// None for a file that is passed over, and `Some(None)` for a table that cannot be read.
    fn open_if_table(&mut self, path: &Path) -> Option<Option<Unit>> {
        let (stem, extension) = (lowercase(path.file_stem()), lowercase(path.extension()));
        let (files, findings) = (self.sources.files.len(), self.findings.len());
        if !self.disk.is_special(path) && extension != "md" && !DOCUMENTS.contains(&stem.as_str()) {
            let unit = self.open_unit(&[Input::Path(path.into())]);
            let is_no_table =
                |finding: &Finding| [&UNKNOWN_FORMAT, &UNREADABLE_FILE].contains(&finding.code);
            if unit.is_some()
                || TABLE_EXTENSIONS.contains(&extension.as_str())
                || !self.findings[findings..].iter().all(is_no_table)
            {
                return Some(unit);
            }
            self.sources.files.truncate(files);
            self.findings.truncate(findings);
        }
        let message =
            format!("{} is not read as a table, and is no member of the set", path.display());
        let help = "to choose the members yourself, `offer` them in a .policy";
        self.findings.push(Finding::new(&SKIPPED_FILE, message).help(help));
        None
    }
}

fn lowercase(part: Option<&std::ffi::OsStr>) -> String {
    part.unwrap_or_default().to_string_lossy().to_lowercase()
}
