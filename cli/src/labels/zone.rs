//! Reads a DNS zone file (RFC 1035 section 5) as the list of its owner names.

use nom::branch::alt;
use nom::bytes::complete::{take_till1, take_while_m_n};
use nom::character::complete::{anychar, char, none_of, one_of, space0};
use nom::combinator::{iterator, opt, recognize};
use nom::multi::{many0_count, many1_count};
use nom::sequence::preceded;
use nom::{IResult, Parser};

/// Classes and types by which a record is known.
const KEYWORDS: [&str; 10] = ["IN", "SOA", "NS", "A", "AAAA", "CNAME", "DNAME", "DS", "MX", "TXT"];

#[derive(Default)]
pub struct Zone {
    origin: Option<String>,
    /// The owner of the SOA record.
    start_of_authority: Option<String>,
    first_origin: Option<String>,
    open_brackets: usize,
    /// As it was written. The records of one name usually follow each other.
    last_owner: String,
    spare: String,
}

/// Whether a directive or a record stands among the first lines.
pub fn looks_like(text: &str) -> bool {
    let is_record = |line: &str| {
        let fields: Vec<_> = tokens(line).take(4).collect();
        // In lower case, `in` and `a` may be words of a bad line.
        let is_keyword = |at: usize| {
            let is_unlike_prose = fields[at - 1].parse::<u32>().is_ok() || fields[0].ends_with('.');
            KEYWORDS.contains(&fields[at])
                || is_unlike_prose && KEYWORDS.contains(&&*fields[at].to_uppercase())
        };
        ["$ORIGIN", "$TTL"].contains(&&*fields[0].to_uppercase())
            || (1..fields.len() - 1).any(is_keyword)
    };
    text.lines().filter(|line| tokens(line).next().is_some()).take(5).any(is_record)
}

impl Zone {
    pub fn apex(&self) -> Option<&str> {
        self.start_of_authority.as_deref().or(self.first_origin.as_deref())
    }

    /// Replaces each line by the full name that it introduces, or by a blank line.
    /// A directive that stands for more names is left as it is, to be reported.
    pub fn keep_owners(&mut self, text: &mut String) {
        let mut owners = std::mem::take(&mut self.spare);
        owners.clear();
        for line in text.split_terminator('\n') {
            self.read_line(line, &mut owners);
            owners.push('\n');
        }
        self.spare = std::mem::replace(text, owners);
    }

    /// Whether the text so far ends inside brackets.
    pub fn is_unfinished(&self) -> bool {
        self.open_brackets > 0
    }

    fn read_line(&mut self, line: &str, owners: &mut String) {
        let starts_record = self.open_brackets == 0;
        if memchr::memchr2(b'(', b')', line.as_bytes()).is_some() {
            for token in tokens(line) {
                self.open_brackets += usize::from(token == "(");
                self.open_brackets = self.open_brackets.saturating_sub(usize::from(token == ")"));
            }
        }
        if !starts_record || line.starts_with([' ', '\t']) {
            return;
        }
        let mut fields = tokens(line);
        let Some(first) = fields.next().filter(|&first| first != "(") else { return };
        if first.eq_ignore_ascii_case("$ORIGIN") {
            self.origin = Some(self.full_name(fields.next().unwrap_or("@")));
            self.first_origin = self.first_origin.take().or_else(|| self.origin.clone());
            self.last_owner.clear();
        } else if first.starts_with('$') {
            owners.push_str(if first.eq_ignore_ascii_case("$TTL") { "" } else { line });
        } else if first != self.last_owner {
            let may_start = self.last_owner.is_empty() && self.start_of_authority.is_none();
            if may_start && fields.take(3).any(|field| field.eq_ignore_ascii_case("SOA")) {
                let is_known = self.origin.is_some() || first.ends_with('.');
                self.start_of_authority = is_known.then(|| self.full_name(first));
            }
            first.clone_into(&mut self.last_owner);
            self.write_name(first, owners);
        }
    }

    fn full_name(&self, name: &str) -> String {
        let mut full = String::new();
        self.write_name(name, &mut full);
        full
    }

    /// With no origin, a relative name is cut to its last label: the one that the zone delegates.
    fn write_name(&self, name: &str, out: &mut String) {
        match (name, self.origin.as_deref().or(self.apex())) {
            ("@", origin) => out.push_str(origin.unwrap_or_default()),
            _ if name.ends_with('.') => unescape(name, out),
            (_, Some(origin)) => {
                unescape(name, out);
                out.extend([".", origin.trim_start_matches('.')]);
            }
            (_, None) => unescape(name.rsplit('.').next().unwrap_or(name), out),
        }
    }
}

/// The fields and brackets of a line, up to its comment.
fn tokens(line: &str) -> impl Iterator<Item = &str> {
    fn token(input: &str) -> IResult<&str, &str> {
        let escape = || recognize((char('\\'), anychar));
        let in_quotes = take_till1(|c| matches!(c, '"' | '\\'));
        let in_word = take_till1(|c| matches!(c, ' ' | '\t' | ';' | '(' | ')' | '"' | '\\'));
        let quoted = (char('"'), many0_count(alt((in_quotes, escape()))), opt(char('"')));
        let word = many1_count(alt((in_word, escape())));
        preceded(space0, alt((recognize(word), recognize(quoted), recognize(one_of("()")))))
            .parse(input)
    }
    iterator(line, token)
}

/// `\217\131` is the two bytes of one letter. An escape that would change the line is kept.
fn unescape(name: &str, out: &mut String) {
    fn piece(input: &str) -> IResult<&str, Vec<u8>> {
        let digits = take_while_m_n(3, 3, |c: char| c.is_ascii_digit()).map_res(str::parse::<u8>);
        let byte = digits.map_opt(|byte| (byte > b' ' && byte != b'.').then(|| vec![byte]));
        let as_bytes = |c: char| c.to_string().into_bytes();
        let escaped = preceded(char('\\'), alt((byte, none_of(".0123456789").map(as_bytes))));
        alt((escaped, anychar.map(as_bytes))).parse(input)
    }
    if name.contains('\\') {
        let bytes: Vec<u8> = iterator(name, piece).flatten().collect();
        out.push_str(&String::from_utf8_lossy(&bytes));
    } else {
        out.push_str(name);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_owner_is_given_once_on_its_own_line() {
        let mut text = "$TTL 60 ; (\n$ORIGIN example.\n@ IN SOA ns host (\n1 2\n3 4 5 )\n\
                        a NS ns.a\na TXT \"(;\"\n  MX 1 b\n$ORIGIN sub\nb\\195\\188 A ::1\n\
                        c.test. 60 NS x\n$INCLUDE more\n"
            .to_owned();
        assert!(looks_like(&text));
        let mut zone = Zone::default();
        zone.keep_owners(&mut text);
        let owners =
            "\n\nexample.\n\n\na.example.\n\n\n\nbü.sub.example.\nc.test.\n$INCLUDE more\n";
        assert_eq!((&*text, zone.apex(), zone.is_unfinished()), (owners, Some("example."), false));
    }

    #[test]
    fn a_list_with_a_bad_line_is_no_zone() {
        assert!(!looks_like("abc\nnot a label\n"));
        assert!(looks_like("; dump\nabc.example.\t60\tin\tns\tns.example.\n"));
    }
}
