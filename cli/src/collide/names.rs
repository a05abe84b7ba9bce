//! Picks the registered label out of a domain name.

use lgrc_compiler::TypedMapper;

/// The longest text that is read as a domain name. In DNS, one has at most 255 octets.
const NAME_BYTES: usize = 2048;

/// What a line of a list holds.
#[derive(Debug, PartialEq, Eq)]
pub enum Name<'a> {
    /// A label, and the domain above it in one spelling, or nothing.
    Label(&'a str, &'a str),
    /// The zone's own name, or a wildcard or a service name in it: nobody registers these.
    Structural,
    OutsideZone,
}

#[derive(Default)]
pub struct Splitter {
    /// As it was given, and its labels in their one spelling, from the right.
    zone: Option<(String, Vec<String>)>,
    /// The last parent as it was written, and in its one spelling. Lists have few parents.
    parent: (String, String),
    mapper: TypedMapper,
}

fn is_dot(c: char) -> bool {
    matches!(c, '.' | '\u{3002}' | '\u{FF0E}' | '\u{FF61}')
}

impl Splitter {
    pub fn set_zone(&mut self, zone: Option<&str>) {
        if self.zone.as_ref().map(|(given, _)| given.as_str()) != zone {
            self.zone = zone.map(|zone| {
                let labels = zone.rsplit(is_dot).filter(|label| !label.is_empty());
                (
                    zone.to_owned(),
                    labels.map(|l| self.mapper.map(l).unwrap_or(l).to_owned()).collect(),
                )
            });
        }
    }

    /// With a zone, takes the label just below it. With none, takes the first after any `www`.
    pub fn split<'a>(&'a mut self, text: &'a str) -> Name<'a> {
        let may_have_dot = memchr::memchr3(b'.', 0xE3, 0xEF, text.as_bytes()).is_some();
        if text.len() > NAME_BYTES || !may_have_dot || !text.contains(is_dot) {
            return Name::Label(text, "");
        }
        let name = text.strip_suffix(is_dot).unwrap_or(text);
        let (label, parent) = match &self.zone {
            Some((_, zone)) => {
                let (mut labels, mut parent) = (name.rsplit(is_dot), "");
                for wanted in zone {
                    let is_wanted =
                        |l: &&str| l == wanted || self.mapper.map(l).is_ok_and(|l| l == wanted);
                    let Some(label) = labels.next().filter(is_wanted) else {
                        return Name::OutsideZone;
                    };
                    parent = &name[label.as_ptr().addr() - name.as_ptr().addr()..];
                }
                match labels.next().filter(|l| !name.is_empty() && *l != "*" && !l.starts_with('_'))
                {
                    Some(label) => (label, parent),
                    None => return Name::Structural,
                }
            }
            None => {
                let host = name.strip_prefix("www.").or_else(|| name.strip_prefix("*."));
                let name = host.filter(|rest| rest.contains(is_dot)).unwrap_or(name);
                name.split_once(is_dot).unwrap_or((name, ""))
            }
        };
        if self.parent.0 != parent {
            parent.clone_into(&mut self.parent.0);
            self.parent.1.clear();
            for (at, label) in parent.split(is_dot).enumerate() {
                self.parent.1.push_str(if at > 0 { "." } else { "" });
                self.parent.1.push_str(self.mapper.map(label).unwrap_or(label));
            }
        }
        Name::Label(label, &self.parent.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_a_zone_the_first_label_counts() {
        let mut splitter = Splitter::default();
        assert_eq!(splitter.split("www.abc.COM.xn--fiqs8s."), Name::Label("abc", "com.中国"));
        assert_eq!(splitter.split("www。example"), Name::Label("www", "example"));
        assert_eq!(splitter.split("abc"), Name::Label("abc", ""));
    }

    #[test]
    fn with_a_zone_the_label_below_it_counts() {
        let mut splitter = Splitter::default();
        splitter.set_zone(Some("xn--fiqs8s."));
        assert_eq!(splitter.split("ns1.abc.中国"), Name::Label("abc", "中国"));
        assert_eq!(splitter.split("_sip._tcp.中国"), Name::Structural);
        assert_eq!(splitter.split("中国."), Name::Structural);
        assert_eq!(splitter.split("abc.example"), Name::OutsideZone);
        splitter.set_zone(Some("."));
        assert_eq!(splitter.split("a.nic.abc."), Name::Label("abc", ""));
    }
}
