//! From the bytes of a file to text, and back again in the same form.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use nom::bytes::complete::{tag, take_till, take_until};
use nom::character::complete::{multispace0, one_of};
use nom::{IResult, Parser};

/// How a file was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form {
    pub encoding: &'static Encoding,
    pub byte_order_mark: bool,
    pub line_end: &'static str,
    /// The file is not UTF-8 and does not name its code page, so only its ASCII is certain.
    pub guessed: bool,
}

impl Default for Form {
    fn default() -> Self {
        Self { encoding: UTF_8, byte_order_mark: false, line_end: "\n", guessed: false }
    }
}

/// Decodes a file and turns every line end into LF. An error is the reason, as a clause.
pub fn decode(bytes: &[u8]) -> Result<(String, Form), String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("it is in UTF-32".into());
    }
    if let Some(kind) = binary_kind(bytes) {
        return Err(format!("it is {kind}, not text"));
    }
    let mark = Encoding::for_bom(bytes);
    let body = &bytes[mark.map_or(0, |(_, length)| length)..];
    let encoding = match mark.map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(body)) {
        Some(encoding) => encoding,
        None => declared(body)?.unwrap_or(UTF_8),
    };
    let mut form = Form { encoding, byte_order_mark: mark.is_some(), ..Form::default() };
    let text = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => text,
        // Windows-1252 gives every byte a character, so the file can be written back unharmed.
        None if encoding == UTF_8 => {
            (form.encoding, form.guessed) = (WINDOWS_1252, true);
            WINDOWS_1252.decode_without_bom_handling(body).0
        }
        None => {
            let lossy = encoding.decode_without_bom_handling(body).0;
            let line = lossy.chars().take_while(|&c| c != '\u{FFFD}').filter(|&c| c == '\n');
            return Err(format!("line {} is not valid {}", line.count() + 1, encoding.name()));
        }
    };
    if text.contains('\0') {
        return Err("it holds zero bytes, so it is not text".into());
    }
    let Some(at) = text.find('\r') else { return Ok((text.into_owned(), form)) };
    form.line_end = if text[at..].starts_with("\r\n") { "\r\n" } else { "\r" };
    let mut unix = String::with_capacity(text.len());
    unix.push_str(&text[..at]);
    for line in text[at + 1..].split('\r') {
        unix.extend((!line.starts_with('\n')).then_some('\n'));
        unix.push_str(line);
    }
    Ok((unix, form))
}

impl Form {
    /// The bytes of `text` in this form, unless the encoding lacks one of its characters.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let text = text.replace('\n', self.line_end);
        let mark = if self.byte_order_mark { "\u{FEFF}" } else { "" };
        let units = mark.encode_utf16().chain(text.encode_utf16());
        if self.encoding == UTF_16LE {
            Some(units.flat_map(u16::to_le_bytes).collect())
        } else if self.encoding == UTF_16BE {
            Some(units.flat_map(u16::to_be_bytes).collect())
        } else {
            let (bytes, _, lossy) = self.encoding.encode(&text);
            (!lossy).then(|| [mark.as_bytes(), &bytes].concat())
        }
    }
}

fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    let kinds: [(&[u8], _); 5] = [
        (b"PK\x03\x04", "a workbook, a document or a ZIP archive"),
        (b"\xD0\xCF\x11\xE0", "an Office file"),
        (b"%PDF-", "a PDF"),
        (b"{\\rtf", "an RTF document"),
        (b"\x1F\x8B", "a gzip archive"),
    ];
    kinds.into_iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, kind)| kind)
}

/// Tables are mostly ASCII, which in UTF-16 puts a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |from| sample.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    (even.max(odd) * 8 > sample.len()).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// The encoding that an XML declaration names.
fn declared(bytes: &[u8]) -> Result<Option<&'static Encoding>, String> {
    fn label(input: &[u8]) -> IResult<&[u8], &[u8]> {
        let (_, (_, _, inside)) = (multispace0, tag("<?xml"), take_until("?>")).parse(input)?;
        let key = (take_until("encoding"), tag("encoding"), multispace0, tag("="), multispace0);
        let (value, _) = (key, one_of("\"'")).parse(inside)?;
        take_till(|byte| byte == b'"' || byte == b'\'')(value)
    }
    let Ok((_, label)) = label(bytes) else { return Ok(None) };
    match Encoding::for_label_no_replacement(label) {
        // An editor that saves such a file as UTF-8 leaves the declaration as it was.
        Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => Ok(None),
        Some(encoding) => Ok(Some(encoding)),
        None => Err(format!("it declares the unknown encoding \"{}\"", label.escape_ascii())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_is_read_and_written_back() {
        let text = "U+00E9 # é\nU+0062\n";
        for encoding in [UTF_8, UTF_16LE, UTF_16BE, WINDOWS_1252] {
            for byte_order_mark in [false, true] {
                for line_end in ["\n", "\r\n", "\r"] {
                    let guessed = encoding == WINDOWS_1252;
                    let form = Form { encoding, byte_order_mark, line_end, guessed };
                    let bytes = form.encode(text).unwrap();
                    assert_eq!(decode(&bytes), Ok((text.to_owned(), form)));
                }
            }
        }
    }

    #[test]
    fn an_xml_declaration_names_the_encoding() {
        let bytes = b"<?xml version='1.0' encoding='GBK'?><!--\xB9\xAB\xCB\xBE-->";
        assert!(decode(bytes).unwrap().0.ends_with("<!--公司-->"));
        let unknown = decode(b"<?xml version='1.0' encoding='klingon'?>");
        assert!(unknown.unwrap_err().contains("klingon"));
    }

    #[test]
    fn what_is_not_text_is_named() {
        assert!(decode(b"PK\x03\x04rest").unwrap_err().contains("workbook"));
        assert!(decode(b"\xFF\xFEa\0\n\0\x00\xD8").unwrap_err().starts_with("line 2"));
    }
}
