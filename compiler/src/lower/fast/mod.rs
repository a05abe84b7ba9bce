//! Builds the runtime's fast path: every test and the index, multiplied into one transducer.
//!
//! Whatever does not fit leads to a state with no verdict, and the general engine takes over.

mod columns;
mod keys;
mod pairs;
mod plain;
mod product;

use crate::base::interner::Interner;
use crate::lower::automata::{Machine, merge_states, representatives};
use crate::lower::bake::{Bake, twin};
use columns::Columns;
use lgrc_runtime::layout::{self, Tables, Verdict};
use product::{Output, Product, UNSURE};

/// A row is addressed by 16 bits.
const MAX_STEPS: usize = 1 << 16;

twin!(Fast {
    pages: Vec<[u8; 2]>,
    cells: Vec<[u8; 4]>,
    steps: Vec<[u8; 4]>,
    outputs: Vec<[u8; 16]>,
    keys: Vec<[u8; 4]>,
    pairs: Vec<[u8; 8]>,
    verdicts: Vec<[u8; 12]>,
    safe_chars: u32,
    usual_verdict: u32,
    plain_verdict: u8,
    plain_has_digits: bool,
    plain_is_key: bool,
    often_holds: bool,
});

/// `tables` give the verdicts, and `speller` the index and the clash key. For a member of a set,
/// that is the merged table.
pub fn build(tables: &Tables, speller: &Tables, chars: &[char]) -> Fast {
    let mut machine = Machine::new(tables);
    let columns = Columns::of(tables, speller, chars);
    let pairs = pairs::Pairs::of(&machine);
    let product = Product::explore(&mut machine, speller, &columns.all, &pairs.automata);

    let mut distinct = Interner::default();
    let signatures = product.outputs.iter().zip(&product.verdicts).map(|state| distinct.add(state));
    let blocks = merge_states(&product.rows, signatures.collect());
    // States were found breadth first, so those that do not fit are the hardest to reach.
    let width = columns.all.len();
    let mut kept = representatives(&blocks);
    kept.truncate(MAX_STEPS / width);

    let (mut verdicts, mut outputs) =
        (Interner::of([None]), Interner::of([0, 1, 2, 3].map(Output::of_cell)));
    let mut steps = Vec::new();
    for &state in &kept {
        for (column, next) in product.rows[state].iter().enumerate() {
            let block = Some(blocks[*next as usize]).filter(|block| (*block as usize) < kept.len());
            let target = match column {
                0 => verdicts.add(product.verdicts[state]),
                _ => block.unwrap_or(blocks[UNSURE as usize]) * width as u32,
            };
            let output = outputs.add(product.texts[product.outputs[state][column]].clone());
            steps.push((target | output << 16).to_le_bytes());
        }
    }
    let keys = keys::rows(speller, &columns, &mut outputs);
    let (pages, cells) = columns.lay_out();
    let is_usual = |verdict: &Option<Verdict>| {
        matches!(*verdict, Some(Verdict::Valid(start, end))
            if &tables.texts[start as usize..end as usize] == layout::Fast::USUAL)
    };
    let mut fast = Fast {
        pages,
        cells,
        steps,
        outputs: outputs.iter().map(Output::to_bytes).collect(),
        keys,
        pairs: pairs.by_column(&columns.all),
        verdicts: verdicts.iter().map(|verdict| verdict_bytes(*verdict)).collect(),
        safe_chars: super::safe_length::safe_chars(chars),
        usual_verdict: verdicts.iter().take_while(|verdict| !is_usual(verdict)).count() as u32,
        plain_verdict: 0,
        plain_has_digits: false,
        plain_is_key: false,
        often_holds: columns.any_in_context,
    };
    (fast.plain_verdict, fast.plain_has_digits) = plain::widest(&fast.lend()).unwrap_or_default();
    fast.plain_is_key = plain::is_key(speller, fast.plain_has_digits);
    fast
}

fn verdict_bytes(verdict: Option<Verdict>) -> [u8; 12] {
    let words = Verdict::to_words(verdict);
    std::array::from_fn(|at| words[at / 4].to_le_bytes()[at % 4])
}
