//! Makes `tables/han.txt`, an RFC 3743 table, from the Unihan database on standard input.
//!
//! ```text
//! bzcat /usr/share/unicode/Unihan_{DictionaryLikeData,Variants}.txt.bz2 |
//!     cargo run -p unihan-import > tables/han.txt
//! ```

use nom::bytes::complete::{tag, take_till};
use nom::character::complete::{alphanumeric1, hex_digit1, space1, tab};
use nom::combinator::{all_consuming, map_opt};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::io::{self, Write};

/// The sources of `kUnihanCore2020` that write Chinese: China, Hong Kong, Macao and Taiwan.
const CHINESE: [char; 4] = ['G', 'H', 'M', 'T'];

#[derive(Default)]
struct Unihan<'a> {
    version: &'a str,
    date: String,
    copyright: &'a str,
    core: BTreeSet<char>,
    simplified: BTreeMap<char, Vec<char>>,
    /// Every link, in both directions.
    linked: BTreeMap<char, Vec<char>>,
}

fn code_point(input: &str) -> IResult<&str, char> {
    let value = |digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    map_opt(preceded(tag("U+"), hex_digit1), value).parse(input)
}

/// Code points, each perhaps followed by its sources: `U+4E94<kMatthews`.
fn variants(input: &str) -> IResult<&str, Vec<char>> {
    all_consuming(separated_list1(space1, terminated(code_point, take_till(|c| c == ' '))))
        .parse(input)
}

/// NFC replaces most of these, so no label can hold them.
fn is_compatibility_ideograph(c: char) -> bool {
    matches!(c, '\u{F900}'..='\u{FAFF}' | '\u{2F800}'..='\u{2FA1F}')
}

impl<'a> Unihan<'a> {
    fn read(text: &'a str) -> Result<Self, String> {
        let mut unihan = Self::default();
        for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty()) {
            unihan.read_line(line).ok_or(format!("line {number} is not a line of Unihan"))?;
        }
        if unihan.core.is_empty() || unihan.linked.is_empty() {
            return Err("give both Unihan_DictionaryLikeData.txt and Unihan_Variants.txt".into());
        }
        Ok(unihan)
    }

    fn read_line(&mut self, line: &'a str) -> Option<()> {
        if let Some(version) = line.strip_prefix("# Unicode version: ") {
            self.version = version;
        } else if let Some(date) = line.strip_prefix("# Date: ") {
            self.date = date.split(' ').next()?.replace('-', "");
        } else if line.starts_with("# ©") {
            self.copyright = &line[2..];
        } else if !line.starts_with('#') {
            let mut key = (code_point, delimited(tab, alphanumeric1, tab));
            let (value, (c, field)) = key.parse(line).ok()?;
            if field == "kUnihanCore2020" {
                let wanted = value.contains(CHINESE) && !is_compatibility_ideograph(c);
                self.core.extend(wanted.then_some(c));
            } else if ["kSimplifiedVariant", "kTraditionalVariant", "kZVariant"].contains(&field) {
                let (_, others) = variants(value).ok()?;
                for &other in &others {
                    self.linked.entry(c).or_default().push(other);
                    self.linked.entry(other).or_default().push(c);
                }
                if field == "kSimplifiedVariant" {
                    self.simplified.insert(c, others);
                }
            }
        }
        Some(())
    }

    /// All that links lead to from `c`, without leaving the core set.
    fn group(&self, c: char) -> BTreeSet<char> {
        let (mut group, mut pending) = (BTreeSet::new(), vec![c]);
        while let Some(next) = pending.pop() {
            if group.insert(next) {
                let linked = self.linked.get(&next).into_iter().flatten();
                pending.extend(linked.filter(|other| self.core.contains(other)));
            }
        }
        group
    }

    fn row(&self, c: char) -> String {
        let mut preferred: BTreeSet<_> =
            self.simplified.get(&c).into_iter().flatten().copied().collect();
        preferred.retain(|other| self.core.contains(other));
        if preferred.is_empty() {
            preferred.insert(c);
        }
        let mut others = &self.group(c) - &preferred;
        others.remove(&c);
        let list = |set: BTreeSet<char>| {
            set.into_iter().map(|c| format!("{:04X}", c as u32)).collect::<Vec<_>>().join(",")
        };
        format!("{:04X};{};{}\n", c as u32, list(preferred), list(others))
    }

    fn table(&self) -> String {
        let Self { version, date, copyright, .. } = self;
        let header = format!(
            "# Chinese characters and their variants. An example, and no registry's policy.
#
# tools/unihan-import made this file by selecting and changing data of the Unihan database
# {version}, {copyright} Its licence is in LICENSE-UNICODE.
#
# The characters are those that kUnihanCore2020 gives for China, Hong Kong, Macao or Taiwan,
# and the letters, digits and hyphen of ASCII. Variants are all that kSimplifiedVariant,
# kTraditionalVariant and kZVariant connect. The simplified form is the preferred one.
#
# Language: zh
Version 1 {date}
"
        );
        let ascii = ['-'].into_iter().chain('0'..='9').chain('a'..='z');
        header + &ascii.chain(self.core.iter().copied()).map(|c| self.row(c)).collect::<String>()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = io::read_to_string(io::stdin())?;
    Ok(io::stdout().write_all(Unihan::read(&text)?.table().as_bytes())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_traditional_forms_meet_in_their_simplified_one() {
        let text = "U+53D1\tkUnihanCore2020\tG\nU+767C\tkUnihanCore2020\tHT\n\
                    U+9AEE\tkUnihanCore2020\tT\nU+767A\tkUnihanCore2020\tJ\n\
                    U+767C\tkSimplifiedVariant\tU+53D1\nU+9AEE\tkSimplifiedVariant\tU+53D1\n\
                    U+767C\tkZVariant\tU+767A<kMatthews\n";
        let table = Unihan::read(text).unwrap().table();
        assert!(
            table.ends_with("007A;007A;\n53D1;53D1;767C,9AEE\n767C;53D1;9AEE\n9AEE;53D1;767C\n")
        );
        assert_eq!(Unihan::read("\nhello").err().unwrap(), "line 2 is not a line of Unihan");
    }

    #[test]
    #[ignore = "needs Debian's unicode-data and bzip2"]
    fn the_bundled_table_is_what_the_importer_makes() {
        let files = ["DictionaryLikeData", "Variants"];
        let files = files.map(|name| format!("/usr/share/unicode/Unihan_{name}.txt.bz2"));
        let output = std::process::Command::new("bzcat").args(files).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let made = Unihan::read(&text).unwrap().table();
        assert!(made == include_str!("../../../tables/han.txt"), "tables/han.txt is out of date");
    }
}
