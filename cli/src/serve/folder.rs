//! Finds the table that a request names, and never a file outside the served folder.

use super::Watched;
use crate::tables::ReadOptions;
use anyhow::{Context, ensure};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

/// Those that a table's name may leave out, in the order in which they are tried.
const EXTENSIONS: [&str; 3] = ["xml", "policy", "txt"];

pub struct Folder {
    root: PathBuf,
    read: ReadOptions,
    tables: Mutex<HashMap<PathBuf, Arc<Watched>>>,
}

/// One step down, to something that is not hidden.
fn is_name(name: &str) -> bool {
    !name.is_empty() && !name.starts_with('.') && !name.contains(['/', '\\', ':', '\0'])
}

impl Folder {
    pub fn open(path: &Path, read: ReadOptions) -> anyhow::Result<Self> {
        let root =
            path.canonicalize().with_context(|| format!("cannot open {}", path.display()))?;
        ensure!(root.is_dir(), "{} is not a folder", path.display());
        Ok(Self { root, read, tables: Mutex::default() })
    }

    pub fn table(&self, set: &str, name: &str) -> Option<Arc<Watched>> {
        let path = self.find(set, name)?;
        let mut tables = self.tables.lock().unwrap_or_else(PoisonError::into_inner);
        let watched = tables.entry(path).or_insert_with_key(|path| {
            let named = vec![path.clone()];
            Arc::new(Watched::new(self.read.loader(&named), named, Some(self.root.clone())))
        });
        Some(Arc::clone(watched))
    }

    fn find(&self, set: &str, name: &str) -> Option<PathBuf> {
        let mut paths =
            EXTENSIONS.iter().filter(|_| is_name(set) && is_name(name)).filter_map(|extension| {
                self.root.join(set).join(format!("{name}.{extension}")).canonicalize().ok()
            });
        // The canonical path shows where a symbolic link leads.
        paths.find(|path| path.starts_with(&self.root) && path.is_file())
    }

    /// Each set with the names of its tables, in order.
    pub fn contents(&self) -> Vec<(String, Vec<String>)> {
        let sets = names(&self.root, Path::file_name).into_iter().map(|set| {
            let mut tables = names(&self.root.join(&set), Path::file_stem);
            tables.retain(|name| self.find(&set, name).is_some());
            (set, tables)
        });
        sets.filter(|(_, tables)| !tables.is_empty()).collect()
    }
}

fn names(folder: &Path, part: fn(&Path) -> Option<&std::ffi::OsStr>) -> Vec<String> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut names: Vec<_> =
        entries.filter_map(|entry| Some(part(&entry.path())?.to_str()?.to_owned())).collect();
    names.sort();
    names.dedup();
    names
}
