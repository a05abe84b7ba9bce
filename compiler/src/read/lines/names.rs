//! Names for the rules that text formats leave unnamed, fit for every writer.

use crate::model::Text;
use compact_str::format_compact;
use rustc_hash::FxHashMap;

const WORDS: usize = 12;

/// The names given so far, each with the last number tried after it.
#[derive(Default)]
pub struct Names(FxHashMap<Text, u32>);

impl Names {
    /// `YEH Group (part 1)` becomes `yeh-group-part-1`, with a number added if that is taken.
    pub fn unique(&mut self, phrase: &str) -> Text {
        let words = phrase.split(|c: char| !c.is_ascii_alphanumeric());
        let mut words: Vec<_> = words.filter(|w| (1..=24).contains(&w.len())).take(WORDS).collect();
        if !words.first().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
            words.insert(0, "rule");
        }
        let stem = Text::from(words.join("-").to_lowercase());
        let mut name = stem.clone();
        while self.0.contains_key(&name) {
            let tried = self.0.entry(stem.clone()).or_default();
            *tried += 1;
            name = format_compact!("{stem}-{tried}");
        }
        self.0.insert(name.clone(), 1);
        name
    }
}
