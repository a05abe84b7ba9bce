//! Lists whose rows say more than the label, such as who is to hold it.

use super::layout::{self, Layout};
use super::{Batch, LabelArgs, LabelList, Line, ListOptions};
use crate::output;
use std::ffi::OsString;

impl ListOptions {
    /// The arguments, or with none, standard input.
    pub fn open_arguments(&self, labels: &[OsString]) -> anyhow::Result<LabelList> {
        LabelArgs { labels: labels.to_vec(), raw: false, list: self.clone() }.open()
    }
}

impl LabelList {
    /// Visits each label with its cell in each of these columns, or "" where it has none.
    /// A header finds a column by any of its names. Without one, they follow the label in order.
    pub fn try_for_each_row<const N: usize>(
        mut self,
        columns: [&[&str]; N],
        mut is_label: impl FnMut(&str) -> bool,
        mut visit: impl FnMut(Line, [String; N]),
    ) -> anyhow::Result<()> {
        self.layout = Some(Layout::default());
        let (mut batch, mut is_first) = (Batch::default(), true);
        let mut header: Option<(Layout, Vec<String>)> = None;
        while self.read(&mut batch, &|_| true)? {
            let rows: Vec<_> = batch.text.split('\n').collect();
            for line in batch.lines() {
                let row = rows[(line.number - batch.lines_before - 1) as usize];
                let separator = row.chars().find(layout::is_separator).unwrap_or('\t');
                let cells: Vec<_> = layout::cells(row, separator).collect();
                if std::mem::take(&mut is_first) {
                    let headings: Vec<_> = cells.iter().copied().map(layout::as_heading).collect();
                    let names_a_column = headings.iter().any(|h| columns.concat().contains(&&**h));
                    let is_likely =
                        layout::looks_like_header(row) && (names_a_column || !is_label(cells[0]));
                    if self.header.unwrap_or(is_likely) {
                        if self.header.is_none() {
                            let note = "the first line is taken as a header; see --no-header";
                            output::tell("note", format_args!("{}: {note}", self.name));
                        }
                        header = Some((Layout::of_header(row), headings));
                        continue;
                    }
                }
                let (text, places) = match &header {
                    Some((layout, headings)) => {
                        let Some(text) = layout.label(row) else { continue };
                        let place =
                            |names: &[&str]| headings.iter().position(|h| names.contains(&&**h));
                        (text, columns.map(place))
                    }
                    // A row with cells to spare is judged whole, so that it is reported.
                    None if cells.iter().skip(N + 1).any(|cell| !cell.is_empty()) => {
                        (line.text, [None; N])
                    }
                    None => (cells[0], std::array::from_fn(|column| Some(column + 1))),
                };
                let cell = |place: Option<usize>| Some(cells.get(place?)?.replace("\"\"", "\""));
                let line = if line.fault.is_some() { line } else { Line { text, ..line } };
                visit(line, places.map(|place| cell(place).unwrap_or_default()));
            }
        }
        Ok(())
    }
}
