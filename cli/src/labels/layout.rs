//! Finds the label in a line: past padding and quotes, and in the right column of a spreadsheet.

/// Headings of a column of labels, the likeliest first.
const HEADINGS: &str =
    "u-label ulabel label a-label alabel domain-name domain idn fqdn name word 域名 النطاق";
/// Words that make a title of a first line.
const TITLE_WORDS: [&str; 6] = ["labels", "domains", "names", "words", "idns", "list"];

/// Where the label stands in each line. A header row with several columns says so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    separator_and_column: Option<(char, usize)>,
}

impl Layout {
    pub fn of_header(header: &str) -> Self {
        let column = |separator| {
            let mut columns = HEADINGS.split(' ').filter_map(|heading| {
                cells(header, separator).position(|cell| as_heading(cell) == heading)
            });
            (separator, columns.next().unwrap_or(0))
        };
        Self { separator_and_column: header.chars().find(is_separator).map(column) }
    }

    /// None for a blank line or a comment.
    pub fn label(self, line: &str) -> Option<&str> {
        let whole = trim(line);
        if whole.is_empty() || whole == "#" || whole.starts_with("# ") {
            return None;
        }
        let Some((separator, column)) = self.separator_and_column else {
            return Some(unquote(whole));
        };
        if whole.contains(separator) && whole.chars().all(|c| c == separator || "-: ".contains(c)) {
            return None;
        }
        // A row that lacks its label is judged whole, so that it is reported.
        let cell = cells(line, separator).nth(column).filter(|cell| !cell.is_empty());
        Some(cell.unwrap_or(whole))
    }
}

pub fn looks_like_header(line: &str) -> bool {
    let mut cells = cells(line, line.chars().find(is_separator).unwrap_or('\t')).map(as_heading);
    let is_title = |cell: &str| cell.split('-').any(|word| TITLE_WORDS.contains(&word));
    cells.any(|cell| HEADINGS.split(' ').any(|heading| heading == cell) || is_title(&cell))
}

pub fn is_separator(c: &char) -> bool {
    matches!(c, '\t' | ',' | ';' | '|')
}

pub fn as_heading(cell: &str) -> String {
    cell.trim_end_matches(':').to_lowercase().replace([' ', '_'], "-")
}

pub fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let ends_cell = move |c| {
        is_quoted ^= c == '"';
        c == separator && !is_quoted
    };
    line.split(ends_cell).map(|cell| unquote(trim(cell)))
}

fn unquote(text: &str) -> &str {
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(text, trim)
}

/// Spaces and direction marks. The joiners U+200C and U+200D are part of a label.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(is_padding)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn padding_goes_and_a_non_joiner_stays() {
        let label = |line| Layout::default().label(line);
        assert_eq!(label("\u{200F}\u{A0}ه\u{200C}\t\u{202C}"), Some("ه\u{200C}"));
        assert_eq!(label("\"abc\""), Some("abc"));
        assert_eq!([label(" \u{200E}"), label("# note"), label("#x")], [None, None, Some("#x")]);
    }

    #[test]
    fn a_header_chooses_the_column() {
        let layout = Layout::of_header("Name,\"Domain name\",Date");
        assert_eq!(layout.label("\"Doe, J\",bücher,2024"), Some("bücher"));
        assert_eq!([layout.label(",,"), layout.label("Doe,,1")], [None, Some("Doe,,1")]);
    }

    #[test]
    fn a_bad_label_is_no_header() {
        assert!(looks_like_header("Registered names, March") && looks_like_header("U_Label"));
        assert!(!looks_like_header("not a label") && !looks_like_header("a,b"));
    }
}
