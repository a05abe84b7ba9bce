//! A set of code points, as sorted ranges.

use std::ops::RangeInclusive;

/// Its ranges neither overlap nor touch, so equal sets compare equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<RangeInclusive<char>>);

impl CharSet {
    pub fn from_ranges(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        Self::merged(ranges.into_iter().collect())
    }

    /// Not generic, or each caller would compile a sort of its own.
    fn merged(mut ranges: Vec<RangeInclusive<char>>) -> Self {
        ranges.retain(|range| !range.is_empty());
        ranges.sort_unstable_by_key(|range| *range.start());
        let mut merged: Vec<RangeInclusive<char>> = Vec::new();
        for range in ranges {
            match merged.last_mut() {
                Some(last) if *range.start() as u32 <= *last.end() as u32 + 1 => {
                    *last = *last.start()..=*last.end().max(range.end());
                }
                _ => merged.push(range),
            }
        }
        Self(merged)
    }

    pub fn ranges(&self) -> &[RangeInclusive<char>] {
        &self.0
    }

    pub fn chars(&self) -> impl Iterator<Item = char> + '_ {
        self.0.iter().cloned().flatten()
    }

    pub fn contains(&self, c: char) -> bool {
        let at = self.0.partition_point(|range| *range.end() < c);
        self.0.get(at).is_some_and(|range| range.contains(&c))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.0.iter().chain(&other.0).cloned())
    }

    pub fn complement(&self) -> Self {
        let (mut gaps, mut next) = (Vec::new(), Some('\0'));
        for range in &self.0 {
            gaps.extend(next.zip(('\0'..*range.start()).next_back()).map(|(from, to)| from..=to));
            next = (*range.end()..=char::MAX).nth(1);
        }
        Self::from_ranges(gaps.into_iter().chain(next.map(|from| from..=char::MAX)))
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Self {
        Self::from_ranges(chars.into_iter().map(|c| c..=c))
    }
}
