//! Finds a spelling of each character under which both sides of every rewrite read the same.
//!
//! Each step spells one letter as other letters, everywhere. So a rewrite that has been settled
//! stays settled, and the work ends with the letters at the latest.

use super::rewrites::Rewrite;
use crate::base::connected::Connected;
use crate::base::sort;
use crate::model::Text;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most characters that stand for one in a key. A database can then index any key.
const LONGEST: usize = 8;

pub struct Spellings {
    /// Every character that stands in a rewrite, in order.
    chars: Vec<char>,
    /// For each, the lowest to which rewrites of single characters join it.
    letters: FxHashMap<char, char>,
    /// The letters that are spelt as others.
    respelt: FxHashMap<char, Text>,
    /// For each letter, the keys of `respelt` whose spellings hold it.
    users: FxHashMap<char, FxHashSet<char>>,
}

impl Spellings {
    pub fn unchanged_by<'m>(rewrites: impl Iterator<Item = &'m Rewrite<'m>>) -> Self {
        let (mut chars, mut pairs, mut uneven) = (Vec::new(), Vec::new(), Vec::new());
        for rewrite in rewrites {
            chars.extend(rewrite.from.chars().chain(rewrite.to.chars()));
            match [rewrite.from, rewrite.to].map(|side| (side.chars().count(), side)) {
                [(1, one), (1, other)] => pairs.extend(one.chars().zip(other.chars())),
                [from, to] => {
                    let ((short, one), (long, other)) = (from.min(to), from.max(to));
                    uneven.push((short, long, one, other));
                }
            }
        }
        chars.sort_unstable();
        chars.dedup();
        sort::by(&mut uneven, Ord::cmp);
        uneven.dedup();
        let mut joined = Connected::new(pairs);
        let letters = chars.iter().map(|&c| (c, joined.lowest(c))).collect();
        let mut spellings =
            Self { chars, letters, respelt: FxHashMap::default(), users: FxHashMap::default() };
        // A guess comes last, since the steps that are forced may spare it.
        for may_guess in [false, true] {
            for (_, _, one, other) in &uneven {
                while spellings.step(one, other, may_guess) {}
            }
        }
        spellings
    }

    pub fn chars(&self) -> &[char] {
        &self.chars
    }

    pub fn of(&self, c: char) -> Text {
        let letter = self.letters.get(&c).copied().unwrap_or(c);
        self.respelt.get(&letter).cloned().unwrap_or_else(|| [letter].into_iter().collect())
    }

    /// Brings the spellings of two texts one step nearer, if they differ and a step is allowed.
    fn step(&mut self, one: &str, other: &str, may_guess: bool) -> bool {
        let [one, other] = [one, other].map(|text| {
            let spelt: Text = text.chars().map(|c| self.of(c)).collect();
            spelt.chars().collect::<Vec<_>>()
        });
        match differing_parts(&one, &other) {
            ([], []) => return false,
            ([], [first, ..]) | ([first, ..], []) => self.respell(*first, &[]),
            ([one], [other]) => self.respell(*one.max(other), &[*one.min(other)]),
            ([letter], word @ [first, ..]) | (word @ [first, ..], [letter]) => {
                match word.contains(letter) {
                    true => self.respell(*first, &[]),
                    false => self.respell(*letter, word),
                }
            }
            _ if !may_guess => return false,
            ([one, ..], [other, ..]) => self.respell(*one.max(other), &[*one.min(other)]),
        }
        true
    }

    /// Spells a letter as a word, or as nothing if that would make some spelling too long.
    fn respell(&mut self, letter: char, word: &[char]) {
        let mut users = self.users.remove(&letter).unwrap_or_default();
        users.insert(letter);
        self.respelt.insert(letter, [letter].into_iter().collect());
        let fits = users.iter().all(|user| {
            let lengths =
                self.respelt[user].chars().map(|c| if c == letter { word.len() } else { 1 });
            lengths.sum::<usize>() <= LONGEST
        });
        let word: String = word.iter().filter(|_| fits).collect();
        for user in &users {
            self.respelt.insert(*user, self.respelt[user].replace(letter, &word).into());
        }
        for c in word.chars() {
            self.users.entry(c).or_default().extend(&users);
        }
    }
}

/// Two words less the start that they share, and then less the end that they share.
fn differing_parts<'w>(one: &'w [char], other: &'w [char]) -> (&'w [char], &'w [char]) {
    let start = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    let (one, other) = (&one[start..], &other[start..]);
    let end = one.iter().rev().zip(other.iter().rev()).take_while(|(a, b)| a == b).count();
    (&one[..one.len() - end], &other[..other.len() - end])
}
