//! Lists of labels as people save them, from bytes to verdicts.
//!
//! `decode` turns any encoding into batches of whole lines, `layout` finds the label in a line,
//! `judge` asks the policy, and `parallel` spreads the batches over all cores.

#[cfg(feature = "registry")]
mod columns;
mod decode;
pub mod judge;
mod layout;
pub mod parallel;
mod zone;

use crate::output;
use anyhow::{Context, bail};
use decode::{Decoder, LINE_BYTES};
use encoding_rs::Encoding;
use layout::Layout;
use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use zone::Zone;

/// How to read a list.
#[derive(clap::Args, Clone)]
pub struct ListOptions {
    /// The encoding of a list that is not UTF-8 or UTF-16, such as gbk, big5 or windows-1256
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// The first line of a list is a title or a header row
    #[arg(long, overrides_with = "no_header")]
    header: bool,
    /// The first line of a list is a label, whatever it looks like
    #[arg(long)]
    no_header: bool,
}

/// Labels among the arguments, or else on standard input.
#[derive(clap::Args)]
pub struct LabelArgs {
    /// Labels as people type them. Without any, they are read from standard input, one a line
    #[arg(value_name = "LABEL")]
    labels: Vec<OsString>,
    /// Judge exactly these code points by the table alone, without UTS 46 and IDNA2008
    #[arg(long)]
    pub raw: bool,
    #[command(flatten)]
    list: ListOptions,
}

/// A list that is being read.
pub struct LabelList {
    pub name: String,
    /// None for arguments, which make one batch.
    decoder: Option<Decoder>,
    arguments: Vec<String>,
    /// What the user said about a header, if anything.
    header: Option<bool>,
    /// Known from the first line that is not blank.
    layout: Option<Layout>,
    may_be_zone: bool,
    zone: Option<Zone>,
    lines_read: u64,
}

/// Lines that were read together. A batch is reused, so that reading allocates nothing.
#[derive(Default)]
pub struct Batch {
    text: String,
    arguments: Vec<String>,
    lines_before: u64,
    layout: Layout,
    /// Set where some bytes are no text in this encoding.
    damaged: Option<&'static Encoding>,
    /// The name of the zone, in a zone file that gives it.
    pub apex: Option<String>,
}

/// A label in a list.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: u64,
    /// Without the spaces and direction marks around it.
    pub text: &'a str,
    pub fault: Option<LineFault>,
}

/// Why a line holds no label, whatever the policy.
#[derive(Clone, Copy, Debug)]
pub enum LineFault {
    TooLong,
    Undecodable(&'static Encoding),
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.replace("cp936", "gbk").as_bytes())
        .ok_or("try utf-8, utf-16le, gbk, gb18030, big5, shift_jis, euc-kr or windows-1256")
}

impl ListOptions {
    /// Opens a file, or standard input for `-`.
    pub fn open(&self, path: &Path) -> anyhow::Result<LabelList> {
        if path == Path::new("-") {
            return Ok(self.list("standard input", Some(Box::new(io::stdin()))));
        }
        let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(self.list(&path.to_string_lossy(), Some(Box::new(file))))
    }

    fn list(&self, name: &str, source: Option<Box<dyn Read + Send>>) -> LabelList {
        LabelList {
            name: name.to_owned(),
            decoder: source.map(|source| Decoder::new(source, self.encoding)),
            arguments: Vec::new(),
            header: (self.header || self.no_header).then_some(self.header),
            layout: None,
            may_be_zone: false,
            zone: None,
            lines_read: 0,
        }
    }
}

impl LabelArgs {
    pub fn open(&self) -> anyhow::Result<LabelList> {
        if self.labels.is_empty() {
            return self.list.open(Path::new("-"));
        }
        let arguments = self.labels.iter().map(|label| {
            let label = label.to_string_lossy();
            String::from(if self.raw { &label } else { layout::trim(&label) })
        });
        Ok(LabelList { arguments: arguments.collect(), ..self.list.list("arguments", None) })
    }
}

impl LabelList {
    /// Reads a DNS zone file too, as the list of its owner names.
    pub fn or_zone(self) -> Self {
        Self { may_be_zone: true, ..self }
    }

    /// Visits each label. `is_label` keeps a first line such as `domain` from counting as a header.
    pub fn try_for_each(
        mut self,
        is_label: impl Fn(&str) -> bool,
        mut visit: impl FnMut(Line) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let mut batch = Batch::default();
        while self.read(&mut batch, &is_label)? {
            batch.lines().try_for_each(&mut visit)?;
        }
        Ok(())
    }

    /// Fills a batch with the lines that have arrived, waiting for one at most. False at the end.
    fn read(&mut self, batch: &mut Batch, is_label: &dyn Fn(&str) -> bool) -> anyhow::Result<bool> {
        batch.arguments = std::mem::take(&mut self.arguments);
        let Some(decoder) = &mut self.decoder else { return Ok(!batch.arguments.is_empty()) };
        let read = decoder.read_lines(&mut batch.text);
        batch.damaged = read.with_context(|| format!("cannot read {}", self.name))?;
        batch.lines_before = self.lines_read;
        self.lines_read += memchr::memchr_iter(b'\n', batch.text.as_bytes()).count() as u64;
        let is_more = !batch.text.is_empty();
        if self.layout.is_none() {
            self.find_layout(batch, is_label);
        }
        if let Some(zone) = &mut self.zone {
            zone.keep_owners(&mut batch.text);
            if !is_more && zone.is_unfinished() {
                bail!("{}: a bracket is never closed, and hides the names after it", self.name);
            }
            batch.apex = zone.apex().map(str::to_owned);
        }
        batch.layout = self.layout.unwrap_or_default();
        Ok(is_more)
    }

    fn find_layout(&mut self, batch: &mut Batch, is_label: &dyn Fn(&str) -> bool) {
        let padding = batch.text.len() - batch.text.trim_start_matches(layout::is_padding).len();
        let start = batch.text[..padding].rfind('\n').map_or(0, |at| at + 1);
        let Some((first, rest)) = batch.text[start..].split_once('\n') else { return };
        self.layout = Some(Layout::default());
        if self.may_be_zone && zone::looks_like(&batch.text) {
            self.zone = Some(Zone::default());
            return;
        }
        // A line that arrives alone may be a question, and somebody may be waiting for the answer.
        let looks_like_header = !rest.trim().is_empty() && layout::looks_like_header(first);
        if !self.header.unwrap_or_else(|| looks_like_header && !is_label(layout::trim(first))) {
            return;
        }
        if self.header.is_none() {
            let quoted: String = layout::trim(first).chars().take(60).collect();
            let note = format!("{}: \"{quoted}\" is taken as a header", self.name);
            output::tell("note", note + "; --no-header makes it a label");
        }
        self.layout = Some(Layout::of_header(first));
        batch.text.replace_range(start..start + first.len(), "");
    }
}

impl Batch {
    /// The labels, without blank lines and comments.
    pub fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        let mut start = 0;
        let ends = memchr::memchr_iter(b'\n', self.text.as_bytes());
        let lines = (self.lines_before + 1..).zip(ends).filter_map(move |(number, end)| {
            let line = &self.text[std::mem::replace(&mut start, end + 1)..end];
            if line.len() > LINE_BYTES {
                let cut = line.char_indices().nth(64).map_or(0, |(at, _)| at);
                return Some(Line { number, text: &line[..cut], fault: Some(LineFault::TooLong) });
            }
            let text = self.layout.label(line)?;
            let damaged = self.damaged.filter(|_| text.contains(char::REPLACEMENT_CHARACTER));
            Some(Line { number, text, fault: damaged.map(LineFault::Undecodable) })
        });
        let arguments = (1..).zip(&self.arguments);
        lines.chain(arguments.map(|(number, text)| Line { number, text, fault: None }))
    }
}

impl fmt::Display for LineFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooLong => write!(f, "the line passes the limit of {LINE_BYTES} bytes"),
            Self::Undecodable(encoding) => write!(
                f,
                "the line is not valid {}; name the list's encoding with --encoding, \
                 such as gbk, big5 or windows-1256",
                encoding.name()
            ),
        }
    }
}
