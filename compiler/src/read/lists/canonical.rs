//! Canonical tables: `U+0430;U+0061` is a character, and the text that stands for it in the index.

use super::list::{List, Row};
use crate::model::{Entry, IndexRule, Text};
use crate::read::implied::{self, BLOCKED};
use crate::read::lines::Reader;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// The variants of an entry are its canonical text, the other entries that have that text, and
/// what its third column lists. The characters that they alone hold follow, for variants only.
pub fn entries(reader: &mut Reader, list: &List) -> Vec<Entry> {
    let mut sharing: FxHashMap<&Text, Vec<&Text>> = FxHashMap::default();
    for row in &list.rows {
        sharing.entry(canonical(row)).or_default().push(&row.text);
    }
    let mut entries = Vec::new();
    for row in &list.rows {
        let (form, place) = (canonical(row), &reader.text[row.span.start as usize..][..0]);
        if !reader.spend(place, sharing[form].len()) {
            break;
        }
        let mut targets = BTreeMap::new();
        targets.extend(sharing[form].iter().map(|&text| (text, row.span)));
        targets.extend(row.targets.iter().map(|target| (&target.text, target.span)));
        targets.remove(&row.text);
        let variants =
            targets.iter().map(|(&to, &span)| implied::variant(to.clone(), BLOCKED, span));
        let index = (*form != row.text).then(|| IndexRule {
            text: form.clone(),
            condition: Vec::new(),
            span: row.span,
        });
        entries.push(Entry { index: index.into_iter().collect(), ..row.entry(variants.collect()) });
    }
    let mut added = FxHashSet::default();
    let targets = list.rows.iter().flat_map(|row| &row.targets);
    for target in targets.filter(|target| list.get(&target.text).is_none()) {
        let characters = target.text.chars().map(|c| Text::from_iter([c]));
        let unlisted = characters.filter(|c| list.get(c).is_none() && added.insert(c.clone()));
        entries.extend(unlisted.map(|c| implied::variant_only(c, target.span)));
    }
    entries
}

fn canonical(row: &Row) -> &Text {
    row.targets.iter().find(|target| target.preferred != 0).map_or(&row.text, |target| &target.text)
}
