//! Finds and opens the files of a policy, on disk or in memory.

use super::{Input, Session};
use crate::diagnostic::Finding;
use crate::diagnostic::codes::{common, text};
use crate::limits;
use crate::source::{FileId, SourceFile, Span};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

impl Session {
    /// Makes a file in memory available to `use`, under the name that it would have on disk.
    pub fn provide(&mut self, name: &str, bytes: Vec<u8>) {
        self.provided.insert(normalize(Path::new(name)), bytes);
    }

    /// Adds a file to the sources. One that fails is added without text, so that its finding has
    /// a place; `used_at` is the statement that asked for it.
    pub(super) fn open(&mut self, input: &Input, used_at: Option<Span>) -> Option<FileId> {
        let (name, path, bytes) = match input {
            Input::Path(path) => (path.display().to_string(), Some(path.clone()), read(path)),
            Input::Bytes { name, bytes } => (name.clone(), None, Ok(bytes.clone())),
        };
        let unreadable = if used_at.is_some() { &text::BAD_USE } else { &text::UNREADABLE_FILE };
        let decoded = match bytes {
            Err(error) => Err((unreadable, error.to_string())),
            Ok(_) if self.sources.files.len() >= limits::FILES => {
                Err((&common::LIMIT, format!("the limit is {} files in a policy", limits::FILES)))
            }
            Ok(bytes) if bytes.len() > limits::FILE_BYTES => {
                let limit = limits::FILE_BYTES >> 20;
                Err((&common::LIMIT, format!("it passes the limit of {limit} MiB on file size")))
            }
            Ok(bytes) => SourceFile::decode(name.clone(), bytes).map_err(|why| (unreadable, why)),
        };
        let used = used_at.is_some();
        match decoded {
            #[cfg(feature = "html")]
            Ok(file) if super::html::is_page(&file.text) => {
                let text = super::html::extract(&file.text);
                Some(self.sources.add(SourceFile { path, used, text, form: None, ..file }))
            }
            Ok(file) => Some(self.sources.add(SourceFile { path, used, ..file })),
            Err((code, why)) => {
                let finding = Finding::new(code, format!("cannot read {name}: {why}"));
                let file = self.sources.add(SourceFile { name, path, used, ..Default::default() });
                self.findings.push(finding.at(used_at.unwrap_or(Span::new(file, 0..0)), ""));
                None
            }
        }
    }

    /// What `use` means by a path. A file in memory never reaches the disk.
    pub(super) fn locate(&self, user: FileId, path: &str) -> Result<Input, String> {
        let user = self.sources.file(user);
        let beside = |file: &Path| file.parent().unwrap_or(Path::new("")).join(path);
        let name = beside(user.path.as_deref().unwrap_or(Path::new(&user.name)));
        if let Some(bytes) = self.provided.get(&normalize(&name)) {
            return Ok(Input::Bytes { name: name.display().to_string(), bytes: bytes.clone() });
        }
        if user.path.is_none() {
            return Err("it is not among the files that were given".into());
        }
        match name.metadata() {
            Ok(metadata) if !metadata.is_file() => Err("it is not an ordinary file".into()),
            _ => Ok(Input::Path(name)),
        }
    }

    /// What two names of one file have in common.
    pub(super) fn identity(&self, file: FileId) -> PathBuf {
        let file = self.sources.file(file);
        let real = file.path.as_ref().and_then(|path| path.canonicalize().ok());
        real.unwrap_or_else(|| normalize(Path::new(&file.name)))
    }
}

/// Stops one byte past the limit, so that an endless stream is refused too.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let file = std::fs::File::open(path)?;
    let most = limits::FILE_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(most) as usize);
    file.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            _ => normal.push(part),
        }
    }
    normal
}
