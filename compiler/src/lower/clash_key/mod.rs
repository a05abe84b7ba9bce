//! Works out how each character is spelt in a clash key.
//!
//! Two labels clash only if rewrites lead from one to the other, or from both to one index. So a
//! spelling that no rewrite changes is shared by clashing labels. With `ß` a variant of `ss`, `ß` is
//! spelt `ss`; with a ZWNJ that a variant may drop, the ZWNJ is spelt as nothing.
//!
//! Users store the keys, so `docs/clashes.md` fixes every choice that is made here.

mod ending;
mod rewrites;
mod spelling;
#[cfg(test)]
mod tests;

use super::packed::Ints;
use super::pools::Pools;
use crate::model::Model;
use ending::Endings;
use rewrites::Rewrite;
use spelling::Spellings;

/// The rows of `Tables::clash_keys`, for a key that covers the clashes of all these tables.
/// `replacements` is sorted, and has the plain index of the table that will hold the rows.
pub fn lower(tables: &[&Model], replacements: &[(char, u32)], pools: &mut Pools) -> Ints {
    let rewrites: Vec<Vec<Rewrite>> = tables.iter().map(|table| rewrites::of(table)).collect();
    let spellings = Spellings::unchanged_by(rewrites.iter().flatten());
    let mut endings = Endings::new(tables.iter().copied().zip(&rewrites), &spellings);
    let mut chars: Vec<char> = replacements.iter().map(|(c, _)| *c).collect();
    chars.extend(spellings.chars());
    chars.sort_unstable();
    chars.dedup();
    let mut rows = vec![[0; 3]];
    for c in chars {
        let inner = spellings.of(c);
        let pieces = [pools.piece(&inner), pools.piece(&endings.of(c, &inner))];
        let plain = match replacements.binary_search_by_key(&c, |(replaced, _)| *replaced) {
            Ok(at) => replacements[at].1,
            Err(_) => pools.piece(c.encode_utf8(&mut [0; 4])),
        };
        if pieces != [plain; 2] {
            rows.push([c.into(), pieces[0], pieces[1]]);
        }
    }
    rows[0][0] = rows.len() as u32 - 1;
    Ints::of(rows.as_flattened())
}
