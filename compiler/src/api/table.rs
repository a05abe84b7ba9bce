//! The way into the compiler: files go into a [`Loader`], and a [`Table`] comes out.

use super::compiled::Compiled;
use crate::base::diagnostic::codes::text;
use crate::base::diagnostic::{Diagnostics, Files, Finding, Level, Levels, Severity};
use crate::base::sort;
use crate::base::source::SourceFile;
use crate::lint::{lints, nfd};
use crate::lower::{self, Options};
use crate::model::{INVALID, Member, Model, Text};
use crate::read::{Bundled, Format, Input, Reading, Session, Unsaved, focus};
#[cfg(feature = "report")]
use crate::report::{self, Report};
#[cfg(feature = "convert")]
use crate::write::{self, Refusal, Target};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Gathers the files of one policy, and reads them.
///
/// ```
/// let table = lgrc_compiler::Loader::new().bytes("abc.txt", "U+0061\nU+0062\nU+0062\n").load()?;
/// let warning = table.warnings().iter().next().unwrap();
/// assert_eq!((warning.code(), warning.line()), ("duplicate-entry", Some(3)));
/// # Ok::<(), lgrc_compiler::Diagnostics>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Loader {
    inputs: Vec<Input>,
    /// How many of the first inputs are one table or one set.
    sealed: usize,
    bundled: Option<Bundled>,
    provided: Vec<(String, Vec<u8>, Option<Reading>)>,
    unsaved: Unsaved,
    pub(crate) format: Option<Format>,
    levels: Levels,
}

/// A table or a set of tables that was read without an error, whichever formats it came in.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) policy: Arc<Model>,
    pub(crate) files: Arc<Files>,
    pub(crate) levels: Levels,
    pub(super) format: Option<Format>,
    pub(super) warnings: Diagnostics,
    /// Its tag in the set that it came from.
    pub(super) tag: Option<Text>,
    /// The members of a set, and then its common tables.
    pub(super) parts: Vec<Table>,
}

/// One of the files from which a [`Table`] was read.
#[derive(Clone, Copy, Debug)]
pub struct TableFile<'a>(pub(crate) &'a SourceFile);

impl Loader {
    /// A loader with no files yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file or a folder on disk. Several files join into one table where their formats
    /// allow it. Any others, and the tables of a folder, are the members of a set.
    pub fn table(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.push(Input::Path(path.into()));
        self
    }

    /// Adds a file in memory. Its `use` statements see only what [`Loader::provide`] offers.
    pub fn bytes(mut self, name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.inputs.push(Input::Bytes { name: name.into(), bytes: bytes.into() });
        self
    }

    /// Offers a file in memory to `use` statements, without joining it to the policy.
    pub fn provide(mut self, name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.provided.push((name.into(), bytes.into(), None));
        self
    }

    /// As [`Loader::bytes`], for a stored file. It is read as it was when [`TableFile::reading`]
    /// gave `reading`, whatever [`Loader::format`] says.
    pub fn bytes_as(
        mut self,
        name: impl Into<String>,
        bytes: impl Into<Vec<u8>>,
        reading: Reading,
    ) -> Self {
        self.inputs.push(Input::Stored { name: name.into(), bytes: bytes.into(), reading });
        self
    }

    /// As [`Loader::provide`], for a stored file and its reading.
    pub fn provide_as(
        mut self,
        name: impl Into<String>,
        bytes: impl Into<Vec<u8>>,
        reading: Reading,
    ) -> Self {
        self.provided.push((name.into(), bytes.into(), Some(reading)));
        self
    }

    /// Lets a text stand for the file at a path, as an editor holds it. The file need not exist.
    /// The text is read only if [`table`](Self::table), `use` or `offer` asks for that path.
    pub fn unsaved(mut self, path: impl AsRef<Path>, text: impl Into<Arc<str>>) -> Self {
        self.unsaved.texts.push((path.as_ref().into(), text.into()));
        self
    }

    /// Reads nothing from the disk, so that a path can only lead to an [unsaved](Self::unsaved) text.
    pub fn without_disk(mut self) -> Self {
        self.unsaved.hides_disk = true;
        self
    }

    /// What all paths to one file have in common, whether or not it has been saved.
    pub fn identity(&self, path: &Path) -> PathBuf {
        self.unsaved.identity(path)
    }

    /// Lets the name of a bundled policy stand for its files, in [`table`](Self::table) and in
    /// `offer`. Pass `lgrc_tables::sources::find`.
    pub fn bundled(self, find: Bundled) -> Self {
        Self { bundled: Some(find), ..self }
    }

    /// Takes the files so far as one table or one set. Later files join it if they all can, and
    /// otherwise are further members beside it or in it.
    pub fn sealed(self) -> Self {
        Self { sealed: self.inputs.len(), ..self }
    }

    /// Names the format of the files, which is otherwise recognised from their content.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Hides the findings of a code, or all `warnings`. An error cannot be hidden.
    pub fn allow(mut self, code: &str) -> Self {
        self.levels.set(code, Level::Allow);
        self
    }

    /// Makes errors of the findings of a code, or of all `warnings`.
    pub fn deny(mut self, code: &str) -> Self {
        self.levels.set(code, Level::Deny);
        self
    }

    /// Reads the files.
    ///
    /// # Errors
    /// If any finding is an error, gives all the findings.
    pub fn load(&self) -> Result<Table, Diagnostics> {
        let table = self.load_despite_denials()?;
        if table.warnings.has_errors() { Err(table.warnings) } else { Ok(table) }
    }

    /// A loader like this one that reads these files from memory.
    #[cfg(feature = "convert")]
    pub(crate) fn with_files(&self, files: &[SourceFile]) -> Self {
        let empty = Self { inputs: Vec::new(), sealed: 0, provided: Vec::new(), ..self.clone() };
        files.iter().fold(empty, |loader, file| match file.used {
            true => loader.provide_as(&file.name, file.bytes.clone(), Reading::of(file)),
            false => loader.bytes_as(&file.name, file.bytes.clone(), Reading::of(file)),
        })
    }

    /// The name and the bytes of the one file that was given, if that is an image.
    #[cfg(feature = "answers")]
    pub(super) fn only_image(&self) -> Option<(String, Vec<u8>)> {
        let ([input], 0) = (&self.inputs[..], self.sealed) else { return None };
        let is_bundled = self.bundled.is_some_and(|find| find(&input.name()).is_some());
        Some((input.name(), input.image().filter(|_| !is_bundled)?))
    }

    /// A loader with the settings of this one.
    #[cfg(feature = "answers")]
    pub(super) fn without_files(&self) -> Self {
        Self {
            bundled: self.bundled,
            format: self.format,
            levels: self.levels.clone(),
            ..Self::new()
        }
    }

    /// Fails only where the text has no meaning, so that a denied warning hides no later finding.
    pub(crate) fn load_despite_denials(&self) -> Result<Table, Diagnostics> {
        let mut session = Session::new(self.unsaved.clone());
        for (name, bytes, reading) in &self.provided {
            session.provide(name, bytes.clone(), *reading);
        }
        session.bundled = self.bundled;
        let (sealed, inputs) = self.inputs.split_at(self.sealed);
        let policy = session.read_after(sealed, inputs, self.format);
        let Session { sources, mut findings, .. } = session;
        findings.extend(self.levels.unknown_codes());
        let has_meaning = findings.iter().all(|finding| finding.severity != Severity::Error);
        if policy.is_none() && has_meaning {
            findings.push(Finding::new(&text::UNKNOWN_FORMAT, "the files hold no table"));
        }
        findings.extend(nfd::behind_errors(&findings, &sources));
        focus(&mut findings, &sources);
        let (policy, files) = (Arc::new(policy.unwrap_or_default()), Arc::new(Files::new(sources)));
        let is_read = findings.iter().all(|f| f.severity != Severity::Error);
        let table =
            Table { format: self.format, ..Table::new(policy, &files, &self.levels, findings) };
        if is_read { Ok(table) } else { Err(table.warnings) }
    }
}

impl Table {
    /// `levels` are those of the user or of the set, which beat the table's own.
    fn new(
        policy: Arc<Model>,
        files: &Arc<Files>,
        levels: &Levels,
        mut findings: Vec<Finding>,
    ) -> Self {
        let mut levels = levels.clone();
        levels.inherit(policy.levels.iter().map(|(code, level)| (code.as_str(), *level)));
        let part = |member: &Member| {
            let own = findings.extract_if(.., |finding| is_about(member, finding)).collect();
            let table = Self::new(Arc::clone(&member.policy), files, &levels, own);
            Self { tag: Some(member.tag.clone()), ..table }
        };
        let parts: Vec<Self> = policy.parts().map(part).collect();
        levels.apply(&mut findings);
        let own = Diagnostics::new(files, findings);
        let warnings = parts.iter().fold(own, |all, part| all.merged(&part.warnings));
        Self { policy, files: Arc::clone(files), levels, format: None, warnings, tag: None, parts }
    }

    /// The warnings and advice of reading it.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The format that [`Loader::format`] named, if any.
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// Every file that was read, those that `use` asked for included.
    ///
    /// A set of several files or of a folder has one more, `<set>`, which offers all the others.
    /// A member has the files of its whole set.
    pub fn files(&self) -> impl Iterator<Item = TableFile<'_>> {
        self.files.sources.files.iter().map(TableFile)
    }

    /// Compiles the policy and tests its examples.
    ///
    /// # Errors
    /// If an example fails, or the policy passes a limit.
    pub fn compile(&self, options: &Options) -> Result<Compiled, Diagnostics> {
        lower::lower(&self.policy, options)
            .map(Compiled)
            .map_err(|findings| self.diagnostics(findings))
    }

    /// The findings of reading the table and of its lints. One is an error only if it was denied.
    pub fn lint(&self) -> Diagnostics {
        let tables = if self.is_set() { &self.parts } else { std::slice::from_ref(self) };
        let found =
            tables.iter().map(|table| table.diagnostics(lints(&table.policy, &self.files.sources)));
        found.fold(self.warnings.clone(), |all, more| all.merged(&more))
    }

    /// Compiles and checks the table, and lays out what it holds and what was found.
    ///
    /// # Errors
    /// If the table does not compile.
    #[cfg(feature = "report")]
    pub fn report(&self) -> Result<Report, Diagnostics> {
        let compiled = self.compile(&Options::new())?;
        let checked = self.check_compiled(&compiled, crate::analysis::search::DEFAULT_BUDGET);
        Ok(report::report(report::Subject {
            files: self.title(),
            policy: &self.policy,
            compiled: &compiled.0,
            diagnostics: &checked.diagnostics,
            proofs: &checked.proofs,
        }))
    }

    /// The policy as the text of another format.
    ///
    /// For a set, XML is its merged table: see [`merging_loses`](Self::merging_loses). A `.policy`
    /// keeps the set, and names its files by their paths from the working directory.
    ///
    /// # Errors
    /// If that format cannot hold its meaning. The error names what would be lost.
    #[cfg(feature = "convert")]
    pub fn convert(&self, target: Target) -> Result<String, Refusal> {
        write::write(&self.policy, target)
    }

    /// The dispositions that a variant can have, in alphabetical order.
    pub fn dispositions(&self) -> Vec<&str> {
        let members = self.policy.members.iter().flat_map(|member| &member.policy.actions);
        let own =
            self.policy.actions.iter().chain(members).map(|action| action.disposition.as_str());
        let all = own.chain(["activated", "allocatable", "blocked", "valid"]);
        let mut names: Vec<_> = all.filter(|&name| name != INVALID).collect();
        sort::by(&mut names, Ord::cmp);
        names.dedup();
        names
    }

    /// The names of the files that the user gave, or the tags of a set that has no file of its own.
    #[cfg(feature = "report")]
    fn title(&self) -> Vec<&str> {
        let own = self.files().filter(|file| !file.is_used());
        match own.map(|file| file.0).collect::<Vec<_>>()[..] {
            [only] if crate::read::set::manifest::is(only) => {
                self.policy.members.iter().map(|member| member.tag.as_str()).collect()
            }
            ref files => files.iter().map(|file| file.name.as_str()).collect(),
        }
    }

    /// Ties the findings of a later stage to the sources, and allows or denies them.
    pub(crate) fn diagnostics(&self, mut findings: Vec<Finding>) -> Diagnostics {
        self.levels.apply(&mut findings);
        focus(&mut findings, &self.files.sources);
        Diagnostics::new(&self.files, findings)
    }
}

fn is_about(member: &Member, finding: &Finding) -> bool {
    finding.labels.first().is_some_and(|(span, _)| member.files.contains(&span.file))
}

impl<'a> TableFile<'a> {
    /// The name by which diagnostics know it.
    pub fn name(self) -> &'a str {
        &self.0.name
    }

    /// Where it lies on disk, unless it came from memory.
    pub fn path(self) -> Option<&'a Path> {
        self.0.path.as_deref()
    }

    /// Its content, exactly as it was given.
    pub fn bytes(self) -> &'a [u8] {
        &self.0.bytes
    }

    /// How it was read. Store this beside its bytes, for [`Loader::bytes_as`].
    pub fn reading(self) -> Reading {
        Reading::of(self.0)
    }

    /// Whether a `use` statement asked for it. To load such a file again, [`Loader::provide`] it.
    pub fn is_used(self) -> bool {
        self.0.used
    }
}
