//! Merges a new GVT into the stored one, so that old master keys stand wherever they can.
//!
//! A table numbers its groups by the order of its files and rows, so a language put first, or a
//! letter added in the middle, would change every key although no two groups join. The registry
//! therefore keeps a GVT with its own numbers, and spells the table's keys in them.

use std::collections::{HashMap, HashSet};

/// A GVT with the registry's numbers.
#[derive(Clone, Debug, Default)]
pub struct Numbering {
    pub gvt: String,
    /// Whether every old group kept its key (section 1.5 of the master key paper, scenario one).
    pub merged: bool,
    /// The registry's key for each of the table's that differs from it.
    renamed: HashMap<String, String>,
}

/// One line of a GVT as the compiler writes it: `G42B; 0641(Q), 06A7(Q), 06A7&0641(E)`.
struct Group<'a> {
    key: &'a str,
    number: u64,
    position: &'a str,
    rest: &'a str,
}

impl Numbering {
    /// Where the merge fails, the numbers are those of `new`.
    pub fn merge(stored: &str, new: &str) -> Self {
        let Some(mut renamed) = old_keys(stored, new) else {
            return Self { gvt: new.to_owned(), ..Self::default() };
        };
        // The number of a group that is gone is not used again, as someone may have stored it.
        let old: HashSet<_> = groups(stored).map(|group| group.key).collect();
        let mut last = groups(stored).chain(groups(new)).map(|g| g.number).max().unwrap_or(0);
        for group in groups(new).filter(|group| old.contains(group.key)) {
            renamed.entry(group.key.to_owned()).or_insert_with(|| {
                last += 1;
                format!("G{last}{}", group.position)
            });
        }
        renamed.retain(|theirs, ours| theirs != ours);
        let line = |line: &str| match Group::parse(line)
            .and_then(|group| Some((renamed.get(group.key)?, group.rest)))
        {
            Some((key, rest)) => format!("{key};{rest}\n"),
            None => format!("{line}\n"),
        };
        Self { gvt: new.lines().map(line).collect(), merged: true, renamed }
    }

    /// A master key of the table, in the registry's numbers. Any other index stays as it is.
    pub fn spell(&self, key: &str) -> String {
        if self.renamed.is_empty() {
            return key.to_owned();
        }
        let groups = key.split(' ').map(|key| self.renamed.get(key).map_or(key, String::as_str));
        groups.collect::<Vec<_>>().join(" ")
    }
}

/// The old key of each new group that has one. None if two old groups join, or one splits.
fn old_keys(stored: &str, new: &str) -> Option<HashMap<String, String>> {
    let mut old = HashMap::new();
    for group in groups(stored) {
        old.extend(group.members().map(|member| ((member, group.position), group.key)));
    }
    let (mut forward, mut backward) = (HashMap::new(), HashMap::new());
    for group in groups(new) {
        for &was in group.members().filter_map(|member| old.get(&(member, group.position))) {
            if *forward.entry(group.key).or_insert(was) != was
                || *backward.entry(was).or_insert(group.key) != group.key
            {
                return None;
            }
        }
    }
    Some(forward.into_iter().map(|(new, old)| (new.to_owned(), old.to_owned())).collect())
}

fn groups(gvt: &str) -> impl Iterator<Item = Group<'_>> {
    gvt.lines().filter_map(Group::parse)
}

impl<'a> Group<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (key, rest) = line.split_once(';')?;
        let (number, position) =
            key.strip_prefix('G')?.split_at_checked(key.len().checked_sub(2)?)?;
        Some(Self { key, number: number.parse().ok()?, position, rest })
    }

    fn members(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.rest.split(',').filter_map(|item| item.trim().strip_suffix("(Q)"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const OLD: &str = "G1B; 0628(Q)\nG2B; 0643(Q)\nG1F; 0628(Q)\n";

    #[test]
    fn a_letter_put_first_takes_a_new_number() {
        let new = "# new\nG1B; 0627(Q)\nG2B; 0628(Q)\nG3B; 0643(Q), 06A9(Q), 06A9&0643(E)\n";
        let numbering = Numbering::merge(OLD, new);
        assert!(numbering.merged);
        assert_eq!(numbering.spell("G1B G2B G3B"), "G4B G1B G2B");
        let reopened = Numbering::merge(&numbering.gvt, new);
        assert_eq!((&reopened.gvt, &reopened.renamed), (&numbering.gvt, &numbering.renamed));
    }

    #[test]
    fn groups_that_join_or_split_fail_the_merge() {
        let joined = "G1B; 0628(Q), 0643(Q)\n";
        let numbering = Numbering::merge(OLD, joined);
        assert_eq!((numbering.merged, numbering.gvt.as_str()), (false, joined));
        assert!(!Numbering::merge(joined, OLD).merged);
    }
}
