//! Builds the runtime's compact layout: the whole table as a few minimal automata.
//!
//! One product of everything would be large, since a state would pair each half-read rule with each
//! half-spelt index. So the index has a transducer of its own, and rules share a filter only where
//! that saves room. A table that does not fit keeps the general engine.

mod columns;
mod filters;
mod graph;
mod index;
mod outcomes;
mod overlay;
mod places;
#[cfg(test)]
mod tests;

use super::automata::Machine;
use super::bake::{Bake, twin};
use super::packed::{Ints, Paged, Sparse, Tables};
use super::safe_length::safe_chars;
use index::Transducer;
use lgrc_runtime::layout;
use outcomes::Outcomes;

/// The most that a firmware pays for the automata if it links the general engine as well.
const MAX_BYTES: usize = 12 << 10;
/// About what a firmware for Cortex-M saves in code by linking no general engine.
const ENGINE_BYTES: usize = 3700;

twin!(Compact {
    symbols: Paged,
    automata: Vec<[u8; 2]>,
    bytes: Vec<u8>,
    outputs: Vec<[u8; 3]>,
    outcomes: Ints,
    replacements: Sparse,
    text_starts: Ints,
    texts: String,
    symbol_count: u8,
    filters: u8,
    idna_tests: u8,
    safe_chars: u8,
});

pub fn build(general: &Tables, chars: &[char]) -> Option<Compact> {
    let tables = &general.lend();
    u8::try_from(tables.class_count).ok()?;
    let (mut machine, mut outcomes) = (Machine::new(tables), Outcomes::new(tables));
    let filters = filters::build(&mut machine, &outcomes)?;
    let tests = places::build(&mut machine, &mut outcomes)?;
    let index = Transducer::build(&mut machine, chars)?;

    let graphs = filters.iter().map(|filter| filter.columns(&index.classes));
    let graphs: Vec<_> =
        graphs.chain(tests.iter().map(|test| test.columns(&index.classes))).collect();
    let (mut automata, mut bytes) = (Vec::new(), Vec::new());
    for columns in [&index.writing, &index.moving].into_iter().chain(&graphs) {
        automata.push(u16::try_from(bytes.len()).ok()?.to_le_bytes());
        bytes.extend(columns.to_bytes()?);
    }
    let outputs = index.outputs(&mut bytes)?;
    (bytes.len() <= MAX_BYTES).then_some(())?;
    let compact = Compact {
        symbols: Paged::of(&index.symbols),
        automata,
        bytes,
        outputs,
        outcomes: outcomes.pack(),
        replacements: general.replacements.clone(),
        text_starts: general.text_starts.clone(),
        texts: general.texts.clone(),
        symbol_count: u8::try_from(index.classes.len() + 1).ok()?,
        filters: filters.len() as u8 + 1,
        idna_tests: tables.idna.rows::<2>(0).count() as u8,
        safe_chars: safe_chars(chars) as u8,
    };
    (compact.size() <= general.size() + ENGINE_BYTES).then_some(compact)
}
