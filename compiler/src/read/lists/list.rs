//! The rows of a file as they were read.

use crate::base::limits;
use crate::base::sort;
use crate::base::source::Span;
use crate::base::unicode::describe_text;
use crate::model::{Entry, Note, Text, Variant};
use crate::read::lines::{self, Reader};
use rustc_hash::FxHashMap;

/// A character or a sequence, and the variants that its row lists.
#[derive(Default)]
pub struct Row {
    pub text: Text,
    pub span: Span,
    pub note: Note,
    pub targets: Vec<Target>,
    /// The whole line, where it holds this row alone.
    pub line: Option<Span>,
    /// Where further variants would be written.
    pub tail: Option<Tail>,
}

pub struct Target {
    pub text: Text,
    pub span: Span,
    /// A bit for each of the row's columns of preferred variants that lists it.
    pub preferred: u8,
    pub references: Text,
}

#[derive(Clone, Copy)]
pub struct Tail {
    pub at: Span,
    /// What goes before the first variant that is added, and what goes between two.
    pub opening: &'static str,
    pub separator: &'static str,
    pub prefix: &'static str,
}

/// The rows of one file, each text once.
#[derive(Default)]
pub struct List {
    pub rows: Vec<Row>,
    pub places: FxHashMap<Text, usize>,
    /// Whether it stands for two LVTs, which differ in their preferred variants alone.
    pub has_two_preferences: bool,
}

impl List {
    pub fn get(&self, text: &str) -> Option<&Row> {
        self.places.get(text).map(|&place| &self.rows[place])
    }

    /// Whether a label may hold the text: it has a row, or each of its characters has.
    pub fn allows(&self, text: &str) -> bool {
        self.get(text).is_some()
            || text.chars().all(|c| self.get(c.encode_utf8(&mut [0; 4])).is_some())
    }

    /// How many LVTs it stands for.
    pub fn tables(&self) -> usize {
        1 + usize::from(self.has_two_preferences)
    }

    pub fn add(&mut self, reader: &mut Reader, row: Row) {
        if let Some(first) = self.get(&row.text) {
            let same = first.meaning() == row.meaning();
            let removable = same.then_some(row.line.unwrap_or_default());
            let mut finding =
                lines::repeated(&describe_text(&row.text), first.span, row.span, removable);
            finding.edits.retain(|_| row.line.is_some());
            reader.report(finding);
        } else if self.rows.len() == limits::ENTRIES {
            reader.refuse(row.span, limits::ENTRIES, "entries");
        } else {
            self.places.insert(row.text.clone(), self.rows.len());
            self.rows.push(row);
        }
    }
}

impl Row {
    pub fn entry(&self, variants: Vec<Variant>) -> Entry {
        Entry { variants, note: self.note.clone(), ..Entry::new(self.text.clone(), self.span) }
    }

    /// Sorted, and without what goes without saying.
    pub fn meaning(&self) -> impl PartialEq + '_ {
        let targets = self.targets.iter().filter(|t| t.preferred != 0 || t.text != self.text);
        targets.map(|t| (&t.text, t.preferred)).collect::<Vec<_>>()
    }

    /// Sorts the targets and lists each once, as preferred if any mention prefers it.
    pub fn with_targets(mut self, mut targets: Vec<Target>) -> Self {
        sort::by(&mut targets, |a, b| a.text.cmp(&b.text).then(b.preferred.cmp(&a.preferred)));
        targets.dedup_by(|later, first| {
            let is_same = later.text == first.text;
            first.preferred |= if is_same { later.preferred } else { 0 };
            is_same
        });
        self.targets = targets;
        self
    }
}
