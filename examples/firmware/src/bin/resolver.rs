//! Resolves variant labels. A line holds a queried A-label and then VarIdx records, parted by tabs.
//!
//! The answer is the registered A-label, or a refusal. To a line with no record it answers with the
//! name at which to look for them.
#![no_std]
#![no_main]

use firmware::{Console, POLICY, field};
use lgrc_runtime::varidx::{Record, SUBDOMAIN, owner_label};
use lgrc_runtime::{to_a_label, to_u_label};

#[cortex_m_rt::entry]
fn main() -> ! {
    Console::serve(|console, line| {
        if let Err(reason) = answer(console, line) {
            console.print(&["refused: ", reason, "\n"]);
        }
    })
}

fn answer(console: &Console, line: &str) -> Result<(), &'static str> {
    let (query, mut records) = field(line);
    let (u_label, a_label, index) = (&mut [0; 236], &mut [0; 63], &mut [0; 512]);
    let label = to_u_label(query, u_label).map_err(|_| "no A-label")?;
    if records.is_empty() {
        // A widened package may hold a character that the table lacks, so the label is not checked.
        let index = POLICY.index_unchecked(label, index).map_err(|rejection| rejection.rule())?;
        console.print(&["ask ", owner_label(index, a_label), ".", SUBDOMAIN, "\n"]);
        return Ok(());
    }
    while !records.is_empty() {
        let text;
        (text, records) = field(records);
        if let Some(name) = Record::parse(text).ok().and_then(|record| record.resolve(label)) {
            POLICY.check(name).map_err(|_| "the record leads to an invalid label")?;
            console.print(&[to_a_label(name, a_label).map_err(|_| "no A-label")?, "\n"]);
            return Ok(());
        }
    }
    Err("not registered")
}
