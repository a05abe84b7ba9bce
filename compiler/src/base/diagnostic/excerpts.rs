//! The few lines of source that one diagnostic shows: those around each underline, cut to size
//! and made printable, each with its true place.

use super::files::{Files, Lines};
use super::printable::{printable, sentence};
use crate::base::sort;
use crate::base::source::Span;
use std::ops::Range;

/// Underlines drawn for one diagnostic.
const MARKS: usize = 8;
/// A span over more lines than this is underlined on its first line only.
const SPAN_LINES: usize = 8;
/// A line of more bytes than this is cut down to what surrounds its underlines.
const LINE_BYTES: usize = 160;
/// Bytes kept on each side of the ends of an underline, in a line that is cut.
const MARGIN: usize = 40;

/// Lines of one file that follow each other.
pub struct Excerpt {
    pub file: String,
    /// The number of the first line, from 0.
    pub first_line: usize,
    pub text: String,
    /// In the order of their starts. There is at least one.
    pub marks: Vec<Mark>,
}

/// An underline. Its range is in the source at first, and in the excerpt once it is copied.
pub struct Mark {
    pub range: Range<usize>,
    pub lines: Range<usize>,
    pub column: usize,
    pub label: String,
    /// Whether the finding is filed here.
    pub primary: bool,
}

/// File by file, and with the place where the finding is filed first.
pub fn excerpts(files: &Files, labels: &[(Span, String)]) -> Vec<Excerpt> {
    let labels = &labels[..labels.len().min(MARKS)];
    let mut excerpts = Vec::new();
    for (at, (first, _)) in labels.iter().enumerate() {
        let is_new = labels[..at].iter().all(|(span, _)| span.file != first.file);
        let is_shown = |lines: &Lines| is_new && !lines.file.text.is_empty();
        let Some(lines) = files.lines(first.file).filter(is_shown) else { continue };
        let in_file = labels.iter().enumerate().filter(|(_, (s, _))| s.file == first.file);
        let marks = in_file.map(|(n, (span, label))| Mark::new(lines, *span, label, n == 0));
        let groups = neighbours(marks.collect()).into_iter();
        excerpts.extend(groups.map(|(shown, marks)| Excerpt::new(lines, shown, marks)));
    }
    excerpts
}

/// Groups the marks that at most one line parts, and gives the lines of each group.
fn neighbours(mut marks: Vec<Mark>) -> Vec<(Range<usize>, Vec<Mark>)> {
    sort::by_key(&mut marks, |mark| mark.range.start);
    let mut groups: Vec<(Range<usize>, Vec<Mark>)> = Vec::new();
    for mark in marks {
        match groups.last_mut() {
            Some((shown, group)) if mark.lines.start <= shown.end + 1 => {
                shown.end = shown.end.max(mark.lines.end);
                group.push(mark);
            }
            _ => groups.push((mark.lines.clone(), vec![mark])),
        }
    }
    sort::by_key(&mut groups, |(_, group)| !group.iter().any(|mark| mark.primary));
    groups
}

impl Excerpt {
    fn new(lines: Lines, shown: Range<usize>, mut marks: Vec<Mark>) -> Self {
        let mut ends: Vec<_> = marks.iter().flat_map(|m| [m.range.start, m.range.end]).collect();
        ends.sort_unstable();
        ends.dedup();
        let (mut text, mut copied) = (String::new(), Vec::with_capacity(ends.len()));
        for line in shown.clone() {
            let range = lines.range_of(line);
            let is_long = range.len() > LINE_BYTES;
            let mut from = range.start;
            for &end in ends.iter().filter(|end| (range.start..=range.end).contains(end)) {
                text += &piece(lines, from..end, is_long.then_some([from > range.start, true]));
                copied.push(text.len());
                from = end;
            }
            text += &piece(lines, from..range.end, is_long.then_some([true, false]));
            text.push('\n');
        }
        for mark in &mut marks {
            let moved = |offset| copied[ends.partition_point(|&end| end < offset)];
            mark.range = moved(mark.range.start)..moved(mark.range.end);
        }
        let file = printable(&lines.file.name).into_owned();
        Self { file, first_line: shown.start, text, marks }
    }
}

/// A piece of a line, or with `keep` only its head, its tail or both.
fn piece(lines: Lines, range: Range<usize>, keep: Option<[bool; 2]>) -> String {
    let shown =
        |range: Range<usize>| printable(&lines.file.text[range].replace('\t', " ")).into_owned();
    match keep.map(|sides| sides.map(|kept| if kept { MARGIN } else { 0 })) {
        Some([head, tail]) if range.len() > head + tail + 8 => {
            let head = shown(range.start..lines.boundary(range.start + head));
            head + "…" + &shown(lines.boundary(range.end - tail)..range.end)
        }
        _ => shown(range),
    }
}

impl Mark {
    fn new(lines: Lines, span: Span, label: &str, primary: bool) -> Self {
        let range = lines.clamp(span);
        let first = lines.line_of(range.start);
        let mut last = lines.line_of(range.end.saturating_sub(1).max(range.start));
        if last - first >= SPAN_LINES {
            last = first;
        }
        let start = range.start.min(lines.range_of(first).end);
        Self {
            range: start..range.end.min(lines.range_of(last).end),
            lines: first..last + 1,
            column: lines.column_of(start),
            label: sentence(&label.replace('\n', " ")),
            primary,
        }
    }
}
