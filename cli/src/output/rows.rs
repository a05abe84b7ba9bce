//! One line of output in each format, appended to a buffer. Whatever its text, it stays one line.

use lgrc_compiler::printable;
use std::fmt::Display;
use std::io::Write;

/// A line for people.
pub fn line(out: &mut Vec<u8>, text: impl Display) {
    out.extend_from_slice(printable(&text.to_string()).as_bytes());
    out.push(b'\n');
}

/// Tab-separated fields, with the escapes `\t`, `\n`, `\r`, `\\` and `\u001b`.
pub fn tsv(out: &mut Vec<u8>, fields: &[impl AsRef<str>]) {
    for (at, field) in fields.iter().map(AsRef::as_ref).enumerate() {
        if at > 0 {
            out.push(b'\t');
        }
        if may_need_escapes(field.as_bytes()) {
            escape(out, field, |c| c == '\\' || is_unsafe(c));
        } else {
            out.extend_from_slice(field.as_bytes());
        }
    }
    out.push(b'\n');
}

/// A JSON value. Beyond what JSON demands, it escapes what a terminal would act on.
pub fn json(out: &mut Vec<u8>, value: &impl serde::Serialize) {
    let start = out.len();
    serde_json::to_writer(&mut *out, value).expect("rows hold only strings, numbers and lists");
    if may_need_escapes(&out[start..]) {
        let written = out.split_off(start);
        escape(out, &String::from_utf8_lossy(&written), is_unsafe);
    }
    out.push(b'\n');
}

/// Whether some byte can start a character that is escaped.
fn may_need_escapes(bytes: &[u8]) -> bool {
    static STARTS: [bool; 256] = {
        let (mut starts, mut byte) = ([false; 256], 0);
        while byte < starts.len() {
            starts[byte] = matches!(byte as u8, ..0x20 | b'\\' | 0x7F | 0xC2 | 0xE2);
            byte += 1;
        }
        starts
    };
    bytes.iter().fold(false, |found, &byte| found | STARTS[usize::from(byte)])
}

/// Controls, line separators, and the bidi controls whose effect outlasts their field.
fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn escape(out: &mut Vec<u8>, text: &str, is_escaped: impl Fn(char) -> bool) {
    for c in text.chars() {
        // Writing to a vector cannot fail.
        _ = match c {
            _ if !is_escaped(c) => out.write_all(c.encode_utf8(&mut [0; 4]).as_bytes()),
            '\t' | '\n' | '\r' | '\\' => write!(out, "{}", c.escape_default()),
            _ => write!(out, "\\u{:04x}", c as u32),
        };
    }
}

#[cfg(test)]
mod tests {
    const HOSTILE: &str = "a\tb\n\\\u{1b}\u{9b}\u{202E}\u{200C}é";

    #[test]
    fn a_tsv_field_stays_one_field() {
        let mut out = Vec::new();
        super::tsv(&mut out, &[HOSTILE, "x"]);
        assert_eq!(out, "a\\tb\\n\\\\\\u001b\\u009b\\u202e\u{200C}é\tx\n".as_bytes());
    }

    #[test]
    fn json_keeps_its_text_and_shows_no_control() {
        let mut out = Vec::new();
        super::json(&mut out, &HOSTILE);
        assert_eq!(serde_json::from_slice::<String>(&out).unwrap(), HOSTILE);
        assert!(!str::from_utf8(&out).unwrap().trim_end().contains(super::is_unsafe));
    }
}
