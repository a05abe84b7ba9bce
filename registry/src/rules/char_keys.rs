//! Remembers the clash key of each character, since a lookup asks for a dozen of them.

use crate::Error;
use compact_str::CompactString;
use std::sync::OnceLock;

const PAGE: usize = 256;

type Page = [OnceLock<CompactString>; PAGE];

pub(super) struct CharKeys(Vec<OnceLock<Box<Page>>>);

impl CharKeys {
    pub fn new() -> Self {
        Self(vec![OnceLock::new(); char::MAX as usize / PAGE + 1])
    }

    pub fn get(&self, c: char, make: impl Fn() -> Result<String, Error>) -> Result<&str, Error> {
        let empty = || Box::new([const { OnceLock::new() }; PAGE]);
        let slot = &self.0[c as usize / PAGE].get_or_init(empty)[c as usize % PAGE];
        match slot.get() {
            Some(key) => Ok(key),
            None => make().map(|key| slot.get_or_init(|| CompactString::new(key)).as_str()),
        }
    }
}
